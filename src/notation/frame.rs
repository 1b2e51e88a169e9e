//! What stands around a formula: `poly f =`, `f(x, y) :=`, a prompt, closing punctuation.

use super::token::{Kind, Token};
use super::word::Word;

#[rustfmt::skip]
pub const DECLARATIONS: [&str; 13] = [
    "poly", "ideal", "matrix", "int", "bigint", "number", "list", "def", "let", "Let", "var", "local", "const",
];
/// `y = x^2` is a curve, where `g = x^2` names a polynomial.
const COORDINATES: &str = "tuvwxyzXYZ";
/// `o` labels Macaulay2's output.
const POLYNOMIALS: &str = "fghpqoFGHPQ";

/// Cuts the tokens down to the formula, and returns the variables that a head such as `f(x, y) =`
/// lists.
pub fn strip(tokens: &mut Vec<Token>, declared: &[String], notes: &mut Vec<String>) -> Vec<String> {
    strip_with(&DECLARATIONS, tokens, declared, notes)
}

/// As [`strip`], where only these of the [`DECLARATIONS`] are keywords.
pub fn strip_with(
    keywords: &[&str],
    tokens: &mut Vec<Token>,
    declared: &[String],
    notes: &mut Vec<String>,
) -> Vec<String> {
    let closes =
        |token: &mut Token| matches!(token.kind, Kind::Punctuation | Kind::Comma | Kind::Defines);
    while tokens.pop_if(closes).is_some() {}

    let (mut start, mut arguments) = (0, Vec::new());
    // Two rounds, for a prompt and then a name.
    for _ in 0..2 {
        start += tokens[start..].iter().take_while(|token| token.kind == Kind::Punctuation).count();
        if let Some(head) = Head::of(&tokens[start..])
            && head.declaration.as_deref().is_none_or(|word| keywords.contains(&word))
            && head.defines(&tokens[start + head.length..], declared, notes)
        {
            start += head.length;
            arguments = head.arguments;
        }
    }
    tokens.drain(..start);
    arguments
}

/// A name, perhaps with arguments, before `=` or `:=`.
pub struct Head<'a> {
    /// The `poly` of `poly f =`.
    pub declaration: Option<String>,
    pub name: &'a Word,
    pub arguments: Vec<String>,
    /// Whether the syntax rules out an equation.
    certain: bool,
    pub length: usize,
}

impl<'a> Head<'a> {
    pub fn of(tokens: &'a [Token]) -> Option<Self> {
        let kind = |place: usize| tokens.get(place).map(|token| &token.kind);
        let first = kind(0)?.word()?;
        let declaration = Some(first.name()).filter(|first| {
            DECLARATIONS.contains(&first.as_str()) && kind(1).and_then(Kind::word).is_some()
        });
        let mut place = usize::from(declaration.is_some());
        let name = kind(place)?.word().filter(|name| !name.partial)?;
        let mut arguments = Vec::new();
        place += 1;
        if let Kind::Open(close) = kind(place)? {
            while arguments.is_empty() || *kind(place)? == Kind::Comma {
                arguments.push(kind(place + 1)?.word().filter(|word| !word.partial)?.name());
                place += 2;
            }
            (*kind(place)? == Kind::Close(*close)).then_some(())?;
            place += 1;
        }
        let sign = kind(place).filter(|sign| matches!(sign, Kind::Equals | Kind::Defines))?;
        let certain = declaration.is_some() || *sign == Kind::Defines || arguments.len() > 1;
        Some(Self { declaration, name, arguments, certain, length: place + 1 })
    }

    /// Whether `name = rest` gives `rest` a name, or is an equation.
    pub fn defines(&self, rest: &[Token], declared: &[String], notes: &mut Vec<String>) -> bool {
        let (name, letters) = (self.name.name(), self.name.letters.as_str());
        if self.certain {
            return true;
        }
        let mut words = rest.iter().filter_map(|token| token.kind.word());
        let recurs = words
            .any(|word| word.name() == name || (!word.is_single() && word.letters.contains(&name)));
        let is_product = !self.name.is_single()
            && (letters.chars().all(|c| COORDINATES.contains(c)) || letters.len() == 2);
        let is_level_set =
            matches!(rest, [only] if only.kind.is_number()) && COORDINATES.contains(letters);
        if recurs || is_product || is_level_set || declared.contains(&name) {
            return false;
        }
        if self.arguments.is_empty() && letters.len() == 1 && COORDINATES.contains(letters) {
            notes.push(format!(
                "this is read as an equation, with {name} as a variable; write {name} := to name \
                 the right side instead"
            ));
            return false;
        }
        if letters.len() > 1 || !POLYNOMIALS.contains(letters) {
            notes.push(format!(
                "{name} is read as a name for the right side; write {name} == for an equation"
            ));
        }
        true
    }
}

//! The commands of other systems that leave f as it is. Any other might change it, and is refused.

use super::statements::{find_outside_brackets, span, unbracketed};
use crate::notation::token::{Kind, Token};

/// They load, set options or quit; and the words between the formulas of a sentence.
#[rustfmt::skip]
const SETTINGS: [&str; 31] = [
    "LIB", "load", "loadPackage", "needsPackage", "needs", "Needs", "using", "with", "restart", "Clear",
    "ClearAll", "clearAll", "option", "short", "printlevel", "cputime", "ord", "init_printing", "quit",
    "exit", "end", "LD", "BS", "Let", "let", "Put", "put", "Set", "Consider", "and", "then",
];
#[rustfmt::skip]
const DISPLAYS: [&str; 15] = [
    "print", "println", "Print", "pprint", "show", "toString", "tex", "time", "elapsedTime", "factor",
    "Factor", "fctr", "factorize", "factorBFunction", "bFunctionRoots",
];
/// Their one argument is f.
#[rustfmt::skip]
const QUESTIONS: [&str; 15] = [
    "bfct", "bfctAnn", "bfunction", "globalBFunction", "bernstein", "bernsteinBM", "operatorBM",
    "annfs", "Sannfs", "AnnFs", "ann", "localb", "milnor", "tjurina", "spectrum",
];

/// Their first argument is a list.
#[rustfmt::skip]
const LIST_QUESTIONS: [&str; 8] = [
    "bfctVarAnn", "bfctVarIn", "SannfsVar", "annfsBMI", "generalB", "lct", "multiplierIdeal",
    "jumpingCoefficients",
];

pub fn is_command(name: &str) -> bool {
    [&DISPLAYS[..], &QUESTIONS, &["LIB", "load", "needsPackage", "ring", "syms"]]
        .iter()
        .any(|names| names.contains(&name))
}

/// Whether the statement does nothing that bears on f.
pub fn is_setting(code: &str, tokens: &[Token]) -> bool {
    let is_formula = find_outside_brackets(tokens, |kind| {
        matches!(kind, Kind::Plus | Kind::Times | Kind::Power)
    })
    .is_some();
    let is_closed = tokens.iter().map(|token| token.kind.bracket_step()).sum::<i64>() == 0;
    // As a first word, `let` starts a definition.
    let is_definition =
        tokens.iter().skip(2).any(|token| matches!(token.kind, Kind::Equals | Kind::Defines));
    let typed = &code[span(tokens)];
    let prints_text = without_displays(tokens).len() < tokens.len()
        && without_displays(tokens).first().is_some_and(|token| token.kind == Kind::Punctuation);
    let is_known = argument_of(tokens, &SETTINGS).is_some()
        && !is_formula
        && (!is_definition || unbracketed(&tokens[1..]).is_some());
    is_closed
        && (is_known
            || prints_text
            || typed.ends_with(".gens()")
            || typed.ends_with(".inject_variables()"))
}

/// Singular's `poly f, g;`, which gives no values.
pub fn is_announcement(tokens: &[Token]) -> bool {
    argument_of(tokens, &["poly", "int", "number"]).is_some_and(|names| {
        names
            .split(|token| token.kind == Kind::Comma)
            .all(|name| matches!(name, [only] if only.kind.word().is_some()))
    })
}

/// What `print(factor(…))` and its like show.
pub fn without_displays(mut tokens: &[Token]) -> &[Token] {
    // Deeper nesting is no script's, and each round costs a pass.
    for _ in 0..4 {
        tokens = argument_of(tokens, &DISPLAYS).and_then(sole_argument).unwrap_or(tokens);
    }
    tokens
}

/// The f of `bfct(f)` and its like.
pub fn asked_about(tokens: &[Token]) -> Option<&[Token]> {
    argument_of(without_displays(tokens), &QUESTIONS).and_then(sole_argument)
}

/// The list of `bfctVarAnn(F)`, `generalB(F, 1_R)` and their like.
pub fn list_asked_about(tokens: &[Token]) -> Option<&[Token]> {
    let call = argument_of(without_displays(tokens), &LIST_QUESTIONS)?;
    let arguments = unbracketed(call).or_else(|| sole_argument(call))?;
    let comma = find_outside_brackets(arguments, |kind| *kind == Kind::Comma);
    let length = arguments.iter().take_while(|token| Some(*token) != comma).count();
    let first = &arguments[..length];
    // In `lct(x, y)` the other arguments are entries too.
    let is_list = first.iter().any(|token| token.kind == Kind::Comma)
        || first
            .first()?
            .kind
            .word()
            .is_some_and(|word| word.letters.starts_with(char::is_uppercase));
    (is_list || comma.is_none()).then_some(first)
}

/// The ring of `setring r` and `use R`.
pub fn chosen_ring(tokens: &[Token]) -> Option<String> {
    match argument_of(tokens, &["setring", "use"]).and_then(sole_argument)? {
        [ring] => Some(ring.kind.word()?.name()),
        _ => None,
    }
}

fn argument_of<'a>(tokens: &'a [Token], commands: &[&str]) -> Option<&'a [Token]> {
    let (first, rest) = tokens.split_first()?;
    commands.contains(&first.kind.word()?.name().as_str()).then_some(rest)
}

/// The `f` of `(f)`, or of Macaulay2's `command f`.
fn sole_argument(tokens: &[Token]) -> Option<&[Token]> {
    let is_operator = |kind: &Kind| {
        matches!(
            kind,
            Kind::Plus | Kind::Minus | Kind::Times | Kind::Over | Kind::Equals | Kind::Defines
        )
    };
    let is_applied = matches!(tokens.first()?.kind, Kind::Word(_) | Kind::Punctuation)
        && find_outside_brackets(tokens, is_operator).is_none();
    let argument = unbracketed(tokens).or(is_applied.then_some(tokens))?;
    let is_text = argument.first()?.kind == Kind::Punctuation;
    (is_text || find_outside_brackets(argument, |kind| *kind == Kind::Comma).is_none())
        .then_some(argument)
}

//! Runs of letters with their subscripts, in every system's spelling.

use super::characters::{greek_letter, greek_name, lowered};
use super::scanner::Scanner;

/// LaTeX commands whose argument is one name.
const FONTS: [&str; 7] = ["mathit", "mathrm", "mathbf", "mathsf", "mathtt", "text", "operatorname"];

/// One variable, or several written side by side.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Word {
    /// Whether ∂ stands before it. The letters may then be missing.
    pub partial: bool,
    pub letters: String,
    /// Whether the spelling shows that the letters are one name, as in `\alpha`.
    pub whole: bool,
    /// The subscript, with `_` between its parts.
    pub index: String,
    /// Whether the index is digits straight after the letters, and so might be an exponent.
    pub bare: bool,
    pub primes: usize,
}

impl Word {
    pub fn scan(scanner: &mut Scanner) -> Option<Self> {
        scanner.attempt(mathematica_subscript).or_else(|| {
            let mut word = scanner.attempt(stem)?;
            word.scan_suffix(scanner);
            Some(word)
        })
    }

    /// Reads what follows ∂: `x`, `_x`, `_{x_1}`, `_1` or nothing.
    pub fn scan_derivation(scanner: &mut Scanner) -> Self {
        let named = scanner.attempt(|s| {
            s.skip_spaces();
            s.eat("_");
            let braced = s.eat("{");
            Self::scan(s).filter(|_| !braced || s.eat("}"))
        });
        let word = named.unwrap_or_else(|| {
            let mut word = Self::default();
            word.scan_suffix(scanner);
            if word.index.starts_with(|c: char| c.is_ascii_alphabetic()) {
                word.letters = std::mem::take(&mut word.index);
            }
            Self { bare: false, ..word }
        });
        Self { partial: true, ..word }
    }

    pub fn scan_suffix(&mut self, scanner: &mut Scanner) {
        self.primes += primes(scanner);
        let digits = scanner.digits();
        let bare = !digits.is_empty();
        let mut parts = Vec::from_iter(bare.then_some(digits));
        // `Rational(1, 2)` is a call, where `x(1, 2)` is a variable.
        let is_call =
            !self.is_single() && self.letters.len() > 2 && scanner.sees(|c| "([".contains(c));
        while !is_call && let Some(part) = scanner.attempt(subscript) {
            parts.push(part);
        }
        self.primes += primes(scanner);
        self.bare = bare && parts.len() == 1 && self.primes == 0;
        self.index = parts.join("_");
    }

    /// The index and the primes, as they stand in a variable's name.
    pub fn suffix(&self) -> String {
        let joint =
            if self.index.starts_with(|c: char| c.is_ascii_alphabetic()) { "_" } else { "" };
        format!("{joint}{}{}", self.index, "'".repeat(self.primes))
    }

    /// The name that the word has if it is one variable.
    pub fn name(&self) -> String {
        self.letters.clone() + &self.suffix()
    }

    /// Whether the letters cannot be a product.
    pub fn is_single(&self) -> bool {
        self.whole || self.letters.len() <= 1 || greek_letter(&self.letters).is_some()
    }
}

fn primes(scanner: &mut Scanner) -> usize {
    scanner.take(|c| (c == '\'').then_some(c)).len()
}

fn stem(scanner: &mut Scanner) -> Option<Word> {
    let letters = scanner.letters();
    if !letters.is_empty() {
        return Some(Word { letters, ..Word::default() });
    }
    let letters = match scanner.advance()? {
        '\\' if scanner.eat("[") => {
            let name = scanner.letters();
            let name = name.strip_prefix("Capital").map_or(name.to_lowercase(), str::to_owned);
            (scanner.eat("]") && greek_letter(&name).is_some()).then_some(name)?
        }
        '\\' => match scanner.letters() {
            name if greek_letter(&name).is_some() => name,
            name if name == "ell" => "l".to_owned(),
            name if FONTS.contains(&name.as_str()) && scanner.eat("{") => {
                Some(scanner.letters()).filter(|name| !name.is_empty() && scanner.eat("}"))?
            }
            _ => return None,
        },
        letter => greek_name(letter)?.to_owned(),
    };
    Some(Word { letters, whole: true, ..Word::default() })
}

/// `Subscript[x, 1]`
fn mathematica_subscript(scanner: &mut Scanner) -> Option<Word> {
    let word = scanner.eat("Subscript[").then(|| stem(scanner))??;
    let index = scanner.eat(",").then(|| list(scanner, "]", true))??;
    Some(Word { index, whole: true, ..word })
}

fn subscript(scanner: &mut Scanner) -> Option<String> {
    let part = if scanner.eat("_{") {
        list(scanner, "}", true)?
    } else if scanner.eat("_(") {
        list(scanner, ")", true)?
    } else if scanner.eat("_") {
        part(scanner, true)
    } else if scanner.eat("(") {
        list(scanner, ")", false)?
    } else if scanner.eat("[") {
        list(scanner, "]", false)?
    } else {
        scanner.take(lowered)
    };
    (!part.is_empty()).then_some(part)
}

/// Indices between commas, up to `close`.
fn list(scanner: &mut Scanner, close: &str, allow_letters: bool) -> Option<String> {
    let mut parts = Vec::new();
    loop {
        scanner.skip_spaces();
        parts.push(Some(part(scanner, allow_letters)).filter(|part| !part.is_empty())?);
        scanner.skip_spaces();
        if !scanner.eat(",") {
            return scanner.eat(close).then(|| parts.join("_"));
        }
    }
}

fn part(scanner: &mut Scanner, allow_letters: bool) -> String {
    let digits = scanner.digits();
    if !digits.is_empty() || !allow_letters {
        return digits;
    }
    scanner.attempt(stem).map_or(String::new(), |word| word.letters + &scanner.digits())
}

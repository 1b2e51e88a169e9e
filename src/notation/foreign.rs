//! Names that Singular, Macaulay2 and Risa/Asir take.

use super::characters::greek_letter;
use super::names::{self, Names};
use super::style::Style;

/// The short and Greek names, and their derivations, that a system keeps for itself.
fn is_reserved(name: &str, style: Style) -> bool {
    let (letters, index) = names::split(name);
    match style {
        Style::Macaulay2 => {
            ["pi", "Gamma", "zeta", "chi", "dd", "do"].contains(&name)
                || (letters == "o" && !index.is_empty())
        }
        Style::Asir => name == "do" || name.starts_with(|c: char| c.is_ascii_uppercase()),
        _ => false,
    }
}

/// Names for the generators, in the order of `Variable::all`. A letter or a Greek letter with a
/// number keeps its name unless that is reserved. Any other word might be a command, so it gets
/// a suffix.
pub(super) fn generators(names: &Names, style: Style) -> Vec<String> {
    let is_safe = |name: &str| {
        let (letters, index) = names::split(name);
        (letters.len() == 1 || greek_letter(letters).is_some())
            && index.bytes().all(|c| c.is_ascii_digit())
            && !is_reserved(name, style)
    };
    let mut taken = Vec::new();
    for name in names.variables().iter().map(String::as_str).chain([names.parameter()]) {
        let mut stem: String = name.replace('_', "i").replace('\'', "p");
        if style == Style::Asir {
            stem = stem.to_lowercase();
        }
        let renamed =
            if is_safe(name) { name.to_owned() } else { fresh(&format!("{stem}Var"), &taken) };
        taken.push(renamed);
    }
    let n = names.dimension();
    for i in 0..n {
        let derivation = format!("d{}", taken[i]);
        let suffix = if is_reserved(&derivation, style) { "Var" } else { "" };
        taken.push(fresh(&(derivation + suffix), &taken));
    }
    taken[n..].rotate_left(1);
    taken
}

/// `wanted`, with a number if it is taken.
pub(super) fn fresh(wanted: &str, taken: &[String]) -> String {
    let numbered = (1..).map(|k| format!("{wanted}{k}"));
    [wanted.to_owned()]
        .into_iter()
        .chain(numbered)
        .find(|name| !taken.contains(name))
        .unwrap_or_default()
}

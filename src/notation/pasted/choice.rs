//! Whether the last formula of a script is the one that was meant.

use super::definitions::Formula;
use crate::notation::error::{ParseError, Result, clipped};
use crate::notation::prose;
use crate::notation::token::{Kind, Token};

/// Leaves a note where the `subject` may not be f, and refuses where that is likely: it is a
/// number, one of several equations, or a value for a letter of an earlier formula.
pub fn check(
    code: &str,
    formulas: &[Formula],
    subject: usize,
    needed: &[bool],
    notes: &mut Vec<String>,
) -> Result<()> {
    let shown = |formula: &Formula| {
        formula.name.clone().unwrap_or_else(|| clipped(&code[formula.span.clone()], 30))
    };
    let (f, name) = (&formulas[subject], shown(&formulas[subject]));
    let unused = formulas
        .iter()
        .zip(needed)
        .filter(|(formula, needed)| !**needed && formula.alias().is_none());
    let unused: Vec<&Formula> = unused.map(|(formula, _)| formula).collect();

    let is_coordinate = f.name.as_deref().is_some_and(prose::is_coordinates);
    if is_coordinate {
        notes.push(format!(
            "{name} is read as a name for the right side; write {name} == for an equation"
        ));
    }
    if unused.is_empty() {
        return Ok(());
    }
    let is_used_early =
        unused.iter().any(|formula| formula.words().any(|word| word.name() == name));
    let listed = |formulas: &[&Formula]| {
        clipped(&formulas.iter().copied().map(shown).collect::<Vec<_>>().join(", "), 60)
    };
    if is_number(f) || is_coordinate || is_used_early {
        let reason = format!(
            "one polynomial is expected, and the last, {name}, makes no use of {}",
            listed(&unused)
        );
        return Err(ParseError::new(f.span.clone(), reason)
            .suggest("define each name before it is used, and f last"));
    }
    let rivals: Vec<&Formula> = unused.into_iter().filter(|formula| !is_number(formula)).collect();
    if !rivals.is_empty() {
        notes.push(format!(
            "{name} comes last, so it is the polynomial; it makes no use of {}",
            listed(&rivals)
        ));
    }
    Ok(())
}

/// Names the definitions that no entry of a list needs.
pub fn note_unused(formulas: &[Formula], needed: &[bool], notes: &mut Vec<String>) {
    let unused =
        formulas.iter().zip(needed).filter(|(formula, needed)| !**needed && !is_number(formula));
    let names: Vec<&str> = unused.filter_map(|(formula, _)| formula.name.as_deref()).collect();
    if !names.is_empty() {
        notes.push(format!("the list makes no use of {}", clipped(&names.join(", "), 60)));
    }
}

fn is_number(formula: &Formula) -> bool {
    let is_name = |token: &Token| matches!(token.kind, Kind::Word(_) | Kind::Defined(_));
    formula.tokens.as_ref().is_ok_and(|tokens| !tokens.iter().any(is_name))
}

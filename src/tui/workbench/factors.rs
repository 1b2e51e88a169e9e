//! A b-function as a product, for the screen.

use crate::algebra::rational;
use crate::bfunction::BFunction;
use crate::session::Run;
use crate::tui::widgets::{Document, Theme, Tone, Typesetter, count};

/// A page is wrapped anew in each frame, and nobody reads further than this.
const FACTORS_IN_A_PAGE: usize = 5_000;
const FACTORS_IN_A_LINE: usize = 30;

/// The factors of b, with s + 1 first as is the custom, and then the largest root first.
pub fn factors<'a>(typesetter: &'a Typesetter, b: &'a BFunction) -> impl Iterator<Item = String> {
    let trivial = (rational(-1), b.multiplicity(&rational(-1)));
    let others = b.roots().iter().filter(|root| root.value != rational(-1));
    let others = others.map(|root| (root.value.clone(), root.multiplicity));
    let roots =
        Some(trivial).filter(|&(_, multiplicity)| multiplicity > 0).into_iter().chain(others);
    let factors = roots.take(FACTORS_IN_A_PAGE).enumerate().map(|(place, root)| {
        let times = if typesetter.theme.ascii && place > 0 { "*" } else { "" };
        format!("{times}{}", typesetter.printer.b_function(&BFunction::from_roots([root])))
    });
    let more = b.roots().len().saturating_sub(FACTORS_IN_A_PAGE);
    let more = (more > 0).then(|| format!("… and {}", count(more, "more factor")));
    factors.chain(more).chain(b.roots().is_empty().then(|| "1".into()))
}

/// Adds b, factored, to the last paragraph.
pub fn b_function(out: &mut Document, typesetter: &Typesetter, tone: Tone, b: &BFunction) {
    out.formula(tone, factors(typesetter, b));
}

/// As much of a run's outcome as a line can hold.
pub fn summary(theme: Theme, run: &Run) -> String {
    match (&run.answer, &run.stopped) {
        (Some(answer), _) => {
            let typesetter = Typesetter::new(theme, &run.names, None);
            let mut line = String::from(if answer.proved { "" } else { "(unproved) " });
            line.extend(factors(&typesetter, &answer.b).take(FACTORS_IN_A_LINE));
            line + if answer.b.roots().len() > FACTORS_IN_A_LINE { "…" } else { "" }
        }
        (None, Some(reason)) => format!("stopped: {reason}"),
        (None, None) => "no result yet".into(),
    }
}

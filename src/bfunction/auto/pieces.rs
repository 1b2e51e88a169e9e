//! Answers that are put together from those of other polynomials.

use crate::algebra::Polynomial;
use crate::bfunction::events::{Event, Reporter};
use crate::bfunction::site::Site;
use crate::bfunction::{Answer, Options};
use crate::error::Result;

/// A local or a global method.
pub type Solver<'a> = &'a dyn Fn(&Site, &Options, Reporter) -> Result<Answer>;

/// Solves each piece, and combines their answers, which come in the pieces' order. The largest piece
/// is solved last, so that what is known of it early can be passed on for the whole.
pub fn from_pieces(
    pieces: Vec<Polynomial>,
    solve: Solver,
    combine: impl Fn(Vec<Answer>) -> Result<Answer> + Sync,
    options: &Options,
    reporter: Reporter,
) -> Result<Answer> {
    // The operators of a piece live in other variables, so they are not reported.
    let options = Options { details: false, ..options.clone() };
    let mut answers: Vec<Option<Answer>> = vec![None; pieces.len()];
    let mut pieces: Vec<_> = pieces.into_iter().enumerate().collect();
    pieces.sort_by_key(|(_, piece)| (piece.dimension(), piece.term_count()));
    for (index, piece) in pieces {
        let observer = |event| match event {
            Event::Known(early) => {
                let mut all = answers.clone();
                all[index] = Some(early);
                if let Some(Ok(whole)) = all.into_iter().collect::<Option<_>>().map(&combine) {
                    (reporter.observer)(Event::Known(whole));
                }
            }
            other => (reporter.observer)(other),
        };
        let own = Reporter { observer: &observer, ..reporter };
        answers[index] = Some(solve(&Site::at_origin(piece), &options, own)?);
    }
    combine(answers.into_iter().flatten().collect())
}

/// Solves one polynomial whose answer needs only `adapt`ing.
pub fn from_piece(
    piece: Polynomial,
    solve: Solver,
    adapt: impl Fn(Answer) -> Answer + Sync,
    options: &Options,
    reporter: Reporter,
) -> Result<Answer> {
    let only = |mut answers: Vec<Answer>| Ok(adapt(answers.remove(0)));
    from_pieces(vec![piece], solve, only, options, reporter)
}

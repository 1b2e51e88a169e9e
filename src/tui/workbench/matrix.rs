//! The monomial order as a matrix.

use crate::algebra::Variable;
use crate::notation::Labelled;
use crate::tui::widgets::{Document, Tone, Typesetter};

/// The order as the paper draws it: the x's, s and the symbols over two rows and the tie-breaker.
pub fn matrix(typesetter: &Typesetter) -> Document {
    let (order, n) = (&typesetter.order, typesetter.order.weights().len());
    let symbols = typesetter.printer.clone().with_symbols();
    let columns: Vec<Variable> =
        (0..n).map(Variable::X).chain([Variable::S]).chain((0..n).map(Variable::D)).collect();
    let entries = |variable: Variable| match variable {
        Variable::X(i) => {
            [symbols.generator(variable).into(), "0".into(), format!("−{}", order.weights()[i])]
        }
        _ => [symbols.generator(variable).to_owned(), "1".into(), "0".into()],
    };
    let rows = [0, 1, 2].map(|index| {
        [String::new()]
            .into_iter()
            .chain(columns.iter().map(|&variable| entries(variable)[index].clone()))
            .collect()
    });
    let ranking: Vec<&str> =
        order.ranking().iter().map(|&variable| symbols.generator(variable)).collect();
    let mut text = typesetter.document();
    text.table(&rows).label(Tone::Plain, &format!("({}:", order.tie_break().key()));
    text.words(Tone::Plain, &format!("{})", ranking.join(" > ")));
    text
}

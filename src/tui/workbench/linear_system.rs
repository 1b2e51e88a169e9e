//! The linear system whose solutions are the relations among some normal forms.

use std::collections::BTreeSet;

use crate::algebra::Operator;
use crate::tui::widgets::{Document, Tone, Typesetter, count};

/// A larger system teaches nothing more.
const MOST_EQUATIONS: usize = 60;
const MOST_UNKNOWNS: usize = 40;

/// One equation for each monomial, in the coefficients of g.
pub fn write(out: &mut Document, forms: &[Operator], typesetter: &Typesetter) {
    let (short, is_cut) = (typesetter.clone().shortening(), forms.len() > MOST_UNKNOWNS);
    let terms = forms.iter().flat_map(Operator::terms);
    let monomials: BTreeSet<_> =
        terms.map(|(monomial, _)| (monomial.total_degree(), monomial)).collect();
    let forms = &forms[..forms.len().min(MOST_UNKNOWNS)];
    let unknowns = (0..forms.len()).map(|power| format!("a{power}"));
    let head = [String::new()].into_iter().chain(unknowns).collect();
    let equations = monomials.iter().take(MOST_EQUATIONS).map(|(_, monomial)| {
        let entry =
            |form: &Operator| form.coefficient(monomial).map_or("0".into(), |c| short.number(c));
        let end = if is_cut { "… = 0" } else { "= 0" };
        [short.printer.monomial(monomial)]
            .into_iter()
            .chain(forms.iter().map(entry))
            .chain([end.into()])
            .collect()
    });
    let rows: Vec<Vec<String>> = [head].into_iter().chain(equations).collect();
    out.say(Tone::Accent, &format!("Linear system for g = a0 + a1·{} + …", short.s())).table(&rows);
    if let Some(more @ 1..) = monomials.len().checked_sub(MOST_EQUATIONS) {
        out.say(Tone::Faint, &format!("and {}", count(more, "more equation")));
    }
}

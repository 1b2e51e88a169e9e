//! One step of GB-a or GB-b in words, with the operators that it is about.

use std::sync::Arc;

use crate::algebra::Monomial;
use crate::basis::printed::{BasisStep, Deed, Glimpse, QueuedPair, Recording, Reducer};
use crate::tui::widgets::{Document, Tone, Typesetter, tell_left_out};

pub struct Narrator<'a> {
    pub recording: &'a Recording,
    /// The steps that added the elements.
    pub additions: &'a [Arc<BasisStep>],
    pub typesetter: &'a Typesetter,
    /// Whether the operators are homogenised.
    pub has_h: bool,
}

impl Narrator<'_> {
    pub fn page(&self, index: usize, step: &BasisStep) -> Document {
        let mut page = self.typesetter.document();
        let (element, rest) = (format!("G{}", step.elements), format!("R{}", step.reductions));
        match &step.deed {
            Deed::Given => {
                let what = if step.elements == 1 { "f" } else { "a generator of Ann f^s" };
                let how = if self.has_h { ", homogenised" } else { "" };
                let text = format!(
                    "{element} is {what}{how}. Its pairs join the queue, but for those that Buchberger's criteria rule out."
                );
                self.operator(page.say(Tone::Plain, &text), &element, step);
            }
            Deed::Taken(pair) => {
                let text = format!(
                    "Take {}. Their leading terms cancel at {}, which leaves the S-polynomial R0.",
                    names(pair),
                    self.lcm(pair)
                );
                self.operator(page.say(Tone::Plain, &text), &rest, step);
                pair.elements.iter().for_each(|&index| self.element(&mut page, index));
            }
            Deed::Reduced { term, by, kept } => {
                self.reduction(&mut page, index, step, (term, *by, *kept))
            }
            Deed::Vanished => {
                _ = page.say(Tone::Plain, "The remainder is 0, so this pair adds nothing.")
            }
            Deed::Added => {
                let text = format!(
                    "No leading term divides that of {rest}, so it joins the basis as {element}."
                );
                self.operator(page.say(Tone::Good, &text), &element, step);
            }
            Deed::Complete(minimal) => {
                let start = if self.has_h {
                    "No pair is left. Set h = 1: then"
                } else {
                    "No pair is left, so"
                };
                let mut minimal = minimal.clone();
                minimal.sort_unstable();
                let list: Vec<_> =
                    minimal.iter().take(100).map(|index| format!("G{}", index + 1)).collect();
                let more = if minimal.len() > list.len() { ", …" } else { "" };
                page.say(
                    Tone::Good,
                    &format!(
                        "✓ {start} this is a standard basis. The loop needs only {}{more}.",
                        list.join(", ")
                    ),
                );
            }
        }
        page
    }

    fn reduction(
        &self,
        page: &mut Document,
        index: usize,
        step: &BasisStep,
        (term, by, kept): (&Monomial, Reducer, bool),
    ) {
        let earlier = |reductions: usize| self.recording.step(index - step.reductions + reductions);
        let (name, divisor) = match by {
            Reducer::Element(index) => {
                (format!("G{}", index + 1), self.additions.get(index).cloned())
            }
            Reducer::Earlier(reductions) => (format!("R{reductions}"), earlier(reductions)),
        };
        let (last, before) = (format!("R{}", step.reductions - 1), earlier(step.reductions - 1));
        let (Some(divisor), Some(before)) = (divisor, before) else { return };
        let (Some(by_glimpse), Some(old)) = (&divisor.result, &before.result) else { return };
        let power = degree(old).saturating_sub(term.total_degree());
        let factor = term.over(&by_glimpse.lead).unwrap_or_else(|| term.clone());
        let factor = self.monomial(&factor, power.saturating_sub(by_glimpse.ecart));
        page.say(
            Tone::Plain,
            &format!(
                "The term in {} of {last} is cancelled by {factor} times {name},",
                self.monomial(term, power)
            ),
        );
        match self.has_h {
            true => page.words(
                Tone::Plain,
                &format!("whose leading term has {}.", self.power_of_h(by_glimpse.ecart)),
            ),
            false => page.words(Tone::Plain, &format!("of écart {}.", by_glimpse.ecart)),
        };
        if kept {
            page.words(
                Tone::Marked,
                &format!("{last} has the lower écart {}, and is kept as a divisor.", old.ecart),
            );
        }
        self.operator(page, &format!("R{}", step.reductions), step);
        self.operator(page, &name, &divisor);
        self.operator(page, &last, &before);
    }

    fn element(&self, page: &mut Document, index: usize) {
        if let Some(step) = self.additions.get(index) {
            self.operator(page, &format!("G{}", index + 1), step);
        }
    }

    /// The operator that the step left.
    fn operator(&self, page: &mut Document, name: &str, step: &BasisStep) {
        page.label(Tone::Strong, &format!("{name} ="));
        let Some(glimpse) = &step.result else {
            page.piece(Tone::Plain, "0");
            return;
        };
        for (place, (monomial, coefficient)) in
            self.typesetter.sorted(&glimpse.beginning).into_iter().enumerate()
        {
            let term = self.typesetter.term(monomial, coefficient, place == 0);
            let term =
                self.times_h(term.trim(), degree(glimpse).saturating_sub(monomial.total_degree()));
            match place {
                0 => page.piece(Tone::Marked, &format!("[{term}]")),
                _ => page.piece(Tone::Plain, &term),
            };
        }
        tell_left_out(page, glimpse.terms - glimpse.beginning.term_count());
        if !self.has_h {
            page.piece(Tone::Faint, &format!("(écart {})", glimpse.ecart));
        }
    }

    pub fn lcm(&self, pair: &QueuedPair) -> String {
        self.monomial(&pair.lcm, pair.padding)
    }

    /// `power` is that of h, if there is one.
    pub fn monomial(&self, monomial: &Monomial, power: u64) -> String {
        self.times_h(&self.typesetter.printer.monomial(monomial), power)
    }

    fn times_h(&self, term: &str, power: u64) -> String {
        if power == 0 || !self.has_h {
            return term.to_owned();
        }
        let h = self.power_of_h(power);
        match term.strip_suffix('1').filter(|sign| !sign.contains(char::is_alphanumeric)) {
            Some(sign) => format!("{sign}{h}"),
            None => format!("{term}·{h}"),
        }
    }

    fn power_of_h(&self, power: u64) -> String {
        const DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
        match power {
            0 => "no h".into(),
            1 => "h".into(),
            _ => ['h']
                .into_iter()
                .chain(power.to_string().bytes().map(|digit| DIGITS[usize::from(digit - b'0')]))
                .collect(),
        }
    }
}

pub fn names(pair: &QueuedPair) -> String {
    format!("G{},G{}", pair.elements[0] + 1, pair.elements[1] + 1)
}

/// That of all its terms, once it is homogenised.
fn degree(glimpse: &Glimpse) -> u64 {
    glimpse.lead.total_degree() + glimpse.ecart
}

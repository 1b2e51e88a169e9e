//! The operators that a run holds, by group, and the search through them.

use crate::algebra::{Monomial, Operator, Rational};
use crate::control::Control;
use crate::error::Result;
use crate::notation::{Printer, Style};
use crate::session::Run;
use crate::tui::widgets::{Theme, Typesetter};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    Annihilator,
    Basis,
    /// Of the step with this index.
    NormalForms(usize),
    Certificate,
}

impl Group {
    pub fn operators(self, run: &Run) -> Vec<&Operator> {
        let certificate = run.answer.as_ref().and_then(|answer| answer.certificate.as_ref());
        match self {
            Self::Annihilator => run.annihilator.iter().collect(),
            Self::Basis => run.basis.iter().collect(),
            Self::NormalForms(step) => {
                run.steps.get(step).iter().flat_map(|step| &step.normal_forms).collect()
            }
            Self::Certificate => {
                certificate.into_iter().flat_map(|found| [&found.operator, &*found.unit]).collect()
            }
        }
    }

    /// Whether its operators are in coordinates centred at the point.
    pub fn is_centred(self) -> bool {
        matches!(self, Self::Basis | Self::NormalForms(_))
    }

    pub fn title(self, run: &Run) -> String {
        let s = run.names.parameter();
        match self {
            Self::Annihilator => format!("Annihilator of f^{s}"),
            Self::Basis => "Standard basis".into(),
            Self::NormalForms(step) => format!("Normal forms at N = {}", run.steps[step].n),
            Self::Certificate => format!("Certificate: P·f^({s}+1) = u·b·f^{s}"),
        }
    }
}

/// An operator by its place in a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub group: Group,
    pub index: usize,
}

impl Place {
    pub const P: Self = Self { group: Group::Certificate, index: 0 };

    pub fn find(self, run: &Run) -> Option<&Operator> {
        self.group.operators(run).get(self.index).copied()
    }

    /// Its name on any terminal.
    pub fn key(self) -> String {
        match self.group {
            Group::Annihilator => format!("A{}", self.index + 1),
            Group::Basis => format!("G{}", self.index + 1),
            Group::NormalForms(_) => format!("NF(s^{})", self.index),
            Group::Certificate => if self == Self::P { "P" } else { "u" }.into(),
        }
    }

    pub fn name(self, typesetter: &Typesetter) -> String {
        match self.group {
            Group::NormalForms(_) => format!("NF({})", typesetter.power_of_s(self.index)),
            _ => self.key(),
        }
    }
}

pub enum Line {
    Heading(String),
    /// An index into [`Catalogue::items`].
    Item(usize),
}

pub struct Item {
    pub place: Place,
    /// Name, leading monomial, order, écart and number of terms.
    pub cells: [String; 5],
    pub lead: Option<Monomial>,
}

/// Text to look for. It is compared without `*`, `^` and spaces, so `x2dx` finds x²∂x.
#[derive(Clone)]
pub struct Search {
    wanted: String,
    plain: Printer,
}

impl Search {
    pub fn new(text: &str, run: &Run) -> Self {
        Self { wanted: Self::bare(text), plain: run.names.printer(Style::Plain) }
    }

    fn bare(text: &str) -> String {
        Theme::ASCII.spell(text).replace(['*', '^', ' '], "")
    }

    pub fn finds_term(&self, monomial: &Monomial, coefficient: &Rational) -> bool {
        !self.wanted.is_empty()
            && Self::bare(&self.plain.term(monomial, coefficient, false)).contains(&self.wanted)
    }

    fn finds(&self, name: &str, operator: &Operator, control: &Control) -> Result<bool> {
        if Self::bare(name).contains(&self.wanted) {
            return Ok(true);
        }
        for (monomial, coefficient) in operator.terms() {
            control.check()?;
            if self.finds_term(monomial, coefficient) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

#[derive(Default)]
pub struct Catalogue {
    /// Every operator.
    pub items: Vec<Item>,
    /// Those that the search found, under their headings.
    pub lines: Vec<Line>,
}

impl Catalogue {
    pub fn of(
        run: &Run,
        step: usize,
        search: &Search,
        typesetter: &Typesetter,
        control: &Control,
    ) -> Result<Self> {
        let (mut catalogue, order) = (Self::default(), &typesetter.order);
        for group in
            [Group::Annihilator, Group::Basis, Group::NormalForms(step), Group::Certificate]
        {
            let start = catalogue.lines.len();
            for (index, operator) in group.operators(run).into_iter().enumerate() {
                control.check()?;
                let (place, lead) = (
                    Place { group, index },
                    order.leading_term(operator).map(|(monomial, _)| monomial.clone()),
                );
                let cells = [
                    place.name(typesetter),
                    lead.as_ref().map_or("none".into(), |lead| typesetter.printer.monomial(lead)),
                    format!("{:>3}", operator.order()),
                    format!("{:>5}", order.ecart(operator)),
                    format!("{:>6}", operator.term_count()),
                ];
                if search.finds(&cells[0], operator, control)? {
                    catalogue.lines.push(Line::Item(catalogue.items.len()));
                }
                catalogue.items.push(Item { place, cells, lead });
            }
            if catalogue.lines.len() > start {
                catalogue.lines.insert(start, Line::Heading(group.title(run)));
            }
        }
        Ok(catalogue)
    }

    pub fn item_on(&self, line: usize) -> Option<&Item> {
        match self.lines.get(line)? {
            Line::Item(index) => Some(&self.items[*index]),
            Line::Heading(_) => None,
        }
    }

    /// The places that the search found.
    pub fn found(&self) -> Vec<Place> {
        (0..self.lines.len()).filter_map(|line| Some(self.item_on(line)?.place)).collect()
    }
}

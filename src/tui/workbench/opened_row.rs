//! A row of the loop, opened: the paper's steps for that N, each of which opens in turn.

use std::sync::Arc;

use super::linear_system;
use crate::algebra::{Monomial, Operator, Variable, rational};
use crate::bfunction::LoopStep;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::question::Work;
use crate::session::Run;
use crate::tui::steps::{Opening, Problem, Station, Walkthrough, mora, operator};
use crate::tui::widgets::{Document, Tone, Typesetter, glossary};

/// The table of the spaces has the rows of at most this many N's, up to the one opened.
const MOST_ROWS: usize = 200;

/// For the step with this index.
pub fn opening(run: Arc<Run>, index: usize, typesetter: Typesetter) -> Opening {
    let about = format!("the row N = {}", run.steps[index].n);
    Opening::new(about, move |work| {
        let run = if run.is_abridged { Arc::new(run.restored(work.control)?) } else { run.clone() };
        OpenedRow { run, index, typesetter: typesetter.clone() }.overview(work.control)
    })
}

#[derive(Clone)]
struct OpenedRow {
    run: Arc<Run>,
    index: usize,
    typesetter: Typesetter,
}

impl OpenedRow {
    fn step(&self) -> &LoopStep {
        &self.run.steps[self.index]
    }

    fn overview(&self, control: &Control) -> Result<Walkthrough> {
        let step = self.step();
        let forms = step.normal_forms.iter().enumerate();
        let mut rows: Vec<_> = forms
            .map(|(power, form)| self.normal_form(power, form, control))
            .collect::<Result<_>>()?;
        rows.extend([self.relation(control)?, self.verdict(control)?]);
        Ok(Walkthrough {
            title: format!("Algorithm 4.8 of the paper at N = {}", step.n),
            is_approximate: false,
            columns: &[("step", 0), ("", 1), ("", 4)],
            first: step.normal_forms.len().saturating_sub(1),
            rows,
        })
    }

    fn normal_form(&self, power: usize, form: &Operator, control: &Control) -> Result<Station> {
        let (n, name) = (self.step().n, self.typesetter.power_of_s(power));
        let mut page = self.page(&format!(
            "The approximate normal form is the remainder of D̂-approximate-division({name}, G, {n}), below total degree {n}. G is the standard basis."
        ));
        self.typesetter.write(page.label(Tone::Strong, &format!("NF({name}) =")), form, control)?;
        self.tell_of_tuning(&mut page, "The tuned loop found the same terms by a shorter way.");
        let has_weights = self.typesetter.order.weights().iter().any(|&weight| weight != 1);
        if has_weights {
            page.say(
                Tone::Faint,
                "The paper's division has weights 1, so its steps are not shown for this order.",
            );
        }
        let dividend = Monomial::one(self.run.names.dimension()).with(Variable::S, power as u32);
        let (dividend, own) = (Operator::term(dividend, rational(1)), self.clone());
        Ok(Station {
            cells: vec!["(2)".into(), format!("NF({name})"), self.typesetter.cell(form)],
            title: format!("NF({name}, G, <, {n})"),
            page,
            opening: Some(Opening::new(format!("the division of {name}"), move |work| {
                operator::walkthrough(&own.problem(&name, &dividend)?, work)
            }))
            .filter(|_| !has_weights),
        })
    }

    fn relation(&self, control: &Control) -> Result<Station> {
        let (station, own) = (self.space(self.step().degree(), control)?, self.clone());
        let cells =
            ["(2,3)".to_owned()].into_iter().chain(station.cells.into_iter().take(2)).collect();
        let opening = Opening::new("the table of all L_{i,N} so far", move |work| own.spaces(work));
        Ok(Station { cells, opening: Some(opening), ..station })
    }

    fn verdict(&self, control: &Control) -> Result<Station> {
        let step = self.step();
        let (outcome, meaning) = match step.verdict.is_member() {
            true => ("g → 0", "The remainder is 0, so g lies in I and is the b-function."),
            false => {
                ("g → non-zero", "The remainder is not 0, so g is not in I, and N rises by 1.")
            }
        };
        let mut page = self.page(&format!(
            "Cut series cannot show that g lies in I, but Mora's division of u·g by G is exact. {meaning}"
        ));
        self.typesetter.write(page.label(Tone::Strong, "g ="), &self.candidate(), control)?;
        page.say(Tone::Faint, glossary::UNIT);
        self.tell_of_tuning(
            &mut page,
            "The tuned loop gives this division a budget. Here it has none.",
        );
        Ok(Station {
            cells: vec!["(4)".into(), "Mora division".into(), outcome.into()],
            title: "Is g in I?".into(),
            page,
            opening: Some(self.division_of_g()),
        })
    }

    fn division_of_g(&self) -> Opening {
        let own = self.clone();
        Opening::new("Mora's division of g", move |work| {
            mora::walkthrough(&own.problem("g", &own.candidate())?, work)
        })
    }

    /// The table of the paper's example. At each N it starts from the degree of the last candidate.
    fn spaces(&self, work: Work) -> Result<Walkthrough> {
        let (mut rows, first) = (Vec::new(), self.index.saturating_sub(MOST_ROWS));
        let mut start = first.checked_sub(1).map_or(0, |last| self.run.steps[last].degree());
        for index in first..=self.index {
            let row = Self { index, ..self.clone() };
            let degree = row.step().degree();
            for i in std::mem::replace(&mut start, degree)..=degree {
                rows.push(row.space(i, work.control)?);
            }
        }
        Ok(Walkthrough {
            title: "The spaces L_{i,N}".into(),
            is_approximate: false,
            columns: &[("", 2), ("", 7), ("Mora division", 4)],
            first: rows.len().saturating_sub(1),
            rows,
        })
    }

    fn space(&self, i: usize, control: &Control) -> Result<Station> {
        let (step, s) = (self.step(), self.typesetter.s());
        let (name, is_zero) = (format!("L_{{{i},{}}}", step.n), i < step.degree());
        let mut page = self.page(&format!(
            "{name} holds the (a0, …, a{i}) for which Σ aj·NF({s}^j) has no term of total degree below {}.",
            step.n
        ));
        let cells = if is_zero {
            page.words(Tone::Plain, &format!("It is {{0}}, so b({s}) has a degree above {i}."));
            vec![name.clone(), "= {0}".into(), String::new()]
        } else {
            page.words(Tone::Plain, "Its monic element is the candidate.");
            self.typesetter.write(page.label(Tone::Strong, "g ="), &self.candidate(), control)?;
            let short = self.typesetter.clone().shortening();
            let entries: Vec<_> = step.candidate.iter().take(20).map(|a| short.number(a)).collect();
            let outcome = if step.verdict.is_member() { "g → 0" } else { "g → non-zero" };
            vec![name.clone(), format!("∋ ({})", entries.join(", ")), outcome.into()]
        };
        let forms = &step.normal_forms[..step.normal_forms.len().min(i + 1)];
        linear_system::write(&mut page, forms, &self.typesetter);
        Ok(Station { cells, title: name, page, opening: (!is_zero).then(|| self.division_of_g()) })
    }

    fn problem(&self, name: &str, dividend: &Operator) -> Result<Problem> {
        if self.run.basis.is_empty() {
            return Err(Error::invalid("the run has no standard basis yet"));
        }
        Ok(Problem {
            dividend: dividend.clone(),
            divisors: self.run.basis.to_vec(),
            precision: self.step().n.into(),
            typesetter: self.typesetter.clone(),
            name: name.to_owned(),
            letter: "G",
        })
    }

    fn candidate(&self) -> Operator {
        Operator::in_s(self.run.names.dimension(), &self.step().candidate)
    }

    fn page(&self, sentence: &str) -> Document {
        Document::of(self.typesetter.theme, Tone::Plain, sentence)
    }

    fn tell_of_tuning(&self, page: &mut Document, remark: &str) {
        if !self.run.options.as_printed {
            page.say(Tone::Faint, remark);
        }
    }
}

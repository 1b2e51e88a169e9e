//! The page for one beat of a run: what happened, and the operators that show it.

use num_traits::Zero;
use ratatui::layout::Rect;

use crate::algebra::{Monomial, Operator};
use crate::bfunction::{LoopStep, Method, Verdict};
use crate::control::Control;
use crate::error::Result;
use crate::session::{Run, proof_of};
use crate::tui::background::Derived;
use crate::tui::desk::Desk;
use crate::tui::runs::{Beat, Errand};
use crate::tui::widgets::{Document, Mark, Screen, Scroll, Tone, Typesetter, count};

/// A larger linear system teaches nothing more.
const MOST_EQUATIONS: usize = 60;

#[derive(Default)]
pub struct BeatPage {
    /// By run, beat, and whether what the beat is about has been found.
    /// The page comes with the place where its verdict starts.
    page: Derived<(usize, Beat, Presence), (Document, usize)>,
    pub scroll: Scroll,
}

#[derive(Clone, Copy, PartialEq)]
enum Presence {
    Working,
    /// Some operators were left out.
    Abridged,
    Done,
}

impl Presence {
    /// What stands in place of operators that are not there.
    fn excuse(self) -> &'static str {
        match self {
            Self::Working => "being computed…",
            Self::Abridged => "left out for its size; o computes it",
            Self::Done => "not computed",
        }
    }
}

impl BeatPage {
    pub fn refresh(&mut self, desk: &Desk) {
        let Some(entry) = desk.runs.current() else { return self.page.clear() };
        let beat = entry.playback.selected;
        let is_pending = entry.is_pursuing(Errand::Answer)
            && match beat {
                Beat::Annihilator => entry.run.annihilator.is_empty(),
                Beat::Basis => entry.run.basis.is_empty(),
                Beat::Step(_) => false,
            };
        let presence = match is_pending || entry.is_pursuing(Errand::Operators) {
            true => Presence::Working,
            false if entry.run.is_abridged => Presence::Abridged,
            false => Presence::Done,
        };
        let is_new = self.page.follow((entry.id, beat, presence), |_| {
            let (run, typesetter) = (entry.run.clone(), entry.typesetter(desk.theme));
            desk.workers.spawn(Control::new(), move |control| {
                let mut page = Page { run: &run, out: typesetter.document(), typesetter, control };
                match beat {
                    Beat::Annihilator => page.annihilator(presence)?,
                    Beat::Basis => page.basis(presence)?,
                    Beat::Step(index) => page.step(index, presence)?,
                }
                let end = page.out.bookmark();
                if let Some(step) = beat.step().and_then(|index| run.steps.get(index)) {
                    page.verdict(step, presence)?;
                }
                Ok((page.out, end))
            })
        });
        if is_new {
            self.scroll.to(0);
        }
    }

    /// The verdict goes to `spare` if it fits there, where long normal forms cannot push it from view.
    pub fn draw(&self, screen: &mut Screen, area: Rect, spare: Option<Rect>) {
        match (self.page.value().map(|(page, verdict)| page.split_at(*verdict)), spare) {
            (Some((forms, verdict)), Some(spare))
                if verdict.height(spare.width) <= spare.height =>
            {
                forms.draw_scrolled(screen, area, &self.scroll);
                verdict.draw(screen, spare);
            }
            _ => screen.derived(area, &self.page, &self.scroll, |(page, _)| page.all()),
        }
    }
}

fn candidate(run: &Run, step: &LoopStep) -> Operator {
    Operator::in_s(run.names.dimension(), &step.candidate)
}

struct Page<'a> {
    run: &'a Run,
    typesetter: Typesetter,
    control: &'a Control,
    out: Document,
}

impl Page<'_> {
    fn annihilator(&mut self, presence: Presence) -> Result<()> {
        let s = self.typesetter.s();
        let without_loop = match self.run.options.method {
            Method::Nakayama => None,
            Method::Oaku => Some(
                "Oaku's method takes a global basis, eliminates the derivations, and keeps the roots that live at the point.",
            ),
            Method::Lattice => Some(
                "The lattice method reads the roots off the Brieskorn lattice, by linear algebra on matrices the size of the Milnor number.",
            ),
            Method::Auto => Some(
                "The automatic method takes the quickest exact route that the structure of f allows.",
            ),
        };
        if let Some(text) = without_loop {
            self.out.say(Tone::Plain, text).words(
                Tone::Plain,
                "It has no N loop: for that, choose the paper's method in the settings.",
            );
            if self.run.annihilator.is_empty() {
                return Ok(());
            }
            self.out.line();
        }
        self.out.say(Tone::Plain, &format!("These operators kill f^{s}. With f they generate an ideal I, and b({s}) is the least polynomial in {s} that lies in I."));
        self.operators(&format!("Ann f^{s}"), "A", &self.run.annihilator, presence)
    }

    fn basis(&mut self, presence: Presence) -> Result<()> {
        self.out.say(Tone::Plain, "A standard basis of I gives each operator a unique normal form NF: a series in which no [leading term] divides any term.");
        let is_moved = !self.run.point.iter().all(Zero::is_zero);
        let title =
            if is_moved { "Standard basis, with the point moved to 0" } else { "Standard basis" };
        self.operators(title, "G", &self.run.basis, presence)
    }

    fn operators(
        &mut self,
        title: &str,
        letter: &str,
        operators: &[Operator],
        presence: Presence,
    ) -> Result<()> {
        self.out.say(Tone::Accent, title);
        if operators.is_empty() {
            self.out.say(Tone::Faint, presence.excuse());
        }
        for (index, operator) in operators.iter().enumerate() {
            self.out.label(Tone::Strong, &format!("{letter}{} =", index + 1));
            self.typesetter.write_led(&mut self.out, operator, self.control)?;
        }
        Ok(())
    }

    fn step(&mut self, index: usize, presence: Presence) -> Result<()> {
        let Some(step) = self.run.steps.get(index) else { return Ok(()) };
        let previous = index.checked_sub(1).map(|index| &*self.run.steps[index]);
        let is_new = |monomial: &Monomial| monomial.total_degree() + 1 == u64::from(step.n);
        let has_new_terms = step
            .normal_forms
            .iter()
            .flat_map(Operator::terms)
            .any(|(monomial, _)| is_new(monomial));
        self.out.say(Tone::Plain, &sentence(step, previous, has_new_terms, self.typesetter.s()));

        self.out.say(Tone::Accent, &format!("Normal forms below degree {}", step.n));
        if step.normal_forms.is_empty() {
            self.out.say(Tone::Faint, presence.excuse());
        } else {
            if has_new_terms {
                self.out.piece(Tone::Marked, "[new terms]");
            }
            for (power, form) in step.normal_forms.iter().enumerate() {
                self.out
                    .label(Tone::Strong, &format!("NF({}) =", self.typesetter.power_of_s(power)));
                let mark = |_, m: &_, _: &_| if is_new(m) { Mark::Bracketed } else { Mark::None };
                self.typesetter.write_marked(
                    &mut self.out,
                    self.typesetter.sorted(form),
                    self.control,
                    mark,
                )?;
            }
            self.system(step);
        }
        Ok(())
    }

    /// One equation for each monomial, in the coefficients of g.
    fn system(&mut self, step: &LoopStep) {
        let printer = &self.typesetter.printer;
        let mut monomials: Vec<&Monomial> = step
            .normal_forms
            .iter()
            .flat_map(Operator::terms)
            .map(|(monomial, _)| monomial)
            .collect();
        monomials.sort_unstable_by_key(|&monomial| (monomial.total_degree(), monomial));
        monomials.dedup();
        let unknowns = (0..step.normal_forms.len()).map(|power| format!("a{power}"));
        let head = [String::new()].into_iter().chain(unknowns).collect();
        let equations = monomials.iter().take(MOST_EQUATIONS).map(|monomial| {
            let entry = |form: &Operator| {
                form.coefficient(monomial).map_or("0".into(), |c| printer.number(c))
            };
            [printer.monomial(monomial)]
                .into_iter()
                .chain(step.normal_forms.iter().map(entry))
                .chain(["= 0".into()])
                .collect()
        });
        let rows: Vec<Vec<String>> = [head].into_iter().chain(equations).collect();
        let s = self.typesetter.s();
        self.out.say(Tone::Accent, &format!("Linear system for g = a0 + a1·{s} + …")).table(&rows);
        if let Some(more @ 1..) = monomials.len().checked_sub(MOST_EQUATIONS) {
            self.out.say(Tone::Faint, &format!("and {}", count(more, "more equation")));
        }
    }

    fn verdict(&mut self, step: &LoopStep, presence: Presence) -> Result<()> {
        self.out.label(Tone::Strong, "g =");
        self.typesetter.write(&mut self.out, &candidate(self.run, step), self.control)?;
        let verdict = &step.verdict;
        let tone = if verdict.is_member() { Tone::Good } else { Tone::Bad };
        if proof_of(verdict).is_none() && *verdict != Verdict::OtherRoute {
            let text = if verdict.is_member() { "✓ g is in I." } else { "✗ g is not in I." };
            self.out.say(tone, text).words(Tone::Faint, &format!("Proof: {}", presence.excuse()));
            return Ok(());
        }
        let (text, label, operator): (_, _, &Operator) = match verdict {
            Verdict::MoraZero(unit) => {
                ("✓ Mora's division takes u·g to 0, for the unit", "u =", unit)
            }
            Verdict::UnitFound(unit) => (
                "✓ Mora's division is too long; linear algebra put u·g in I, for the unit",
                "u =",
                unit,
            ),
            Verdict::MoraRemainder(rest) => {
                ("✗ Mora's division of g leaves a remainder", "r =", rest)
            }
            Verdict::NormalForm(terms) => (
                "✗ Mora's division is too long; at a higher precision NF(g) has the terms",
                "r =",
                terms,
            ),
            Verdict::OtherRoute => {
                self.out.say(
                    tone,
                    "✓ No unit was found in time; the quickest route proved that g is the b-function.",
                );
                return Ok(());
            }
        };
        self.out.say(tone, text).label(Tone::Strong, label);
        self.typesetter.write(&mut self.out, operator, self.control)
    }
}

fn sentence(step: &LoopStep, previous: Option<&LoopStep>, has_new_terms: bool, s: &str) -> String {
    let (n, degree) = (step.n, step.degree());
    let cause = match previous {
        None => {
            format!("Cut at N = {n}, the normal forms first have a relation g in degree {degree}")
        }
        Some(previous) if previous.candidate != step.candidate => {
            format!("New terms break the old relation; the next, g, has degree {degree}")
        }
        Some(_) if step.normal_forms.is_empty() => "The relation g stays".to_owned(),
        Some(_) if has_new_terms => "The new terms fit the old relation g".to_owned(),
        Some(_) => "No new term shows, and the relation g stays".to_owned(),
    };
    match step.verdict.is_member() {
        true => format!("{cause}, and it is in I, so it is b({s})."),
        false => format!("{cause}, but it is not in I, so N rises."),
    }
}

//! The page for one beat of a run: what happened, and the operators that show it.

use std::sync::Arc;

use num_traits::Zero;
use ratatui::layout::Rect;

use super::linear_system;
use super::verdict::VerdictLines;
use crate::algebra::{Monomial, Operator};
use crate::bfunction::{LoopStep, Method};
use crate::control::Control;
use crate::error::Result;
use crate::session::Run;
use crate::tui::background::Derived;
use crate::tui::desk::Desk;
use crate::tui::runs::{Beat, Errand};
use crate::tui::widgets::{Document, Mark, Screen, Scroll, Tone, Typesetter, glossary};

/// Of an operator. Enter opens the rest.
const MOST_TERMS: usize = 200;

#[derive(Default)]
pub struct BeatPage {
    /// By run, beat, and whether what the beat is about has been found.
    page: Derived<(usize, Beat, Presence), (Document, Option<VerdictLines>)>,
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
            let (run, typesetter) =
                (entry.run.clone(), entry.typesetter(desk.theme).shortening().at_most(MOST_TERMS));
            desk.workers.spawn(Control::new(), move |control| {
                let mut page = Page { run: &run, out: typesetter.document(), typesetter, control };
                match beat {
                    Beat::Annihilator => page.annihilator(presence)?,
                    Beat::Basis => page.basis(presence)?,
                    Beat::Step(index) => page.step(index, presence)?,
                }
                let verdict = |step: &Arc<LoopStep>| {
                    VerdictLines::of(step, &page.typesetter, presence.excuse(), control)
                };
                let verdict = beat.step().and_then(|index| run.steps.get(index)).map(verdict);
                Ok((page.out, verdict.transpose()?))
            })
        });
        if is_new {
            self.scroll.to(0);
        }
    }

    pub fn draw(&self, screen: &mut Screen, area: Rect) {
        let verdict = self.page.value().and_then(|(_, verdict)| verdict.as_ref());
        let rest = verdict.map_or(area, |verdict| verdict.draw(screen, area));
        screen.derived(rest, &self.page, &self.scroll, |(page, _)| page.all());
    }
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
        self.operators(title, "G", &self.run.basis, presence)?;
        if !self.run.options.as_printed {
            let remark = "The tuned run starts GB-a or GB-b from a global basis of I.";
            self.out.say(Tone::Faint, remark).words(Tone::Faint, glossary::GLOBAL_BASIS);
        }
        Ok(())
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
        self.out.say(Tone::Plain, &sentence(step, previous, has_new_terms));

        self.out.say(Tone::Accent, &format!("Normal forms below degree {}", step.n));
        if step.normal_forms.is_empty() {
            self.out.say(Tone::Faint, presence.excuse());
        } else {
            if has_new_terms {
                self.out.piece(
                    Tone::Marked,
                    if self.typesetter.theme.ascii { "" } else { "(† is new)" },
                );
            }
            for (power, form) in step.normal_forms.iter().enumerate() {
                self.out
                    .label(Tone::Strong, &format!("NF({}) =", self.typesetter.power_of_s(power)));
                let mark = |_, m: &_, _: &_| if is_new(m) { Mark::New } else { Mark::None };
                self.typesetter.write_marked(
                    &mut self.out,
                    self.typesetter.sorted(form),
                    self.control,
                    mark,
                )?;
            }
            linear_system::write(&mut self.out, &step.normal_forms, &self.typesetter);
        }
        Ok(())
    }
}

fn sentence(step: &LoopStep, previous: Option<&LoopStep>, has_new_terms: bool) -> String {
    match previous {
        None => format!("Cut at N = {}, the first relation is g.", step.n),
        Some(previous) if previous.candidate != step.candidate => {
            "New terms break the last relation.".into()
        }
        Some(_) if step.normal_forms.is_empty() => "The relation g stays.".into(),
        Some(_) if has_new_terms => "The new terms fit the relation g.".into(),
        Some(_) => "No new term shows, so g stays.".into(),
    }
}

//! The page for one beat of a run: what happened, and the operators that show it.

use num_traits::Zero;
use ratatui::layout::Rect;

use crate::algebra::{Monomial, Operator};
use crate::bfunction::{LoopStep, Method, Verdict};
use crate::control::Control;
use crate::error::Result;
use crate::session::{Run, proof_of};
use crate::tui::app::App;
use crate::tui::background::Derived;
use crate::tui::runs::{Beat, Goal};
use crate::tui::widgets::{Document, Hotspot, Mark, Screen, Scroll, Tone, Typesetter, count};

/// A larger linear system teaches nothing more.
const MOST_EQUATIONS: usize = 60;

#[derive(Default)]
pub struct Step {
    /// By run, beat, and whether what the beat is about has been found.
    /// The page comes with the place where its verdict starts.
    page: Derived<(usize, Beat, Progress), (Document, usize)>,
    pub scroll: Scroll,
}

#[derive(Clone, Copy, PartialEq)]
enum Progress {
    Working,
    /// Some operators were left out.
    Abridged,
    Done,
}

impl Progress {
    /// What stands in place of operators that are not there.
    fn excuse(self) -> &'static str {
        match self {
            Self::Working => "being computed…",
            Self::Abridged => "left out for its size; o computes it",
            Self::Done => "not computed",
        }
    }
}

pub fn refresh(app: &mut App) {
    let step = &mut app.workbench.step;
    let Some(entry) = app.runs.current() else { return step.page.clear() };
    let beat = entry.playback.selected;
    let is_pending = entry.is_pursuing(Goal::Answer)
        && match beat {
            Beat::Annihilator => entry.run.annihilator.is_empty(),
            Beat::Basis => entry.run.basis.is_empty(),
            Beat::Step(_) => false,
        };
    let progress = match is_pending || entry.is_pursuing(Goal::Operators) {
        true => Progress::Working,
        false if entry.run.is_abridged => Progress::Abridged,
        false => Progress::Done,
    };
    let is_new = step.page.follow((entry.id, beat, progress), |_| {
        let (run, typesetter) = (entry.run.clone(), entry.typesetter(app.theme));
        app.workers.spawn(Control::new(), move |control| {
            let mut page = Page { run: &run, out: typesetter.document(), typesetter, control };
            match beat {
                Beat::Annihilator => page.annihilator(progress)?,
                Beat::Basis => page.basis(progress)?,
                Beat::Step(index) => page.step(index, progress)?,
            }
            let end = page.out.bookmark();
            if let Some(step) = beat.step().and_then(|index| run.steps.get(index)) {
                page.verdict(step, progress)?;
            }
            Ok((page.out, end))
        })
    });
    if is_new {
        step.scroll.to(0);
    }
}

/// The verdict goes to `spare` if it fits there, where long normal forms cannot push it from view.
pub fn draw(app: &App, screen: &mut Screen, area: Rect, spare: Option<Rect>) {
    let step = &app.workbench.step;
    match (step.page.value().map(|(page, verdict)| page.split_at(*verdict)), spare) {
        (Some((forms, verdict)), Some(spare)) if verdict.height(spare.width) <= spare.height => {
            forms.draw_scrolled(screen, area, &step.scroll);
            verdict.draw(screen, spare);
        }
        _ => screen.derived(area, &step.page, &step.scroll, |(page, _)| page.all()),
    }
    screen.react(area, Hotspot::Wheel(|app, way| app.workbench.step.scroll.by_wheel(way)));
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
    fn annihilator(&mut self, progress: Progress) -> Result<()> {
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
        self.operators(&format!("Ann f^{s}"), "A", &self.run.annihilator, progress)
    }

    fn basis(&mut self, progress: Progress) -> Result<()> {
        self.out.say(Tone::Plain, "A standard basis of I gives each operator a unique normal form NF: a series in which no [leading term] divides any term.");
        let is_moved = !self.run.point.iter().all(Zero::is_zero);
        let title =
            if is_moved { "Standard basis, with the point moved to 0" } else { "Standard basis" };
        self.operators(title, "G", &self.run.basis, progress)
    }

    fn operators(
        &mut self,
        title: &str,
        letter: &str,
        operators: &[Operator],
        progress: Progress,
    ) -> Result<()> {
        self.out.say(Tone::Accent, title);
        if operators.is_empty() {
            self.out.say(Tone::Faint, progress.excuse());
        }
        for (index, operator) in operators.iter().enumerate() {
            self.out.label(Tone::Strong, &format!("{letter}{} =", index + 1));
            self.typesetter.write_led(&mut self.out, operator, self.control)?;
        }
        Ok(())
    }

    fn step(&mut self, index: usize, progress: Progress) -> Result<()> {
        let Some(step) = self.run.steps.get(index) else { return Ok(()) };
        let previous = index.checked_sub(1).map(|index| &*self.run.steps[index]);
        let is_new = |monomial: &Monomial| monomial.total_degree() + 1 == u64::from(step.n);
        let has_new_terms =
            step.normal_forms.iter().flat_map(Operator::terms).any(|term| is_new(term.0));
        self.out.say(Tone::Plain, &sentence(step, previous, has_new_terms, self.typesetter.s()));

        self.out.say(Tone::Accent, &format!("Normal forms below degree {}", step.n));
        if step.normal_forms.is_empty() {
            self.out.say(Tone::Faint, progress.excuse());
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
        let mut monomials: Vec<&Monomial> =
            step.normal_forms.iter().flat_map(Operator::terms).map(|term| term.0).collect();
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

    fn verdict(&mut self, step: &LoopStep, progress: Progress) -> Result<()> {
        self.out.label(Tone::Strong, "g =");
        self.typesetter.write(&mut self.out, &candidate(self.run, step), self.control)?;
        let verdict = &step.verdict;
        let tone = if verdict.is_member() { Tone::Good } else { Tone::Bad };
        if proof_of(verdict).is_none() && *verdict != Verdict::OtherRoute {
            let text = if verdict.is_member() { "✓ g is in I." } else { "✗ g is not in I." };
            self.out.say(tone, text).words(Tone::Faint, &format!("Proof: {}", progress.excuse()));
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

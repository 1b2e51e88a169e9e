//! The pane: its computations, its keys, and where its parts go.

use std::sync::Arc;
use std::time::Duration;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::axis::{self, Axis};
use super::circle;
use super::facts::{Facts, Part, Series, WrittenJump, WrittenSet};
use super::sentences::Sentences;
use crate::algebra::{Polynomial, Rational};
use crate::bfunction::{Options, Stratum, strata};
use crate::error::{Error, Result};
use crate::invariants::{Jump, Spectrum, multiplier_ideals, spectrum};
use crate::notation::read_number;
use crate::question::Work;
use crate::session::{Framing, Run};
use crate::tui::background::Derived;
use crate::tui::component::{Activity, Binding, Component, Keymap, Offer, Reacting};
use crate::tui::desk::Desk;
use crate::tui::keys::Key::{Char, Down, End, Enter, Home, Left, Right, Up};
use crate::tui::keys::Way;
use crate::tui::runs::Entry;
use crate::tui::widgets::{Document, Screen, Scroll, Tone, Typesetter, below, bottom_edge};
use crate::tui::workbench::panel::{Panel, Place};

/// The strata can take far longer than all the rest, so at first they get only this.
const UNASKED: Duration = Duration::from_secs(5);

/// Further generators of an ideal are only counted.
const MOST_GENERATORS: usize = 24;

const HIGHEST_MAGNIFICATION: u8 = 24;

pub const KEYS: Keymap<Meaning> = Keymap {
    title: "Workbench: meaning",
    bindings: &[
        Binding::<Meaning>::pair(
            &[Left, Right],
            "Choose a number on the axis",
            |pane, desk, way| pane.choose(desk, |facts, chosen| facts.neighbour(chosen, way)),
        )
        .hint("choose"),
        Binding::<Meaning>::new(&[Enter], "Find what is missing, however long it takes", retry)
            .hint("try again")
            .when(|pane, _| {
                pane.spectrum.is_stopped() || pane.jumps.is_stopped() || pane.sets.is_stopped()
            }),
        Binding::<Meaning>::pair(
            &[Char('-'), Char('+'), Char('_'), Char('=')],
            "See more of the axis, or come closer",
            |pane, _, way| {
                let count = usize::from(HIGHEST_MAGNIFICATION) + 1;
                pane.magnification = way.moved(pane.magnification.into(), 1, count) as u8;
            },
        )
        .hint("magnify"),
        Binding::pair(&[Home, End], "The first number, the last", |pane, desk, way| {
            pane.choose(desk, |facts, _| facts.end(way))
        }),
        Binding::pair(&[Up, Down, Char('k'), Char('j')], "Scroll the text", |pane, _, way| {
            pane.scroll.by_lines(way, 1)
        }),
    ],
};

#[derive(Default)]
pub struct Meaning {
    /// Nothing is computed for a pane that nobody has opened.
    pub is_open: bool,
    /// The id of the run that it is about.
    run: Option<usize>,
    /// Minus a root, or another number on the axis. `None` is the first.
    chosen: Option<Rational>,
    magnification: u8,
    scroll: Scroll,
    spectrum: Sought<Spectrum>,
    jumps: Sought<Vec<WrittenJump>>,
    sets: Sought<Vec<WrittenSet>>,
}

/// One computation about the run. Its key is the number of the attempt.
struct Sought<T> {
    derived: Derived<usize, T>,
    attempt: usize,
}

impl<T> Default for Sought<T> {
    fn default() -> Self {
        Self { derived: Derived::default(), attempt: 0 }
    }
}

impl<T: Send + 'static> Sought<T> {
    fn follow(
        &mut self,
        desk: &Desk,
        entry: &Entry,
        first_budget: Option<Duration>,
        find: fn(&Run, &Typesetter, Work) -> Result<T>,
    ) {
        self.derived.follow(self.attempt, |&attempt| {
            let (run, typesetter) = (Arc::clone(&entry.run), entry.typesetter(desk.theme));
            let (limits, budget) = (desk.workers.limits, first_budget.filter(|_| attempt == 0));
            let limits = budget.map_or(limits, |budget| limits.within(budget));
            desk.workers.watch_within(limits, move |work| find(&run, &typesetter, work))
        });
    }

    fn part(&self) -> Part<'_, T> {
        match self.derived.outcome() {
            Some(Ok(value)) => Part::Known(value),
            Some(Err(error)) => Part::Failed(error),
            None => Part::Coming,
        }
    }

    fn is_stopped(&self) -> bool {
        matches!(self.part(), Part::Failed(error) if *error != Error::NotIsolated)
    }

    fn try_again(&mut self) {
        self.attempt += usize::from(self.is_stopped());
    }

    fn activity(&self, what: &str) -> Option<Activity> {
        self.derived.job().map(|job| Activity::of(what, job))
    }
}

fn retry(pane: &mut Meaning, _: &mut Desk) {
    pane.spectrum.try_again();
    pane.jumps.try_again();
    pane.sets.try_again();
}

fn find_spectrum(run: &Run, _: &Typesetter, work: Work) -> Result<Spectrum> {
    spectrum(&run.f, &run.point, work.control, work.observer)
}

fn find_jumps(run: &Run, typesetter: &Typesetter, work: Work) -> Result<Vec<WrittenJump>> {
    let written = |Jump { value, generators }| {
        // The last ideal is always that of f.
        let is_last = Rational::is_integer(&value);
        let members = if is_last { "f".into() } else { listed(&generators, typesetter, "") };
        WrittenJump { value, ideal: format!("({members})") }
    };
    let jumps = multiplier_ideals(&run.f, Some(&run.point), work.control, work.observer)?;
    Ok(jumps.into_iter().map(written).collect())
}

/// The equations of a stratum cut out all points whose b-function is a multiple of its own.
fn find_sets(run: &Run, typesetter: &Typesetter, work: Work) -> Result<Vec<WrittenSet>> {
    let written = |Stratum { b, equations, .. }| WrittenSet {
        b,
        equations: listed(&equations, typesetter, " = 0"),
    };
    let all = strata(&run.f, &Options::default(), work.control, work.observer)?;
    Ok(all.into_iter().map(written).collect())
}

fn listed(polynomials: &[Polynomial], typesetter: &Typesetter, suffix: &str) -> String {
    let shown = polynomials.iter().take(MOST_GENERATORS);
    let more = polynomials.len().saturating_sub(MOST_GENERATORS);
    let members = shown.map(|g| typesetter.beginning(g) + suffix);
    members.chain((more > 0).then(|| format!("… {more} more"))).collect::<Vec<_>>().join(", ")
}

impl Meaning {
    /// With the chosen number; `None` while there is no root to choose.
    fn facts<'a>(&'a self, desk: &'a Desk) -> Option<(Facts<'a>, Rational)> {
        let run = &desk.runs.current().filter(|entry| Some(entry.id) == self.run)?.run;
        let facts = Facts {
            b: Some(&run.answer.as_ref()?.b).filter(|b| b.degree() > 0)?,
            dimension: run.names.dimension(),
            spectrum: self.spectrum.part(),
            jumps: self.jumps.part(),
            sets: self.sets.part(),
        };
        let is_there = |alpha: &Rational| {
            Series::ALL.into_iter().any(|series| facts.multiplicity(series, alpha) > 0)
        };
        let chosen = self.chosen.clone().filter(is_there).or_else(|| facts.end(Way::Back))?;
        Some((facts, chosen))
    }

    fn choose(&mut self, desk: &Desk, pick: impl Fn(&Facts, &Rational) -> Option<Rational>) {
        if let Some(alpha) = self.facts(desk).and_then(|(facts, chosen)| pick(&facts, &chosen)) {
            self.chosen = Some(alpha);
            self.scroll.to(0);
        }
    }

    /// The number of a click holds the series and the index in it.
    fn on_mark(&mut self, desk: &mut Desk, number: usize) {
        let (series, index) = (Series::ALL[number % Series::ALL.len()], number / Series::ALL.len());
        self.choose(desk, |facts, _| facts.member(series, index).map(|member| member.0));
    }

    fn excuse(desk: &Desk) -> &'static str {
        match desk.runs.current() {
            None => {
                "Run an f first. Its roots then stand here beside its spectrum, its jumping numbers and the eigenvalues of its monodromy."
            }
            Some(entry) if entry.run.answer.is_some() => {
                "f does not vanish at this point, so b(s) = 1 has no roots."
            }
            Some(entry) if entry.is_proving() => "The picture comes when b(s) is known.",
            Some(_) => "The picture needs b(s), which this run has not found. r runs it again.",
        }
    }

    fn draw_picture(&self, desk: &Desk, entry: &Entry, screen: &mut Screen, area: Rect) {
        let Some((facts, chosen)) = &self.facts(desk) else {
            return Document::of(desk.theme, Tone::Plain, Self::excuse(desk)).draw(screen, area);
        };
        Axis::new(facts, chosen, self.magnification, area).draw(screen, area, |series, index| {
            Self::on_click(Self::on_mark, index * Series::ALL.len() + series as usize)
        });
        let rest = below(area, axis::HEIGHT + u16::from(area.height > 14));
        let width =
            if rest.width < 60 { 0 } else { circle::width(rest.height.min(rest.width / 7)) };
        let [left, right] = Layout::horizontal([Length(width), Fill(1)]).spacing(2).areas(rest);
        circle::draw(
            screen,
            Rect { height: left.height.min(rest.width / 7), ..left },
            facts,
            chosen,
        );

        let mut text = Document::new(desk.theme);
        if entry.run.is_unproved() {
            text.say(Tone::Marked, "The roots are unproved.");
        } else if !entry.run.checked {
            text.say(Tone::Marked, "The roots were read from a file, not checked.");
        }
        let (typesetter, explain) = (&entry.typesetter(desk.theme), &|e: &_| desk.explain(e));
        Sentences { facts, alpha: chosen, typesetter, explain }.write(&mut text);
        screen.react(right, Self::on_wheel(|pane, _, way| pane.scroll.by_wheel(way)));
        text.all().draw_scrolled(screen, right, &self.scroll);
    }
}

impl Component for Meaning {
    fn offers(&self, desk: &Desk) -> Vec<Offer> {
        KEYS.offers(self, desk)
    }

    fn refresh(&mut self, desk: &mut Desk) {
        let entry = desk.runs.current();
        if entry.map(|entry| entry.id) != self.run {
            self.spectrum.derived.clear();
            *self = Self { is_open: self.is_open, run: entry.map(|e| e.id), ..Self::default() };
        }
        let has_begun = self.spectrum.derived.key().is_some();
        if let Some(entry) =
            entry.filter(|_| has_begun || self.is_open && self.facts(desk).is_some())
        {
            self.spectrum.follow(desk, entry, None, find_spectrum);
            self.jumps.follow(desk, entry, None, find_jumps);
            self.sets.follow(desk, entry, Some(UNASKED), find_sets);
        }
    }

    fn activities(&self) -> Vec<Activity> {
        let all = [
            self.spectrum.activity("Spectrum"),
            self.jumps.activity("Multiplier ideals"),
            self.sets.activity("Where the roots live"),
        ];
        all.into_iter().flatten().collect()
    }

    fn stop(&mut self) {
        self.spectrum.derived.stop();
        self.jumps.derived.stop();
        self.sets.derived.stop();
    }

    fn frame(&self, desk: &Desk, framing: &mut Framing) {
        framing.topic =
            self.facts(desk).map(|(_, chosen)| (-chosen).to_string()).unwrap_or_default();
        framing.rows.extend((self.magnification > 0).then_some(usize::from(self.magnification)));
        framing.scroll = self.scroll.top();
    }

    fn steer(&mut self, _: &mut Desk, framing: &Framing) {
        self.chosen = read_number(&framing.topic).ok().map(|root| -root);
        let magnification = framing.rows.first().copied().unwrap_or(0);
        self.magnification = magnification.min(HIGHEST_MAGNIFICATION.into()) as u8;
        self.scroll.to(framing.scroll);
    }
}

impl Panel for Meaning {
    fn draw(&self, desk: &Desk, screen: &mut Screen, Place { frame, inside, .. }: Place) {
        let Some(entry) = desk.runs.current() else {
            return Document::of(desk.theme, Tone::Plain, Self::excuse(desk)).draw(screen, inside);
        };
        self.draw_picture(desk, entry, screen, inside);
        let Some((facts, _)) = self.facts(desk) else { return };
        let mut edge = bottom_edge(frame);
        if let Some(found) = facts.spectrum.known() {
            let numbers = format!(" μ = {}, τ = {} ", found.milnor_number, found.tjurina_number);
            edge = screen.put_right(edge, Tone::Plain, &numbers);
        }
        screen.put(
            edge,
            Tone::Faint,
            " 2, 3, …: multiplicity, or largest block   ○: jump above 1 ",
        );
    }
}

//! The answer at a point that was given by equations or roots. It lies over the panes, which show
//! runs at rational points.

use std::time::Duration;

use ratatui::layout::Rect;

use super::finding_page::frame_finding;
use super::panel::Scrolling;
use super::report::typeset;
use crate::algebra::Polynomial;
use crate::bfunction::Options;
use crate::control::Stop;
use crate::error::{Error, Result};
use crate::notation::write_point;
use crate::question::algebraic::{AtAlgebraicPoint, Located, NO_LOOP, locate};
use crate::question::job::Job;
use crate::question::{Asked, Finding, Work};
use crate::session::{Framing, Run};
use crate::tui::background::PATIENCE;
use crate::tui::component::{Activity, Binding, Component, Keymap, Offer, Reacting};
use crate::tui::desk::Desk;
use crate::tui::keys::Key::{Char, Esc};
use crate::tui::message::Message;
use crate::tui::places::Pane;
use crate::tui::widgets::{Document, Screen, Scroll, Theme, Tone};

pub const KEYS: Keymap<AlgebraicPage> = Keymap {
    title: "Workbench: an algebraic point",
    bindings: &[
        Binding::<AlgebraicPage>::new(&[Esc], "Go back, and stop the computation", |page, desk| {
            if page.job.is_some() {
                desk.tell("Stopped.");
            }
            desk.send(Message::Focus(page.opened_from))
        })
        .hint("back"),
        Binding::<AlgebraicPage>::new(&[Char('p')], "Edit the point", |_, desk| {
            desk.send(Message::Focus(Pane::Point))
        })
        .hint("point"),
    ],
};

pub struct AlgebraicPage {
    opened_from: Pane,
    job: Option<Job<Outcome>>,
    finding: Option<Finding>,
    text: Document,
    scroll: Scroll,
}

enum Outcome {
    /// f and the point, which has turned out to be rational.
    Run(String, String),
    Found(Finding, Document),
}

fn find(run: &Run, equations: &[Polynomial], theme: Theme, work: Work) -> Result<Outcome> {
    let equations = match locate(equations, &run.names, work.control)? {
        Located::Rational(point) => {
            return Ok(Outcome::Run(run.typed.clone(), write_point(&point, &run.names)));
        }
        Located::Irrational(equations) => equations,
    };
    let question = AtAlgebraicPoint::new(run.subject(), equations, &Options::default());
    let (finding, mut text) = (Asked::new(question).solve(work, &drop)?, Document::new(theme));
    typeset(&mut text, &finding.report(), work.control)?;
    text.line().label(Tone::Marked, "Note:").words(Tone::Plain, &format!("{NO_LOOP}."));
    text.words(Tone::Plain, "The session keeps it among its findings.");
    Ok(Outcome::Found(finding, text))
}

impl AlgebraicPage {
    /// `run` gives f.
    pub fn open(desk: &mut Desk, run: Run, equations: Vec<Polynomial>, opened_from: Pane) -> Self {
        let theme = desk.theme;
        let job = Some(desk.workers.watch(move |work| find(&run, &equations, theme, work)));
        let text = Document::of(theme, Tone::Faint, "Computing…");
        let mut page = Self { opened_from, job, finding: None, text, scroll: Scroll::default() };
        page.collect(desk, PATIENCE);
        page
    }

    fn collect(&mut self, desk: &mut Desk, patience: Duration) {
        let Some(outcome) = self.job.as_ref().and_then(|job| job.wait(patience)) else { return };
        self.job = None;
        match outcome {
            Ok(Outcome::Run(f, point)) => desk.send(Message::Run(f, point)),
            Ok(Outcome::Found(finding, text)) => {
                (self.finding, self.text) = (Some(finding.clone()), text);
                desk.runs.file(finding);
            }
            Err(error) => self.fail(&desk.explain(&error)),
        }
    }

    fn fail(&mut self, reason: &str) {
        self.text = Document::of(self.text.theme(), Tone::Bad, &format!("✗ No answer: {reason}."));
    }

    pub fn draw(&self, screen: &mut Screen, area: Rect) {
        let inside = screen.pane(area, "At an algebraic point", true);
        self.text.all().draw_scrolled(screen, inside, &self.scroll);
        screen.react(inside, Self::on_wheel(|page, _, way| page.scroll.by_wheel(way)));
    }
}

impl Scrolling for AlgebraicPage {
    fn scroll(&mut self) -> &mut Scroll {
        &mut self.scroll
    }
}

impl Component for AlgebraicPage {
    fn offers(&self, desk: &Desk) -> Vec<Offer> {
        [KEYS, Self::READING_KEYS].iter().flat_map(|keys| keys.offers(self, desk)).collect()
    }

    fn refresh(&mut self, desk: &mut Desk) {
        self.collect(desk, Duration::ZERO);
    }

    fn frame(&self, desk: &Desk, framing: &mut Framing) {
        frame_finding(self.finding.as_ref(), desk, framing);
    }

    fn activities(&self) -> Vec<Activity> {
        self.job.iter().map(|job| Activity::of("b(s) at an algebraic point", job)).collect()
    }

    fn stop(&mut self) {
        if self.job.take().is_some() {
            self.fail(&Error::from(Stop::Cancelled).to_string());
        }
    }
}

//! The meanings of a list, and the answer for the one that is chosen. It lies over the panes, which
//! show runs of one polynomial.

use std::time::Duration;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::finding_page::{FindingPage, frame_finding};
use super::input::TypedList;
use super::panel::Scrolling;
use crate::control::Stop;
use crate::error::{Error, Result};
use crate::notation::write_point;
use crate::question::about_list::ABOUT_LIST;
use crate::question::ideal::Hypersurface;
use crate::question::job::Job;
use crate::question::{Asked, Finding, Work};
use crate::session::Framing;
use crate::tui::background::PATIENCE;
use crate::tui::component::{Activity, Binding, Component, Keymap, Offer, Reacting};
use crate::tui::desk::Desk;
use crate::tui::keys::Key::{BackTab, Char, Down, Enter, Esc, Left, Right, Tab, Up};
use crate::tui::keys::Way;
use crate::tui::message::Message;
use crate::tui::places::Pane;
use crate::tui::widgets::{Document, List, Row, Screen, Scroll, Theme, Tone, below};

pub const KEYS: Keymap<ListPage> = Keymap {
    title: "Workbench: a list",
    bindings: &[
        Binding::<ListPage>::new(&[Enter], "Compute the meaning that is chosen", ListPage::ask)
            .hint("compute")
            .when(|page, _| page.asked != Some(page.chosen)),
        Binding::<ListPage>::pair(&[Up, Down], "Choose a meaning", ListPage::turn)
            .when(|page, _| page.asked.is_none()),
        Binding::<ListPage>::pair(
            &[Left, Right, BackTab, Tab],
            "Another meaning, also from an answer",
            ListPage::turn,
        )
        .hint("other meaning"),
        Binding::<ListPage>::new(
            &[Char('l')],
            "Watch the paper's loop on the hypersurface that gives the ideal's b-function",
            |_, desk| desk.send(Message::WatchIdeal),
        )
        .hint("the ideal's loop")
        .when(|page, _| page.typed.list.entries.iter().any(|f| !f.is_zero())),
        Binding::<ListPage>::new(
            &[Esc, Char('e')],
            "Edit the list, and stop the computation",
            |page, desk| {
                if page.job.is_some() {
                    desk.tell("Stopped.");
                }
                desk.send(Message::Focus(Pane::F))
            },
        )
        .hint("back"),
        Binding::<ListPage>::new(&[Char('p')], "Edit the point", |_, desk| {
            desk.send(Message::Focus(Pane::Point))
        })
        .hint("point"),
    ],
};

pub struct ListPage {
    typed: TypedList,
    /// Indices in [`ABOUT_LIST`].
    chosen: usize,
    asked: Option<usize>,
    job: Option<Job<(Finding, FindingPage)>>,
    finding: Option<Finding>,
    page: FindingPage,
    scroll: Scroll,
    menu: Scroll,
}

fn find(asked: Asked, theme: Theme, work: Work) -> Result<(Finding, FindingPage)> {
    let finding = asked.solve(work, &drop)?;
    let page = FindingPage::new(&finding, theme, work.control)?;
    Ok((finding, page))
}

fn invitation(theme: Theme) -> FindingPage {
    let words = "Enter computes it, and the session keeps the answer among its findings.";
    Document::of(theme, Tone::Faint, words).into()
}

impl ListPage {
    pub fn new(typed: TypedList, theme: Theme) -> Self {
        let (page, scroll, menu) = (invitation(theme), Scroll::default(), Scroll::default());
        Self { typed, chosen: 0, asked: None, job: None, finding: None, page, scroll, menu }
    }

    /// g, and the point as it is typed for g.
    pub fn hypersurface(&self) -> (Hypersurface, String) {
        let TypedList { list, point, .. } = &self.typed;
        let point = point.as_ref().map(|point| write_point(point, &list.names));
        (Hypersurface::of(list), point.unwrap_or_default())
    }

    fn turn(&mut self, desk: &mut Desk, way: Way) {
        self.choose(desk, way.cycled(self.chosen, &Vec::from_iter(0..ABOUT_LIST.len())));
    }

    fn choose(&mut self, desk: &mut Desk, index: usize) {
        (self.chosen, self.asked, self.job, self.finding) = (index, None, None, None);
        self.page = invitation(desk.theme);
        self.scroll.to(0);
    }

    fn ask(&mut self, desk: &mut Desk) {
        let (TypedList { list, point, .. }, theme) = (self.typed.clone(), desk.theme);
        let ask = ABOUT_LIST[self.chosen].ask;
        self.job = Some(desk.workers.watch(move |work| find(ask(list, point), theme, work)));
        (self.asked, self.page) =
            (Some(self.chosen), Document::of(theme, Tone::Faint, "Computing…").into());
        self.collect(desk, PATIENCE);
    }

    fn collect(&mut self, desk: &mut Desk, patience: Duration) {
        let Some(outcome) = self.job.as_ref().and_then(|job| job.wait(patience)) else { return };
        self.job = None;
        match outcome {
            Ok((finding, page)) => {
                (self.finding, self.page) = (Some(finding.clone()), page);
                desk.runs.file(finding);
            }
            Err(error) => self.fail(&desk.explain(&error)),
        }
    }

    fn fail(&mut self, reason: &str) {
        self.asked = None;
        let words = format!("✗ No answer: {reason}.");
        self.page = Document::of(self.page.text.theme(), Tone::Bad, &words).into();
    }

    pub fn draw(&self, screen: &mut Screen, area: Rect) {
        // Once a meaning is asked for, its answer needs the room.
        let height = if self.asked.is_some() { 1 } else { ABOUT_LIST.len() as u16 } + 3;
        let [top, bottom] = Layout::vertical([Length(height), Fill(1)]).areas(area);
        let inside = screen.pane(top, "What does the list mean?", self.asked.is_none());
        screen.put(inside, Tone::Strong, &self.typed.typeset);
        let menu = List {
            columns: &[("", Length(12)), ("", Fill(1))],
            count: ABOUT_LIST.len(),
            selected: Some(self.chosen),
            scroll: &self.menu,
            select: Self::on_select(|page, desk, index| {
                page.choose(desk, index);
                page.ask(desk);
            }),
        };
        menu.draw(screen, below(inside, 1), |index| {
            let question = &ABOUT_LIST[index];
            Row::Cells(vec![
                (Tone::Accent, question.title.into()),
                (Tone::Plain, question.about.into()),
            ])
        });
        let inside = screen.pane(bottom, "Result", self.asked.is_some());
        let text = self.page.draw_picture(screen, inside);
        self.page.text.all().draw_scrolled(screen, text, &self.scroll);
        screen.react(inside, Self::on_wheel(|page, _, way| page.scroll.by_wheel(way)));
    }
}

impl Scrolling for ListPage {
    fn scroll(&mut self) -> &mut Scroll {
        &mut self.scroll
    }
}

impl Component for ListPage {
    fn offers(&self, desk: &Desk) -> Vec<Offer> {
        let reading = self.asked.map(|_| Self::READING_KEYS.offers(self, desk));
        KEYS.offers(self, desk).into_iter().chain(reading.into_iter().flatten()).collect()
    }

    fn refresh(&mut self, desk: &mut Desk) {
        self.collect(desk, Duration::ZERO);
    }

    fn frame(&self, desk: &Desk, framing: &mut Framing) {
        frame_finding(self.finding.as_ref(), desk, framing);
    }

    fn activities(&self) -> Vec<Activity> {
        self.job.iter().map(|job| Activity::of("A question about a list", job)).collect()
    }

    fn stop(&mut self) {
        if self.job.take().is_some() {
            self.fail(&Error::from(Stop::Cancelled).to_string());
        }
    }
}

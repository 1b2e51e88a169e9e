//! The state of the view: its panes, the focus, and what takes more than one pane.

use std::any::Any;
use std::time::Instant;

use super::algebraic_page::{self, AlgebraicPage};
use super::comparison::ComparisonPane;
use super::findings::{self, FindingsPane};
use super::input::{self, Input, Typed};
use super::list_page::{self, ListPage};
use super::loop_table::{self, LoopTable};
use super::meaning::{self, Meaning};
use super::notes::{self, Notes};
use super::opened_row;
use super::panel::{Panel, Scrolling};
use super::plots::{self, Plots};
use super::point_list::{self, PointList};
use super::result::{self, ResultPane};
use super::run_list::{self, RunList};
use super::scene_list::{self, SceneList};
use super::settings::{self, Settings};
use crate::notation::{Style, write_point};
use crate::session::{Draft, Framing, Run, Show};
use crate::tui::background::discard;
use crate::tui::component::{Activity, Binding, Component, Keymap, Offer, Section};
use crate::tui::construction::{self, Construction};
use crate::tui::desk::Desk;
use crate::tui::keys::Key::{BackTab, Char, Esc, Tab};
use crate::tui::keys::Way;
use crate::tui::message::Message;
use crate::tui::places::{Pane, View};
use crate::tui::restore::restore;
use crate::tui::runs::{Beat, Errand};
use crate::tui::steps::{self, Steps};
use crate::tui::widgets::{Editor, Typing};

const KEYS: Keymap<Workbench> = Keymap {
    title: "Workbench",
    bindings: &[
        Binding::<Workbench>::new(&[Esc], "Stop the computation", |_, desk| {
            desk.send(Message::Stop)
        })
        .hint("stop")
        .when(|bench, desk| {
            bench.focus == Pane::Loop
                && !bench.zoomed
                && (bench.input.is_waiting()
                    || !bench.activities().is_empty()
                    || desk.runs.is_working())
        }),
        Binding::<Workbench>::new(&[Esc], "Back to the loop", Workbench::show_loop)
            .hint("back")
            .when(|bench, _| bench.focus != Pane::Loop || bench.zoomed),
        Binding::new(&[Char('f')], "Type a new f", Workbench::begin_new_f).hint("new f"),
        Binding::<Workbench>::new(&[Char('e')], "Edit f", |bench, desk| bench.focus(desk, Pane::F))
            .hint("edit f"),
        Binding::<Workbench>::new(
            &[Char('r')],
            "Run again, with the settings as they are now",
            Workbench::submit,
        )
        .hint("run again")
        .when(|bench, _| !bench.input.f.text().is_empty()),
        Binding::<Workbench>::new(
            &[Char('z')],
            "Let the focused pane fill the window, or shrink it again",
            |bench, _| {
                bench.zoomed = !bench.zoomed;
            },
        )
        .hint("zoom"),
        Binding::pair(&[BackTab, Tab], "Previous pane, next pane", Workbench::next_pane),
        Binding::<Workbench>::new(&[Char('p')], "Edit the point", |bench, desk| {
            bench.focus(desk, Pane::Point)
        })
        .hint("point"),
        Binding::new(&[Char('s')], "Settings", |bench, desk| bench.focus(desk, Pane::Settings)),
        Binding::new(
            &[Char('g')],
            "Graphs: the real curve and the Newton polygon",
            |bench, desk| {
                bench.focus(desk, Pane::Plots);
            },
        ),
        Binding::<Workbench>::new(
            &[Char('b')],
            "Watch the standard basis being built",
            |bench, desk| bench.watch_basis(desk, false),
        )
        .when(|_, desk| desk.runs.current().is_some()),
        Binding::<Workbench>::new(
            &[Char('B')],
            "Watch GB-a and GB-b side by side",
            |bench, desk| bench.watch_basis(desk, true),
        )
        .when(|_, desk| desk.runs.current().is_some()),
        Binding::new(&[Char('S')], "The scenes of your own tour", |bench, desk| {
            bench.focus(desk, Pane::Scenes)
        }),
        Binding::new(&[Char('c')], "Compare the times of GB-a and GB-b", |bench, desk| {
            bench.focus(desk, Pane::Comparison);
        }),
        Binding::new(&[Char('t')], "Strata: where each local b-function holds", |bench, desk| {
            bench.focus(desk, Pane::Findings);
        }),
        Binding::new(
            &[Char('a')],
            "Ask for the spectrum, multiplier ideals, one root and more; see findings",
            Workbench::show_findings,
        ),
        Binding::new(&[Char('P')], "The singular points of f", |bench, desk| {
            bench.focus(desk, Pane::Points)
        }),
        Binding::<Workbench>::new(
            &[Char('m')],
            "Meaning: the roots beside the spectrum, the jumping numbers and the monodromy",
            |bench, desk| bench.focus(desk, Pane::Meaning),
        )
        .hint("meaning")
        .when(|bench, desk| bench.focus != Pane::Meaning && desk.runs.current().is_some()),
        Binding::new(&[Char('h')], "Earlier runs", |bench, desk| bench.focus(desk, Pane::Runs)),
        Binding::new(&[Char('n')], "The session's notes", |bench, desk| {
            bench.focus(desk, Pane::Notes)
        }),
        Binding::<Workbench>::new(&[Char('y')], "Copy b(s) as plain text", |_, desk| {
            desk.send(Message::CopyB(Style::Plain));
        })
        .hint("copy b")
        .when(|_, desk| result::is_shown(desk)),
        Binding::<Workbench>::new(&[Char('Y')], "Copy b(s) as LaTeX", |_, desk| {
            desk.send(Message::CopyB(Style::Latex))
        })
        .when(|_, desk| result::is_shown(desk)),
        Binding::<Workbench>::new(
            &[Char('G')],
            "Find the global b-function, however long it takes",
            |_, desk| {
                desk.pursue(Errand::GLOBAL);
            },
        )
        .when(|_, desk| desk.runs.current().is_some_and(|entry| entry.lacks(Errand::GLOBAL))),
        restore(),
        Binding::<Workbench>::new(
            &[Char('l')],
            "Run the loop on a shorter f with the same b(s)",
            Workbench::take_shorter,
        )
        .when(|bench, desk| bench.result.shorter.offer(desk).is_some()),
        Binding::<Workbench>::new(&[Char('v')], "Prove or refute an unproved b(s)", |_, desk| {
            desk.pursue(Errand::QuickAnswer);
        })
        .hint("prove")
        .when(|_, desk| {
            desk.runs.current().is_some_and(|entry| entry.run.is_unproved() && !entry.is_proving())
        }),
        Binding::<Workbench>::new(
            &[Char('v')],
            "Check afresh a result that was read from a file",
            |_, desk| {
                desk.pursue(Errand::Check);
            },
        )
        .hint("check")
        .when(|_, desk| desk.runs.current().is_some_and(|entry| entry.lacks(Errand::Check))),
    ],
};

#[derive(Default)]
pub struct Workbench {
    pub(super) focus: Pane,
    /// Whether the focused pane fills the view.
    pub(super) zoomed: bool,
    pub input: Input,
    pub settings: Settings,
    pub notes: Notes,
    loop_table: LoopTable,
    pub(super) result: ResultPane,
    plots: Plots,
    meaning: Meaning,
    run_list: RunList,
    comparison: ComparisonPane,
    pub(super) findings: FindingsPane,
    scenes: SceneList,
    points: PointList,
    pub(super) algebraic: Option<AlgebraicPage>,
    pub(super) list: Option<ListPage>,
    /// A row of the loop, once it is opened.
    pub(super) steps: Steps,
    pub(super) construction: Option<Construction>,
}

impl Workbench {
    pub fn sections() -> Vec<Section> {
        vec![
            input::KEYS.section(),
            loop_table::KEYS.section(),
            settings::KEYS.section(),
            plots::KEYS.section(),
            meaning::KEYS.section(),
            run_list::KEYS.section(),
            notes::KEYS.section(),
            findings::KEYS.section(),
            point_list::KEYS.section(),
            algebraic_page::KEYS.section(),
            list_page::KEYS.section(),
            scene_list::KEYS.section(),
            steps::KEYS.section(),
            construction::KEYS.section(),
            ResultPane::READING_KEYS.section(),
            KEYS.section(),
        ]
    }

    /// What is framed as this pane. The fields of f and the point stand above the loop.
    pub(super) fn panel(&self, pane: Pane) -> &dyn Panel {
        match pane {
            Pane::F | Pane::Point | Pane::Loop => &self.loop_table,
            Pane::Result => &self.result,
            Pane::Settings => &self.settings,
            Pane::Plots => &self.plots,
            Pane::Meaning => &self.meaning,
            Pane::Runs => &self.run_list,
            Pane::Notes => &self.notes,
            Pane::Comparison => &self.comparison,
            Pane::Findings => &self.findings,
            Pane::Scenes => &self.scenes,
            Pane::Points => &self.points,
        }
    }

    pub(super) fn is_at_input(&self) -> bool {
        matches!(self.focus, Pane::F | Pane::Point)
    }

    fn focused(&self) -> &dyn Component {
        self.opened().unwrap_or(if self.is_at_input() {
            &self.input
        } else {
            self.panel(self.focus)
        })
    }

    /// Moves the focus, and starts what the pane is there to show.
    pub fn focus(&mut self, desk: &mut Desk, pane: Pane) {
        self.focus = pane;
        discard((std::mem::take(&mut self.steps), self.construction.take()));
        // The panes show the current run, and so the fields above them must not name another point.
        if self.algebraic.take().is_some() && !self.is_at_input() {
            self.reopen(desk, desk.runs.selected);
        }
        self.list = None;
        self.points.leave();
        match pane {
            Pane::F | Pane::Point => {
                (self.zoomed, self.input.is_on_point) = (false, pane == Pane::Point)
            }
            Pane::Comparison => desk.compare(),
            Pane::Points => self.points.survey.ask(desk),
            Pane::Findings => self.findings.ask_for_strata(desk),
            _ => {}
        }
    }

    /// Goes to the findings without asking anything.
    pub fn show_findings(&mut self, desk: &mut Desk) {
        self.focus = Pane::Findings;
        self.findings.turn_to_saved(desk);
    }

    pub fn pan(&mut self, desk: &mut Desk, place: [f64; 2]) {
        self.plots.pan_to(desk, place);
        self.focus(desk, Pane::Plots);
    }

    pub fn show_loop(&mut self, desk: &mut Desk) {
        self.zoomed = false;
        self.focus(desk, Pane::Loop);
    }

    pub fn open_beat(&mut self, desk: &mut Desk) {
        let Some(entry) = desk.runs.current_mut() else { return };
        entry.playback.pause();
        match entry.playback.selected {
            Beat::Annihilator => desk.send(Message::GoTo(View::Operators)),
            Beat::Basis => self.watch_basis(desk, false),
            Beat::Step(index) => {
                let opening =
                    opened_row::opening(entry.run.clone(), index, entry.typesetter(desk.theme));
                self.steps.open(desk, opening);
            }
        }
    }

    fn watch_basis(&mut self, desk: &mut Desk, shows_both: bool) {
        self.construction =
            desk.runs.current().map(|entry| Construction::new(&entry.run, shows_both));
    }

    /// Brings up what a scene is about.
    pub fn present(&mut self, desk: &mut Desk, show: Show) {
        self.show_loop(desk);
        match (show, Pane::SHOWS.iter().find(|&&(_, own)| own == show)) {
            (Show::Mora | Show::Lazard | Show::BothStrategies, _) => self.watch_basis(desk, false),
            (Show::Question, _) => self.focus = Pane::Findings,
            (_, Some(&(pane, _))) => self.focus(desk, pane),
            _ => {}
        }
    }

    /// Focuses the pane that has this table of keys; false if none has.
    pub fn turn_to_keys(&mut self, desk: &mut Desk, title: &str) -> bool {
        let has_keys =
            |&pane: &Pane| self.panel(pane).offers(desk).iter().any(|offer| offer.title == title);
        let others = Pane::SHOWS.map(|(pane, _)| pane);
        let pane = match title {
            _ if title == KEYS.title => Some(Pane::Loop),
            _ if title == input::KEYS.title => Some(Pane::F),
            _ => [Pane::Loop, Pane::Scenes].into_iter().chain(others).find(has_keys),
        };
        if let Some(pane) = pane {
            self.show_loop(desk);
            self.focus = pane;
        }
        pane.is_some()
    }

    /// What Enter has opened over the panes.
    fn opened(&self) -> Option<&dyn Component> {
        if let Some(page) = &self.algebraic {
            return Some(page);
        } else if let Some(page) = &self.list {
            return Some(page);
        }
        match &self.construction {
            Some(construction) => Some(construction),
            None => self.steps.is_open().then_some(&self.steps),
        }
    }

    fn focused_mut(&mut self) -> Option<&mut dyn Component> {
        let focused = (self.focused() as &dyn Any).type_id();
        self.parts().into_iter().find(|part| (&**part as &dyn Any).type_id() == focused)
    }

    fn next_pane(&mut self, desk: &mut Desk, way: Way) {
        let from = Some(self.focus).filter(|pane| Pane::RING.contains(pane));
        self.focus(desk, way.cycled(from.unwrap_or(Pane::Loop), &Pane::RING));
    }

    pub fn begin_new_f(&mut self, desk: &mut Desk) {
        self.input.set("", "");
        self.focus(desk, Pane::F);
    }

    pub fn resume_draft(&mut self, desk: &mut Desk, draft: &Draft) {
        self.input.set(&draft.f, &draft.point);
        self.focus(desk, Pane::F);
    }

    /// Runs f as if it had been typed.
    pub fn run_text(&mut self, desk: &mut Desk, f: &str, point: &str) {
        self.input.set(f, point);
        self.submit(desk);
    }

    pub fn submit(&mut self, desk: &mut Desk) {
        self.input.submit(desk);
        self.start_submitted(desk);
    }

    /// Starts the run once f has been read. A mistake gets the focus instead.
    fn start_submitted(&mut self, desk: &mut Desk) {
        self.input.refresh(desk);
        let run = match self.input.take_submitted() {
            Some(Ok(Typed::Run(run))) => *run,
            Some(Ok(Typed::List(typed))) => {
                self.focus(desk, Pane::F);
                self.list = Some(ListPage::new(typed, desk.theme));
                return self.input.history.push(self.input.f.text().to_owned().trim());
            }
            Some(Err(field)) => return self.focus(desk, field),
            None => return,
        };
        if let Some(equations) = self.input.equations() {
            let back = if self.focus == Pane::Points { Pane::Points } else { Pane::Loop };
            self.algebraic = Some(AlgebraicPage::open(desk, run, equations, back));
            return self.input.history.push(self.input.f.text().to_owned().trim());
        }
        let is_at_settings = self.focus == Pane::Settings;
        let Some(options) = self.settings.options_for(desk, &run.names, is_at_settings) else {
            return self.focus(desk, Pane::Settings);
        };
        if desk.tour.is_none() {
            self.input.history.push(&run.typed);
        }
        desk.start(Run { options, ..run });
        self.focus(desk, Pane::Loop);
    }

    /// Makes a run the current one, with its f, its point and its settings back in their fields.
    pub fn reopen(&mut self, desk: &mut Desk, index: usize) {
        if index != desk.runs.selected
            && let Some(entry) = desk.runs.current_mut()
        {
            entry.play_out();
        }
        let Some(run) = desk.runs.entries.get(index).map(|entry| &entry.run) else { return };
        let point = write_point(&run.point, &run.names);
        self.input.set(&run.typed, if point == "origin" { "" } else { &point });
        self.settings = Settings::of(&run.options, &run.names);
        desk.runs.selected = index;
    }

    pub fn remove_run(&mut self, desk: &mut Desk) {
        let id = desk.runs.current().map(|entry| entry.id);
        desk.runs.retain(|entry| Some(entry.id) != id);
        self.reopen(desk, desk.runs.selected);
    }

    /// Runs g = Σ yᵢ·fᵢ for the list that is open.
    pub fn watch_ideal(&mut self, desk: &mut Desk) {
        let Some((g, point)) = self.list.take().map(|page| page.hypersurface()) else { return };
        self.run_text(desk, &g.text(), &point);
    }

    /// Runs the shorter f at the origin, with the settings of the present run.
    fn take_shorter(&mut self, desk: &mut Desk) {
        let Some(shorter) = self.result.shorter.offer(desk).cloned() else { return };
        self.input.shelve_draft(desk);
        self.reopen(desk, desk.runs.selected);
        self.run_text(desk, &shorter.f, "");
        if desk.notice.is_none() {
            desk.tell(format!(
                "This f has the local b-function of the last: {}.",
                shorter.theorems
            ));
        }
    }

    /// When it will next change by itself.
    pub fn deadline(&self, desk: &Desk) -> Option<Instant> {
        self.construction.as_ref()?.deadline(desk)
    }
}

impl Component for Workbench {
    fn offers(&self, desk: &Desk) -> Vec<Offer> {
        let own = self.opened().is_none().then(|| KEYS.offers(self, desk));
        self.focused().offers(desk).into_iter().chain(own.into_iter().flatten()).collect()
    }

    fn activities(&self) -> Vec<Activity> {
        self.opened()
            .into_iter()
            .chain([&self.findings as &dyn Component, &self.points, &self.meaning])
            .flat_map(Component::activities)
            .collect()
    }

    fn stop(&mut self) {
        self.input.stop_waiting();
        self.parts().into_iter().for_each(Component::stop);
    }

    fn frame(&self, desk: &Desk, framing: &mut Framing) {
        let pane = Pane::SHOWS.iter().find(|&&(pane, _)| pane == self.focus);
        if let Some(&(_, show)) = pane.filter(|_| self.opened().is_none()) {
            (framing.show, framing.rows) = (show, Vec::new());
        }
        framing.zoomed = self.zoomed;
        self.focused().frame(desk, framing);
        if self.steps.is_open() {
            framing.rows.extend(self.steps.rows());
            framing.scroll = self.steps.scroll();
        }
    }

    fn steer(&mut self, desk: &mut Desk, framing: &Framing) {
        self.zoomed = framing.zoomed;
        if let (Show::Loop, [beat, rows @ ..]) = (framing.show, &framing.rows[..])
            && !rows.is_empty()
        {
            let is_ready = desk.runs.current().is_some_and(|entry| {
                let selected = entry.playback.selected;
                selected.step().is_some()
                    && (selected.index() == *beat || !entry.is_pursuing(Errand::Answer))
            });
            if is_ready && !self.steps.is_open() {
                self.open_beat(desk);
            }
            return self.steps.follow(desk, rows, framing.scroll);
        }
        if let Some(part) = self.focused_mut() {
            part.steer(desk, framing);
        }
    }

    fn refresh(&mut self, desk: &mut Desk) {
        self.start_submitted(desk);
        self.meaning.is_open = self.focus == Pane::Meaning;
        self.parts().into_iter().for_each(|part| part.refresh(desk));
        if self.focus == Pane::Points && !self.points.survey.is_asked {
            self.points.survey.ask(desk);
        }
        self.result.elsewhere = self.points.survey.offer(desk);
        self.plots.marks = self.points.survey.real_points();
        self.settings.names = self.input.names().cloned();
    }

    fn typing(&self) -> Option<Typing> {
        self.focused().typing()
    }

    fn editor(&mut self) -> Option<&mut Editor> {
        self.focused_mut()?.editor()
    }

    fn parts(&mut self) -> Vec<&mut dyn Component> {
        let Self {
            focus: _,
            zoomed: _,
            input,
            settings,
            notes,
            loop_table,
            result,
            plots,
            meaning,
            run_list,
            comparison,
            findings,
            scenes,
            points,
            algebraic,
            list,
            steps,
            construction,
        } = self;
        let mut parts: Vec<&mut dyn Component> = vec![
            input, settings, notes, loop_table, result, plots, meaning, run_list, comparison,
            findings, scenes, points, steps,
        ];
        parts.extend(algebraic.as_mut().map(|page| page as _));
        parts.extend(list.as_mut().map(|page| page as _));
        parts.extend(construction.as_mut().map(|construction| construction as _));
        parts
    }
}

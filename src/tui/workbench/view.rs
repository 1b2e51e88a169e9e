//! The state of the view: its panes, the focus, and what takes more than one pane.

use std::any::Any;

use super::comparison::ComparisonPane;
use super::findings::{self, FindingsPane};
use super::input::{self, Input};
use super::loop_table::{self, LoopTable};
use super::notes::{self, Notes};
use super::panel::{Panel, Scrolling};
use super::plots::{self, Plots};
use super::result::{self, ResultPane};
use super::run_list::{self, RunList};
use super::settings::{self, Settings};
use crate::notation::{Style, write_point};
use crate::session::{Draft, Run};
use crate::tui::component::{Binding, Component, Keymap, Offer, Section};
use crate::tui::desk::Desk;
use crate::tui::keys::Key::{BackTab, Char, Esc, Tab};
use crate::tui::keys::Way;
use crate::tui::message::Message;
use crate::tui::places::Pane;
use crate::tui::restore::restore;
use crate::tui::runs::Errand;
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
                && (bench.is_working() || desk.runs.is_working())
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
        Binding::new(&[Char('c')], "Compare GB-a, GB-b and Oaku's method", |bench, desk| {
            bench.focus(desk, Pane::Comparison);
        }),
        Binding::new(&[Char('t')], "Strata: where each local b-function holds", |bench, desk| {
            bench.focus(desk, Pane::Findings);
        }),
        Binding::new(
            &[Char('a')],
            "Ask other questions about f, and see the session's findings",
            Workbench::show_findings,
        ),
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
    run_list: RunList,
    comparison: ComparisonPane,
    pub(super) findings: FindingsPane,
}

impl Workbench {
    pub fn sections() -> Vec<Section> {
        vec![
            input::KEYS.section(),
            loop_table::KEYS.section(),
            settings::KEYS.section(),
            plots::KEYS.section(),
            run_list::KEYS.section(),
            notes::KEYS.section(),
            findings::KEYS.section(),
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
            Pane::Runs => &self.run_list,
            Pane::Notes => &self.notes,
            Pane::Comparison => &self.comparison,
            Pane::Findings => &self.findings,
        }
    }

    pub(super) fn is_at_input(&self) -> bool {
        matches!(self.focus, Pane::F | Pane::Point)
    }

    fn focused(&self) -> &dyn Component {
        if self.is_at_input() { &self.input } else { self.panel(self.focus) }
    }

    /// Moves the focus, and starts what the pane is there to show.
    pub fn focus(&mut self, desk: &mut Desk, pane: Pane) {
        self.focus = pane;
        match pane {
            Pane::F | Pane::Point => {
                (self.zoomed, self.input.is_on_point) = (false, pane == Pane::Point)
            }
            Pane::Comparison => desk.compare(),
            Pane::Findings => self.findings.ask_for_strata(desk),
            _ => {}
        }
    }

    /// Goes to the findings without asking anything.
    pub fn show_findings(&mut self, desk: &mut Desk) {
        self.focus = Pane::Findings;
        self.findings.turn_to_saved(desk);
    }

    pub fn show_loop(&mut self, desk: &mut Desk) {
        self.zoomed = false;
        self.focus(desk, Pane::Loop);
    }

    /// Scrolls to the end of the page beside the loop.
    pub fn show_verdict(&mut self) {
        self.loop_table.scroll().all_the_way(Way::Forward);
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
            Some(Ok(run)) => run,
            Some(Err(field)) => return self.focus(desk, field),
            None => return,
        };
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

    /// Whether it has work of its own that the user may want to stop.
    pub fn is_working(&self) -> bool {
        self.input.is_waiting() || self.findings.is_checking()
    }

    pub fn stop(&mut self) {
        self.input.stop_waiting();
        self.findings.stop();
    }
}

impl Component for Workbench {
    fn offers(&self, desk: &Desk) -> Vec<Offer> {
        self.focused().offers(desk).into_iter().chain(KEYS.offers(self, desk)).collect()
    }

    fn refresh(&mut self, desk: &mut Desk) {
        self.start_submitted(desk);
        self.parts().into_iter().for_each(|part| part.refresh(desk));
        self.settings.names = self.input.names().cloned();
    }

    fn typing(&self) -> Option<Typing> {
        self.focused().typing()
    }

    fn editor(&mut self) -> Option<&mut Editor> {
        let focused = (self.focused() as &dyn Any).type_id();
        let mut parts = self.parts().into_iter();
        parts.find(|part| (&**part as &dyn Any).type_id() == focused)?.editor()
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
            run_list,
            comparison,
            findings,
        } = self;
        vec![input, settings, notes, loop_table, result, plots, run_list, comparison, findings]
    }
}

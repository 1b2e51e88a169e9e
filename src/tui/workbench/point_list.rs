//! The singular points of the current f, and its singular sets of higher dimension.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::Rect;

use super::panel::{Panel, Place};
use super::survey::{Spot, Survey};
use crate::bfunction::Stratum;
use crate::error::{Error, Result};
use crate::notation::{write_equations, write_point};
use crate::question::job::Job;
use crate::session::{Framing, Run};
use crate::tui::background::PATIENCE;
use crate::tui::component::{Activity, Binding, Component, Keymap, Offer, Reacting};
use crate::tui::desk::Desk;
use crate::tui::keys::Key::{Char, Down, End, Enter, Home, PageDown, PageUp, Up};
use crate::tui::keys::Way;
use crate::tui::message::Message;
use crate::tui::widgets::{Document, List, Row, Screen, Scroll, Tone, below, bottom_edge};

pub const KEYS: Keymap<PointList> = Keymap {
    title: "Workbench: singular points",
    bindings: &[
        Binding::new(&[Enter], "Run at this point, or at a point of this stratum", PointList::run)
            .hint("run there")
            .when(has_rows),
        Binding::<PointList>::pair(
            &[Up, Down, Char('k'), Char('j')],
            "The row above or below",
            |list, _, way| list.move_by(way, 1),
        )
        .hint("choose")
        .when(has_rows),
        Binding::<PointList>::pair(&[PageUp, PageDown], "Move by a page", |list, _, way| {
            list.move_by(way, list.scroll.page())
        })
        .when(has_rows),
        Binding::<PointList>::pair(&[Home, End], "The first row, the last", |list, _, way| {
            list.move_by(way, usize::MAX)
        })
        .when(has_rows),
        Binding::<PointList>::new(&[Char('g')], "Pan the graph to this point", |list, desk| {
            list.on_graph().into_iter().for_each(|place| desk.send(Message::Pan(place)));
        })
        .hint("on the graph")
        .when(|list, _| list.on_graph().is_some()),
    ],
};

#[derive(Default)]
pub struct PointList {
    pub survey: Survey,
    selected: usize,
    scroll: Scroll,
    /// f as it was typed, and the search for a point of a stratum.
    sample: Option<(String, Job<String>)>,
}

fn has_rows(list: &PointList, _: &Desk) -> bool {
    !list.survey.spots().is_empty()
}

/// A point of the stratum, as it would be typed.
fn sample(stratum: &Stratum, run: &Run, control: &crate::Control) -> Result<String> {
    let point = stratum.sample(run.names.dimension(), control)?;
    let point = point.ok_or(Error::invalid("it has none with small coordinates"))?;
    Ok(match point.rational() {
        Some(coordinates) => write_point(&coordinates, &run.names),
        None => write_equations(&point.equations, &run.names),
    })
}

impl PointList {
    fn chosen(&self) -> Option<&Spot> {
        self.survey.spots().get(self.selected)
    }

    fn on_graph(&self) -> Option<[f64; 2]> {
        self.chosen()?.real.first()?[..].try_into().ok()
    }

    fn move_by(&mut self, way: Way, distance: usize) {
        self.selected = way.moved(self.selected, distance, self.survey.spots().len());
    }

    fn run(&mut self, desk: &mut Desk) {
        let Some((spot, entry)) = self.chosen().zip(desk.runs.current()) else { return };
        let run = entry.run.clone();
        match spot.target.clone() {
            Ok(point) => desk.send(Message::Run(run.typed.clone(), point)),
            Err(stratum) => {
                let typed = run.typed.clone();
                self.sample = Some((
                    typed,
                    desk.workers.watch(move |work| sample(&stratum, &run, work.control)),
                ));
                self.collect_sample(desk, PATIENCE);
            }
        }
    }

    fn collect_sample(&mut self, desk: &mut Desk, patience: std::time::Duration) {
        let Some(outcome) = self.sample.as_ref().and_then(|(_, job)| job.wait(patience)) else {
            return;
        };
        match (self.sample.take(), outcome) {
            (Some((f, _)), Ok(point)) => desk.send(Message::Run(f, point)),
            (_, Err(error)) => {
                desk.warn(format!("No point of the stratum was found: {}.", desk.explain(&error)))
            }
            _ => {}
        }
    }

    /// Forgets what Enter has asked for, once the pane is left.
    pub fn leave(&mut self) {
        self.sample = None;
    }
}

impl Component for PointList {
    fn offers(&self, desk: &Desk) -> Vec<Offer> {
        KEYS.offers(self, desk)
    }

    fn refresh(&mut self, desk: &mut Desk) {
        if self.survey.refresh(desk) {
            (self.selected, self.sample) = (0, None);
        }
        self.collect_sample(desk, std::time::Duration::ZERO);
    }

    fn activities(&self) -> Vec<Activity> {
        let sample = self.sample.iter().map(|(_, job)| Activity::of("A point of the stratum", job));
        self.survey.activity().into_iter().chain(sample).collect()
    }

    fn stop(&mut self) {
        self.survey.stop();
        self.sample = None;
    }

    fn frame(&self, _: &Desk, framing: &mut Framing) {
        framing.rows = vec![self.selected];
    }

    fn steer(&mut self, _: &mut Desk, framing: &Framing) {
        self.selected = framing.rows.first().copied().unwrap_or(0);
        self.move_by(Way::Back, 0);
    }
}

impl Panel for PointList {
    fn draw(&self, desk: &Desk, screen: &mut Screen, Place { frame, inside, .. }: Place) {
        let (spots, (tone, state)) = (self.survey.spots(), self.survey.state(desk));
        if spots.is_empty() {
            return Document::of(desk.theme, tone, &state).draw(screen, inside);
        }
        screen.put_right(bottom_edge(frame), tone, &format!(" {state} "));
        let needed = u16::try_from(spots.len() + 1).unwrap_or(u16::MAX);
        let area = Rect {
            height: needed.min((inside.height * 3 / 5).max(2)).min(inside.height),
            ..inside
        };
        let list = List {
            columns: &[
                ("where", Fill(2)),
                ("points", Length(6)),
                ("Milnor", Length(6)),
                ("b(s)", Fill(3)),
            ],
            count: spots.len(),
            selected: Some(self.selected),
            scroll: &self.scroll,
            select: Self::on_select(|list, _, index| list.selected = index),
        };
        list.draw(screen, area, |index| {
            Row::Cells(spots[index].cells.iter().map(|cell| (Tone::Plain, cell.clone())).collect())
        });
        screen.react(area, Self::on_wheel(|list, _, way| list.move_by(way, 1)));
        if let Some(spot) = self.chosen() {
            spot.page.draw(screen, below(inside, area.height + 1));
        }
    }
}

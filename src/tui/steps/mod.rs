//! Tables of steps, each with a page. Enter opens a step as a table of its own, and Esc returns.

pub mod mora;
pub mod operator;
pub mod series;
mod walkthrough;

use std::time::Duration;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

pub use walkthrough::{Opening, Problem, Station, Walkthrough};

use super::background::{Derived, discard};
use super::component::{Activity, Binding, Component, Keymap, Offer, Reacting};
use super::desk::Desk;
use super::keys::Key::{Char, Down, End, Enter, Esc, Home, Left, PageDown, PageUp, Right, Up};
use super::keys::Way;
use super::widgets::{Document, Hotspot, List, Row, Screen, Scroll, Tone, bottom_edge, top_edge};

pub const KEYS: Keymap<Steps> = Keymap {
    title: "The steps of a division, or of a row of the loop",
    bindings: &[
        Binding::<Steps>::pair(
            &[Left, Right, Up, Down, Char('k'), Char('j')],
            "Step back, step forward",
            |steps, _, way| steps.move_by(way, 1),
        )
        .hint("step")
        .when(|steps, _| steps.station().is_some()),
        Binding::new(&[Enter], "Open the step", Steps::open_chosen)
            .hint("open")
            .when(|steps, _| steps.station().is_some_and(|row| row.opening.is_some())),
        Binding::<Steps>::new(&[Esc], "Return from what was opened", |steps, _| {
            discard(steps.levels.pop());
        })
        .hint("back")
        .when(|steps, _| steps.levels.len() > usize::from(steps.keeps_first)),
        Binding::<Steps>::pair(&[Home, End], "First step, last step", |steps, _, way| {
            steps.move_by(way, usize::MAX);
        })
        .when(|steps, _| steps.station().is_some()),
        Binding::<Steps>::pair(
            &[PageUp, PageDown, Char('K'), Char('J')],
            "Scroll the step's page",
            |steps, _, way| steps.with_level(|level| level.page.by_page(way)),
        )
        .hint("scroll")
        .when(|steps, _| steps.station().is_some()),
    ],
};

#[derive(Default)]
pub struct Steps {
    /// The one on show is last.
    levels: Vec<Level>,
    /// Whether Esc leaves the first level open.
    keeps_first: bool,
}

#[derive(Default)]
struct Level {
    about: String,
    walkthrough: Derived<(), Walkthrough>,
    /// Anything past the last row means that one, and `None` the walkthrough's own choice.
    row: Option<usize>,
    table: Scroll,
    page: Scroll,
}

impl Level {
    fn chosen(&self) -> Option<(&Walkthrough, usize)> {
        let walkthrough = self.walkthrough.value()?;
        Some((walkthrough, self.row.unwrap_or(walkthrough.first).min(walkthrough.rows.len() - 1)))
    }
}

impl Steps {
    /// Steps that stay open.
    pub fn of(desk: &Desk, opening: Opening) -> Self {
        let mut steps = Self { keeps_first: true, ..Self::default() };
        steps.open(desk, opening);
        steps
    }

    pub fn open(&mut self, desk: &Desk, Opening { about, write }: Opening) {
        let mut level = Level { about, ..Level::default() };
        level.walkthrough.follow((), |_| desk.workers.watch(move |work| write(work)));
        self.levels.push(level);
    }

    pub fn is_open(&self) -> bool {
        !self.levels.is_empty()
    }

    /// The chosen row of each level.
    pub fn rows(&self) -> impl Iterator<Item = usize> {
        self.levels.iter().map(|level| level.chosen().map_or(0, |(_, row)| row))
    }

    pub fn scroll(&self) -> usize {
        self.levels.last().map_or(0, |level| level.page.top())
    }

    /// Chooses these rows, and opens each but the last once its table is there.
    pub fn follow(&mut self, desk: &mut Desk, rows: &[usize], scroll: usize) {
        self.levels.iter_mut().zip(rows).for_each(|(level, &row)| level.row = Some(row));
        if self.levels.len() < rows.len() {
            let depth = self.levels.len();
            self.open_chosen(desk);
            if self.levels.len() > depth {
                self.follow(desk, rows, scroll);
            }
        }
        self.with_level(|level| level.page.to(scroll));
    }

    fn station(&self) -> Option<&Station> {
        self.levels.last()?.chosen().map(|(walkthrough, row)| &walkthrough.rows[row])
    }

    fn open_chosen(&mut self, desk: &mut Desk) {
        if let Some(opening) = self.station().and_then(|row| row.opening.clone()) {
            self.open(desk, opening);
        }
    }

    fn with_level(&mut self, change: impl FnOnce(&mut Level)) {
        self.levels.last_mut().map(change);
    }

    fn move_by(&mut self, way: Way, distance: usize) {
        self.with_level(|level| {
            level.row = level.chosen().map(|(all, row)| way.moved(row, distance, all.rows.len()));
            level.page.to(0);
        });
    }

    pub fn draw(&self, desk: &Desk, screen: &mut Screen, area: Rect, focused: bool) {
        let Some(level) = self.levels.last() else { return };
        let Some((walkthrough, selected)) = level.chosen() else {
            let text = match level.walkthrough.outcome() {
                Some(Err(error)) => Document::of(
                    desk.theme,
                    Tone::Bad,
                    &format!("✗ No result: {}.", desk.explain(error)),
                ),
                _ => {
                    Document::of(desk.theme, Tone::Faint, &format!("Working out {}…", level.about))
                }
            };
            let inside = screen.pane(area, "Steps", focused);
            return text.draw(screen, inside);
        };
        let wanted = walkthrough.rows.len().min(1_000) as u16 + 3;
        let height = wanted.min(area.height.saturating_sub(7).max(5)).min(area.height * 3 / 5);
        let [upper, lower] = Layout::vertical([Length(height), Fill(1)]).areas(area);
        let width = |share| if share == 0 { Length(5) } else { Fill(share) };
        let columns: Vec<_> =
            walkthrough.columns.iter().map(|&(head, share)| (head, width(share))).collect();
        let list = List {
            columns: &columns,
            count: walkthrough.rows.len(),
            selected: Some(selected),
            scroll: &level.table,
            select: Self::on_select(|steps, _, row| {
                steps.with_level(|level| level.row = Some(row))
            }),
        };
        let inside = screen.pane(upper, &walkthrough.title, focused);
        list.draw(screen, inside, |index| {
            Row::Cells(
                walkthrough.rows[index]
                    .cells
                    .iter()
                    .map(|cell| (Tone::Plain, cell.clone()))
                    .collect(),
            )
        });
        screen.react(upper, Self::on_wheel(|steps, _, way| steps.move_by(way, 1)));

        let station = &walkthrough.rows[selected];
        let inside = screen.pane(lower, &station.title, false);
        if walkthrough.is_approximate && selected > 0 {
            screen.put_right(top_edge(lower), Tone::Faint, " trusted ┊ tail ");
        }
        if let Some(opening) = station.opening.as_ref().filter(|_| desk.tour.is_none()) {
            let pieces =
                [(Tone::Accent, " Enter"), (Tone::Plain, &format!(" opens {} ", opening.about))];
            screen.button(bottom_edge(lower), &pieces, Hotspot::Key(Enter));
        }
        station.page.all().draw_scrolled(screen, inside, &level.page);
        screen.react(
            lower,
            Self::on_wheel(|steps, _, way| steps.with_level(|level| level.page.by_wheel(way))),
        );
    }
}

impl Component for Steps {
    fn offers(&self, desk: &Desk) -> Vec<Offer> {
        KEYS.offers(self, desk)
    }

    fn refresh(&mut self, _: &mut Desk) {
        self.with_level(|level| level.walkthrough.wait(Duration::ZERO));
    }

    fn activities(&self) -> Vec<Activity> {
        let level = self.levels.last();
        level
            .and_then(|level| Some(Activity::of(&level.about, level.walkthrough.job()?)))
            .into_iter()
            .collect()
    }

    fn stop(&mut self) {
        self.with_level(|level| level.walkthrough.stop());
    }
}

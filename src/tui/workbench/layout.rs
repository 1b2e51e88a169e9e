//! Where the panes go. Those without room of their own share the middle band, as its tabs.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect, Size};

use super::panel::Place;
use super::view::Workbench;
use super::{settings, stages};
use crate::tui::component::Reacting;
use crate::tui::desk::Desk;
use crate::tui::places::Pane;
use crate::tui::widgets::{Screen, Tone, below, row, top_edge};

/// From this size on there is a sidebar, and the graphs stand above the result.
const ROOMY: Size = Size::new(120, 32);
/// With a sidebar, the band keeps more rows than it has at 80×24: these for
/// the loop, and the next for another pane.
const LEAST_BAND: u16 = 15;
const FULL_BAND: u16 = 22;
const LEAST_PLOTS: u16 = 9;

/// The panes that can be in the band, with the keys that lead to them.
const TABS: [(Pane, &str, &str); 10] = [
    (Pane::Loop, "", "Loop"),
    (Pane::Settings, "s ", "Settings"),
    (Pane::Plots, "g ", "Graphs"),
    (Pane::Meaning, "m ", "Meaning"),
    (Pane::Comparison, "c ", "Compare"),
    (Pane::Findings, "t ", "Strata"),
    (Pane::Runs, "h ", "Runs"),
    (Pane::Notes, "n ", "Notes"),
    (Pane::Scenes, "S ", "Scenes"),
    (Pane::Points, "P ", "Points"),
];

impl Workbench {
    pub fn draw(&self, desk: &Desk, screen: &mut Screen, area: Rect) {
        if let Some(construction) = &self.construction {
            return construction.draw(desk, screen, area);
        }
        if let Some(page) = &self.algebraic {
            return page.draw(screen, area);
        }
        if let Some(page) = &self.list {
            return page.draw(screen, area);
        }
        match self.focus {
            _ if self.steps.is_open() => self.steps.draw(desk, screen, area, true),
            Pane::Result if self.zoomed => draw_pane(self, desk, screen, area, Pane::Result),
            _ if self.zoomed => draw_band(self, desk, screen, area, &[]),
            _ if area.width >= ROOMY.width && area.height >= ROOMY.height => {
                draw_roomy(self, desk, screen, area);
            }
            _ => draw_compact(self, desk, screen, area),
        }
    }
}

fn draw_input(bench: &Workbench, screen: &mut Screen, area: Rect) -> u16 {
    bench.input.draw(screen, area, bench.is_at_input(), &bench.settings.summary())
}

fn draw_compact(bench: &Workbench, desk: &Desk, screen: &mut Screen, area: Rect) {
    let rest = below(area, draw_input(bench, screen, area));
    stages::draw_line(desk, screen, row(rest, 0));
    let is_wanted = matches!(bench.focus, Pane::F | Pane::Point | Pane::Loop | Pane::Result)
        && desk.tour.is_none_or(|tour| tour.shows_result);
    let height =
        if is_wanted { bench.result.height(desk, rest.width).min(rest.height / 2) } else { 0 };
    let [band, foot] = Layout::vertical([Fill(1), Length(height)]).areas(below(rest, 1));
    draw_band(bench, desk, screen, band, &[]);
    if is_wanted {
        draw_pane(bench, desk, screen, foot, Pane::Result);
    }
}

fn draw_roomy(bench: &Workbench, desk: &Desk, screen: &mut Screen, area: Rect) {
    let [side, main] =
        Layout::horizontal([Length((area.width / 4).clamp(40, 52)), Fill(1)]).areas(area);
    let has_notes = area.height >= 46 || !bench.notes.editor.text().is_empty();
    let heights =
        [Length(settings::HEIGHT), Length(stages::height(desk)), Fill(1), Fill(has_notes.into())];
    let [top, middle, list, bottom] = Layout::vertical(heights).areas(side);
    let mut placed = vec![(Pane::Settings, top)];
    placed.extend(has_notes.then_some((Pane::Notes, bottom)));
    // The list needs the width of the band once it is in use.
    match bench.focus {
        Pane::Runs => stages::draw(desk, screen, middle.union(list)),
        _ => {
            stages::draw(desk, screen, middle);
            placed.push((Pane::Runs, list));
        }
    }

    let rest = below(main, draw_input(bench, screen, main));
    let is_in_band = |pane| {
        TABS.iter().any(|&(tab, ..)| tab == pane) && placed.iter().all(|&(other, _)| other != pane)
    };
    let shows_loop = bench.focus == Pane::Loop || !is_in_band(bench.focus);
    let most = if shows_loop { rest.height / 2 } else { rest.height.saturating_sub(FULL_BAND) };
    let answer = bench.result.height(desk, rest.width).min(most);
    let is_curve = desk.runs.current().is_some_and(|entry| entry.run.names.dimension() == 2);
    let spare = (rest.height - answer).saturating_sub(LEAST_BAND).min(rest.height * 2 / 5);
    let plots = if is_curve && shows_loop && spare >= LEAST_PLOTS { spare } else { 0 };
    let [band, graphs, foot] =
        Layout::vertical([Fill(1), Length(plots), Length(answer)]).areas(rest);
    placed.extend((answer > 2).then_some((Pane::Result, foot)));
    placed.extend((plots > 0).then_some((Pane::Plots, graphs)));

    draw_band(bench, desk, screen, band, &placed.iter().map(|&(pane, _)| pane).collect::<Vec<_>>());
    placed.into_iter().for_each(|(pane, area)| draw_pane(bench, desk, screen, area, pane));
}

/// Shows the focused pane, unless it is `elsewhere`, and else the loop.
fn draw_band(bench: &Workbench, desk: &Desk, screen: &mut Screen, area: Rect, elsewhere: &[Pane]) {
    let tabs = || TABS.into_iter().enumerate().filter(|(_, (pane, ..))| !elsewhere.contains(pane));
    let focus = bench.focus;
    let shown = if tabs().any(|(_, (pane, ..))| pane == focus) { focus } else { Pane::Loop };
    draw_pane(bench, desk, screen, area, shown);
    if desk.tour.is_some() {
        return;
    }
    let mut edge = top_edge(area);
    // Where the tabs would not all fit, they lose the space between them.
    let is_tight = edge.width < 84
        && (!desk.scenes.is_empty() || matches!(shown, Pane::Points | Pane::Meaning));
    for (index, (pane, key, name)) in tabs() {
        let number = match pane {
            Pane::Runs => desk.runs.entries.len(),
            // The last tab needs the room.
            Pane::Notes if is_tight && shown == Pane::Points => continue,
            Pane::Notes => bench.notes.editor.text().lines().count(),
            Pane::Meaning if pane != shown => continue,
            Pane::Scenes if desk.scenes.is_empty() && pane != shown => continue,
            Pane::Points if pane != shown => continue,
            _ => 0,
        };
        let name = if pane == shown { title(bench, pane) } else { name };
        // One run is the one on show, and so no news.
        let least_told = if pane == Pane::Runs { 2 } else { 1 };
        let name = if number >= least_told { format!("{name} ({number})") } else { name.into() };
        let (title, gap) = (format!("▸{name}"), (Tone::Plain, " "));
        let pieces: &[_] = match pane == shown {
            true => &[gap, (Tone::Selected, &title), gap],
            false => &[gap, (Tone::Accent, key), (Tone::Plain, &name), gap],
        };
        let pieces = &pieces[usize::from(is_tight && index > 0)..];
        edge = screen.button(
            edge,
            pieces,
            Workbench::on_click(|bench, desk, index| bench.focus(desk, TABS[index].0), index),
        );
    }
}

fn title(bench: &Workbench, pane: Pane) -> &'static str {
    if pane == Pane::Findings && !bench.findings.shows_strata() {
        return "Ask";
    }
    TABS.iter().find(|(tab, ..)| *tab == pane).map_or("Result", |(.., name)| name)
}

fn draw_pane(bench: &Workbench, desk: &Desk, screen: &mut Screen, area: Rect, pane: Pane) {
    let inside = screen.pane(area, title(bench, pane), bench.focus == pane);
    if let Some(index) = Pane::RING.iter().position(|&member| member == pane) {
        screen.react(
            area,
            Workbench::on_click(|bench, desk, index| bench.focus(desk, Pane::RING[index]), index),
        );
    }
    let place = Place { frame: area, inside, focused: bench.focus == pane };
    bench.panel(pane).draw(desk, screen, place);
}

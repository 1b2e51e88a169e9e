//! Where the panes go. Those without room of their own share the middle band, as its tabs.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect, Size};

use super::{
    Pane, comparison, input, loop_table, notes, plots, result, run_list, settings, stages, strata,
};
use crate::tui::app::App;
use crate::tui::widgets::{Hotspot, Screen, Tone, below, row, top_edge};

/// From this size on there is a sidebar, and the graphs stand beside the result.
const ROOMY: Size = Size::new(120, 32);

/// The panes that can be in the band, with the keys that lead to them.
const TABS: [(Pane, &str, &str); 7] = [
    (Pane::Loop, "", "Loop"),
    (Pane::Settings, "s ", "Settings"),
    (Pane::Plots, "g ", "Graphs"),
    (Pane::Comparison, "c ", "Compare"),
    (Pane::Strata, "t ", "Strata"),
    (Pane::Runs, "h ", "Runs"),
    (Pane::Notes, "n ", "Notes"),
];

pub fn draw(app: &App, screen: &mut Screen, area: Rect) {
    match app.workbench.focus {
        Pane::Result if app.workbench.zoomed => draw_pane(app, screen, area, Pane::Result),
        _ if app.workbench.zoomed => draw_band(app, screen, area, &[]),
        _ if area.width >= ROOMY.width && area.height >= ROOMY.height => {
            draw_roomy(app, screen, area);
        }
        _ => draw_compact(app, screen, area),
    }
}

fn draw_compact(app: &App, screen: &mut Screen, area: Rect) {
    let rest = below(area, input::draw(app, screen, area));
    stages::draw_line(app, screen, row(rest, 0));
    let is_wanted =
        matches!(app.workbench.focus, Pane::F | Pane::Point | Pane::Loop | Pane::Result)
            && app.tour.as_ref().is_none_or(|tour| tour.shows_result());
    let height = if is_wanted { result::height(app, rest.width).min(rest.height / 2) } else { 0 };
    let [band, foot] = Layout::vertical([Fill(1), Length(height)]).areas(below(rest, 1));
    draw_band(app, screen, band, &[]);
    if is_wanted {
        draw_pane(app, screen, foot, Pane::Result);
    }
}

fn draw_roomy(app: &App, screen: &mut Screen, area: Rect) {
    let [side, main] =
        Layout::horizontal([Length((area.width / 4).clamp(40, 52)), Fill(1)]).areas(area);
    let has_notes = area.height >= 46 || !app.workbench.notes.editor.text().is_empty();
    let heights =
        [Length(settings::HEIGHT), Length(stages::height(app)), Fill(1), Fill(has_notes.into())];
    let [top, middle, list, bottom] = Layout::vertical(heights).areas(side);
    let mut placed = vec![(Pane::Settings, top), (Pane::Runs, list)];
    placed.extend(has_notes.then_some((Pane::Notes, bottom)));
    stages::draw(app, screen, middle);

    let rest = below(main, input::draw(app, screen, main));
    let has_plots = app.runs.current().is_some_and(|entry| entry.run.names.dimension() == 2);
    let plots_height = if has_plots { (rest.height * 2 / 5).min(rest.width / 7) | 1 } else { 0 };
    let plots_width = if has_plots { 4 * plots_height + 4 } else { 0 };
    let height =
        result::height(app, rest.width - plots_width).min(rest.height / 2).max(plots_height);
    let [band, foot] = Layout::vertical([Fill(1), Length(height)]).areas(rest);
    let [answer, graphs] = Layout::horizontal([Fill(1), Length(plots_width)]).areas(foot);
    placed.push((Pane::Result, answer));
    placed.extend(has_plots.then_some((Pane::Plots, graphs)));

    draw_band(app, screen, band, &placed.iter().map(|pair| pair.0).collect::<Vec<_>>());
    placed.into_iter().for_each(|(pane, area)| draw_pane(app, screen, area, pane));
}

/// Shows the focused pane, unless it is `elsewhere`, and else the loop.
fn draw_band(app: &App, screen: &mut Screen, area: Rect, elsewhere: &[Pane]) {
    let tabs = || TABS.into_iter().enumerate().filter(|(_, tab)| !elsewhere.contains(&tab.0));
    let focus = app.workbench.focus;
    let shown = if tabs().any(|(_, tab)| tab.0 == focus) { focus } else { Pane::Loop };
    draw_pane(app, screen, area, shown);
    if app.tour.is_some() {
        return;
    }
    let mut edge = top_edge(area);
    for (index, (pane, key, name)) in tabs() {
        let number = match pane {
            Pane::Runs => app.runs.entries.len(),
            Pane::Notes => app.workbench.notes.editor.text().lines().count(),
            _ => 0,
        };
        let name = &if number > usize::from(pane == Pane::Runs) {
            format!("{name} ({number})")
        } else {
            name.into()
        };
        let title = format!("[{name}]");
        let pieces = match pane == shown {
            true => [
                (Tone::Plain, " "),
                (Tone::Accent, ""),
                (Tone::Accent, &*title),
                (Tone::Plain, " "),
            ],
            false => {
                [(Tone::Plain, " "), (Tone::Accent, key), (Tone::Plain, name), (Tone::Plain, " ")]
            }
        };
        edge = screen.button(
            edge,
            &pieces,
            Hotspot::Click(|app, index| super::focus(app, TABS[index].0), index),
        );
    }
}

fn draw_pane(app: &App, screen: &mut Screen, area: Rect, pane: Pane) {
    let title = TABS.iter().find(|tab| tab.0 == pane).map_or("Result", |tab| tab.2);
    let inside = screen.pane(area, title, app.workbench.focus == pane);
    if let Some(index) = Pane::RING.iter().position(|&member| member == pane) {
        screen
            .react(area, Hotspot::Click(|app, index| super::focus(app, Pane::RING[index]), index));
    }
    match pane {
        Pane::F | Pane::Point | Pane::Loop => loop_table::draw(app, screen, area, inside),
        Pane::Result => result::draw(app, screen, area, inside),
        Pane::Settings => settings::draw(app, screen, inside),
        Pane::Plots => plots::draw(app, screen, area, inside),
        Pane::Runs => run_list::draw(app, screen, inside),
        Pane::Notes => notes::draw(app, screen, inside),
        Pane::Comparison => comparison::draw(app, screen, inside),
        Pane::Strata => strata::draw(app, screen, inside),
    }
}

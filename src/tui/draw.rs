//! The frame around the views: tabs above, keys below, and whatever lies on top.

use ratatui::layout::{Constraint, Layout, Margin, Rect, Size};

use super::activity;
use super::app::App;
use super::header::{GENERAL, Header};
use super::places::View;
use super::widgets::{Document, Screen, Tone, below};

/// Below this nothing useful fits.
const SMALLEST: Size = Size::new(40, 12);

impl App {
    /// Draws a frame, and keeps its hotspots for the next click.
    pub fn frame(&mut self, size: Size) -> Screen {
        let mut screen = Screen::new(size, self.desk.theme);
        draw(self, &mut screen);
        screen.finish();
        self.hotspots = std::mem::take(&mut screen.hotspots);
        screen
    }
}

fn draw(app: &App, screen: &mut Screen) {
    let whole = screen.buffer.area;
    if whole.width < SMALLEST.width || whole.height < SMALLEST.height {
        let text = "This window is too small: bsato is made for 80×24 or more. Ctrl-Q quits.";
        let question = app.dialog.as_ref().map(|dialog| dialog.text.as_str());
        return Document::of(app.desk.theme, Tone::Plain, question.unwrap_or(text))
            .draw(screen, whole);
    }
    let rows = [Constraint::Length(1), Constraint::Fill(1), Constraint::Length(1)];
    let [header, mut body, footer] = Layout::vertical(rows).areas(whole);
    if let Some(tour) = &app.tour {
        body = tour.draw(screen, body);
    }
    let running = activity::noticeable(app.activities(), app.desk.now);
    body = activity::draw(&running, app.desk.now, screen, body);
    let (desk, is_unsaved) = (&app.desk, app.has_unsaved_work());
    match app.view {
        View::Workbench => app.workbench.draw(desk, screen, body),
        View::Operators => app.operators.draw(desk, screen, body),
        View::Divide => app.divide.draw(desk, screen, body),
        View::Family => app.family.draw(screen, body),
        View::Examples => app.examples.draw(screen, body),
        View::Sessions => app.browser.draw(desk, screen, body, app.files.as_ref(), is_unsaved),
    }
    if app.tour.is_some() {
        screen.freeze();
    }
    let session = app.files.as_ref().map_or("kiosk".into(), |files| files.title());
    Header::draw(screen, header, app.view, &session, is_unsaved);
    if let Some(dialog) = &app.dialog {
        dialog.draw(desk, screen, body);
    }
    if let Some(help) = &app.help {
        help.draw(screen, below(Rect { height: footer.y, ..whole }, 1));
    }
    if let Some(palette) = &app.palette {
        palette.draw(screen, below(Rect { height: footer.y, ..whole }, 1));
    }
    if let Some((tone, text)) = &app.desk.notice {
        draw_notice(screen, body, *tone, text);
    }
    draw_footer(app, screen, footer);
}

/// One that fits on a line takes only the bottom edge of the panes, so as not to hide the result.
fn draw_notice(screen: &mut Screen, body: Rect, tone: Tone, text: &str) {
    if screen.width(text) <= body.width.saturating_sub(4) {
        let edge = below(body, body.height.saturating_sub(1));
        screen.clear(edge);
        screen.put_all(edge, &[(tone, " » "), (tone, text)]);
        return;
    }
    let document = Document::of(screen.theme, tone, text);
    let width = screen.width(text).saturating_add(4).min(body.width.min(100));
    let height = document.height(width - 4).saturating_add(2).min(body.height);
    let area = Rect { x: body.right() - width, y: body.bottom() - height, width, height };
    screen.clear(area);
    let inside = screen.pane(area, "", false);
    document.draw(screen, inside);
}

/// Help and quit keep their place at the right; the other keys take what room is left.
fn draw_footer(app: &App, screen: &mut Screen, area: Rect) {
    let in_force = app.keys_in_force();
    let pinned = in_force.hints(app.desk.theme, |title| title == GENERAL.title);
    let reserved = pinned.iter().map(|hint| hint.width(screen)).sum::<u16>().saturating_sub(2);
    let columns = [Constraint::Fill(1), Constraint::Length(reserved)];
    let [mut left, right] = Layout::horizontal(columns).areas(area.inner(Margin::new(1, 0)));
    for hint in in_force.hints(app.desk.theme, |title| title != GENERAL.title) {
        if hint.width(screen) <= left.width {
            left = hint.draw(screen, left);
        }
    }
    pinned.iter().fold(right, |rest, hint| hint.draw(screen, rest));
}

//! The frame around the views: tabs above, keys below, and whatever lies on top.

use ratatui::layout::{Constraint, Layout, Margin, Rect, Size};

use super::app::{App, View};
use super::keys::{Key, Keymap};
use super::update::GENERAL;
use super::widgets::{Document, Hotspot, Screen, Tone, below};
use super::{divide, examples, operators, sessions, tour, workbench};

/// Below this nothing useful fits.
const SMALLEST: Size = Size::new(40, 12);

impl App {
    /// Draws a frame, and keeps its hotspots for the next click.
    pub fn frame(&mut self, size: Size) -> Screen {
        let mut screen = Screen::new(size, self.theme);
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
        return Document::of(app.theme, Tone::Plain, question.unwrap_or(text)).draw(screen, whole);
    }
    let rows = [Constraint::Length(1), Constraint::Fill(1), Constraint::Length(1)];
    let [header, mut body, footer] = Layout::vertical(rows).areas(whole);
    if let Some(tour) = &app.tour {
        body = tour::draw(tour, screen, body);
    }
    match app.view {
        View::Workbench => workbench::draw(app, screen, body),
        View::Operators => operators::draw(app, screen, body),
        View::Divide => divide::draw(app, screen, body),
        View::Examples => examples::draw(app, screen, body),
        View::Sessions => sessions::draw(app, screen, body),
    }
    if app.tour.is_some() {
        screen.freeze();
    }
    draw_header(app, screen, header);
    if let Some(dialog) = &app.dialog {
        dialog.draw(app, screen, body);
    }
    if let Some(help) = &app.help {
        help.draw(screen, below(Rect { height: footer.y, ..whole }, 1));
    }
    if let Some((tone, text)) = &app.notice {
        draw_notice(screen, body, *tone, text);
    }
    draw_footer(app, screen, footer);
}

fn draw_header(app: &App, screen: &mut Screen, area: Rect) {
    let mut rest = screen.put(area, Tone::Strong, " bsato ");
    for (index, view) in View::ALL.into_iter().enumerate() {
        let (number, name) = (format!(" {}", index + 1), format!(" {view:?} "));
        let pieces = match view == app.view {
            true => [
                (Tone::Selected, &*format!("[{}", index + 1)),
                (Tone::Selected, &format!(" {view:?}]")),
            ],
            false if area.width < 72 => [(Tone::Accent, &*number), (Tone::Plain, " ")],
            false => [(Tone::Accent, &*number), (Tone::Plain, &name)],
        };
        rest = screen.button(rest, &pieces, Hotspot::Click(App::go_to_view, index));
    }
    let name = app.files.as_ref().map_or("kiosk".into(), |files| files.title());
    let mark = if app.has_unsaved_work() { "* " } else { " " };
    let rest = screen.put_right(rest, Tone::Strong, mark);
    let name = screen.theme.fit(&name, rest.width.saturating_sub(1).into());
    screen.put_right(rest, Tone::Faint, &name);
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

/// A key that works now, with its name and a word on what it does.
pub struct Hint {
    key: Key,
    name: String,
    text: &'static str,
}

impl Hint {
    pub fn all(app: &App, keymap: &'static Keymap) -> impl Iterator<Item = Self> {
        keymap.bindings.iter().filter_map(|binding| {
            let reaches =
                |key| app.binding_for(key).is_some_and(|found| found.help == binding.help);
            let text = binding.hint?;
            let mut alternatives = binding.alternatives(app.theme.ascii);
            let (keys, name) =
                alternatives.find(|(keys, _)| keys.iter().all(|&key| reaches(key)))?;
            Some(Self { key: *keys.last()?, name, text })
        })
    }

    fn width(&self, screen: &Screen) -> u16 {
        screen.width(&self.name) + screen.width(self.text) + 3
    }

    pub fn draw(&self, screen: &mut Screen, area: Rect) -> Rect {
        let pieces = [(Tone::Accent, &*self.name), (Tone::Plain, " "), (Tone::Plain, self.text)];
        let rest = screen.button(area, &pieces, Hotspot::Key(self.key));
        screen.put(rest, Tone::Plain, "  ")
    }
}

/// Help and quit keep their place at the right; the other keys take what room is left.
fn draw_footer(app: &App, screen: &mut Screen, area: Rect) {
    let (general, others): (Vec<_>, Vec<_>) =
        app.keymaps().into_iter().partition(|keymap| keymap.title == GENERAL.title);
    let hints = |keymaps: Vec<_>| keymaps.into_iter().flat_map(|keymap| Hint::all(app, keymap));
    let pinned: Vec<Hint> = hints(general).collect();
    let reserved = pinned.iter().map(|hint| hint.width(screen)).sum::<u16>().saturating_sub(2);
    let columns = [Constraint::Fill(1), Constraint::Length(reserved)];
    let [mut left, right] = Layout::horizontal(columns).areas(area.inner(Margin::new(1, 0)));
    for hint in hints(others) {
        if hint.width(screen) <= left.width {
            left = hint.draw(screen, left);
        }
    }
    pinned.iter().fold(right, |rest, hint| hint.draw(screen, rest));
}

//! The pane for f and the point, which shows them as they are read.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};

use super::history::History;
use super::{Pane, settings};
use crate::bfunction::Options;
use crate::control::Control;
use crate::error::Result;
use crate::notation::{Names, ParseError, read_point, read_polynomial};
use crate::session::{Draft, Run};
use crate::tui::app::{App, Field, View};
use crate::tui::background::{Derived, PATIENCE};
use crate::tui::keys::Key::{Ctrl, Down, Enter, Esc, Tab, Up};
use crate::tui::keys::{Binding, Keymap, Way};
use crate::tui::runs;
use crate::tui::widgets::{
    Editor, Hotspot, Screen, Theme, Tone, Typesetter, below, bottom_edge, count, draw_mistake,
    draw_remarks, indented, remarks, row, top_edge,
};

pub const KEYS: Keymap = Keymap {
    title: "Workbench: f and the point",
    bindings: &[
        Binding::new(&[Enter], "Run; with no f typed, run the example shown", submit).hint("run"),
        Binding::new(&[Ctrl('x')], "Take the other reading of an ambiguous f", |app| {
            if let Some(other) = alternative(app) {
                app.workbench.input.f.set(&other);
            }
        })
        .hint("other reading")
        .when(|app| alternative(app).is_some()),
        Binding::new(&[Tab], "From f to the point", |app| super::focus(app, Pane::Point))
            .hint("point")
            .when(|app| app.is_typing_in(Field::F)),
        Binding::new(
            &[Esc],
            "Leave the field, so that letters and digits are commands",
            super::show_loop,
        )
        .hint("commands"),
        Binding::pair(&[Up, Down, Ctrl('p'), Ctrl('n')], "Earlier and later polynomials", recall)
            .hint("history")
            .when(|app| {
                app.is_typing_in(Field::F) && !app.workbench.input.history.lines.is_empty()
            }),
    ],
};

/// Shown in the empty field.
const SUGGESTION: &str = "x^2*(y+1)^2*z^2";

#[derive(Default)]
pub struct Input {
    pub f: Editor,
    pub point: Editor,
    pub history: History,
    read: Derived<[String; 2], Result<Read, ParseError>>,
    /// Whether Enter was pressed and the parser has not yet answered.
    submitted: bool,
}

struct Read {
    /// With the usual options, and at the origin if the point cannot be read.
    run: Run,
    alternative: Option<String>,
    typeset: String,
    point_mistake: Option<ParseError>,
}

impl Input {
    /// `None` while the parser is behind the text.
    fn read(&self) -> Option<&Result<Read, ParseError>> {
        let is_fresh = self
            .read
            .key()
            .is_some_and(|[f, point]| f == self.f.text() && point == self.point.text());
        self.read.value().filter(|_| is_fresh)
    }

    /// Whether a run will start as soon as f has been read.
    pub fn is_waiting(&self) -> bool {
        self.submitted
    }

    pub fn stop_waiting(&mut self) {
        self.submitted = false;
    }

    /// The variables of the f in the field, if it can be read.
    pub fn names(&self) -> Option<&Names> {
        Some(&self.read()?.as_ref().ok()?.run.names)
    }
}

fn read(theme: Theme, [f, point]: &[String; 2]) -> Result<Read, ParseError> {
    let reading = read_polynomial(f)?;
    let typeset = Typesetter::new(theme, &reading.names, None).beginning(&reading.polynomial);
    let point = read_point(point, &reading.polynomial, &reading.names);
    let (alternative, point_mistake) = (reading.alternative.clone(), point.clone().err());
    let run = Run::new(f.trim(), reading, point.unwrap_or_default(), Options::default());
    Ok(Read { run, alternative, typeset, point_mistake })
}

fn alternative(app: &App) -> Option<String> {
    app.workbench.input.read()?.as_ref().ok()?.alternative.clone()
}

fn recall(app: &mut App, way: Way) {
    let input = &mut app.workbench.input;
    input.history.recall(way, &mut input.f);
}

pub fn begin_new_f(app: &mut App) {
    app.workbench.input.f.set("");
    app.workbench.input.point.set("");
    super::focus(app, Pane::F);
}

/// The f in the field, unless a run holds it.
pub fn draft(app: &App) -> Option<Draft> {
    let input = &app.workbench.input;
    let f = input.f.text().trim();
    let is_run = app.runs.entries.iter().any(|entry| entry.run.typed.trim() == f);
    (!f.is_empty() && !is_run && app.tour.is_none())
        .then(|| Draft { f: f.to_owned(), point: input.point.text().to_owned() })
}

pub fn resume_draft(app: &mut App, draft: &Draft) {
    app.workbench.input.f.set(&draft.f);
    app.workbench.input.point.set(&draft.point);
    super::focus(app, Pane::F);
}

/// Leaves the draft in the history, before something else takes the field.
pub fn shelve_draft(app: &mut App) {
    if let Some(draft) = draft(app) {
        app.workbench.input.history.push(&draft.f);
    }
}

/// Runs f as if it had been typed.
pub fn run_text(app: &mut App, f: &str, point: &str) {
    app.view = View::Workbench;
    app.workbench.input.f.set(f);
    app.workbench.input.point.set(point);
    submit(app);
}

pub fn submit(app: &mut App) {
    let input = &mut app.workbench.input;
    if input.f.text().trim().is_empty() {
        input.f.set(SUGGESTION);
    }
    input.submitted = true;
    follow_text(app);
    app.workbench.input.read.wait(PATIENCE);
    refresh(app);
}

fn follow_text(app: &mut App) {
    let (input, theme) = (&mut app.workbench.input, app.theme);
    let texts = [&input.f, &input.point].map(|editor| editor.text().to_owned());
    input.read.follow_in_turn(texts, |texts| {
        let texts = texts.clone();
        app.workers.spawn(Control::new(), move |_| Ok(read(theme, &texts)))
    });
}

pub fn refresh(app: &mut App) {
    follow_text(app);
    let input = &mut app.workbench.input;
    if input.read.is_working() || !std::mem::take(&mut input.submitted) {
        return;
    }
    let run = match input.read() {
        Some(Ok(Read { run, point_mistake: None, .. })) => run.clone(),
        Some(Ok(_)) => return super::focus(app, Pane::Point),
        _ => return super::focus(app, Pane::F),
    };
    let Some(options) = settings::options_for(app, &run.names) else { return };
    if app.tour.is_none() {
        app.workbench.input.history.push(&run.typed);
    }
    runs::start(app, Run { options, ..run });
    super::focus(app, Pane::Loop);
}

/// Draws at the top of `area`, and returns the rows taken: more when there is more to say.
pub fn draw(app: &App, screen: &mut Screen, area: Rect) -> u16 {
    let input = &app.workbench.input;
    let inside = Rect { height: (area.height / 2).max(4), ..area }
        .intersection(area)
        .inner(Margin::new(2, 1));
    let point_width =
        (screen.width(input.point.text()).saturating_add(5)).clamp(14, (inside.width / 3).max(14));
    let [left, right] = Layout::horizontal([Fill(1), Length(point_width)]).spacing(2).areas(inside);
    screen.react(row(left, 0), Hotspot::Click(|app, _| super::focus(app, Pane::F), 0));
    screen.react(row(right, 0), Hotspot::Click(|app, _| super::focus(app, Pane::Point), 0));

    let read = input.read().filter(|_| !input.f.text().trim().is_empty());
    let f_mistake = read.and_then(|read| read.as_ref().err());
    let point_mistake = read.and_then(|read| read.as_ref().ok()?.point_mistake.as_ref());
    let mut caret = 0..0;
    for (place, label, editor, field, placeholder, mistake) in [
        (left, "f ›", &input.f, Field::F, SUGGESTION, f_mistake),
        (right, "at", &input.point, Field::Point, "the origin", point_mistake),
    ] {
        let focused = app.is_typing_in(field);
        screen.put(place, if focused { Tone::Accent } else { Tone::Strong }, label);
        let place = indented(place, screen.width(label) + 1);
        let columns =
            editor.draw(screen, place, focused, placeholder, mistake.map(|error| &error.span));
        if mistake.is_some() {
            caret = place.x - inside.x + columns.start..place.x - inside.x + columns.end;
        }
    }

    let under = below(inside, 1);
    let rows = match (read, f_mistake.or(point_mistake)) {
        (_, Some(mistake)) => draw_mistake(screen, under, caret, mistake),
        (Some(Ok(read)), _) => {
            screen.put_all(under, &[(Tone::Faint, "  = "), (Tone::Strong, &read.typeset)]);
            1 + draw_remarks(screen, below(under, 1), &remarks(screen, &read.run.remarks))
        }
        _ => {
            let is_slow = input.read.is_working() && !input.f.text().is_empty();
            let hint = if is_slow {
                "reading…"
            } else {
                "Type a polynomial, or press Enter to run this one."
            };
            screen.put(indented(under, 4), Tone::Faint, hint);
            1
        }
    };

    let frame = Rect { height: (rows + 3).min(area.height), ..area };
    screen.pane(frame, "Polynomial", matches!(app.workbench.focus, Pane::F | Pane::Point));
    if let Some(Ok(read)) = read {
        let (names, terms) = (read.run.names.variables(), read.run.f.term_count());
        let size = match names {
            [] => " a constant ".into(),
            _ => format!(" {} in {} ", count(terms, "term"), names.join(", ")),
        };
        screen.put_right(indented(top_edge(frame), 14), Tone::Faint, &size);
    }
    screen.put_right(
        bottom_edge(frame),
        Tone::Faint,
        &format!(" {} ", app.workbench.settings.summary()),
    );
    frame.height
}

//! The pane for f and the point, which shows them as they are read.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};

use super::history::History;
use crate::algebra::{Polynomial, Rational};
use crate::bfunction::Options;
use crate::control::Control;
use crate::error::Result;
use crate::notation::{
    Location, Names, ParseError, furthest_mistake, read_as_several, read_location,
    read_point_of_list, read_polynomial, write_point,
};
use crate::question::list::List;
use crate::question::parameters::note_on_letters;
use crate::session::{Draft, Run};
use crate::tui::background::{Derived, PATIENCE};
use crate::tui::component::{Binding, Component, Keymap, Offer, Reacting};
use crate::tui::desk::Desk;
use crate::tui::keys::Key::{Ctrl, Down, Enter, Esc, Tab, Up};
use crate::tui::keys::Way;
use crate::tui::message::Message;
use crate::tui::places::Pane;
use crate::tui::widgets::{
    Editor, Screen, Theme, Tone, Typesetter, Typing, below, bottom_edge, count, draw_mistake,
    draw_remarks, indented, remarks, row, top_edge,
};

pub const KEYS: Keymap<Input> = Keymap {
    title: "Workbench: f and the point",
    bindings: &[
        Binding::new(&[Enter], "Run; with no f typed, run the example shown", |_, desk| {
            desk.send(Message::Submit)
        })
        .hint("run"),
        Binding::<Input>::new(
            &[Ctrl('x')],
            "Take the other reading of an ambiguous f",
            |input, _| {
                if let Some(other) = input.alternative() {
                    input.f.set(&other);
                }
            },
        )
        .hint("other reading")
        .when(|input, _| input.alternative().is_some()),
        Binding::<Input>::new(&[Tab], "From f to the point", |_, desk| {
            desk.send(Message::Focus(Pane::Point))
        })
        .hint("point")
        .when(|input, _| !input.is_on_point),
        Binding::new(
            &[Esc],
            "Leave the field, so that letters and digits are commands",
            |_, desk| desk.send(Message::ShowLoop),
        )
        .hint("commands"),
        Binding::<Input>::pair(
            &[Up, Down, Ctrl('p'), Ctrl('n')],
            "Earlier and later polynomials",
            recall,
        )
        .hint("history")
        .when(|input, _| !input.is_on_point && !input.history.lines.is_empty()),
    ],
};

/// Shown in the empty field.
const SUGGESTION: &str = "x^2*(y+1)^2*z^2";

#[derive(Default)]
pub struct Input {
    pub f: Editor,
    pub point: Editor,
    /// Which of the two fields has the cursor, when the pane has the focus.
    pub is_on_point: bool,
    pub history: History,
    read: Derived<[String; 2], Result<Read, ParseError>>,
    /// Whether Enter was pressed and the parser has not yet answered.
    submitted: bool,
}

#[derive(Clone)]
pub enum Typed {
    /// With the usual options, and at the origin if the point cannot be read.
    Run(Box<Run>),
    List(TypedList),
}

#[derive(Clone)]
pub struct TypedList {
    pub list: List,
    /// `None` if its field is empty.
    pub point: Option<Vec<Rational>>,
    /// The beginning of the list, and its point.
    pub typeset: String,
}

struct Read {
    typed: Typed,
    alternative: Option<String>,
    typeset: String,
    point_mistake: Option<ParseError>,
    /// Those of a point that is not written with rational coordinates.
    equations: Option<Vec<Polynomial>>,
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

    fn alternative(&self) -> Option<String> {
        self.read()?.as_ref().ok()?.alternative.clone()
    }

    pub fn set(&mut self, f: &str, point: &str) {
        self.f.set(f);
        self.point.set(point);
    }

    /// The f in the field, unless a run holds it.
    pub fn draft(&self, desk: &Desk) -> Option<Draft> {
        let f = self.f.text().trim();
        let is_run = desk.runs.entries.iter().any(|entry| entry.run.typed.trim() == f);
        (!f.is_empty() && !is_run && desk.tour.is_none())
            .then(|| Draft { f: f.to_owned(), point: self.point.text().to_owned() })
    }

    /// Leaves the draft in the history, before something else takes the field.
    pub fn shelve_draft(&mut self, desk: &Desk) {
        if let Some(draft) = self.draft(desk) {
            self.history.push(&draft.f);
        }
    }

    pub fn submit(&mut self, desk: &mut Desk) {
        if self.f.text().trim().is_empty() {
            self.f.set(SUGGESTION);
        }
        self.submitted = true;
        self.refresh(desk);
        self.read.wait(PATIENCE);
    }

    /// Once what was submitted has been read: what it is, or the field that has a mistake.
    pub fn take_submitted(&mut self) -> Option<Result<Typed, Pane>> {
        if self.read.is_working() || !std::mem::take(&mut self.submitted) {
            return None;
        }
        Some(match self.read() {
            Some(Ok(Read { typed, point_mistake: None, .. })) => Ok(typed.clone()),
            Some(Ok(_)) => Err(Pane::Point),
            _ => Err(Pane::F),
        })
    }

    pub fn equations(&self) -> Option<Vec<Polynomial>> {
        self.read()?.as_ref().ok()?.equations.clone()
    }

    /// The variables of the f in the field, if it can be read.
    pub fn names(&self) -> Option<&Names> {
        match &self.read()?.as_ref().ok()?.typed {
            Typed::Run(run) => Some(&run.names),
            Typed::List(_) => None,
        }
    }
}

impl Typed {
    fn notes(&self) -> Vec<String> {
        match self {
            Self::Run(run) => {
                let advice = |list: &str| format!("give {list} as params in the Family view");
                let on_letters =
                    note_on_letters(&run.names, advice).filter(|_| run.multipliers().is_none());
                run.remarks.iter().cloned().chain(on_letters).collect()
            }
            Self::List(TypedList { list, .. }) => {
                let offer = "this is a list; Enter offers its meanings, as an ideal and as a tuple";
                list.notes.iter().cloned().chain([offer.to_owned()]).collect()
            }
        }
    }

    fn size(&self) -> String {
        let (names, parts) = match self {
            Self::Run(run) => (run.names.variables(), count(run.f.term_count(), "term")),
            Self::List(TypedList { list, .. }) => {
                (list.names.variables(), count(list.entries.len(), "polynomial"))
            }
        };
        match (names, self) {
            ([], Self::Run(_)) => " a constant ".into(),
            ([], Self::List(_)) => " constants ".into(),
            _ => format!(" {parts} in {} ", names.join(", ")),
        }
    }
}

fn read_list(theme: Theme, list: List, at: &str) -> Read {
    let typesetter = Typesetter::new(theme, &list.names, None);
    let entries: Vec<_> = list.entries.iter().map(|entry| typesetter.beginning(entry)).collect();
    let typeset = format!("({})", entries.join(", "));
    let point = (!at.trim().is_empty()).then(|| read_point_of_list(at, &list.entries, &list.names));
    let (point, point_mistake) = match point.transpose() {
        Ok(point) => (point, None),
        Err(mistake) => (None, Some(mistake)),
    };
    let place = point.as_ref().map(|point| format!(" at {}", write_point(point, &list.names)));
    let typed = TypedList { list, point, typeset: typeset.clone() + &place.unwrap_or_default() };
    Read { typed: Typed::List(typed), alternative: None, typeset, point_mistake, equations: None }
}

fn read(theme: Theme, [f, point]: &[String; 2]) -> Result<Read, ParseError> {
    let reading = match read_polynomial(f) {
        Ok(reading) => reading,
        Err(mistake) => {
            let list = read_as_several(f, None).ok_or_else(|| furthest_mistake(f, mistake))?;
            return Ok(read_list(theme, list.into(), point));
        }
    };
    let typeset = Typesetter::new(theme, &reading.names, None).beginning(&reading.polynomial);
    let (point, equations, point_mistake) =
        match read_location(point, &reading.polynomial, &reading.names) {
            Ok(Location::Rational(point)) => (point, None, None),
            Ok(Location::Equations(equations)) => (Vec::new(), Some(equations), None),
            Err(mistake) => (Vec::new(), None, Some(mistake)),
        };
    let alternative = reading.alternative.clone();
    let run = Run::new(f.trim(), reading, point, Options::default());
    Ok(Read { typed: Typed::Run(Box::new(run)), alternative, typeset, point_mistake, equations })
}

fn recall(input: &mut Input, _: &mut Desk, way: Way) {
    input.history.recall(way, &mut input.f);
}

impl Component for Input {
    fn offers(&self, desk: &Desk) -> Vec<Offer> {
        KEYS.offers(self, desk)
    }

    fn refresh(&mut self, desk: &mut Desk) {
        let (texts, theme) =
            ([&self.f, &self.point].map(|editor| editor.text().to_owned()), desk.theme);
        self.read.follow_in_turn(texts, |texts| {
            let texts = texts.clone();
            desk.workers.spawn(Control::new(), move |_| Ok(read(theme, &texts)))
        });
    }

    fn typing(&self) -> Option<Typing> {
        Some(Typing::Line)
    }

    fn editor(&mut self) -> Option<&mut Editor> {
        Some(if self.is_on_point { &mut self.point } else { &mut self.f })
    }
}

impl Input {
    /// Draws at the top of `area`, and returns the rows taken: more when there is more to say.
    /// `settings` is a line on the settings of the next run.
    pub fn draw(&self, screen: &mut Screen, area: Rect, has_focus: bool, settings: &str) -> u16 {
        let inside = Rect { height: (area.height / 2).max(4), ..area }
            .intersection(area)
            .inner(Margin::new(2, 1));
        let point_width = (screen.width(self.point.text()).saturating_add(5))
            .clamp(14, (inside.width / 3).max(14));
        let [left, right] =
            Layout::horizontal([Fill(1), Length(point_width)]).spacing(2).areas(inside);
        screen.react(
            row(left, 0),
            Input::on_click(|_, desk, _| desk.send(Message::Focus(Pane::F)), 0),
        );
        screen.react(
            row(right, 0),
            Input::on_click(|_, desk, _| desk.send(Message::Focus(Pane::Point)), 0),
        );

        let read = self.read().filter(|_| !self.f.text().trim().is_empty());
        let f_mistake = read.and_then(|read| read.as_ref().err());
        let point_mistake = read.and_then(|read| read.as_ref().ok()?.point_mistake.as_ref());
        let mut caret = 0..0;
        for (place, label, editor, has_cursor, placeholder, mistake) in [
            (left, "f ›", &self.f, !self.is_on_point, SUGGESTION, f_mistake),
            (right, "at", &self.point, self.is_on_point, "the origin", point_mistake),
        ] {
            let focused = has_focus && has_cursor;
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
                let notes = read.typed.notes();
                1 + draw_remarks(screen, below(under, 1), &remarks(screen, &notes))
            }
            _ => {
                let is_slow = self.read.is_working() && !self.f.text().is_empty();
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
        screen.pane(frame, "Polynomial", has_focus);
        if let Some(Ok(read)) = read {
            let size = read.typed.size();
            screen.put_right(indented(top_edge(frame), 14), Tone::Faint, &size);
        }
        screen.put_right(bottom_edge(frame), Tone::Faint, &format!(" {settings} "));
        frame.height
    }
}

//! The fields that describe a sweep or a family with parameters, and the reading of them.

use std::sync::Arc;
use std::time::Duration;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};

use crate::control::Control;
use crate::notation::{ParseError, write_point};
use crate::question::cases::{Cases, CasesArguments};
use crate::question::flags::Variables;
use crate::question::parameters::ParameterFlags;
use crate::question::sweep::{Arguments, Sweep};
use crate::question::{Mistake, Question, Source};
use crate::tui::background::{Derived, Workers};
use crate::tui::widgets::{
    Document, Editor, Hotspot, Screen, Tone, below, count, draw_remarks, indented, remarks, row,
};

const USUAL_LIMIT: Duration = Duration::from_secs(10);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    F,
    Ranges,
    Parameters,
    Equations,
    Point,
    Limit,
}

/// Each with its label, and what it shows while it is empty. The first two make an example.
pub const FIELDS: [(Field, &str, &str); 6] = [
    (Field::F, "f ›", "x^5+y^6+x^i*y^j"),
    (Field::Ranges, "for", "i=2..3; j=3..4"),
    (Field::Parameters, "or params", "none"),
    (Field::Equations, "where", "any values"),
    (Field::Point, "   at", "the origin"),
    (Field::Limit, "limit", "10 s each"),
];

pub enum Plan {
    /// With the limit for each member.
    Sweep(Arc<Sweep>, Duration),
    Cases(Arc<Cases>),
}

type Outcome = Result<Plan, (Field, ParseError)>;

#[derive(Default)]
pub struct Form {
    editors: [Editor; 6],
    read: Derived<[String; 6], Outcome>,
}

impl Form {
    pub fn text(&self, field: Field) -> &str {
        self.editors[field as usize].text()
    }

    pub fn editor(&mut self, field: Field) -> &mut Editor {
        &mut self.editors[field as usize]
    }

    /// `values` is as [`Self::values`] writes it.
    pub fn set(&mut self, f: &str, values: &str, point: &str) {
        let (ranges, rest) = values.strip_prefix("params ").map_or((values, ""), |rest| ("", rest));
        let (params, equations) = rest.split_once(" where ").unwrap_or((rest, ""));
        let texts = [f, ranges, params, equations, point];
        self.editors.iter_mut().zip(texts).for_each(|(editor, text)| editor.set(text));
    }

    /// The ranges, or such a text as `params a,b where a^2=2`.
    pub fn values(&self) -> String {
        match [Field::Parameters, Field::Equations].map(|field| self.text(field).trim()) {
            ["", _] => self.text(Field::Ranges).into(),
            [params, ""] => format!("params {params}"),
            [params, equations] => format!("params {params} where {equations}"),
        }
    }

    pub fn show_cases(&mut self, cases: &Cases) {
        let CasesArguments { f, parameters, at, .. } = cases.arguments();
        self.set(&f, "", &at.filter(|point| point != "origin").unwrap_or_default());
        self.editor(Field::Parameters).set(&parameters.params.unwrap_or_default());
        let equations: Vec<_> = parameters.equations.iter().map(|g| format!("{g}=0")).collect();
        self.editor(Field::Equations).set(&equations.join(", "));
    }

    pub fn show(&mut self, sweep: &Sweep) {
        let point = Some(write_point(&sweep.point, &sweep.template.names));
        let point = point.filter(|point| point != "origin").unwrap_or_default();
        self.set(&sweep.template.text, &sweep.template.ranges.text(), &point);
    }

    pub fn is_empty(&self) -> bool {
        self.text(Field::F).trim().is_empty() && self.values().trim().is_empty()
    }

    pub fn take_example(&mut self) {
        self.set(FIELDS[0].2, FIELDS[1].2, "");
    }

    pub fn follow_text(&mut self, workers: &Workers, patience: Duration) {
        if self.is_empty() {
            return self.read.clear();
        }
        self.read.follow_in_turn(self.editors.each_ref().map(|own| own.text().into()), |texts| {
            let texts = texts.clone();
            workers.spawn(Control::new(), move |_| Ok(read(texts)))
        });
        self.read.wait(patience);
    }

    /// `None` while the parser is behind the text.
    pub fn read(&self) -> Option<&Outcome> {
        let texts = self.editors.each_ref().map(Editor::text);
        self.read.value().filter(|_| self.read.key().is_some_and(|key| *key == texts))
    }

    /// That of the field, or the usual one if that cannot be read.
    pub fn limit(&self) -> Duration {
        read_limit(self.text(Field::Limit)).unwrap_or(USUAL_LIMIT)
    }

    /// Draws at the top of `area`, and returns the rows taken. `on_click` leads to a field.
    pub fn draw(
        &self,
        screen: &mut Screen,
        area: Rect,
        focus: Option<Field>,
        on_click: impl Fn(usize) -> Hotspot,
    ) -> u16 {
        let inside = Rect { height: area.height.min(9), ..area }.inner(Margin::new(2, 1));
        let widths = [Fill(1), Length((inside.width / 4).max(18))];
        let [left, right] = Layout::horizontal(widths).spacing(2).areas(inside);
        let mistake = self.read().and_then(|read| read.as_ref().err());
        let [params, equations] =
            Layout::horizontal([Fill(1), Fill(2)]).spacing(2).areas(row(inside, 2));
        let places = [row(left, 0), row(left, 1), params, equations, row(right, 0), row(right, 1)];
        for (place, (field, label, usual)) in places.into_iter().zip(FIELDS) {
            screen.react(place, on_click(field as usize));
            let focused = focus == Some(field);
            screen.put(place, if focused { Tone::Accent } else { Tone::Strong }, label);
            let span = mistake.filter(|mistake| mistake.0 == field).map(|mistake| &mistake.1.span);
            let place = indented(place, screen.width(label) + 1);
            // The example's ranges belong to the example's f.
            let usual = if field == Field::Ranges && !self.is_empty() { "none" } else { usual };
            self.editors[field as usize].draw(screen, place, focused, usual, span);
        }
        let words = match self.read() {
            Some(Err((field, error))) => {
                let name =
                    FIELDS[*field as usize].1.trim_start_matches("or ").trim_matches([' ', '›']);
                let words = format!("{name}, {}: {error}", error.place(self.text(*field)));
                Document::of(screen.theme, Tone::Bad, &words)
            }
            _ if focus.is_none() => Document::new(screen.theme),
            Some(Ok(Plan::Cases(cases))) => {
                let mut words = remarks(screen, cases.notes());
                words.say(
                    Tone::Faint,
                    "Enter finds the b-function for all values of the parameters.",
                );
                words
            }
            Some(Ok(Plan::Sweep(sweep, _))) => {
                let mut words = remarks(screen, sweep.notes());
                let variables = sweep.template.names.variables().join(", ");
                words.say(
                    Tone::Faint,
                    &format!("{} in {variables}", count(sweep.count(), "member")),
                );
                words
            }
            None => {
                let hint = "Letters may stand in exponents. Values: 0,1/2 or 4..7 or 0..1:1/4.";
                Document::of(screen.theme, Tone::Faint, hint)
            }
        };
        let height = (draw_remarks(screen, below(inside, 3), &words) + 5).min(area.height);
        screen.pane(Rect { height, ..area }, "Family", focus.is_some());
        height
    }
}

fn read(texts: [String; 6]) -> Outcome {
    let [f, ranges, params, equations, at, limit] = texts.clone();
    let placed = |mistake| match mistake {
        Mistake::Parse { what, text, error } => {
            let field = match what.as_str() {
                "--for" => Field::Ranges,
                "--params" => Field::Parameters,
                "--where" => Field::Equations,
                "--at" => Field::Point,
                _ => Field::F,
            };
            // What was read may have been trimmed.
            (field, error.shifted(texts[field as usize].find(&text).unwrap_or(0)))
        }
        other => (Field::F, ParseError::new(0..0, other.to_string())),
    };
    let reason = "give a positive number of seconds, such as 0.5 or 60";
    let limit =
        read_limit(&limit).ok_or((Field::Limit, ParseError::new(0..limit.len(), reason)))?;
    if !(params.trim().is_empty() && equations.trim().is_empty()) {
        if !ranges.trim().is_empty() {
            let reason = "a family has ranges or parameters, and not both";
            return Err((Field::Ranges, ParseError::new(0..ranges.len(), reason)));
        }
        let parameters = ParameterFlags { params: Some(params), equations: vec![equations] };
        let arguments = CasesArguments { f, parameters, at: Some(at), ..CasesArguments::default() };
        return Ok(Plan::Cases(Arc::new(Cases::read(arguments, Source::Session).map_err(placed)?)));
    }
    if ranges.trim().is_empty() {
        let reason = "give values such as p=4..7 here, or letters such as a,b under params";
        return Err((Field::Ranges, ParseError::new(0..0, reason)));
    }
    let arguments = Arguments { f, ranges, at: Some(at), vars: Variables::default() };
    let sweep = Sweep::read(arguments, Source::Session).map_err(placed)?;
    Ok(Plan::Sweep(Arc::new(sweep), limit))
}

fn read_limit(text: &str) -> Option<Duration> {
    let limit = match text.trim().trim_end_matches(['s', ' ']).parse() {
        _ if text.trim().is_empty() => Some(USUAL_LIMIT),
        Ok(seconds) => Duration::try_from_secs_f64(seconds).ok(),
        Err(_) => humantime::parse_duration(text.trim()).ok(),
    };
    limit.filter(|limit| !limit.is_zero())
}

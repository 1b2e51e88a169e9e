//! The panes of the Divide view.

use ratatui::layout::Constraint::Fill;
use ratatui::layout::{Layout, Margin, Rect};

use super::Divide;
use super::form::{Part, USUAL_PRECISION};
use crate::notation::Labelled;
use crate::question::DivisionKind;
use crate::tui::component::Reacting;
use crate::tui::desk::Desk;
use crate::tui::widgets::{
    Document, Screen, Tone, below, draw_mistake, draw_remarks, indented, remarks, row, top_edge,
};

const LABEL_WIDTH: u16 = 5;
const TYPED: [Part; 3] = [Part::Dividend, Part::Divisors, Part::Precision];

impl Divide {
    pub fn draw(&self, desk: &Desk, screen: &mut Screen, area: Rect) {
        // The tour's caption says what is divided, and takes the room of the inputs.
        let is_crowded = desk.tour.is_some() && area.height < 22;
        let area = if is_crowded { area } else { below(area, draw_form(self, screen, area)) };
        screen.react(area, Divide::on_click(|divide, _, _| divide.focus = None, 0));
        if self.steps.is_open() {
            return self.steps.draw(desk, screen, area, self.focus.is_none());
        }
        let text = "Step through the three divisions that the algorithm rests on.";
        let mut text = Document::of(desk.theme, Tone::Plain, text);
        text.line();
        for (key, what) in [
            ("s", "the paper's example for power series: x by 1 + x"),
            ("d", "the paper's example for operators: ∂² by (1 + x)∂ + x"),
            ("m", "an example of Mora's division"),
            ("e", "enter your own, with dx for ∂x"),
        ] {
            text.label(Tone::Accent, &format!("{key} ")).words(Tone::Plain, what);
        }
        let inside = screen.pane(area, "Steps", self.focus.is_none());
        text.draw(screen, inside);
    }
}

/// Draws at the top of `area`, and returns the rows taken.
fn draw_form(divide: &Divide, screen: &mut Screen, area: Rect) -> u16 {
    let form = &divide.form;
    let inside = Rect { height: (area.height / 2).max(6), ..area }
        .intersection(area)
        .inner(Margin::new(2, 1));
    let is_blank = form.dividend.text().is_empty() && form.divisors.text().is_empty();
    let read = form.read().filter(|_| !is_blank);
    let precision = USUAL_PRECISION.to_string();
    let [dividend, divisors] = match form.kind {
        DivisionKind::Series => ["x", "1+x; …"],
        DivisionKind::Dhat | DivisionKind::Mora => ["dx^2", "(1+x)*dx+x; …"],
    };
    let fields = [
        ("P", &form.dividend, Part::Dividend, dividend),
        ("by", &form.divisors, Part::Divisors, divisors),
        ("N", &form.precision, Part::Precision, &*precision),
    ];
    let mut rest = inside;
    for (index, (label, editor, part, placeholder)) in fields.into_iter().enumerate() {
        if part == Part::Precision && form.kind == DivisionKind::Mora {
            continue;
        }
        let focused = divide.focus == Some(part);
        screen.react(
            row(rest, 0),
            Divide::on_click(|divide, _, index| divide.focus = Some(TYPED[index]), index),
        );
        screen.put(
            rest,
            if focused { Tone::Accent } else { Tone::Strong },
            &format!("{label:2} ›"),
        );
        let mistake = read
            .and_then(|read| read.as_ref().err())
            .filter(|mistake| mistake.part == TYPED[index]);
        let error = mistake.map(|mistake| &mistake.error);
        let line = indented(rest, LABEL_WIDTH);
        let [typed, typeset] = Layout::horizontal([Fill(1), Fill(1)]).spacing(1).areas(line);
        let caret =
            editor.draw(screen, typed, focused, placeholder, error.map(|error| &error.span));
        if let Some(as_read) = read.and_then(|read| read.as_ref().ok()?.as_read.get(index)) {
            screen.put_all(typeset, &[(Tone::Faint, "= "), (Tone::Strong, as_read)]);
        }
        let more = error.map_or(0, |error| draw_mistake(screen, below(line, 1), caret, error));
        rest = below(rest, 1 + more);
    }
    if let Some(Ok(problem)) = read {
        rest = below(rest, draw_remarks(screen, rest, &remarks(screen, &problem.notes)));
    }

    let frame = Rect { height: (inside.height - rest.height + 2).min(area.height), ..area };
    screen.pane(frame, "Divide", divide.focus.is_some());
    let mut edge = indented(top_edge(frame), 10);
    for (index, (&kind, name)) in
        DivisionKind::ALL.iter().zip(["power series", "operators in D̂", "Mora"]).enumerate()
    {
        let (tone, text) = match kind == form.kind {
            true if divide.focus == Some(Part::Kind) => (Tone::Selected, format!("‹ {name} ›")),
            true => (Tone::Accent, format!(" ▸{name}  ")),
            false => (Tone::Plain, format!("  {name}  ")),
        };
        let choose = |divide: &mut Divide, _: &mut Desk, index| {
            (divide.form.kind, divide.focus) = (DivisionKind::ALL[index], Some(Part::Kind));
        };
        edge = screen.button(edge, &[(tone, &text)], Divide::on_click(choose, index));
    }
    frame.height
}

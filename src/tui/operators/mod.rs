//! The Operators view: the annihilator, the standard basis, the normal forms and the certificate.

mod catalogue;
mod page;
mod staircase;
mod view;

use std::sync::Arc;

pub use view::draw;

use self::catalogue::{Catalogue, Place, Search};
use self::page::Page;
use super::app::{App, Request};
use super::divide;
use super::job::{Derived, Job};
use super::keys::Key::{BackTab, Char, Down, End, Enter, Esc, Home, PageDown, PageUp, Tab, Up};
use super::keys::{Binding, Keymap, Way};
use super::runs::{self, Goal};
use super::widgets::{Document, Editor, Scroll, Tone};
use crate::algebra::Operator;
use crate::control::Control;
use crate::notation::Style;
use crate::session::Run;

const SEARCH_KEYS: Keymap = Keymap {
    title: "Operators: search",
    bindings: &[
        Binding::new(&[Enter], "Keep the search and leave the field", |app| {
            app.operators.searching = false
        })
        .hint("done")
        .when(|app| app.operators.searching),
        Binding::new(&[Esc], "Clear the search", |app| {
            app.operators.search.set("");
            app.operators.searching = false;
        })
        .hint("clear")
        .when(|app| app.operators.searching || is_filtered(app)),
        Binding::pair(&[Char('N'), Char('n')], "Previous and next term found", find_term)
            .hint("find")
            .when(is_filtered),
    ],
};

const KEYS: Keymap = Keymap {
    title: "Operators",
    bindings: &[
        Binding::pair(&[Up, Down, Char('k'), Char('j')], "Scroll by a line", |app, way| {
            app.operators.scroll.by_lines(way, 1)
        })
        .hint("scroll")
        .when(|app| app.operators.reading),
        Binding::pair(&[Up, Down, Char('k'), Char('j')], "Choose an operator", move_by)
            .hint("choose")
            .when(has_choice),
        Binding::new(&[Char('a')], "Apply it to f^s (P to f^(s+1)), or hide that again", |app| {
            app.operators.applying = !app.operators.applying;
            app.operators.scroll.to(0);
        })
        .hint("apply")
        .when(has_choice),
        Binding::new(&[Char('/')], "Search names and terms, as in x^2*dx", |app| {
            app.operators.searching = true
        })
        .hint("search"),
        Binding::new(&[Char('y')], "Copy it as plain text", |app| {
            export(app, Style::Plain, Export::Copy)
        })
        .hint("copy")
        .when(has_choice),
        Binding::new(&[Char('Y')], "Copy it as LaTeX", |app| {
            export(app, Style::Latex, Export::Copy)
        })
        .hint("LaTeX")
        .when(has_choice),
        Binding::new(
            &[Char('d')],
            "Send it to Divide, to be divided by the standard basis",
            |app| {
                export(app, Style::Plain, Export::Dividend);
            },
        )
        .hint("divide")
        .when(has_choice),
        Binding::new(&[Char('D')], "Send it to Divide as one more divisor", |app| {
            export(app, Style::Plain, Export::Divisor)
        })
        .when(has_choice),
        Binding::pair(
            &[PageUp, PageDown, Char('K'), Char('J')],
            "Scroll the operator by a page",
            |app, way| {
                app.operators.scroll.by_page(way);
            },
        )
        .hint("scroll")
        .when(has_choice),
        Binding::pair(&[Home, End], "Its start, its end", |app, way| {
            app.operators.scroll.all_the_way(way)
        }),
        Binding::new(
            &[Tab, BackTab, Enter, Char('z')],
            "Read it in the whole window, or go back to the list",
            |app| {
                app.operators.reading = !app.operators.reading;
            },
        )
        .hint("zoom")
        .when(has_choice),
        Binding::new(&[Esc], "Leave the whole window", |app| app.operators.reading = false)
            .when(|app| app.operators.reading),
        Binding::new(&[Char('h')], "Change the variable across the staircase", |app| {
            app.operators.axes.turn(0)
        })
        .when(has_choice),
        Binding::new(&[Char('v')], "Change the variable up the staircase", |app| {
            app.operators.axes.turn(1)
        })
        .when(has_choice),
        Binding::new(&[Char('p')], "Find the certificate P and u, however long it takes", |app| {
            runs::pursue(app, Goal::Certificate)
        })
        .when(|app| app.runs.current().is_some_and(|entry| entry.lacks(Goal::Certificate))),
    ],
};

pub const KEYMAPS: &[&Keymap] = &[&SEARCH_KEYS, &KEYS];

/// What the catalogue depends on: the run, how much of it there is, the step and the search.
type Contents = (usize, [usize; 3], usize, String);

#[derive(Default)]
pub struct Operators {
    pub search: Editor,
    pub searching: bool,
    selected: Option<Place>,
    applying: bool,
    /// Whether the operator has the whole view.
    reading: bool,
    axes: staircase::Axes,
    list: Scroll,
    scroll: Scroll,
    catalogue: Derived<Contents, Catalogue>,
    /// By run, place, search and whether it is applied.
    page: Derived<(usize, Place, String, bool), Document>,
    exporting: Option<(Export, Arc<Run>, Job<[String; 2]>)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Export {
    Copy,
    Dividend,
    Divisor,
}

impl Operators {
    /// Fills the view with P and what it does.
    pub fn present_certificate(&mut self) {
        (self.selected, self.applying, self.reading) = (Some(Place::P), true, true);
    }

    pub fn is_working(&self) -> bool {
        self.applying && self.page.is_working()
    }

    pub fn stop(&mut self) {
        if self.is_working() {
            self.applying = false;
            self.page.clear();
        }
    }
}

fn is_filtered(app: &App) -> bool {
    !app.operators.search.text().is_empty()
}

fn chosen(app: &App) -> Option<&Operator> {
    app.operators.selected?.find(&app.runs.current()?.run)
}

fn has_choice(app: &App) -> bool {
    chosen(app).is_some()
}

fn move_by(app: &mut App, way: Way) {
    let operators = &mut app.operators;
    let Some(found) = operators.catalogue.value().map(Catalogue::found) else { return };
    let here = found.iter().position(|&place| Some(place) == operators.selected).unwrap_or(0);
    operators.selected = found.get(way.moved(here, 1, found.len())).copied();
}

fn find_term(app: &mut App, way: Way) {
    let scroll = &mut app.operators.scroll;
    let lines = app
        .operators
        .page
        .value()
        .map(|page| page.all().lines_with(Tone::Selected, scroll.width()))
        .unwrap_or_default();
    let line = match way {
        Way::Back => lines.into_iter().rfind(|&line| line < scroll.top()),
        Way::Forward => lines.into_iter().find(|&line| line > scroll.top() && scroll.has_more()),
    };
    match line {
        Some(line) => scroll.to(line),
        None => move_by(app, way),
    }
}

/// Writes out the chosen operator in the background, since it may be huge.
fn export(app: &mut App, style: Style, target: Export) {
    let (Some(entry), Some(place)) = (app.runs.current(), app.operators.selected) else { return };
    let run = entry.run.clone();
    let job = app.workers.spawn(Control::new(), move |control| {
        let (printer, order) = (run.names.printer(style), run.order());
        let write = |operator: &Operator| printer.operator_in(operator, &order);
        let Some(operator) = place.find(&run) else { return Ok(Default::default()) };
        if target == Export::Copy {
            return Ok([write(operator), String::new()]);
        }
        // Divisions are at the origin, where the standard basis has the point.
        let centre = if place.group.is_centred() { &[] } else { &run.point[..] };
        let divisors = run.basis.iter().filter(|_| target == Export::Dividend).map(write);
        Ok([write(&operator.centred_at(centre, control)?), divisors.collect::<Vec<_>>().join("; ")])
    });
    app.operators.exporting = Some((target, entry.run.clone(), job));
}

pub fn collect_export(app: &mut App) {
    let Some(outcome) = app.operators.exporting.as_ref().and_then(|export| export.2.poll()) else {
        return;
    };
    let Some((target, run, _)) = app.operators.exporting.take() else { return };
    match (outcome, target) {
        (Err(error), _) => app.warn(error.to_string()),
        (Ok([text, _]), Export::Copy) => {
            app.tell(format!("{} characters were sent to your terminal's clipboard.", text.len()));
            app.requests.push(Request::Copy(text));
        }
        (Ok([text, divisors]), Export::Dividend) => {
            divide::receive_dividend(app, &run, &text, &divisors)
        }
        (Ok([text, _]), Export::Divisor) => divide::receive_divisor(app, &run, &text),
    }
}

pub fn refresh(app: &mut App) {
    let operators = &mut app.operators;
    let Some(entry) = app.runs.current() else { return *operators = Operators::default() };
    let (run, text) = (&entry.run, operators.search.text().to_owned());
    let last = run.steps.len().saturating_sub(1);
    let step =
        entry.playback.selected.step().filter(|_| !entry.playback.is_playing()).unwrap_or(last);
    let contents =
        (entry.id, [entry.revision, run.annihilator.len(), run.basis.len()], step, text.clone());
    let materials = || (run.clone(), Search::new(&text, run), entry.typesetter(app.theme));
    operators.catalogue.follow(contents, |_| {
        let (run, search, typesetter) = materials();
        app.workers.spawn(Control::new(), move |control| {
            Catalogue::of(&run, step, &search, &typesetter, control)
        })
    });
    if let Some(found) = operators.catalogue.value().map(Catalogue::found) {
        operators.selected =
            operators.selected.filter(|place| found.contains(place)).or(found.first().copied());
    }
    let Some(place) = operators.selected.filter(|place| place.find(run).is_some()) else {
        operators.reading = false;
        return operators.page.clear();
    };
    let applying = operators.applying;
    let is_new = operators.page.follow((entry.id, place, text.clone(), applying), |_| {
        let (run, search, typesetter) = materials();
        let control = if applying { app.workers.limits.control() } else { Control::new() };
        app.workers.spawn(control, move |control| {
            Page { run: &run, place, search: &search, typesetter: &typesetter, control }
                .write(applying)
        })
    });
    if is_new {
        operators.scroll.to(0);
    }
}

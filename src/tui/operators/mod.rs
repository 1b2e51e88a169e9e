//! The Operators view: the annihilator, the standard basis, the normal forms and the certificate.

mod catalogue;
mod export;
mod page;
mod staircase;
mod view;

pub use export::deliver;
pub use view::draw;

use self::catalogue::{Catalogue, Place, Search};
use self::export::{Parcel, Target, send};
use self::page::Page;
use super::app::App;
use super::background::Derived;
use super::keys::Key::{BackTab, Char, Down, End, Enter, Esc, Home, PageDown, PageUp, Tab, Up};
use super::keys::{Binding, Keymap, Way};
use super::runs::{self, Goal};
use super::widgets::{Document, Editor, Scroll, Tone};
use crate::algebra::Operator;
use crate::control::Control;
use crate::notation::Style;
use crate::question::job::Job;

const SEARCH_KEYS: Keymap = Keymap {
    title: "Operators: search",
    bindings: &[
        Binding::new(&[Enter], "Keep the search and leave the field", |app| {
            app.operators.searching = false;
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
            app.operators.scroll.by_lines(way, 1);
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
            app.operators.searching = true;
        })
        .hint("search"),
        Binding::new(&[Char('y')], "Copy it as plain text", |app| {
            send(app, Target::Clipboard(Style::Plain));
        })
        .hint("copy")
        .when(has_choice),
        Binding::new(&[Char('Y')], "Copy it as LaTeX", |app| {
            send(app, Target::Clipboard(Style::Latex));
        })
        .hint("LaTeX")
        .when(has_choice),
        Binding::new(&[Char('d')], "Divide it by the standard basis, in the next view", |app| {
            send(app, Target::Dividend);
        })
        .hint("divide")
        .when(has_choice),
        Binding::new(&[Char('D')], "Send it to Divide as one more divisor", |app| {
            send(app, Target::Divisor);
        })
        .when(has_choice),
        Binding::pair(
            &[PageUp, PageDown, Char('K'), Char('J')],
            "Scroll it by a page",
            |app, way| {
                app.operators.scroll.by_page(way);
            },
        )
        .hint("scroll")
        .when(has_choice),
        Binding::pair(&[Home, End], "Its start, its end", |app, way| {
            app.operators.scroll.all_the_way(way);
        }),
        Binding::new(&[Tab, BackTab, Enter, Char('z')], "Zoom in on it, or out", |app| {
            app.operators.reading = !app.operators.reading;
        })
        .hint("zoom")
        .when(has_choice),
        Binding::new(&[Esc], "Zoom out", |app| app.operators.reading = false)
            .when(|app| app.operators.reading),
        Binding::new(&[Char('h')], "Change the variable across the staircase", |app| {
            app.operators.axes.turn(0);
        })
        .when(has_choice),
        Binding::new(&[Char('v')], "Change the variable up the staircase", |app| {
            app.operators.axes.turn(1);
        })
        .when(has_choice),
        Binding::new(&[Char('p')], "Find the certificate P and u, however long it takes", |app| {
            runs::pursue(app, Goal::Certificate);
        })
        .when(|app| app.runs.current().is_some_and(|entry| entry.lacks(Goal::Certificate))),
        runs::RESTORE,
    ],
};

pub const KEYMAPS: &[&Keymap] = &[&SEARCH_KEYS, &KEYS];

/// What the catalogue depends on: the run, how much of it there is, the step and the search.
type Contents = (usize, [usize; 4], usize, String);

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
    parcel: Option<Job<Option<Parcel>>>,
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

pub fn refresh(app: &mut App) {
    // Coming to this view is demand enough, once.
    if app.runs.current().is_some_and(|entry| entry.failure(Goal::Operators).is_none()) {
        runs::pursue(app, Goal::Operators);
    }
    let operators = &mut app.operators;
    let Some(entry) = app.runs.current() else { return *operators = Operators::default() };
    let (run, text) = (&entry.run, operators.search.text().to_owned());
    let last = run.steps.len().saturating_sub(1);
    let step =
        entry.playback.selected.step().filter(|_| !entry.playback.is_playing()).unwrap_or(last);
    let extent = [entry.revision, run.annihilator.len(), run.basis.len(), run.is_abridged.into()];
    let contents = (entry.id, extent, step, text.clone());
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

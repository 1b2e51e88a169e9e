//! The Operators view: the annihilator, the standard basis, the normal forms and the certificate.

mod catalogue;
mod export;
mod page;
mod view;

use self::catalogue::{Catalogue, Place, Search};
use self::export::{Courier, Target};
use self::page::Page;
use super::background::Derived;
use super::component::{Activity, Section};
use super::keys::Key::{BackTab, Char, Down, End, Enter, Esc, Home, PageDown, PageUp, Tab, Up};
use super::restore::restore;
use super::runs::Errand;
use super::widgets::{Axes, Document, Editor, Scroll, Tone, Typing};
use crate::control::Control;
use crate::notation::Style;
use crate::session::Framing;
use crate::tui::component::{Binding, Component, Keymap, Offer};
use crate::tui::desk::Desk;
use crate::tui::keys::Way;

const SEARCH_KEYS: Keymap<Operators> = Keymap {
    title: "Operators: search",
    bindings: &[
        Binding::<Operators>::new(
            &[Enter],
            "Keep the search and leave the field",
            |operators, _| {
                operators.searching = false;
            },
        )
        .hint("done")
        .when(|operators, _| operators.searching),
        Binding::<Operators>::new(&[Esc], "Clear the search", |operators, _| {
            operators.search.set("");
            operators.searching = false;
        })
        .hint("clear")
        .when(|operators, desk| operators.searching || is_filtered(operators, desk)),
        Binding::pair(&[Char('N'), Char('n')], "Previous and next term found", find_term)
            .hint("find")
            .when(is_filtered),
    ],
};

const KEYS: Keymap<Operators> = Keymap {
    title: "Operators",
    bindings: &[
        Binding::<Operators>::pair(
            &[Up, Down, Char('k'), Char('j')],
            "Scroll by a line",
            |operators, _, way| {
                operators.scroll.by_lines(way, 1);
            },
        )
        .hint("scroll")
        .when(|operators, _| operators.reading),
        Binding::pair(&[Up, Down, Char('k'), Char('j')], "Choose an operator", move_by)
            .hint("choose")
            .when(has_choice),
        Binding::<Operators>::new(
            &[Char('a')],
            "Apply it to f^s (P to f^(s+1)), or hide that again",
            |operators, _| {
                operators.applying = !operators.applying;
                operators.scroll.to(0);
            },
        )
        .hint("apply")
        .when(has_choice),
        Binding::<Operators>::new(
            &[Char('/')],
            "Search names and terms, as in x^2*dx",
            |operators, _| {
                operators.searching = true;
            },
        )
        .hint("search"),
        Binding::<Operators>::new(&[Char('y')], "Copy it as plain text", |operators, desk| {
            send(operators, desk, Target::Clipboard(Style::Plain));
        })
        .hint("copy")
        .when(has_choice),
        Binding::<Operators>::new(&[Char('Y')], "Copy it as LaTeX", |operators, desk| {
            send(operators, desk, Target::Clipboard(Style::Latex));
        })
        .hint("LaTeX")
        .when(has_choice),
        Binding::<Operators>::new(
            &[Char('d')],
            "Divide it by the standard basis, in the next view",
            |operators, desk| {
                send(operators, desk, Target::Dividend);
            },
        )
        .hint("divide")
        .when(has_choice),
        Binding::<Operators>::new(
            &[Char('D')],
            "Send it to Divide as one more divisor",
            |operators, desk| {
                send(operators, desk, Target::Divisor);
            },
        )
        .when(has_choice),
        Binding::<Operators>::pair(
            &[PageUp, PageDown, Char('K'), Char('J')],
            "Scroll it by a page",
            |operators, _, way| {
                operators.scroll.by_page(way);
            },
        )
        .hint("scroll")
        .when(has_choice),
        Binding::<Operators>::pair(
            &[Home, End],
            "Top of the operator, its bottom",
            |operators, _, way| {
                operators.scroll.all_the_way(way);
            },
        )
        .when(|operators, _| operators.reading),
        Binding::pair(&[Home, End], "First operator, last operator", |operators, _, way| {
            let found = operators.catalogue.value().map(Catalogue::found).unwrap_or_default();
            operators.selected = found.get(way.moved(0, usize::MAX, found.len())).copied();
        }),
        Binding::<Operators>::new(
            &[Enter, Tab, BackTab, Char('z')],
            "Open it in the whole window, or close it again",
            |operators, _| {
                operators.reading = !operators.reading;
            },
        )
        .hint("open")
        .when(has_choice),
        Binding::<Operators>::new(&[Esc], "Back to the list", |operators, _| {
            operators.reading = false
        })
        .when(|operators, _| operators.reading),
        Binding::<Operators>::new(
            &[Char('h')],
            "Change the variable across the staircase",
            |operators, _| {
                operators.axes.turn(0);
            },
        )
        .when(has_choice),
        Binding::<Operators>::new(
            &[Char('v')],
            "Change the variable up the staircase",
            |operators, _| {
                operators.axes.turn(1);
            },
        )
        .when(has_choice),
        Binding::<Operators>::new(
            &[Char('p')],
            "Find the certificate P and u, however long it takes",
            |_, desk| {
                desk.pursue(Errand::Certificate);
            },
        )
        .when(|_, desk| desk.runs.current().is_some_and(|entry| entry.lacks(Errand::Certificate))),
        restore(),
    ],
};

/// In a scene, it follows the name of an operator that is applied.
const APPLIED: &str = " f^s";

/// What the catalogue depends on: the run, how much of it there is, the step and the search.
type Contents = (usize, [usize; 4], usize, String);

#[derive(Default)]
pub struct Operators {
    pub search: Editor,
    searching: bool,
    selected: Option<Place>,
    applying: bool,
    /// Whether the operator has the whole view.
    reading: bool,
    axes: Axes,
    list: Scroll,
    scroll: Scroll,
    catalogue: Derived<Contents, Catalogue>,
    /// By run, place, search and whether it is applied.
    page: Derived<(usize, Place, String, bool), Document>,
    pub courier: Courier,
}

impl Operators {
    pub fn sections() -> [Section; 2] {
        [SEARCH_KEYS.section(), KEYS.section()]
    }
}

fn send(operators: &mut Operators, desk: &mut Desk, target: Target) {
    if let Some(place) = operators.selected {
        operators.courier.send(desk, place, target);
    }
}

fn is_filtered(operators: &Operators, _: &Desk) -> bool {
    !operators.search.text().is_empty()
}

fn has_choice(operators: &Operators, desk: &Desk) -> bool {
    let chosen = desk.runs.current().zip(operators.selected);
    chosen.is_some_and(|(entry, place)| place.find(&entry.run).is_some())
}

fn move_by(operators: &mut Operators, _: &mut Desk, way: Way) {
    let Some(found) = operators.catalogue.value().map(Catalogue::found) else { return };
    let here = found.iter().position(|&place| Some(place) == operators.selected).unwrap_or(0);
    operators.selected = found.get(way.moved(here, 1, found.len())).copied();
}

fn find_term(operators: &mut Operators, desk: &mut Desk, way: Way) {
    let scroll = &mut operators.scroll;
    let lines = operators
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
        None => move_by(operators, desk, way),
    }
}

impl Component for Operators {
    fn offers(&self, desk: &Desk) -> Vec<Offer> {
        [SEARCH_KEYS, KEYS].iter().flat_map(|keys| keys.offers(self, desk)).collect()
    }

    fn refresh(&mut self, desk: &mut Desk) {
        // Coming to this view is demand enough, once.
        if desk.runs.current().is_some_and(|entry| entry.failure(Errand::Operators).is_none()) {
            desk.pursue(Errand::Operators);
        }
        let Some(entry) = desk.runs.current() else { return *self = Operators::default() };
        let (run, text) = (&entry.run, self.search.text().to_owned());
        let last = run.steps.len().saturating_sub(1);
        let step =
            entry.playback.selected.step().filter(|_| !entry.playback.is_playing()).unwrap_or(last);
        let extent =
            [entry.revision, run.annihilator.len(), run.basis.len(), run.is_abridged.into()];
        let contents = (entry.id, extent, step, text.clone());
        let materials = || (run.clone(), Search::new(&text, run), entry.typesetter(desk.theme));
        self.catalogue.follow(contents, |_| {
            let (run, search, typesetter) = materials();
            desk.workers.spawn(Control::new(), move |control| {
                Catalogue::of(&run, step, &search, &typesetter, control)
            })
        });
        if let Some(found) = self.catalogue.value().map(Catalogue::found) {
            self.selected =
                self.selected.filter(|place| found.contains(place)).or(found.first().copied());
        }
        let Some(place) = self.selected.filter(|place| place.find(run).is_some()) else {
            self.reading = false;
            return self.page.clear();
        };
        let applying = self.applying;
        let is_new = self.page.follow((entry.id, place, text.clone(), applying), |_| {
            let (run, search, typesetter) = materials();
            let control = if applying { desk.workers.limits.control() } else { Control::new() };
            desk.workers.spawn(control, move |control| {
                Page { run: &run, place, search: &search, typesetter: &typesetter, control }
                    .write(applying)
            })
        });
        if is_new {
            self.scroll.to(0);
        }
    }

    fn activities(&self) -> Vec<Activity> {
        let job = self.page.job().filter(|_| self.applying);
        job.map(|job| Activity::of("Applying an operator", job)).into_iter().collect()
    }

    fn stop(&mut self) {
        if self.applying && self.page.is_working() {
            self.applying = false;
            self.page.clear();
        }
    }

    fn frame(&self, _: &Desk, framing: &mut Framing) {
        let name = self.selected.map(Place::key).unwrap_or_default();
        framing.topic = if self.applying { name + APPLIED } else { name };
        (framing.zoomed, framing.scroll) = (self.reading, self.scroll.top());
    }

    fn steer(&mut self, _: &mut Desk, framing: &Framing) {
        let name = framing.topic.trim_end_matches(APPLIED);
        let mut items = self.catalogue.value().into_iter().flat_map(|all| &all.items);
        if let Some(item) = items.find(|item| item.place.key() == name) {
            self.selected = Some(item.place);
            (self.applying, self.reading) = (name != framing.topic, framing.zoomed);
        }
        self.scroll.to(framing.scroll);
    }

    fn typing(&self) -> Option<Typing> {
        self.searching.then_some(Typing::Line)
    }

    fn editor(&mut self) -> Option<&mut Editor> {
        self.searching.then_some(&mut self.search)
    }
}

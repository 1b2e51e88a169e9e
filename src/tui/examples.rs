//! The Examples view: a searchable gallery, built into the binary.

use std::sync::LazyLock;

use ratatui::layout::{Constraint, Layout, Rect};
use serde::Deserialize;

use super::background::Derived;
use super::component::{Binding, Component, Keymap, Offer, Reacting};
use super::desk::Desk;
use super::keys::Key::{Char, Down, End, Enter, Esc, Home, PageDown, PageUp, Up};
use super::keys::Way;
use super::message::Message;
use super::places::Pane;
use super::widgets::{
    Document, Editor, List, Row, Screen, Scroll, Tone, Typesetter, Typing, below, count, top_edge,
};
use super::workbench::Picture;
use crate::control::Control;
use crate::error::Error;
use crate::notation::{read_point, read_polynomial};
use crate::session::Framing;

#[derive(Deserialize)]
pub struct Group {
    title: String,
    pub examples: Vec<Example>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Example {
    pub name: String,
    pub f: String,
    #[serde(default)]
    pub at: String,
    #[serde(default)]
    strata: bool,
    #[serde(default)]
    meaning: bool,
    shows: String,
}

pub static GALLERY: LazyLock<Vec<Group>> = LazyLock::new(|| {
    ron::from_str(include_str!("../../assets/gallery.ron")).expect("the gallery is valid RON")
});

const MOVE: Binding<Examples> = Binding::<Examples>::pair(
    &[Up, Down, Char('k'), Char('j')],
    "Choose an example",
    |examples, _, way| {
        examples.move_by(way, 1);
    },
)
.hint("choose");
const RUN: Binding<Examples> = Binding::<Examples>::new(&[Enter], "Run it in the Workbench", run)
    .hint("run")
    .when(|examples, _| examples.chosen().is_some());

pub const KEYS: Keymap<Examples> = Keymap {
    title: "Examples",
    bindings: &[
        RUN,
        MOVE,
        Binding::<Examples>::new(
            &[Char('/')],
            "Search names, formulas and descriptions",
            |examples, _| {
                examples.searching = true;
            },
        )
        .hint("search"),
        Binding::<Examples>::new(&[Esc], "Clear the search", |examples, _| {
            examples.search.set("");
            examples.searching = false;
        })
        .hint("clear search")
        .when(|examples, _| examples.searching || !examples.search.text().is_empty()),
        Binding::pair(&[PageUp, PageDown], "Move by a page", |examples, _, way| {
            examples.move_by(way, examples.scroll.page());
        }),
        Binding::pair(&[Home, End], "First, last", |examples, _, way| {
            examples.move_by(way, usize::MAX);
        }),
    ],
};

#[derive(Default)]
pub struct Examples {
    search: Editor,
    searching: bool,
    /// The search that `selected` counts within.
    searched: String,
    /// Counted among the examples that match.
    selected: usize,
    scroll: Scroll,
    preview: Derived<&'static str, Preview>,
}

struct Preview {
    text: Document,
    picture: Option<Picture>,
}

enum Line {
    Heading(&'static str),
    /// With its place among the examples that match.
    Example(usize, &'static Example),
}

impl Examples {
    /// The examples in which every word of the search occurs.
    fn matches(&self) -> impl Iterator<Item = (&'static Group, &'static Example)> {
        let search = self.search.text().to_lowercase();
        let all =
            GALLERY.iter().flat_map(|group| group.examples.iter().map(move |one| (group, one)));
        all.filter(move |(group, one)| {
            let text = [&*group.title, &one.name, &one.f, &one.shows].join(" ").to_lowercase();
            search.split_whitespace().all(|word| text.contains(word))
        })
    }

    fn lines(&self) -> Vec<Line> {
        let (mut lines, mut heading) = (Vec::new(), "");
        for (place, (group, example)) in self.matches().enumerate() {
            if std::mem::replace(&mut heading, &group.title) != group.title {
                lines.push(Line::Heading(heading));
            }
            lines.push(Line::Example(place, example));
        }
        lines
    }

    /// A new search selects the first example that has it in its name, or else the first of all.
    fn place(&self) -> usize {
        let search = self.search.text().trim().to_lowercase();
        if self.searched == self.search.text() {
            return self.selected;
        }
        self.matches().position(|(_, one)| one.name.to_lowercase().contains(&search)).unwrap_or(0)
    }

    fn chosen(&self) -> Option<&'static Example> {
        self.matches().nth(self.place()).map(|(_, example)| example)
    }

    fn select(&mut self, place: usize) {
        (self.selected, self.searched) = (place, self.search.text().to_owned());
    }

    pub fn draw(&self, screen: &mut Screen, area: Rect) {
        let [left, right] =
            Layout::horizontal([Constraint::Fill(3), Constraint::Fill(2)]).areas(area);
        let inside = screen.pane(left, "Examples", true);
        let found = count(self.matches().count(), "example");
        screen.put_right(top_edge(left), Tone::Faint, &format!(" {found} "));
        let field = screen.put(inside, Tone::Accent, "/ ");
        screen.react(field, Examples::on_click(|examples, _, _| examples.searching = true, 0));
        self.search.draw(screen, field, self.searching, "search", None);

        let (lines, chosen) = (self.lines(), self.place());
        let list = List {
            columns: &[("", Constraint::Length(26)), ("", Constraint::Fill(1))],
            count: lines.len(),
            selected: lines
                .iter()
                .position(|line| matches!(line, Line::Example(place, _) if *place == chosen)),
            scroll: &self.scroll,
            select: Examples::on_select(|examples, _, index| {
                if let Some(&Line::Example(place, _)) = examples.lines().get(index) {
                    examples.select(place);
                }
            }),
        };
        list.draw(screen, below(inside, 1), |index| match lines[index] {
            Line::Heading(title) => Row::Heading(title.into()),
            Line::Example(_, one) => {
                Row::Cells(vec![(Tone::Plain, one.name.clone()), (Tone::Faint, one.f.clone())])
            }
        });
        screen.react(left, Examples::on_wheel(|examples, _, way| examples.move_by(way, 1)));
        if lines.is_empty() {
            screen.put(below(inside, 2), Tone::Plain, "No example matches.");
        }

        let inside = screen.pane(right, self.chosen().map_or("", |one| &one.name), false);
        if let Some(preview) = self.preview.value() {
            preview.text.draw(screen, inside);
            let rest = below(inside, preview.text.height(inside.width) + 1);
            if let Some(picture) = preview.picture.as_ref().filter(|_| rest.height >= 5) {
                picture.draw_curve(screen, rest);
            }
        }
    }

    fn move_by(&mut self, way: Way, distance: usize) {
        self.select(way.moved(self.place(), distance, self.matches().count()));
    }
}

fn run(examples: &mut Examples, desk: &mut Desk) {
    if let Some(example) = examples.chosen() {
        examples.searching = false;
        desk.send(Message::RunExample {
            f: &example.f,
            point: &example.at,
            pane: example
                .meaning
                .then_some(Pane::Meaning)
                .or(example.strata.then_some(Pane::Findings)),
        });
    }
}

impl Component for Examples {
    fn frame(&self, _: &Desk, framing: &mut Framing) {
        (framing.topic, framing.rows) = (self.search.text().to_owned(), vec![self.place()]);
    }

    fn steer(&mut self, _: &mut Desk, framing: &Framing) {
        self.search.set(&framing.topic);
        self.select(framing.rows.first().copied().unwrap_or(0));
    }

    fn offers(&self, desk: &Desk) -> Vec<Offer> {
        KEYS.offers(self, desk)
    }

    fn refresh(&mut self, desk: &mut Desk) {
        let Some(example) = self.chosen() else { return self.preview.clear() };
        let theme = desk.theme;
        self.preview.follow(&example.name, |_| {
            desk.workers.spawn(Control::new(), move |control| {
                let invalid = |error| Error::invalid(format!("{error}"));
                let read = read_polynomial(&example.f).map_err(invalid)?;
                let point =
                    read_point(&example.at, &read.polynomial, &read.names).map_err(invalid)?;
                let mut text = Document::of(theme, Tone::Plain, &example.shows);
                text.line().label(Tone::Strong, "f =");
                Typesetter::new(theme, &read.names, None).write_plainly(
                    &mut text,
                    &read.polynomial,
                    control,
                )?;
                let at = if example.at.is_empty() { "the origin" } else { &example.at };
                text.label(Tone::Strong, "at ").words(Tone::Plain, at);
                let picture = Picture::of(&read.polynomial, &point, &read.names, 1.5, control)?;
                Ok(Preview { text, picture })
            })
        });
    }

    fn typing(&self) -> Option<Typing> {
        self.searching.then_some(Typing::Line)
    }

    fn editor(&mut self) -> Option<&mut Editor> {
        self.searching.then_some(&mut self.search)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bfunction::{Options, local_b_function};

    /// The roots of f at the origin, largest first, each as often as it occurs.
    fn roots(f: &str) -> Vec<String> {
        let f = read_polynomial(f).unwrap().polynomial;
        let answer = local_b_function(&f, &[], &Options::default(), &Control::new(), &|_| {});
        let b = answer.unwrap().b;
        let repeated = b.roots().iter().flat_map(|root| vec![root; root.multiplicity as usize]);
        repeated.map(|root| root.value.to_string()).collect()
    }

    fn example(name: &str) -> &'static Example {
        GALLERY.iter().flat_map(|group| &group.examples).find(|one| one.name == name).unwrap()
    }

    #[test]
    fn the_numbers_in_the_lines_are_those_computed() {
        assert_eq!(roots(&example("A5").f), ["-1", "-7/6", "-4/3", "-3/2", "-5/3", "-11/6"]);
        assert_eq!(roots(&example("D5").f).len(), roots(&example("D6").f).len());
        assert_eq!(roots(&example("Cusp").f)[0], "-5/6");

        let reiffen = example("Reiffen's curve");
        let (mut with, mut without) = (roots(&reiffen.f), roots(&reiffen.f.replace("+x*y^4", "")));
        let moved = [with.remove(1), without.pop().unwrap()];
        assert_eq!(with, without);
        assert!(moved.iter().all(|root| reiffen.shows.contains(&root.replace('-', "−"))));
    }
}

//! The settings of the next run, and the matrix of the order that they make.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::Pane;
use super::matrix::matrix;
use crate::algebra::{LocalOrder, TieBreak};
use crate::bfunction::{AnnihilatorAlgorithm, Method, Options, Strategy};
use crate::notation::{Labelled, Names, read_ranking, read_weights, write_ranking, write_weights};
use crate::tui::app::{App, Field};
use crate::tui::keys::Key::{Char, Down, Enter, Left, Right, Up};
use crate::tui::keys::{Binding, Keymap, Way};
use crate::tui::widgets::{
    Document, Editor, Hotspot, Screen, Tone, Typesetter, below, indented, row,
};

/// The rows of the pane when the matrix stands under the settings.
pub const HEIGHT: u16 = 17;
const LABEL_WIDTH: u16 = 14;
const METHODS: [Method; 4] = [Method::Nakayama, Method::Oaku, Method::Lattice, Method::Auto];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Line {
    #[default]
    Basis,
    TieBreak,
    Ranking,
    Weights,
    StartN,
    Annihilator,
    Method,
}

/// Each line with its label and a word on what it does.
const LINES: [(Line, &str, &str); 7] = [
    (Line::Basis, "Basis", "GB-a uses Mora's division; GB-b homogenises, after Lazard."),
    (Line::TieBreak, "Tie-break", "Decides where the two rows of the matrix do not."),
    (Line::Ranking, "Ranking", "For the tie-break, highest first, as in s,dy,dx,y,x."),
    (Line::Weights, "Weights", "The second row of the matrix, as in x=3,y=2."),
    (Line::StartN, "First N", "The precision at which the loop starts."),
    (Line::Annihilator, "Annihilator", "How Ann f^s is found. The paper uses Oaku's algorithm."),
    (
        Line::Method,
        "Method",
        "Only the paper's has a loop. The lattice needs an isolated singularity.",
    ),
];

pub const KEYS: Keymap = Keymap {
    title: "Workbench: settings",
    bindings: &[
        Binding::pair(&[Up, Down], "Choose a setting", |app, way| {
            let line = &mut app.workbench.settings.line;
            *line = way.cycled(*line, &LINES.map(|line| line.0));
        })
        .hint("choose"),
        Binding::pair(&[Left, Right], "Change it", |app, way| app.workbench.settings.change(way))
            .hint("change"),
        Binding::new(&[Char(' ')], "Take its next value", |app| {
            app.workbench.settings.change(Way::Forward);
        }),
        Binding::new(&[Enter], "Run with these settings", super::input::submit).hint("run"),
    ],
};

pub struct Settings {
    line: Line,
    pub strategy: Strategy,
    pub tie_break: TieBreak,
    pub ranking: Editor,
    pub weights: Editor,
    start_n: u32,
    pub annihilator: AnnihilatorAlgorithm,
    method: Method,
}

impl Default for Settings {
    fn default() -> Self {
        Self::of(
            &Options { method: Method::Nakayama, ..Options::default() },
            &Names::new(Vec::new()),
        )
    }
}

impl Settings {
    /// The settings that give these options.
    pub fn of(options: &Options, names: &Names) -> Self {
        let standard = LocalOrder::standard(names.dimension());
        let order = options.order.as_ref().unwrap_or(&standard);
        let ranking =
            (order.ranking() != standard.ranking()).then(|| write_ranking(order.ranking(), names));
        Self {
            line: Line::default(),
            strategy: options.strategy,
            tie_break: order.tie_break(),
            ranking: Editor::with(&ranking.unwrap_or_default()),
            weights: Editor::with(&write_weights(order.weights(), names)),
            start_n: options.start_n,
            annihilator: options.annihilator,
            method: options.method,
        }
    }

    pub fn field(&self) -> Option<Field> {
        match self.line {
            Line::Ranking => Some(Field::Ranking),
            Line::Weights => Some(Field::Weights),
            _ => None,
        }
    }

    fn change(&mut self, way: Way) {
        match self.line {
            Line::Basis => self.strategy = way.cycled(self.strategy, Strategy::ALL),
            Line::TieBreak => self.tie_break = way.cycled(self.tie_break, TieBreak::ALL),
            Line::StartN => {
                self.start_n = way.moved(self.start_n as usize, 1, u32::MAX as usize).max(1) as u32;
            }
            Line::Annihilator => {
                self.annihilator = way.cycled(self.annihilator, AnnihilatorAlgorithm::ALL);
            }
            Line::Method => self.method = way.cycled(self.method, &METHODS),
            Line::Ranking | Line::Weights => {}
        }
    }

    fn value(&self, line: Line) -> String {
        match line {
            Line::Basis => format!("GB-{}", self.strategy.key()),
            Line::TieBreak => self.tie_break.label().into(),
            Line::Ranking => self.ranking.text().into(),
            Line::Weights => self.weights.text().into(),
            Line::StartN => self.start_n.to_string(),
            Line::Annihilator => self.annihilator.label().into(),
            Line::Method if self.method == Method::Nakayama => "the paper's".into(),
            Line::Method => self.method.key().into(),
        }
    }

    /// The settings that matter to the method, in a line.
    pub fn summary(&self) -> String {
        if self.method != Method::Nakayama {
            return self.method.label().into();
        }
        let mut parts = [Line::Basis, Line::TieBreak, Line::Ranking, Line::Weights]
            .map(|line| self.value(line))
            .to_vec();
        parts.retain(|part| !part.trim().is_empty());
        parts.extend((self.start_n > 1).then(|| format!("from N = {}", self.start_n)));
        parts.extend(
            (self.annihilator == AnnihilatorAlgorithm::Oaku).then(|| "Oaku's annihilator".into()),
        );
        parts.join(", ")
    }

    /// The order in these variables, or the line at fault and why.
    fn order(&self, names: &Names) -> Result<LocalOrder, (Line, String)> {
        let ranking = read_ranking(self.ranking.text(), names)
            .map_err(|error| (Line::Ranking, error.to_string()))?;
        let weights = read_weights(self.weights.text(), names)
            .map_err(|error| (Line::Weights, error.to_string()))?;
        LocalOrder::new(self.tie_break, ranking, weights)
            .map_err(|error| (Line::Weights, error.to_string()))
    }
}

/// The options for a run in these variables. A mistake gets the focus instead.
pub fn options_for(app: &mut App, names: &Names) -> Option<Options> {
    let is_other_ring = app.runs.current().is_some_and(|entry| entry.run.names != *names);
    if is_other_ring
        && app.workbench.focus != Pane::Settings
        && app.workbench.settings.order(names).is_err()
    {
        app.workbench.settings.ranking.set("");
        app.workbench.settings.weights.set("");
        app.tell("The ranking and the weights were for other variables, and have been reset.");
    }
    let settings = &mut app.workbench.settings;
    match settings.order(names) {
        Ok(order) => Some(Options {
            method: settings.method,
            annihilator: settings.annihilator,
            strategy: settings.strategy,
            order: Some(order).filter(|order| *order != LocalOrder::standard(names.dimension())),
            start_n: settings.start_n,
            certificate: false,
            details: true,
            unproved: false,
            large_basis: true,
        }),
        Err((line, _)) => {
            settings.line = line;
            super::focus(app, Pane::Settings);
            None
        }
    }
}

pub fn draw(app: &App, screen: &mut Screen, area: Rect) {
    let settings = &app.workbench.settings;
    let focused = app.workbench.focus == Pane::Settings;
    let [left, right] = match area.width >= 70 {
        true => Layout::horizontal([Length(38), Fill(1)]).spacing(2).areas(area),
        false => [area, below(area, LINES.len() as u16 + 1)],
    };
    for (index, (line, label, _)) in LINES.into_iter().enumerate() {
        let (place, chosen) = (row(left, index as u16), focused && settings.line == line);
        screen.react(
            place,
            Hotspot::Click(|app, index| app.workbench.settings.line = LINES[index].0, index),
        );
        let tone = if chosen { Tone::Accent } else { Tone::Plain };
        screen.put_all(place, &[(tone, if chosen { "▸ " } else { "  " }), (tone, label)]);
        let place = indented(place, LABEL_WIDTH);
        let typed = match line {
            Line::Ranking => Some((&settings.ranking, "as in the paper")),
            Line::Weights => Some((&settings.weights, "all 1")),
            _ => None,
        };
        match typed {
            Some((editor, usual)) => {
                let is_typing = chosen && app.field() == settings.field();
                editor.draw(screen, indented(place, 2), is_typing, usual, None);
            }
            None => {
                let change = |app: &mut App, forward| {
                    app.workbench.settings.change([Way::Back, Way::Forward][forward]);
                };
                let rest = screen.button(place, &[(Tone::Faint, "‹ ")], Hotspot::Click(change, 0));
                let value = settings.value(line);
                screen.button(
                    rest,
                    &[(Tone::Strong, &value), (Tone::Faint, " ›")],
                    Hotspot::Click(change, 1),
                );
            }
        }
    }

    let example = Names::new(vec!["x".into(), "y".into()]);
    let names = app.workbench.input.names().unwrap_or(&example);
    let mut text = match settings.order(names) {
        Ok(order) => matrix(&Typesetter::new(app.theme, names, Some(&order))),
        Err((_, reason)) => Document::of(app.theme, Tone::Bad, &reason),
    };
    if let Some((.., about)) = LINES.iter().find(|line| focused && line.0 == settings.line) {
        if right.height > 7 {
            text.line();
        }
        text.say(Tone::Faint, about);
    }
    text.draw(screen, right);
}

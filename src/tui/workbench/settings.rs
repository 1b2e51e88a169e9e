//! The settings of the next run, and the matrix of the order that they make.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::Layout;

use super::matrix::matrix;
use super::panel::{Panel, Place};
use crate::algebra::{LocalOrder, TieBreak};
use crate::bfunction::{AnnihilatorAlgorithm, Method, Options, Strategy};
use crate::notation::{Labelled, Names, read_ranking, read_weights, write_ranking, write_weights};
use crate::tui::component::{Binding, Component, Keymap, Offer, Reacting};
use crate::tui::desk::Desk;
use crate::tui::keys::Key::{Char, Down, End, Enter, Home, Left, Right, Up};
use crate::tui::keys::Way;
use crate::tui::message::Message;
use crate::tui::widgets::{
    Document, Editor, Screen, Tone, Typesetter, Typing, below, indented, row,
};

/// The rows of the pane when the matrix stands under the settings.
pub const HEIGHT: u16 = 18;
const LABEL_WIDTH: u16 = 14;
const METHODS: [Method; 4] = [Method::Nakayama, Method::Oaku, Method::Lattice, Method::Auto];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Line {
    #[default]
    Basis,
    Manner,
    TieBreak,
    Ranking,
    Weights,
    StartN,
    Annihilator,
    Method,
}

/// Each line with its label and a word on what it does.
const LINES: [(Line, &str, &str); 8] = [
    (Line::Basis, "Basis", "GB-a uses Mora's division; GB-b homogenises, after Lazard."),
    (
        Line::Manner,
        "Manner",
        "As printed, the paper runs literally: the same loop, and often far slower.",
    ),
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

pub const KEYS: Keymap<Settings> = Keymap {
    title: "Workbench: settings",
    bindings: &[
        Binding::<Settings>::pair(&[Up, Down], "Choose a setting", |settings, _, way| {
            let line = &mut settings.line;
            *line = way.cycled(*line, &LINES.map(|(line, ..)| line));
        })
        .hint("choose"),
        Binding::<Settings>::pair(&[Left, Right], "Change it", |settings, _, way| {
            settings.change(way)
        })
        .hint("change"),
        Binding::pair(&[Home, End], "First setting, last setting", |settings, _, way| {
            settings.line = LINES[way.moved(0, usize::MAX, LINES.len())].0;
        }),
        Binding::new(&[Char(' ')], "Take its next value", |settings, _| {
            settings.change(Way::Forward);
        }),
        Binding::new(&[Enter], "Run with these settings", |_, desk| desk.send(Message::Submit))
            .hint("run"),
    ],
};

pub struct Settings {
    line: Line,
    pub strategy: Strategy,
    pub as_printed: bool,
    pub tie_break: TieBreak,
    pub ranking: Editor,
    pub weights: Editor,
    start_n: u32,
    pub annihilator: AnnihilatorAlgorithm,
    pub method: Method,
    /// The variables of the f that is being typed, for the matrix.
    pub names: Option<Names>,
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
            as_printed: options.as_printed,
            tie_break: order.tie_break(),
            ranking: Editor::with(&ranking.unwrap_or_default()),
            weights: Editor::with(&write_weights(order.weights(), names)),
            start_n: options.start_n,
            annihilator: if options.as_printed { Default::default() } else { options.annihilator },
            method: options.method,
            names: None,
        }
    }

    fn is_as_printed(&self) -> bool {
        self.as_printed && self.method == Method::Nakayama
    }

    fn change(&mut self, way: Way) {
        match self.line {
            Line::Basis => self.strategy = way.cycled(self.strategy, Strategy::ALL),
            Line::Manner => self.as_printed = !self.as_printed,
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
            Line::Manner => if self.as_printed { "as printed" } else { "tuned" }.into(),
            Line::TieBreak => self.tie_break.label().into(),
            Line::Ranking => self.ranking.text().into(),
            Line::Weights => self.weights.text().into(),
            Line::StartN => self.start_n.to_string(),
            Line::Annihilator if self.is_as_printed() => "Oaku, as printed".into(),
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
        let is_by_oaku = self.annihilator == AnnihilatorAlgorithm::Oaku && !self.as_printed;
        parts.extend(is_by_oaku.then(|| "Oaku's annihilator".into()));
        parts.extend(self.as_printed.then(|| "as printed".into()));
        parts.join(", ")
    }

    /// The options for a run in these variables. `None` after a mistake, whose line is then chosen.
    pub fn options_for(
        &mut self,
        desk: &mut Desk,
        names: &Names,
        is_focused: bool,
    ) -> Option<Options> {
        let is_other_ring = desk.runs.current().is_some_and(|entry| entry.run.names != *names);
        if is_other_ring && !is_focused && self.order(names).is_err() {
            self.ranking.set("");
            self.weights.set("");
            desk.tell("The ranking and the weights were for other variables, and have been reset.");
        }
        match self.order(names) {
            Ok(order) => Some(Options {
                method: self.method,
                annihilator: match self.is_as_printed() {
                    true => AnnihilatorAlgorithm::Oaku,
                    false => self.annihilator,
                },
                as_printed: self.is_as_printed(),
                strategy: self.strategy,
                order: Some(order)
                    .filter(|order| *order != LocalOrder::standard(names.dimension())),
                start_n: self.start_n,
                details: true,
                ..Options::default()
            }),
            Err((line, _)) => {
                self.line = line;
                None
            }
        }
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

impl Component for Settings {
    fn offers(&self, desk: &Desk) -> Vec<Offer> {
        KEYS.offers(self, desk)
    }

    fn typing(&self) -> Option<Typing> {
        matches!(self.line, Line::Ranking | Line::Weights).then_some(Typing::Line)
    }

    fn editor(&mut self) -> Option<&mut Editor> {
        match self.line {
            Line::Ranking => Some(&mut self.ranking),
            Line::Weights => Some(&mut self.weights),
            _ => None,
        }
    }
}

impl Panel for Settings {
    fn draw(&self, desk: &Desk, screen: &mut Screen, Place { inside: area, focused, .. }: Place) {
        let [left, right] = match area.width >= 70 {
            true => Layout::horizontal([Length(38), Fill(1)]).spacing(2).areas(area),
            false => [area, below(area, LINES.len() as u16 + 1)],
        };
        for (index, (line, label, _)) in LINES.into_iter().enumerate() {
            let (place, chosen) = (row(left, index as u16), focused && self.line == line);
            screen.react(
                place,
                Settings::on_click(|settings, _, index| settings.line = LINES[index].0, index),
            );
            let tone = if chosen { Tone::Accent } else { Tone::Plain };
            screen.put_all(place, &[(tone, if chosen { "▸ " } else { "  " }), (tone, label)]);
            let place = indented(place, LABEL_WIDTH);
            let typed = match line {
                Line::Ranking => Some((&self.ranking, "as in the paper")),
                Line::Weights => Some((&self.weights, "all 1")),
                _ => None,
            };
            match typed {
                Some((editor, usual)) => {
                    editor.draw(screen, indented(place, 2), chosen, usual, None);
                }
                None => {
                    let change = |settings: &mut Settings, _: &mut Desk, forward| {
                        settings.change(Way::BOTH[forward]);
                    };
                    let rest =
                        screen.button(place, &[(Tone::Faint, "‹ ")], Settings::on_click(change, 0));
                    let value = self.value(line);
                    screen.button(
                        rest,
                        &[(Tone::Strong, &value), (Tone::Faint, " ›")],
                        Settings::on_click(change, 1),
                    );
                }
            }
        }

        let example = Names::new(vec!["x".into(), "y".into()]);
        let names = self.names.as_ref().unwrap_or(&example);
        let mut text = match self.order(names) {
            Ok(order) => matrix(&Typesetter::new(desk.theme, names, Some(&order))),
            Err((_, reason)) => Document::of(desk.theme, Tone::Bad, &reason),
        };
        if let Some((.., about)) = LINES.iter().find(|(line, ..)| focused && *line == self.line) {
            if right.height > 7 {
                text.line();
            }
            text.say(Tone::Faint, about);
        }
        text.draw(screen, right);
    }
}

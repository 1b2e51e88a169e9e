//! GB-a, GB-b and Oaku's method side by side, and in the columns of the paper's timing table.

use std::time::Duration;

use super::panel::{Panel, Place, Scrolling};
use crate::bfunction::Stage;
use crate::notation::write_duration;
use crate::tui::component::{Component, Offer, Reacting};
use crate::tui::desk::Desk;
use crate::tui::runs::{Comparison, Trial};
use crate::tui::widgets::{Document, Screen, Scroll, Tone};

const WAYS: [&str; 3] = ["GB-a (Mora)", "GB-b (Lazard)", "Oaku"];
const LEGEND: &str = "The columns time Ann f^s (I), the standard basis (GB-a, GB-b), the loop (localb-nf) and all of Oaku's method (localb). deg is the degree of b(s).";

#[derive(Default)]
pub struct ComparisonPane {
    scroll: Scroll,
}

fn is_annihilator(stage: Stage) -> bool {
    stage == Stage::Annihilator
}

fn is_basis(stage: Stage) -> bool {
    matches!(stage, Stage::GlobalBasis | Stage::StandardBasis)
}

fn is_intersection(stage: Stage) -> bool {
    matches!(stage, Stage::Loop | Stage::MinimalPolynomial | Stage::Localisation)
}

/// A time; or, as in the paper, a dash for a trial that did not finish.
fn cell(trial: &Trial, time: Option<Duration>) -> String {
    time.map_or_else(
        || if matches!(trial, Trial::Failed(_)) { "---" } else { "…" }.into(),
        write_duration,
    )
}

fn degree(comparison: &Comparison) -> String {
    comparison.answers().next().map_or(String::new(), |answer| answer.b.degree().to_string())
}

fn side_by_side(desk: &Desk, comparison: &Comparison) -> Vec<Vec<String>> {
    let row = |name: &str, entry: &dyn Fn(&Trial) -> String| {
        [name.to_owned()]
            .into_iter()
            .chain(comparison.0.iter().map(|trial| format!("{:>13}", entry(trial))))
            .collect()
    };
    let stages =
        |name, counts: fn(Stage) -> bool| row(name, &|trial| cell(trial, trial.time(counts)));
    vec![
        [""].into_iter().chain(WAYS).map(String::from).collect(),
        stages("I: Ann f^s", is_annihilator),
        stages("GB: basis", is_basis),
        stages("localb-nf: b(s)", is_intersection),
        row("in all", &|trial| match trial {
            Trial::Running(job) => {
                format!("▸ {:.1} s", desk.now.saturating_duration_since(job.started).as_secs_f64())
            }
            _ => cell(trial, trial.run().map(|run| run.elapsed)),
        }),
    ]
}

fn papers_table(desk: &Desk, f_width: usize) -> Vec<Vec<String>> {
    let head = ["f", "I", "GB-a", "GB-b", "localb-nf", "localb", "deg"].map(String::from).to_vec();
    let rows = desk.runs.entries.iter().filter_map(|entry| {
        let comparison = entry.comparison.as_ref()?;
        let [a, b, oaku] = &comparison.0;
        let either = if b.run().is_some() { b } else { a };
        Some(vec![
            desk.theme.fit(&entry.run.title, f_width),
            cell(either, either.time(is_annihilator)),
            cell(a, a.time(is_basis)),
            cell(b, b.time(is_basis)),
            cell(either, either.time(is_intersection)),
            cell(oaku, oaku.run().map(|run| run.elapsed)),
            degree(comparison),
        ])
    });
    [head].into_iter().chain(rows).collect()
}

impl Component for ComparisonPane {
    fn offers(&self, desk: &Desk) -> Vec<Offer> {
        Self::READING_KEYS.offers(self, desk)
    }
}

impl Scrolling for ComparisonPane {
    fn scroll(&mut self) -> &mut Scroll {
        &mut self.scroll
    }
}

impl Panel for ComparisonPane {
    fn draw(&self, desk: &Desk, screen: &mut Screen, Place { inside: area, .. }: Place) {
        let mut text = Document::new(desk.theme);
        match desk.runs.current().and_then(|entry| Some((entry, entry.comparison.as_ref()?))) {
            None => {
                _ = text.say(
                    Tone::Plain,
                    "Run an f first. Then c times it by GB-a, by GB-b and by Oaku's method.",
                );
            }
            Some((entry, comparison)) => {
                text.table(&side_by_side(desk, comparison));
                for (way, trial) in WAYS.iter().zip(&comparison.0) {
                    if let Trial::Failed(error) = trial {
                        text.say(Tone::Bad, &format!("✗ {way}: {}.", desk.explain(error)));
                    }
                }
                if let (None, agreeing @ 2..) = (&entry.alarm, comparison.answers().count()) {
                    text.say(
                        Tone::Good,
                        if agreeing == 2 {
                            "✓ Both answers agree."
                        } else {
                            "✓ All three answers agree."
                        },
                    );
                }
                text.line()
                    .say(Tone::Accent, "As in the paper's table, with a row for each f compared");
                text.table(&papers_table(
                    desk,
                    usize::from(area.width).saturating_sub(56).clamp(8, 40),
                ));
                text.say(Tone::Faint, LEGEND);
            }
        }
        text.all().draw_scrolled(screen, area, &self.scroll);
        screen.react(area, ComparisonPane::on_wheel(|pane, _, way| pane.scroll.by_wheel(way)));
    }
}

//! GB-a beside GB-b, as printed and tuned; and the columns of the paper's timing table.

use std::time::{Duration, Instant};

use super::panel::{Panel, Place, Scrolling};
use crate::bfunction::Stage::{self, Annihilator, GlobalBasis, Loop, StandardBasis};
use crate::bfunction::Strategy::{Lazard, Mora};
use crate::control::Effort;
use crate::notation::write_duration;
use crate::session::Framing;
use crate::tui::component::{Component, Offer, Reacting};
use crate::tui::desk::Desk;
use crate::tui::runs::Contender::{self, Oaku, Printed, Tuned};
use crate::tui::runs::{Comparison, Entry, Timing, Trial, TrialState};
use crate::tui::widgets::{Document, Screen, Scroll, Tone, glossary};

const COLUMNS: [Contender; 4] = [Printed(Mora), Printed(Lazard), Tuned(Mora), Tuned(Lazard)];
const MANNERS: &str = "As printed, GB-a and GB-b work on operators over Q, from f and Oaku's generators. Tuned, they work on symbols modulo a prime, after shared work that has done most of their job: a global basis, its saturation in h, and the replay over Q.";
const LEGEND: &str = "As printed: Ann f^s (I), the standard basis (GB-a, GB-b) and the loop (localb-nf). localb is our tuned form of Oaku's method, and deg the degree of b(s).";

#[derive(Default)]
pub struct ComparisonPane {
    scroll: Scroll,
}

/// The time in these stages. As in the paper, a dash stands for one that did not finish.
fn time(trial: &Trial, stages: &[Stage], less: Duration, now: Instant) -> String {
    let timing = trial.timing();
    let finished = || timing.finished.iter().filter(|(stage, _)| stages.contains(stage));
    let total: Duration = finished().map(|&(_, elapsed)| elapsed).sum();
    let open = timing.open.filter(|(stage, _)| stages.contains(stage));
    match (&trial.state, open) {
        (TrialState::Running(_), Some((_, began))) => {
            running((total + now.saturating_duration_since(began)).saturating_sub(less))
        }
        (_, None) if finished().next().is_some() => write_duration(total.saturating_sub(less)),
        (TrialState::Failed(_), _) => "---".into(),
        _ => String::new(),
    }
}

fn running(elapsed: Duration) -> String {
    format!("▸ {:.1} s", elapsed.as_secs_f64())
}

fn in_all(trial: &Trial, now: Instant) -> String {
    match (&trial.state, trial.timing().end) {
        (_, Some((elapsed, _))) => write_duration(elapsed),
        (TrialState::Running(job), _) => running(now.saturating_duration_since(job.started)),
        (TrialState::Failed(_), _) => "---".into(),
        _ => "…".into(),
    }
}

fn side_by_side(comparison: &Comparison, now: Instant) -> Vec<Vec<String>> {
    let row = |name: &str, entry: &dyn Fn(&Trial) -> String| {
        let cells = COLUMNS.map(|contender| format!("{:>10}", entry(comparison.trial(contender))));
        [name.to_owned()].into_iter().chain(cells).collect()
    };
    let effort = |trial: &Trial| trial.timing().effort;
    let size = |name, of: fn(Effort) -> String| {
        row(name, &|trial| effort(trial).map(of).unwrap_or_default())
    };
    let is_tuned = |trial: &Trial| matches!(trial.contender, Tuned(_));
    vec![
        ["", "as printed", "as printed", "tuned", "tuned"].map(String::from).to_vec(),
        ["", "GB-a", "GB-b", "GB-a", "GB-b"].map(String::from).to_vec(),
        row("Ann f^s", &|trial| time(trial, &[Annihilator], Duration::ZERO, now)),
        row("shared work", &|trial| match is_tuned(trial) {
            true => time(
                trial,
                &[GlobalBasis, StandardBasis],
                effort(trial).unwrap_or_default().elapsed,
                now,
            ),
            false => "none".into(),
        }),
        row("the strategy itself", &|trial| match is_tuned(trial) {
            true => effort(trial).map(|effort| write_duration(effort.elapsed)).unwrap_or_default(),
            false => time(trial, &[StandardBasis], Duration::ZERO, now),
        }),
        row("N loop", &|trial| time(trial, &[Loop], Duration::ZERO, now)),
        row("in all", &|trial| in_all(trial, now)),
        size("pairs reduced", |effort| effort.pairs.to_string()),
        size("elements", |effort| effort.elements.to_string()),
        size("écart, or power of h", |effort| effort.ecart.to_string()),
    ]
}

fn papers_table(desk: &Desk, f_width: usize) -> Vec<Vec<String>> {
    let head = ["f", "I", "GB-a", "GB-b", "localb-nf", "localb", "deg"].map(String::from).to_vec();
    let rows = desk.runs.entries.iter().filter_map(|entry| {
        let comparison = entry.comparison.as_ref()?;
        let [a, b] = [Mora, Lazard].map(|strategy| comparison.trial(Printed(strategy)));
        let further = [b, a].into_iter().max_by_key(|trial| trial.timing().finished.len())?;
        let cell = |trial, stage| time(trial, &[stage], Duration::ZERO, desk.now);
        let degree = |timing: &Timing| timing.end.map(|(_, degree)| degree.to_string());
        Some(vec![
            desk.theme.fit(&entry.run.title, f_width),
            cell(further, Annihilator),
            cell(a, StandardBasis),
            cell(b, StandardBasis),
            cell(further, Loop),
            in_all(comparison.trial(Oaku), desk.now),
            comparison.0.iter().find_map(|trial| degree(&trial.timing())).unwrap_or_default(),
        ])
    });
    [head].into_iter().chain(rows).collect()
}

fn write(text: &mut Document, desk: &Desk, entry: &Entry, comparison: &Comparison, width: u16) {
    text.table(&side_by_side(comparison, desk.now));
    let done = comparison.0.iter().filter(|trial| matches!(trial.state, TrialState::Done)).count();
    text.say(Tone::Plain, &format!("Oaku's method: {}.", in_all(comparison.trial(Oaku), desk.now)));
    if entry.alarm.is_none() && done > 1 {
        text.words(Tone::Good, &format!("✓ The {done} answers agree."));
    }
    for trial in &comparison.0 {
        if let TrialState::Failed(error) = &trial.state {
            text.say(
                Tone::Bad,
                &format!("✗ {}: {}.", trial.contender.name(), desk.explain_for(entry, error)),
            );
        }
    }
    text.say(Tone::Faint, MANNERS)
        .words(Tone::Faint, glossary::GLOBAL_BASIS)
        .words(Tone::Faint, glossary::ECART);
    text.line().say(Tone::Accent, "In the columns of the paper's table, a row for each f compared");
    text.table(&papers_table(desk, usize::from(width).saturating_sub(56).clamp(8, 40)));
    text.say(Tone::Faint, LEGEND);
}

impl Component for ComparisonPane {
    fn frame(&self, _: &Desk, framing: &mut Framing) {
        framing.scroll = self.scroll.top();
    }

    fn steer(&mut self, _: &mut Desk, framing: &Framing) {
        self.scroll.to(framing.scroll);
    }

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
                _ = text.say(Tone::Plain, "Run an f first. Then c times it by GB-a and by GB-b.")
            }
            Some((entry, comparison)) => write(&mut text, desk, entry, comparison, area.width),
        }
        text.all().draw_scrolled(screen, area, &self.scroll);
        screen.react(area, ComparisonPane::on_wheel(|pane, _, way| pane.scroll.by_wheel(way)));
    }
}

//! The stages of the current run, with live counts and times.

use ratatui::layout::Rect;

use crate::bfunction::Stage;
use crate::notation::{Labelled, write_duration};
use crate::session::StageRecord;
use crate::tui::desk::Desk;
use crate::tui::runs::{Beat, Entry, Errand};
use crate::tui::widgets::{Screen, Tone, count, row};

const WORKING: (Tone, &str) = (Tone::Accent, "▸");

struct Line {
    sign: (Tone, &'static str),
    name: String,
    /// What it has found so far, if that is known.
    counts: String,
    time: String,
}

/// The stages that the playback has reached. A stage that comes up twice is listed once.
fn lines(desk: &Desk) -> Vec<Line> {
    let Some(entry) = desk.runs.current() else { return Vec::new() };
    let mut records: Vec<StageRecord> = Vec::new();
    for mut record in entry.run.stages.iter().copied() {
        if let Some(index) = records.iter().position(|earlier| earlier.stage == record.stage) {
            let earlier = records.remove(index).elapsed.unwrap_or_default();
            record.elapsed = record.elapsed.map(|elapsed| elapsed + earlier);
        }
        records.push(record);
    }
    let revealed = entry.playback.revealed;
    records.retain(|record| match record.stage {
        _ if entry.is_played_out() => true,
        Stage::Structure | Stage::Annihilator => true,
        Stage::GlobalBasis | Stage::StandardBasis => revealed >= Beat::Basis,
        _ => revealed > Beat::Basis,
    });
    records.iter().map(|record| line(desk, entry, record)).collect()
}

fn line(desk: &Desk, entry: &Entry, record: &StageRecord) -> Line {
    let progress = record.progress.told();
    let step = entry.playback.revealed.step().and_then(|index| entry.run.steps.get(index));
    let step = step.filter(|_| record.stage == Stage::Loop).map(|step| format!("N = {}", step.n));
    let (sign, counts, time) = match (record.elapsed, entry.stage_began) {
        (Some(_), _) if step.is_some() && !entry.is_played_out() => {
            (WORKING, step.unwrap_or_default(), String::new())
        }
        (Some(elapsed), _) => {
            ((Tone::Good, "✓"), size(entry, record.stage), write_duration(elapsed))
        }
        (None, Some(began)) if entry.is_pursuing(Errand::Answer) => {
            let seconds = desk.now.saturating_duration_since(began).as_secs_f64();
            (WORKING, step.unwrap_or(progress), format!("{seconds:.1} s"))
        }
        (None, _) => ((Tone::Bad, "✗"), step.unwrap_or(progress), "(stopped)".into()),
    };
    Line { sign, name: name(entry, record.stage), counts, time }
}

fn name(entry: &Entry, stage: Stage) -> String {
    match stage {
        // Tuned, most of this stage is work that the strategies share.
        Stage::StandardBasis if entry.run.options.as_printed => {
            format!("GB-{}", entry.run.options.strategy.key())
        }
        Stage::StandardBasis => "basis".into(),
        Stage::Annihilator => "Ann".into(),
        Stage::Loop => "loop".into(),
        _ => stage.label().into(),
    }
}

fn size(entry: &Entry, stage: Stage) -> String {
    let (number, thing) = match stage {
        Stage::Annihilator => (entry.run.annihilator.len(), "operator"),
        Stage::StandardBasis => (entry.run.basis.len(), "operator"),
        Stage::Loop => (entry.run.steps.len(), "step"),
        _ => (0, ""),
    };
    if number == 0 { String::new() } else { count(number, thing) }
}

pub fn height(desk: &Desk) -> u16 {
    desk.runs.current().map_or(0, |_| lines(desk).len() as u16).max(5) + 2
}

pub fn draw(desk: &Desk, screen: &mut Screen, area: Rect) {
    let inside = screen.pane(area, "Stages", false);
    for (y, line) in (0..).zip(lines(desk)) {
        let rest = screen
            .put_all(row(inside, y), &[line.sign, (Tone::Plain, " "), (Tone::Plain, &line.name)]);
        let rest = screen.put_right(rest, Tone::Plain, &format!(" {}", line.time));
        screen.put_all(rest, &[(Tone::Plain, " "), (Tone::Faint, &line.counts)]);
    }
}

/// All the stages on one line. Earlier ones lose their counts, then their times, then their place.
pub fn draw_line(desk: &Desk, screen: &mut Screen, area: Rect) {
    let mut lines = lines(desk);
    let text = |line: &Line| {
        let parts =
            [&line.name, &line.counts, &line.time].into_iter().filter(|part| !part.is_empty());
        parts.fold(String::new(), |text, part| text + " " + part)
    };
    let overflows = |lines: &[Line]| {
        lines.iter().map(|line| screen.width(&text(line)) + 3).sum::<u16>() > area.width
    };
    for shorten in [|line: &mut Line| line.counts.clear(), |line: &mut Line| line.time.clear()] {
        for index in 0..lines.len().saturating_sub(1) {
            if overflows(&lines) {
                shorten(&mut lines[index]);
            }
        }
    }
    while lines.len() > 1 && overflows(&lines) {
        lines.remove(0);
    }
    lines.iter().fold(area, |rest, line| {
        screen.put_all(rest, &[(Tone::Plain, "  "), line.sign, (Tone::Plain, &text(line))])
    });
}

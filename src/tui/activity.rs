//! The lines that say what is running.

use std::time::{Duration, Instant};

use ratatui::layout::Rect;

use super::background::Activity;
use super::keys::Key;
use super::widgets::{Hotspot, Screen, Tone, below, row};

/// Quicker work would only make the panes jump.
const UNSEEN: Duration = Duration::from_millis(400);

/// Those that have gone on long enough to be told of.
pub fn noticeable(mut activities: Vec<Activity>, now: Instant) -> Vec<Activity> {
    activities.retain(|activity| now >= activity.since + UNSEEN);
    activities
}

/// Such as "Strata (annihilator, 3.2 s) and b(s) (1.0 s)".
pub fn listed(activities: &[Activity], now: Instant) -> String {
    let told = |activity: &Activity| {
        let stage =
            activity.stage.as_deref().map(|stage| stage.split(" (").next().unwrap_or(stage));
        let stage = stage.map(|stage| format!("{stage}, ")).unwrap_or_default();
        format!("{} ({stage}{})", activity.what, age(activity, now))
    };
    activities.iter().map(told).collect::<Vec<_>>().join(" and ")
}

fn age(activity: &Activity, now: Instant) -> String {
    format!("{:.1} s", now.saturating_duration_since(activity.since).as_secs_f64())
}

/// Draws a line for each at the foot of `body`, and returns what is left.
pub fn draw(activities: &[Activity], now: Instant, screen: &mut Screen, body: Rect) -> Rect {
    let lines = activities.len().min(usize::from(body.height / 7).max(1));
    let rest = Rect { height: body.height.saturating_sub(lines as u16), ..body };
    for (index, activity) in activities.iter().take(lines).enumerate() {
        let mut line = row(below(body, rest.height), index as u16);
        if index == 0 {
            let left = screen.put_right(line, Tone::Plain, " stops ");
            let left = screen.put_right(left, Tone::Accent, "  Ctrl-C");
            screen.react(
                Rect { x: left.right(), width: line.width - left.width, ..line },
                Hotspot::Key(Key::Ctrl('c')),
            );
            line = left;
        }
        if index + 1 == lines && activities.len() > lines {
            line = screen.put_right(
                line,
                Tone::Plain,
                &format!(" and {} more", activities.len() - lines),
            );
        }
        let (age, stage) = (format!("{} ", age(activity, now)), activity.stage.as_deref());
        let stage = stage.map(|stage| format!(": {stage}")).unwrap_or_default();
        let pieces = [
            (Tone::Accent, " ▸ "),
            (Tone::Plain, &age),
            (Tone::Strong, &activity.what),
            (Tone::Plain, &stage),
        ];
        screen.put_all(line, &pieces);
    }
    rest
}

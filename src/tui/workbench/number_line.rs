//! The roots on a number line.

use std::cmp::Reverse;

use num_traits::ToPrimitive;
use ratatui::layout::Rect;

use crate::bfunction::{BFunction, Root};
use crate::notation::Printer;
use crate::tui::widgets::{Screen, Tone, indented, row};

pub const HEIGHT: u16 = 2;
/// More places than the widest screen has cells.
const PLACES: f64 = 2_000.0;

/// Largest root first.
pub struct NumberLine(Vec<Tick>);

struct Tick {
    /// Minus the root.
    depth: f64,
    /// 0 for a root of the global b-function only.
    multiplicity: u32,
    label: String,
}

impl NumberLine {
    pub fn new(local: &BFunction, global: Option<&BFunction>, printer: &Printer) -> Self {
        let all = global.filter(|global| local.divides(global)).unwrap_or(local);
        let depth = |root: &Root| -root.value.to_f64().unwrap_or(0.0);
        let deepest = all.roots().last().map_or(1.0, depth).max(1.0);
        let place = |root: &Root| (depth(root) / deepest * PLACES) as i64;
        // Of the roots in one place only one can show: −1, or else the first of the most multiple.
        let shown = all.roots().chunk_by(|a, b| place(a) == place(b)).filter_map(|roots| {
            roots
                .iter()
                .min_by_key(|root| (depth(root) != 1.0, Reverse(local.multiplicity(&root.value))))
        });
        let ticks = shown.map(|root| {
            let (multiplicity, value) =
                (local.multiplicity(&root.value), printer.number(&root.value));
            let label = match multiplicity {
                0 | 1 => value,
                _ => format!("{value} ×{multiplicity}"),
            };
            Tick { depth: depth(root), multiplicity, label }
        });
        Self(ticks.collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// A multiple root has its multiplicity beside it. Labels go wherever there is room for them.
    pub fn draw(&self, screen: &mut Screen, area: Rect) {
        let Some(last) = area.width.checked_sub(1) else { return };
        let deepest = self.0.iter().map(|tick| tick.depth).fold(1.0, f64::max);
        let column = |depth: f64| {
            (f64::from(last) * (1.0 - depth.max(0.0) / (deepest * 1.08))).round() as u16
        };
        (0..area.width).for_each(|x| screen.dot(area, x, 0, Tone::Faint, '─'));
        for whole in 0..=(deepest as u16).min(area.width) {
            screen.dot(area, column(whole.into()), 0, Tone::Faint, '┼');
        }
        // Where roots share a cell, the highest multiplicity is the one left standing.
        let mut ticks: Vec<&Tick> = self.0.iter().collect();
        ticks.sort_by_key(|tick| tick.multiplicity);
        for tick in &ticks {
            let symbol = match tick.multiplicity {
                0 => "○".into(),
                1 => "●".into(),
                many => format!("●{many}"),
            };
            screen.put(indented(area, column(tick.depth)), tick.tone(), &symbol);
        }

        let zero = Tick { depth: 0.0, multiplicity: 1, label: "0".into() };
        ticks.sort_by_key(|tick| (tick.depth != 1.0, Reverse(tick.multiplicity)));
        let mut taken =
            vec![vec![false; usize::from(area.width) + 1]; area.height.clamp(2, 4) as usize - 1];
        let mut placed = std::collections::HashSet::new();
        for tick in [&zero].into_iter().chain(self.0.first()).chain(ticks).take(500) {
            let width = screen.width(&tick.label).min(area.width);
            // Centred if it can be, and otherwise with either end under the root.
            let starts = [width / 2, 0, width.saturating_sub(1)]
                .map(|before| column(tick.depth).saturating_sub(before).min(area.width - width));
            let cells = |start: u16| usize::from(start)..=usize::from(start + width);
            let free = (starts.into_iter())
                .flat_map(|start| (0..taken.len()).map(move |line| (start, line)))
                .find(|&(start, line)| !taken[line][cells(start)].contains(&true));
            if let Some((start, line)) = free.filter(|_| placed.insert(&tick.label)) {
                taken[line][cells(start)].fill(true);
                let tone = if tick.multiplicity == 0 { Tone::Marked } else { Tone::Plain };
                screen.put(indented(row(area, line as u16 + 1), start), tone, &tick.label);
            }
        }
    }
}

impl Tick {
    fn tone(&self) -> Tone {
        if self.multiplicity == 0 { Tone::Marked } else { Tone::Accent }
    }
}

//! Roots, spectral numbers and jumping numbers on one axis.

use ratatui::layout::Rect;

use super::facts::{Facts, Part, Series, real};
use crate::algebra::Rational;
use crate::error::Error;
use crate::tui::keys::Way;
use crate::tui::widgets::{Hotspot, Screen, Tone, indented, row};

pub const HEIGHT: u16 = 4;

const LABEL_WIDTH: u16 = 13;

/// Of the numbers in one cell, this many are asked for their multiplicity.
const MOST_IN_A_CELL: usize = 16;

pub struct Axis<'a> {
    facts: &'a Facts<'a>,
    chosen: &'a Rational,
    /// The cells right of the labels.
    field: Rect,
    /// The value in the middle of the first cell, and the width of a cell.
    start: f64,
    step: f64,
}

impl<'a> Axis<'a> {
    /// It shows 2 to the minus `magnification` of the whole, around the chosen number.
    pub fn new(facts: &'a Facts, chosen: &'a Rational, magnification: u8, area: Rect) -> Self {
        let [least, most] = Way::BOTH.map(|way| facts.end(way).as_ref().map_or(1.0, real));
        let (low, high) = ((2.0 * least).ceil() / 2.0 - 0.5, (2.0 * most).floor() / 2.0 + 0.5);
        let span = (high - low) * 0.5f64.powi(magnification.into());
        let start = (real(chosen) - span / 2.0).min(high - span).max(low);
        let field = indented(area, LABEL_WIDTH);
        Self { facts, chosen, field, start, step: span / f64::from(field.width.max(2) - 1) }
    }

    /// `choose` makes the place that picks the member of a series with some index.
    pub fn draw(&self, screen: &mut Screen, area: Rect, choose: impl Fn(Series, usize) -> Hotspot) {
        for (series, y) in Series::ALL.into_iter().zip(0..) {
            let (label, excuse) = match series {
                Series::Roots => ("−root", None),
                Series::Spectrum => ("spectrum + 1", self.excuse(series, &self.facts.spectrum)),
                Series::Jumps => ("jumps", self.excuse(series, &self.facts.jumps)),
            };
            screen.put(row(area, y), Tone::Strong, label);
            match excuse {
                Some(excuse) => _ = screen.put(row(self.field, y), Tone::Faint, excuse),
                None => self.draw_series(screen, series, row(self.field, y), &choose),
            }
        }
        self.draw_scale(screen, row(self.field, HEIGHT - 1));
    }

    fn excuse<T>(&self, series: Series, part: &Part<T>) -> Option<&'static str> {
        match part {
            Part::Known(_) => (self.facts.count(series) == 0).then_some("none at a smooth point"),
            Part::Coming => Some("computing…"),
            Part::Failed(Error::NotIsolated) => Some("none, as the singularity is not isolated"),
            Part::Failed(_) => Some("not found"),
        }
    }

    fn draw_series(
        &self,
        screen: &mut Screen,
        series: Series,
        line: Rect,
        choose: impl Fn(Series, usize) -> Hotspot,
    ) {
        let facts = self.facts;
        let wholes: Vec<_> = (1..=facts.dimension).map(|k| self.column(k as f64)).collect();
        let before = |x: u16, shift: f64| {
            facts.position(series, |alpha| self.column(real(alpha) + shift) < i64::from(x))
        };
        let is_chosen = facts.multiplicity(series, self.chosen) > 0
            || (series == Series::Jumps && facts.jump(self.chosen).is_some());
        for x in 0..line.width {
            let members = before(x, 0.0)..before(x + 1, 0.0);
            let counts = members.clone().take(MOST_IN_A_CELL).flat_map(|i| facts.member(series, i));
            let is_repeat = || {
                let shifts = 1..=(self.start + self.step * f64::from(x + 1)) as u32;
                shifts.map(f64::from).any(|shift| before(x, shift) < before(x + 1, shift))
            };
            let is_cursor = self.column(real(self.chosen)) == i64::from(x);
            // Under the cursor stands what is true of the chosen number, whatever shares its cell.
            let count = match is_cursor {
                true => Some(facts.multiplicity(series, self.chosen)).filter(|&count| count > 0),
                false => counts.map(|member| member.1).max(),
            };
            let (tone, symbol) = match count {
                Some(count) => (Tone::Accent, mark(count)),
                None if is_cursor => (Tone::Plain, if is_chosen { '○' } else { '│' }),
                None if series == Series::Jumps && is_repeat() => (Tone::Plain, '○'),
                None => (Tone::Faint, if wholes.contains(&i64::from(x)) { '┼' } else { '─' }),
            };
            screen.dot(line, x, 0, if is_cursor { Tone::Selected } else { tone }, symbol);
            if !members.is_empty() {
                screen
                    .react(Rect { x: line.x + x, width: 1, ..line }, choose(series, members.start));
            }
        }
    }

    /// The chosen number, and the halves wherever there is room for them.
    fn draw_scale(&self, screen: &mut Screen, line: Rect) {
        let mut taken: Vec<(u16, u16)> = Vec::new();
        let halves = (0..=2 * self.facts.dimension + 1).map(|k| Rational::new(k.into(), 2.into()));
        let (wholes, others): (Vec<_>, Vec<_>) = halves.partition(Rational::is_integer);
        for value in [self.chosen].into_iter().chain(&wholes).chain(&others) {
            let Ok(x) = u16::try_from(self.column(real(value))) else { continue };
            let label = value.to_string();
            let width = screen.width(&label).min(line.width);
            let left = x.saturating_sub(width / 2).min(line.width - width);
            if x < line.width && taken.iter().all(|&(a, b)| left > b || left + width < a) {
                let tone = if taken.is_empty() { Tone::Strong } else { Tone::Faint };
                screen.put(indented(line, left), tone, &label);
                taken.push((left, left + width));
            }
        }
    }

    fn column(&self, value: f64) -> i64 {
        ((value - self.start) / self.step).round() as i64
    }
}

/// A dot, or a multiplicity.
pub fn mark(count: u64) -> char {
    match count {
        0 | 1 => '●',
        2..=9 => char::from(b'0' + count as u8),
        _ => '■',
    }
}

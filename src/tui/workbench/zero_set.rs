//! The zero set of a pair's Bernstein–Sato ideal, in the (s₁, s₂) plane.

use num_traits::ToPrimitive;
use ratatui::layout::Rect;

use crate::algebra::{Polynomial, Rational};
use crate::commutative::IntegerPolynomial;
use crate::question::{Finding, Tuple};
use crate::tui::widgets::{Screen, Tone, below, indented, row};

/// More lines than this only fill the pane.
const MOST_LINES: usize = 400;

/// The window is the square from −`reach` to 0, since all the zeros have negative sums.
pub struct ZeroSet {
    names: [String; 2],
    lines: Vec<Line>,
    isolated: Vec<[f64; 2]>,
    embedded: Vec<[f64; 2]>,
    reach: u16,
}

/// slopes·s + constant = 0.
struct Line {
    slopes: [f64; 2],
    constant: f64,
    is_multiple: bool,
}

impl ZeroSet {
    /// `None` unless the finding is the ideal of a pair.
    pub fn of(finding: &Finding) -> Option<Self> {
        let zeros = finding.found::<Tuple>()?.zeros.as_ref()?;
        let [first, second] = finding.question::<Tuple>()?.powers.parameters() else { return None };
        let lines = zeros.lines.iter().take(MOST_LINES).filter_map(|(g, k)| Line::of(g, *k > 1));
        let lines: Vec<_> = lines.collect();
        let [isolated, embedded] = [&zeros.isolated, &zeros.embedded].map(|points| {
            let number = |value: &Rational| value.to_f64().unwrap_or(0.0);
            points.iter().map(|point| point.each_ref().map(number)).collect::<Vec<_>>()
        });
        let crossings = lines.iter().map(|line| line.constant / (line.slopes[0] + line.slopes[1]));
        let depths = isolated.iter().chain(&embedded).flatten().map(|value| -value);
        let reach = crossings.chain(depths).fold(1.0, f64::max).min(1e3) as u16 + 1;
        Some(Self { names: [first.clone(), second.clone()], lines, isolated, embedded, reach })
    }

    pub fn draw(&self, screen: &mut Screen, area: Rect) {
        let margin =
            screen.width(&format!("-{} ", self.reach)).max(screen.width(&self.names[1]) + 1);
        // A cell is about twice as high as it is wide.
        let room = area.width.saturating_sub(margin + screen.width(&self.names[0]) + 1);
        let rows = area.height.saturating_sub(3).min(room / 2 + 2);
        let [across, up] = [room.min(rows * 5 / 2), rows].map(|cells| self.fitted(cells));
        if across < 4 || up < 3 {
            return;
        }
        let field = Rect { width: across, height: up, ..indented(below(area, 1), margin) };
        let reach = f64::from(self.reach);
        let cell = |point: [f64; 2]| {
            [0, 1].map(|i| (point[i] / reach + 1.0) * f64::from([across, up][i] - 1))
        };
        let set = |screen: &mut Screen, point: [f64; 2], tone, symbol| {
            let [x, y] = cell(point).map(|offset| offset.round() as u16);
            screen.dot(field, x, (up - 1).saturating_sub(y), tone, symbol);
        };

        screen.put(area, Tone::Strong, &self.names[1]);
        let bottom = indented(row(area, up + 1), margin - 1);
        screen.put(indented(bottom, across + 2), Tone::Strong, &self.names[0]);
        let ticks = || (0..=self.reach).rev().step_by((2 * self.reach).div_ceil(up - 1).into());
        for tick in ticks() {
            let (value, label) = (-f64::from(tick), format!("{:>2}", -i32::from(tick)));
            let [x, y] = cell([value, value]).map(|offset| offset.round() as u16);
            screen.put(indented(bottom, x), Tone::Faint, &label);
            screen.put_right(Rect { width: margin - 1, ..row(area, up - y) }, Tone::Faint, &label);
            ticks().for_each(|other| set(screen, [value, -f64::from(other)], Tone::Faint, '∙'));
        }
        for (tone, is_multiple) in [(Tone::Accent, false), (Tone::Good, true)] {
            let lines = self.lines.iter().filter(|line| line.is_multiple == is_multiple);
            let dots = lines.flat_map(|line| line.dots(reach, 4 * across.max(2 * up))).map(cell);
            let size = [across, up].map(f64::from);
            screen.plot(field, tone, dots.map(|dot| [0, 1].map(|i| (dot[i] + 0.5) / size[i])));
        }
        let mut legend = row(area, up + 2);
        let kinds =
            [(&self.isolated, '●', "isolated point"), (&self.embedded, '○', "embedded point")];
        for (points, symbol, name) in kinds.into_iter().filter(|kind| !kind.0.is_empty()) {
            points.iter().for_each(|&point| set(screen, point, Tone::Marked, symbol));
            legend = screen.put(legend, Tone::Marked, &format!("{symbol} {name}  "));
        }
        if self.lines.iter().any(|line| line.is_multiple) {
            screen.put(legend, Tone::Good, "── multiple line");
        }
    }

    /// The most cells that put each whole number in the middle of one, if there are enough for that.
    fn fitted(&self, cells: u16) -> u16 {
        if cells > self.reach { cells - (cells - 1) % self.reach } else { cells }
    }
}

impl Line {
    fn of(factor: &Polynomial, is_multiple: bool) -> Option<Self> {
        let factor = IntegerPolynomial::of(factor);
        let [a, b, constant] =
            [[1, 0], [0, 1], [0, 0]].map(|e| factor.coefficient(&e).to_f64().value());
        (factor.degree() == 1).then_some(Self { slopes: [a, b], constant, is_multiple })
    }

    /// Points of it in the window, evenly spaced along the axis that it is nearer to.
    fn dots(&self, reach: f64, count: u16) -> impl Iterator<Item = [f64; 2]> {
        let along = usize::from(self.slopes[0].abs() > self.slopes[1].abs());
        let points = (0..=count).map(move |k| {
            let mut point = [-reach * f64::from(k) / f64::from(count); 2];
            point[1 - along] =
                -(self.slopes[along] * point[along] + self.constant) / self.slopes[1 - along];
            point
        });
        points.filter(move |point| point.iter().all(|value| (-reach..=0.0).contains(value)))
    }
}

//! The real curve f = 0 near the point, traced in floating point for the eye only.

use num_traits::ToPrimitive;
use ratatui::layout::Rect;

use crate::algebra::{Polynomial, Variable};
use crate::control::Control;
use crate::error::Result;
use crate::tui::widgets::{Screen, Tone};

/// The curve is looked for along this many lines each way, more than a pane has dots.
const LINES: usize = 200;

/// The places where the curve crosses a grid, scaled to the square from −1 to 1.
pub struct Curve(Vec<(f64, f64)>);

impl Curve {
    /// Traces `f`, which has two variables, within `radius` of the origin.
    pub fn trace(f: &Polynomial, radius: f64, control: &Control) -> Result<Self> {
        let terms: Vec<(f64, [i32; 2])> = (f.terms())
            .map(|(monomial, coefficient)| {
                let exponent = |i| monomial.exponent(Variable::X(i)).try_into().unwrap_or(i32::MAX);
                (coefficient.to_f64().unwrap_or(f64::NAN), [exponent(0), exponent(1)])
            })
            .collect();
        let sample = |x: f64, y: f64| {
            let values =
                terms.iter().map(|(c, [i, j])| c * (x * radius).powi(*i) * (y * radius).powi(*j));
            values.fold(Sample::default(), |sum, value| Sample {
                value: sum.value + value,
                size: sum.size + value.abs(),
            })
        };
        let mut points = Vec::new();
        for line in (0..LINES).map(grid) {
            control.check()?;
            points.extend(zeros(|t| sample(t, line)).map(|x| (x, line)));
            points.extend(zeros(|t| sample(line, t)).map(|y| (line, y)));
        }
        Ok(Self(points))
    }

    /// Draws the largest square that fits, with axes through the `point` and a cross at each of the
    /// `marks`. Both are scaled like the curve.
    pub fn draw(
        &self,
        screen: &mut Screen,
        area: Rect,
        names: [&str; 2],
        point: [f64; 2],
        marks: impl Iterator<Item = [f64; 2]>,
    ) {
        // Cells are about twice as high as wide, and odd sides give the axes a middle.
        let height = area.height.min(area.width.div_ceil(2)).saturating_sub(1) | 1;
        let width = 2 * height - 1;
        let x = area.x + area.width.saturating_sub(width) / 2;
        let square = Rect { x, width, height, ..area }.intersection(area);
        if square.is_empty() {
            return;
        }
        let cell = |t: f64, cells: u16| {
            (t.abs() <= 1.0).then(|| ((t + 1.0) / 2.0 * f64::from(cells - 1)).round() as u16)
        };
        let (column, line) = (cell(point[0], width), cell(-point[1], height));
        let label = |x: u16, y: u16| Rect::new(x, y, 3, 1).intersection(area);
        if let Some(y) = line {
            (0..width).for_each(|x| screen.dot(square, x, y, Tone::Faint, '─'));
        }
        if let Some(x) = column {
            (0..height).for_each(|y| screen.dot(square, x, y, Tone::Faint, '│'));
        }
        screen.plot(
            square,
            Tone::Accent,
            self.0.iter().map(|(x, y)| [x, y].map(|t| (t + 1.0) / 2.0)),
        );
        for (x, y) in marks.filter_map(|[x, y]| cell(x, width).zip(cell(-y, height))) {
            screen.dot(square, x, y, Tone::Marked, '×');
        }
        if let Some((x, y)) = column.zip(line) {
            screen.dot(square, x, y, Tone::Marked, '○');
        }
        screen.put(
            label(square.right(), square.y + line.unwrap_or(height / 2)),
            Tone::Faint,
            names[0],
        );
        screen.put(
            label(square.x + column.unwrap_or(width / 2) + 1, square.y),
            Tone::Faint,
            names[1],
        );
    }
}

/// A value of f, and the size of the terms that it is the sum of, which bounds its rounding error.
#[derive(Clone, Copy, Default)]
struct Sample {
    value: f64,
    size: f64,
}

fn grid(index: usize) -> f64 {
    (2 * index + 1) as f64 / LINES as f64 - 1.0
}

/// The zeros of f along one line. A multiple component touches zero without a change of sign, so
/// each dip of |f| is followed to its bottom.
fn zeros(f: impl Fn(f64) -> Sample) -> impl Iterator<Item = f64> {
    let values: Vec<f64> = (0..LINES).map(|index| f(grid(index)).value).collect();
    (1..LINES - 1).filter_map(move |index| {
        let [before, here, after] = [values[index - 1], values[index], values[index + 1]];
        if here.signum() * after.signum() < 0.0 && here != 0.0 && after != 0.0 {
            return Some(grid(index) + (grid(index + 1) - grid(index)) * here / (here - after));
        }
        if !(here.abs() < before.abs() && here.abs() <= after.abs()) {
            return None;
        }
        let (mut low, mut high) = (grid(index - 1), grid(index + 1));
        for _ in 0..50 {
            let third = (high - low) / 3.0;
            if f(low + third).value * before.signum() < f(high - third).value * before.signum() {
                high -= third;
            } else {
                low += third;
            }
        }
        let bottom = f(low);
        (bottom.value * before.signum() <= 1e-14 * (bottom.size + before.abs())).then_some(low)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::rational;

    fn trace(terms: &[([u32; 2], i64)]) -> Vec<(f64, f64)> {
        let f = Polynomial::from_terms(2, terms.iter().map(|(a, c)| (a, rational(*c))));
        Curve::trace(&f, 1.0, &Control::new()).unwrap().0
    }

    #[test]
    fn a_double_parabola_is_drawn_though_f_keeps_its_sign() {
        let points = trace(&[([0, 2], 1), ([2, 1], -2), ([4, 0], 1)]);
        assert!(points.len() > LINES);
        assert!(points.iter().all(|(x, y)| (y - x * x).abs() < 0.02));
    }

    #[test]
    fn a_narrow_valley_is_not_a_curve() {
        assert!(trace(&[([2, 0], 1), ([0, 6], 1)]).iter().all(|(x, y)| x.hypot(*y) < 0.02));
    }
}

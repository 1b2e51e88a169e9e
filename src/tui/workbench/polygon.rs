//! The picture of the Newton polygon of a polynomial in two variables.

use std::collections::HashSet;

use num_traits::ToPrimitive;
use ratatui::layout::Rect;

use crate::algebra::{Polynomial, Rational};
use crate::commutative::NewtonPolygon;
use crate::tui::widgets::{Lattice, Screen, Tone};

/// Terms further out than this beyond the corners are left off, to keep the corners large.
const MARGIN: u32 = 3;
/// Along each axis, terms are told apart at this many places at most.
const GRID: u32 = 100;

pub struct Polygon {
    /// Those that the pane can tell apart.
    exponents: Vec<[u32; 2]>,
    newton: NewtonPolygon,
    reach: [u32; 2],
    /// The diagonal meets the polygon at (t, t).
    crossing: Rational,
}

impl Polygon {
    pub fn of(f: &Polynomial) -> Self {
        let newton = NewtonPolygon::of(f);
        let (mut exponents, corners) = (newton.exponents.clone(), &newton.corners);
        let crossing = newton.crossing();
        let least = crossing.ceil().to_u32().unwrap_or(0);
        let reach =
            [0, 1].map(|i| furthest(&exponents, i).min(furthest(corners, i) + MARGIN).max(least));
        // The pane shows somewhat more than the reach, and has far fewer cells than this grid.
        let cell =
            |point: &[u32; 2]| [0, 1].map(|i| (point[i] / (reach[i] / GRID + 1)).min(2 * GRID));
        let mut taken = HashSet::new();
        exponents.retain(|point| taken.insert(cell(point)));
        Self { exponents, crossing, newton, reach }
    }

    pub fn draw(&self, screen: &mut Screen, area: Rect, names: [&str; 2]) {
        let (reach, corners) = (self.reach, &self.newton.corners);
        let lattice = Lattice::draw(screen, area, reach, names);
        lattice.dot(screen, |node| self.newton.covers(node));
        let t = self.crossing.to_f64().unwrap_or(0.0);
        if t > 0.0 {
            lattice.diagonal(screen, 1.25 * t + 0.5);
        }
        if let (Some(&[left, top]), Some(&[right, bottom])) = (corners.first(), corners.last()) {
            let path: Vec<[u32; 2]> = [
                &[[left, top.max(reach[1]) * 8 + 64]],
                &corners[..],
                &[[right.max(reach[0]) * 8 + 64, bottom]],
            ]
            .concat();
            lattice.trace(screen, &path);
        }
        for (points, tone, symbol) in
            [(&self.exponents, Tone::Plain, '○'), (corners, Tone::Marked, '●')]
        {
            points.iter().for_each(|&point| lattice.mark(screen, point, tone, symbol));
        }
        if t > 0.0 {
            let is_corner = corners.iter().any(|corner| corner.map(f64::from) == [t, t]);
            let symbol = if is_corner { '●' } else { '×' };
            lattice.mark_diagonal(screen, t, Tone::Good, symbol);
            screen.put_right(area, Tone::Good, &format!(" diagonal meets it at {}", self.crossing));
        }
    }
}

fn furthest(points: &[[u32; 2]], axis: usize) -> u32 {
    points.iter().map(|point| point[axis]).max().unwrap_or(0)
}

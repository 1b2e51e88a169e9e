//! The Newton polygon of a polynomial in two variables.

use std::collections::HashSet;

use ratatui::layout::Rect;

use crate::algebra::{Polynomial, Variable};
use crate::tui::widgets::{Lattice, Screen, Tone};

/// Terms further out than this beyond the corners are left off, to keep the corners large.
const MARGIN: u32 = 3;
/// Along each axis, terms are told apart at this many places at most.
const GRID: u32 = 100;

pub struct Polygon {
    exponents: Vec<[u32; 2]>,
    /// From left to right.
    corners: Vec<[u32; 2]>,
    reach: [u32; 2],
}

impl Polygon {
    pub fn of(f: &Polynomial) -> Self {
        let exponent =
            |(m, _): (&crate::algebra::Monomial, _)| [0, 1].map(|i| m.exponent(Variable::X(i)));
        let mut exponents: Vec<[u32; 2]> = f.terms().map(exponent).collect();
        exponents.sort_unstable();
        let mut corners: Vec<[u32; 2]> = Vec::new();
        for &point in &exponents {
            if corners.last().is_some_and(|last| last[1] <= point[1]) {
                continue;
            }
            while let [.., a, b] = corners[..]
                && !turns_left(a, b, point)
            {
                corners.pop();
            }
            corners.push(point);
        }
        let reach = [0, 1].map(|i| furthest(&exponents, i).min(furthest(&corners, i) + MARGIN));
        // The pane shows somewhat more than the reach, and has far fewer cells than this grid.
        let cell =
            |point: &[u32; 2]| [0, 1].map(|i| (point[i] / (reach[i] / GRID + 1)).min(2 * GRID));
        let mut taken = HashSet::new();
        exponents.retain(|point| taken.insert(cell(point)));
        Self { exponents, corners, reach }
    }

    /// Whether a node lies on or above the polygon.
    fn covers(&self, node: [u64; 2]) -> bool {
        let node = node.map(|exponent| exponent.try_into().unwrap_or(u32::MAX));
        self.corners.first().is_some_and(|first| node[0] >= first[0])
            && self.corners.last().is_some_and(|last| node[1] >= last[1])
            && self.corners.windows(2).all(|edge| !turns_left(edge[1], edge[0], node))
    }

    pub fn draw(&self, screen: &mut Screen, area: Rect, names: [&str; 2]) {
        let reach = self.reach;
        let lattice = Lattice::draw(screen, area, reach, names);
        lattice.dot(screen, |node| self.covers(node));
        if let (Some(&[left, top]), Some(&[right, bottom])) =
            (self.corners.first(), self.corners.last())
        {
            let path: Vec<[u32; 2]> = [
                &[[left, top.max(reach[1]) * 8 + 64]],
                &self.corners[..],
                &[[right.max(reach[0]) * 8 + 64, bottom]],
            ]
            .concat();
            lattice.trace(screen, &path);
        }
        for (points, tone, symbol) in
            [(&self.exponents, Tone::Plain, '○'), (&self.corners, Tone::Marked, '●')]
        {
            points.iter().for_each(|&point| lattice.mark(screen, point, tone, symbol));
        }
    }
}

fn furthest(points: &[[u32; 2]], axis: usize) -> u32 {
    points.iter().map(|point| point[axis]).max().unwrap_or(0)
}

fn turns_left(a: [u32; 2], b: [u32; 2], c: [u32; 2]) -> bool {
    let [a, b, c] = [a, b, c].map(|point| point.map(i128::from));
    (b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::notation::read_polynomial;

    #[test]
    fn corners_skip_points_on_and_above_the_edges() {
        let f = read_polynomial("y^6 + x*y^4 + x^2*y^2 + x^3*y^3 + x^5 + x^7").unwrap().polynomial;
        let polygon = Polygon::of(&f);
        assert_eq!(polygon.corners, [[0, 6], [2, 2], [5, 0]]);
        assert!(polygon.covers([1, 4]) && polygon.covers([4, 1]) && !polygon.covers([3, 1]));
    }
}

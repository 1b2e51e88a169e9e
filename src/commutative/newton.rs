//! The Newton polygon of a polynomial in two variables.

use crate::algebra::{Monomial, Polynomial, Rational, Variable, rational};

/// The lower left boundary of the convex hull of the quadrants above the exponents of f.
pub struct NewtonPolygon {
    /// Those of all the terms, sorted.
    pub exponents: Vec<[u32; 2]>,
    /// From left to right.
    pub corners: Vec<[u32; 2]>,
}

impl NewtonPolygon {
    pub fn of(f: &Polynomial) -> Self {
        let exponent = |monomial: &Monomial| [0, 1].map(|i| monomial.exponent(Variable::X(i)));
        let mut exponents: Vec<_> = f.terms().map(|(monomial, _)| exponent(monomial)).collect();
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
        Self { exponents, corners }
    }

    /// The t for which the polygon passes through (t, t); 0 if f has a constant term.
    pub fn crossing(&self) -> Rational {
        let (first, last) = (self.corners.first(), self.corners.last());
        let rays = first.map(|corner| corner[0]).into_iter().chain(last.map(|corner| corner[1]));
        // The diagonal enters a convex set where it has passed the lines of all its sides.
        let edges = self.corners.windows(2).map(|edge| {
            let [[a, b], [c, d]] = [edge[0], edge[1]].map(|corner| corner.map(i128::from));
            Rational::new((b * c - a * d).into(), (b - d + c - a).into())
        });
        rays.map(|t| rational(t.into())).chain(edges).max().unwrap_or_default()
    }

    /// Whether a node lies on or above the polygon.
    pub fn covers(&self, node: [u64; 2]) -> bool {
        let node = node.map(|exponent| exponent.try_into().unwrap_or(u32::MAX));
        self.corners.first().is_some_and(|first| node[0] >= first[0])
            && self.corners.last().is_some_and(|last| node[1] >= last[1])
            && self.corners.windows(2).all(|edge| !turns_left(edge[1], edge[0], node))
    }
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
        let polygon = NewtonPolygon::of(&f);
        assert_eq!(polygon.corners, [[0, 6], [2, 2], [5, 0]]);
        assert!(polygon.covers([1, 4]) && polygon.covers([4, 1]) && !polygon.covers([3, 1]));
    }

    #[test]
    fn the_diagonal_crosses_an_edge_a_corner_or_a_ray() {
        for (f, t) in
            [("x^2+y^3", "6/5"), ("x^5+x^2*y^2+y^6", "2"), ("x^3*y+x^5", "3"), ("1+x*y", "0")]
        {
            let polygon = NewtonPolygon::of(&read_polynomial(f).unwrap().polynomial);
            assert_eq!(polygon.crossing().to_string(), t, "{f}");
        }
    }
}

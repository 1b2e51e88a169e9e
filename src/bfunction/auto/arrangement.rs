//! Products of linear factors. At a point only the factors through it count, so the local
//! b-function is constant on the open part of each flat, and grows as the flat shrinks.

use std::collections::BTreeSet;

use crate::algebra::Polynomial;
use crate::commutative::{Factor, IntegerPolynomial, Span, multiply_out};
use crate::control::Control;
use crate::error::Result;
use crate::kernel::Int;

pub struct Arrangement {
    dimension: usize,
    /// The coefficients of each factor, with the constant last, and its multiplicity.
    hyperplanes: Vec<(Vec<Int>, u32)>,
}

impl Arrangement {
    pub fn recognise(factors: &[Factor]) -> Option<Self> {
        let dimension = factors.first()?.polynomial.dimension();
        let hyperplane = |Factor { polynomial, multiplicity }: &Factor| {
            let constant = polynomial.coefficient(&vec![0; dimension]);
            let coefficients = [polynomial.linear_part(), vec![constant]].concat();
            (polynomial.degree() == 1).then_some((coefficients, *multiplicity))
        };
        Some(Self {
            dimension,
            hyperplanes: factors.iter().map(hyperplane).collect::<Option<_>>()?,
        })
    }

    /// Whether no factor is repeated, and the factors' linear parts span all linear forms.
    pub fn is_reduced_and_essential(&self) -> bool {
        self.hyperplanes.iter().all(|hyperplane| hyperplane.1 == 1) && self.rank() == self.dimension
    }

    /// Germs at the origin that stand for all points.
    pub fn at_smallest_flats(&self, control: &Control) -> Result<Vec<Polynomial>> {
        self.germs(self.rank(), control)
    }

    /// Germs at the origin that stand for all other points. All factors must vanish at the origin.
    pub fn around_origin(&self, control: &Control) -> Result<Vec<Polynomial>> {
        self.germs(self.rank().min(self.dimension - 1), control)
    }

    fn rank(&self) -> usize {
        Span::of(self.hyperplanes.iter().map(|own| own.0[..self.dimension].to_vec())).rank()
    }

    /// For each flat of this codimension, the factors through it on a transversal slice.
    fn germs(&self, codimension: usize, control: &Control) -> Result<Vec<Polynomial>> {
        let mut flats = BTreeSet::from([Span::default()]);
        for _ in 0..codimension {
            for flat in std::mem::take(&mut flats) {
                for (hyperplane, _) in &self.hyperplanes {
                    control.check()?;
                    let mut smaller = flat.clone();
                    // A pivot at the constant is the equation 1 = 0.
                    if smaller.insert(hyperplane.clone())
                        && smaller.pivots().all(|i| i < self.dimension)
                    {
                        flats.insert(smaller);
                    }
                }
            }
        }
        let germ = |flat: &Span| {
            let through = self.hyperplanes.iter().filter(|own| flat.contains(&own.0));
            let factors = through.map(|(hyperplane, multiplicity)| {
                let on_slice: Vec<_> = flat.pivots().map(|i| hyperplane[i].clone()).collect();
                Factor {
                    polynomial: IntegerPolynomial::linear(&on_slice),
                    multiplicity: *multiplicity,
                }
            });
            let product = multiply_out(codimension, &factors.collect::<Vec<_>>(), control)?;
            Ok(product.primitive().to_polynomial())
        };
        flats.iter().map(germ).collect()
    }
}

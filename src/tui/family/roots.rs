//! The roots of a b-function in eight bytes each, since a sweep can have tens of millions.

use std::cmp::Ordering;

use num_traits::ToPrimitive;

use crate::algebra::{BFunction, Rational};

/// Minus a root, in lowest terms.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Depth(u32, u32);

/// Largest root first, each as often as it is one.
pub struct Roots(Box<[Depth]>);

/// A root of one b-function or of another, with its multiplicity in each.
pub struct Compared {
    pub depth: Depth,
    pub own: usize,
    pub other: usize,
}

impl Depth {
    pub fn value(self) -> f64 {
        f64::from(self.0) / f64::from(self.1)
    }

    pub fn root(self) -> Rational {
        -Rational::new_raw(self.0.into(), self.1.into())
    }

    fn compare(self, other: Self) -> Ordering {
        (u64::from(self.0) * u64::from(other.1)).cmp(&(u64::from(other.0) * u64::from(self.1)))
    }
}

impl Roots {
    /// `None` if a root does not fit. The monodromy is rational, so a true b would then have
    /// millions of roots with the same denominator.
    pub fn of(b: &BFunction) -> Option<Self> {
        let mut depths = Vec::with_capacity(b.roots().len() + 1);
        for root in b.roots() {
            let top = u32::try_from(root.value.numer().to_i64()?.checked_neg()?).ok()?;
            let count = u8::try_from(root.multiplicity).ok()?.into();
            depths.extend(std::iter::repeat_n(Depth(top, root.value.denom().to_u32()?), count));
        }
        Some(Self(depths.into()))
    }

    pub fn b_function(&self) -> BFunction {
        BFunction::from_roots(self.0.iter().map(|depth| (depth.root(), 1)))
    }

    pub fn degree(&self) -> usize {
        self.0.len()
    }

    /// The least depth and the greatest.
    pub fn span(&self) -> Option<[f64; 2]> {
        Some([self.0.first()?.value(), self.0.last()?.value()])
    }

    /// The roots of both, largest first.
    pub fn against<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = Compared> + 'a {
        let (mut own, mut other) = (&self.0[..], &other.0[..]);
        std::iter::from_fn(move || {
            let depth =
                *own.first().into_iter().chain(other.first()).min_by(|a, b| a.compare(**b))?;
            let take = |rest: &mut &[Depth]| {
                let count = rest.iter().take_while(|&&next| next == depth).count();
                *rest = &rest[count..];
                count
            };
            Some(Compared { depth, own: take(&mut own), other: take(&mut other) })
        })
    }
}

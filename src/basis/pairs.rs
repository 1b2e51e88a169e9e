//! The S-pairs that Buchberger's algorithm still has to reduce.
//!
//! Gebauer and Möller's chain criteria hold in all our rings. The product criterion holds only for
//! two elements that commute.

use crate::error::Result;
use crate::kernel::{Exponents, Id, Monomials, Poly};

#[derive(Clone, Copy, Debug)]
pub struct Pair {
    pub first: usize,
    pub second: usize,
    pub lcm: Id,
    /// The degree that the pair would have if everything were homogenised.
    pub sugar: u64,
    /// Pairs are taken by this, and then by sugar.
    pub level: u64,
    /// The power of the homogenising variable in the lcm.
    pub padding: u64,
}

impl Pair {
    pub fn key(&self) -> (u64, u64) {
        (self.level, self.sugar)
    }
}

/// The algorithm that the pairs serve.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Plain,
    /// The ideal is graded by level, and the levels are finished one by one.
    ByLevel,
    /// Besides, a leading monomial counts as multiplied by h^écart, as in Lazard's method.
    Homogenised,
    /// As the last, but without levels: the ideal is graded by the degree alone.
    HomogenisedOperators,
}

impl Kind {
    pub fn level(self, monomials: &Monomials, id: Id) -> u64 {
        match self {
            Self::Plain | Self::HomogenisedOperators => 0,
            Self::ByLevel | Self::Homogenised => monomials.level(id),
        }
    }

    fn counts_h(self) -> bool {
        matches!(self, Self::Homogenised | Self::HomogenisedOperators)
    }
}

/// What the criteria need to know of a basis element.
struct Member {
    element: usize,
    lead: Id,
    exponents: Exponents,
    /// Sugar less the degree of the leading monomial.
    ecart: u64,
    /// The variables that occur, as bits.
    support: u128,
    /// The variables that fail to commute with those.
    partners: u128,
    redundant: bool,
}

pub struct Pairs {
    members: Vec<Member>,
    /// Member indices, not element indices. The next pair is last.
    waiting: Vec<Pair>,
    pub kind: Kind,
}

impl Pairs {
    pub fn new(kind: Kind) -> Self {
        Self { members: Vec::new(), waiting: Vec::new(), kind }
    }

    pub fn waiting(&self) -> usize {
        self.waiting.len()
    }

    /// The level and the sugar of the next pair.
    pub fn next_key(&self) -> Option<(u64, u64)> {
        self.waiting.last().map(Pair::key)
    }

    /// The highest level of any pair that is waiting.
    pub fn highest_level(&self) -> u64 {
        self.waiting.first().map_or(0, |pair| pair.level)
    }

    /// The next pair, as indices of elements.
    pub fn pop(&mut self) -> Option<Pair> {
        self.waiting.pop().map(|pair| self.of_elements(pair))
    }

    /// The pairs that wait, the next first.
    pub fn queue(&self) -> impl Iterator<Item = Pair> {
        self.waiting.iter().rev().map(|&pair| self.of_elements(pair))
    }

    fn of_elements(&self, pair: Pair) -> Pair {
        let [first, second] = [pair.first, pair.second].map(|index| self.members[index].element);
        Pair { first, second, ..pair }
    }

    /// The fewest elements whose leading monomials generate those of all, smallest first.
    pub fn minimal(&self, monomials: &Monomials) -> Vec<usize> {
        let mut members: Vec<_> = self.members.iter().collect();
        members.sort_by_key(|member| {
            (member.exponents.iter().map(|&e| u64::from(e)).sum::<u64>(), member.ecart)
        });
        let mut kept: Vec<&Member> = Vec::new();
        for member in members {
            if !kept.iter().any(|other| monomials.divides(other.lead, member.lead)) {
                kept.push(member);
            }
        }
        kept.sort_by(|a, b| monomials.compare(a.lead, b.lead));
        kept.iter().map(|member| member.element).collect()
    }

    pub fn insert<C: Clone>(
        &mut self,
        element: usize,
        poly: &Poly<C>,
        ecart: u64,
        monomials: &mut Monomials,
    ) -> Result<()> {
        let (support, partners) = supports(poly, monomials);
        let lead = poly.lead();
        let new = Member {
            element,
            lead,
            exponents: monomials.exponents(lead),
            ecart,
            support,
            partners,
            redundant: false,
        };
        self.drop_bridged_pairs(&new, monomials);
        for (index, lcm) in self.minimal_partners(&new, monomials) {
            let (old, lcm) = (&self.members[index], monomials.intern(&lcm)?);
            let sugar = monomials.degree(lcm) + old.ecart.max(new.ecart);
            let padding = self.padding(old).max(self.padding(&new));
            self.waiting.push(Pair {
                first: index,
                second: self.members.len(),
                lcm,
                sugar,
                level: self.kind.level(monomials, lcm),
                padding,
            });
        }
        self.waiting
            .sort_by(|a, b| b.key().cmp(&a.key()).then_with(|| monomials.compare(b.lcm, a.lcm)));
        for old in &mut self.members {
            old.redundant |=
                monomials.divides(lead, old.lead) && (!self.kind.counts_h() || ecart <= old.ecart);
        }
        self.members.push(new);
        Ok(())
    }

    fn padding(&self, member: &Member) -> u64 {
        if self.kind.counts_h() { member.ecart } else { 0 }
    }

    /// A waiting pair is a combination of its members' pairs with `new`, if those are smaller.
    fn drop_bridged_pairs(&mut self, new: &Member, monomials: &Monomials) {
        let mut waiting = std::mem::take(&mut self.waiting);
        waiting.retain(|pair| {
            let reaches_lcm = |old: &Member| {
                let mut exponents = old.exponents.iter().zip(&new.exponents).enumerate();
                self.padding(old).max(self.padding(new)) == pair.padding
                    && exponents.all(|(v, (a, b))| *a.max(b) == monomials.exponent(pair.lcm, v))
            };
            !monomials.divides(new.lead, pair.lcm)
                || self.padding(new) > pair.padding
                || reaches_lcm(&self.members[pair.first])
                || reaches_lcm(&self.members[pair.second])
        });
        self.waiting = waiting;
    }

    /// The members whose lcm with `new` is minimal, one for each lcm, with that lcm.
    fn minimal_partners(&self, new: &Member, monomials: &Monomials) -> Vec<(usize, Exponents)> {
        let mut candidates = Vec::new();
        for (index, old) in self
            .members
            .iter()
            .enumerate()
            .filter(|(_, old)| !old.redundant && monomials.same_labels(old.lead, new.lead))
        {
            let mut exponents = old.exponents.iter().zip(&new.exponents);
            let padding = self.padding(old).max(self.padding(new));
            let size = exponents.clone().map(|(a, b)| u64::from(*a.max(b))).sum::<u64>() + padding;
            let coprime = exponents.all(|(a, b)| *a.min(b) == 0)
                && self.padding(old).min(self.padding(new)) == 0;
            let needed = !coprime || old.support & new.partners != 0;
            candidates.push((size, needed, old.ecart, index, padding));
        }
        candidates.sort_unstable();
        let mut minimal: Vec<(usize, Exponents, u64, bool)> = Vec::new();
        for (_, needed, _, index, padding) in candidates {
            let lcm =
                || self.members[index].exponents.iter().zip(&new.exponents).map(|(a, b)| *a.max(b));
            if !minimal
                .iter()
                .any(|other| other.2 <= padding && other.1.iter().zip(lcm()).all(|(a, b)| *a <= b))
            {
                minimal.push((index, lcm().collect(), padding, needed));
            }
        }
        minimal.into_iter().filter(|entry| entry.3).map(|entry| (entry.0, entry.1)).collect()
    }
}

/// For each twisted pair of variables, one bit for either side that occurs; and the same with the
/// sides swapped.
fn supports<C: Clone>(poly: &Poly<C>, monomials: &Monomials) -> (u128, u128) {
    let occurs =
        |variable| u128::from(poly.ids.iter().any(|&id| monomials.exponent(id, variable) > 0));
    let (mut support, mut partners) = (0, 0);
    for (index, (a, b)) in monomials.ring().twisted_pairs().enumerate() {
        // Pairs that share bits only make the test more cautious.
        let (a, b, shift) = (occurs(a), occurs(b), 2 * (index % 64));
        support |= (a << 1 | b) << shift;
        partners |= (b << 1 | a) << shift;
    }
    (support, partners)
}

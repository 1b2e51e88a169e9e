//! Buchberger's algorithm as the paper uses it: on operators, over Q, from the generators as they come.

mod recording;

use std::time::Instant;

pub use recording::{BasisStep, Deed, Glimpse, QueuedPair, Recording, Reducer};

use super::pairs::{Kind, Pairs};
use crate::algebra::LocalOrder;
use crate::control::{Effort, Watch};
use crate::division::Reducers;
use crate::error::Result;
use crate::kernel::{Fate, Int, Integers, Poly, Ring, Seed, Terms, Workspace};
use recording::Camera;

/// (2a) of the paper, GB-a: Buchberger's algorithm with Mora's division in D\[s\].
pub fn by_mora(
    generators: &[Terms<Int>],
    order: &LocalOrder,
    recording: Option<&Recording>,
    watch: Watch,
) -> Result<Vec<Terms<Int>>> {
    Basis::new(Ring::local(order), Division::Mora, recording, watch).complete(generators)
}

/// (2b) of the paper, GB-b: Buchberger's algorithm in the homogenised Weyl algebra, where
/// ∂·x = x·∂ + h², and then h = 1.
///
/// All terms of a homogeneous operator have one total degree, which tells the power of h in each. So
/// only that of the leading term is stored, and h itself is never written.
pub fn by_lazard(
    generators: &[Terms<Int>],
    order: &LocalOrder,
    recording: Option<&Recording>,
    watch: Watch,
) -> Result<Vec<Terms<Int>>> {
    let ring = Ring::local(order).graded_totally();
    Basis::new(ring, Division::Homogeneous, recording, watch).complete(generators)
}

/// The elements of a reduced Gröbner basis that are free of the `eliminated` variables, which the
/// ring's well-order must eliminate.
pub fn by_elimination(
    ring: Ring,
    generators: &[Terms<Int>],
    eliminated: &[usize],
    watch: Watch,
) -> Result<Vec<Terms<Int>>> {
    let mut basis = Basis::new(ring, Division::Ordinary, None, watch);
    let mut minimal = basis.complete(generators)?;
    minimal
        .retain(|element| eliminated.iter().all(|&variable| element[0].exponents[variable] == 0));
    minimal.iter().map(|element| basis.with_reduced_tail(element)).collect()
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Division {
    Ordinary,
    Mora,
    Homogeneous,
}

struct Basis<'a> {
    division: Division,
    /// It stores the elements.
    workspace: Workspace<'a, Integers>,
    reducers: Reducers,
    pairs: Pairs,
    camera: Camera<'a>,
    watch: Watch<'a>,
    effort: Effort,
    start: Instant,
}

impl<'a> Basis<'a> {
    fn new(
        ring: Ring,
        division: Division,
        recording: Option<&'a Recording>,
        watch: Watch<'a>,
    ) -> Self {
        Self {
            division,
            workspace: Workspace::new(ring, Integers, watch.control),
            reducers: Reducers::default(),
            pairs: Pairs::new(match division {
                Division::Ordinary => Kind::Plain,
                Division::Mora => Kind::ByLevel,
                Division::Homogeneous => Kind::HomogenisedOperators,
            }),
            camera: Camera::new(recording),
            watch,
            effort: Effort {
                is_homogenised: division == Division::Homogeneous,
                ..Effort::default()
            },
            start: Instant::now(),
        }
    }

    /// Buchberger's algorithm. It returns a minimal basis, smallest leading monomial first.
    fn complete(&mut self, generators: &[Terms<Int>]) -> Result<Vec<Terms<Int>>> {
        for generator in generators {
            let generator = self.workspace.import(generator)?;
            let degree = generator.degree(&self.workspace.monomials);
            self.add(generator, degree, Deed::Given)?;
        }
        while let Some(pair) = self.pairs.pop() {
            self.effort.pairs += 1;
            let (seed, degree) = (Seed::Pair(pair.first, pair.second, pair.lcm), pair.sugar);
            let s_polynomial = self.workspace.reduce(seed, |_, _| Fate::Keep)?;
            self.camera.look_at_queue(&self.pairs, &self.workspace);
            self.note(Deed::Taken(QueuedPair::of(pair, &self.workspace)), &s_polynomial, degree)?;
            let remainder = match self.division {
                Division::Mora => self.divide_by_mora(s_polynomial)?,
                Division::Ordinary | Division::Homogeneous => self.divide(s_polynomial, degree)?,
            };
            match remainder.is_zero() {
                true => self.note(Deed::Vanished, &remainder, degree)?,
                false => self.add(remainder, degree, Deed::Added)?,
            }
        }
        let minimal = self.pairs.minimal(&self.workspace.monomials);
        self.camera.record(
            Deed::Complete(minimal.clone()),
            &Poly::default(),
            0,
            &self.workspace,
        )?;
        let elements = self.workspace.elements();
        Ok(minimal.into_iter().map(|index| self.workspace.export(&elements[index])).collect())
    }

    /// Mora's division, in which a remainder of low écart is kept as a divisor until the end.
    fn divide_by_mora(&mut self, mut remainder: Poly<Int>) -> Result<Poly<Int>> {
        let (mut reducers, elements) = (self.reducers.clone(), self.effort.elements);
        // After how many steps each of the kept remainders stood.
        let mut kept = Vec::new();
        for steps in 0.. {
            let Some(&lead) = remainder.ids.first() else { break };
            let Some(choice) = reducers.step(&mut remainder, &mut self.workspace)? else { break };
            kept.extend(choice.keeps_remainder.then_some(steps));
            let by = match choice.element.checked_sub(elements) {
                None => Reducer::Element(choice.element),
                Some(place) => Reducer::Earlier(kept[place]),
            };
            let deed = Deed::reduced(lead, by, choice.keeps_remainder, &self.workspace);
            self.note(deed, &remainder, 0)?;
        }
        self.workspace.truncate(elements);
        Ok(remainder)
    }

    /// The ordinary division. A homogeneous divisor must also have no more h's than the term.
    fn divide(&mut self, mut remainder: Poly<Int>, degree: u64) -> Result<Poly<Int>> {
        let room = if self.division == Division::Homogeneous { degree } else { u64::MAX };
        loop {
            // For the camera the division halts after each step.
            let (halts, mut cancelled) = (self.camera.is_on(), None);
            remainder = self.workspace.reduce(Seed::Poly(&remainder), |monomials, id| {
                if cancelled.is_some() {
                    return Fate::Keep;
                }
                let fate = self.reducers.within_degree(room, monomials, id);
                if let (Fate::ReduceBy(element), true) = (fate, halts) {
                    cancelled = Some((id, Reducer::Element(element)));
                }
                fate
            })?;
            let Some((term, by)) = cancelled else { return Ok(remainder) };
            let deed = Deed::reduced(term, by, false, &self.workspace);
            self.camera.record(
                deed,
                &remainder,
                self.ecart(&remainder, degree),
                &self.workspace,
            )?;
        }
    }

    fn add(&mut self, element: Poly<Int>, degree: u64, deed: Deed) -> Result<()> {
        let (index, ecart) = (self.effort.elements, self.ecart(&element, degree));
        let cost = if self.division == Division::Ordinary { 0 } else { ecart };
        self.pairs.insert(index, &element, ecart, &mut self.workspace.monomials)?;
        self.reducers.add_with_ecart(index, &element, cost);
        self.effort.elements += 1;
        self.camera.look_at_queue(&self.pairs, &self.workspace);
        self.note(deed, &element, degree)?;
        self.workspace.store(element);
        Ok(())
    }

    /// For a homogeneous operator of this degree, it is the power of h in the leading term.
    fn ecart(&self, poly: &Poly<Int>, degree: u64) -> u64 {
        let monomials = &self.workspace.monomials;
        match self.division {
            _ if poly.is_zero() => 0,
            Division::Ordinary => poly.degree(monomials) - monomials.degree(poly.lead()),
            Division::Mora => poly.ecart(monomials),
            Division::Homogeneous => degree - monomials.degree(poly.lead()),
        }
    }

    /// Tells whoever watches of a step that has left `result`.
    fn note(&mut self, deed: Deed, result: &Poly<Int>, degree: u64) -> Result<()> {
        let ecart = self.ecart(result, degree);
        self.effort.meet(ecart, result.len());
        self.camera.record(deed, result, ecart, &self.workspace)?;
        Ok(match self.division {
            Division::Ordinary => self.watch.report(self.effort.elements, self.pairs.waiting()),
            _ => self.watch.report_effort(self.effort, self.start, self.pairs.waiting()),
        }?)
    }

    fn with_reduced_tail(&mut self, element: &Terms<Int>) -> Result<Terms<Int>> {
        let element = self.workspace.import(element)?;
        let reduced = self.workspace.reduce(Seed::Poly(&element), |monomials, id| {
            match id == element.lead() {
                true => Fate::Keep,
                false => self.reducers.within_degree(u64::MAX, monomials, id),
            }
        })?;
        Ok(self.workspace.export(&reduced))
    }
}

//! Finding, modulo a prime and on symbols, the few steps that reach known leading monomials.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::ReducedBasis;
use super::builder::Builder;
use crate::basis::pairs::{Kind, Pairs};
use crate::basis::plan::Source;
use crate::basis::{Tails, Valuation};
use crate::control::Watch;
use crate::error::Result;
use crate::kernel::{Exponents, Int, Monomials, Prime, Ring, Terms};

impl ReducedBasis {
    /// The symbols of the generators must generate all symbols modulo the prime, where the minimal
    /// leading monomials are `leads`. `None` if they are not reached.
    pub fn plan(
        ring: &Ring,
        prime: Prime,
        generators: Vec<Terms<Int>>,
        leads: &[Exponents],
        watch: Watch,
    ) -> Result<Option<Self>> {
        let mut table = Monomials::new(ring.clone());
        let mut missing =
            leads.iter().map(|lead| table.intern(lead)).collect::<Result<Vec<_>>>()?;
        let valuation = Valuation::by_degree(ring, &Tails::default());
        let mut builder = Builder::new(table, prime, &generators, valuation, watch.control)?;
        builder.reach_past(missing.iter().copied());
        builder.keeps_lower_terms = false;
        let key = |monomials: &Monomials, id| (monomials.level(id), monomials.degree(id));

        // Taken by order and then by degree, a remainder that has not risen is a minimal element.
        let mut sources: Vec<_> = (0..generators.len()).map(Source::Generator).collect();
        let monomials = &builder.series.workspace.monomials;
        let present = builder.generators.iter().zip(0..).filter(|entry| !entry.0.is_zero());
        let mut waiting: BinaryHeap<_> =
            present.map(|(poly, index)| Reverse((key(monomials, poly.lead()), index))).collect();
        let (mut pairs, mut steps) = (Pairs::new(Kind::ByLevel), Vec::new());
        while !missing.is_empty() {
            watch.report(steps.len(), missing.len())?;
            if pairs.next_key().is_some_and(|next| waiting.peek().is_none_or(|own| next < own.0.0))
                && let Some(pair) = pairs.pop()
            {
                waiting.push(Reverse((pair.key(), sources.len())));
                sources.push(Source::Pair(pair.first, pair.second, pair.lcm));
            }
            let Some(Reverse((due, index))) = waiting.pop() else { return Ok(None) };
            let monomials = &builder.series.workspace.monomials;
            if !missing
                .iter()
                .any(|&lead| monomials.level(lead) == due.0 && key(monomials, lead) >= due)
            {
                continue;
            }
            let poly = builder.remainder(sources[index])?;
            let monomials = &mut builder.series.workspace.monomials;
            match poly.ids.first() {
                Some(&lead) if key(monomials, lead) == due => {
                    missing.retain(|&other| other != lead);
                    pairs.insert(steps.len(), &poly, 0, monomials)?;
                    steps.push((sources[index], lead));
                    builder.add(poly)?;
                }
                Some(&lead) => waiting.push(Reverse((key(monomials, lead), index))),
                None => {}
            }
        }
        Ok(Some(Self { generators, monomials: builder.series.workspace.monomials, steps }))
    }
}

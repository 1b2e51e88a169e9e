//! Ann f^s + (f) at the point: its symbols, and its standard basis by GB-a or GB-b.

use crate::algebra::LocalOrder;
use crate::basis::{
    GlobalBasis, LocalAlgorithm, Orders, ReducedBasis, StandardPlan, lazard_basis, mora_basis,
    symbol_generators,
};
use crate::bfunction::Strategy;
use crate::bfunction::events::{Reporter, Stage};
use crate::bfunction::site::Site;
use crate::control::Watch;
use crate::dmodule::{Annihilator, Ideal, PlannedBasis};
use crate::error::{Error, Result};
use crate::kernel::{Criterion, Domain, Int, Integers, Ring, Terms, Wins, translated};

/// For the exact basis over Q, in word operations. One that takes more is of no use to Mora's division.
const EXACT_WORK: u64 = 20_000_000;

/// All operators but those of the global basis are in coordinates centred at the point.
pub struct LocalIdeal<'a> {
    pub order: &'a LocalOrder,
    annihilator: &'a Annihilator,
    planned: Option<PlannedBasis>,
    generators: Vec<Terms<Int>>,
    plan: StandardPlan,
    /// The exact basis, each element with its leading term first, unless it is too large.
    pub standard: Option<Vec<Terms<Int>>>,
    pub reduced: ReducedBasis,
}

impl<'a> LocalIdeal<'a> {
    /// `None` if the annihilator's prime is unlucky.
    pub fn new(
        site: &Site,
        annihilator: &'a Annihilator,
        order: &'a LocalOrder,
        strategy: Strategy,
        reporter: Reporter,
    ) -> Result<Option<Self>> {
        let (prime, given) = (annihilator.prime, annihilator.order.ring());
        if site.point.iter().any(|coordinate| prime.fraction(coordinate).is_none()) {
            return Ok(None);
        }
        let found = reporter.stage(Stage::GlobalBasis, |watch| generators(annihilator, watch))?;
        let Some(Generators { operators, planned }) = found else { return Ok(None) };
        reporter.stage(Stage::StandardBasis, |watch| {
            let centre =
                |element| translated(&given, element, site.point.iter().enumerate(), watch.control);
            let generators: Vec<_> = operators.iter().map(centre).collect::<Result<_>>()?;
            let (local, ties) = (Ring::local(order), &annihilator.order);
            let criteria = |wins| {
                vec![ties.variables().by_order(), Criterion::Degree(local.grading().to_vec(), wins)]
            };
            let by_degree = ties.refining(ties.grading().to_vec(), criteria(Wins::More));
            let reverse_lex =
                (0..local.part()).rev().map(|variable| Criterion::Exponent(variable, Wins::Less));
            let cheap = Ring::new(
                local.grading().to_vec(),
                criteria(Wins::Less).into_iter().chain(reverse_lex),
            );
            let orders =
                Orders { given: &given, by_degree: &by_degree, local: &local, cheap: &cheap };
            let algorithm: LocalAlgorithm = match strategy {
                Strategy::Mora => mora_basis,
                Strategy::Lazard => lazard_basis,
            };
            let plan = StandardPlan::new(&orders, &generators, algorithm, prime, watch)?;
            let standard =
                match watch.within(EXACT_WORK, |watch| plan.over_q(&generators, watch))? {
                    Some(None) => return Ok(None),
                    exact => exact.flatten(),
                };
            let start = standard.as_ref().unwrap_or(&generators).clone();
            let Some(reduced) = ReducedBasis::plan(&local, prime, start, &plan.leads, watch)?
            else {
                return Ok(None);
            };
            let is_proved = standard.is_some() || reduced.holds_over_q(watch.control)?;
            Ok(is_proved.then_some(Self {
                order,
                annihilator,
                planned,
                generators,
                plan,
                standard,
                reduced,
            }))
        })
    }

    /// The exact basis, whatever it takes.
    pub fn large_basis(&self, watch: Watch) -> Result<Vec<Terms<Int>>> {
        self.plan.over_q(&self.generators, watch)?.ok_or_else(Error::no_lucky_prime)
    }

    /// In the site's frame.
    pub fn global_basis(&self, watch: Watch) -> Result<GlobalBasis> {
        match &self.planned {
            Some(planned) => planned.over_q(watch),
            None => self.annihilator.plan_basis(Ideal::Full, watch)?.over_q(watch),
        }
    }
}

/// Few members whose symbols generate all symbols. From other generators GB-a and GB-b can take
/// minutes.
struct Generators {
    operators: Vec<Terms<Int>>,
    /// The global basis, if it had to be planned to find them.
    planned: Option<PlannedBasis>,
}

fn generators(annihilator: &Annihilator, watch: Watch) -> Result<Option<Generators>> {
    let (prime, mut generators) = (annihilator.prime, annihilator.generators(Ideal::Full));
    if annihilator.fills_rees_ideal {
        return Ok(Some(Generators { operators: generators, planned: None }));
    }
    let planned = annihilator.plan_basis(Ideal::Full, watch)?;
    let images = [&prime.all_images(&generators)[..], planned.image(watch)?].concat();
    let needed = symbol_generators(&planned.ring, prime, &images, watch)?.into_iter();
    let needed: Vec<_> = needed.filter_map(|index| index.checked_sub(generators.len())).collect();
    let Some(more) = planned.plan.restricted(&needed).replay(Integers, &generators, watch)? else {
        return Ok(None);
    };
    generators.extend(more);
    Ok(Some(Generators { operators: generators, planned: Some(planned) }))
}

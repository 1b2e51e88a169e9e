//! The paper's method.

mod intersection;
mod membership;
mod normal_forms;
mod relations;

use super::dmodule::{Ideal, TermOrder};
use super::events::{Event, Reporter, Stage};
use super::options::{Options, Strategy};
use super::roots::BFunction;
use super::site::Site;
use crate::algebra::LocalOrder;
use crate::basis::{GlobalBasis, Orders, lazard_basis, mora_basis, standard_basis};
use crate::control::Watch;
use crate::error::{Error, Result};
use crate::kernel::{Criterion, Int, Ring, Terms, Wins, to_monic, translated};

/// The paper's algorithm: Ann f^s, a standard basis of Ann f^s + (f), and the ideal's intersection
/// with Q\[s\].
pub fn local_b_function(site: &Site, options: &Options, reporter: Reporter) -> Result<BFunction> {
    let n = site.f.dimension();
    let order = options.order.clone().unwrap_or_else(|| LocalOrder::standard(n));
    order.check_fits([&*site.f])?;
    if options.start_n == 0 {
        return Err(Error::invalid("the starting N must be at least 1"));
    }
    let annihilator = site.annihilator(options, reporter)?;
    let global = reporter.stage(Stage::GlobalBasis, |watch| {
        annihilator.plan_basis(Ideal::Full, watch)?.over_q(watch)
    })?;
    let standard = reporter.stage(Stage::StandardBasis, |watch| {
        let standard =
            local_basis(&global, &annihilator.order, site, &order, options.strategy, watch)?;
        if options.details {
            let operators =
                standard.iter().rev().map(|element| to_monic(n, element, watch.control));
            (reporter.observer)(Event::StandardBasis(operators.collect::<Result<_>>()?));
        }
        Ok(standard)
    })?;
    let ideal = LocalIdeal { site, order: &order, global: &global, standard: &standard };
    reporter.stage(Stage::Loop, |watch| {
        intersection::generator(&ideal, options, reporter.observer, watch)
    })
}

/// Ann f^s + (f) at the point.
struct LocalIdeal<'a> {
    site: &'a Site,
    order: &'a LocalOrder,
    /// In the site's frame.
    global: &'a GlobalBasis,
    /// In centred coordinates, each with its leading term first.
    standard: &'a [Terms<Int>],
}

/// GB-a or GB-b. Both start from a global basis whose order compares the order of operators first,
/// so that its symbols generate all symbols; from the raw generators either can take minutes.
fn local_basis(
    ideal: &GlobalBasis,
    ties: &TermOrder,
    site: &Site,
    order: &LocalOrder,
    strategy: Strategy,
    watch: Watch,
) -> Result<Vec<Terms<Int>>> {
    let local = Ring::local(order);
    let criteria = |wins| {
        vec![Ring::by_order(ties.dimension()), Criterion::Degree(local.grading().to_vec(), wins)]
    };
    let by_degree = ties.refining(ties.grading().to_vec(), criteria(Wins::More));
    let reverse_lex =
        (0..local.part()).rev().map(|variable| Criterion::Exponent(variable, Wins::Less));
    let cheap =
        Ring::new(local.grading().to_vec(), criteria(Wins::Less).into_iter().chain(reverse_lex));
    let orders = Orders { given: &ideal.ring, by_degree: &by_degree, local: &local, cheap: &cheap };
    let centre =
        |element| translated(&ideal.ring, element, site.point.iter().enumerate(), watch.control);
    let centred: Vec<_> = ideal.elements.iter().map(centre).collect::<Result<_>>()?;
    match strategy {
        Strategy::Mora => standard_basis(&orders, &centred, mora_basis, watch),
        Strategy::Lazard => standard_basis(&orders, &centred, lazard_basis, watch),
    }
}

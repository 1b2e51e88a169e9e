//! The paper's algorithm as it is printed, over Q, with nothing added to make it quick.

use super::relations::Relations;
use crate::algebra::{LocalOrder, Monomial, Operator, Polynomial, Rational, Variable, rational};
use crate::basis::printed::{Recording, by_lazard, by_mora};
use crate::bfunction::events::{Event, LoopStep, Reporter, Stage, Verdict};
use crate::bfunction::site::Site;
use crate::bfunction::{BFunction, Observer, Options, Strategy};
use crate::control::{Control, Watch};
use crate::division::{DhatDivider, mora_outcome};
use crate::dmodule::{as_b_function, oaku_as_printed};
use crate::error::{Error, Result};
use crate::kernel::{Int, Terms, to_monic, to_operator, to_terms};

/// Section 4.4: the local b-function.
pub fn local_b_function(
    site: &Site,
    order: &LocalOrder,
    options: &Options,
    reporter: Reporter,
) -> Result<BFunction> {
    let (f, Reporter { control, observer }) = (&site.centred, reporter);
    let n = f.dimension();

    let annihilator = reporter.stage(Stage::Annihilator, |watch| oaku_as_printed(f, watch))?;
    if options.details {
        let shown = |terms| site.uncentred(&to_operator(n, terms, &Int::ONE, control)?, control);
        observer(Event::Annihilator(annihilator.iter().map(shown).collect::<Result<_>>()?));
    }

    let basis = reporter.stage(Stage::StandardBasis, |watch| {
        standard_basis(f, annihilator, order, options.strategy, None, watch)
    })?;
    if options.details {
        observer(Event::StandardBasis(basis.clone()));
    }

    reporter.stage(Stage::Loop, |watch| generator(&basis, order, options, observer, watch))
}

/// Steps (1) and (2) alone, for a viewer. f is centred at the point.
pub fn record_basis(
    f: &Polynomial,
    order: &LocalOrder,
    strategy: Strategy,
    recording: &Recording,
    watch: Watch,
) -> Result<()> {
    let annihilator = oaku_as_printed(f, watch)?;
    standard_basis(f, annihilator, order, strategy, Some(recording), watch).map(drop)
}

/// Step (2a) or (2b): a standard basis G of the ideal I that f and its annihilator generate.
fn standard_basis(
    f: &Polynomial,
    annihilator: Vec<Terms<Int>>,
    order: &LocalOrder,
    strategy: Strategy,
    recording: Option<&Recording>,
    watch: Watch,
) -> Result<Vec<Operator>> {
    let generators = [vec![to_terms(f)], annihilator].concat();
    let mut basis = match strategy {
        Strategy::Mora => by_mora(&generators, order, recording, watch)?,
        Strategy::Lazard => by_lazard(&generators, order, recording, watch)?,
    };
    // The paper leaves their sequence open, and a division takes the first that fits.
    basis.sort_by_key(Vec::len);
    basis.iter().map(|element| to_monic(f.dimension(), element, watch.control)).collect()
}

/// Algorithm 4.8: the generator of I ∩ Q\[s\].
fn generator(
    basis: &[Operator],
    order: &LocalOrder,
    options: &Options,
    observer: Observer,
    watch: Watch,
) -> Result<BFunction> {
    let divisors: Vec<_> = basis.iter().map(to_terms).collect();
    let (dimension, mut by_basis) =
        (order.weights().len(), DhatDivider::new(basis, order, watch.control)?);
    for n in options.start_n..=u32::MAX {
        let (mut normal_forms, candidate) =
            first_relation(&mut by_basis, dimension, n.into(), watch)?;
        let g = Operator::in_s(dimension, &candidate);
        let division = mora_outcome(&g, &divisors, order, watch.control, |_| true)?;
        let verdict = Verdict::of(division.ok_or_else(|| failed("Mora's division found no unit"))?);

        let b = verdict.is_member().then(|| split(&candidate, watch.control));
        normal_forms.retain(|_| options.details);
        observer(Event::Step(LoopStep { n, normal_forms, candidate, verdict }));
        if let Some(b) = b {
            return b;
        }
    }
    Err(Error::ExponentOverflow)
}

/// NF(sⁱ, G, <, N) up to the first i for which L_{i,N} is not {0}, and the monic element of that space.
fn first_relation(
    by_basis: &mut DhatDivider,
    dimension: usize,
    n: u64,
    watch: Watch,
) -> Result<(Vec<Operator>, Vec<Rational>)> {
    let (mut normal_forms, mut spaces) = (Vec::new(), Relations::new(dimension, watch.control));
    loop {
        let i = normal_forms.len();
        watch.report(i, 0)?;
        let power =
            Operator::term(Monomial::one(dimension).with(Variable::S, i as u32), rational(1));
        let normal_form = by_basis.normal_form(&power, n)?;
        spaces.push_operator(&normal_form, n)?;
        normal_forms.push(normal_form);
        if spaces.lowest_degree(i).is_none() {
            return Ok((normal_forms, spaces.polynomial(i)));
        }
    }
}

fn split(g: &[Rational], control: &Control) -> Result<BFunction> {
    as_b_function(g, control)?.ok_or_else(|| failed("the accepted candidate does not split"))
}

fn failed(reason: &str) -> Error {
    Error::CheckFailed(reason.into())
}

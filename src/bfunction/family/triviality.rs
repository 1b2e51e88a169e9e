//! Members that differ only by a change of coordinates and a unit (the Thom–Levine argument).
//!
//! Let the region be smooth, and let u·ξ(f) = Σ vᵢ·∂f/∂xᵢ + g·f on it for a vector field ξ in the
//! parameters, with the vᵢ zero at the origin and u not. Then the flow of ξ − Σ vᵢ/u·∂ᵢ keeps the origin
//! and the ideal of f, and so takes members to members. If such ξ span each tangent space, b is locally
//! constant. The connected parts of a region that is irreducible over Q are conjugate, so b is constant.

use super::members::Members;
use super::region::{Region, after};
use crate::basis::GlobalBasis;
use crate::commutative::IntegerPolynomial;
use crate::control::Watch;
use crate::error::Result;
use crate::kernel::{Criterion, Int, Ring, Terms, Wins, one, times_variables};

/// The work that the test may take for one vector field.
const MOST_WORK: u64 = 100_000_000;

/// Whether all members are seen to be equivalent. Only then does the region shrink. They must be in
/// normal form.
pub fn is_trivial(members: &Members, region: &mut Region, watch: Watch) -> Result<bool> {
    if region.dimension() == 0 || !region.is_domain()? {
        return Ok(false);
    }
    // The parameters that linear equations give occur nowhere else.
    let (n, width, control) = (members.n, members.f.dimension(), watch.control);
    let equation = region.closure().into_iter().find(|g| g.degree() > 1);
    let by = |i: usize| members.f.derivative(n + i);
    let (mut changes, mut trial) = (Vec::new(), region.clone());
    match &equation {
        None => changes.extend((0..region.parameters).map(by)),
        Some(h) => {
            let gradient: Vec<_> = (0..region.parameters).map(|i| h.derivative(i)).collect();
            if trial.all_vanish(&gradient)? {
                return Ok(false);
            }
            let product = |i: usize, j: usize| {
                gradient[i].mapped(width, |e| [&vec![0; n], e].concat()).times(&by(j), control)
            };
            for (i, j) in (0..region.parameters).flat_map(|i| (0..i).map(move |j| (i, j))) {
                changes.push(product(i, j)?.minus(&product(j, i)?));
            }
        }
    }

    let mut ideal = vec![members.f.to_terms()];
    ideal.extend(equation.iter().map(|h| after(&vec![0; n], &h.to_terms())));
    for partial in (0..n).map(|i| members.f.derivative(i).to_terms()) {
        ideal.extend((0..n).map(|j| times_variables(&partial, &[j])));
    }
    for change in changes.iter().filter(|change| !change.is_zero()) {
        match watch.within(MOST_WORK, |watch| units(&ideal, change, n, watch))? {
            Some(values) if !trial.all_vanish(&values)? => {}
            _ => return Ok(false),
        }
    }
    *region = trial;
    Ok(true)
}

/// The values at the origin of the u that take g into the ideal. Component 1 holds g's multiples, and
/// component 0 their multipliers.
fn units(
    ideal: &[Terms<Int>],
    g: &IntegerPolynomial,
    n: usize,
    watch: Watch,
) -> Result<Vec<IntegerPolynomial>> {
    let component = g.dimension();
    let mut generators: Vec<_> = ideal.iter().map(|g| times_variables(g, &[component])).collect();
    generators.push([times_variables(&g.to_terms(), &[component]), one()].concat());
    generators.extend((0..n).map(|i| times_variables(&one(), &[i])));
    let grading = [vec![1; component], vec![0]].concat();
    let ring = Ring::graded(grading, [Criterion::Exponent(component, Wins::More)]);
    let mut basis = GlobalBasis::new(ring.with_label(component), &generators, watch)?.elements;
    basis.retain(|element| element[0].exponents[component] == 0);
    let value = |element: Terms<Int>| {
        let u = IntegerPolynomial::from_terms(component, element);
        u.filtered(|e| e[..n].iter().all(|&e| e == 0)).mapped(component - n, |e| e[n..].to_vec())
    };
    Ok(basis.into_iter().map(value).collect())
}

//! Following the multiple branches of a plane curve through blow-ups.
//!
//! Where a branch of multiplicity m ends up crossing a divisor of multiplicity N, f is uᵐ·vᴺ. So an
//! eigenvalue has trivial monodromy along the branch exactly when its order divides m and N.

use dashu_base::Gcd;

use crate::commutative::{Factor, IntegerPolynomial, Univariate};
use crate::control::Control;
use crate::error::Result;
use crate::kernel::Int;

/// A component of the total transform that passes through the point in hand.
struct Component {
    equation: IntegerPolynomial,
    multiplicity: u64,
    is_followed: bool,
}

/// The tangents whose slopes are the roots of an irreducible polynomial, or the vertical one.
#[derive(Clone, PartialEq)]
enum Tangents {
    Slopes(Univariate),
    Vertical,
}

/// gcd(m, N) for the multiple branches; `None` if a point that is not rational has to be blown up.
pub fn trivial_orders(factors: &[Factor], control: &Control) -> Result<Option<Vec<u64>>> {
    let component = |factor: &Factor| Component {
        equation: factor.polynomial.clone(),
        multiplicity: factor.multiplicity.into(),
        is_followed: factor.multiplicity > 1,
    };
    let mut points: Vec<Vec<Component>> = vec![factors.iter().map(component).collect()];
    let mut orders = Vec::new();
    while let Some(components) = points.pop() {
        let exceptional = components.iter().map(|c| c.multiplicity * u64::from(c.equation.order()));
        let exceptional: u64 = exceptional.sum();
        let mut all = Vec::new();
        for component in &components {
            let own = tangents(&component.equation, control)?;
            all.extend(own.into_iter().map(|(tangents, count)| (tangents, count, component)));
        }
        let mut blown_up: Vec<&Tangents> = Vec::new();
        for (tangents, _, component) in all.iter().filter(|entry| entry.2.is_followed) {
            if all.iter().filter(|other| other.0 == *tangents).map(|other| other.1).sum::<u32>()
                == 1
            {
                orders.push(component.multiplicity.gcd(exceptional));
            } else if !blown_up.contains(&tangents) {
                blown_up.push(tangents);
                let Some(point) = blow_up(&components, tangents, exceptional, control)? else {
                    return Ok(None);
                };
                points.push(point);
            }
        }
    }
    Ok(Some(orders))
}

/// With their multiplicities.
fn tangents(equation: &IntegerPolynomial, control: &Control) -> Result<Vec<(Tangents, u32)>> {
    let cone = equation.form(equation.order());
    let in_slope = Univariate::from_terms(cone.terms().map(|(e, c)| (e[1], c.clone())));
    let vertical = equation.order() - in_slope.degree() as u32;
    let slopes = in_slope.factors(control)?.into_iter().map(|(g, k)| (Tangents::Slopes(g), k));
    Ok(slopes.chain((vertical > 0).then_some((Tangents::Vertical, vertical))).collect())
}

/// The components through the point of the exceptional line that a rational tangent gives.
fn blow_up(
    components: &[Component],
    tangent: &Tangents,
    exceptional: u64,
    control: &Control,
) -> Result<Option<Vec<Component>>> {
    let (along, constant, lead) = match tangent {
        Tangents::Vertical => (1, Int::ZERO, Int::ONE),
        Tangents::Slopes(g) => match g.coefficients() {
            [constant, lead] => (0, constant.clone(), lead.clone()),
            _ => return Ok(None),
        },
    };
    let [x, y] = [0, 1].map(|i| IntegerPolynomial::variable(2, i));
    let [constant, lead] = [constant, lead].map(|c| IntegerPolynomial::constant(2, c));
    let mut transforms =
        vec![Component { equation: x, multiplicity: exceptional, is_followed: false }];
    let slope = y.minus(&constant);
    for component in components {
        let order = component.equation.order();
        let in_chart = component.equation.mapped(2, |e| vec![e[0] + e[1] - order, e[1 - along]]);
        let equation = in_chart.substituted(1, &slope, &lead, control)?.primitive();
        transforms.extend((equation.order() > 0).then_some(Component { equation, ..*component }));
    }
    Ok(Some(transforms))
}

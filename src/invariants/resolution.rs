//! Resolving a plane curve by Newton polygons, over the number fields that its branches need.
//!
//! At a point with coordinates (u, v), each edge of the Newton polygon has a normal (p, q), and gives a
//! divisor E on a toric blow-up, along which u and v vanish to the orders p and q. The curve meets E
//! at the roots ξ of the edge's polynomial in vᵖ/u^q. A simple root is a normal crossing. At a multiple
//! one, with bp − aq = 1, the map u = ξᵃ·u₁ᵖ, v = u₁^q·(ξᵇ + v₁) gives coordinates in which E is
//! u₁ = 0, and all starts again (D. Duval's form of the Newton–Puiseux algorithm). That ends, because
//! the distinct branches part.
//!
//! The result is a surface Y on which the reduced total transform B is toroidal, so that (Y, B) is log
//! canonical. So these divisors and the components of the curve are all that thresholds and
//! multiplier ideals depend on. Conjugate divisors give the same conditions over Q, and count once.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use dashu_base::{ExtendedGcd, Gcd};
use dashu_ratio::RBig;

use crate::algebra::{Int, Rational, to_rational};
use crate::commutative::{
    Extension, Factor, IntegerPolynomial, Number, NumberField, add_number, bad_crossings,
};
use crate::control::{Control, Watch};
use crate::error::{Error, Result};

/// Orders up to this can be multiplied by one another.
const HIGHEST_ORDER: u64 = 1 << 31;

/// A polynomial in u and v over a number field.
pub type Bivariate = BTreeMap<[u64; 2], Number>;

/// Coordinates u and v around a point of some blow-up.
pub struct Chart {
    pub field: NumberField,
    /// x and y in terms of them.
    pub coordinates: [Bivariate; 2],
}

/// An exceptional divisor: the order along it is the least weighted degree in a chart.
pub struct Divisor {
    pub chart: Rc<Chart>,
    pub weights: [u64; 2],
    /// The order of dx∧dy, plus 1.
    pub log_discrepancy: u64,
    /// That of each factor of f.
    pub orders: Vec<u64>,
    /// That of f.
    pub order: u64,
}

impl Divisor {
    pub fn threshold(&self) -> Rational {
        to_rational(&self.log_discrepancy.into(), &self.order.into())
    }
}

/// A point that is still to be blown up.
struct Centre {
    chart: Chart,
    /// That of u = 0.
    log_discrepancy: u64,
    /// The total transform of each factor, up to a unit.
    factors: Vec<Bivariate>,
}

/// The divisors over the origin. The factors must be distinct and irreducible.
pub fn resolve_origin(factors: &[Factor], control: &Control) -> Result<Vec<Divisor>> {
    let origin = [Number::new(), Number::new()];
    resolve(NumberField::rationals(), origin, factors, control)
}

/// The divisors over all points; `None` if the singular points were not found.
pub fn resolve_plane(factors: &[Factor], watch: Watch) -> Result<Option<Vec<Divisor>>> {
    let Some(orbits) = bad_crossings(factors, watch)? else { return Ok(None) };
    let mut divisors = Vec::new();
    for orbit in orbits {
        let field = NumberField::new(&orbit.minimal_polynomial);
        let point = [0, 1].map(|i| {
            let (numerator, denominator) = &orbit.coordinates()[i];
            let fraction = |c: &Int| RBig::from_parts_signed(c.clone(), denominator.clone());
            field.reduced(numerator.coefficients().iter().map(fraction).collect())
        });
        divisors.extend(resolve(field, point, factors, watch.control)?);
    }
    Ok(Some(divisors))
}

fn resolve(
    field: NumberField,
    [x, y]: [Number; 2],
    factors: &[Factor],
    control: &Control,
) -> Result<Vec<Divisor>> {
    let one = || vec![RBig::ONE];
    let coordinates = [sum([([0, 0], x), ([1, 0], one())]), sum([([0, 0], y), ([0, 1], one())])];
    let centred = |factor: &Factor| {
        substituted(&over_field(&factor.polynomial), &coordinates, &field, control)
    };
    let centred = factors.iter().map(centred).collect::<Result<_>>()?;
    let mut centres =
        vec![Centre { chart: Chart { field, coordinates }, log_discrepancy: 1, factors: centred }];
    let mut divisors = Vec::new();
    while let Some(mut centre) = centres.pop() {
        let mut normals = BTreeSet::new();
        for factor in &mut centre.factors {
            let corners = corners(factor)?;
            normals.extend(corners.windows(2).map(|edge| normal(edge[0], edge[1])));
            if let [corner] = corners[..] {
                *factor = Bivariate::from([(corner, one())]);
            }
        }
        let chart = Rc::new(centre.chart);
        for weights in normals {
            let (mut orders, mut on_divisor) = (Vec::new(), vec![one()]);
            for factor in &centre.factors {
                let (order, own) = on_edge(factor, weights);
                on_divisor = chart.field.product(&on_divisor, &own, control)?;
                orders.push(order);
            }
            let counted = orders.iter().zip(factors);
            let counted = counted.map(|(order, own)| order.saturating_mul(own.multiplicity.into()));
            let divisor = Divisor {
                chart: chart.clone(),
                weights,
                log_discrepancy: in_range(weights[0] * centre.log_discrepancy + weights[1])?,
                order: in_range(counted.fold(0, u64::saturating_add))?,
                orders,
            };
            for extension in chart.field.multiple_roots(&on_divisor, control)? {
                centres.push(centre_on(&divisor, &extension, &centre.factors, control)?);
            }
            divisors.push(divisor);
        }
    }
    Ok(divisors)
}

/// The point of the divisor that the extension's root stands for.
fn centre_on(
    divisor: &Divisor,
    extension: &Extension,
    factors: &[Bivariate],
    control: &Control,
) -> Result<Centre> {
    let (field, [p, q]) = (&extension.field, divisor.weights);
    let b = (p.gcd_ext(q).1 - 1).rem_euclid(q as i64) as u64 + 1;
    let [scale, shift] = [(b * p - 1) / q, b].map(|power| field.power(&extension.root, power));
    let map = [sum([([p, 0], scale)]), sum([([q, 0], shift), ([q, 1], vec![RBig::ONE])])];
    let moved = |g: &Bivariate| {
        let embedded = g.iter().map(|(&exponents, c)| (exponents, extension.embed(c)));
        substituted(&embedded.collect(), &map, field, control)
    };
    let [x, y] = &divisor.chart.coordinates;
    Ok(Centre {
        chart: Chart { field: field.clone(), coordinates: [moved(x)?, moved(y)?] },
        log_discrepancy: divisor.log_discrepancy,
        factors: factors.iter().map(moved).collect::<Result<_>>()?,
    })
}

fn in_range(order: u64) -> Result<u64> {
    if order < HIGHEST_ORDER { Ok(order) } else { Err(Error::ExponentOverflow) }
}

/// Those of the Newton polygon, from left to right.
fn corners(g: &Bivariate) -> Result<Vec<[u64; 2]>> {
    let mut corners: Vec<[u64; 2]> = Vec::new();
    for &point in g.keys() {
        in_range(point[0].max(point[1]))?;
        if corners.last().is_some_and(|last| last[1] <= point[1]) {
            continue;
        }
        while let [.., a, b] = corners[..]
            && (b[0] - a[0]) * (a[1] - point[1]) >= (a[1] - b[1]) * (point[0] - a[0])
        {
            corners.pop();
        }
        corners.push(point);
    }
    Ok(corners)
}

fn normal(left: [u64; 2], right: [u64; 2]) -> [u64; 2] {
    let (p, q) = (left[1] - right[1], right[0] - left[0]);
    [p, q].map(|weight| weight / p.gcd(q))
}

/// The least weighted degree of g, and the terms of that degree as a polynomial in vᵖ/u^q.
fn on_edge(g: &Bivariate, weights: [u64; 2]) -> (u64, Vec<Number>) {
    let order = g.keys().map(|&exponents| weigh(weights, exponents)).min().unwrap_or(0);
    let (mut coefficients, mut lowest) = (Vec::new(), None);
    for ([_, j], coefficient) in g.iter().rev().filter(|term| weigh(weights, *term.0) == order) {
        let power = (j - *lowest.get_or_insert(j)) / weights[0];
        coefficients.resize(power as usize, Number::new());
        coefficients.push(coefficient.clone());
    }
    (order, coefficients)
}

pub fn weigh([p, q]: [u64; 2], [i, j]: [u64; 2]) -> u64 {
    p.saturating_mul(i).saturating_add(q.saturating_mul(j))
}

fn over_field(g: &IntegerPolynomial) -> Bivariate {
    g.terms().map(|(e, c)| ([e[0].into(), e[1].into()], vec![c.clone().into()])).collect()
}

fn sum(terms: impl IntoIterator<Item = ([u64; 2], Number)>) -> Bivariate {
    terms.into_iter().filter(|term| !term.1.is_empty()).collect()
}

/// Adds the terms of a·b that pass the test.
pub fn add_product(
    sum: &mut Bivariate,
    [a, b]: [&Bivariate; 2],
    keep: impl Fn([u64; 2]) -> bool,
    field: &NumberField,
    control: &Control,
) -> Result<()> {
    for ([i, j], left) in a {
        control.spend(field.work() * b.len())?;
        for ([k, l], right) in b {
            let exponents = [i + k, j + l];
            if keep(exponents) {
                let entry = sum.entry(exponents).or_default();
                add_number(entry, &field.times(left, right));
                if entry.is_empty() {
                    sum.remove(&exponents);
                }
            }
        }
    }
    Ok(())
}

/// g with u and v replaced.
fn substituted(
    g: &Bivariate,
    values: &[Bivariate; 2],
    field: &NumberField,
    control: &Control,
) -> Result<Bivariate> {
    let add = |sum: &mut Bivariate, pair: [&Bivariate; 2]| {
        add_product(sum, pair, |_| true, field, control)
    };
    let raise = |(reached, power): &mut (u64, Bivariate), base: &Bivariate, wanted: u64| {
        for _ in std::mem::replace(reached, wanted)..wanted {
            let lower = std::mem::take(power);
            add(power, [base, &lower])?;
        }
        Ok::<_, Error>(())
    };
    let start = (0, Bivariate::from([([0, 0], vec![RBig::ONE])]));
    let (mut power, mut by_v) = (start.clone(), BTreeMap::new());
    for (&[i, j], coefficient) in g {
        raise(&mut power, &values[0], i)?;
        let constant = Bivariate::from([([0, 0], coefficient.clone())]);
        add(by_v.entry(j).or_default(), [&constant, &power.1])?;
    }
    let (mut power, mut value) = (start, Bivariate::new());
    for (j, coefficient) in by_v {
        raise(&mut power, &values[1], j)?;
        add(&mut value, [&coefficient, &power.1])?;
    }
    Ok(value)
}

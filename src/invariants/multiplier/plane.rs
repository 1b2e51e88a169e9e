//! The multiplier ideals of a plane curve, or of points on a line, from its resolution.
//!
//! For f = Π fᵢ^mᵢ, the components give J(f^c) = Π fᵢ^⌊c·mᵢ⌋ · J′. Each exceptional divisor asks a least
//! order of the members of J′, which is finitely many linear conditions: the low terms in its chart
//! must vanish. So a Gröbner basis of J′ follows by linear algebra, as for an ideal of points
//! (Buchberger and Möller), and each ideal is found from the last.

use std::collections::{BTreeMap, HashMap};

use dashu_ratio::RBig;

use super::candidates::{Chain, Condition, candidates};
use crate::algebra::Int;
use crate::commutative::{Factor, IntegerPolynomial, PolynomialIdeal, add_number, cleared};
use crate::control::{Control, Watch};
use crate::error::Result;
use crate::invariants::resolution::{Bivariate, Divisor, add_product, weigh};
use crate::kernel::Exponents;

pub fn chain(factors: &[Factor], divisors: Vec<Divisor>, watch: Watch) -> Result<Chain> {
    let (n, control) = (factors[0].polynomial.dimension(), watch.control);
    let components = factors.iter().map(|factor| Condition::new(1, factor.multiplicity));
    let exceptional = divisors.iter().map(|own| Condition::new(own.log_discrepancy, own.order));
    let conditions: Vec<_> = components.chain(exceptional).collect();
    let mut valuations: Vec<_> = divisors.into_iter().map(Valuation::new).collect();

    let (mut chain, mut rest) = (Chain::new(), PolynomialIdeal::unit(n));
    let mut common = IntegerPolynomial::constant(n, 1);
    for (c, changing) in candidates(&conditions) {
        watch.report(chain.len(), 0)?;
        let mut has_changed = false;
        for &place in changing.iter().filter(|&&place| place < factors.len()) {
            common = common.times(&factors[place].polynomial, control)?;
            (rest, has_changed) = (PolynomialIdeal::unit(n), true);
            for valuation in &mut valuations {
                valuation.of_common += valuation.divisor.orders[place];
                valuation.reached = 0;
            }
        }
        for (valuation, condition) in valuations.iter_mut().zip(&conditions[factors.len()..]) {
            let wanted =
                u64::try_from(condition.least_order(&c) - valuation.of_common).unwrap_or(0);
            if wanted > valuation.reached {
                if let Some(basis) = valuation.members(&rest, wanted, control)? {
                    (rest, has_changed) = (PolynomialIdeal::from_basis(n, &basis, control)?, true);
                }
                valuation.reached = wanted;
            }
        }
        if has_changed {
            let basis = rest.basis().iter().map(|g| g.times(&common, control));
            let basis = basis.collect::<Result<Vec<_>>>()?;
            chain.push((c, PolynomialIdeal::from_basis(n, &basis, control)?));
        }
    }
    Ok(chain)
}

/// The order along a divisor.
struct Valuation {
    divisor: Divisor,
    /// That of the common factor of the ideal.
    of_common: u64,
    /// One that all of J′ is known to have.
    reached: u64,
    /// Monomials in the chart, as far as any c < 1 looks at them.
    monomials: HashMap<[u32; 2], Bivariate>,
}

impl Valuation {
    fn new(divisor: Divisor) -> Self {
        let one = Bivariate::from([([0, 0], vec![RBig::ONE])]);
        Self { divisor, of_common: 0, reached: 0, monomials: HashMap::from([([0, 0], one)]) }
    }

    /// A Gröbner basis of the members that have the `wanted` order; `None` if all have.
    ///
    /// One member for each leading monomial is tried, smallest first. Either earlier ones cancel its
    /// low terms, and it joins the basis, or its multiples by x and y are tried in their turn.
    fn members(
        &mut self,
        ideal: &PolynomialIdeal,
        wanted: u64,
        control: &Control,
    ) -> Result<Option<Vec<IntegerPolynomial>>> {
        // In two variables, graded reverse lex compares the degree and then the power of x.
        let lead = |g: &IntegerPolynomial| g.terms().map(|(e, _)| (e[0] + e[1], e[0])).max();
        let keyed = |g: IntegerPolynomial| (lead(&g).unwrap_or_default(), g);
        let mut waiting: BTreeMap<_, _> = ideal.basis().iter().cloned().map(keyed).collect();
        let (mut basis, mut leads) = (Vec::new(), Vec::<[u32; 2]>::new());
        let mut rows: HashMap<Exponents, IntegerPolynomial> = HashMap::new();
        while let Some(((degree, i), g)) = waiting.pop_first() {
            if leads.iter().any(|lead| lead[0] <= i && lead[1] <= degree - i) {
                continue;
            }
            let mut row = self.row(&g, wanted, control)?;
            let last = |row: &IntegerPolynomial| row.terms().next_back().map(|term| term.0.clone());
            while let Some((pivot, other)) = last(&row).and_then(|last| rows.get_key_value(&last)) {
                control.check()?;
                let [own, theirs] = [&row, other].map(|row| row.coefficient(pivot));
                row = row.scaled(&theirs).plus(other.scaled(&-own)).primitive();
            }
            match last(&row) {
                Some(pivot) if pivot[0] > 0 => {
                    rows.insert(pivot, row);
                    for (lead, multiple) in [[1, 0], [0, 1]].map(|step| keyed(g.shifted(&step))) {
                        waiting.entry(lead).or_insert(multiple);
                    }
                }
                _ => {
                    leads.push([i, degree - i]);
                    basis.push(row.mapped(2, |e| e[1..].to_vec()));
                }
            }
        }
        Ok((!rows.is_empty()).then_some(basis))
    }

    /// A multiple of g together with its low terms in the chart, as one vector. The first exponent is
    /// 0 for a term of g, and k + 1 for the coefficient of θᵏ in a low term.
    fn row(
        &mut self,
        g: &IntegerPolynomial,
        wanted: u64,
        control: &Control,
    ) -> Result<IntegerPolynomial> {
        let (weights, orders) = (self.divisor.weights, self.reached..wanted);
        let mut low = Bivariate::new();
        for (exponents, coefficient) in g.terms() {
            let terms = self.monomial([exponents[0], exponents[1]], control)?.iter();
            for (&own, number) in terms.filter(|term| orders.contains(&weigh(weights, *term.0))) {
                let scaled: Vec<_> = number.iter().map(|c| c * coefficient).collect();
                add_number(low.entry(own).or_default(), &scaled);
            }
        }
        let (mut places, mut values) = (Vec::new(), Vec::new());
        for ([i, j], number) in low {
            places.extend((1..=number.len() as u32).map(|k| vec![k, i as u32, j as u32]));
            values.extend(number);
        }
        let (values, scale): (Vec<Int>, Int) = cleared(&values);
        let own = g.terms().map(|(e, c)| (vec![0, e[0], e[1]], c * &scale));
        Ok(IntegerPolynomial::new(3, places.into_iter().zip(values).chain(own)))
    }

    fn monomial(&mut self, exponents: [u32; 2], control: &Control) -> Result<&Bivariate> {
        control.check()?;
        let Divisor { chart, weights, log_discrepancy, order, .. } = &self.divisor;
        let (mut missing, mut known) = (Vec::new(), exponents);
        while !self.monomials.contains_key(&known) {
            // In a chart, x has the fewer terms.
            let variable = usize::from(known[0] == 0);
            missing.push(variable);
            known[variable] -= 1;
        }
        let is_low = |own| weigh(*weights, own).saturating_add(*log_discrepancy) < *order;
        for variable in missing.into_iter().rev() {
            let mut product = Bivariate::new();
            let pair = [&chart.coordinates[variable], &self.monomials[&known]];
            add_product(&mut product, pair, is_low, &chart.field, control)?;
            known[variable] += 1;
            self.monomials.insert(known, product);
        }
        Ok(&self.monomials[&exponents])
    }
}

//! The Brieskorn module of a plane curve that need not be reduced.
//!
//! With df = Π fᵢ^(mᵢ−1)·α, it is H = Ω²/d(O·α). It is free over the power series in τ = ∂ₜ⁻¹, and
//! its rank r is the first Betti number of the Milnor fibre (D. Barlet, "Sur certaines singularités
//! non isolées d'hypersurfaces I"; D. Barlet and M. Saito, "Brieskorn modules and Gauss–Manin systems
//! for non-isolated hypersurface singularities").
//!
//! So H/τᴷH has dimension K·r. Dropping the terms above some degree leaves a quotient of it. If K·r
//! vectors τᵏ·mᵢ stay independent there over Q, then nothing was lost and they are a basis.

use dashu_base::Gcd;

use super::connection::{Column, Connection};
use crate::algebra::lcm;
use crate::commutative::{Factor, IntegerPolynomial, Weights, multiply_out};
use crate::control::{Control, Watch};
use crate::error::{Error, Result};
use crate::kernel::{
    Criterion, Domain, Echelon, Exponents, Fate, Int, Poly, Prime, Ring, Seed, Term, Wins,
    Workspace,
};

pub struct CurveModule {
    f: IntegerPolynomial,
    /// α = A·dx + B·dy.
    alpha: [IntegerPolynomial; 2],
    rank: usize,
    /// The monomials up to their degree fill a triangle that holds the Newton polygon's lines.
    weights: Weights,
    /// The least degree of a term of f.
    order: u64,
    /// The degree up to which terms were last kept.
    depth: u64,
}

impl CurveModule {
    pub fn new(factors: &[Factor], rank: usize, control: &Control) -> Result<Self> {
        let mut alpha = [0, 1].map(|_| IntegerPolynomial::new(2, []));
        let mut reduced = IntegerPolynomial::constant(2, 1);
        for Factor { polynomial, multiplicity } in factors {
            for (i, part) in alpha.iter_mut().enumerate() {
                let own = polynomial.derivative(i).scaled(&(*multiplicity).into());
                *part = part.times(polynomial, control)?.plus(own.times(&reduced, control)?);
            }
            reduced = reduced.times(polynomial, control)?;
        }
        let f = multiply_out(2, factors, control)?;
        let weights = enclosing_weights(&f)?;
        let order = f.terms().map(|term| weights.weigh(term.0)).min().unwrap_or(0);
        Ok(Self { f, alpha, rank, weights, order, depth: 0 })
    }

    /// The matrix of t modulo τ^`precision`.
    pub fn connection(
        &mut self,
        domain: impl Domain,
        precision: usize,
        watch: Watch,
    ) -> Result<Connection> {
        self.depth = self.depth.max((precision as u64 + 1) * self.weights.degree);
        // A prime finds the monomials and the depth, and proves nothing.
        for prime in Prime::all() {
            let monomials = Quotient::new(self, 1, prime, watch)?.standard_monomials()?;
            if monomials.len() == self.rank {
                let standard =
                    Quotient::new(self, precision, prime, watch)?.standard_monomials()?;
                if let (true, Some(last)) =
                    (standard.len() == precision * self.rank, standard.last())
                {
                    let depth = std::mem::replace(&mut self.depth, self.weights.weigh(last));
                    let quotient = Quotient::new(self, precision, domain, watch)?;
                    if let Some(connection) = quotient.connection(&monomials, precision, watch)? {
                        return Ok(connection);
                    }
                    self.depth = depth;
                }
            }
            self.depth += self.depth.div_ceil(5);
        }
        Err(Error::no_lucky_prime())
    }

    /// Up to a degree, lowest first.
    fn monomials(&self, highest: u64) -> Vec<Exponents> {
        self.weights.monomials(highest).into_iter().flatten().collect()
    }

    /// d(m·α).
    fn relation(&self, monomial: &[u32]) -> IntegerPolynomial {
        let [a, b] = self.alpha.each_ref().map(|part| self.truncated(part, monomial, self.area()));
        b.derivative(0).minus(&a.derivative(1))
    }

    /// τ·g = df ∧ η for an η with dη = g, as a numerator and a denominator. With the Euler field E,
    /// a monomial m has η = m·(E contracted with dx ∧ dy)/(the degree of m·dx ∧ dy).
    fn tau(&self, g: &IntegerPolynomial) -> (IntegerPolynomial, Int) {
        let degree = |exponents: &[u32]| Int::from(self.weights.weigh(exponents) + self.area());
        let denominator = lcm(&g.terms().map(|term| degree(term.0)).collect::<Vec<_>>());
        let products = g.terms().flat_map(|(monomial, coefficient)| {
            let factor = coefficient * (&denominator / degree(monomial));
            let room = self.depth.saturating_sub(self.weights.weigh(monomial));
            let terms = self.f.terms().map(|(e, c)| (e, c, self.weights.weigh(e)));
            terms.filter(move |term| term.2 <= room).map(move |(e, c, weight)| {
                (vec![e[0] + monomial[0], e[1] + monomial[1]], c * &factor * weight)
            })
        });
        (IntegerPolynomial::new(2, products), denominator)
    }

    /// The product with a monomial, up to `margin` above the depth.
    fn truncated(&self, g: &IntegerPolynomial, monomial: &[u32], margin: u64) -> IntegerPolynomial {
        let room = (self.depth + margin).saturating_sub(self.weights.weigh(monomial));
        g.filtered(|exponents| self.weights.weigh(exponents) <= room).shifted(monomial)
    }

    /// The degree of dx ∧ dy.
    fn area(&self) -> u64 {
        self.weights.weigh(&[1, 1])
    }
}

/// H/τᴷH without the terms above the depth, as an echelon form of its relations.
struct Quotient<'a, D: Domain> {
    module: &'a CurveModule,
    workspace: Workspace<'a, D>,
    echelon: Echelon,
}

impl<'a, D: Domain> Quotient<'a, D> {
    fn new(module: &'a CurveModule, power: usize, domain: D, watch: Watch<'a>) -> Result<Self> {
        let (weights, depth) = (&module.weights, module.depth);
        let ring =
            Ring::new(weights.of_x.clone(), [Criterion::Degree(weights.of_x.clone(), Wins::Less)]);
        let workspace = Workspace::new(ring, domain, watch.control);
        let mut quotient = Self { module, workspace, echelon: Echelon::default() };

        let [a, b] = &module.alpha;
        let degrees = a.terms().map(|term| (term.0, 1)).chain(b.terms().map(|term| (term.0, 0)));
        let raised =
            degrees.map(|(e, i)| weights.weigh(e) + module.area() - u64::from(weights.of_x[i]));
        let room = (depth + module.area()).saturating_sub(raised.min().unwrap_or(0));
        // The highest rows are the shortest, so they should be the ones that reduce others.
        for monomial in module.monomials(room).iter().rev() {
            watch.report(quotient.echelon.rank(), 0)?;
            let relation = quotient.import(&module.relation(monomial))?;
            quotient.insert(&relation)?;
        }
        if let Some(room) = depth.checked_sub(power as u64 * module.order) {
            for monomial in module.monomials(room).into_iter().rev() {
                let start = IntegerPolynomial::new(2, [(monomial, Int::ONE)]);
                let image = quotient.import(&(0..power).fold(start, |g, _| module.tau(&g).0))?;
                quotient.insert(&image)?;
            }
        }
        Ok(quotient)
    }

    fn import(&mut self, g: &IntegerPolynomial) -> Result<Poly<D::Coefficient>> {
        let kept = g.terms().filter(|term| self.module.weights.weigh(term.0) <= self.module.depth);
        let domain = self.workspace.domain;
        self.workspace.import(&kept.map(|(e, c)| Term::new(e.clone(), domain.image(c))).collect())
    }

    /// Whether the row was independent. Only its start is reduced, which keeps it sparse.
    fn insert(&mut self, row: &Poly<D::Coefficient>) -> Result<bool> {
        let mut has_lead = false;
        let row = self.workspace.reduce(Seed::Poly(row), |_, id| {
            let fate = if has_lead { Fate::Keep } else { self.echelon.after(Fate::Keep, id) };
            has_lead = fate == Fate::Keep;
            fate
        })?;
        let is_new = row.has_value(&self.workspace.monomials);
        if is_new {
            self.echelon.insert(row, &mut self.workspace);
        }
        Ok(is_new)
    }

    /// Lowest degree first.
    fn standard_monomials(mut self) -> Result<Vec<Exponents>> {
        let mut standard = Vec::new();
        for monomial in self.module.monomials(self.module.depth) {
            let id = self.workspace.monomials.intern(&monomial)?;
            standard.extend((self.echelon.after(Fate::Keep, id) == Fate::Keep).then_some(monomial));
        }
        Ok(standard)
    }

    /// `None` unless the τᵏ·mᵢ are independent. Part 1 + k·r + i holds the multiple of τᵏ·mᵢ.
    fn connection(
        mut self,
        monomials: &[Exponents],
        precision: usize,
        watch: Watch,
    ) -> Result<Option<Connection>> {
        let (module, rank) = (self.module, monomials.len());
        let domain = self.workspace.domain;
        let mut rows = Vec::new();
        for (i, monomial) in monomials.iter().enumerate() {
            let (mut g, mut scale) =
                (IntegerPolynomial::new(2, [(monomial.clone(), Int::ONE)]), Int::ONE);
            for k in 0..precision {
                let row = self.import(&g)?;
                rows.push((
                    k,
                    self.workspace.tagged(row, (1 + k * rank + i) as u32, domain.image(&scale))?,
                ));
                let denominator;
                (g, denominator) = module.tau(&g);
                scale *= denominator;
            }
        }
        rows.sort_by_key(|row| row.0);
        for (_, row) in rows.iter().rev() {
            if !self.insert(row)? {
                return Ok(None);
            }
        }
        let mut columns = Vec::new();
        for monomial in monomials {
            watch.report(columns.len(), rank - columns.len())?;
            let product = self.import(&module.truncated(&module.f, monomial, 0))?;
            let product =
                self.workspace.tagged(product, (1 + precision * rank) as u32, domain.small(1))?;
            let mut reduced = self
                .workspace
                .reduce(Seed::Poly(&product), |_, id| self.echelon.after(Fate::Keep, id))?;
            if reduced.has_value(&self.workspace.monomials) {
                return Err(Error::CheckFailed("the Brieskorn module has too high a rank".into()));
            }
            // Reduction subtracts, so the parts hold the multiples negated.
            let denominator = -domain.preimage(&reduced.pop().expect("no row has the last part").1);
            let entries = reduced.terms().map(|(id, c)| {
                let index = self.workspace.monomials.part(id) as usize - 1;
                (index / rank, index % rank, domain.preimage(c))
            });
            let degree = module.weights.weigh(monomial);
            columns.push(Column { degree, entries: entries.collect(), denominator });
        }
        Ok(Some(Connection { columns, only_modulo: domain.prime() }))
    }
}

/// Weights whose degree cuts off the least triangle that holds the lines of all the edges of the
/// Newton polygon. They affect only the time.
fn enclosing_weights(f: &IntegerPolynomial) -> Result<Weights> {
    let points: Vec<[i64; 2]> = f.terms().map(|(e, _)| [e[0].into(), e[1].into()]).collect();
    // Where the steepest edge's line meets one axis, as a fraction.
    let intercept = |axis: usize| {
        let corner = points.iter().min_by_key(|point| (point[1 - axis], point[axis]))?;
        let slopes = points.iter().filter(|point| point[axis] < corner[axis]).map(|point| {
            let (run, rise) = (corner[axis] - point[axis], point[1 - axis] - corner[1 - axis]);
            (corner[axis] * rise + corner[1 - axis] * run, rise, run)
        });
        slopes
            .max_by(|a, b| (a.2 * b.1).cmp(&(b.2 * a.1)))
            .map(|edge| (edge.0 as u64, edge.1 as u64))
    };
    let order = (u64::from(f.order()), 1);
    let (x, y) = (intercept(0).unwrap_or(order), intercept(1).unwrap_or(order));
    let of_x = [y.0 * x.1, x.0 * y.1];
    let common = of_x[0].gcd(of_x[1]);
    let of_x = of_x.iter().map(|w| u32::try_from(w / common).map_err(|_| Error::ExponentOverflow));
    Ok(Weights { of_x: of_x.collect::<Result<_>>()?, degree: (x.0 * y.0).div_ceil(common) })
}

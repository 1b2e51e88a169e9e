//! The b-function of an ideal I = (f₁, …, fᵣ), in the sense of Budur, Mustață and Saito.
//!
//! It is b_g(s)/(s + 1) for g = Σ yᵢ·fᵢ (M. Mustață, "Bernstein-Sato polynomials for general ideals vs.
//! principal ideals"). On a neighbourhood U of a point p, that is the b-function of g on U × Aʳ. Scaling
//! y keeps g up to a factor and moves each point towards y = 0, so that for small U it is that at (p, 0).
//!
//! It depends only on the ideal, also locally, and the global one is the lcm of the local ones.

mod presentation;
mod section;

pub use presentation::Presentation;

use super::events::{Event, Observer, Reporter, Stage};
use super::{Answer, BFunction, Method, Options, Shortcut, global_b_function, local_b_function};
use crate::algebra::{Polynomial, Rational, rational};
use crate::commutative::{AlgebraicPoint, IntegerPolynomial, Span, Variety, jacobian_minors};
use crate::control::{Control, Watch};
use crate::error::Result;

/// For finding the points at which the generators do not cut out a smooth variety.
const SURVEY_WORK: u64 = 30_000_000;

/// The b-function of the ideal of the `generators` at `point`, or the global one for `None`.
///
/// It is unshifted: minus its largest root is the log canonical threshold, and (x, y) has s + 2. It is
/// found as b_g(s)/(s + 1) for g = Σ yᵢ·fᵢ, and the options and the events are those of g. A certificate
/// is that of g at (`point`, 0), with a yᵢ for each generator after the other variables.
///
/// ```
/// use bsato::notation::{Style, read_list};
/// use bsato::{Control, Options, ideal_b_function};
///
/// let list = read_list("x^2, x*y, y^2")?;
/// let answer = ideal_b_function(&list.entries, None, &Options::default(), &Control::new(), &|_| {})?;
/// assert_eq!(list.names.printer(Style::Plain).b_function(&answer.b), "(s+1)*(s+3/2)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn ideal_b_function(
    generators: &[Polynomial],
    point: Option<&[Rational]>,
    options: &Options,
    control: &Control,
    observer: Observer,
) -> Result<Answer> {
    let reporter = Reporter { control, observer };
    if options.method != Method::Auto || options.certificate {
        presentation::dimension(generators, point)?;
        return by_hypersurface(&hypersurface(generators), point, options, reporter);
    }
    match Presentation::new(generators, point, reporter)? {
        Some(ideal) => ideal.b_function(options, reporter),
        None => Ok(Answer::by_theorem(BFunction::default(), Shortcut::OffHypersurface)),
    }
}

/// Σ yᵢ·fᵢ, with the y's after the variables of the generators.
pub fn hypersurface(generators: &[Polynomial]) -> Polynomial {
    let (n, r) = (generators.first().map_or(0, |f| f.dimension()), generators.len());
    let terms = generators.iter().enumerate().flat_map(|(i, f)| {
        f.terms().map(move |(monomial, coefficient)| {
            let y = (0..r).map(|j| u32::from(i == j));
            (
                monomial.x_exponents().iter().copied().chain(y).collect::<Vec<_>>(),
                coefficient.clone(),
            )
        })
    });
    Polynomial::from_terms(n + r, terms)
}

impl Presentation {
    /// By the quickest route.
    pub fn b_function(&self, options: &Options, reporter: Reporter) -> Result<Answer> {
        let answer = if let [f] = &self.polynomials()[..] {
            of_polynomial(f, self.point(), options, reporter, |answer| answer)?
        } else if self.is_local && self.is_smooth_at_origin() {
            self.at_smooth_point()
        } else if let Some(others) = self.section(reporter.control)? {
            from_section(&others, self.point(), options, reporter)?
        } else if !self.is_local
            && let Some(answer) = self.by_points(options, reporter)?
        {
            answer
        } else {
            by_hypersurface(&self.hypersurface(), self.point(), options, reporter)?
        };
        Ok(if self.is_simplified { answer.using(Shortcut::Generators) } else { answer })
    }

    fn is_smooth_at_origin(&self) -> bool {
        let differentials = Span::of(self.generators.iter().map(IntegerPolynomial::linear_part));
        differentials.rank() == self.full_rank()
    }

    fn full_rank(&self) -> usize {
        self.generators.len().min(self.dimension())
    }

    /// Where the Jacobian matrix has the full rank c, the ideal is that of c coordinates, and b = s + c.
    fn at_smooth_point(&self) -> Answer {
        let root = rational(-(self.full_rank() as i64));
        Answer::by_theorem(BFunction::from_roots([(root, 1)]), Shortcut::SmoothPoint)
    }

    /// `None` unless that holds at all zeros but finitely many rational ones.
    fn by_points(&self, options: &Options, reporter: Reporter) -> Result<Option<Answer>> {
        let survey = |watch: Watch| watch.within(SURVEY_WORK, |watch| self.survey(watch));
        let Some((points, has_others)) = reporter.stage(Stage::Structure, survey)?.flatten() else {
            return Ok(None);
        };
        let mut total = Answer::by_theorem(BFunction::default(), Shortcut::SingularPoints);
        let (generators, control) = (self.polynomials(), reporter.control);
        let pieces = reporter.stage(Stage::OtherPoints, |watch| {
            let at_point = |(done, point): (usize, &Vec<Rational>)| {
                watch.report(done, points.len() - done)?;
                ideal_b_function(&generators, Some(point), options, control, &|_| {})
            };
            points.iter().enumerate().map(at_point).collect::<Result<Vec<_>>>()
        })?;
        for piece in pieces.into_iter().chain(has_others.then(|| self.at_smooth_point())) {
            total = Answer { b: total.b.clone().lcm(&piece.b), ..total }.resting_on(&piece);
        }
        Ok(Some(total))
    }

    /// Those points, and whether the ideal has other zeros.
    fn survey(&self, watch: Watch) -> Result<Option<(Vec<Vec<Rational>>, bool)>> {
        let (n, control, generators) = (self.dimension(), watch.control, self.polynomials());
        let minors = jacobian_minors(n, &self.generators, control)?;
        let minors: Vec<_> = minors.iter().map(IntegerPolynomial::to_polynomial).collect();
        let equations = [&generators[..], &minors].concat();
        let Some(orbits) = AlgebraicPoint::all(n, &equations, watch)? else { return Ok(None) };
        let points: Option<Vec<_>> = orbits.iter().map(AlgebraicPoint::rational).collect();
        let Some(points) = points else { return Ok(None) };
        let [zeros, singular] = [generators, equations].map(|own| Variety::new(n, &own, control));
        Ok(Some((points, !zeros?.lies_in(&singular?, control)?)))
    }
}

/// For the ideal of a coordinate and the `others`, which are free of it.
fn from_section(
    others: &[Polynomial],
    point: Option<&[Rational]>,
    options: &Options,
    Reporter { control, observer }: Reporter,
) -> Result<Answer> {
    if others.iter().all(|f| f.is_zero()) {
        return Ok(Answer::by_theorem(BFunction::default().unreduced(), Shortcut::SmoothPoint));
    }
    let shifted = |answer: Answer| {
        let roots =
            answer.b.roots().iter().map(|root| (&root.value - rational(1), root.multiplicity));
        let answer = Answer { b: BFunction::from_roots(roots), ..answer };
        answer.using(Shortcut::Coordinates).using(Shortcut::ThomSebastiani)
    };
    ideal_b_function(others, point, options, control, &converting(observer, shifted)).map(shifted)
}

/// An observer for which an answer that is known early is converted.
fn converting(
    observer: Observer,
    convert: impl Fn(Answer) -> Answer + Sync,
) -> impl Fn(Event) + Sync {
    move |event| match event {
        Event::Known(answer) => observer(Event::Known(convert(answer))),
        other => observer(other),
    }
}

fn by_hypersurface(
    g: &Polynomial,
    point: Option<&[Rational]>,
    options: &Options,
    reporter: Reporter,
) -> Result<Answer> {
    of_polynomial(g, point, options, reporter, |answer| Answer { b: answer.b.reduced(), ..answer })
}

/// `convert` makes the ideal's answer of that for f.
fn of_polynomial(
    f: &Polynomial,
    point: Option<&[Rational]>,
    options: &Options,
    Reporter { control, observer }: Reporter,
    convert: fn(Answer) -> Answer,
) -> Result<Answer> {
    let convert = |answer| Answer { milnor_number: None, ..convert(answer) };
    let observer = &converting(observer, convert);
    match point {
        Some(point) => local_b_function(f, point, options, control, observer).map(convert),
        None => global_b_function(f, options, control, observer).map(convert),
    }
}

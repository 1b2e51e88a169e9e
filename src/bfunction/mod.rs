//! The methods for b-functions, certificates and strata.

mod answer;
mod auto;
mod centred_ideal;
mod certificate;
mod cone;
mod events;
mod family;
mod ideal;
mod lattice;
mod nakayama;
mod noro;
mod oaku;
mod options;
mod singularities;
mod site;
mod strata;

pub use crate::algebra::{BFunction, Root};
pub use crate::dmodule::AnnihilatorAlgorithm;
pub use answer::{Answer, Certificate, Route, Shortcut, Stratum};
pub(crate) use auto::singular_set;
pub(crate) use auto::{
    Germ, groups_of_variables, separate_factors, separate_summands, slices, summand,
    without_idle_variables,
};
pub(crate) use events::Reporter;
pub use events::{Event, LoopStep, Observer, Stage, Verdict};
pub(crate) use family::{Case, Family};
pub use ideal::ideal_b_function;
pub(crate) use ideal::{Presentation, hypersurface};
pub(crate) use nakayama::record_basis;
pub use options::{Method, Options, Strategy};
pub(crate) use singularities::{SingularPoint, Singularities, b_function_at, singularities};
pub(crate) use site::Site;
pub use strata::strata;

use crate::algebra::{Operator, Polynomial, Rational};
use crate::basis::GlobalBasis;
use crate::control::{Control, Watch};
use crate::error::{Error, Result};
use crate::kernel::{Criterion, Ring, Variables, Wins, to_terms};
use crate::lattice::{Isolated, Refusal};

/// The local b-function of f at `point`; coordinates left out are 0.
///
/// With [`Method::Nakayama`] this is the paper's algorithm, and the observer sees its loop:
///
/// ```
/// use bsato::notation::{Style, read_polynomial};
/// use bsato::{Control, Event, Method, Options, local_b_function};
///
/// let f = read_polynomial("x^2*(y+1)^2*z^2")?;
/// let mut options = Options::default();
/// options.method = Method::Nakayama;
/// let degrees = std::sync::Mutex::new(Vec::new());
/// let answer = local_b_function(&f.polynomial, &[], &options, &Control::new(), &|event| {
///     if let Event::Step(step) = event {
///         degrees.lock().unwrap().push(step.degree());
///     }
/// })?;
/// assert_eq!(*degrees.lock().unwrap(), [1, 1, 2, 2, 3, 3, 4]);
/// assert_eq!(f.names.printer(Style::Plain).b_function(&answer.b), "(s+1/2)^2*(s+1)^2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn local_b_function(
    f: &Polynomial,
    point: &[Rational],
    options: &Options,
    control: &Control,
    observer: Observer,
) -> Result<Answer> {
    let reporter = Reporter { control, observer };
    let (site, options) = (Site::new(f, point, control)?, &options.effective());
    let answer = match options.method {
        Method::Auto => auto::local_b_function(&site, options, reporter)?,
        Method::Nakayama => nakayama::local_b_function(&site, options, reporter)?,
        Method::Oaku => oaku::local_b_function(&site, options, reporter)?,
        Method::Lattice => by_lattice(&site.centred, options, reporter)?,
    };
    certified(answer, &site, options, reporter)
}

/// The global b-function of f.
///
/// ```
/// use bsato::notation::{Style, read_polynomial};
/// use bsato::{Control, Options, global_b_function};
///
/// let f = read_polynomial("x*(x+y+1)")?;
/// let answer = global_b_function(&f.polynomial, &Options::default(), &Control::new(), &|_| {})?;
/// assert_eq!(f.names.printer(Style::Plain).b_function(&answer.b), "(s+1)^2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn global_b_function(
    f: &Polynomial,
    options: &Options,
    control: &Control,
    observer: Observer,
) -> Result<Answer> {
    let reporter = Reporter { control, observer };
    let (site, options) = (Site::new(f, &[], control)?, &options.effective());
    let answer = match options.method {
        _ if f.degree() == 0 => Answer::by_theorem(BFunction::default(), Shortcut::OffHypersurface),
        Method::Auto => auto::global_b_function(&site, options, reporter)?,
        _ => noro::global_b_function(&site, options, reporter)?,
    };
    certified(answer, &site, options, reporter)
}

/// Generators of Ann f^s: a minimal Gröbner basis, for an order that is chosen to suit f.
///
/// ```
/// use bsato::notation::read_polynomial;
/// use bsato::{AnnihilatorAlgorithm, Control, annihilator, apply};
///
/// let (f, control) = (read_polynomial("x^2+y^3")?.polynomial, Control::new());
/// let generators = annihilator(&f, AnnihilatorAlgorithm::Oaku, &control, &|_| {})?;
/// assert!(apply(&generators[0], &f, &control)?.factor.is_zero());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn annihilator(
    f: &Polynomial,
    algorithm: AnnihilatorAlgorithm,
    control: &Control,
    observer: Observer,
) -> Result<Vec<Operator>> {
    let site = Site::new(f, &[], control)?;
    let options = Options { annihilator: algorithm, ..Options::default() };
    site.operators(site.annihilator(&options, Reporter { control, observer })?, control)
}

/// A shorter polynomial in the same variables, whose b-function at the origin is that of f at
/// `point`, with the theorems that say so.
pub(crate) fn shorter_equivalent(
    f: &Polynomial,
    point: &[Rational],
    control: &Control,
) -> Result<Option<(Polynomial, Vec<Shortcut>)>> {
    auto::shorter_equivalent(&Site::new(f, point, control)?.centred, control)
}

/// Whether all `members` lie in the left ideal of D\[s\] that the `generators` span.
pub(crate) fn ideal_contains(
    generators: &[Operator],
    members: &[Operator],
    control: &Control,
) -> Result<bool> {
    let n = generators.iter().chain(members).map(Operator::dimension).max().unwrap_or(0);
    let terms = |operators: &[Operator]| operators.iter().map(to_terms).collect::<Vec<_>>();
    let variables = Variables::with_s(n);
    let criteria = [variables.by_order(), Criterion::Exponent(variables.s(), Wins::More)];
    let ring = Ring::graded(vec![1; variables.count()], criteria).weyl(variables);
    GlobalBasis::new(ring, &terms(generators), Watch::silent(control))?
        .contains(&terms(members), control)
}

fn by_lattice(centred: &Polynomial, options: &Options, reporter: Reporter) -> Result<Answer> {
    reporter.stage(Stage::Lattice, |watch| match auto::at_regular_point(centred) {
        Some(answer) => Ok(Answer { route: Route::Lattice, ..answer }),
        None => {
            let germ = Isolated::recognise(centred, Refusal::Proved, watch)?;
            lattice::b_function(&germ.ok_or(Error::NotIsolated)?, options, reporter.observer, watch)
        }
    })
}

fn certified(answer: Answer, site: &Site, options: &Options, reporter: Reporter) -> Result<Answer> {
    if !options.certificate {
        return Ok(answer);
    }
    (reporter.observer)(Event::Known(answer.clone()));
    // The annihilator on show stays the one that the loop started from.
    let options = &Options { details: options.details && !options.as_printed, ..options.clone() };
    Ok(Answer {
        certificate: Some(Certificate::find(site, &answer.b, options, reporter)?),
        ..answer
    })
}

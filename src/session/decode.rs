//! The text of a file as a session.

use std::sync::Arc;
use std::time::Duration;

use serde::Deserialize;

use super::comments::comments_of;
use super::format::{self, keyed};
use super::seal::Seal;
use super::{DivideInput, Draft, FileError, Playback, Run, Session, StageRecord};
use crate::algebra::{LocalOrder, Operator, Polynomial, Rational, Variable};
use crate::bfunction::{
    Answer, BFunction, Certificate, LoopStep, Method, Options, Route, Stratum, Verdict,
};
use crate::control::Progress;
use crate::notation::{self, Labelled, Names, ParseError};

type Result<T> = std::result::Result<T, FileError>;

/// All that can be asked of a file in any format.
#[derive(Deserialize)]
#[serde(rename = "Session")]
struct Header {
    version: u64,
}

pub fn decode(text: &str) -> Result<Session> {
    if text.trim().is_empty() {
        return Err(FileError::damaged("", "the file is empty"));
    }
    let parsed = format::from_ron::<format::SessionFile>(text);
    let version = match &parsed {
        Ok(file) => file.version,
        Err(_) => format::from_ron(text).map_or(0, |header: Header| header.version),
    };
    if version > format::VERSION {
        return Err(FileError::Newer(version));
    }
    let (file, source) = (parsed?, Source(text));

    let mut runs = file.runs;
    match file.f {
        Some(f) => {
            let (variables, point, settings) = (file.variables, file.point, file.settings);
            runs.push(format::Run { f, variables, point, settings, ..Default::default() });
        }
        None if file.variables.is_some()
            || !file.point.is_empty()
            || file.settings != Default::default() =>
        {
            return Err(FileError::damaged(
                "",
                "variables, a point and settings belong beside an f",
            ));
        }
        None => {}
    }
    let runs = each(&runs, |run| source.run(run).map(Arc::new))?;

    let index = |place: usize, count: usize| place.min(count).saturating_sub(1);
    let run = index(file.playback.run.unwrap_or(usize::MAX), runs.len());
    let steps = runs.get(run).map_or(0, |run| run.steps.len());
    let format::Divide { kind, p, by, precision } = file.divide;
    Ok(Session {
        runs,
        divide: DivideInput { kind, dividend: p, divisors: by, precision },
        notes: file.notes,
        draft: file.draft.map(|format::Draft { f, point }| Draft { f, point }),
        comments: comments_of(text),
        playback: Playback { run, step: file.playback.step.map(|step| index(step, steps)) },
    })
}

/// The file's text, in which the place of a faulty string is looked up.
#[derive(Clone, Copy)]
struct Source<'a>(&'a str);

impl Source<'_> {
    fn run(self, stored: &format::Run) -> Result<Run> {
        let variables = stored.variables.as_ref().map(|list| self.variables(list)).transpose()?;
        let reading =
            self.read(&stored.f, |f| notation::read_polynomial_in(f, variables.as_deref()))?;
        let names = &reading.names.clone();
        let point =
            self.read(&stored.point, |at| notation::read_point(at, &reading.polynomial, names))?;
        let options = self.options(&stored.settings, names)?;
        let values = Values { source: self, names };
        let operators = |list| each(list, |text: &String| values.operator(text));
        let strata = stored.strata.as_ref().map(|all| each(all, |one| values.stratum(one)));
        let answer = stored.result.as_ref().map(|result| values.answer(result));
        let global = stored.global.as_ref().map(|b| values.b_function(b));
        let run = Run {
            stages: each(&stored.stages, |stage| self.stage(stage))?,
            annihilator: operators(&stored.annihilator)?.into(),
            basis: operators(&stored.basis)?.into(),
            steps: each(&stored.steps, |step| values.step(step).map(Arc::new))?,
            answer: answer.transpose()?.map(Arc::new),
            elapsed: duration(stored.seconds),
            global: global.transpose()?.map(Arc::new),
            strata: strata.transpose()?.map(Arc::new),
            stopped: stored.stopped.as_deref().map(notation::visible),
            checked: false,
            is_method_open: stored.settings.method.is_none() && options.method == Method::Auto,
            ..Run::new(&stored.f, reading, point, options)
        };
        Ok(Run { seal: Seal::of(&run, stored.digest.as_deref()), ..run })
    }

    fn variables(self, list: &[String]) -> Result<Vec<String>> {
        let first = list.first().map_or("", String::as_str);
        notation::read_variables(&list.join(","))
            .map_err(|error| self.fault(first, 0, error.to_string()))
    }

    fn options(self, settings: &format::Settings, names: &Names) -> Result<Options> {
        let ranking = self.read(&settings.rank, |text| notation::read_ranking(text, names))?;
        let weights = self.read(&settings.weights, |text| notation::read_weights(text, names))?;
        let order = LocalOrder::new(settings.order, ranking, weights)
            .map_err(|error| self.fault(&settings.weights, 0, error.to_string()))?;
        let order = Some(order).filter(|order| *order != LocalOrder::standard(names.dimension()));
        let is_for_paper =
            order.is_some() || settings.gb != Default::default() || settings.start_n > 1;
        Ok(Options {
            method: match &settings.method {
                Some(key) => self.choice(key)?,
                None if is_for_paper => Method::Nakayama,
                None => Method::Auto,
            },
            annihilator: settings.annihilator,
            strategy: settings.gb,
            order,
            start_n: settings.start_n.max(1),
            certificate: settings.operator,
            details: true,
            unproved: false,
        })
    }

    fn stage(self, stored: &format::Stage) -> Result<StageRecord> {
        let progress = Progress { found: stored.found, waiting: 0 };
        Ok(StageRecord {
            stage: self.choice(&stored.name)?,
            progress,
            elapsed: stored.seconds.map(duration),
        })
    }

    fn choice<T: Labelled>(self, key: &str) -> Result<T> {
        keyed::parse(key).map_err(|reason| self.fault(key, 0, reason))
    }

    fn read<T>(
        self,
        text: &str,
        read: impl FnOnce(&str) -> std::result::Result<T, ParseError>,
    ) -> Result<T> {
        read(text).map_err(|error| self.fault(text, error.span.start, error.to_string()))
    }

    /// An error at `offset` in the string `value`, or at its start if it is spelled with escapes.
    fn fault(self, value: &str, offset: usize, reason: impl Into<String>) -> FileError {
        let quoted = self.0.find(&format!("\"{value}\"")).map(|start| start + 1 + offset);
        let place = quoted.or_else(|| self.0.find(&format!("{value:?}")));
        FileError::damaged(&self.0[..place.unwrap_or(0)], reason)
    }
}

/// Reads the results of one run.
struct Values<'a> {
    source: Source<'a>,
    names: &'a Names,
}

impl Values<'_> {
    fn answer(&self, stored: &format::Outcome) -> Result<Answer> {
        let certificate = |stored: &format::Certificate| -> Result<_> {
            Ok(Certificate {
                unit: self.polynomial(&stored.unit)?,
                operator: self.operator(&stored.p)?,
            })
        };
        Ok(Answer {
            b: self.b_function(&stored.b)?,
            proved: stored.proved.unwrap_or(true),
            route: stored
                .route
                .as_ref()
                .map_or(Ok(Route::Structure), |key| self.source.choice(key))?,
            shortcuts: each(&stored.shortcuts, |key| self.source.choice(key))?,
            milnor_number: stored.milnor_number,
            certificate: stored.operator.as_ref().map(certificate).transpose()?,
        })
    }

    fn stratum(&self, stored: &format::Stratum) -> Result<Stratum> {
        let polynomials = |list: &Vec<String>| each(list, |text| self.polynomial(text));
        Ok(Stratum {
            equations: polynomials(&stored.equations)?,
            inequations: each(&stored.inequations, polynomials)?,
            b: self.b_function(&stored.b)?,
        })
    }

    fn step(&self, stored: &format::Step) -> Result<LoopStep> {
        Ok(LoopStep {
            n: stored.n,
            normal_forms: each(&stored.normal_forms, |text| self.operator(text))?,
            candidate: self.coefficients(&stored.candidate)?,
            verdict: match &stored.verdict {
                format::Verdict::MoraZero(unit) => Verdict::MoraZero(self.polynomial(unit)?),
                format::Verdict::UnitFound(unit) => Verdict::UnitFound(self.polynomial(unit)?),
                format::Verdict::MoraRemainder(rest) => {
                    Verdict::MoraRemainder(self.operator(rest)?)
                }
                format::Verdict::NormalForm(terms) => Verdict::NormalForm(self.operator(terms)?),
            },
        })
    }

    fn coefficients(&self, text: &str) -> Result<Vec<Rational>> {
        let polynomial = self.operator(text)?;
        let mut coefficients = vec![Rational::default(); polynomial.order() as usize + 1];
        for (monomial, coefficient) in polynomial.terms() {
            let degree = monomial.exponent(Variable::S);
            if monomial.total_degree() != u64::from(degree) {
                return Err(self.source.fault(
                    text,
                    0,
                    "a polynomial in the parameter is expected",
                ));
            }
            coefficients[degree as usize] = coefficient.clone();
        }
        Ok(coefficients)
    }

    fn polynomial(&self, text: &str) -> Result<Polynomial> {
        Polynomial::new(self.operator(text)?)
            .ok_or_else(|| self.source.fault(text, 0, "a polynomial in the variables is expected"))
    }

    fn operator(&self, text: &str) -> Result<Operator> {
        self.source.read(text, |text| notation::read_operator(text, self.names))
    }

    fn b_function(&self, text: &str) -> Result<BFunction> {
        self.source.read(text, |text| notation::read_b_function(text, self.names))
    }
}

fn each<A, B>(list: &[A], read: impl FnMut(&A) -> Result<B>) -> Result<Vec<B>> {
    list.iter().map(read).collect()
}

/// Timings are only shown, so an absurd one is not worth an error. The cap keeps their sums finite.
fn duration(seconds: f64) -> Duration {
    Duration::try_from_secs_f64(seconds.clamp(0.0, 1e9)).unwrap_or_default()
}

//! The text of a file as a session.

use std::sync::Arc;
use std::time::Duration;

use serde::Deserialize;

use super::format::{self, keyed};
use super::seal::Seal;
use super::slips::{check_escapes, may_be_saved_with_lookalikes, misprint};
use super::source::Source;
use super::tokens::comments_of;
use super::{
    DivideInput, Draft, FileError, Playback, Run, Session, StageRecord, Transcript, bare_verdict,
};
use crate::algebra::{LocalOrder, Operator, Polynomial, Rational, Variable};
use crate::bfunction::{
    Answer, BFunction, Certificate, LoopStep, Method, Options, Route, Stratum, Verdict,
};
use crate::control::Progress;
use crate::notation::{self, Labelled, Names};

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
    // After a smart quote there is no telling what is inside a string.
    if let Some(error) = parsed.is_err().then(|| misprint(text)).flatten() {
        return Err(error);
    }
    match check_escapes(text) {
        // What looks like LaTeX may be a tab that was saved. If the file then fails, it was LaTeX.
        Err(slip) if may_be_saved_with_lookalikes(text) => {
            parsed.and_then(|file| session(file, text)).map_err(|_| slip)
        }
        checked => checked.and(parsed).and_then(|file| session(file, text)),
    }
}

fn session(file: format::SessionFile, text: &str) -> Result<Session> {
    let (listed, mut runs) = (file.runs.len(), file.runs);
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
    let runs = runs.iter().enumerate().map(|(index, run)| {
        let source = Source::new(text, (index < listed).then_some(index));
        decode_run(run, file.version > 0, source).map(Arc::new)
    });
    let runs: Vec<_> = runs.collect::<Result<_>>()?;

    let index = |place: usize, count: usize| place.min(count).saturating_sub(1);
    let run = index(file.playback.run.unwrap_or(usize::MAX), runs.len());
    let steps = runs.get(run).map_or(0, |run| run.steps.len());
    let format::Divide { kind, p, by, precision } = file.divide;
    Ok(Session {
        transcripts: vec![Transcript::new(text.to_owned(), &runs)],
        runs,
        divide: DivideInput { kind, dividend: p, divisors: by, precision },
        notes: file.notes,
        draft: file.draft.map(|format::Draft { f, point }| Draft { f, point }),
        comments: comments_of(text),
        playback: Playback { run, step: file.playback.step.map(|step| index(step, steps)) },
    })
}

/// A run that the program saved has a version and its variables, and is read as it was then.
fn decode_run(stored: &format::Run, has_version: bool, source: Source) -> Result<Run> {
    let variables = stored.variables.as_ref().map(|list| variables(list, source)).transpose()?;
    let saved_variables = variables.as_deref().filter(|_| has_version);
    let (typed, reading) = match saved_variables
        .and_then(|all| notation::read_stored(&stored.f, all))
    {
        Some(saved) => (notation::write_stored(&stored.f, &saved.polynomial, &saved.names), saved),
        None => {
            let read = |f: &str| notation::read_polynomial_in(f, variables.as_deref());
            (stored.f.clone(), source.field("f").read(&stored.f, read)?)
        }
    };
    let names = &reading.names.clone();
    let read_point =
        if saved_variables.is_some() { notation::read_stored_point } else { notation::read_point };
    let point = source
        .field("point")
        .read(&stored.point, |at| read_point(at, &reading.polynomial, names))?;
    let values = Values { source, names };
    let options = values.options(&stored.settings)?;
    let strata = stored.strata.as_ref().map(|all| each(all, |one| values.stratum(one)));
    let answer = stored.result.as_ref().map(|result| values.answer(result));
    let global = stored.global.as_ref().map(|b| values.b_function("global", b));
    let run = Run {
        stages: each(&stored.stages, |stage| values.stage(stage))?,
        annihilator: values.operators("annihilator", &stored.annihilator)?.into(),
        basis: values.operators("basis", &stored.basis)?.into(),
        steps: each(&stored.steps, |step| values.step(step).map(Arc::new))?,
        answer: answer.transpose()?.map(Arc::new),
        elapsed: duration(stored.seconds),
        global: global.transpose()?.map(Arc::new),
        strata: strata.transpose()?.map(Arc::new),
        stopped: stored.stopped.as_deref().map(notation::visible),
        checked: false,
        is_method_open: stored.settings.method.is_none() && options.method == Method::Auto,
        ..Run::new(&typed, reading, point, options)
    };
    Ok(Run {
        seal: Seal::of(&run, stored.digest.as_deref()),
        is_abridged: run.lacks_operators(),
        // What a file holds stays in it.
        keeps_large_operators: run.abridged().is_some(),
        ..run
    })
}

fn variables(list: &[String], source: Source) -> Result<Vec<String>> {
    notation::read_variables(&list.join(",")).map_err(|error| {
        let mut end = 0;
        let faulty = list.iter().find(|name| {
            end += name.len() + 1;
            end > error.span.start
        });
        source.field("variables").fault(faulty.map_or("", |name| name), 0, error.to_string())
    })
}

/// Reads the settings and the results of one run. `key` is the field that a string is in.
struct Values<'a> {
    source: Source<'a>,
    names: &'a Names,
}

impl Values<'_> {
    fn options(&self, settings: &format::Settings) -> Result<Options> {
        let (names, [of_rank, of_weights]) =
            (self.names, ["rank", "weights"].map(|key| self.source.field(key)));
        let ranking = of_rank.read(&settings.rank, |text| notation::read_ranking(text, names))?;
        let weights =
            of_weights.read(&settings.weights, |text| notation::read_weights(text, names))?;
        let order = LocalOrder::new(settings.order, ranking, weights)
            .map_err(|error| of_weights.fault(&settings.weights, 0, error.to_string()))?;
        let order = Some(order).filter(|order| *order != LocalOrder::standard(names.dimension()));
        let is_for_paper =
            order.is_some() || settings.gb != Default::default() || settings.start_n > 1;
        Ok(Options {
            method: match &settings.method {
                Some(text) => self.choice("method", text)?,
                None if is_for_paper => Method::Nakayama,
                None => Method::Auto,
            },
            annihilator: settings.annihilator,
            strategy: settings.gb,
            order,
            start_n: settings.start_n.max(1),
            certificate: settings.operator,
            details: true,
            ..Options::default()
        })
    }

    fn stage(&self, stored: &format::Stage) -> Result<StageRecord> {
        Ok(StageRecord {
            stage: self.choice("name", &stored.name)?,
            progress: Progress { found: stored.found, waiting: 0 },
            elapsed: stored.seconds.map(duration),
        })
    }

    fn answer(&self, stored: &format::Outcome) -> Result<Answer> {
        let certificate = |stored: &format::Certificate| -> Result<_> {
            Ok(Certificate {
                unit: self.polynomial("unit", &stored.unit)?,
                operator: self.operator("p", &stored.p)?,
            })
        };
        let route = stored.route.as_ref().map(|text| self.choice("route", text));
        Ok(Answer {
            b: self.b_function("b", &stored.b)?,
            proved: stored.proved.unwrap_or(true),
            route: route.unwrap_or(Ok(Route::Structure))?,
            shortcuts: each(&stored.shortcuts, |text| self.choice("shortcuts", text))?,
            milnor_number: stored.milnor_number,
            certificate: stored.operator.as_ref().map(certificate).transpose()?,
        })
    }

    fn stratum(&self, stored: &format::Stratum) -> Result<Stratum> {
        let polynomials = |key, list| each(list, |text: &String| self.polynomial(key, text));
        let inequations = stored.inequations.iter().map(|list| polynomials("inequations", list));
        Ok(Stratum {
            equations: polynomials("equations", &stored.equations)?,
            inequations: inequations.collect::<Result<_>>()?,
            b: self.b_function("b", &stored.b)?,
        })
    }

    fn step(&self, stored: &format::Step) -> Result<LoopStep> {
        Ok(LoopStep {
            n: stored.n,
            normal_forms: self.operators("normal_forms", &stored.normal_forms)?,
            candidate: self.candidate(&stored.candidate)?,
            verdict: self.verdict(&stored.verdict)?,
        })
    }

    fn verdict(&self, stored: &format::Verdict) -> Result<Verdict> {
        let proof = |key, text| match self.operator(key, text)? {
            zero if zero.is_zero() => Err(self.fault(key, text, "0 proves no verdict")),
            proof => Ok(proof),
        };
        let unit = |key, text| proof(key, text).and_then(|_| self.polynomial(key, text));
        Ok(match stored {
            format::Verdict::MoraZero(text) => Verdict::MoraZero(unit("MoraZero", text)?),
            format::Verdict::UnitFound(text) => Verdict::UnitFound(unit("UnitFound", text)?),
            format::Verdict::MoraRemainder(text) => {
                Verdict::MoraRemainder(proof("MoraRemainder", text)?)
            }
            format::Verdict::NormalForm(text) => Verdict::NormalForm(proof("NormalForm", text)?),
            format::Verdict::OtherRoute => Verdict::OtherRoute,
            format::Verdict::Accepted => bare_verdict(true, self.names.dimension()),
            format::Verdict::Rejected => bare_verdict(false, self.names.dimension()),
        })
    }

    fn candidate(&self, text: &str) -> Result<Vec<Rational>> {
        let polynomial = self.operator("candidate", text)?;
        let mut coefficients = vec![Rational::default(); polynomial.order() as usize + 1];
        for (monomial, coefficient) in polynomial.terms() {
            let degree = monomial.exponent(Variable::S);
            if monomial.total_degree() != u64::from(degree) {
                return Err(self.fault(
                    "candidate",
                    text,
                    "a polynomial in the parameter is expected",
                ));
            }
            coefficients[degree as usize] = coefficient.clone();
        }
        Ok(coefficients)
    }

    fn polynomial(&self, key: &str, text: &str) -> Result<Polynomial> {
        Polynomial::new(self.operator(key, text)?)
            .ok_or_else(|| self.fault(key, text, "a polynomial in the variables is expected"))
    }

    fn operators(&self, key: &str, list: &[String]) -> Result<Vec<Operator>> {
        each(list, |text| self.operator(key, text))
    }

    fn operator(&self, key: &str, text: &str) -> Result<Operator> {
        self.source.field(key).read(text, |text| notation::read_operator(text, self.names))
    }

    fn b_function(&self, key: &str, text: &str) -> Result<BFunction> {
        self.source.field(key).read(text, |text| notation::read_b_function(text, self.names))
    }

    fn choice<T: Labelled>(&self, key: &str, text: &str) -> Result<T> {
        keyed::parse(text).map_err(|reason| self.fault(key, text, &reason))
    }

    fn fault(&self, key: &str, text: &str, reason: &str) -> FileError {
        self.source.field(key).fault(text, 0, reason)
    }
}

fn each<A, B>(list: &[A], read: impl FnMut(&A) -> Result<B>) -> Result<Vec<B>> {
    list.iter().map(read).collect()
}

/// Timings are only shown, so an absurd one is not worth an error. The cap keeps their sums finite.
fn duration(seconds: f64) -> Duration {
    Duration::try_from_secs_f64(seconds.clamp(0.0, 1e9)).unwrap_or_default()
}

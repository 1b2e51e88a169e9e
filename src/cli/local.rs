//! `local`, whose run is followed event by event.

use std::sync::Arc;
use std::time::Instant;

use super::arguments::{Local, LocalFlags, SaveRuns};
use super::failure::{Failure, Result, Status};
use super::save::{Addition, Destination, deliver};
use super::supervisor::{Monitor, Partial, Unfinished, supervise};
use super::{input, render, streams};
use crate::algebra::Polynomial;
use crate::bfunction::{AnnihilatorAlgorithm, Method, Options, local_b_function};
use crate::control::Control;
use crate::notation::{Labelled, Reading};
use crate::question::algebraic::{AtAlgebraicPoint, Located, NO_LOOP, read_located};
use crate::question::{Asked, Finding, Subject, Work};
use crate::session::Run;

pub fn run(Local { f, save, flags, common, .. }: Local) -> Result<()> {
    let (trace, format) = (flags.paper.trace, common.format.unwrap_or_default());
    flags.method()?;
    let destination = Destination::open_early(save.to.clone(), common.limits)?;
    let outcome = supervise(common.limits, move |monitor| {
        let f = input::formula(&f)?;
        let reading = flags.variables.polynomial(&f);
        let reading =
            reading.map_err(|mistake| Failure::advising(mistake, None, flags.at.as_deref()))?;
        let on_letters = flags.variables.note_on_letters(&reading.names);
        let posed = flags.about(&f, reading, None, &save, &monitor.control)?;
        posed.notes().iter().chain(&on_letters).for_each(|note| streams::note(note));
        Ok(match posed {
            Posed::Run(question) => {
                let run = compute(question, monitor)?;
                (render::run(&run, trace, format), Addition::Runs(vec![Arc::new(run)]))
            }
            Posed::Irrational(question, _) => {
                let finding = solve(question, monitor)?;
                (render::finding(&finding, format), Addition::Finding(finding))
            }
        })
    });
    let (text, addition, ending) = match outcome {
        Ok((text, addition)) => (text, addition, Ok(())),
        Err(Unfinished { failure, partial: Some(partial) }) => {
            let run = stopped(partial);
            (render::run(&run, trace, format), Addition::Runs(vec![Arc::new(run)]), Err(failure))
        }
        Err(Unfinished { failure, partial: None }) => return Err(failure),
    };
    deliver(&text, ending, destination, &addition)
}

/// What the flags ask about one f.
pub enum Posed {
    Run(Run),
    /// With the notes for the user.
    Irrational(AtAlgebraicPoint, Vec<String>),
}

impl Posed {
    pub fn notes(&self) -> &[String] {
        match self {
            Self::Run(run) => &run.remarks,
            Self::Irrational(_, notes) => notes,
        }
    }

    fn irrational(
        Reading { polynomial, names, notes, .. }: Reading,
        equations: Vec<Polynomial>,
        options: &Options,
    ) -> Self {
        let mut told = notes.clone();
        told.extend((options.method == Method::Nakayama).then(|| NO_LOOP.into()));
        told.extend(
            options.certificate.then(|| "u and P are found only at rational points".into()),
        );
        let subject = Subject { f: Arc::new(polynomial), names, notes, point: Vec::new() };
        Self::Irrational(AtAlgebraicPoint::new(subject, equations, options), told)
    }
}

pub fn solve(question: AtAlgebraicPoint, monitor: &Monitor<Run>) -> Result<Finding> {
    let observer = &|event| monitor.position.observe(&event);
    Ok(Asked::new(question).solve(Work { observer, ..Work::unwatched(&monitor.control) }, &drop)?)
}

/// The run with its local b-function, its events and its time.
pub fn compute(question: Run, monitor: &Monitor<Run>) -> Result<Run> {
    *monitor.partial() = Some(question.clone());
    let options =
        Options { large_basis: question.keeps_large_operators, ..question.options.clone() };
    let start = Instant::now();
    let answer =
        local_b_function(&question.f, &question.point, &options, &monitor.control, &|event| {
            monitor.position.observe(&event);
            if let Some(run) = &mut *monitor.partial() {
                run.record(event);
            }
        })?;
    let mut partial = monitor.partial();
    let run = partial.get_or_insert(question);
    (run.answer, run.elapsed) = (Some(Arc::new(answer)), start.elapsed());
    Ok(run.clone())
}

pub fn stopped(Partial { found, reason, elapsed }: Partial<Run>) -> Run {
    Run { stopped: Some(reason), elapsed, ..found }
}

impl LocalFlags {
    /// The run for f. A point of its own goes before that of `--at`.
    pub fn about(
        &self,
        f: &str,
        reading: Reading,
        own_point: Option<&str>,
        save: &SaveRuns,
        control: &Control,
    ) -> Result<Posed> {
        let (what, point) = match own_point {
            Some(point) => ("the point", Some(point)),
            None => ("--at", self.at.as_deref()),
        };
        let located = read_located(what, point, &reading.polynomial, &reading.names, control)??;
        let order = &self.paper.order;
        let options = Options {
            method: self.method()?,
            annihilator: match self.paper.as_printed {
                true => AnnihilatorAlgorithm::Oaku,
                false => self.annihilator.algorithm,
            },
            as_printed: self.paper.as_printed,
            strategy: self.paper.gb.unwrap_or_default(),
            order: order.is_given().then(|| order.read(&reading.names)).transpose()?,
            start_n: self.paper.start_n.unwrap_or(1),
            certificate: self.operator,
            details: save.to.file.is_some(),
            unproved: self.unproved,
            ..Options::default()
        };
        Ok(match located {
            Located::Rational(point) => Posed::Run(Run {
                keeps_large_operators: save.keep_operators,
                ..Run::new(f, reading, point, options)
            }),
            Located::Irrational(equations) => Posed::irrational(reading, equations, &options),
        })
    }

    pub fn method(&self) -> Result<Method> {
        match self.method {
            method if !self.paper.is_given() => Ok(method),
            Method::Auto | Method::Nakayama => Ok(Method::Nakayama),
            other => Err(Failure::new(
                Status::BadInput,
                format!(
                    "--gb, --order, --rank, --weights, --as-printed, --start-n and --trace belong to \
                     the paper's method, and cannot go with --method {}",
                    other.key()
                ),
            )),
        }
    }
}

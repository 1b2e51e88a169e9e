//! `local`, whose run is followed event by event.

use std::sync::Arc;
use std::time::Instant;

use super::arguments::{Local, LocalFlags, SaveRuns};
use super::failure::{Failure, Result, Status};
use super::save::{Addition, Destination, deliver};
use super::supervisor::{Monitor, Partial, Unfinished, supervise};
use super::{input, render, streams};
use crate::bfunction::{AnnihilatorAlgorithm, Method, Options, local_b_function};
use crate::notation::{Labelled, read_point};
use crate::question::flags::flag;
use crate::session::Run;

pub fn run(Local { f, save, flags, common }: Local) -> Result<()> {
    let (trace, format) = (flags.paper.trace, common.format.unwrap_or_default());
    flags.method()?;
    let destination = Destination::open_early(save.to.clone(), common.limits)?;
    let outcome = supervise(common.limits, move |monitor| {
        let question = flags.about(&input::formula(&f)?, None, &save)?;
        question.remarks.iter().for_each(|note| streams::note(note));
        let run = compute(question, monitor)?;
        Ok((render::run(&run, trace, format), run))
    });
    let (text, run, ending) = match outcome {
        Ok((text, run)) => (text, run, Ok(())),
        Err(Unfinished { failure, partial: Some(partial) }) => {
            let run = stopped(partial);
            (render::run(&run, trace, format), run, Err(failure))
        }
        Err(Unfinished { failure, partial: None }) => return Err(failure),
    };
    deliver(&text, ending, destination, &Addition::Runs(vec![Arc::new(run)]))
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
    pub fn about(&self, f: &str, own_point: Option<&str>, save: &SaveRuns) -> Result<Run> {
        let reading = self.variables.polynomial(f)?;
        let (what, point) = match own_point {
            Some(point) => ("the point", Some(point)),
            None => ("--at", self.at.as_deref()),
        };
        let point =
            flag(what, point, |text| read_point(text, &reading.polynomial, &reading.names))?;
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
        Ok(Run {
            keeps_large_operators: save.keep_operators,
            ..Run::new(f, reading, point, options)
        })
    }

    pub fn method(&self) -> Result<Method> {
        let paper = &self.paper;
        let is_for_paper = paper.gb.is_some()
            || paper.start_n.is_some()
            || paper.order.is_given()
            || paper.trace
            || paper.as_printed;
        match self.method {
            method if !is_for_paper => Ok(method),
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

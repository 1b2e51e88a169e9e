//! `local` and `global`.

use std::sync::Arc;
use std::time::Instant;

use super::arguments::{Global, Local, Question};
use super::b_function::Report;
use super::failure::{Failure, Result, Status};
use super::save::Destination;
use super::supervisor::{Task, supervise_run};
use super::{input, streams};
use crate::bfunction::{Answer, Method, Options, global_b_function, local_b_function};
use crate::notation::{Labelled, read_point};
use crate::session::Run;

pub fn local(arguments: Local) -> Result<()> {
    let Local { f, save, keep_operators, question, common } = arguments;
    let (details, trace) = (save.is_some(), question.paper.trace);
    let format = common.format.unwrap_or_default();
    question.method()?;
    let save = save.map(|path| Destination::new(path, common.limits.timeout)).transpose()?;
    let outcome = supervise_run(common.limits, move |task| {
        let mut run = question.about(&input::formula(&f)?, None)?;
        run.remarks.iter().for_each(|note| streams::note(note));
        (run.options.details, run.keeps_large_operators) = (details, keep_operators);
        let answer = compute(&mut run, task)?;
        let text = Report::new(&run, &answer, trace).written(format);
        Ok((Run { answer: Some(Arc::new(answer)), ..run }, text))
    });
    let (run, text, ending) = match outcome {
        (Ok((run, text)), _) => (run, text, Ok(())),
        (Err(stop), Some(run)) => {
            let text = Report::stopped(&run, trace).map(|report| report.written(format));
            (run, text.unwrap_or_default(), Err(stop))
        }
        (Err(failure), None) => return Err(failure),
    };
    // Neither a closed pipe, a full disk nor a lock may cost the other copy of the result.
    let mut printed = None;
    let saved = save.map_or(Ok(()), |file| file.add(run, || printed = Some(streams::print(&text))));
    Failure::gravest([ending, saved, printed.unwrap_or_else(|| streams::print(&text))])
}

pub fn global(arguments: Global) -> Result<()> {
    let Global { operator, unproved, method, of } = arguments;
    let format = of.common.format.unwrap_or_default();
    let options = Options {
        method: if method == "auto" { Method::Auto } else { Method::Oaku },
        annihilator: of.annihilator.algorithm,
        certificate: operator,
        unproved,
        ..Options::default()
    };
    let written = move |report: Report| Report { is_global: true, ..report }.written(format);
    let (outcome, stopped) = supervise_run(of.common.limits, move |task| {
        let mut run =
            Run::new(&of.f, input::polynomial(&of.f, &of.variables)?, Vec::new(), options);
        task.follow(run.clone());
        let start = Instant::now();
        let answer =
            global_b_function(&run.f, &run.options, &task.control, &|event| task.record(event))?;
        run.elapsed = start.elapsed();
        Ok(written(Report::new(&run, &answer, false)))
    });
    print_outcome(outcome, stopped.and_then(|run| Report::stopped(&run, false).map(written)))
}

/// Prints the result, or else what a stopped run had found.
pub fn print_outcome(outcome: Result<String>, partial: Option<String>) -> Result<()> {
    match outcome {
        Ok(text) => streams::print(text),
        Err(failure) => Failure::gravest([Err(failure), partial.map_or(Ok(()), streams::print)]),
    }
}

/// Finds the local b-function, recording the events and the time in the run.
pub fn compute(run: &mut Run, task: &Task) -> Result<Answer> {
    task.follow(run.clone());
    let start = Instant::now();
    let options = Options { large_basis: run.keeps_large_operators, ..run.options.clone() };
    let answer = local_b_function(&run.f, &run.point, &options, &task.control, &|event| {
        task.record(event);
    })?;
    if let Some(recorded) = task.recorded() {
        *run = Run { elapsed: start.elapsed(), answer: None, ..recorded };
    }
    Ok(answer)
}

impl Question {
    /// The run for f. A point of its own goes before that of `--at`.
    pub fn about(&self, f: &str, own_point: Option<&str>) -> Result<Run> {
        let reading = self.variables.polynomial(f)?;
        let (what, point) = match own_point {
            Some(point) => ("the point", Some(point)),
            None => ("--at", self.at.as_deref()),
        };
        let point =
            input::flag(what, point, |text| read_point(text, &reading.polynomial, &reading.names))?;
        let order = &self.paper.order;
        let options = Options {
            method: self.method()?,
            annihilator: self.annihilator.algorithm,
            strategy: self.paper.gb.unwrap_or_default(),
            order: order.is_given().then(|| order.read(&reading.names)).transpose()?,
            start_n: self.paper.start_n.unwrap_or(1),
            certificate: self.operator,
            details: false,
            unproved: self.unproved,
            large_basis: true,
        };
        Ok(Run::new(f, reading, point, options))
    }

    pub fn method(&self) -> Result<Method> {
        let paper = &self.paper;
        match self.method {
            _ if paper.gb.is_none()
                && paper.start_n.is_none()
                && !paper.order.is_given()
                && !paper.trace =>
            {
                Ok(self.method)
            }
            Method::Auto | Method::Nakayama => Ok(Method::Nakayama),
            other => Err(Failure::new(
                Status::BadInput,
                format!(
                    "--gb, --order, --rank, --weights, --start-n and --trace belong to the paper's \
                     method, and cannot go with --method {}",
                    other.key()
                ),
            )),
        }
    }
}

//! `ann`.

use std::time::Instant;

use serde::Serialize;

use super::arguments::{Format, OfPolynomial};
use super::failure::Result;
use super::sheet::{Sheet, Subject, json};
use super::supervisor::supervise;
use super::{input, streams};
use crate::bfunction::annihilator;
use crate::notation::Labelled;

#[derive(Serialize)]
struct Json<'a> {
    #[serde(flatten)]
    subject: Subject<'a>,
    generators: Vec<String>,
    proved: bool,
    method: &'static str,
    seconds: f64,
}

pub fn run(arguments: OfPolynomial) -> Result<()> {
    let (format, algorithm) =
        (arguments.common.format.unwrap_or_default(), arguments.annihilator.algorithm);
    streams::print(supervise(arguments.common.limits, move |task| {
        let f = input::polynomial(&arguments.f, &arguments.variables)?;
        let start = Instant::now();
        let found =
            annihilator(&f.polynomial, algorithm, &task.control, &|event| task.observe(&event))?;
        let seconds = start.elapsed().as_secs_f64();

        let mut sheet = Sheet::new(format, &f.names, true);
        let generators: Vec<_> =
            found.iter().map(|operator| sheet.printer.operator(operator)).collect();
        if format == Format::Json {
            let subject = Subject::new(&f.polynomial, &f.names, &f.notes);
            return Ok(json(&Json {
                subject,
                generators,
                proved: true,
                method: algorithm.key(),
                seconds,
            }));
        }
        sheet.f(&f.polynomial);
        sheet.remark(&format!("generators of Ann f^{}: {}", f.names.parameter(), generators.len()));
        match &mut sheet.script {
            Some(script) => script.ideal("annFs", &generators),
            None => sheet.values("P", &generators),
        }
        Ok(sheet.finish())
    })?)
}

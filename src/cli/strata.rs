//! `strata`.

use std::time::Instant;

use serde::Serialize;

use super::arguments::{Format, OfPolynomial};
use super::failure::Result;
use super::sheet::{Factored, Sheet, Subject, json};
use super::supervisor::supervise;
use super::{input, streams};
use crate::algebra::Polynomial;
use crate::bfunction::{Options, Stratum, strata};
use crate::notation::{Printer, Style};

#[derive(Serialize)]
struct Json<'a> {
    #[serde(flatten)]
    subject: Subject<'a>,
    strata: Vec<Entry>,
    proved: bool,
    seconds: f64,
}

#[derive(Serialize)]
pub struct Entry {
    equations: Vec<String>,
    inequations: Vec<Vec<String>>,
    #[serde(flatten)]
    b: Factored,
}

pub fn run(arguments: OfPolynomial) -> Result<()> {
    let format = arguments.common.format.unwrap_or_default();
    let options = Options { annihilator: arguments.annihilator.algorithm, ..Options::default() };
    streams::print(supervise(arguments.common.limits, move |task| {
        let f = input::polynomial(&arguments.f, &arguments.variables)?;
        let start = Instant::now();
        let found = strata(&f.polynomial, &options, &task.control, &|event| task.observe(&event))?;
        let seconds = start.elapsed().as_secs_f64();

        let mut sheet = Sheet::new(format, &f.names, false);
        if format == Format::Json {
            let subject = Subject::new(&f.polynomial, &f.names, &f.notes);
            return Ok(json(&Json {
                subject,
                strata: entries(&found, &sheet.printer),
                proved: true,
                seconds,
            }));
        }
        sheet.f(&f.polynomial);
        write(&mut sheet, &found);
        Ok(sheet.finish())
    })?)
}

pub fn entries(strata: &[Stratum], printer: &Printer) -> Vec<Entry> {
    let written = |list: &Vec<Polynomial>| list.iter().map(|g| printer.operator(g)).collect();
    let entry = |stratum: &Stratum| Entry {
        equations: written(&stratum.equations),
        inequations: stratum.inequations.iter().map(written).collect(),
        b: Factored::new(&stratum.b, printer),
    };
    strata.iter().map(entry).collect()
}

pub fn write(sheet: &mut Sheet, strata: &[Stratum]) {
    if let Some(script) = &mut sheet.script {
        script.comment("each stratum is b, an ideal that vanishes on it, and ideals that do not");
        let written =
            entries(strata, &sheet.printer).into_iter().zip(strata).map(|(entry, stratum)| {
                let excluded: Vec<_> =
                    entry.inequations.iter().map(|list| script.ideal_of(list)).collect();
                let b = script.in_ring(&sheet.printer.b_function(&stratum.b));
                script.list_of(&[b, script.ideal_of(&entry.equations), script.list_of(&excluded)])
            });
        let written: Vec<_> = written.collect();
        return script.list("strata", &written);
    }
    if strata.iter().flat_map(|stratum| &stratum.inequations).any(|list| list.len() > 1) {
        sheet.remark("(g, h) != 0 means that g or h does not vanish");
    }
    for stratum in strata {
        let b = format!("b({}) = {}", sheet.s(), sheet.printer.b_function(&stratum.b));
        let conditions = sheet.printer.conditions(stratum);
        sheet.formula(&match (sheet.printer.style(), conditions.is_empty()) {
            (Style::Latex, true) => format!("{b} \\quad \\mbox{{everywhere}}"),
            (Style::Latex, false) => {
                format!("{b} \\quad \\mbox{{where }} {}", conditions.join(",\\ "))
            }
            (_, true) => format!("{b}\n  everywhere"),
            (_, false) => format!("{b}\n  where {}", conditions.join(" and ")),
        });
    }
}

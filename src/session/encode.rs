//! A session as the text of a file.

use std::io;

use super::{
    DivideInput, Draft, Framing, Run, Scene, Session, Transcript, format, proof_of, ron_text,
};
use crate::algebra::{LocalOrder, Operator};
use crate::bfunction::{LoopStep, Verdict};
use crate::notation::{
    Labelled, Printer, Style, write_point, write_ranking, write_stored, write_weights,
};
use crate::question::answer::StoredAnswer;
use crate::question::stored::seconds;
use crate::question::strata::StoredStratum;

impl Transcript {
    pub fn of(session: &Session) -> io::Result<Self> {
        Ok(Self::new(encode(session)?, &session.runs))
    }
}

pub fn encode(session: &Session) -> io::Result<String> {
    let place = session.playback;
    let runs: Vec<_> = session.runs.iter().map(|run| encode_run(run)).collect();
    let fits_first = session.findings.is_empty()
        && session.scenes.is_empty()
        && runs.iter().all(|run| run.version() == 1);
    let body = ron_text::to_ron(&format::SessionFile {
        version: if fits_first { 1 } else { 2 },
        notes: session.notes.clone(),
        divide: divide(&session.divide),
        scenes: session.scenes.iter().map(scene).collect(),
        playback: format::Playback {
            run: Some(place.run + 1).filter(|&run| run < session.runs.len()),
            step: place.step.map(|step| step + 1),
            finding: session.findings.open.map(|index| index + 1),
        },
        draft: session.draft.clone().map(|Draft { f, point }| format::Draft { f, point }),
        runs,
        findings: session.findings.encode()?,
        ..Default::default()
    })?;
    Ok(session.comments.clone() + &body)
}

fn divide(input: &DivideInput) -> format::Divide {
    let DivideInput { kind, dividend, divisors, precision } = input.clone();
    format::Divide { kind, p: dividend, by: divisors, precision }
}

fn scene(scene: &Scene) -> format::Scene {
    let Framing { show, topic, rows, scroll, zoomed } = scene.framing.clone();
    let format::Run { f, variables, point, settings, .. } =
        scene.run.as_deref().map(encode_run).unwrap_or_default();
    format::Scene {
        title: scene.title.clone(),
        caption: scene.caption.clone(),
        show,
        f,
        variables,
        point,
        settings,
        divide: divide(&scene.divide),
        topic,
        rows: rows.into_iter().map(|index| index.saturating_add(1)).collect(),
        scroll,
        zoomed,
    }
}

fn encode_run(run: &Run) -> format::Run {
    let abridged = run.abridged();
    let run = abridged.as_ref().unwrap_or(run);
    let printer = &run.names.printer(Style::Plain);
    let stages = run.stages.iter().map(|record| format::Stage {
        name: record.stage.key().to_owned(),
        found: record.progress.found,
        seconds: record.elapsed.map(seconds),
    });
    format::Run {
        f: write_stored(&run.typed, &run.f, &run.names),
        variables: Some(run.names.variables().to_vec()),
        point: write_point(&run.point, &run.names),
        settings: settings(run),
        result: run.answer.as_ref().map(|answer| StoredAnswer::of(answer, printer)),
        stopped: run.stopped.clone(),
        global: run.global.as_ref().map(|b| printer.b_function(b)),
        strata: run
            .strata
            .as_ref()
            .map(|all| all.iter().map(|one| StoredStratum::of(one, printer)).collect()),
        seconds: seconds(run.elapsed),
        stages: stages.collect(),
        annihilator: operators(&run.annihilator, printer),
        basis: operators(&run.basis, printer),
        steps: run.steps.iter().map(|one| step(one, printer)).collect(),
        digest: run.seal.stored(run),
    }
}

fn settings(run: &Run) -> format::Settings {
    let (options, order) = (&run.options, run.order());
    let is_standard = order.ranking() == LocalOrder::standard(run.names.dimension()).ranking();
    format::Settings {
        method: (!run.is_method_open).then(|| options.method.key().to_owned()),
        annihilator: options.annihilator,
        gb: options.strategy,
        order: order.tie_break(),
        rank: if is_standard { String::new() } else { write_ranking(order.ranking(), &run.names) },
        weights: write_weights(order.weights(), &run.names),
        as_printed: options.as_printed,
        start_n: options.start_n,
        operator: options.certificate,
    }
}

fn step(step: &LoopStep, printer: &Printer) -> format::LoopRow {
    format::LoopRow {
        n: step.n,
        candidate: printer.in_s(&step.candidate),
        verdict: match &step.verdict {
            Verdict::OtherRoute => format::Verdict::OtherRoute,
            bare if proof_of(bare).is_none() && bare.is_member() => format::Verdict::Accepted,
            bare if proof_of(bare).is_none() => format::Verdict::Rejected,
            Verdict::MoraZero(unit) => format::Verdict::MoraZero(printer.operator(unit)),
            Verdict::UnitFound(unit) => format::Verdict::UnitFound(printer.operator(unit)),
            Verdict::MoraRemainder(rest) => format::Verdict::MoraRemainder(printer.operator(rest)),
            Verdict::NormalForm(terms) => format::Verdict::NormalForm(printer.operator(terms)),
        },
        normal_forms: operators(&step.normal_forms, printer),
    }
}

fn operators(list: &[Operator], printer: &Printer) -> Vec<String> {
    list.iter().map(|operator| printer.operator(operator)).collect()
}

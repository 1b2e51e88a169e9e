//! The text of a file as a session.

use std::sync::Arc;

use serde::Deserialize;

use super::abridge::bare_verdict;
use super::run::Seal;
use super::slips::{check_escapes, may_be_saved_with_lookalikes, misprint};
use super::source::Source;
use super::tokens::comments_of;
use super::{
    DivideInput, Draft, FileError, Findings, Framing, Playback, Run, Scene, Session, StageRecord,
    Transcript, format, ron_text,
};
use crate::algebra::{LocalOrder, Rational, Variable};
use crate::bfunction::{LoopStep, Method, Options, Verdict};
use crate::control::Progress;
use crate::notation::{self, Labelled, Names};
use crate::question::Mistake;
use crate::question::stored::{Reader, duration, each, read_choice};

type Result<T, E = FileError> = std::result::Result<T, E>;

/// All that can be asked of a file in any format.
#[derive(Deserialize)]
#[serde(rename = "Session")]
struct Header {
    version: u64,
}

pub(crate) fn decode(text: &str) -> Result<Session> {
    if text.trim().is_empty() {
        return Err(FileError::damaged("", "the file is empty"));
    }
    let parsed = ron_text::from_ron::<format::SessionFile>(text);
    let version = match &parsed {
        Ok(file) => file.version,
        Err(_) => ron_text::from_ron(text).map_or(0, |header: Header| header.version),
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
    let scenes = file.scenes.into_iter().map(|stored| scene(stored, file.version > 0, text));
    Ok(Session {
        transcripts: vec![Transcript::new(text.to_owned(), &runs)],
        runs,
        findings: Findings::decode(&file.findings, file.playback.finding, text)?,
        scenes: scenes.collect::<Result<_>>()?,
        divide: divide(file.divide),
        notes: file.notes,
        draft: file.draft.map(|format::Draft { f, point }| Draft { f, point }),
        comments: comments_of(text),
        playback: Playback { run, step: file.playback.step.map(|step| index(step, steps)) },
    })
}

fn divide(format::Divide { kind, p, by, precision }: format::Divide) -> DivideInput {
    DivideInput { kind, dividend: p, divisors: by, precision }
}

/// Its run takes the paper's method unless it names another.
fn scene(stored: format::Scene, has_version: bool, text: &str) -> Result<Scene> {
    let format::Scene { f, variables, point, mut settings, show, topic, scroll, zoomed, .. } =
        stored;
    settings.method.get_or_insert(Method::Nakayama.key().into());
    let question = format::Run { f, variables, point, settings, ..Default::default() };
    let run = (!question.f.is_empty())
        .then(|| decode_run(&question, has_version, Source::in_scenes(text)));
    let rows = stored.rows.iter().map(|number| number.saturating_sub(1)).collect();
    Ok(Scene {
        title: stored.title,
        caption: stored.caption,
        run: run.transpose()?.map(|run| Arc::new(run.restarted())),
        divide: divide(stored.divide),
        framing: Framing { show, topic, rows, scroll, zoomed },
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
    let (options, reader) = (options(&stored.settings, names, source)?, Reader(names));
    let question = Run::new(&typed, reading, point, options);
    let run = with_results(question, stored, reader).map_err(|mistake| source.blame(mistake))?;
    Ok(Run {
        seal: Seal::of(&run, stored.digest.as_deref()),
        is_abridged: run.lacks_operators(),
        // What a file holds stays in it.
        keeps_large_operators: run.abridged().is_some(),
        ..run
    })
}

fn with_results(question: Run, stored: &format::Run, reader: Reader) -> Result<Run, Mistake> {
    let strata = stored.strata.as_ref().map(|all| each(all, |one| one.read(reader)));
    let answer = stored.result.as_ref().map(|result| result.read(reader));
    let global = stored.global.as_ref().map(|b| reader.b_function("global", b));
    Ok(Run {
        stages: each(&stored.stages, stage)?,
        annihilator: reader.operators("annihilator", &stored.annihilator)?.into(),
        basis: reader.operators("basis", &stored.basis)?.into(),
        steps: each(&stored.steps, |row| step(row, reader).map(Arc::new))?,
        answer: answer.transpose()?.map(Arc::new),
        elapsed: duration(stored.seconds),
        global: global.transpose()?.map(Arc::new),
        strata: strata.transpose()?.map(Arc::new),
        stopped: stored.stopped.as_deref().map(notation::visible),
        checked: false,
        is_method_open: stored.settings.method.is_none() && question.options.method == Method::Auto,
        ..question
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

fn options(settings: &format::Settings, names: &Names, source: Source) -> Result<Options> {
    let (of_rank, of_weights) = (source.field("rank"), source.field("weights"));
    let ranking = of_rank.read(&settings.rank, |text| notation::read_ranking(text, names))?;
    let weights = of_weights.read(&settings.weights, |text| notation::read_weights(text, names))?;
    let order = LocalOrder::new(settings.order, ranking, weights)
        .map_err(|error| of_weights.fault(&settings.weights, 0, error.to_string()))?;
    let order = Some(order).filter(|order| *order != LocalOrder::standard(names.dimension()));
    let is_for_paper = order.is_some()
        || settings.gb != Default::default()
        || settings.start_n > 1
        || settings.as_printed;
    Ok(Options {
        method: match &settings.method {
            Some(text) => read_choice("method", text).map_err(|mistake| source.blame(mistake))?,
            None if is_for_paper => Method::Nakayama,
            None => Method::Auto,
        },
        annihilator: settings.annihilator,
        strategy: settings.gb,
        order,
        as_printed: settings.as_printed,
        start_n: settings.start_n.max(1),
        certificate: settings.operator,
        details: true,
        ..Options::default()
    })
}

fn stage(stored: &format::Stage) -> Result<StageRecord, Mistake> {
    Ok(StageRecord {
        stage: read_choice("name", &stored.name)?,
        progress: Progress { found: stored.found, ..Progress::default() },
        elapsed: stored.seconds.map(duration),
    })
}

fn step(stored: &format::LoopRow, reader: Reader) -> Result<LoopStep, Mistake> {
    Ok(LoopStep {
        n: stored.n,
        normal_forms: reader.operators("normal_forms", &stored.normal_forms)?,
        candidate: candidate(&stored.candidate, reader)?,
        verdict: verdict(&stored.verdict, reader)?,
    })
}

fn verdict(stored: &format::Verdict, reader: Reader) -> Result<Verdict, Mistake> {
    let proof = |key, text| match reader.operator(key, text)? {
        zero if zero.is_zero() => Err(Mistake::whole(key, text, "0 proves no verdict")),
        proof => Ok(proof),
    };
    let unit = |key, text| proof(key, text).and_then(|_| reader.polynomial(key, text));
    let dimension = reader.0.dimension();
    Ok(match stored {
        format::Verdict::MoraZero(text) => Verdict::MoraZero(unit("MoraZero", text)?),
        format::Verdict::UnitFound(text) => Verdict::UnitFound(unit("UnitFound", text)?),
        format::Verdict::MoraRemainder(text) => {
            Verdict::MoraRemainder(proof("MoraRemainder", text)?)
        }
        format::Verdict::NormalForm(text) => Verdict::NormalForm(proof("NormalForm", text)?),
        format::Verdict::OtherRoute => Verdict::OtherRoute,
        format::Verdict::Accepted => bare_verdict(true, dimension),
        format::Verdict::Rejected => bare_verdict(false, dimension),
    })
}

fn candidate(text: &str, reader: Reader) -> Result<Vec<Rational>, Mistake> {
    let polynomial = reader.operator("candidate", text)?;
    let mut coefficients = vec![Rational::default(); polynomial.order() as usize + 1];
    for (monomial, coefficient) in polynomial.terms() {
        let degree = monomial.exponent(Variable::S);
        if monomial.total_degree() != u64::from(degree) {
            return Err(Mistake::whole(
                "candidate",
                text,
                "a polynomial in the parameter is expected",
            ));
        }
        coefficients[degree as usize] = coefficient.clone();
    }
    Ok(coefficients)
}

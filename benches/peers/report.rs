//! The comparison, as Markdown.

use crate::measure::{Limits, Outcome, figure};
use crate::ours::Method;
use crate::routines::Routine;
use crate::table::Row;

/// Below this, a peer's time says little about its algorithm.
pub const SUBSTANTIAL_SECONDS: f64 = 0.1;

/// All that was measured for one row.
pub struct Line {
    pub row: Row,
    pub fastest: Option<Best>,
    pub bf_local: Option<Best>,
    /// For each method, with one thread and with all.
    pub ours: Vec<[Outcome; 2]>,
}

/// One method's outcome on each of some rows.
type Runs<'a> = Vec<(&'a Line, &'a Outcome)>;

/// The least time among some routines.
#[derive(Clone)]
pub struct Best {
    routine: &'static str,
    pub seconds: f64,
    /// `None` marks a time taken from the table.
    megabytes: Option<f64>,
}

impl Best {
    pub fn measured(routine: Routine, outcome: &Outcome) -> Option<Self> {
        let done = outcome.done()?;
        Some(Self { routine: routine.name, seconds: done.seconds, megabytes: Some(done.megabytes) })
    }

    pub fn recorded(routine: Routine, row: &Row) -> Option<Self> {
        let seconds = match routine.name == row.fastest {
            true => row.fastest_seconds,
            false => row.bf_local_seconds.filter(|_| routine.is_bf_local()),
        };
        Some(Self { routine: routine.name, seconds: seconds?, megabytes: None })
    }

    pub fn of(a: Option<Self>, b: Option<Self>) -> Option<Self> {
        a.into_iter().chain(b).min_by(|a, b| a.seconds.total_cmp(&b.seconds))
    }

    fn time(best: Option<&Self>) -> String {
        let mark = |best: &Self| if best.megabytes.is_none() { " †" } else { "" };
        best.map_or("none".to_owned(), |best| figure(best.seconds) + mark(best))
    }
}

pub fn print(lines: &[Line], methods: &[Method], limits: Limits) {
    let threads = std::thread::available_parallelism().map_or(1, usize::from);
    println!(
        "Times are seconds without start-up, stopped at {}. MB is the peak resident size.",
        limits.seconds
    );
    println!("A ratio is the peer's time over bsato's, with 1 thread / with all {threads}.");
    println!("† marks a time from a table in tests/data, which was not measured here.");
    for (index, method) in methods.iter().enumerate() {
        println!("\n## {method}\n");
        print_header(&[
            "row",
            "1 thread",
            "all threads",
            "MB",
            "fastest peer",
            "its time",
            "its MB",
            "ratio",
            "bf_local",
            "ratio",
        ]);
        for line in lines {
            let ([one, all], peer) = (&line.ours[index], line.fastest.as_ref());
            let ratios = |best: Option<&Best>| pair([one, all].map(|ours| ratio(best, ours)));
            print_row(&[
                line.row.name.to_owned(),
                one.time(),
                all.time(),
                if all.done().is_some() { all.memory() } else { one.memory() },
                peer.map_or("", |best| best.routine).to_owned(),
                Best::time(peer),
                peer.and_then(|best| best.megabytes)
                    .map_or(String::new(), |size| format!("{size:.0}")),
                ratios(peer),
                Best::time(line.bf_local.as_ref()),
                ratios(line.bf_local.as_ref()),
            ]);
        }
    }
    print_summary(lines, methods);
}

fn print_summary(lines: &[Line], methods: &[Method]) {
    println!("\n## Summary\n");
    println!(
        "Means are geometric, over the rows that both sides finish; their number is in brackets."
    );
    println!("A loss is a row that a peer finishes sooner, or that only a peer finishes.\n");
    print_header(&[
        "method",
        "set",
        "rows",
        "finished",
        "in 1 s",
        "in 5 s",
        "their total time",
        "losses",
        "mean ratio to the fastest peer",
        "to bf_local where it takes over 0.1 s",
    ]);
    let mut sets: Vec<_> = lines.iter().map(|line| line.row.set).collect();
    sets.dedup();
    sets.extend((sets.len() > 1).then_some("all"));
    for (index, method) in methods.iter().enumerate() {
        for &set in &sets {
            let chosen: Vec<_> =
                lines.iter().filter(|line| set == "all" || line.row.set == set).collect();
            let both = |cell: &dyn Fn(Runs) -> String| {
                let side = |threads: usize| {
                    cell(chosen.iter().map(|&line| (line, &line.ours[index][threads])).collect())
                };
                format!("{} / {}", side(0), side(1))
            };
            let finished_in = |seconds: f64| {
                both(&|runs| {
                    let done = runs.iter().filter_map(|run| run.1.done());
                    done.filter(|done| done.seconds <= seconds).count().to_string()
                })
            };
            let is_loss = |&&(line, ours): &&(&Line, &Outcome)| {
                line.fastest.is_some()
                    && ratio(line.fastest.as_ref(), ours).is_none_or(|ratio| ratio < 1.0)
            };
            let to_bf_local = |&(line, ours): &(&Line, &Outcome)| {
                ratio(
                    line.bf_local.as_ref().filter(|best| best.seconds > SUBSTANTIAL_SECONDS),
                    ours,
                )
            };
            print_row(&[
                method.to_string(),
                set.to_owned(),
                chosen.len().to_string(),
                finished_in(f64::INFINITY),
                finished_in(1.0),
                finished_in(5.0),
                both(&|runs| {
                    figure(
                        runs.iter().filter_map(|run| run.1.done()).map(|done| done.seconds).sum(),
                    )
                }),
                both(&|runs| runs.iter().filter(is_loss).count().to_string()),
                both(&|runs| {
                    mean(runs.iter().filter_map(|(line, ours)| ratio(line.fastest.as_ref(), ours)))
                }),
                both(&|runs| mean(runs.iter().filter_map(to_bf_local))),
            ]);
        }
    }
}

fn ratio(peer: Option<&Best>, ours: &Outcome) -> Option<f64> {
    Some(peer?.seconds / ours.done()?.seconds)
}

fn pair(ratios: [Option<f64>; 2]) -> String {
    match ratios {
        [None, None] => String::new(),
        _ => ratios.map(|ratio| ratio.map_or("-".to_owned(), figure)).join(" / "),
    }
}

pub fn mean(ratios: impl Iterator<Item = f64>) -> String {
    match ratios.fold((0.0, 0), |(sum, count), ratio| (sum + ratio.ln(), count + 1)) {
        (_, 0) => "-".to_owned(),
        (sum, count) => format!("{} ({count})", figure((sum / f64::from(count)).exp())),
    }
}

pub fn print_header(titles: &[&str]) {
    println!("| {} |\n|{}", titles.join(" | "), " --- |".repeat(titles.len()));
}

pub fn print_row(cells: &[String]) {
    println!("| {} |", cells.join(" | "));
}

//! Times bsato beside Singular, Macaulay2 and Risa/Asir, and checks that the answers agree.
//!
//! Run `cargo bench --bench peers -- --help` for the choices. The report is Markdown.

mod growth;
mod invariants;
mod measure;
mod ours;
mod report;
mod routines;
mod table;
mod weights;

use std::process::ExitCode;

use clap::{Parser, ValueEnum};

use measure::{Limits, Measurement, Outcome};
use ours::{Method, Threads};
use report::{Best, Line};
use routines::Routine;
use table::{Roots, Row};

/// Times bsato beside the installed peers on the tables in tests/data.
#[derive(Parser)]
struct Arguments {
    /// Only these sets: paper, everyday, hard, typed, disguised, frontier; with --invariants:
    /// spectrum, multiplier, powers, ideals, tuples
    #[arg(long, value_delimiter = ',')]
    set: Vec<String>,
    /// Only the rows whose names contain one of these
    #[arg(long, value_delimiter = ',')]
    name: Vec<String>,
    /// bsato's methods
    #[arg(long, value_delimiter = ',', default_value = "auto,oaku,gb-a,gb-b")]
    method: Vec<Method>,
    /// Which of the peers' routines to run; a peer that is not installed gets its recorded time
    #[arg(long, default_value = "all")]
    peers: Peers,
    /// Seconds for each run
    #[arg(long, default_value_t = 60.0)]
    limit: f64,
    /// A run under 0.2 s is timed this often, on both sides, and the least time counts
    #[arg(long, default_value_t = 3)]
    repeats: usize,
    /// Measure how time and memory grow along two families instead
    #[arg(long)]
    growth: bool,
    /// Time the other questions instead, each beside the routine in its table
    #[arg(long)]
    invariants: bool,
    /// Passed by `cargo bench`, and not by `cargo test --all-targets`
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Peers {
    /// Every routine that applies
    All,
    /// The one that the table names as fastest, and bf_local
    Fastest,
    /// None: use the times in the table
    Recorded,
}

fn main() -> ExitCode {
    if !std::env::args().any(|argument| argument == "--bench") {
        return ExitCode::SUCCESS;
    }
    let arguments = Arguments::parse();
    let limits = Limits { seconds: arguments.limit, repeats: arguments.repeats };
    if arguments.growth {
        growth::report(&arguments.method, limits);
        return ExitCode::SUCCESS;
    }

    let is_chosen = |set: &str, name: &str| {
        (arguments.set.is_empty() || arguments.set.iter().any(|wanted| wanted == set))
            && (arguments.name.is_empty() || arguments.name.iter().any(|part| name.contains(part)))
    };
    let mut faults = Vec::new();
    if arguments.invariants {
        let rows = invariants::rows().into_iter().filter(|row| is_chosen(row.set, row.name));
        faults = invariants::report(rows.collect(), arguments.peers != Peers::Recorded, limits);
    } else {
        let rows = table::rows().into_iter().filter(|row| is_chosen(row.set, row.name));
        let lines: Vec<_> = rows.map(|row| compare(row, &arguments, limits, &mut faults)).collect();
        report::print(&lines, &arguments.method, limits);
    }
    if faults.is_empty() {
        println!("\nAll answers agree with each other and with the table.");
        return ExitCode::SUCCESS;
    }
    faults.iter().for_each(|fault| println!("\n**{fault}**"));
    ExitCode::FAILURE
}

fn compare(row: Row, arguments: &Arguments, limits: Limits, faults: &mut Vec<String>) -> Line {
    let mut expected: Option<Roots> = row.roots.clone();
    let mut check = |who: &str, outcome: &Outcome| {
        eprintln!("{}: {who}: {}", row.name, outcome.time());
        if let Outcome::Done(Measurement { roots, .. }) = outcome
            && expected.get_or_insert_with(|| roots.clone()) != roots
        {
            faults.push(format!("{}: {who} gives another answer", row.name));
        }
    };

    let mut ours = Vec::new();
    for &method in &arguments.method {
        let outcomes = [Threads::One, Threads::All]
            .map(|threads| method.run(row.f, row.point, threads, limits));
        outcomes.iter().for_each(|outcome| check(&method.to_string(), outcome));
        ours.push(outcomes);
    }

    let (mut fastest, mut bf_local): (Option<Best>, Option<Best>) = (None, None);
    let mut routines = Routine::ALL.to_vec();
    routines.sort_by_key(|routine| routine.name != row.fastest);
    for routine in routines {
        let is_promising = routine.name == row.fastest
            || (routine.is_bf_local() && row.bf_local_seconds.is_some());
        let is_wanted =
            arguments.peers == Peers::All || (arguments.peers == Peers::Fastest && is_promising);
        let best = if is_wanted && routine.is_installed() {
            // A routine that is already beaten need not finish, but a quick one is worth its answer.
            let rival = if routine.is_bf_local() { &bf_local } else { &fastest };
            let seconds = rival
                .as_ref()
                .map_or(limits.seconds, |best| best.seconds.max(1.0).min(limits.seconds));
            let outcome = routine.run(&row, Limits { seconds, ..limits });
            check(routine.name, &outcome);
            Best::measured(routine, &outcome)
        } else {
            Best::recorded(routine, &row)
        };
        if routine.is_bf_local() {
            bf_local = Best::of(bf_local, best.clone());
        }
        fastest = Best::of(fastest, best);
    }
    let failed = ours.iter().flatten().filter(|outcome| matches!(outcome, Outcome::Failed));
    faults.extend(failed.map(|_| format!("{}: bsato failed", row.name)));
    Line { row, fastest, bf_local, ours }
}

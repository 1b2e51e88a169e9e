//! The questions besides the b-function of one f, each beside the routine that its table names.
//!
//! Numbers are compared here: spectra, jumping numbers, least orders, roots, and where the factors of a
//! Bernstein–Sato ideal meet the diagonal. The tests compare the Jordan blocks and the ideals.

use bsato::notation::read_list;
use serde_json::Value;

use crate::measure::{Limits, Outcome, figure, measure};
use crate::ours::{Threads, command};
use crate::report::{SUBSTANTIAL_SECONDS, mean, print_header, print_row};
use crate::routines::System;
use crate::table::{Roots, cells, roots};

pub const SETS: [&str; 5] = ["spectrum", "multiplier", "powers", "ideals", "tuples"];

pub struct Row {
    pub set: &'static str,
    pub name: &'static str,
    f: &'static str,
    /// The exponent in `powers`, and the codimension in `ideals`.
    number: &'static str,
    /// `None` where the table has no answer.
    numbers: Option<Roots>,
    routine: &'static str,
    recorded_seconds: Option<f64>,
}

struct Line {
    row: Row,
    ours: Outcome,
    /// `None` if the peer did not finish.
    peer_seconds: Option<f64>,
    is_recorded: bool,
}

pub fn rows() -> Vec<Row> {
    let row = |set, cells: &[&'static str], [numbers, routine, seconds]: [usize; 3]| Row {
        set,
        name: cells[0],
        f: cells[1],
        number: cells[2],
        numbers: roots(cells[numbers].split(' ')),
        routine: cells[routine].split(';').next().unwrap_or_default(),
        recorded_seconds: cells[seconds].parse().ok(),
    };
    let tables = [
        (include_str!("../../tests/data/spectrum.tsv"), [4, 6, 7]),
        (include_str!("../../tests/data/multiplier.tsv"), [2, 4, 5]),
        (include_str!("../../tests/data/powers.tsv"), [4, 5, 6]),
        (include_str!("../../tests/data/ideals.tsv"), [3, 4, 5]),
    ];
    let of_table = |(set, (table, columns))| cells(table).map(move |own| row(set, &own, columns));
    let tuples = cells(include_str!("../../tests/data/bsideals.tsv")).map(|own| Row {
        numbers: on_the_diagonal(own[2]),
        routine: "Singular BernsteinSatoIdeal",
        ..row("tuples", &own, [2, 5, 7])
    });
    SETS.into_iter().zip(tables).flat_map(of_table).chain(tuples).collect()
}

/// The s for which (s, …, s) is a zero of each linear factor in these products.
fn on_the_diagonal(products: &str) -> Option<Roots> {
    let mut found = Roots::new();
    for power in products.split('(').skip(1) {
        let (factor, exponent) = power.split_once(')')?;
        let (slopes, constant) = factor.rsplit_once('+')?;
        let slope = |term: &str| term.split_once('*').map_or(Some(1), |own| own.0.parse().ok());
        let sum: u32 = slopes.split('+').map(slope).sum::<Option<_>>()?;
        let exponent = exponent.trim_matches(['^', '*', ';', ' ']).parse().unwrap_or(1);
        *found.entry(format!("-{constant}/{sum}").parse().ok()?).or_default() += exponent;
    }
    Some(found).filter(|found| !found.is_empty())
}

/// Prints the comparison, and returns what went wrong.
pub fn report(rows: Vec<Row>, runs_peers: bool, limits: Limits) -> Vec<String> {
    let mut faults = Vec::new();
    let lines: Vec<_> =
        rows.into_iter().map(|row| compare(row, runs_peers, limits, &mut faults)).collect();
    println!("Times are seconds on one thread, without start-up, stopped at {}.", limits.seconds);
    println!("MB is bsato's peak resident size, and a ratio is the peer's time over bsato's.");
    println!("† marks a time from a table in tests/data, which was not measured here.");
    let sets = || lines.chunk_by(|a, b| a.row.set == b.row.set);
    for set in sets() {
        println!("\n## {}\n", set[0].row.set);
        print_header(&["row", "bsato", "MB", "peer", "its time", "ratio"]);
        for line in set {
            let mark = if line.is_recorded { " †" } else { "" };
            print_row(&[
                line.row.name.to_owned(),
                line.ours.time(),
                line.ours.memory(),
                line.row.routine.to_owned(),
                line.peer_seconds.map_or("stopped".to_owned(), figure) + mark,
                line.ratio().map(figure).unwrap_or_default(),
            ]);
        }
    }
    println!("\n## Summary\n");
    println!("Means are geometric, over the rows that both finish; their number is in brackets.");
    println!("A loss is a row that the peer finishes sooner, or that only the peer finishes.\n");
    print_header(&[
        "set",
        "finished",
        "losses",
        "mean ratio",
        "where the peer takes 0.1 s or more",
        "rows without a reference answer, finished",
        "longest time",
        "most MB",
    ]);
    sets().for_each(|set| summarise(set[0].row.set, set));
    if sets().count() > 1 {
        summarise("all", &lines);
    }
    faults
}

fn summarise(set: &str, lines: &[Line]) {
    let done = || lines.iter().filter_map(|line| line.ours.done());
    let is_loss =
        |line: &&Line| line.peer_seconds.is_some() && line.ratio().is_none_or(|ratio| ratio < 1.0);
    let is_substantial = |line: &&Line| line.peer_seconds >= Some(SUBSTANTIAL_SECONDS);
    let open = || lines.iter().filter(|line| line.row.numbers.is_none());
    print_row(&[
        set.to_owned(),
        format!("{} of {}", done().count(), lines.len()),
        lines.iter().filter(is_loss).count().to_string(),
        mean(lines.iter().filter_map(Line::ratio)),
        mean(lines.iter().filter(is_substantial).filter_map(Line::ratio)),
        format!("{} of {}", open().filter_map(|line| line.ours.done()).count(), open().count()),
        figure(done().map(|done| done.seconds).fold(0.0, f64::max)),
        format!("{:.0}", done().map(|done| done.megabytes).fold(0.0, f64::max)),
    ]);
}

impl Line {
    fn ratio(&self) -> Option<f64> {
        Some(self.peer_seconds? / self.ours.done()?.seconds)
    }
}

fn compare(row: Row, runs_peers: bool, limits: Limits, faults: &mut Vec<String>) -> Line {
    let ours = row.ours(limits);
    let (system, script) = row.script();
    let peer = (runs_peers && system.is_installed()).then(|| system.run(&script, limits));
    let mut expected = row.numbers.as_ref();
    for (who, outcome) in
        [("bsato", &ours)].into_iter().chain(peer.iter().map(|p| (row.routine, p)))
    {
        eprintln!("{}: {who}: {}", row.name, outcome.time());
        match outcome {
            // A peer does not tell the least order, or factorise its ideal.
            Outcome::Done(done)
                if done.roots.is_empty()
                    && who != "bsato"
                    && ["powers", "tuples"].contains(&row.set) => {}
            Outcome::Done(done) if **expected.get_or_insert(&done.roots) != done.roots => {
                faults.push(format!("{}: {who} gives another answer", row.name))
            }
            Outcome::Done(_) | Outcome::Stopped => {}
            _ => faults.push(format!("{}: {who} failed", row.name)),
        }
    }
    let peer_seconds = match &peer {
        Some(outcome) => outcome.done().map(|done| done.seconds),
        // Singular's recorded times are in hundredths, and 0 gives no ratio.
        None => row.recorded_seconds.map(|seconds| seconds.max(0.005)),
    };
    Line { row, ours, peer_seconds, is_recorded: peer.is_none() }
}

impl Row {
    fn ours(&self, limits: Limits) -> Outcome {
        let power = format!("--power={}", self.number);
        let words = match self.set {
            "powers" => vec!["ann", &power],
            "ideals" => vec!["global", "--ideal"],
            "tuples" => vec!["tuple"],
            command => vec![command],
        };
        let read = |output: &str| {
            let json: Value = serde_json::from_str(output).ok()?;
            let entry = |own: &Value| {
                let value = own["value"].as_str().or(own["root"].as_str());
                let times = own["multiplicity"].as_u64();
                format!("{}:{}", value.unwrap_or("?"), times.unwrap_or(1))
            };
            let numbers = match self.set {
                "spectrum" => roots(json["spectrum"].as_array()?.iter().map(entry)),
                "multiplier" => roots(json["jumps"].as_array()?.iter().map(entry)),
                "ideals" => roots(json["roots"].as_array()?.iter().map(entry)),
                "tuples" => {
                    let generators = json["generators"].as_array()?.iter();
                    on_the_diagonal(&generators.filter_map(Value::as_str).collect::<String>())
                }
                _ => roots([json["least_order"].to_string()]),
            };
            Some((json["seconds"].as_f64()?, numbers?))
        };
        measure(&mut command(&words, self.f, Threads::One, limits), limits, read)
    }

    /// Singular's `spectrum` is timed alone, though bsato finds the monodromy and τ as well.
    fn script(&self) -> (System, String) {
        let names = read_list(self.f).expect("the table is well formed").names;
        let (variables, Self { f, number, .. }) = (names.variables().join(","), self);
        let (kind, f) = (if f.contains(';') { "ideal" } else { "poly" }, f.replace(';', ","));
        let singular = |library: &str, order: &str, call: &str, after: &str| {
            let script = format!(
                r#"LIB "{library}.lib";
ring R = 0,({variables}),{order};
{kind} F = {f};
int T = rtimer; def B = {call}; T = rtimer-T;
{after}
if (typeof(B) == "list" || typeof(B) == "ring") {{ print("seconds "+string(T)+"e-6"); }}
quit;
"#
            );
            (System::Singular, script)
        };
        match self.routine {
            "gmssing spectrum" => singular(
                "gmssing",
                "ds",
                "spectrum(F)",
                r#"for (int I = 1; I <= ncols(B[1]); I++) { print("root "+string(B[1][I])+":"+string(B[2][I])); }"#,
            ),
            "Singular annfspecial" => {
                singular("dmod", "dp", &format!("annfspecial(F,number({number}))"), "")
            }
            "Singular annfs" => singular("dmod", "dp", "annfs(F)", ""),
            "Singular bfctVarAnn" => singular(
                "dmodvar",
                "dp",
                "bfctVarAnn(F)",
                &format!(
                    r#"for (int I = 1; I <= ncols(B[1]); I++) {{ print("root "+string(B[1][I]+1-{number})+":"+string(B[2][I])); }}"#
                ),
            ),
            "Singular BernsteinSatoIdeal" => {
                singular("dmodideal", "dp", "BernsteinSatoIdeal(F)", "")
            }
            "M2 generalB" => (
                System::Macaulay2,
                format!(
                    r#"needsPackage "Dmodules"
R = QQ[{variables}];
T = elapsedTiming generalB({{{f}}}, 1_R);
S = first gens ring T#1;
scan(toList factor T#1, P -> if first degree P#0 == 1 then print("root "
  | toString(-coefficient(1_(ring S), P#0) / coefficient(S, P#0)) | ":" | toString P#1));
print("seconds " | toString T#0);
"#
                ),
            ),
            "Asir ann_fa" => (
                System::Asir("nn_ndbf.rr"),
                format!(
                    r#"load("nn_ndbf.rr")$
def timed(F) {{
  T = dcurrenttime(); ndbf.ann_fa(F,{number}); T = dcurrenttime()-T;
  print(""); print("seconds "+rtostr(T));
}}
timed({f})$
quit$
"#
                ),
            ),
            "M2 jumpingCoefficients" => (
                System::Macaulay2,
                format!(
                    r#"needsPackage "Dmodules"
R = QQ[{variables}]; F = {f};
T = elapsedTiming jumpingCoefficients(ideal F, 0, 1001/1000);
scan(T#1#0, jump -> print("root " | toString jump));
print("seconds " | toString T#0);
"#
                ),
            ),
            other => panic!("no script for {other}"),
        }
    }
}

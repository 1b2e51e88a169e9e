//! The inputs, their known answers and the peers' recorded times.

use std::collections::BTreeMap;

use bsato::Rational;

/// Each root with its multiplicity.
pub type Roots = BTreeMap<Rational, u32>;

pub struct Row {
    pub set: &'static str,
    pub name: &'static str,
    pub f: &'static str,
    /// `None` asks for the global b-function.
    pub point: Option<&'static str>,
    pub roots: Option<Roots>,
    pub fastest: &'static str,
    pub fastest_seconds: Option<f64>,
    pub bf_local_seconds: Option<f64>,
}

/// Those of all three tables.
pub fn rows() -> Vec<Row> {
    let normal_form = |cells: Vec<&'static str>| Row {
        set: cells[0],
        name: cells[1],
        f: cells[2],
        point: Some(cells[3]),
        roots: roots(cells[4].split(' ').filter(|&root| root != "none")),
        fastest: cells[7],
        fastest_seconds: cells[8].parse().ok(),
        bf_local_seconds: cells[9].parse().ok(),
    };
    let unprepared = |cells: Vec<&'static str>| Row {
        set: cells[0],
        name: cells[1],
        f: cells[2],
        point: Some("origin"),
        roots: roots(cells[3].split(' ')),
        fastest: cells[5],
        fastest_seconds: cells[6].parse().ok(),
        bf_local_seconds: cells[6].parse().ok().filter(|_| cells[5] == "asir-local"),
    };
    let frontier = |cells: Vec<&'static str>| Row {
        set: "frontier",
        name: cells[0],
        f: cells[2],
        point: (cells[1] == "local").then_some("origin"),
        roots: roots(cells[3].split(' ')),
        fastest: "-",
        fastest_seconds: None,
        bf_local_seconds: None,
    };
    (cells(include_str!("../../tests/data/bfunctions.tsv")).map(normal_form))
        .chain(cells(include_str!("../../tests/data/unprepared.tsv")).map(unprepared))
        .chain(cells(include_str!("../../tests/data/frontier.tsv")).map(frontier))
        .collect()
}

/// Each line below a table's head.
pub fn cells(table: &'static str) -> impl Iterator<Item = Vec<&'static str>> {
    table
        .lines()
        .filter(|line| !line.starts_with('#'))
        .skip(1)
        .map(|line| line.split('\t').collect())
}

/// Reads entries such as `-1/2` and `-1:3`.
pub fn roots<T: AsRef<str>>(entries: impl IntoIterator<Item = T>) -> Option<Roots> {
    let mut roots = Roots::new();
    for entry in entries {
        let (root, multiplicity) = entry.as_ref().split_once(':').unwrap_or((entry.as_ref(), "1"));
        *roots.entry(root.trim().parse().ok()?).or_default() +=
            multiplicity.trim().parse::<u32>().ok()?;
    }
    Some(roots)
}

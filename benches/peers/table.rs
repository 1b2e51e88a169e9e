//! The inputs, their known answers and the peers' recorded times.

use std::collections::BTreeMap;

use bsato::Rational;

/// Each root with its multiplicity.
pub type Roots = BTreeMap<Rational, u32>;

pub struct Row {
    pub set: &'static str,
    pub name: &'static str,
    pub f: &'static str,
    pub point: &'static str,
    pub roots: Option<Roots>,
    pub fastest: &'static str,
    pub fastest_seconds: Option<f64>,
    pub bf_local_seconds: Option<f64>,
}

pub fn rows() -> Vec<Row> {
    let lines = include_str!("../../tests/data/bfunctions.tsv").lines();
    let row = |line: &'static str| {
        let cells: Vec<_> = line.split('\t').collect();
        Row {
            set: cells[0],
            name: cells[1],
            f: cells[2],
            point: cells[3],
            roots: roots(cells[4].split(' ').filter(|&root| root != "none")),
            fastest: cells[7],
            fastest_seconds: cells[8].parse().ok(),
            bf_local_seconds: cells[9].parse().ok(),
        }
    };
    lines.filter(|line| !line.starts_with('#')).skip(1).map(row).collect()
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

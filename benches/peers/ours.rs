//! Running bsato, as a process like the peers.

use std::fmt;
use std::process::Command;

use clap::ValueEnum;
use serde_json::Value;

use crate::measure::{Limits, Outcome, measure};
use crate::table::{self, Roots};

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Method {
    Auto,
    Oaku,
    /// The paper's, with GB-a
    GbA,
    /// The paper's, with GB-b
    GbB,
    Lattice,
    /// The paper's as printed, with GB-a
    PrintedA,
    /// The paper's as printed, with GB-b
    PrintedB,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Threads {
    One,
    All,
}

impl Method {
    pub fn run(self, f: &str, point: Option<&str>, threads: Threads, limits: Limits) -> Outcome {
        let question = point.map_or(vec!["global"], |point| vec!["local", "--at", point]);
        let words = [&question[..], &self.flags()].concat();
        measure(&mut command(&words, f, threads, limits), limits, read)
    }

    fn flags(self) -> [&'static str; 2] {
        match self {
            Self::Auto => ["--method", "auto"],
            Self::Oaku => ["--method", "oaku"],
            Self::GbA => ["--gb", "a"],
            Self::GbB => ["--gb", "b"],
            Self::Lattice => ["--method", "lattice"],
            Self::PrintedA => ["--gb=a", "--as-printed"],
            Self::PrintedB => ["--gb=b", "--as-printed"],
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "`{}`", self.flags().join(" "))
    }
}

/// `words` are a command with its own flags.
pub fn command(words: &[&str], f: &str, threads: Threads, limits: Limits) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_bsato"));
    command.args(words).args(["--format", "json", "--max-memory", "2G"]);
    command.args(["--timeout", &limits.seconds.to_string()]);
    if threads == Threads::One {
        command.args(["--threads", "1"]);
    }
    command.args(["--", f]);
    command
}

fn read(output: &str) -> Option<(f64, Roots)> {
    let json: Value = serde_json::from_str(output).ok()?;
    let entry =
        |root: &Value| format!("{}:{}", root["root"].as_str().unwrap_or("?"), root["multiplicity"]);
    Some((json["seconds"].as_f64()?, table::roots(json["roots"].as_array()?.iter().map(entry))?))
}

//! The command line's contract, tested on the real binary.

mod batch;
mod commands;
mod docs;
mod findings;
mod ideals;
mod latex;
mod limits;
mod parameters;
mod points;
mod powers;
mod sessions;
mod sweep;
mod systems;

use std::time::Duration;

use assert_cmd::Command;
use serde_json::Value;

const BINARY: &str = env!("CARGO_BIN_EXE_bsato");
/// A division that fills the memory and never ends, however fast the engine becomes.
const ENDLESS_DIVISION: [&str; 8] =
    ["divide", "1", "--by", "1+x+y+z+w+u+v", "--kind", "series", "--precision", "100000"];
/// A b-function far out of any method's reach.
const HOPELESS: &str = "x*y*z*w*(x^7+y^9+z^8+w^11+x^2*y^2*z^2*w+x*y^3*w^4)*(x+y^2+z^3+w^4+x*y*z)";

fn bsato(arguments: &[&str]) -> Command {
    let mut command = Command::new(BINARY);
    command.args(arguments).timeout(Duration::from_secs(120));
    command
}

#[track_caller]
fn stdout(arguments: &[&str]) -> String {
    String::from_utf8(bsato(arguments).assert().success().get_output().stdout.clone()).unwrap()
}

#[track_caller]
fn json(arguments: &[&str]) -> Value {
    serde_json::from_str(&stdout(&[arguments, &["--format", "json"]].concat())).unwrap()
}

/// What a command that fails with this status, and prints no result, says.
#[track_caller]
fn complaint(arguments: &[&str], status: i32) -> String {
    let assert = bsato(arguments).assert().code(status).stdout("");
    String::from_utf8(assert.get_output().stderr.clone()).unwrap()
}

//! Reading the arguments and standard input.

use std::ffi::OsString;
use std::io::{self, IsTerminal};

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{CommandFactory, Parser};

use super::arguments::Arguments;
use super::failure::{Failure, Result, Status};
use super::streams;
use crate::session;

pub fn arguments() -> Result<Arguments> {
    let words: Vec<_> = std::env::args_os().collect();
    if let Some(command) = words.get(1).and_then(|word| misspelt_command(word.to_str()?)) {
        return Err(Failure::new(
            Status::BadInput,
            format!("no such command; did you mean `bsato {command}`?"),
        ));
    }
    Arguments::try_parse_from(words.into_iter().map(shield_minus)).map_err(|mut error| {
        if error.kind() == ErrorKind::UnknownArgument
            && let Some(word) = error.get(ContextKind::InvalidArg)
        {
            let tips = tip_for_stray(&word.to_string()).map(Into::into).into_iter().collect();
            error.insert(ContextKind::Suggested, ContextValue::StyledStrs(tips));
        }
        Failure::Usage(error)
    })
}

/// In place of clap's tip, which is on passing a flag as a value.
fn tip_for_stray(word: &str) -> Option<String> {
    let Some(flag) = word.strip_prefix("--") else {
        return Some("put a polynomial in quotes, as in 'x^2 + y^3'".into());
    };
    let program = Arguments::command();
    let owners: Vec<_> = (program.get_subcommands())
        .filter(|command| command.get_arguments().any(|known| known.get_long() == Some(flag)))
        .map(clap::Command::get_name)
        .collect();
    (!owners.is_empty())
        .then(|| format!("{word} goes after one of these commands: {}", owners.join(", ")))
}

/// There are no short flags but -h and -V, so any other word with one leading minus is a formula. A
/// space before it hides it from clap, which then still catches a misspelt long flag.
fn shield_minus(word: OsString) -> OsString {
    match word.to_str() {
        Some("-" | "-h" | "-help" | "-V") | None => word,
        Some(text) if text.starts_with('-') && !is_long_flag(text) => format!(" {text}").into(),
        Some(_) => word,
    }
}

/// Unlike a script that starts with a comment of Macaulay2's.
fn is_long_flag(word: &str) -> bool {
    word.starts_with("--")
        && !word.split('=').next().is_some_and(|name| name.contains(char::is_whitespace))
}

/// The workbench would otherwise open on `lcoal` as a polynomial.
fn misspelt_command(word: &str) -> Option<String> {
    let program = Arguments::command();
    let names = program.get_subcommands().map(clap::Command::get_name);
    let (distance, name) = names.map(|name| (strsim::osa_distance(word, name), name)).min()?;
    let is_word = word.len() > 3 && word.bytes().all(|c| c.is_ascii_alphabetic()) && word != "help";
    (is_word && (1..=2).contains(&distance)).then(|| name.to_owned())
}

/// The text of a formula: the argument, or standard input for `-`.
pub fn formula(argument: &str) -> io::Result<String> {
    if argument != "-" {
        return Ok(argument.trim().to_owned());
    }
    Ok(decoded(&standard_input()?).trim().to_owned())
}

/// The text of a file, with a note if its encoding had to be guessed.
pub fn decoded(bytes: &[u8]) -> String {
    session::decode_text(bytes).unwrap_or_else(|_| {
        streams::note("the input is not UTF-8, so it is read as Windows-1252");
        session::decode_lossily(bytes)
    })
}

pub fn standard_input() -> io::Result<Vec<u8>> {
    if io::stdin().is_terminal() {
        streams::note("reading standard input; end it with Ctrl-D");
    }
    session::read_all(io::stdin())
}

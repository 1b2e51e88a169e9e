//! Commands that are ready to be pasted into a shell.

use crate::notation::visible;
use crate::question::SeveralGiven;

/// A longer text is left to standard input.
const LONGEST_TEXT: usize = 2_000;

/// With those of the flags that have a value.
pub fn command(name: &str, f: &str, flags: &[(&str, Option<&str>)]) -> String {
    let f = if f.len() > LONGEST_TEXT { "-".to_owned() } else { quoted(f) };
    let flags =
        flags.iter().filter_map(|(flag, value)| Some(format!(" {flag} {}", quoted((*value)?))));
    visible(&format!("bsato {name} {f}{}", flags.collect::<String>()))
}

/// The ways to say what a list means. `own` is a command that was given and takes a list, with the flag
/// for that.
pub fn meanings(list: &SeveralGiven, own: Option<(&str, &str)>, at: Option<&str>) -> Vec<String> {
    let line = |name: &str| {
        command(name, &list.text, &[("--vars", list.variables.as_deref()), ("--at", at)])
    };
    let own = own
        .map(|(name, flag)| ["for this command:".to_owned(), format!("  {} --{flag}", line(name))]);
    let usual = [
        "for the b-function of the ideal that they generate:".to_owned(),
        format!("  {} --ideal", line("local")),
        "for the Bernstein-Sato ideal of the tuple:".to_owned(),
        format!("  {}", line("tuple")),
    ];
    usual.into_iter().chain(own.into_iter().flatten()).collect()
}

fn quoted(text: &str) -> String {
    format!("'{}'", text.trim().replace('\'', r"'\''"))
}

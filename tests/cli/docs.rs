//! Runs the `console` blocks of the README and of docs/.
//!
//! A line after `$ ` is a command, and the lines up to the next one are all that it prints. `...`
//! stands for any text in a line, and alone on a line for any lines. `$ cat FILE` creates a file
//! that does not exist yet.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use assert_cmd::Command;

use crate::BINARY;

#[test]
fn the_commands_in_the_manual_print_what_it_shows() {
    let mut count = 0;
    for page in files_in("docs").into_iter().chain(files_in(".")) {
        if page.extension().is_none_or(|extension| extension != "md") {
            continue;
        }
        let folder = tempfile::tempdir().unwrap();
        fs::create_dir(folder.path().join("sessions")).unwrap();
        for session in files_in("sessions") {
            fs::copy(&session, folder.path().join(&session)).unwrap();
        }
        let text = fs::read_to_string(&page).unwrap();
        let blocks = text.split("```console").skip(1).filter_map(|rest| rest.split("```").next());
        for example in blocks.flat_map(|block| block.split("\n$ ").skip(1)) {
            let (command, shown) = example.split_once('\n').unwrap_or((example, ""));
            let printed = run(command, shown, folder.path());
            let [shown, lines] =
                [shown, &printed].map(|text| text.trim_end().lines().collect::<Vec<_>>());
            assert!(fits(&shown, &lines), "{}: $ {command}\n{printed}", page.display());
            count += 1;
        }
    }
    assert!(count >= 10);
}

fn files_in(folder: &str) -> Vec<PathBuf> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect()
}

fn run(command: &str, shown: &str, folder: &Path) -> String {
    if let Some(file) = command.strip_prefix("cat ").map(|name| folder.join(name)) {
        if !file.exists() {
            fs::write(&file, shown).unwrap();
        }
        return fs::read_to_string(file).unwrap();
    }
    assert!(
        command.starts_with("bsato ") || command.contains("| bsato "),
        "`{command}` belongs in an sh block"
    );
    let path = format!("{}:/usr/bin:/bin", Path::new(BINARY).parent().unwrap().display());
    let mut shell = Command::new("/bin/sh");
    shell.args(["-c", &format!("exec 2>&1; {command}")]).env("PATH", path).current_dir(folder);
    String::from_utf8(shell.timeout(Duration::from_secs(120)).output().unwrap().stdout).unwrap()
}

fn fits(shown: &[&str], lines: &[&str]) -> bool {
    match (shown, lines) {
        ([any, rest @ ..], _) if any.trim() == "..." => {
            (0..=lines.len()).any(|skip| fits(rest, &lines[skip..]))
        }
        ([pattern, rest @ ..], [line, others @ ..]) => {
            line_fits(pattern, line) && fits(rest, others)
        }
        _ => shown.is_empty() && lines.is_empty(),
    }
}

fn line_fits(pattern: &str, line: &str) -> bool {
    let Some((head, tail)) = pattern.split_once("...") else { return pattern == line };
    let Some(rest) = line.strip_prefix(head) else { return false };
    (0..=rest.len()).filter_map(|skip| rest.get(skip..)).any(|rest| line_fits(tail, rest))
}

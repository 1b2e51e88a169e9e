use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

use serde_json::Value;

use crate::{BINARY, HOPELESS, bsato, complaint};

/// Moved to its point, this has 90,000 terms of 1,500 digits.
const HUGE: &str = "x^4499*y^19*z^2+z^3 @ 2,2,0";

#[track_caller]
fn batch(input: impl Into<Vec<u8>>, flags: &[&str], status: i32) -> Vec<Value> {
    let assert = bsato(&["batch", "-"]).args(flags).write_stdin(input).assert().code(status);
    parsed(&assert.get_output().stdout)
}

fn parsed(output: &[u8]) -> Vec<Value> {
    String::from_utf8_lossy(output)
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

#[test]
fn lines_come_in_order_past_bad_and_stopped_ones() {
    let input =
        format!("# a family\n{HOPELESS}\n\nx^2+\nx^2+y^3 @ x=1,y=-1 # smooth\nx^2 @ z=1\nx^2\n");
    let lines = batch(input, &["--timeout", "1", "--jobs", "3"], 2);
    assert_eq!(
        lines.iter().map(|line| line["line"].as_u64().unwrap()).collect::<Vec<_>>(),
        [2, 4, 5, 6, 7]
    );
    assert!(lines[0]["error"].as_str().unwrap().contains("time limit") && lines[0]["status"] == 3);
    assert!(lines[1]["error"].as_str().unwrap().contains("column 5"));
    assert_eq!(lines[2]["b"], "(s+1)");
    assert!(lines[3]["error"].as_str().unwrap().contains("no variable z"));
    assert_eq!(lines[4]["degree"], 2);
}

#[test]
fn a_long_family_keeps_its_order() {
    let input: String = (1..=200).rev().map(|k| format!("x^{k}\n")).collect();
    let lines = batch(input, &["--jobs", "8"], 0);
    assert!(lines.iter().map(|line| line["degree"].as_u64().unwrap()).eq((1..=200).rev()));
}

#[test]
fn files_are_read_as_windows_saves_them() {
    let text = "\u{feff}# café\r\nx² + y³\r\n\r\nx";
    let wide = text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    for input in [text.into(), wide, b"# caf\xe9\r\nx^2+y^3\r\n\r\nx".to_vec()] {
        let lines = batch(input, &[], 0);
        assert!(lines.len() == 2 && lines[0]["f"] == "x^2+y^3" && lines[1]["line"] == 4);
    }
    let western = &batch(*b"Caf\xe9;x\xb2 \x96 y\xb3\r\n", &[], 0)[0];
    assert_eq!([&western["name"], &western["f"]], ["Café", "x^2-y^3"]);
}

#[test]
fn a_line_that_fills_the_memory_does_not_fail_the_others() {
    let input = format!("{HUGE}\n{}", "x^4+y^5+x*y^4\n".repeat(20));
    let lines = batch(input, &["--method", "oaku", "--jobs", "2", "--max-memory", "60M"], 3);
    assert!(lines[0]["error"].as_str().unwrap().contains("memory limit"));
    assert!(lines[1..].iter().all(|line| line["degree"] == 13));
}

#[test]
fn a_missing_file_is_an_io_failure() {
    assert!(complaint(&["batch", "no-such-file.txt"], 1).contains("no-such-file.txt"));
}

#[test]
fn json_holds_no_character_that_steers_a_terminal() {
    let input = "x\u{9b}2J\u{7f}\u{202e}y";
    let output = bsato(&["batch", "-"]).write_stdin(input).output().unwrap().stdout;
    assert!(output.trim_ascii_end().iter().all(|byte| (b' '..=b'~').contains(byte)));
    assert_eq!(serde_json::from_slice::<Value>(&output).unwrap()["input"], input);
}

#[test]
fn a_script_for_asir_ends_once() {
    let mut command = bsato(&["batch", "-", "--format", "asir"]);
    let script = command.write_stdin("x^2\nx^3\n").output().unwrap().stdout;
    let script = String::from_utf8(script).unwrap();
    assert!(script.ends_with("\nend$\n") && script.matches("end$").count() == 1, "{script}");
}

#[test]
fn lists_and_tables_are_read_as_their_file_says() {
    let file = include_str!("../data/tables.txt").replace('⇥', "\t");
    for case in file.split("\n===").skip(1) {
        let (flags, case) = case.split_once('\n').unwrap();
        let (input, expected) = case.split_once("\n---\n").unwrap();
        let mut command = bsato(&["batch", "-"]);
        let output = command.args(flags.split_whitespace()).write_stdin(input).output().unwrap();
        let (lines, said) = (parsed(&output.stdout), String::from_utf8_lossy(&output.stderr));
        let has_failed = expected.contains("error: ") || expected.contains("refuse: ");
        assert_eq!(output.status.code(), Some(if has_failed { 2 } else { 0 }), "{input}\n{said}");
        if let Some(cause) = expected.strip_prefix("refuse: ") {
            assert!(lines.is_empty() && said.contains(cause.trim()), "{input}\n{said}");
            continue;
        }
        assert_eq!(lines.len(), expected.lines().count(), "{input}\n{said}");
        for (line, expected) in lines.iter().zip(expected.lines()) {
            let expected: Vec<_> = expected.split('|').map(str::trim).collect();
            let text = |key: &str| line[key].as_str().unwrap_or_default();
            assert_eq!([&line["line"].to_string(), text("name")], expected[..2], "{input}");
            if let Some(cause) = expected[2].strip_prefix("error: ") {
                assert!(text("error").contains(cause), "{input}\n{line}");
                continue;
            }
            let point = line["point"].as_object().unwrap_or_else(|| panic!("{input}\n{line}"));
            let moved = point.iter().filter(|(_, value)| *value != "0");
            let moved: Vec<_> =
                moved.map(|(x, value)| format!("{x}={}", value.as_str().unwrap())).collect();
            assert_eq!([text("f"), &moved.join(",")], expected[2..], "{input}");
        }
    }
}

#[test]
fn every_format_carries_the_name() {
    for (format, start) in [
        ("text", "name: A_2 */\nf = "),
        ("csv", "line,name,f,point,b,degree,lct,milnor_number,proved,seconds,error\n2,A_2 */,"),
        ("singular", "// name: A_2 */\nring "),
        ("m2", "-- name: A_2 */\npolyRing "),
        ("asir", "/* name: A_2 * / */\nV "),
    ] {
        let mut command = bsato(&["batch", "-", "--format", format]);
        let output = command.write_stdin("name,f\nA_2 */,x^2+y^3\n").output().unwrap().stdout;
        assert!(output.starts_with(start.as_bytes()), "{}", String::from_utf8_lossy(&output));
    }
}

#[test]
fn a_stopped_line_leaves_nothing_to_fail_those_after_it() {
    let input = "x^100000\n".repeat(3) + &"x^2+y^3\n".repeat(30);
    let flags = ["--operator", "--threads", "1", "--timeout", "2", "--max-memory", "100M"];
    let lines = batch(input, &flags, 3);
    assert!(lines[..3].iter().all(|line| line["status"] == 3));
    assert_eq!(lines.iter().filter(|line| line["operator"].is_object()).count(), 30);
}

#[test]
fn lines_that_pass_the_memory_limit_together_are_tried_alone() {
    // Each has over 10 MB of digits once it is moved, and is then seen to be off the hypersurface.
    let lines = batch("x^4000*y^3+1 @ 2,2\n".repeat(8), &["--jobs", "8", "--max-memory", "60M"], 0);
    assert_eq!(lines.iter().filter(|line| line["b"] == "1").count(), 8);
}

#[test]
#[cfg(target_os = "linux")]
fn a_limit_on_addresses_stops_only_the_line_that_passes_it() {
    let input = format!("{HUGE}\n{}", "x^2+y^3\n".repeat(40));
    for memory in ["", "--max-memory 8G"] {
        let script =
            format!("ulimit -v 262144; exec \"$0\" batch - --threads 4 --method oaku {memory}");
        let mut shell = assert_cmd::Command::new("/bin/sh");
        shell.args(["-c", &script, BINARY]).timeout(Duration::from_secs(120));
        let lines = parsed(&shell.write_stdin(&*input).assert().code(3).get_output().stdout);
        assert!(lines[0]["error"].as_str().unwrap().contains("too large"), "{}", lines[0]);
        assert_eq!(lines.iter().filter(|line| line["degree"] == 3).count(), 40);
    }
}

#[test]
fn no_work_outlives_a_batch_that_is_killed() {
    let mut command = Command::new(BINARY);
    command.args(["batch", "-", "--jobs", "2", "--timeout", "120"]);
    let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = piped.spawn().unwrap();
    write!(child.stdin.take().unwrap(), "x^2\n{HOPELESS}\n{HOPELESS}\n").unwrap();
    BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
    child.kill().and_then(|()| child.wait()).unwrap();

    // The workers share standard error, so it ends with the last of them.
    let (mut errors, (sender, ended)) = (child.stderr.take().unwrap(), mpsc::channel());
    std::thread::spawn(move || sender.send(errors.read_to_end(&mut Vec::new()).is_ok()));
    assert_eq!(ended.recv_timeout(Duration::from_secs(60)), Ok(true));
}

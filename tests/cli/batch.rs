use serde_json::Value;

use crate::{HOPELESS, bsato, complaint};

#[track_caller]
fn batch(input: impl Into<Vec<u8>>, flags: &[&str], status: i32) -> Vec<Value> {
    let assert = bsato(&["batch", "-"]).args(flags).write_stdin(input).assert().code(status);
    let output = String::from_utf8_lossy(&assert.get_output().stdout);
    output.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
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
    assert!(batch(*b"x\xb2\n", &[], 2)[0]["error"].as_str().unwrap().contains("UTF-8"));
}

#[test]
fn a_line_that_fills_the_memory_does_not_fail_the_others() {
    // Moved to its point, this has 90,000 terms of 1,500 digits.
    let huge = "x^4499*y^19*z^2+z^3 @ 2,2,0";
    let input = format!("{huge}\n{}", "x^4+y^5+x*y^4\n".repeat(20));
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

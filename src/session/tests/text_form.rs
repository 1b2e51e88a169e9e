use std::sync::Arc;

use fastrand::Rng;

use super::{full_run, session_of};
use crate::bfunction::Method;
use crate::question::DivisionKind;
use crate::session::encode::encode;
use crate::session::*;

fn damage(text: &str) -> (usize, usize, String) {
    match decode(text) {
        Err(FileError::Damaged { line, column, reason }) => (line, column, reason),
        other => panic!("{text} gave {other:?}"),
    }
}

#[test]
fn everything_in_a_session_comes_back() {
    let session = Session {
        runs: vec![Arc::new(full_run("s² + (t−1)³", "t=1")), Arc::new(full_run("x2+y3", ""))],
        divide: DivideInput {
            kind: DivisionKind::Mora,
            dividend: "\\partial_x (".into(),
            divisors: vec!["1+x".into(), String::new()],
            precision: "7".into(),
        },
        notes: "two \"lines\"# \\n\nand\r\na \u{1b}[2J\rbell\0".into(),
        playback: Playback { run: 0, step: Some(1) },
        draft: Some(Draft { f: "x^2+(".into(), point: "x=".into() }),
        comments: "// a \"remark\n".into(),
        ..Session::default()
    };
    let text = encode(&session).unwrap();
    let back = decode(&decode_text(text.as_bytes()).unwrap()).unwrap();
    assert_eq!(encode(&back).unwrap(), text);
    assert_eq!(
        (&back.notes, &back.divide, back.playback),
        (&session.notes, &session.divide, session.playback)
    );
    assert_eq!((&back.draft, &back.comments), (&session.draft, &session.comments));
    for (back, run) in back.runs.iter().zip(&session.runs) {
        let (stages, remarks) = (run.stages.clone(), run.remarks.clone());
        assert!(!back.checked && back.stages.len() == stages.len());
        assert_eq!(Run { stages, remarks, checked: true, ..Run::clone(back) }, **run);
    }
}

#[test]
fn a_typed_file_is_read_however_it_was_saved() {
    let text = "// a cusp\r\n(f: \"x² + y^3\", /* here */ point: \"y=-1\",)\r\n";
    let wide = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()
    };
    let marked = format!("\u{feff}{text}");
    for bytes in [
        text.into(),
        marked.clone().into(),
        text.replace("\r\n", "\r").into(),
        wide(&marked, u16::to_le_bytes),
        wide(&marked, u16::to_be_bytes),
        wide(text, u16::to_le_bytes),
    ] {
        let session = decode(&decode_text(&bytes).unwrap()).unwrap();
        let run = &session.runs[0];
        assert_eq!((run.typed.as_str(), run.point[1].to_string().as_str()), ("x² + y^3", "-1"));
    }
    assert!(matches!(
        decode_text(b"(\nf: \"x\xb2\")"),
        Err(FileError::Damaged { line: 2, column: 6, .. })
    ));
}

#[test]
fn comments_move_to_the_head_and_strings_are_not_taken_for_them() {
    let typed = r###"// one "é
        (notes: r#"a " // no"#, /* two /* deep */ */ f: "x^2", // three
         divide: (p: "\" /* no */ \\")) // four"###;
    let saved = encode(&decode(typed).unwrap()).unwrap();
    assert!(saved.starts_with("// one \"é\n/* two /* deep */ */\n// three\n// four\n("), "{saved}");
    assert_eq!(encode(&decode(&saved).unwrap()).unwrap(), saved);
}

#[test]
fn the_method_is_open_unless_it_is_named_or_a_setting_selects_it() {
    for (settings, method, is_open) in [
        ("()", Method::Auto, true),
        (r#"(method: "auto", gb: "a")"#, Method::Auto, false),
        (r#"(gb: "a")"#, Method::Nakayama, false),
        (r#"(weights: "x=2")"#, Method::Nakayama, false),
    ] {
        let typed = decode(&format!(r#"(f: "x*y", settings: {settings})"#)).unwrap();
        let run = &decode(&encode(&typed).unwrap()).unwrap().runs[0];
        assert_eq!((run.options.method, run.is_method_open), (method, is_open), "{settings}");
    }
}

#[test]
fn damage_is_named_with_its_place() {
    assert_eq!(damage("(\n  f: \"x^2+(y\",\n)").0, 2);
    assert_eq!(damage("(\n  f: \"x^2+(y\",\n)").1, 11);
    assert_eq!(damage("(\n  f: \"x\"\n  notes: \"\")").0, 3);
    assert!(damage("(f: \"x\", piont: \"x=1\")").2.contains("piont"));
    assert!(damage("(f: \"x\", settings: (gb: \"c\"))").2.contains("a, b"));
    assert!(damage("(point: \"x=1\", runs: [(f: \"x\")])").2.contains("beside an f"));
    assert!(damage("(runs: [(f: \"x\", result: (b: \"s^2+1\"))])").2.contains("linear factors"));
}

#[test]
fn a_command_of_latex_is_never_taken_for_an_escape() {
    let commands = r"\tau \nu \theta \rho \times \tfrac12 \nabla \right) \text{a} \tmp \alpha \xi \upsilon \, \{";
    for command in commands.split(' ') {
        for version in
            ["", "version: 1,"].into_iter().filter(|v| v.is_empty() || command != r"\tmp")
        {
            let (line, column, reason) = damage(&format!("({version}\nf: \"x^2+{command}^3\")"));
            assert!((line, column) == (2, 9) && reason.contains("r\"…\""), "{command}: {reason}");
        }
    }
    for field in [r#"point: "\nu=1""#, r#"notes: "on \tau""#, r#"divide: (by: ["\rho"])"#] {
        assert!(damage(&format!(r#"(f: "x", {field})"#)).2.contains("r\"…\""), "{field}");
    }
    let variables = |text| decode(text).unwrap().runs[0].names.variables().join(" ");
    assert_eq!(variables(r#"(f: r"x^2+\tau^3")"#), variables(r#"(f: "x^2+\\tau^3")"#));
    assert_eq!(variables(r#"(f: r"x^2+\tau^3")"#).split(' ').count(), 2);
    assert_eq!(variables(r#"(f: "x^2+\ny^3+\t z", notes: "one\ntwo\nnext") // \tau"#), "x y z");
}

#[test]
fn saved_control_characters_come_back_whatever_follows_them() {
    for notes in ["\tau", "a\tb\nu", "\u{7}\ne.g. \\nu\rho"] {
        assert_eq!(decode(&encode(&super::with_notes(notes)).unwrap()).unwrap().notes, notes);
    }
    // As the first release wrote it.
    assert_eq!(decode(r#"(version: 1, notes: "a\tb\nu")"#).unwrap().notes, "a\tb\nu");
}

#[test]
fn smart_quotes_are_named() {
    for (text, column) in [
        ("(f: “x^2”)", 5),
        (r"(f: „\frac12 x“)", 5),
        ("(f: \"x^2”)", 9),
        ("(f: \"x^2”, point: \"x=1\")", 9),
        ("(f: \"x^2”, point: “x=1\")", 9),
    ] {
        let (_, found, reason) = damage(text);
        assert!(found == column && reason.contains("smart quote"), "{text}: {found}, {reason}");
    }
    assert!(damage("(f: 'x^2')").2.contains("double quotes"));
    assert!(damage("(f:\u{a0}\"x\")").2.contains("U+00A0"));
    assert!(damage("\u{1b}[32m(f: \"x\")").2.contains("colour code"));
    assert_eq!(decode("(f: \"x\", notes: \"a “cusp”, or so\")").unwrap().notes, "a “cusp”, or so");
    assert!(damage("(notes: \"a “cusp”, or so\", piont: 1)").2.contains("piont"));
}

#[test]
fn a_fault_is_blamed_on_its_own_string() {
    for (text, place) in [
        ("(runs: [(f: \"x*y\", at: \"y=1\"),\n(f: \"x\", at: \"y=1\")])", (2, 15)),
        ("// \"x+\"\n(notes: \"x+\", draft: (f: \"x+\"),\nf: \"x+\")", (3, 7)),
        (
            "(runs: [(f: \"x\", basis: [\"dx\"], strata: [(b: \"1\",\nequations: [\"dx\"])])])",
            (2, 14),
        ),
        ("(runs: [(f: \"x\", global: \"1\")], f: \"x\", vars: [\"x\",\n\"1\"])", (2, 2)),
        ("(runs: [Run(f: \"x\"), Run(\nf: \"x\", global: Some(\n\"x\"))])", (3, 2)),
        ("(\nf: r#\"x+(\"#)", (2, 10)),
        ("(\nf: \"\\u{78}\\t +\\\\alpha+(y\")", (2, 23)),
        ("(runs: [(f: \"x\"),\n(point: \"x=1\")])", (2, 9)),
    ] {
        let (line, column, reason) = damage(text);
        assert_eq!((line, column), place, "{text}: {reason}");
    }
}

#[test]
fn a_newer_format_says_so_whatever_it_holds() {
    for text in ["(version: 3)", "(version: 3, runs: {1: Novel(x: [])}, more: 1)"] {
        assert!(matches!(decode(text), Err(FileError::Newer(3))), "{text}");
    }
}

#[test]
fn no_damage_makes_the_loader_panic() {
    let sound = encode(&session_of(full_run("x^2+y^3", ""))).unwrap().into_bytes();
    let mut rng = Rng::with_seed(4);
    for _ in 0..1500 {
        let mut bytes = sound.clone();
        for _ in 0..rng.usize(1..4) {
            let (start, from) = (rng.usize(..bytes.len()), rng.usize(..sound.len()));
            let copied = sound[from..].iter().take(rng.usize(..6)).copied();
            let noise = rng.bool().then(|| rng.u8(..));
            bytes.splice(start..bytes.len().min(start + rng.usize(..4)), copied.chain(noise));
        }
        match decode_text(&bytes).and_then(|text| decode(&text)) {
            Ok(session) => assert!(decode(&encode(&session).unwrap()).is_ok()),
            Err(error) => assert!(!error.to_string().contains(char::is_control)),
        }
    }
    for opening in ["(", "[", "(a:", "/*", "Some(", "(version:1,a:{"] {
        assert!(decode(&opening.repeat(50_000)).is_err());
    }
}

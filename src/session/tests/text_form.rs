use std::sync::Arc;

use fastrand::Rng;

use super::{full_run, session_of};
use crate::bfunction::Method;
use crate::session::decode::decode;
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

//! The shape that docs/architecture.md gives the sources: layers, and no circles of imports.

mod imports;

use std::collections::BTreeSet;

use imports::{Graph, Module};

/// Each may use those before it.
#[rustfmt::skip]
const LAYERS: [&str; 18] = [
    "control", "error", "algebra", "kernel", "division", "basis", "commutative", "dmodule", "lattice",
    "bfunction", "invariants", "tuple", "notation", "question", "session", "tui", "cli", "main",
];
/// Those in which no file may lead back to itself.
const FREE_OF_CIRCLES: [&str; 5] = ["notation", "question", "session", "tui", "cli"];

fn sources() -> Graph {
    imports::graph(&|path| std::fs::read_to_string(format!("src/{path}")).ok())
}

fn name(module: &Module) -> String {
    module.join("::")
}

fn uses_of_later_layers(graph: &Graph) -> Vec<String> {
    let rank = |module: &Module| {
        let layer = module.first()?;
        Some(LAYERS.iter().position(|known| known == layer).expect("a new layer belongs in LAYERS"))
    };
    let pairs = graph.iter().flat_map(|(user, all)| all.iter().map(move |used| (user, used)));
    let faults = pairs.filter(|(user, used)| rank(user).is_some() && rank(user) < rank(used));
    faults.map(|(user, used)| format!("{} uses {}", name(user), name(used))).collect()
}

/// A shortest way from the module back to itself.
fn circle(graph: &Graph, start: &Module) -> Option<String> {
    let (mut ways, mut seen) = (vec![(start, name(start))], BTreeSet::new());
    while !ways.is_empty() {
        for (end, way) in std::mem::take(&mut ways) {
            for next in graph[end].iter().filter(|&next| seen.insert(next)) {
                let way = format!("{way} -> {}", name(next));
                if next == start {
                    return Some(way);
                }
                ways.push((next, way));
            }
        }
    }
    None
}

#[test]
fn no_layer_uses_a_later_one() {
    let faults = uses_of_later_layers(&sources());
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn no_file_of_a_front_end_leads_back_to_itself() {
    let graph = sources();
    let is_bound =
        |module: &&Module| module.first().is_some_and(|layer| FREE_OF_CIRCLES.contains(&&**layer));
    let bound: Vec<_> = graph.keys().filter(is_bound).collect();
    let circles: Vec<_> = bound.iter().filter_map(|module| circle(&graph, module)).collect();
    assert!(bound.len() > 100 && circles.is_empty(), "{circles:#?}");
}

#[test]
fn widgets_know_no_component() {
    for (user, all) in sources().iter().filter(|(user, _)| name(user).starts_with("tui::widgets")) {
        for used in all.iter().map(name).filter(|used| used.starts_with("tui")) {
            let is_basic = ["tui::widgets", "tui::keys", "tui::background"]
                .iter()
                .any(|basic| used.starts_with(basic));
            assert!(is_basic, "{} uses {used}", name(user));
        }
    }
}

#[test]
fn faults_are_seen_through_reexports_and_in_bodies() {
    let files = [
        ("lib.rs", "mod session; mod tui;"),
        (
            "session.rs",
            "fn f() { crate::tui::draw() } #[cfg(test)] mod tests { use crate::tui::b; }",
        ),
        ("tui/mod.rs", "mod a; mod b; pub use a::{draw, A as Pane};"),
        ("tui/a.rs", "use super::{b}; fn draw() { println!(\"{}\", b::name()) }"),
        ("tui/b.rs", "use crate::tui::Pane; // crate::session::f"),
    ];
    let graph = imports::graph(&|path| {
        files.iter().find(|(name, _)| *name == path).map(|(_, text)| text.to_string())
    });
    assert_eq!(uses_of_later_layers(&graph), ["session uses tui::a"]);
    let start = vec!["tui".to_owned(), "a".to_owned()];
    assert_eq!(circle(&graph, &start).as_deref(), Some("tui::a -> tui::b -> tui::a"));
    assert_eq!(circle(&graph, &vec!["tui".to_owned()]), None);
}

//! All that is known of the row under the cursor.

use super::roots::{Compared, Roots};
use super::rows::{Found, Instance, Row, State};
use crate::error::{Error, Result};
use crate::notation::{Names, write_duration};
use crate::tui::widgets::{Document, Theme, Tone, Typesetter};
use crate::tui::workbench::b_function;

/// Further changes are only counted.
const MOST_CHANGES: usize = 60;

pub struct Page {
    pub text: Document,
    /// f and the point, for Enter.
    pub opens: Option<[String; 2]>,
}

pub fn write(theme: Theme, instance: Result<Instance>, row: &Row, reference: Option<&Row>) -> Page {
    let (mut text, usual) = (Document::new(theme), Names::new(Vec::new()));
    if let Ok(Instance { about: Some(words), .. }) | Err(Error::Invalid(words)) = &instance {
        text.say(Tone::Faint, words);
    }
    let instance = instance.ok();
    let typesetter =
        Typesetter::new(theme, instance.as_ref().map_or(&usual, |own| &own.names), None);
    let opens = instance.as_ref().map(Instance::texts);
    if let Some((instance, [_, point])) = instance.as_ref().zip(opens.as_ref()) {
        text.label(Tone::Strong, "f =").words(Tone::Plain, &typesetter.beginning(&instance.f));
        if !point.is_empty() {
            text.words(Tone::Faint, "at").words(Tone::Plain, point);
        }
    }
    match &row.state {
        State::Waiting => _ = text.say(Tone::Faint, "It waits for its turn."),
        State::Working => _ = text.say(Tone::Faint, "Computing…"),
        State::Missing(reason) => _ = text.say(Tone::Bad, &format!("✗ No answer: {reason}.")),
        State::Found(found) => {
            if let Some((row, other)) = reference.and_then(|row| Some((row, row.found()?))) {
                text.label(Tone::Faint, "against").words(Tone::Plain, &theme.fit(&row.label, 40));
                changes(text.join(Tone::Plain, ":"), &typesetter, &found.roots, &other.roots);
            }
            answer(&mut text, &typesetter, found);
        }
    }
    Page { text, opens }
}

fn answer(text: &mut Document, typesetter: &Typesetter, found: &Found) {
    let (tone, mark) = if found.proved { (Tone::Good, "") } else { (Tone::Marked, "unproved: ") };
    let b = found.roots.b_function();
    b_function(
        text.label(Tone::Strong, &format!("{mark}b({}) =", typesetter.s())),
        typesetter,
        tone,
        &b,
    );
    let lct = b.log_canonical_threshold().map(|lct| format!("complex lct {lct}"));
    let milnor_number = found.milnor_number.map(|mu| format!("Milnor number {mu}"));
    let figures: Vec<_> =
        [lct, milnor_number, Some(write_duration(found.elapsed))].into_iter().flatten().collect();
    text.say(Tone::Faint, &figures.join(", "));
}

fn changes(text: &mut Document, typesetter: &Typesetter, roots: &Roots, reference: &Roots) {
    let (new, gone): (Vec<_>, Vec<_>) = (roots.against(reference))
        .filter(|root| root.own != root.other)
        .partition(|root| root.own > root.other);
    if new.is_empty() && gone.is_empty() {
        text.words(Tone::Plain, "the same roots");
    }
    for (word, changed) in
        [("new", new), ("gone", gone)].into_iter().filter(|own| !own.1.is_empty())
    {
        text.words(Tone::Faint, word);
        for Compared { depth, own, other } in changed.iter().take(MOST_CHANGES) {
            text.piece(Tone::Marked, &typesetter.printer.number(&depth.root()));
            if *own.max(other) > 1 {
                text.join(Tone::Faint, &format!(" (×{other} → ×{own})"));
            }
        }
        if changed.len() > MOST_CHANGES {
            text.words(Tone::Faint, &format!("and {} more", changed.len() - MOST_CHANGES));
        }
    }
}

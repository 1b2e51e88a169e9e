//! The panes of one strategy: the step, the queue of pairs, the basis and its staircase.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::narration::{Narrator, names};
use super::side::Side;
use crate::basis::printed::BasisStep;
use crate::bfunction::Strategy;
use crate::tui::desk::Desk;
use crate::tui::widgets::{
    Document, Screen, Staircase, Tone, Typesetter, bottom_edge, glossary, indented, row, top_edge,
};

/// A narrower side has no list of the basis.
const WIDE: u16 = 64;

pub fn draw(
    side: &Side,
    desk: &Desk,
    screen: &mut Screen,
    area: Rect,
    typesetter: &Typesetter,
    staircase: Staircase,
) {
    let (has_h, is_wide) = (side.strategy == Strategy::Lazard, area.width >= WIDE);
    let heights = [Fill(1), Length((area.height * 4 / 9).min(22))];
    let [upper, lower] = Layout::vertical(heights).areas(area);
    let title = match (has_h, is_wide) {
        (false, true) => "GB-a as printed: Buchberger with Mora's division",
        (true, true) => "GB-b as printed: Lazard's homogenisation",
        (false, false) => "GB-a as printed",
        (true, false) => "GB-b as printed",
    };
    let inside = screen.pane(upper, title, true);
    let (tone, growth) = growth(side, desk);
    screen.put(bottom_edge(upper), tone, &format!(" {growth} "));

    let (place, additions) = (side.place(), &side.recording.additions());
    let Some(step) = side.recording.step(place) else {
        return Document::of(desk.theme, Tone::Faint, "First, Ann f^s by Oaku's algorithm…")
            .draw(screen, inside);
    };
    let count = format!(" step {} of {} ", place + 1, side.recording.len());
    screen.put_right(indented(top_edge(upper), screen.width(title) + 2), Tone::Plain, &count);
    let narrator = Narrator { recording: &side.recording, additions, typesetter, has_h };
    let mut page = narrator.page(place, &step);
    if side.recording.is_full() && side.is_at_end() {
        page = Document::of(
            desk.theme,
            Tone::Marked,
            "The later steps are too many to keep. The counts below go on.",
        );
    }
    let note =
        Document::of(desk.theme, Tone::Faint, if has_h { glossary::H } else { glossary::ECART });
    let note_height = note.height(inside.width);
    let has_room = inside.height >= note_height + page.height(inside.width).min(7);
    let [text, foot] =
        Layout::vertical([Fill(1), Length(if has_room { note_height } else { 0 })]).areas(inside);
    page.draw(screen, text);
    note.draw(screen, foot);

    let widths = [Fill(1), Fill(is_wide.into()), Fill(if area.width >= 110 { 2 } else { 1 })];
    let [queue, basis, stairs] = Layout::horizontal(widths).areas(lower);
    draw_queue(screen, queue, &narrator, &step);
    if is_wide {
        draw_basis(screen, basis, &narrator, &step);
    }
    let elements = additions.iter().take(step.elements);
    let leads: &Vec<_> = &elements.filter_map(|step| Some(&step.result.as_ref()?.lead)).collect();
    let own = step.result.as_ref().map(|result| &result.lead);
    let inside =
        screen.pane(stairs, if is_wide { "Staircase of ● leads" } else { "Staircase" }, false);
    Staircase { leads, own, ..staircase }.draw(screen, stairs, inside, typesetter);
}

/// How far the whole computation has got.
fn growth(side: &Side, desk: &Desk) -> (Tone, String) {
    let effort = side.progress().effort.unwrap_or_default();
    let sizes =
        format!("{} pairs, {} elements, {}", effort.pairs, effort.elements, effort.excess());
    match side.outcome() {
        None => (Tone::Accent, format!("▸ {sizes}, {} terms", effort.terms)),
        Some(Ok(())) => (Tone::Faint, format!("✓ {sizes}")),
        Some(Err(error)) => (Tone::Bad, format!("✗ {}, at {sizes}", desk.explain(error))),
    }
}

fn draw_queue(screen: &mut Screen, frame: Rect, narrator: &Narrator, step: &BasisStep) {
    let inside = screen.pane(frame, &format!("Queue ({})", step.waiting), false);
    for (y, pair) in (0..inside.height).zip(&*step.queue) {
        let pieces =
            [(Tone::Strong, &*format!("{} ", names(pair))), (Tone::Plain, &narrator.lcm(pair))];
        screen.put_all(row(inside, y), &pieces);
    }
}

/// The newest elements that fit.
fn draw_basis(screen: &mut Screen, frame: Rect, narrator: &Narrator, step: &BasisStep) {
    let inside = screen.pane(frame, &format!("Basis ({})", step.elements), false);
    let elements = narrator.additions.iter().take(step.elements);
    for (y, element) in (0..).zip(elements.skip(step.elements.saturating_sub(inside.height.into())))
    {
        let Some(glimpse) = &element.result else { continue };
        let mut line = row(inside, y);
        if !narrator.has_h {
            line = screen.put_right(line, Tone::Faint, &format!(" écart {}", glimpse.ecart));
        }
        let lead = format!("[{}]", narrator.monomial(&glimpse.lead, glimpse.ecart));
        screen.put_all(
            line,
            &[(Tone::Strong, &format!("G{} ", element.elements)), (Tone::Marked, &lead)],
        );
    }
}

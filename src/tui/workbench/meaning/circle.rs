//! The eigenvalues of the monodromy on the unit circle.

use std::f64::consts::TAU;

use ratatui::layout::Rect;

use super::axis::mark;
use super::facts::{Facts, real};
use crate::algebra::Rational;
use crate::tui::widgets::{Screen, Tone, below, indented};

/// More than the largest circle has cells.
const MOST_MARKS: usize = 2_000;

/// The cells that it takes across, with its caption, where it has this many rows.
pub fn width(height: u16) -> u16 {
    (4 * radius(height) + 3).max(14)
}

/// In rows. A cell is half as wide as it is high.
fn radius(height: u16) -> u16 {
    (height.saturating_sub(2) / 2).min(7)
}

/// An eigenvalue shows the size of its largest block. Without a spectrum, those of the roots stand in.
pub fn draw(screen: &mut Screen, area: Rect, facts: &Facts, chosen: &Rational) {
    let radius = radius(area.height);
    if radius < 2 {
        return;
    }
    let disc = Rect { width: 4 * radius + 1, height: 2 * radius + 1, ..area }.intersection(area);
    // The cell of exp(−2πi·α), drawn towards the centre by `scale`.
    let cell = |alpha: f64, scale: f64| {
        let ((sine, cosine), r) = ((TAU * alpha).sin_cos(), f64::from(radius));
        [2.0 * r * (1.0 + scale * cosine), r * (1.0 + scale * sine)]
    };
    let put = |screen: &mut Screen, [x, y]: [f64; 2], tone, symbol| {
        screen.dot(disc, x.round() as u16, y.round() as u16, tone, symbol)
    };
    let rim: Vec<_> = (0..360).map(|k| cell(f64::from(k) / 360.0, 1.0)).collect();
    let hand: Vec<_> = (0..=60).map(|k| cell(real(chosen), f64::from(k) / 60.0)).collect();
    for (line, tone) in [(rim, Tone::Faint), (hand, Tone::Plain)] {
        if screen.theme.ascii {
            line.into_iter().for_each(|point| put(screen, point, tone, '∙'));
        } else {
            let [width, height] = [disc.width, disc.height].map(f64::from);
            let dots = line.iter().map(|[x, y]| [(x + 0.5) / width, 1.0 - (y + 0.5) / height]);
            screen.plot(disc, tone, dots);
        }
    }

    let spectrum = facts.spectrum.known();
    let mut marks: Vec<(u32, f64)> = match spectrum {
        Some(found) => some(&found.monodromy).map(|own| (own.size, real(&own.exponent))).collect(),
        None => some(facts.b.roots()).map(|root| (0, -real(&root.value))).collect(),
    };
    marks.sort_by_key(|mark| mark.0);
    let symbol = |size: u32| if size == 0 { '○' } else { mark(size.into()) };
    for (size, alpha) in marks {
        put(screen, cell(alpha, 1.0), Tone::Accent, symbol(size));
    }
    let own = match facts.blocks(chosen).last() {
        Some(largest) => symbol(largest.size),
        None if spectrum.is_some() => '×',
        None => '○',
    };
    put(screen, cell(real(chosen), 1.0), Tone::Selected, own);
    screen.put(indented(below(area, radius), disc.width + 1), Tone::Faint, "1");
    let caption = if spectrum.is_some() { "eigenvalues" } else { "from the roots" };
    let margin = disc.width.saturating_sub(screen.width(caption)) / 2;
    screen.put(indented(below(area, disc.height), margin), Tone::Faint, caption);
}

/// All of a short list, and members from all over a long one.
fn some<T>(list: &[T]) -> impl Iterator<Item = &T> {
    list.iter().step_by(list.len() / MOST_MARKS + 1)
}

//! The staircase of leading exponents, seen along two chosen variables.

use ratatui::layout::Rect;

use super::{Document, Hotspot, Lattice, Screen, Tone, Typesetter, bottom_edge, indented};
use crate::algebra::{Monomial, Variable};
use crate::tui::keys::Key;

/// How often each axis was changed from the variable that it would have by itself.
#[derive(Clone, Copy, Default)]
pub struct Axes([usize; 2]);

impl Axes {
    pub fn turn(&mut self, axis: usize) {
        self.0[axis] += 1;
    }

    /// Two distinct variables, by default the pair that shows the most corners.
    fn choose(self, dimension: usize, leads: &[&Monomial]) -> Option<[Variable; 2]> {
        let mut variables: Vec<Variable> = Variable::all(dimension).collect();
        let occurrences =
            |&variable: &Variable| leads.iter().filter(|lead| lead.exponent(variable) > 0).count();
        variables.sort_by_key(|variable| std::cmp::Reverse(occurrences(variable)));
        let across = variables.remove(self.0[0] % variables.len());
        Some([across, *variables.get(self.0[1].checked_rem(variables.len())?)?])
    }
}

#[derive(Clone, Copy)]
pub struct Staircase<'a> {
    pub axes: Axes,
    pub leads: &'a [&'a Monomial],
    /// The leading monomials that choose the axes and their length, so that these stand still while
    /// the staircase grows.
    pub extent: &'a [&'a Monomial],
    /// That of the operator on show.
    pub own: Option<&'a Monomial>,
}

impl Staircase<'_> {
    /// `area` is the inside of `frame`.
    pub fn draw(&self, screen: &mut Screen, frame: Rect, area: Rect, typesetter: &Typesetter) {
        let Self { leads, extent, own, .. } = *self;
        let Some(axes) = self.axes.choose(typesetter.order.weights().len(), extent) else {
            return;
        };
        let names = axes.map(|variable| typesetter.printer.generator(variable));
        let project = |monomial: &Monomial| axes.map(|variable| monomial.exponent(variable));
        // A leading monomial with other variables in it covers nothing in this plane.
        let lies_in_plane = |lead: &&&Monomial| {
            project(lead).iter().map(|&e| u64::from(e)).sum::<u64>() == lead.total_degree()
        };
        let corners: Vec<[u32; 2]> =
            leads.iter().filter(lies_in_plane).map(|lead| project(lead)).collect();
        let reach = [0, 1].map(|i| {
            extent.iter().copied().chain(own).map(|lead| project(lead)[i]).max().unwrap_or(0) + 1
        });

        let legend = if area.width >= 34 { 16 } else { 0 };
        let lattice =
            Lattice::draw(screen, Rect { width: area.width - legend, ..area }, reach, names);
        lattice.dot(screen, |_| true);
        corners.iter().for_each(|&corner| lattice.shade(screen, corner));
        leads.iter().for_each(|lead| lattice.mark(screen, project(lead), Tone::Plain, '○'));
        corners.iter().for_each(|&corner| lattice.mark(screen, corner, Tone::Accent, '●'));
        if let Some(lead) = own {
            lattice.mark(screen, project(lead), Tone::Marked, '■');
        }

        let mut key = Document::new(typesetter.theme);
        for (tone, symbol, meaning) in [
            (Tone::Marked, "■", "this operator"),
            (Tone::Accent, "●", "leading term"),
            (Tone::Plain, "○", "off the plane"),
            (Tone::Faint, "░", "reducible"),
            (Tone::Faint, "∙", "standard"),
        ] {
            key.label(tone, symbol).words(Tone::Faint, meaning);
        }
        key.draw(screen, indented(area, area.width - legend.saturating_sub(1)));
        if frame.width < 28 {
            return;
        }
        let mut edge = bottom_edge(frame);
        for (letter, way, name) in [('h', "across", names[0]), ('v', "up", names[1])] {
            let words = format!(" {way}: {name} ");
            let pieces = [(Tone::Accent, &*format!(" {letter}")), (Tone::Plain, &words)];
            edge = screen.button(edge, &pieces, Hotspot::Key(Key::Char(letter)));
        }
    }
}

//! The one axis that all rows share, and the line of roots of a row.

use num_integer::Integer;
use ratatui::layout::Rect;

use super::roots::Roots;
use crate::tui::keys::Way;
use crate::tui::widgets::{Screen, Tone, indented};

pub const LEGEND: &str = "● root  2 double  ■ new  ○ gone";

const CLOSEST: u32 = 16;
/// The labels are the multiples of one over the largest of these that leaves them room.
const DENOMINATORS: [u32; 12] = [1, 2, 4, 10, 20, 50, 100, 200, 1_000, 5_000, 20_000, 100_000];

/// The part of the axis that is on show.
#[derive(Clone, Copy, Default)]
pub struct Window {
    /// It shows 2 to the minus this of the whole.
    magnification: u32,
    /// How far its middle lies right of that of the whole, as a part of the whole.
    offset: f64,
}

/// Depths as columns. The roots rise to the right, so the depths fall.
pub struct Axis {
    left: f64,
    cell: f64,
    width: u16,
}

/// What a cell shows. Of several roots in one cell, the last of these is left standing.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Mark {
    Kept(usize),
    Gone,
    New,
}

impl Window {
    pub fn magnify(&mut self, way: Way) {
        self.magnification = way.moved(self.magnification as usize, 1, CLOSEST as usize + 1) as u32;
        self.shift(0.0);
    }

    pub fn pan(&mut self, way: Way) {
        self.shift(if way == Way::Forward { 0.25 } else { -0.25 });
    }

    pub fn is_magnified(&self) -> bool {
        self.magnification > 0
    }

    fn part(&self) -> f64 {
        0.5f64.powi(self.magnification as i32)
    }

    fn shift(&mut self, windows: f64) {
        let most = (1.0 - self.part()) / 2.0;
        self.offset = (self.offset + windows * self.part()).clamp(-most, most);
    }

    /// The whole has room for all the `roots`.
    pub fn axis<'a>(&self, roots: impl Iterator<Item = &'a Roots>, width: u16) -> Axis {
        let wider = |[a, b]: [f64; 2], [c, d]: [f64; 2]| [a.min(c), b.max(d)];
        let [least, greatest] = roots.filter_map(Roots::span).fold([0.75, 1.25], wider);
        let whole = (greatest - least) * 1.02;
        let (middle, shown) = ((least + greatest) / 2.0 - self.offset * whole, whole * self.part());
        Axis { left: middle + shown / 2.0, cell: shown / f64::from(width.max(1)), width }
    }
}

impl Axis {
    fn column(&self, depth: f64) -> Option<u16> {
        let column = (self.left - depth) / self.cell;
        (0.0..f64::from(self.width)).contains(&column).then_some(column as u16)
    }

    pub fn draw_labels(&self, screen: &mut Screen, area: Rect) {
        let has_room = |&d: &u32| 1.0 / f64::from(d) >= self.cell * f64::from(2 * d.ilog10() + 7);
        let denominator = DENOMINATORS.into_iter().rfind(has_room).unwrap_or(1);
        let (first, mut free) = ((self.left * f64::from(denominator)) as u32, 0);
        for numerator in (0..=first).rev().take(self.width.into()) {
            let Some(column) = self.column(f64::from(numerator) / f64::from(denominator)) else {
                continue;
            };
            let common = numerator.gcd(&denominator);
            let label = match (numerator / common, denominator / common) {
                (0, _) => "0".to_owned(),
                (top, 1) => format!("−{top}"),
                (top, bottom) => format!("−{top}/{bottom}"),
            };
            let width = screen.width(&label);
            let start = column.saturating_sub(width / 2);
            if start >= free && start + width <= self.width + 1 {
                screen.put(Rect { width, ..indented(area, start) }, Tone::Faint, &label);
                free = start + width + 1;
            }
        }
    }

    /// Marks what has changed since `reference`. Returns how many roots are new, and how many gone.
    pub fn draw_roots(
        &self,
        screen: &mut Screen,
        area: Rect,
        roots: &Roots,
        reference: &Roots,
    ) -> [usize; 2] {
        let (mut marks, mut new, mut gone) = (vec![None; self.width.into()], 0, 0);
        for root in roots.against(reference) {
            new += root.own.saturating_sub(root.other);
            gone += root.other.saturating_sub(root.own);
            let mark = match root.own {
                0 => Mark::Gone,
                own if own == root.other => Mark::Kept(own),
                _ => Mark::New,
            };
            if let Some(column) = self.column(root.depth.value()).map(usize::from) {
                marks[column] = marks[column].max(Some(mark));
            }
        }
        for (x, mark) in (0..).zip(marks) {
            let (tone, symbol) = match mark {
                None => (Tone::Faint, '─'),
                Some(Mark::Kept(1)) => (Tone::Accent, '●'),
                Some(Mark::Kept(many)) => {
                    (Tone::Accent, char::from_digit(many as u32, 10).unwrap_or('+'))
                }
                Some(Mark::Gone) => (Tone::Marked, '○'),
                Some(Mark::New) => (Tone::Marked, '■'),
            };
            screen.dot(area, x, 0, tone, symbol);
        }
        [new, gone]
    }
}

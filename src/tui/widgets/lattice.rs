//! A quadrant of exponents: the ground for the Newton polygon and for the staircase.

use ratatui::layout::Rect;

use super::{Screen, Tone, below, indented, row};

/// The part of the quadrant that fits a pane. Where there is not a cell for every exponent, a cell
/// stands for several.
pub struct Lattice {
    /// The cells right of the axis labels and above them.
    field: Rect,
    /// Exponents to a node, across and up.
    stride: [u64; 2],
    /// Cells to a node, across and up.
    pitch: [u16; 2],
}

impl Lattice {
    /// Draws the axes for exponents up to `reach`, and a little beyond.
    pub fn draw(screen: &mut Screen, area: Rect, reach: [u32; 2], names: [&str; 2]) -> Self {
        let margin = screen
            .width(&(u64::from(reach[1]) * 2).max(area.height.into()).to_string())
            .max(screen.width(names[1]))
            + 1;
        let field = Rect { height: area.height.saturating_sub(1), ..indented(area, margin) };
        let room = [field.width.saturating_sub(screen.width(names[0]) + 1), field.height];
        let nodes = reach.map(|reach| u64::from(reach) + 2);
        let rise =
            (u64::from(room[1]) / nodes[1]).min(u64::from(room[0]) / nodes[0] / 2).clamp(1, 2);
        let pitch =
            [if u64::from(room[0]) >= 3 * nodes[0] { rise as u16 + 2 } else { 2 }, rise as u16];
        let stride = [0, 1].map(|i| nodes[i].div_ceil(u64::from(room[i] / pitch[i]).max(1)));
        let lattice = Self { field: Rect { width: room[0], ..field }, stride, pitch };

        let bottom = indented(below(area, field.height), margin);
        let mut free = 0;
        for (x, exponent) in lattice.nodes(0) {
            let label = exponent.to_string();
            if x >= free && x + screen.width(&label) <= room[0] {
                screen.put(indented(bottom, x), Tone::Faint, &label);
                free = x + screen.width(&label) + 1;
            }
        }
        screen.put(indented(bottom, room[0] + 1), Tone::Strong, names[0]);
        for (y, exponent) in lattice.nodes(1).filter(|(y, _)| y + 1 < field.height) {
            let label = Rect { width: margin - 1, ..row(area, field.height - 1 - y) };
            screen.put_right(label.intersection(area), Tone::Faint, &exponent.to_string());
        }
        screen.put(Rect { width: margin.min(area.width), ..area }, Tone::Strong, names[1]);
        lattice
    }

    /// The offset in cells and the exponent of each node along one axis.
    fn nodes(&self, axis: usize) -> impl Iterator<Item = (u16, u64)> + use<> {
        let cells = [self.field.width, self.field.height][axis];
        (0..cells).step_by(self.pitch[axis].into()).zip((0..).step_by(self.stride[axis] as usize))
    }

    /// Puts a dot on the nodes that pass the test.
    pub fn dot(&self, screen: &mut Screen, wanted: impl Fn([u64; 2]) -> bool) {
        for (x, across) in self.nodes(0) {
            for (y, _) in self.nodes(1).filter(|&(_, up)| wanted([across, up])) {
                screen.dot(self.field, x, self.field.height - 1 - y, Tone::Faint, '∙');
            }
        }
    }

    /// Shades all that lies right of and above a corner.
    pub fn shade(&self, screen: &mut Screen, corner: [u32; 2]) {
        let [left, bottom] = self.offset(corner).map(|offset| offset.round() as u16);
        for y in 0..self.field.height.saturating_sub(bottom) {
            (left..self.field.width).for_each(|x| screen.dot(self.field, x, y, Tone::Faint, '░'));
        }
    }

    /// Sets the cell nearest to these exponents.
    pub fn mark(&self, screen: &mut Screen, point: [u32; 2], tone: Tone, symbol: char) {
        self.set(screen, self.offset(point), tone, symbol);
    }

    /// Joins the points by straight lines.
    pub fn trace(&self, screen: &mut Screen, path: &[[u32; 2]]) {
        let size = [self.field.width, self.field.height].map(f64::from);
        let mut dots = Vec::new();
        for edge in path.windows(2) {
            let [from, to] = [edge[0], edge[1]].map(|point| self.offset(point));
            let length = (to[0] - from[0]).hypot(to[1] - from[1]);
            let steps = (length * 6.0).ceil().max(1.0);
            dots.extend((0..=steps as u32).map(|step| {
                let along = |i: usize| from[i] + (to[i] - from[i]) * f64::from(step) / steps;
                [0, 1].map(|i| (along(i) + 0.5) / size[i])
            }));
        }
        screen.plot(self.field, Tone::Accent, dots);
    }

    /// Draws the diagonal from the origin, up to (`reach`, `reach`).
    pub fn diagonal(&self, screen: &mut Screen, reach: f64) {
        const DOTS: u32 = 200;
        let (size, unit) =
            ([self.field.width, self.field.height].map(f64::from), self.offset([1, 1]));
        let cells =
            (0..=DOTS).map(|k| unit.map(|unit| unit * reach * f64::from(k) / f64::from(DOTS)));
        screen.plot(
            self.field,
            Tone::Good,
            cells.map(|cell| [0, 1].map(|i| (cell[i] + 0.5) / size[i])),
        );
    }

    /// Sets the cell nearest to (t, t).
    pub fn mark_diagonal(&self, screen: &mut Screen, t: f64, tone: Tone, symbol: char) {
        self.set(screen, self.offset([1, 1]).map(|unit| unit * t), tone, symbol);
    }

    fn set(&self, screen: &mut Screen, offset: [f64; 2], tone: Tone, symbol: char) {
        let [x, y] = offset.map(|offset| offset.round() as u16);
        if let Some(y) = self.field.height.checked_sub(y.saturating_add(1)) {
            screen.dot(self.field, x, y, tone, symbol);
        }
    }

    /// How many cells a point lies right of and above the origin.
    fn offset(&self, point: [u32; 2]) -> [f64; 2] {
        [0, 1].map(|i| f64::from(point[i]) / self.stride[i] as f64 * f64::from(self.pitch[i]))
    }
}

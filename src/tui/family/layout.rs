//! Drawing the Family view: the fields, the rows on their axis, and the page of the chosen row.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::axis::{Axis, LEGEND};
use super::form::FIELDS;
use super::rows::{Row, State};
use super::view::Family;
use crate::tui::component::Reacting;
use crate::tui::widgets::{
    Document, Screen, Tone, below, bottom_edge, count, draw_bar, indented, row, top_edge,
};

const WELCOME: &str = "\
A family is a polynomial with letters that run through values. Its members are computed on all \
cores, and their roots are stacked here on one axis, with the changes marked. Letters under \
params take all complex values instead, and each row is then a case.
Enter sweeps the family above, and e edits it. h puts your earlier runs on the axis.";

/// The width of the labels is taken from this many rows at each end.
const LABELS_MEASURED: usize = 200;

impl Family {
    pub fn draw(&self, screen: &mut Screen, area: Rect) {
        let to_field =
            |index| Self::on_click(|family, _, index| family.focus = Some(FIELDS[index].0), index);
        let rest = below(area, self.form.draw(screen, area, self.focus, to_field));
        let Some(chosen) = self.row(self.selected) else {
            let inside = screen.pane(rest, "Roots", self.focus.is_none());
            return Document::of(screen.theme, Tone::Plain, WELCOME).draw(screen, inside);
        };
        // The page has a third, and whatever the rows do not need.
        let needed = u16::try_from(self.count() + 3).unwrap_or(u16::MAX);
        let height = needed.min(rest.height - (rest.height / 3).min(12));
        let [list, foot] = Layout::vertical([Length(height), Fill(1)]).areas(rest);
        self.draw_rows(screen, list);
        let title = screen.theme.fit(&chosen.label, usize::from(foot.width) / 2);
        let inside = screen.pane(foot, &title, false);
        screen.derived(inside, &self.page, &self.page_scroll, |page| page.text.all());
        screen.react(inside, Self::on_wheel(|family, _, way| family.page_scroll.by_wheel(way)));
        if chosen.found().is_some_and(|found| !found.checked) {
            screen.put_right(bottom_edge(foot), Tone::Marked, " read from a file, not checked ");
        }
    }

    fn draw_rows(&self, screen: &mut Screen, frame: Rect) {
        let inside = screen.pane(frame, "Roots", self.focus.is_none());
        screen.put_right(indented(top_edge(frame), 8), Tone::Faint, &self.tally());
        let against = match self.pinned.and_then(|index| self.row(index)) {
            Some(pinned) => screen.theme.fit(&pinned.label, 24),
            None => "the row above".into(),
        };
        screen.put_right(
            bottom_edge(frame),
            Tone::Faint,
            &format!(" {LEGEND}, against {against} "),
        );

        let last = self.source_rows().iter().rev().take(LABELS_MEASURED);
        let labels =
            self.rows().take(LABELS_MEASURED).chain(last).map(|row| screen.width(&row.label));
        let label = labels.max().unwrap_or(0).min(inside.width / 3) + 2;
        let degree = self.rows().filter_map(Row::found).map(|found| found.roots.degree()).max();
        let digits = degree.unwrap_or(0).max(100).ilog10() as u16 + 1;
        let widths = [Length(label), Fill(1), Length(digits), Length(2 * digits + 3)];
        let columns = Layout::horizontal(widths).spacing(1).areas::<4>(inside);
        let roots = self.rows().filter_map(Row::found).map(|found| &*found.roots);
        let axis = self.window.axis(roots, columns[1].width);
        axis.draw_labels(screen, row(columns[1], 0));
        screen.put_right(columns[2], Tone::Faint, "deg");
        screen.put_right(columns[3], Tone::Faint, "change");

        let area = below(inside, 1);
        let shown = self.scroll.window(area, self.count(), Some(self.selected));
        for (y, index) in (0..).zip(shown.clone()) {
            let line = row(area, y);
            self.draw_row(screen, columns.map(|column| column.intersection(line)), &axis, index);
            let choose = |family: &mut Self, _: &mut _, index| {
                (family.selected, family.focus) = (index, None)
            };
            screen.react(line, Self::on_click(choose, index));
        }
        draw_bar(screen, area, &shown, self.count());
        screen.react(area, Self::on_wheel(|family, _, way| family.move_by(way, 3)));
    }

    fn draw_row(
        &self,
        screen: &mut Screen,
        [label, line, degree, change]: [Rect; 4],
        axis: &Axis,
        index: usize,
    ) {
        let Some(row) = self.row(index) else { return };
        match index == self.selected {
            true => screen.put_all(label, &[(Tone::Selected, "▸ "), (Tone::Selected, &row.label)]),
            false => screen.put(indented(label, 2), Tone::Plain, &row.label),
        };
        let Some(found) = row.found() else {
            match &row.state {
                State::Missing(reason) => {
                    screen.put(line.union(change), Tone::Bad, &format!("✗ {reason}"))
                }
                State::Working => screen.put(line, Tone::Accent, "computing…"),
                _ => screen.put(line, Tone::Faint, "waiting"),
            };
            return;
        };
        let reference = self.reference(index).and_then(|index| self.row(index)?.found());
        let changes =
            axis.draw_roots(screen, line, &found.roots, &reference.unwrap_or(found).roots);
        screen.put_right(degree, Tone::Plain, &found.roots.degree().to_string());
        match changes {
            _ if !found.proved => screen.put_right(change.union(degree), Tone::Marked, " unproved"),
            _ if reference.is_none() => change,
            [0, 0] => screen.put_right(change, Tone::Faint, "same"),
            [new, gone] => screen.put_right(change, Tone::Marked, &format!("+{new} −{gone}")),
        };
    }

    /// How many rows there are, and how far their work has got.
    fn tally(&self) -> String {
        let (rows, runs) = (self.source_rows(), self.earlier.rows.len());
        let mut parts = Vec::from_iter((runs > 0).then(|| count(runs, "run")));
        if let Some(source) = &self.source {
            let found = rows.iter().filter_map(Row::found).count();
            let missing = rows.iter().filter(|row| matches!(row.state, State::Missing(_))).count();
            let all = count(rows.len(), source.noun());
            parts.push(if found == rows.len() { all } else { format!("{found} of {all}") });
            parts.extend((missing > 0).then(|| format!("{missing} without an answer")));
        }
        format!(" {} ", parts.join(", "))
    }
}

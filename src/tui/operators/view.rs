//! The panes of the Operators view.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use crate::tui::component::Reacting;
use crate::tui::desk::Desk;

use super::catalogue::{Catalogue, Group, Line, Place};
use super::{Operators, move_by};
use crate::tui::runs::{Entry, Errand};
use crate::tui::widgets::{
    Axes, Document, List, Row, Screen, Staircase, Tone, Typesetter, below, bottom_edge, glossary,
    indented, top_edge,
};

impl Operators {
    pub fn draw(&self, desk: &Desk, screen: &mut Screen, area: Rect) {
        let Some(entry) = desk.runs.current() else {
            let inside = screen.pane(area, "Operators", true);
            let text = "Run an f in the Workbench (1), or one of the Examples (4). Its annihilator, standard basis, normal forms and certificate will then be here.";
            return Document::of(desk.theme, Tone::Plain, text).draw(screen, inside);
        };
        if self.reading {
            return draw_page(self, desk, entry, screen, area);
        }
        let [left, right] = Layout::horizontal([
            Length((area.width / 3).clamp(40, 60).min(area.width / 2)),
            Fill(1),
        ])
        .areas(area);
        let [page, stairs] =
            Layout::vertical([Fill(1), Length((area.height / 2).min(20))]).areas(right);
        draw_list(self, desk, entry, screen, left);
        draw_page(self, desk, entry, screen, page);
        match (self.catalogue.value(), self.selected) {
            (Some(catalogue), Some(place)) => {
                let typesetter = entry.typesetter(desk.theme);
                draw_staircase(self.axes, screen, stairs, catalogue, &typesetter, place);
            }
            _ => _ = screen.pane(stairs, "Staircase", false),
        }
    }
}

fn draw_staircase(
    axes: Axes,
    screen: &mut Screen,
    frame: Rect,
    catalogue: &Catalogue,
    typesetter: &Typesetter,
    selected: Place,
) {
    let has_basis = catalogue.items.iter().any(|item| item.place.group == Group::Basis);
    let (group, title) = match selected.group == Group::Annihilator || !has_basis {
        true => (Group::Annihilator, "Staircase of the annihilator"),
        false => (Group::Basis, "Staircase of the standard basis"),
    };
    let members = catalogue.items.iter().filter(|item| item.place.group == group);
    let leads: &Vec<_> = &members.filter_map(|item| item.lead.as_ref()).collect();
    let own = catalogue.items.iter().find(|item| item.place == selected);
    let own = own.and_then(|item| item.lead.as_ref());
    let area = screen.pane(frame, title, false);
    Staircase { axes, leads, extent: leads, own }.draw(screen, frame, area, typesetter);
}

fn draw_list(operators: &Operators, desk: &Desk, entry: &Entry, screen: &mut Screen, frame: Rect) {
    let inside = screen.pane(frame, "Operators", true);
    let f = desk.theme.fit(&entry.run.title, frame.width.saturating_sub(20).into());
    screen.put_right(indented(top_edge(frame), 11), Tone::Faint, &format!(" f = {f} "));
    let (tone, state) = match () {
        () if entry.is_pursuing(Errand::Operators) => {
            (Tone::Faint, " computing what was left out… ")
        }
        () if entry.run.is_abridged => (Tone::Marked, " o computes what was left out "),
        () if !entry.run.checked => (Tone::Marked, " read from a file, not checked "),
        () if entry.is_pursuing(Errand::Certificate) => (Tone::Faint, " finding the certificate… "),
        () if entry.lacks(Errand::Certificate) => (Tone::Plain, " p finds the certificate "),
        () => (Tone::Plain, ""),
    };
    screen.put_right(bottom_edge(frame), tone, state);

    let field = screen.put(inside, Tone::Accent, "/ ");
    screen.react(field, Operators::on_click(|operators, _, _| operators.searching = true, 0));
    operators.search.draw(screen, field, operators.searching, "search", None);
    let note = Document::of(desk.theme, Tone::Faint, glossary::ECART);
    let note_height = if inside.height >= 16 { note.height(inside.width) } else { 0 };
    let [area, foot] = Layout::vertical([Fill(1), Length(note_height)]).areas(below(inside, 1));
    note.draw(screen, foot);
    let Some(catalogue) = operators.catalogue.value() else {
        screen.put(area, Tone::Faint, "working…");
        return;
    };
    if catalogue.lines.is_empty() {
        let text = match catalogue.items.is_empty() {
            true if entry.is_working() => "Operators appear here as they are found.",
            true => "This run kept no operators. The paper's method keeps them all.",
            false => "No name and no term matches.",
        };
        return Document::of(desk.theme, Tone::Plain, text).draw(screen, below(area, 1));
    }
    let list = List {
        columns: &[
            ("", Length(7)),
            ("leading", Fill(1)),
            ("ord", Length(3)),
            ("écart", Length(5)),
            (" terms", Length(6)),
        ],
        count: catalogue.lines.len(),
        selected: (0..catalogue.lines.len()).find(|&line| {
            catalogue.item_on(line).map(|item| item.place) == operators.selected
                && operators.selected.is_some()
        }),
        scroll: &operators.list,
        select: Operators::on_select(|operators, _, line| {
            let item = operators.catalogue.value().and_then(|catalogue| catalogue.item_on(line));
            operators.selected = item.map(|item| item.place);
        }),
    };
    list.draw(screen, area, |line| match &catalogue.lines[line] {
        Line::Heading(title) => Row::Heading(title.clone()),
        Line::Item(index) => Row::Cells(
            catalogue.items[*index].cells.iter().map(|cell| (Tone::Plain, cell.clone())).collect(),
        ),
    });
    screen.react(frame, Operators::on_wheel(move_by));
}

fn draw_page(operators: &Operators, desk: &Desk, entry: &Entry, screen: &mut Screen, frame: Rect) {
    let name = operators.selected.map(|place| place.name(&entry.typesetter(desk.theme)));
    let inside = screen.pane(frame, &name.unwrap_or_default(), operators.reading);
    screen.derived(inside, &operators.page, &operators.scroll, Document::all);
    if operators.page.value().is_some() {
        screen.put_right(top_edge(frame), Tone::Marked, " [leading term] ");
        if let Some(position) = operators.scroll.position() {
            screen.put_right(bottom_edge(frame), Tone::Faint, &format!(" {position} "));
        }
    }
    screen.react(frame, Operators::on_wheel(|operators, _, way| operators.scroll.by_wheel(way)));
}

//! The scenes that were marked for a tour.

use ratatui::layout::Constraint::{Fill, Length};

use super::panel::{Panel, Place};
use crate::tui::component::{Binding, Component, Keymap, Offer, Reacting};
use crate::tui::desk::Desk;
use crate::tui::keys::Key::{Char, Delete, Down, End, Enter, Home, Up};
use crate::tui::keys::Way;
use crate::tui::message::SceneCommand;
use crate::tui::widgets::{Document, List, Row, Screen, Scroll, Tone};

pub const KEYS: Keymap<SceneList> = Keymap {
    title: "Workbench: scenes",
    bindings: &[
        Binding::<SceneList>::pair(
            &[Up, Down, Char('k'), Char('j')],
            "Choose a scene",
            |list, desk, way| {
                list.move_by(desk, way, 1);
            },
        )
        .hint("choose"),
        Binding::<SceneList>::new(&[Enter], "Open the tour at it", |list, desk| {
            desk.send(SceneCommand::PlayFrom(list.chosen(desk)));
        })
        .hint("open"),
        Binding::pair(&[Char('K'), Char('J')], "Move it earlier, later", SceneList::shift)
            .hint("move"),
        Binding::<SceneList>::new(&[Char('w')], "Reword its caption", |list, desk| {
            desk.send(SceneCommand::AskForCaption(list.chosen(desk)));
        })
        .hint("reword"),
        Binding::<SceneList>::new(&[Char('d'), Delete], "Delete it", |list, desk| {
            desk.send(SceneCommand::AskToDelete(list.chosen(desk)));
        })
        .hint("delete"),
        Binding::pair(&[Home, End], "First scene, last scene", |list, desk, way| {
            list.move_by(desk, way, usize::MAX)
        }),
    ],
};

#[derive(Default)]
pub struct SceneList {
    selected: usize,
    scroll: Scroll,
}

impl SceneList {
    fn chosen(&self, desk: &Desk) -> usize {
        self.selected.min(desk.scenes.len().saturating_sub(1))
    }

    fn move_by(&mut self, desk: &mut Desk, way: Way, distance: usize) {
        self.selected = way.moved(self.chosen(desk), distance, desk.scenes.len());
    }

    fn shift(&mut self, desk: &mut Desk, way: Way) {
        let from = self.chosen(desk);
        self.move_by(desk, way, 1);
        if from != self.selected {
            desk.change_scenes().swap(from, self.selected);
        }
    }
}

impl Component for SceneList {
    fn offers(&self, desk: &Desk) -> Vec<Offer> {
        if desk.scenes.is_empty() { Vec::new() } else { KEYS.offers(self, desk) }
    }
}

impl Panel for SceneList {
    fn draw(&self, desk: &Desk, screen: &mut Screen, Place { inside: area, .. }: Place) {
        if desk.scenes.is_empty() {
            let text = "M marks any screen as a scene of your own tour. The scenes are saved with the session, and Ctrl-T or `bsato demo FILE.ron` plays them.";
            return Document::of(desk.theme, Tone::Plain, text).draw(screen, area);
        }
        let list = List {
            columns: &[("", Length(3)), ("shows", Fill(2)), ("f", Fill(2)), ("caption", Fill(4))],
            count: desk.scenes.len(),
            selected: Some(self.chosen(desk)),
            scroll: &self.scroll,
            select: Self::on_select(|list, _, index| list.selected = index),
        };
        list.draw(screen, area, |index| {
            let scene = &desk.scenes[index];
            let f = scene.run.as_ref().map_or(&scene.divide.dividend, |run| &run.title);
            let cells = [&(index + 1).to_string(), scene.title(), f, &scene.caption];
            Row::Cells(
                cells.map(|cell| (Tone::Plain, desk.theme.fit(cell, area.width.into()))).to_vec(),
            )
        });
        screen.react(area, Self::on_wheel(|list, desk, way| list.move_by(desk, way, 1)));
    }
}

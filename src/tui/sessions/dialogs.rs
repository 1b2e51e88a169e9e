//! The answers to each question about files.

use crate::tui::component::{Binding, Keymap};
use crate::tui::dialog::{CANCEL, Dialog};
use crate::tui::keys::Key::{Char, Enter, Esc, Tab};
use crate::tui::message::FileCommand;

const COMPLETE: Binding<Dialog> =
    Binding::new(&[Tab], "Complete the name", |_, desk| desk.send(FileCommand::Complete))
        .hint("complete");

pub const UNSAVED_KEYS: Keymap<Dialog> = Keymap {
    title: "Unsaved work",
    bindings: &[
        Binding::new(&[Char('y'), Char('s'), Enter], "Save it first", |_, desk| {
            desk.send(FileCommand::SaveFirst)
        })
        .hint("save"),
        Binding::new(&[Char('n'), Char('d')], "Give it up", |_, desk| {
            desk.send(FileCommand::GiveUp)
        })
        .hint("do not save"),
        CANCEL,
    ],
};

pub const SAVE_KEYS: Keymap<Dialog> = Keymap {
    title: "Save the session",
    bindings: &[
        Binding::new(&[Enter], "Save", |_, desk| desk.send(FileCommand::SaveAsTyped)).hint("save"),
        COMPLETE,
        CANCEL,
    ],
};

pub const CONFLICT_KEYS: Keymap<Dialog> = Keymap {
    title: "Replace the file?",
    bindings: &[
        Binding::new(&[Char('y')], "Replace it", |_, desk| desk.send(FileCommand::Replace))
            .hint("replace it"),
        Binding::new(&[Char('n')], "Save under another name", |_, desk| {
            desk.send(FileCommand::SaveElsewhere)
        })
        .hint("choose another name"),
        CANCEL,
    ],
};

pub const OPEN_KEYS: Keymap<Dialog> = Keymap {
    title: "Open a session",
    bindings: &[
        Binding::new(&[Enter], "Open", |_, desk| desk.send(FileCommand::OpenAsTyped)).hint("open"),
        COMPLETE,
        CANCEL,
    ],
};

pub const LOADING_KEYS: Keymap<Dialog> = Keymap {
    title: "Opening",
    bindings: &[Binding::new(&[Esc], "Keep the present session", |_, desk| {
        desk.send(FileCommand::CancelLoading)
    })
    .hint("cancel")],
};

pub const RENAME_KEYS: Keymap<Dialog> = Keymap {
    title: "Rename",
    bindings: &[
        Binding::new(&[Enter], "Rename", |_, desk| desk.send(FileCommand::Rename)).hint("rename"),
        CANCEL,
    ],
};

pub const DELETE_KEYS: Keymap<Dialog> = Keymap {
    title: "Delete",
    bindings: &[
        Binding::new(&[Char('y')], "Delete it", |_, desk| desk.send(FileCommand::Delete))
            .hint("delete"),
        CANCEL,
    ],
};

pub const DISCARD_KEYS: Keymap<Dialog> = Keymap {
    title: "Discard",
    bindings: &[
        Binding::new(&[Char('y')], "Discard it", |_, desk| desk.send(FileCommand::Discard))
            .hint("discard"),
        CANCEL,
    ],
};

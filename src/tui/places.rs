//! The views, and the panes of the first.

use crate::session::Show;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    Workbench,
    Operators,
    Divide,
    Examples,
    Sessions,
    Family,
}

impl View {
    pub const ALL: [Self; 6] = [
        Self::Workbench,
        Self::Operators,
        Self::Divide,
        Self::Examples,
        Self::Sessions,
        Self::Family,
    ];

    pub fn showing(show: Show) -> Self {
        match show {
            Show::Operators => Self::Operators,
            Show::Divide => Self::Divide,
            Show::Examples => Self::Examples,
            Show::Family => Self::Family,
            _ => Self::Workbench,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Pane {
    #[default]
    F,
    Point,
    Loop,
    Result,
    Settings,
    Plots,
    Meaning,
    Runs,
    Notes,
    Comparison,
    Findings,
    Scenes,
    Points,
}

impl Pane {
    /// Tab passes by the comparison and the findings, since going there starts a computation.
    pub const RING: [Self; 8] = [
        Self::F,
        Self::Point,
        Self::Loop,
        Self::Result,
        Self::Settings,
        Self::Plots,
        Self::Runs,
        Self::Notes,
    ];

    /// What a scene calls them.
    pub const SHOWS: [(Self, Show); 9] = [
        (Self::Result, Show::Result),
        (Self::Settings, Show::Settings),
        (Self::Plots, Show::Plots),
        (Self::Meaning, Show::Meaning),
        (Self::Runs, Show::Runs),
        (Self::Notes, Show::Notes),
        (Self::Comparison, Show::Comparison),
        (Self::Findings, Show::Question),
        (Self::Points, Show::Points),
    ];
}

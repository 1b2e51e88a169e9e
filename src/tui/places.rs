//! The views, and the panes of the first.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    Workbench,
    Operators,
    Divide,
    Examples,
    Sessions,
}

impl View {
    pub const ALL: [Self; 5] =
        [Self::Workbench, Self::Operators, Self::Divide, Self::Examples, Self::Sessions];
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
    Runs,
    Notes,
    Comparison,
    Findings,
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
}

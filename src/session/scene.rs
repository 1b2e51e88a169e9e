//! One screen of a tour: what is asked, where the cursor stands, and a caption.

use crate::notation::labelled;

/// The view or the pane in front.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Show {
    #[default]
    Loop,
    Mora,
    Lazard,
    BothStrategies,
    Result,
    Settings,
    Plots,
    Meaning,
    Comparison,
    Question,
    Points,
    Runs,
    Notes,
    Operators,
    Divide,
    Examples,
    Family,
}

labelled!(Show {
    Loop: "loop", "The loop";
    Mora: "gb-a", "GB-a";
    Lazard: "gb-b", "GB-b";
    BothStrategies: "gb-both", "GB-a beside GB-b";
    Result: "result", "The result";
    Settings: "settings", "The settings";
    Plots: "graphs", "The graphs";
    Meaning: "meaning", "What the roots mean";
    Comparison: "compare", "The comparison";
    Question: "question", "A question";
    Points: "points", "The singular points";
    Runs: "runs", "The runs";
    Notes: "notes", "The notes";
    Operators: "operators", "The operators";
    Divide: "divide", "A division";
    Examples: "examples", "The examples";
    Family: "family", "A family";
});

/// A place on the screen.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Framing {
    pub show: Show,
    /// The name of the operator or the question that is chosen.
    pub topic: String,
    /// The index under the cursor, and then that in each table which Enter has opened from it. One
    /// past the end means the last.
    pub rows: Vec<usize>,
    /// The lines that the page is scrolled by.
    pub scroll: usize,
    pub zoomed: bool,
}

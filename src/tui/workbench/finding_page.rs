//! A finding on the screen: its report, and beside it a picture if it has one.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::report::typeset;
use super::zero_set::ZeroSet;
use crate::control::Control;
use crate::error::Result;
use crate::question::Finding;
use crate::session::{Framing, Show};
use crate::tui::desk::Desk;
use crate::tui::widgets::{Document, Screen, Theme, Tone};

/// In less than this, the text needs all the room.
const LEAST_WIDTH_FOR_A_PICTURE: u16 = 60;

pub struct FindingPage {
    pub text: Document,
    zeros: Option<ZeroSet>,
}

impl From<Document> for FindingPage {
    fn from(text: Document) -> Self {
        Self { text, zeros: None }
    }
}

impl FindingPage {
    pub fn new(finding: &Finding, theme: Theme, control: &Control) -> Result<Self> {
        let mut text = Document::new(theme);
        if !finding.checked {
            text.say(Tone::Marked, "Read from a file, not checked.");
        }
        typeset(&mut text, &finding.report(), control)?;
        Ok(Self { text, zeros: ZeroSet::of(finding) })
    }

    /// Returns the room that is left for the text.
    pub fn draw_picture(&self, screen: &mut Screen, area: Rect) -> Rect {
        let has_room = area.width >= LEAST_WIDTH_FOR_A_PICTURE;
        let Some(zeros) = self.zeros.as_ref().filter(|_| has_room) else { return area };
        let width = (area.width / 2).min(area.height.saturating_mul(5) / 2 + 6);
        let [text, picture] = Layout::horizontal([Fill(1), Length(width)]).spacing(2).areas(area);
        zeros.draw(screen, picture);
        text
    }
}

/// A page with one answer is played as that finding of the session. Its title finds it if it moves.
pub fn frame_finding(finding: Option<&Finding>, desk: &Desk, framing: &mut Framing) {
    let known = &desk.runs.findings.known;
    let index = finding.and_then(|own| known.iter().position(|other| other.is_copy_of(own)));
    (framing.show, framing.rows) = (Show::Question, Vec::from_iter(index));
    framing.topic = index.map(|index| known[index].title.to_string()).unwrap_or_default();
}

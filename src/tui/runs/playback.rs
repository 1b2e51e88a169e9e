//! The pace at which a run's events are shown.

use std::time::{Duration, Instant};

use crate::tui::keys::Way;

/// The nine beats of the paper's example take about four seconds.
pub const BEAT: Duration = Duration::from_millis(470);
/// A longer loop is played faster, so that its answer is never far off.
const WHOLE_LOOP: Duration = Duration::from_secs(6);

/// One thing to look at in a run of the paper's method.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Beat {
    Annihilator,
    Basis,
    /// The step with this index.
    Step(usize),
}

impl Beat {
    pub fn index(self) -> usize {
        match self {
            Self::Annihilator => 0,
            Self::Basis => 1,
            Self::Step(step) => step.saturating_add(2),
        }
    }

    pub fn at(index: usize) -> Self {
        match index {
            0 => Self::Annihilator,
            1 => Self::Basis,
            _ => Self::Step(index - 2),
        }
    }

    pub fn step(self) -> Option<usize> {
        self.index().checked_sub(2)
    }
}

/// A factor on the pace: a power of two from 1/4 to 8.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Speed(f64);

impl Default for Speed {
    fn default() -> Self {
        Self(1.0)
    }
}

impl Speed {
    pub fn new(factor: f64) -> Self {
        Self(if factor > 0.0 { factor.log2().round().clamp(-2.0, 3.0).exp2() } else { 1.0 })
    }

    pub fn factor(self) -> f64 {
        self.0
    }

    pub fn changed(self, way: Way) -> Self {
        Self::new(if way == Way::Forward { self.0 * 2.0 } else { self.0 / 2.0 })
    }
}

/// A place in a run. The run may be ahead of it, and may still be growing.
#[derive(Clone, Copy, Debug)]
pub struct Playback {
    pub selected: Beat,
    /// The furthest beat shown so far. Later ones are kept back.
    pub revealed: Beat,
    /// When the selected beat came up, unless paused.
    playing_since: Option<Instant>,
    /// Whether to keep up with the run instead of pacing it.
    hurried: bool,
}

impl Playback {
    pub fn from_start(now: Instant) -> Self {
        Self { playing_since: Some(now), ..Self::paused_at(Beat::Annihilator) }
    }

    pub fn paused_at(beat: Beat) -> Self {
        Self { selected: beat, revealed: beat, playing_since: None, hurried: false }
    }

    pub fn is_playing(&self) -> bool {
        self.playing_since.is_some()
    }

    /// From now on, shows each event as it happens.
    pub fn hurry(&mut self) {
        self.hurried = true;
    }

    pub fn select(&mut self, beat: Beat) {
        *self = Self { revealed: self.revealed.max(beat), ..Self::paused_at(beat) };
    }

    /// `last` is the latest beat that the run has reached, here and below.
    pub fn step(&mut self, way: Way, last: Beat) {
        self.select(Beat::at(way.moved(self.selected.index(), 1, last.index() + 1)));
    }

    pub fn pause(&mut self) {
        self.select(self.selected);
    }

    /// Plays on from the selected beat, taking back those after it.
    pub fn play(&mut self, now: Instant) {
        *self = Self { playing_since: Some(now), ..Self::paused_at(self.selected) };
    }

    /// When the next beat is due.
    pub fn deadline(&self, last: Beat, speed: Speed) -> Option<Instant> {
        let beat = BEAT.min(WHOLE_LOOP.div_f64(last.index().max(1) as f64));
        let since = self.playing_since.filter(|_| self.selected < last)?;
        Some(if self.hurried { since } else { since + beat.div_f64(speed.0) })
    }

    /// Moves past the beats that are due, and stops at the end of a run that has ended.
    pub fn advance(&mut self, now: Instant, last: Beat, ended: bool, speed: Speed) {
        while let Some(due) = self.deadline(last, speed).filter(|&due| due <= now) {
            self.selected = Beat::at(self.selected.index() + 1);
            self.revealed = self.revealed.max(self.selected);
            self.playing_since = Some(due);
        }
        if ended && self.selected >= last {
            self.select(last);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn seconds_to_play(steps: usize, speed: f64) -> f64 {
        let (start, last, speed) = (Instant::now(), Beat::Step(steps - 1), Speed::new(speed));
        let (mut playback, mut now) = (Playback::from_start(start), start);
        while let Some(due) = playback.deadline(last, speed) {
            now = due;
            playback.advance(now, last, true, speed);
        }
        assert!(!playback.is_playing() && playback.revealed == last);
        (now - start).as_secs_f64()
    }

    #[test]
    fn the_papers_example_takes_about_four_seconds_and_no_loop_over_six() {
        assert!((3.5..4.5).contains(&seconds_to_play(7, 1.0)));
        assert!((1.7..2.3).contains(&seconds_to_play(7, 2.0)));
        assert!(seconds_to_play(2_000, 1.0) < 6.01);
    }

    #[test]
    fn a_hurried_playback_keeps_up_with_the_run() {
        let now = Instant::now();
        let mut playback = Playback::from_start(now);
        playback.hurry();
        playback.advance(now, Beat::Step(9), false, Speed::new(1.0));
        assert!(playback.is_playing() && playback.selected == Beat::Step(9));
    }
}

//! What one number α on the axis is, in words.

use super::facts::{Facts, Part, Series, WrittenSet, exponential};
use crate::algebra::{Rational, rational};
use crate::error::Error;
use crate::invariants::{JordanBlocks, Spectrum};
use crate::tui::widgets::{Document, Tone, Typesetter, count};

pub struct Sentences<'a> {
    pub facts: &'a Facts<'a>,
    pub alpha: &'a Rational,
    pub typesetter: &'a Typesetter,
    /// Why a computation gave no answer.
    pub explain: &'a dyn Fn(&Error) -> String,
}

impl Sentences<'_> {
    pub fn write(&self, out: &mut Document) {
        let (facts, root) = (self.facts, self.root(self.alpha));
        let multiplicity = facts.multiplicity(Series::Roots, self.alpha);
        out.say(
            Tone::Strong,
            &match multiplicity {
                0 => format!("{root} is not a root."),
                1 => format!("{root} is a simple root."),
                2 => format!("{root} is a double root."),
                many => format!("{root} is a root of multiplicity {many}."),
            },
        );
        let mut say = |label: &str, (tone, words): (Tone, String)| {
            out.label(Tone::Accent, &format!("{label:9}")).words(tone, &words);
        };
        say("Jump", self.told(&facts.jumps, |_| self.jump()));
        match &facts.spectrum {
            Part::Failed(Error::NotIsolated) => say("Monodromy", (Tone::Plain, self.nearby())),
            Part::Known(found) if found.milnor_number > 0 => {
                say("Spectrum", (Tone::Plain, self.spectral()));
                say("Monodromy", (Tone::Plain, self.eigenvalue()));
            }
            Part::Known(_) => {}
            other => say("Spectrum", self.told(other, |_| String::new())),
        }
        if multiplicity > 0 {
            say("Where", self.home());
        }
    }

    fn told<T>(&self, part: &Part<T>, words: impl Fn(&T) -> String) -> (Tone, String) {
        match part {
            Part::Known(value) => (Tone::Plain, words(value)),
            Part::Coming => (Tone::Faint, "Computing…".into()),
            Part::Failed(error) => {
                (Tone::Bad, format!("Not found: {}. Enter tries again.", (self.explain)(error)))
            }
        }
    }

    fn root(&self, alpha: &Rational) -> String {
        self.typesetter.printer.number(&-alpha)
    }

    /// J(f^(c+1)) = f·J(f^c), so the jumps up to 1 give all.
    fn jump(&self) -> String {
        let alpha = self.alpha;
        let Some(jump) = self.facts.jump(alpha) else {
            return format!("{alpha} is not a jumping number.");
        };
        let (ideal, shift) = (&jump.ideal, alpha - &jump.value);
        if shift > rational(0) {
            let factor = if shift == rational(1) { "f".into() } else { format!("f^{shift}") };
            format!(
                "{alpha} is a jumping number, as {} is. Its ideal is {factor}·{ideal}.",
                jump.value
            )
        } else if self.facts.position(Series::Jumps, |other| other < alpha) == 0 {
            format!(
                "{alpha} is the first jumping number: the complex log canonical threshold. Its ideal is {ideal}."
            )
        } else {
            format!("{alpha} is a jumping number. Its ideal is {ideal}.")
        }
    }

    /// A root of b/(s + 1) is −1 minus a spectral number, perhaps raised by an integer (Varchenko).
    fn spectral(&self) -> String {
        let (facts, alpha) = (self.facts, self.alpha);
        let number = |alpha: &Rational| self.typesetter.printer.number(&(alpha - rational(1)));
        let moved = |series, sign: i64| {
            let others = (1..=facts.dimension as i64).map(|k| (k, alpha + rational(sign * k)));
            others.into_iter().find(|(_, other)| self.reduced_multiplicity(series, other) > 0)
        };
        let times = facts.multiplicity(Series::Spectrum, alpha);
        let often = if times > 1 { format!(", which occurs {times} times") } else { String::new() };
        let is_root = self.reduced_multiplicity(Series::Roots, alpha) > 0;
        match (times > 0, is_root) {
            (true, true) => format!("It is −1 minus the spectral number {}{often}.", number(alpha)),
            (true, false) => {
                let instead = moved(Series::Roots, -1).map(|(k, other)| {
                    format!(" Moved by {k}, it is the root {}.", self.root(&other))
                });
                let instead = instead.unwrap_or_default();
                format!("It is −1 minus the spectral number {}{often}.{instead}", number(alpha))
            }
            (false, true) => match moved(Series::Spectrum, 1) {
                Some((k, other)) => format!(
                    "It is {} moved by {k}, and that is −1 minus the spectral number {}.",
                    self.root(&other),
                    number(&other)
                ),
                None => format!("{} is not a spectral number.", number(alpha)),
            },
            (false, false) => {
                "This root comes from the smooth points, not from the spectrum.".into()
            }
        }
    }

    /// For the roots, that in b/(s + 1).
    fn reduced_multiplicity(&self, series: Series, alpha: &Rational) -> u64 {
        let is_trivial = series == Series::Roots && *alpha == rational(1);
        self.facts.multiplicity(series, alpha).saturating_sub(is_trivial.into())
    }

    fn value(&self) -> String {
        match self.alpha.fract() {
            exponent if exponent == rational(0) => "1".into(),
            exponent if exponent == rational(1) / rational(2) => self.root(&rational(1)),
            exponent => exponential(exponent, self.typesetter.theme),
        }
    }

    fn eigenvalue(&self) -> String {
        let told = |blocks: &JordanBlocks| {
            format!("{} of size {}", count(blocks.count as usize, "Jordan block"), blocks.size)
        };
        let blocks: Vec<_> = self.facts.blocks(self.alpha).iter().rev().map(told).collect();
        match blocks.is_empty() {
            true => format!("{} is no eigenvalue on the reduced cohomology.", self.value()),
            false => {
                format!("{} is an eigenvalue, with {}.", self.value(), blocks.join(" and "))
            }
        }
    }

    /// By the theorem of Malgrange and Kashiwara.
    fn nearby(&self) -> String {
        format!("{} is an eigenvalue, at this point or at points near it.", self.value())
    }

    fn home(&self) -> (Tone, String) {
        let is_isolated = |found: &Spectrum| found.milnor_number > 0;
        match &self.facts.sets {
            _ if *self.alpha == rational(1) => (Tone::Plain, "It is a root wherever f = 0.".into()),
            Part::Coming | Part::Failed(_)
                if self.facts.spectrum.known().is_some_and(is_isolated) =>
            {
                let rest = self.told(&self.facts.sets, |_| String::new()).1;
                (Tone::Plain, format!("Near this point, only here. Further away? {rest}"))
            }
            sets => self.told(sets, |sets| self.union(sets)),
        }
    }

    /// The set of a b-function holds those of its multiples, which can so be left out.
    fn union(&self, sets: &[WrittenSet]) -> String {
        let root = -self.alpha;
        let own = || sets.iter().filter(|set| set.b.multiplicity(&root) > 0);
        let largest =
            own().filter(|set| own().all(|other| other.b == set.b || !other.b.divides(&set.b)));
        let pieces: Vec<_> = largest.map(|set| format!("where {}", set.equations)).collect();
        match pieces.is_empty() {
            true => "The strata have it nowhere.".into(),
            false => format!("It is a root exactly {}.", pieces.join(", and ")),
        }
    }
}

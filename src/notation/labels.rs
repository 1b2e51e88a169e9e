//! The words for settings, routes and stages, and the way to write times and sizes.

use std::time::Duration;

use crate::algebra::TieBreak;
use crate::bfunction::{AnnihilatorAlgorithm, Method, Route, Shortcut, Stage, Strategy};

/// A choice with a fixed key for flags, JSON and sessions, and a label for people.
pub(crate) trait Labelled: Copy + 'static {
    const ALL: &'static [Self];

    fn key(self) -> &'static str;

    fn label(self) -> &'static str;

    fn from_key(key: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|choice| choice.key().eq_ignore_ascii_case(key))
    }
}

macro_rules! labelled {
    ($type:ty { $($variant:ident: $key:literal, $label:literal;)* }) => {
        impl $crate::notation::Labelled for $type {
            const ALL: &'static [Self] = &[$(Self::$variant),*];

            fn key(self) -> &'static str {
                match self { $(Self::$variant => $key),* }
            }

            fn label(self) -> &'static str {
                match self { $(Self::$variant => $label),* }
            }
        }
    };
}
pub(crate) use labelled;

labelled!(Method {
    Auto: "auto", "the quickest exact route";
    Nakayama: "nakayama", "Nakayama's approximate division";
    Oaku: "oaku", "Oaku's method";
    Lattice: "lattice", "the Brieskorn lattice";
});

labelled!(Strategy {
    Mora: "a", "GB-a (Mora's division)";
    Lazard: "b", "GB-b (Lazard's homogenisation)";
});

labelled!(AnnihilatorAlgorithm {
    BrianconMaisonobe: "briancon-maisonobe", "Briançon–Maisonobe";
    Oaku: "oaku", "Oaku";
});

labelled!(TieBreak {
    Lex: "lex", "lex";
    RevLex: "revlex", "reverse lex";
});

labelled!(Route {
    Structure: "structure", "the structure of f";
    Lattice: "lattice", "the Brieskorn lattice";
    Noro: "noro", "Noro's minimal polynomial";
    Oaku: "oaku", "Oaku's method";
    Nakayama: "nakayama", "Nakayama's approximate division";
    Cone: "cone", "the degrees of the cone";
});

labelled!(Shortcut {
    OffHypersurface: "off-hypersurface", "f does not vanish at the point";
    SmoothPoint: "smooth-point", "smooth point";
    UnitFactor: "unit-factor", "unit factor dropped";
    Monomial: "monomial", "power of a variable";
    SeparateProduct: "separate-product", "product in separate variables";
    ThomSebastiani: "thom-sebastiani", "Thom-Sebastiani sum";
    WeightedHomogeneous: "weighted-homogeneous", "weighted homogeneous isolated singularity";
    LocalIsGlobal: "local-is-global", "local and global agree";
    Coordinates: "coordinates", "change of coordinates";
    Determinacy: "determinacy", "idle terms dropped";
    SplitSquare: "split-square", "square split off";
    NonReducedCurve: "non-reduced-curve", "non-reduced plane curve";
    SingularPoints: "singular-points", "finitely many singular points";
    Arrangement: "arrangement", "flats of an arrangement";
    Prehomogeneous: "prehomogeneous", "prehomogeneous invariant";
    Generators: "generators", "simpler generators";
    FreeDivisor: "free-divisor", "symmetry of a free divisor";
});

labelled!(Stage {
    Structure: "structure", "structure of f";
    Annihilator: "annihilator", "annihilator";
    GlobalBasis: "global-basis", "global basis";
    StandardBasis: "standard-basis", "standard basis";
    Loop: "loop", "N loop";
    MinimalPolynomial: "minimal-polynomial", "minimal polynomial";
    Localisation: "localisation", "localisation";
    Lattice: "lattice", "Brieskorn lattice";
    Certificate: "certificate", "operator P";
    Strata: "strata", "strata";
    OtherPoints: "other-points", "other points";
    Degrees: "degrees", "degrees at the origin";
});

/// `0.42 ms`, `37 ms`, `1.25 s` or `3m 20s`.
pub(crate) fn write_duration(duration: Duration) -> String {
    match duration.as_secs_f64() {
        seconds if seconds < 0.01 => format!("{:.2} ms", seconds * 1e3),
        seconds if seconds < 0.9995 => format!("{:.0} ms", seconds * 1e3),
        seconds if seconds < 100.0 => format!("{seconds:.2} s"),
        _ => humantime::format_duration(Duration::from_secs(duration.as_secs())).to_string(),
    }
}

//! Seeded inputs, as text.

use bsato::{LocalOrder, TieBreak, Variable};
use fastrand::Rng;

pub const PLANE: [&str; 2] = ["x", "y"];
pub const OPERATORS: [&str; 5] = ["x", "y", "dx", "dy", "s"];

pub fn seeds(count: u64) -> impl Iterator<Item = Rng> {
    (0..count).map(Rng::with_seed)
}

/// A sum of products of the `letters`, each with a number of factors in `degrees`.
pub fn sum(
    rng: &mut Rng,
    letters: &[&str],
    terms: usize,
    degrees: std::ops::RangeInclusive<usize>,
) -> String {
    let term = |_| {
        let factors = (0..rng.usize(degrees.clone())).map(|_| letters[rng.usize(..letters.len())]);
        let product: String = factors.map(|factor| format!("*{factor}")).collect();
        format!("({}{}){product}", if rng.bool() { "" } else { "-" }, rng.u32(1..10))
    };
    (0..terms).map(term).collect::<Vec<_>>().join("+")
}

/// A polynomial in both letters that is singular at the origin, and not always reduced.
pub fn singular_curve(rng: &mut Rng, [x, y]: [&str; 2]) -> String {
    let (a, b, c) = (rng.u32(2..=3), rng.u32(2..=4), rng.u32(1..5));
    match rng.u32(..4) {
        0 => format!("{x}^{a}+{c}*{y}^{b}"),
        1 => format!("{x}^{a}-{y}^{b}+{c}*{x}^{}*{y}^{}", rng.u32(1..=2), rng.u32(1..=2)),
        2 => format!("{x}^{}*({y}^{a}+{c}*{x}^{})", rng.u32(1..=2), rng.u32(1..=2)),
        _ => format!("{x}*{y}^{}*({x}+{c}*{y}+{})", rng.u32(1..=2), rng.u32(..2)),
    }
}

/// A surface that is singular at the origin, often along a curve.
pub fn singular_surface(rng: &mut Rng) -> String {
    format!("x*y*z+{}", sum(rng, &["x", "y", "z"], 2, 2..=4).replace("(-1)", "(-11)"))
}

pub fn order(rng: &mut Rng, n: usize, heaviest: u32) -> LocalOrder {
    let mut ranking: Vec<_> =
        (0..n).flat_map(|i| [Variable::X(i), Variable::D(i)]).chain([Variable::S]).collect();
    rng.shuffle(&mut ranking);
    let tie_break = if rng.bool() { TieBreak::Lex } else { TieBreak::RevLex };
    LocalOrder::new(tie_break, ranking, (0..n).map(|_| rng.u32(1..=heaviest)).collect()).unwrap()
}

//! The left ideal of D\[s\]⟨t⟩ that kills f₁^s₁⋯f_r^s_r, where tⱼ·sⱼ = (sⱼ − 1)·tⱼ.

use crate::basis::all_reduce_to_zero;
use crate::control::Watch;
use crate::error::Result;
use crate::kernel::{Criterion, Int, Ring, Terms, Variables, Wins, one, partial, times_variables};

pub struct Presentation {
    pub variables: Variables,
    /// ∂ᵢ + Σ ∂ᵢ(fⱼ)·tⱼ and sⱼ + fⱼ·tⱼ, and perhaps relations among parameters.
    pub generators: Vec<Terms<Int>>,
}

impl Presentation {
    /// There is a central variable for each entry. Only the first x's are `differentiated`.
    pub fn new(dimension: usize, entries: &[&Terms<Int>], differentiated: usize) -> Self {
        let variables = Variables::new(dimension, entries.len());
        let shifted = || entries.iter().zip(variables.shifts());
        let of_derivation = |i: usize| {
            let summands = shifted().flat_map(|(f, t)| times_variables(&partial(f, i), &[t]));
            let derivation = times_variables(&one(), &[variables.derivation(i)]);
            derivation.into_iter().chain(summands).collect()
        };
        let mut generators: Vec<Terms<Int>> = (0..differentiated).map(of_derivation).collect();
        for ((f, t), s) in shifted().zip(variables.central()) {
            generators.push([times_variables(&one(), &[s]), times_variables(f, &[t])].concat());
        }
        Self { variables, generators }
    }

    pub fn shifts(&self) -> Vec<usize> {
        self.variables.shifts().collect()
    }

    /// Whether all the operators kill the power.
    ///
    /// Where the ∂'s and the s's lead, the generators are a Gröbner basis. They reduce an operator to
    /// Σ aⱼ(x)·tʲ, and the tʲ·f^s = ±s(s − 1)⋯(s − j + 1)·f^(s−j) are independent over Q\[x\]; so are
    /// their products for several f's.
    pub fn annihilated_by(&self, operators: &[Terms<Int>], watch: Watch) -> Result<bool> {
        let variables = self.variables;
        let central = variables.central().map(|s| Criterion::Exponent(s, Wins::More));
        let first = [variables.by_derivations()].into_iter().chain(central);
        let ring = Ring::graded(vec![1; variables.shifts().end], first).weyl(variables);
        all_reduce_to_zero(ring.with_shifts(), &self.generators, operators, watch)
    }
}

//! Writing values as text.

use std::cmp::Reverse;

use num_traits::{One, Signed, Zero};

use super::characters::{greek_letter, subscript, superscript};
use super::foreign;
use super::guess::PLAIN_COORDINATES;
use super::names::{self, Names};
use super::style::Style;
use crate::algebra::{LocalOrder, Monomial, Operator, Polynomial, Rational, Variable};
use crate::bfunction::{BFunction, Stratum};

/// Writes values in one [`Style`]. They must be in the variables of the [`Names`] that made it.
#[derive(Clone, Debug)]
pub struct Printer {
    style: Style,
    /// In the order of [`Variable::all`].
    generators: Vec<String>,
    /// Whether letters side by side can only be read as a product.
    joins_letters: bool,
    writes_first_powers: bool,
}

/// The terms in the sequence in which [`Printer::operator`] writes them.
pub(crate) fn terms_as_written(operator: &Operator) -> Vec<(&Monomial, &Rational)> {
    let mut terms: Vec<_> = operator.terms().collect();
    let n = operator.dimension();
    terms.sort_by_key(|(m, _)| Reverse((m.order(), &m.exponents()[n..], m.x_exponents())));
    terms
}

impl Names {
    /// A writer for values in these variables.
    pub fn printer(&self, style: Style) -> Printer {
        Printer::new(self, style)
    }
}

impl Printer {
    fn new(names: &Names, style: Style) -> Self {
        let each = |name: fn(&str) -> String, derivation: fn(String) -> String| {
            let variables = || names.variables().iter().map(|variable| name(variable));
            variables()
                .chain(variables().map(derivation))
                .chain([name(names.parameter())])
                .collect()
        };
        let generators = match style {
            Style::Plain | Style::Ascii => {
                Variable::all(names.dimension()).map(|x| names.of(x)).collect()
            }
            Style::Unicode => each(unicode_name, |x| format!("∂{x}")),
            Style::Latex => each(latex_name, |x| format!("\\partial_{{{x}}}")),
            Style::Singular | Style::Macaulay2 | Style::Asir => foreign::generators(names, style),
        };
        let is_plain = |name: &String| {
            let letters = names::split(name).0;
            letters.len() == 1 && PLAIN_COORDINATES.contains(letters) && !name.contains('_')
        };
        let joins_letters = names.variables().iter().all(is_plain);
        Self { style, generators, joins_letters, writes_first_powers: false }
    }

    /// An operator or a polynomial, expanded, with the highest order first.
    pub fn operator(&self, operator: &Operator) -> String {
        self.sum(terms_as_written(operator))
    }

    /// A b-function as a product, with the largest root first.
    pub fn b_function(&self, b: &BFunction) -> String {
        let factors = b.roots().iter().map(|root| {
            let mut sum = self.generator(Variable::S).to_owned();
            if !root.value.is_zero() {
                let sign = self.sign(root.value.is_positive(), false);
                let sign = if self.style == Style::Unicode { sign.trim() } else { sign };
                sum = format!("{sum}{sign}{}", self.number(&root.value.abs()));
            }
            let factor = match self.style {
                Style::Latex if !root.value.is_integer() => format!("\\left({sum}\\right)"),
                Style::Ascii => format!("({})", sum.replace(' ', "")),
                _ => format!("({sum})"),
            };
            self.power(&factor, root.multiplicity)
        });
        let joint = if self.is_typeset() { "" } else { "*" };
        Some(factors.collect::<Vec<_>>().join(joint))
            .filter(|text| !text.is_empty())
            .unwrap_or("1".into())
    }

    /// The factors of a product, with what joins each to the one before; or `1`.
    pub(crate) fn factors(&self, factors: &[(Polynomial, u32)]) -> Vec<String> {
        let written = factors.iter().enumerate().map(|(place, (base, multiplicity))| {
            let base = self.operator(base);
            let base = if self.style == Style::Latex { base } else { base.replace(' ', "") };
            let joint = if self.is_typeset() || place == 0 { "" } else { "*" };
            format!("{joint}{}", self.power(&format!("({base})"), *multiplicity))
        });
        written.chain(factors.is_empty().then(|| "1".into())).collect()
    }

    pub(super) fn with_first_powers(self) -> Self {
        Self { writes_first_powers: true, ..self }
    }

    /// Writes ξ for ∂, as the paper does in symbols. Such text cannot be read back.
    pub(crate) fn with_symbols(mut self) -> Self {
        let n = self.generators.len() / 2;
        for i in 0..n {
            let x = &self.generators[i];
            self.generators[n + i] = match self.style {
                Style::Unicode => format!("ξ{x}"),
                Style::Latex => format!("\\xi_{{{x}}}"),
                _ => format!("xi_{x}"),
            };
        }
        self
    }

    pub(crate) fn style(&self) -> Style {
        self.style
    }

    pub(crate) fn generator(&self, generator: Variable) -> &str {
        &self.generators[generator.index(self.generators.len() / 2)]
    }

    /// An operator with its leading term first.
    pub(crate) fn operator_in(&self, operator: &Operator, order: &LocalOrder) -> String {
        let mut terms: Vec<_> = operator.terms().collect();
        terms.sort_by(|a, b| order.compare(b.0, a.0));
        self.sum(terms)
    }

    /// The polynomial in s with these coefficients, constant term first.
    pub(crate) fn in_s(&self, coefficients: &[Rational]) -> String {
        self.operator(&Operator::in_s(self.generators.len() / 2, coefficients))
    }

    /// The terms in the sequence given, or `0`.
    pub(crate) fn sum<'a>(
        &self,
        terms: impl IntoIterator<Item = (&'a Monomial, &'a Rational)>,
    ) -> String {
        let written =
            terms.into_iter().enumerate().map(|(place, (m, c))| self.term(m, c, place == 0));
        Some(written.collect::<String>()).filter(|text| !text.is_empty()).unwrap_or("0".into())
    }

    /// A term with the sign and the spaces that join it to the one before, unless it is the first.
    pub(crate) fn term(&self, monomial: &Monomial, coefficient: &Rational, first: bool) -> String {
        let sign = self.sign(coefficient.is_negative(), first);
        let size = coefficient.abs();
        if monomial.is_one() {
            return format!("{sign}{}", self.number(&size));
        }
        let (number, monomial) = (self.number(&size), self.monomial(monomial));
        match self.style {
            _ if size.is_one() => format!("{sign}{monomial}"),
            Style::Unicode if size.is_integer() => format!("{sign}{number}{monomial}"),
            Style::Unicode => format!("{sign}({number}){monomial}"),
            Style::Latex => format!("{sign}{number} {monomial}"),
            _ => format!("{sign}{number}*{monomial}"),
        }
    }

    /// s, then the x's, then the ∂'s; or `1`.
    pub(crate) fn monomial(&self, monomial: &Monomial) -> String {
        let n = monomial.dimension();
        let mut text = String::new();
        for generator in [Variable::S].into_iter().chain(Variable::all(n).take(2 * n)) {
            let (name, exponent) = (self.generator(generator), monomial.exponent(generator));
            if exponent == 0 {
                continue;
            }
            let is_letter = |c: char| c.is_ascii_alphanumeric();
            let runs_on =
                !self.joins_letters && text.ends_with(is_letter) && name.starts_with(is_letter);
            text += match self.style {
                _ if text.is_empty() => "",
                Style::Unicode if runs_on => "·",
                Style::Unicode => "",
                Style::Latex => " ",
                _ => "*",
            };
            text += &match self.writes_first_powers && name.ends_with(|c: char| c.is_ascii_digit())
            {
                true => format!("{name}^{exponent}"),
                false => self.power(name, exponent),
            };
        }
        if text.is_empty() { "1".to_owned() } else { text }
    }

    pub(crate) fn number(&self, value: &Rational) -> String {
        let sign = self.sign(value.is_negative(), true);
        let (top, bottom) = (value.numer().magnitude(), value.denom());
        match self.style {
            _ if value.is_integer() => format!("{sign}{top}"),
            Style::Latex => format!("{sign}\\frac{{{top}}}{{{bottom}}}"),
            _ => format!("{sign}{top}/{bottom}"),
        }
    }

    /// The conditions that define a stratum, such as `x = 0` and `(y, z) ≠ 0`. There are none for
    /// the whole space, and none starts with a minus sign.
    pub(crate) fn conditions(&self, stratum: &Stratum) -> Vec<String> {
        let differs = match self.style {
            Style::Unicode => "≠",
            Style::Latex => "\\neq",
            _ => "!=",
        };
        let unsigned = |g: &Polynomial| match terms_as_written(g).first() {
            Some((_, first)) if first.is_negative() => self.operator(&-Operator::from(g.clone())),
            _ => self.operator(g),
        };
        let inequation = |list: &Vec<Polynomial>| {
            let members: Vec<_> = list.iter().map(unsigned).collect();
            match &members[..] {
                [only] => format!("{only} {differs} 0"),
                _ => format!("({}) {differs} 0", members.join(", ")),
            }
        };
        let equations = stratum.equations.iter().map(|g| format!("{} = 0", unsigned(g)));
        equations.chain(stratum.inequations.iter().map(inequation)).collect()
    }

    fn is_typeset(&self) -> bool {
        matches!(self.style, Style::Unicode | Style::Latex)
    }

    /// The start of a [`Self::term`].
    pub(crate) fn sign(&self, negative: bool, first: bool) -> &'static str {
        let [lone_minus, plus, minus] = match self.style {
            Style::Unicode => ["−", " + ", " − "],
            Style::Ascii | Style::Latex => ["-", " + ", " - "],
            _ => ["-", "+", "-"],
        };
        match (first, negative) {
            (true, true) => lone_minus,
            (true, false) => "",
            (false, true) => minus,
            (false, false) => plus,
        }
    }

    fn power(&self, base: &str, exponent: u32) -> String {
        match self.style {
            _ if exponent == 1 => base.to_owned(),
            Style::Unicode => format!("{base}{}", superscript(&exponent.to_string())),
            Style::Latex => format!("{base}^{{{exponent}}}"),
            _ => format!("{base}^{exponent}"),
        }
    }
}

/// A name's letters, its index, and its primes.
fn parts(name: &str) -> (&str, &str, &str) {
    let (letters, suffix) = names::split(name);
    let (index, primes) = suffix.split_at(suffix.find('\'').unwrap_or(suffix.len()));
    (letters, index.trim_start_matches('_'), primes)
}

fn unicode_name(name: &str) -> String {
    let (letters, index, primes) = parts(name);
    let letters = greek_letter(letters).map_or(letters.to_owned(), String::from);
    match index.bytes().all(|c| c.is_ascii_digit()) {
        true => format!("{letters}{}{primes}", subscript(index)),
        false => format!("{letters}_{index}{primes}"),
    }
}

fn latex_name(name: &str) -> String {
    let (letters, index, primes) = parts(name);
    let letters = match letters {
        _ if letters.len() == 1 => letters.to_owned(),
        _ if greek_letter(letters).is_some() => format!("\\{letters}"),
        _ => format!("\\mathit{{{letters}}}"),
    };
    match index {
        "" => format!("{letters}{primes}"),
        _ => format!("{letters}_{{{}}}{primes}", index.replace('_', ",")),
    }
}

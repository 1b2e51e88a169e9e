//! Roots of rational numbers, and i, as the generators of one number field.
//!
//! Every radicand is a product of powers of a few whole numbers that are coprime and no powers
//! themselves. The positive roots tⱼ of those satisfy only their own equations (Besicovitch,
//! Mordell), and i is independent of them, as they are real. So √2, √8 and √−2 keep their relations.

use std::ops::Range;

use num_integer::{Integer, Roots};
use num_traits::{One, Pow, Signed, ToPrimitive, Zero};

use super::error::{ParseError, Result};
use super::token::{Kind, Token, group_length};
use super::{Names, read_number};
use crate::algebra::{Polynomial, Rational, Variable, rational};

/// A field of higher degree is refused.
const HIGHEST_DEGREE: i64 = 256;

/// A positive number to a rational power, times a power of i.
#[derive(Clone)]
pub struct Radical {
    /// Its numerator and its denominator.
    base: [u64; 2],
    exponent: Rational,
    quarter_turns: i64,
    pub span: Range<usize>,
}

impl Radical {
    /// The radical that the tokens start with, and how many of them it takes.
    pub fn scan(text: &str, tokens: &[Token], names: &Names) -> Result<Option<(Self, usize)>> {
        let span = |length: usize| tokens[0].span.start..tokens[length - 1].span.end;
        let number = |start: usize| {
            let rest = tokens.get(start..)?;
            let length = group_length(rest).or(rest.first()?.kind.is_number().then_some(1))?;
            let place = rest[0].span.start..rest[length - 1].span.end;
            Some((read_number(&text[place]).ok()?, start + length))
        };
        let (word, typed) = (tokens[0].kind.word(), &text[tokens[0].span.clone()]);
        if word.is_some_and(|word| names.variables().contains(&word.name())) {
            return Ok(None);
        }
        let name = word.map_or(typed.to_owned(), |word| word.letters.to_lowercase());
        let index = match name.as_str() {
            "i" | "ii" if typed.len() == name.len() => {
                return Self::new(rational(-1), rational(2).recip(), span(1)).map(|i| Some((i, 1)));
            }
            "sqrt" | "\\sqrt" | "√" => rational(2),
            "cbrt" | "∛" => rational(3),
            _ => {
                let is_power =
                    |(_, end): &(_, usize)| tokens.get(*end).is_some_and(|t| t.kind == Kind::Power);
                let Some((base, end)) = number(0).filter(is_power) else { return Ok(None) };
                return match number(end + 1).filter(|(exponent, _)| !exponent.is_integer()) {
                    Some((exponent, end)) => Ok(Some((Self::new(base, exponent, span(end))?, end))),
                    None => Ok(None),
                };
            }
        };
        let has_index =
            name == "\\sqrt" && tokens.get(1).is_some_and(|t| t.kind == Kind::Open(']'));
        let (index, start) = number(1).filter(|_| has_index).unwrap_or((index, 1));
        let attached = word.and_then(|word| read_number(&word.index).ok()).map(|base| (base, 1));
        let Some((base, end)) = attached.or_else(|| number(start)).filter(|_| index.is_positive())
        else {
            return Err(ParseError::new(
                span(1),
                "only the root of a rational number can be taken",
            )
            .suggest("give an equation for the coordinate, as in x^4-4*x^2+2=0"));
        };
        Ok(Some((Self::new(base, index.recip(), span(end))?, end)))
    }

    fn new(base: Rational, exponent: Rational, span: Range<usize>) -> Result<Self> {
        let mistake = |reason: &str| {
            ParseError::new(span.clone(), reason).suggest("give an equation, as in x^3+2=0")
        };
        let fits = |part: Option<i64>| part.filter(|part| part.abs() <= HIGHEST_DEGREE);
        let parts = base.numer().magnitude().to_u64().zip(base.denom().to_u64());
        let (Some((top, bottom)), Some(turns), Some(index)) =
            (parts, fits(exponent.numer().to_i64()), fits(exponent.denom().to_i64()))
        else {
            return Err(mistake("the numbers in this root are too large"));
        };
        if base.is_zero() || (base.is_negative() && index != 2) {
            return Err(mistake("only a positive number has a usual root of this kind"));
        }
        let quarter_turns = if base.is_negative() { turns } else { 0 };
        Ok(Self { base: [top, bottom], exponent, quarter_turns, span })
    }

    pub fn reciprocal(self) -> Self {
        Self { exponent: -self.exponent, quarter_turns: -self.quarter_turns, ..self }
    }

    /// The power of a member of the coprime base that it holds.
    fn power_of(&self, factor: u64) -> Rational {
        let order = |n: u64| {
            std::iter::successors(Some(n), |&n| (n % factor == 0).then(|| n / factor)).count()
        };
        &self.exponent * rational(order(self.base[0]) as i64 - order(self.base[1]) as i64)
    }
}

/// Its generators follow the variables of f.
pub struct Field {
    first: usize,
    /// For each tⱼ, the number that it is a root of, and the index of that root. i is the root of −1.
    generators: Vec<(Rational, i64)>,
}

impl Field {
    pub fn of(radicals: &[Radical], names: &Names) -> Result<Self> {
        let mut generators = Vec::new();
        let mut degree = 1;
        for factor in coprime_base(radicals.iter().flat_map(|radical| radical.base).collect()) {
            let mut index = 1;
            for radical in radicals {
                index = index.lcm(&radical.power_of(factor).denom().to_i64().unwrap_or(1));
                if degree * index > HIGHEST_DEGREE {
                    return Err(ParseError::limit(
                        radical.span.clone(),
                        HIGHEST_DEGREE,
                        "conjugates",
                    ));
                }
            }
            degree *= index;
            generators.push((Rational::from_integer(factor.into()), index));
        }
        if radicals.iter().any(|radical| radical.quarter_turns != 0) {
            generators.push((rational(-1), 2));
        }
        Ok(Self { first: names.dimension(), generators })
    }

    /// With the variables of f.
    pub fn dimension(&self) -> usize {
        self.first + self.generators.len()
    }

    pub fn equations(&self) -> impl Iterator<Item = Polynomial> {
        let n = self.dimension();
        self.generators.iter().zip(self.first..).map(move |((base, index), variable)| {
            let power = (0..n).map(|i| if i == variable { *index as u32 } else { 0 }).collect();
            Polynomial::from_terms(n, [(power, Rational::one()), (vec![0; n], -base)])
        })
    }

    /// A product in brackets.
    pub fn spelling(&self, radical: &Radical) -> Vec<Kind> {
        let (mut coefficient, mut kinds) = (Rational::one(), vec![Kind::Open(')')]);
        for ((base, index), variable) in self.generators.iter().zip(self.first..) {
            let power = match base.to_u64() {
                Some(factor) => (radical.power_of(factor) * rational(*index)).to_i64().unwrap_or(0),
                None => radical.quarter_turns,
            };
            let (whole, rest) = power.div_mod_floor(index);
            coefficient *= Pow::pow(base, whole);
            let generator = Kind::Generator(Variable::X(variable));
            kinds.extend([generator, Kind::Power, Kind::Small(rest as u32), Kind::Times]);
        }
        kinds.extend([Kind::Number(Box::new(coefficient)), Kind::Close(')')]);
        kinds
    }
}

/// Coprime numbers above 1, none a power, of which all these are products.
fn coprime_base(mut waiting: Vec<u64>) -> Vec<u64> {
    let mut base: Vec<u64> = Vec::new();
    while let Some(a) = waiting.pop() {
        match base.iter().position(|b| a.gcd(b) > 1) {
            _ if a == 1 => {}
            Some(place) => {
                let b = base.swap_remove(place);
                waiting.extend([a.gcd(&b), a / a.gcd(&b), b / a.gcd(&b)]);
            }
            None => base.push(a),
        }
    }
    let least_root = |a: u64| {
        (1..64).rev().map(|k| (a.nth_root(k), k)).find(|&(root, k)| u64::pow(root, k) == a)
    };
    base.into_iter().filter_map(least_root).map(|(root, _)| root).collect()
}

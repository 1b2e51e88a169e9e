//! Declarations of rings and variables, as each system writes them.

use rustc_hash::FxHashMap;

use super::ranges;
use crate::notation::characters::bracket_step;
use crate::notation::error::{ParseError, Result, clipped};
use crate::notation::{limits, read_variables};

/// Extending Q does not change a b-function.
#[rustfmt::skip]
const CHARACTERISTIC_ZERO: [&str; 13] = [
    "0", "QQ", "ZZ", "RR", "CC", "QQbar", "SR", "kk", "real", "complex", "integer", "Rationals", "RationalField",
];
const FINITE_FIELDS: [&str; 3] = ["GF", "FiniteField", "Zmod"];
const RING_MAKERS: [&str; 4] = ["PolynomialRing", "polynomial_ring", "PowerSeriesRing", "ring"];
const SYMBOL_MAKERS: [&str; 3] = ["var", "symbols", "Symbol"];
/// The names under which Risa/Asir's and Mathematica's users list their variables.
const LISTS: [&str; 5] = ["V", "VL", "Vars", "vars", "variables"];

#[derive(Clone, Default)]
pub struct Declared {
    pub variables: Vec<String>,
    /// Whether there can be no other variables.
    pub is_complete: bool,
}

/// What the declarations so far have said.
#[derive(Default)]
pub struct Rings {
    pub declared: Declared,
    /// The name of the ring in use.
    pub current: Option<String>,
    /// Names such as `kk`, each with whether it is of characteristic 0.
    fields: FxHashMap<String, bool>,
    /// Names that may end a range, as in `x(1..n)`.
    pub numbers: FxHashMap<String, u32>,
}

impl Rings {
    /// Takes in the statement if it is a declaration, and returns the variables that it declares.
    /// An error spans all of it.
    pub fn declare(&mut self, statement: &str) -> Option<Result<Vec<String>>> {
        let (left, right) = sides(statement);
        let found = self.ring(left, right).map(|ring| (ring, true));
        let (variables, is_ring) = found.or_else(|| Some((self.symbols(left, right)?, false)))?;
        let whole = |error| ParseError { span: 0..statement.len(), ..error };
        Some(variables.map_err(whole).and_then(|variables| {
            if is_ring {
                let name = left.trim_start_matches("ring ").split(['.', '<', ',']).next();
                self.current =
                    name.map(|name| name.trim().to_owned()).filter(|name| !name.is_empty());
                self.declared =
                    Declared { variables: Vec::new(), is_complete: !variables.is_empty() };
            }
            let known = &mut self.declared.variables;
            for name in &variables {
                if !known.contains(name) {
                    known.push(name.clone());
                }
                if known.len() > limits::VARIABLES {
                    return Err(ParseError::limit(
                        0..statement.len(),
                        limits::VARIABLES,
                        "variables",
                    ));
                }
            }
            Ok(variables)
        }))
    }

    fn ring(&mut self, left: &str, right: &str) -> Option<Result<Vec<String>>> {
        let is_singular = |text: &str| {
            text.strip_prefix("ring ")
                .is_some_and(|name| name.trim().starts_with(char::is_alphabetic))
        };
        if left.is_empty() && is_singular(right) {
            return Some(Err(not_rational("32003, which is Singular's default,")));
        }
        let in_angles = left.split_once('<').and_then(|(_, names)| names.strip_suffix('>'));
        let (field, names) = if let Some((maker, arguments)) =
            call(right).filter(|(maker, _)| RING_MAKERS.contains(maker))
        {
            let mut arguments = parts(arguments);
            arguments
                .iter_mut()
                .for_each(|argument| *argument = argument.trim_start_matches("names="));
            arguments.retain(|argument| !argument.contains('='));
            if maker == "ring" {
                // SymPy's has the names first.
                arguments.truncate(2);
                arguments.reverse();
            }
            let (&field, rest) = arguments.split_first()?;
            (field, in_angles.map_or_else(|| self.named_by(rest), |names| self.names(names)))
        } else if let Some((field, list)) = self.with_brackets(right) {
            let list = list
                .trim_end()
                .strip_suffix(']')
                .filter(|list| parts(list).iter().all(|part| is_balanced(part)));
            let Some(list) = list else {
                let error = ParseError::new(0..0, "this is not a polynomial ring");
                return Some(Err(error.suggest("declare the ring without its relations")));
            };
            (field, self.names(in_angles.unwrap_or(list)))
        } else if is_singular(left) {
            match parts(inside(right))[..] {
                [field, list, ..] => (field, self.names(inside(list))),
                _ => return None,
            }
        } else {
            return None;
        };
        Some(if self.is_rational(field) == Some(true) { names } else { Err(not_rational(field)) })
    }

    /// The coefficients of `QQ[x, y]`, and all that follows the bracket.
    fn with_brackets<'a>(&self, text: &'a str) -> Option<(&'a str, &'a str)> {
        let mut depth = 0;
        let openings = text.char_indices().filter(|&(_, c)| {
            depth += bracket_step(c);
            c == '[' && depth == 1
        });
        let (place, _) = openings.last()?;
        let field = &text[..place];
        self.is_rational(field).map(|_| (field, &text[place + 1..]))
    }

    /// Whether coefficients are of characteristic 0, or `None` if they are not coefficients.
    fn is_rational(&self, field: &str) -> Option<bool> {
        let field = ["frac", "Frac"]
            .iter()
            .fold(field.trim(), |field, word| field.trim_start_matches(word));
        let field = field.trim_start_matches(['(', ' ']);
        let (name, rest) =
            field.split_at(field.find(|c: char| !c.is_alphanumeric()).unwrap_or(field.len()));
        let is_known = CHARACTERISTIC_ZERO.contains(&name) || self.current.as_deref() == Some(name);
        let is_rational = self
            .fields
            .get(name)
            .copied()
            .or(is_known.then_some(true))
            .or(FINITE_FIELDS.contains(&name).then_some(false))?;
        let is_formula = rest.contains(['+', '*', '^']) && !FINITE_FIELDS.contains(&name);
        let is_modular =
            rest.contains('/') || (["ZZ", "integer"].contains(&name) && rest.starts_with(','));
        let is_number = name == "0" && !rest.is_empty() && !rest.starts_with([',', ')', ' ']);
        (!is_formula && !is_number).then_some(is_rational && !is_modular)
    }

    /// Declarations that leave room for more variables, and names for fields.
    fn symbols(&mut self, left: &str, right: &str) -> Option<Result<Vec<String>>> {
        if let Some(list) = right.strip_prefix("syms ") {
            return Some(self.names(list));
        }
        if let Some((_, arguments)) = call(right)
            .filter(|(maker, list)| SYMBOL_MAKERS.contains(maker) && list.contains(['\'', '"']))
        {
            // Formulas use the names on the left, unless these stand for whole tuples.
            let assigned = read_variables(left).unwrap_or_default();
            return Some(
                self.names(arguments)
                    .map(|names| if names.len() == assigned.len() { assigned } else { names }),
            );
        }
        if LISTS.contains(&left)
            && right.starts_with(['[', '{'])
            && right.matches(['[', '{']).count() == 1
        {
            return read_variables(right).ok().map(Ok);
        }
        let is_name = !left.is_empty() && left.chars().all(char::is_alphanumeric);
        let is_field = is_name
            && right.trim_start_matches('(').starts_with(|c: char| c.is_ascii_uppercase())
            && self.current.as_ref().is_none_or(|ring| !right.starts_with(ring));
        let is_rational = self.is_rational(right).filter(|_| is_field)?;
        self.fields.insert(left.to_owned(), is_rational);
        Some(Ok(Vec::new()))
    }

    /// The variables of `PolynomialRing(QQ, 'x,y')` and of `PolynomialRing(QQ, 3, 'x')`.
    fn named_by(&self, arguments: &[&str]) -> Result<Vec<String>> {
        let (counts, lists): (Vec<&str>, Vec<&str>) =
            arguments.iter().partition(|argument| argument.parse::<u32>().is_ok());
        let names = self.names(
            &lists.iter().map(|list| inside(list).replace(':', " ")).collect::<Vec<_>>().join(","),
        )?;
        match (&names[..], &counts[..]) {
            ([stem], [count]) if *count != "1" => self.names(&format!("{stem}:{count}")),
            _ => Ok(names),
        }
    }

    /// The names in a list that may have ranges, quotes and options.
    fn names(&self, list: &str) -> Result<Vec<String>> {
        let is_quoted = list.trim_start().starts_with(['\'', '"', '[']);
        let list =
            if is_quoted { list.replace(['\'', '"', '[', ']'], " ") } else { list.to_owned() };
        let (options, items): (Vec<&str>, Vec<&str>) =
            parts(&list).into_iter().partition(|item| item.contains('='));
        let mut names = Vec::new();
        for item in items {
            let item = item.trim_start_matches("symbol ");
            let words =
                if item.contains(':') { item.split_whitespace().collect() } else { vec![item] };
            for word in words {
                names.extend(ranges::names(word, &self.numbers)?);
                if names.len() > limits::VARIABLES {
                    return Err(ParseError::limit(0..0, limits::VARIABLES, "variables"));
                }
            }
        }
        // Macaulay2 lists the derivations of a Weyl algebra among its variables.
        let pairs = options
            .iter()
            .filter(|option| option.starts_with("WeylAlgebra"))
            .flat_map(|option| option.split("=>").skip(2));
        for derivation in
            pairs.filter_map(|rest| read_variables(parts(rest.trim_end_matches('}'))[0]).ok())
        {
            names.retain(|name| !derivation.contains(name));
        }
        Ok(names)
    }
}

fn not_rational(field: &str) -> ParseError {
    ParseError::new(
        0..0,
        format!("coefficients are rational, and {} is not Q", clipped(field.trim(), 40)),
    )
    .suggest("declare the ring in characteristic 0, over QQ")
}

/// The sides of the first `=` or `:=` outside brackets. The left one is empty if there is none.
fn sides(statement: &str) -> (&str, &str) {
    let mut depth = 0;
    let sign = statement.find(|c| {
        depth += bracket_step(c);
        c == '=' && depth == 0
    });
    sign.map_or(("", statement), |place| {
        (statement[..place].trim_end_matches(':').trim(), statement[place + 1..].trim())
    })
}

/// The name and the arguments of `name(arguments)`.
fn call(text: &str) -> Option<(&str, &str)> {
    let (name, arguments) = text.strip_suffix(')')?.split_once('(')?;
    is_balanced(arguments).then(|| (name.trim().rsplit('.').next().unwrap_or(name), arguments))
}

/// The text without a pair of brackets around all of it.
fn inside(text: &str) -> &str {
    let inner = text.strip_prefix(['(', '[']).and_then(|text| text.strip_suffix([')', ']']));
    inner.filter(|inner| is_balanced(inner)).unwrap_or(text)
}

/// What stands between the commas that are outside brackets and quotes.
fn parts(text: &str) -> Vec<&str> {
    let (mut depth, mut is_quoted) = (0, false);
    let parts = text.split(|c| {
        depth += bracket_step(c);
        is_quoted ^= c == '"' || c == '\'';
        c == ',' && depth == 0 && !is_quoted
    });
    parts.map(str::trim).collect()
}

fn is_balanced(text: &str) -> bool {
    text.chars().try_fold(0, |depth, c| Some(depth + bracket_step(c)).filter(|&depth| depth >= 0))
        == Some(0)
}

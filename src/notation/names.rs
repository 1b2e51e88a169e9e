//! What the generators of a ring are called.

use crate::algebra::Variable;

/// The names of the variables, and those that follow from them for s and the derivations.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Names {
    variables: Vec<String>,
    parameter: String,
    derivation_prefix: String,
}

impl Names {
    /// The variables, in the order of their indices.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// `s`, unless a variable has that name.
    pub fn parameter(&self) -> &str {
        &self.parameter
    }

    /// The names must be distinct, and spelled as the readers return them.
    pub(crate) fn new(variables: Vec<String>) -> Self {
        let parameter = parameter(|name| variables.contains(name));
        let longer = (2..).map(|k| "d".repeat(k));
        let mut prefixes = ["d", "D"].map(String::from).into_iter().chain(longer);
        let is_free = |prefix: &String| {
            !variables.iter().any(|x| variables.contains(&format!("{prefix}{x}")))
        };
        let derivation_prefix = prefixes.find(is_free).unwrap_or_default();
        Self { variables, parameter, derivation_prefix }
    }

    /// With `count` more variables y1, y2, …, or with other letters if a name starts with y.
    pub(crate) fn with_numbered(&self, count: usize) -> Self {
        let longer = (2..).map(|k| "t".repeat(k));
        let mut stems = ["y", "t", "w", "v", "a", "c"].map(String::from).into_iter().chain(longer);
        let is_free = |stem: &String| self.variables.iter().all(|name| split(name).0 != stem);
        let stem = stems.find(is_free).unwrap_or_default();
        let numbered = (1..=count).map(|number| format!("{stem}{number}"));
        Self::new(self.variables.iter().cloned().chain(numbered).collect())
    }

    /// The letters and the index of the last variable.
    pub(crate) fn last_numbered(&self) -> Option<(&str, usize)> {
        let (letters, index) = split(self.variables.last()?);
        Some((letters, index.parse().ok()?))
    }

    pub(crate) fn dimension(&self) -> usize {
        self.variables.len()
    }

    /// The plain name of a generator: `x`, `dx` or `s`.
    pub(crate) fn of(&self, generator: Variable) -> String {
        match generator {
            Variable::X(i) => self.variables[i].clone(),
            Variable::D(i) => format!("{}{}", self.derivation_prefix, self.variables[i]),
            Variable::S => self.parameter.clone(),
        }
    }

    /// The generator that `name` spells, in any of the ways to write a derivation.
    pub(super) fn find(&self, name: &str) -> Option<Variable> {
        let place = |name: &str| self.variables.iter().position(|variable| variable == name);
        let prefixes = [self.derivation_prefix.as_str(), "∂", "d", "D", "d_", "D_"];
        let derivation = || prefixes.iter().find_map(|prefix| place(name.strip_prefix(prefix)?));
        (place(name).map(Variable::X))
            .or_else(|| (name == self.parameter).then_some(Variable::S))
            .or_else(|| derivation().map(Variable::D))
    }

    /// What to say about a name that is not among the variables.
    pub(super) fn suggestion_for(&self, unknown: &str) -> String {
        let distance =
            |name: &&String| strsim::levenshtein(&name.to_lowercase(), &unknown.to_lowercase());
        let all = super::error::clipped(&self.variables.join(", "), 120);
        match self.variables.iter().min_by_key(distance) {
            None => "there are no variables".to_owned(),
            Some(nearest) if distance(&nearest) < unknown.len().max(nearest.len()).min(3) => {
                format!("did you mean {nearest}? The variables are {all}")
            }
            Some(_) => format!("the variables are {all}"),
        }
    }
}

/// The first name for the parameter that no variable has.
pub(super) fn parameter(is_variable: impl Fn(&String) -> bool) -> String {
    let numbered = (0..).map(|k| format!("s{k}"));
    let mut names = ["s", "sigma"].map(String::from).into_iter().chain(numbered);
    names.find(|name| !is_variable(name)).unwrap_or_default()
}

/// A name's letters, and its index and primes.
pub(super) fn split(name: &str) -> (&str, &str) {
    name.split_at(name.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(name.len()))
}

/// Sorts by name, with x2 before x10.
pub(super) fn sort(names: &mut [String]) {
    names.sort_by_cached_key(|name| {
        let (letters, suffix) = split(name);
        let parts = suffix.split(['_', '\'']).map(|part| (part.len(), part.to_owned()));
        (letters.to_lowercase(), letters.to_owned(), parts.collect::<Vec<_>>())
    });
}

//! The flags that several questions take, and the reading of their values.

use std::path::Path;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde::{Deserialize, Serialize};

use super::source::{Mistake, SeveralGiven};
use super::stored::{keyed, keyed_if_given};
use crate::algebra::{LocalOrder, Rational, TieBreak};
use crate::bfunction::AnnihilatorAlgorithm;
use crate::notation::{self, Labelled, ListReading, Names, ParseError, Reading};

#[derive(Args, Clone, Default, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Variables {
    /// The variables and their order [default: sorted by name]
    #[arg(long, value_name = "x,y,z")]
    pub vars: Option<String>,
}

#[derive(Args, Clone, Copy, Default, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Algorithm {
    /// The algorithm for Ann f^s
    #[arg(long = "annihilator", value_name = "ALGORITHM", default_value = "briancon-maisonobe")]
    #[arg(value_parser = choice::<AnnihilatorAlgorithm>(), ignore_case = true)]
    #[serde(with = "keyed")]
    pub algorithm: AnnihilatorAlgorithm,
}

#[derive(Args, Clone, Copy)]
#[command(about = None, long_about = None)]
pub struct AsIdeal {
    /// Take a list such as 'x^2; y^3' as the generators of an ideal
    #[arg(long)]
    pub ideal: bool,
}

#[derive(Args, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Order {
    /// The tie-breaker of the monomial order [default: lex]
    #[arg(long = "order", value_name = "ORDER", value_parser = choice::<TieBreak>(), ignore_case = true)]
    #[serde(rename = "order", with = "keyed_if_given")]
    pub tie_break: Option<TieBreak>,
    /// The ranking for the tie-breaker, highest first; those left out follow
    #[arg(long, value_name = "s,dx,dy,x,y")]
    pub rank: Option<String>,
    /// Positive weights on the variables; those left out are 1
    #[arg(long, value_name = "x=3,y=2")]
    pub weights: Option<String>,
}

pub fn choice<T: Labelled + Send + Sync>() -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(T::ALL.iter().map(|choice| choice.key()))
        .try_map(|key| T::from_key(&key).ok_or("no such choice"))
}

/// Reads the value of a flag. One that was not given is empty.
pub fn flag<T>(
    name: &str,
    value: Option<&str>,
    read: impl FnOnce(&str) -> Result<T, ParseError>,
) -> Result<T, Mistake> {
    let text = value.unwrap_or_default().trim();
    read(text).map_err(|error| Mistake::parse(name, text, error))
}

pub fn number(name: &str, text: &str) -> Result<Rational, Mistake> {
    flag(name, Some(text), notation::read_number)
}

impl Variables {
    pub fn of(names: &Names) -> Self {
        Self { vars: Some(names.variables().join(",")) }
    }

    pub fn list(&self) -> Result<Option<Vec<String>>, Mistake> {
        let read = |list: &str| flag("--vars", Some(list), notation::read_variables);
        self.vars.as_deref().map(read).transpose()
    }

    pub fn polynomial(&self, text: &str) -> Result<Reading, Mistake> {
        refuse_file_name(text)?;
        let variables = self.list()?;
        let variables = variables.as_deref();
        flag("f", Some(text), |text| notation::read_polynomial_in(text, variables)).map_err(
            |mistake| {
                let list = notation::read_as_several(text.trim(), variables);
                list.map_or(mistake, |list| Mistake::Several(SeveralGiven::of(&list)))
            },
        )
    }

    pub fn entries(&self, text: &str) -> Result<ListReading, Mistake> {
        refuse_file_name(text)?;
        let variables = self.list()?;
        flag("f", Some(text), |text| notation::read_list_in(text, variables.as_deref()))
    }
}

fn refuse_file_name(text: &str) -> Result<(), Mistake> {
    let extension = Path::new(text).extension().map(|end| end.to_ascii_lowercase());
    let extension = extension.filter(|_| !text.contains(['^', '*', '+', '=', '\n']));
    let advice = match extension.as_ref().and_then(|end| end.to_str()) {
        Some("ron") => Some("this is a session, not a polynomial; try `bsato show`"),
        Some("txt" | "tex" | "csv" | "tsv" | "m2" | "sing" | "rr" | "py" | "sage") => Some(
            "this is a file, not a polynomial; `bsato batch` takes one with a polynomial to \
                 a line, and - reads f from standard input",
        ),
        _ => None,
    };
    advice.map_or(Ok(()), |advice| Err(Mistake::Invalid(advice.into())))
}

impl Order {
    pub fn of(order: &LocalOrder, names: &Names) -> Self {
        Self {
            tie_break: Some(order.tie_break()),
            rank: Some(notation::write_ranking(order.ranking(), names)),
            weights: Some(notation::write_weights(order.weights(), names)),
        }
    }

    pub fn is_given(&self) -> bool {
        self.tie_break.is_some() || self.rank.is_some() || self.weights.is_some()
    }

    pub fn read(&self, names: &Names) -> Result<LocalOrder, Mistake> {
        let ranking =
            flag("--rank", self.rank.as_deref(), |text| notation::read_ranking(text, names))?;
        let weights =
            flag("--weights", self.weights.as_deref(), |text| notation::read_weights(text, names))?;
        LocalOrder::new(self.tie_break.unwrap_or_default(), ranking, weights)
            .map_err(|error| Mistake::Invalid(error.to_string()))
    }
}

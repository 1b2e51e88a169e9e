//! What questions share in storing values as RON, and in reading them back.

use std::time::Duration;

use ron::extensions::Extensions;

use super::source::Mistake;
use crate::algebra::{Operator, Polynomial};
use crate::bfunction::BFunction;
use crate::notation::{Labelled, Names, Style, read_b_function, read_operator};

pub fn dialect() -> ron::Options {
    ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME)
}

pub fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

pub fn seconds(duration: Duration) -> f64 {
    duration.as_micros() as f64 / 1e6
}

/// Timings are only shown, so an absurd one is not worth an error. The cap keeps their sums finite.
pub fn duration(seconds: f64) -> Duration {
    Duration::try_from_secs_f64(seconds.clamp(0.0, 1e9)).unwrap_or_default()
}

pub fn texts<'a>(names: &Names, operators: impl IntoIterator<Item = &'a Operator>) -> Vec<String> {
    let printer = names.printer(Style::Plain);
    operators.into_iter().map(|operator| printer.operator(operator)).collect()
}

pub fn each<A, B, E>(list: &[A], read: impl FnMut(&A) -> Result<B, E>) -> Result<Vec<B>, E> {
    list.iter().map(read).collect()
}

/// Reads stored values in these variables. `key` is the field that a text is in.
#[derive(Clone, Copy)]
pub struct Reader<'a>(pub &'a Names);

impl Reader<'_> {
    pub fn operator(self, key: &str, text: &str) -> Result<Operator, Mistake> {
        read_operator(text, self.0).map_err(|error| Mistake::parse(key, text, error))
    }

    pub fn operators(self, key: &str, list: &[String]) -> Result<Vec<Operator>, Mistake> {
        each(list, |text| self.operator(key, text))
    }

    pub fn polynomial(self, key: &str, text: &str) -> Result<Polynomial, Mistake> {
        Polynomial::new(self.operator(key, text)?)
            .ok_or_else(|| Mistake::whole(key, text, "a polynomial in the variables is expected"))
    }

    pub fn b_function(self, key: &str, text: &str) -> Result<BFunction, Mistake> {
        read_b_function(text, self.0).map_err(|error| Mistake::parse(key, text, error))
    }
}

pub fn read_choice<T: Labelled>(key: &str, text: &str) -> Result<T, Mistake> {
    keyed::parse(text).map_err(|reason| Mistake::whole(key, text, &reason))
}

/// A [`Labelled`] choice, stored as its key.
pub mod keyed {
    use serde::{Deserialize, Deserializer, Serializer, de};

    use crate::notation::Labelled;

    pub fn serialize<T: Labelled, S: Serializer>(choice: &T, to: S) -> Result<S::Ok, S::Error> {
        to.serialize_str(choice.key())
    }

    pub fn deserialize<'de, T: Labelled, D: Deserializer<'de>>(from: D) -> Result<T, D::Error> {
        parse(&String::deserialize(from)?).map_err(de::Error::custom)
    }

    pub fn parse<T: Labelled>(key: &str) -> Result<T, String> {
        let keys = || T::ALL.iter().map(|choice| choice.key()).collect::<Vec<_>>().join(", ");
        T::from_key(key).ok_or_else(|| format!("this must be one of {}", keys()))
    }
}

/// As [`keyed`], for a choice that may be left out.
pub mod keyed_if_given {
    use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

    use super::keyed;
    use crate::notation::Labelled;

    pub fn serialize<T: Labelled, S: Serializer>(
        choice: &Option<T>,
        to: S,
    ) -> Result<S::Ok, S::Error> {
        choice.map(T::key).serialize(to)
    }

    pub fn deserialize<'de, T: Labelled, D: Deserializer<'de>>(
        from: D,
    ) -> Result<Option<T>, D::Error> {
        let key = Option::<String>::deserialize(from)?;
        key.as_deref().map(keyed::parse).transpose().map_err(de::Error::custom)
    }
}

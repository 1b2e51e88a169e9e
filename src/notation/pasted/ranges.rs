//! Ranges of variables: `a..d`, `x_1..x_3`, `x_(1,1)..x_(2,2)`, `x(1..3)` and SymPy's `x1:4`.

use rustc_hash::FxHashMap;

use crate::notation::error::{ParseError, Result, clipped};
use crate::notation::{limits, names, read_variables};

/// The names that one item of a declaration stands for. `numbers` may end a range.
pub fn names(item: &str, numbers: &FxHashMap<String, u32>) -> Result<Vec<String>> {
    if !item.contains("..") && !item.contains(':') {
        return read_variables(item);
    }
    let number =
        |text: &str| text.trim().parse().ok().or_else(|| numbers.get(text.trim()).copied());
    let unreadable = || {
        ParseError::new(0..0, format!("the range {} cannot be read", clipped(item, 40)))
            .suggest("list its variables")
    };
    if let Some(letters) = letters(item) {
        return Ok(letters);
    }
    let (stem, bounds) = singular(item, number)
        .or_else(|| macaulay2(item, number))
        .or_else(|| sympy(item))
        .ok_or_else(unreadable)?;
    let mut names = vec![stem];
    for (first, last) in bounds {
        if names.len() * (first..=last).take(limits::VARIABLES + 1).count() > limits::VARIABLES {
            return Err(ParseError::limit(0..0, limits::VARIABLES, "variables"));
        }
        names = names
            .iter()
            .flat_map(|name| (first..=last).map(move |index| format!("{name}_{index}")))
            .collect();
    }
    read_variables(&names.join(",")).ok().filter(|names| !names.is_empty()).ok_or_else(unreadable)
}

/// The letters, and the first and the last value of each index.
type Indexed = (String, Vec<(u32, u32)>);

fn letters(item: &str) -> Option<Vec<String>> {
    let (first, last) = item.split_once("..").or_else(|| item.split_once(':'))?;
    let [first, last] =
        [first, last].map(|end| end.trim().parse::<char>().ok().filter(char::is_ascii_alphabetic));
    let letters: Vec<char> = (first?..=last?).collect();
    let is_range = !letters.is_empty() && letters.iter().all(char::is_ascii_alphabetic);
    is_range.then(|| letters.into_iter().map(String::from).collect())
}

fn singular(item: &str, number: impl Fn(&str) -> Option<u32>) -> Option<Indexed> {
    let (stem, indices) = item.strip_suffix([')', ']'])?.split_once(['(', '['])?;
    let bounds = indices.split(")(").map(|index| {
        let (first, last) = index.split_once("..").unwrap_or((index, index));
        Some((number(first)?, number(last)?))
    });
    Some((stem.trim().trim_end_matches('_').to_owned(), bounds.collect::<Option<_>>()?))
}

fn macaulay2(item: &str, number: impl Fn(&str) -> Option<u32>) -> Option<Indexed> {
    let end = |text: &str| {
        let [name] = <[String; 1]>::try_from(read_variables(text).ok()?).ok()?;
        let (stem, index) = names::split(&name);
        let index = index.trim_start_matches('_').split('_').map(&number);
        Some((stem.to_owned(), index.collect::<Option<Vec<_>>>()?))
    };
    let (first, last) = item.split_once("..")?;
    let ((stem, first), (other_stem, last)) = (end(first)?, end(last)?);
    (stem == other_stem && first.len() == last.len())
        .then(|| (stem, first.into_iter().zip(last).collect()))
}

/// The end is not included.
fn sympy(item: &str) -> Option<Indexed> {
    let (first, end) = item.split_once(':')?;
    let (stem, first) = names::split(first);
    let first = match first.trim_start_matches('_') {
        "" => 0,
        digits => digits.parse().ok()?,
    };
    Some((stem.to_owned(), vec![(first, end.parse::<u32>().ok()?.checked_sub(1)?)]))
}

//! The headings that say what a column holds.

use crate::notation::read_variables;

/// A header is looked for among this many lines.
pub const TITLE_LINES: usize = 20;

#[rustfmt::skip]
const POLYNOMIALS: [&str; 14] = [
    "f", "polynomial", "polynomials", "poly", "polynom", "polynome", "polynôme", "polinomio", "equation",
    "formula", "expression", "expr", "normal form", "多項式",
];
/// The best first.
const NAMES: [&str; 10] =
    ["name", "label", "singularity", "type", "title", "example", "case", "key", "id", "index"];
const POINTS: [&str; 9] =
    ["point", "points", "at", "pt", "base point", "at point", "coordinates", "punkt", "punto"];
const REMARKS: [&str; 7] =
    ["note", "notes", "comment", "comments", "remark", "source", "description"];

/// In lower case, and without marks or a bracket at its end: `$f(x,y)$` is `f`.
pub fn plain(heading: &str) -> String {
    let words = heading.split(['(', '[']).next().unwrap_or(heading).replace('_', " ");
    let is_bracketed = !heading.contains(['(', '['])
        || heading.trim_end_matches([' ', '$', '*', '"', ':']).ends_with([')', ']']);
    let words = if is_bracketed && !heading.contains(['^', '+', '=']) { &words } else { heading };
    words.trim_matches(|c: char| c.is_whitespace() || "$*`\"#:".contains(c)).to_lowercase()
}

pub fn is_f(heading: &str) -> bool {
    let heading = plain(heading);
    POLYNOMIALS.contains(&heading.strip_suffix(" f").unwrap_or(&heading))
}

/// Lower for a better column of names.
pub fn rank_as_name(heading: &str) -> Option<usize> {
    NAMES.iter().position(|name| *name == plain(heading))
}

pub fn is_point(heading: &str) -> bool {
    POINTS.contains(&plain(heading).as_str())
}

pub fn is_remark(heading: &str) -> bool {
    REMARKS.contains(&plain(heading).as_str())
}

pub fn is_known(heading: &str) -> bool {
    is_f(heading) || is_point(heading) || is_remark(heading) || rank_as_name(heading).is_some()
}

/// The variable that a heading such as `x` or `x_1` may be.
pub fn variable(heading: &str) -> Option<String> {
    let [name] = <[String; 1]>::try_from(read_variables(heading).ok()?).ok()?;
    Some(name)
}

/// Whether the heading is a letter that names coordinates, with or without an index.
pub fn is_coordinate(heading: &str) -> bool {
    variable(heading).is_some_and(|name| {
        matches!(
            name.trim_end_matches(|c: char| c.is_ascii_digit()),
            "x" | "y" | "z" | "w" | "X" | "Y" | "Z"
        )
    })
}

/// `# name,f`, as NumPy writes it, or a header whose first heading is `#`.
pub fn is_commented_header(line: &str) -> bool {
    let headings = || line.split([',', ';', '\t', '|']);
    line.starts_with('#')
        && headings().count() > 1
        && headings().any(is_f)
        && headings().all(|heading| heading.split_whitespace().count() < 4)
}

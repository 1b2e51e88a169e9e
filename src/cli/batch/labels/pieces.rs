//! The pieces of a line that may be a label, and what may stand beside one.

/// What stands in the brackets at the start of the text, and what follows them.
pub fn in_brackets(text: &str) -> Option<(&str, &str)> {
    [('(', ')'), ('[', ']')]
        .into_iter()
        .find_map(|(open, close)| text.strip_prefix(open)?.split_once(close))
}

/// The `2` of `2 x^2` and of `2.x^2`, and the rest.
pub fn after_number(text: &str) -> Option<(&str, &str)> {
    let (number, rest) = text.split_at(text.find(|c: char| !c.is_ascii_digit())?);
    let rest = rest.strip_prefix([' ', '.'])?.trim_start();
    let is_decimal =
        text[number.len()..].starts_with('.') && rest.starts_with(|c: char| c.is_ascii_digit());
    (!number.is_empty() && !is_decimal && starts_operand(rest)).then_some((number, rest))
}

pub fn first_word(text: &str) -> Option<(&str, &str)> {
    text.split_once(' ').filter(|(_, rest)| starts_operand(rest.trim_start()))
}

/// `3`, `2.1`, `b`, `2a`, `iv`
pub fn is_ordinal(label: &str) -> bool {
    let letters = label.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    let is_roman = letters.len() == label.len()
        && letters.len() < 6
        && letters.chars().all(|c| "ivxIVX".contains(c));
    let is_letter = letters.len() == 1
        && letters.chars().all(|c| c.is_ascii_alphabetic())
        && (label.len() == 1 || !is_coordinate(letters));
    !label.is_empty() && (letters.is_empty() || is_letter || is_roman)
}

pub fn is_coordinate(label: &str) -> bool {
    ["x", "y", "z", "w", "u", "v", "X", "Y", "Z"].contains(&label)
}

pub fn is_date(text: &str) -> bool {
    let lengths: Vec<usize> = text.split(['-', '/', '.']).map(str::len).collect();
    matches!(lengths[..], [4, 2, 2] | [1 | 2, 1 | 2, 4])
}

/// Whether the text has these letters as a name, or, if there is only one, in a product.
pub fn has_word(text: &str, word: &str) -> bool {
    if word.len() == 1 {
        text.contains(word)
    } else {
        text.split(|c: char| !c.is_alphanumeric() && c != '_').any(|other| other == word)
    }
}

pub fn starts_operand(text: &str) -> bool {
    text.strip_prefix(['-', '−'])
        .unwrap_or(text)
        .starts_with(|c: char| c.is_alphanumeric() || "([{$`\"\\".contains(c))
}

pub fn ends_operand(text: &str) -> bool {
    text.ends_with(|c: char| c.is_alphanumeric() || ")]}$`\"".contains(c))
}

//! Slips in a typed file that RON would misread, or would report without naming the cause.

use super::FileError;
use super::tokens::{Kind, Literal, literals, tokens};

/// How those commands of LaTeX begin that RON reads as a tab or a line end, and then letters.
const LONG_COMMANDS: &str = "tau theta times text tfrac tilde tbinom tanh thinspace triangle \
    nabla neq newline nonumber notin nmid right rho rangle rbrace rbrack rceil rfloor rvert";
/// Those that could also begin a word.
const SHORT_COMMANDS: &str = "nu ne ni neg not to top tag tan tt tr rm ref";

const SMART_QUOTES: [char; 12] = ['“', '”', '„', '‟', '‘', '’', '‚', '«', '»', '″', '＂', '＇'];
const RAW_ADVICE: &str = r#"write the string as r"…", in which a backslash is a backslash"#;

/// Refuses an escape that RON lacks, and one that stands where a command of LaTeX was meant.
pub fn check_escapes(text: &str) -> Result<(), FileError> {
    if !text.contains('\\') {
        return Ok(());
    }
    let is_saved = tokens(text).any(|(kind, span)| kind == Kind::Word && &text[span] == "version");
    // A save uses escapes only if some string has a control character other than a line end.
    let is_control = |rest: &str| rest.starts_with(['t', 'r', '0', 'u']) && !is_command(rest);
    let is_saved_with_escapes = is_saved
        && literals(text).flat_map(|literal| literal.escapes()).any(|(_, rest)| is_control(rest));
    for literal in literals(text) {
        for (place, rest) in literal.escapes() {
            let reason = if !is_known(rest) {
                let name = Some(word(rest)).filter(|word| !word.is_empty());
                let name = name.map_or_else(|| rest.chars().take(1).collect(), str::to_owned);
                format!(r"\{name} is not an escape of RON; {RAW_ADVICE}")
            } else if !is_saved_with_escapes
                && (is_command(rest) || (!is_saved && is_unclear(&literal, rest)))
            {
                let (letter, word) = (&rest[..1], word(rest));
                let meaning = if letter == "t" { "a tab" } else { "a line end" };
                format!(
                    r"RON reads \{word} as {meaning} and then {}; for LaTeX {RAW_ADVICE}, or else put a space after \{letter}",
                    &word[1..]
                )
            } else {
                continue;
            };
            return Err(FileError::damaged(&text[..place], reason));
        }
    }
    Ok(())
}

/// Whether the first release may have written this with escapes, which it did not respell: the text
/// has its layout, a tab or a carriage return, and no string that is spelled without escapes.
pub fn may_be_saved_with_lookalikes(text: &str) -> bool {
    let is_escaped =
        |literal: Literal| literal.spelling.starts_with('"') && !literal.spelling.contains('\n');
    let mut escapes = literals(text).flat_map(|literal| literal.escapes());
    text.contains("(\n  version: 1,\n")
        && literals(text).all(is_escaped)
        && escapes.any(|(_, rest)| rest.starts_with(['t', 'r']))
}

/// Respells the escapes in a text that is being saved, where they would look like commands.
pub fn without_lookalikes(text: &str) -> String {
    let (mut respelled, mut copied) = (String::new(), 0);
    let escapes = literals(text).flat_map(|literal| literal.escapes());
    for (place, rest) in escapes.filter(|(_, rest)| is_command(rest)) {
        let code = match &rest[..1] {
            "t" => r"\u{9}",
            "n" => r"\u{a}",
            _ => r"\u{d}",
        };
        respelled.extend([&text[copied..place], code]);
        copied = place + 2;
    }
    respelled + &text[copied..]
}

/// The letters that start `text`, as far as a message can hold them.
fn word(text: &str) -> &str {
    &text[..text.bytes().take(30).take_while(u8::is_ascii_alphabetic).count()]
}

fn is_known(escape: &str) -> bool {
    match escape.as_bytes() {
        [b'x', high, low, ..] => high.is_ascii_hexdigit() && low.is_ascii_hexdigit(),
        [b'u', b'{', ..] | [] => true,
        [first, ..] => b"tnr0'\"\\".contains(first),
    }
}

fn is_command(escape: &str) -> bool {
    let word = word(escape);
    LONG_COMMANDS.split(' ').any(|start| word.starts_with(start))
        || SHORT_COMMANDS.split(' ').any(|command| word == command)
}

/// In a formula, several letters after a line end are likelier a macro than a product.
fn is_unclear(literal: &Literal, escape: &str) -> bool {
    literal.key != "notes" && escape.starts_with(['t', 'n', 'r']) && word(escape).len() > 2
}

/// For a text that RON cannot parse: the first character that does not belong where it is.
pub fn misprint(text: &str) -> Option<FileError> {
    tokens(text).find_map(|(kind, span)| {
        let (offset, reason) = match kind {
            Kind::Other(c) if SMART_QUOTES.contains(&c) => (0, about_smart_quote(c)),
            Kind::Other('\'' | '`') => (0, r#"a string takes double quotes, as in "x^2""#.into()),
            Kind::Other(c) if !c.is_ascii_graphic() && !c.is_ascii_whitespace() => {
                let name = match c {
                    '\u{1b}' => "a terminal's colour code".to_owned(),
                    _ if c.is_whitespace() => "this special space".to_owned(),
                    _ => format!("the character {c}"),
                };
                (0, format!("{name} (U+{:04X}) cannot stand outside a string", u32::from(c)))
            }
            Kind::Quoted | Kind::Raw
                if !text[span.end..].trim_start().starts_with([',', ')', ']', '/']) =>
            {
                let (offset, quote) = closing_smart_quote(&text[span.clone()])?;
                (offset, about_smart_quote(quote))
            }
            _ => return None,
        };
        Some(FileError::damaged(&text[..span.start + offset], reason))
    })
}

/// A smart quote that seems meant to close the string that it lies in, with its place.
pub fn closing_smart_quote(string: &str) -> Option<(usize, char)> {
    string.char_indices().find(|&(place, c)| {
        SMART_QUOTES.contains(&c)
            && string[place + c.len_utf8()..].trim_start().starts_with([',', ')', ']'])
    })
}

pub fn about_smart_quote(quote: char) -> String {
    format!("{quote} is a smart quote, as word processors put them; a string takes the plain \"")
}

//! LaTeX formulas that fit the page, with no package.
//!
//! A display is never broken. So a long formula is set as a paragraph, which TeX breaks into lines
//! and pages of whatever size the document has.

use unicode_normalization::UnicodeNormalization;

use super::characters::greek_name;

/// In ems. The standard classes have lines of 32 or more.
const LINE: f32 = 30.0;
/// The most ems between two places where a line may end.
const UNBROKEN: f32 = 16.0;
/// A number with more digits may be broken.
const DIGITS: usize = 24;
/// Longer text may be broken at its spaces.
const TEXT_CHARACTERS: usize = 60;
/// A line of the source ends at the first chance past this column.
const SOURCE_COLUMNS: usize = 60;
/// TeX holds a whole paragraph in its memory, which is small.
const PARAGRAPH_BYTES: usize = 40_000;
/// Ends one paragraph of a formula, and starts the next.
pub(super) const NEW_PARAGRAPH: &str = "$\\par$";

/// The formula, set off from the text around it.
pub(crate) fn displayed(formula: &str) -> String {
    if fits_a_line(formula) {
        return format!("\\[ {formula} \\]\n");
    }
    let mut paragraph = Paragraph::default();
    paragraph.set(formula);
    format!(
        "\\begin{{quote}}\\raggedright\\openup\\jot\n$\\displaystyle {}$\n\\end{{quote}}\n",
        paragraph.source
    )
}

/// Any text, for use in a formula. What LaTeX has no sign for without a package becomes `?`.
pub(crate) fn latex_text(text: &str) -> String {
    let escaped = text.chars().take(4 * TEXT_CHARACTERS).map(|c| match (c, greek_name(c)) {
        ('_' | '&' | '%' | '#' | '$', _) => format!("\\{c}"),
        ('^' | '~', _) => format!("\\{c}{{}}"),
        ('<' | '>' | '|', _) => format!("${c}$"),
        ('{' | '}' | '\\', _) => String::new(),
        (_, Some(name)) => format!("$\\{name}$"),
        _ => c
            .to_string()
            .nfkd()
            .next()
            .filter(char::is_ascii_alphanumeric)
            .or(c.is_ascii().then_some(c))
            .unwrap_or('?')
            .to_string(),
    });
    format!("\\mbox{{{}}}", escaped.collect::<String>())
}

pub(crate) fn fits_a_line(formula: &str) -> bool {
    let mut total = 0.0;
    atoms(formula).all(|atom| {
        total += width(atom);
        total <= LINE
    })
}

/// The width of a formula on one line.
pub(super) fn ems(formula: &str) -> f32 {
    atoms(formula).map(width).sum()
}

/// The formula for a narrow column, in parts of about `most` ems that end between terms or factors.
pub(super) fn breakable(formula: &str, most: f32) -> Vec<String> {
    let (mut parts, mut start, mut end, mut total) = (Vec::new(), 0, 0, 0.0);
    for atom in atoms(formula) {
        if total > most && (atom.starts_with("\\left(") || matches!(atom, "+" | "-")) {
            parts.push(&formula[start..end]);
            (start, total) = (end, 0.0);
        }
        (end, total) = (end + atom.len(), total + width(atom));
    }
    parts.push(&formula[start..]);
    let set = |part| {
        let mut paragraph = Paragraph { is_narrow: true, ..Paragraph::default() };
        paragraph.set(part);
        paragraph.source
    };
    parts.into_iter().map(set).collect()
}

#[derive(Default)]
struct Paragraph {
    source: String,
    /// Where in the source its last line, and its last paragraph, start.
    line_start: usize,
    start: usize,
    /// The ems since the last place where a line may end.
    unbroken: f32,
    /// In the cell of a table.
    is_narrow: bool,
}

impl Paragraph {
    fn set(&mut self, formula: &str) {
        let (mut before, longest_text) = ("", if self.is_narrow { 0 } else { TEXT_CHARACTERS });
        for atom in atoms(formula) {
            let is_factor = |atom: &str| atom.starts_with("\\left(") || atom.starts_with('(');
            let ends_factor = before.starts_with("\\left(") || before.starts_with(')');
            if before == " " && matches!(atom, "+" | "-") {
                self.start_term();
            } else if (ends_factor && is_factor(atom))
                || matches!(before, "\\quad" | "\\ ")
                || (atom != " " && self.unbroken + width(atom) > UNBROKEN)
            {
                self.allow_break();
            }
            let text = atom
                .strip_prefix("\\mbox{")
                .filter(|text| text.len() > longest_text && text.contains(' '));
            if let Some((top, bottom)) =
                fraction(atom).filter(|(top, bottom)| top.len().max(bottom.len()) > DIGITS)
            {
                self.set(&format!("({top}/{bottom})"));
            } else if let Some(text) = text {
                self.set(&format!("\\mbox{{{}", text.replace(' ', "}\\ \\mbox{")));
            } else {
                self.source += atom;
                self.unbroken += width(atom);
            }
            before = atom;
        }
    }

    /// TeX may end a line at a sign without being told.
    fn start_term(&mut self) {
        self.unbroken = 0.0;
        self.end_long_source_line();
        if self.source.len() - self.start > PARAGRAPH_BYTES {
            self.start = self.source.len();
            self.source.extend([NEW_PARAGRAPH, "\\displaystyle "]);
        }
    }

    fn allow_break(&mut self) {
        self.unbroken = 0.0;
        self.source += "\\allowbreak ";
        self.end_long_source_line();
    }

    /// Replaces the space that the source ends with.
    fn end_long_source_line(&mut self) {
        if self.source.len() - self.line_start > SOURCE_COLUMNS && !self.is_narrow {
            self.source.pop();
            self.source.push('\n');
            self.line_start = self.source.len();
        }
    }
}

/// The pieces that cannot be broken, each with its subscript, primes and exponent.
fn atoms(mut rest: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let mut end = nucleus(rest)?;
        let mut depth = 0;
        for c in rest[end..].chars() {
            if depth == 0 && !"_^'{".contains(c) {
                break;
            }
            depth += i32::from(c == '{') - i32::from(c == '}');
            end += c.len_utf8();
        }
        let atom;
        (atom, rest) = rest.split_at(end);
        Some(atom)
    })
}

/// The length of the command, number or character that `text` starts with.
fn nucleus(text: &str) -> Option<usize> {
    let first = text.chars().next()?;
    Some(match first {
        _ if text.starts_with("\\left(") => text.find("\\right)")? + "\\right)".len(),
        '\\' => 1 + text[1..].bytes().take_while(u8::is_ascii_alphabetic).count().max(1),
        '0'..='9' => text.bytes().take(DIGITS).take_while(u8::is_ascii_digit).count(),
        _ => first.len_utf8(),
    })
}

fn fraction(atom: &str) -> Option<(&str, &str)> {
    atom.strip_prefix("\\frac{")?.strip_suffix('}')?.split_once("}{")
}

/// In ems of Computer Modern, rounded up.
fn width(atom: &str) -> f32 {
    let all = |text: &str| atoms(text).map(width).sum::<f32>();
    if let Some((top, bottom)) = fraction(atom) {
        return 0.5 * top.len().max(bottom.len()) as f32 + 0.3;
    }
    let (head, rest) = atom.split_at(nucleus(atom).unwrap_or(atom.len()));
    let letters = |text: &str| text.chars().map(character_width).sum::<f32>();
    if let "\\mbox" | "\\mathit" = head {
        return letters(rest);
    }
    let inside = head.strip_prefix("\\left(").and_then(|head| head.strip_suffix("\\right)"));
    let head = match (head, inside) {
        (_, Some(inside)) => all(inside) + 1.7,
        ("\\neq" | "\\quad", _) => 1.4,
        _ if head.starts_with('\\') => 0.9,
        _ => letters(head),
    };
    head + 0.8 * letters(rest)
}

fn character_width(c: char) -> f32 {
    match c {
        '{' | '}' | '_' | '^' | ' ' | '\\' => 0.0,
        '+' | '-' | '=' => 1.35,
        '0'..='9' | '(' | ')' | ',' | ';' => 0.5,
        'm' | 'w' | 'A'..='Z' => 1.1,
        _ => 0.62,
    }
}

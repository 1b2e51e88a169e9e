//! From the text of a file to the polynomials that it asks about.

use rustc_hash::FxHashMap;

use super::labels::Labels;
use super::lines::{Content, Inquiry, Line};
use super::separator::Separator;
use super::{headings, rows, table};
use crate::cli::arguments::Columns;
use crate::cli::failure::Result;
use crate::cli::streams;
use crate::notation::{self, Shape, clipped, visible, without_comment_lines};

/// What spreadsheets leave of a polynomial that they took for a formula of their own.
const SPREADSHEET_ERRORS: [&str; 4] = ["#NAME?", "#REF!", "#VALUE!", "#N/A"];
const PANDAS_FOOTER: &str = "dtype: ";
const LATEX_RULES: [&str; 5] = ["\\\\", "\\hline", "\\toprule", "\\midrule", "\\bottomrule"];

/// A line of a list or a row of a table that should get an answer.
pub struct Entry {
    pub line: usize,
    pub name: Option<String>,
    /// As it stands in the file.
    pub input: String,
    /// Or why there is none.
    pub inquiry: std::result::Result<Inquiry, String>,
}

pub fn read(text: &str, columns: &Columns, variables: &[String]) -> Result<Vec<Entry>> {
    let mut lines = lines(text);
    let announced = lines.first().and_then(|line| Separator::announced_by(&line.text));
    lines.drain(..usize::from(announced.is_some()));
    let separator = announced.or_else(|| Separator::of(&lines, columns, variables));
    // A comment is a header only above a table.
    lines.retain(|line| separator.is_some() || !headings::is_commented_header(&line.text));
    let contents = match separator {
        Some(separator) => {
            table::read(rows::read(lines, separator)?, separator, columns, variables)?
        }
        None => list(lines, columns, variables)?,
    };
    let mut entries = without_titles(contents);
    mark_definitions(&mut entries, variables);
    Ok(entries)
}

fn list(lines: Vec<Line>, columns: &Columns, variables: &[String]) -> Result<Vec<(Line, Content)>> {
    let heading = columns
        .check_for_list(lines.iter().take(headings::TITLE_LINES).map(|line| line.text.as_str()))?;
    let labels = Labels::of(lines.iter().map(|line| line.text.as_str()), variables);
    // pandas calls a column without a name 0, and people call it by a letter.
    let is_short_heading = |line: &Line| {
        let is_letter = line.text.len() == 1
            || (line.text.contains(',') && headings::plain(&line.text).len() == 1);
        line.text == "0" || (is_letter && Shape::of(&line.text[..1], variables) == Shape::Letters)
    };
    let heading = heading.or(
        matches!(&lines[..], [first, _, ..] if first.text.is_ascii() && is_short_heading(first))
            .then_some(0),
    );
    let contents = lines.into_iter().enumerate().map(|(place, line)| {
        let content =
            if Some(place) == heading { Content::Header } else { labels.read(&line.text) };
        (line, content)
    });
    Ok(contents.collect())
}

/// The lines that are not empty, comments or rules.
fn lines(text: &str) -> Vec<Line> {
    let (code, mut lines, mut follows_gap) = (without_comment_lines(text), Vec::new(), false);
    for ((typed, code), number) in text.lines().zip(code.lines()).zip(1..) {
        let is_kept = SPREADSHEET_ERRORS.iter().any(|error| typed.starts_with(error))
            || (lines.len() < headings::TITLE_LINES && headings::is_commented_header(typed));
        let mut text = if is_kept { typed } else { code }.trim_matches([' ', '\u{feff}']);
        while let Some(rest) =
            LATEX_RULES.iter().find_map(|rule| text.strip_suffix(rule).or(text.strip_prefix(rule)))
        {
            text = rest.trim_matches(' ');
        }
        let is_rule = text.chars().all(|c| c.is_whitespace() || ",;|&:+-=_*`\"".contains(c));
        let is_environment = (text.starts_with("\\begin{") || text.starts_with("\\end{"))
            && !text.contains(['^', '&', '+']);
        if is_rule || is_environment {
            follows_gap |= is_rule && (!text.is_empty() || typed.trim().is_empty());
        } else {
            lines.push(Line {
                number,
                text: text.to_owned(),
                follows_gap: std::mem::take(&mut follows_gap),
            });
        }
    }
    lines
}

/// Words are a title before the first polynomial, after an empty line, or before a colon. Anywhere
/// else they may be a slip, and get an error.
fn without_titles(contents: Vec<(Line, Content)>) -> Vec<Entry> {
    let has_more = contents.iter().any(|(_, content)| !matches!(content, Content::Words));
    let (mut entries, mut may_be_title) = (Vec::new(), true);
    for (line, content) in contents {
        let input = line.text.trim().to_owned();
        may_be_title |= line.follows_gap || input.ends_with(':') || input.contains(PANDAS_FOOTER);
        let (name, inquiry) = match content {
            Content::Polynomial(name, inquiry) => (name, inquiry),
            Content::Words if !(has_more && may_be_title) => {
                (None, Err("these are words, not a polynomial; put # before a remark, or list the variables with --vars".to_owned()))
            }
            Content::Words | Content::Header | Content::Totals => {
                let kind = match content {
                    Content::Header => "header",
                    Content::Totals => "row of totals",
                    _ => "title",
                };
                streams::note(&visible(&format!("line {} is read as a {kind}: {}", line.number, clipped(&input.replace('\t', " "), 60))));
                continue;
            }
        };
        may_be_title = false;
        entries.push(Entry { line: line.number, name, input, inquiry });
    }
    entries
}

/// Each line is read by itself, so a name that an earlier line defines would pass for a variable.
fn mark_definitions(entries: &mut [Entry], variables: &[String]) {
    let mut defined: FxHashMap<String, usize> = FxHashMap::default();
    for entry in entries {
        let Ok(inquiry) = &mut entry.inquiry else { continue };
        let used =
            if defined.is_empty() { Vec::new() } else { notation::possible_names(&inquiry.f) };
        for name in used.into_iter().filter(|name| !variables.contains(name)) {
            if let Some(line) = defined.get(&name) {
                let reason = format!(
                    "{name} is defined on line {line}, but each line is read by itself; put both on one line with ; between them, or list the variables with --vars"
                );
                inquiry.no_variables.push((name, reason));
            }
        }
        if let Some(name) = notation::defined_name(&inquiry.f) {
            entry.name = entry
                .name
                .take()
                .or_else(|| Some(name.clone()).filter(|name| !headings::is_f(name)));
            defined.insert(name, entry.line);
        }
    }
}

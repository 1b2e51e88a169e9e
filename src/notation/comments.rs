//! The comments of Macaulay2, Singular, Risa/Asir, Python, Mathematica and LaTeX.
//!
//! A comment is overwritten with spaces, so that every other byte keeps its place. `--`, `//` and
//! `%` are operators too, and where a formula follows one of them the text is refused.

use std::borrow::Cow;
use std::ops::Range;

use rustc_hash::FxHashSet;

use super::characters::{folded, greek_name, lowered, raised};
use super::error::{ParseError, Result, clipped};
use super::prose;
use super::scanner::Scanner;

const BLOCKS: [(&str, &str); 5] =
    [("/*", "*/"), ("(*", "*)"), ("-*", "*-"), ("\"\"\"", "\"\"\""), ("'''", "'''")];
/// The dashes are what word processors make of `--`.
const MARKS: [&str; 7] = ["#", "＃", "--", "//", "%", " – ", " — "];
/// How many characters after a mark are looked at.
const LOOK_AHEAD: usize = 80;

/// The text without its comments. Listed `variables` are never taken for the words of a remark.
pub(super) fn blanked<'a>(text: &'a str, variables: &[String]) -> Result<Cow<'a, str>> {
    let mut openings = MARKS.into_iter().chain(BLOCKS.map(|block| block.0));
    if !openings.any(|opening| text.contains(opening)) {
        return Ok(text.into());
    }
    let mut blanked = text.to_owned();
    for comment in Comments::new(text, variables) {
        blank(&mut blanked, comment?.span);
    }
    Ok(blanked.into())
}

/// The text without its block comments and the comments that fill a line. The others are left,
/// since in a table they may be part of a cell.
pub(crate) fn without_comment_lines(text: &str) -> String {
    let mut blanked = text.to_owned();
    for comment in Comments::new(text, &[]).flatten().filter(|comment| !comment.is_trailing) {
        blank(&mut blanked, comment.span);
    }
    blanked
}

/// A line up to the comment that ends it.
pub(crate) fn without_trailing_comment(line: &str) -> &str {
    let comment = Comments::new(line, &[]).flatten().find(|comment| comment.span.end == line.len());
    comment.map_or(line, |comment| line[..comment.span.start].trim_end())
}

/// Overwrites all but the ends of lines with spaces.
pub(super) fn blank(text: &mut String, span: Range<usize>) {
    let spaces = text[span.clone()].bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' });
    text.replace_range(span, &spaces.collect::<String>());
}

struct Comment {
    span: Range<usize>,
    /// Whether it runs to the end of a line that has code before it.
    is_trailing: bool,
}

struct Comments<'a> {
    text: &'a str,
    position: usize,
    variables: &'a [String],
    /// The runs of letters in the code so far.
    seen: FxHashSet<&'a str>,
    /// Where the code of this line starts, if it has any.
    line_start: Option<usize>,
    /// The last character of code.
    last: Option<char>,
    /// Set by the first block that is never closed, to spare the search for the others' ends.
    has_unclosed_block: bool,
}

/// What the text after a mark looks like.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Sequel {
    Formula,
    /// It might be a variable.
    OneWord,
    Remark,
}

impl Iterator for Comments<'_> {
    type Item = Result<Comment>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.position < self.text.len() {
            if let Some(comment) = self.block().or_else(|| self.line_comment()) {
                return Some(comment);
            }
            self.step_over_code();
        }
        None
    }
}

impl<'a> Comments<'a> {
    fn new(text: &'a str, variables: &'a [String]) -> Self {
        let seen = FxHashSet::default();
        Self {
            text,
            position: 0,
            variables,
            seen,
            line_start: None,
            last: None,
            has_unclosed_block: false,
        }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    fn step_over_code(&mut self) {
        let rest = self.rest();
        let mut characters = rest.chars();
        let Some(c) = characters.next() else { return };
        let letters = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
        let length = match c {
            '\\' => 1 + characters.next().filter(|&c| c != '\n').map_or(0, char::len_utf8),
            // A string that is an argument, as in print("# of terms").
            '"' if self.last == Some('(') => rest[1..]
                .find(['"', '\n'])
                .filter(|&end| &rest[end + 1..end + 2] == "\"")
                .map_or(1, |end| end + 2),
            _ if letters > 0 => {
                self.seen.insert(&rest[..letters]);
                letters
            }
            _ => c.len_utf8(),
        };
        if c == '\n' {
            self.line_start = None;
        } else if !folded(c).is_whitespace() {
            self.line_start.get_or_insert(self.position);
            self.last = Some(c);
        }
        self.position += length;
    }

    fn block(&mut self) -> Option<Result<Comment>> {
        let (start, rest) = (self.position, self.rest());
        let &(open, close) = BLOCKS.iter().find(|block| rest.starts_with(block.0))?;
        // Three quotes within a line are primes or hold the formula, and (*) marks a footnote.
        if (open == close && self.line_start.is_some())
            || rest.starts_with("(*)")
            || self.has_unclosed_block
        {
            return None;
        }
        let mut depth = 1;
        self.position += open.len();
        while let Some(c) = self.rest().chars().next() {
            let (closes, nests) =
                (self.rest().starts_with(close), open == "(*" && self.rest().starts_with(open));
            depth += i32::from(nests) - i32::from(closes);
            self.position += if closes || nests { close.len() } else { c.len_utf8() };
            if depth == 0 {
                return Some(Ok(Comment { span: start..self.position, is_trailing: false }));
            }
        }
        (self.position, self.has_unclosed_block) = (start + open.len(), true);
        let error = ParseError::new(
            start..self.position,
            format!("{open} starts a comment that is never closed"),
        );
        Some(Err(error.suggest(format!("close it with {close}"))))
    }

    fn line_comment(&mut self) -> Option<Result<Comment>> {
        let (start, rest) = (self.position, self.rest());
        let mark = MARKS.into_iter().find(|mark| rest.starts_with(mark))?;
        let is_comment = match mark {
            "#" | "＃" => Some(true),
            "--" => self.are_dashes_a_comment(),
            "//" | "%" => {
                let is_clear = self.line_start.is_none() || self.is_after_statement();
                (is_clear || self.sequel(mark) != Sequel::Formula).then_some(true)
            }
            _ => (self.line_start.is_none() || !self.starts_with_a_word(mark)).then_some(false),
        };
        if is_comment == Some(false) {
            return None;
        }
        let error = is_comment.is_none().then(|| self.both_readings(mark));
        self.position += rest.find('\n').unwrap_or(rest.len());
        let comment =
            Comment { span: start..self.position, is_trailing: self.line_start.is_some() };
        Some(error.map_or(Ok(comment), Err))
    }

    /// `None` if they may as well be two minus signs.
    fn are_dashes_a_comment(&self) -> Option<bool> {
        let sequel = self.sequel("--");
        let space_before = self.text[..self.position].ends_with(char::is_whitespace);
        let space_after = self.rest().trim_start_matches('-').starts_with(char::is_whitespace);
        let is_macaulay2 = ["QQ", "ZZ", "needsPackage"].iter().any(|word| self.seen.contains(word));
        if self.line_start.is_none() {
            return match (sequel, self.last) {
                (Sequel::Formula, None) if !space_after => {
                    Some(self.rest().trim_end().contains('\n'))
                }
                (Sequel::Formula, _)
                    if !space_after && !is_macaulay2 && !self.is_after_statement() =>
                {
                    None
                }
                _ => Some(true),
            };
        }
        // A listed variable that has not occurred yet says that the formula goes on.
        let is_listed_word = |word: &str| {
            prose::is_word(word)
                && self.variables.iter().any(|name| name == word)
                && !self.seen.contains(word)
        };
        if self.ahead("--").split(|c: char| !c.is_alphanumeric()).any(is_listed_word)
            && sequel == Sequel::Formula
            && !is_macaulay2
        {
            return Some(false);
        }
        let follows_sign = self.last.is_some_and(|c| "+-*/^=([{".contains(c));
        match sequel {
            _ if self.is_after_statement() => Some(true),
            Sequel::Remark => Some(true),
            Sequel::OneWord => (space_before || space_after || is_macaulay2).then_some(true),
            Sequel::Formula if is_macaulay2 => space_before.then_some(true),
            Sequel::Formula => (!space_after && (follows_sign || !space_before)).then_some(false),
        }
    }

    fn is_after_statement(&self) -> bool {
        self.last.is_some_and(|c| ";,:".contains(c))
            || (self.last == Some('$') && self.text[..self.position].ends_with([' ', '\t']))
    }

    /// What follows the mark, up to the end of the line or the next mark.
    fn ahead(&self, mark: &str) -> &'a str {
        let after = &self.rest()[mark.len()..];
        let mut places = after.char_indices().enumerate();
        let end = places.find(|&(count, (place, c))| {
            (count >= LOOK_AHEAD && !c.is_ascii_alphabetic())
                || count >= 2 * LOOK_AHEAD
                || c == '\n'
                || ["#", " -- ", "//", "%", "/*", "(*"]
                    .iter()
                    .any(|next| after[place..].starts_with(next))
        });
        end.map_or(after, |(_, (place, _))| &after[..place]).trim()
    }

    fn starts_with_a_word(&self, mark: &str) -> bool {
        let mut scanner = Scanner::new(self.ahead(mark));
        let letters = scanner.letters();
        prose::is_word(&letters)
            && self.is_stranger(&letters)
            && self.sequel(mark) != Sequel::Formula
    }

    fn is_stranger(&self, letters: &str) -> bool {
        let is_known = |name: &str| {
            self.seen.contains(name)
                || self
                    .variables
                    .iter()
                    .any(|x| x.trim_end_matches(|c: char| !c.is_ascii_alphabetic()) == name)
        };
        !is_known(letters) && !letters.split_inclusive(|_| true).all(is_known)
    }

    fn sequel(&self, mark: &str) -> Sequel {
        let ahead = self.ahead(mark);
        let start = ahead.trim_start_matches('-');
        // A formula would go on with an operand. A percentage, as in 5%*x, goes on with a product.
        if start.is_empty()
            || start.starts_with(['+', '=', '^', '>'])
            || ahead.contains(['?', '!', ':'])
        {
            return Sequel::Remark;
        }
        let mut scanner = Scanner::new(ahead);
        let (mut words, mut runs, mut has_operator, mut is_phrase) = (0, 0, false, false);
        let mut after_word = false;
        while let Some(c) = scanner.peek() {
            let before = &ahead[..scanner.position];
            let letters = scanner.letters();
            if letters.is_empty() {
                let is_symbol = greek_name(c).or(raised(c).or(lowered(c)).map(|_| "")).is_some();
                if c.is_alphabetic() && !is_symbol {
                    return Sequel::Remark;
                }
                has_operator |= "+*^".contains(c) || raised(c).is_some();
                after_word &= c.is_whitespace();
                scanner.advance();
                continue;
            }
            let has_index =
                scanner.sees(|c| c == '_' || c.is_ascii_digit() || lowered(c).is_some());
            let is_stranger = self.is_stranger(&letters) && !before.ends_with('\\');
            let is_word =
                is_stranger && (prose::is_word(&letters) || prose::is_label(&letters, has_index));
            // As in `mu = 6`.
            let is_assigned =
                runs == 0 && is_stranger && ahead[scanner.position..].trim_start().starts_with('=');
            let follows_run =
                before.ends_with(' ') && before.trim_end().ends_with(char::is_alphabetic);
            is_phrase |= is_assigned || (follows_run && (is_word || after_word));
            (words, runs, after_word) = (words + usize::from(is_word), runs + 1, is_word);
        }
        match words {
            _ if is_phrase => Sequel::Remark,
            0 => Sequel::Formula,
            1 if has_operator => Sequel::Formula,
            _ if ahead.contains(['*', '^']) => Sequel::Formula,
            1 => Sequel::OneWord,
            _ => Sequel::Remark,
        }
    }

    fn both_readings(&self, mark: &str) -> ParseError {
        let line = &self.text[self.line_start.unwrap_or(self.position)..self.position];
        let before = match line.trim() {
            "" => "what stands before it".to_owned(),
            line => clipped(line, 60),
        };
        let (sign, meaning) = match mark {
            "--" => ("+", "+ for two minus signs"),
            "//" => ("/", "/ for a quotient"),
            "%" => ("modulo", "the remainder itself"),
            _ => ("-", "- for a difference"),
        };
        let (shown, after) = (mark.trim(), clipped(self.ahead(mark), 60));
        let reason = format!(
            "{shown} is ambiguous: {before} and then a comment, or {before} {sign} {after}"
        );
        ParseError::new(self.position..self.position + mark.len(), reason)
            .suggest(format!("write # before a comment, or {meaning}"))
    }
}

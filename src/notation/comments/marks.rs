//! Whether a mark that is also an operator starts a comment.

use super::Comments;
use crate::notation::characters::{greek_name, lowered, raised};
use crate::notation::error::{ParseError, clipped};
use crate::notation::prose;
use crate::notation::scanner::Scanner;

/// How many characters after a mark are looked at.
const LOOK_AHEAD: usize = 80;

/// What the text after a mark looks like.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Sequel {
    Formula,
    /// It might be a variable.
    OneWord,
    Remark,
}

impl<'a> Comments<'a> {
    /// Whether `//` or `%` cannot be the quotient or the remainder of a division.
    pub(super) fn is_no_quotient(&self, mark: &str) -> bool {
        let mut runs = self
            .ahead(mark)
            .split(|c: char| !c.is_ascii_alphabetic())
            .filter(|run| !run.is_empty())
            .peekable();
        let has_only_strangers = runs.peek().is_some()
            && runs.all(|run| self.is_stranger(run) && !prose::is_coordinates(run));
        self.line_start.is_none()
            || self.is_after_statement()
            || (mark == "%" && self.is_latex)
            || has_only_strangers
            || self.sequel(mark) != Sequel::Formula
    }

    /// `None` if they may as well be two minus signs.
    pub(super) fn are_dashes_a_comment(&self) -> Option<bool> {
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

    pub(super) fn starts_with_a_word(&self, mark: &str) -> bool {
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
            // No formula goes on as `eq. (3)` and `mu 6` do.
            let after = &ahead[scanner.position..];
            let is_ungrammatical = after.starts_with(". ")
                || after.strip_prefix(' ').is_some_and(|next| next.starts_with(char::is_numeric));
            is_phrase |= (is_stranger && is_ungrammatical)
                || is_assigned
                || (follows_run && (is_word || after_word));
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

    pub(super) fn both_readings(&self, mark: &str) -> ParseError {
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

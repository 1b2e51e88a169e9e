//! What a session with another system has besides the input: its prompts and its output.

use crate::notation::comments::blank;
use crate::notation::scanner::Scanner;

/// `#` stands for a number.
const PROMPTS: [&str; 9] =
    [">>>", "sage:", "julia>", "i# :", "In[#]:=", "In [#]:", "(%i#)", ">", "[#] "];
/// After these prompts, a statement goes on until its terminator.
const TERMINATED: [&str; 2] = [">", "[#] "];
const CONTINUATIONS: [&str; 3] = ["....:", "... ", ". "];
const OUTPUT_LABELS: [&str; 4] = ["o# =", "Out[#]", "_[#]=", "o# :"];
/// Lines that are no statements; the first would seem to go on, since it may end in `*`.
const NOISE: [&str; 2] = ["from ", "import "];

/// The statement after the last prompt, as far as it has been read.
struct Input {
    needs_terminator: bool,
    has_equals: bool,
    depth: i64,
    last: char,
    /// Whether an empty line or output has followed.
    is_left: bool,
    has_output: bool,
}

/// Overwrites all but the input with spaces.
pub fn blank_all_but_input(text: &mut String) {
    let (mut blanks, mut start, mut input) = (Vec::new(), 0, None::<Input>);
    for whole_line in text.split_inclusive('\n') {
        let line = whole_line.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        let indent = whole_line.len() - line.len();
        let is_fence = line.starts_with("```")
            && line.matches("```").count() == 1
            && !line.trim_end().contains([' ', '^', '+', '*']);
        let is_noise =
            is_fence || opening(line, &NOISE).is_some() || opening(line, &["o# :"]).is_some();
        let length = match (opening(line, &PROMPTS), &mut input) {
            (Some((prompt, length)), _)
                if opening(line[length..].trim_start(), &NOISE).is_none() =>
            {
                input.insert(Input::after(prompt)).add(&line[length..]);
                length
            }
            (Some(_), _) => line.len(),
            _ if is_noise => line.len(),
            (_, Some(input)) => input.take(line),
            _ => 0,
        };
        if length > 0 {
            blanks.push(start..start + indent + length);
        }
        start += whole_line.len();
    }
    blanks.into_iter().for_each(|span| blank(text, span));
}

impl Input {
    fn after(prompt: &str) -> Self {
        let needs_terminator = TERMINATED.contains(&prompt);
        Self {
            needs_terminator,
            has_equals: false,
            depth: 0,
            last: '=',
            is_left: false,
            has_output: false,
        }
    }

    fn add(&mut self, line: &str) {
        self.has_equals |= line.contains('=');
        self.depth += line.matches(['(', '[', '{']).count() as i64;
        self.depth -= line.matches([')', ']', '}']).count() as i64;
        self.last = line.trim_end().chars().next_back().unwrap_or(self.last);
    }

    /// Takes a line without a prompt, and returns how many of its bytes are not input.
    fn take(&mut self, line: &str) -> usize {
        if line.is_empty() {
            self.is_left = true;
            return 0;
        }
        if self.has_output || self.is_answered_by(line) {
            self.has_output = true;
            return line.len();
        }
        let length = opening(line, &CONTINUATIONS).map_or(0, |(_, length)| length);
        self.add(&line[length..]);
        length
    }

    fn is_answered_by(&self, line: &str) -> bool {
        let is_terminated = ";$:".contains(self.last);
        let is_open = self.depth > 0
            || "+-*/^=,\\".contains(self.last)
            || (self.needs_terminator && !is_terminated);
        let starts_with_sign =
            line.starts_with(['+', '*', '/', '^']) || (self.has_equals && line.starts_with('-'));
        let goes_on = !is_terminated
            && !self.is_left
            && (starts_with_sign || opening(line, &CONTINUATIONS).is_some());
        opening(line, &OUTPUT_LABELS).is_some() || !(is_open || goes_on || line.contains('='))
    }
}

/// The first pattern that the line starts with, and its length there.
fn opening(line: &str, patterns: &[&'static str]) -> Option<(&'static str, usize)> {
    patterns.iter().find_map(|&pattern| {
        let mut scanner = Scanner::new(line);
        let found = match pattern.split_once('#') {
            Some((head, tail)) => {
                scanner.eat(head) && !scanner.digits().is_empty() && scanner.eat(tail)
            }
            None => scanner.eat(pattern),
        };
        found.then_some((pattern, scanner.position))
    })
}

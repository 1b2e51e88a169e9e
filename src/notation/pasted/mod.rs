//! A few lines of another system's script, taken whole.
//!
//! A ring declaration gives the variables, names defined earlier stand for their values, and the
//! last formula is f. A lone formula is the shortest such script.

mod calls;
mod choice;
mod commands;
mod definitions;
mod list;
mod ranges;
mod rings;
mod statements;
mod transcript;

use std::ops::Range;

use super::error::{ParseError, Result};
use super::frame::{self, Head};
use super::limits::{self, Allowance};
use super::token::{Kind, Token};
use super::{comments, lexer, prose};
use calls::Context;
use definitions::{Definitions, Formula, Meaning};
pub use list::{DECIMAL_COMMA, read as read_list};
pub use rings::Declared;
use rings::Rings;
use statements::span;

/// A script, cut down to what f needs.
pub struct Pasted {
    /// The definitions and then f, with [`Kind::EndOfDefinition`] between them.
    pub tokens: Vec<Token>,
    pub declared: Declared,
    /// Whether the text is one statement.
    pub is_lone: bool,
    /// Whether comments or prompts were passed over.
    pub has_comments: bool,
    /// The names defined before f, with their places. They cannot be variables too.
    pub defined: Vec<(String, Range<usize>)>,
}

/// `listed` are the variables, if they are given apart from the text.
pub fn read(text: &str, listed: &[String], notes: &mut Vec<String>) -> Result<Pasted> {
    let (code, tokens) = code_and_tokens(text, listed, notes)?;
    let statements = limited(statements::split(&code, tokens))?;
    let mut script = ScriptReader::new(&code, listed, statements.len() == 1, notes);
    statements.into_iter().try_for_each(|statement| script.statement(statement))?;
    Ok(Pasted { has_comments: code != text, ..script.finish()? })
}

/// The code is the text with blanks for its comments, prompts and output.
fn code_and_tokens(
    text: &str,
    listed: &[String],
    notes: &mut Vec<String>,
) -> Result<(String, Vec<Token>)> {
    lexer::check_length(text, Allowance::POLYNOMIAL)?;
    let mut code = comments::blanked(text, listed)?.into_owned();
    transcript::blank_all_but_input(&mut code);
    let tokens = lexer::tokens_with_mistakes(&code, Allowance::POLYNOMIAL, notes)?;
    Ok((code, tokens))
}

fn limited(statements: Vec<Vec<Token>>) -> Result<Vec<Vec<Token>>> {
    match statements.get(limits::STATEMENTS) {
        Some(excess) => Err(ParseError::limit(span(excess), limits::STATEMENTS, "statements")),
        None => Ok(statements),
    }
}

/// Whether the text is several statements that lead up to one formula.
pub fn is_script(text: &str) -> bool {
    read(text, &[], &mut Vec::new()).is_ok_and(|pasted| !pasted.is_lone)
}

/// Whether scripts use the word, which is then no part of a title or a label.
pub fn is_keyword(name: &str) -> bool {
    calls::is_function(name) || commands::is_command(name) || frame::DECLARATIONS.contains(&name)
}

struct ScriptReader<'a> {
    code: &'a str,
    listed: &'a [String],
    /// Whether there is one statement, in which `=` may make an equation.
    is_lone: bool,
    rings: Rings,
    definitions: Definitions,
    /// The variables as they were at the last formula.
    declared: Declared,
    /// The place of a formula that is neither given a name nor asked about.
    unnamed: Option<usize>,
    /// How many formulas came before the last declaration.
    before_ring: usize,
    notes: &'a mut Vec<String>,
}

impl<'a> ScriptReader<'a> {
    fn new(code: &'a str, listed: &'a [String], is_lone: bool, notes: &'a mut Vec<String>) -> Self {
        Self {
            code,
            listed,
            is_lone,
            rings: Rings::default(),
            definitions: Definitions::default(),
            declared: Declared::default(),
            unnamed: None,
            before_ring: 0,
            notes,
        }
    }

    /// Takes the variables, if the statement declares any.
    fn declares_ring(&mut self, tokens: &[Token]) -> Result<bool> {
        let place = span(tokens);
        let Some(variables) = self.rings.declare(&self.code[place.clone()]) else {
            return Ok(false);
        };
        for name in variables.map_err(|error| error.shifted(place.start))? {
            self.definitions.meanings.remove(&name);
        }
        if self.unnamed.is_none() {
            self.before_ring = self.definitions.formulas.len();
        }
        Ok(true)
    }

    fn statement(&mut self, tokens: Vec<Token>) -> Result<()> {
        let place = span(&tokens);
        if self.declares_ring(&tokens)? {
            return Ok(());
        }
        if !self.is_lone && self.is_idle(&tokens) {
            return Ok(());
        }
        if let Some(earlier) = self.unnamed {
            return Err(self.stray(earlier, tokens.first()));
        }
        let head = Head::of(&tokens).filter(|head| self.defines(head, &tokens));
        let value = &tokens[head.as_ref().map_or(0, |head| head.length)..];
        let mut formula = Formula {
            name: None,
            parameters: Vec::new(),
            span: place,
            tokens: Ok(value.to_vec()),
            is_ideal: false,
        };
        let outcome = match (commands::asked_about(value), &head) {
            (Some(f), _) => {
                formula.tokens = Ok(f.to_vec());
                head.map(|head| head.name.name())
            }
            (None, Some(head)) if self.is_outcome(commands::without_displays(value)) => {
                self.definitions.meanings.insert(head.name.name(), Meaning::Outcome);
                return Ok(());
            }
            (None, Some(head)) => {
                self.name(&mut formula, head, &tokens)?;
                None
            }
            (None, None) => {
                let mut shown = commands::without_displays(value).to_vec();
                if !matches!(&shown[..], [only] if self.meaning(only).is_some()) {
                    self.unnamed = Some(self.definitions.formulas.len());
                }
                formula.parameters = frame::strip(&mut shown, self.listed, self.notes);
                formula.tokens = Ok(shown);
                None
            }
        };
        self.add(formula);
        self.definitions.meanings.extend(outcome.map(|name| (name, Meaning::Outcome)));
        Ok(())
    }

    /// Whether the statement has no bearing on f.
    fn is_idle(&self, tokens: &[Token]) -> bool {
        let shown = commands::without_displays(tokens);
        let is_ring = |name: &str| self.rings.current.as_deref() == Some(name);
        let is_outcome =
            |name: &str| self.definitions.meanings.get(name) == Some(&Meaning::Outcome);
        let is_defined = |token: &Token| self.meaning(token).is_some();
        // Announced again, a name would lose its value.
        (commands::is_announcement(tokens) && !tokens.iter().any(is_defined))
            || commands::is_setting(self.code, tokens)
            || self.is_outcome(shown)
            || is_ring(&self.code[span(shown)])
            || commands::chosen_ring(tokens).is_some_and(|name| is_ring(&name) || is_outcome(&name))
    }

    fn is_outcome(&self, tokens: &[Token]) -> bool {
        matches!(tokens, [only] if self.meaning(only) == Some(Meaning::Outcome))
    }

    fn meaning(&self, token: &Token) -> Option<Meaning> {
        self.definitions.meanings.get(&token.kind.word()?.name()).copied()
    }

    /// Whether the head surely gives a name. [`frame::strip`] judges the others.
    fn defines(&self, head: &Head, tokens: &[Token]) -> bool {
        let is_label = &self.code[tokens[head.length - 1].span.clone()] == ":";
        let calls_function = tokens[head.length..].iter().any(|token| match &token.kind {
            Kind::Word(word) => is_keyword(&word.name()) && !self.listed.contains(&word.name()),
            kind => *kind == Kind::Determinant,
        });
        !is_label && (!self.is_lone || calls_function || head.declaration.is_some())
    }

    fn name(&mut self, formula: &mut Formula, head: &Head, statement: &[Token]) -> Result<()> {
        let (mut name, value) = (head.name.clone(), &statement[head.length..]);
        let typed = &statement[usize::from(head.declaration.is_some())].span;
        let has_brackets = self.code[typed.clone()].ends_with(']');
        if head.declaration.as_deref() == Some("matrix") && has_brackets {
            formula.tokens = Ok(calls::sized_matrix(&mut name, value, typed.clone()));
        } else if has_brackets && self.definitions.meanings.contains_key(&name.letters) {
            let error = ParseError::new(
                typed.clone(),
                format!("an entry of {} cannot be changed", name.letters),
            );
            return Err(error.suggest("give all its entries at once"));
        } else if let [other, sign, ..] = value
            && other.kind.word().is_some()
            && matches!(sign.kind, Kind::Equals | Kind::Defines)
        {
            let error =
                ParseError::new(sign.span.clone(), "one polynomial or equation is expected");
            formula.tokens =
                Err(error.suggest("give one name at a time, and write == for an equation"));
        }
        match value {
            [Token { kind: Kind::Small(number), .. }] => {
                self.rings.numbers.insert(name.name(), *number)
            }
            _ => self.rings.numbers.remove(&name.name()),
        };
        formula.is_ideal = head.declaration.as_deref() == Some("ideal");
        (formula.name, formula.parameters) = (Some(name.name()), head.arguments.clone());
        Ok(())
    }

    fn add(&mut self, formula: Formula) {
        self.declared = self.rings.declared.clone();
        let declared = &self.declared.variables;
        let variables = if declared.is_empty() { self.listed } else { declared };
        let context = Context { code: self.code, ring: self.rings.current.as_deref(), variables };
        self.definitions.add(formula, &context);
    }

    /// For a formula without a name that is not the only one.
    fn stray(&self, place: usize, next: Option<&Token>) -> ParseError {
        let formula = &self.definitions.formulas[place];
        let is_command = self.code[formula.span.clone()]
            .split(|c: char| !c.is_alphabetic())
            .next()
            .is_some_and(prose::is_word);
        let start = next.map_or(formula.span.clone(), |token| token.span.clone());
        let starts_line = self.code[..start.start].trim_end_matches([' ', '\t']).ends_with('\n');
        match &formula.tokens {
            _ if is_command => ParseError::new(
                formula.span.clone(),
                "one polynomial is expected, and this is no definition or command that bsato knows",
            )
            .suggest("delete it, or put # before it"),
            Err(error) => error.clone(),
            _ if starts_line => ParseError::new_line(start),
            _ => ParseError::new(start, "one polynomial is expected, but more follows its end")
                .suggest("keep only the formula, and write * for a product"),
        }
    }

    fn finish(mut self) -> Result<Pasted> {
        let Some(subject) = self.definitions.subject() else {
            let reason = if self.code.trim().is_empty() {
                "a term is missing here"
            } else {
                "the polynomial is missing"
            };
            let error = ParseError::new(self.code.len()..self.code.len(), reason);
            return Err(error.suggest("write a number, a variable or a bracket"));
        };
        let needed = self.definitions.needed();
        // One that makes no use of the line before it may be the rest of that line.
        if let Some(place) =
            self.unnamed.filter(|&place| place > self.before_ring && !needed[place - 1])
        {
            return Err(self.stray(place, None));
        }
        let formulas = &self.definitions.formulas;
        choice::check(self.code, formulas, subject, &needed, self.notes)?;
        if !self.declared.is_complete && !formulas[subject].parameters.is_empty() {
            self.declared.variables = formulas[subject].parameters.clone();
        }
        let is_variable =
            |name: &String| self.declared.variables.contains(name) || self.listed.contains(name);
        // The matrix of a, b, … may have an entry f.
        let has_matrix = formulas
            .iter()
            .flat_map(|formula| formula.tokens.iter().flatten())
            .any(|token| matches!(token.kind, Kind::Matrix | Kind::Determinant));
        let others = formulas.iter().filter(|formula| {
            formula.name != formulas[subject].name || !(has_matrix || self.is_lone)
        });
        let defined =
            others.filter_map(|formula| Some((formula.name.clone()?, formula.span.clone())));
        let defined = defined.filter(|(name, _)| !is_variable(name)).collect();
        Ok(Pasted {
            tokens: self.definitions.into_tokens(&needed)?,
            is_lone: self.is_lone,
            has_comments: false,
            declared: self.declared,
            defined,
        })
    }
}

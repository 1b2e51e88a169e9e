//! A list of polynomials, alone or at the end of a script.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::calls::{Context, ideal_in_a_formula};
use super::definitions::{Formula, Meaning};
use super::statements::{self, find_outside_brackets, span, unbracketed};
use super::{Pasted, ScriptReader, choice, commands};
use crate::notation::error::{ParseError, Result, clipped};
use crate::notation::frame::Head;
use crate::notation::limits;
use crate::notation::token::{Kind, Token};

/// The note on `0,5*x`.
pub const DECIMAL_COMMA: &str =
    "a comma between digits parts two entries; write decimals with a point";

/// Its tokens are definitions, and then a [`Kind::Defined`] for each entry.
pub fn read(text: &str, listed: &[String], notes: &mut Vec<String>) -> Result<Pasted> {
    let (code, tokens) = super::code_and_tokens(text, listed, notes)?;
    let statements = super::limited(statements::split(&code, with_list_marks(&code, tokens)))?;
    let mut reader = ListReader {
        script: ScriptReader::new(&code, listed, false, notes),
        lists: FxHashMap::default(),
        last_list: None,
        loose: Vec::new(),
    };
    statements.into_iter().try_for_each(|statement| reader.statement(statement))?;
    reader.finish()
}

/// An entry, as the place of its formula.
type Entry = usize;

struct ListReader<'a> {
    script: ScriptReader<'a>,
    /// The lists that have names.
    lists: FxHashMap<String, Vec<Entry>>,
    /// The last that was named, shown or asked about, with what to call it.
    last_list: Option<(String, Vec<Entry>)>,
    /// The statements at the end that have no name.
    loose: Vec<Loose>,
}

struct Loose {
    entries: Vec<Entry>,
    span: Range<usize>,
    is_enclosed: bool,
    /// A minus that starts a line, and so may start an entry.
    leading_minus: Option<Range<usize>>,
}

impl ListReader<'_> {
    fn statement(&mut self, tokens: Vec<Token>) -> Result<()> {
        let is_variable = tokens[0].kind.word().is_some_and(|word| self.is_variable(&word.name()));
        if self.script.declares_ring(&tokens)? || (!is_variable && self.script.is_idle(&tokens)) {
            return Ok(());
        }
        let head = Head::of(&tokens).filter(|head| self.defines(head, &tokens));
        let value = commands::without_displays(&tokens[head.as_ref().map_or(0, |h| h.length)..]);
        let asked = commands::list_asked_about(value);
        let (inside, is_enclosed) = self.inside(asked.unwrap_or(value));
        let parts = parts(inside, span(&tokens).end)?;
        let declaration = head.as_ref().and_then(|head| head.declaration.as_deref());
        let is_matrix = declaration == Some("matrix") || parts.iter().any(|part| is_tuple(part));
        let is_known = matches!(parts[..], [only] if self.named_list(only).is_some());
        let is_list = is_enclosed
            || is_known
            || parts.len() > 1
            || matches!(declaration, Some("ideal" | "list"));
        let name = head.map(|head| head.name.name());
        if name.is_none() && asked.is_none() && !is_known {
            let entries = self.entries(&parts)?;
            let leading_minus = leading_minus(inside).filter(|_| !is_enclosed);
            self.loose.push(Loose { entries, span: span(&tokens), is_enclosed, leading_minus });
            return Ok(());
        }
        self.drop_shown_names()?;
        match name {
            Some(name) if asked.is_none() && (is_matrix || !is_list) => {
                self.refuse_lists_in(value)?;
                self.lists.remove(&name);
                self.script.statement(tokens.clone())?;
            }
            Some(name) if asked.is_none() => {
                let entries = self.entries(&parts)?;
                self.script.definitions.meanings.remove(&name);
                self.lists.insert(name.clone(), entries.clone());
                self.last_list = Some((name, entries));
            }
            outcome => {
                let shown = clipped(&self.script.code[span(inside)], 30);
                self.last_list = Some((shown, self.entries(&parts)?));
                let meanings = &mut self.script.definitions.meanings;
                meanings.extend(outcome.map(|name| (name, Meaning::Outcome)));
            }
        }
        Ok(())
    }

    fn is_variable(&self, name: &String) -> bool {
        self.script.listed.contains(name) || self.script.rings.declared.variables.contains(name)
    }

    /// `y = x^2` is an entry, where `g = x^2` and `X = (x, y)` give names.
    fn defines(&mut self, head: &Head, tokens: &[Token]) -> bool {
        let (name, value) = (head.name.name(), &tokens[head.length..]);
        let variables = if self.is_variable(&name) { vec![name.clone()] } else { Vec::new() };
        let is_redefined = self.script.definitions.meanings.contains_key(&name);
        let mut notes = Vec::new();
        let defines = self.inside(value).1
            || is_redefined
            || self.lists.contains_key(&name)
            || commands::list_asked_about(value).is_some()
            || head.defines(value, &variables, &mut notes);
        if !defines {
            self.script.notes.append(&mut notes);
        }
        defines
    }

    /// The entries without what encloses them, and whether that marks them as a list.
    fn inside<'t>(&self, tokens: &'t [Token]) -> (&'t [Token], bool) {
        let script = &self.script;
        let ring = script.rings.current.as_deref();
        let context = Context { code: script.code, ring, variables: script.listed };
        let called = match tokens {
            [list, rest @ ..] if &script.code[list.span.clone()] == "list" => unbracketed(rest),
            _ => context.generator(tokens),
        };
        let inside = called.unwrap_or(tokens);
        match unbracketed(inside).filter(|_| is_tuple(inside)) {
            Some(inside) => (inside, true),
            None => (inside, called.is_some()),
        }
    }

    fn named_list(&self, part: &[Token]) -> Option<&Vec<Entry>> {
        let [only] = part else { return None };
        self.lists.get(&only.kind.word()?.name())
    }

    /// The name of a list stands for all its entries.
    fn entries(&mut self, parts: &[&[Token]]) -> Result<Vec<Entry>> {
        let mut entries = Vec::new();
        for (place, part) in parts.iter().enumerate() {
            if let Some(known) = self.named_list(part) {
                entries.extend(known);
            } else {
                self.refuse_lists_in(part)?;
                entries.push(self.script.definitions.formulas.len());
                self.script.add(Formula {
                    name: None,
                    parameters: Vec::new(),
                    span: span(part),
                    tokens: Ok(part.to_vec()),
                    is_ideal: false,
                });
            }
            if entries.len() > limits::ENTRIES {
                return Err(ParseError::limit(span(part), limits::ENTRIES, "entries"));
            }
            if place > 0 && may_be_one_decimal(parts[place - 1], part) {
                self.script.notes.push(DECIMAL_COMMA.to_owned());
            }
        }
        Ok(entries)
    }

    fn refuse_lists_in(&self, formula: &[Token]) -> Result<()> {
        let names_list = |token: &&Token| {
            token.kind.word().is_some_and(|word| {
                !self.is_variable(&word.name())
                    && !self.script.definitions.meanings.contains_key(&word.name())
                    && [word.name(), word.letters.clone()]
                        .iter()
                        .any(|x| self.lists.contains_key(x))
            })
        };
        formula.iter().find(names_list).map_or(Ok(()), |token| {
            Err(ideal_in_a_formula(token.span.clone()).suggest("write its entries out"))
        })
    }

    /// Before a definition, a formula without a name can only have been showing a value.
    fn drop_shown_names(&mut self) -> Result<()> {
        let formulas = &self.script.definitions.formulas;
        let is_new = |loose: &Loose| loose.entries.iter().any(|&e| formulas[e].alias().is_none());
        match self.loose.drain(..).find(is_new) {
            Some(loose) => {
                Err(ParseError::new(loose.span, "this has no name, but what follows has")
                    .suggest("put the whole list last, and write == for an equation"))
            }
            None => Ok(()),
        }
    }

    fn loose_entries(&mut self) -> Result<Vec<Entry>> {
        let is_several = self.loose.len() > 1;
        if let Some(list) = self.loose.iter().find(|loose| loose.is_enclosed && is_several) {
            return Err(ParseError::new(
                list.span.clone(),
                "one list is expected, but there is more",
            )
            .suggest("put all the entries in one pair of brackets"));
        }
        if let Some(minus) = self.loose.iter().find_map(|loose| loose.leading_minus.clone()) {
            if is_several {
                let reason = "this is ambiguous: a new entry, or the rest of the line before";
                return Err(ParseError::new(minus, reason)
                    .suggest("end the line before with a comma, or join the lines"));
            }
            let note = "a line that starts with - continues the one before; part entries by commas";
            self.script.notes.push(note.to_owned());
        }
        Ok(self.loose.iter().flat_map(|loose| loose.entries.clone()).collect())
    }

    /// With no list, the entries are the named formulas that no other one uses.
    fn unused_definitions(&mut self) -> Vec<Entry> {
        let definitions = &self.script.definitions;
        let used = definitions.used();
        let named = definitions.formulas.iter().enumerate().filter_map(|(place, formula)| {
            let name = formula.name.as_deref()?;
            let is_current = definitions.meanings.get(name) == Some(&Meaning::Formula(place));
            (is_current && !used[place]).then_some((place, name))
        });
        let (entries, names): (Vec<_>, Vec<_>) = named.unzip();
        if definitions.formulas.len() > 1 {
            self.script.notes.push(format!(
                "the list is read as the values of {}; write == for an equation",
                clipped(&names.join(", "), 60)
            ));
        }
        entries
    }

    fn finish(mut self) -> Result<Pasted> {
        let entries = match self.last_list.take() {
            _ if !self.loose.is_empty() => self.loose_entries()?,
            Some((name, entries)) => {
                if self.lists.values().any(|other| *other != entries) {
                    self.script.notes.push(format!("{name} comes last, so it is the list"));
                }
                entries
            }
            None => self.unused_definitions(),
        };
        let ScriptReader { code, listed, definitions, declared, notes, .. } = self.script;
        if entries.is_empty() {
            return Err(ParseError::new(code.len()..code.len(), "the list is missing")
                .suggest("write it like x^2; y^3"));
        }
        if let Some(&excess) = entries.get(limits::ENTRIES) {
            let place = definitions.formulas[excess].span.clone();
            return Err(ParseError::limit(place, limits::ENTRIES, "entries"));
        }
        let needed = definitions.needed_by(&entries);
        choice::note_unused(&definitions.formulas, &needed, notes);
        let named = definitions.formulas.iter();
        let defined = named
            .filter_map(|formula| Some((formula.name.clone()?, formula.span.clone())))
            .filter(|(name, _)| !declared.variables.contains(name) && !listed.contains(name))
            .collect();
        let token = |kind, span| Token { kind, span, starts_line: false };
        let mut ending = vec![token(Kind::EndOfDefinition, code.len()..code.len())];
        for entry in entries {
            let place = needed[..entry].iter().filter(|&&is_needed| is_needed).count();
            ending.push(token(Kind::Defined(place), definitions.formulas[entry].span.clone()));
        }
        let tokens = [definitions.into_tokens(&needed)?, ending].concat();
        Ok(Pasted { tokens, declared, is_lone: false, has_comments: false, defined })
    }
}

/// Makes brackets of `<` and `>`, and commas of the semicolons within brackets.
fn with_list_marks(code: &str, mut tokens: Vec<Token>) -> Vec<Token> {
    let mut open = Vec::new();
    for token in &mut tokens {
        match &code[token.span.clone()] {
            "<" => token.kind = Kind::Open('>'),
            ">" if open.last() == Some(&'>') => token.kind = Kind::Close('>'),
            ";" | "；" if !open.is_empty() => token.kind = Kind::Comma,
            _ => {}
        }
        match token.kind {
            Kind::Open(close) => open.push(close),
            Kind::Close(_) => drop(open.pop()),
            _ => {}
        }
    }
    tokens
}

/// What the commas outside all brackets part. The statement ends at `end`.
fn parts(mut tokens: &[Token], end: usize) -> Result<Vec<&[Token]>> {
    let mut parts = Vec::new();
    loop {
        let mut depth = 0;
        let comma = tokens.iter().position(|token| {
            depth += token.kind.bracket_step();
            depth == 0 && token.kind == Kind::Comma
        });
        let part = &tokens[..comma.unwrap_or(tokens.len())];
        // Python allows a comma after the last entry.
        if part.is_empty() && (comma.is_some() || parts.is_empty()) {
            let place = tokens.first().map_or(end..end, |comma| comma.span.clone());
            return Err(ParseError::new(place, "an entry is missing here"));
        }
        parts.extend((!part.is_empty()).then_some(part));
        let Some(comma) = comma else { return Ok(parts) };
        tokens = &tokens[comma + 1..];
    }
}

/// Whether the tokens are several values in one pair of brackets.
fn is_tuple(tokens: &[Token]) -> bool {
    unbracketed(tokens)
        .is_some_and(|inside| find_outside_brackets(inside, |kind| *kind == Kind::Comma).is_some())
}

fn leading_minus(tokens: &[Token]) -> Option<Range<usize>> {
    let mut depth = 0;
    let pair = tokens.windows(2).find(|pair| {
        depth += pair[0].kind.bracket_step();
        let ends_entry = pair[0].kind.ends_factor() || pair[0].kind.word().is_some();
        depth == 0 && ends_entry && pair[1].kind == Kind::Minus && pair[1].starts_line
    });
    pair.map(|pair| pair[1].span.clone())
}

fn may_be_one_decimal(before: &[Token], after: &[Token]) -> bool {
    let (last, first) = (&before[before.len() - 1], &after[0]);
    let is_exponent = matches!(before, [.., power, _] if power.kind == Kind::Power);
    let touch = last.span.end + 1 == first.span.start;
    last.kind.is_number() && first.kind.is_number() && touch && !is_exponent
}

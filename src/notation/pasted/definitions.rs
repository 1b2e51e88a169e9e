//! The names that a script defines, and their places in later formulas.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::calls::{self, Context};
use super::statements::{find_outside_brackets, span, unbracketed};
use crate::notation::error::{ParseError, Result};
use crate::notation::token::{Kind, Token, group_length};
use crate::notation::word::Word;
use crate::notation::{names, prose};

/// A formula of a script, with or without a name.
pub struct Formula {
    pub name: Option<String>,
    /// The `x, y` of `g(x, y) = …`.
    pub parameters: Vec<String>,
    pub span: Range<usize>,
    /// A mistake matters only if f needs the formula.
    pub tokens: Result<Vec<Token>>,
    pub is_ideal: bool,
}

impl Formula {
    /// The place of the definition, if the formula is only a name.
    pub fn alias(&self) -> Option<usize> {
        match self.tokens.as_deref() {
            Ok([Token { kind: Kind::Defined(place), .. }]) => Some(*place),
            _ => None,
        }
    }

    pub fn words(&self) -> impl Iterator<Item = &Word> {
        self.tokens.iter().flatten().filter_map(|token| token.kind.word())
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Meaning {
    /// With its place among the formulas.
    Formula(usize),
    /// What a command such as `bfct` returned.
    Outcome,
}

#[derive(Default)]
pub struct Definitions {
    pub formulas: Vec<Formula>,
    pub meanings: FxHashMap<String, Meaning>,
    /// The `f` of a defined `f1`, after which the digit of `f2` is no exponent.
    indexed: FxHashSet<String>,
}

impl Definitions {
    /// Adds a formula, in which the names defined so far stand for their values.
    pub fn add(&mut self, mut formula: Formula, context: &Context) {
        formula.tokens = formula.tokens.and_then(|tokens| {
            if let Some(error) = tokens.iter().find_map(|token| token.kind.mistake()) {
                return Err(error.clone());
            }
            let tokens = self.substituted(&tokens, context)?;
            let generator = context.generator(&tokens);
            formula.is_ideal |= generator.is_some();
            let tokens = generator.unwrap_or(&tokens);
            let is_ideal = |token: &&Token| matches!(token.kind, Kind::Defined(place) if self.formulas[place].is_ideal);
            match tokens.iter().find(is_ideal) {
                Some(ideal) if tokens.len() > 1 => return Err(calls::ideal_in_a_formula(ideal.span.clone())),
                ideal => formula.is_ideal |= ideal.is_some(),
            }
            match find_outside_brackets(tokens, |kind| *kind == Kind::Comma) {
                Some(comma) if formula.is_ideal => Err(ParseError::new(comma.span.clone(), "one polynomial is expected, but this ideal has several generators")),
                _ => context.rewritten(tokens),
            }
        });
        if let Some(name) = &formula.name {
            self.meanings.insert(name.clone(), Meaning::Formula(self.formulas.len()));
            let (letters, index) = names::split(name);
            self.indexed.extend((!index.is_empty()).then(|| letters.to_owned()));
        }
        self.formulas.push(formula);
    }

    /// The place of the last formula, or of the definition that it merely names.
    pub fn subject(&self) -> Option<usize> {
        let last = self.formulas.len().checked_sub(1);
        std::iter::successors(last, |&place| self.formulas[place].alias()).last()
    }

    /// Whether the last formula needs each one.
    pub fn needed(&self) -> Vec<bool> {
        self.needed_by(self.formulas.len().checked_sub(1).as_slice())
    }

    /// Whether a later formula refers to each one.
    pub fn used(&self) -> Vec<bool> {
        let mut used = vec![false; self.formulas.len()];
        for token in self.formulas.iter().flat_map(|formula| formula.tokens.iter().flatten()) {
            if let Kind::Defined(earlier) = token.kind {
                used[earlier] = true;
            }
        }
        used
    }

    /// Whether the formulas at these places need each one.
    pub fn needed_by(&self, places: &[usize]) -> Vec<bool> {
        let mut needed = vec![false; self.formulas.len()];
        for (place, formula) in self.formulas.iter().enumerate().rev() {
            needed[place] |= places.contains(&place);
            let is_needed = needed[place];
            for token in formula.tokens.iter().flatten().filter(|_| is_needed) {
                if let Kind::Defined(earlier) = token.kind {
                    needed[earlier] = true;
                }
            }
        }
        needed
    }

    /// The formulas that are needed, with [`Kind::EndOfDefinition`] between them.
    pub fn into_tokens(self, needed: &[bool]) -> Result<Vec<Token>> {
        let kept: Vec<usize> = (0..needed.len()).filter(|&place| needed[place]).collect();
        let mut tokens = Vec::new();
        for (formula, _) in
            self.formulas.into_iter().zip(needed).filter(|&(_, is_needed)| *is_needed)
        {
            for mut token in formula.tokens? {
                if let Kind::Defined(place) = &mut token.kind {
                    *place = kept.partition_point(|kept| kept < place);
                }
                tokens.push(token);
            }
            let span = formula.span.end..formula.span.end;
            tokens.push(Token { kind: Kind::EndOfDefinition, span, starts_line: false });
        }
        tokens.pop();
        Ok(tokens)
    }

    fn substituted(&self, mut tokens: &[Token], context: &Context) -> Result<Vec<Token>> {
        let mut written = Vec::with_capacity(tokens.len());
        while let Some((token, rest)) = tokens.split_first() {
            tokens = rest;
            let Some(word) =
                token.kind.word().filter(|word| !word.partial && !self.meanings.is_empty())
            else {
                written.push(token.clone());
                continue;
            };
            let kinds = match self
                .meanings
                .get(&word.name())
                .or_else(|| self.generator(word, token, context))
            {
                Some(&Meaning::Formula(place)) => {
                    tokens = self.after_arguments(token, rest, &self.formulas[place])?;
                    vec![Kind::Defined(place)]
                }
                Some(Meaning::Outcome) => {
                    let reason = format!(
                        "{} is what a command returns, which bsato cannot know",
                        word.name()
                    );
                    return Err(ParseError::new(token.span.clone(), reason));
                }
                None if context.variables.contains(&word.name())
                    || calls::is_function(&word.name()) =>
                {
                    vec![token.kind.clone()]
                }
                None => {
                    self.factors(word, token, context)?.unwrap_or_else(|| vec![token.kind.clone()])
                }
            };
            for (place, kind) in kinds.into_iter().enumerate() {
                written.push(Token {
                    kind,
                    span: token.span.clone(),
                    starts_line: token.starts_line && place == 0,
                });
            }
        }
        Ok(written)
    }

    /// The ideal whose one generator is meant by Singular's `I[1]` or Macaulay2's `I_0`.
    fn generator(&self, word: &Word, token: &Token, context: &Context) -> Option<&Meaning> {
        let index = context.code[token.span.clone()].strip_prefix(&word.letters)?;
        let is_ideal = |meaning: &&Meaning| matches!(meaning, Meaning::Formula(place) if self.formulas[*place].is_ideal);
        self.meanings.get(&word.letters).filter(is_ideal).filter(|_| ["[1]", "_0"].contains(&index))
    }

    /// Steps over the `(x, y)` of `g(x, y)`. Other arguments would ask for a substitution.
    fn after_arguments<'t>(
        &self,
        name: &Token,
        rest: &'t [Token],
        formula: &Formula,
    ) -> Result<&'t [Token]> {
        let is_call = rest.first().is_some_and(|open| {
            matches!(open.kind, Kind::Open(_))
                && (open.span.start == name.span.end || !formula.parameters.is_empty())
        });
        if !is_call {
            return Ok(rest);
        }
        let (call, after) = rest.split_at(group_length(rest).unwrap_or(rest.len()));
        let arguments =
            unbracketed(call).unwrap_or_default().iter().filter(|token| token.kind != Kind::Comma);
        let arguments = arguments.map(|token| {
            token.kind.word().map(Word::name).filter(|name| !self.meanings.contains_key(name))
        });
        if !formula.parameters.is_empty()
            && arguments.eq(formula.parameters.iter().cloned().map(Some))
        {
            return Ok(after);
        }
        let error = ParseError::new(
            name.span.start..span(call).end,
            "a defined name cannot be given other arguments",
        );
        Err(error.suggest("write the polynomial out, or put * before the bracket for a product"))
    }

    /// The factors of `gh` and `ax`, where letters are defined.
    fn factors(&self, word: &Word, token: &Token, context: &Context) -> Result<Option<Vec<Kind>>> {
        let is_defined = |name: &str| self.meanings.contains_key(name);
        let indexed = (!word.suffix().is_empty() && is_defined(&word.letters))
            .then_some(word.letters.as_str());
        if let Some(name) =
            indexed.or_else(|| word.index.split('_').find(|index| is_defined(index)))
        {
            let reason = format!(
                "{} is not defined, and may or may not be meant to depend on {name}",
                word.name()
            );
            return Err(ParseError::new(token.span.clone(), reason)
                .suggest("write it out, or give it another name"));
        }
        if word.bare && self.indexed.contains(&word.letters) {
            return Ok(Some(vec![Kind::Word(Rc::new(Word { bare: false, ..word.clone() }))]));
        }
        if word.is_single() {
            return Ok(None);
        }
        let last = word.letters.len() - 1;
        let factors = word.letters.char_indices().map(|(place, letter)| {
            let suffixed = if place == last { word.clone() } else { Word::default() };
            let factor = Word { letters: letter.into(), ..suffixed };
            match self.meanings.get(&factor.name()) {
                Some(&Meaning::Formula(place)) => Some(Kind::Defined(place)),
                _ if is_defined(&factor.letters) => None,
                _ => (prose::is_coordinates(&factor.letters)
                    || context.variables.contains(&factor.name()))
                .then(|| Kind::Word(Rc::new(factor))),
            }
        });
        let factors: Option<Vec<Kind>> = factors.collect();
        Ok(factors.filter(|factors| factors.iter().any(|kind| matches!(kind, Kind::Defined(_)))))
    }
}

//! Reading polynomials and operators: the stages in their order.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::error::{ParseError, Result, clipped, visible};
use super::limits::Allowance;
use super::pasted::{self, Declared, Pasted};
use super::spelling::{self, Ring, Stems};
use super::token::{Kind, Token};
use super::word::Word;
use super::{Names, Style, comments, frame, guess, lexer, limits, names, parser, prose, suffixes};
use crate::algebra::{Operator, Polynomial};

/// More remarks than this would hide the result.
const MOST_NOTES: usize = 6;

/// A polynomial as it was read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reading {
    /// Never zero.
    pub polynomial: Polynomial,
    /// Its variables.
    pub names: Names,
    /// Each guess that was made, with the other reading and how to choose it. Show them.
    pub notes: Vec<String>,
    /// Where the whole text has a second reading, a text that can only be read that way.
    pub(crate) alternative: Option<String>,
    /// Whether the text is more than one line with a formula, and so is no name for f.
    pub(crate) is_script: bool,
}

/// Operators in shared variables, as they were read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OperatorReading {
    /// One for each text.
    pub operators: Vec<Operator>,
    /// Their variables.
    pub names: Names,
    /// Each guess that was made. Show them.
    pub notes: Vec<String>,
}

/// Reads a non-zero polynomial. Its variables are sorted by name, unless the text lists them as in
/// `f(y, x) = …`. The text may be a few lines of another system's script, with comments, a ring and
/// earlier definitions.
pub fn read_polynomial(text: &str) -> Result<Reading> {
    read_polynomial_in(text, None)
}

/// Reads operators such as `x*dx + s`, multiplying factors in the order written.
pub fn read_operators(texts: &[&str]) -> Result<OperatorReading> {
    read_operators_in(texts, None)
}

/// [`read_polynomial`], in exactly these variables if they are given.
pub(crate) fn read_polynomial_in(text: &str, variables: Option<&[String]>) -> Result<Reading> {
    let mut notes = Vec::new();
    let Pasted { tokens, declared, defined, is_lone, has_comments } =
        pasted::read(text, variables.unwrap_or_default(), &mut notes)?;
    let declared = given(variables).unwrap_or(declared);
    let (read, alternative) =
        evaluate(&[text], vec![tokens], declared, Ring::Polynomials, one_value, notes)?;
    refuse_defined_variables(defined, &read.names)?;
    let is_script = !is_lone || has_comments || text.trim().contains('\n');
    Ok(Reading { alternative, is_script, ..only_polynomial(text, read)? })
}

pub(super) fn refuse_defined_variables(
    defined: Vec<(String, Range<usize>)>,
    names: &Names,
) -> Result<()> {
    let clash = defined.into_iter().find(|(name, _)| names.variables().contains(name));
    clash.map_or(Ok(()), |(name, span)| {
        Err(ParseError::new(span, format!("{name} is defined here, and is also a variable of f"))
            .suggest("define it before it is used, and write * beside it in a product"))
    })
}

/// Reads the tokens of one formula, in exactly these variables.
pub(super) fn read_tokens(
    text: &str,
    tokens: Vec<Token>,
    variables: &[String],
    notes: Vec<String>,
) -> Result<Reading> {
    let declared = given(Some(variables)).unwrap_or_default();
    only_polynomial(
        text,
        evaluate(&[text], vec![tokens], declared, Ring::Polynomials, one_value, notes)?.0,
    )
}

fn only_polynomial(text: &str, mut read: OperatorReading) -> Result<Reading> {
    let value = read.operators.swap_remove(0);
    if value.term_count() > limits::TERMS {
        return Err(ParseError::too_many_terms(0..text.len()));
    }
    let polynomial = Polynomial::new(value).filter(|f| !f.is_zero());
    let polynomial = polynomial.ok_or_else(|| {
        ParseError::new(0..text.len(), "this is zero, and zero has no b-function")
    })?;
    Ok(Reading {
        polynomial,
        names: read.names,
        notes: read.notes,
        alternative: None,
        is_script: false,
    })
}

/// [`read_operators`], in exactly these variables if they are given.
pub(crate) fn read_operators_in(
    texts: &[&str],
    variables: Option<&[String]>,
) -> Result<OperatorReading> {
    let (mut notes, listed) = (Vec::new(), variables.unwrap_or_default());
    let tokens = texts
        .iter()
        .enumerate()
        .map(|(input, text)| operator_tokens(text, listed, &mut notes).map_err(in_text(input)));
    let tokens = tokens.collect::<Result<_>>()?;
    Ok(evaluate(
        texts,
        tokens,
        given(variables).unwrap_or_default(),
        Ring::Operators,
        one_value,
        notes,
    )?
    .0)
}

/// Reads one operator in known variables, in time linear in the length of an expanded text.
pub(crate) fn read_operator(text: &str, names: &Names) -> Result<Operator> {
    Ok(read_operators_in(&[text], Some(names.variables()))?.operators.swap_remove(0))
}

/// f in plain text that reads back as f without a list of its variables: a lone `x2` is `x2^1`.
pub(crate) fn write_input(f: &Polynomial, names: &Names) -> String {
    let printer = names.printer(Style::Plain);
    let text = printer.operator(f);
    let has_digits = |name: &String| names::split(name).1.starts_with(|c: char| c.is_ascii_digit());
    let occurs = |&(i, _): &(usize, &String)| f.terms().any(|(m, _)| m.x_exponents()[i] > 0);
    let used: FxHashSet<_> =
        names.variables().iter().enumerate().filter(occurs).map(|x| x.1).collect();
    let reads_back = || {
        read_polynomial(&text)
            .is_ok_and(|read| FxHashSet::from_iter(read.names.variables()) == used)
    };
    if !names.variables().iter().any(has_digits) || reads_back() {
        return text;
    }
    printer.with_first_powers().operator(f)
}

/// From a text, its tokens and the number of variables to its values.
type Grammar = fn(&str, &[Token], usize, Allowance, &mut Vec<String>) -> Result<Vec<Operator>>;

fn one_value(
    text: &str,
    tokens: &[Token],
    dimension: usize,
    allowance: Allowance,
    notes: &mut Vec<String>,
) -> Result<Vec<Operator>> {
    Ok(vec![parser::evaluate(text, tokens, dimension, allowance, notes)?])
}

/// The values of texts that have been cut down to their formulas, and the other reading if there is
/// one. Variables that `declared` leaves open are guessed.
pub(super) fn evaluate(
    sources: &[&str],
    texts: Vec<Vec<Token>>,
    declared: Declared,
    ring: Ring,
    grammar: Grammar,
    mut notes: Vec<String>,
) -> Result<(OperatorReading, Option<String>)> {
    let mut known = without_repeats(declared.variables);
    let (mut stems, mut decision) = (Stems::default(), suffixes::Decision::default());
    if !declared.is_complete {
        let listed = checked_names(known, sources)?;
        stems = guess::stems(&texts, &listed, ring, &mut notes)?;
        guess::check_calls(sources, &texts, &stems, &mut notes)?;
        if ring == Ring::Polynomials {
            prose::refuse_as_factor(sources[0], &texts[0], &stems)?;
        }
        decision = suffixes::decide(sources, &texts, &stems, &mut notes)?;
        known = guess::variables(&stems, &listed, ring, decision.are_powers);
        if listed.dimension() > 0 && known.len() > listed.dimension() {
            let others = clipped(&known[listed.dimension()..].join(", "), 60);
            notes
                .push(format!("coefficients are rational, so the variables also include {others}"));
        }
        if ring == Ring::Operators && known.len() <= limits::VARIABLES {
            guess::implied_variables(&texts, &mut known);
        }
    }
    let names = checked_names(known, sources)?;
    if names.parameter() != "s" {
        notes.push(format!(
            "s is one of the variables, so the parameter is called {}",
            names.parameter()
        ));
    }

    let mut operators = Vec::new();
    for (input, tokens) in texts.into_iter().enumerate() {
        let tokens =
            spelling::replace_words(tokens, &stems, &names, ring).map_err(in_text(input))?;
        let values =
            grammar(sources[input], &tokens, names.dimension(), ring.allowance(), &mut notes);
        operators.extend(values.map_err(in_text(input))?);
    }
    let mut notes: Vec<_> = without_repeats(notes).iter().map(|note| visible(note)).collect();
    if notes.len() > MOST_NOTES {
        notes.truncate(MOST_NOTES - 1);
        notes.push(
            "more was guessed than these notes say; check the text as it was read".to_owned(),
        );
    }
    Ok((OperatorReading { operators, names, notes }, decision.alternative))
}

fn in_text(input: usize) -> impl Fn(ParseError) -> ParseError {
    move |error| ParseError { input, ..error }
}

pub(super) fn given(variables: Option<&[String]>) -> Option<Declared> {
    variables.map(|variables| Declared { variables: variables.to_vec(), is_complete: true })
}

fn operator_tokens(source: &str, listed: &[String], notes: &mut Vec<String>) -> Result<Vec<Token>> {
    let allowance = Ring::Operators.allowance();
    lexer::check_length(source, allowance)?;
    let tokens = lexer::tokens(&comments::blanked(source, listed)?, allowance, notes)?;
    let mut tokens = join_leibniz_fractions(tokens);
    frame::strip(&mut tokens, listed, notes);
    Ok(tokens)
}

/// Makes one word of `d/dx`, `∂/∂x` and `\frac{\partial}{\partial x}`.
fn join_leibniz_fractions(tokens: Vec<Token>) -> Vec<Token> {
    use Kind::{Close, Fraction, Open, Over, Word as Name};
    let is_pair = |top: &Rc<Word>, bottom: &Rc<Word>| match top.name().as_str() {
        "" => bottom.partial,
        name => name == "d" && bottom.letters.len() > 1 && bottom.letters.starts_with('d'),
    };
    let mut joined: Vec<Token> = Vec::with_capacity(tokens.len());
    for token in tokens {
        joined.push(token);
        let back = |steps: usize| joined.len().checked_sub(steps).map(|place| &joined[place].kind);
        let (length, word) = match [7, 6, 5, 4, 3, 2, 1].map(back) {
            [.., Some(Name(top)), Some(Over), Some(Name(bottom))] if is_pair(top, bottom) => {
                (3, bottom)
            }
            [
                Some(Fraction),
                Some(Open(_)),
                Some(Name(top)),
                Some(Close(_)),
                Some(Open(_)),
                Some(Name(bottom)),
                Some(Close(_)),
            ] if is_pair(top, bottom) => (7, bottom),
            _ => continue,
        };
        let (first, end) = (joined.len() - length, joined[joined.len() - 1].span.end);
        joined[first].kind = Name(Rc::clone(word));
        joined[first].span.end = end;
        joined.truncate(first + 1);
    }
    joined
}

fn checked_names(variables: Vec<String>, sources: &[&str]) -> Result<Names> {
    if variables.len() > limits::VARIABLES {
        let whole = 0..sources.first().map_or(0, |source| source.len());
        return Err(ParseError::limit(whole, limits::VARIABLES, "variables"));
    }
    Ok(Names::new(variables))
}

fn without_repeats(mut items: Vec<String>) -> Vec<String> {
    let mut seen = FxHashSet::default();
    items.retain(|item| seen.insert(item.clone()));
    items
}

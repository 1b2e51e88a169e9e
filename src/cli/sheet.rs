//! A result as named values and remarks, in any format but JSON; and what all JSON results share.

use serde::Serialize;

use super::arguments::Format;
use crate::algebra::{Operator, Polynomial, Variable};
use crate::bfunction::BFunction;
use crate::notation::{
    Names, Printer, Script, Style, displayed, latex_text, steers_a_terminal, visible, write_input,
};

pub struct Sheet {
    pub printer: Printer,
    /// For another system; `text` then stays empty.
    pub script: Option<Script>,
    names: Names,
    text: String,
}

impl Sheet {
    pub fn new(format: Format, names: &Names, derivations: bool) -> Self {
        let style = style(format);
        let is_system = !matches!(style, Style::Plain | Style::Latex);
        let script = is_system.then(|| Script::new(names, style, derivations));
        Self { printer: names.printer(style), script, names: names.clone(), text: String::new() }
    }

    /// Shows f as it was read.
    pub fn f(&mut self, f: &Polynomial) {
        match self.printer.style() {
            Style::Plain => self.value("f", &write_input(f, &self.names)),
            _ => self.operator("f", f),
        }
    }

    pub fn operator(&mut self, label: &str, operator: &Operator) {
        self.value(label, &self.printer.operator(operator));
    }

    pub fn b_function(&mut self, b: &BFunction) {
        let label = if self.script.is_some() { "b".to_owned() } else { format!("b({})", self.s()) };
        self.value(&label, &self.printer.b_function(b));
    }

    pub fn value(&mut self, label: &str, value: &str) {
        match &mut self.script {
            Some(script) => script.element(label, value),
            None => self.formula(&format!("{label} = {value}")),
        }
    }

    /// Values that people see numbered from 1, and a system gets as a list.
    pub fn values(&mut self, label: &str, values: &[String]) {
        if let Some(script) = &mut self.script {
            let members: Vec<_> = values.iter().map(|value| script.in_ring(value)).collect();
            return script.list(label, &members);
        }
        for (value, number) in values.iter().zip(1..) {
            match self.printer.style() {
                Style::Latex => self.value(&format!("{label}_{{{number}}}"), value),
                _ => self.value(&format!("{label}{number}"), value),
            }
        }
    }

    /// A line of mathematics for people.
    pub fn formula(&mut self, formula: &str) {
        self.text += &match self.printer.style() {
            Style::Latex => displayed(formula),
            _ => format!("{formula}\n"),
        };
    }

    /// A line of values on the way to the result, which a system gets as a comment.
    pub fn aside(&mut self, title: &str, values: &[(&str, String)]) {
        let values: Vec<_> =
            values.iter().map(|(label, value)| format!("{label} = {value}")).collect();
        match self.printer.style() {
            Style::Latex => {
                self.formula(&format!("\\mbox{{{title}: }} {}", values.join(";\\quad ")))
            }
            _ => self.remark(&format!("{title}: {}", values.join("; "))),
        }
    }

    /// A line of words: a comment, except in plain text.
    pub fn remark(&mut self, remark: &str) {
        match (&mut self.script, self.printer.style()) {
            (Some(script), _) => script.comment(remark),
            (None, Style::Latex) => self.text += &format!("% {remark}\n"),
            (None, _) => self.formula(remark),
        }
    }

    /// The parameter, as this sheet writes it.
    pub fn s(&self) -> &str {
        self.printer.generator(Variable::S)
    }

    pub fn finish(self) -> String {
        self.script.map_or(self.text, Script::finish)
    }
}

fn style(format: Format) -> Style {
    match format {
        Format::Text | Format::Json => Style::Plain,
        Format::Latex => Style::Latex,
        Format::Singular => Style::Singular,
        Format::M2 => Style::Macaulay2,
        Format::Asir => Style::Asir,
    }
}

/// The line that gives a name to the result after it. The name may be any text.
pub fn heading(format: Format, name: &str) -> String {
    // A backslash at its end would join the next line to a comment of Singular's.
    let remark = format!("name: {}", visible(name).trim_end_matches('\\'));
    match style(format) {
        Style::Plain => remark + "\n",
        Style::Latex => {
            format!("% {remark}\n{}", displayed(&latex_text(&format!("{}:", visible(name)))))
        }
        style => Script::comment_in(style, &remark),
    }
}

/// The keys that say how f was read.
#[derive(Serialize)]
pub struct Subject<'a> {
    f: String,
    variables: &'a [String],
    parameter: &'a str,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    notes: &'a [String],
}

impl<'a> Subject<'a> {
    pub fn new(f: &Polynomial, names: &'a Names, notes: &'a [String]) -> Self {
        Self {
            f: write_input(f, names),
            variables: names.variables(),
            parameter: names.parameter(),
            notes,
        }
    }
}

/// The keys of a b-function.
#[derive(Serialize)]
pub struct Factored {
    b: String,
    degree: usize,
    roots: Vec<Root>,
}

#[derive(Serialize)]
struct Root {
    root: String,
    multiplicity: u32,
}

impl Factored {
    pub fn new(b: &BFunction, printer: &Printer) -> Self {
        let roots = b
            .roots()
            .iter()
            .map(|root| Root { root: root.value.to_string(), multiplicity: root.multiplicity });
        Self { b: printer.b_function(b), degree: b.degree(), roots: roots.collect() }
    }
}

/// One line of JSON, in which nothing can steer a terminal or pass for the end of a line.
pub fn json(value: &impl Serialize) -> String {
    let text = serde_json::to_string(value).expect("every key is a string");
    let mut line = String::with_capacity(text.len() + 1);
    for c in text.chars() {
        if steers_a_terminal(c) {
            line += &format!("\\u{:04x}", u32::from(c));
        } else {
            line.push(c);
        }
    }
    line + "\n"
}

/// A script without the line at which Risa/Asir stops reading, so that another can follow it.
pub fn unended(text: &str) -> &str {
    text.strip_suffix(Script::ASIR_END).unwrap_or(text)
}

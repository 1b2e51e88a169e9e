//! Reports as text, LaTeX or a script; and lines of JSON.

use serde::Serialize;

use super::arguments::Format;
use crate::algebra::{Polynomial, Rational, Variable};
use crate::bfunction::{BFunction, Stratum};
use crate::invariants::Jump;
use crate::notation::{
    ForeignScript, Names, Printer, Style, displayed, latex_text, steers_a_terminal, visible,
    write_point,
};
use crate::question::{Algebra, Finding, Line, Place, Report, Value};
use crate::session::Run;

pub fn finding(finding: &Finding, format: Format) -> String {
    match format {
        Format::Json => harmless_line(&finding.json()),
        _ => report(&finding.report(), format),
    }
}

/// Empty if the run has found nothing that was asked for.
pub fn run(run: &Run, trace: bool, format: Format) -> String {
    match format {
        _ if !run.has_report(trace) => String::new(),
        Format::Json => json(&run.keys(trace)),
        _ => report(&run.report(trace), format),
    }
}

fn report(report: &Report, format: Format) -> String {
    let (names, style) = (report.names, style(format));
    let is_for_people = matches!(style, Style::Plain | Style::Latex);
    let has_derivations = report.algebra != Algebra::Polynomials;
    let mut script = (!is_for_people).then(|| ForeignScript::new(names, style, has_derivations));
    if let (Some(script), Algebra::Symbols) = (&mut script, report.algebra) {
        script.let_derivations_commute();
    }
    let mut renderer =
        Renderer { names, printer: names.printer(style), script, text: String::new() };
    report.lines.iter().for_each(|line| renderer.line(line));
    renderer.script.map_or(renderer.text, ForeignScript::finish)
}

struct Renderer<'a> {
    names: &'a Names,
    printer: Printer,
    /// For another system; `text` then stays empty.
    script: Option<ForeignScript>,
    text: String,
}

impl Renderer<'_> {
    fn line(&mut self, line: &Line) {
        match line {
            Line::Formula(label, value) => {
                self.assign(label, &value.written(self.names, &self.printer))
            }
            Line::List(label, values) => self.list(label, &self.written(values)),
            Line::Ideal { name, label, generators } => {
                let generators = self.written(generators);
                match &mut self.script {
                    Some(script) => script.ideal(name, &generators),
                    None => self.list(label, &generators),
                }
            }
            Line::BFunction { b, proved } => self.b_function(b, *proved),
            Line::Count { name, label, count } => match &mut self.script {
                Some(script) => script.element(name, &count.to_string()),
                None => self.labelled(label, &count.to_string()),
            },
            Line::Numbers { name, label, numbers } => self.numbers(name, label, numbers),
            Line::Point(point) => self.point(point),
            Line::Number { name, label, value } => match &mut self.script {
                Some(script) => script.element(name, &self.printer.number(value)),
                None => self.labelled(label, &self.printer.number(value)),
            },
            Line::Jumps(jumps) => self.jumps(jumps),
            Line::Cases(strata) => match &mut self.script {
                Some(script) => assign_cases(script, &self.printer, strata),
                None => self.cases(strata),
            },
            Line::Places(label, places) => self.places(label, places),
            Line::Aside(title, values) => {
                let equation = |(label, values): &(String, Vec<Value>)| {
                    format!("{label} = {}", self.written(values).join(", "))
                };
                self.aside(title, &values.iter().map(equation).collect::<Vec<_>>());
            }
            // LaTeX typesets it, where a comment would leave the page without it.
            Line::Warning(words) if self.is_latex() => {
                self.formula(&format!("\\mbox{{{}}}", words.replace('^', "\\^{}")));
            }
            Line::Remark(words) | Line::Warning(words) => self.remark(words),
        }
    }

    fn is_latex(&self) -> bool {
        self.printer.style() == Style::Latex
    }

    fn written(&self, values: &[Value]) -> Vec<String> {
        values.iter().map(|value| value.written(self.names, &self.printer)).collect()
    }

    fn b_of_s(&self) -> String {
        format!("b({})", self.printer.generator(Variable::S))
    }

    fn b_function(&mut self, b: &BFunction, proved: bool) {
        let label = if self.script.is_some() { "b".to_owned() } else { self.b_of_s() };
        let is_marked = !proved && self.printer.style() == Style::Plain;
        let mark = if is_marked { " (unproved)" } else { "" };
        self.assign(&label, &(self.printer.b_function(b) + mark));
    }

    fn assign(&mut self, label: &str, value: &str) {
        match &mut self.script {
            Some(script) => script.element(label, value),
            None => self.formula(&format!("{label} = {value}")),
        }
    }

    fn list(&mut self, label: &str, values: &[String]) {
        if let Some(script) = &mut self.script {
            let members: Vec<_> = values.iter().map(|value| script.in_ring(value)).collect();
            return script.list(label, &members);
        }
        for (value, number) in values.iter().zip(1..) {
            match self.is_latex() {
                true => self.assign(&format!("{label}_{{{number}}}"), value),
                false => self.assign(&format!("{label}{number}"), value),
            }
        }
    }

    fn numbers(&mut self, name: &str, label: &str, numbers: &[(&Rational, u64)]) {
        let numbers = numbers.iter().map(|(value, count)| (self.printer.number(value), *count));
        if let Some(script) = &mut self.script {
            let pair = |(value, count): (_, u64)| script.list_of(&[value, count.to_string()]);
            let pairs: Vec<_> = numbers.map(pair).collect();
            return script.list(name, &pairs);
        }
        let counted = numbers.map(|(value, count)| match (count, self.is_latex()) {
            (1, _) => value,
            (_, true) => format!("{value}\\ (\\times {count})"),
            (_, false) => format!("{value} ({count} times)"),
        });
        let separator = if self.is_latex() { ",\\allowbreak\\ " } else { ", " };
        self.labelled(label, &counted.collect::<Vec<_>>().join(separator));
    }

    fn labelled(&mut self, label: &str, value: &str) {
        match self.is_latex() {
            true => self.formula(&format!("\\mbox{{{label}: }} {value}")),
            false => self.formula(&format!("{label}: {value}")),
        }
    }

    fn point(&mut self, point: &[Rational]) {
        if !self.is_latex() {
            return self.remark(&format!("point: {}", write_point(point, self.names)));
        }
        let coordinate = |(i, value)| {
            format!("{} = {}", self.printer.generator(Variable::X(i)), self.printer.number(value))
        };
        self.aside("point", &point.iter().enumerate().map(coordinate).collect::<Vec<_>>());
    }

    fn jumps(&mut self, jumps: &[Jump]) {
        let mut pairs = Vec::new();
        for Jump { value, generators } in jumps {
            let generators: Vec<_> = generators.iter().map(|g| self.printer.operator(g)).collect();
            match &self.script {
                Some(script) => pairs.push(
                    script.list_of(&[self.printer.number(value), script.ideal_of(&generators)]),
                ),
                None if self.is_latex() => {
                    let generators = generators.join(",\\allowbreak\\ ");
                    self.formula(&format!("\\mathcal{{J}}({value}) = ({generators})"));
                }
                None => self.formula(&format!("J({value}) = ({})", generators.join(", "))),
            }
        }
        if let Some(script) = &mut self.script {
            script.list("jumps", &pairs);
        }
    }

    fn cases(&mut self, strata: &[Stratum]) {
        if strata.iter().flat_map(|stratum| &stratum.inequations).any(|list| list.len() > 1) {
            self.remark("(g, h) != 0 means that g or h does not vanish");
        }
        for stratum in strata {
            let b = format!("{} = {}", self.b_of_s(), self.printer.b_function(&stratum.b));
            let conditions = self.printer.conditions(stratum);
            self.formula(&match (self.is_latex(), conditions.is_empty()) {
                (true, true) => format!("{b} \\quad \\mbox{{everywhere}}"),
                (true, false) => format!("{b} \\quad \\mbox{{where }} {}", conditions.join(",\\ ")),
                (false, true) => format!("{b}\n  everywhere"),
                (false, false) => format!("{b}\n  where {}", conditions.join(" and ")),
            });
        }
    }

    fn places(&mut self, label: &str, places: &[Place]) {
        let mut members = Vec::new();
        for place in places {
            let (name, conditions) = (&place.name, place.conditions(&self.printer));
            let remarks: String = place.remarks.iter().map(|words| format!("; {words}")).collect();
            let b = place.b.map(|b| self.printer.b_function(b));
            if let Some(script) = &mut self.script {
                let is_listed = b.is_some() && !conditions.is_empty();
                let conditions = if is_listed { String::new() } else { conditions.join(", ") };
                script.comment(format!("{name}{remarks} {conditions}").trim_end());
                let ideal: Vec<_> =
                    place.equations.iter().map(|g| self.printer.operator(g)).collect();
                members.extend(b.map(|b| match ideal.is_empty() {
                    true => script.in_ring(&b),
                    false => script.list_of(&[script.in_ring(&b), script.ideal_of(&ideal)]),
                }));
                continue;
            }
            let place = if conditions.is_empty() { "" } else { " where " };
            let indent = if self.is_latex() { "" } else { "  " };
            self.formula(&match self.is_latex() {
                true => [
                    latex_text(&format!("{name}{place}")),
                    conditions.join(",\\ "),
                    latex_text(&remarks),
                ]
                .concat(),
                false => format!("{name}{place}{}{remarks}", conditions.join(" and ")),
            });
            if let Some(b) = b {
                self.formula(&format!("{indent}{} = {b}", self.b_of_s()));
            }
        }
        if let Some(script) = self.script.as_mut().filter(|_| !label.is_empty()) {
            script.list(label, &members);
        }
    }

    fn aside(&mut self, title: &str, equations: &[String]) {
        match self.is_latex() {
            true => self.formula(&format!("\\mbox{{{title}: }} {}", equations.join(";\\quad "))),
            false => self.remark(&format!("{title}: {}", equations.join("; "))),
        }
    }

    /// A line of mathematics for people.
    fn formula(&mut self, formula: &str) {
        self.text += &if self.is_latex() { displayed(formula) } else { format!("{formula}\n") };
    }

    /// A line of words: a comment, except in plain text.
    fn remark(&mut self, remark: &str) {
        match (&mut self.script, self.printer.style()) {
            (Some(script), _) => script.comment(remark),
            (None, Style::Latex) => self.text += &format!("% {remark}\n"),
            (None, _) => self.formula(remark),
        }
    }
}

fn assign_cases(script: &mut ForeignScript, printer: &Printer, strata: &[Stratum]) {
    script.comment("each stratum is b, an ideal that vanishes on it, and ideals that do not");
    let ideal = |list: &Vec<Polynomial>| {
        script.ideal_of(&list.iter().map(|g| printer.operator(g)).collect::<Vec<_>>())
    };
    let case = |stratum: &Stratum| {
        let b = script.in_ring(&printer.b_function(&stratum.b));
        let excluded: Vec<_> = stratum.inequations.iter().map(ideal).collect();
        script.list_of(&[b, ideal(&stratum.equations), script.list_of(&excluded)])
    };
    let cases: Vec<_> = strata.iter().map(case).collect();
    script.list("strata", &cases);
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
pub fn heading(format: Format, title: &str, name: &str) -> String {
    // A backslash at its end would join the next line to a comment of Singular's.
    let remark = format!("{title}: {}", visible(name).trim_end_matches('\\'));
    match style(format) {
        Style::Plain => remark + "\n",
        Style::Latex => {
            format!("% {remark}\n{}", displayed(&latex_text(&format!("{}:", visible(name)))))
        }
        style => ForeignScript::comment_in(style, &remark),
    }
}

pub fn json(value: &impl Serialize) -> String {
    harmless_line(&serde_json::to_string(value).expect("every key is a string"))
}

/// One line of JSON, in which nothing can steer a terminal or pass for the end of a line.
fn harmless_line(json: &str) -> String {
    let mut line = String::with_capacity(json.len() + 1);
    for c in json.chars() {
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
    text.strip_suffix(ForeignScript::ASIR_END).unwrap_or(text)
}

#[cfg(test)]
mod tests {
    use clap::ValueEnum;

    use super::*;
    use crate::bfunction::{Answer, Event, Options, local_b_function};
    use crate::control::Control;
    use crate::notation::read_polynomial;

    #[test]
    fn a_run_stopped_in_its_proof_is_marked_in_every_format() {
        let reading = read_polynomial("x^2+y^3").unwrap();
        let mut run = Run::new("x^2+y^3", reading, Vec::new(), Options::default());
        run.stopped = Some("cancelled".into());
        assert!(!run.has_report(true));
        let answer = local_b_function(&run.f, &[], &run.options, &Control::new(), &|_| {}).unwrap();
        run.record(Event::Known(Answer { proved: false, ..answer.clone() }));
        for &format in Format::value_variants() {
            let mark = match format {
                Format::Json => r#""proved":false"#,
                Format::Latex => r"\mbox{unproved",
                Format::Text => "(s+7/6) (unproved)",
                _ => "unproved",
            };
            let text = super::run(&run, false, format);
            assert!(text.contains(mark) && text.contains("stopped"), "{text}");
            let proved = Run { answer: Some(answer.clone().into()), stopped: None, ..run.clone() };
            assert!(!super::run(&proved, false, format).contains(mark));
        }
    }
}

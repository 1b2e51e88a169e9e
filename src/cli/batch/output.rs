//! Writing the replies of a batch or a sweep: one after another, or as one table.

use serde::Serialize;

use super::entries::Entry;
use super::worker::Reply;
use crate::cli::arguments::{Format, ListFormat};
use crate::cli::failure::Result;
use crate::cli::{render, streams};
use crate::notation::{ForeignScript, Names, Style, clipped, latex_text, visible};
use crate::question::sheet::{self, Cells};
use crate::question::sweep::{Sweep, Values};

/// The keys that say which line or member is answered.
#[derive(Serialize)]
struct Place<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    values: Option<Values<'a>>,
    #[serde(flatten)]
    failure: Option<FailedLine<'a>>,
}

#[derive(Serialize)]
struct FailedLine<'a> {
    #[serde(skip_serializing_if = "String::is_empty")]
    input: String,
    error: &'a str,
    status: u8,
}

pub struct Output<'a> {
    format: ListFormat,
    /// If the entries are its members, their `line` counts these from 1.
    sweep: Option<&'a Sweep>,
    /// In LaTeX, the widths of the columns depend on all the rows.
    rows: Vec<Cells>,
    has_begun: bool,
}

impl<'a> Output<'a> {
    pub fn start(format: ListFormat, sweep: Option<&'a Sweep>) -> Result<Self> {
        let output = Self { format, sweep, rows: Vec::new(), has_begun: false };
        if format == ListFormat::Table(Style::Plain) {
            streams::print(sheet::csv_head(&output.headings(Style::Plain)))?;
        }
        Ok(output)
    }

    /// What the entries are called.
    pub fn noun(&self) -> &'static str {
        if self.sweep.is_some() { "member" } else { "line" }
    }

    pub fn write(&mut self, entry: &Entry, reply: &Reply) -> Result<()> {
        let (line, name, noun) = (entry.line, entry.name.as_deref(), self.noun());
        reply.notes.iter().for_each(|note| streams::note(&format!("{noun} {line}: {note}")));
        match self.format {
            ListFormat::Each(Format::Json) => return Ok(streams::print(self.json(entry, reply))?),
            ListFormat::Each(_) if reply.result.is_empty() => {}
            ListFormat::Each(format) => {
                let gap = if std::mem::replace(&mut self.has_begun, true) { "\n" } else { "" };
                let title = if self.sweep.is_some() { "values" } else { "name" };
                let heading = name.map(|name| render::heading(format, title, name));
                let (heading, result) =
                    (heading.unwrap_or_default(), render::unended(&reply.result));
                streams::print(format!("{gap}{heading}{result}"))?;
            }
            ListFormat::Table(Style::Latex) => {
                self.rows.push(self.cells(entry, reply, Style::Latex))
            }
            ListFormat::Table(style) => streams::print(self.cells(entry, reply, style).csv())?,
        }
        if let Some((error, _)) = &reply.failure {
            let name = name.map(|name| format!(" ({name})")).unwrap_or_default();
            streams::tell(&visible(&format!("error: {noun} {line}{name}: {error}")));
        }
        Ok(())
    }

    pub fn finish(self) -> Result<()> {
        match self.format {
            ListFormat::Each(Format::Asir) => streams::print(ForeignScript::ASIR_END)?,
            ListFormat::Table(style @ Style::Latex) => {
                let usual = Names::new(Vec::new());
                let names = self.sweep.map_or(&usual, |sweep| &sweep.template.names);
                streams::print(sheet::table(self.headings(style), names, &self.rows, style))?;
            }
            _ => {}
        }
        Ok(())
    }

    fn headings(&self, style: Style) -> Vec<String> {
        match (self.sweep, style) {
            (Some(sweep), _) => sweep.headings(style),
            (None, Style::Latex) => vec![latex_text("name")],
            (None, _) => vec!["line".into(), "name".into()],
        }
    }

    fn cells(&self, entry: &Entry, reply: &Reply, style: Style) -> Cells {
        let typed = entry.inquiry.as_ref().map_or(&entry.input, |inquiry| &inquiry.f);
        let mut cells = reply.cells.clone().unwrap_or_else(|| Cells::unread(typed, style));
        cells.error = reply.failure.clone().unwrap_or_default().0;
        let name = entry.name.clone().unwrap_or_default();
        cells.keys = match (self.sweep, style) {
            (Some(sweep), _) => sweep.keys_of(entry.line - 1, style),
            (None, Style::Latex) if name.is_empty() => vec![name],
            (None, Style::Latex) => vec![latex_text(&visible(&name))],
            (None, _) => vec![entry.line.to_string(), name],
        };
        cells
    }

    fn json(&self, entry: &Entry, reply: &Reply) -> String {
        let failure = reply.failure.as_ref().map(|(error, status)| FailedLine {
            input: clipped(&entry.input, 1000),
            error,
            status: *status,
        });
        let place = render::json(&match self.sweep {
            Some(sweep) => {
                let values = Some(Values(&sweep.template.ranges, entry.line - 1));
                Place { line: None, name: None, values, failure }
            }
            None => {
                Place { line: Some(entry.line), name: entry.name.as_deref(), values: None, failure }
            }
        });
        match (place.strip_suffix("}\n"), reply.result.strip_prefix('{')) {
            (Some(place), Some(result)) => format!("{place},{result}"),
            _ => place,
        }
    }
}

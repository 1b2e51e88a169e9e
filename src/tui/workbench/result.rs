//! The result: b(s) factored, the global b-function beside it, and the roots.

use ratatui::layout::Rect;

use super::panel::{Panel, Place, Scrolling};
use crate::tui::component::{Component, Offer, Reacting};
use crate::tui::desk::Desk;

use super::factors::{b_function, factors};
use super::number_line::{self, NumberLine};
use super::shorter::Shorter;
use crate::bfunction::{Answer, BFunction, Route, Verdict};
use crate::control::Control;
use crate::notation::{Labelled, write_duration};
use crate::tui::background::Derived;
use crate::tui::runs::{Entry, Errand};
use crate::tui::widgets::{
    Document, Screen, Scroll, Tone, Typesetter, below, bottom_edge, indented, top_edge,
};

#[derive(Default)]
pub struct ResultPane {
    /// By run and revision.
    written: Derived<(usize, usize), Written>,
    pub shorter: Shorter,
    /// The offer of the singular points, at a point that is not one.
    pub elsewhere: Option<String>,
    scroll: Scroll,
}

struct Written {
    text: Document,
    roots: NumberLine,
    degree: usize,
}

pub fn is_shown(desk: &Desk) -> bool {
    desk.runs.current().is_some_and(|entry| entry.shown_answer().is_some())
}

fn write(
    typesetter: &Typesetter,
    answer: &Answer,
    global: Option<&BFunction>,
    is_of_ideal: bool,
) -> Written {
    let (mut text, local) = (typesetter.document(), &answer.b);
    let (tone, mark) = if answer.proved { (Tone::Good, "") } else { (Tone::Marked, "unproved: ") };
    text.label(Tone::Strong, &format!("{mark}b({}) =", typesetter.s()));
    b_function(&mut text, typesetter, tone, local);
    if is_of_ideal {
        text.label(Tone::Strong, &format!("ideal: b({0})/({0}+1) =", typesetter.s()));
        b_function(&mut text, typesetter, tone, &local.clone().reduced());
    }
    // What is from other points cannot be told from an unproved b.
    let global = global.filter(|_| answer.proved);
    if let Some(global) = global {
        text.label(Tone::Faint, "global");
        let extra = global.roots().iter().map(|root| {
            (root.value.clone(), root.multiplicity.saturating_sub(local.multiplicity(&root.value)))
        });
        let extra = BFunction::from_roots(extra);
        if global == local {
            text.words(Tone::Faint, "is the same: no other point adds a root");
        } else {
            b_function(&mut text, typesetter, Tone::Plain, global);
            let extra = factors(typesetter, &extra);
            text.join(Tone::Plain, ",").words(Tone::Plain, "of which").formula(Tone::Marked, extra);
            text.words(Tone::Plain, "is from other points");
        }
    }
    Written {
        text,
        roots: NumberLine::new(local, global, &typesetter.printer),
        degree: local.degree(),
    }
}

/// What there is to say besides the answer: why it is missing, or what is still to come.
fn remarks(pane: &ResultPane, desk: &Desk) -> Document {
    let mut text = Document::new(desk.theme);
    let Some(entry) = desk.runs.current() else {
        return Document::of(desk.theme, Tone::Faint, "b(s) will appear here.");
    };
    if let Some(alarm) = &entry.alarm {
        text.label(Tone::Bad, "✗ ERROR:").words(Tone::Bad, alarm);
    } else if entry.shown_answer().is_some_and(|answer| !answer.proved) {
        let failure = entry.failure(Errand::QuickAnswer).or(entry.failure(Errand::Answer));
        text.say(Tone::Plain, "Found modulo primes.").words(
            Tone::Plain,
            &match failure {
                _ if entry.is_proving() => "The check over Q goes on…".into(),
                Some(error) => {
                    format!(
                        "Not checked over Q, as {}; v tries again.",
                        desk.explain_for(entry, error)
                    )
                }
                None => "Not checked over Q; v proves or refutes it.".into(),
            },
        );
    } else if entry.shown_answer().is_some() {
        if entry.is_pursuing(Errand::GLOBAL) {
            text.label(Tone::Faint, "global").words(Tone::Faint, "being computed…");
        } else if entry.run.global.is_none() {
            let reason = entry.failure(Errand::GLOBAL).map_or("not computed".into(), |error| {
                format!("not found, as {}", desk.explain_for(entry, error))
            });
            text.label(Tone::Faint, "global")
                .words(Tone::Faint, &format!("{reason}; G computes it"));
        }
    } else if let Some(reason) = entry.run.stopped.as_ref().filter(|_| entry.run.answer.is_none()) {
        let reason = entry
            .failure(Errand::Answer)
            .map_or(reason.clone(), |error| desk.explain_for(entry, error));
        let after = write_duration(entry.run.elapsed);
        text.say(Tone::Bad, &format!("✗ No answer after {after}: {reason}."));
        text.words(
            Tone::Plain,
            if entry.is_pursuing(Errand::QuickAnswer) {
                "The quickest route is still trying."
            } else {
                "Your work is kept."
            },
        );
    } else {
        text.say(
            Tone::Faint,
            match entry.is_pursuing(Errand::Answer) {
                true if entry.is_pursuing(Errand::QuickAnswer) => {
                    "Computing, with the quickest route running beside the paper's method…"
                }
                true => "Computing…",
                false if entry.run.answer.is_some() => {
                    "b(s) appears when the loop ends. The End key jumps there."
                }
                false => "Not computed. r runs it.",
            },
        );
    }
    if let Some([first, .., last]) =
        entry.run.multipliers().filter(|_| entry.shown_answer().is_none())
    {
        let s = entry.run.names.parameter();
        let words = format!(
            "The coefficients of {first} to {last} generate an ideal, whose b-function is b({s})/({s}+1)."
        );
        text.say(Tone::Faint, &words);
    }
    pane.elsewhere.iter().for_each(|offer| _ = text.say(Tone::Accent, offer));
    if let Some(offer) = pane.shorter.offer(desk) {
        offer.write(&mut text);
    }
    text
}

fn written<'a>(pane: &'a ResultPane, desk: &Desk) -> Option<&'a Written> {
    pane.written.value().filter(|_| is_shown(desk))
}

/// The figures go on the top of the frame, and where the answer came from on the bottom.
fn draw_edges(
    desk: &Desk,
    screen: &mut Screen,
    frame: Rect,
    entry: &Entry,
    answer: &Answer,
    degree: usize,
) {
    let edge = indented(top_edge(frame), 9);
    let threshold = answer
        .b
        .log_canonical_threshold()
        .map(|lct| entry.typesetter(desk.theme).printer.number(&lct));
    let figures = |name: &str| {
        let mut figures = vec![format!("degree {degree}")];
        figures.extend(threshold.as_ref().map(|lct| format!("{name} {lct}")));
        figures.extend(answer.milnor_number.map(|mu| format!("Milnor number {mu}")));
        format!(" {} ", figures.join(", "))
    };
    let long = figures("complex log canonical threshold");
    screen.put_right(
        edge,
        Tone::Plain,
        &if screen.width(&long) <= edge.width { long } else { figures("complex lct") },
    );

    let route = [answer.route.label()]
        .into_iter()
        .chain(answer.shortcuts.iter().map(|shortcut| shortcut.label()));
    let (mut route, time) =
        (route.collect::<Vec<_>>().join(", "), write_duration(entry.run.elapsed));
    let is_helped = entry.run.steps.last().is_some_and(|step| step.verdict == Verdict::OtherRoute);
    if is_helped && answer.route == Route::Nakayama {
        route += " and the quickest route";
    }
    if entry.run.is_as_printed(answer) {
        route += ", as printed";
    }
    let unfinished = match answer.route == Route::Nakayama || !entry.has_loop() {
        true => "the run",
        false => "the paper's method",
    };
    let (tone, source) = match (entry.run.checked, entry.failure(Errand::Answer)) {
        (false, _) if !answer.proved => (Tone::Marked, "unproved, and read from a file".into()),
        _ if !answer.proved => (Tone::Marked, format!("unproved; found in {time} by {route}")),
        (false, _) if entry.alarm.is_some() => (Tone::Bad, "read from a file, and wrong".into()),
        (false, _) if entry.is_pursuing(Errand::Check) => {
            (Tone::Marked, "read from a file; checking…".into())
        }
        (false, _) => (Tone::Marked, "read from a file, not checked (v checks)".into()),
        _ if entry.is_pursuing(Errand::Answer) => {
            (Tone::Marked, format!("{unfinished} goes on; found in {time} by {route}"))
        }
        (_, Some(_)) => {
            (Tone::Faint, format!("{unfinished} was stopped; found in {time} by {route}"))
        }
        _ => (Tone::Faint, format!("✓ proved in {time} by {route}")),
    };
    // The route is the first thing to go where there is little room.
    let edge = bottom_edge(frame);
    let short = source.split(" by ").next().filter(|_| screen.width(&source) + 2 > edge.width);
    screen.put_right(edge, tone, &format!(" {} ", short.unwrap_or(&source)));
}

impl ResultPane {
    /// The rows that the pane would like, frame included, at this width.
    pub fn height(&self, desk: &Desk, width: u16) -> u16 {
        let width = width.saturating_sub(4);
        let answer = written(self, desk).map_or(0, |written| {
            written.text.height(width).saturating_add(if written.roots.is_empty() {
                0
            } else {
                number_line::HEIGHT
            })
        });
        answer.saturating_add(remarks(self, desk).height(width)).max(1).saturating_add(2)
    }
}

impl Component for ResultPane {
    fn offers(&self, desk: &Desk) -> Vec<Offer> {
        Self::READING_KEYS.offers(self, desk)
    }

    fn refresh(&mut self, desk: &mut Desk) {
        self.shorter.refresh(desk);
        let Some(entry) = desk.runs.current() else { return self.written.clear() };
        let Some(answer) = &entry.run.answer else { return self.written.clear() };
        self.written.follow((entry.id, entry.revision), |_| {
            let (local, global, typesetter) =
                (answer.clone(), entry.run.global.clone(), entry.typesetter(desk.theme));
            let is_of_ideal = entry.run.multipliers().is_some();
            desk.workers.spawn(Control::new(), move |_| {
                Ok(write(&typesetter, &local, global.as_deref(), is_of_ideal))
            })
        });
    }
}

impl Scrolling for ResultPane {
    fn scroll(&mut self) -> &mut Scroll {
        &mut self.scroll
    }
}

impl Panel for ResultPane {
    fn draw(&self, desk: &Desk, screen: &mut Screen, Place { frame, inside: area, .. }: Place) {
        let remarks = remarks(self, desk);
        let (Some(entry), Some(written)) = (desk.runs.current(), written(self, desk)) else {
            return remarks.draw(screen, area);
        };
        let line = if written.roots.is_empty() { 0 } else { number_line::HEIGHT };
        let room = area
            .height
            .saturating_sub(line + remarks.height(area.width).min(area.height / 2))
            .max(1);
        let text =
            Rect { height: written.text.height(area.width).min(room).min(area.height), ..area };
        written.text.all().draw_scrolled(screen, text, &self.scroll);
        screen.react(area, ResultPane::on_wheel(|pane, _, way| pane.scroll.by_lines(way, 1)));
        let rest = below(area, text.height);
        let said = remarks.height(area.width).min(rest.height.saturating_sub(line));
        remarks.draw(screen, Rect { height: said, ..rest });
        if line > 0 {
            let rest = below(rest, said);
            written.roots.draw(screen, below(rest, u16::from(rest.height > line)));
        }
        if let Some(answer) = entry.shown_answer() {
            draw_edges(desk, screen, frame, entry, answer, written.degree);
        }
    }
}

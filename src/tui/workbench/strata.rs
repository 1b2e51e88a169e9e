//! The sets on which the local b-function is constant.

use ratatui::layout::Rect;

use super::{b_function, explain};
use crate::control::Control;
use crate::tui::app::App;
use crate::tui::background::Derived;
use crate::tui::runs::Goal;
use crate::tui::widgets::{Document, Hotspot, Screen, Scroll, Tone};

#[derive(Default)]
pub struct Strata {
    /// By run, and whether that is checked.
    page: Derived<(usize, bool), Document>,
    pub scroll: Scroll,
}

pub fn refresh(app: &mut App) {
    let page = &mut app.workbench.strata.page;
    let Some(entry) = app.runs.current().filter(|entry| entry.run.strata.is_some()) else {
        return page.clear();
    };
    page.follow((entry.id, entry.run.checked), |_| {
        let (run, typesetter) = (entry.run.clone(), entry.typesetter(app.theme));
        app.workers.spawn(Control::new(), move |_| {
            let mut text = Document::of(
                typesetter.theme,
                Tone::Faint,
                "Over the complex numbers. (p, q) ≠ 0 means that not both vanish.",
            );
            if !run.checked {
                text.words(Tone::Marked, "Read from a file, not checked.");
            }
            for stratum in run.strata.iter().flat_map(|all| all.iter()) {
                text.label(Tone::Strong, &format!("b({}) =", typesetter.s()));
                b_function(&mut text, &typesetter, Tone::Good, &stratum.b);
                let conditions = typesetter.printer.conditions(stratum);
                if conditions.is_empty() {
                    text.words(Tone::Plain, "everywhere");
                }
                for (place, condition) in conditions.iter().enumerate() {
                    match place {
                        0 => text.label(Tone::Faint, " where"),
                        _ => text.piece(Tone::Faint, " and "),
                    }
                    .words(Tone::Plain, condition);
                }
            }
            Ok(text)
        })
    });
}

pub fn draw(app: &App, screen: &mut Screen, area: Rect) {
    let strata = &app.workbench.strata;
    let (tone, text) = match app.runs.current().map(|entry| (entry, entry.failure(Goal::Strata))) {
        Some((entry, _)) if entry.run.strata.is_some() => {
            screen
                .react(area, Hotspot::Wheel(|app, way| app.workbench.strata.scroll.by_wheel(way)));
            return screen.derived(area, &strata.page, &strata.scroll, Document::all);
        }
        Some((_, Some(error))) => {
            (Tone::Bad, format!("✗ No strata: {}. t tries again.", explain(app, error)))
        }
        Some((entry, _)) if entry.is_pursuing(Goal::Strata) => {
            (Tone::Faint, "Finding where each local b-function holds… Ctrl-C stops.".into())
        }
        _ => (
            Tone::Plain,
            "Run an f first. Then t finds the sets on which its local b-function is constant."
                .into(),
        ),
    };
    Document::of(app.theme, tone, &text).draw(screen, area);
}

//! The graphs of a polynomial in two variables: its real curve and its Newton polygon.

use std::time::Duration;

use ratatui::layout::Constraint::Fill;
use ratatui::layout::{Layout, Rect};

use super::panel::{Panel, Place};
use crate::session::Framing;
use crate::tui::component::{Binding, Component, Keymap, Offer, Reacting};
use crate::tui::desk::Desk;
use crate::tui::keys::Way;

use super::curve::Curve;
use super::polygon::Polygon;
use crate::algebra::{Polynomial, Rational, Variable};
use crate::control::Control;
use crate::error::Result;
use crate::notation::{Names, Style};
use crate::tui::background::Derived;
use crate::tui::keys::Key::Char;
use crate::tui::widgets::{Document, Screen, Tone, bottom_edge};

/// Nobody asked for the picture, so a huge f must not keep a core busy with it.
const BUDGET: Duration = Duration::from_secs(3);

pub const KEYS: Keymap<Plots> = Keymap {
    title: "Workbench: graphs",
    bindings: &[Binding::pair(
        &[Char('-'), Char('+'), Char('_'), Char('=')],
        "See more of the curve, or come closer",
        magnify,
    )
    .hint("magnify")],
};

#[derive(Default)]
pub struct Plots {
    /// The curve is shown within 2 to the minus this of the point.
    magnification: i32,
    picture: Derived<(usize, i32), Option<Picture>>,
}

pub struct Picture {
    curve: Curve,
    polygon: Polygon,
    names: [String; 2],
    radius: f64,
}

impl Picture {
    /// `None` unless f has two variables.
    pub fn of(
        f: &Polynomial,
        point: &[Rational],
        names: &Names,
        radius: f64,
        control: &Control,
    ) -> Result<Option<Self>> {
        if names.dimension() != 2 {
            return Ok(None);
        }
        let (centred, printer) = (f.centred_at(point, control)?, names.printer(Style::Unicode));
        Ok(Some(Self {
            curve: Curve::trace(&centred, radius, control)?,
            polygon: Polygon::of(&centred),
            names: [0, 1].map(|i| printer.generator(Variable::X(i)).to_owned()),
            radius,
        }))
    }

    pub fn draw_curve(&self, screen: &mut Screen, area: Rect) {
        self.curve.draw(screen, area, self.names.each_ref().map(String::as_str));
    }
}

fn magnify(plots: &mut Plots, _: &mut Desk, way: Way) {
    let magnification = &mut plots.magnification;
    *magnification = (*magnification + if way == Way::Forward { 1 } else { -1 }).clamp(-6, 8);
}

impl Component for Plots {
    fn frame(&self, _: &Desk, framing: &mut Framing) {
        framing.topic = Some(self.magnification)
            .filter(|&times| times != 0)
            .map(|times| times.to_string())
            .unwrap_or_default();
    }

    fn steer(&mut self, _: &mut Desk, framing: &Framing) {
        self.magnification = framing.topic.parse().unwrap_or(0).clamp(-6, 8);
    }

    fn offers(&self, desk: &Desk) -> Vec<Offer> {
        KEYS.offers(self, desk)
    }

    fn refresh(&mut self, desk: &mut Desk) {
        let Some(entry) = desk.runs.current() else { return self.picture.clear() };
        self.picture.follow((entry.id, self.magnification), |&(_, magnification)| {
            let run = entry.run.restarted();
            desk.workers.spawn(desk.workers.limits.within(BUDGET).control(), move |control| {
                Picture::of(&run.f, &run.point, &run.names, 0.5f64.powi(magnification), control)
            })
        });
    }
}

impl Panel for Plots {
    fn draw(&self, desk: &Desk, screen: &mut Screen, Place { frame, inside: area, .. }: Place) {
        let picture = match self.picture.outcome() {
            Some(Ok(Some(picture))) => picture,
            Some(Err(error)) => {
                return Document::of(desk.theme, Tone::Bad, &format!("Not drawn: {error}."))
                    .draw(screen, area);
            }
            None if desk.runs.current().is_some() => {
                screen.put(area, Tone::Faint, "drawing…");
                return;
            }
            _ => {
                let text = "The real curve and the Newton polygon are drawn for an f in two variables, such as x^2+y^3.";
                return Document::of(desk.theme, Tone::Plain, text).draw(screen, area);
            }
        };
        let [left, right] = Layout::horizontal([Fill(1), Fill(1)]).spacing(1).areas(area);
        picture.draw_curve(screen, left);
        picture.polygon.draw(screen, right, picture.names.each_ref().map(String::as_str));
        screen.react(left, Plots::on_wheel(magnify));
        let caption = |area: Rect| Rect { x: area.x, width: area.width, ..bottom_edge(frame) };
        screen.put(caption(left), Tone::Faint, &format!(" f = 0 within {} of ○ ", picture.radius));
        screen.put(caption(right), Tone::Faint, " Newton polygon ");
    }
}

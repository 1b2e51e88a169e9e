//! The graphs of a polynomial in two variables: its real curve and its Newton polygon.

use std::time::Duration;

use num_traits::ToPrimitive;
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
use crate::tui::keys::Key::{Char, Down, Home, Left, Right, Up};
use crate::tui::widgets::{Document, Screen, Tone, bottom_edge};

/// Nobody asked for the picture, so a huge f must not keep a core busy with it.
const BUDGET: Duration = Duration::from_secs(3);

pub const KEYS: Keymap<Plots> = Keymap {
    title: "Workbench: graphs",
    bindings: &[
        Binding::pair(
            &[Char('-'), Char('+'), Char('_'), Char('=')],
            "See more of the curve, or come closer",
            magnify,
        )
        .hint("magnify"),
        Binding::<Plots>::pair(&[Left, Right], "Pan to the left or right", |plots, _, way| {
            plots.pan(0, way == Way::Forward)
        })
        .hint("pan"),
        Binding::<Plots>::pair(&[Up, Down], "Pan up or down", |plots, _, way| {
            plots.pan(1, way == Way::Back)
        }),
        Binding::pair(
            &[Char(','), Char('.')],
            "Pan to the previous or next singular point, ×",
            Plots::pan_to_mark,
        )
        .hint("singular points")
        .when(|plots, _| !plots.marks.is_empty()),
        Binding::<Plots>::new(
            &[Home, Char('0')],
            "Pan back to the point of the run, ○",
            |plots, _| plots.centre = None,
        )
        .hint("centre")
        .when(|plots, _| plots.centre.is_some()),
    ],
};

/// The id of a run, the magnification, and the centre if it was panned.
type Sight = (usize, i32, Option<[f64; 2]>);

#[derive(Default)]
pub struct Plots {
    /// The curve is shown within 2 to the minus this of the centre.
    magnification: i32,
    /// Where it was panned to, with the id of the run.
    centre: Option<(usize, [f64; 2])>,
    /// That id, and the point of the run.
    home: (usize, [f64; 2]),
    /// The real singular points.
    pub marks: Vec<[f64; 2]>,
    picture: Derived<Sight, Option<Picture>>,
}

pub struct Picture {
    curve: Curve,
    polygon: Polygon,
    names: [String; 2],
    radius: f64,
    centre: [f64; 2],
    point: [f64; 2],
}

fn approximately(point: &[Rational]) -> [f64; 2] {
    [0, 1].map(|i| point.get(i).and_then(Rational::to_f64).unwrap_or(0.0))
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
            centre: approximately(point),
            point: approximately(point),
        }))
    }

    /// The polygon stays that of the point.
    fn panned(self, f: &Polynomial, centre: [f64; 2], control: &Control) -> Result<Self> {
        let exact = centre.map(|t| Rational::from_float(t).unwrap_or_default());
        Ok(Self {
            curve: Curve::trace(&f.centred_at(&exact, control)?, self.radius, control)?,
            centre,
            ..self
        })
    }

    pub fn draw_curve(&self, screen: &mut Screen, area: Rect) {
        self.draw_marked(screen, area, &[]);
    }

    fn draw_marked(&self, screen: &mut Screen, area: Rect, marks: &[[f64; 2]]) {
        let scaled = |place: &[f64; 2]| [0, 1].map(|i| (place[i] - self.centre[i]) / self.radius);
        let names = self.names.each_ref().map(String::as_str);
        self.curve.draw(screen, area, names, scaled(&self.point), marks.iter().map(scaled));
    }

    fn caption(&self) -> String {
        let [x, y] = self.centre.map(|t| (t * 1e3).round() / 1e3 + 0.0);
        match self.centre == self.point {
            true => format!(" f = 0 within {} of ○ ", self.radius),
            false => format!(" within {} of ({x}, {y}) ", self.radius),
        }
    }
}

fn magnify(plots: &mut Plots, _: &mut Desk, way: Way) {
    let magnification = &mut plots.magnification;
    *magnification = (*magnification + if way == Way::Forward { 1 } else { -1 }).clamp(-6, 8);
}

impl Plots {
    fn middle(&self) -> [f64; 2] {
        self.centre.unwrap_or(self.home).1
    }

    pub fn pan_to(&mut self, desk: &Desk, place: [f64; 2]) {
        let is_finite = place.iter().all(|t| t.is_finite());
        self.centre = desk.runs.current().filter(|_| is_finite).map(|entry| (entry.id, place));
    }

    fn pan(&mut self, axis: usize, rises: bool) {
        let mut place = self.middle();
        place[axis] += 0.5f64.powi(self.magnification + 1) * if rises { 1.0 } else { -1.0 };
        self.centre = Some((self.home.0, place));
    }

    fn pan_to_mark(&mut self, desk: &mut Desk, way: Way) {
        self.pan_to(desk, way.cycled(self.middle(), &self.marks));
    }
}

impl Component for Plots {
    fn frame(&self, _: &Desk, framing: &mut Framing) {
        framing.topic = match (self.magnification, self.centre) {
            (0, None) => String::new(),
            (times, None) => times.to_string(),
            (times, Some((_, [x, y]))) => format!("{times} {x} {y}"),
        };
    }

    fn steer(&mut self, desk: &mut Desk, framing: &Framing) {
        let mut words = framing.topic.split(' ');
        self.magnification =
            words.next().and_then(|word| word.parse().ok()).unwrap_or(0).clamp(-6, 8);
        match words.filter_map(|word| word.parse().ok()).collect::<Vec<f64>>().try_into() {
            Ok(place) => self.pan_to(desk, place),
            Err(_) => self.centre = None,
        }
    }

    fn offers(&self, desk: &Desk) -> Vec<Offer> {
        KEYS.offers(self, desk)
    }

    fn refresh(&mut self, desk: &mut Desk) {
        let Some(entry) = desk.runs.current() else { return self.picture.clear() };
        self.home = (entry.id, approximately(&entry.run.point));
        self.centre.take_if(|centre| centre.0 != entry.id || centre.1 == self.home.1);
        let key = (entry.id, self.magnification, self.centre.map(|centre| centre.1));
        self.picture.follow(key, |&(_, magnification, centre)| {
            let (run, radius) = (entry.run.restarted(), 0.5f64.powi(magnification));
            desk.workers.spawn(desk.workers.limits.within(BUDGET).control(), move |control| match (
                Picture::of(&run.f, &run.point, &run.names, radius, control)?,
                centre,
            ) {
                (Some(picture), Some(centre)) => picture.panned(&run.f, centre, control).map(Some),
                (picture, _) => Ok(picture),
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
        picture.draw_marked(screen, left, &self.marks);
        picture.polygon.draw(screen, right, picture.names.each_ref().map(String::as_str));
        screen.react(left, Plots::on_wheel(magnify));
        let caption = |area: Rect| Rect { x: area.x, width: area.width, ..bottom_edge(frame) };
        screen.put(caption(left), Tone::Faint, &picture.caption());
        screen.put(caption(right), Tone::Faint, " Newton polygon ");
    }
}

//! What a component is: state of its own, with keys and clicks that act on that state and the [`Desk`].
//!
//! Dispatch, the footer and the help page all read the same tables of keys, so they cannot drift apart.

use std::any::{Any, TypeId};
use std::rc::Rc;

pub use super::background::Activity;
use super::desk::Desk;
use super::keys::{Key, Legend, Way};
use super::widgets::{Editor, Hotspot, Reaction, Typing};
use crate::session::Framing;

pub trait Component: Any {
    /// Its keys as things stand, the one that is asked first coming first.
    fn offers(&self, desk: &Desk) -> Vec<Offer>;

    /// Collects the news of its jobs, and starts those that the state now calls for.
    fn refresh(&mut self, _desk: &mut Desk) {}

    /// Its work, and that of its parts, which the user may want to stop.
    fn activities(&self) -> Vec<Activity> {
        Vec::new()
    }

    /// Stops that work.
    fn stop(&mut self) {}

    /// Notes what it shows, for a scene.
    fn frame(&self, _desk: &Desk, _framing: &mut Framing) {}

    /// Goes to what a scene shows, as far as that has been computed.
    fn steer(&mut self, _desk: &mut Desk, _framing: &Framing) {}

    /// What kind of field has the cursor, if any has.
    fn typing(&self) -> Option<Typing> {
        None
    }

    /// That field.
    fn editor(&mut self) -> Option<&mut Editor> {
        None
    }

    /// The components that it holds.
    fn parts(&mut self) -> Vec<&mut dyn Component> {
        Vec::new()
    }
}

/// The keys of one component.
pub struct Keymap<C: 'static> {
    pub title: &'static str,
    pub bindings: &'static [Binding<C>],
}

/// A table of keys as the help page has it.
pub struct Section {
    pub title: &'static str,
    pub legends: Vec<Legend>,
}

/// A binding of some component, as things stand.
pub struct Offer {
    /// That of its table.
    pub title: &'static str,
    pub legend: Legend,
    pub works: bool,
    pub action: Action,
}

impl<C> Keymap<C> {
    pub fn offers(&self, component: &C, desk: &Desk) -> Vec<Offer> {
        let offer = |binding: &'static Binding<C>| Offer {
            title: self.title,
            legend: binding.legend,
            works: (binding.works)(component, desk),
            action: Action::new(|component, desk, place| match binding.effect {
                Effect::Single(effect) => effect(component, desk),
                Effect::Paired(effect) => effect(component, desk, Way::BOTH[place]),
                Effect::Numbered(effect) => effect(component, desk, place),
            }),
        };
        self.bindings.iter().map(offer).collect()
    }

    pub fn section(&self) -> Section {
        Section {
            title: self.title,
            legends: self.bindings.iter().map(|binding| binding.legend).collect(),
        }
    }
}

/// Keys and what they do.
pub struct Binding<C> {
    legend: Legend,
    effect: Effect<C>,
    /// Whether the keys do anything at present.
    works: fn(&C, &Desk) -> bool,
}

enum Effect<C> {
    Single(fn(&mut C, &mut Desk)),
    Paired(fn(&mut C, &mut Desk, Way)),
    Numbered(fn(&mut C, &mut Desk, usize)),
}

impl<C> Binding<C> {
    /// Any of the keys has the effect.
    pub const fn new(
        keys: &'static [Key],
        help: &'static str,
        effect: fn(&mut C, &mut Desk),
    ) -> Self {
        Self::with(keys, 1, help, Effect::Single(effect))
    }

    /// The keys come in pairs, back then forward.
    pub const fn pair(
        keys: &'static [Key],
        help: &'static str,
        effect: fn(&mut C, &mut Desk, Way),
    ) -> Self {
        Self::with(keys, 2, help, Effect::Paired(effect))
    }

    /// The keys come in sets of `count`, and the effect gets the place in the set.
    pub const fn numbered(
        keys: &'static [Key],
        count: usize,
        help: &'static str,
        effect: fn(&mut C, &mut Desk, usize),
    ) -> Self {
        Self::with(keys, count, help, Effect::Numbered(effect))
    }

    const fn with(
        keys: &'static [Key],
        set_size: usize,
        help: &'static str,
        effect: Effect<C>,
    ) -> Self {
        Self { legend: Legend { keys, set_size, help, hint: None }, effect, works: |_, _| true }
    }

    pub const fn hint(mut self, hint: &'static str) -> Self {
        self.legend.hint = Some(hint);
        self
    }

    pub const fn when(mut self, works: fn(&C, &Desk) -> bool) -> Self {
        self.works = works;
        self
    }
}

/// What a key, a click or the wheel does to the component of one type.
pub struct Action {
    owner: TypeId,
    act: Box<Act>,
}

type Act = dyn Fn(&mut dyn Any, &mut Desk, usize);

impl Action {
    fn new<C: 'static>(act: impl Fn(&mut C, &mut Desk, usize) + 'static) -> Self {
        let act = move |component: &mut dyn Any, desk: &mut Desk, number| {
            if let Some(component) = component.downcast_mut() {
                act(component, desk, number);
            }
        };
        Self { owner: TypeId::of::<C>(), act: Box::new(act) }
    }

    /// The one that a component has put in a [`Hotspot`].
    pub fn of(reaction: &Reaction) -> Option<&Self> {
        reaction.downcast_ref()
    }

    /// Acts on its owner, if that is `within` or one of its parts.
    pub fn perform(&self, within: &mut dyn Component, desk: &mut Desk, number: usize) {
        if (&*within as &dyn Any).type_id() == self.owner {
            return (self.act)(within, desk, number);
        }
        within.parts().into_iter().for_each(|part| self.perform(part, desk, number));
    }
}

/// How a component makes the places that answer to the mouse.
pub trait Reacting: Component + Sized {
    /// For the rows of a list.
    fn on_select(effect: fn(&mut Self, &mut Desk, usize)) -> Reaction {
        Rc::new(Action::new(effect))
    }

    fn on_click(effect: fn(&mut Self, &mut Desk, usize), number: usize) -> Hotspot {
        Hotspot::Click(Self::on_select(effect), number)
    }

    fn on_wheel(effect: fn(&mut Self, &mut Desk, Way)) -> Hotspot {
        let turn = move |component: &mut Self, desk: &mut Desk, place: usize| {
            effect(component, desk, Way::BOTH[place])
        };
        Hotspot::Wheel(Rc::new(Action::new(turn)))
    }
}

impl<C: Component> Reacting for C {}

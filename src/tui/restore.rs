//! The key that two views have for operators that were left out.

use super::component::Binding;
use super::keys::Key::Char;
use super::runs::Errand;

pub const fn restore<C>() -> Binding<C> {
    Binding::new(&[Char('o')], "Compute the operators that were left out", |_, desk| {
        desk.pursue(Errand::Operators)
    })
    .when(|_, desk| desk.runs.current().is_some_and(|entry| entry.lacks(Errand::Operators)))
}

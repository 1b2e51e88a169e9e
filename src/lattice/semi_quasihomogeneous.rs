//! Singularities whose terms of lowest weighted degree d already have an isolated singularity.
//!
//! There the weighted degree, with τ of degree d, gives the V-filtration, and the monodromy is
//! semisimple (Varchenko). So the roots of
//! b(s)/(s + 1) are simple, and are read off the degrees that occur in the saturation modulo τ.
//! Only its polar parts are needed, which takes one power of τ less than the general case.

use std::collections::BTreeMap;

use super::closed_form::{from_degrees, top_degree};
use super::connection::Connection;
use super::milnor::Jacobian;
use super::saturation::Window;
use crate::algebra::BFunction;
use crate::commutative::Weights;
use crate::control::Watch;
use crate::error::{Error, Result};
use crate::kernel::Domain;

/// b(s)/(s + 1) and the Milnor number. `principal` has the degree of the lowest terms.
pub fn reduced_b_function(
    domain: impl Domain,
    jacobian: &Jacobian,
    principal: &Weights,
    watch: Watch,
) -> Result<(BFunction, u64)> {
    let (d, top) = (principal.degree, top_degree(principal));
    // Degrees never fall below 0, which bounds the order of a pole at each monomial.
    let highest_pole = |degree: u64| (degree / d) as usize;
    let connection =
        Connection::new(domain, jacobian, top, |degree| highest_pole(degree) + 1, watch)?;
    let window = Window::new(&connection, highest_pole(top) + 2, d)?;
    let poles = window
        .polar_parts(watch)?
        .ok_or_else(|| Error::CheckFailed("a pole has negative degree".into()))?;

    // The saturation has the monomials and the poles; τ times it has the poles, d higher.
    let mut dimensions: BTreeMap<u64, i64> = BTreeMap::new();
    connection.columns.iter().for_each(|column| *dimensions.entry(column.degree).or_default() += 1);
    for degree in poles.iter().map(|pole| window.degree_of(pole)) {
        *dimensions.entry(degree).or_default() += 1;
        *dimensions.entry(degree + d).or_default() -= 1;
    }
    let degrees = dimensions.into_iter().filter(|entry| entry.1 > 0).map(|entry| entry.0);
    Ok((from_degrees(degrees, principal, watch.control)?, connection.columns.len() as u64))
}

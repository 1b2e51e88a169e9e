//! The global b-function, from a global basis.

use super::events::{Reporter, Stage};
use super::minimal_polynomial::Module;
use super::site::Site;
use super::{Answer, BFunction, Options, Route};
use crate::error::Result;
use crate::kernel::one;

/// f must not be constant.
pub fn global_b_function(site: &Site, options: &Options, reporter: Reporter) -> Result<Answer> {
    Ok(Answer::new(reduced_b_function(site, options, reporter)?.unreduced(), Route::Noro))
}

/// The global b(s)/(s + 1), in which Ann f^s + (f, ∂f) meets Q\[s\].
pub fn reduced_b_function(site: &Site, options: &Options, reporter: Reporter) -> Result<BFunction> {
    let module = Module::of_operators(site.reduced_basis(options, reporter)?);
    reporter.stage(Stage::MinimalPolynomial, |watch| module.minimal_polynomial(&[one()], watch))
}

//! The route to the b-function that the members on a region share, once it has shrunk enough.

use super::members::Members;
use super::region::Region;
use super::{isolated, operators, samples, scaling, triviality};
use crate::algebra::{BFunction, Polynomial};
use crate::bfunction::events::{Reporter, Stage};
use crate::bfunction::site::Site;
use crate::bfunction::{Options, auto};
use crate::control::Watch;
use crate::error::Result;

/// `None` where the members are zero.
pub fn b_function(
    members: &Members,
    options: &Options,
    region: &mut Region,
    reporter: Reporter,
) -> Result<Option<BFunction>> {
    if !region.all_vanish(&members.of_degree(0))? {
        return Ok(Some(BFunction::default()));
    } else if !region.all_vanish(&members.of_degree(1))? {
        return Ok(Some(BFunction::default().unreduced()));
    } else if region.all_vanish(&members.coefficients().into_values().collect::<Vec<_>>())? {
        return Ok(None);
    }
    let plain = |f: Polynomial| -> Result<_> {
        Ok(Some(auto::local_b_function(&Site::at_origin(f), options, reporter)?.b))
    };
    let reduced = members.on(region)?.without_idle_variables();
    if let Some(only) = reduced.only() {
        return plain(only);
    }
    // A normal form can hide a factor as well as bring one out.
    for form in [members, &reduced] {
        if let Some(shorter) = form.without_units(region)? {
            return b_function(&shorter, options, region, reporter);
        }
    }
    let members = &reduced.on(region)?;
    let by_weights = |watch: Watch| isolated::semi_quasihomogeneous(members, region, watch);
    if let Some(b) = reporter.stage(Stage::Lattice, by_weights)? {
        return Ok(Some(b));
    } else if let Some(representative) = scaling::representative(members, region)? {
        // A member as it was typed has shorter coefficients.
        let member = samples::rational_point(region)?.map(|point| members.at(&point));
        return plain(member.unwrap_or(representative));
    }
    let by_lattice = reporter.stage(Stage::Lattice, |watch| {
        match samples::seem_isolated(members, region, watch)? {
            true => isolated::general(members, region, watch),
            false => Ok(None),
        }
    })?;
    if by_lattice.is_some() {
        return Ok(by_lattice);
    }
    let members = &members.on(region)?;
    if reporter.stage(Stage::Structure, |watch| triviality::is_trivial(members, region, watch))? {
        // Any part of the region will do, and what that sets aside has the same b-function.
        if let Some(mut point) = samples::simple_point(region)? {
            return b_function(members, options, &mut point, reporter);
        }
    }
    operators::b_function(members, options.annihilator, region, reporter).map(Some)
}

//! `local --ideal`, which asks a question of its own.

use super::arguments::{Local, LocalFlags};
use super::failure::{Failure, Result, Status};
use super::{advice, ask};
use crate::bfunction::Method;
use crate::notation::{Labelled, write_input};
use crate::question::ideal::{Hypersurface, IdealArguments, IdealB, IdealPlace};
use crate::question::{Asked, Question, Source};

pub fn run(Local { f, save, flags, common, .. }: Local) -> Result<()> {
    ask::answer(move |source| read(f, flags, source), save.to, common)
}

fn read(f: String, flags: LocalFlags, source: Source) -> Result<Asked> {
    if flags.paper.is_given() {
        let place = IdealPlace::read(&f, &flags.variables, flags.at.as_deref(), false, source)?;
        return Err(no_loop(&place, flags.at.is_some()));
    }
    let arguments = IdealArguments {
        f,
        vars: flags.variables,
        at: flags.at,
        global: false,
        annihilator: flags.annihilator,
        method: (flags.method != Method::Auto).then(|| flags.method.key().to_owned()),
        operator: flags.operator,
        unproved: flags.unproved,
    };
    Ok(Asked::new(IdealB::read(arguments, source)?))
}

fn no_loop(place: &IdealPlace, has_point: bool) -> Failure {
    let (Hypersurface { g, names, .. }, at) = (Hypersurface::of(&place.list), place.at());
    let variables = names.variables().join(",");
    let flags = [("--vars", Some(&*variables)), ("--at", at.as_deref().filter(|_| has_point))];
    let s = place.list.names.parameter();
    Failure::Message {
        status: Status::BadInput,
        message: format!(
            "the flags of the paper's method are for one polynomial; give them to this g, whose \
             b-function is ({s}+1) times the ideal's"
        ),
        details: vec![advice::command("local", &write_input(&g, &names), &flags) + " --trace"],
    }
}

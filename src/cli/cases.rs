//! `local --params`, which asks a question of its own.

use super::arguments::Local;
use super::ask;
use super::failure::{Failure, Result, Status};
use crate::bfunction::Method;
use crate::question::cases::{Cases, CasesArguments};
use crate::question::{Asked, Question};

pub fn run(Local { f, parameters, save, flags, common, .. }: Local) -> Result<()> {
    if flags.method()? != Method::Auto {
        let reason = "--params chooses a method for each case, and cannot go with --method or with \
                      the flags of the paper's method";
        return Err(Failure::new(Status::BadInput, reason));
    }
    let arguments = CasesArguments {
        f,
        vars: flags.variables,
        parameters,
        at: flags.at,
        annihilator: flags.annihilator,
        operator: flags.operator,
    };
    ask::answer(move |source| Cases::read(arguments, source).map(Asked::new), save.to, common)
}

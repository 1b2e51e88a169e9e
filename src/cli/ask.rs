//! The command of any kind of question.

use super::arguments::{Ask, Common, Save};
use super::failure::{Failure, Result};
use super::save::{Addition, Destination, deliver};
use super::supervisor::{Partial, Unfinished, supervise};
use super::{input, render, streams};
use crate::question::{Asked, Finding, Source, Work};

pub fn run(Ask { kind, matches, save, common }: Ask) -> Result<()> {
    let read = move |source| {
        (kind.read)(&matches, source).map_err(|mistake| {
            let flag = ["ideal", "tuple"].into_iter().find(|flag| {
                (kind.command)().get_arguments().any(|known| known.get_long() == Some(flag))
            });
            let at = matches.try_get_one::<String>("at").ok().flatten();
            Failure::advising(mistake, flag.map(|flag| (kind.name, flag)), at.map(String::as_str))
        })
    };
    answer(read, save, common)
}

/// Reads a question, solves it within the limits, and prints and saves what was found.
pub fn answer<E: Into<Failure>>(
    read: impl FnOnce(Source) -> std::result::Result<Asked, E> + Send + 'static,
    save: Save,
    common: Common,
) -> Result<()> {
    let format = common.format.unwrap_or_default();
    let destination = Destination::open_early(save, common.limits)?;
    let outcome = supervise(common.limits, move |monitor| {
        let asked = read(Source::CommandLine(input::formula)).map_err(E::into)?;
        asked.notes().iter().for_each(|note| streams::note(note));
        let work = Work {
            control: &monitor.control,
            observer: &|event| monitor.position.observe(&event),
            reached: &|step| monitor.position.reach(step),
        };
        let finding = asked.solve(work, &|known: Finding| *monitor.partial() = Some(known))?;
        Ok((render::finding(&finding, format), finding))
    });
    let (text, finding, ending) = match outcome {
        Ok((text, finding)) => (text, finding, Ok(())),
        Err(Unfinished { failure, partial: Some(Partial { mut found, reason, elapsed }) }) => {
            (found.stopped, found.elapsed) = (Some(reason), elapsed);
            (render::finding(&found, format), found, Err(failure))
        }
        Err(Unfinished { failure, partial: None }) => return Err(failure),
    };
    deliver(&text, ending, destination, &Addition::Finding(finding))
}

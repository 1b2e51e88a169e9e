//! `sweep`: a batch whose lines are the members of a template.

use std::process::ExitCode;
use std::sync::{Arc, OnceLock};
use std::time::Instant;

use super::entries::Entry;
use super::lines::Inquiry;
use super::output::Output;
use super::worker::{self, Members, Reply, Task};
use super::{pool, replies};
use crate::cli::arguments::{self, SaveRuns};
use crate::cli::failure::Result;
use crate::cli::save::{Addition, Destination};
use crate::cli::{input, streams};
use crate::question::sweep::{Arguments, LEFT_OUT, MOST_SAVED_ROOTS, Member, Sweep};
use crate::question::{Finding, Question, Source};

pub fn run(arguments: arguments::Sweep) -> Result<ExitCode> {
    let arguments::Sweep { f, ranges, jobs, save, flags, list } = arguments;
    let (ranges, format) = (ranges.join("; "), list.format(&flags));
    if worker::is_this_process() {
        let members = Members { ranges, are_saved: save.file.is_some(), template: OnceLock::new() };
        let (save, timeout) = (SaveRuns::default(), list.limits.timeout);
        let task = Task { flags, save, format, timeout, members: Some(members) };
        return worker::serve(task).map(|()| ExitCode::SUCCESS);
    }
    flags.method()?;
    let destination = Destination::open_early(save, list.limits)?;
    let asked = Arguments { f, ranges, at: flags.at, vars: flags.variables };
    let sweep = Arc::new(Sweep::read(asked, Source::CommandLine(input::formula))?);
    sweep.notes().iter().for_each(|note| streams::note(note));
    let entry = |index| Entry {
        line: index + 1,
        name: Some(sweep.template.ranges.label(index)),
        input: String::new(),
        inquiry: Ok(Inquiry { member: Some(index), ..Inquiry::default() }),
    };
    let (entries, start): (Arc<[Entry]>, _) =
        ((0..sweep.count()).map(entry).collect(), Instant::now());
    let output = Output::start(format, Some(&sweep))?;
    let from_pool = pool::start(Arc::clone(&entries), &sweep.template.text, jobs, list.limits)?;

    let (mut members, mut roots) = (Vec::new(), 0);
    let outcome = replies::write_all(&entries, &from_pool, output, |reply| {
        if destination.is_some() {
            let member = found(reply, &sweep)?;
            roots += member.root_count();
            members.push(if roots > MOST_SAVED_ROOTS { Member::stopped(LEFT_OUT) } else { member });
        }
        Ok(())
    });
    // What was found is saved even if the output was closed.
    if let Some(file) = destination.filter(|_| members.iter().any(|member| member.b.is_some())) {
        if roots > MOST_SAVED_ROOTS {
            streams::note(&format!(
                "only the members with the first {MOST_SAVED_ROOTS} roots are saved"
            ));
        }
        members.resize(sweep.count(), Member::stopped("not computed"));
        let mut finding = Finding::new(sweep.clone(), Arc::new(members));
        finding.elapsed = start.elapsed();
        file.without_deadline().add(&Addition::Finding(finding), || {})?;
    }
    outcome
}

fn found(reply: &Reply, sweep: &Sweep) -> Result<Member> {
    let member = reply.member.as_ref().map(|member| member.read(&sweep.template.names));
    let mut member = member.transpose()?.unwrap_or_default();
    member.stopped = reply.failure.clone().map(|failure| failure.0).filter(|_| member.b.is_none());
    Ok(member)
}

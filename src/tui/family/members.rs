//! The members of a sweep as rows, which fill in on all cores.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread;
use std::time::{Duration, Instant};

use super::rows::{Instance, Row, Source, State, Task};
use crate::control::{Control, Stop};
use crate::error::{Error, Result};
use crate::notation::{Style, write_duration};
use crate::question::job::{Job, Limits, STACK_BYTES};
use crate::question::sweep::{LEFT_OUT, MOST_SAVED_ROOTS, Member, Sweep};
use crate::question::{Finding, Work};
use crate::tui::background::{Activity, discard, release_freed_memory};
use crate::tui::desk::Desk;

/// How often the session is given what a long sweep has found so far.
const FILING_INTERVAL: Duration = Duration::from_secs(10);

/// The index of a member, and its new state.
type News = (usize, State);

pub struct Members {
    sweep: Arc<Sweep>,
    rows: Vec<Row>,
    work: Option<(Job<()>, Receiver<News>)>,
    /// Since when the rows have had results that the session lacks.
    unfiled_since: Option<Instant>,
    /// With whether it had to leave members out.
    filing: Option<Job<(Finding, bool)>>,
    finding: Option<Finding>,
}

impl Members {
    /// None has been computed.
    pub fn new(sweep: Arc<Sweep>) -> Self {
        let row = |index| Row { label: sweep.template.ranges.label(index), state: State::Waiting };
        let rows = (0..sweep.count()).map(row).collect();
        Self { sweep, rows, work: None, unfiled_since: None, filing: None, finding: None }
    }

    /// `None` unless the finding is a sweep.
    pub fn saved(finding: &Finding) -> Option<Self> {
        let mut members = Self::new(finding.question::<Sweep>()?.clone());
        for (row, member) in members.rows.iter_mut().zip(finding.found::<Sweep>()?.iter()) {
            row.state = state(member).marked(!member.is_unproved, finding.checked);
        }
        Some(Self { finding: Some(finding.clone()), ..members })
    }

    fn states(&self) -> Vec<State> {
        self.rows.iter().map(|row| row.state.clone()).collect()
    }

    fn collect(&mut self) {
        for (index, state) in self.work.iter().flat_map(|(_, news)| news.try_iter()) {
            if let State::Found(_) = state {
                self.unfiled_since.get_or_insert_with(Instant::now);
            }
            self.rows[index].state = state;
        }
    }

    fn end(&mut self, reason: &str) {
        self.collect();
        self.work = None;
        for row in &mut self.rows {
            if let State::Waiting | State::Working = row.state {
                row.state = State::Missing(reason.into());
            }
        }
    }

    fn file(&mut self, desk: &mut Desk) {
        if let Some(outcome) = self.filing.as_ref().and_then(Job::poll) {
            self.filing = None;
            let Ok((finding, is_cut)) = outcome else { return };
            if is_cut && self.work.is_none() {
                desk.tell(
                    "This sweep has too many roots for a session, which keeps its first members.",
                );
            }
            desk.runs.file(finding.clone());
            discard(self.finding.replace(finding));
        }
        let is_due = |since: &mut Instant| self.work.is_none() || since.elapsed() > FILING_INTERVAL;
        if self.filing.is_none()
            && desk.tour.is_none()
            && self.unfiled_since.take_if(is_due).is_some()
        {
            let (sweep, states) = (self.sweep.clone(), self.states());
            self.filing =
                Some(desk.workers.spawn(Control::new(), move |_| Ok(finding(sweep, &states))));
        }
    }
}

fn state(member: &Member) -> State {
    match &member.b {
        Some(b) => State::of(b, member.milnor_number, member.elapsed),
        None => State::Missing(member.stopped.clone().unwrap_or("not computed".into())),
    }
}

fn member(state: &State) -> Member {
    match state {
        State::Waiting | State::Working => Member::stopped("not computed"),
        State::Missing(reason) => Member::stopped(reason),
        State::Found(found) => Member {
            b: Some(found.roots.b_function()),
            is_unproved: !found.proved,
            milnor_number: found.milnor_number,
            stopped: None,
            elapsed: found.elapsed,
        },
    }
}

fn finding(sweep: Arc<Sweep>, states: &[State]) -> (Finding, bool) {
    let (mut roots, mut checked, mut members) = (0, true, Vec::new());
    for state in states {
        if let State::Found(found) = state {
            (roots, checked) = (roots + found.roots.degree(), checked && found.checked);
        }
        members.push(if roots > MOST_SAVED_ROOTS {
            Member::stopped(LEFT_OUT)
        } else {
            member(state)
        });
    }
    let elapsed = members.iter().map(|member| member.elapsed).sum();
    let mut finding = Finding::new(sweep, Arc::new(members));
    (finding.checked, finding.elapsed) = (checked, elapsed);
    (finding, roots > MOST_SAVED_ROOTS)
}

/// The members that are still to be taken, which the threads share.
struct Queue {
    sweep: Arc<Sweep>,
    indices: Vec<usize>,
    next: AtomicUsize,
    limit: Duration,
    news: Sender<News>,
}

impl Queue {
    fn work_off(&self, work: Work) -> Result<()> {
        let threads = work.control.threads();
        let seats = threads.min(self.indices.len()).max(1);
        let serve = || self.serve(threads / seats, work);
        thread::scope(|scope| {
            // A thread that the system refuses leaves its share to the others.
            for _ in 1..seats {
                let _ = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, serve);
            }
            serve()
        })
    }

    fn serve(&self, threads: usize, work: Work) -> Result<()> {
        loop {
            // The memory may be that of another member, which will give it back.
            work.control
                .check()
                .or_else(|stop| if stop == Stop::Memory { Ok(()) } else { Err(stop) })?;
            let place = self.next.fetch_add(1, Relaxed);
            let Some(&index) = self.indices.get(place) else { return Ok(()) };
            (work.reached)(format!("member {} of {}", place + 1, self.indices.len()));
            // A sweep that was stopped has no reader.
            let _ = self.news.send((index, State::Working));
            let control = work.control.clone().with_threads(threads).with_timeout(self.limit);
            let outcome = match self.sweep.solve_member(index, &control) {
                Ok(member) => state(&member),
                Err(Error::Stopped(Stop::Timeout)) => State::Missing(format!(
                    "its limit of {} was reached",
                    write_duration(self.limit)
                )),
                Err(error) => {
                    if error == Error::Stopped(Stop::Memory) {
                        release_freed_memory();
                    }
                    State::Missing(error.to_string())
                }
            };
            let _ = self.news.send((index, outcome));
        }
    }
}

impl Source for Members {
    fn rows(&self) -> &[Row] {
        &self.rows
    }

    fn noun(&self) -> &'static str {
        "member"
    }

    fn instance(&self, index: usize) -> Task<Instance> {
        let sweep = self.sweep.clone();
        Box::new(move |_| {
            let (names, point) = (sweep.template.names.clone(), sweep.point.clone());
            Ok(Instance { about: None, f: sweep.polynomial(index)?, names, point })
        })
    }

    fn table(&self, style: Style) -> Task<String> {
        let (sweep, states) = (self.sweep.clone(), self.states());
        Box::new(move |control| sweep.table(states.iter().map(member), style, control))
    }

    fn finding(&self) -> Option<&Finding> {
        self.finding.as_ref()
    }

    fn refresh(&mut self, desk: &mut Desk) {
        match self.work.as_ref().and_then(|(job, _)| job.poll()) {
            Some(Ok(())) => self.end("not computed"),
            Some(Err(error)) => self.end(&desk.explain(&error)),
            None => self.collect(),
        }
        self.file(desk);
    }

    fn resume(&mut self, desk: &mut Desk, limit: Duration) {
        self.stop();
        let open = |&index: &usize| self.rows[index].found().is_none();
        let indices: Vec<_> = (0..self.rows.len()).filter(open).collect();
        indices.iter().for_each(|&index| self.rows[index].state = State::Waiting);
        let (usual, (news, inbox)) = (desk.workers.limits, channel());
        let limit = usual.within(limit).timeout.unwrap_or(limit);
        let queue = Queue { sweep: self.sweep.clone(), indices, next: 0.into(), limit, news };
        // A kiosk's time limit is on the whole too.
        let whole = Limits { timeout: usual.timeout.filter(|_| desk.is_kiosk), ..usual };
        self.work =
            Some((desk.workers.watch_within(whole, move |work| queue.work_off(work)), inbox));
    }

    fn activities(&self) -> Vec<Activity> {
        self.work.iter().map(|(job, _)| Activity::of("Sweep", job)).collect()
    }

    fn stop(&mut self) {
        self.end("it was stopped at your request");
    }
}

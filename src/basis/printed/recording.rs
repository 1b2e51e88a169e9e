//! The steps of a basis computation, kept for a viewer within a bound on memory.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::super::pairs::{Pair, Pairs};
use crate::algebra::{Monomial, Operator};
use crate::error::Result;
use crate::kernel::{Id, Int, Integers, Poly, Workspace, to_monic};

/// Recording ends when the steps take this much. The computation goes on.
const MOST_BYTES: usize = 24 << 20;
/// About what a term or a pair takes, besides the digits of its coefficient.
const BYTES_FOR_AN_ENTRY: usize = 160;
const TERMS_IN_A_GLIMPSE: usize = 12;
const PAIRS_ON_SHOW: usize = 24;

/// The steps so far. One thread may read them while another adds to them.
#[derive(Default)]
pub struct Recording(Mutex<Reel>);

#[derive(Default)]
struct Reel {
    steps: Vec<Arc<BasisStep>>,
    /// The steps that gave the basis its elements.
    additions: Vec<Arc<BasisStep>>,
    is_full: bool,
}

pub struct BasisStep {
    pub deed: Deed,
    /// The operator that the step leaves; `None` for zero.
    pub result: Option<Glimpse>,
    /// The reductions since the last pair was taken.
    pub reductions: usize,
    /// The size of the basis after the step.
    pub elements: usize,
    /// The first of the pairs that wait.
    pub queue: Arc<[QueuedPair]>,
    pub waiting: usize,
}

pub enum Deed {
    /// A generator joins the basis.
    Given,
    Taken(QueuedPair),
    Reduced {
        term: Monomial,
        by: Reducer,
        /// Whether the remainder before this step was kept as a divisor.
        kept: bool,
    },
    Vanished,
    Added,
    /// No pair is left. These elements are a minimal basis.
    Complete(Vec<usize>),
}

#[derive(Clone, Copy)]
pub enum Reducer {
    Element(usize),
    /// The remainder as it stood after this many reductions.
    Earlier(usize),
}

pub struct QueuedPair {
    pub elements: [usize; 2],
    /// Of their leading monomials.
    pub lcm: Monomial,
    /// The power of h in it.
    pub padding: u64,
}

/// The beginning of a monic operator.
pub struct Glimpse {
    pub beginning: Operator,
    pub lead: Monomial,
    pub terms: usize,
    /// Or the power of h in the leading term.
    pub ecart: u64,
}

impl Recording {
    pub fn len(&self) -> usize {
        self.reel().steps.len()
    }

    pub fn step(&self, index: usize) -> Option<Arc<BasisStep>> {
        self.reel().steps.get(index).cloned()
    }

    /// The steps that added the elements of the basis, in order.
    pub fn additions(&self) -> Vec<Arc<BasisStep>> {
        self.reel().additions.clone()
    }

    /// Whether later steps were left out.
    pub fn is_full(&self) -> bool {
        self.reel().is_full
    }

    fn reel(&self) -> MutexGuard<'_, Reel> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Deed {
    pub(super) fn reduced(term: Id, by: Reducer, kept: bool, workspace: &Ambient) -> Self {
        Self::Reduced { term: monomial(term, workspace), by, kept }
    }
}

impl QueuedPair {
    pub(super) fn of(pair: Pair, workspace: &Ambient) -> Self {
        let lcm = monomial(pair.lcm, workspace);
        Self { elements: [pair.first, pair.second], lcm, padding: pair.padding }
    }
}

type Ambient<'a> = Workspace<'a, Integers>;

fn monomial(id: Id, workspace: &Ambient) -> Monomial {
    let count = workspace.monomials.ring().variables().count();
    Monomial::from_exponents(workspace.monomials.exponents(id).into_iter().take(count))
}

/// Writes to a recording, if there is one and while it has room.
pub(super) struct Camera<'a> {
    recording: Option<&'a Recording>,
    bytes: usize,
    reductions: usize,
    queue: Arc<[QueuedPair]>,
    waiting: usize,
}

impl<'a> Camera<'a> {
    pub fn new(recording: Option<&'a Recording>) -> Self {
        Self { recording, bytes: 0, reductions: 0, queue: Arc::new([]), waiting: 0 }
    }

    pub fn is_on(&self) -> bool {
        self.recording.is_some()
    }

    pub fn look_at_queue(&mut self, pairs: &Pairs, workspace: &Ambient) {
        if self.is_on() {
            let first = pairs.queue().take(PAIRS_ON_SHOW);
            self.queue = first.map(|pair| QueuedPair::of(pair, workspace)).collect();
            self.waiting = pairs.waiting();
            self.bytes += BYTES_FOR_AN_ENTRY * self.queue.len();
        }
    }

    pub fn record(
        &mut self,
        deed: Deed,
        result: &Poly<Int>,
        ecart: u64,
        workspace: &Ambient,
    ) -> Result<()> {
        let Some(recording) = self.recording else { return Ok(()) };
        self.reductions = match deed {
            Deed::Reduced { .. } => self.reductions + 1,
            Deed::Vanished | Deed::Added => self.reductions,
            _ => 0,
        };
        let result = (!result.is_zero()).then(|| glimpse(result, ecart, workspace)).transpose()?;
        self.bytes += BYTES_FOR_AN_ENTRY + result.as_ref().map_or(0, Glimpse::bytes);
        let (mut reel, adds) = (recording.reel(), matches!(deed, Deed::Given | Deed::Added));
        if self.bytes > MOST_BYTES {
            (reel.is_full, self.recording) = (true, None);
            return Ok(());
        }
        let step = Arc::new(BasisStep {
            deed,
            result,
            reductions: self.reductions,
            elements: reel.additions.len() + usize::from(adds),
            queue: self.queue.clone(),
            waiting: self.waiting,
        });
        reel.additions.extend(adds.then(|| step.clone()));
        reel.steps.push(step);
        Ok(())
    }
}

fn glimpse(poly: &Poly<Int>, ecart: u64, workspace: &Ambient) -> Result<Glimpse> {
    let first = poly.terms().take(TERMS_IN_A_GLIMPSE).map(|(id, c)| (id, c.clone())).collect();
    let lead = monomial(poly.lead(), workspace);
    let beginning = to_monic(lead.dimension(), &workspace.export(&first), workspace.control)?;
    Ok(Glimpse { beginning, lead, terms: poly.len(), ecart })
}

impl Glimpse {
    fn bytes(&self) -> usize {
        let bits = self.beginning.terms().map(|(_, c)| c.numer().bits() + c.denom().bits());
        let exponents = size_of_val(self.lead.exponents());
        bits.map(|bits| BYTES_FOR_AN_ENTRY + exponents + bits as usize / 8).sum()
    }
}

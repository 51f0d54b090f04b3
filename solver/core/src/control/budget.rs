//! The work and memory that one search may use. Counting its steps is also how it heeds its [`Control`].

use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};

use super::{Control, Progress, Stop};

/// Steps between two pulses: about a millisecond.
const STEPS_BETWEEN_LOOKS: u64 = 1 << 15;

/// What a budget and its shares have in common with whoever watches the search.
#[derive(Default)]
pub(crate) struct Signals {
    /// The search pauses for as long as another holds this.
    pub(crate) pause: Mutex<()>,
    /// The size of the candidate being worked on.
    pub(crate) candidate: AtomicUsize,
    /// The last heap that has a checked certificate.
    pub(crate) certified: AtomicU64,
    has_refused_memory: AtomicBool,
}

/// Counts a search's steps, each some tens of nanoseconds of work.
pub struct Budget {
    steps: u64,
    next_look: u64,
    max_steps: u64,
    max_bytes: u64,
    control: Arc<Control>,
    signals: Arc<Signals>,
}

impl Budget {
    /// A budget of the steps and the memory in a control's limits.
    pub fn new(control: &Control) -> Budget {
        Budget::watched_through(control, Arc::default())
    }

    pub(crate) fn watched_through(control: &Control, signals: Arc<Signals>) -> Budget {
        let (max_steps, max_bytes) = (control.limits.max_steps.unwrap_or(u64::MAX), control.max_memory());
        Budget { steps: 0, next_look: 0, max_steps, max_bytes, control: Arc::new(control.clone()), signals }
    }

    /// A budget that nobody watches and that bounds memory alone.
    pub fn unwatched() -> Budget {
        Budget::new(&Control::unwatched())
    }

    pub(crate) fn control(&self) -> &Control {
        &self.control
    }

    /// A budget for part of the search, with at most this many of the steps that are left.
    pub fn share(&self, steps: u64) -> Budget {
        Budget { max_steps: steps.min(self.steps_left()), max_bytes: self.max_bytes, ..self.unlimited() }
    }

    /// A budget that counts neither steps nor memory, under the same control.
    pub(crate) fn unlimited(&self) -> Budget {
        let (control, signals) = (Arc::clone(&self.control), Arc::clone(&self.signals));
        Budget { steps: 0, next_look: 0, max_steps: u64::MAX, max_bytes: u64::MAX, control, signals }
    }

    /// Counts the steps of a [`share`](Self::share), and says if the whole search must end.
    pub(crate) fn take_back(&mut self, share: Budget) -> Result<(), Stop> {
        self.steps += share.steps;
        self.look()
    }

    pub(crate) fn steps(&self) -> u64 {
        self.steps
    }

    pub(crate) fn steps_left(&self) -> u64 {
        self.max_steps.saturating_sub(self.steps)
    }

    /// Counts some steps, and says if the search must end.
    #[inline]
    pub(crate) fn spend(&mut self, steps: usize) -> Result<(), Stop> {
        self.steps += steps as u64;
        if self.steps < self.next_look { Ok(()) } else { self.look() }
    }

    #[cold]
    fn look(&mut self) -> Result<(), Stop> {
        drop(self.signals.pause.lock());
        self.control.pulse(Progress::default)?;
        if self.steps > self.max_steps {
            return Err(Stop::MaxSteps);
        }
        self.next_look = (self.steps + STEPS_BETWEEN_LOOKS).min(self.max_steps);
        Ok(())
    }

    /// The bytes that one of the search's few large structures may take: a third of the limit.
    pub(crate) fn room(&self) -> usize {
        usize::try_from(self.max_bytes / 3).unwrap_or(usize::MAX)
    }

    /// Says if there is [`room`](Self::room) for this many bytes.
    pub(crate) fn hold(&self, bytes: usize) -> Result<(), Stop> {
        if bytes <= self.room() {
            return Ok(());
        }
        self.signals.has_refused_memory.store(true, Ordering::Relaxed);
        Err(Stop::Memory)
    }

    /// What a search that gave up after several attempts was short of: memory if any of them was, and else steps.
    pub(crate) fn shortage(&self) -> Stop {
        if self.signals.has_refused_memory.load(Ordering::Relaxed) { Stop::Memory } else { Stop::MaxSteps }
    }

    /// Why a search for a pattern ended. That a table or an automaton has grown too large is no limit of the user's.
    pub(crate) fn explained(&self, stop: Stop) -> Stop {
        if stop == Stop::Memory && self.shortage() != Stop::Memory {
            self.control.stop().unwrap_or(Stop::NoPattern)
        } else {
            stop
        }
    }

    pub(crate) fn begin_candidate(&self) {
        self.signals.candidate.store(0, Ordering::Relaxed);
    }

    /// Tells the watcher that the candidate has at least this many elements.
    pub(crate) fn report_candidate(&self, size: usize) {
        // As a rule there is nothing new to tell, and looking is far quicker than an atomic update.
        if size > self.signals.candidate.load(Ordering::Relaxed) {
            self.signals.candidate.fetch_max(size, Ordering::Relaxed);
        }
    }
}

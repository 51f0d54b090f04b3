//! The work and memory that one task may use, and the channel through which it is watched and stopped.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};

use crate::limits::Stop;

/// Steps between two looks at the [`Signals`]: about a millisecond.
const STEPS_BETWEEN_LOOKS: u64 = 1 << 15;

/// What a task shares with whoever watches it.
#[derive(Default)]
pub(crate) struct Signals {
    /// Asks the task to end.
    pub(crate) cancel: AtomicBool,
    /// The task pauses for as long as another holds this.
    pub(crate) pause: Mutex<()>,
    /// The size of the candidate being worked on.
    pub(crate) candidate: AtomicUsize,
}

/// Counts a task's steps, each some tens of nanoseconds of work.
pub(crate) struct Budget {
    steps: u64,
    next_look: u64,
    max_steps: u64,
    max_bytes: u64,
    /// Whether this budget or a share of it has refused memory.
    refused_memory: Arc<AtomicBool>,
    signals: Arc<Signals>,
}

impl Budget {
    pub(crate) fn new(max_steps: u64, max_bytes: u64, signals: Arc<Signals>) -> Budget {
        Budget { steps: 0, next_look: 0, max_steps, max_bytes, refused_memory: Arc::default(), signals }
    }

    /// A budget that nobody watches and that bounds memory alone.
    pub(crate) fn unwatched() -> Budget {
        Budget::new(u64::MAX, crate::limits::memory::default_limit(), Arc::default())
    }

    /// A budget for part of the task, with at most this many of the steps that are left.
    pub(crate) fn share(&self, steps: u64) -> Budget {
        let share = Budget::new(steps.min(self.steps_left()), self.max_bytes, Arc::clone(&self.signals));
        Budget { refused_memory: Arc::clone(&self.refused_memory), ..share }
    }

    /// A budget with no limits, which ends when this one is asked to.
    pub(crate) fn unlimited(&self) -> Budget {
        Budget::new(u64::MAX, u64::MAX, Arc::clone(&self.signals))
    }

    /// Counts the steps of a [`share`](Self::share), and says if the whole task must end.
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

    /// Counts some steps, and says if the task must end.
    #[inline]
    pub(crate) fn spend(&mut self, steps: usize) -> Result<(), Stop> {
        self.steps += steps as u64;
        if self.steps < self.next_look { Ok(()) } else { self.look() }
    }

    #[cold]
    fn look(&mut self) -> Result<(), Stop> {
        drop(self.signals.pause.lock());
        if self.signals.cancel.load(Ordering::Relaxed) {
            return Err(Stop::Interrupted);
        }
        if self.steps > self.max_steps {
            return Err(Stop::MaxSteps);
        }
        self.next_look = (self.steps + STEPS_BETWEEN_LOOKS).min(self.max_steps);
        Ok(())
    }

    /// The bytes that one of the task's few large structures may take: a third of the limit.
    pub(crate) fn room(&self) -> usize {
        usize::try_from(self.max_bytes / 3).unwrap_or(usize::MAX)
    }

    /// Says if there is [`room`](Self::room) for this many bytes.
    pub(crate) fn hold(&self, bytes: usize) -> Result<(), Stop> {
        if bytes <= self.room() {
            return Ok(());
        }
        self.refused_memory.store(true, Ordering::Relaxed);
        Err(Stop::Memory)
    }

    /// What a search that gave up after several attempts was short of: memory if any of them was, and else steps.
    pub(crate) fn shortage(&self) -> Stop {
        if self.refused_memory.load(Ordering::Relaxed) { Stop::Memory } else { Stop::MaxSteps }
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

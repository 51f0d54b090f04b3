//! The one control under which all long work runs: its limits, its cancelling and its progress.

pub(crate) mod budget;
mod crew;
mod host;
mod limits;
#[cfg(test)]
pub(crate) mod tests;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::Duration;

pub use budget::Budget;
pub(crate) use crew::Crew;
pub use host::{Host, Job, STACK_BYTES, TICK, Threads};
pub use limits::{Limits, Stop};

/// The memory that is taken for the program itself, so that a limit holds for all of a command.
const PROGRAM_BYTES: u64 = 8 << 20;

/// How far some work has come.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// A line for people. It is empty if there is nothing new to say.
    pub text: String,
    /// The part that is done, if that is known.
    pub fraction: Option<f64>,
    /// The time since the control's clock was started.
    pub elapsed: Duration,
}

impl From<String> for Progress {
    fn from(text: String) -> Progress {
        Progress { text, ..Progress::default() }
    }
}

type Listener = Arc<dyn Fn(&Progress) + Send + Sync>;

/// Limits, with the clock that they are measured by, a way to interrupt the work, and someone to tell how it goes.
///
/// It is cheap to clone. The time and the memory are counted from when it is made, over all the work that it is given.
#[derive(Clone)]
#[must_use]
pub struct Control {
    /// The limits.
    pub limits: Limits,
    host: Arc<dyn Host>,
    began: Duration,
    memory_before: u64,
    interrupts: Vec<Arc<AtomicBool>>,
    ceiling: Option<Arc<Ceiling>>,
    on_progress: Option<Listener>,
    status: Option<Arc<dyn Fn() -> Progress + Send + Sync>>,
    /// The host's time, in milliseconds, from which a pulse looks round again.
    next_look: Arc<AtomicU64>,
}

/// A bound on the memory of the whole process, for work whose own cannot be counted.
struct Ceiling {
    bytes: u64,
    is_passed: AtomicBool,
}

impl Control {
    /// Starts the clock.
    pub fn new(host: Arc<dyn Host>, limits: Limits) -> Control {
        let (began, memory_before) = (host.now(), host.memory_in_use().saturating_sub(PROGRAM_BYTES));
        let (interrupts, ceiling, on_progress, status, next_look) = Default::default();
        Control { limits, host, began, memory_before, interrupts, ceiling, on_progress, status, next_look }
    }

    /// A control with no clock and no threads, for work that has bounds of its own.
    pub fn unwatched() -> Control {
        Control::new(Arc::new(host::Bare), Limits::default())
    }

    /// Also stops the work, within a second, once this flag is set.
    pub fn interrupt(mut self, flag: Arc<AtomicBool>) -> Control {
        self.interrupts.push(flag);
        self
    }

    /// Calls `callback` many times a second, on the thread that waits for the work and on those that do it.
    pub fn on_progress(self, callback: impl Fn(&Progress) + Send + Sync + 'static) -> Control {
        Control { on_progress: Some(Arc::new(callback)), ..self }
    }

    /// The same with other limits, on the same clock.
    pub fn with_limits(&self, limits: Limits) -> Control {
        Control { limits, ..self.clone() }
    }

    /// The same, with at most this many steps for each search.
    pub(crate) fn within_steps(&self, steps: u64) -> Control {
        let max_steps = Some(self.limits.max_steps.map_or(steps, |own| own.min(steps)));
        self.with_limits(Limits { max_steps, ..self.limits.clone() })
    }

    /// The same, with the clock started again.
    pub fn afresh(&self) -> Control {
        Control { began: self.host.now(), ..self.clone() }
    }

    /// The same, with half of the time that is left.
    pub(crate) fn with_half_the_time(&self) -> Control {
        let timeout = self.limits.timeout.map(|all| all - all.saturating_sub(self.elapsed()) / 2);
        self.with_limits(Limits { timeout, ..self.limits.clone() })
    }

    /// The same for putting away what was found: it heeds no interrupt, and has a little longer.
    pub(crate) fn with_grace(&self, grace: Duration) -> Control {
        let timeout = self.limits.timeout.map(|time| time.saturating_add(grace));
        Control { interrupts: Vec::new(), ..self.with_limits(Limits { timeout, ..self.limits.clone() }) }
    }

    /// The same, which also stops once the process has grown by the limit on memory.
    pub fn watching_memory(&self) -> Control {
        self.under_ceiling(self.max_memory())
    }

    /// The same for work that fills a table, which needs a quarter of the limit to double in.
    pub(crate) fn watching_a_table(&self) -> Control {
        self.under_ceiling(self.max_memory() / 4 * 3)
    }

    fn under_ceiling(&self, bytes: u64) -> Control {
        // A limit that the program itself would pass is taken for the least that can be kept.
        let bytes = bytes.max(2 * PROGRAM_BYTES);
        Control { ceiling: Some(Arc::new(Ceiling { bytes, is_passed: false.into() })), ..self.clone() }
    }

    /// The same for a part of the work that has nothing to report, and a clock of its own.
    pub fn apart(&self, limits: Limits) -> Control {
        Control { on_progress: None, ..self.with_limits(limits).afresh() }
    }

    /// The same, with an account of the work. Where some work is part of other work, the outer account is given.
    pub(crate) fn telling(&self, status: impl Fn() -> Progress + Send + Sync + 'static) -> Control {
        Control { status: self.status.clone().or_else(|| Some(Arc::new(status))), ..self.clone() }
    }

    /// The time since the clock was started.
    pub fn elapsed(&self) -> Duration {
        self.host.now().saturating_sub(self.began)
    }

    /// The limit on memory in bytes, or else the host's.
    pub fn max_memory(&self) -> u64 {
        self.limits.max_memory.unwrap_or_else(|| self.host.memory_to_use())
    }

    /// How many cores the work may use.
    pub fn cores(&self) -> usize {
        match (self.host.threads(), self.limits.threads) {
            (None, _) => 1,
            (Some(threads), 0) => threads.cores(),
            (Some(_), count) => count,
        }
    }

    pub(crate) fn has_threads(&self) -> bool {
        self.host.threads().is_some()
    }

    /// Why the work must end now, if it must. Once there is a reason, there always is one.
    pub fn stop(&self) -> Option<Stop> {
        if self.interrupts.iter().any(|flag| flag.load(Ordering::Relaxed)) {
            return Some(Stop::Interrupted);
        }
        if self.ceiling.as_ref().is_some_and(|ceiling| ceiling.is_passed.load(Ordering::Relaxed)) {
            return Some(Stop::Memory);
        }
        self.limits.timeout.filter(|&timeout| self.elapsed() >= timeout).map(|_| Stop::Timeout)
    }

    /// To be called often by the work, which must end on an error. Now and then it passes on `status`.
    pub fn pulse(&self, status: impl FnOnce() -> Progress) -> Result<(), Stop> {
        let now = self.host.now().as_millis() as u64;
        if now >= self.next_look.load(Ordering::Relaxed) && self.stop().is_none() {
            self.next_look.store(now + TICK.as_millis() as u64, Ordering::Relaxed);
            self.look_round(status);
        }
        self.stop().map_or(Ok(()), Err)
    }

    /// Measures the memory, and reports progress.
    fn look_round(&self, status: impl FnOnce() -> Progress) {
        if let Some(ceiling) = &self.ceiling
            && self.host.memory_in_use().saturating_sub(self.memory_before) > ceiling.bytes
        {
            ceiling.is_passed.store(true, Ordering::Relaxed);
        }
        if self.on_progress.is_some() {
            self.report(self.status.as_ref().map_or_else(status, |outer| outer()));
        }
    }

    /// Tells whoever listens how far the work has come.
    pub fn report(&self, progress: Progress) {
        self.on_progress.iter().for_each(|tell| tell(&Progress { elapsed: self.elapsed(), ..progress.clone() }));
    }
}

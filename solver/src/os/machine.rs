//! This machine as the host of the core's work.

use std::panic::resume_unwind;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};
use std::{io, thread};

use misere_core::control::{Host, Job, STACK_BYTES, TICK, Threads};

use super::memory;
use crate::{Control, Limits};

/// A control with these limits, on this machine's clock and threads. Its clock starts now.
pub fn control(limits: Limits) -> Control {
    control_with(limits, |job| job())
}

/// The same, where each new thread does its job through this function.
pub(crate) fn control_with(limits: Limits, run: fn(Job)) -> Control {
    Control::new(Arc::new(Machine { began: Instant::now(), run }), limits)
}

struct Machine {
    began: Instant,
    run: fn(Job),
}

impl Host for Machine {
    fn now(&self) -> Duration {
        self.began.elapsed()
    }

    fn memory_to_use(&self) -> u64 {
        memory::default_limit()
    }

    fn memory_in_use(&self) -> u64 {
        memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem as u64)
    }

    fn threads(&self) -> Option<&dyn Threads> {
        Some(self)
    }
}

impl Threads for Machine {
    fn cores(&self) -> usize {
        static CORES: OnceLock<usize> = OnceLock::new();
        *CORES.get_or_init(|| threads_that_fit(thread::available_parallelism().map_or(1, usize::from)))
    }

    fn start(&self, job: Job) -> io::Result<()> {
        let (waiter, run) = (thread::current(), self.run);
        let work = move || {
            run(job);
            waiter.unpark();
        };
        thread::Builder::new().stack_size(STACK_BYTES).spawn(work).map(drop)
    }

    fn nap(&self) {
        thread::park_timeout(TICK);
    }

    fn side_by_side(
        &self,
        count: usize,
        stack: usize,
        job: &(dyn Fn() + Sync),
        tick: &mut dyn FnMut(),
    ) -> io::Result<()> {
        let (waiter, ended) = (thread::current(), AtomicUsize::new(0));
        let work = || {
            let result = std::panic::catch_unwind(std::panic::AssertUnwindSafe(job));
            ended.fetch_add(1, Ordering::Release);
            waiter.unpark();
            result
        };
        thread::scope(|scope| {
            let start = || thread::Builder::new().stack_size(stack).spawn_scoped(scope, work);
            let mut workers = vec![start()?];
            workers.extend((1..count).map_while(|_| start().ok()));
            while ended.load(Ordering::Acquire) < workers.len() {
                self.nap();
                tick();
            }
            workers
                .into_iter()
                .try_for_each(|worker| worker.join().flatten())
                .unwrap_or_else(|panic| resume_unwind(panic));
            Ok(())
        })
    }
}

/// As many of these threads as there is memory for.
pub(crate) fn threads_that_fit(wanted: usize) -> usize {
    wanted.min(memory::most_threads())
}

//! What the work needs of the machine that it runs on.

use std::io;
use std::time::Duration;

/// The stack that a thread needs to run a search.
pub const STACK_BYTES: usize = 16 << 20;

/// How often the memory is measured and progress is reported.
pub const TICK: Duration = Duration::from_millis(10);

/// A clock, a measure of memory, and threads if there are any.
pub trait Host: Send + Sync {
    /// The time since some moment. It never goes back.
    fn now(&self) -> Duration;

    /// The bytes that work may take unless it is given a limit.
    fn memory_to_use(&self) -> u64;

    /// The bytes that the process has now, or 0 if there is no telling.
    fn memory_in_use(&self) -> u64 {
        0
    }

    /// Without these, all work is done in turn on the caller's thread, which then needs [`STACK_BYTES`].
    fn threads(&self) -> Option<&dyn Threads> {
        None
    }
}

/// Work for another thread. It does not panic.
pub type Job = Box<dyn FnOnce() + Send>;

/// Threads, and waiting for them.
pub trait Threads {
    /// How many are worth running at once.
    fn cores(&self) -> usize;

    /// Does a job on a thread with [`STACK_BYTES`], which may outlast the caller's interest in it.
    fn start(&self, job: Job) -> io::Result<()>;

    /// Waits for a [`TICK`], or until a job that this thread started ends.
    fn nap(&self);

    /// Runs `job` on up to `count` threads with this much stack, and calls `tick` at each [`TICK`] until all have ended.
    /// A panic is passed on. It is an error only if there is not even one such thread.
    fn side_by_side(
        &self,
        count: usize,
        stack: usize,
        job: &(dyn Fn() + Sync),
        tick: &mut dyn FnMut(),
    ) -> io::Result<()>;
}

/// A host whose clock stands still.
pub(super) struct Bare;

impl Host for Bare {
    fn now(&self) -> Duration {
        Duration::ZERO
    }

    fn memory_to_use(&self) -> u64 {
        2 << 30
    }
}

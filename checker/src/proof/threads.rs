//! The only place where threads are started. The calling thread does the work of any that the system refuses.

use std::panic::resume_unwind;
use std::thread::{self, Builder, ScopedJoinHandle};

use crate::error::Error;

/// The fewest checks that are worth a thread.
const CHECKS_FOR_A_THREAD: usize = 1000;

/// Runs `check` on every index below `count`, and returns the error of the least that fails. So the result is the same
/// with any number of threads.
///
/// Each thread has its own scratch space, made by `new_scratch`.
pub(crate) fn check_each<Scratch>(
    count: usize,
    most_threads: usize,
    new_scratch: impl Fn() -> Scratch + Sync,
    check: impl Fn(usize, &mut Scratch) -> Result<(), Error> + Sync,
) -> Result<(), Error> {
    let threads = most_threads.min(count / CHECKS_FOR_A_THREAD).max(1);
    let check_share = |first: usize| {
        let mut scratch = new_scratch();
        for index in (first..count).step_by(threads) {
            check(index, &mut scratch).map_err(|error| (index, error))?;
        }
        Ok(())
    };
    let results: Vec<_> = thread::scope(|scope| {
        let start = |first| Builder::new().spawn_scoped(scope, move || check_share(first)).ok();
        let started: Vec<_> = (1..threads).map_while(start).collect();
        let not_started = started.len() + 1..threads;
        [0].into_iter().chain(not_started).map(check_share).chain(started.into_iter().map(join)).collect()
    });
    let failures = results.into_iter().filter_map(Result::err);
    failures.min_by_key(|&(index, _)| index).map_or(Ok(()), |(_, error)| Err(error))
}

/// Runs `work` on a thread that has a stack of so many bytes. If there is none to be had, and `fits_here`, it runs here.
pub(crate) fn with_stack<T: Send>(
    bytes: usize,
    fits_here: bool,
    work: impl Fn() -> Result<T, Error> + Sync,
) -> Result<T, Error> {
    thread::scope(|scope| match Builder::new().stack_size(bytes).spawn_scoped(scope, &work) {
        Ok(thread) => join(thread),
        Err(_) if fits_here => work(),
        Err(fault) => Err(Error::PastLimit(format!("the system has no room for the stack of the proof: {fault}"))),
    })
}

fn join<T>(thread: ScopedJoinHandle<T>) -> T {
    thread.join().unwrap_or_else(|panic| resume_unwind(panic))
}

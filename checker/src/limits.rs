//! Limits on size and work. They can only refuse a certificate, never make one pass.

use std::fmt;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, LazyLock};

use crate::error::Error;

/// The steps that any file may take, and how many more each of its bytes earns. A step takes about a nanosecond.
const STEPS: (u64, u64) = (200_000_000, 20_000);
/// The bytes that each of the structures derived from a file may take, and how many more each of its bytes earns.
const MEMORY: (u64, u64) = (16 << 20, 256);
/// The caller is asked whether to stop once in so many steps.
const STEPS_BETWEEN_QUESTIONS: u64 = 1 << 20;
/// No setting admits more heaps, so a bound that has overflowed is refused on any machine.
const MOST_HEAPS: usize = i32::MAX as usize;

/// Asking the system takes longer than checking a small certificate does.
static CORES: LazyLock<usize> = LazyLock::new(|| std::thread::available_parallelism().map_or(1, usize::from));

/// How much a certificate may ask of the checker. The defaults are well above what the solver writes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The size of a file in bytes, before and after decompression.
    pub max_bytes: usize,
    /// The number of elements, or of states.
    pub max_order: usize,
    /// The number of heaps to verify, those that a period calls for included.
    pub max_heaps: usize,
    /// The number of transition records; in a proof of infinity, also that of contexts and that of pairs; for one
    /// position, that of nodes, of forms, of sums and of P-positions; for a listed game, that of aliases.
    pub max_records: usize,
    /// The length of the game's code, in bytes.
    pub max_code_length: usize,
    /// A factor on the work, memory and decompression that a file is allowed for its size.
    pub effort: usize,
    /// The most threads to use. The verdict is the same with any number.
    pub threads: usize,
    /// The bytes of its own stack that the calling thread can spare for a strategy, if the system refuses it a thread.
    pub spare_stack: usize,
    /// A way to stop a long check.
    pub cancel: Option<Cancel>,
}

/// A function that is asked now and then, from any of a check's threads, whether to stop with [`Error::Cancelled`].
#[derive(Clone)]
pub struct Cancel(Arc<dyn Fn() -> bool + Send + Sync>);

impl Cancel {
    /// Stops a check once `should_stop` gives `true`.
    pub fn when(should_stop: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        Self(Arc::new(should_stop))
    }
}

impl fmt::Debug for Cancel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Cancel")
    }
}

impl PartialEq for Cancel {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Cancel {}

impl Default for Limits {
    fn default() -> Self {
        Self {
            max_bytes: 2_000_000_000,
            max_order: 2_000_000,
            max_heaps: 10_000_000,
            max_records: 20_000_000,
            max_code_length: 100_000,
            effort: 1,
            threads: *CORES,
            spare_stack: 512 << 10,
            cancel: None,
        }
    }
}

impl Limits {
    /// No limits, for a certificate from a source that is trusted not to exhaust the machine.
    pub fn unlimited() -> Self {
        Self {
            max_bytes: usize::MAX,
            max_order: usize::MAX,
            max_heaps: usize::MAX,
            max_records: usize::MAX,
            max_code_length: usize::MAX,
            effort: usize::MAX,
            ..Self::default()
        }
    }

    /// Refuses a file of this size if it is too large, so that a caller need not read it first.
    ///
    /// # Errors
    /// [`Error::PastLimit`] if `bytes` is more than `max_bytes`.
    pub fn admit_size(&self, bytes: u64) -> Result<(), Error> {
        admit("the size in bytes", bytes.try_into().unwrap_or(usize::MAX), self.max_bytes, "max-bytes")
    }

    pub(crate) fn admit_order(&self, order: usize) -> Result<(), Error> {
        admit("the order", order, self.max_order, "max-order")
    }

    pub(crate) fn admit_heaps(&self, heaps: usize) -> Result<(), Error> {
        admit("the number of heaps to verify", heaps, self.max_heaps.min(MOST_HEAPS), "max-heaps")
    }

    pub(crate) fn admit_records(&self, records: usize) -> Result<(), Error> {
        admit("the number of records", records, self.max_records, "max-records")
    }

    /// The limit on records, for things that the checker works out and numbers in 32 bits.
    pub(crate) fn admit_count(&self, what: &str, count: usize) -> Result<(), Error> {
        admit(what, count, self.max_records.min(MOST_HEAPS), "max-records")
    }

    pub(crate) fn admit_code(&self, length: usize) -> Result<(), Error> {
        admit("the length of the code", length, self.max_code_length, "max-code-length")
    }

    /// What a file of `bytes` bytes may use of a resource, given the amount for any file and the amount for a byte.
    pub(crate) fn allowance(&self, (base, per_byte): (u64, u64), bytes: usize) -> u64 {
        (bytes as u64).saturating_mul(per_byte).saturating_add(base).saturating_mul(self.effort as u64)
    }
}

#[inline]
fn admit(what: &str, found: usize, limit: usize, flag: &str) -> Result<(), Error> {
    if found <= limit { Ok(()) } else { Err(past_limit(what, found, limit, flag)) }
}

#[cold]
fn past_limit(what: &str, found: usize, limit: usize, flag: &str) -> Error {
    Error::PastLimit(format!("{what} is at least {found}, past the limit of {limit}; raise it with --{flag}"))
}

/// The work and memory left to one certificate. It stops a small file that asks for vast work.
pub(crate) struct Budget<'a> {
    pub(crate) limits: &'a Limits,
    /// On a machine of 32 bits, a `usize` would hold only a few seconds of work.
    pub(crate) steps: AtomicU64,
    memory: usize,
}

impl<'a> Budget<'a> {
    pub(crate) fn new(limits: &'a Limits, bytes: usize) -> Self {
        Self::for_sizes(limits, bytes, bytes)
    }

    /// The work that a file of `work_bytes` bytes is allowed, and the memory that one of `memory_bytes` is.
    pub(crate) fn for_sizes(limits: &'a Limits, work_bytes: usize, memory_bytes: usize) -> Self {
        let steps = limits.allowance(STEPS, work_bytes).into();
        // No larger structure can exist, so a size that has overflowed is refused on any machine.
        let memory = limits.allowance(MEMORY, memory_bytes).min(isize::MAX as u64) as usize;
        Self { limits, steps, memory }
    }

    /// Pays for `steps` steps of work.
    pub(crate) fn spend(&self, steps: usize) -> Result<(), Error> {
        let steps = steps as u64;
        let paid = self.steps.fetch_update(Ordering::Relaxed, Ordering::Relaxed, |left| left.checked_sub(steps));
        let is_time_to_ask = steps > paid.map_err(|_| too_much("work"))? % STEPS_BETWEEN_QUESTIONS;
        match &self.limits.cancel {
            Some(Cancel(should_stop)) if is_time_to_ask && should_stop() => Err(Error::Cancelled),
            _ => Ok(()),
        }
    }

    /// Pays off a running count of steps once that is worth the trouble, for loops too tight to pay as they go.
    #[inline]
    pub(crate) fn spend_when_large(&self, steps: &mut usize) -> Result<(), Error> {
        if *steps < 100_000 { Ok(()) } else { self.spend(std::mem::take(steps)) }
    }

    /// Refuses a structure of `count` things of `bytes` bytes each if it is too large.
    pub(crate) fn fit(&self, count: usize, bytes: usize) -> Result<(), Error> {
        if count.saturating_mul(bytes) <= self.memory { Ok(()) } else { Err(too_much("memory")) }
    }
}

fn too_much(resource: &str) -> Error {
    let cause = format!("the certificate asks for more {resource} than the limit for a file of its size");
    Error::PastLimit(cause + "; raise it with --effort")
}

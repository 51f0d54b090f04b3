//! How much a survey spends on each game.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::family::Family;
use crate::limits::{Limits, Stop};

/// The limits of each game's search. Order and steps give the same result everywhere; time and memory are backstops.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Budget {
    /// The largest quotient to accept.
    pub max_order: usize,
    /// The most work to do, in the steps of [`Limits::max_steps`].
    pub max_steps: u64,
    /// The most time to take, if there is any limit.
    #[serde(rename = "timeout_ms", with = "milliseconds")]
    pub timeout: Option<Duration>,
    /// The most memory for one search, in bytes. `None` shares what is available among the threads.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_memory: Option<u64>,
    /// Whether to go on where a quotient looks infinite.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub press_on: bool,
    /// Whether to look for an algebraic rule too.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub algebraic: bool,
}

impl Budget {
    /// The default for a family. One of more than 100,000 games gets fewer steps for each.
    pub fn usual(family: &Family) -> Budget {
        let max_steps = if family.is_vast() { 100_000 } else { 5_000_000 };
        Budget {
            max_order: 1000,
            max_steps,
            timeout: Some(Duration::from_secs(60)),
            max_memory: None,
            press_on: false,
            algebraic: false,
        }
    }

    /// The larger of the two budgets in every part.
    pub(super) fn join(self, other: Budget) -> Budget {
        Budget {
            max_order: self.max_order.max(other.max_order),
            max_steps: self.max_steps.max(other.max_steps),
            timeout: self.timeout.zip(other.timeout).map(|(ours, theirs)| ours.max(theirs)),
            max_memory: self.max_memory.max(other.max_memory),
            press_on: self.press_on || other.press_on,
            algebraic: self.algebraic || other.algebraic,
        }
    }

    pub(super) fn limits(self, max_memory: u64) -> Limits {
        Limits {
            max_order: Some(self.max_order),
            max_steps: Some(self.max_steps),
            timeout: self.timeout,
            max_memory: Some(max_memory),
            threads: 1,
            press_on: self.press_on,
            ..Limits::default()
        }
    }
}

/// A row's word for what ended a search. For a limit, it is the name of the flag that raises it.
pub(super) fn stop_word(stop: &Stop) -> &'static str {
    match stop {
        Stop::MaxHeap => "max-heap",
        Stop::MaxOrder => "max-order",
        Stop::MaxSteps => "max-steps",
        Stop::Timeout => "timeout",
        Stop::Memory => "max-memory",
        Stop::Interrupted => "interrupted",
        Stop::LooksInfinite { .. } => "looks-infinite",
    }
}

/// A time as whole milliseconds, rounded up so that a budget read back is never smaller than it was.
mod milliseconds {
    use std::time::Duration;

    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    pub(super) fn serialize<S: Serializer>(time: &Option<Duration>, serializer: S) -> Result<S::Ok, S::Error> {
        time.and_then(|time| u64::try_from(time.as_nanos().div_ceil(1_000_000)).ok()).serialize(serializer)
    }

    pub(super) fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Duration>, D::Error> {
        Ok(Option::deserialize(deserializer)?.map(Duration::from_millis))
    }
}

//! What may end a search before the game is solved.

use std::fmt;
use std::time::Duration;

use crate::error::Error;
use crate::heap::Heap;

/// Bounds on a search. The default sets none but memory.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Limits {
    /// The last heap to look at. [`Game::heap_up_to`](crate::game::Game::heap_up_to) gives it for a size.
    pub max_heap: Option<Heap>,
    /// The largest quotient to accept.
    pub max_order: Option<usize>,
    /// A budget of work that, unlike time, ends the search at the same heap on every machine. What a step counts may
    /// change between releases; a core does some tens of millions a second.
    pub max_steps: Option<u64>,
    /// How long to search. The result follows within a second.
    pub timeout: Option<Duration>,
    /// The memory to keep within, in bytes. The default is half of what is available to the process.
    pub max_memory: Option<u64>,
    /// How many cores to use; 0 means all. A result that time did not cut short is the same for every value.
    pub threads: usize,
    /// Go on with a heap whose quotient looks infinite.
    pub press_on: bool,
}

impl Limits {
    /// How long someone who waits for a result is kept waiting, unless they say otherwise.
    pub const PATIENCE: Duration = Duration::from_secs(55);
}

/// Why a search ended before the game was solved for all heaps.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// It reached [`Limits::max_heap`].
    MaxHeap,
    /// The next heap's quotient is larger than [`Limits::max_order`].
    MaxOrder,
    /// It used up [`Limits::max_steps`].
    MaxSteps,
    /// It used up [`Limits::timeout`].
    Timeout,
    /// Going on would pass [`Limits::max_memory`].
    Memory,
    /// It was asked to stop.
    Interrupted,
    /// No theorem about all sizes was found in as many heaps of a game's rules as can be listed.
    NoPattern,
    /// The next heap's quotient looks infinite, which is no proof that it is.
    LooksInfinite {
        /// The names of heaps whose numbers keep mattering as they grow together, in increasing order.
        heaps: Vec<String>,
    },
}

impl Stop {
    /// The word for it in JSON. For a limit, it is the name of the flag that raises it.
    pub fn word(&self) -> &'static str {
        match self {
            Stop::MaxHeap => "max-heap",
            Stop::MaxOrder => "max-order",
            Stop::MaxSteps => "max-steps",
            Stop::Timeout => "timeout",
            Stop::Memory => "max-memory",
            Stop::Interrupted => "interrupted",
            Stop::NoPattern => "no-pattern",
            Stop::LooksInfinite { .. } => "looks-infinite",
        }
    }
}

impl From<Stop> for Error {
    fn from(stop: Stop) -> Error {
        Error::Stopped(stop.to_string())
    }
}

impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Stop::MaxHeap => f.write_str("the last heap asked for was reached"),
            Stop::MaxOrder => f.write_str("the next heap takes the quotient past the order limit"),
            Stop::MaxSteps => f.write_str("the budget of steps is used up"),
            Stop::Timeout => f.write_str("the time limit was reached"),
            Stop::Memory => f.write_str("going on would pass the memory limit"),
            Stop::Interrupted => f.write_str("interrupted"),
            Stop::NoPattern => f.write_str("the heaps so far show no pattern that could be proved"),
            Stop::LooksInfinite { heaps } => {
                let mut heaps: Vec<String> = heaps.clone();
                let last = heaps.pop().unwrap_or_default();
                let listed = if heaps.is_empty() { last } else { format!("{} and {last}", heaps.join(", ")) };
                write!(
                    f,
                    "the next heap's quotient looks infinite, since who wins keeps depending on just how many heaps of \
                     {listed} there are (this is no proof)"
                )
            }
        }
    }
}

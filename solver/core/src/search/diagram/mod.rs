//! The P-positions of a finite set of heaps, worked out exactly as a decision diagram.
//!
//! The heaps are stacked in *levels* 1, 2, …, smallest first. A *slice* of level ℓ is a set of positions made of the
//! heaps of levels 1 to ℓ. It is an eventually periodic sequence of slices of level ℓ − 1, its *terms*: one for each
//! number of copies of the top heap. `docs/internals/algorithm.md` works an example.
//!
//! | file | job |
//! | --- | --- |
//! | `index` | levels and slices as numbers, and tables indexed by them |
//! | `slices` | the diagram, and operations on its sets |
//! | `outcomes` | the recurrence that gives the P-positions |
//! | `problem` | the state of the recurrence while it runs |
//! | `known` | what it has found, kept for later problems |
//! | `diagonal` | when to give up on a sequence that does not recur |

mod diagonal;
mod index;
mod known;
mod outcomes;
mod problem;
mod slices;
#[cfg(test)]
mod tests;

pub use diagonal::Patience;
pub(crate) use index::{Level, Slice, Word};
pub(crate) use outcomes::Halt;
pub use outcomes::Outcomes;
pub(crate) use slices::Slices;

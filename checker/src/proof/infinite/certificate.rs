//! A certificate of infinity as the file gives it.

use super::rule::Rule;
use crate::proof::Theorem;
use crate::proof::game::Game;
use crate::verdict::Witness;

pub(crate) const FORMAT: &str = "misere-infinite";

/// A state, by its number in the file.
pub(crate) type State = u32;
/// The weight of a heap is at most 2²⁰ in size, so that of any position that fits in memory fits in this.
pub(crate) type Weight = i64;

pub(crate) struct File {
    pub(crate) game: Game,
    pub(crate) maps: Vec<Vec<State>>,
    pub(crate) heaps: Vec<Repeatable>,
    pub(crate) contexts: Vec<Context>,
    pub(crate) window: Window,
    /// For each state, and each weight in the window, whether the outcome is P.
    pub(crate) outcomes: Vec<Vec<bool>>,
    pub(crate) witness: Witness,
    pub(crate) cancellations: Option<Cancellations>,
}

/// Each of `sums`, together with `period` heaps of `top`, changes no outcome of a position to which it applies.
#[derive(Default)]
pub(crate) struct Cancellations {
    pub(crate) top: usize,
    pub(crate) period: usize,
    /// The fewest top heaps of such a position.
    pub(crate) from: usize,
    /// The fewest copies that it has of each heap of the sum.
    pub(crate) least: Vec<usize>,
    /// The most copies of a sum's heap that one move can leave.
    pub(crate) gain: usize,
    pub(crate) sums: Vec<Vec<usize>>,
}

/// A heap of which a position in the scope may hold any number.
#[derive(Clone, Copy, Default)]
pub(crate) struct Repeatable {
    pub(crate) heap: usize,
    pub(crate) map: usize,
    pub(crate) weight: Weight,
}

/// What may be left of a position in the scope without its repeatable heaps.
#[derive(Default)]
pub(crate) struct Context {
    pub(crate) heaps: Vec<usize>,
    pub(crate) state: State,
}

/// A weight below `low` counts as `low`, and one above `high` as `high`.
#[derive(Clone, Copy, Default)]
pub(crate) struct Window {
    pub(crate) low: Weight,
    pub(crate) high: Weight,
}

impl Theorem for File {
    fn game(&self) -> &Game {
        &self.game
    }

    fn is_p(&self, position: &[(u64, u64)]) -> Option<bool> {
        let mut heaps = Vec::new();
        for &(heap, copies) in position {
            heaps.extend(std::iter::repeat_n(usize::try_from(heap).ok()?, copies as usize));
        }
        let rule = Rule::new(self);
        rule.locate(&heaps).map(|(state, weight)| rule.is_p(state, weight))
    }
}

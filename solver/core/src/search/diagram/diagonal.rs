//! Telling when a quotient looks infinite.
//!
//! In an infinite quotient some sequence of slices never recurs, because its terms tell apart ever larger numbers of a
//! smaller heap: the P-positions follow a diagonal. A diagonal can also end, so one that is cheap is followed a while.

use super::index::{Level, Slice};
use super::slices::{Recurrence, Slices};
use crate::control::Budget;

/// A sequence is examined each time it has gone this many more terms without recurring, two periods aside.
const LONG: usize = 16;

/// A diagonal is followed for this many steps at most, or for a small share of those that are left.
const MOST_STEPS: u64 = 40_000_000;

/// When to give up on a long sequence.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Patience {
    /// At once.
    None,
    /// If it keeps to a diagonal for this many terms. More than 16 are rounded up to a multiple of 16.
    UntilDiagonal { terms: usize },
    /// Never.
    Endless,
}

impl Patience {
    /// Enough to see most diagonals that end do so.
    pub(crate) const USUAL: Patience = Patience::UntilDiagonal { terms: 10 * LONG };
}

/// A diagonal that the sequence under way at some level is following.
struct Sighting {
    level: Level,
    /// The levels whose heaps grow together, that one last.
    levels: Vec<Level>,
    last_step: u64,
}

pub(super) struct DiagonalWatch {
    patience: Patience,
    /// The terms between two looks at a sequence.
    gap: usize,
    sighting: Option<Sighting>,
}

impl DiagonalWatch {
    pub(super) fn new(patience: Patience) -> DiagonalWatch {
        let gap = match patience {
            Patience::UntilDiagonal { terms } => terms.min(LONG),
            Patience::None | Patience::Endless => LONG,
        };
        DiagonalWatch { patience, gap, sighting: None }
    }

    /// Takes note that every sequence has ended.
    pub(super) fn forget(&mut self) {
        self.sighting = None;
    }

    /// Takes note that work goes on at this level, so that the sequences below it have ended.
    #[inline]
    pub(super) fn returned_to(&mut self, level: Level) {
        self.sighting.take_if(|sighting| sighting.level < level);
    }

    /// Decides whether to go on with a sequence that has these terms so far. If not, returns the levels to blame.
    #[inline]
    pub(super) fn go_on(
        &mut self,
        slices: &Slices,
        level: Level,
        terms: &[Slice],
        exits: Recurrence,
        budget: &Budget,
    ) -> Result<(), Vec<Level>> {
        let excess = terms.len().saturating_sub(exits.index).saturating_sub(exits.period.saturating_mul(2));
        if excess >= self.gap && excess.is_multiple_of(self.gap) {
            self.examine(slices, level, &terms[exits.index..], excess, budget)?;
        }
        match self.sighting.take_if(|sighting| budget.steps() > sighting.last_step) {
            Some(sighting) => Err(sighting.levels),
            None => Ok(()),
        }
    }

    /// Looks at the terms of a long sequence since its exits began to recur.
    #[cold]
    fn examine(
        &mut self,
        slices: &Slices,
        level: Level,
        terms: &[Slice],
        excess: usize,
        budget: &Budget,
    ) -> Result<(), Vec<Level>> {
        let most_terms = match self.patience {
            Patience::None => return Err(marching_levels(slices, level, terms)),
            Patience::UntilDiagonal { terms } => terms,
            Patience::Endless => return Ok(()),
        };
        let levels = marching_levels(slices, level, terms);
        if levels == [level] {
            self.sighting.take_if(|sighting| sighting.level == level);
            return Ok(());
        }
        if excess >= most_terms {
            return Err(levels);
        }
        let last_step = budget.steps() + MOST_STEPS.min(budget.steps_left() / 32);
        self.sighting.get_or_insert(Sighting { level, levels, last_step });
        Ok(())
    }
}

/// The levels below this one whose greatest index grows all along these terms, and then this one.
fn marching_levels(slices: &Slices, level: Level, terms: &[Slice]) -> Vec<Level> {
    let [early, middle, late] =
        [1, 2, 3].map(|thirds| slices.greatest_indices(level.below(), terms[(terms.len() - 1) * thirds / 3]));
    let grows =
        |lower: &Level| early[lower.index()] < middle[lower.index()] && middle[lower.index()] < late[lower.index()];
    level.below().up_to().filter(grows).chain([level]).collect()
}

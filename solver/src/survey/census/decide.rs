//! Deciding whether some game trees have a finite quotient, on the caller's thread.

use std::sync::Arc;

use crate::diagram::{Outcomes, Patience};
use crate::error::Error;
use crate::finite::Certificate;
use crate::finite::search::whole_quotient;
use crate::game::{Game, Heap};
use crate::infinite::{Sought, find_cheapest};
use crate::limits::Stop;
use crate::limits::budget::{Budget as Work, Signals};
use crate::proof::Proof;
use crate::survey::allowance::Budget;

/// Nearly every finite set of day-4 games is solved within this many steps.
const GLANCE_STEPS: u64 = 200_000;

/// Nearly every diagonal that lasts this long is endless.
const BRIEFLY: Patience = Patience::UntilDiagonal { terms: 16 };

/// The searches of a census, within one budget.
#[derive(Clone, Copy)]
pub(super) struct Decider<'a> {
    pub(super) budget: Budget,
    pub(super) signals: &'a Arc<Signals>,
}

impl Decider<'_> {
    /// Whether the quotient is soon seen to be finite.
    pub(super) fn is_plainly_finite(self, game: &Game) -> bool {
        whole_quotient(game, last_heap(game), None, usize::MAX, BRIEFLY, &mut self.work(GLANCE_STEPS)).is_ok()
    }

    /// Proves the quotient infinite or sees that it is finite, if so many steps suffice.
    pub(super) fn seek(self, game: &Game, steps: u64) -> Result<Sought, Error> {
        find_cheapest(game, last_heap(game), &mut self.work(steps))
    }

    /// The certificate of the quotient of the heaps up to `last`, unless the budget ends first.
    pub(super) fn certify(
        self,
        game: &Game,
        last: Heap,
        solved: Option<Outcomes>,
    ) -> Result<Result<Proof, Stop>, Error> {
        let (Budget { max_order, max_steps, .. }, patience) = (self.budget, Patience::Endless);
        match whole_quotient(game, last, solved, max_order, patience, &mut self.work(max_steps)) {
            Ok(quotient) => {
                Ok(Certificate::prove_within(game, quotient, None, 1, &mut self.work(u64::MAX))?.map(Into::into))
            }
            Err(stop) => Ok(Err(stop)),
        }
    }

    fn work(self, steps: u64) -> Work {
        Work::new(steps, self.budget.max_memory.unwrap_or(u64::MAX), Arc::clone(self.signals))
    }
}

pub(super) fn last_heap(game: &Game) -> Heap {
    game.last_heap().expect("a tree has a last heap")
}

//! Deciding whether some game trees have a finite quotient, on the caller's thread.

use misere_core::control::Budget;
use misere_core::proof::finite::FiniteCertificate;
use misere_core::search::diagram::{Outcomes, Patience};
use misere_core::search::finite::whole_quotient;
use misere_core::search::infinite::{Sought, find_cheapest};

use crate::survey::allowance::Allowance;
use crate::{Control, Error, Game, Heap, Proof, Stop};

/// Nearly every finite set of day-4 games is solved within this many steps.
const GLANCE_STEPS: u64 = 200_000;

/// Nearly every diagonal that lasts this long is endless.
const BRIEFLY: Patience = Patience::UntilDiagonal { terms: 16 };

/// The searches of a census, within one budget.
#[derive(Clone, Copy)]
pub(super) struct Decider<'a> {
    pub(super) budget: Allowance,
    pub(super) control: &'a Control,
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
        let (Allowance { max_order, max_steps, .. }, patience) = (self.budget, Patience::Endless);
        match whole_quotient(game, last, solved, max_order, patience, &mut self.work(max_steps)) {
            Ok(quotient) => {
                Ok(FiniteCertificate::prove(game, quotient, None, &mut self.work(u64::MAX))?.map(Into::into))
            }
            Err(stop) => Ok(Err(stop)),
        }
    }

    fn work(self, steps: u64) -> Budget {
        Budget::new(&self.control.with_limits(Allowance { max_steps: steps, timeout: None, ..self.budget }.limits()))
    }
}

pub(super) fn last_heap(game: &Game) -> Heap {
    game.last_heap().expect("a tree has a last heap")
}

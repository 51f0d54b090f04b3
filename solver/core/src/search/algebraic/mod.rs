//! The search for a rule: fit one to a partial quotient, ask the checker, and try again past its counterexample.

mod fit;
mod measure;
mod merge;

use fit::fit;

use crate::algebra::Quotient;
use crate::control::Control;
use crate::error::Error;
use crate::game::{Game, Heap, Parts, Sizes};
use crate::proof::algebraic::AlgebraicCertificate;

/// The heap from which rules are fitted. Each later attempt is a quarter further on.
const FIRST_HEAP: Heap = Heap(16);

/// A rule shows within this many heaps and elements, as a rule. Past them, only a search's last quotient is tried.
const MOST_HEAPS: Heap = Heap(400);
const MOST_ELEMENTS: usize = 3000;

/// To fit a rule to more heaps than this would take longer than to solve them.
const LAST_HEAP: Heap = Heap(5000);

/// Looks for a rule in the quotients that a search comes to.
pub(crate) struct RuleSearch<'a> {
    game: &'a Game,
    next_attempt: Heap,
    /// The last guess was wrong among the heaps up to this one.
    wrong_by: Heap,
}

impl RuleSearch<'_> {
    /// There is one only for a finite octal code, which is what algebraic certificates cover.
    pub(crate) fn new(game: &Game) -> Option<RuleSearch<'_>> {
        let (leading, repeating) = game.digits();
        let is_octal = |parts: &Parts| parts.count <= 2 && !parts.or_more && parts.sizes == Sizes::Any;
        let is_covered = !leading.is_empty() && repeating.is_empty() && leading.iter().flatten().all(is_octal);
        is_covered.then_some(RuleSearch { game, next_attempt: FIRST_HEAP, wrong_by: Heap(0) })
    }

    /// Whether a quotient on the way is worth an attempt.
    pub(crate) fn is_due(&self, quotient: &Quotient) -> bool {
        (self.next_attempt..=MOST_HEAPS).contains(&quotient.last_listed()) && quotient.order() <= MOST_ELEMENTS
    }

    /// The rule that a partial quotient suggests, if the checker proves it.
    pub(crate) fn attempt(
        &mut self,
        quotient: &Quotient,
        control: &Control,
    ) -> Result<Option<AlgebraicCertificate>, Error> {
        let heap = quotient.last_listed();
        let guess = (heap <= LAST_HEAP).then(|| fit(quotient)).flatten().filter(|fit| fit.last_heap >= self.wrong_by);
        match guess.map(|fit| AlgebraicCertificate::prove(self.game, fit.rule, control)) {
            Some(Ok(proved)) => return Ok(Some(proved)),
            Some(Err(misere_check::Error::Counterexample { position, .. })) => {
                self.wrong_by = Heap(position.last().map_or(0, |&heap| heap as u64));
            }
            Some(Err(misere_check::Error::PastLimit(_) | misere_check::Error::Cancelled)) | None => (),
            Some(Err(error)) => {
                return Err(Error::Internal(format!("the checker refused a rule for {}: {error}", self.game)));
            }
        }
        self.next_attempt = Heap(heap.max(self.wrong_by).0 * 5 / 4);
        Ok(None)
    }
}

//! Solving a game that is given by rules: larger and larger boxes of its heaps are listed, until one shows a theorem.

use std::sync::Arc;

use super::{Goal, Solution, Solver};
use crate::control::{Budget, Control, Limits, Stop};
use crate::error::Error;
use crate::game::written::{Listing, Written};
use crate::game::{Heap, Play};
use crate::proof::Proof;
use crate::proof::rules::{Claims, RulesCertificate};
use crate::search::infinite::Effort;
use crate::search::rules::theorem::{Wording, of_single_heaps};
use crate::search::rules::values::Values;
use crate::search::rules::{first_side, quotient};

/// The heaps of each kind in the first box. Each later one has twice its side.
const FIRST_HEAPS: usize = 32;

/// The work for a theorem about single heaps and, once that is in hand, for one about sums: about a second for each.
const STEPS: u64 = 30_000_000;

impl Solver<'_> {
    pub(super) fn search_written(
        &mut self,
        rules: &Arc<Written>,
        resumed: Option<Proof>,
        control: &Control,
    ) -> Result<Solution, Error> {
        let resumed = resumed.map(|proof| Solution::of(proof.clone(), proof, Some(Stop::MaxHeap)));
        if let Some(solved) = resumed.clone().filter(|solution| solution.stop.is_none()) {
            return Ok(solved);
        }
        let bounded = control.within_steps(STEPS);
        let is_wanted = self.wants_rule(control) && !rules.book.splits();
        let single = is_wanted
            .then(|| of_single_heaps(self.game, rules, Play::Misere, Wording::ForPeople, &bounded))
            .transpose()?;
        let Some(Ok(proof)) = single else { return self.search_sums(rules, resumed, control) };
        if self.goal.is_none() {
            self.effort = Effort::Brief;
        }
        let sums = self.search_sums(rules, resumed, if self.goal.is_none() { &bounded } else { control })?;
        let is_own_bound = sums.stop == Some(Stop::MaxSteps) && control.limits.max_steps.is_none();
        Ok(match sums.stop {
            None => sums,
            Some(_) if is_own_bound => Solution { proof, stop: Some(Stop::NoPattern), ..sums },
            Some(_) => Solution { proof, ..sums },
        })
    }

    fn search_sums(
        &mut self,
        rules: &Arc<Written>,
        mut reached: Option<Solution>,
        control: &Control,
    ) -> Result<Solution, Error> {
        let (budget, title) = (&mut Budget::new(control), self.game.title());
        let end = control.limits.max_heap.map_or(u64::MAX, |heap| heap.0.saturating_add(1));
        let mut side = first_side(rules, FIRST_HEAPS, &mut Budget::unwatched())?.min(end);
        let stop = loop {
            // The quotients of a tame game only grow with its values, and show nothing that those do not.
            let values = self.wants_rule(control).then(|| Values::of(rules, side, budget).ok()).flatten();
            let values = values.filter(Values::are_tame_and_growing);
            let mut claims = values.as_ref().and_then(|values| values.guess_tame(budget).ok()?);
            if values.is_none() || reached.is_none() || side == end {
                let listing = match rules.listing(&title, side, &[], budget) {
                    Ok(listing) => listing,
                    Err(stop) => break budget.explained(stop),
                };
                let solution = self.search_listing(&listing, reached.as_ref(), control)?;
                if solution.stop.is_none() {
                    return Ok(solution);
                }
                let (stop, is_whole) = (solution.stop.clone(), solution.last_heap() == listing.last);
                if is_whole && values.is_none() && (self.wants_rule(control) || end == u64::MAX) {
                    claims =
                        Error::unless_stopped(quotient::guess(rules, &listing, solution.quotient(), budget))?.flatten();
                }
                reached = reached.into_iter().chain([solution]).max_by_key(Solution::last_heap);
                if let Some(stop) = stop.filter(|_| !is_whole) {
                    break stop;
                }
            }
            if let Some((proof, finite)) = self.proved(rules, claims, control)?.zip(reached.as_ref()) {
                return Ok(Solution::of(proof, finite.finite.clone(), None));
            }
            match budget.spend(side as usize) {
                Ok(()) if side < end => side = end.min(2 * side),
                result => break result.err().unwrap_or(Stop::MaxHeap),
            }
        };
        let reached = match reached {
            Some(reached) => reached,
            None => self.search_listing(&rules.listing(&title, 0, &[], &mut Budget::unwatched())?, None, control)?,
        };
        Ok(Solution { stop: Some(stop), ..reached })
    }

    fn proved(&self, rules: &Arc<Written>, claims: Option<Claims>, control: &Control) -> Result<Option<Proof>, Error> {
        let proved = claims.map(|claims| RulesCertificate::prove(self.game, rules, claims, control)).transpose()?;
        Ok(proved.flatten().map(Proof::from))
    }

    /// The quotient of the heaps in a box, or a proof that it is infinite.
    fn search_listing(
        &mut self,
        listing: &Listing,
        before: Option<&Solution>,
        control: &Control,
    ) -> Result<Solution, Error> {
        let (limits, before) = (&control.limits, before.map_or(Heap(0), Solution::last_heap));
        let goal =
            self.goal.or(Some(Goal::Infinite).filter(|_| limits.max_heap.is_none() && limits.max_order.is_none()));
        let on_checkpoint = |proof: &Proof| {
            if proof.last_verified() > Some(before) {
                (self.on_checkpoint)(proof);
            }
        };
        let solver = Solver { goal, effort: self.effort, proof_steps: self.proof_steps, ..Solver::new(&listing.game) };
        solver
            .on_checkpoint(on_checkpoint)
            .run(&control.with_limits(Limits { max_heap: Some(listing.last), ..limits.clone() }))
    }
}

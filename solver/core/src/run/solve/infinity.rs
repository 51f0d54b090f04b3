//! When to try for a proof of infinity, beside the search for a quotient and after it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::{Solution, Solver};
use crate::control::{Budget, Control, Crew, Limits, Stop};
use crate::error::Error;
use crate::game::Heap;
use crate::proof::Proof;
use crate::search::infinite::{Effort, find};

/// A proof often costs less than a quotient past this order does, so from here on both are sought.
const LARGE_ORDER: usize = 20_000;

/// How many heaps of a code are tried beyond its last quotient.
const FURTHER_HEAPS: u64 = 64;

/// The search for a proof gets nowhere near this heap. So a quotient that holds this far is followed further instead,
/// where the work for a proof is bounded, with one part in `LONG_RUN_PARTS` of that work.
const LONG_RUN: Heap = Heap(1000);
const LONG_RUN_PARTS: u64 = 10;

/// A search for a proof of infinity.
struct Attempt {
    crew: Crew<Option<Proof>>,
    has_succeeded: Arc<AtomicBool>,
}

impl Solver<'_> {
    pub(super) fn search_for_all(&mut self, resumed: Option<Proof>, control: &Control) -> Result<Solution, Error> {
        let limits = &control.limits;
        let is_for_one_quotient = self.goal.is_none() && limits.max_heap.is_some();
        let may_grow_large = limits.max_order.is_none_or(|most| most > LARGE_ORDER);
        if self.effort == Effort::Brief || is_for_one_quotient || !may_grow_large {
            let solution = self.search(resumed, control)?;
            return self.conclude(solution, control);
        }
        let small =
            self.search(resumed, &control.with_limits(Limits { max_order: Some(LARGE_ORDER), ..limits.clone() }))?;
        if small.stop != Some(Stop::MaxOrder) {
            return self.conclude(small, control);
        }
        (self.on_checkpoint)(&small.finite);
        self.search_both(small, control)
    }

    /// Goes on from a quotient, side by side with an attempt if there is a core for each, and otherwise after it.
    ///
    /// A proof comes with that quotient and no later one, so that the result is the same on every machine.
    fn search_both(&mut self, small: Solution, control: &Control) -> Result<Solution, Error> {
        let half = Limits { max_memory: Some(control.max_memory() / 2), ..control.limits.clone() };
        let attempt = self.attempt(&small, false, &control.with_limits(half))?;
        let early = (control.cores() == 1).then(|| attempt.crew.wait()).transpose()?;
        let further = control.clone().interrupt(Arc::clone(&attempt.has_succeeded));
        let large = self.search(Some(small.finite.clone()), &further)?;
        if large.stop.is_none() {
            return Ok(large);
        }
        match early.map_or_else(|| attempt.crew.wait(), Ok)? {
            Ok(Some(proof)) => Ok(Solution { proof, stop: None, ..small }),
            _ => self.conclude(large, control),
        }
    }

    /// Makes a last attempt, if the search for a quotient ended in a way that calls for one.
    fn conclude(&mut self, mut solution: Solution, control: &Control) -> Result<Solution, Error> {
        let is_long_run =
            |solution: &Solution| solution.stop == Some(Stop::MaxSteps) && solution.last_heap() >= LONG_RUN;
        if let Some(steps) = self.proof_steps.filter(|_| is_long_run(&solution)) {
            let limits = Limits { max_steps: Some(steps / LONG_RUN_PARTS), ..control.limits.clone() };
            solution = self.search(Some(solution.finite), &control.with_limits(limits))?;
        }
        let is_called_for = match solution.stop {
            _ if self.proof_steps.is_some() && is_long_run(&solution) => false,
            Some(Stop::LooksInfinite { .. }) => true,
            Some(Stop::MaxOrder | Stop::MaxSteps) => self.effort == Effort::Thorough && self.goal.is_some(),
            Some(Stop::Memory) => self.effort == Effort::Thorough,
            _ => false,
        };
        if !is_called_for {
            return Ok(solution);
        }
        (self.on_checkpoint)(&solution.finite);
        Ok(match self.attempt(&solution, true, control)?.crew.wait()? {
            Ok(Some(proof)) => Solution { proof, stop: None, ..solution },
            _ => Solution { stop: control.stop().or(solution.stop), ..solution },
        })
    }

    fn attempt(&self, reached: &Solution, is_last_resort: bool, control: &Control) -> Result<Attempt, Error> {
        let last = self.game.last_heap().unwrap_or(Heap(reached.last_heap().0 + FURTHER_HEAPS));
        let last = control.limits.max_heap.map_or(last, |most| most.min(last));
        let (heap, order) = (self.game.heap_word(reached.last_heap()), reached.quotient().order());
        let control = control.with_limits(Limits { max_steps: self.proof_steps, threads: 1, ..control.limits.clone() });
        let told = control.telling(move || format!("heap {heap}  order {order}  seeking a proof of infinity").into());
        let attempt = Attempt { crew: Crew::new(&told), has_succeeded: Arc::default() };
        let (game, effort, has_succeeded) = (self.game.clone(), self.effort, Arc::clone(&attempt.has_succeeded));
        attempt.crew.start(&told, move |control| {
            let found = find(&game, last, effort, is_last_resort, &mut Budget::new(control))?;
            has_succeeded.store(found.is_some(), Ordering::Relaxed);
            Ok(found.map(Proof::from))
        })?;
        Ok(attempt)
    }
}

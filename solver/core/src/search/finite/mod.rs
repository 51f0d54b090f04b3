//! The search for a game's quotient, heap by heap: verify, recalibrate, repeat.
//!
//! Some heaps are *free* and the rest are *bound* to positions of smaller free heaps. The candidate is the exact
//! quotient of the game so simplified (`recalibrate`), so a position that it predicts wrongly holds a bound heap.
//! Verification (`interpolate`) finds such a heap, which is then bound anew or freed. `docs/internals/algorithm.md` says more.

mod contexts;
mod interpolate;
mod proven;
mod recalibrate;
mod roles;
mod stride;
pub(crate) mod verify;
mod whole;

use std::sync::Arc;

use interpolate::Interpolation;
pub(crate) use proven::{Proven, Stage};
use recalibrate::FreeGame;
use rustc_hash::FxHashSet;
pub use whole::whole_quotient;

use super::diagram::Patience;
use crate::algebra::quotient::period::proven_period;
use crate::algebra::{Bitset, Element, Quotient};
use crate::control::{Budget, Limits, Stop};
use crate::game::{Game, Heap};
use crate::proof::finite::option_values::OptionValues;
use crate::proof::finite::records::LeastHeaps;

/// Heaps are numbered in 32 bits here and in certificates.
const LAST_HEAP: Heap = Heap(u32::MAX as u64 - 1);

/// A candidate that gets out of hand is blamed on its bound heaps, and more are freed, until this many are free.
const MOST_FREED_ON_SUSPICION: usize = 256;

/// A free heap that is no generator slows every later level. To spare verification, no more than this many are freed.
const MOST_IDLE_LEVELS: u64 = 16;

/// Once a quotient has held for this many new heaps, and for as many as it had before, its least heaps are kept up.
const LONG_RUN: usize = 1000;

/// What verifying a candidate led to.
enum Verdict {
    /// Some heap has a new role.
    Recalibrate,
    /// The quotient is known for all heaps, or no more of it is wanted.
    Solved,
}

pub(crate) struct QuotientSearch<'a> {
    game: &'a Game,
    limits: Limits,
    proven: &'a Proven,
    /// Is shown each quotient that is accepted, and says whether that is enough. For a code that has no periodicity
    /// theorem, it is shown the quotient again as the heaps double.
    is_enough: &'a mut dyn FnMut(&Quotient) -> bool,
    budget: Budget,
    free_game: FreeGame<'a>,
    /// The bound heaps, in increasing order.
    bound: Vec<Heap>,
    /// The heaps that have been bound anew since the last candidate that passed. A second failure frees them.
    rebound: FxHashSet<Heap>,
    /// The count of steps when the quotient last grew.
    steps_at_growth: u64,
    /// The steps spent on verifying old heaps again since bound heaps were last freed in bulk.
    steps_verifying: u64,
    next_look_for_period: usize,
    /// The first of the heaps that are free only because they came within a [`stride`].
    ahead: Option<Heap>,
    /// A stride that fails shows trouble close ahead, so no other is taken.
    has_stumbled: bool,
}

impl<'a> QuotientSearch<'a> {
    pub(crate) fn new(
        game: &'a Game,
        proven: &'a Proven,
        budget: Budget,
        is_enough: &'a mut dyn FnMut(&Quotient) -> bool,
    ) -> QuotientSearch<'a> {
        let limits = budget.control().limits.clone();
        let free_game = FreeGame::new(game, limits.max_order.unwrap_or(usize::MAX));
        let (bound, rebound) = Default::default();
        QuotientSearch {
            game,
            limits,
            proven,
            is_enough,
            budget,
            free_game,
            bound,
            rebound,
            steps_at_growth: 0,
            steps_verifying: 0,
            next_look_for_period: 0,
            ahead: None,
            has_stumbled: false,
        }
    }

    /// Goes on from a true quotient until the game is solved or something stops the search.
    pub(crate) fn run(&mut self, start: Arc<Quotient>) -> Result<(), Stop> {
        self.adopt(&start);
        let mut candidate = start;
        while let Verdict::Recalibrate = self.verify(candidate)? {
            candidate = Arc::new(self.recalibrate()?);
        }
        Ok(())
    }

    /// Frees the heaps of a quotient's generators, and binds the others.
    fn adopt(&mut self, quotient: &Quotient) {
        self.free_game.free(Heap(0));
        self.bind_new_heaps(quotient, &quotient.pretending);
    }

    /// Gives a role to each heap that has a value but no role.
    fn bind_new_heaps(&mut self, quotient: &Quotient, values: &[Element]) {
        let generators = quotient.generator_heaps();
        for (heap, &value) in (0..).map(Heap).zip(values).skip(self.free_game.roles.len()) {
            if generators.binary_search(&heap).is_ok() {
                self.free_game.free(heap);
            } else {
                self.free_game.bind_to_value(heap, value, quotient, &generators);
                self.bound.push(heap);
            }
        }
    }

    /// Frees the smallest bound heaps.
    fn free_bound(&mut self, count: usize) {
        self.bound.drain(..count.min(self.bound.len())).for_each(|heap| self.free_game.free(heap));
        self.steps_verifying = 0;
    }

    /// Frees the heap that comes after those that have a role, and perhaps some more.
    fn free_next(&mut self, quotient: &Quotient) {
        let next = self.free_game.roles.len() as u64;
        let ahead = if self.has_stumbled { 0 } else { stride::heaps_ahead(quotient, Heap(next)) };
        let wanted = self.last_wanted().min(self.game.last_heap().unwrap_or(LAST_HEAP));
        let last = (next + ahead).min(wanted.0);
        (next..=last).for_each(|heap| self.free_game.free(Heap(heap)));
        self.ahead = (last > next).then_some(Heap(next + 1));
    }

    /// The next candidate.
    fn recalibrate(&mut self) -> Result<Quotient, Stop> {
        if let Some(first) = self.ahead {
            // A heap ahead may be far harder than those before it, whose quotients must not be lost for that.
            let mut share = self.budget.share(self.budget.steps());
            let candidate = self.free_game.candidate(Patience::None, &mut share);
            self.budget.take_back(share)?;
            if let Ok(candidate) = candidate {
                return Ok(candidate);
            }
            self.free_game.forget_from(first);
            (self.ahead, self.has_stumbled) = (None, true);
        }
        loop {
            let free = self.free_game.roles.len() - self.bound.len();
            let suspect = !self.bound.is_empty() && (free < MOST_FREED_ON_SUSPICION || self.limits.press_on);
            let patience = match (suspect, self.limits.press_on) {
                (true, _) => Patience::None,
                (false, false) => Patience::USUAL,
                (false, true) => Patience::Endless,
            };
            match self.free_game.candidate(patience, &mut self.budget) {
                Err(Stop::LooksInfinite { .. } | Stop::MaxOrder) if suspect => self.free_bound(free.max(64)),
                result => return result,
            }
        }
    }

    /// Whether it is cheaper to free heaps than to verify them under this quotient.
    ///
    /// With no bound heap, the next one is freed until the heaps that brought no growth have cost about as much as
    /// verification would. Otherwise the question is whether to free them all, at a level and its shifts for each.
    /// What it has cost to verify them round after round counts too.
    fn freeing_pays(&self, quotient: &Quotient) -> bool {
        if self.budget.hold(Interpolation::bytes(quotient)).is_err() {
            return true;
        }
        let (cost, bound) = (Interpolation::cost(quotient), self.bound.len() as u64);
        let height = self.free_game.height() as u64;
        if height + bound > quotient.monoid.generator_rows().len() as u64 + MOST_IDLE_LEVELS {
            return false;
        }
        if bound == 0 {
            return self.budget.steps() - self.steps_at_growth <= cost / 2;
        }
        bound * (height + bound) * quotient.order() as u64 <= 2 * cost + self.steps_verifying
    }

    /// Verifies the bound heaps under a candidate and, if all pass, goes on to new heaps for as long as they do.
    fn verify(&mut self, candidate: Arc<Quotient>) -> Result<Verdict, Stop> {
        if self.bound.is_empty() {
            self.accept(&candidate);
            if (self.is_enough)(&candidate) || self.is_solved(&candidate.pretending)? {
                return Ok(Verdict::Solved);
            }
        }
        if self.freeing_pays(&candidate) {
            if self.bound.is_empty() {
                self.free_next(&candidate);
            }
            self.free_bound(usize::MAX);
            return Ok(Verdict::Recalibrate);
        }
        let mut interpolation = Interpolation::new(&candidate);
        let mut option_values = OptionValues::new(self.game, &candidate.monoid);
        let steps_before = self.budget.steps();
        let holds = self.verify_old_heaps(&candidate, &mut interpolation, &mut option_values)?;
        self.steps_verifying += self.budget.steps() - steps_before;
        if !holds {
            return Ok(Verdict::Recalibrate);
        }
        self.accept(&candidate);
        if (self.is_enough)(&candidate) {
            return Ok(Verdict::Solved);
        }
        self.verify_new_heaps(&candidate, &mut interpolation, &mut option_values)
    }

    /// Gives values of a verified quotient to further heaps, until one can take none. That one is freed.
    fn verify_new_heaps(
        &mut self,
        quotient: &Quotient,
        interpolation: &mut Interpolation,
        option_values: &mut OptionValues,
    ) -> Result<Verdict, Stop> {
        let mut options = Bitset::new(quotient.order());
        let long_run = quotient.pretending.len() + quotient.pretending.len().max(LONG_RUN);
        let has_no_theorem = self.game.last_heap().is_none() && self.game.period_bound(Heap(1), 1).is_none();
        while !self.is_solved(option_values.values())? {
            let values = option_values.values();
            if has_no_theorem
                && values.len().is_power_of_two()
                && values.len() < LONG_RUN * 5
                && (self.is_enough)(&Quotient { pretending: values.to_vec(), ..quotient.clone() })
            {
                break;
            }
            if option_values.values().len() == long_run {
                // The certificate would otherwise do this work, so it is not the search's.
                let (values, mut unpaid) = (option_values.values(), self.budget.unlimited());
                self.proven.keep_up(LeastHeaps::of(self.game, &quotient.monoid, values, &mut unpaid)?);
            }
            option_values.next(&mut options, &mut self.budget)?;
            if let Some(value) = self.proven.push_settled(&options) {
                self.budget.spend(1 + quotient.order() / 16)?;
                option_values.push(value);
            } else if let Some(value) = interpolation.add(&options, None, &mut self.budget)? {
                self.proven.push(value, &options);
                option_values.push(value);
            } else {
                self.ahead.into_iter().for_each(|first| self.free_game.forget_from(first));
                self.bind_new_heaps(quotient, option_values.values());
                self.free_next(quotient);
                if self.freeing_pays(quotient) {
                    self.free_bound(usize::MAX);
                }
                return Ok(Verdict::Recalibrate);
            }
        }
        Ok(Verdict::Solved)
    }

    /// Whether the candidate holds for all its heaps. If not, the heaps at fault get new roles.
    fn verify_old_heaps(
        &mut self,
        candidate: &Quotient,
        interpolation: &mut Interpolation,
        option_values: &mut OptionValues,
    ) -> Result<bool, Stop> {
        let mut options = Bitset::new(candidate.order());
        for level in self.free_game.outcomes.top().up_to() {
            let value = self.free_game.option_values(level, candidate, &mut options);
            let found = interpolation.add(&options, Some(value), &mut self.budget)?;
            assert_eq!(found, Some(value), "the candidate is exact for the free heaps");
        }
        let generators = candidate.generator_heaps();
        let solved = self.free_game.height() > 0;
        let mut holds = true;
        for (heap, &value) in (0..).map(Heap).zip(&candidate.pretending) {
            if solved && self.free_game.roles.is_free(heap) {
                option_values.push(value);
                continue;
            }
            option_values.next(&mut options, &mut self.budget)?;
            let found = interpolation.add(&options, Some(value), &mut self.budget)?;
            if found != Some(value) {
                holds = false;
                let from_below = |x: &Element| candidate.monoid.word(*x).take(1).all(|last| generators[last] < heap);
                match found.filter(from_below).filter(|_| self.rebound.insert(heap)) {
                    Some(better) => self.free_game.bind_to_value(heap, better, candidate, &generators),
                    None => {
                        self.bound.retain(|&other| other != heap);
                        self.free_game.free(heap);
                        return Ok(false);
                    }
                }
            }
            option_values.push(found.unwrap_or(value));
        }
        Ok(holds)
    }

    /// Takes a candidate as the quotient of its heaps.
    fn accept(&mut self, candidate: &Arc<Quotient>) {
        if candidate.order() > self.proven.extent().1 {
            self.steps_at_growth = self.budget.steps();
        }
        self.proven.advance(Arc::clone(candidate));
        self.rebound.clear();
    }

    fn last_wanted(&self) -> Heap {
        self.limits.max_heap.unwrap_or(LAST_HEAP).min(LAST_HEAP)
    }

    /// Whether these values settle all heaps. Fails if they do not, and no further heap is wanted.
    fn is_solved(&mut self, values: &[Element]) -> Result<bool, Stop> {
        let heap = Heap(values.len() as u64 - 1);
        let is_last = heap >= self.last_wanted();
        if is_last || values.len() >= self.next_look_for_period {
            self.next_look_for_period = values.len() + values.len() / 32;
            if self.game.last_heap().is_none() && proven_period(self.game, values).is_some() {
                return Ok(true);
            }
        }
        match self.game.last_heap() {
            Some(last) if heap >= last => Ok(true),
            _ if is_last => Err(Stop::MaxHeap),
            _ => Ok(false),
        }
    }
}

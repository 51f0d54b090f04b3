//! What the search has verified so far, kept where whoever watches it can read it.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::algebra::quotient::period::proven_period;
use crate::algebra::{Bitset, Element, Quotient};
use crate::control::{Budget, Stop};
use crate::error::Error;
use crate::game::{Game, Heap};
use crate::proof::finite::FiniteCertificate;
use crate::proof::finite::records::LeastHeaps;

/// The quotient of the heaps up to some heap.
#[derive(Clone)]
pub(crate) struct Stage {
    quotient: Arc<Quotient>,
    /// The values of the heaps that came after those of `quotient`.
    later: Vec<Element>,
    /// The least of all its heaps, once they are so many that the search keeps these up.
    least: Option<LeastHeaps>,
}

impl Stage {
    fn new(quotient: Arc<Quotient>) -> Stage {
        Stage { quotient, later: Vec::new(), least: None }
    }

    pub(crate) fn order(&self) -> usize {
        self.quotient.order()
    }

    pub(crate) fn heap(&self) -> Heap {
        Heap(self.quotient.last_listed().0 + self.later.len() as u64)
    }

    /// The quotient, with its period if the heaps go far enough to prove one.
    pub(crate) fn into_quotient(self, game: &Game) -> Quotient {
        let mut quotient = Arc::unwrap_or_clone(self.quotient);
        quotient.pretending.extend(self.later);
        quotient.period = proven_period(game, &quotient.pretending);
        if let Some(period) = quotient.period {
            quotient.pretending.truncate(period.start.index() + period.length as usize);
        }
        quotient
    }

    /// Its certificate, unless the budget ends first.
    pub(crate) fn certify(
        mut self,
        game: &Game,
        budget: &mut Budget,
    ) -> Result<Result<FiniteCertificate, Stop>, Error> {
        let least = self.least.take();
        FiniteCertificate::prove(game, self.into_quotient(game), least, budget)
    }
}

/// The latest stage and, before it, earlier ones that each have at least twice the order of the one before.
pub(crate) struct Proven(Mutex<Vec<Stage>>);

impl Proven {
    pub(crate) fn new(quotient: Arc<Quotient>) -> Proven {
        Proven(Mutex::new(vec![Stage::new(quotient)]))
    }

    /// The stages, in order. There is at least one.
    pub(crate) fn stages(&self) -> MutexGuard<'_, Vec<Stage>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The last heap verified, and the order there.
    pub(crate) fn extent(&self) -> (Heap, usize) {
        self.stages().last().map_or((Heap(0), 1), |stage| (stage.heap(), stage.order()))
    }

    pub(super) fn advance(&self, quotient: Arc<Quotient>) {
        let mut stages = self.stages();
        let is_milestone = match &stages[..] {
            [.., before, latest] => latest.order() >= 2 * before.order() && quotient.order() > latest.order(),
            _ => true,
        };
        if !is_milestone {
            stages.pop();
        }
        stages.push(Stage::new(quotient));
    }

    /// Adds a heap that leaves the quotient as it is.
    pub(super) fn push(&self, value: Element, options: &Bitset) {
        if let Some(latest) = self.stages().last_mut() {
            latest.later.push(value);
            let heap = latest.heap();
            latest.least.iter_mut().for_each(|least| least.add(heap, value, options));
        }
    }

    /// Gives the latest stage its least heaps.
    pub(super) fn keep_up(&self, least: LeastHeaps) {
        if let Some(latest) = self.stages().last_mut() {
            latest.least = Some(least);
        }
    }

    /// Adds a heap with these options if the least heaps settle its value, and returns that.
    pub(super) fn push_settled(&self, options: &Bitset) -> Option<Element> {
        let mut stages = self.stages();
        let latest = stages.last_mut()?;
        latest.least.as_mut()?.value_of(options).inspect(|&value| latest.later.push(value))
    }
}

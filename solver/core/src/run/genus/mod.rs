//! The genus of each heap of a game, as in *On Numbers and Games* and *Winning Ways*.

mod marks;
mod show;
mod solved;
mod values;

use crate::control::{Budget, Control, Limits, Stop};
use crate::error::Error;
use crate::game::{Game, Heap, Outcome};
use crate::proof::position::arena::MAX_HEAP;
use crate::search::rules::first_side;

/// The last heap of a code's table, unless another is asked for.
const DEFAULT_LAST_HEAP: Heap = Heap(30);

/// The table is worked out to this heap, and then half as far again each time, so that a limit leaves most of it.
const FIRST_STAGE: u64 = 10;

/// Once the search has taken this many steps and is not at its end, a quotient is tried.
const SHORT_SEARCH: u64 = 1_000_000;

/// What one heap is worth, in normal and in misère play.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Genus {
    /// The heap.
    pub heap: Heap,
    /// Its Grundy value in normal play.
    pub nim_value: u64,
    /// The misère Grundy values of the heap plus 0, 1, 2, … copies of `*2`, cut so that the last two repeat for ever.
    pub misere_values: Vec<u64>,
    /// Whether it equals the Nim heap of the size `nim_value`, in every misère sum.
    pub is_nim_heap: bool,
    /// Whether it equals a Nim heap, or has the genus of a position of Nim and only sums of tame heaps as options.
    pub is_tame: bool,
}

impl Genus {
    /// The outcome of the heap by itself in misère play.
    pub fn outcome(&self) -> Outcome {
        Outcome::of(self.misere_values.first() == Some(&0))
    }
}

/// The genus of a game's heaps from 1 on. No certificate stands behind it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GenusTable {
    /// The game. One that is given by rules is here as a list of its smaller heaps.
    pub game: Game,
    /// One for each heap, from heap 1.
    pub rows: Vec<Genus>,
    /// Why the table ends early, if it does. [`Stop::MaxHeap`] says that later heaps have too many options to list.
    pub stop: Option<Stop>,
}

impl GenusTable {
    /// Works out the table up to the last heap of the control's limits. That is by default 30 for a code, and otherwise the last heap.
    ///
    /// # Errors
    /// [`Error::Input`] if a heap past two million is asked for. Reaching a limit is no error.
    pub fn compute(game: &Game, control: &Control) -> Result<GenusTable, Error> {
        if let Some(rules) = game.written() {
            let (budget, last) = (&mut Budget::new(control), control.limits.max_heap);
            let side = last
                .map_or(first_side(rules, 64, budget)?.min(DEFAULT_LAST_HEAP.0 + 1), |last| last.0.saturating_add(1));
            let listing =
                rules.listing(&game.title(), side, &[], budget).map_err(|stop| match budget.explained(stop) {
                    Stop::NoPattern => {
                        Error::Input(format!("{} has too many heaps and moves to list so far", game.title()))
                    }
                    stop => stop.into(),
                })?;
            let limits = Limits { max_heap: Some(listing.last), ..control.limits.clone() };
            return GenusTable::compute(&listing.game, &control.with_limits(limits));
        }
        game.require_whole()?;
        let last = control.limits.max_heap.into_iter().chain(game.last_heap()).min().unwrap_or(DEFAULT_LAST_HEAP);
        if last > MAX_HEAP {
            return Err(Error::Input(format!("a table of genus goes up to heap {} at most", MAX_HEAP.0)));
        }
        let (mut values, mut stop, mut steps) = (Vec::new(), None, 0);
        while stop.is_none() && values.len() < last.index() {
            let done = values.len() as u64;
            let (own, stage) = (game.clone(), Heap((done * 3 / 2).max(FIRST_STAGE)).min(last));
            let search = move |control: &Control| {
                let mut budget = Budget::new(control);
                Ok(values::up_to(&own, stage, &mut budget).map(|found| (found, budget.steps())))
            };
            let told = control.telling(move || format!("{done} of {} heaps", last.0).into());
            match told.attempt(search)?.flatten() {
                Ok((found, more)) => {
                    let has_grown_long = steps <= SHORT_SEARCH && steps + more > SHORT_SEARCH && stage < last;
                    let solved = has_grown_long.then(|| solved::up_to(game, last, control)).transpose()?;
                    (values, steps) = (solved.flatten().unwrap_or(found), steps + more);
                }
                Err(limit) => stop = Some(limit),
            }
        }
        // The heaps that a search came to are few, and are marked whatever ended it.
        let rows = marks::rows(game, values, || stop.is_some() || control.stop().is_none());
        let stop = stop.or_else(|| control.stop().filter(|_| rows.len() < last.index()));
        Ok(GenusTable { game: game.clone(), rows, stop })
    }
}

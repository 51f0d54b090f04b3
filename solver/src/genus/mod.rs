//! The genus of each heap of a game, as in *On Numbers and Games* and *Winning Ways*.

mod marks;
mod show;
mod solved;
mod values;

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Instant;

use crate::error::Error;
use crate::game::{Game, Heap, Outcome};
use crate::limits::task::{Task, Watch};
use crate::limits::{Limits, Stop};
use crate::position::arena::MAX_HEAP;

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
///
/// ```
/// use misere::{GenusTable, Limits};
///
/// let table = GenusTable::compute(&"kayles".parse()?, &Limits::default(), Default::default(), |_| ())?;
/// assert_eq!((table.rows[4].nim_value, &table.rows[4].misere_values[..]), (4, &[1, 4, 6][..]));
/// # Ok::<(), misere::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GenusTable {
    /// The game.
    pub game: Game,
    /// One for each heap, from heap 1.
    pub rows: Vec<Genus>,
    /// Why the table ends early, if it does. [`Stop::MaxHeap`] says that later heaps have too many options to list.
    pub stop: Option<Stop>,
}

impl GenusTable {
    /// Works out the table up to [`Limits::max_heap`]. That is by default 30 for a code, and otherwise the last heap.
    ///
    /// It stops once `interrupt` is set. `on_progress` is called many times a second, with a line on how far it is.
    ///
    /// # Errors
    /// [`Error::Input`] if a heap past two million is asked for. Reaching a limit is no error.
    pub fn compute(
        game: &Game,
        limits: &Limits,
        interrupt: Arc<AtomicBool>,
        mut on_progress: impl FnMut(&str),
    ) -> Result<GenusTable, Error> {
        game.require_whole()?;
        let last = limits.max_heap.into_iter().chain(game.last_heap()).min().unwrap_or(DEFAULT_LAST_HEAP);
        if last > MAX_HEAP {
            return Err(Error::Input(format!("a table of genus goes up to heap {} at most", MAX_HEAP.0)));
        }
        let watch = Watch { began: Instant::now(), timeout: limits.timeout, interrupt };
        let (mut values, mut stop, mut steps) = (Vec::new(), None, 0);
        while stop.is_none() && values.len() < last.index() {
            let done = values.len() as u64;
            let (own, stage) = (game.clone(), Heap((done * 3 / 2).max(FIRST_STAGE)).min(last));
            let task = Task::start(limits, move |budget| Ok((values::up_to(&own, stage, budget)?, budget.steps())))?;
            let tick =
                || on_progress(&format!("{done} of {} heaps  {:.1} s", last.0, watch.began.elapsed().as_secs_f64()));
            match task.wait(&watch, tick)?.flatten() {
                Ok((found, more)) => {
                    let has_grown_long = steps <= SHORT_SEARCH && steps + more > SHORT_SEARCH && stage < last;
                    let solved = has_grown_long.then(|| solved::up_to(game, last, limits, &watch)).transpose()?;
                    (values, steps) = (solved.flatten().unwrap_or(found), steps + more);
                }
                Err(limit) => stop = Some(limit),
            }
        }
        // The heaps that a search came to are few, and are marked whatever ended it.
        let rows = marks::rows(game, values, || stop.is_some() || watch.stop().is_none());
        let stop = stop.or_else(|| watch.stop().filter(|_| rows.len() < last.index()));
        Ok(GenusTable { game: game.clone(), rows, stop })
    }
}

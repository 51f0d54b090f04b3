//! The search for a proof of infinity. It knows no game, and nothing in it has to be trusted.
//!
//! | file | job |
//! | --- | --- |
//! | `orders` | which order of the heaps to try next |
//! | `stack` | solving the heaps in one order, until a sequence of slices does not recur |
//! | `probe` | another way to such a sequence, beside one large heap |
//! | `contexts` | the positions of larger heaps that the sequence rests on |
//! | `sequence` | its terms |
//! | `shape` | the slope and period of its diagonal |
//! | `fold` | a finite machine that goes on as the terms do |
//! | `machine` | that machine, and making it smallest |
//! | `witness` | a small witness, read off the machine |
//! | `cancel` | a rule of the first terms alone, where no one weight fits them |
//! | `guess` | putting these together, and asking the checker |

mod cancel;
mod contexts;
mod fold;
mod guess;
mod machine;
mod orders;
mod probe;
mod sequence;
mod shape;
mod stack;
mod witness;

use guess::{Verdict, settle};
use orders::{Obstacle, Orders};
use stack::Stack;

use super::diagram::{Level, Outcomes};
use crate::control::{Budget, Stop};
use crate::error::Error;
use crate::game::{Game, Heap};
use crate::proof::infinite::InfiniteCertificate;

/// How hard to look for a proof that a quotient is infinite. Either is a fixed amount of work, the same on every machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Effort {
    /// Enough for nearly all diagonals. Failing takes some seconds.
    Brief,
    /// Then also try longer sequences and far larger rules. Failing can take minutes.
    Thorough,
}

/// The bounds of one pass over some orders of the heaps, or over some probes.
#[derive(Clone, Copy)]
struct Pass {
    attempts: usize,
    /// The steps for each attempt.
    steps: u64,
    /// A sequence that has followed a diagonal for this many terms is worth a guess.
    patience: usize,
    /// The terms from which the first guess is made. Each later one has half as many more, up to `terms`.
    first_terms: usize,
    terms: usize,
    /// The contexts of a rule.
    contexts: usize,
    /// The contexts that a probe solves on its way to a diagonal.
    probed: usize,
    /// The classes of positions of the lower heaps, from which the machine's states are made.
    classes: usize,
    /// The states of a rule with cancellations.
    states: usize,
    /// Whether any proof that comes soon will do, though more terms or the heaps' own order might give a plainer one.
    is_hasty: bool,
}

const FIRST_ORDERS: Pass = Pass {
    attempts: 8,
    steps: 60_000_000,
    patience: 16,
    first_terms: 32,
    terms: 72,
    contexts: 30_000,
    probed: 0,
    classes: 24_000,
    states: 300_000,
    is_hasty: false,
};
const PROBES: Pass =
    Pass { attempts: 24, steps: 20_000_000, terms: 48, contexts: 20_000, probed: 20_000, ..FIRST_ORDERS };
const DEEP_PROBES: Pass = Pass { steps: 25_000_000, contexts: 300_000, probed: 40_000, ..PROBES };
const LAST_ORDERS: Pass =
    Pass { attempts: 6, steps: 600_000_000, terms: 162, contexts: 200_000, classes: 400_000, ..FIRST_ORDERS };

/// Where one order of a tree's heaps needs more work than this, another mostly needs less.
const CHEAP_ORDERS: [Pass; 2] = [
    Pass {
        attempts: 4,
        steps: 1_500_000,
        patience: 8,
        first_terms: 21,
        terms: 110,
        contexts: 3000,
        states: 50_000,
        is_hasty: true,
        ..FIRST_ORDERS
    },
    Pass { steps: 4_000_000, ..FIRST_ORDERS },
];

/// The heaps of a code have few orders that differ in what matters, since nearly all small heaps arise from a large one.
const FIRST_ORDERS_OF_A_CODE: Pass = Pass { attempts: 2, ..FIRST_ORDERS };

/// A proof, or what stood in the way of one.
type Attempt = Result<InfiniteCertificate, Obstacle>;

/// What a search showed of the quotient of its heaps.
pub enum Sought {
    Infinite(Box<InfiniteCertificate>),
    /// Every sequence recurs, in this diagram. There is no certificate of that yet.
    Finite(Box<Outcomes>),
    /// The search was short of steps or of memory.
    Unknown(Stop),
}

/// Looks for a proof among the heaps up to `last`. It gives up when its effort or the budget is spent.
///
/// The passes that can take minutes are left out unless this is the last resort.
///
/// # Errors
/// Only if the checker finds a guess malformed, which is a bug.
pub(crate) fn find(
    game: &Game,
    last: Heap,
    effort: Effort,
    is_last_resort: bool,
    budget: &mut Budget,
) -> Result<Option<InfiniteCertificate>, Error> {
    let heaps: Vec<Heap> = (1..=last.0).map(Heap).collect();
    try_all(game, &heaps, effort, is_last_resort, budget).map(Result::ok)
}

/// The same for one of millions of game trees: it tries many orders briefly before any at length.
///
/// A dearer pass is begun only if the budget has the steps for one attempt of it.
pub fn find_cheapest(game: &Game, last: Heap, budget: &mut Budget) -> Result<Sought, Error> {
    let heaps: Vec<Heap> = (1..=last.0).map(Heap).collect();
    let [first, second] = CHEAP_ORDERS;
    let is_open = |attempt: &Attempt| !matches!(attempt, Ok(_) | Err(Obstacle::NoDiagonal(_)));
    let mut attempt = try_orders(game, &heaps, first, budget)?;
    if is_open(&attempt) && budget.steps_left() >= second.steps {
        attempt = try_orders(game, &heaps, second, budget)?;
    }
    if is_open(&attempt) && budget.steps_left() >= FIRST_ORDERS.steps {
        attempt = try_all(game, &heaps, Effort::Thorough, true, budget)?;
    }
    Ok(match attempt {
        Ok(certificate) => Sought::Infinite(certificate.into()),
        Err(Obstacle::NoDiagonal(outcomes)) => Sought::Finite(outcomes),
        Err(_) => Sought::Unknown(budget.shortage()),
    })
}

/// Tries orders and probes. Failing that, returns the obstacle to the first order.
fn try_all(
    game: &Game,
    heaps: &[Heap],
    effort: Effort,
    is_last_resort: bool,
    budget: &mut Budget,
) -> Result<Attempt, Error> {
    let first_orders = if game.last_heap().is_none() { FIRST_ORDERS_OF_A_CODE } else { FIRST_ORDERS };
    let obstacle = match try_orders(game, heaps, first_orders, budget)? {
        settled @ (Ok(_) | Err(Obstacle::NoDiagonal(_))) => return Ok(settled),
        Err(obstacle) => obstacle,
    };
    let goes_on = effort == Effort::Thorough && is_last_resort && !is_growing_code(game, &obstacle);
    let last_orders = |budget: &mut Budget| match goes_on {
        true => try_orders(game, heaps, LAST_ORDERS, budget).map(Result::ok),
        false => Ok(None),
    };
    let pass = if effort == Effort::Thorough { DEEP_PROBES } else { PROBES };
    let probes = |budget: &mut Budget| try_probes(game, heaps, &obstacle, pass, budget);
    // A probe proves less, so it comes last where only the size of the first diagonal's rule is in the way.
    let found = if matches!(obstacle, Obstacle::Diagonal { is_too_large: true, .. }) {
        last_orders(budget)?.map_or_else(|| probes(budget), |found| Ok(Some(found)))
    } else {
        probes(budget)?.map_or_else(|| last_orders(budget), |found| Ok(Some(found)))
    };
    Ok(found?.ok_or(obstacle))
}

/// Whether a code ran out of work with no diagonal in sight. The quotients of many just grow, in any order of the heaps.
fn is_growing_code(game: &Game, obstacle: &Obstacle) -> bool {
    game.last_heap().is_none() && matches!(obstacle, Obstacle::Costly { .. })
}

/// Tries the heaps in their own order, and then in others. Failing that, returns the obstacle to the first.
fn try_orders(game: &Game, heaps: &[Heap], pass: Pass, budget: &mut Budget) -> Result<Attempt, Error> {
    let mut orders = Orders::new(game, heaps);
    let (mut order, mut first_obstacle) = (heaps.to_vec(), None);
    for attempt in 1.. {
        let mut share = budget.share(pass.steps);
        let obstacle = match try_order(game, &order, pass, pass.is_hasty && attempt == 1, &mut share)? {
            settled @ (Ok(_) | Err(Obstacle::NoDiagonal(_))) => return Ok(settled),
            Err(obstacle) => obstacle,
        };
        let goes_on = budget.take_back(share).is_ok() && attempt < pass.attempts && !is_growing_code(game, &obstacle);
        let next = if goes_on { orders.after(&order, &obstacle) } else { None };
        first_obstacle.get_or_insert(obstacle);
        match next {
            Some(next) => order = next,
            None => break,
        }
    }
    Ok(Err(first_obstacle.expect("one order was tried")))
}

/// Solves the heaps in this order up to the first diagonal that does not end, and guesses at its rule.
///
/// If it `narrows`, a diagonal is left to another order when some heaps under it cannot arise from its own.
fn try_order(game: &Game, order: &[Heap], pass: Pass, narrows: bool, budget: &mut Budget) -> Result<Attempt, Error> {
    let mut stack = Stack::new(game, order);
    let mut patience = pass.patience;
    loop {
        let diagonal = match stack.climb(Level(u32::MAX), patience, budget) {
            Ok(Some(diagonal)) => diagonal,
            Ok(None) => return Ok(Err(Obstacle::NoDiagonal(stack.outcomes.into()))),
            Err(_) => return Ok(Err(Obstacle::Costly { heap: stack.heap_under_way(), solved: stack.outcomes.top() })),
        };
        let ends = stack.heaps(&[diagonal.levels[0], diagonal.top()]);
        let is_wide = narrows && orders::needed(game, &ends).len() < diagonal.top().index();
        match if is_wide { Verdict::Unproved } else { settle(&mut stack, &diagonal, pass, budget)? } {
            Verdict::Proved(certificate) => return Ok(Ok(*certificate)),
            Verdict::Ends { terms } if terms >= patience => patience = terms + pass.patience,
            verdict => {
                let (marching, context) = (stack.heaps(&diagonal.levels), stack.heaps(&diagonal.context));
                let is_too_large = matches!(verdict, Verdict::TooLarge);
                return Ok(Err(Obstacle::Diagonal { marching, context, is_too_large }));
            }
        }
    }
}

/// Probes with ever more repeatable heaps, from two, for as long as those alone have no diagonal.
///
/// Where one heap was too costly to solve, a probe with all the heaps under it comes first.
fn try_probes(
    game: &Game,
    heaps: &[Heap],
    obstacle: &Obstacle,
    pass: Pass,
    budget: &mut Budget,
) -> Result<Option<InfiniteCertificate>, Error> {
    let highest = if let Obstacle::Costly { solved, .. } = obstacle { Some(*solved) } else { None };
    for top in highest.into_iter().chain((2..).map(Level).take(pass.attempts)) {
        let mut share = budget.share(pass.steps);
        let mut stack = Stack::new(game, heaps);
        let is_solved = matches!(stack.climb(top, pass.patience, &mut share), Ok(None));
        if is_solved
            && let Ok(Some(diagonal)) = probe::beside_one_heap(&mut stack, pass, &mut share)
            && let Verdict::Proved(certificate) = settle(&mut stack, &diagonal, pass, &mut share)?
        {
            return Ok(Some(*certificate));
        }
        if budget.take_back(share).is_err() || !is_solved && Some(top) != highest {
            break;
        }
    }
    Ok(None)
}

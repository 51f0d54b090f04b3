//! Looking for a diagonal among few heaps, beside one large one.
//!
//! The first diagonal of a game can be too intricate for one weight, or lie too deep to reach. Beside a larger heap
//! there is often a plain one among far fewer repeatable heaps. It proves a later quotient infinite.

use rustc_hash::FxHashMap;

use super::Pass;
use super::contexts::{exits, options_above};
use super::stack::{Diagonal, Stack};
use crate::control::{Budget, Stop};
use crate::search::diagram::{Halt, Level, Patience, Word};

/// The first diagonal among the solved heaps of a stack, beside what can arise from any one of its other heaps.
///
/// Fails with [`Stop::MaxOrder`] after as many contexts as the pass allows.
pub(super) fn beside_one_heap(stack: &mut Stack, pass: Pass, budget: &mut Budget) -> Result<Option<Diagonal>, Stop> {
    let top = stack.outcomes.top();
    stack.outcomes.set_patience(Patience::UntilDiagonal { terms: pass.patience });
    let mut slices = FxHashMap::from_iter([(Word::new(), stack.outcomes.root(top))]);
    while let Some(level) = stack.pass_over(budget)? {
        let mut pending: Vec<Vec<Level>> = Vec::from_iter((level > top).then(|| vec![level]));
        while let Some(context) = pending.pop() {
            if slices.contains_key(&context) {
                continue;
            }
            let mut unsolved = options_above(stack, &context, top);
            budget.spend(unsolved.len())?;
            unsolved.retain(|option| !slices.contains_key(option));
            if !unsolved.is_empty() {
                pending.push(context);
                pending.append(&mut unsolved);
                continue;
            }
            let exits = exits(stack, &context, top, &slices);
            match stack.outcomes.answer(top, &exits, budget) {
                Ok(slice) => slices.insert(context, slice),
                Err(Halt::Diagonal { levels, context: lower }) => {
                    return Ok(Some(Diagonal { levels, context: [lower, context].concat() }));
                }
                Err(Halt::Stop(stop)) => return Err(stop),
            };
            if slices.len() > pass.probed {
                return Err(Stop::MaxOrder);
            }
        }
    }
    Ok(None)
}

//! The witness condition: the rule calls base + i·step + j·against by the witness's outcome exactly when i = j.

use std::collections::HashSet;

use super::cancellation::copies;
use super::certificate::{Cancellations, State, Weight};
use super::rule::Rule;
use crate::error::{Condition, Error, require};
use crate::limits::Budget;
use crate::verdict::{Outcome, Witness};
use crate::wording::as_sum;

/// Lemma 9.
pub(super) fn check(witness: &Witness, rule: &Rule) -> Result<(), Error> {
    let (state, base_weight) = locate_base(witness, rule)?;
    let step = weight_of_loop(&witness.step, "step", state, rule)?;
    let against = weight_of_loop(&witness.against, "against", state, rule)?;
    require!(
        step + against == 0,
        Witness,
        "the weights of \"step\" and \"against\", {step} and {against}, do not cancel"
    );

    let outcome = witness.outcome;
    let has_outcome = |weight| rule.is_p(state, weight) == (outcome == Outcome::P);
    require!(has_outcome(base_weight), Witness, "the base is not called {outcome:?}");
    let mut weight = base_weight;
    for steps in 1_usize.. {
        weight += step;
        require!(!has_outcome(weight), Witness, "the outcome is {outcome:?} for i = j + {steps} too");
        let is_past_the_window = if step > 0 { weight >= rule.window.high } else { weight <= rule.window.low };
        if is_past_the_window {
            break;
        }
    }
    Ok(())
}

/// Lemma 13. The cancellations must have been checked.
pub(super) fn check_cancelled(
    witness: &Witness,
    cancellations: &Cancellations,
    rule: &Rule,
    budget: &Budget,
) -> Result<(), Error> {
    let Witness { base, step, against, outcome } = witness;
    let Cancellations { top, period, from, least, sums, .. } = cancellations;
    let (mut state, _) = locate_base(witness, rule)?;
    require!(*against == vec![*top; *period], Witness, "\"against\" is not one period of top heaps");
    let not_listed = || Condition::Witness.fails("\"step\" is not a sum of the cancellations".into());
    let earlier = &sums[..sums.iter().position(|sum| sum == step).ok_or_else(not_listed)?];
    require!(copies(base, *top) >= *from, Witness, "the base has fewer than {from} top heaps");
    let has_enough = step.iter().all(|&heap| copies(base, heap) >= copies(least, heap));
    require!(has_enough, Witness, "the base has too few copies of a heap of \"step\"");
    let bounds = cancellations.bounds();
    let stays_few = |&heap: &usize| copies(step, heap) == 0 && copies(base, heap) < bounds[&heap];
    require!(
        earlier.iter().all(|sum| sum.iter().any(stays_few)),
        Witness,
        "\"step\" gives way to an earlier sum once enough steps are added to the base"
    );

    let has_outcome = |state| rule.is_p(state, 0) == (*outcome == Outcome::P);
    require!(has_outcome(state), Witness, "the base is not called {outcome:?}");
    let (_, effect) = rule.split(step);
    let mut met = HashSet::new();
    loop {
        budget.spend(50 + 3 * step.len())?;
        state = rule.add_effect(state, &effect);
        if !met.insert(state) {
            return Ok(());
        }
        require!(!has_outcome(state), Witness, "the outcome is {outcome:?} for i = j + {} too", met.len());
    }
}

fn locate_base(witness: &Witness, rule: &Rule) -> Result<(State, Weight), Error> {
    let outside =
        || Condition::Witness.fails(format!("the base, {}, is not in the scope", as_sum(&witness.base, rule.names)));
    rule.locate(&witness.base).ok_or_else(outside)
}

/// Checks that the heaps, which the witness has under `key`, are repeatable and together take `state` to itself.
fn weight_of_loop(heaps: &[usize], key: &str, state: State, rule: &Rule) -> Result<Weight, Error> {
    let (fixed, effect) = rule.split(heaps);
    require!(fixed.is_empty(), Witness, "\"{key}\" holds heap {}, which is not repeatable", rule.names.of(fixed[0]));
    let after = rule.add_effect(state, &effect);
    require!(after == state, Witness, "\"{key}\" takes the state of the base, {state}, to {after}");
    Ok(effect.weight)
}

/// The heap n whose Q_n the witness shows to be infinite.
pub(crate) fn largest_heap(witness: &Witness) -> usize {
    witness.base.iter().chain(&witness.step).chain(&witness.against).copied().fold(0, usize::max)
}

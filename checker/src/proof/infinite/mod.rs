//! Certificates of infinity: a rule for the outcomes of some positions, and a witness that infinitely many of them
//! differ. Lemmas are those of `docs/formats/infinite.md`.

mod agreement;
mod antichain;
mod cancellation;
pub(crate) mod certificate;
mod counter;
mod fingerprint;
mod n_condition;
mod p_condition;
mod pairs;
pub(crate) mod rule;
mod scope;
mod shape;
#[cfg(test)]
mod tests;
pub(crate) mod witness;

pub(crate) use certificate::FORMAT;

use crate::error::Error;
use crate::limits::{Budget, Limits};
use crate::proof::Proven;
use crate::reading;
use crate::verdict::{Scope, Statement, Verdict};
use crate::wording::{coverage, explain};
use rule::Rule;

/// The file holds no proof, so it is allowed the work of one this much longer.
const EXTRA_BYTES_OF_WORK: usize = 100_000;
/// And the memory of one this much longer.
const EXTRA_BYTES_OF_MEMORY: usize = 1_000_000;

/// Checks the conditions, which together prove the statement (the Theorem).
pub(crate) fn check(text: &[u8], limits: &Limits) -> Result<Proven, Error> {
    let budget = &Budget::for_sizes(limits, text.len() + EXTRA_BYTES_OF_WORK, text.len() + EXTRA_BYTES_OF_MEMORY);
    let file = reading::infinite::read(text, limits)?;
    let rules = &file.game.rules()?;
    shape::check(&file, rules, limits)?;
    let rule = &Rule::new(&file);

    rule.check_commuting(budget)?;
    let moves = &scope::check_closed(rule, rules, budget)?;
    for find_fault in [p_condition::fault_in_repeatable_heap, p_condition::fault_in_context, n_condition::fault] {
        if let Some(position) = find_fault(rule, moves, budget)? {
            return Err(explain(position, rule, rules, budget)?);
        }
    }
    match &file.cancellations {
        None => witness::check(&file.witness, rule)?,
        Some(cancellations) => {
            cancellation::check(cancellations, rule, rules, shape::largest_heap(&file), budget)?;
            witness::check_cancelled(&file.witness, cancellations, rule, budget)?;
        }
    }

    let heap = witness::largest_heap(&file.witness);
    let (rule_up_to, covered) = (rule.covers_heaps_up_to(), coverage(rule));
    let statement = Statement::Infinite { heap, witness: file.witness.clone(), rule_up_to, covered };
    let sha256 = fingerprint::fingerprint(rules, rule, &file.witness, budget)?;
    let verdict = Verdict::new(statement, &file.game, Scope::UpToHeap(heap), sha256);
    Ok(Proven { verdict, theorem: Box::new(file) })
}

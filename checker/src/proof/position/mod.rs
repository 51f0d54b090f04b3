//! Certificates of one position's outcome. Lemmas are those of `docs/formats/position.md`.

mod bouton;
pub(crate) mod certificate;
mod diagram;
mod embedded;
mod region;
pub(crate) mod search;
mod strategy;
mod value;

pub(crate) use certificate::FORMAT;

use crate::error::{Error, require};
use crate::limits::{Budget, Limits};
use crate::proof::Proven;
use crate::proof::fingerprint::Fingerprint;
use crate::proof::game::Rules;
use crate::reading;
use crate::verdict::{Outcome, Scope, Statement, Verdict};
use certificate::{Claim, Evidence};

/// A small strategy can take much proof, so a file is allowed the work and memory of one this much longer.
const EXTRA_BYTES: usize = 500_000;

pub(crate) fn check(text: &[u8], limits: &Limits) -> Result<Proven, Error> {
    let (claim, evidence) = reading::position::read(text, limits)?;
    prove(claim, evidence, text.len(), limits)
}

/// Proves that the position has the outcome stated, and the value if there is one. The file has so many `bytes`.
pub(crate) fn prove(claim: Claim, evidence: Evidence, bytes: usize, limits: &Limits) -> Result<Proven, Error> {
    let budget = Budget::new(limits, bytes.saturating_add(EXTRA_BYTES));
    let Claim { game, position, outcome, value } = &claim;
    let rules = if matches!(evidence, Evidence::Search(_)) { game.rules_perhaps_partial()? } else { game.rules()? };
    if let (Some(&(heap, _)), Some(last)) = (position.last(), rules.last_heap()) {
        require!(heap <= last as u64, Malformed, "the game has no heap {}", rules.names().of(heap));
    }

    if let &Some(value @ 1..) = value {
        let is_p = is_p_beside(value, evidence, position, &rules, &budget)?;
        require!(
            is_p,
            Outcome,
            "the evidence proves that the position plus *{value} is N, so its value is not {value}"
        );
    } else {
        let proven = if is_p(evidence, position, &rules, &budget)? { Outcome::P } else { Outcome::N };
        require!(proven == *outcome, Outcome, "the evidence proves that the position is {proven:?}, not {outcome:?}");
    }

    let statement = Statement::Position { position: position.clone(), outcome: *outcome, value: *value };
    let verdict = Verdict::new(statement, game, Scope::OnePosition, fingerprint(&claim, &rules));
    Ok(Proven { verdict, theorem: Box::new(claim) })
}

/// Checks the evidence, and says what it proves of the position.
fn is_p(evidence: Evidence, position: &[(u64, u64)], rules: &Rules, budget: &Budget) -> Result<bool, Error> {
    match (evidence, rules) {
        (Evidence::Strategy(rows), _) => strategy::is_p(&rows, position, rules, budget),
        (Evidence::Bouton, _) => bouton::is_p(position, 0, rules, budget),
        (Evidence::Certificate(inner), _) => embedded::is_p(inner, position, rules, budget.limits),
        (Evidence::Search(search), Rules::Listed(game)) => search::is_p(*search, position, game, budget),
        (Evidence::Search(_), Rules::Code(_)) => {
            Err(Error::Malformed("the evidence \"search\" needs a listed game, or a \"value\" above 0".into()))
        }
    }
}

/// The same for the position plus the Nim heap of size `value`, which is not 0.
fn is_p_beside(
    value: u64,
    evidence: Evidence,
    position: &[(u64, u64)],
    rules: &Rules,
    budget: &Budget,
) -> Result<bool, Error> {
    if let Evidence::Bouton = evidence {
        return bouton::is_p(position, value, rules, budget);
    }
    let (game, position) = value::with_nim_heap(rules, position, value, budget)?;
    is_p(evidence, &position, &Rules::Listed(&game), budget)
}

/// The fingerprint of the statement, which is the same whatever its evidence.
fn fingerprint(Claim { game, position, outcome, value }: &Claim, rules: &Rules) -> String {
    let mut fingerprint = Fingerprint::new(FORMAT);
    rules.encode(&mut fingerprint);
    fingerprint.list(position.iter().flat_map(|&(heap, copies)| [heap as u32, (heap >> 32) as u32, copies as u32]));
    fingerprint.list([u32::from(*outcome == Outcome::P)]);
    if let &Some(value) = value {
        fingerprint.list([1, value as u32, (value >> 32) as u32]);
    }
    if let (Some(partial), Some(names)) = (game.listed().and_then(|game| game.partial.as_ref()), game.names().listed())
    {
        fingerprint.list([2]);
        fingerprint.list(partial.iter().copied());
        names.iter().for_each(|name| fingerprint.list(name.iter().map(|&byte| byte.into())));
    }
    fingerprint.finish()
}

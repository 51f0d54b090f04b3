//! Algebraic certificates: a finite rule for the outcome of every position. Lemmas are those of `docs/formats/algebraic.md`.

mod bounds;
mod certificate;
mod crowd;
mod cutoff;
mod fingerprint;
mod infinity;
mod positions;
pub(crate) mod rule;
#[cfg(test)]
mod tests;
pub(crate) mod theorem;

pub(crate) use certificate::FORMAT;

use crate::error::Error;
use crate::limits::{Budget, Limits};
use crate::proof::Proven;
use crate::proof::game::Game;
use crate::verdict::{Scope, Statement, Verdict};
use cutoff::Cutoff;
use theorem::Solution;

/// A rule takes little room and much proof, so its file is allowed the work and memory of one this much longer.
const EXTRA_BYTES: usize = 500_000;

/// Proves that the rule is consistent at every position, and so true (the Theorem).
pub(crate) fn check(text: &[u8], limits: &Limits) -> Result<Proven, Error> {
    let budget = Budget::new(limits, text.len().saturating_add(EXTRA_BYTES));
    let rule = certificate::read(text, &budget)?;
    let cutoff = Cutoff::new(&rule);
    positions::glance(&rule, &cutoff, &budget)?;
    positions::pay_in_advance(&rule, &cutoff, &budget)?;
    let crowds = crowd::representatives(&rule, &cutoff, &budget)?;
    positions::check_all(&rule, &cutoff, &crowds, &budget)?;

    let (game, infinite) = (Game::Code(rule.code.spelling.clone()), infinity::is_shown(&rule));
    let verdict = Verdict::new(Statement::Rule { infinite }, &game, Scope::AllHeaps, fingerprint::fingerprint(&rule));
    Ok(Proven { verdict, theorem: Box::new(Solution { game, rule, infinite }) })
}

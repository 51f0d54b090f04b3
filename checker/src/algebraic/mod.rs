//! Algebraic certificates: a finite rule for the outcome of every position. Lemmas are those of `docs/algebraic.md`.
//!
//! The check for finite certificates uses nothing from here.

mod crowd;
mod cutoff;
mod fingerprint;
mod octal;
mod positions;
mod rule;
#[cfg(test)]
mod tests;

use crate::limits::Budget;
use crate::{Error, Limits, Scope, Verdict};
use cutoff::Cutoff;
use rule::Rule;

/// A rule takes little room and much proof, so its file is allowed the work and memory of one this much longer.
const EXTRA_BYTES: usize = 500_000;
/// The most that a weight, a reach, a heap to test or the number of crowds may be. It keeps every sum within an `i64`.
const LARGEST: usize = 1 << 20;

/// Proves that the rule is consistent at every position, and so true (the Theorem).
pub(crate) fn prove(text: &[u8], limits: &Limits) -> Result<Verdict, Error> {
    let budget = Budget::new(limits, text.len().saturating_add(EXTRA_BYTES));
    let rule = Rule::parse(text, &budget)?;
    let cutoff = Cutoff::new(&rule);
    positions::glance(&rule, &cutoff, &budget)?;
    positions::pay_in_advance(&rule, &cutoff, &budget)?;
    let crowds = crowd::representatives(&rule, &cutoff, &budget)?;
    positions::check_all(&rule, &cutoff, &crowds, &budget)?;
    Ok(Verdict {
        game: rule.code.spelling.clone(),
        order: None,
        p_count: None,
        scope: Scope::AllHeaps,
        period: None,
        period_start: None,
        sha256: fingerprint::fingerprint(&rule),
    })
}

/// Refuses a number past [`LARGEST`].
fn admit(what: &str, number: i128) -> Result<usize, Error> {
    let refusal = || Error::PastLimit(format!("{what} is {number}, past the format's limit of {LARGEST}"));
    usize::try_from(number).ok().filter(|&number| number <= LARGEST).ok_or_else(refusal)
}

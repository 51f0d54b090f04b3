//! Certificates of finite quotients. Lemmas are those of `docs/formats/soundness.md`.

pub(crate) mod certificate;
mod fingerprint;
pub(crate) mod moves;
mod outcomes;
mod period;
mod records;
pub(crate) mod theorem;

pub(crate) use certificate::FORMAT;

use crate::error::Error;
use crate::limits::{Budget, Limits};
use crate::proof::Proven;
use crate::proof::bits::Bits;
use crate::proof::monoid::{Monoid, check_reduced};
use crate::reading;
use crate::verdict::{Scope, Statement, Verdict};
use certificate::Certificate;
use moves::Heaps;
use theorem::Quotient;

pub(crate) fn check(text: &[u8], limits: &Limits) -> Result<Proven, Error> {
    prove(reading::finite::read(text, limits)?, &Budget::new(limits, text.len()))
}

pub(crate) fn prove(certificate: Certificate, budget: &Budget) -> Result<Proven, Error> {
    prove_quotient(certificate, budget).map(|(verdict, quotient)| Proven { verdict, theorem: Box::new(quotient) })
}

/// Checks the six conditions, which together prove the statement (the Theorem).
pub(crate) fn prove_quotient(certificate: Certificate, budget: &Budget) -> Result<(Verdict, Quotient), Error> {
    certificate.check_shape()?;
    let Certificate { game, table, p_set, pretending, period, records } = certificate;
    let rules = game.rules()?;
    let p_set: Bits = p_set.iter().map(|&x| x as usize).collect();

    let values = match period {
        Some(period) => period::values_to_verify(period, &pretending, &rules, budget)?,
        None => pretending.clone(),
    };
    let monoid = Monoid::new(table, &pretending, budget)?;
    check_reduced(&monoid, &p_set)?;
    let heaps = Heaps::new(values, &rules, &monoid, budget)?;
    outcomes::check_ends(&heaps, &p_set)?;
    outcomes::check_p(&heaps, &monoid, &p_set, budget)?;
    records::check_n(&records, &heaps, &monoid, &p_set, budget)?;

    let last_listed = pretending.len() - 1;
    let all_heaps = period.is_some() || rules.last_heap() == Some(last_listed);
    let scope = if all_heaps { Scope::AllHeaps } else { Scope::UpToHeap(last_listed) };
    let period = period.map(|period| period.least(&pretending));
    let sha256 = fingerprint::fingerprint(&rules, &monoid, &p_set, &pretending, period);
    let statement = Statement::Quotient { order: monoid.order(), p_count: p_set.count(), period };
    let verdict = Verdict::new(statement, &game, scope, sha256);
    Ok((verdict, Quotient { game, monoid, p_set, pretending, period }))
}

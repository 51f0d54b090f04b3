//! The trusted part: from a parsed certificate to its verdict. Lemmas are those of `docs/soundness.md`.

pub(crate) mod bits;
pub(crate) mod certificate;
pub(crate) mod code;
mod fingerprint;
pub(crate) mod monoid;
pub(crate) mod moves;
mod outcomes;
pub(crate) mod period;
mod records;

use self::{bits::Bits, certificate::Certificate, certificate::Game, code::Code, monoid::Monoid, moves::Heaps};
use crate::{Condition, Error, Scope, Verdict, error::require, limits::Budget};

/// An element of the monoid, by its number in the file. Element 0 is the identity.
pub(crate) type Element = u32;

/// The rules of the game: a code, or for each heap its options, each a list of smaller heaps.
pub(crate) enum Rules<'a> {
    Code(Code),
    Options(&'a [Vec<Vec<u32>>]),
}

/// Checks the six conditions, which together prove the statement (the Theorem).
pub(crate) fn prove(certificate: Certificate, budget: &Budget) -> Result<Verdict, Error> {
    certificate.check_shape()?;
    let Certificate { game, table, p_set, pretending, period, records } = certificate;
    let (rules, all_heaps) = match &game {
        Game::Code(text) => (Rules::Code(Code::parse(text)?), period.is_some()),
        Game::Options(listed) => (Rules::Options(listed), listed.len() == pretending.len()),
    };
    let values = period.map_or_else(|| Ok(pretending.clone()), |period| period.extend(&pretending, &rules, budget))?;
    let monoid = Monoid::new(table, &pretending, budget)?;
    let p_set: Bits = p_set.iter().map(|&x| x as usize).collect();
    monoid.check_reduced(&p_set)?;
    let heaps = Heaps::new(values, &rules, &monoid, budget)?;
    outcomes::check_ends(&heaps, &p_set)?;
    outcomes::check_p(&heaps, &monoid, &p_set, budget)?;
    records::check_n(&records, &heaps, &monoid, &p_set, budget)?;

    let period = period.map(|period| period.least(&pretending));
    Ok(Verdict {
        game: game.to_string(),
        order: Some(monoid.order()),
        p_count: Some(p_set.count()),
        scope: if all_heaps { Scope::AllHeaps } else { Scope::UpToHeap(pretending.len() - 1) },
        period: period.map(|period| period.length),
        period_start: period.map(|period| period.start),
        sha256: fingerprint::fingerprint(&rules, &monoid, &p_set, &pretending, period),
    })
}

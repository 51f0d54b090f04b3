//! The trusted part: from a parsed certificate to its verdict. Lemmas are those of `docs/soundness.md`.

mod bits;
pub(crate) mod certificate;
mod code;
mod fingerprint;
mod monoid;
mod moves;
mod outcomes;
mod period;
mod records;

use crate::limits::Budget;
use crate::{Error, Scope, Verdict};
use bits::Bits;
use certificate::{Certificate, Game, Object};
use code::Code;
use monoid::Monoid;
use moves::Heaps;

/// An element of the monoid, by its number in the file. Element 0 is the identity.
type Element = u32;

/// Checks the six conditions in turn (the Theorem).
pub(crate) fn prove(certificate: Certificate, budget: &Budget) -> Result<Verdict, Error> {
    certificate.check_shape()?;
    let Certificate { game, table, p_set, pretending, period, records, .. } = certificate;
    let period = period.map(|Object(period)| period);
    let rules = match game {
        Game::Code(text) => Rules::Code(Code::parse(&text)?, text),
        Game::Options(heaps) => Rules::Options(heaps),
    };
    let values = period::extend(&pretending, period, &rules, budget)?;
    let monoid = Monoid::new(table, &pretending, budget)?;
    let p_set: Bits = p_set.iter().map(|&x| x as usize).collect();
    monoid.check_reduced(&p_set, budget)?;
    let heaps = Heaps::new(values, &rules, &monoid, budget)?;
    outcomes::check_ends(&heaps, &p_set)?;
    outcomes::check_p_condition(&heaps, &monoid, &p_set, budget)?;
    records::check_n_condition(&records, &heaps, &monoid, &p_set, budget)?;

    let period = period.map(|period| period.least(&pretending));
    let listed = &pretending[..period.map_or(pretending.len(), |period| period.start + period.length)];
    let (game, complete) = match &rules {
        Rules::Code(_, text) => (text.clone(), period.is_some()),
        Rules::Options(all) => {
            (format!("the game with listed heaps 0 to {}", all.len() - 1), all.len() == listed.len())
        }
    };
    Ok(Verdict {
        game,
        order: Some(monoid.order()),
        p_count: Some(p_set.count()),
        scope: if complete { Scope::AllHeaps } else { Scope::UpToHeap(listed.len() - 1) },
        period: period.map(|period| period.length),
        period_start: period.map(|period| period.start),
        sha256: fingerprint::fingerprint(&rules, &monoid, &p_set, listed, period),
    })
}

/// The rules of the game: a code with its spelling, or for each heap its options, each a list of smaller heaps.
enum Rules {
    Code(Code, String),
    Options(Vec<Vec<Vec<u32>>>),
}

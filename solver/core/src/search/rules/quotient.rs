//! From the quotient of some small heaps to a guess at that of all.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::learn;
use super::sample::Sample;
use crate::algebra::{Element, Quotient};
use crate::control::{Budget, Control};
use crate::error::Error;
use crate::game::written::{Listing, Written};
use crate::game::{Game, Heap, Leaving};
use crate::proof::Kind;
use crate::proof::finite::FiniteCertificate;
use crate::proof::rules::{Claims, Function, Functions, Periodic, RulesCertificate};

/// The claim that a listing's quotient is the game's, if its pretending function has a pattern.
pub(crate) fn guess(
    rules: &Written,
    listing: &Listing,
    quotient: &Quotient,
    budget: &mut Budget,
) -> Result<Option<Claims>, Error> {
    let value =
        |piece: &_| listing.places.get(piece).and_then(|heap| quotient.value(heap)).map_or(0, |x| i64::from(x.0));
    let samples = Sample::of(rules, &listing.places, value);
    let pretending: Option<Functions> =
        samples.iter().map(|sample| learn::function(sample, false, budget)).collect::<Result<_, _>>()?;
    pretending.map(|pretending| claim(pretending, &listing.game, quotient, budget)).transpose()
}

/// The theorem that a periodic quotient is that of all heaps. It is known to be right up to the heap `last`.
pub(crate) fn of_period(
    game: &Game,
    quotient: &Quotient,
    last: Heap,
    control: &Control,
) -> Result<Option<RulesCertificate>, Error> {
    let Some((rules, period)) = game.as_written().zip(quotient.period()) else { return Ok(None) };
    let listed = quotient.pretending().iter().map(|x| x.0.into()).collect();
    let pretending = Function::Periodic(Periodic { listed, period: period.length as usize, step: 0 });
    let claims = Error::unless_stopped(of_code(&rules, pretending, quotient, last.0 + 1, &mut Budget::new(control)))?;
    Ok(claims.map(|claims| RulesCertificate::prove(game, &rules, claims, control)).transpose()?.flatten())
}

/// The claim of a code's pretending function, with the heaps below `side` as evidence. The quotient covers those.
pub(super) fn of_code(
    rules: &Written,
    pretending: Function,
    quotient: &Quotient,
    side: u64,
    budget: &mut Budget,
) -> Result<Claims, Error> {
    let listing = rules.listing("", side, &[], budget)?;
    claim(
        vec![pretending],
        &listing.game,
        &Quotient { pretending: quotient.values_to(listing.last), ..quotient.clone() },
        budget,
    )
}

/// The claim of a pretending function, with the records of a listed game whose quotient is known as evidence.
fn claim(pretending: Functions, listed: &Game, quotient: &Quotient, budget: &mut Budget) -> Result<Claims, Error> {
    let (model, values) = model(listed, quotient)?;
    let certificate = FiniteCertificate::prove(
        &model,
        Quotient { pretending: values, period: None, ..quotient.clone() },
        None,
        budget,
    )??;
    let file = String::from_utf8_lossy(certificate.file().bytes()).into_owned();
    Ok(Claims { quotient: Some((pretending, file)), ..Claims::default() })
}

/// The least game with the same records, and its values. It has a heap for each record, and an option for each value in that.
fn model(listed: &Game, quotient: &Quotient) -> Result<(Game, Vec<Element>), Error> {
    let (mut heaps, mut values, mut records) = (Vec::new(), Vec::new(), FxHashSet::default());
    let mut first_heaps = vec![None; quotient.order()];
    for (options, &value) in listed.listed_options().unwrap_or_default().iter().zip(quotient.pretending()) {
        let by_value: BTreeMap<Option<Element>, &Leaving> =
            options.iter().map(|option| (quotient.position_value(option), option)).collect();
        if records.insert((value, by_value.keys().copied().collect::<Vec<_>>())) {
            let stand_in =
                |part: &Heap| first_heaps[quotient.pretending[part.index()].index()].filter(|&first| first > Heap(0));
            heaps.push(by_value.values().map(|option| option.iter().filter_map(stand_in).collect()).collect());
            first_heaps[value.index()].get_or_insert(Heap(values.len() as u64));
            values.push(value);
        }
    }
    Ok((Game::of_options(heaps)?, values))
}

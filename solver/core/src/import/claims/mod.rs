//! Auditing a claim: certifying the very table that it gives, or finding what is wrong with it.

mod claim;
mod finding;
mod game;
mod keys;
mod latex;
mod lists;
mod named;
mod pretending;
mod report;

pub use claim::Claim;
pub use finding::{Counterexample, Finding};

use crate::algebra::presentation::{Presented, Style, Unbuilt};
use crate::algebra::quotient::period::least_period;
use crate::algebra::{Element, Monoid, Period, Quotient};
use crate::control::{Budget, Control, Stop};
use crate::error::Error;
use crate::game::{Game, Heap, Move, Outcome};
use crate::proof::finite::FiniteCertificate;
use crate::search::finite::verify::least_failure;
use crate::search::rules::quotient;

/// Builds the monoid that a claim presents, and proves or refutes the claim. A wrong outcome comes before all else.
///
/// # Errors
/// [`Error::Input`] if it can be neither proved nor refuted: the monoid is infinite or too large, or its
/// period cannot be proved.
pub fn audit(claim: &Claim, control: &Control) -> Result<Finding, Error> {
    let mut table = Table::of(claim)?;
    if claim.reduce {
        table.reduce();
    }
    let (quotient, listed) = (&table.quotient, Heap(claim.pretending.entries.len() as u64));
    let bound = quotient.period.map_or(Some(listed), |period| claim.game.period_bound(period.start, period.length));
    let last = bound.map_or(Heap(4 * listed.0), |bound| bound.max(listed));
    let game = &heap_by_heap(&claim.game, last, control)?;
    if let Some(wrong) = counterexample(game, &quotient.reduced(), last, control)? {
        let is_listed = wrong.heaps.iter().all(|&heap| heap <= listed);
        return Ok(if is_listed { Finding::WrongOutcome(wrong) } else { Finding::PeriodFails { listed, wrong } });
    }
    if let Some(finding) = table.too_large().or_else(|| table.mislabelled()) {
        return Ok(finding);
    }
    if bound.is_none() {
        return quotient::of_period(&claim.game, quotient, last, control)?.map(|proof| Finding::Holds(proof.into())).ok_or_else(|| {
            Error::Input(format!(
                "every outcome is right up to heap {}, but the period could not be proved for {}; leave `period` out \
                 to certify the heaps listed",
                game.heap_word(last),
                game.title()
            ))
        });
    }
    let certificate = FiniteCertificate::prove(game, quotient.clone(), None, &mut Budget::new(control))?;
    Ok(Finding::Holds(certificate.map_err(|stop| unfinished(quotient, stop))?.into()))
}

/// The game or, if it is given by rules, a list of its heaps up to `last` under their own numbers.
fn heap_by_heap(game: &Game, last: Heap, control: &Control) -> Result<Game, Error> {
    let Some(rules) = game.written() else { return Ok(game.clone()) };
    let listing = rules.listing(&game.title(), last.0 + 1, &[], &mut Budget::new(control))?;
    let is_in_place = |heap: Heap| rules.piece(heap).and_then(|piece| listing.places.get(&piece)) == Some(heap);
    if rules.is_numbered && (1..=last.0).map(Heap).all(is_in_place) {
        return Ok(listing.game);
    }
    Err(Error::Input(format!("a claim gives the heaps 1, 2, 3, … in order, and those of {} are others", game.title())))
}

fn unfinished(quotient: &Quotient, stop: Stop) -> Error {
    match stop {
        Stop::Memory => Error::Input(format!("a monoid of order {} is too large to audit: {stop}", quotient.order())),
        _ => stop.into(),
    }
}

/// The reduction predicts the same outcomes as the claim, and may be far smaller.
fn counterexample(
    game: &Game,
    quotient: &Quotient,
    last: Heap,
    control: &Control,
) -> Result<Option<Counterexample>, Error> {
    let failure = least_failure(game, quotient, last, &mut Budget::new(control));
    let failure = failure.map_err(|stop| unfinished(quotient, stop))?;
    Ok(failure.map(|failure| Counterexample {
        heaps: failure.heaps,
        claimed: Outcome::of(failure.claimed_p),
        actual: Outcome::of(!failure.claimed_p),
        winning_move: failure.winning_move.map(|(heap, to)| Move { heap, to }),
    }))
}

/// A claim with its words evaluated.
struct Table<'a> {
    claim: &'a Claim,
    presented: Presented,
    /// Φ from heap 0, in the presented monoid.
    values: Vec<Element>,
    /// The part of it that the heaps generate.
    quotient: Quotient,
}

impl Table<'_> {
    fn of(claim: &Claim) -> Result<Table<'_>, Error> {
        check_heaps(claim)?;
        let presented =
            Presented::new(claim.alphabet.names.len(), &claim.relations).map_err(|why| unbuilt(claim, why))?;
        let evaluate = |words: &claim::Words| {
            let distinct: Vec<Element> = words.distinct.iter().map(|word| presented.value(word)).collect();
            words.entries.iter().map(|&place| distinct[place]).collect::<Vec<_>>()
        };
        let mut in_p = vec![false; presented.monoid.order()];
        evaluate(&claim.p_set).iter().for_each(|x| in_p[x.index()] = true);
        let mut values = [vec![Element::IDENTITY], evaluate(&claim.pretending)].concat();
        let stated = claim.period.map(|length| Period { start: Heap(values.len() as u64 - length), length });
        let period = stated.map(|period| least_period(&mut values, period));
        let quotient = Quotient::generated(&in_p, &values, period, |x| presented.monoid.row(x));
        Ok(Table { claim, presented, values, quotient })
    }

    fn reduce(&mut self) {
        let quotient = self.quotient.reduced();
        let mut pretending = quotient.pretending;
        let period = quotient.period.map(|period| least_period(&mut pretending, period));
        self.quotient = Quotient { pretending, period, ..quotient };
    }

    /// Why the presented monoid is larger than the quotient, if it is and that matters.
    fn too_large(&self) -> Option<Finding> {
        if self.claim.reduce { None } else { self.not_onto().or_else(|| self.not_reduced()) }
    }

    /// The lex-least position that pretends to be an element of the quotient.
    fn position(&self, x: Element) -> Vec<Heap> {
        let generator_heaps = self.quotient.generator_heaps();
        let mut heaps: Vec<Heap> = self.quotient.monoid.word(x).map(|generator| generator_heaps[generator]).collect();
        heaps.reverse();
        heaps
    }

    /// An element of the quotient, in the claim's own generators.
    fn spell(&self, x: Element) -> String {
        let values = self.position(x).into_iter().map(|heap| self.values[heap.index()]);
        let value = values.fold(Element::IDENTITY, |product, value| self.presented.monoid.product(product, value));
        Style::Ascii.word(&self.presented.word(value), &self.claim.alphabet.names)
    }

    fn not_onto(&self) -> Option<Finding> {
        let monoid = &self.presented.monoid;
        if self.quotient.order() == monoid.order() {
            return None;
        }
        let rows = self.quotient.generator_heaps().into_iter().map(|heap| monoid.row(self.values[heap.index()]));
        let (_, reached) = Monoid::generate(monoid.order(), Element::IDENTITY, rows);
        let missed = monoid.generators().find(|generator| !reached.contains(generator))?;
        let generator = Style::Ascii.word(&self.presented.word(missed), &self.claim.alphabet.names);
        Some(Finding::NotOnto { generator, order: monoid.order(), reduced_order: self.quotient.reduced().order() })
    }

    fn not_reduced(&self) -> Option<Finding> {
        let classes = self.quotient.indistinguishable();
        // Classes are numbered as they appear, so each element before the first repeat has its own number.
        let later = self.quotient.monoid.elements().find(|&x| classes[x.index()] != x)?;
        let elements = [classes[later.index()], later].map(|x| self.spell(x));
        Some(Finding::NotReduced {
            elements,
            order: self.quotient.order(),
            reduced_order: self.quotient.reduced().order(),
        })
    }

    fn mislabelled(&self) -> Option<Finding> {
        let (claim, quotient) = (self.claim, &self.quotient);
        // A period that begins earlier also holds from the heap stated.
        let start = quotient.period.map_or(Heap(1), |period| period.start);
        let early_start = claim.period_start.filter(|&stated| stated.max(Heap(1)) < start);
        let labels = [
            ("order", claim.order.map(|order| order.to_string()), quotient.order().to_string()),
            ("p_count", claim.p_count.map(|count| count.to_string()), quotient.p_set().count().to_string()),
            ("quotient_name", claim.name.clone(), quotient.name().unwrap_or("none".into())),
            ("period_start", early_start.map(|stated| stated.0.to_string()), start.0.to_string()),
        ];
        labels.into_iter().find_map(|(key, claimed, actual)| {
            let claimed = claimed.filter(|claimed| *claimed != actual)?;
            Some(Finding::Mislabelled { key, claimed, actual })
        })
    }
}

/// A game given by its options has a last heap, which the claim must not pass.
fn check_heaps(claim: &Claim) -> Result<(), Error> {
    let listed = claim.pretending.entries.len() as u64;
    let game = &claim.game;
    match game.last_heap() {
        Some(last) if claim.period.is_some() => {
            Err(Error::Input(format!("period: this game ends at heap {}", game.heap_word(last))))
        }
        Some(last) if listed > last.0 => Err(Error::Input(format!(
            "pretending: it lists {listed} heaps, but this game has {} and ends at heap {}",
            last.index(),
            game.heap_word(last)
        ))),
        _ => Ok(()),
    }
}

fn unbuilt(claim: &Claim, why: Unbuilt) -> Error {
    Error::Input(match why {
        Unbuilt::Infinite(generator) => format!(
            "the presented monoid is infinite: the powers of {} are all different (is a relation missing?); only a \
             finite one can be audited",
            Style::Ascii.name(&claim.alphabet.names[generator])
        ),
        Unbuilt::TooLarge(limit) => format!("the presented monoid is too large: finite, but of order above {limit}"),
        Unbuilt::TooHard => "the presentation is too large: its completion did not end within the limit of work".into(),
    })
}

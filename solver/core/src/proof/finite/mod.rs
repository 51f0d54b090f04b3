//! Certificates: a quotient with its proof, which the checker has accepted.

pub(crate) mod advice;
mod kind;
pub(crate) mod option_values;
pub(crate) mod records;
mod split_values;
mod write;

use records::{LeastHeaps, Records};
use serde::Deserialize;

use super::CheckedFile;
use crate::algebra::quotient::period::least_period;
use crate::algebra::{Element, Period, Quotient};
use crate::control::{Budget, Stop};
use crate::error::Error;
use crate::game::{Game, Heap, Stored};
use crate::text;

/// A game's misère quotient, for all heaps or up to some heap, as a file that the independent checker has accepted.
#[derive(Clone, Debug)]
pub struct FiniteCertificate {
    pub(crate) game: Game,
    quotient: Quotient,
    pub(super) file: CheckedFile,
}

/// The keys of a certificate that make its statement.
#[derive(Deserialize)]
pub(super) struct QuotientFile {
    game: Stored,
    table: Vec<Option<Vec<u32>>>,
    p_set: Vec<u32>,
    pub(super) pretending: Vec<u32>,
    period: Option<StatedPeriod>,
}

#[derive(Deserialize)]
struct StatedPeriod {
    start: u64,
    length: u64,
}

impl FiniteCertificate {
    /// The `format` that its files declare.
    pub const FORMAT: &str = "misere-quotient";

    pub(super) fn stated_in(file: CheckedFile) -> Result<FiniteCertificate, Error> {
        let statement: QuotientFile = serde_json::from_slice(file.bytes()).map_err(text::json_error)?;
        Ok(FiniteCertificate { quotient: statement.quotient(), game: statement.game.into_game()?, file })
    }

    /// A quotient that a file of another kind proves, so that it can be shown as one of this kind is.
    pub(super) fn within(game: Game, quotient: Quotient, file: CheckedFile) -> FiniteCertificate {
        FiniteCertificate { game, quotient, file }
    }

    /// Proves a quotient that is known to be right, unless the budget ends first.
    ///
    /// The least heaps are worked out unless they are given.
    pub fn prove(
        game: &Game,
        quotient: Quotient,
        least: Option<LeastHeaps>,
        budget: &mut Budget,
    ) -> Result<Result<FiniteCertificate, Stop>, Error> {
        let last = last_heap(game, &quotient);
        let least = match least.filter(|least| least.end_by(last)) {
            Some(least) => Ok(least),
            None => LeastHeaps::of(game, &quotient.monoid, &quotient.values_to(last), budget),
        };
        let bytes = match least.and_then(|least| Records::list(&quotient.monoid, least, budget)) {
            Ok(records) => write::json(game, &quotient, &records),
            Err(stop) => return Ok(Err(stop)),
        };
        let file = CheckedFile::own(bytes, budget.control())?;
        Ok(file.map(|file| FiniteCertificate { game: game.clone(), quotient, file }))
    }

    /// The quotient, numbered by lex-least positions and with its least period, however the file has them.
    pub(crate) fn quotient(&self) -> &Quotient {
        &self.quotient
    }

    /// Whether the quotient is proven for all heaps.
    pub(crate) fn is_complete(&self) -> bool {
        self.quotient.period.is_some() || self.game.last_heap() == Some(self.quotient.last_listed())
    }

    /// The largest heap verified. With a period, the periodicity theorem covers those beyond.
    pub(crate) fn last_heap(&self) -> Heap {
        last_heap(&self.game, &self.quotient)
    }
}

/// The last heap that a proof of the quotient must cover.
pub(crate) fn last_heap(game: &Game, quotient: &Quotient) -> Heap {
    let bound = quotient.period.and_then(|period| game.period_bound(period.start, period.length));
    bound.unwrap_or(quotient.last_listed())
}

impl QuotientFile {
    /// The quotient that a valid certificate states.
    fn quotient(&self) -> Quotient {
        let mut pretending: Vec<Element> = self.pretending.iter().copied().map(Element).collect();
        let stated = self.period.as_ref().map(|period| Period { start: Heap(period.start), length: period.length });
        let period = stated.map(|period| least_period(&mut pretending, period));
        self.generated(&pretending, period)
    }

    /// Its monoid and P-set under another pretending function.
    pub(super) fn generated(&self, pretending: &[Element], period: Option<Period>) -> Quotient {
        let mut in_p = vec![false; self.table.len()];
        self.p_set.iter().for_each(|&x| in_p[x as usize] = true);
        Quotient::generated(&in_p, pretending, period, |x| {
            self.table[x.index()].iter().flatten().copied().map(Element).collect::<Vec<_>>()
        })
    }
}

//! Certificates: a quotient with its proof, which the checker has accepted.

mod write;

use serde::Deserialize;
use serde_json::{Value, json};

use crate::algebra::monoid::Element;
use crate::error::Error;
use crate::finite::records::{LeastHeaps, Records};
use crate::game::{Game, Heap, Stored};
use crate::kind::CheckedFile;
use crate::limits::Stop;
use crate::limits::budget::Budget;
use crate::quotient::period::least_period;
use crate::quotient::{Growth, Period, Quotient};

pub(super) const FORMAT: &str = "misere-quotient";

/// A game's misère quotient, for all heaps or up to some heap, as a file that the independent checker has accepted.
#[derive(Clone, Debug)]
pub struct Certificate {
    game: Game,
    quotient: Quotient,
    pub(super) file: CheckedFile,
}

/// The keys of a certificate that make its statement.
#[derive(Deserialize)]
struct Statement {
    format: String,
    game: Stored,
    #[serde(default)]
    table: Vec<Option<Vec<u32>>>,
    #[serde(default)]
    p_set: Vec<u32>,
    #[serde(default)]
    pretending: Vec<u32>,
    period: Option<StatedPeriod>,
}

#[derive(Deserialize)]
struct StatedPeriod {
    start: u64,
    length: u64,
}

impl Certificate {
    /// Has the checker examine a certificate file, plain or as people save it, and reads it if it is valid.
    ///
    /// # Errors
    /// [`Error::False`] if the checker rejects it, and [`Error::Input`] if it is no certificate or past a limit.
    pub fn from_bytes(bytes: &[u8]) -> Result<Certificate, Error> {
        Certificate::stated_in(CheckedFile::from_saved(bytes)?)
    }

    pub(super) fn stated_in(file: CheckedFile) -> Result<Certificate, Error> {
        let unexpected = || Error::Input("this certificate is valid, but not one of a finite quotient".into());
        let statement: Statement = serde_json::from_slice(file.bytes()).map_err(|_| unexpected())?;
        if statement.format != FORMAT {
            return Err(unexpected());
        }
        Ok(Certificate { quotient: statement.quotient(), game: statement.game.into_game()?, file })
    }

    /// Proves a quotient that is known to be right.
    pub(crate) fn prove(game: &Game, quotient: &Quotient) -> Result<Certificate, Error> {
        Certificate::prove_within(game, quotient.clone(), None, crate::limits::cores(), &mut Budget::unwatched())?
            .map_err(|stop| Error::Input(format!("the quotient is too large to certify: {stop}")))
    }

    /// The same, unless the budget ends first. The checker gets this many threads.
    ///
    /// The least heaps are worked out unless they are given.
    pub(crate) fn prove_within(
        game: &Game,
        quotient: Quotient,
        least: Option<LeastHeaps>,
        threads: usize,
        budget: &mut Budget,
    ) -> Result<Result<Certificate, Stop>, Error> {
        let last = last_heap(game, &quotient);
        let least = match least.filter(|least| least.end_by(last)) {
            Some(least) => Ok(least),
            None => LeastHeaps::of(game, &quotient.monoid, &quotient.values_to(last), budget),
        };
        let bytes = match least.and_then(|least| Records::list(&quotient.monoid, least, budget)) {
            Ok(records) => write::json(game, &quotient, &records),
            Err(stop) => return Ok(Err(stop)),
        };
        let mut limits = misere_check::Limits::unlimited();
        limits.threads = threads;
        let file = CheckedFile::new(bytes, &limits)
            .map_err(|error| Error::Internal(format!("the checker refused the certificate for {game}: {error}")))?;
        Ok(Ok(Certificate { game: game.clone(), quotient, file }))
    }

    /// The game.
    pub fn game(&self) -> &Game {
        &self.game
    }

    /// The quotient, numbered by lex-least positions and with its least period, however the file has them.
    pub fn quotient(&self) -> &Quotient {
        &self.quotient
    }

    /// The certificate file: JSON in UTF-8.
    pub fn as_bytes(&self) -> &[u8] {
        self.file.bytes()
    }

    /// The fingerprint of the statement, as the checker computed it.
    pub fn sha256(&self) -> &str {
        self.file.sha256()
    }

    /// The checker's sentence.
    pub fn verdict(&self) -> &str {
        self.file.verdict()
    }

    /// Whether the quotient is proven for all heaps.
    pub fn is_complete(&self) -> bool {
        self.quotient.period.is_some() || self.game.last_heap() == Some(self.quotient.last_listed())
    }

    /// The largest heap verified. With a period, the periodicity theorem covers those beyond.
    pub fn last_heap(&self) -> Heap {
        last_heap(&self.game, &self.quotient)
    }

    /// `[heap, order, p_count]` at each heap where the order changes.
    pub(crate) fn growth_json(&self) -> Value {
        let step = |step: &Growth| json!([self.game.heap_json(step.heap), step.order, step.p_count]);
        self.quotient.growth().iter().map(step).collect()
    }

    /// The keys that every command's JSON has for a certificate.
    pub(crate) fn facts(&self) -> Value {
        let quotient = self.quotient();
        json!({
            "status": if self.is_complete() { "solved" } else { "partial" },
            "heap": self.game.heap_json(self.last_heap()),
            "order": quotient.order(),
            "p_count": quotient.p_set().count(),
            "period": quotient.period().map(|period| period.length),
            "period_start": quotient.period().map(|period| period.start.0),
            "sha256": self.sha256(),
        })
    }
}

/// The last heap that a proof of the quotient must cover.
pub(crate) fn last_heap(game: &Game, quotient: &Quotient) -> Heap {
    let bound = quotient.period.and_then(|period| game.period_bound(period.start, period.length));
    bound.unwrap_or(quotient.last_listed())
}

impl Statement {
    /// The quotient that a valid certificate states.
    fn quotient(&self) -> Quotient {
        let mut in_p = vec![false; self.table.len()];
        self.p_set.iter().for_each(|&x| in_p[x as usize] = true);
        let mut pretending: Vec<Element> = self.pretending.iter().copied().map(Element).collect();
        let stated = self.period.as_ref().map(|period| Period { start: Heap(period.start), length: period.length });
        let period = stated.map(|period| least_period(&mut pretending, period));
        Quotient::generated(&in_p, &pretending, period, |x| {
            self.table[x.index()].iter().flatten().copied().map(Element).collect::<Vec<_>>()
        })
    }
}

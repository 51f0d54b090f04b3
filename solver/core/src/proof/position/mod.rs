//! The certificate of one position's outcome.

pub(crate) mod arena;
pub(crate) mod bouton;
pub(crate) mod evidence;
pub(crate) mod key;
pub(crate) mod nodes;
pub(crate) mod replies;
pub(crate) mod strategy;

use std::sync::Arc;

use evidence::Evidence;
use replies::Replies;
use serde::Deserialize;
use serde_json::{Value, json};
use strategy::Strategy;

use super::{CheckedFile, Kind, Method, Proof, Scope, game_line, key_line, key_lines};
use crate::control::Control;
use crate::error::Error;
use crate::game::position::MAX_HEAPS;
use crate::game::{Advice, Game, Heap, Outcome, Stored};
use crate::text;

/// The outcome of one position, as a file that the independent checker has accepted.
#[derive(Clone, Debug)]
pub(crate) struct PositionCertificate {
    file: CheckedFile,
    pub(crate) game: Game,
    /// In increasing order.
    pub(crate) position: Vec<Heap>,
    value: Option<u64>,
    /// With a value above 0, it is about the position beside a Nim heap of that size.
    evidence: Evidence,
}

impl PositionCertificate {
    pub(super) const FORMAT: &str = "misere-position";

    /// Writes the certificate of a position in increasing order, and has the checker examine it.
    pub(crate) fn prove(
        game: Game,
        position: Vec<Heap>,
        outcome: Outcome,
        value: Option<u64>,
        evidence: Evidence,
        control: &Control,
    ) -> Result<Self, Error> {
        let runs = position.chunk_by(Heap::eq).filter(|copies| copies[0] != Heap(0));
        let runs: Value = runs.map(|copies| json!([copies[0].0, copies.len()])).collect();
        let mut entries = vec![key_line("format", Self::FORMAT), key_line("version", 1), game_line(&game)];
        entries.extend([key_line("position", runs), key_line("outcome", outcome.to_string())]);
        entries.extend(value.map(|value| key_line("value", value)));
        entries.push(evidence.entry());
        let file = key_lines(&entries);
        drop(entries);
        Ok(PositionCertificate {
            file: CheckedFile::own(file.into_bytes(), control)??,
            game,
            position,
            value,
            evidence,
        })
    }

    pub(crate) fn evidence(&self) -> &Evidence {
        &self.evidence
    }

    /// Whether the evidence may be asked about a position in increasing order.
    fn covers(&self, heaps: &[Heap]) -> bool {
        // Past the game's own heaps, the evidence for a value has Nim heaps.
        let last = self.game.last_heap().or(self.position.last().copied()).unwrap_or(Heap(0));
        let is_own = heaps.last().is_none_or(|&heap| heap <= last);
        match &self.evidence {
            Evidence::Strategy(_) => heaps == self.position || Strategy::covers(&self.game, &self.position, heaps),
            Evidence::Embedded(_) => is_own || self.value.is_none_or(|value| value == 0),
            Evidence::Replies(_) => is_own,
            Evidence::Bouton => true,
        }
    }

    /// The certificate of the game that its answer is read from, if it is read from one.
    pub(crate) fn embedded(&self) -> Option<&Proof> {
        match &self.evidence {
            Evidence::Embedded(inner) if self.value.is_none_or(|value| value == 0) => Some(inner),
            _ => None,
        }
    }

    pub(super) fn stated_in(file: CheckedFile) -> Result<PositionCertificate, Error> {
        let File { game, position, value, strategy, search, certificate } =
            serde_json::from_slice(file.bytes()).map_err(text::json_error)?;
        if position.iter().map(|&(_, copies)| copies).fold(0, u64::saturating_add) > MAX_HEAPS {
            return Err(Error::Input(format!(
                "this certificate is valid, but its position has over {MAX_HEAPS} heaps"
            )));
        }
        let heaps = position.into_iter().flat_map(|(heap, copies)| std::iter::repeat_n(Heap(heap), copies as usize));
        let evidence = match (strategy, search, certificate) {
            (Some(rows), ..) => Evidence::Strategy(Arc::new(Strategy::from_rows(&rows))),
            (_, Some(replies), _) => Evidence::Replies(Arc::new(replies)),
            (.., Some(certificate)) => Evidence::embedded(&certificate)?,
            (None, None, None) => Evidence::Bouton,
        };
        Ok(PositionCertificate { game: game.into_game()?, position: heaps.collect(), value, evidence, file })
    }
}

#[derive(Deserialize)]
struct File {
    game: Stored,
    position: Vec<(u64, u64)>,
    value: Option<u64>,
    strategy: Option<Vec<[u32; 3]>>,
    search: Option<Replies>,
    certificate: Option<Value>,
}

impl Kind for PositionCertificate {
    fn description(&self) -> &'static str {
        "the certificate of a position"
    }

    fn file(&self) -> &CheckedFile {
        &self.file
    }

    fn game(&self) -> &Game {
        &self.game
    }

    fn scope(&self) -> Scope {
        Scope::SomePositions
    }

    fn position(&self) -> Option<&[Heap]> {
        Some(&self.position)
    }

    fn value(&self) -> Option<u64> {
        self.value
    }

    fn is_sparse(&self) -> bool {
        matches!(self.evidence, Evidence::Replies(_))
    }

    fn method(&self) -> Method {
        self.evidence.method()
    }

    fn outcome(&self, position: &[Heap]) -> Result<Outcome, Error> {
        Ok(self.advise(position, 0)?.outcome)
    }

    fn advise(&self, position: &[Heap], max_moves: usize) -> Result<Advice, Error> {
        let mut heaps = position.to_vec();
        heaps.sort_unstable();
        let advice = if self.covers(&heaps) { self.evidence.advise(&self.game, &heaps, max_moves)? } else { None };
        advice.ok_or_else(|| {
            let (asked, own) = (self.game.write_position(&heaps), self.game.write_position(&self.position));
            let cause = if self.is_sparse() { "is not in the proof for" } else { "cannot arise from" };
            Error::Input(format!("{asked} {cause} {own}, which this certificate is of"))
        })
    }
}

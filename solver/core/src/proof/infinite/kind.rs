//! A proof of infinity as a kind of certificate.

use super::InfiniteCertificate;
use super::advice::advise;
use super::rule::{Rule, Tally, tally};
use crate::control::Control;
use crate::error::Error;
use crate::game::{Advice, Game, Heap, Outcome};
use crate::proof::{CheckedFile, Kind, Proof, Scope};

impl Kind for InfiniteCertificate {
    fn description(&self) -> &'static str {
        "a proof that a quotient is infinite"
    }

    fn file(&self) -> &CheckedFile {
        &self.file
    }

    fn game(&self) -> &Game {
        &self.game
    }

    fn scope(&self) -> Scope {
        match self.rule.covers_all_up_to() {
            Some(last) if Some(last) == self.game.last_heap() => Scope::AllHeaps,
            Some(last) => Scope::UpToHeap(last),
            None => Scope::SomePositions,
        }
    }

    fn outcome(&self, position: &[Heap]) -> Result<Outcome, Error> {
        self.rule.outcome(&tally_of(position)).ok_or_else(|| self.uncovered())
    }

    fn advise(&self, position: &[Heap], max_moves: usize) -> Result<Advice, Error> {
        advise(&self.game, &self.rule, &tally_of(position), max_moves).ok_or_else(|| self.uncovered())
    }

    fn renumbered(&self, game: &Game, twin: &dyn Fn(Heap) -> Heap, control: &Control) -> Result<Proof, Error> {
        let refused = |error| Error::Input(format!("no certificate was made from that of {}: {error}", self.game));
        let rule = self.rule.renumbered(|heap| twin(Heap(heap)).0);
        InfiniteCertificate::prove(game, rule, control).map(Proof::from).map_err(refused)
    }
}

impl InfiniteCertificate {
    fn uncovered(&self) -> Error {
        Error::Input(format!("the rule of this certificate covers only {}", self.rule.scope_in_words(&self.game)))
    }
}

impl Rule {
    /// The positions that it covers.
    pub(crate) fn scope_in_words(&self, game: &Game) -> String {
        let heaps: Vec<u64> = self.heaps.iter().map(|repeatable| repeatable.heap).collect();
        let run = |run: &[u64]| match run {
            [first, .., last] => format!("{first} to {last}"),
            _ => run[0].to_string(),
        };
        let repeatable = match heaps.last() {
            _ if game.names_unless_numbers().is_none() => {
                heaps.chunk_by(|&a, &b| a + 1 == b).map(run).collect::<Vec<_>>().join(", ")
            }
            Some(&last) if last == heaps.len() as u64 => format!("the {}", game.heaps_up_to(Heap(last))),
            _ => format!("the {} that it lists", heaps.len()),
        };
        let sums = format!("the sums of any number of heaps from {repeatable}");
        match self.contexts.len() {
            1 => sums,
            contexts => format!("{sums}, beside one of {contexts} positions of other heaps"),
        }
    }
}

fn tally_of(position: &[Heap]) -> Tally {
    tally(position.iter().map(|heap| heap.0))
}

//! A finite quotient as a kind of certificate.

use super::FiniteCertificate;
use super::advice::advise;
use crate::algebra::Quotient;
use crate::error::Error;
use crate::game::{Advice, Game, Heap, Outcome};
use crate::proof::{CheckedFile, Kind, Scope};

impl Kind for FiniteCertificate {
    fn description(&self) -> &'static str {
        "a certificate of a finite quotient"
    }

    fn file(&self) -> &CheckedFile {
        &self.file
    }

    fn game(&self) -> &Game {
        &self.game
    }

    fn scope(&self) -> Scope {
        if self.is_complete() { Scope::AllHeaps } else { Scope::UpToHeap(self.last_heap()) }
    }

    fn quotient(&self) -> Option<&Quotient> {
        Some(FiniteCertificate::quotient(self))
    }

    fn last_verified(&self) -> Option<Heap> {
        Some(self.last_heap())
    }

    fn outcome(&self, position: &[Heap]) -> Result<Outcome, Error> {
        let quotient = FiniteCertificate::quotient(self);
        let value = quotient.position_value(position).ok_or_else(|| self.uncovered(position))?;
        Ok(Outcome::of(quotient.is_p(value)))
    }

    fn advise(&self, position: &[Heap], max_moves: usize) -> Result<Advice, Error> {
        advise(&self.game, self.quotient(), position, max_moves).ok_or_else(|| self.uncovered(position))
    }
}

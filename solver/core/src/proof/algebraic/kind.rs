//! An algebraic rule as a kind of certificate.

use super::AlgebraicCertificate;
use super::rule::Summary;
use crate::control::Control;
use crate::error::Error;
use crate::game::{Advice, Game, Heap, Outcome};
use crate::proof::{CheckedFile, Kind, Proof, Scope};

impl Kind for AlgebraicCertificate {
    fn description(&self) -> &'static str {
        "an algebraic certificate"
    }

    fn file(&self) -> &CheckedFile {
        &self.file
    }

    fn game(&self) -> &Game {
        &self.game
    }

    fn scope(&self) -> Scope {
        Scope::AllHeaps
    }

    fn outcome(&self, position: &[Heap]) -> Result<Outcome, Error> {
        Ok(Outcome::of(self.rule.is_p(self.rule.with(Summary::EMPTY, position))))
    }

    fn advise(&self, position: &[Heap], max_moves: usize) -> Result<Advice, Error> {
        Ok(AlgebraicCertificate::advise(self, position, max_moves))
    }

    fn renumbered(&self, cousin: &Game, twin: &dyn Fn(Heap) -> Heap, control: &Control) -> Result<Proof, Error> {
        let mut rule = self.rule.clone();
        for _ in 0..twin(Heap(0)).0 {
            rule.values.insert(0, rule.values[0]);
            rule.measures.insert(0, rule.measures[0]);
            rule.period.start += 1;
        }
        let refused = |error| Error::Input(format!("no certificate was made from that of its cousin: {error}"));
        AlgebraicCertificate::prove(cousin, rule, control).map(Proof::from).map_err(refused)
    }
}

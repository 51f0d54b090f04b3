//! A theorem about rules as a kind of certificate.

use serde_json::Value;

use super::play::Label;
use super::{RulesCertificate, formulas_json};
use crate::algebra::{Element, Quotient};
use crate::error::Error;
use crate::game::{Advice, Game, Heap, Outcome};
use crate::proof::finite::FiniteCertificate;
use crate::proof::{CheckedFile, Kind, Scope};

impl Kind for RulesCertificate {
    fn description(&self) -> &'static str {
        "a certificate for all sizes"
    }

    fn file(&self) -> &CheckedFile {
        &self.file
    }

    fn game(&self) -> &Game {
        &self.game
    }

    fn scope(&self) -> Scope {
        if self.knows_sums() { Scope::AllHeaps } else { Scope::SomePositions }
    }

    fn quotient(&self) -> Option<&Quotient> {
        self.table.as_ref().map(FiniteCertificate::quotient)
    }

    fn element(&self, position: &[Heap]) -> Option<Element> {
        if let Ok(Label::Element(x)) = self.label(position) { Some(x) } else { None }
    }

    fn last_verified(&self) -> Option<Heap> {
        self.quotient().filter(|quotient| quotient.period().is_some()).map(Quotient::last_listed)
    }

    fn is_tame(&self) -> Option<bool> {
        self.quotient().map(Quotient::is_tame).or(self.claims.firm.as_ref().map(|_| true))
    }

    fn formulas(&self) -> Option<Value> {
        self.claims.misere.as_ref().map(|sets| formulas_json(&self.rules.book, sets.iter().map(Some)))
    }

    fn outcome(&self, position: &[Heap]) -> Result<Outcome, Error> {
        self.label(position).map(|label| self.outcome_of(label))
    }

    fn advise(&self, position: &[Heap], max_moves: usize) -> Result<Advice, Error> {
        RulesCertificate::advise(self, position, max_moves)
    }
}

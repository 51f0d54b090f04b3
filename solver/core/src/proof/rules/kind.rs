//! A theorem about rules as a kind of certificate.

use std::collections::BTreeSet;

use serde_json::Value;

use super::play::Label;
use super::{RulesCertificate, formulas_json};
use crate::algebra::{Element, Quotient};
use crate::control::Budget;
use crate::error::Error;
use crate::game::written::Piece;
use crate::game::{Advice, Game, Heap, Outcome, Play};
use crate::logic::{Compiler, first_tracks, least};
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
        if self.in_play(Play::Misere).knows_sums() { Scope::AllHeaps } else { Scope::SomePositions }
    }

    fn quotient(&self) -> Option<&Quotient> {
        self.table.as_ref().map(FiniteCertificate::quotient)
    }

    fn element(&self, position: &[Heap]) -> Option<Element> {
        if let Ok(Label::Element(x)) = self.in_play(Play::Misere).label(position) { Some(x) } else { None }
    }

    fn least_heaps(&self) -> Vec<(Element, Heap, u64)> {
        let (digits, book, budget) = (self.claims.digits, &self.rules.book, &mut Budget::unwatched());
        let (mut compiler, mut heaps) = (Compiler::new(digits, budget), Vec::new());
        let values: BTreeSet<Element> = self.quotient().iter().flat_map(|own| own.pretending()).copied().collect();
        for (kind, term) in self.in_play(Play::Misere).pretending().unwrap_or_default().iter().enumerate() {
            for &x in &values {
                let set = compiler.set(&book.kinds[kind].exists.clone().and(term.clone().equals(x.0.into())));
                let set = set.and_then(|set| compiler.on(&set, first_tracks(book.arity(kind))));
                let piece = set.ok().and_then(|set| Piece::new(kind, &least(&set, digits)?));
                let tokens =
                    |piece: &Piece| piece.numbers.iter().fold(0, |sum: u64, &number| sum.saturating_add(number));
                heaps.extend(piece.map(|piece| (x, self.rules.heap(&piece), tokens(&piece))));
            }
        }
        heaps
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
        let playing = self.in_play(Play::Misere);
        playing.label(position).map(|label| playing.outcome_of(label))
    }

    fn advise(&self, position: &[Heap], max_moves: usize) -> Result<Advice, Error> {
        self.in_play(Play::Misere).advise(position, max_moves)
    }
}

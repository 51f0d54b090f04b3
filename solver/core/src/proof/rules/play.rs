//! Outcomes from a theorem about rules, at any size and in either play.

use std::sync::{Arc, Mutex};

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::RulesCertificate;
use super::claims::{Claims, Functions};
use crate::algebra::{Element, Quotient};
use crate::control::{Budget, Stop};
use crate::error::Error;
use crate::game::written::{Piece, Written};
use crate::game::{Heap, Outcome, Play};
use crate::logic::{Condition, Solutions, Term};

/// What a position is worth.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Label {
    Element(Element),
    /// The exclusive or of its values, and whether it is firm. In normal play every position counts as firm.
    Nim(i128, bool),
    /// It has one heap with a move, or none.
    Alone(Outcome),
}

/// The claims about one kind of play, in a form that can be worked out for any heap.
#[derive(Debug)]
pub(super) struct Player {
    pub(super) play: Play,
    pretending: Option<Vec<Term>>,
    /// The values, and which heaps are firm.
    pub(super) tame: Option<(Vec<Term>, Vec<Condition>)>,
    /// Which single heaps are P.
    pub(super) single: Option<Vec<Condition>>,
    /// For a line and the label of the rest of a position, its winning moves.
    pub(super) winning: Mutex<FxHashMap<(usize, Label), Arc<Solutions>>>,
}

impl Player {
    pub(super) fn new(claims: &Claims, play: Play, budget: &mut Budget) -> Result<Player, Stop> {
        let mut terms = |all: &Functions| all.iter().map(|function| function.term(claims.digits, budget)).collect();
        let pretending =
            claims.quotient.as_ref().filter(|_| play == Play::Misere).map(|(own, _)| terms(own)).transpose()?;
        let values: Option<Vec<Term>> = claims.values.as_ref().map(terms).transpose()?;
        let mut sets = |all: &Functions| all.iter().map(|set| set.condition(claims.digits, budget)).collect();
        let firm = match play {
            Play::Misere => claims.firm.as_ref().map(&mut sets).transpose()?,
            Play::Normal => values.as_ref().map(|values| vec![Condition::ALWAYS; values.len()]),
        };
        let single = claims.p_heaps(play).map(sets).transpose()?;
        Ok(Player { play, pretending, tame: values.zip(firm), single, winning: Mutex::default() })
    }
}

/// A certificate, as it is read for one kind of play.
#[derive(Clone, Copy)]
pub(crate) struct Playing<'a> {
    pub(super) certificate: &'a RulesCertificate,
    pub(super) rules: &'a Written,
    pub(super) player: &'a Player,
}

impl RulesCertificate {
    pub(crate) fn in_play(&self, play: Play) -> Playing<'_> {
        Playing { certificate: self, rules: &self.rules, player: &self.players[play as usize] }
    }
}

impl Playing<'_> {
    /// Whether it knows the outcome of every sum.
    pub(crate) fn knows_sums(&self) -> bool {
        self.player.pretending.is_some() || self.player.tame.is_some()
    }

    pub(super) fn quotient_and_pretending(&self) -> Option<(&Quotient, &[Term])> {
        Some((self.certificate.table.as_ref()?.quotient(), self.player.pretending.as_ref()?))
    }

    /// The heaps of a position, each with its number of copies.
    pub(super) fn pieces(&self, position: &[Heap]) -> Result<SmallVec<[(Piece, usize); 2]>, Error> {
        let game = &self.certificate.game;
        let no_heap = |heap: Heap| Error::Input(format!("{} has no heap {}", game.title(), game.heap_name(heap)));
        let runs = position.chunk_by(Heap::eq).filter(|run| run[0] > Heap(0));
        runs.map(|run| Ok((self.rules.piece(run[0]).ok_or_else(|| no_heap(run[0]))?, run.len()))).collect()
    }

    pub(crate) fn label(&self, position: &[Heap]) -> Result<Label, Error> {
        self.label_of(&self.pieces(position)?)
    }

    pub(super) fn label_of(&self, pieces: &[(Piece, usize)]) -> Result<Label, Error> {
        let (is_alone, is_normal) = (matches!(pieces, [(_, 1)]), self.player.play == Play::Normal);
        let pieces = pieces.iter().filter(|(_, copies)| *copies > 0);
        if let Some((quotient, pretending)) = self.quotient_and_pretending() {
            let value = |piece: &Piece| Element(pretending[piece.kind].value(&piece.variables()) as u32);
            let values = pieces.flat_map(|(piece, copies)| std::iter::repeat_n(value(piece), *copies));
            return Ok(Label::Element(values.fold(Element::IDENTITY, |x, y| quotient.monoid.product(x, y))));
        }
        if let Some((values, firm)) = &self.player.tame {
            let value =
                |(piece, copies): &(Piece, usize)| values[piece.kind].value(&piece.variables()) * (copies % 2) as i128;
            let is_firm = is_normal || pieces.clone().any(|(piece, _)| firm[piece.kind].holds(&piece.variables()));
            return Ok(Label::Nim(pieces.map(value).fold(0, |x, y| x ^ y), is_firm));
        }
        let mut live = pieces.filter(|(piece, _)| is_alone || self.rules.has_move(piece));
        match (&self.player.single, live.next(), live.next()) {
            (Some(_), None, _) => Ok(Label::Alone(Outcome::of(is_normal))),
            (Some(sets), Some((piece, 1)), None) => {
                Ok(Label::Alone(Outcome::of(sets[piece.kind].holds(&piece.variables()))))
            }
            (Some(_), ..) => Err(Error::Input("the certificate says who wins a single heap, and this is a sum".into())),
            (None, ..) => Err(Error::Input(format!("the certificate says nothing of {} play", self.player.play))),
        }
    }

    pub(crate) fn outcome_of(&self, label: Label) -> Outcome {
        match label {
            Label::Element(x) => {
                Outcome::of(self.quotient_and_pretending().is_some_and(|(quotient, _)| quotient.is_p(x)))
            }
            Label::Nim(value, is_firm) => Outcome::of(value == i128::from(!is_firm)),
            Label::Alone(outcome) => outcome,
        }
    }

    /// The size of the Nim heap beside which a position with this label is P, if that follows.
    pub(crate) fn value_of(&self, label: Label) -> Option<u64> {
        match label {
            Label::Nim(value, is_firm) => (value ^ i128::from(!is_firm)).try_into().ok(),
            _ => (self.outcome_of(label) == Outcome::P).then_some(0),
        }
    }

    /// For each kind, that a heap by itself is P, if the certificate says or implies which are.
    pub(crate) fn p_heaps(&self) -> Option<Vec<Condition>> {
        if let Some((quotient, pretending)) = self.quotient_and_pretending() {
            let p_set: Vec<i64> = quotient.p_set().map(|x| x.0.into()).collect();
            return Some(pretending.iter().map(|value| Condition::Among(value.clone(), p_set.clone())).collect());
        }
        let of_tame = |(values, firm): &(Vec<Term>, Vec<Condition>)| {
            values.iter().zip(firm).map(|(value, is_firm)| loses_beside(0, value, is_firm)).collect()
        };
        self.player.tame.as_ref().map(of_tame).or_else(|| self.player.single.clone())
    }

    /// For each kind, the heaps that are fickle and have this value, if the game is proved tame.
    pub(crate) fn fickle_heaps(&self, value: i64) -> Option<Vec<Condition>> {
        let (values, firm) = self.player.tame.as_ref()?;
        Some(
            values
                .iter()
                .zip(firm)
                .map(|(own, is_firm)| is_firm.clone().opposite().and(own.clone().equals(value)))
                .collect(),
        )
    }

    /// For each kind, the element that a heap pretends to be.
    pub(super) fn pretending(&self) -> Option<&[Term]> {
        self.player.pretending.as_deref()
    }
}

/// That a sum of a tame game is P beside a Nim heap of 0 or 1.
pub(super) fn loses_beside(heap: i64, value: &Term, is_firm: &Condition) -> Condition {
    let fickle = is_firm.clone().opposite().and(value.clone().equals(1 - heap));
    is_firm.clone().and(value.clone().equals(heap)).or(fickle)
}

//! An answer, or the lack of one.

use std::fmt;

use super::asking::Asking;
use crate::control::Stop;
use crate::game::{Advice, Game, Heap, Outcome, Play};
use crate::proof::position::evidence::Evidence;
use crate::proof::{Method, Proof};
use crate::show::Asked;
use crate::show::kinds::position::named::{Class, Named};
use crate::show::kinds::position::statement::Statement;

/// Who wins a position, and how that is known.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Answer {
    /// The game. If it is too large to list, this is only a part of it that holds the position, and cannot be solved.
    pub game: Game,
    /// The heaps, in increasing order.
    pub position: Vec<Heap>,
    /// The outcome and the winning moves.
    pub advice: Advice,
    /// How they are known.
    pub method: Method,
    /// Whether the independent checker has accepted what they rest on.
    pub is_checked: bool,
    /// The certificate of this position, if one was [asked for](super::Assurance::Certified).
    pub certificate: Option<Proof>,
    /// The size of the Nim heap that makes the position P, if [`Question::value`](super::Question::value) asked for it.
    pub misere_value: Option<u64>,
    /// Who makes the last move.
    pub play: Play,
    /// In normal play, the Grundy value in its place.
    pub nim_value: Option<u64>,
    /// The certificate that the answer was read from, if it was read from one.
    pub solution: Option<Proof>,
    /// What the certificate of this position rests on.
    pub(super) evidence: Option<Evidence>,
    pub(super) class: Option<Class>,
    /// The position and its moves as they lie, if it was given as a ruleset's.
    pub(super) named: Option<Named>,
}

/// What a table says of a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// Who wins.
    pub outcome: Outcome,
    /// The Grundy value in the play that was asked about, if it was asked for.
    pub value: Option<u64>,
    /// Whether the independent checker has accepted what they rest on.
    pub is_checked: bool,
}

/// Why a question got no answer. Its `Display` also says how far the work came.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Unanswered {
    /// What ended the search. [`Stop::MaxHeap`] says that the heaps are too large to search at all.
    pub stop: Stop,
    /// The outcome that the search found, if it was only the check that was cut short.
    pub unchecked: Option<Outcome>,
    account: String,
}

/// What comes of a position that is well put.
pub(super) type Reply<T = Answer> = Result<T, Unanswered>;

impl Answer {
    /// An answer that has no certificate, value or class yet.
    pub(super) fn new(game: &Game, position: &[Heap], advice: Advice, method: Method, is_checked: bool) -> Answer {
        let (game, position) = (game.clone(), position.to_vec());
        let (certificate, misere_value, play, nim_value, solution, evidence, class, named) = Default::default();
        Answer {
            game,
            position,
            advice,
            method,
            is_checked,
            certificate,
            misere_value,
            play,
            nim_value,
            solution,
            evidence,
            class,
            named,
        }
    }

    /// The same in the play that is asked about, and with its value if that is wanted.
    pub(super) fn with_value(self, asking: &Asking, value: Option<u64>) -> Answer {
        let value_in = |play| value.filter(|_| asking.value && asking.play == play);
        Answer { play: asking.play, misere_value: value_in(Play::Misere), nim_value: value_in(Play::Normal), ..self }
    }

    /// Its outcome and its value.
    pub fn entry(&self) -> Entry {
        Entry { outcome: self.advice.outcome, value: self.misere_value.or(self.nim_value), is_checked: self.is_checked }
    }

    /// The winning moves that are listed, by name: a part of the position, and the parts that are left in its place.
    ///
    /// For a ruleset's position these are its own moves. [`advice`](Self::advice) has one for all that are alike.
    pub fn named_moves(&self) -> Vec<(String, Vec<String>)> {
        self.statement().named_moves()
    }

    /// What a rendering of its certificate needs to show the position as it lies.
    pub fn as_asked(&self) -> Option<Asked> {
        self.named.clone().map(Asked)
    }

    /// The answer as `misere outcome` prints it.
    pub fn to_text(&self) -> String {
        self.statement().text()
    }

    /// The answer as `misere outcome` prints it among others: one short line.
    pub fn to_line(&self) -> String {
        self.statement().line()
    }

    /// The answer as `misere outcome --json` prints it: one object, on one line.
    pub fn to_json(&self) -> String {
        self.statement().json()
    }

    fn statement(&self) -> Statement<'_> {
        let Answer { game, position, advice, method, is_checked, certificate, class, named, .. } = self;
        Statement {
            game,
            position,
            advice,
            method: *method,
            is_checked: *is_checked,
            sha256: certificate.as_ref().map(Proof::sha256),
            value: self.entry().value,
            play: self.play,
            class: class.as_ref(),
            named: named.as_ref(),
        }
    }
}

impl Unanswered {
    /// For an outcome that was found, and that the checker had no time or room for.
    pub(super) fn unchecked(outcome: Outcome, stop: Stop) -> Unanswered {
        let account = format!("no checked answer: the search says {outcome}, but its check was cut short ({stop})");
        Unanswered { stop, unchecked: Some(outcome), account }
    }

    pub(super) fn new(stop: Stop, account: String) -> Unanswered {
        Unanswered { stop, unchecked: None, account }
    }
}

impl fmt::Display for Unanswered {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.account)
    }
}

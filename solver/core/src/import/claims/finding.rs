//! What an audit finds, in words and in JSON.

use serde_json::{Value, json};

use crate::game::{Game, Heap, Move, Outcome, sum};
use crate::proof::{Proof, summary};

/// The first thing that is wrong with a claim, or its proof.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Finding {
    /// The claim is true.
    Holds(Proof),
    /// It gets the outcome of a position of the heaps that it lists wrong.
    WrongOutcome(Counterexample),
    /// Its outcomes are right as far as it lists heaps, and go wrong once its period is repeated.
    PeriodFails {
        /// The last heap that it lists.
        listed: Heap,
        /// A position with a later heap.
        wrong: Counterexample,
    },
    /// Its outcomes are right, but its monoid has elements that no position pretends to be.
    NotOnto {
        /// One such generator.
        generator: String,
        /// The order of its monoid.
        order: usize,
        /// The order of the true quotient.
        reduced_order: usize,
    },
    /// Its outcomes are right, but its monoid has elements that nothing tells apart.
    NotReduced {
        /// Two of them.
        elements: [String; 2],
        /// The order of its monoid.
        order: usize,
        /// The order of the true quotient.
        reduced_order: usize,
    },
    /// Its table is right, but not the `order`, `p_count`, `quotient_name` or `period_start` that it gives.
    Mislabelled {
        /// Which of the four.
        key: &'static str,
        /// What it gives.
        claimed: String,
        /// What is true.
        actual: String,
    },
}

/// The lex-least position whose outcome a claim gets wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counterexample {
    /// In increasing order.
    pub heaps: Vec<Heap>,
    /// What the claim makes it.
    pub claimed: Outcome,
    /// What it is.
    pub actual: Outcome,
    /// A move that wins, if it is an N-position that has moves.
    pub winning_move: Option<Move>,
}

impl Finding {
    /// The object that `misere audit --json` prints, but for what it says of the claim's game.
    pub(super) fn to_json(&self, game: &Game) -> Value {
        let (verdict, mut object) = match self {
            Finding::Holds(certificate) => ("holds", summary(certificate.kind())),
            Finding::WrongOutcome(wrong) => ("wrong_outcome", wrong.to_json(game)),
            Finding::PeriodFails { wrong, .. } => ("period_fails", wrong.to_json(game)),
            Finding::NotOnto { generator, order, reduced_order } => {
                ("not_onto", json!({ "generator": generator, "order": order, "reduced_order": reduced_order }))
            }
            Finding::NotReduced { elements, order, reduced_order } => (
                "not_reduced",
                json!({ "indistinguishable": elements, "order": order, "reduced_order": reduced_order }),
            ),
            Finding::Mislabelled { key, .. } => ("mislabelled", json!({ "key": key })),
        };
        object["holds"] = matches!(self, Finding::Holds(_)).into();
        object["verdict"] = verdict.into();
        object["reason"] = self.in_words(game).replace('\n', " ").into();
        object
    }
}

impl Counterexample {
    fn to_json(&self, game: &Game) -> Value {
        let heaps = game.heaps_json(&self.heaps);
        let [claimed, actual] = [self.claimed, self.actual].map(|outcome| outcome.to_string());
        json!({
            "counterexample": { "heaps": heaps, "claimed": claimed, "actual": actual },
            "winning_move": self.winning_move.as_ref().map(|won| game.move_json(won)),
        })
    }

    fn in_words(&self, game: &Game) -> String {
        let name = |heap| game.heap_word(heap);
        let sum = |heaps: &[Heap]| sum(heaps.iter().copied().map(name));
        let position = if self.heaps.is_empty() { "The empty position".into() } else { sum(&self.heaps) };
        let reason = match (&self.winning_move, self.actual) {
            (Some(winning), _) => {
                let (from, to, left) = (name(winning.heap), sum(&winning.to), sum(&winning.played_in(&self.heaps)));
                format!("The winning move is {from} → {to}, leaving {left}.")
            }
            (None, Outcome::N) => "It has no move, so the player to move has won.".into(),
            (None, Outcome::P) => "It has no winning move: each of its options is N.".into(),
        };
        let Counterexample { actual, claimed, .. } = self;
        format!("{position} is {actual}, claimed {claimed}; it is the lex-least position that goes wrong.\n{reason}")
    }
}

impl Finding {
    pub(super) fn in_words(&self, game: &Game) -> String {
        match self {
            Finding::Holds(certificate) => format!("The claim holds.\n{}", certificate.verdict()),
            Finding::WrongOutcome(wrong) => {
                format!("The claim is false: it gets an outcome wrong.\n{}", wrong.in_words(game))
            }
            Finding::PeriodFails { listed, wrong } => format!(
                "The claim is false: its outcomes are right as far as listed, up to heap {}, but the period \
                 fails.\n{}",
                game.heap_word(*listed),
                wrong.in_words(game)
            ),
            Finding::NotOnto { generator, order, reduced_order } => format!(
                "The claim is false: its outcomes are right, but the heaps do not generate its monoid.\nNo position \
                 pretends to be {generator}; the quotient has order {reduced_order}, not {order}."
            ),
            Finding::NotReduced { elements: [first, second], order, reduced_order } => format!(
                "The claim is false: its outcomes are right, but it is not reduced.\nNothing tells {first} and \
                 {second} apart; the quotient has order {reduced_order}, not {order}."
            ),
            Finding::Mislabelled { key, claimed, actual } => {
                format!("The claim is false: its table is right, but its {key} is {actual}, not {claimed}.")
            }
        }
    }
}

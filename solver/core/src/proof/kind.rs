//! What every kind of certificate has. A kind implements [`Kind`] in a folder of its own, and `mod.rs` lists them.

use serde_json::Value;

use super::Proof;
use super::checked::CheckedFile;
use crate::algebra::{Element, Quotient};
use crate::control::Control;
use crate::error::Error;
use crate::game::{Advice, Game, Heap, Outcome};

/// The positions that a certificate speaks of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scope {
    /// Every position of the game.
    AllHeaps,
    /// Every sum of heaps up to and including this one.
    UpToHeap(Heap),
    /// Only those that its verdict names.
    SomePositions,
}

/// How the outcome of a position is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// From a finite quotient.
    Quotient,
    /// From a rule for positions that no finite quotient covers.
    Rule,
    /// By searching the positions that can arise.
    Search,
    /// From the Grundy values of the heaps, in normal play.
    Values,
    /// From Bouton's theorem on Nim.
    Bouton,
}

/// A certificate that the checker has accepted, and what can be read off it.
pub(crate) trait Kind {
    /// What a message calls it, such as "an algebraic certificate".
    fn description(&self) -> &'static str;

    fn file(&self) -> &CheckedFile;

    fn game(&self) -> &Game;

    fn scope(&self) -> Scope;

    /// The finite quotient, if it states one.
    fn quotient(&self) -> Option<&Quotient> {
        None
    }

    /// The element of that quotient which a sum of heaps pretends to be, if it covers them.
    fn element(&self, position: &[Heap]) -> Option<Element> {
        self.quotient()?.position_value(position)
    }

    /// For each element that a heap pretends to be, its least heap or that of each kind, with its number of tokens.
    fn least_heaps(&self) -> Vec<(Element, Heap, u64)> {
        let tokens = |heap: Heap| self.game().size_of(heap).map_or(heap.0, |size| size.0);
        let firsts = self.quotient().map(|quotient| quotient.first_heaps(quotient.last_listed()));
        firsts.into_iter().flatten().map(|(x, heap)| (x, heap, tokens(heap))).collect()
    }

    /// The largest heap verified, if it has a quotient that goes through the heaps in order.
    fn last_verified(&self) -> Option<Heap> {
        None
    }

    /// Whether the whole game is tame, if it says so in so many words.
    fn is_tame(&self) -> Option<bool> {
        None
    }

    /// For each kind of heap, the formula for those that are P in misère play or null, if it says which those are.
    fn formulas(&self) -> Option<Value> {
        None
    }

    /// The one position that it is about, if it is about one.
    fn position(&self) -> Option<&[Heap]> {
        None
    }

    /// The misère Grundy value of that position, if it states one.
    fn value(&self) -> Option<u64> {
        None
    }

    /// Whether it covers only some of the positions that can arise from those that it is about.
    fn is_sparse(&self) -> bool {
        false
    }

    /// How it knows outcomes.
    fn method(&self) -> Method {
        if self.quotient().is_some() { Method::Quotient } else { Method::Rule }
    }

    /// The outcome of a sum of heaps in any order, or an [`Error::Input`] that says why it is not covered.
    fn outcome(&self, position: &[Heap]) -> Result<Outcome, Error>;

    /// The same, with at most `max_moves` of its winning moves.
    fn advise(&self, position: &[Heap], max_moves: usize) -> Result<Advice, Error>;

    /// The certificate of another game, in which `twin` gives a heap with the same tree as each of this one's. The
    /// heaps up to the twin of heap 0 have no move.
    ///
    /// A survey needs this of each kind that the solver may end in.
    fn renumbered(&self, game: &Game, _twin: &dyn Fn(Heap) -> Heap, _: &Control) -> Result<Proof, Error> {
        Err(Error::Internal(format!("{} cannot be carried over to {game}", self.description())))
    }
}

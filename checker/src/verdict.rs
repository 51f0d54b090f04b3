//! What an accepted certificate proves, as data and as one sentence that a paper can quote.

use std::fmt;

use crate::proof::certificate::Game;

/// The statement that a certificate proves. Its `Display` is one sentence, ending in the fingerprint.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// The game's code as the file spells it, or a description of a game given by its options.
    pub game: String,
    /// The number of elements of the quotient; `None` when the certificate is not of a finite quotient.
    pub order: Option<usize>,
    /// The number of elements in the P-set; `None` when `order` is.
    pub p_count: Option<usize>,
    /// The heaps that the statement covers.
    pub scope: Scope,
    /// The least period of the pretending function, when one is proven.
    pub period: Option<usize>,
    /// The least heap, 1 or more, from which `period` holds.
    pub period_start: Option<usize>,
    /// The fingerprint: the SHA-256 of the statement's canonical encoding, in lower-case hexadecimal.
    pub sha256: String,
}

/// The heaps that a statement covers: it is about every position made of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scope {
    /// Every heap of the game.
    AllHeaps,
    /// The heaps up to and including this one. Nothing is claimed about larger heaps.
    UpToHeap(usize),
}

impl fmt::Display for Game {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Code(code) => f.write_str(code),
            Self::Options(heaps) => write!(f, "the listed game on heaps 0 to {}", heaps.len() - 1),
        }
    }
}

impl fmt::Display for Scope {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::AllHeaps => f.write_str("all heaps"),
            Self::UpToHeap(heap) => write!(f, "heaps up to {heap}"),
        }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { game, scope, sha256, .. } = self;
        if let (Some(order), Some(p_count)) = (self.order, self.p_count) {
            let partial = if *scope == Scope::AllHeaps { "" } else { "partial " };
            let plural = if p_count == 1 { "" } else { "s" };
            write!(f, "The {partial}misère quotient of {game}, for {scope}, ")?;
            write!(f, "has order {order} and {p_count} P-element{plural}")?;
        } else {
            write!(f, "The stated rule gives the misère outcome of every position of {game}, for {scope}")?;
        }
        if let (Some(period), Some(start)) = (self.period, self.period_start) {
            write!(f, ", with period {period} from heap {start}")?;
        }
        write!(f, " (SHA-256 {sha256}).")
    }
}

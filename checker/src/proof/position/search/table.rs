//! The list of P-positions, arranged so that a move can be tried without writing out what it leaves.
//!
//! The hash of a position is the sum of its terms' hashes. Hashes only pass over entries: a wrong one could make a true
//! certificate fail, but not a false one pass.

use std::hash::{BuildHasher, RandomState};

use super::evidence::Entries;
use super::forms::{STAR, ZERO};
use super::normal::{NormalGame, Term};
use crate::error::Error;
use crate::proof::hasher::mix;
use crate::proof::lists::Lists;
use crate::proof::lookup::Lookup;

pub(super) struct Table {
    positions: Lists<Term>,
    lookup: Lookup,
    /// It is random, so that a file cannot be made to collide.
    seed: u64,
}

impl Table {
    /// The entries must be in normal form. It is checked here that no two are the same.
    pub(super) fn new(entries: Entries, game: &NormalGame) -> Result<Self, Error> {
        let mut positions = Lists::default();
        for (heaps, forms) in entries.iter() {
            positions.push(forms.iter().copied().chain(heaps.iter().map(|&heap| game.term(heap))))?;
        }
        drop(entries);
        let seed = RandomState::new().hash_one(0);
        let lookup = Lookup::new(positions.len(), |a| hash(&positions[a], seed), |a, b| positions[a] == positions[b]);
        let lookup = lookup.map_err(|entry| Error::Malformed(format!("P-position {entry} repeats an earlier one")))?;
        Ok(Self { positions, lookup, seed })
    }

    pub(super) fn len(&self) -> usize {
        self.positions.len()
    }

    pub(super) fn position(&self, entry: usize) -> &[Term] {
        &self.positions[entry]
    }

    /// Whether some entry with this hash passes the test.
    #[inline]
    pub(super) fn any(&self, hash: u64, test: impl FnMut(usize) -> bool) -> bool {
        self.lookup.any(hash, test)
    }

    #[inline]
    pub(super) fn hash(&self, terms: &[Term]) -> u64 {
        hash(terms, self.seed)
    }

    /// The hash of a position after one of its terms is replaced.
    #[inline]
    pub(super) fn hash_after(&self, before: u64, term: Term, replacement: &[Term]) -> u64 {
        before.wrapping_sub(self.hash(&[term])).wrapping_add(self.hash(replacement))
    }
}

/// Form 0 adds nothing, and so does form 1 twice. So any sum has the hash of its normal form.
#[inline]
fn hash(terms: &[Term], seed: u64) -> u64 {
    let of_term = |&term: &Term| match term {
        ZERO => 0,
        STAR => 1 << 63,
        _ => mix(mix(seed ^ u64::from(term))),
    };
    terms.iter().map(of_term).fold(0, u64::wrapping_add)
}

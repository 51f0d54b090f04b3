//! The rules of a game, and their normal form.

use super::code::Code;
use super::listed::Listed;
use super::listing::Listing;
use super::names::Names;
use crate::proof::fingerprint::Fingerprint;

/// A take-and-break code, or the options of each heap from heap 0.
pub(crate) enum Rules<'a> {
    Code(Code),
    Listed(&'a Listed),
}

impl Rules<'_> {
    /// The largest heap of a listed game. A code has none.
    pub(crate) fn last_heap(&self) -> Option<usize> {
        match self {
            Self::Code(_) => None,
            Self::Listed(listed) => Some(listed.listing.heaps() - 1),
        }
    }

    pub(crate) fn names(&self) -> &Names {
        match self {
            Self::Code(_) => Names::NONE,
            Self::Listed(listed) => &listed.names,
        }
    }

    /// Whether both are the same code, or list the same options, however they are spelled or labelled.
    pub(crate) fn is_same(&self, other: &Rules) -> bool {
        match (self, other) {
            (Self::Code(code), Rules::Code(other)) => code == other,
            (Self::Listed(listed), Rules::Listed(other)) => listed.listing == other.listing,
            _ => false,
        }
    }

    /// Adds the rules to a fingerprint, in the normal form of `docs/formats/quotient.md`.
    pub(crate) fn encode(&self, fingerprint: &mut Fingerprint) {
        match self {
            Self::Code(code) => encode_code(code, fingerprint),
            Self::Listed(listed) => encode_listing(&listed.listing, fingerprint),
        }
    }
}

fn encode_code(code: &Code, fingerprint: &mut Fingerprint) {
    fingerprint.list([0, code.head.len() as u32, code.cycle.len() as u32]);
    for mask in code.masks() {
        fingerprint.list((0..u128::BITS).filter(|parts| mask >> parts & 1 == 1));
    }
}

fn encode_listing(listing: &Listing, fingerprint: &mut Fingerprint) {
    fingerprint.list([1, listing.heaps() as u32]);
    for heap in 0..listing.heaps() {
        fingerprint.list([listing.options(heap).len() as u32]);
        for parts in listing.options(heap) {
            fingerprint.list(parts.iter().copied());
        }
    }
}

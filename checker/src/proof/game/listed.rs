//! A game that a certificate gives by its options, with its labels.

use std::sync::Arc;

use super::listing::Listing;
use super::names::{Aliases, Names};
use crate::error::{Error, require};

#[derive(Clone)]
pub(crate) struct Listed {
    pub(crate) listing: Listing,
    pub(crate) title: Option<String>,
    pub(crate) names: Names,
    pub(crate) aliases: Option<Arc<Aliases>>,
    /// The heaps that may have more options than are listed, in increasing order.
    pub(crate) partial: Option<Vec<u32>>,
}

impl Listed {
    pub(crate) fn unlabelled(listing: Listing) -> Self {
        Self { listing, title: None, names: Names::NONE.clone(), aliases: None, partial: None }
    }

    /// Whether the heap may have more options than are listed.
    pub(crate) fn is_partial(&self, heap: usize) -> bool {
        self.partial.as_ref().is_some_and(|partial| partial.binary_search(&(heap as u32)).is_ok())
    }

    /// After this, heap 0 has no move, every move replaces a heap by smaller ones, and the labels fit the game.
    pub(super) fn check_shape(&self) -> Result<(), Error> {
        let heaps = self.listing.heaps();
        require!(heaps > 0, Malformed, "the game lists no heaps; it starts with the empty one");
        require!(self.title.as_deref() != Some(""), Malformed, "the title is empty");
        let named = self.names.listed().map_or(heaps, |names| names.len());
        require!(
            named == heaps,
            Malformed,
            "\"names\" has {named} entries, but the game has {heaps} heaps with the empty one"
        );
        self.aliases.as_ref().map_or(Ok(()), |aliases| aliases.check_beside(&self.names))?;
        require!(self.listing.options(0).len() == 0, Malformed, "heap {} of the game has options", self.names.of(0));
        for heap in 1..heaps {
            let smaller = self.listing.options(heap).flatten().all(|&part| (part as usize) < heap);
            require!(smaller, Malformed, "an option of heap {} holds a heap that is not smaller", self.names.of(heap));
        }
        self.partial.as_deref().map_or(Ok(()), |partial| self.check_partial(partial))
    }

    fn check_partial(&self, partial: &[u32]) -> Result<(), Error> {
        require!(!partial.is_empty(), Malformed, "\"partial\" is empty; leave it out");
        require!(partial.is_sorted_by(u32::lt), Malformed, "\"partial\" does not strictly increase");
        let exist = partial.iter().all(|&heap| (1..self.listing.heaps()).contains(&(heap as usize)));
        require!(exist, Malformed, "\"partial\" names the empty heap, or a heap past the last");
        require!(self.names.listed().is_some(), Malformed, "a game with \"partial\" must have \"names\"");
        Ok(())
    }
}

//! Positions in normal form, and their options (Lemma 4).

use super::evidence::Form;
use super::forms::{Forms, STAR, ZERO};
use crate::error::Error;
use crate::limits::Budget;
use crate::proof::bits::Bits;
use crate::proof::game::{Listed, Listing};
use crate::wording::as_terms;

/// A form, by its own number, or a heap that has none, by its number plus that of all forms. Each number is below 2³¹.
pub(super) type Term = u32;

/// The game that is left when every heap that has a form is replaced by it.
pub(super) struct NormalGame<'a> {
    game: &'a Listed,
    equals: &'a [Option<Form>],
    forms: u32,
    /// The options of each term. A heap that has a form is no term, and is given none.
    listing: Listing,
    /// The terms that may have more options than these.
    partial: Bits,
}

/// The term at a place in a position, and the terms that replace it.
pub(super) type Move<'a> = (usize, &'a [Term]);

impl<'a> NormalGame<'a> {
    pub(super) fn new(game: &'a Listed, forms: &Forms, equals: &'a [Option<Form>]) -> Result<Self, Error> {
        let count = forms.options.len();
        let partial = game.partial.iter().flatten().map(|&heap| count + heap as usize).collect();
        let mut normal = Self { game, equals, forms: count as u32, listing: Listing::new(), partial };
        for options in forms.options.iter() {
            options.iter().try_for_each(|&option| normal.listing.add_option(&mut [option]))?;
            normal.listing.end_heap()?;
        }
        let mut terms = Vec::new();
        for (heap, form) in equals.iter().enumerate() {
            for parts in game.listing.options(heap).filter(|_| form.is_none()) {
                terms.clear();
                terms.extend(parts.iter().map(|&part| normal.term(part)));
                normal.listing.add_option(&mut terms)?;
            }
            normal.listing.end_heap()?;
        }
        Ok(normal)
    }

    pub(super) fn term(&self, heap: u32) -> Term {
        self.equals[heap as usize].unwrap_or(self.forms + heap)
    }

    /// The normal form of some heaps of the game, each with its copies.
    pub(super) fn position(&self, heaps: &[(u64, u64)], budget: &Budget) -> Result<Vec<Term>, Error> {
        let mut position = Vec::new();
        for &(heap, copies) in heaps {
            budget.fit(position.len() + copies as usize, size_of::<Term>())?;
            position.extend(std::iter::repeat_n(self.term(heap as u32), copies as usize));
        }
        normalise(&mut position);
        Ok(position)
    }

    /// The listed moves of a normal position. Of equal terms, only the first is moved in.
    #[inline]
    pub(super) fn moves(&self, position: &[Term]) -> impl Iterator<Item = Move<'_>> {
        let places = (0..position.len()).filter(|&place| place == 0 || position[place - 1] != position[place]);
        places.flat_map(|place| self.listing.options(position[place] as usize).map(move |option| (place, option)))
    }

    /// Whether the term may have options that are not listed.
    pub(super) fn is_partial(&self, term: Term) -> bool {
        self.partial.contains(term as usize)
    }

    /// A position as `7 + 2×form 3`, for a rejection.
    pub(super) fn in_words(&self, position: &[Term]) -> String {
        as_terms(position.iter().rev().copied(), 2, |term| match term.checked_sub(self.forms) {
            Some(heap) => self.game.names.of(heap),
            None => format!("form {term}"),
        })
    }
}

/// Sets `option` to the normal form of what the move leaves.
pub(super) fn play(position: &[Term], (place, replacement): Move, option: &mut Vec<Term>) {
    option.clear();
    option.extend(position[..place].iter().chain(replacement).chain(&position[place + 1..]));
    normalise(option);
}

/// Sorts the terms, drops form 0 and cancels form 1 in pairs.
fn normalise(terms: &mut Vec<Term>) {
    terms.sort_unstable();
    let zeros = terms.iter().take_while(|&&term| term == ZERO).count();
    let stars = terms[zeros..].iter().take_while(|&&term| term == STAR).count();
    terms.drain(..zeros + stars - stars % 2);
}

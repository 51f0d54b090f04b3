//! The P-condition: each position of the list is P, because every move from it has a reply (Lemmas 5 and 6).

use super::normal::{Move, NormalGame, Term, play};
use super::table::Table;
use crate::error::{Error, require};
use crate::limits::Budget;
use crate::proof::threads;

/// The steps that trying one move takes, and those for each term of a position that is written out.
const MOVE_STEPS: usize = 20;
const TERM_STEPS: usize = 20;

pub(super) struct PPositions<'a> {
    pub(super) game: &'a NormalGame<'a>,
    pub(super) table: Table,
}

/// What one thread uses again for each entry.
#[derive(Default)]
struct Scratch {
    option: Vec<Term>,
    reply: Vec<Term>,
    unpaid_steps: usize,
}

impl<'a> PPositions<'a> {
    /// An entry rests only on what earlier ones are, not on their checks. So the checks can be made in any order.
    pub(super) fn check(&self, budget: &Budget) -> Result<(), Error> {
        let check_entry = |entry, scratch: &mut Scratch| self.check_entry(entry, scratch, budget);
        threads::check_each(self.table.len(), budget.limits.threads, Scratch::default, check_entry)
    }

    /// The entry has all its options listed, has one at least, and earlier entries show that each is N (Lemma 6).
    fn check_entry(&self, entry: usize, scratch: &mut Scratch, budget: &Budget) -> Result<(), Error> {
        let Scratch { option, reply, unpaid_steps } = scratch;
        let position = self.table.position(entry);
        let name = || format!("P-position {entry} ({})", self.game.in_words(position));
        let is_partial = position.iter().any(|&term| self.game.is_partial(term));
        require!(!is_partial, P, "{} has a heap whose options are listed only in part", name());
        require!(self.game.moves(position).next().is_some(), P, "{} has no move", name());
        for chosen in self.game.moves(position) {
            play(position, chosen, option);
            let is_n = self.is_shown_n(option, entry, reply, unpaid_steps);
            require!(
                is_n,
                P,
                "{} moves to {}, which has no option among earlier ones",
                name(),
                self.game.in_words(option)
            );
            *unpaid_steps += (position.len() + option.len()) * TERM_STEPS;
            budget.spend_when_large(unpaid_steps)?;
        }
        Ok(())
    }

    /// The position is empty, or has an option among the first `entries` (Lemma 5). The work is added to `steps`.
    fn is_shown_n(&self, position: &[Term], entries: usize, reply: &mut Vec<Term>, steps: &mut usize) -> bool {
        let hash = self.table.hash(position);
        let leads_to_an_entry = |(place, replacement): Move| {
            *steps += MOVE_STEPS + replacement.len();
            let mut is_reached = |entry| {
                play(position, (place, replacement), reply);
                self.table.position(entry) == *reply
            };
            let hash = self.table.hash_after(hash, position[place], replacement);
            self.table.any(hash, |entry| entry < entries && is_reached(entry))
        };
        position.is_empty() || self.game.moves(position).any(leads_to_an_entry)
    }

    /// The outcome of a normal position, once the entries are checked.
    pub(super) fn is_p(&self, position: &[Term]) -> Result<bool, Error> {
        let is_entry = self.table.any(self.table.hash(position), |entry| self.table.position(entry) == position);
        let is_settled = is_entry || self.is_shown_n(position, self.table.len(), &mut Vec::new(), &mut 0);
        require!(
            is_settled,
            Scope,
            "neither {} nor any of its options is a listed P-position",
            self.game.in_words(position)
        );
        Ok(is_entry)
    }
}

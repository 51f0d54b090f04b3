//! What earlier runs have done, and so what this one has left to do.

use std::collections::{HashMap, HashSet};

use super::budget::Budget;
use super::folder::{Folder, is_saved};
use super::row::{Row, Status};

/// The standing of each game of a family, in the light of this run's budget.
pub(super) struct Ledger {
    budget: Budget,
    /// By index: whether the game has a row that this run could not better.
    settled: Vec<bool>,
    /// The partial rows that this run is to replace: the budget to give each, and its certificate so far.
    retries: HashMap<u32, Retry>,
    /// The certificates of classes that have been seen to be there, to save asking for each of millions of rows.
    saved_classes: HashSet<String>,
}

struct Retry {
    budget: Budget,
    certificate: Option<String>,
}

impl Ledger {
    pub(super) fn new(population: u32, budget: Budget) -> Ledger {
        let settled = vec![false; population as usize];
        Ledger { budget, settled, retries: HashMap::new(), saved_classes: HashSet::new() }
    }

    /// Takes note of a row, in place of any earlier one of its game.
    pub(super) fn enter(&mut self, row: Row, folder: &Folder) {
        // No part of a game's budget ever shrinks, so a rerun never proves less than was proven.
        let budget = row.budget.map_or(self.budget, |spent| spent.join(self.budget));
        let is_settled = match row.status {
            Status::Failed => false,
            Status::Partial => row.budget == Some(budget) && self.has_certificate(&row, folder),
            Status::Solved => self.has_certificate(&row, folder),
        };
        self.settled[row.index as usize] = is_settled;
        if is_settled || (budget == self.budget && row.certificate.is_none()) {
            self.retries.remove(&row.index);
        } else {
            self.retries.insert(row.index, Retry { budget, certificate: row.certificate });
        }
    }

    fn has_certificate(&mut self, row: &Row, folder: &Folder) -> bool {
        let class = row.class.as_ref().filter(|_| row.certificate.is_none());
        if class.is_some_and(|class| self.saved_classes.contains(class)) {
            return true;
        }
        let is_there = folder.certificate_file(row).is_none_or(|file| is_saved(&file));
        self.saved_classes.extend(class.filter(|_| is_there).cloned());
        is_there
    }

    pub(super) fn is_settled(&self, index: u32) -> bool {
        self.settled[index as usize]
    }

    /// The budget for one search that serves all these games.
    pub(super) fn budget_for(&self, games: &[u32]) -> Budget {
        let retries = games.iter().filter_map(|index| self.retries.get(index));
        retries.fold(self.budget, |budget, retry| budget.join(retry.budget))
    }

    pub(super) fn earlier_certificate(&self, index: u32) -> Option<&str> {
        self.retries.get(&index)?.certificate.as_deref()
    }
}

//! What earlier runs have done, and so what this one has left to do.

use std::collections::HashMap;
use std::path::Path;

use crate::survey::allowance::{Allowance, Spent};
use crate::survey::storage::folder::{Folder, is_saved};
use crate::survey::storage::row::{Row, Status};
use crate::{Disk, Proof};

/// No partial row may replace an infinite one.
const INFINITE: u32 = u32::MAX;

/// The standing of each game of a family, in the light of this run's budget.
pub(super) struct Ledger {
    budget: Allowance,
    /// By index: whether the game has a row that this run could not better.
    settled: Vec<bool>,
    /// By index: the last heap that the game's partial row has verified, [`INFINITE`] for an infinite row, or 0.
    reached: Vec<u32>,
    /// The rows that this run is to replace, where there is more to remember of them.
    retries: HashMap<u32, Retry>,
    /// Whether each class or set has its certificate, to save asking for each of millions of rows.
    saved: HashMap<String, bool>,
}

struct Retry {
    spent: Spent,
    certificate: Option<String>,
}

impl Ledger {
    pub(super) fn new(population: u32, budget: Allowance) -> Ledger {
        let (settled, reached) = (vec![false; population as usize], vec![0; population as usize]);
        Ledger { budget, settled, reached, retries: HashMap::new(), saved: HashMap::new() }
    }

    /// Takes note of a row, in place of any earlier one of its game.
    pub(super) fn enter(&mut self, row: Row, folder: &Folder) {
        let stands = row.status != Status::Failed && self.has_certificate(&row, folder);
        let is_infinite = row.status == Status::Infinite;
        // Only a rule says more than a proof of infinity does, and a census looks for none.
        let adds_rules = |spent| !folder.is_census() && self.budget.adds_rules(spent);
        let may_be_bettered = |spent| adds_rules(spent) || !is_infinite && self.budget.exceeds(spent);
        let is_settled = stands && !row.budget.is_some_and(may_be_bettered);
        let reached = if is_infinite { INFINITE } else { row.heap.unwrap_or(0) as u32 };
        self.settled[row.index as usize] = is_settled;
        self.reached[row.index as usize] = if stands { reached } else { 0 };
        let is_memorable = |&spent: &Spent| row.certificate.is_some() || self.budget.at_least(spent) != self.budget;
        match row.budget.filter(is_memorable) {
            Some(spent) if !is_settled => self.retries.insert(row.index, Retry { spent, certificate: row.certificate }),
            _ => self.retries.remove(&row.index),
        };
    }

    fn has_certificate(&mut self, row: &Row, folder: &Folder) -> bool {
        let shared = if row.certificate.is_none() { row.class.as_ref() } else { row.contains.as_ref() };
        // The sets are few, and so much rests on each that it is checked again.
        let is_sound = |file: &Path| {
            if row.contains.is_some() { Proof::read(file, &Disk::default()).is_ok() } else { is_saved(file) }
        };
        let look = || folder.certificate_file(row).is_none_or(|file| is_sound(&file));
        match shared {
            Some(shared) => *self.saved.entry(shared.clone()).or_insert_with(look),
            None => look(),
        }
    }

    pub(super) fn is_settled(&self, index: u32) -> bool {
        self.settled[index as usize]
    }

    /// Whether a new row proves less than the one it would replace, as it can when a backstop comes sooner.
    pub(super) fn has_better_than(&self, row: &Row) -> bool {
        row.status == Status::Partial && row.heap < Some(self.reached[row.index as usize].into())
    }

    /// The budget for one search that serves all these games.
    pub(super) fn budget_for(&self, games: &[u32]) -> Allowance {
        let retries = games.iter().filter_map(|index| self.retries.get(index));
        retries.fold(self.budget, |budget, retry| budget.at_least(retry.spent))
    }

    pub(super) fn earlier_certificate(&self, index: u32) -> Option<&str> {
        self.retries.get(&index)?.certificate.as_deref()
    }
}

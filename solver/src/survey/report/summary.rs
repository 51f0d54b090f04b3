//! The counts of a survey, and its quotients grouped by isomorphism class.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

use serde::Serialize;

use super::inheritance::{InfiniteSet, Inheritance};
use super::merge::Merged;
use super::periods::PeriodCounts;
use crate::Error;
use crate::survey::families::sample::Sample;
use crate::survey::storage::row::{Row, Status};

/// What `report --format json` prints.
#[derive(Default, Serialize)]
pub(super) struct Summary {
    #[serde(skip)]
    pub(super) subject: String,
    #[serde(skip)]
    pub(super) is_census: bool,
    family: String,
    pub(super) sample: Option<Sample>,
    /// If there is one, every other count is of the selected rows alone.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) selection: Option<Selected>,
    pub(super) games: u32,
    pub(super) missing: u32,
    pub(super) doubled: u32,
    pub(super) failed: u32,
    pub(super) solved: u32,
    pub(super) solved_tame: u32,
    pub(super) solved_algebraic: u32,
    pub(super) infinite: u32,
    pub(super) partial: u32,
    pub(super) partial_wild: u32,
    /// With `infinite`, these three count every game once.
    pub(super) finite: u32,
    pub(super) ruled: u32,
    pub(super) undecided: u32,
    /// How many partial rows each limit stopped.
    pub(super) stops: BTreeMap<String, u32>,
    /// How many partial rows record each budget, by its options on the command line.
    #[serde(skip)]
    pub(super) budgets: BTreeMap<Vec<String>, u32>,
    pub(super) normal_periodic: u32,
    /// The first game with the largest partial quotient.
    pub(super) largest_partial: Option<Partial>,
    #[serde(flatten)]
    pub(super) periods: PeriodCounts,
    /// By increasing order.
    pub(super) classes: Vec<Class>,
    /// Of a census: the sets whose proofs its rows inherit.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(super) sets: Vec<InfiniteSet>,
}

/// How rows were selected, and from what.
#[derive(Serialize)]
pub(super) struct Selected {
    conditions: String,
    /// The games of the whole survey, and those of them that have no row.
    games: u32,
    missing: u32,
}

#[derive(Serialize)]
pub(super) struct Partial {
    pub(super) game: String,
    pub(super) heap: u64,
    pub(super) order: usize,
}

/// The solved games whose quotients are isomorphic to one another.
#[derive(Serialize)]
pub(super) struct Class {
    pub(super) class: String,
    pub(super) order: usize,
    pub(super) p_count: usize,
    pub(super) tame: bool,
    pub(super) name: Option<String>,
    element_periods: Option<Vec<u64>>,
    pub(super) games: u32,
    pub(super) first_game: String,
    pub(super) first_index: u32,
}

impl Summary {
    pub(super) fn of(merged: &Merged) -> Result<Summary, Error> {
        let mut summary = Summary {
            subject: merged.subject.clone(),
            is_census: merged.is_census,
            family: merged.family.name().to_owned(),
            sample: merged.family.sampling(),
            ..Summary::default()
        };
        if merged.selection.is_set() {
            let conditions = merged.selection.to_string();
            summary.subject += &format!(", with {conditions}");
            summary.selection = Some(Selected { conditions, games: merged.family.count(), missing: merged.missing() });
        } else {
            (summary.games, summary.missing) = (merged.missing(), merged.missing());
        }
        let mut classes = HashMap::new();
        let mut inheritance = merged.family.born().map(Inheritance::new);
        merged.each_row(|row, _, _| {
            if let Some(inheritance) = &mut inheritance {
                inheritance.learn_from(&row);
                inheritance.count(&row);
            }
            summary.games += 1;
            summary.doubled += u32::from(merged.is_doubled(row.index));
            summary.periods.count(&row);
            summary.normal_periodic += u32::from(row.normal_period.is_some());
            if let Some(budget) = row.budget.filter(|_| row.status == Status::Partial) {
                *summary.budgets.entry(budget.flags()).or_default() += 1;
            }
            match row.status {
                Status::Failed => summary.failed += 1,
                Status::Partial => summary.count_partial(row),
                Status::Infinite => summary.infinite += 1,
                Status::Solved => summary.count_solved(row, &mut classes),
            }
            Ok(())
        })?;
        // Whether a set is minimal does not depend on which rows are selected.
        if let Some(inheritance) = inheritance.as_mut().filter(|_| merged.is_census && merged.selection.is_set()) {
            merged.each_stored_row(|row, _, _| {
                inheritance.learn_from(&row);
                Ok(())
            })?;
        }
        summary.sets = inheritance.map(Inheritance::finish).unwrap_or_default();
        summary.ruled = summary.solved_algebraic;
        summary.finite = summary.solved - summary.ruled;
        summary.undecided = summary.games - summary.solved - summary.infinite;
        summary.classes = classes.into_values().collect();
        summary.classes.sort_unstable_by_key(|class| (class.order, class.p_count, class.first_index));
        Ok(summary)
    }

    fn count_partial(&mut self, row: Row) {
        self.partial += 1;
        self.partial_wild += u32::from(row.tame == Some(false));
        *self.stops.entry(row.stop.clone().unwrap_or_default()).or_default() += 1;
        if let (Some(heap), Some(order)) = (row.heap, row.order)
            && self.largest_partial.as_ref().is_none_or(|largest| largest.order < order)
        {
            self.largest_partial =
                Some(Partial { game: row.label(), heap: row.heap_word(heap).parse().unwrap_or(heap), order });
        }
    }

    fn count_solved(&mut self, row: Row, classes: &mut HashMap<String, Class>) {
        let tame = row.tame == Some(true);
        self.solved += 1;
        self.solved_tame += u32::from(tame);
        self.solved_algebraic += u32::from(row.is_algebraic());
        let first_game = row.label();
        if let (Some(class), Some(order), Some(p_count)) = (row.class, row.order, row.p_count) {
            let Row { name, element_periods, index: first_index, .. } = row;
            let first = |class: &String| Class {
                class: class.clone(),
                order,
                p_count,
                tame,
                name,
                element_periods,
                games: 0,
                first_game,
                first_index,
            };
            classes.entry(class).or_insert_with_key(first).games += 1;
        }
    }

    /// "576 games", or "12 of 576 games" if those were selected.
    pub(super) fn extent(&self) -> String {
        match &self.selection {
            Some(selected) => format!("{} of {}", super::grouped(self.games), super::games(selected.games)),
            None => super::games(self.games),
        }
    }

    /// "238 finite, 9 ruled, 213 infinite, 116 undecided".
    pub(super) fn verdicts(&self) -> String {
        let [finite, ruled, infinite, undecided] =
            [self.finite, self.ruled, self.infinite, self.undecided].map(super::grouped);
        format!("{finite} finite, {ruled} ruled, {infinite} infinite, {undecided} undecided")
    }

    /// Up to `each` of the commonest classes and as many of the largest, by increasing order.
    pub(super) fn notable_classes(&self, each: usize) -> Vec<&Class> {
        let smaller = self.classes.len().saturating_sub(each);
        let mut chosen: Vec<usize> = (0..smaller).collect();
        chosen.sort_by_key(|&at| Reverse(self.classes[at].games));
        chosen.truncate(each);
        chosen.sort_unstable();
        chosen.into_iter().chain(smaller..self.classes.len()).map(|at| &self.classes[at]).collect()
    }

    /// What stands above a table of `shown` of the classes.
    pub(super) fn class_caption(&self, shown: usize) -> String {
        let (count, selection) = (super::grouped(self.classes.len()), self.class_selection(shown));
        format!("Isomorphism classes of the solved quotients: {count}{selection}")
    }

    /// The words that say which classes a table of `shown` of them leaves out.
    pub(super) fn class_selection(&self, shown: usize) -> String {
        if shown == self.classes.len() {
            return String::new();
        }
        format!("; here are the {0} commonest and the {0} largest", super::grouped(shown / 2))
    }

    pub(super) fn to_json(&self) -> String {
        serde_json::to_string(self).expect("a summary is plain data") + "\n"
    }
}

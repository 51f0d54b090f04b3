//! The rule that a certificate states, and the outcome it gives a position.

use serde::Deserialize;

use crate::proof::game::Octal;
use crate::proof::monoid::{Element, Table};

/// From heap `start` on, `length` more tokens keep the value and add `step` to the weight and to a reach other than 0.
#[derive(Clone, Copy, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Period {
    pub(crate) start: usize,
    pub(crate) length: usize,
    pub(crate) step: u32,
}

/// What the rule knows of one heap: m, t and w.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Summary {
    pub(crate) value: Element,
    pub(crate) weight: i64,
    pub(crate) reach: i64,
}

impl Summary {
    /// The summary of a heap some periods later, their steps adding up to `gain`.
    pub(crate) fn raised(self, gain: i64) -> Self {
        Self {
            value: self.value,
            weight: self.weight + gain,
            reach: if self.reach > 0 { self.reach + gain } else { 0 },
        }
    }
}

pub(crate) struct Rule {
    pub(crate) code: Octal,
    pub(crate) table: Table,
    /// From heap 0 to the end of the first period.
    pub(crate) listed: Vec<Summary>,
    pub(crate) period: Period,
    /// For each lead from 0, whether each value is P. The last row serves all greater leads.
    pub(crate) is_p_at: Vec<Vec<bool>>,
}

impl Rule {
    /// The same rule with the least period, the least start and the fewest P-sets.
    pub(crate) fn shortest(mut self) -> Self {
        self.period = self.least_period();
        self.listed.truncate(self.period.start + self.period.length);
        while self.is_p_at.last_chunk().is_some_and(|[before, last]| before == last) {
            self.is_p_at.pop();
        }
        self
    }

    /// The shortest period that gives every heap the same summary, from the earliest start.
    fn least_period(&self) -> Period {
        let Period { start, length, step } = self.period;
        let divisors = (2..=length).rev().filter(|&n| length.is_multiple_of(n) && (step as usize).is_multiple_of(n));
        let mut shorter = divisors.map(|n| Period { start, length: length / n, step: step / n as u32 });
        let holds = |&period: &Period| (start..start + length).all(|heap| self.repeats(heap, period));
        let mut least = shorter.find(holds).unwrap_or(self.period);
        while least.start > 1 && self.repeats(least.start - 1, least) {
            least.start -= 1;
        }
        least
    }

    /// Whether the heap one period after `heap` has the summary that the period predicts.
    fn repeats(&self, heap: usize, period: Period) -> bool {
        self.summary(heap).raised(period.step.into()) == self.summary(heap + period.length)
    }

    pub(crate) fn times(&self, x: Element, y: Element) -> Element {
        self.table.times(x, y)
    }

    pub(crate) fn summary(&self, heap: usize) -> Summary {
        let Period { start, length, step } = self.period;
        let periods = heap.saturating_sub(start) / length;
        self.listed[heap - periods * length].raised(periods as i64 * i64::from(step))
    }

    /// The lead from which outcomes no longer change: D.
    pub(crate) fn last_lead(&self) -> usize {
        self.is_p_at.len() - 1
    }

    /// Whether the rule calls a position P, given its value and the reach of its largest heap less the others' weight.
    pub(crate) fn is_p(&self, value: Element, margin: i64) -> bool {
        self.is_p_at[margin.clamp(0, self.last_lead() as i64) as usize][value as usize]
    }
}

//! The rule that a certificate states: its file, the shape it must have, and the outcome it gives a position.

use serde::Deserialize;

use super::admit;
use super::octal::Code;
use crate::Error;
use crate::error::require;
use crate::limits::Budget;
use crate::object::Object;

/// An element of the monoid, by its number in the file. Element 0 is the identity.
pub(super) type Element = u32;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    format: String,
    version: u64,
    game: Object<Game>,
    table: Vec<Vec<Element>>,
    values: Vec<Element>,
    weights: Vec<u32>,
    reaches: Vec<u32>,
    period: Object<Period>,
    p_sets: Vec<Vec<Element>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Game {
    code: String,
}

/// From heap `start` on, `length` more tokens keep the value and add `step` to the weight and to a reach other than 0.
#[derive(Clone, Copy, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Period {
    pub(super) start: usize,
    pub(super) length: usize,
    pub(super) step: u32,
}

/// What the rule knows of one heap: m, t and w.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Summary {
    pub(super) value: Element,
    pub(super) weight: i64,
    pub(super) reach: i64,
}

impl Summary {
    /// The summary of a heap some periods later, their steps adding up to `gain`.
    pub(super) fn raised(self, gain: i64) -> Self {
        Self {
            value: self.value,
            weight: self.weight + gain,
            reach: if self.reach > 0 { self.reach + gain } else { 0 },
        }
    }
}

pub(super) struct Rule {
    pub(super) code: Code,
    table: Vec<Vec<Element>>,
    /// From heap 0 to the end of the first period.
    pub(super) listed: Vec<Summary>,
    pub(super) period: Period,
    /// For each lead from 0, whether each value is P. The last row serves all greater leads.
    pub(super) is_p_at: Vec<Vec<bool>>,
}

impl Rule {
    pub(super) fn parse(text: &[u8], budget: &Budget) -> Result<Self, Error> {
        budget.fit(text.len(), 16)?;
        let malformed = |fault| Error::Malformed(format!("not a well-formed algebraic certificate: {fault}"));
        let Object::<File>(file) = serde_json::from_slice(text).map_err(malformed)?;
        file.check_shape()?;
        let File { game: Object(Game { code }), table, values, weights, reaches, period, p_sets, .. } = file;
        budget.limits.admit_order(table.len())?;
        budget.limits.admit_code(code.len())?;
        budget.fit(p_sets.len(), table.len() + size_of::<Vec<bool>>())?;

        let summary = |h: usize| Summary { value: values[h], weight: weights[h].into(), reach: reaches[h].into() };
        let mut is_p_at = vec![vec![false; table.len()]; p_sets.len()];
        for (row, p_set) in is_p_at.iter_mut().zip(p_sets) {
            p_set.into_iter().for_each(|x| row[x as usize] = true);
        }
        while is_p_at.last_chunk().is_some_and(|[before, last]| before == last) {
            is_p_at.pop();
        }
        let listed = (0..values.len()).map(summary).collect();
        let mut rule = Self { code: Code::parse(code)?, table, listed, period: period.0, is_p_at };
        rule.check_monoid(budget)?;
        rule.period = rule.least_period();
        rule.listed.truncate(rule.period.start + rule.period.length);
        Ok(rule)
    }

    /// The shortest period that gives every heap the same summary, from the earliest start.
    fn least_period(&self) -> Period {
        let given = self.period;
        let holds =
            |heap, period: Period| self.summary(heap).raised(period.step.into()) == self.summary(heap + period.length);
        let divides = |&n: &usize| given.length.is_multiple_of(n) && (given.step as usize).is_multiple_of(n);
        let mut shorter = (2..=given.length).rev().filter(divides).map(|n| Period {
            length: given.length / n,
            step: given.step / n as u32,
            ..given
        });
        let mut least =
            shorter.find(|&period| (given.start..self.listed.len()).all(|heap| holds(heap, period))).unwrap_or(given);
        while least.start > 1 && holds(least.start - 1, least) {
            least.start -= 1;
        }
        least
    }

    /// The table is a commutative monoid with identity 0, and the heaps' values generate it.
    fn check_monoid(&self, budget: &Budget) -> Result<(), Error> {
        let order = self.table.len();
        budget.spend(order.saturating_pow(3).saturating_mul(4))?;
        let elements = || 0..order as Element;
        for x in elements() {
            require!(self.times(0, x) == x, Monoid, "element 0 is not the identity: 0·{x} = {}", self.times(0, x));
            for y in elements() {
                require!(self.times(x, y) == self.times(y, x), Monoid, "{x}·{y} is not {y}·{x}");
                for z in elements() {
                    let associates = self.times(self.times(x, y), z) == self.times(x, self.times(y, z));
                    require!(associates, Monoid, "({x}·{y})·{z} is not {x}·({y}·{z})");
                }
            }
        }
        let reached = self.elements_in_order().len();
        require!(reached == order, Monoid, "positions have only {reached} of the table's {order} elements as values");
        Ok(())
    }

    /// The values of positions, in the order of the lex-least position of each.
    pub(super) fn elements_in_order(&self) -> Vec<Element> {
        let mut met = vec![false; self.table.len()];
        met[0] = true;
        let mut elements = vec![0];
        for heap in &self.listed {
            let mut next = if met[heap.value as usize] { elements.len() } else { 0 };
            while let Some(product) = elements.get(next).map(|&x| self.times(x, heap.value)) {
                if !std::mem::replace(&mut met[product as usize], true) {
                    elements.push(product);
                }
                next += 1;
            }
        }
        elements
    }

    pub(super) fn times(&self, x: Element, y: Element) -> Element {
        self.table[x as usize][y as usize]
    }

    pub(super) fn summary(&self, heap: usize) -> Summary {
        let Period { start, length, step } = self.period;
        let periods = heap.saturating_sub(start) / length;
        self.listed[heap - periods * length].raised(periods as i64 * i64::from(step))
    }

    /// The lead from which outcomes no longer change: D.
    pub(super) fn last_lead(&self) -> usize {
        self.is_p_at.len() - 1
    }

    /// Whether the rule calls a position P, given its value and the reach of its largest heap less the others' weight.
    pub(super) fn is_p(&self, value: Element, margin: i64) -> bool {
        self.is_p_at[margin.clamp(0, self.last_lead() as i64) as usize][value as usize]
    }
}

impl File {
    /// After this, every element named is in the table, and the lists of heaps fit the period.
    fn check_shape(&self) -> Result<(), Error> {
        require!(self.format == "misere-algebraic" && self.version == 1, Malformed, "another format or version");
        let (order, Period { start, length, step }) = (self.table.len(), self.period.0);
        let known = |list: &Vec<Element>| list.iter().all(|&x| (x as usize) < order);
        for (x, row) in self.table.iter().enumerate() {
            let fits = row.len() == order && known(row);
            require!(fits, Malformed, "row {x} of the table is not a list of {order} elements, each below {order}");
        }
        require!(known(&self.values), Malformed, "\"values\" names an element past the table's {order}");
        require!(self.p_sets.iter().all(known), Malformed, "\"p_sets\" names an element past the table's {order}");
        require!(!self.p_sets.is_empty(), Malformed, "\"p_sets\" is empty; it starts at lead 0");
        require!(
            start > 0 && length > 0 && step > 0,
            Malformed,
            "the period's start, length and step must be 1 or more"
        );
        let heaps = admit("the number of heaps listed", start as i128 + length as i128)?;
        for (key, list) in [("values", &self.values), ("weights", &self.weights), ("reaches", &self.reaches)] {
            require!(list.len() == heaps, Malformed, "\"{key}\" must list the heaps from 0 to {}", heaps - 1);
            require!(list[0] == 0, Malformed, "\"{key}\" must start with 0, for the empty heap");
        }
        let greatest = self.weights.iter().chain(&self.reaches).fold(step, |a, &b| a.max(b));
        admit("a weight, a reach or the step", greatest.into())?;
        admit("the number of P-sets", self.p_sets.len() as i128).map(drop)
    }
}

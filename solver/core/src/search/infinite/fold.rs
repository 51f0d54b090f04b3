//! Folding a diagonal onto itself, which leaves a finite machine.
//!
//! A position Y of lower heaps has a *column*: all the terms, shifted by Y. Two positions are put in one *class* if their
//! columns agree at the head and near the diagonal, however far along it they are. A state of the machine is a class
//! with a number of top heaps, which past the head is counted modulo the period. The weight tells the rest.

use num_integer::Integer;
use rustc_hash::FxHashMap;

use super::machine::{Machine, Row};
use super::shape::{Shape, periodic_from, recurrence};
use crate::control::{Budget, Stop};
use crate::proof::infinite::rule::State;
use crate::search::diagram::{Level, Outcomes, Slice};

/// Why there is no machine.
pub(super) enum Unfolded {
    /// The terms do not show one straight diagonal, or not yet.
    NoShape,
    /// There are too few terms to see the diagonal repeat.
    TooShort,
    /// There are too many classes, or the budget is spent.
    TooLarge,
}

impl From<Stop> for Unfolded {
    fn from(_: Stop) -> Unfolded {
        Unfolded::TooLarge
    }
}

/// The machine for a sequence of slices of `level`. Its state 0 is that of the context alone.
pub(super) fn fold(
    outcomes: &mut Outcomes,
    level: Level,
    terms: &[Slice],
    mut shape: Shape,
    most_classes: usize,
    budget: &mut Budget,
) -> Result<Machine, Unfolded> {
    loop {
        let mut classes = Classes::new(level, &shape);
        match classes.explore(outcomes, terms, most_classes, budget) {
            Ok(()) => return Ok(classes.machine()),
            Err(Misfit::Reach(reach)) => shape.reach = reach,
            Err(Misfit::Period(period)) => shape.period = period,
            Err(Misfit::Unfolded(reason)) => return Err(reason),
        }
    }
}

/// What shows that a shape will not do.
enum Misfit {
    /// It needs this greater reach.
    Reach(usize),
    /// It needs this longer period.
    Period(usize),
    Unfolded(Unfolded),
}

impl<T: Into<Unfolded>> From<T> for Misfit {
    fn from(reason: T) -> Misfit {
        Misfit::Unfolded(reason.into())
    }
}

/// The terms shifted by one position of lower heaps, and that position's weight.
struct Column {
    weight: usize,
    terms: Vec<Slice>,
}

/// What the columns of one class have in common.
#[derive(PartialEq, Eq, Hash)]
struct Key {
    /// Whether the diagonal is clear of the head. Until then the weight is exact, and after that a remainder.
    is_clear: bool,
    weight: usize,
    terms: Vec<Slice>,
}

struct Classes<'a> {
    level: Level,
    shape: &'a Shape,
    number_of: FxHashMap<Key, State>,
    /// The first column found in each class.
    columns: Vec<Column>,
    /// For each class, whether that position is P beside each number of top heaps.
    is_p: Vec<Vec<bool>>,
    /// For each lower heap, the class to which it takes each class.
    maps: Vec<Vec<State>>,
}

impl<'a> Classes<'a> {
    fn new(level: Level, shape: &'a Shape) -> Classes<'a> {
        let (number_of, columns, is_p) = Default::default();
        Classes { level, shape, number_of, columns, is_p, maps: vec![Vec::new(); level.index()] }
    }

    /// Finds all classes, from that of the empty position.
    fn explore(
        &mut self,
        outcomes: &mut Outcomes,
        terms: &[Slice],
        most: usize,
        budget: &mut Budget,
    ) -> Result<(), Misfit> {
        self.class_of(Column { weight: 0, terms: terms.to_vec() })?;
        let mut class = 0;
        while class < self.columns.len() {
            let is_p = outcomes.slices.hold_empty(self.level, self.columns[class].terms.clone());
            self.test_end(&is_p, self.middle(&self.columns[class]))?;
            self.is_p.push(is_p);
            for (place, heap) in self.level.up_to().enumerate() {
                let column = &self.columns[class];
                let terms = column.terms.iter().map(|&term| outcomes.slices.shift(self.level, term, heap)).collect();
                let next = self.class_of(Column { weight: column.weight + self.shape.weights[place], terms })?;
                self.maps[place].push(next);
            }
            if self.columns.len() > most {
                return Err(Unfolded::TooLarge.into());
            }
            outcomes.settle(budget)?;
            budget.spend(terms.len() * self.maps.len() / 4)?;
            budget
                .hold(self.columns.len() * (terms.len() + self.maps.len() * self.counts()) * 2 * size_of::<State>())?;
            class += 1;
        }
        Ok(())
    }

    /// The term at which a column meets the diagonal.
    fn middle(&self, column: &Column) -> usize {
        column.weight / self.shape.stride
    }

    fn class_of(&mut self, column: Column) -> Result<State, Misfit> {
        let key = self.key(&column)?;
        if let Some(&class) = self.number_of.get(&key) {
            return match self.agree(&self.columns[class as usize], &column) {
                true => Ok(class),
                false => Err(Misfit::Reach(self.shape.reach + 1 + self.shape.reach / 4)),
            };
        }
        let class = self.columns.len() as State;
        self.number_of.insert(key, class);
        self.columns.push(column);
        Ok(class)
    }

    fn key(&self, column: &Column) -> Result<Key, Unfolded> {
        let Shape { stride, head, period, reach, .. } = *self.shape;
        let middle = self.middle(column);
        let so_far = column.terms.get(..=middle + reach).ok_or(Unfolded::TooShort)?;
        if middle < head + reach {
            return Ok(Key { is_clear: false, weight: column.weight, terms: so_far.to_vec() });
        }
        let terms = [&so_far[..head], &so_far[middle - reach..]].concat();
        Ok(Key { is_clear: true, weight: column.weight % (stride * period), terms })
    }

    /// Whether two columns agree on all the terms past the head that both have, counting from the diagonal.
    fn agree(&self, a: &Column, b: &Column) -> bool {
        let before = self.middle(a).min(self.middle(b)).saturating_sub(self.shape.head);
        let [a, b] = [a, b].map(|column| &column.terms[self.middle(column) - before..]);
        a.iter().zip(b).all(|(a, b)| a == b)
    }

    /// Tests that a column's outcomes have the shape's period once they are past the diagonal.
    fn test_end(&self, is_p: &[bool], middle: usize) -> Result<(), Misfit> {
        let Shape { period, reach, .. } = *self.shape;
        let is_seen_to_repeat = |from: usize| from + 2 * period + 4 <= is_p.len();
        let start = periodic_from(is_p, period);
        if !is_seen_to_repeat(middle + reach) {
            Err(Unfolded::TooShort.into())
        } else if start <= middle + reach {
            Ok(())
        } else if is_seen_to_repeat(start) {
            Err(Misfit::Reach(start - middle))
        } else {
            let other = recurrence(&is_p[middle + reach..]).map(|(_, other)| period.lcm(&other));
            Err(other.filter(|&longer| longer > period).map_or(Unfolded::TooShort.into(), Misfit::Period))
        }
    }

    /// How many numbers of top heaps a state tells apart.
    fn counts(&self) -> usize {
        self.shape.head + self.shape.period
    }

    fn machine(self) -> Machine {
        let counts = self.counts();
        let states = || (0..self.columns.len()).flat_map(|class| (0..counts).map(move |count| (class, count)));
        let state = |class: usize, count: usize| (class * counts + count) as State;
        let mut machine = Machine::default();
        for (map, &weight) in self.maps.iter().zip(&self.shape.weights) {
            machine.maps.push(states().map(|(class, count)| state(map[class] as usize, count)).collect());
            machine.weights.push(weight as i64);
        }
        let one_more = |count: usize| if count + 1 == counts { self.shape.head } else { count + 1 };
        machine.maps.push(states().map(|(class, count)| state(class, one_more(count))).collect());
        machine.weights.push(-(self.shape.stride as i64));
        machine.rows = states().map(|(class, count)| self.row(class, count)).collect();
        machine
    }

    /// The outcomes of a state, by weight. More top heaps make a lighter position.
    fn row(&self, class: usize, count: usize) -> Row {
        let is_p = &self.is_p[class];
        if count < self.shape.head {
            return Row::constant(is_p[count]);
        }
        let mut lightest_first = (count..is_p.len()).step_by(self.shape.period).rev().peekable();
        let mut row = Row::constant(lightest_first.peek().is_some_and(|&tops| is_p[tops]));
        for tops in lightest_first {
            let weight = self.columns[class].weight as i64 - (tops * self.shape.stride) as i64;
            if row.is_p(weight) != is_p[tops] {
                row.flips.push(weight);
            }
        }
        row
    }
}

//! An automaton for a sample: two beginnings of a heap are one state if no ending within the sample tells them apart.

use std::sync::Arc;

use smallvec::{SmallVec, smallvec};

use super::sample::Sample;
use super::sequence;
use crate::control::{Budget, Stop};
use crate::logic::{Automaton, Digits};
use crate::proof::rules::Function;

const MAX_STATES: usize = 1000;

/// The first digits of a heap: for each number, the pair that [`Digits::append`] keeps, and then the last letter.
/// It is `None` if no heap of the sample begins so.
type Beginning = Option<(SmallVec<[(i64, i64); 4]>, usize)>;

struct Learner<'a, T> {
    sample: &'a Sample<T>,
    digits: Digits,
    budget: &'a mut Budget,
}

impl<T: Copy + Into<i64>> Learner<'_, T> {
    fn extended(&self, beginning: &Beginning, letter: usize) -> Beginning {
        let (numbers, _) =
            beginning.as_ref().filter(|(_, last)| self.digits == Digits::Binary || last & letter == 0)?;
        let digit = |track: usize| (letter >> track & 1) as i64;
        let numbers: SmallVec<_> =
            numbers.iter().enumerate().map(|(track, &pair)| self.digits.append(pair, digit(track))).collect();
        numbers
            .iter()
            .zip(&self.sample.extents)
            .all(|(&(number, _), &extent)| i128::from(number) < extent)
            .then_some((numbers, letter))
    }

    /// The label of the heap that ends here. One that does not exist has 0.
    fn output(&self, beginning: &Beginning) -> i64 {
        let label = beginning
            .as_ref()
            .and_then(|(numbers, _)| self.sample.label(numbers.iter().map(|&(number, _)| number.into())));
        label.map_or(0, Into::into)
    }

    /// Whether all endings of up to so many digits give the two the same label.
    fn are_alike(&mut self, one: &Beginning, other: &Beginning, places: usize) -> Result<bool, Stop> {
        self.budget.spend(4)?;
        if one == other || self.output(one) != self.output(other) {
            return Ok(one == other);
        }
        for letter in (0..1 << self.sample.arity).filter(|_| places > 0) {
            if !self.are_alike(&self.extended(one, letter), &self.extended(other, letter), places - 1)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// The automaton, unless the sample is too small to bear one out.
pub(super) fn automaton<T: Copy + Into<i64>>(
    sample: &Sample<T>,
    digits: Digits,
    budget: &mut Budget,
) -> Result<Option<Function>, Stop> {
    let places = digits.length(sample.side.into()) - 1;
    let mut learner = Learner { sample, digits, budget };
    let (mut states, mut rows): (Vec<(Beginning, usize)>, _) =
        (vec![(Some((smallvec![(0, 0); sample.arity], 0)), 0)], Vec::new());
    while let Some((beginning, length)) = states.get(rows.len()).cloned() {
        if length + 2 > places || states.len() > MAX_STATES {
            return Ok(None);
        }
        let mut row = Vec::new();
        for letter in 0..1 << sample.arity {
            let (next, mut state) = (learner.extended(&beginning, letter), 0);
            while state < states.len() && !learner.are_alike(&next, &states[state].0, places - length - 1)? {
                state += 1;
            }
            states.extend((state == states.len()).then_some((next, length + 1)));
            row.push(state as u32);
        }
        rows.push(row);
    }
    let outputs = states.iter().map(|(beginning, _)| learner.output(beginning)).collect();
    let automaton = Automaton::from_rows(&rows, outputs);
    learner.budget.spend(sample.heaps.len())?;
    let fits = sample.iter().all(|(heap, &label)| automaton.run(digits, heap.iter().copied()) == label.into());
    Ok(fits.then(|| Function::Automaton(Arc::new(automaton))))
}

/// A periodic table if there is one, and otherwise an automaton in binary.
pub(super) fn function(sample: &Sample<i64>, may_grow: bool, budget: &mut Budget) -> Result<Option<Function>, Stop> {
    match sequence::periodic(sample, may_grow) {
        Some(table) => Ok(Some(Function::Periodic(table))),
        None => automaton(sample, Digits::Binary, budget),
    }
}

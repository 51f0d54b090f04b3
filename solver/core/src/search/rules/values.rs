//! Guesses at the Grundy values of all heaps, and at which heaps are firm if the game is tame.

use std::ops::ControlFlow;

use super::describe::describe;
use super::features::features;
use super::learn;
use super::sample::Sample;
use crate::control::{Budget, Stop};
use crate::game::written::{Piece, Summary, Table, Written};
use crate::logic::{Digits, Operation, Term};
use crate::proof::rules::{Claims, Function, Functions, Periodic};

/// A heap's value in normal play, and whether it is firm, as it would be in a tame game.
#[derive(Clone, Copy)]
struct Nimber {
    value: usize,
    is_firm: bool,
}

impl Nimber {
    /// Whether it is P in misère play beside a Nim heap of 0 or 1.
    fn loses_beside(self, heap: usize) -> bool {
        self.value == if self.is_firm { heap } else { 1 - heap }
    }
}

#[derive(Default)]
struct Options {
    values: Vec<usize>,
    loses_beside: [bool; 2],
}

impl Summary<Nimber> for Options {
    fn add(&mut self, parts: &[Nimber]) -> ControlFlow<()> {
        let sum = Nimber {
            value: parts.iter().fold(0, |sum, part| sum ^ part.value),
            is_firm: parts.iter().any(|part| part.is_firm),
        };
        self.values.push(sum.value);
        self.loses_beside = [0, 1].map(|heap| self.loses_beside[heap] || sum.loses_beside(heap));
        ControlFlow::Continue(())
    }
}

/// What the heaps of a box are worth.
pub(crate) struct Values<'a> {
    rules: &'a Written,
    table: Table<Nimber>,
    are_tame: bool,
}

impl<'a> Values<'a> {
    pub(crate) fn of(rules: &'a Written, side: u64, budget: &mut Budget) -> Result<Values<'a>, Stop> {
        let (mut table, mut are_tame) = (Table::new(rules, side, budget)?, true);
        table.fill(rules, budget, |_, Options { values, loses_beside }| {
            let mut met = vec![false; values.len() + 1];
            values.iter().filter(|&&value| value <= values.len()).for_each(|&value| met[value] = true);
            let value = met.iter().take_while(|&&is_met| is_met).count();
            let loses_alone = !values.is_empty() && !loses_beside[0];
            let own = Nimber { value, is_firm: value != usize::from(loses_alone) };
            let is_excused = [values.is_empty(), own.is_firm && value == 0];
            are_tame &= (0..2)
                .all(|heap| own.loses_beside(heap) != loses_beside[heap] || !loses_beside[heap] && is_excused[heap]);
            Ok(own)
        })?;
        Ok(Values { rules, table, are_tame })
    }

    fn value(&self, piece: &Piece) -> i64 {
        self.table.get(piece).map_or(0, |nimber| nimber.value as i64)
    }

    /// Those of the heaps 0, 1, 2, … of a game whose heaps are plain numbers. One that does not exist has 0.
    pub(crate) fn by_number(&self) -> Vec<u32> {
        (0..self.table.side)
            .map(|number| self.value(&Piece { kind: 0, numbers: [number].into_iter().collect() }) as u32)
            .collect()
    }

    /// Which are P in normal play.
    pub(crate) fn p_heaps(&self) -> Vec<Sample<bool>> {
        Sample::of(self.rules, &self.table, |piece| self.value(piece) == 0)
    }

    /// Whether they are tame, and the outer half of the box has a larger value than the inner.
    pub(crate) fn are_tame_and_growing(&self) -> bool {
        let largest = |side: u64| {
            self.table.heaps.iter().filter(|piece| piece.largest() < side).map(|piece| self.value(piece)).max()
        };
        self.are_tame && largest(self.table.side) > largest(self.table.side / 2)
    }

    pub(crate) fn guess(&self, budget: &mut Budget) -> Result<Option<Functions>, Stop> {
        let samples = Sample::of(self.rules, &self.table, |piece| self.value(piece));
        samples
            .iter()
            .map(|sample| {
                term(sample)
                    .map_or_else(|| learn::function(sample, true, budget), |term| Ok(Some(Function::Term(term))))
            })
            .collect()
    }

    /// The claim that the game is tame, with values that have no bound.
    pub(crate) fn guess_tame(&self, budget: &mut Budget) -> Result<Option<Claims>, Stop> {
        let grows = |function: &Function| {
            matches!(function, Function::Term(_) | Function::Periodic(Periodic { step: 1.., .. }))
        };
        let Some(values) = self.guess(budget)?.filter(|values| values.iter().any(grows)) else { return Ok(None) };
        Ok(self.guess_firm(budget)?.map(|firm| Claims { values: Some(values), firm: Some(firm), ..Claims::default() }))
    }

    fn guess_firm(&self, budget: &mut Budget) -> Result<Option<Functions>, Stop> {
        let samples = Sample::of(self.rules, &self.table, |piece| self.table.get(piece).is_some_and(|own| own.is_firm));
        let guess = |sample| match describe(sample, budget)? {
            Some(formula) => Ok(Some(Function::Set(formula))),
            None => learn::automaton(sample, Digits::Binary, budget),
        };
        samples.iter().map(guess).collect()
    }
}

/// A feature that the values are, but for a constant.
fn term(sample: &Sample<i64>) -> Option<Term> {
    let (last, &last_value) = sample.heaps.last().zip(sample.labels.last())?;
    let numbers = Term::variables(sample.arity);
    let shifted = |shift: i64, divisor: i64| {
        numbers.iter().map(|number| number.clone().plus(shift).over(divisor)).collect::<Vec<_>>()
    };
    let bases =
        [(0, 1), (-1, 1), (0, 2), (1, 2), (0, 3), (1, 3), (2, 3)].map(|(shift, divisor)| shifted(shift, divisor));
    let terms = bases.iter().flat_map(|base| features(base)).map(|feature| {
        let rest = last_value - feature.term.value(last) as i64;
        feature.term.plus(rest)
    });
    let terms = terms.flat_map(|term| [term.clone(), Term::Fold(Operation::Max, vec![term, Term::Number(0)])]);
    terms
        .into_iter()
        .find(|term| sample.heaps.iter().zip(&sample.labels).all(|(heap, &value)| term.value(heap) == value.into()))
}

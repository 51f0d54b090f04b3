//! Which single heaps are P, where no move splits a heap.
//!
//! A guess is right if it is consistent: it calls a heap P just when it calls none of its options so.

use std::ops::ControlFlow;

use super::describe::{describe, describe_plainly};
use super::learn;
use super::sample::{Sample, first_side};
use super::sets::heaps_with;
use crate::control::{Budget, Stop};
use crate::game::Play;
use crate::game::written::{Piece, Summary, Table, Written, legal_sets};
use crate::logic::{Automaton, Compiler, Condition, Digits, first_tracks};
use crate::proof::rules::{Function, Functions};

/// The heaps of the first sample. Each later one has twice its side.
const FIRST_HEAPS: usize = 256;

/// The least work for checking a guess: a few hundredths of a second.
const FIRST_CHECK_STEPS: u64 = 1_000_000;

#[derive(Default)]
struct Options {
    has_any: bool,
    has_nothing: bool,
    has_p: bool,
}

impl Options {
    fn make_p(&self, play: Play) -> bool {
        !self.has_p && if play == Play::Misere { self.has_any } else { !self.has_nothing }
    }
}

impl Summary<bool> for Options {
    fn add(&mut self, parts: &[bool]) -> ControlFlow<()> {
        (self.has_any, self.has_nothing, self.has_p) =
            (true, self.has_nothing || parts.is_empty(), matches!(parts, [true]));
        if self.has_p { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}

pub(crate) struct SingleSearch<'a> {
    rules: &'a Written,
    play: Play,
    /// The moves of each line in Fibonacci's digits, once they are needed.
    fibonacci: Option<Vec<Automaton>>,
    /// Whether each heap of the largest sample so far is P.
    searched: Option<Table<bool>>,
}

impl<'a> SingleSearch<'a> {
    pub(crate) fn new(rules: &'a Written, play: Play) -> SingleSearch<'a> {
        SingleSearch { rules, play, fibonacci: None, searched: None }
    }

    /// The P-heaps of each kind. It ends only with them, or at a limit. Unless it is `thorough`, only the plainest
    /// formulas are tried.
    pub(super) fn run(
        &mut self,
        may_use: &[Digits],
        thorough: bool,
        budget: &mut Budget,
    ) -> Result<(Digits, Functions), Stop> {
        let (rules, mut side) = (self.rules, first_side(self.rules, FIRST_HEAPS, budget)?);
        let mut refuted = None;
        loop {
            // A side just short of one of Fibonacci's numbers would waste most of a digit.
            let next = Digits::Fibonacci.worth(Digits::Fibonacci.length(i128::from(side) - 1)) as u64;
            let samples = self.samples(if next <= side + side / 8 { next } else { side }, budget)?;
            let formulas: Option<Vec<Condition>> = samples
                .iter()
                .map(|sample| if thorough { describe(sample, budget) } else { describe_plainly(sample, budget) })
                .collect::<Result<_, _>>()?;
            if let Some(formulas) = formulas.filter(|formulas| refuted.as_ref() != Some(formulas)) {
                match self.is_right(&formulas, &samples, Digits::Binary, budget)? {
                    Some(true) => return Ok((Digits::Binary, formulas.into_iter().map(Function::Set).collect())),
                    Some(false) => refuted = Some(formulas),
                    None => (),
                }
            }
            for &digits in may_use.iter().filter(|&&digits| digits == Digits::Binary || !rules.book.has_xor) {
                let automata: Option<Functions> =
                    samples.iter().map(|sample| learn::automaton(sample, digits, budget)).collect::<Result<_, _>>()?;
                let Some(automata) = automata else { continue };
                let sets: Vec<Condition> =
                    automata.iter().map(|set| set.condition(digits, budget)).collect::<Result<_, _>>()?;
                if self.is_right(&sets, &samples, digits, budget)? == Some(true) {
                    return Ok((digits, automata));
                }
            }
            budget.spend(side as usize)?;
            side *= 2;
        }
    }

    /// Whether each heap of a box is P.
    pub(crate) fn samples(&mut self, side: u64, budget: &mut Budget) -> Result<Vec<Sample<bool>>, Stop> {
        let (mut table, play) = (Table::new(self.rules, side, budget)?, self.play);
        for piece in self.searched.iter().flat_map(|earlier| &earlier.heaps) {
            self.searched.iter().filter_map(|earlier| earlier.get(piece)).for_each(|is_p| table.set(piece, is_p));
        }
        table.fill(self.rules, budget, |_, options: Options| Ok(options.make_p(play)))?;
        let table = self.searched.insert(table);
        Ok(Sample::of(self.rules, table, |piece: &Piece| table.get(piece) == Some(true)))
    }

    /// The check of a wrong guess can take far longer than that of a right one. So it gets about as much work as the
    /// search has taken so far, and is `None` if that or the memory is too little.
    fn is_right(
        &mut self,
        sets: &[Condition],
        samples: &[Sample<bool>],
        digits: Digits,
        budget: &mut Budget,
    ) -> Result<Option<bool>, Stop> {
        let mut share = budget.share(FIRST_CHECK_STEPS + budget.steps());
        let is_right = match self.goes_on(sets, samples, &mut share) {
            Ok(true) => self
                .faults(sets, digits, &mut share)
                .map(|faults| faults.iter().all(|heaps| heaps.as_constant() == Some(0))),
            other => other,
        };
        budget.take_back(share)?;
        Ok(is_right.ok())
    }

    /// Whether a guess is consistent at some heaps beyond its samples.
    fn goes_on(&self, sets: &[Condition], samples: &[Sample<bool>], budget: &mut Budget) -> Result<bool, Stop> {
        let is_p = |piece: &Piece| sets[piece.kind].holds(&piece.variables());
        for piece in samples.iter().enumerate().flat_map(|(kind, sample)| sample.further(self.rules, kind)) {
            let (mut options, mut spent) = (Options::default(), Ok(()));
            let is_listed = self.rules.each_option(&piece, |parts| {
                spent = budget.spend(1);
                if spent.is_err() { ControlFlow::Break(()) } else { options.add(parts.first().map(is_p).as_slice()) }
            });
            if spent.map(|()| is_listed.is_some() && options.make_p(self.play) != is_p(&piece))? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// For each kind, the heaps at which a guess is not consistent.
    pub(crate) fn faults(
        &mut self,
        sets: &[Condition],
        digits: Digits,
        budget: &mut Budget,
    ) -> Result<Vec<Automaton>, Stop> {
        let (rules, book) = (self.rules, &self.rules.book);
        if digits == Digits::Fibonacci && self.fibonacci.is_none() {
            self.fibonacci = Some(legal_sets(book, digits, budget)?);
        }
        let legal = self.fibonacci.as_ref().filter(|_| digits == Digits::Fibonacci).unwrap_or(&rules.legal);
        let mut compiler = Compiler::new(digits, budget);
        let sets = (0..sets.len()).map(|kind| heaps_with(rules, kind, sets[kind].clone(), &mut compiler));
        let sets: Vec<Automaton> = sets.collect::<Result<_, _>>()?;
        // For each heap: 2 if it has an option that is called P, and otherwise 1 if it has any.
        let mut options = vec![Automaton::constant(0); sets.len()];
        for (line, legal) in book.moves.iter().zip(legal) {
            let is_p = match line.parts.first() {
                Some((kind, terms)) => compiler.applied(&sets[*kind], terms)?,
                None => Automaton::constant((self.play == Play::Normal).into()),
            };
            let moves = legal.zip(&is_p, |is_legal, is_p| is_legal * (1 + is_p), compiler.budget)?;
            let best = compiler.hiding(&moves, !first_tracks(book.arity(line.kind)))?;
            options[line.kind] = options[line.kind].zip(&best, i64::max, compiler.budget)?;
        }
        let is_wrong =
            |is_p: i64, best: i64| i64::from((is_p == 1) != (best == 1 || best == 0 && self.play == Play::Normal));
        let faults = |kind: usize| {
            let wrong = sets[kind].zip(&options[kind], is_wrong, compiler.budget)?;
            heaps_with(rules, kind, Condition::ALWAYS, &mut compiler)?.and(&wrong, compiler.budget)
        };
        (0..sets.len()).map(faults).collect()
    }
}

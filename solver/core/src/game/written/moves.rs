//! The moves of each line as an automaton, which lists the options of a heap of any size.

use std::ops::ControlFlow;

use smallvec::{SmallVec, smallvec};

use super::book::{MoveLine, Piece, Rulebook};
use crate::control::{Budget, Stop};
use crate::error::Error;
use crate::logic::{Automaton, Compiler, Digits, Solutions, first_tracks};

/// For each line with an arrow, the values of its variables that make a move.
pub(crate) fn legal_sets(book: &Rulebook, digits: Digits, budget: &mut Budget) -> Result<Vec<Automaton>, Stop> {
    let mut compiler = Compiler::new(digits, budget);
    let legal = |line: &MoveLine| {
        let set = compiler.set(&book.legality(line))?;
        compiler.on(&set, first_tracks(line.names.len()))
    };
    book.moves.iter().map(legal).collect()
}

/// Lays a line's set out for listing, or says which of its unknowns has no bound.
pub(super) fn listable(
    book: &Rulebook,
    line: &MoveLine,
    legal: &Automaton,
    budget: &mut Budget,
) -> Result<Solutions, Error> {
    let given = book.arity(line.kind);
    if let Some(solutions) = Solutions::new(legal, given, Digits::Binary)? {
        return Ok(solutions);
    }
    let mut unbounded = given;
    while unbounded + 1 < line.names.len() {
        let so_far = Compiler::new(Digits::Binary, budget).hiding(legal, !first_tracks(unbounded + 1))?;
        if Solutions::new(&so_far, given, Digits::Binary)?.is_none() {
            break;
        }
        unbounded += 1;
    }
    let (number, name) = (line.number, &line.names[unbounded]);
    Err(Error::Input(format!(
        "line {number} gives a heap endlessly many moves, since nothing bounds the unknown `{name}`; add a condition \
         such as `{name} < {}`",
        line.names[0]
    )))
}

impl MoveLine {
    /// Shows the option that each solution makes. Its variables are those of the line from `first` on.
    ///
    /// It ends with `Break(false)` at an option whose numbers are too large to hold.
    pub(crate) fn each_option(
        &self,
        solutions: &Solutions,
        given: &[i128],
        first: usize,
        visit: &mut impl FnMut(&[Piece]) -> ControlFlow<()>,
    ) -> ControlFlow<bool> {
        let blank = |(kind, terms): &(usize, Vec<_>)| Piece { kind: *kind, numbers: smallvec![0; terms.len()] };
        let mut option: SmallVec<[Piece; 2]> = self.parts.iter().map(blank).collect();
        solutions.each(given, |variables| {
            for (part, (_, terms)) in option.iter_mut().zip(&self.parts) {
                for (number, term) in part.numbers.iter_mut().zip(terms) {
                    let Ok(value) = term.value(&variables[first..]).try_into() else {
                        return ControlFlow::Break(false);
                    };
                    *number = value;
                }
            }
            visit(&option).map_break(|()| true)
        })
    }
}

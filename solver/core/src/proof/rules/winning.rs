//! The winning moves from a theorem about rules, at any size.
//!
//! Those of a line are a set like any other, so an automaton lists them without trying the rest.

use std::collections::BTreeSet;
use std::ops::ControlFlow;
use std::sync::{Arc, PoisonError};

use super::play::{Label, Playing, loses_beside};
use crate::algebra::Element;
use crate::control::{Budget, Stop};
use crate::error::Error;
use crate::game::written::{MoveLine, Piece};
use crate::game::{Advice, Heap, Move, Outcome, Play};
use crate::logic::{Automaton, Compiler, Condition, Operation, Relation, Solutions, Term, first_tracks};

/// The most winning moves that are counted, unless more are to be listed.
const MOST_COUNTED: usize = 10_000;

impl Playing<'_> {
    pub(crate) fn advise(&self, position: &[Heap], max_moves: usize) -> Result<Advice, Error> {
        let mut sorted = position.to_vec();
        sorted.sort_unstable();
        let mut pieces = self.pieces(&sorted)?;
        let mut advice = Advice::without_moves(self.outcome_of(self.label_of(&pieces)?));
        for place in (0..pieces.len()).filter(|_| advice.outcome == Outcome::N).collect::<Vec<_>>() {
            pieces[place].1 -= 1;
            let rest = self.label_of(&pieces);
            pieces[place].1 += 1;
            let (piece, most) = (&pieces[place].0, max_moves.max(MOST_COUNTED));
            let (options, are_all) = self.winning_options(piece, rest?, most);
            advice.count_is_exact &= are_all;
            advice.count += options.len() as u128;
            let won = |to: Vec<Piece>| Move {
                heap: self.rules.heap(piece),
                to: to.iter().map(|part| self.rules.heap(part)).collect(),
            };
            advice.winning_moves.extend(options.into_iter().take(max_moves - advice.winning_moves.len()).map(won));
        }
        Ok(advice)
    }

    /// Some options of a heap that win beside the rest of a position, and whether those are all.
    fn winning_options(&self, piece: &Piece, rest: Label, most: usize) -> (BTreeSet<Vec<Piece>>, bool) {
        // The value that an option must have beside a firm rest is given like a number of the heap.
        let (target, rest) = if let Label::Nim(value, true) = rest { (value, Label::Nim(0, true)) } else { (0, rest) };
        let given = [&[target], &piece.variables()[..]].concat();
        let (mut options, mut are_all, mut shown) = (BTreeSet::new(), true, 0);
        for (number, line) in self.rules.book.moves.iter().enumerate().filter(|(_, line)| line.kind == piece.kind) {
            let Some(solutions) = self.winning(number, rest).ok().filter(|_| target < 1 << 65) else {
                are_all = false;
                continue;
            };
            let end = line.each_option(&solutions, &given, 1, &mut |option| {
                let is_something = |part: &&Piece| !self.rules.is_numbered || part.numbers[0] > 0;
                let mut option: Vec<Piece> = option.iter().filter(is_something).cloned().collect();
                option.sort_unstable();
                options.insert(option);
                shown += 1;
                if options.len() < most && shown < 10 * most {
                    ControlFlow::Continue(())
                } else {
                    ControlFlow::Break(())
                }
            });
            are_all &= end.is_continue();
        }
        (options, are_all)
    }

    fn winning(&self, number: usize, rest: Label) -> Result<Arc<Solutions>, Stop> {
        let mut known = self.player.winning.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(solutions) = known.get(&(number, rest)) {
            return Ok(Arc::clone(solutions));
        }
        let (book, mut budget) = (&self.rules.book, Budget::unwatched());
        let (line, mut compiler) = (&book.moves[number], Compiler::new(self.certificate.claims.digits, &mut budget));
        // Track 0 is the target's.
        let variables = &Term::variables(line.names.len() + 1)[1..];
        let legal = compiler.set(&book.legality(line).at(variables))?;
        let wins = self.wins(line, variables, rest, &legal, &mut compiler)?;
        let wins = compiler.on(&wins, first_tracks(line.names.len() + 1))?;
        let solutions =
            Solutions::new(&wins, book.arity(line.kind) + 1, self.certificate.claims.digits)?.ok_or(Stop::Memory)?;
        Ok(Arc::clone(known.entry((number, rest)).or_insert(Arc::new(solutions))))
    }

    /// Those of a line's moves that win beside a rest with this label.
    fn wins(
        &self,
        line: &MoveLine,
        variables: &[Term],
        rest: Label,
        legal: &Automaton,
        compiler: &mut Compiler,
    ) -> Result<Automaton, Stop> {
        let parts: Vec<(usize, Vec<Term>)> = line
            .parts
            .iter()
            .map(|(kind, terms)| (*kind, terms.iter().map(|term| term.at(variables)).collect()))
            .collect();
        let any =
            |sets: &[Condition]| Condition::Any(parts.iter().map(|(kind, terms)| sets[*kind].at(terms)).collect());
        match (rest, self.quotient_and_pretending(), &self.player.tame, &self.player.single) {
            (Label::Element(x), Some((quotient, pretending)), ..) => {
                // An output is 0 where there is no move, and otherwise one more than the product so far.
                let mut product = legal.clone().map(|is_legal| is_legal * (i64::from(x.0) + 1), compiler.budget)?;
                let times = |x: i64, y: i64| i64::from(quotient.monoid.product(Element(x as u32), Element(y as u32)).0);
                for (kind, terms) in &parts {
                    let Term::Output(automaton, ..) = &pretending[*kind] else {
                        unreachable!("no formula gives elements")
                    };
                    let value = compiler.applied(automaton, terms)?;
                    product = product.zip(
                        &value,
                        |x, y| if x > 0 && y >= 0 { times(x - 1, y) + 1 } else { 0 },
                        compiler.budget,
                    )?;
                }
                product.map(|x| (x > 0 && quotient.is_p(Element(x as u32 - 1))).into(), compiler.budget)
            }
            (Label::Nim(r, is_firm), _, Some((values, firm)), _) => {
                let value =
                    Term::Fold(Operation::Xor, parts.iter().map(|(kind, terms)| values[*kind].at(terms)).collect());
                let wins = if is_firm {
                    value.is(Relation::Equal, Term::Variable(0))
                } else {
                    loses_beside(r as i64, &value, &any(firm))
                };
                compiler.both(legal, &wins)
            }
            // A certificate of single heaps alone has no move that splits.
            _ if parts.is_empty() && self.player.play == Play::Normal => Ok(legal.clone()),
            (.., sets) => compiler.both(legal, &any(sets.as_deref().unwrap_or_default())),
        }
    }
}

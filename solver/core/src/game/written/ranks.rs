//! Why every play ends: a list of terms for each kind, which falls lexicographically from a heap to each of its parts.
//!
//! The terms are found one place at a time. Each must never rise on the moves that the earlier ones left level.

use super::book::{MoveLine, Rulebook};
use crate::control::{Budget, Stop};
use crate::error::Error;
use crate::game::sum;
use crate::logic::{Automaton, Compiler, Digits, Operation, Relation, Term, least};

const MAX_RANKS: usize = 8;

/// The moves of a line, from its heap to one of its parts, that no rank falls on so far.
struct Level<'a> {
    line: &'a MoveLine,
    part: usize,
    moves: Automaton,
    /// The variables of some of them, on which a term is tried first.
    samples: Vec<Vec<i128>>,
}

impl Level<'_> {
    /// How much a term for each kind falls. It is `None` if one of the two kinds has none yet.
    fn fall(&self, terms: &[Term]) -> Option<Term> {
        let (kind, numbers) = &self.line.parts[self.part];
        Some(terms.get(self.line.kind)?.clone().minus(terms.get(*kind)?.at(numbers)))
    }

    fn falls_on_samples(&self, terms: &[Term]) -> impl Iterator<Item = i128> {
        self.fall(terms).into_iter().flat_map(|fall| self.samples.iter().map(move |sample| fall.value(sample)))
    }
}

/// The ranks of each kind, given the moves of each line.
pub(super) fn find(book: &Rulebook, legal: &[Automaton], budget: &mut Budget) -> Result<Vec<Vec<Term>>, Error> {
    let lines = book.moves.iter().zip(legal);
    let mut levels: Vec<Level> = lines
        .flat_map(|(line, moves)| {
            (0..line.parts.len()).map(move |part| Level { line, part, moves: moves.clone(), samples: Vec::new() })
        })
        .collect();
    let candidates: Vec<Vec<Term>> = (0..book.kinds.len()).map(|kind| candidates(book, kind)).collect();
    let mut ranks = vec![Vec::new(); book.kinds.len()];
    loop {
        levels.iter_mut().for_each(|level| level.samples = least(&level.moves, Digits::Binary).into_iter().collect());
        levels.retain(|level| !level.samples.is_empty());
        if levels.is_empty() && !ranks[0].is_empty() {
            return Ok(ranks);
        }
        let (mut terms, mut share) = (Vec::new(), budget.share(budget.steps_left() / 2));
        let is_found = ranks[0].len() < MAX_RANKS
            && match choose(&candidates, &mut terms, &mut levels, &mut share) {
                Err(Stop::MaxSteps) => false,
                result => result?,
            };
        budget.take_back(share)?;
        if !is_found {
            return Err(refusal(book, &levels));
        }
        ranks.iter_mut().zip(terms).for_each(|(ranks, term)| ranks.push(term));
    }
}

/// Chooses a term for each further kind, so that none rises and one falls. The moves that fall are then dropped.
fn choose(
    candidates: &[Vec<Term>],
    terms: &mut Vec<Term>,
    levels: &mut [Level],
    budget: &mut Budget,
) -> Result<bool, Stop> {
    let Some(own) = candidates.get(terms.len()) else {
        let falls = levels.is_empty() || levels.iter().any(|level| level.falls_on_samples(terms).any(|fall| fall > 0));
        return Ok(falls && never_rises(terms, levels, budget)?);
    };
    for term in own {
        budget.spend(10 * levels.len() + 1)?;
        terms.push(term.clone());
        let may_do = levels.iter().all(|level| level.falls_on_samples(terms).all(|fall| fall >= 0));
        if may_do && choose(candidates, terms, levels, budget)? {
            return Ok(true);
        }
        terms.pop();
    }
    Ok(false)
}

fn never_rises(terms: &[Term], levels: &mut [Level], budget: &mut Budget) -> Result<bool, Stop> {
    let (mut compiler, mut left) = (Compiler::new(Digits::Binary, budget), Vec::new());
    for level in levels.iter_mut() {
        let fall = level.fall(terms).expect("each kind has a term");
        let mut moves = compiler.both(&level.moves, &fall.clone().is(Relation::AtMost, Term::Number(0)))?;
        if moves.as_constant() != Some(0) {
            let rising = compiler.both(&moves, &fall.is(Relation::Less, Term::Number(0)))?;
            if rising.as_constant() != Some(0) {
                level.samples.extend(least(&rising, Digits::Binary));
                return Ok(false);
            }
            moves = compiler.on(&moves, level.moves.tracks)?;
        }
        left.push(moves);
    }
    levels.iter_mut().zip(left).for_each(|(level, moves)| level.moves = moves);
    Ok(true)
}

/// Terms that are never negative, the plainest first.
fn candidates(book: &Rulebook, kind: usize) -> Vec<Term> {
    let numbers = Term::variables(book.arity(kind));
    let (total, count) = (Term::total(&numbers), numbers.len());
    let at_least_0 = |term: Term| Term::Fold(Operation::Max, vec![term, Term::Number(0)]);
    let mut terms = vec![total.clone()];
    terms.extend((0..book.kinds.len().min(8) as i64).map(Term::Number));
    for extra in 1..book.kinds.len().min(3) as i64 {
        terms.extend([total.clone().plus(extra), Term::Sum(vec![(extra + 1, total.clone())])]);
    }
    if count > 1 {
        terms.extend(numbers.iter().cloned());
        terms.extend([Operation::Max, Operation::Min].map(|operation| Term::Fold(operation, numbers.clone())));
        let weighted = |weight: &dyn Fn(i64) -> i64| Term::Sum((0..).map(weight).zip(numbers.clone()).collect());
        terms.extend([weighted(&|place| place + 1), weighted(&|place| count as i64 - place)]);
    }
    for number in &numbers {
        let others = numbers.iter().filter(|&other| other != number);
        terms.extend(others.clone().map(|other| at_least_0(number.clone().minus(other.clone()))));
        terms.extend(others.map(|other| Term::Absolute(Box::new(number.clone().minus(other.clone())))));
        terms.extend(
            (1..4).filter(|_| count > 1).map(|more| Term::Sum(vec![(1, total.clone()), (more, number.clone())])),
        );
        terms.push(at_least_0(Term::Number(2 * book.largest_number + 1).minus(number.clone())));
        for parity in [number.clone().modulo(2), number.clone().plus(1).modulo(2)] {
            terms.extend([parity.clone(), Term::Sum(vec![(1, total.clone()), (2, parity)])]);
        }
    }
    terms
}

/// Names a move that seems to lead nowhere nearer the end.
fn refusal(book: &Rulebook, levels: &[Level]) -> Error {
    let growth = |(level, sample): &(&Level, &Vec<i128>)| {
        let after: i128 = level.line.parts[level.part].1.iter().map(|term| term.value(sample)).sum();
        after >= sample[..book.arity(level.line.kind)].iter().sum()
    };
    let moves = || levels.iter().flat_map(|level| level.samples.iter().map(move |sample| (level, sample)));
    let (Level { line, .. }, sample) = moves().find(growth).or_else(|| moves().next()).expect("some move is left");
    let parts = line.parts.iter().map(|(kind, terms)| book.spell(*kind, terms.iter().map(|term| term.value(sample))));
    Error::Input(format!(
        "a play under these rules need not end, as far as can be seen: line {} allows {} → {}, and no measure of a heap was \
         found that falls with every move. If every play does end, give the rules as a move function, with \
         Game.from_moves in Python",
        line.number,
        book.spell(line.kind, &sample[..book.arity(line.kind)]),
        sum(parts)
    ))
}

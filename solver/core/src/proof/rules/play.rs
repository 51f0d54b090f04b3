//! Outcomes and winning moves from a theorem about rules, at any size.
//!
//! The winning moves of a line are a set like any other, so an automaton lists them without trying the rest.

use std::collections::BTreeSet;
use std::ops::ControlFlow;
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::RulesCertificate;
use super::claims::{Claims, Functions};
use crate::algebra::{Element, Quotient};
use crate::control::{Budget, Stop};
use crate::error::Error;
use crate::game::written::{MoveLine, Piece};
use crate::game::{Advice, Heap, Move, Outcome, Play};
use crate::logic::{Automaton, Compiler, Condition, Operation, Relation, Solutions, Term, first_tracks};

/// The most winning moves that are counted, unless more are to be listed.
const MOST_COUNTED: usize = 10_000;

/// What a position is worth.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Label {
    Element(Element),
    /// The exclusive or of its values, and whether it is firm.
    Nim(i128, bool),
    /// It has one heap with a move, or none.
    Alone(Outcome),
}

/// The claims about misère play, in a form that can be worked out for any heap.
#[derive(Debug)]
pub(super) struct Player {
    pretending: Option<Vec<Term>>,
    tame: Option<(Vec<Term>, Vec<Condition>)>,
    misere: Option<Vec<Condition>>,
    /// For a line and the label of the rest of a position, its winning moves.
    winning: Mutex<FxHashMap<(usize, Label), Arc<Solutions>>>,
}

impl Player {
    pub(super) fn new(claims: &Claims, budget: &mut Budget) -> Result<Player, Stop> {
        let mut terms = |functions: Option<&Functions>| {
            functions.map(|all| all.iter().map(|function| function.term(claims.digits, budget)).collect()).transpose()
        };
        let (pretending, values) =
            (terms(claims.quotient.as_ref().map(|(own, _)| own))?, terms(claims.values.as_ref())?);
        let mut sets = |functions: &Option<Functions>| {
            functions
                .as_ref()
                .map(|all| all.iter().map(|set| set.condition(claims.digits, budget)).collect())
                .transpose()
        };
        Ok(Player {
            pretending,
            tame: values.zip(sets(&claims.firm)?),
            misere: sets(&claims.misere)?,
            winning: Mutex::default(),
        })
    }
}

impl RulesCertificate {
    /// Whether it knows the outcome of every sum in misère play.
    pub(crate) fn knows_sums(&self) -> bool {
        self.player.pretending.is_some() || self.player.tame.is_some()
    }

    fn quotient_and_pretending(&self) -> Option<(&Quotient, &[Term])> {
        Some((self.table.as_ref()?.quotient(), self.player.pretending.as_ref()?))
    }

    fn pieces(&self, position: &[Heap]) -> Result<Vec<(Piece, usize)>, Error> {
        let no_heap =
            |heap: Heap| Error::Input(format!("{} has no heap {}", self.game.title(), self.game.heap_name(heap)));
        let runs = position.chunk_by(Heap::eq).filter(|run| run[0] > Heap(0));
        runs.map(|run| Ok((self.rules.piece(run[0]).ok_or_else(|| no_heap(run[0]))?, run.len()))).collect()
    }

    pub(crate) fn label(&self, position: &[Heap]) -> Result<Label, Error> {
        self.label_of(&self.pieces(position)?)
    }

    /// The size of the Nim heap beside which a position is P, if the game is proved tame.
    pub(crate) fn misere_value(&self, position: &[Heap]) -> Option<u64> {
        let Label::Nim(value, is_firm) = self.label(position).ok()? else { return None };
        (value ^ i128::from(!is_firm)).try_into().ok()
    }

    /// That of some heaps, each with its number of copies.
    fn label_of(&self, pieces: &[(Piece, usize)]) -> Result<Label, Error> {
        let pieces = pieces.iter().filter(|(_, copies)| *copies > 0);
        if let Some((quotient, pretending)) = self.quotient_and_pretending() {
            let value = |piece: &Piece| Element(pretending[piece.kind].value(&piece.variables()) as u32);
            let values = pieces.flat_map(|(piece, copies)| std::iter::repeat_n(value(piece), *copies));
            return Ok(Label::Element(values.fold(Element::IDENTITY, |x, y| quotient.monoid.product(x, y))));
        }
        if let Some((values, firm)) = &self.player.tame {
            let value =
                |(piece, copies): &(Piece, usize)| values[piece.kind].value(&piece.variables()) * (copies % 2) as i128;
            let is_firm = pieces.clone().any(|(piece, _)| firm[piece.kind].holds(&piece.variables()));
            return Ok(Label::Nim(pieces.map(value).fold(0, |x, y| x ^ y), is_firm));
        }
        let live: Vec<_> = pieces.filter(|(piece, _)| self.rules.has_move(piece)).collect();
        match (&self.player.misere, &live[..]) {
            (Some(_), []) => Ok(Label::Alone(Outcome::N)),
            (Some(sets), [(piece, 1)]) => Ok(Label::Alone(Outcome::of(sets[piece.kind].holds(&piece.variables())))),
            (Some(_), _) => Err(Error::Input("the certificate says who wins a single heap, and this is a sum".into())),
            (None, _) => {
                Err(Error::Input("the certificate is about normal play, and says nothing of misère play".into()))
            }
        }
    }

    pub(super) fn outcome_of(&self, label: Label) -> Outcome {
        match label {
            Label::Element(x) => {
                Outcome::of(self.quotient_and_pretending().is_some_and(|(quotient, _)| quotient.is_p(x)))
            }
            Label::Nim(value, is_firm) => Outcome::of(value == i128::from(!is_firm)),
            Label::Alone(outcome) => outcome,
        }
    }

    /// For each kind, that a heap by itself is P, if the certificate says or implies which are.
    pub(crate) fn p_heaps(&self, play: Play, budget: &mut Budget) -> Result<Option<Vec<Condition>>, Stop> {
        let digits = self.claims.digits;
        if let Some(sets) = self.claims.p_heaps(play) {
            return sets.iter().map(|set| set.condition(digits, budget).map(Some)).collect();
        }
        Ok(match (play, self.quotient_and_pretending(), &self.player.tame, &self.claims.values) {
            (Play::Misere, Some((quotient, pretending)), ..) => {
                let p_set: Vec<i64> = quotient.p_set().map(|x| x.0.into()).collect();
                Some(pretending.iter().map(|value| Condition::Among(value.clone(), p_set.clone())).collect())
            }
            (Play::Misere, _, Some((values, firm)), _) => {
                Some(values.iter().zip(firm).map(|(value, is_firm)| loses_beside(0, value, is_firm)).collect())
            }
            (Play::Normal, .., Some(values)) => Some(
                values.iter().map(|value| Ok(value.term(digits, budget)?.equals(0))).collect::<Result<_, Stop>>()?,
            ),
            _ => None,
        })
    }

    pub(super) fn advise(&self, position: &[Heap], max_moves: usize) -> Result<Advice, Error> {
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
        let (line, mut compiler) = (&book.moves[number], Compiler::new(self.claims.digits, &mut budget));
        // Track 0 is the target's.
        let variables = &Term::variables(line.names.len() + 1)[1..];
        let legal = compiler.set(&book.legality(line).at(variables))?;
        let wins = self.wins(line, variables, rest, &legal, &mut compiler)?;
        let wins = compiler.on(&wins, first_tracks(line.names.len() + 1))?;
        let solutions = Solutions::new(&wins, book.arity(line.kind) + 1, self.claims.digits)?.ok_or(Stop::Memory)?;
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
        match (rest, self.quotient_and_pretending(), &self.player.tame, &self.player.misere) {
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
            (.., sets) => compiler.both(legal, &any(sets.as_deref().unwrap_or_default())),
        }
    }
}

/// That a sum of a tame game is P beside a Nim heap of 0 or 1.
fn loses_beside(heap: i64, value: &Term, is_firm: &Condition) -> Condition {
    let fickle = is_firm.clone().opposite().and(value.clone().equals(1 - heap));
    is_firm.clone().and(value.clone().equals(heap)).or(fickle)
}

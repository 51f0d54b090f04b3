//! Compares two positions of one game: by its quotient as far as that goes, and past it by trying contexts.

use super::{Comparer, Comparison, Context, Likeness, Subject, contexts};
use crate::algebra::quotient::least::Sum;
use crate::control::{Control, Limits, Stop};
use crate::error::Error;
use crate::game::simplest::Simplest;
use crate::game::{Game, Heap};
use crate::proof::{Proof, Scope};
use crate::run::answer::bare_outcomes;
use crate::run::solve::{Goal, Solver};
use crate::show::kinds::position::named::Classes;

/// The steps for solving the game, unless a last heap is given: a second or two.
pub(super) const SOLVING_STEPS: u64 = 60_000_000;

/// The most contexts that are tried when the quotient says nothing.
const MOST_CONTEXTS: usize = 20_000;

/// When it does say something, the most that are tried beyond it, and the steps for each batch of them.
const MOST_FURTHER_CONTEXTS: usize = 1000;
const FURTHER_STEPS: u64 = 30_000_000;

/// The most options that are looked at to see whether the positions are equal games.
const LOOKS_FOR_FORMS: u64 = 2_000_000;

/// What came of trying contexts in their order.
enum Trial {
    Found(Sum),
    /// None of those that were to be tried tells the positions apart.
    Exhausted,
    /// None with fewer tokens than this does. A limit, if one did, ended the trying.
    Cut(u64, Option<Stop>),
}

impl Comparer {
    /// Whether two positions of a game have the same outcome beside every position of that game.
    ///
    /// # Errors
    /// [`Error::Input`] if the game has no such heap, or is not that of the certificate that is known.
    pub fn within(mut self, game: &Game, x: &[Heap], y: &[Heap]) -> Result<Comparison, Error> {
        game.require_heaps(&[x, y].concat())?;
        if let Some(rules) = game.written() {
            return self.within_written(game, rules, [x, y]);
        }
        let last = self.control.limits.max_heap.into_iter().chain(game.last_heap()).min().unwrap_or(Heap(u64::MAX));
        let proof = self.quotient_of(game, x.iter().chain(y).copied().max())?;
        let quotient = proof.quotient().expect("it was chosen for its quotient");
        let names = Classes::new(&proof).expect("it has a quotient");
        let classes = names.of(x).zip(names.of(y)).map(Into::into);
        let elements = quotient.position_value(x).zip(quotient.position_value(y));
        let known_to = elements.map(|_| if let Scope::UpToHeap(heap) = proof.scope() { heap.min(last) } else { last });
        let in_quotient = elements.and_then(|elements| contexts::in_quotient(quotient, last, elements.into()));

        let are_equal_games =
            in_quotient.is_none() && proof.scope() != Scope::AllHeaps && are_equal(game, x, y, &self.control);
        let trial = if are_equal_games || known_to == Some(last) {
            Trial::Exhausted
        } else {
            let untried = contexts::in_order(game, known_to, last);
            let smaller = untried.take_while(|sum| in_quotient.as_ref().is_none_or(|found| sum < found));
            self.try_in_turn(game, [x, y], smaller, known_to.is_some())?
        };
        self.known = Some(proof.clone());
        let is_limited = last < game.last_heap().unwrap_or(Heap(u64::MAX));
        let likeness = match (trial, in_quotient) {
            (Trial::Found(sum), _) | (Trial::Exhausted, Some(sum)) => self.differ(game, [x, y], &sum, true)?,
            (Trial::Cut(..), Some(sum)) => self.differ(game, [x, y], &sum, false)?,
            _ if are_equal_games => Likeness::Same { up_to: None },
            _ if known_to == Some(last) => Likeness::Same { up_to: is_limited.then_some(last) },
            _ if known_to.is_some() => Likeness::Same { up_to: known_to },
            (Trial::Cut(tokens, stop), None) => {
                let cause = stop.map(|stop| format!(" ({stop})")).unwrap_or_default();
                Likeness::Unknown(format!("no position of fewer than {tokens} tokens tells them apart{cause}"))
            }
            (Trial::Exhausted, None) => Likeness::Unknown("no context was found".into()),
        };
        let positions = [x, y].map(|position| {
            let mut position = position.to_vec();
            position.sort_unstable();
            position
        });
        Ok(Comparison {
            likeness,
            subject: Subject::Positions { game: game.clone(), positions, classes, are_equal_games },
        })
    }

    /// The certificate that is known, if it has a quotient, and otherwise the furthest that is found soon.
    fn quotient_of(&self, game: &Game, largest: Option<Heap>) -> Result<Proof, Error> {
        match self.known.clone() {
            Some(proof) if proof.game() != game => Err(Error::Input("the certificate is of another game".into())),
            Some(proof) if proof.quotient().is_some() => Ok(proof),
            _ => {
                let max_heap = self.control.limits.max_heap.map(|heap| heap.max(largest.unwrap_or(heap)));
                let max_steps = max_heap.is_none().then_some(SOLVING_STEPS).or(self.control.limits.max_steps);
                let limits = Limits { max_heap, max_steps, ..self.control.limits.clone() };
                let control = self.control.with_limits(limits).with_half_the_time();
                Ok(Solver::new(game).goal(Goal::Finite).run(&control)?.finite)
            }
        }
    }

    /// Tries contexts in batches that double, so that a small one is found soon and many share a search.
    fn try_in_turn(
        &self,
        game: &Game,
        [x, y]: [&[Heap]; 2],
        contexts: impl Iterator<Item = Sum>,
        is_further: bool,
    ) -> Result<Trial, Error> {
        let most = if is_further { MOST_FURTHER_CONTEXTS } else { MOST_CONTEXTS };
        let limits =
            Limits { max_heap: None, max_steps: is_further.then_some(FURTHER_STEPS), ..self.control.limits.clone() };
        let (mut contexts, mut tried) = (contexts.peekable(), 0);
        while let Some(&Sum { tokens, .. }) = contexts.peek() {
            if tried >= most {
                return Ok(Trial::Cut(tokens, None));
            }
            let batch: Vec<Sum> = contexts.by_ref().take(4 + 2 * tried).collect();
            tried += batch.len();
            let sums: Vec<Vec<Heap>> =
                batch.iter().flat_map(|sum| [x, y].map(|own| [own, &sum.heaps].concat())).collect();
            let control = self.control.with_limits(limits.clone());
            let control = control.telling(move || format!("contexts of {tokens} tokens").into());
            let outcomes = bare_outcomes(game, self.known.as_ref(), sums, &control)?;
            for (sum, pair) in batch.into_iter().zip(outcomes.chunks(2)) {
                match pair {
                    [Err(stop), _] | [_, Err(stop)] => return Ok(Trial::Cut(sum.tokens, Some(stop.clone()))),
                    _ if pair[0] != pair[1] => return Ok(Trial::Found(sum)),
                    _ => {}
                }
            }
        }
        Ok(Trial::Exhausted)
    }

    fn differ(&self, game: &Game, positions: [&[Heap]; 2], sum: &Sum, is_smallest: bool) -> Result<Likeness, Error> {
        self.confirm(game, positions, &sum.heaps, Context::Heaps(sum.increasing()), is_smallest)
    }
}

/// Whether two positions are soon seen to have the same simplest form, once the heaps that they share are left out.
fn are_equal(game: &Game, x: &[Heap], y: &[Heap], control: &Control) -> bool {
    let copies = |heaps: &[Heap]| {
        let mut live: Vec<Heap> = heaps.iter().copied().filter(|&heap| game.has_move(heap)).collect();
        live.sort_unstable();
        live
    };
    let (mut x, y) = (copies(x), copies(y));
    let y: Vec<Heap> =
        y.into_iter().filter(|heap| x.binary_search(heap).map(|place| x.remove(place)).is_err()).collect();
    let control = control.with_limits(Limits { max_steps: Some(LOOKS_FOR_FORMS), ..control.limits.clone() });
    let [x, y] = [x, y].map(|heaps| Simplest::of(game, &heaps, &control).ok());
    x.is_some() && x == y
}

//! Whether two positions can stand for each other in every sum, and if not, beside what they differ.

mod contexts;
mod quotients;
mod show;
mod within;
mod written;

pub use quotients::Isomorphism;

use super::answer::{Assurance, Question, Unanswered};
use crate::control::{Control, Limits};
use crate::error::Error;
use crate::game::simplest::{Simplest, side_by_side};
use crate::game::{Game, Heap, Outcome};
use crate::proof::Proof;
use crate::show::kinds::position::named::Class;

/// What came of comparing two positions.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// Whether they differ.
    pub likeness: Likeness,
    subject: Subject,
}

/// Whether two positions differ.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Likeness {
    /// Nothing tells them apart.
    #[non_exhaustive]
    Same {
        /// If this is known only of the sums of heaps up to some heap, that heap.
        up_to: Option<Heap>,
    },
    /// They have different outcomes beside a context, and the checker has accepted both.
    #[non_exhaustive]
    Different {
        /// The context.
        context: Context,
        /// The outcome of each position beside it.
        outcomes: [Outcome; 2],
        /// Whether it is known that no context of the game's has fewer tokens, or as many and smaller heaps.
        is_smallest: bool,
    },
    /// No context was found, which does not show that there is none. The text says how far the search came.
    Unknown(String),
}

/// What is played beside two positions to tell them apart.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Context {
    /// A position of their own game, in increasing order.
    Heaps(Vec<Heap>),
    /// Any game.
    Tree(Simplest),
}

/// What was compared.
#[derive(Clone, Debug)]
enum Subject {
    Positions {
        game: Game,
        positions: [Vec<Heap>; 2],
        classes: Option<[Class; 2]>,
        /// Whether they were found the same by their simplest forms, which the checker has not seen.
        are_equal_games: bool,
    },
    Games([Simplest; 2]),
}

/// Compares positions.
#[must_use]
pub struct Comparer {
    known: Option<Proof>,
    control: Control,
}

impl Comparer {
    /// One that works under this control. With [`Limits::max_heap`], no context has a larger heap.
    pub fn new(control: &Control) -> Comparer {
        Comparer { known: None, control: control.clone() }
    }

    /// Uses a certificate of the game, in place of solving it.
    pub fn knowing(self, proof: &Proof) -> Self {
        Comparer { known: Some(proof.clone()), ..self }
    }

    /// Whether two positions, each of its own game, have the same outcome beside every game at all.
    ///
    /// # Errors
    /// [`Error::Input`] if a game has no such heap, or is too large to simplify; [`Error::Stopped`] if a limit ends that.
    pub fn in_all_sums(self, x: (&Game, &[Heap]), y: (&Game, &[Heap])) -> Result<Comparison, Error> {
        let simplest = |(game, position)| Simplest::of(game, position, &self.control);
        let forms = [simplest(x)?, simplest(y)?];
        let Some(context) = forms[0].context_against(&forms[1], &self.control)? else {
            return Ok(Comparison { likeness: Likeness::Same { up_to: None }, subject: Subject::Games(forms) });
        };
        // The outcomes are those of the games as they were given, so that nothing rests on their simplifying.
        let [x, y] = [x, y].map(|(game, position)| game.listed_for(position).expect("it was listed to be simplified"));
        let (game, heaps) = side_by_side(&[(&x.0, &x.1), (&y.0, &y.1), (context.game(), &[context.root()])])?;
        let likeness = self.confirm(&game, [&heaps[0], &heaps[1]], &heaps[2], Context::Tree(context), false)?;
        Ok(Comparison { likeness, subject: Subject::Games(forms) })
    }

    /// Has the outcomes of two positions beside a context checked.
    fn confirm(
        &self,
        game: &Game,
        positions: [&[Heap]; 2],
        beside: &[Heap],
        context: Context,
        is_smallest: bool,
    ) -> Result<Likeness, Error> {
        let outcome = |position: &[Heap]| -> Result<Result<Outcome, Unanswered>, Error> {
            let sum = [position, beside].concat();
            let question = match self.known.as_ref().filter(|proof| proof.game() == game && proof.outcome(&sum).is_ok())
            {
                Some(proof) => Question::from_proof(proof, &sum),
                None => Question::new(game, &sum).assurance(Assurance::Certified),
            };
            let control = self.control.with_limits(Limits { max_heap: None, ..self.control.limits.clone() });
            Ok(question.max_moves(0).all_moves(false).answer(&control)?.map(|answer| answer.advice.outcome))
        };
        match [outcome(positions[0])?, outcome(positions[1])?] {
            [Ok(x), Ok(y)] if x != y => Ok(Likeness::Different { context, outcomes: [x, y], is_smallest }),
            [Ok(_), Ok(_)] => Err(Error::Internal("a context does not tell two positions apart".into())),
            [Err(cause), _] | [_, Err(cause)] => {
                Ok(Likeness::Unknown(format!("a context was found, but not confirmed: {cause}")))
            }
        }
    }
}

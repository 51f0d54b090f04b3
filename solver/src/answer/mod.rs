//! Who wins a position, by whichever means answers first: Bouton's theorem, a quotient, a rule or a search.

mod asking;
mod conclude;
mod heaps;
mod race;
mod result;
mod rooted;
mod subject;
mod value;

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Instant;

use crate::error::Error;
use crate::game::ruleset::Setup;
use crate::game::{Game, Heap};
use crate::limits::Limits;
use crate::limits::task::Watch;
use crate::proof::Proof;
use asking::{Asking, Moves};
pub(crate) use heaps::bare_outcomes;
use result::Reply;
pub use result::{Answer, Unanswered};
use subject::{Place, Subject};

/// The question who wins a position.
///
/// ```
/// use misere::{Game, Heap, Method, Outcome, Question};
///
/// // No finite quotient of Dawson's Kayles reaches heap 34.
/// let game: Game = "0.07".parse()?;
/// let answer = Question::new(&game, &[Heap(63)]).answer()?.expect("no limit is set");
/// assert_eq!((answer.advice.outcome, answer.method), (Outcome::P, Method::Search));
///
/// let answer = Question::of_setup(&"cram(5,5)".parse()?).value(true).answer()?.expect("no limit is set");
/// assert_eq!(answer.misere_value, Some(2));
/// # Ok::<(), misere::Error>(())
/// ```
#[must_use]
pub struct Question<'a> {
    subject: Subject,
    place: Place,
    max_moves: usize,
    moves: Moves,
    certify: bool,
    value: bool,
    limits: Limits,
    interrupt: Arc<AtomicBool>,
    on_progress: Box<dyn FnMut(&str) + 'a>,
}

impl<'a> Question<'a> {
    /// The question for a sum of heaps, with the default [`Limits`] and at most 20 winning moves listed.
    pub fn new(game: &'a Game, position: &[Heap]) -> Question<'a> {
        Question::of(Subject::of_game(game, None), Place::of_heaps(position))
    }

    /// The question for a position that a certificate is to answer. It is an error if that does not cover it.
    pub fn from_proof(proof: &'a Proof, position: &[Heap]) -> Question<'a> {
        Question::of(Subject::of_game(proof.game(), Some(proof)), Place::of_heaps(position))
    }

    /// The question for the position of a setup, whose game need not be small enough to list.
    pub fn of_setup(setup: &Setup) -> Question<'a> {
        Question::of(Subject::of_setup(setup), Place::of_setup(setup))
    }

    fn of(subject: Subject, place: Place) -> Question<'a> {
        let (moves, certify, value, limits, interrupt) = Default::default();
        let on_progress = Box::new(|_: &str| ());
        Question { subject, place, max_moves: 20, moves, certify, value, limits, interrupt, on_progress }
    }

    /// Lists at most this many winning moves.
    pub fn max_moves(self, max_moves: usize) -> Self {
        Question { max_moves, ..self }
    }

    /// Sets whether a game that is too large to list is searched for all its winning moves, or only for one. If this is
    /// not set, the search goes on for a moment after the first.
    pub fn all_moves(self, all_moves: bool) -> Self {
        Question { moves: if all_moves { Moves::All } else { Moves::First }, ..self }
    }

    /// Sets whether to make a certificate of the answer.
    pub fn certify(self, certify: bool) -> Self {
        Question { certify, ..self }
    }

    /// Sets whether to find the misère Grundy value too.
    pub fn value(self, value: bool) -> Self {
        Question { value, ..self }
    }

    /// Sets the limits on time, steps, memory and threads. The time that the checker takes on the answer does not count.
    pub fn limits(self, limits: Limits) -> Self {
        Question { limits, ..self }
    }

    /// Gives up once this flag is set.
    pub fn interrupt(self, interrupt: Arc<AtomicBool>) -> Self {
        Question { interrupt, ..self }
    }

    /// Calls `callback` many times a second with a line that says how far the work has come.
    pub fn on_progress(self, callback: impl FnMut(&str) + 'a) -> Self {
        Question { on_progress: Box::new(callback), ..self }
    }

    /// Finds the answer, unless a limit comes first. Work that was under way may go on in the background for a while.
    ///
    /// # Errors
    /// [`Error::Input`] if the game has no such heap, or the certificate given does not cover the position.
    pub fn answer(self) -> Result<Result<Answer, Unanswered>, Error> {
        let place = self.place.clone();
        self.ask(|_, _| vec![Ok(place)])?.pop().expect("there is one for each position")
    }

    /// Answers for some positions in place of its own, each written as for [`Game::read_position`]. They share the
    /// work and the limits, and a mistake in one costs no other its answer.
    ///
    /// # Errors
    /// If the ruleset fails, or if several positions are to be [certified](Self::certify).
    pub fn answer_each(self, positions: &[String]) -> Result<Vec<Result<Reply, Error>>, Error> {
        if self.certify && positions.len() > 1 {
            return Err(Error::Input("a certificate is of one position, and several are given".into()));
        }
        self.ask(|subject, _| subject.read(positions))
    }

    fn ask(
        mut self,
        places: impl FnOnce(&mut Subject, &mut Asking) -> Vec<Result<Place, Error>>,
    ) -> Result<Vec<Result<Reply, Error>>, Error> {
        let Question { max_moves, moves, certify, value, limits, interrupt, .. } = self;
        let watch = Watch { began: Instant::now(), timeout: limits.timeout, interrupt };
        let mut asking = Asking { max_moves, moves, certify, value, limits, watch, on_progress: &mut self.on_progress };
        let places = places(&mut self.subject, &mut asking);
        self.subject.answer(places, &mut asking)
    }
}

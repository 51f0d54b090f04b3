//! Who wins a position, by whichever means answers first: Bouton's theorem, a quotient, a rule or a search.

mod asking;
mod conclude;
mod heaps;
mod normal;
mod race;
mod result;
mod rooted;
mod subject;
mod theorems;
mod value;
mod written;

use std::ops::ControlFlow;

pub use asking::Assurance;
use asking::{Asking, Moves};
pub(crate) use heaps::bare_outcomes;
use result::Reply;
pub use result::{Answer, Entry, Unanswered};
pub use subject::Position;
use subject::{Place, Subject};

use crate::control::{Control, Progress};
use crate::error::Error;
use crate::game::ruleset::Setup;
use crate::game::{Game, Heap, Play};
use crate::proof::{Method, Proof};

/// How many positions are answered together at first, and for as long as a certificate has the answers.
const BATCH: usize = 4096;

/// The question who wins a position.
#[must_use]
pub struct Question {
    subject: Subject,
    place: Place,
    max_moves: usize,
    moves: Moves,
    assurance: Assurance,
    value: bool,
    play: Play,
}

impl Question {
    /// The most winning moves that may be listed, which bounds the memory taken.
    pub const MOST_MOVES: usize = 1_000_000;

    /// The question for a sum of heaps, with at most 20 winning moves listed.
    pub fn new(game: &Game, position: &[Heap]) -> Question {
        Question::of(Subject::of_game(game, None), Place::of_heaps(position))
    }

    /// The question for a position that a certificate is to answer. It is an error if that does not cover it.
    pub fn from_proof(proof: &Proof, position: &[Heap]) -> Question {
        Question::of(Subject::of_game(proof.game(), Some(proof)), Place::of_heaps(position))
    }

    /// The question for the position of a setup, whose game need not be small enough to list.
    pub fn of_setup(setup: &Setup) -> Question {
        Question::of(Subject::of_setup(setup), Place::of_setup(setup))
    }

    fn of(subject: Subject, place: Place) -> Question {
        let (moves, assurance, value, play) = Default::default();
        Question { subject, place, max_moves: 20, moves, assurance, value, play }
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

    /// Asks for no winning moves, nor their number.
    pub fn without_moves(self) -> Self {
        Question { moves: Moves::None, max_moves: 0, ..self }
    }

    /// Sets who makes the last move. In normal play an answer is checked only if a theorem about rules gives it, and
    /// no position has a certificate of its own.
    pub fn play(self, play: Play) -> Self {
        Question { play, ..self }
    }

    /// Sets what is done with the evidence. By default it is checked.
    pub fn assurance(self, assurance: Assurance) -> Self {
        Question { assurance, ..self }
    }

    /// Sets whether to find the Grundy value too, in the play that is asked about.
    pub fn value(self, value: bool) -> Self {
        Question { value, ..self }
    }

    /// Finds the answer and has it checked, unless a limit comes first. Work that was under way may then go on in the
    /// background for a while.
    ///
    /// # Errors
    /// [`Error::Input`] if the game has no such heap, or the certificate given does not cover the position.
    pub fn answer(mut self, control: &Control) -> Result<Result<Answer, Unanswered>, Error> {
        let asking = self.asking(control);
        self.subject.answer(vec![Ok(self.place)], &asking)?.pop().expect("there is one for each position")
    }

    /// The same for the position that a text names, as for [`Game::read_position`], in place of its own.
    ///
    /// # Errors
    /// As for [`answer`](Self::answer), and if the text is no position.
    pub fn answer_at(mut self, position: &str, control: &Control) -> Result<Result<Answer, Unanswered>, Error> {
        self.place = self.subject.read([Position::Text(position.to_owned())].into_iter()).remove(0)?;
        self.answer(control)
    }

    /// Answers any number of positions. They share the work and the limits, and a mistake in one costs no other its
    /// answer. The replies come in order, some thousands at a time, until `take` has had enough or the control stops.
    ///
    /// # Errors
    /// If the ruleset fails, or if the positions are to be [certified](Assurance::Certified).
    pub fn answer_each(
        mut self,
        positions: impl IntoIterator<Item: Into<Position>>,
        control: &Control,
        mut take: impl FnMut(Vec<Result<Reply, Error>>) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        if self.assurance == Assurance::Certified {
            return Err(Error::Input("a certificate is of one position, and several are given".into()));
        }
        let (asking, mut positions, mut size) = (self.asking(control), positions.into_iter().peekable(), BATCH);
        while positions.peek().is_some() {
            let places = self.subject.read(positions.by_ref().take(size).map(Into::into));
            let replies = self.subject.answer(places, &asking)?;
            // Each batch that is searched begins that search again, so those had better be few.
            let is_searched = replies.iter().flatten().flatten().any(|answer| answer.method == Method::Search);
            size = if is_searched { size.saturating_mul(8) } else { BATCH };
            if take(replies).is_break() || control.pulse(Progress::default).is_err() {
                break;
            }
        }
        Ok(())
    }

    /// The outcomes of any number of positions, and their values if those are asked for, from one search and one check.
    ///
    /// # Errors
    /// If the ruleset fails. A mistake in a position is an error in its place.
    pub fn entries(
        self,
        positions: impl IntoIterator<Item: Into<Position>>,
        control: &Control,
    ) -> Result<Vec<Result<Reply<Entry>, Error>>, Error> {
        let mut question = Question { assurance: self.assurance.min(Assurance::Checked), ..self.without_moves() };
        let (asking, mut positions, mut entries) =
            (question.asking(control), positions.into_iter().peekable(), Vec::new());
        // The first few heaps of a game may yield a certificate for all the others.
        let mut size = if question.subject.is_a_setup() { usize::MAX } else { 4 * BATCH };
        while positions.peek().is_some() {
            let places = question.subject.read(positions.by_ref().take(size).map(Into::into));
            entries.extend(question.subject.entries(places, &asking)?);
            size = size.saturating_mul(4);
        }
        Ok(entries)
    }

    /// The title of its game, and the play.
    pub(crate) fn subject(&self) -> (String, Play) {
        (self.subject.title(), self.play)
    }

    fn asking(&self, control: &Control) -> Asking {
        let Question { max_moves, moves, assurance, value, play, .. } = *self;
        Asking { max_moves, moves, assurance, value, play, control: control.clone() }
    }
}

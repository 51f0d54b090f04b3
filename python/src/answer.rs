//! Who wins a position.

use misere::{Assurance, Play, Question, Unanswered};
use pyo3::prelude::*;

use crate::error::Stopped;
use crate::proof::Proof;

/// The fields of a `misere._work.Wanted`.
#[derive(FromPyObject)]
pub struct Wanted {
    all_moves: bool,
    value: bool,
    certify: bool,
    normal: bool,
}

impl Wanted {
    pub fn of(&self, question: Question) -> Question {
        let play = if self.normal { Play::Normal } else { Play::Misere };
        let assurance = if self.certify && !self.normal { Assurance::Certified } else { Assurance::Checked };
        let max_moves = if self.all_moves { Question::MOST_MOVES } else { 1 };
        question.all_moves(self.all_moves).max_moves(max_moves).value(self.value).assurance(assurance).play(play)
    }
}

#[pyclass(frozen, get_all, module = "misere._misere")]
pub struct Answer {
    outcome: String,
    value: Option<u64>,
    is_checked: bool,
    /// Winning moves, by name.
    moves: Vec<(String, Vec<String>)>,
    /// Whether there are known to be no others, if all were wanted.
    has_all_moves: bool,
    /// The certificate of the position, or else the one that the answer was read from.
    proof: Option<Proof>,
}

impl Answer {
    pub fn of(reply: Result<misere::Answer, Unanswered>) -> PyResult<Answer> {
        let answer = reply.map_err(|unanswered| Stopped::new_err(unanswered.to_string()))?;
        let moves = answer.named_moves();
        Ok(Answer {
            outcome: answer.advice.outcome.to_string(),
            value: answer.entry().value,
            is_checked: answer.is_checked,
            has_all_moves: answer.advice.count_is_exact && moves.len() < Question::MOST_MOVES,
            moves,
            proof: answer.certificate.or(answer.solution).map(Proof),
        })
    }
}

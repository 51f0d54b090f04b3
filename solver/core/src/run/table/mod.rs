//! The outcomes of all the positions that some ranges stand for.

mod picture;
mod ranges;
mod show;

pub use ranges::Ranges;

use super::answer::{Entry, Position, Question, Unanswered};
use crate::control::Control;
use crate::error::Error;
use crate::game::Play;

/// Who wins each position of a sequence or a grid.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct OutcomeTable {
    /// One for each position, with the last range running fastest. There is none for a heap that the rules do not have,
    /// or that a limit left unanswered.
    pub entries: Vec<Option<Entry>>,
    /// Why the first that is unanswered is so.
    pub unanswered: Option<Unanswered>,
    title: String,
    play: Play,
    ranges: Ranges,
}

impl OutcomeTable {
    /// Answers the positions that some ranges stand for, which are mostly [`Ranges::each`].
    ///
    /// # Errors
    /// As for [`Question::entries`], and for the first position that is not well written. Reaching a limit is no error.
    pub fn compute(
        question: Question,
        ranges: &Ranges,
        positions: impl IntoIterator<Item: Into<Position>>,
        control: &Control,
    ) -> Result<OutcomeTable, Error> {
        let ((title, play), mut entries, mut unanswered) = (question.subject(), Vec::new(), None);
        for reply in question.entries(positions, control)? {
            entries.push(match reply {
                Ok(reply) => reply.map_err(|cause| _ = unanswered.get_or_insert(cause)).ok(),
                Err(error) if error.is_absent_heap() => None,
                Err(error) => return Err(error),
            });
        }
        if entries.len() != ranges.count() {
            return Err(Error::Input("a table needs one position for each of its places".into()));
        }
        Ok(OutcomeTable { entries, unanswered, title, play, ranges: ranges.clone() })
    }
}

//! Answers positions of a code or of a listed game in normal play, by Grundy values that the checker has not seen.

use super::asking::{Asking, Moves};
use super::result::{Answer, Reply, Unanswered};
use crate::control::Budget;
use crate::error::Error;
use crate::game::{Advice, Game, Heap, Outcome};
use crate::proof::Method;
use crate::proof::finite::advice::advise;
use crate::search::normal_play::NimValues;

/// One reply for each position, whose heaps are the game's.
pub(super) fn answer(
    game: &Game,
    positions: &[Vec<Heap>],
    asking: &Asking,
) -> Result<Vec<Result<Reply, Error>>, Error> {
    let Some(largest) = positions.iter().map(|heaps| heaps.last().copied().unwrap_or(Heap(0))).max() else {
        return Ok(Vec::new());
    };
    game.require_whole()?;
    let values = NimValues::of(game, largest, &mut Budget::new(&asking.control)).map(|values| values.as_quotient());
    let reply = |position: &Vec<Heap>| {
        let quotient = values.as_ref().map_err(|stop| {
            let account = format!(
                "no answer: the values of {} were not found up to heap {} ({stop})",
                game.title(),
                game.heap_word(largest)
            );
            Unanswered::new(stop.clone(), account)
        })?;
        let value = quotient.position_value(position).expect("the values reach the largest heap").0;
        let advice =
            (asking.moves != Moves::None).then(|| advise(game, quotient, position, asking.max_moves)).flatten();
        let advice = advice.unwrap_or_else(|| Advice::of_outcome_alone(Outcome::of(value == 0)));
        Ok(Answer::new(game, position, advice, Method::Values, false).with_value(asking, Some(value.into())))
    };
    Ok(positions.iter().map(reply).map(Ok).collect())
}

//! Searches positions of a game that is given by rules, as those of any ruleset are searched.

use super::result::{Answer, Reply};
use crate::error::Error;
use crate::game::ruleset::Setup;
use crate::game::written::{Piece, Written};
use crate::game::{Game, Heap, Move};

/// One reply for each position, whose heaps are the game's. `search` answers some positions of one ruleset.
pub(super) fn answer(
    game: &Game,
    positions: &[Vec<Heap>],
    search: impl FnOnce(Vec<Setup>) -> Result<Vec<Result<Reply, Error>>, Error>,
) -> Result<Vec<Result<Reply, Error>>, Error> {
    let rules = game.written().expect("the game is given by rules");
    let pieces: Vec<Vec<Piece>> = positions.iter().filter_map(|position| rules.pieces(position)).collect();
    let setup = rules.setup(&game.title(), pieces.concat());
    let mut replies = search(setup.cut(pieces.iter().map(Vec::len)))?;
    for (reply, position) in replies.iter_mut().zip(positions) {
        reply.iter_mut().flatten().for_each(|answer| put_in_terms_of(game, rules, position, answer));
    }
    Ok(replies)
}

/// Changes an answer from the heaps that its search listed to the game's own.
fn put_in_terms_of(game: &Game, rules: &Written, position: &[Heap], answer: &mut Answer) {
    let own = |name: &String| rules.heap_named(name).expect("the rules read their own names");
    let won = |(heap, to): &(String, Vec<String>)| Move {
        heap: own(heap),
        to: to.iter().map(own).filter(|&part| part > Heap(0)).collect(),
    };
    answer.advice.winning_moves = answer.named_moves().iter().map(won).collect();
    answer.advice.count = answer.named.take().map_or(answer.advice.count, |named| named.count);
    (answer.game, answer.position, answer.class) = (game.clone(), position.to_vec(), None);
    // That of a listing has other heaps than the game.
    answer.solution = None;
}

//! Answers positions of a game that is given by rules: from a theorem for all sizes, or else by search.

use std::sync::Arc;

use super::asking::Asking;
use super::heaps;
use super::result::{Answer, Reply};
use crate::error::Error;
use crate::game::ruleset::Setup;
use crate::game::written::{Piece, Written};
use crate::game::{Game, Heap, Move, Outcome, Play};
use crate::proof::{Kind, Proof};
use crate::run::solve::{Goal, Solver};
use crate::search::rules::theorem::of_single_heaps;

/// A heap is small if the box that it spans has no more heaps than this. A search is then likely to be quick.
const SMALL_BOX: u64 = 20_000;

/// A position of heaps as small as this is searched, if it is to have a certificate of its own.
const TINY_BOX: u64 = 100;

/// The work for a theorem where all the heaps are small: some hundredths of a second.
const GLANCE_STEPS: u64 = 2_000_000;

/// Answers some positions of one ruleset.
pub(super) type Searcher = fn(&[Setup], &Asking) -> Result<Vec<Result<Reply, Error>>, Error>;

/// As [`heaps::answer`].
pub(super) fn answer(
    game: &Game,
    known: Option<&Proof>,
    found: &[Proof],
    positions: &[Vec<Heap>],
    searcher: Searcher,
    asking: &Asking,
) -> Result<Vec<Result<Reply, Error>>, Error> {
    let rules = game.written().expect("the game is given by rules");
    let pieces: Vec<Vec<Piece>> = positions.iter().filter_map(|position| rules.pieces(position)).collect();
    let covers = |proof: &&Proof| proof.of_rules().is_some() && positions.iter().all(|own| proof.outcome(own).is_ok());
    let theorem = match known.or_else(|| found.iter().find(covers)) {
        Some(proof) => Some(proof.clone()),
        None => theorem(game, rules, &pieces, asking)?,
    };
    let is_read_off = |position: &&Vec<Heap>| match theorem.as_ref().and_then(Proof::of_rules) {
        _ if game.require_heaps(position).is_err() => true,
        Some(theorem) if theorem.label(position).is_ok() => {
            !asking.value
                || theorem.misere_value(position).is_some()
                || matches!(theorem.outcome(position), Ok(Outcome::P))
        }
        _ => known.is_some(),
    };
    let (read_off, searched): (Vec<&Vec<Heap>>, Vec<_>) = positions.iter().partition(is_read_off);
    let read_off: Vec<Vec<Heap>> = read_off.into_iter().cloned().collect();
    let mut read_off = heaps::answer(game, theorem.as_ref(), &[], &read_off, asking)?.into_iter();
    let mut searched = search(game, rules, &searched, searcher, asking)?.into_iter();
    Ok(positions.iter().filter_map(|own| if is_read_off(&own) { read_off.next() } else { searched.next() }).collect())
}

/// A theorem that is likely to cover some positions.
fn theorem(
    game: &Game,
    rules: &Arc<Written>,
    positions: &[Vec<Piece>],
    asking: &Asking,
) -> Result<Option<Proof>, Error> {
    let volume = |piece: &Piece| {
        piece.numbers.iter().fold(1, |volume: u64, number| volume.saturating_mul(number.saturating_add(1)))
    };
    let are_small = positions.iter().flatten().all(|piece| volume(piece) <= SMALL_BOX);
    let control =
        if are_small { asking.control.within_steps(GLANCE_STEPS) } else { asking.control.with_half_the_time() };
    let are_tiny = positions.iter().flatten().all(|piece| volume(piece) <= TINY_BOX);
    if positions.is_empty() || asking.certifies() && are_tiny {
        return Ok(None);
    }
    if !rules.book.splits() && !asking.value && positions.iter().all(|position| position.len() < 2) {
        return Ok(of_single_heaps(game, rules, Play::Misere, &control)?.ok());
    }
    let solution = Error::unless_stopped(Solver::new(game).goal(Goal::Algebraic).run(&control))?;
    Ok(solution.map(|solution| solution.proof).filter(|proof| proof.of_rules().is_some()))
}

/// Searches some positions as those of any ruleset.
fn search(
    game: &Game,
    rules: &Arc<Written>,
    positions: &[&Vec<Heap>],
    searcher: Searcher,
    asking: &Asking,
) -> Result<Vec<Result<Reply, Error>>, Error> {
    let pieces: Vec<Vec<Piece>> = positions.iter().filter_map(|position| rules.pieces(position)).collect();
    let setup = rules.setup(&game.title(), pieces.concat());
    let mut ids = setup.starts.iter().copied();
    let at = |pieces: &Vec<Piece>| setup.with_position(ids.by_ref().take(pieces.len()).collect());
    let mut replies = searcher(&pieces.iter().map(at).collect::<Vec<_>>(), asking)?;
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
}

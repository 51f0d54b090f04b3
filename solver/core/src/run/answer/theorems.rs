//! Answers from a theorem about rules, in either play, and when to look for one.

use super::asking::{Asking, Moves};
use super::result::{Answer, Entry};
use crate::error::Error;
use crate::game::written::Piece;
use crate::game::{Advice, Game, Heap, Outcome, Play};
use crate::proof::{Method, Proof};
use crate::run::solve::{Goal, Solver};
use crate::search::rules::theorem::{Wording, of_single_heaps, of_values};
use crate::show::kinds::position::named::Classes;

/// A position of heaps whose boxes have no more heaps than this is searched, if it is to have a certificate of its own.
const TINY_BOX: u64 = 100;

/// The work for a theorem where there is another way to the answer: some hundredths of a second.
const GLANCE_STEPS: u64 = 2_000_000;

/// About the work of a search, for each heap in the box that a heap spans.
const STEPS_FOR_A_HEAP: u64 = 100;

/// Tells the positions for which a theorem about single heaps could answer. Any other needs one about all sums.
pub(super) fn singles(game: &Game, asking: &Asking) -> impl Fn(&[Heap]) -> bool + use<> {
    let stays_single = !asking.value && game.as_written().is_some_and(|rules| !rules.book.splits());
    move |position| stays_single && position.len() < 2
}

/// The steps that a theorem for some positions is worth: about what their search would take.
///
/// In misère play, the solving of a code finds such a theorem by itself.
pub(super) fn steps_worth(game: &Game, positions: &[&Vec<Heap>], asking: &Asking) -> u64 {
    let Some(rules) = game.written() else {
        return if asking.play == Play::Normal && !positions.is_empty() { GLANCE_STEPS } else { 0 };
    };
    let volume = |piece: Piece| {
        piece.numbers.iter().fold(1, |volume: u64, number| volume.saturating_mul(number.saturating_add(1)))
    };
    let largest = positions.iter().copied().flatten().filter_map(|&heap| rules.piece(heap)).map(volume).max();
    match largest.map(|volume| (volume, volume.saturating_mul(STEPS_FOR_A_HEAP))) {
        None => 0,
        Some((..=TINY_BOX, _)) if asking.certifies() => 0,
        Some((_, ..=GLANCE_STEPS)) => GLANCE_STEPS,
        Some(_) if rules.book.splits() => u64::MAX,
        Some((_, steps)) => steps,
    }
}

/// A theorem about single heaps, or else about all sums.
pub(super) fn seek(game: &Game, is_single: bool, steps: u64, asking: &Asking) -> Result<Option<Proof>, Error> {
    let Some(rules) = game.as_written() else { return Ok(None) };
    let control = &asking.control.with_half_the_time().within_steps(steps);
    if is_single {
        let wording = if asking.certifies() { Wording::ForPeople } else { Wording::ForPlaying };
        return Ok(of_single_heaps(game, &rules, asking.play, wording, control)?.ok());
    }
    if asking.play == Play::Normal {
        return Ok(of_values(game, &rules, control)?.ok());
    }
    let solution = Error::unless_stopped(Solver::new(game).goal(Goal::Algebraic).run(control))?;
    Ok(solution.map(|solution| solution.proof).filter(|proof| proof.of_rules().is_some()))
}

/// What a certificate of any kind says of a position, if that is all that is asked.
pub(super) fn entry(proof: &Proof, position: &[Heap], asking: &Asking) -> Option<Entry> {
    let (outcome, value) = match proof.of_rules().map(|theorem| theorem.in_play(asking.play)) {
        Some(playing) => {
            playing.label(position).map(|label| (playing.outcome_of(label), playing.value_of(label))).ok()?
        }
        None if asking.play == Play::Normal => return None,
        None => proof.outcome(position).map(|outcome| (outcome, (outcome == Outcome::P).then_some(0))).ok()?,
    };
    Some(Entry { outcome, value: if asking.value { Some(value?) } else { None }, is_checked: true })
}

/// For each position, the answer of the first theorem that has one.
pub(super) fn answers(game: &Game, proofs: &[&Proof], positions: &[Vec<Heap>], asking: &Asking) -> Vec<Option<Answer>> {
    let mut answers = vec![None; positions.len()];
    for (proof, theorem) in proofs.iter().filter_map(|&proof| Some((proof, proof.of_rules()?))) {
        let classes = Classes::new(proof).filter(|_| asking.play == Play::Misere);
        let method = if classes.is_some() { Method::Quotient } else { Method::Rule };
        let answer = |position: &Vec<Heap>| {
            let entry = entry(proof, position, asking)?;
            let advice = match asking.moves {
                Moves::None => Advice::of_outcome_alone(entry.outcome),
                _ => theorem.in_play(asking.play).advise(position, asking.max_moves).ok()?,
            };
            let mut answer = Answer::new(game, position, advice, method, true).with_value(asking, entry.value);
            answer.class = classes.as_ref().and_then(|classes| classes.of(position));
            (answer.solution, answer.certificate) = (Some(proof.clone()), asking.certifies().then(|| proof.clone()));
            Some(answer)
        };
        answers
            .iter_mut()
            .zip(positions)
            .filter(|(own, _)| own.is_none())
            .for_each(|(own, position)| *own = answer(position));
    }
    answers
}

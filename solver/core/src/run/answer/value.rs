//! The misère Grundy value of a position of heaps: the size of the one Nim heap beside which it is P.

use super::asking::{Asking, Moves};
use super::result::{Reply, Unanswered};
use crate::control::{Control, Stop};
use crate::error::Error;
use crate::game::{Game, Heap, Outcome, Play};
use crate::proof::Proof;
use crate::proof::position::PositionCertificate;
use crate::proof::position::bouton::NimHeaps;
use crate::proof::position::evidence::Evidence;

/// Answers some positions of any game, without their values.
pub(super) type Outcomes<'a> = &'a mut dyn FnMut(&Game, &[Vec<Heap>], &Asking) -> Result<Vec<Reply>, Error>;

/// Gives each answer its value, or replaces it by the reason why that was not found.
pub(super) fn add(
    game: &Game,
    known: Option<&Proof>,
    replies: &mut [Result<Reply, Error>],
    asking: &Asking,
    outcomes: Outcomes,
) -> Result<(), Error> {
    let nim = NimHeaps::of(game);
    let mut open: Vec<&mut Reply> = replies.iter_mut().flatten().collect();
    for reply in open.iter_mut() {
        let Ok(answer) = reply else { continue };
        let stated = known.filter(|proof| proof.position() == Some(&answer.position)).and_then(Proof::value);
        let is_p = answer.advice.outcome == Outcome::P;
        let by_bouton = nim.value(&answer.position);
        let theorem = answer.solution.as_ref().and_then(Proof::of_rules).map(|theorem| theorem.in_play(Play::Misere));
        let of_tame = theorem.and_then(|theorem| theorem.value_of(theorem.label(&answer.position).ok()?));
        answer.misere_value = by_bouton.or(is_p.then_some(0)).or(of_tame).or(stated.filter(|_| !asking.certifies()));
        // That the position is N does not show which value above 0 it has.
        let is_proved = |_: &u64| asking.certifies() || asking.checks() && !is_p;
        restate(reply, by_bouton.filter(is_proved).map(|_| Evidence::Bouton), asking)?;
    }
    for size in 1.. {
        open.retain(|reply| reply.as_ref().is_ok_and(|answer| answer.misere_value.is_none()));
        let positions = open.iter().flat_map(|reply| reply.as_ref()).map(|answer| &answer.position);
        let Some(largest) = positions.clone().map(|heaps| heaps.last().copied().unwrap_or(Heap(0))).max() else {
            break;
        };
        game.require_whole()?;
        let Some((larger, nim_heap)) = game.with_nim_heaps(largest, size) else {
            let account =
                format!("no value: {} is too large to list up to heap {}", game.title(), game.heap_word(largest));
            open.iter_mut().for_each(|reply| **reply = Err(Unanswered::new(Stop::MaxHeap, account.clone())));
            break;
        };
        let positions: Vec<Vec<Heap>> = positions.map(|heaps| [heaps, &[nim_heap][..]].concat()).collect();
        let beside = outcomes(&larger, &positions, &Asking { max_moves: 0, moves: Moves::First, ..asking.clone() })?;
        for (reply, beside) in open.iter_mut().zip(beside) {
            match (reply.as_mut(), beside) {
                (Ok(answer), Ok(beside)) if beside.advice.outcome == Outcome::P => {
                    (answer.misere_value, answer.is_checked) = (Some(size), answer.is_checked && beside.is_checked);
                    restate(reply, beside.evidence, asking)?;
                }
                (Ok(answer), Err(Unanswered { stop, .. })) => {
                    let outcome = answer.advice.outcome;
                    let account =
                        format!("no value: the position is {outcome}, and its value is at least {size} ({stop})");
                    **reply = Err(Unanswered::new(stop, account));
                }
                _ => {}
            }
        }
    }
    Ok(())
}

/// Has an answer's certificate state its value, on other evidence or else on its own.
fn restate(reply: &mut Reply, other: Option<Evidence>, asking: &Asking) -> Result<(), Error> {
    let Ok(answer) = reply else { return Ok(()) };
    if let Some((value, evidence)) = answer.misere_value.zip(other.or_else(|| answer.evidence.clone())) {
        let (game, position, outcome) = (answer.game.clone(), answer.position.clone(), answer.advice.outcome);
        let job = move |control: &Control| {
            PositionCertificate::prove(game, position, outcome, Some(value), evidence, control)
        };
        match asking.check([job])?.remove(0) {
            Ok(certificate) => answer.certificate = asking.certifies().then(|| certificate.into()),
            Err(stop) => *reply = Err(Unanswered::unchecked(outcome, stop)),
        }
    }
    Ok(())
}

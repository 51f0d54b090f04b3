//! The misère Grundy value of a position of heaps: the size of the one Nim heap beside which it is P.

use super::asking::{Asking, Moves};
use super::result::{Answer, Reply, Unanswered};
use crate::error::Error;
use crate::game::{Game, Heap, Outcome};
use crate::limits::Stop;
use crate::position::bouton::NimHeaps;
use crate::position::certificate::PositionCertificate;
use crate::position::evidence::Evidence;
use crate::proof::Proof;

/// Answers some positions of any game, without their values.
pub(super) type Outcomes<'a> = &'a mut dyn FnMut(&Game, &[Vec<Heap>], &mut Asking) -> Result<Vec<Reply>, Error>;

/// Gives each answer its value, or replaces it by the reason why that was not found.
pub(super) fn add(
    game: &Game,
    known: Option<&Proof>,
    replies: &mut [Result<Reply, Error>],
    asking: &mut Asking,
    outcomes: Outcomes,
) -> Result<(), Error> {
    let nim = NimHeaps::of(game);
    let mut open: Vec<&mut Reply> = replies.iter_mut().flatten().collect();
    for answer in open.iter_mut().flat_map(|reply| reply.as_mut()) {
        let stated =
            known.filter(|proof| proof.position() == Some(&answer.position)).and_then(|proof| proof.kind().value());
        let is_p = answer.advice.outcome == Outcome::P;
        let by_bouton = nim.value(&answer.position);
        answer.misere_value = by_bouton.or(is_p.then_some(0)).or(stated.filter(|_| !asking.certify));
        restate(answer, by_bouton.filter(|_| asking.certify).map(|_| Evidence::Bouton))?;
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
            open.iter_mut()
                .for_each(|reply| **reply = Err(Unanswered { stop: Stop::MaxHeap, account: account.clone() }));
            break;
        };
        let positions: Vec<Vec<Heap>> = positions.map(|heaps| [heaps, &[nim_heap][..]].concat()).collect();
        let beside =
            outcomes(&larger, &positions, &mut Asking { max_moves: 0, moves: Moves::First, ..asking.again() })?;
        for (reply, beside) in open.iter_mut().zip(beside) {
            match (reply.as_mut(), beside) {
                (Ok(answer), Ok(beside)) if beside.advice.outcome == Outcome::P => {
                    (answer.misere_value, answer.is_checked) = (Some(size), answer.is_checked && beside.is_checked);
                    restate(answer, beside.evidence)?;
                }
                (Ok(answer), Err(Unanswered { stop, .. })) => {
                    let outcome = answer.advice.outcome;
                    let account =
                        format!("no value: the position is {outcome}, and its value is at least {size} ({stop})");
                    **reply = Err(Unanswered { stop, account });
                }
                _ => {}
            }
        }
    }
    Ok(())
}

/// Has an answer's certificate state its value, on other evidence or else on its own.
fn restate(answer: &mut Answer, other: Option<Evidence>) -> Result<(), Error> {
    if let Some((value, evidence)) = answer.misere_value.zip(other.or_else(|| answer.evidence.clone())) {
        let (game, position) = (answer.game.clone(), answer.position.clone());
        let certificate = PositionCertificate::prove(game, position, answer.advice.outcome, Some(value), evidence)?;
        answer.certificate = Some(certificate.into());
    }
    Ok(())
}

//! Answers positions of a code or of a listed game.

use super::asking::{Asking, Assurance, Moves};
use super::conclude::conclude;
use super::race::{Race, Source};
use super::result::{Reply, Unanswered};
use super::value;
use crate::control::{Control, Stop};
use crate::error::Error;
use crate::game::{Game, Heap, Outcome, Play};
use crate::proof::Proof;
use crate::proof::position::bouton;
use crate::proof::position::evidence::Evidence;

/// One reply for each position, which is in increasing order. A certificate that is known must cover them, and
/// those that were found before are used where they do.
pub(super) fn answer(
    game: &Game,
    known: Option<&Proof>,
    found: &[Proof],
    positions: &[Vec<Heap>],
    asking: &Asking,
) -> Result<Vec<Result<Reply, Error>>, Error> {
    let mut replies = outcomes(game, known, found, positions, true, asking)?;
    if asking.value {
        let mut of_game = |game: &Game, positions: &[Vec<Heap>], asking: &Asking| {
            // The checker applies Bouton's theorem to the game itself, and not to its listing with Nim heaps.
            outcomes(game, None, &[], positions, false, asking)?.into_iter().collect()
        };
        value::add(game, known, &mut replies, asking, &mut of_game)?;
    }
    Ok(replies)
}

/// The outcomes alone, or what ended the search for each. The checker need not have seen what they rest on.
pub(crate) fn bare_outcomes(
    game: &Game,
    known: Option<&Proof>,
    mut positions: Vec<Vec<Heap>>,
    control: &Control,
) -> Result<Vec<Result<Outcome, Stop>>, Error> {
    positions.iter_mut().for_each(|position| position.sort_unstable());
    let (nim, control) = (bouton::NimHeaps::of(game), control.clone());
    let asking = &Asking {
        max_moves: 0,
        moves: Moves::First,
        assurance: Assurance::Unchecked,
        value: false,
        play: Play::Misere,
        control,
    };
    let at_hand = |position: &Vec<Heap>| {
        let proof = known.filter(|proof| proof.outcome(position).is_ok());
        proof.cloned().map(Source::Proof).or_else(|| nim.value(position).map(|_| Source::Bouton))
    };
    let sources = Race::new(game, &positions, positions.iter().map(at_hand).collect()).run(asking)?;
    let outcome = |(source, position): (Result<Source, Unanswered>, &Vec<Heap>)| match source {
        Ok(source) => source.outcome(game, position).map(Ok),
        Err(unanswered) => Ok(Err(unanswered.stop)),
    };
    sources.into_iter().zip(&positions).map(outcome).collect()
}

fn outcomes(
    game: &Game,
    known: Option<&Proof>,
    found: &[Proof],
    positions: &[Vec<Heap>],
    by_bouton: bool,
    asking: &Asking,
) -> Result<Vec<Result<Reply, Error>>, Error> {
    let nim = bouton::NimHeaps::of(game);
    let at_hand = |position: &Vec<Heap>| {
        game.require_heaps(position)?;
        if let Some(proof) = known {
            match proof.outcome(position) {
                Ok(_) if !asking.certifies() || Evidence::can_embed(proof) => {
                    return Ok(Some(Source::Proof(proof.clone())));
                }
                // A search from the root proves little beside its position, but its game can be searched again.
                Err(uncovered) if !proof.kind().is_sparse() || !game.is_whole() => return Err(uncovered),
                _ => {}
            }
        }
        game.require_whole()?;
        let earlier = || found.iter().find(|proof| proof.outcome(position).is_ok()).cloned().map(Source::Proof);
        Ok(nim.value(position).filter(|_| by_bouton).map(|_| Source::Bouton).or_else(earlier))
    };
    let (mut mistakes, mut sound, mut sources) = (Vec::new(), Vec::new(), Vec::new());
    for position in positions {
        let source = at_hand(position).map(|source| {
            sound.push(position.clone());
            sources.push(source);
        });
        mistakes.push(source.err());
    }
    let sources = Race::new(game, &sound, sources).run(asking)?;
    let mut replies = conclude(game, &sound, sources, asking)?.into_iter();
    Ok(mistakes.into_iter().filter_map(|mistake| mistake.map(Err).or_else(|| replies.next().map(Ok))).collect())
}

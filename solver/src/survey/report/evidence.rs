//! Holding a row against the certificate that stands behind it.

use std::path::Path;

use misere_core::control::Budget;
use misere_core::search::infinite::{Sought, find_cheapest};
use misere_core::text::shown;

use crate::survey::storage::row::{Row, Status};
use crate::{Disk, Error, Game, Goal, Heap, Limits, Proof, Solver};

/// Checks and reads a row's certificate: the game's own, that of a set it contains, or that of its isomorphism class.
///
/// One that does not prove what the row says is an [`Error::False`].
pub(super) fn read(file: &Path, row: &Row) -> Result<Proof, Error> {
    let proof = Proof::read(file, &Disk::default())?;
    let holds = match (&row.contains, &row.certificate) {
        (Some(set), _) => set.parse().is_ok_and(|set: Game| set == *proof.game()) && inherits(row, &proof)?,
        (None, Some(_)) => row.is_proven_by(&proof)?,
        (None, None) => {
            proof.quotient().is_some_and(|quotient| row.is_of_the_class_of(&Row::of_quotient(quotient, true)))
        }
    };
    if holds { Ok(proof) } else { Err(mismatch(file, row)) }
}

/// Whether the row's game holds all the heaps of a proof of infinity, and so is infinite where the row says.
pub(super) fn inherits(row: &Row, proof: &Proof) -> Result<bool, Error> {
    let heap = proof.inherited_by(&row.game.parse()?);
    Ok(heap.is_some_and(|heap| row.says_only_infinite_from(heap)) && row.sha256.as_deref() == Some(proof.sha256()))
}

/// Makes the certificate of a row again, from its game alone. If none bears the row out, that is an [`Error::False`].
pub(super) fn remake(row: &Row) -> Result<Proof, Error> {
    let game: Game = row.game.parse()?;
    let proof = match row.infinite_at {
        Some(heap) => remake_infinite(row, &game, Heap(heap))?,
        None => remake_finite(row, &game)?,
    };
    proof.ok_or_else(|| Error::False(format!("solving {} again does not prove what its row says", row.game)))
}

/// A quotient is unique, so its fingerprint must be the row's. The row's order bounds the search.
fn remake_finite(row: &Row, game: &Game) -> Result<Option<Proof>, Error> {
    let Some(order) = row.order else { return Ok(None) };
    let max_heap = row.heap.filter(|_| row.status == Status::Partial).map(Heap);
    let mut limits = Limits::default();
    (limits.max_heap, limits.max_order, limits.press_on, limits.threads) = (max_heap, Some(order), true, 1);
    let proof = Solver::new(game).goal(Goal::Finite).run(&crate::control(limits))?.proof;
    Ok(row.is_proven_by(&proof)?.then_some(proof))
}

/// Another release may find another proof, so any will do that keeps to the heaps up to the row's.
fn remake_infinite(row: &Row, game: &Game, heap: Heap) -> Result<Option<Proof>, Error> {
    if game.last_heap().is_none_or(|last| last < heap) || !row.says_only_infinite_from(heap) {
        return Ok(None);
    }
    let mut control = crate::control(Limits::default());
    control.limits.threads = 1;
    Ok(match find_cheapest(game, heap, &mut Budget::new(&control))? {
        Sought::Infinite(found) => Some(Proof::from(*found)),
        Sought::Finite(_) | Sought::Unknown(_) => None,
    })
}

pub(super) fn mismatch(file: &Path, row: &Row) -> Error {
    Error::False(format!("{} does not prove what the row of {} says", shown(file), row.game))
}

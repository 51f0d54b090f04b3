//! The census: a survey of the games born by some day, in which they share proofs of infinity.
//!
//! The subpositions of a day-5 game are a set of day-4 games. If that set's quotient is infinite, the game inherits the
//! proof. Any other game gets a certificate of its own, which is checked and not kept. `docs/results/census.md` says more.

mod decide;
mod sets;

use decide::{Decider, last_heap};
use misere_core::search::infinite::Sought;
use sets::{ProvenSet, Sets, Standing};

use super::allowance::Allowance;
use super::families::birthday::Born;
use super::storage::folder::Folder;
use super::storage::row::Row;
use crate::{Control, Error, Game, Heap, Proof, Stop};

pub(super) struct Census<'a> {
    born: &'a Born,
    sets: Sets<'a>,
    control: &'a Control,
}

impl<'a> Census<'a> {
    /// Once the control stops, the rows that come of it must be thrown away.
    pub(super) fn new(born: &'a Born, folder: &'a Folder, budget: Allowance, control: &'a Control) -> Census<'a> {
        Census { born, sets: Sets::new(born, folder, Decider { budget, control }), control }
    }

    /// The row of one game. The certificate of a set on which it rests is in the folder by then.
    pub(super) fn row(&self, index: u32, budget: Allowance) -> Result<Row, Error> {
        let name = self.born.name(index);
        let (game, decider) = (name.parse()?, Decider { budget, control: self.control });
        let row = match self.sets.standing(self.born.subpositions(index))? {
            Standing::Infinite(set) => inheriting(&game, &set)?,
            Standing::Finite => on_its_own(&game, decider)?,
            Standing::Undecided(stop) => undecided(&game, stop, decider)?,
        };
        Ok(Row { index, game: name, ..row })
    }
}

fn inheriting(game: &Game, set: &ProvenSet) -> Result<Row, Error> {
    let not_within = || Error::Internal(format!("{game} does not hold {}", set.name));
    Ok(Row {
        sha256: Some(set.proof.sha256().to_owned()),
        certificate: Some(set.certificate.clone()),
        contains: Some(set.name.clone()),
        ..Row::infinite_from(set.proof.inherited_by(game).ok_or_else(not_within)?)
    })
}

/// The row of a game whose subpositions have a finite quotient.
fn on_its_own(game: &Game, decider: Decider) -> Result<Row, Error> {
    let proof = match decider.seek(game, decider.budget.max_steps)? {
        Sought::Infinite(found) => Ok(Proof::from(*found)),
        Sought::Finite(solved) => decider.certify(game, last_heap(game), Some(*solved))?,
        Sought::Unknown(stop) => Err(stop),
    };
    proof.map_or_else(|stop| undecided(game, stop, decider), |proof| Ok(Row::proven_by(&proof)))
}

/// The partial row of a game, to the last heap before its own that is within the budget.
fn undecided(game: &Game, mut stop: Stop, decider: Decider) -> Result<Row, Error> {
    for heap in (0..last_heap(game).0).rev().map(Heap) {
        match decider.certify(game, heap, None)? {
            Ok(proof) => {
                let (word, spent) = (stop.word().to_owned(), decider.budget.spent(Some(&stop)).without_rules());
                return Ok(Row { stop: Some(word), budget: Some(spent), ..Row::proven_by(&proof) });
            }
            Err(Stop::Memory) => stop = Stop::Memory,
            Err(_) => (),
        }
    }
    Err(Error::Input(format!("not even heap 0 is within the budget: {stop}")))
}

//! Which sets of day-4 games have an infinite quotient, and the small set within each that proves it.
//!
//! What is known of a set depends only on the set and the budget, never on which sets were asked about before: that
//! changes only how long the answer takes. So rows are the same with any threads or shards.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use misere_core::search::infinite::Sought;
use rustc_hash::FxHashMap;

use super::decide::Decider;
use crate::survey::families::birthday::{Born, Set};
use crate::survey::storage::folder::Folder;
use crate::{Error, Game, Proof, Stop};

/// What is known of the quotient of a set.
#[derive(Clone)]
pub(super) enum Standing {
    Finite,
    /// It is infinite, because that of this subset is.
    Infinite(Arc<ProvenSet>),
    /// The search of this set or of a subset was short of steps or of memory.
    Undecided(Stop),
}

/// A set with a proof of infinity in the folder. Every smaller set within it was seen to be finite.
pub(super) struct ProvenSet {
    /// Its greatest members, as `misere solve` takes them.
    pub(super) name: String,
    pub(super) proof: Proof,
    /// The path of the proof within the folder.
    pub(super) certificate: String,
}

/// The standing of a set, once it is known. The thread that works it out holds the lock, and meanwhile takes only those
/// of smaller sets, so no threads wait in a circle.
type Slot = Arc<Mutex<Option<Standing>>>;

pub(super) struct Sets<'a> {
    born: &'a Born,
    folder: &'a Folder,
    decider: Decider<'a>,
    slots: Mutex<FxHashMap<Set, Slot>>,
    proven: Mutex<Vec<Set>>,
}

impl<'a> Sets<'a> {
    pub(super) fn new(born: &'a Born, folder: &'a Folder, decider: Decider<'a>) -> Sets<'a> {
        Sets { born, folder, decider, slots: Mutex::default(), proven: Mutex::default() }
    }

    pub(super) fn standing(&self, set: Set) -> Result<Standing, Error> {
        let slot = Arc::clone(lock(&self.slots).entry(set).or_default());
        let mut slot = lock(&slot);
        match &*slot {
            Some(standing) => Ok(standing.clone()),
            None => Ok(slot.insert(self.work_out(set)?).clone()),
        }
    }

    fn work_out(&self, set: Set) -> Result<Standing, Error> {
        let holds_a_proven_set = lock(&self.proven).iter().any(|proven| proven.is_within(set));
        if !holds_a_proven_set && self.decider.is_plainly_finite(&self.game(set)?) {
            return Ok(Standing::Finite);
        }
        let mut obstacle = None;
        for smaller in self.born.sets_just_below(set) {
            match self.standing(smaller)? {
                standing @ Standing::Infinite(_) => return Ok(standing),
                // A row must own to a lack of memory, so that a run with more goes back to it.
                Standing::Undecided(stop) if obstacle != Some(Stop::Memory) => obstacle = Some(stop),
                Standing::Undecided(_) | Standing::Finite => (),
            }
        }
        // A search would only meet the same obstacle again.
        obstacle.map_or_else(|| self.on_its_own(set), |stop| Ok(Standing::Undecided(stop)))
    }

    /// The standing of a set within which every smaller one is finite.
    fn on_its_own(&self, set: Set) -> Result<Standing, Error> {
        let (game, stem) = (self.game(set)?, self.born.set_stem(set));
        // Rows of an earlier run may rest on the saved proof, and another budget might find another.
        let saved = self.folder.stored(&stem).filter(|(_, proof)| *proof.game() == game && proof.is_infinite());
        let (certificate, proof) = match saved {
            Some(saved) => saved,
            None => match self.decider.seek(&game, self.decider.budget.proof_steps())? {
                Sought::Finite(_) => return Ok(Standing::Finite),
                Sought::Unknown(stop) => return Ok(Standing::Undecided(stop)),
                Sought::Infinite(found) => {
                    let proof = Proof::from(*found);
                    (self.folder.store(&stem, proof.as_bytes())?, proof)
                }
            },
        };
        lock(&self.proven).push(set);
        Ok(Standing::Infinite(Arc::new(ProvenSet { name: self.born.set_name(set), proof, certificate })))
    }

    fn game(&self, set: Set) -> Result<Game, Error> {
        self.born.set_name(set).parse()
    }
}

/// A panic leaves nothing half written behind these locks.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

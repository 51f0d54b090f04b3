//! What the author of a listed game calls it and its heaps. These are labels: no condition rests on them.

use std::hash::{BuildHasher, RandomState};
use std::sync::Arc;

use crate::error::Error;
use crate::proof::lists::Lists;
use crate::proof::lookup::Lookup;
use crate::wording::quoted;

/// What a game's heaps are called. A copy is cheap.
#[derive(Clone)]
pub(crate) struct Names {
    /// The names from heap 0, in UTF-8, if the file has any.
    pub(crate) listed: Option<Arc<Lists<u8>>>,
    /// Whether some name is not its heap's place in decimal. If so, a place must never be shown as a heap.
    pub(crate) differ_from_places: bool,
    /// How many Nim heaps the proof of a value has added after the named ones.
    pub(crate) nim_heaps: usize,
}

impl Names {
    /// Heaps go by their numbers.
    pub(crate) const NONE: &Self = &Self { listed: None, differ_from_places: false, nim_heaps: 0 };

    pub(crate) fn listed(&self) -> Option<&Lists<u8>> {
        self.listed.as_deref()
    }
}

/// Further names for a game's heaps.
pub(crate) struct Aliases {
    pub(crate) all: Lists<u8>,
    /// Where each heap's aliases start, and where the last heap's end.
    pub(crate) bounds: Vec<usize>,
}

impl Aliases {
    /// After this, each heap has its list, and no name or alias could stand for two heaps.
    pub(super) fn check_beside(&self, names: &Names) -> Result<(), Error> {
        let names = names.listed().filter(|names| names.len() + 1 == self.bounds.len());
        let names =
            names.ok_or_else(|| Error::Malformed("\"aliases\" must have one list for each of \"names\"".into()))?;
        let (all, hasher) = (&self.all, RandomState::new());
        let twice = |label| Error::Malformed(format!("{} is given twice as a name or an alias", quoted(label)));
        let aliases = Lookup::new(all.len(), |at| hasher.hash_one(&all[at]), |a, b| all[a] == all[b])
            .map_err(|at| twice(&all[at]))?;
        let is_an_alias = |&name: &&[u8]| aliases.any(hasher.hash_one(name), |at| all[at] == *name);
        names.iter().find(is_an_alias).map_or(Ok(()), |name| Err(twice(name)))
    }

    pub(crate) fn of(&self, heap: usize) -> impl ExactSizeIterator<Item = &[u8]> {
        self.all.range(self.bounds[heap]..self.bounds[heap + 1])
    }
}

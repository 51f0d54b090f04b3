//! Goes through the positions of a ruleset depth first, with no recursion, and gives each a heap after its options.

use rustc_hash::FxHashMap;

use super::catalogue::{Catalogue, Id, Sums};
use crate::error::Error;
use crate::game::listed::cycle_error;
use crate::game::{Heap, Options};

/// What is done at each standard position.
pub(super) trait Visitor {
    type Error: From<Error>;

    /// The options to follow from a position, which is this many moves from a start.
    fn enter(&mut self, id: Id, depth: usize) -> Result<Sums, Self::Error>;

    /// The heap of a position, given those options as heaps.
    fn leave(&mut self, id: Id, options: Options) -> Result<Heap, Self::Error>;
}

/// A position on the way from a start, and how many of the parts of its options have their heaps.
struct Visit {
    id: Id,
    options: Sums,
    done: usize,
}

/// The heap of each position that was met. A cycle is an error that shows it.
pub(super) fn walk<V: Visitor>(
    catalogue: &dyn Catalogue,
    starts: &[Id],
    visitor: &mut V,
) -> Result<FxHashMap<Id, Heap>, V::Error> {
    const ON_THE_PATH: Heap = Heap(u64::MAX);
    let mut starts = starts.iter().map(|&start| catalogue.standard(start));
    let (mut heaps, mut path) = (FxHashMap::default(), Vec::<Visit>::new());
    loop {
        let next = match path.last_mut() {
            Some(visit) => visit.options.parts().get(visit.done).copied().inspect(|_| visit.done += 1),
            None => starts.next(),
        };
        match next.map(|id| (id, heaps.get(&id))) {
            Some((id, Some(&ON_THE_PATH))) => {
                let cycle = path.iter().skip_while(|visit| visit.id != id);
                return Err(cycle_error(cycle.map(|visit| catalogue.name(visit.id))).into());
            }
            Some((_, Some(_))) => {}
            Some((id, None)) => {
                heaps.insert(id, ON_THE_PATH);
                path.push(Visit { id, options: visitor.enter(id, path.len())?, done: 0 });
            }
            None => {
                let Some(Visit { id, options, .. }) = path.pop() else { return Ok(heaps) };
                let options = options.iter().map(|option| option.iter().map(|part| heaps[part]).collect()).collect();
                heaps.insert(id, visitor.leave(id, options)?);
            }
        }
    }
}

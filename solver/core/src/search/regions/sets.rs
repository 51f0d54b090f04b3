//! Operations on sets of positions, in a table that holds each diagram only once.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::control::{Budget, Stop};
use crate::proof::position::nodes::{Node, Nodes, Set, SmallHeap};

/// An operation on a set, as the cache knows it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Operation {
    Minus(Set),
    Common(Set),
    /// The result is [`Set::NONE`] if the two sets do not meet.
    Meet(Set),
    Beside(SmallHeap),
}

#[derive(Clone, Copy)]
struct Cached {
    set: Set,
    operation: Operation,
    result: Set,
}

impl Cached {
    /// A true entry, which is never asked for.
    const BLANK: Cached = Cached { set: Set::NONE, operation: Operation::Minus(Set::NONE), result: Set::NONE };
}

/// The cache doubles after this many stores for each of its entries.
const STORES_TO_GROW: usize = 2;
/// It grows past this many entries only in step with the nodes.
const LARGE_CACHE: usize = 1 << 19;

/// Makes sets and works with them, within a budget.
pub(crate) struct Sets<'a> {
    pub(crate) nodes: Nodes,
    table: HashTable<Set>,
    /// Recent results. A new one takes the place of any other with its hash.
    cache: Vec<Cached>,
    stores: usize,
    /// The bytes that the owner holds besides, which count towards the same limit.
    other_bytes: usize,
    pub(super) budget: &'a mut Budget,
}

impl<'a> Sets<'a> {
    pub(super) fn new(budget: &'a mut Budget) -> Sets<'a> {
        let cache = vec![Cached::BLANK; 1 << 8];
        Sets { nodes: Nodes::new(), table: HashTable::new(), cache, stores: 0, other_bytes: 0, budget }
    }

    /// Says if there is room for this many more bytes. The rest of the memory limit is left for lists to double in.
    fn has_room(&self, more: usize) -> Result<(), Stop> {
        let own = self.nodes.0.capacity() * size_of::<Node>() + self.table.allocation_size();
        self.budget.hold((own + size_of_val(&self.cache[..]) + self.other_bytes).saturating_add(more) / 2)
    }

    /// Counts memory that is held outside.
    pub(super) fn hold(&mut self, bytes: usize) -> Result<(), Stop> {
        self.has_room(bytes)?;
        self.other_bytes += bytes;
        Ok(())
    }

    /// The positions of `without`, which are all below `heap`, and those of `with` with `heap` added.
    pub(super) fn join(&mut self, heap: SmallHeap, without: Set, with: Set) -> Result<Set, Stop> {
        if with == Set::NONE {
            return Ok(without);
        }
        let node = Node { heap, without, with };
        let hash = FxBuildHasher.hash_one(node);
        if let Some(&set) = self.table.find(hash, |&set| self.nodes.get(set) == node) {
            return Ok(set);
        }
        self.has_room(0)?;
        let set = Set(self.nodes.0.len().try_into().map_err(|_| Stop::Memory)?);
        self.nodes.0.push(node);
        self.table.insert_unique(hash, set, |&set| FxBuildHasher.hash_one(self.nodes.get(set)));
        Ok(set)
    }

    /// The positions of `set` that are not in `other`.
    pub(crate) fn minus(&mut self, set: Set, other: Set) -> Result<Set, Stop> {
        if set == Set::NONE {
            return Ok(set);
        }
        let node = self.nodes.get(set);
        let other = self.nodes.up_to(other, node.heap);
        if other == Set::NONE {
            return Ok(set);
        }
        if other == set {
            return Ok(Set::NONE);
        }
        if let Some(known) = self.cached(set, Operation::Minus(other)) {
            return Ok(known);
        }
        let other_node = self.nodes.get(other);
        let (without, with) = if other_node.heap == node.heap {
            (self.minus(node.without, other_node.without)?, self.minus(node.with, other_node.with)?)
        } else {
            (self.minus(node.without, other)?, node.with)
        };
        let is_unchanged = (without, with) == (node.without, node.with);
        let result = if is_unchanged { set } else { self.join(node.heap, without, with)? };
        self.store(Cached { set, operation: Operation::Minus(other), result })
    }

    /// The positions that are in both sets.
    pub(super) fn common(&mut self, a: Set, b: Set) -> Result<Set, Stop> {
        let (a, b) = self.nodes.aligned(a, b);
        if a == b || a.min(b) == Set::NONE {
            return Ok(a.min(b));
        }
        if let Some(known) = self.cached(a, Operation::Common(b)) {
            return Ok(known);
        }
        let (node, other) = (self.nodes.get(a), self.nodes.get(b));
        let (without, with) = (self.common(node.without, other.without)?, self.common(node.with, other.with)?);
        let is_unchanged = (without, with) == (node.without, node.with);
        let result = if is_unchanged { a } else { self.join(node.heap, without, with)? };
        self.store(Cached { set: a, operation: Operation::Common(b), result })
    }

    /// Whether some position is in both sets.
    pub(super) fn meet(&mut self, a: Set, b: Set) -> Result<bool, Stop> {
        let (a, b) = self.nodes.aligned(a, b);
        if a == b || a.min(b) == Set::NONE {
            return Ok(a.min(b) != Set::NONE);
        }
        if let Some(known) = self.cached(a, Operation::Meet(b)) {
            return Ok(known != Set::NONE);
        }
        let (node, other) = (self.nodes.get(a), self.nodes.get(b));
        let meet = self.meet(node.without, other.without)? || self.meet(node.with, other.with)?;
        self.store(Cached { set: a, operation: Operation::Meet(b), result: if meet { a } else { Set::NONE } })?;
        Ok(meet)
    }

    /// { X : X + `heap` is in `set` }.
    pub(super) fn beside(&mut self, set: Set, heap: SmallHeap) -> Result<Set, Stop> {
        let node = self.nodes.get(set);
        if node.heap <= heap {
            return Ok(if node.heap == heap { node.with } else { Set::NONE });
        }
        if let Some(known) = self.cached(set, Operation::Beside(heap)) {
            return Ok(known);
        }
        let without = self.beside(node.without, heap)?;
        let with = self.beside(node.with, heap)?;
        let result = self.join(node.heap, without, with)?;
        self.store(Cached { set, operation: Operation::Beside(heap), result })
    }

    /// The results for one set and neighbouring operands lie side by side, since they are wanted together.
    #[inline]
    fn place(&self, set: Set, operation: Operation) -> usize {
        let (Operation::Minus(Set(operand))
        | Operation::Common(Set(operand))
        | Operation::Meet(Set(operand))
        | Operation::Beside(operand)) = operation;
        let row = FxBuildHasher.hash_one((std::mem::discriminant(&operation), set));
        (row as usize).wrapping_add(operand as usize) & (self.cache.len() - 1)
    }

    #[inline]
    fn cached(&self, set: Set, operation: Operation) -> Option<Set> {
        let entry = self.cache[self.place(set, operation)];
        (entry.set == set && entry.operation == operation).then_some(entry.result)
    }

    /// Remembers a result, pays for it and returns it.
    #[inline]
    fn store(&mut self, entry: Cached) -> Result<Set, Stop> {
        let place = self.place(entry.set, entry.operation);
        self.cache[place] = entry;
        self.stores += 1;
        if self.stores > STORES_TO_GROW * self.cache.len() {
            self.grow_cache();
        }
        self.budget.spend(2)?;
        Ok(entry.result)
    }

    /// Doubles the cache if that is worth the memory. An entry's new place is its old one, in one half or the other.
    #[cold]
    fn grow_cache(&mut self) {
        self.stores = 0;
        let is_wanted = self.cache.len() < LARGE_CACHE.max(self.nodes.0.len());
        if is_wanted && self.has_room(3 * size_of_val(&self.cache[..])).is_ok() {
            self.cache.extend_from_within(..);
        }
    }
}

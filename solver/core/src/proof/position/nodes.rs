//! Finite sets of positions as decision diagrams.
//!
//! A [`Node`] splits a set by its largest heap H, into the positions without H and those with it. Taking one H away
//! from each of the latter gives another set, which may hold more copies of H. These are Minato's zero-suppressed
//! diagrams, for multisets.

use std::cmp::Ordering;

/// A heap that is small enough to search.
pub(crate) type SmallHeap = u32;

/// A set of positions, by its number. Equal sets have equal numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Set(pub(crate) u32);

impl Set {
    /// The set of no positions.
    pub(crate) const NONE: Set = Set(0);
    /// The set of the empty position alone.
    pub(crate) const NOTHING_LEFT: Set = Set(1);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Node {
    /// The largest heap in any position of the set; 0 in [`Set::NONE`] and [`Set::NOTHING_LEFT`].
    pub(crate) heap: SmallHeap,
    /// The positions that lack that heap.
    pub(crate) without: Set,
    /// { X : X + that heap is in the set }.
    pub(crate) with: Set,
}

/// The nodes of some sets, each after the two that it points to.
#[derive(Clone, Debug)]
pub(crate) struct Nodes(pub(crate) Vec<Node>);

impl Nodes {
    pub(crate) fn new() -> Nodes {
        Nodes([Set::NONE, Set::NOTHING_LEFT].map(|without| Node { heap: 0, without, with: Set::NONE }).to_vec())
    }

    #[inline]
    pub(crate) fn get(&self, set: Set) -> Node {
        self.0[set.0 as usize]
    }

    /// The `without` and the `with` of a set that has no heap above this one, whether or not it has this one.
    #[inline]
    pub(crate) fn split(&self, set: Set, heap: SmallHeap) -> (Set, Set) {
        let node = self.get(set);
        if node.heap == heap { (node.without, node.with) } else { (set, Set::NONE) }
    }

    /// Two sets, less the positions that the other cannot hold for its lack of their largest heap.
    ///
    /// If neither is then empty, they have the same largest heap.
    #[inline]
    pub(crate) fn aligned(&self, mut a: Set, mut b: Set) -> (Set, Set) {
        while a != Set::NONE && b != Set::NONE {
            match self.get(a).heap.cmp(&self.get(b).heap) {
                Ordering::Greater => a = self.get(a).without,
                Ordering::Less => b = self.get(b).without,
                Ordering::Equal => break,
            }
        }
        (a, b)
    }

    /// The positions of a set that have no heap above this one.
    #[inline]
    pub(crate) fn up_to(&self, mut set: Set, heap: SmallHeap) -> Set {
        while self.get(set).heap > heap {
            set = self.get(set).without;
        }
        set
    }

    /// Whether a set holds the position of these heaps, largest first.
    pub(crate) fn contains(&self, mut set: Set, heaps: impl IntoIterator<Item = SmallHeap>) -> bool {
        for heap in heaps {
            let node = self.get(self.up_to(set, heap));
            if node.heap != heap {
                return false;
            }
            set = node.with;
        }
        self.up_to(set, 0) == Set::NOTHING_LEFT
    }

    /// The heaps that are in a set as positions by themselves, largest first.
    pub(crate) fn single_heaps(&self, set: Set) -> impl Iterator<Item = SmallHeap> {
        let nodes = std::iter::successors(Some(self.get(set)), |node| Some(self.get(node.without)));
        nodes.take_while(|node| node.heap > 0).filter(|node| self.contains(node.with, [])).map(|node| node.heap)
    }
}

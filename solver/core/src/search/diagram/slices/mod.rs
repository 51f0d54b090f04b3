//! Sets of positions as a decision diagram, each held only once.
//!
//! A slice's sequence of terms is a linked list that ends in a cycle. Equal sets get equal numbers, so the slices
//! { X : X + Y is P }, over all positions Y, are the elements of the reduced quotient.

mod disjoint;
mod relation;
mod shift;

use hashbrown::HashTable;
use relation::Relation;

use super::index::{Level, PerLevel, PerSlice, Slice};

/// A slice, as its first term and the rest of its sequence.
#[derive(Clone, Copy)]
pub(crate) struct Node {
    /// The positions with no copy of the top heap, as a slice of the level below.
    pub(crate) first: Slice,
    /// { X : X + the top heap is in this slice }.
    pub(crate) rest: Slice,
    /// The number of terms before the cycle.
    pub(crate) index: u32,
    /// The length of the cycle.
    pub(crate) period: u32,
}

/// The slices of one level.
#[derive(Default)]
struct Layer {
    nodes: PerSlice<Node>,
    /// For each slice of the level below, the oldest one here that begins with it and is on no cycle, and its rest.
    /// Most slices are such, and are found here far sooner than in a hash table.
    oldest: PerSlice<Option<(Slice, Slice)>>,
    /// The unique table: every other slice, with the hash of its node or, for one on a cycle, of the whole cycle.
    unique: HashTable<(Slice, u32)>,
    /// For each lower level, the shifts by its heap that are known.
    shifts: Vec<PerSlice<Option<Slice>>>,
    /// The pairs that are known to be disjoint, or known not to be.
    disjoint: Relation,
    bytes: usize,
}

/// The bytes that a node takes, here and where outcomes are worked out, with room for lists to grow.
const NODE_BYTES: usize = 96;

pub(crate) struct Slices {
    layers: PerLevel<Layer>,
    /// Scratch space for shifts: sequences of slices under construction, the innermost last.
    stack: Vec<Slice>,
    /// The steps that have not yet been charged to a budget.
    pub(super) steps: usize,
    /// About how much memory all levels take.
    pub(super) bytes: usize,
}

impl Slices {
    pub(super) fn new() -> Slices {
        let mut ground = Layer::default();
        for slice in [Slice::N, Slice::P] {
            ground.nodes.push(Node { first: slice, rest: slice, index: 0, period: 1 });
        }
        Slices { layers: PerLevel::new(ground), stack: Vec::new(), steps: 0, bytes: 0 }
    }

    pub(crate) fn top(&self) -> Level {
        self.layers.top()
    }

    pub(super) fn push_level(&mut self) {
        let level = self.top().above();
        self.layers.push(Layer { shifts: vec![PerSlice::default(); level.index()], ..Layer::default() });
        self.account(level, level.index() * size_of::<PerSlice<Slice>>());
    }

    /// Forgets the levels above `top`.
    pub(super) fn truncate(&mut self, top: Level) {
        for layer in self.layers.drain_above(top) {
            self.bytes -= layer.bytes;
        }
    }

    /// The number of slices that a level has so far.
    pub(crate) fn count(&self, level: Level) -> usize {
        self.layers[level].nodes.len()
    }

    pub(crate) fn node(&self, level: Level, slice: Slice) -> Node {
        self.layers[level].nodes[slice]
    }

    /// The endless sequence of a slice.
    pub(crate) fn terms(&self, level: Level, slice: Slice) -> impl Iterator<Item = Slice> {
        let nodes = self.nodes(level);
        std::iter::successors(Some(nodes[slice]), |node| Some(nodes[node.rest])).map(|node| node.first)
    }

    /// All the nodes of a level.
    pub(super) fn nodes(&self, level: Level) -> &PerSlice<Node> {
        &self.layers[level].nodes
    }

    /// Whether each of these slices holds the empty position.
    pub(crate) fn hold_empty(&self, level: Level, mut slices: Vec<Slice>) -> Vec<bool> {
        for level in level.up_to().rev() {
            let nodes = self.nodes(level);
            for slice in &mut slices {
                *slice = nodes[*slice].first;
            }
        }
        slices.into_iter().map(|slice| slice == Slice::P).collect()
    }

    /// For each level from the ground up to `top`, the greatest index of a node within this slice of `top`.
    pub(crate) fn greatest_indices(&self, top: Level, slice: Slice) -> Vec<u32> {
        let mut indices = vec![0; top.index() + 1];
        let mut pending = vec![slice];
        for level in top.up_to().rev() {
            let mut met = PerSlice::<bool>::default();
            met.cover(self.count(level));
            let mut terms = Vec::new();
            while let Some(slice) = pending.pop() {
                if met[slice] {
                    continue;
                }
                met[slice] = true;
                let node = self.node(level, slice);
                indices[level.index()] = indices[level.index()].max(node.index);
                pending.push(node.rest);
                terms.push(node.first);
            }
            pending = terms;
        }
        indices
    }

    /// The slice whose sequence is `terms`, with those from place `index` on repeated for ever.
    pub(super) fn sequence(&mut self, level: Level, terms: &[Slice], index: usize) -> Slice {
        let (before, cycle) = terms.split_at(index);
        let mut slice = self.repeat(level, cycle);
        for &term in before.iter().rev() {
            slice = self.prepend(level, term, slice);
        }
        slice
    }

    /// The slice whose sequence is `first` and then that of `rest`.
    fn prepend(&mut self, level: Level, first: Slice, rest: Slice) -> Slice {
        let Layer { nodes, oldest, unique, .. } = &mut self.layers[level];
        let Node { index, period, .. } = nodes[rest];
        if index == 0 {
            // The last term of a cycle, put before it, only turns the cycle.
            let last = (1..period).fold(rest, |slice, _| nodes[slice].rest);
            if nodes[last].first == first {
                return last;
            }
        }
        let node = Node { first, rest, index: index + 1, period };
        oldest.cover(first.number() as usize);
        match oldest[first] {
            Some((slice, its_rest)) if its_rest == rest => return slice,
            Some(_) => (),
            None => {
                oldest[first] = Some((nodes.next_slice(), rest));
                return self.push(level, node);
            }
        }
        let hash = mix(mix(u32::MAX, first), rest);
        let is_it = |slice: Slice| nodes[slice].first == first && nodes[slice].rest == rest;
        match unique.find(widen(hash), |&(slice, other)| other == hash && is_it(slice)) {
            Some(&(slice, _)) => slice,
            None => self.insert(level, node, hash),
        }
    }

    /// The slice whose sequence is `cycle` over and over.
    fn repeat(&mut self, level: Level, cycle: &[Slice]) -> Slice {
        let cycle = &cycle[..least_period(cycle)];
        let Layer { nodes, unique, .. } = &self.layers[level];
        let hash = hash_of_cycle(cycle, 0);
        match unique.find(widen(hash), |&(slice, other)| other == hash && is_cycle(nodes, slice, cycle)) {
            Some(&(slice, _)) => slice,
            None => self.insert_cycle(level, cycle),
        }
    }

    /// Adds a slice for each turn of a new cycle, numbered in one run, and returns the first.
    fn insert_cycle(&mut self, level: Level, cycle: &[Slice]) -> Slice {
        let start = self.nodes(level).next_slice();
        let period = cycle.len() as u32;
        for (place, &first) in (0..).zip(cycle) {
            let rest = Slice::numbered(start.number() + (place + 1) % period);
            self.insert(level, Node { first, rest, index: 0, period }, hash_of_cycle(cycle, place as usize));
        }
        start
    }

    fn insert(&mut self, level: Level, node: Node, hash: u32) -> Slice {
        let slice = self.push(level, node);
        self.layers[level].unique.insert_unique(widen(hash), (slice, hash), |&(_, hash)| widen(hash));
        slice
    }

    fn push(&mut self, level: Level, node: Node) -> Slice {
        self.account(level, NODE_BYTES);
        let nodes = &mut self.layers[level].nodes;
        let slice = nodes.next_slice();
        nodes.push(node);
        slice
    }

    fn account(&mut self, level: Level, bytes: usize) {
        self.layers[level].bytes += bytes;
        self.bytes += bytes;
    }
}

/// The index and period of several sequences taken together.
#[derive(Clone, Copy)]
pub(super) struct Recurrence {
    pub(super) index: usize,
    pub(super) period: usize,
}

impl Recurrence {
    pub(super) fn of(nodes: impl IntoIterator<Item = Node>) -> Recurrence {
        let (mut index, mut period) = (0, 1);
        for node in nodes {
            index = index.max(node.index as usize);
            period = least_common_multiple(period, node.period as usize);
        }
        Recurrence { index, period }
    }
}

fn least_common_multiple(a: usize, b: usize) -> usize {
    // Nearly all periods are 1 or 2, which need no division.
    if a == b || a.min(b) == 1 { a.max(b) } else { a.saturating_mul(b / num_integer::gcd(a, b)) }
}

/// The length of the shortest run of which `cycle` is a whole number of copies.
fn least_period(cycle: &[Slice]) -> usize {
    let is_period =
        |&period: &usize| cycle[period..].iter().zip(cycle).all(|(a, b)| a == b) && cycle.len().is_multiple_of(period);
    (1..=cycle.len() / 2).find(is_period).unwrap_or(cycle.len())
}

/// Whether a slice's sequence is this cycle, which has no shorter period, over and over.
fn is_cycle(nodes: &PerSlice<Node>, mut slice: Slice, cycle: &[Slice]) -> bool {
    for &term in cycle {
        let node = nodes[slice];
        if node.first != term || node.index != 0 || node.period as usize != cycle.len() {
            return false;
        }
        slice = node.rest;
    }
    true
}

/// The hash of a cycle that is turned to begin at place `start`.
fn hash_of_cycle(cycle: &[Slice], start: usize) -> u32 {
    cycle[start..].iter().chain(&cycle[..start]).copied().fold(0, mix)
}

fn mix(hash: u32, slice: Slice) -> u32 {
    let product = u64::from(hash ^ slice.number()).wrapping_add(1).wrapping_mul(0xF135_7AEA_2E62_A9C5);
    (product >> 32) as u32
}

/// A hash table reads both ends of a hash.
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

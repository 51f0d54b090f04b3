//! Levels and slices as numbers, and tables indexed by them.

use std::num::NonZeroU32;
use std::ops::{Index, IndexMut};

/// The place of a heap in the diagram, counted from 1 for the smallest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Level(pub(crate) u32);

/// A position, as the levels of its heaps in increasing order.
pub(crate) type Word = Vec<Level>;

impl Level {
    /// The level with no heap, whose only position is the empty one.
    pub(crate) const GROUND: Level = Level(0);

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }

    pub(crate) fn above(self) -> Level {
        Level(self.0 + 1)
    }

    pub(crate) fn below(self) -> Level {
        Level(self.0 - 1)
    }

    /// The levels from 1 to this one.
    pub(crate) fn up_to(self) -> impl DoubleEndedIterator<Item = Level> {
        (1..self.0 + 1).map(Level)
    }
}

/// A set of positions, by its number within its level. Equal sets get equal numbers.
///
/// Numbers start at 1, so that an `Option<Slice>` takes no more room than a slice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Slice(NonZeroU32);

impl Slice {
    /// The slice of the ground level that does not hold the empty position.
    pub(crate) const N: Slice = Slice::numbered(1);
    /// The slice of the ground level that holds it.
    pub(crate) const P: Slice = Slice::numbered(2);

    pub(crate) const fn numbered(number: u32) -> Slice {
        Slice(NonZeroU32::new(number).expect("slices are numbered from 1"))
    }

    pub(crate) fn number(self) -> u32 {
        self.0.get()
    }

    fn index(self) -> usize {
        self.number() as usize
    }
}

/// An entry for each level, from the ground up.
pub(super) struct PerLevel<T>(Vec<T>);

impl<T> PerLevel<T> {
    pub(super) fn new(ground: T) -> PerLevel<T> {
        PerLevel(vec![ground])
    }

    pub(super) fn top(&self) -> Level {
        Level(self.0.len() as u32 - 1)
    }

    pub(super) fn get(&self, level: Level) -> Option<&T> {
        self.0.get(level.index())
    }

    pub(super) fn push(&mut self, entry: T) {
        self.0.push(entry);
    }

    /// Removes and returns the entries above `top`.
    pub(super) fn drain_above(&mut self, top: Level) -> impl Iterator<Item = T> {
        self.0.drain(top.index() + 1..)
    }

    /// The entry of the level below this one, and that of this one.
    pub(super) fn with_below(&mut self, level: Level) -> (&mut T, &mut T) {
        let [.., below, entry] = &mut self.0[..=level.index()] else { panic!("nothing is below the ground") };
        (below, entry)
    }
}

impl<T> Index<Level> for PerLevel<T> {
    type Output = T;

    fn index(&self, level: Level) -> &T {
        &self.0[level.index()]
    }
}

impl<T> IndexMut<Level> for PerLevel<T> {
    fn index_mut(&mut self, level: Level) -> &mut T {
        &mut self.0[level.index()]
    }
}

/// An entry for each of the first so many slices of one level. Place 0 is padding.
#[derive(Clone)]
pub(super) struct PerSlice<T>(Vec<T>);

impl<T> Default for PerSlice<T> {
    fn default() -> PerSlice<T> {
        PerSlice(Vec::new())
    }
}

impl<T: Copy> PerSlice<T> {
    /// The number of slices that have an entry.
    pub(super) fn len(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub(super) fn get(&self, slice: Slice) -> Option<T> {
        self.0.get(slice.index()).copied()
    }

    /// The first slice that has no entry.
    pub(super) fn next_slice(&self) -> Slice {
        Slice::numbered(self.len() as u32 + 1)
    }

    /// Gives an entry to the [next slice](Self::next_slice).
    pub(super) fn push(&mut self, entry: T) {
        if self.0.is_empty() {
            self.0.push(entry);
        }
        self.0.push(entry);
    }

    /// Gives a blank entry to each of the first `count` slices that has none.
    #[inline]
    pub(super) fn cover(&mut self, count: usize)
    where
        T: Default,
    {
        if self.0.len() <= count {
            self.0.resize(count + 1, T::default());
        }
    }

    pub(super) fn clear(&mut self) {
        self.0.clear();
    }
}

impl<T> Index<Slice> for PerSlice<T> {
    type Output = T;

    fn index(&self, slice: Slice) -> &T {
        &self.0[slice.index()]
    }
}

impl<T> IndexMut<Slice> for PerSlice<T> {
    fn index_mut(&mut self, slice: Slice) -> &mut T {
        &mut self.0[slice.index()]
    }
}

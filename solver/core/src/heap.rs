//! The two kinds of number that a heap has: its place in our list, and the size by which its game's author calls it.

use std::fmt;

/// A heap's place among its game's heaps, each of which comes after its options. Heap 0 is the empty one.
///
/// For a code that is its size, but a game of one's own may call it anything. So it cannot be displayed: ask the game
/// for its [name](crate::game::Game::heap_name) or its [size](crate::game::Game::size_of).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Heap(pub u64);

impl Heap {
    /// The place, for indexing.
    pub fn index(self) -> usize {
        self.0.try_into().unwrap_or(usize::MAX)
    }
}

/// The number by which people call a heap: its tokens in a code, its number in a tree or a file, or a ruleset's position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Size(pub u64);

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

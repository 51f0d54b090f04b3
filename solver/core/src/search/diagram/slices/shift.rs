//! Shifting a slice by a heap: { X : X + the heap is in the slice }.
//!
//! A shift by the top heap drops the first term. A shift by a lower heap shifts every term, and is remembered.

use super::{Layer, Slices};
use crate::search::diagram::index::{Level, Slice};

impl Slices {
    /// { X : X + the heap of level `heap` is in the slice }, where `heap` is from 1 to `level`.
    #[inline]
    pub(crate) fn shift(&mut self, level: Level, slice: Slice, heap: Level) -> Slice {
        if heap == level {
            return self.node(level, slice).rest;
        }
        match self.known_shift(level, slice, heap) {
            Some(known) => known,
            None => self.work_out_shift(level, slice, heap),
        }
    }

    /// { X : X + the position is in the slice }.
    pub(crate) fn shift_by(&mut self, level: Level, mut slice: Slice, position: &[Level]) -> Slice {
        for &heap in position.iter().rev() {
            slice = self.shift(level, slice, heap);
        }
        slice
    }

    fn known_shift(&self, level: Level, slice: Slice, heap: Level) -> Option<Slice> {
        self.layers[level].shifts[heap.index()].get(slice)?
    }

    /// Walks down the sequence to a slice whose shift is known, and then back, shifting each term that it passed.
    fn work_out_shift(&mut self, level: Level, slice: Slice, heap: Level) -> Slice {
        self.make_room_for_shift(level, slice, heap);
        let base = self.stack.len();
        let mut rest = slice;
        let mut shifted = loop {
            if let Some(known) = self.known_shift(level, rest, heap) {
                break known;
            }
            let node = self.node(level, rest);
            if node.index == 0 {
                break self.shift_cycle(level, rest, heap);
            }
            self.stack.push(rest);
            rest = node.rest;
        };
        for place in (base..self.stack.len()).rev() {
            let passed = self.stack[place];
            let first = self.shift(level.below(), self.node(level, passed).first, heap);
            shifted = self.prepend(level, first, shifted);
            self.layers[level].shifts[heap.index()][passed] = Some(shifted);
        }
        self.steps += 1 + self.stack.len() - base;
        self.stack.truncate(base);
        shifted
    }

    /// Makes room for the shifts of a slice and of all the rest of its sequence.
    ///
    /// A node is younger than those that it leads to, but for its own cycle, which is numbered in one run. So if the
    /// table reaches the slice, it reaches them all.
    fn make_room_for_shift(&mut self, level: Level, slice: Slice, heap: Level) {
        let Layer { nodes, shifts, .. } = &mut self.layers[level];
        let known = &mut shifts[heap.index()];
        if known.get(slice).is_none() {
            let added = nodes.len() - known.len();
            known.cover(nodes.len());
            self.account(level, added * 2 * size_of::<Slice>());
        }
    }

    /// The shift of a slice that lies on a cycle. Those of the whole cycle are remembered.
    fn shift_cycle(&mut self, level: Level, start: Slice, heap: Level) -> Slice {
        let base = self.stack.len();
        let period = self.node(level, start).period;
        let mut slice = start;
        for _ in 0..period {
            let node = self.node(level, slice);
            let term = self.shift(level.below(), node.first, heap);
            self.stack.push(term);
            slice = node.rest;
        }
        let stack = std::mem::take(&mut self.stack);
        let shifted_start = self.repeat(level, &stack[base..]);
        self.stack = stack;
        self.stack.truncate(base);

        let Layer { nodes, shifts, .. } = &mut self.layers[level];
        let mut shifted = shifted_start;
        for _ in 0..period {
            shifts[heap.index()][slice] = Some(shifted);
            slice = nodes[slice].rest;
            shifted = nodes[shifted].rest;
        }
        shifted_start
    }
}

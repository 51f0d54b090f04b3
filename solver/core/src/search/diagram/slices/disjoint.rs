//! Whether two slices share a position: they do if their terms at some place do. The answers are remembered.

use super::{Recurrence, Slices};
use crate::search::diagram::index::{Level, Slice};

/// What is known of pairs could grow with the square of a level's size, so past this much it is forgotten.
const PAIR_BYTES_FOR_A_NODE: usize = 2048;
const PAIR_BYTES_ALWAYS_ALLOWED: usize = 64 << 20;

impl Slices {
    /// Whether two slices share no position.
    #[inline]
    pub(crate) fn are_disjoint(&mut self, level: Level, a: Slice, b: Slice) -> bool {
        match self.known_disjoint(level, a, b) {
            Some(known) => known,
            None => self.work_out_disjoint(level, a, b),
        }
    }

    #[inline]
    fn known_disjoint(&self, level: Level, a: Slice, b: Slice) -> Option<bool> {
        self.layers[level].disjoint.get(a.number(), b.number())
    }

    fn work_out_disjoint(&mut self, level: Level, a: Slice, b: Slice) -> bool {
        if level == Level::GROUND {
            return a == Slice::N || b == Slice::N;
        }
        let disjoint = self.terms_are_disjoint(level, a, b);
        self.remember_disjoint(level, a, b, disjoint);
        disjoint
    }

    /// Compares two sequences term by term, until they recur together or the answer for what is left is known.
    fn terms_are_disjoint(&mut self, level: Level, a: Slice, b: Slice) -> bool {
        let (mut a, mut b) = (self.node(level, a), self.node(level, b));
        let Recurrence { index, period } = Recurrence::of([a, b]);
        let mut terms_left = index + period;
        loop {
            self.steps += 1;
            if !self.are_disjoint(level.below(), a.first, b.first) {
                return false;
            }
            terms_left -= 1;
            if terms_left == 0 {
                return true;
            }
            if let Some(known) = self.known_disjoint(level, a.rest, b.rest) {
                return known;
            }
            (a, b) = (self.node(level, a.rest), self.node(level, b.rest));
        }
    }

    fn remember_disjoint(&mut self, level: Level, a: Slice, b: Slice, disjoint: bool) {
        let layer = &mut self.layers[level];
        let bytes = layer.disjoint.bytes;
        if bytes > PAIR_BYTES_ALWAYS_ALLOWED && bytes > PAIR_BYTES_FOR_A_NODE * layer.nodes.len() {
            layer.disjoint = Default::default();
            layer.bytes -= bytes;
            self.bytes -= bytes;
        }
        let added = layer.disjoint.set(a.number(), b.number(), disjoint);
        self.account(level, added);
    }
}

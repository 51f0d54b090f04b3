//! A small game as a tree, with its root at the top.

use super::{Drawing, extent};
use crate::game::{Heap, Options};

/// A tree with more positions than this is not drawn.
const MOST_POSITIONS: usize = 48;

/// The distance between two leaves, and between two levels.
const ACROSS: f64 = 0.9;
const DOWN: f64 = 1.2;

impl Drawing {
    /// The tree of a listed heap, unless it is large or one of its moves leaves a sum.
    pub(crate) fn of_tree(heaps: &[Options], root: Heap) -> Option<Drawing> {
        let mut tree = Drawing { size: [0.0; 2], marks: Vec::new(), edges: Some(Vec::new()), ruleset: None };
        tree.grow(heaps, root, 0, &mut 0)?;
        Some(Drawing { size: extent(&tree.marks), ..tree })
    }

    /// Adds a heap's tree to the right of the leaves so far, and gives the place of its root.
    fn grow(&mut self, heaps: &[Options], heap: Heap, depth: usize, leaves: &mut usize) -> Option<[f64; 2]> {
        let mut children = Vec::new();
        for option in &heaps[heap.index()] {
            let child = if option.len() < 2 { option.first().copied().unwrap_or(Heap(0)) } else { return None };
            children.push(self.grow(
                heaps,
                Some(child).filter(|_| depth + self.marks.len() < MOST_POSITIONS)?,
                depth + 1,
                leaves,
            )?);
        }
        *leaves += usize::from(children.is_empty());
        let across = children
            .first()
            .zip(children.last())
            .map_or((*leaves - 1) as f64 * ACROSS, |(first, last)| (first[0] + last[0]) / 2.0);
        let place = [across, depth as f64 * DOWN];
        self.edges.as_mut()?.extend(children.into_iter().map(|child| [place, child]));
        self.marks.push(place);
        Some(place)
    }
}

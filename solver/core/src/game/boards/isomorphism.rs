//! Tells which sets of a graph's vertices induce isomorphic graphs.

use std::sync::{Mutex, PoisonError};

use super::graph::{Graph, MAX_VERTICES, Vertices};
use crate::numbering::Numbering;

/// The first set that was met in each class, for connected sets of one graph.
pub(super) struct Representatives {
    /// For each set that was asked about.
    known: Numbering<Vertices, Vertices>,
    /// By the sum of their vertices' colours.
    by_colours: Numbering<u64, Mutex<Vec<Vertices>>>,
}

impl Representatives {
    pub(super) fn new() -> Representatives {
        Representatives { known: Numbering::new(), by_colours: Numbering::new() }
    }

    pub(super) fn of(&self, graph: &Graph, vertices: Vertices) -> Vertices {
        let first_alike = |_: &Vertices| {
            let coloured = Coloured::new(graph, vertices);
            let sum = vertices.iter().map(|vertex| u64::from(coloured.colours[vertex])).sum();
            let firsts = self.by_colours.value(self.by_colours.number(sum, |_| Mutex::default()));
            let mut firsts = firsts.lock().unwrap_or_else(PoisonError::into_inner);
            let alike = firsts.iter().copied().find(|&first| coloured.is_isomorphic(&Coloured::new(graph, first)));
            firsts.extend(alike.is_none().then_some(vertices));
            alike.unwrap_or(vertices)
        };
        *self.known.value(self.known.number(vertices, first_alike))
    }
}

/// An induced graph, with a colour for each vertex that is read off its surroundings. An isomorphism keeps it.
struct Coloured<'a> {
    graph: &'a Graph,
    vertices: Vertices,
    colours: [u32; MAX_VERTICES],
}

impl<'a> Coloured<'a> {
    /// Each round mixes in the colours of the neighbours, until that tells no more vertices apart.
    fn new(graph: &'a Graph, vertices: Vertices) -> Coloured<'a> {
        let (mut colours, mut classes, mut next) = ([1u32; MAX_VERTICES], 1, Vec::new());
        loop {
            let mixed = |vertex: usize| {
                let around = graph.neighbours(vertex, vertices).iter().map(|other| colours[other]);
                let mixed = around.fold(colours[vertex].rotate_left(9), u32::wrapping_add).wrapping_mul(0x9E37_79B1);
                mixed ^ mixed >> 15
            };
            next.splice(.., vertices.iter().map(mixed));
            vertices.iter().zip(&next).for_each(|(vertex, &colour)| colours[vertex] = colour);
            next.sort_unstable();
            next.dedup();
            if next.len() <= std::mem::replace(&mut classes, next.len()) {
                return Coloured { graph, vertices, colours };
            }
        }
    }

    fn is_isomorphic(&self, other: &Coloured) -> bool {
        // Each vertex but the first is joined to an earlier one, which leaves few places for its image.
        let mut order = Vec::from_iter(self.vertices.iter().next());
        let mut met: Vertices = order.iter().copied().collect();
        for place in 0..self.vertices.len() {
            let unmet = order.get(place).map(|&vertex| self.graph.neighbours(vertex, self.vertices.without(met)));
            order.extend(unmet.unwrap_or_default().iter());
            met = unmet.unwrap_or_default().iter().fold(met, Vertices::with);
        }
        let is_whole = order.len() == self.vertices.len() && order.len() == other.vertices.len();
        is_whole && self.extends(other, &order, &mut [0; MAX_VERTICES], Default::default())
    }

    /// Whether `images`, which takes the vertices `mapped` to the vertices `taken`, extends to those that are `left`.
    fn extends(&self, other: &Coloured, left: &[usize], images: &mut [usize], [mapped, taken]: [Vertices; 2]) -> bool {
        let Some((&vertex, left)) = left.split_first() else { return true };
        let around: Vertices = self.graph.neighbours(vertex, mapped).iter().map(|earlier| images[earlier]).collect();
        let free = other.vertices.without(taken);
        let candidates = around.iter().next().map_or(free, |neighbour| self.graph.neighbours(neighbour, free));
        candidates.iter().any(|image| {
            images[vertex] = image;
            other.colours[image] == self.colours[vertex]
                && self.graph.neighbours(image, taken) == around
                && self.extends(other, left, images, [mapped.with(vertex), taken.with(image)])
        })
    }
}

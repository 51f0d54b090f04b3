//! Kayles on a graph. A move in Node-Kayles takes a vertex and its neighbours, and one in Arc-Kayles both ends of an edge.

use super::graph::{Graph, Vertices};
use super::graph_notation;
use super::graph_notation::Read;
use super::isomorphism::Representatives;
use super::term::{Access, Term};
use crate::error::Error;
use crate::game::ruleset::{Picture, Ruleset};

struct Kayles {
    graph: Graph,
    is_on_edges: bool,
    representatives: Representatives,
}

/// Reads the graph of `node-kayles(G)`.
pub(super) fn on_vertices(argument: &str, files: Access) -> Result<Term, Error> {
    term(argument, files, false)
}

/// Reads the graph of `arc-kayles(G)`.
pub(super) fn on_edges(argument: &str, files: Access) -> Result<Term, Error> {
    term(argument, files, true)
}

fn term(argument: &str, files: Access, is_on_edges: bool) -> Result<Term, Error> {
    let Read { graph, text, in_full } = graph_notation::read(argument, files)?;
    let kayles = Kayles { graph, is_on_edges, representatives: Representatives::new() };
    let starts = kayles.components(kayles.graph.vertices());
    Ok(Term { rules: Some(in_full), ..Term::new(kayles, starts, text) })
}

impl Kayles {
    /// Those that have a move.
    fn components(&self, vertices: Vertices) -> Vec<Vertices> {
        let mut components = self.graph.components(vertices);
        components.retain(|component| !self.is_on_edges || component.len() > 1);
        components
    }

    /// For each move, what `describe` makes of the vertices that are chosen and of those that are taken.
    fn moves<T>(&self, vertices: Vertices, describe: impl Fn(&[usize], Vertices) -> T) -> Vec<T> {
        if self.is_on_edges {
            self.graph.edges(vertices).map(|edge| describe(&edge, edge.into_iter().collect())).collect()
        } else {
            let take = |vertex| describe(&[vertex], self.graph.neighbours(vertex, vertices).with(vertex));
            vertices.iter().map(take).collect()
        }
    }
}

impl Ruleset for Kayles {
    /// Vertices that are left and hang together.
    type Position = Vertices;

    fn options(&self, &vertices: &Vertices) -> Result<Vec<Vec<Vertices>>, Error> {
        Ok(self.moves(vertices, |_, taken| self.components(vertices.without(taken))))
    }

    fn name(&self, &vertices: &Vertices) -> String {
        self.graph.name(vertices)
    }

    fn read(&self, text: &str) -> Option<Vec<Vertices>> {
        self.graph.read(text).map(|vertices| self.components(vertices))
    }

    fn standard(&self, &vertices: &Vertices) -> Vertices {
        self.representatives.of(&self.graph, vertices)
    }

    fn size(&self, &vertices: &Vertices) -> Option<usize> {
        Some(if self.is_on_edges { self.graph.edges(vertices).count() } else { vertices.len() })
    }

    fn picture(&self, &vertices: &Vertices) -> Option<Picture> {
        Some(self.graph.picture(vertices, self.moves(vertices, |chosen, _| chosen.to_vec())))
    }

    fn description(&self) -> Option<String> {
        let taken = if self.is_on_edges { "both ends of an edge" } else { "a vertex and its neighbours" };
        Some(format!("A move takes {taken} out of the graph.{}", self.graph.remark()))
    }
}

//! The rulesets that are built in. Each is one file, and a line of [`BOARDS`].

mod cells;
mod chomp;
mod cram;
mod edge_list;
mod graph;
mod graph_notation;
mod grid;
mod isomorphism;
mod kayles;
mod notakto;
mod term;

pub(crate) use grid::read_picture;
pub(super) use term::{Access, Term};

use crate::error::Error;

/// A word such as `cram`, and what reads the text in the brackets after it.
pub(super) struct Board {
    pub(super) word: &'static str,
    pub(super) example: &'static str,
    pub(super) read: fn(&str, Access) -> Result<Term, Error>,
}

pub(super) const BOARDS: [Board; 5] = [
    Board { word: "notakto", example: "notakto(3)", read: notakto::term },
    Board { word: "cram", example: "cram(3,4)", read: cram::term },
    Board { word: "chomp", example: "chomp(3,4)", read: chomp::term },
    Board { word: "node-kayles", example: "node-kayles(queens(5))", read: kayles::on_vertices },
    Board { word: "arc-kayles", example: "arc-kayles(cycle(7))", read: kayles::on_edges },
];

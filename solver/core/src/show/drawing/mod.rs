//! A ruleset's picture, laid out for a page or for print.

mod layout;
mod tree;

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::game::ruleset::{Picture, Shape};

/// A larger drawing would not fit among text. Its side is counted in cells.
const LONGEST_SIDE: f64 = 28.0;
const MOST_EDGES: usize = 200;

/// The cells of a board or the vertices of a graph, each in its place.
#[derive(Debug)]
pub(crate) struct Frame {
    pub(crate) shape: Shape,
    /// The top left corner of each, across and down. A cell's side is 1.
    pub(crate) places: Vec<[f64; 2]>,
}

/// The frames that have been laid out, in the order in which they were first asked for.
#[derive(Default)]
pub(crate) struct Frames {
    pub(crate) all: Vec<Arc<Frame>>,
    numbers: FxHashMap<(Shape, usize), usize>,
}

impl Frames {
    /// The place in `all` of a picture's frame, if it can be drawn.
    pub(crate) fn number(&mut self, picture: &Picture) -> Option<usize> {
        let cells = picture.can_be_drawn().then_some(picture.is_free.len())?;
        let lay_out = || {
            let places = match &picture.shape {
                Shape::Board { columns } => {
                    (0..cells).map(|cell| [(cell % columns) as f64, (cell / columns) as f64]).collect()
                }
                Shape::Graph { edges, .. } => layout::places(cells, edges),
            };
            self.all.push(Arc::new(Frame { shape: picture.shape.clone(), places }));
            self.all.len() - 1
        };
        Some(*self.numbers.entry((picture.shape.clone(), cells)).or_insert_with(lay_out))
    }

    /// The drawing of a picture, if it is small enough to stand among text.
    pub(super) fn drawing(&mut self, picture: &Picture) -> Option<Drawing> {
        let number = self.number(picture)?;
        let Frame { shape, places } = &*self.all[number];
        let cells = |is_free: bool| (0..places.len()).filter(move |&cell| picture.is_free[cell] == is_free);
        let drawing = match shape {
            Shape::Board { .. } => Drawing {
                size: extent(places),
                marks: cells(false).map(|cell| places[cell]).collect(),
                edges: None,
                ruleset: None,
            },
            Shape::Graph { edges, .. } => {
                let least = |axis: usize| cells(true).map(|cell| places[cell][axis]).reduce(f64::min);
                let corner = [least(0)?, least(1)?];
                let place = |cell: usize| [0, 1].map(|axis| places[cell][axis] - corner[axis]);
                let marks: Vec<[f64; 2]> = cells(true).map(place).collect();
                let left = edges.iter().filter(|edge| edge.iter().all(|&end| picture.is_free[end]));
                Drawing {
                    size: extent(&marks),
                    marks,
                    edges: Some(left.map(|edge| edge.map(place)).collect()),
                    ruleset: None,
                }
            }
        };
        let has_few_edges = drawing.edges.as_ref().is_none_or(|edges| edges.len() <= MOST_EDGES);
        (has_few_edges && drawing.size.iter().all(|&side| side <= LONGEST_SIDE)).then_some(drawing)
    }
}

/// A position as it stands among text: a whole board, or what is left of a graph. Places are as in a [`Frame`].
#[derive(Clone, Debug)]
pub struct Drawing {
    /// Across and down.
    pub(super) size: [f64; 2],
    /// The cells of a board that are taken, or the vertices of a graph.
    pub(super) marks: Vec<[f64; 2]>,
    /// The ends of each edge. A board has `None`.
    pub(super) edges: Option<Vec<[[f64; 2]; 2]>>,
    /// The word that tells its rules, in a game that mixes several.
    pub(super) ruleset: Option<String>,
}

impl Drawing {
    /// The room that it takes in a line, in cells, or the number of its edges if that is more.
    pub(super) fn bulk(&self) -> usize {
        let room = (self.size[0] + 2.0) * (self.size[1] + 1.0);
        self.edges.as_ref().map_or(0, Vec::len).max(room as usize)
    }
}

/// The width and height that some cells take.
pub(crate) fn extent(places: &[[f64; 2]]) -> [f64; 2] {
    [0, 1].map(|axis| places.iter().map(|place| place[axis] + 1.0).fold(0.0, f64::max))
}

/// A length to two decimals, which is as exact as any drawing needs.
pub(crate) fn rounded(length: f64) -> f64 {
    (length * 100.0).round() / 100.0
}

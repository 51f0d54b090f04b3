//! How a position looks, in terms that any page or paper can draw.

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

/// A position as cells that are free or not, on a board or as the vertices of a graph.
///
/// The parts of a position's options should be drawn on the same cells as the position itself. A picture whose cells
/// do not fill its rows is not drawn, and one whose clicks do not tell the options apart is not played on.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Picture {
    pub(crate) shape: Shape,
    pub(crate) is_free: Vec<bool>,
    /// For each option, in the order of [`Ruleset::options`](super::Ruleset::options), the cells to click.
    pub(crate) clicks: Vec<Vec<usize>>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Shape {
    /// The cells go row by row, from the top left.
    Board {
        columns: usize,
    },
    Graph {
        labels: Vec<String>,
        edges: Vec<[usize; 2]>,
    },
}

impl Picture {
    /// A board, row by row from the top left. `clicks` has the cells that make each of the options, in their order.
    pub fn board(columns: usize, is_free: Vec<bool>, clicks: Vec<Vec<usize>>) -> Picture {
        Picture { shape: Shape::Board { columns: columns.max(1) }, is_free, clicks }
    }

    pub(crate) fn graph(
        labels: Vec<String>,
        edges: Vec<[usize; 2]>,
        is_free: Vec<bool>,
        clicks: Vec<Vec<usize>>,
    ) -> Picture {
        Picture { shape: Shape::Graph { labels, edges }, is_free, clicks }
    }

    /// Whether it has cells, and they fill its shape.
    pub(crate) fn can_be_drawn(&self) -> bool {
        let cells = self.is_free.len();
        cells > 0
            && match &self.shape {
                Shape::Board { columns } => cells.is_multiple_of(*columns),
                Shape::Graph { labels, edges } => {
                    labels.len() == cells && edges.iter().flatten().all(|&end| end < cells)
                }
            }
    }

    /// The cells to click for each of so many options, in increasing order, if each has some of its own.
    pub(crate) fn distinct_clicks(&self, options: usize) -> Option<Vec<Vec<usize>>> {
        let mut clicks = self.clicks.clone();
        for cells in &mut clicks {
            cells.sort_unstable();
            cells.dedup();
            cells.last().filter(|&&last| last < self.is_free.len())?;
        }
        (clicks.len() == options && clicks.iter().collect::<FxHashSet<_>>().len() == options).then_some(clicks)
    }
}

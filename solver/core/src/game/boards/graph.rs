//! A simple graph, and sets of its vertices.

use super::grid::{read_picture, write_picture};
use crate::error::Error;
use crate::game::numeral;
use crate::game::ruleset::Picture;

pub(super) const MAX_VERTICES: usize = 256;

pub(super) fn check_order(vertices: usize) -> Result<(), Error> {
    match vertices {
        1..=MAX_VERTICES => Ok(()),
        _ => Err(Error::Input(format!("a graph must have from 1 to {MAX_VERTICES} vertices"))),
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Vertices([u64; MAX_VERTICES / 64]);

impl Vertices {
    pub(super) fn contains(self, vertex: usize) -> bool {
        self.0[vertex / 64] >> (vertex % 64) & 1 == 1
    }

    pub(super) fn len(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub(super) fn iter(self) -> impl Iterator<Item = usize> {
        let (mut words, mut word) = (self.0, 0);
        std::iter::from_fn(move || {
            while *words.get(word)? == 0 {
                word += 1;
            }
            let bit = words[word].trailing_zeros() as usize;
            words[word] &= words[word] - 1;
            Some(64 * word + bit)
        })
    }

    pub(super) fn with(mut self, vertex: usize) -> Vertices {
        self.0[vertex / 64] |= 1 << (vertex % 64);
        self
    }

    pub(super) fn without(self, other: Vertices) -> Vertices {
        Vertices(std::array::from_fn(|word| self.0[word] & !other.0[word]))
    }

    fn within(self, other: Vertices) -> Vertices {
        Vertices(std::array::from_fn(|word| self.0[word] & other.0[word]))
    }
}

impl FromIterator<usize> for Vertices {
    fn from_iter<I: IntoIterator<Item = usize>>(vertices: I) -> Vertices {
        vertices.into_iter().fold(Vertices::default(), Vertices::with)
    }
}

pub(super) struct Graph {
    labels: Vec<String>,
    neighbours: Vec<Vertices>,
    board: Option<Board>,
}

/// The board whose cells are a graph's vertices, row by row.
#[derive(Clone, Copy)]
pub(super) struct Board {
    pub(super) columns: usize,
    /// When two cells are neighbours, in words.
    pub(super) joined_if: &'static str,
}

impl Graph {
    /// There may be at most [`MAX_VERTICES`] labels. `is_edge` is asked of each pair once, the smaller vertex first.
    pub(super) fn new(labels: Vec<String>, board: Option<Board>, is_edge: impl Fn(usize, usize) -> bool) -> Graph {
        let mut neighbours = vec![Vertices::default(); labels.len()];
        for (a, b) in (0..labels.len()).flat_map(|b| (0..b).map(move |a| (a, b))).filter(|&(a, b)| is_edge(a, b)) {
            (neighbours[a], neighbours[b]) = (neighbours[a].with(b), neighbours[b].with(a));
        }
        Graph { labels, neighbours, board }
    }

    pub(super) fn vertices(&self) -> Vertices {
        (0..self.labels.len()).collect()
    }

    pub(super) fn neighbours(&self, vertex: usize, among: Vertices) -> Vertices {
        self.neighbours[vertex].within(among)
    }

    pub(super) fn edges(&self, among: Vertices) -> impl Iterator<Item = [usize; 2]> {
        let from = move |a: usize| self.neighbours(a, among).iter().filter(move |&b| a < b).map(move |b| [a, b]);
        among.iter().flat_map(from)
    }

    /// The connected components of the graph that these vertices induce.
    pub(super) fn components(&self, mut unreached: Vertices) -> Vec<Vertices> {
        let mut components = Vec::new();
        while let Some(seed) = unreached.iter().next() {
            let (before, mut edge) = (unreached, Vertices::default().with(seed));
            unreached = unreached.without(edge);
            while edge != Vertices::default() {
                let beyond = edge.iter().fold(unreached, |beyond, vertex| beyond.without(self.neighbours[vertex]));
                (edge, unreached) = (unreached.without(beyond), beyond);
            }
            components.push(before.without(unreached));
        }
        components
    }

    fn is_free(&self, vertices: Vertices) -> Vec<bool> {
        (0..self.labels.len()).map(|vertex| vertices.contains(vertex)).collect()
    }

    /// A picture on a board, and otherwise the labels, as in `{0..5,9}` or `{a,b}`.
    pub(super) fn name(&self, vertices: Vertices) -> String {
        if let Some(Board { columns, .. }) = self.board {
            return write_picture(columns, &self.is_free(vertices));
        }
        let labels: Vec<&str> = vertices.iter().map(|vertex| self.labels[vertex].as_str()).collect();
        let follows =
            |a: &&str, b: &&str| numeral::<u32>(a).zip(numeral(b)).is_some_and(|(a, b)| a.checked_add(1) == Some(b));
        let run = |run: &[&str]| match run {
            [first, _, .., last] => format!("{first}..{last}"),
            _ => run.join(","),
        };
        format!("{{{}}}", labels.chunk_by(follows).map(run).collect::<Vec<_>>().join(","))
    }

    /// Reads a set of labels or, on a board, a picture of it.
    pub(super) fn read(&self, text: &str) -> Option<Vertices> {
        if let Some((columns, is_free)) = read_picture(text) {
            let fits = self.board.is_some_and(|board| board.columns == columns) && is_free.len() == self.labels.len();
            return fits.then(|| (0..is_free.len()).filter(|&vertex| is_free[vertex]).collect());
        }
        let vertex = |label: &str| self.labels.iter().position(|other| other == label);
        let mut vertices = Vertices::default();
        for item in text.strip_prefix('{')?.strip_suffix('}')?.split([',', ' ']).filter(|item| !item.is_empty()) {
            let range = || {
                let (first, last) = item.split_once("..")?;
                let (first, last) = numeral::<u32>(first).zip(numeral(last)).filter(|(first, last)| first <= last)?;
                (first..=last).map(|label| vertex(&label.to_string())).collect::<Option<Vec<usize>>>()
            };
            vertices =
                vertex(item).map(|vertex| vec![vertex]).or_else(range)?.into_iter().fold(vertices, Vertices::with);
        }
        Some(vertices)
    }

    /// Its edges and its lone vertices, as in `{a b, b c, d}`.
    pub(super) fn written_out(&self) -> String {
        let edges = self.edges(self.vertices()).map(|[a, b]| format!("{} {}", self.labels[a], self.labels[b]));
        let alone = self.labels.iter().zip(&self.neighbours).filter(|(_, others)| others.len() == 0);
        format!("{{{}}}", edges.chain(alone.map(|(label, _)| label.clone())).collect::<Vec<_>>().join(", "))
    }

    /// What a reader must be told of a graph that is drawn as a board, without its edges.
    pub(super) fn remark(&self) -> String {
        let sentence = |board: Board| format!(" The vertices are a board’s cells, joined if they {}.", board.joined_if);
        self.board.map(sentence).unwrap_or_default()
    }

    pub(super) fn picture(&self, vertices: Vertices, clicks: Vec<Vec<usize>>) -> Picture {
        let is_free = self.is_free(vertices);
        match self.board {
            Some(Board { columns, .. }) => Picture::board(columns, is_free, clicks),
            None => Picture::graph(self.labels.clone(), self.edges(self.vertices()).collect(), is_free, clicks),
        }
    }
}

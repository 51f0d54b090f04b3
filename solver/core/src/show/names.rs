//! What a document calls a game's heaps: their numbers or their own names, drawn where they can be.

use std::cell::RefCell;

use super::document::{Block, Medium};
use super::drawing::{Drawing, Frames};
use super::prose::{Prose, Span};
use crate::game::ruleset::Id;
use crate::game::{Game, Heap};

/// The most heaps in one paragraph, which TeX must hold in its memory all at once.
const PARAGRAPH: usize = 200;

pub(crate) struct Names<'a> {
    pub(crate) game: &'a Game,
    /// The game's own names, unless they are just the heaps' numbers.
    own: Option<&'a [String]>,
    /// For each heap, the position that it is named after. It is empty if nothing is drawn.
    positions: Vec<Option<Id>>,
    frames: RefCell<Frames>,
}

impl<'a> Names<'a> {
    pub(crate) fn new(game: &'a Game, medium: Medium) -> Names<'a> {
        let own = game.names_unless_numbers();
        let positions = if medium == Medium::Text { None } else { drawn_positions(game) };
        Names { game, own, positions: positions.unwrap_or_default(), frames: RefCell::default() }
    }

    /// Whether heaps go by names of their own, and not by their sizes or their places in a list.
    pub(crate) fn are_own(&self) -> bool {
        self.own.is_some()
    }

    pub(crate) fn are_drawn(&self) -> bool {
        !self.positions.is_empty()
    }

    /// A heap in plain text.
    pub(crate) fn word(&self, heap: Heap) -> String {
        self.game.heap_word(heap)
    }

    /// A heap in a sentence.
    pub(crate) fn heap(&self, heap: Heap) -> Span {
        match self.own {
            Some(_) => Span::Heap { name: self.word(heap), drawing: self.drawing(heap).map(Box::new) },
            None => Span::Text(self.word(heap)),
        }
    }

    /// About how much room and ink a heap takes, in cells.
    pub(crate) fn bulk(&self, heap: Heap) -> usize {
        self.drawing(heap).map_or(1, |drawing| drawing.bulk())
    }

    fn drawing(&self, heap: Heap) -> Option<Drawing> {
        let picture = self.game.origin()?.setup.catalogue().picture((*self.positions.get(heap.index())?)?)?;
        // Among built-in boards, only those of a mixture have names such as `cram(../..)`.
        let name = self.game.origin()?.setup.text.as_ref().map(|_| self.word(heap)).unwrap_or_default();
        let word = name.split_once('(').map(|(word, _)| word.to_owned()).filter(|word| !word.is_empty());
        Some(Drawing { ruleset: word, ..self.frames.borrow_mut().drawing(&picture)? })
    }

    /// Heaps with some text between each two.
    pub(crate) fn joined(&self, heaps: &[Heap], separator: &str) -> Prose {
        Prose::joined(heaps.iter().map(|&heap| self.heap(heap)), separator)
    }

    /// Any number of heaps after a caption.
    pub(crate) fn gallery(&self, caption: Prose, heaps: &[Heap]) -> Vec<Block> {
        let mut caption = Some(caption);
        let separator = if self.are_drawn() { " " } else { ", " };
        let paragraph =
            |heaps| Block::Paragraph(caption.take().unwrap_or_default().then(self.joined(heaps, separator)));
        heaps.chunks(PARAGRAPH).map(paragraph).collect()
    }

    /// The heaps from 1 to this one, in words that can follow "the".
    pub(crate) fn up_to(&self, last: Heap) -> String {
        self.game.heaps_up_to(last)
    }

    /// A position as it can be typed. If a name would fall apart in a sum, it is the last heap alone.
    pub(crate) fn typed(&self, heaps: &[Heap]) -> String {
        let words: Vec<String> = heaps.iter().map(|&heap| self.word(heap)).collect();
        let is_bracketed = |word: &str| word.starts_with(['(', '[', '{']) && word.ends_with([')', ']', '}']);
        match words.last() {
            Some(last) if words.iter().any(|word| word.contains([' ', '+', ',']) && !is_bracketed(word)) => {
                last.clone()
            }
            _ => words.join(if self.are_own() { " + " } else { " " }),
        }
    }
}

/// For each heap the position that has its name, if the game's ruleset draws one of its starts.
fn drawn_positions(game: &Game) -> Option<Vec<Option<Id>>> {
    let (origin, names) = (game.origin().filter(|origin| origin.setup.is_drawn())?, game.own_names()?);
    let (catalogue, starts) = (origin.setup.catalogue(), &origin.setup.starts);
    let mut positions = vec![None; names.len()];
    for (id, heap) in starts.iter().filter_map(|&start| Some((start, origin.heap(start)?))).chain(origin.positions()) {
        if positions[heap.index()].is_none() && catalogue.name(id) == names[heap.index()] {
            positions[heap.index()] = Some(id);
        }
    }
    Some(positions)
}

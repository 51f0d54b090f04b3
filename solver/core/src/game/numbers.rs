//! From a heap's place in our list to the number by which its game's author calls it, and back.

use serde_json::Value;

use super::words::{is_integer, numeral};
use super::{Game, Heap, Move, Size};
use crate::error::Error;

/// How the numbers that a game's author uses stand to the places of its heaps.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Numbers {
    /// They are the same.
    Places,
    /// They grow with the places, and skip some.
    Sizes(Vec<Size>),
    /// Some heaps are called by integers, which say nothing of their places.
    Unordered,
    /// No heap but the empty one is.
    None,
}

impl Numbers {
    /// `others` are any further names of the heaps.
    pub(super) fn of<'a>(names: &'a [String], others: impl Iterator<Item = &'a String>) -> Numbers {
        let sizes: Option<Vec<Size>> = names.iter().map(|name| numeral(name).map(Size)).collect();
        let mut others = others.peekable();
        match sizes.filter(|sizes| others.peek().is_none() && sizes[0] == Size(0) && sizes.is_sorted()) {
            Some(sizes) if sizes.last() == Some(&Size(sizes.len() as u64 - 1)) => Numbers::Places,
            Some(sizes) => Numbers::Sizes(sizes),
            None if names[1..].iter().chain(others).any(|name| is_integer(name)) => Numbers::Unordered,
            None => Numbers::None,
        }
    }
}

/// A name in JSON: a number if it is one.
pub(crate) fn name_json(name: &str) -> Value {
    numeral::<u64>(name)
        .map(Value::from)
        .or_else(|| numeral::<i64>(name).map(Value::from))
        .unwrap_or_else(|| name.into())
}

impl Game {
    fn numbers(&self) -> &Numbers {
        let of_names = |names| Numbers::of(names, self.words.aliases.iter().flatten());
        let unnamed =
            if self.written().is_none_or(|rules| rules.is_numbered) { Numbers::Places } else { Numbers::None };
        self.labels.numbers.get_or_init(|| self.own_names().map_or(unnamed, of_names))
    }

    /// Whether people call each heap by its place, as in a code, a tree, or a file that numbers its heaps.
    pub(crate) fn goes_by_places(&self) -> bool {
        *self.numbers() == Numbers::Places
    }

    /// Whether a place could be mistaken for the number of another heap.
    pub fn has_other_numbers(&self) -> bool {
        matches!(self.numbers(), Numbers::Sizes(_) | Numbers::Unordered)
    }

    /// A heap's size, if the game's heaps have sizes and each move leaves smaller ones.
    pub fn size_of(&self, heap: Heap) -> Option<Size> {
        match self.numbers() {
            Numbers::Places => Some(Size(heap.0)),
            Numbers::Sizes(sizes) => sizes.get(heap.index()).copied(),
            Numbers::Unordered | Numbers::None => None,
        }
    }

    /// The last heap of at most this size. Where heaps have only names, it is the last of the first so many. For
    /// rules by formula, it stands for all the heaps that have no larger number.
    ///
    /// # Errors
    /// [`Error::Input`] if some heaps are called by numbers that are no sizes, so that either might be meant.
    pub fn heap_up_to(&self, size: Size) -> Result<Heap, Error> {
        match self.numbers() {
            Numbers::Places | Numbers::None => Ok(Heap(size.0)),
            Numbers::Sizes(sizes) => Ok(Heap(sizes.partition_point(|&own| own <= size) as u64 - 1)),
            Numbers::Unordered => Err(Error::Input(format!(
                "{} has no heaps up to {size}: for that its positions must be natural numbers, and each move must leave \
                 smaller ones",
                self.title()
            ))),
        }
    }

    /// A heap in a sentence: its author's name for it, and otherwise its size.
    pub fn heap_word(&self, heap: Heap) -> String {
        if self.has_own_names() || self.is_written() { self.heap_name(heap) } else { heap.0.to_string() }
    }

    /// The heaps from 1 to this one, in words that can follow "the".
    pub fn heaps_up_to(&self, last: Heap) -> String {
        match (self.size_of(last), self.last_heap().map_or(0, Heap::index)) {
            (Some(size), _) => format!("heaps up to {size}"),
            (None, all) if last.index() == all => format!("game's {all} heaps"),
            (None, all) => format!("first {} of its {all} heaps", last.index()),
        }
    }

    /// A heap in JSON: its author's number for it or, where no heap has one, its index in the game's `names`.
    pub(crate) fn heap_json(&self, heap: Heap) -> Value {
        if self.has_other_numbers() || self.is_written() { name_json(&self.heap_word(heap)) } else { heap.0.into() }
    }

    pub(crate) fn heaps_json(&self, heaps: &[Heap]) -> Value {
        heaps.iter().map(|&heap| self.heap_json(heap)).collect()
    }

    /// As `{"heap": 5, "to": [1, 2]}`.
    pub(crate) fn move_json(&self, Move { heap, to }: &Move) -> Value {
        serde_json::json!({ "heap": self.heap_json(*heap), "to": self.heaps_json(to) })
    }
}

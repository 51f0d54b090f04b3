//! A pretending function that is given by the heaps' own names, in any order.

use std::collections::BTreeMap;

use super::lists::Unclear;
use crate::game::{Game, Heap};

/// The word of each heap that has one so far, and the name that it was given under.
pub(super) struct Named<'a> {
    game: &'a Game,
    words: BTreeMap<Heap, (String, String)>,
}

impl<'a> Named<'a> {
    pub(super) fn new(game: &'a Game) -> Named<'a> {
        Named { game, words: BTreeMap::new() }
    }

    /// Gives a heap its word. Several names may stand for one heap, as a board's turns do, if their words agree.
    pub(super) fn add(&mut self, name: &str, word: &str) -> Result<(), Unclear> {
        let heaps = self.game.read_position(name).map_err(|error| Unclear::new(name, error.to_string()))?;
        let [heap] = heaps[..] else { return Err(Unclear::new(name, "this is a sum, and not one heap")) };
        let (first, its_word) = self.words.entry(heap).or_insert_with(|| (name.to_owned(), word.to_owned()));
        if its_word != word {
            return Err(Unclear::new(name, format!("this is the same heap as {first}, whose word is {its_word}")));
        }
        Ok(())
    }

    /// Heap 0's word if it has one, and those from heap 1, of which none may be skipped.
    pub(super) fn into_words(mut self) -> Result<(Option<String>, Vec<String>), Unclear> {
        let zero = self.words.remove(&Heap(0)).map(|(_, word)| word);
        let word = |((heap, (name, word)), place): ((Heap, (String, String)), u64)| {
            let skipped = || format!("{} comes before this heap, and has no word", self.game.heap_name(Heap(place)));
            if heap.0 == place { Ok(word) } else { Err(Unclear::new(&name, skipped())) }
        };
        Ok((zero, self.words.into_iter().zip(1..).map(word).collect::<Result<_, _>>()?))
    }
}

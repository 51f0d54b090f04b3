//! A caller's move function as a ruleset.

use std::collections::HashMap;
use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};

use misere::{Error, Ruleset};

use crate::gate::{Gate, Lesson};
use crate::memo::{Index, Memo, Options};
use crate::work::lock;

/// Begins a list of places in the table. No name has such a character.
const TOKEN: char = '\0';

/// The most options of a part that the search simplifies.
const FEW_OPTIONS: usize = 4;

/// A size at which the search simplifies no part.
const LARGE: usize = 15;

/// It holds nothing of Python's, so a game that was explored from it may go anywhere, and answers from the memo.
pub struct Rules {
    pub memo: Arc<Mutex<Memo>>,
    pub gate: Arc<Gate>,
    pub starts: Vec<Index>,
    /// The only names that it reads, if they are a certificate's and not the table's own.
    pub aliases: Option<HashMap<String, Index>>,
}

/// The text that the rules read as these positions.
pub fn token(parts: &[Index]) -> String {
    format!("{TOKEN}{}", parts.iter().map(Index::to_string).collect::<Vec<_>>().join(" "))
}

impl Rules {
    fn packed_options(&self, index: Index) -> Result<Options, Error> {
        let known = || lock(&self.memo).options(index);
        known().map_or_else(|| self.gate.pass(Lesson::Options, index).map(|()| known().expect("it was learnt")), Ok)
    }
}

impl Ruleset for Rules {
    type Position = Index;

    fn options(&self, &index: &Index) -> Result<Vec<Vec<Index>>, Error> {
        Ok(self.packed_options(index)?.iter().map(<[Index]>::to_vec).collect())
    }

    /// Backwards, since of equal options the search tries the last first, and callers tend to begin with the likely ones.
    fn each_option(&self, &index: &Index, visit: impl FnMut(&[Index]) -> ControlFlow<()>) -> Result<(), Error> {
        let _ = self.packed_options(index)?.iter().rev().try_for_each(visit);
        Ok(())
    }

    /// The search simplifies a small part, which takes the moves of all that arises from it. That pays only in sums.
    fn size(&self, &index: &Index) -> Option<usize> {
        let memo = lock(&self.memo);
        let start = *self.starts.first()?;
        if self.starts.contains(&index) || (memo.has_sums() && memo.weight(start) == memo.weight(index)) {
            // Nothing is known of it, and the search has a guess of its own.
            return None;
        }
        let (most, is_in_sums) = (memo.most_options_like(index, start), memo.has_sums() || self.starts.len() > 1);
        drop(memo);
        let has_few = |options: Options| options.len() <= FEW_OPTIONS;
        let is_small = is_in_sums && most <= FEW_OPTIONS && self.packed_options(index).is_ok_and(has_few);
        Some(if is_small { 0 } else { LARGE + most })
    }

    fn name(&self, &index: &Index) -> String {
        let known = || lock(&self.memo).name(index);
        // If naming fails, the gate has the exception, and whatever is made with this name is thrown away.
        known()
            .or_else(|| self.gate.pass(Lesson::Name, index).ok().and_then(|()| known()))
            .unwrap_or_else(|| format!("?{index}"))
    }

    fn read(&self, text: &str) -> Option<Vec<Index>> {
        match (text.strip_prefix(TOKEN), &self.aliases) {
            (Some(places), _) => places.split_whitespace().map(|place| place.parse().ok()).collect(),
            (None, Some(aliases)) => aliases.get(text).map(|&index| vec![index]),
            (None, None) => lock(&self.memo).named(text).map(|index| vec![index]),
        }
    }
}

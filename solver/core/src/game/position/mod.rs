//! Positions as people write them: `5 8`, `5+8`, `(1,3,5,7)`, `100x4`, `10^6`, and heaps by name, board or tree.

mod heaps;
mod terms;

pub(crate) use heaps::Reader;
use terms::{Mistake, Vocabulary, shown};

use super::ruleset::{Id, Setup};
use super::{Game, Heap, sum};
use crate::error::Error;

/// The most heaps in a position.
pub(crate) const MAX_HEAPS: u64 = 10_000_000;

/// Up to this many equal heaps are written one by one.
const LONGEST_RUN: usize = 4;

impl Game {
    /// Reads a position of this game, and returns its heaps in increasing order.
    ///
    /// ```
    /// use misere_core::game::{Game, Heap};
    ///
    /// let kayles: Game = "0.77".parse()?;
    /// assert_eq!(kayles.read_position("10^3 + 2x5")?, [Heap(5), Heap(5), Heap(1000)]);
    /// # Ok::<(), misere_core::error::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Input`] if the text is no position, may be meant in two ways, or has more than ten million heaps.
    pub fn read_position(&self, text: &str) -> Result<Vec<Heap>, Error> {
        Reader::new(self).position(text)
    }

    /// Heaps in increasing order, as [`read_position`](Self::read_position) reads them: `2 + 100×4`, or `nothing`.
    pub(crate) fn write_position(&self, heaps: &[Heap]) -> String {
        write_sum(heaps, |&heap| self.heap_name(heap))
    }
}

impl Reader<'_> {
    /// As [`Game::read_position`].
    pub(crate) fn position(&self, text: &str) -> Result<Vec<Heap>, Error> {
        // A table asks about very many single heaps.
        if let Some((rules, Ok(piece))) = self.game.written().and_then(|rules| Some((rules, rules.read(text)?))) {
            return Ok(vec![rules.heap(&piece)]);
        }
        let mut heaps = read(text, self, |word| self.heaps(word))?;
        heaps.sort_unstable();
        Ok(heaps)
    }

    /// Each part of a position, with the name that it was asked for under, if one of those is only an alias.
    pub(crate) fn aliased(&self, text: &str) -> Option<Vec<(String, Heap)>> {
        let named =
            |word: &str| Ok(self.heaps(word)?.iter().map(|&heap| (self.name_as_typed(word, heap), heap)).collect());
        let parts: Vec<(String, Heap)> = (!self.game.aliases().is_empty()).then(|| read(text, self, named).ok())??;
        parts.iter().any(|(name, heap)| *name != self.game.heap_name(*heap)).then_some(parts)
    }
}

impl Setup {
    /// The same rules at another position, which is written as for [`Game::read_position`] but only in names that the
    /// ruleset [reads](super::ruleset::Ruleset::read).
    ///
    /// # Errors
    /// [`Error::Input`] if the text is no such position.
    pub fn at(&self, text: &str) -> Result<Setup, Error> {
        let parts = |word: &str| -> Result<Vec<Id>, Mistake> {
            self.catalogue().read(word).or_else(|| (word == "0").then(Vec::new)).ok_or_else(|| {
                let example = self.names().first().map(|name| format!(", such as {}", shown(name))).unwrap_or_default();
                format!("`{}` is not a position of {self}{example}", shown(word))
            })
        };
        read(text, self, parts).map(|position| self.with_position(position))
    }
}

impl Vocabulary for Setup {
    fn is_name(&self, word: &str) -> bool {
        self.reads(word)
    }

    fn has_rows(&self) -> bool {
        self.text.is_some() && self.starts.iter().any(|&start| self.catalogue().name(start).contains('/'))
    }

    fn lookalike(&self, word: &str) -> Option<String> {
        let names = self.starts.iter().take(LONGEST_RUN).map(|&start| self.catalogue().name(start));
        names
            .filter(|name| name.contains(|c: char| c.is_ascii_digit()) && word != "0")
            .find(|name| heaps::shape(name) == heaps::shape(word))
    }
}

/// The parts of a position, given those that each word stands for.
fn read<T: Clone>(
    text: &str,
    names: &impl Vocabulary,
    parts_of: impl Fn(&str) -> Result<Vec<T>, Mistake>,
) -> Result<Vec<T>, Error> {
    let terms = terms::terms(text, names).map_err(Error::Input)?;
    if terms.is_empty() {
        return Err(Error::Input("no heap is given; 0 stands for the empty position".into()));
    }
    let mut position = Vec::new();
    for (copies, word) in terms {
        let parts = parts_of(&word).map_err(Error::Input)?;
        if copies.saturating_mul(parts.len() as u64) > MAX_HEAPS - position.len() as u64 {
            return Err(Error::Input(format!("a position may have at most {MAX_HEAPS} heaps")));
        }
        position.extend(parts.iter().cycle().take(parts.len() * copies as usize).cloned());
    }
    Ok(position)
}

/// Parts of which the equal ones stand together, as `2 + 100×4`, or `nothing`.
pub(crate) fn write_sum<T: PartialEq>(parts: &[T], name: impl Fn(&T) -> String) -> String {
    sum(parts.chunk_by(T::eq).flat_map(|copies| match copies.len() {
        count @ ..=LONGEST_RUN => vec![name(&copies[0]); count],
        count => vec![format!("{count}×{}", name(&copies[0]))],
    }))
}

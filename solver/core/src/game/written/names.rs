//! What the heaps of rules are called, by people and in our lists.

use std::sync::LazyLock;

use super::Written;
use super::book::Piece;
use crate::error::Error;
use crate::game::Heap;
use crate::game::words::number;
use crate::numbering::Numbering;

/// A heap that is no plain number is given a place when it is first named. All games share the places, so that equal
/// games agree on them. They begin far past those of any list, so that no table can take one for its own.
static PLACES: LazyLock<Numbering<Piece>> = LazyLock::new(Numbering::new);
const FIRST_PLACE: u64 = 1 << 63;

const ABSENT: &str = "it does not meet the `where` of the rules";

impl Error {
    /// Whether it says only that the rules have no such heap, so that a table may leave its place empty.
    pub fn is_absent_heap(&self) -> bool {
        matches!(self, Error::Input(cause) if cause.ends_with(ABSENT))
    }
}

impl Written {
    pub(crate) fn heap(&self, piece: &Piece) -> Heap {
        Heap(if self.is_numbered {
            piece.numbers[0]
        } else {
            FIRST_PLACE + u64::from(PLACES.number(piece.clone(), |_| ()))
        })
    }

    /// The heap in a place, if the game has it.
    pub(crate) fn piece(&self, heap: Heap) -> Option<Piece> {
        let named = || heap.0.checked_sub(FIRST_PLACE).filter(|&place| place < PLACES.len() as u64);
        let piece =
            if self.is_numbered { Piece::new(0, &[heap.0.into()])? } else { PLACES.key(named()? as u32).clone() };
        self.book.has(&piece).then_some(piece)
    }

    /// The heaps of a position. That of a game whose heaps are plain numbers may always hold a 0, which is nothing.
    pub(crate) fn pieces(&self, position: &[Heap]) -> Option<Vec<Piece>> {
        position.iter().filter(|&&heap| heap > Heap(0)).map(|&heap| self.piece(heap)).collect()
    }

    /// The heap that a listing of these rules has under a name. Its heap 0 may be none.
    pub(crate) fn heap_named(&self, name: &str) -> Option<Heap> {
        Some(self.heap(&self.read(name)?.ok()?))
    }

    /// Its number if the game's heaps are plain numbers, and otherwise as in `bar(2, 1)`.
    pub(crate) fn name(&self, piece: &Piece) -> String {
        if self.is_numbered { piece.numbers[0].to_string() } else { self.book.spell(piece.kind, &piece.numbers) }
    }

    /// The heap that a word is meant as, or what is wrong with it. A game with one kind need not name that.
    pub(crate) fn read(&self, word: &str) -> Option<Result<Piece, String>> {
        let is_alone = self.book.kinds.len() == 1;
        let (kind, numbers) = match word.strip_suffix(')').and_then(|word| word.split_once('(')) {
            Some(("", numbers)) if is_alone && self.book.arity(0) > 1 => (0, numbers),
            Some((name, numbers)) => (self.book.kind_named(name)?, numbers),
            None if is_alone && self.book.arity(0) == 1 && number(word).is_ok() => (0, word),
            None => return None,
        };
        (!numbers.contains(['(', ')'])).then(|| {
            let read = |word: &str| match word.trim() {
                group if group.len() == 3 && group.starts_with('0') => Err("a number has no commas in it".to_owned()),
                word => number(word),
            };
            let piece = Piece { kind, numbers: numbers.split(',').map(read).collect::<Result<_, _>>()? };
            match piece.numbers.len() == self.book.arity(kind) {
                true if self.book.has(&piece) => Ok(piece),
                true => Err(ABSENT.to_owned()),
                false => Err(self.how_to_write()),
            }
        })
    }

    pub(crate) fn how_to_write(&self) -> String {
        let kinds = self.book.kinds.iter().enumerate().map(|(kind, own)| self.book.spell(kind, &own.parameters));
        format!("this game's heaps are written {}", kinds.collect::<Vec<_>>().join(" or "))
    }
}

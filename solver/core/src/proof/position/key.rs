//! A position in the normal form that the search from the root and its certificate have in common.

use smallvec::SmallVec;

use crate::game::ruleset::Id;
use crate::game::simplest::Form;

/// A form, or a *large* part by its id. The forms come first in the order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Piece(pub(crate) u32);

impl Piece {
    pub(crate) const LARGE: u32 = 1 << 31;

    #[inline]
    pub(crate) fn small(form: Form) -> Piece {
        Piece(form.0)
    }

    #[inline]
    pub(crate) fn large(id: Id) -> Piece {
        Piece(id | Piece::LARGE)
    }

    /// Its form, or else its id.
    #[inline]
    pub(crate) fn form(self) -> Result<Form, Id> {
        if self.0 < Piece::LARGE { Ok(Form(self.0)) } else { Err(self.0 - Piece::LARGE) }
    }
}

/// A position in normal form: its pieces in increasing order, without 0 and with `*1` at most once.
pub(crate) type Key = SmallVec<[Piece; 4]>;

/// A position in normal form, with more pieces added.
#[inline]
pub(crate) fn joined(position: &[Piece], more: impl IntoIterator<Item = Piece>) -> Key {
    let mut key = Key::from_slice(position);
    more.into_iter().for_each(|piece| join(&mut key, piece));
    key
}

/// Adds a piece to a position in normal form.
#[inline]
pub(crate) fn join(key: &mut Key, piece: Piece) {
    match piece.form() {
        Ok(Form::ZERO) => {}
        Ok(Form::ONE) if key.first() == Some(&piece) => _ = key.remove(0),
        _ => {
            key.push(piece);
            for place in (1..key.len()).rev() {
                if key[place - 1] <= piece {
                    break;
                }
                key.swap(place - 1, place);
            }
        }
    }
}

/// Each distinct piece of a position, with the rest of the position.
pub(crate) fn each_piece(position: &[Piece]) -> impl Iterator<Item = (Piece, Key)> {
    let firsts = (0..position.len()).filter(|&place| place == 0 || position[place - 1] != position[place]);
    firsts.map(|place| (position[place], position[..place].iter().chain(&position[place + 1..]).copied().collect()))
}

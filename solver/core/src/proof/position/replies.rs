//! What the certificate of a search from the root holds, and the outcomes that can be read off it.

use std::sync::OnceLock;

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

use super::key::{Key, Piece, each_piece, joined};
use crate::game::ruleset::Id;
use crate::game::simplest::Form;
use crate::game::{Game, Heap, Outcome};

/// A position's heaps that have no form, and its forms.
pub(crate) type Listed = (SmallVec<[u32; 2]>, SmallVec<[u32; 2]>);

/// Some P-positions of a listed game, in which each move can be answered by one to an earlier of them.
#[derive(Debug, Default, Deserialize, Serialize)]
pub(crate) struct Replies {
    pub(crate) forms: Vec<Vec<u32>>,
    pub(crate) sums: Vec<[u32; 3]>,
    pub(crate) equals: Vec<Option<u32>>,
    pub(crate) p_positions: Vec<Listed>,
    #[serde(skip)]
    pub(crate) index: OnceLock<FxHashSet<Key>>,
}

impl Replies {
    fn piece(&self, heap: Heap) -> Piece {
        self.equals[heap.index()].map_or(Piece::large(heap.0 as Id), |form| Piece::small(Form(form)))
    }

    fn is_p(&self, position: &Key) -> bool {
        let key = |(heaps, forms): &Listed| {
            let forms = forms.iter().map(|&form| Piece::small(Form(form)));
            forms.chain(heaps.iter().map(|&heap| Piece::large(heap))).collect()
        };
        self.index.get_or_init(|| self.p_positions.iter().map(key).collect()).contains(position)
    }

    /// The outcome of a sum of the game's heaps, if it is one of the P-positions or has a move to one.
    pub(crate) fn outcome(&self, game: &Game, heaps: &[Heap]) -> Option<Outcome> {
        let position = joined(&[], heaps.iter().map(|&heap| self.piece(heap)));
        if self.is_p(&position) {
            return Some(Outcome::P);
        }
        let wins = |(piece, rest): (Piece, Key)| match piece.form() {
            Ok(form) => {
                let mut options = self.forms[form.0 as usize].iter();
                options.any(|&option| self.is_p(&joined(&rest, [Piece::small(Form(option))])))
            }
            Err(heap) => {
                let is_p = |option: &[Heap]| self.is_p(&joined(&rest, option.iter().map(|&part| self.piece(part))));
                game.has_option(Heap(heap.into()), is_p)
            }
        };
        (position.is_empty() || each_piece(&position).any(wins)).then_some(Outcome::N)
    }
}

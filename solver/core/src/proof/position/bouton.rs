//! Nim, by Bouton's theorem (*Nim, a game with a complete mathematical theory*, 1901).
//!
//! A position with a heap of 2 or more is P when the exclusive or of its heaps is 0, and any other when that is 1.

use crate::game::{Advice, Game, Heap, Move, Options, Outcome};

/// For each heap of a game given by its options, its size if it is a Nim heap.
struct NimSizes(Vec<Option<u64>>);

impl NimSizes {
    fn new(listed: &[Options]) -> NimSizes {
        let mut sizes = NimSizes(Vec::new());
        for options in listed {
            sizes.0.push(sizes.of_game_with(options));
        }
        sizes
    }

    fn of_heap(&self, heap: Heap) -> Option<u64> {
        self.0.get(heap.index()).copied().flatten()
    }

    /// The size of an option that is one Nim heap, apart from heaps with no move.
    fn of_option(&self, parts: &[Heap]) -> Option<u64> {
        let mut sizes = parts.iter().map(|&part| self.of_heap(part)).filter(|&size| size != Some(0));
        match (sizes.next(), sizes.next()) {
            (None, _) => Some(0),
            (Some(size), None) => size,
            _ => None,
        }
    }

    /// The n for which these options are the Nim heaps below n.
    fn of_game_with(&self, options: &Options) -> Option<u64> {
        let mut sizes: Vec<u64> = options.iter().map(|option| self.of_option(option)).collect::<Option<_>>()?;
        sizes.sort_unstable();
        sizes.dedup();
        let count = sizes.len() as u64;
        sizes.into_iter().eq(0..count).then_some(count)
    }
}

/// Those of a game's heaps that are Nim heaps.
pub(crate) struct NimHeaps<'a> {
    game: &'a Game,
    /// `None` for the code of Nim.
    sizes: Option<NimSizes>,
}

impl<'a> NimHeaps<'a> {
    pub(crate) fn of(game: &'a Game) -> NimHeaps<'a> {
        let is_nim = "0.[3]".parse().is_ok_and(|nim: Game| nim == *game);
        let listed = game.listed_options().filter(|_| game.is_whole()).unwrap_or_default();
        NimHeaps { game, sizes: (!is_nim).then(|| NimSizes::new(listed)) }
    }

    fn size(&self, heap: Heap) -> Option<u64> {
        self.sizes.as_ref().map_or(Some(heap.0), |sizes| sizes.of_heap(heap))
    }

    /// The misère Grundy value of a position, if all its heaps are Nim heaps.
    pub(crate) fn value(&self, position: &[Heap]) -> Option<u64> {
        let add = |(sum, most): (u64, u64), &heap| self.size(heap).map(|size| (sum ^ size, most.max(size)));
        let (sum, largest) = position.iter().try_fold((0, 0), add)?;
        let is_nim = self.sizes.is_none() || self.game.last_heap().is_some();
        is_nim.then_some(sum ^ u64::from(largest <= 1))
    }

    /// The advice for such a position, in increasing order.
    pub(crate) fn advise(&self, position: &[Heap], max_moves: usize) -> Option<Advice> {
        let options = |heap: Heap, size| match self.sizes.as_ref().zip(self.game.listed_options()) {
            Some((sizes, listed)) => listed[heap.index()]
                .iter()
                .filter(|option| sizes.of_option(option) == Some(size))
                .map(|option| option.to_vec())
                .collect(),
            None => vec![if size == 0 { Vec::new() } else { vec![Heap(size)] }],
        };
        advise_by_size(position, max_moves, |heap| self.size(heap), options)
    }
}

/// The advice, given each heap's size and its options of any smaller size.
fn advise_by_size(
    position: &[Heap],
    max_moves: usize,
    size_of: impl Fn(Heap) -> Option<u64>,
    options_of_size: impl Fn(Heap, u64) -> Vec<Vec<Heap>>,
) -> Option<Advice> {
    let (mut sum, mut large_heaps) = (0, 0);
    for &heap in position {
        let size = size_of(heap)?;
        sum ^= size;
        large_heaps += usize::from(size > 1);
    }
    let mut advice = Advice::without_moves(Outcome::of(sum == u64::from(large_heaps == 0)));
    for copies in position.chunk_by(Heap::eq) {
        let (heap, size) = (copies[0], size_of(copies[0])?);
        let others_are_small = large_heaps == usize::from(size > 1);
        let winning_size = sum ^ size ^ u64::from(others_are_small);
        if winning_size < size {
            for to in options_of_size(heap, winning_size) {
                advice.add(Move { heap, to }, max_moves);
            }
        }
    }
    Some(advice)
}

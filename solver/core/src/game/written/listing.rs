//! Some heaps of a game that is given by rules, as a listed game.

use std::ops::ControlFlow;

use rustc_hash::FxHashSet;

use super::Written;
use super::book::Piece;
use super::table::{Summary, Table};
use crate::control::{Budget, Stop};
use crate::error::Error;
use crate::game::listed::{self, Listed};
use crate::game::words::Words;
use crate::game::{Game, Heap, Options};
use crate::logic::{Compiler, Condition, Digits, Operation, Relation, Term, least};

/// The heaps whose numbers are all small, and those that can arise from them.
pub(crate) struct Listing {
    /// Unless those are all that the rules have, it lists some more. So no proof about it can seem to cover the game.
    pub(crate) game: Game,
    /// The last of those heaps.
    pub(crate) last: Heap,
    pub(crate) places: Table<Heap>,
}

impl Listing {
    /// The places of some of its heaps.
    pub(crate) fn position(&self, pieces: &[Piece]) -> Vec<Heap> {
        pieces.iter().map(|piece| self.places.get(piece).expect("it was listed")).collect()
    }
}

impl Summary<Heap> for Options {
    fn add(&mut self, parts: &[Heap]) -> ControlFlow<()> {
        self.push(parts.into());
        if self.len() > listed::MAX_ENTRIES { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}

impl Written {
    /// Lists the heaps whose numbers are below `side`, the smallest first, and some others. [`Stop::Memory`] says that
    /// those are too many for a list.
    pub(crate) fn listing(
        &self,
        title: &str,
        side: u64,
        others: &[Piece],
        budget: &mut Budget,
    ) -> Result<Listing, Stop> {
        listed::too_large(usize::try_from(side).unwrap_or(usize::MAX), 0).map_or(Ok(()), |_| Err(Stop::Memory))?;
        let mut places = Table::new(self, side, budget)?;
        let mut starts = places.heaps.clone();
        starts.sort_by_key(Piece::largest);
        let (mut list, mut names, mut entries) = (vec![Options::new()], vec![Vec::new()], 0);
        let mut enter = |piece: &Piece, options: Options| {
            entries += options.iter().map(|option| 1 + option.len()).sum::<usize>();
            if self.is_numbered && piece.numbers[0] == 0 {
                names[0].push("0".to_owned());
                return Ok(Heap(0));
            }
            list.push(options);
            names.push(vec![self.name(piece)]);
            listed::too_large(list.len(), entries).map_or(Ok(Heap(list.len() as u64 - 1)), |_| Err(Stop::Memory))
        };
        let mut last = Heap(0);
        for piece in starts.iter().chain(others) {
            places.settle(piece.clone(), self, budget, &mut enter)?;
            last = last.max(places.get(piece).unwrap_or(last));
        }
        if let Some(piece) = self.heap_beyond(side, &places, budget)? {
            places.settle(piece, self, budget, &mut enter)?;
        }
        let listed = Listed::numbered(list).expect("each heap is listed after its options");
        let game = Game::from(listed).with_words(Words::of_positions(title, names, Some(self.to_string())));
        Ok(Listing { game, last, places })
    }

    /// A heap outside the box that has no place yet, if there is one.
    fn heap_beyond(&self, side: u64, places: &Table<Heap>, budget: &mut Budget) -> Result<Option<Piece>, Stop> {
        let mut compiler = Compiler::new(Digits::Binary, budget);
        for (kind, exists) in self.existing.iter().enumerate() {
            let largest = Term::Fold(Operation::Max, Term::variables(self.book.arity(kind)));
            let mut beyond = compiler.both(exists, &largest.is(Relation::AtLeast, Term::Number(side as i64)))?;
            while let Some(numbers) = least(&beyond, Digits::Binary) {
                let piece = Piece::new(kind, &numbers).ok_or(Stop::Memory)?;
                if places.get(&piece).is_none() {
                    return Ok(Some(piece));
                }
                let is_same =
                    numbers.iter().zip(0..).map(|(&number, track)| Term::Variable(track).equals(number as i64));
                beyond = compiler.both(&beyond, &Condition::All(is_same.collect()).opposite())?;
            }
        }
        Ok(None)
    }

    /// Refuses a listed game unless each of its heaps is named after one of these rules, and has that one's options.
    pub(in crate::game) fn confirm(&self, game: &Game) -> Result<(), Error> {
        let names = game.own_names().unwrap_or_default();
        let live = |piece: &&Piece| !self.is_numbered || piece.numbers[0] > 0;
        let sorted = |mut names: Vec<String>| {
            names.sort_unstable();
            names
        };
        for (heap, options) in game.listed_options().unwrap_or_default().iter().enumerate().skip(1) {
            let name = names.get(heap).map_or("", String::as_str);
            let parts = |option: &[Heap]| {
                option.iter().filter(|part| part.0 > 0).map(|part| names[part.index()].clone()).collect()
            };
            let (mut own, mut is_same) = (FxHashSet::default(), false);
            if let Some(Ok(piece)) = self.read(name).filter(|_| game.is_whole()) {
                let listed: FxHashSet<_> = options.iter().map(|option| sorted(parts(option))).collect();
                let is_cut_short = self.each_option(&piece, |option| {
                    own.insert(sorted(option.iter().filter(live).map(|part| self.name(part)).collect()));
                    if own.len() > listed.len() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
                });
                is_same = is_cut_short == Some(false) && own == listed;
            }
            if !is_same {
                return Err(Error::False(format!(
                    "the moves listed for {name:?} are not those of the rules that the game names"
                )));
            }
        }
        Ok(())
    }
}

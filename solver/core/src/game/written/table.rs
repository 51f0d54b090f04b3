//! A value for each small heap, worked out from the values of its options.

use std::ops::ControlFlow;

use rustc_hash::FxHashMap;

use super::Written;
use super::book::Piece;
use crate::control::{Budget, Stop};
use crate::logic::{Compiler, Digits};

/// The most heaps in a box, and the most that are met outside it.
const MAX_HEAPS: usize = 1 << 22;

/// What is made of a heap's options, one at a time.
pub(crate) trait Summary<T>: Default {
    /// Takes in the values of an option's parts, and says whether that is enough.
    fn add(&mut self, parts: &[T]) -> ControlFlow<()>;
}

/// The values of the heaps in a box, whose numbers are all below its side, and of those that they need.
pub(crate) struct Table<T> {
    /// For each kind, how far each of its numbers goes in the box, and the values in dictionary order.
    boxes: Vec<(Vec<u64>, Vec<Option<T>>)>,
    outside: FxHashMap<Piece, T>,
    pub(crate) side: u64,
    /// The heaps of the box that exist, in dictionary order.
    pub(crate) heaps: Vec<Piece>,
}

impl<T: Copy> Table<T> {
    /// How far each number of a kind goes among the heaps of a box.
    fn extents(rules: &Written, kind: usize, side: u64, budget: &mut Budget) -> Result<Vec<u64>, Stop> {
        let extent = |track: usize| {
            let values = Compiler::new(Digits::Binary, budget).hiding(&rules.existing[kind], !(1 << track))?;
            budget.spend(side as usize)?;
            let last = (0..side).rfind(|&number| values.run(Digits::Binary, [number.into()].into_iter()) != 0);
            Ok(last.map_or(0, |last| last + 1))
        };
        (0..rules.book.arity(kind)).map(extent).collect()
    }

    /// The most heaps that the box of any one kind may have.
    pub(crate) fn volume(rules: &Written, side: u64, budget: &mut Budget) -> Result<u64, Stop> {
        (0..rules.book.kinds.len()).try_fold(0, |most, kind| {
            Ok(Self::extents(rules, kind, side, budget)?.into_iter().fold(1, u64::saturating_mul).max(most))
        })
    }

    /// A table with no value yet.
    pub(crate) fn new(rules: &Written, side: u64, budget: &mut Budget) -> Result<Table<T>, Stop> {
        if side > MAX_HEAPS as u64 || Self::volume(rules, side, budget)? > MAX_HEAPS as u64 {
            return Err(Stop::Memory);
        }
        let (mut boxes, mut heaps) = (Vec::new(), Vec::new());
        for kind in 0..rules.book.kinds.len() {
            let extents = Self::extents(rules, kind, side, budget)?;
            let volume = extents.iter().product::<u64>() as usize;
            budget.hold(200 * (volume + heaps.len()))?;
            let mut piece = Piece { kind, numbers: extents.iter().map(|_| 0).collect() };
            for _ in 0..volume {
                budget.spend(1)?;
                heaps.extend(rules.book.has(&piece).then(|| piece.clone()));
                for (number, &extent) in piece.numbers.iter_mut().zip(&extents).rev() {
                    *number = (*number + 1) % extent;
                    if *number > 0 {
                        break;
                    }
                }
            }
            boxes.push((extents, vec![None; volume]));
        }
        Ok(Table { boxes, outside: FxHashMap::default(), side, heaps })
    }

    #[inline]
    fn place(&self, piece: &Piece) -> Option<usize> {
        let mut numbers = piece.numbers.iter().zip(&self.boxes[piece.kind].0);
        numbers.try_fold(0, |place, (&number, &extent)| {
            (number < extent).then(|| place * extent as usize + number as usize)
        })
    }

    #[inline]
    pub(crate) fn get(&self, piece: &Piece) -> Option<T> {
        self.place(piece).map_or_else(|| self.outside.get(piece).copied(), |place| self.boxes[piece.kind].1[place])
    }

    pub(crate) fn set(&mut self, piece: &Piece, value: T) {
        match self.place(piece) {
            Some(place) => self.boxes[piece.kind].1[place] = Some(value),
            None => _ = self.outside.insert(piece.clone(), value),
        }
    }

    /// Gives a value to each heap of the box.
    pub(crate) fn fill<S: Summary<T>>(
        &mut self,
        rules: &Written,
        budget: &mut Budget,
        mut value: impl FnMut(&Piece, S) -> Result<T, Stop>,
    ) -> Result<(), Stop> {
        (0..self.heaps.len()).try_for_each(|place| self.settle(self.heaps[place].clone(), rules, budget, &mut value))
    }

    /// Gives a value to a heap, after the heaps that it needs.
    pub(crate) fn settle<S: Summary<T>>(
        &mut self,
        piece: Piece,
        rules: &Written,
        budget: &mut Budget,
        value: &mut impl FnMut(&Piece, S) -> Result<T, Stop>,
    ) -> Result<(), Stop> {
        let (mut waiting, mut values) = (vec![piece], Vec::new());
        while let Some(piece) = waiting.pop() {
            if self.get(&piece).is_some() {
                continue;
            }
            let (mut summary, mut missing, mut stop) = (S::default(), Vec::new(), budget.spend(8).err());
            let room = MAX_HEAPS.saturating_sub(waiting.len() + self.outside.len());
            let is_cut_short = rules.each_option(&piece, |parts| {
                values.clear();
                parts.iter().for_each(|part| match self.get(part) {
                    Some(value) => values.push(value),
                    None => missing.push(part.clone()),
                });
                stop = stop.take().or_else(|| budget.spend(1).err()).or((missing.len() > room).then_some(Stop::Memory));
                match values.len() == parts.len() {
                    _ if stop.is_some() => ControlFlow::Break(()),
                    true => summary.add(&values),
                    false => ControlFlow::Continue(()),
                }
            });
            let is_cut_short = stop.map_or(is_cut_short.ok_or(Stop::Memory), Err)?;
            if is_cut_short || missing.is_empty() {
                self.set(&piece, value(&piece, summary)?);
            } else {
                // The least comes off the stack first.
                missing.sort_unstable_by(|a, b| b.cmp(a));
                missing.dedup();
                waiting.push(piece);
                waiting.extend(missing);
            }
        }
        Ok(())
    }
}

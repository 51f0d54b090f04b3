//! The small heaps of one kind, each with a label, from which a function of all heaps is guessed.

use smallvec::{SmallVec, smallvec};

use crate::control::{Budget, Stop};
use crate::game::written::{Piece, Table, Written};

type Numbers = SmallVec<[i128; 4]>;

pub(crate) struct Sample<T> {
    pub(super) arity: usize,
    /// Every heap whose numbers are all below this one is there.
    pub(super) side: u64,
    /// In dictionary order.
    pub(super) heaps: Vec<Numbers>,
    pub(super) labels: Vec<T>,
    /// For each of a heap's numbers, one more than the largest that it is here.
    pub(super) extents: Vec<i128>,
    /// The label of each heap within the extents, if it exists, in dictionary order.
    grid: Vec<Option<T>>,
}

impl<T: Copy> Sample<T> {
    /// One for each kind, of the heaps in a table's box.
    pub(crate) fn of<V: Copy>(rules: &Written, table: &Table<V>, label: impl Fn(&Piece) -> T) -> Vec<Sample<T>> {
        let sample = |kind: usize| {
            let own = table.heaps.iter().filter(|piece| piece.kind == kind);
            let (heaps, labels) = own.map(|piece| (piece.variables(), label(piece))).unzip();
            Sample::new(rules.book.arity(kind), table.side, heaps, labels)
        };
        (0..rules.book.kinds.len()).map(sample).collect()
    }

    /// The heaps 0, 1, 2, … of one number.
    pub(super) fn of_sequence(labels: Vec<T>) -> Sample<T> {
        Sample::new(1, labels.len() as u64, (0..labels.len()).map(|heap| smallvec![heap as i128]).collect(), labels)
    }

    fn new(arity: usize, side: u64, heaps: Vec<Numbers>, labels: Vec<T>) -> Sample<T> {
        let extents: Vec<i128> =
            (0..arity).map(|track| heaps.iter().map(|heap| heap[track] + 1).fold(0, i128::max)).collect();
        let mut grid = vec![None; extents.iter().product::<i128>() as usize];
        heaps.iter().zip(&labels).for_each(|(heap, &label)| {
            place(&extents, heap.iter().copied()).into_iter().for_each(|at| grid[at] = Some(label))
        });
        Sample { arity, side, heaps, labels, extents, grid }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (&[i128], &T)> {
        self.heaps.iter().map(|heap| &heap[..]).zip(&self.labels)
    }

    pub(super) fn label(&self, heap: impl Iterator<Item = i128>) -> Option<T> {
        self.grid[place(&self.extents, heap)?]
    }

    /// Some heaps that exist outside it, on which most wrong guesses fail: those in line with a few of its largest.
    pub(super) fn further(&self, rules: &Written, kind: usize) -> impl Iterator<Item = Piece> {
        let starts = [1, 2, self.heaps.len() / 3]
            .into_iter()
            .filter_map(|back| self.heaps.get(self.heaps.len().checked_sub(back)?));
        let lines = starts
            .take(if self.arity == 1 { 1 } else { 3 })
            .flat_map(|start| (0..self.arity).map(move |track| (start, track)));
        let along = move |(start, track): (&Numbers, usize)| {
            let mut heap = start.clone();
            (self.side..3 * self.side).filter_map(move |number| {
                heap[track] = number.into();
                Piece::new(kind, &heap)
            })
        };
        lines.flat_map(along).filter(|piece| rules.book.has(piece))
    }
}

fn place(extents: &[i128], heap: impl Iterator<Item = i128>) -> Option<usize> {
    heap.zip(extents).try_fold(0, |place, (number, &extent)| {
        (0..extent).contains(&number).then(|| place * extent as usize + number as usize)
    })
}

/// The side of the largest box that has no more than so many heaps, among the powers of 2 from 4 on.
pub(crate) fn first_side(rules: &Written, heaps: usize, budget: &mut Budget) -> Result<u64, Stop> {
    let mut side = 4;
    while 2 * side <= heaps as u64 && Table::<()>::volume(rules, 2 * side, budget)? <= heaps as u64 {
        side *= 2;
    }
    Ok(side)
}

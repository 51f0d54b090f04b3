//! The distinct subpositions of some game trees.

use rustc_hash::FxHashMap;

use super::{entries, normalise, too_large};
use crate::game::{Heap, Leaving, Options};

/// The game with no options.
pub(in crate::game) const ZERO: Heap = Heap(0);

/// Subpositions, numbered as they were met, so that each comes after its options.
///
/// The error of its methods says which limit on a game's size was passed.
pub(in crate::game) struct Forest {
    options: Vec<Options>,
    /// The length of the longest chain of subpositions below each.
    heights: Vec<usize>,
    numbers: FxHashMap<Options, Heap>,
    nim_heaps: Vec<Heap>,
    entries: usize,
}

impl Forest {
    pub(in crate::game) fn new() -> Forest {
        Forest {
            options: vec![Vec::new()],
            heights: vec![0],
            numbers: FxHashMap::from_iter([(Vec::new(), ZERO)]),
            nim_heaps: vec![ZERO],
            entries: 0,
        }
    }

    /// Each subposition's options.
    pub(in crate::game) fn options(&self) -> &[Options] {
        &self.options
    }

    fn height(&self, heap: Heap) -> usize {
        self.heights[heap.index()]
    }

    /// The subposition that has these options.
    pub(in crate::game) fn heap(&mut self, mut options: Options) -> Result<Heap, String> {
        for option in &mut options {
            option.retain(|part| *part != ZERO);
            if option.is_empty() {
                option.push(ZERO);
            }
        }
        normalise(&mut options);
        if let Some(&heap) = self.numbers.get(&options) {
            return Ok(heap);
        }
        let heap = Heap(self.options.len() as u64);
        let height = options.iter().flatten().map(|&part| self.height(part) + 1).max().unwrap_or(0);
        self.heights.push(height);
        self.entries += entries(&options);
        self.options.push(options.clone());
        self.numbers.insert(options, heap);
        self.check_size(0)?;
        Ok(heap)
    }

    pub(in crate::game) fn nim_heap(&mut self, size: usize) -> Result<Heap, String> {
        while self.nim_heaps.len() <= size {
            let next = self.heap(self.nim_heaps.iter().map(|&smaller| Leaving::from_slice(&[smaller])).collect())?;
            self.nim_heaps.push(next);
        }
        Ok(self.nim_heaps[size])
    }

    /// Fails if the subpositions, with this many entries of one still being read, pass a limit.
    pub(in crate::game) fn check_size(&self, entries: usize) -> Result<(), String> {
        too_large(self.options.len(), self.entries + entries).map_or(Ok(()), Err)
    }

    /// The subpositions of `roots`, and the numbers that the roots have among them.
    ///
    /// They go by height, then by their options: an order that does not depend on how they were written.
    pub(in crate::game) fn into_list(self, roots: &[Heap]) -> (Vec<Options>, Vec<Heap>) {
        let reached = self.reached_from(roots);
        let Forest { options, heights, .. } = self;
        let mut numbers = vec![ZERO; options.len()];
        let mut met: Vec<(Options, usize)> = options.into_iter().zip(0..).filter(|&(_, old)| reached[old]).collect();
        met.sort_by_key(|&(_, old)| heights[old]);
        let mut next = (0..).map(Heap);
        for level in met.chunk_by_mut(|(_, a), (_, b)| heights[*a] == heights[*b]) {
            for (options, _) in level.iter_mut() {
                options.iter_mut().flatten().for_each(|part| *part = numbers[part.index()]);
                normalise(options);
            }
            level.sort_unstable_by(|(a, _), (b, _)| (a.len(), a).cmp(&(b.len(), b)));
            level.iter().zip(&mut next).for_each(|((_, old), new)| numbers[*old] = new);
        }
        let list = met.into_iter().map(|(options, _)| options).collect();
        (list, roots.iter().map(|root| numbers[root.index()]).collect())
    }

    fn reached_from(&self, roots: &[Heap]) -> Vec<bool> {
        let mut reached = vec![false; self.options.len()];
        roots.iter().for_each(|root| reached[root.index()] = true);
        for heap in (0..self.options.len()).rev() {
            if reached[heap] {
                self.options[heap].iter().flatten().for_each(|part| reached[part.index()] = true);
            }
        }
        reached
    }
}

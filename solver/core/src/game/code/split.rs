//! The ways of splitting a number of tokens into heaps.

use std::ops::ControlFlow;

use crate::game::Heap;

/// What a digit asks of the sizes of the parts that a move leaves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Sizes {
    Any,
    AllUnequal,
    NotAllEqual,
    AllEqual,
}

impl Sizes {
    /// The plainest condition that says the same of this many parts. No condition binds fewer than two.
    pub(in crate::game) fn for_parts(self, parts: u64) -> Sizes {
        match (parts, self) {
            (0 | 1, _) => Sizes::Any,
            (2, Sizes::NotAllEqual) => Sizes::AllUnequal,
            _ => self,
        }
    }
}

/// One kind of move from a heap: take some tokens, and leave the other `rest` in exactly `parts` non-empty heaps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Split {
    pub(crate) rest: u64,
    pub(crate) parts: u64,
    pub(crate) sizes: Sizes,
}

impl Split {
    /// The split, if there is a way to make it. A condition that rules nothing out becomes [`Sizes::Any`].
    #[inline]
    pub(in crate::game) fn new(rest: u64, parts: u64, sizes: Sizes) -> Option<Split> {
        if parts > rest || (parts == 0 && rest > 0) {
            return None;
        }
        let sizes = sizes.for_parts(parts);
        let (possible, binds) = match sizes {
            Sizes::Any => (true, false),
            Sizes::AllUnequal => {
                (u128::from(parts) * (u128::from(parts) + 1) / 2 <= rest.into(), parts > 2 || rest.is_multiple_of(2))
            }
            Sizes::NotAllEqual => (rest > parts, rest.is_multiple_of(parts)),
            Sizes::AllEqual => (rest.is_multiple_of(parts), rest > parts),
        };
        possible.then_some(Split { rest, parts, sizes: if binds { sizes } else { Sizes::Any } })
    }

    /// Visits each way of making this split, its parts in increasing order.
    pub(crate) fn each_option(self, visit: &mut dyn FnMut(&[Heap]) -> ControlFlow<()>) -> ControlFlow<()> {
        let Split { rest, parts, sizes } = self;
        match (parts, sizes) {
            (0, _) => visit(&[]),
            (1, _) => visit(&[Heap(rest)]),
            (_, Sizes::AllEqual) => visit(&vec![Heap(rest / parts); parts as usize]),
            (2, _) => {
                let largest = if sizes == Sizes::Any { rest / 2 } else { (rest - 1) / 2 };
                (1..=largest).try_for_each(|small| visit(&[Heap(small), Heap(rest - small)]))
            }
            _ => self.each_partition(visit),
        }
    }

    /// Walks the partitions in lexicographic order: raise the last part that can be raised, and refill from there.
    fn each_partition(self, visit: &mut dyn FnMut(&[Heap]) -> ControlFlow<()>) -> ControlFlow<()> {
        let gap = u64::from(self.sizes == Sizes::AllUnequal);
        let mut parts = vec![Heap(0); self.parts as usize];
        let last = parts.len() - 1;
        let mut found = fill(&mut parts, self.rest, 1, gap);
        while found {
            if self.sizes != Sizes::NotAllEqual || parts[0] != parts[last] {
                visit(&parts)?;
            }
            let mut tokens = parts[last].0;
            found = (0..last).rev().any(|raised| {
                let Heap(size) = parts[raised];
                tokens += size;
                fill(&mut parts[raised..], tokens, size + 1, gap)
            });
        }
        ControlFlow::Continue(())
    }
}

/// Shares out `tokens` so that the parts rise from `least` by `gap`, the last taking what is over, if there are enough.
fn fill(parts: &mut [Heap], tokens: u64, least: u64, gap: u64) -> bool {
    let count = parts.len() as u128;
    let needed = count * u128::from(least) + u128::from(gap) * count * (count - 1) / 2;
    let Some(over) = u128::from(tokens).checked_sub(needed) else { return false };
    for (part, place) in parts.iter_mut().zip(0..) {
        *part = Heap(least + gap * place);
    }
    parts[parts.len() - 1].0 += over as u64;
    true
}

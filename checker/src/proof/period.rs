//! Sequences that repeat from some point on: the digits of a code, or the values of the heaps.

/// Entry n + `length` of a sequence equals entry n whenever n ≥ `start`.
#[derive(Clone, Copy)]
pub(crate) struct Period {
    pub(crate) start: usize,
    pub(crate) length: usize,
}

impl Period {
    /// The least length and the least start ≥ 1 that give the same sequence, of which `listed` is the beginning.
    pub(crate) fn least<T: PartialEq>(self, listed: &[T]) -> Self {
        let cycle = &listed[self.start..];
        let repeats = |&length: &usize| cycle.len().is_multiple_of(length) && cycle.starts_with(&cycle[length..]);
        let length = (1..self.length).find(repeats).unwrap_or(self.length);
        let last_exception = (1..self.start).rfind(|&n| listed[n] != listed[n + length]);
        Self { start: last_exception.unwrap_or(0) + 1, length }
    }
}

//! Condition 6: how many heaps prove a period for all heaps.

use super::{Budget, Code, Condition, Element, Error, Rules, code::Digit, code::MANY};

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

    /// The last heap that must be verified (Lemmas 11 and 12), if a theorem covers the code.
    fn bound(self, code: &Code) -> Option<usize> {
        let (s, c, p) = (code.head.len(), code.cycle.len(), self.length);
        if code.is_plain() && code.most_parts() < MANY && code.cycle == [Digit::default()] {
            Some(code.most_parts().saturating_mul(self.start + p).saturating_add(s - 1))
        } else if code.most_parts() == 1 {
            let lcm = (1..=c).map(|times| times.saturating_mul(p)).find(|multiple| multiple.is_multiple_of(c));
            Some(lcm.unwrap_or(usize::MAX).saturating_mul(2).saturating_add(s + self.start))
        } else {
            None
        }
    }

    /// The values of all the heaps that must be verified, from heap 0.
    pub(crate) fn extend(self, listed: &[Element], rules: &Rules, budget: &Budget) -> Result<Vec<Element>, Error> {
        let bound = if let Rules::Code(code) = rules { self.bound(code) } else { None };
        let bound = bound.ok_or_else(|| Condition::Period.fails("no periodicity theorem covers these rules".into()))?;
        let heaps = bound.saturating_add(1);
        budget.limits.admit_heaps(heaps)?;
        budget.fit(heaps, size_of::<Element>())?;
        Ok(listed.iter().chain(listed[self.start..].iter().cycle()).take(heaps).copied().collect())
    }
}

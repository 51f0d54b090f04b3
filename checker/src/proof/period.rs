//! Condition 6: how many heaps prove a period for all heaps.

use serde::Deserialize;

use super::code::{Code, Digit};
use super::{Element, Rules};
use crate::error::require;
use crate::limits::Budget;
use crate::{Condition, Error};

/// Entry n + `length` of a sequence equals entry n whenever n ≥ `start`.
#[derive(Clone, Copy, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Period {
    pub(super) start: usize,
    pub(super) length: usize,
}

impl Period {
    /// The least length and the least start ≥ 1 that give the same sequence, of which `listed` is the beginning.
    pub(super) fn least<T: PartialEq>(self, listed: &[T]) -> Self {
        let cycle = &listed[self.start..];
        let repeats = |&length: &usize| cycle.len().is_multiple_of(length) && cycle.starts_with(&cycle[length..]);
        let length = (1..self.length).find(repeats).unwrap_or(self.length);
        let last_exception = (1..self.start).rfind(|&n| listed[n] != listed[n + length]);
        Self { start: last_exception.unwrap_or(0) + 1, length }
    }

    /// The last heap that must be verified (Lemmas 11 and 12), if a theorem covers the code.
    fn bound(self, code: &Code) -> Option<usize> {
        let (s, c, p) = (code.head.len(), code.cycle.len(), self.length);
        if code.is_plain() && code.cycle == [Digit::default()] {
            Some(code.most_parts().saturating_mul(self.start + p).saturating_add(s - 1))
        } else if code.most_parts() == 1 {
            let lcm = (1..=c).map(|times| times.saturating_mul(p)).find(|multiple| multiple.is_multiple_of(c));
            Some(lcm.unwrap_or(usize::MAX).saturating_mul(2).saturating_add(s + self.start))
        } else {
            None
        }
    }
}

/// The values of all the heaps that must be verified, from heap 0.
pub(super) fn extend(
    listed: &[Element],
    period: Option<Period>,
    rules: &Rules,
    budget: &Budget,
) -> Result<Vec<Element>, Error> {
    let Some(period @ Period { start, length }) = period else { return Ok(listed.to_vec()) };
    require!(start >= 1 && length >= 1, Malformed, "the start and length of a period must be at least 1");
    let (fits, last) = (start.checked_add(length) == Some(listed.len()), listed.len() - 1);
    require!(fits, Malformed, "\"pretending\" ends at heap {last}, not where period {length} from heap {start} does");
    let bound = if let Rules::Code(code, _) = rules { period.bound(code) } else { None };
    let bound = bound.ok_or_else(|| Condition::Period.fails("no periodicity theorem covers these rules".into()))?;
    budget.limits.admit_heaps(bound.saturating_add(1))?;
    budget.reserve(bound, size_of::<Element>())?;
    Ok(listed.iter().chain(listed[start..].iter().cycle()).take(bound + 1).copied().collect())
}

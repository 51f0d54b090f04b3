//! Condition 6: how many heaps prove a period for all heaps.

use crate::error::{Condition, Error};
use crate::limits::Budget;
use crate::proof::game::{Code, MANY, Rules};
use crate::proof::monoid::Element;
use crate::proof::period::Period;

/// The values of all the heaps that must be verified, from heap 0. `listed` ends with the first period.
pub(super) fn values_to_verify(
    period: Period,
    listed: &[Element],
    rules: &Rules,
    budget: &Budget,
) -> Result<Vec<Element>, Error> {
    let last_heap = match rules {
        Rules::Code(code) => bound_for_finite_code(period, code).or_else(|| bound_without_splits(period, code)),
        Rules::Listed(_) => None,
    };
    let last_heap =
        last_heap.ok_or_else(|| Condition::Period.fails("no periodicity theorem covers these rules".into()))?;
    let heaps = last_heap.saturating_add(1);
    budget.limits.admit_heaps(heaps)?;
    budget.fit(heaps, size_of::<Element>())?;
    let later = listed[period.start..].iter().cycle();
    Ok(listed.iter().chain(later).take(heaps).copied().collect())
}

/// m(n₀ + p) + k, if Lemma 11 covers the code.
fn bound_for_finite_code(period: Period, code: &Code) -> Option<usize> {
    let m = code.most_parts();
    let k = code.head.len() - 1;
    let covered = code.is_finite() && code.is_plain() && m < MANY;
    covered.then(|| m.saturating_mul(period.start + period.length).saturating_add(k))
}

/// s + n₀ + 2·lcm(c, p), if Lemma 12 covers the code.
fn bound_without_splits(period: Period, code: &Code) -> Option<usize> {
    let s = code.head.len();
    let lcm = least_common_multiple(code.cycle.len(), period.length);
    let covered = code.most_parts() == 1;
    covered.then(|| lcm.saturating_mul(2).saturating_add(s + period.start))
}

/// `usize::MAX` if it is more than that.
fn least_common_multiple(c: usize, p: usize) -> usize {
    let mut multiples = (1..=c).map(|times| times.saturating_mul(p));
    multiples.find(|multiple| multiple.is_multiple_of(c)).unwrap_or(usize::MAX)
}

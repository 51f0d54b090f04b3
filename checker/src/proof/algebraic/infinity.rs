//! Reads off a true rule that the game's quotient is infinite, where a plain condition shows it.

use std::collections::BTreeSet;

use super::rule::{Period, Rule};
use crate::proof::monoid::{Element, IDENTITY};

/// Whether some value of ever further reaching heaps, beside ever heavier crowds, has one outcome at lead 0 and the other
/// at lead D (the Corollary). It takes fewer steps than the check of the monoid's laws.
pub(super) fn is_shown(rule: &Rule) -> bool {
    let last_lead = rule.last_lead() as i64;
    let depends_on_lead = |x| rule.is_p(x, 0) != rule.is_p(x, last_lead);
    let heavy = heavy_values(rule);
    reaching_values(rule).into_iter().any(|top| heavy.iter().any(|&crowd| depends_on_lead(rule.times(top, crowd))))
}

/// The values m(h) of the heaps h ≥ s with w(h) > 0.
fn reaching_values(rule: &Rule) -> BTreeSet<Element> {
    let first_period = &rule.listed[rule.period.start..];
    first_period.iter().filter(|heap| heap.reach > 0).map(|heap| heap.value).collect()
}

/// The multiples of m(g) to the power |M|, for the heaps g with t(g) > 0.
fn heavy_values(rule: &Rule) -> BTreeSet<Element> {
    // Every heap of the second period has a weight, and later ones have no other values.
    let Period { start, length, .. } = rule.period;
    let heaps = (0..start + 2 * length).map(|heap| rule.summary(heap));
    let weighted: BTreeSet<Element> = heaps.filter(|heap| heap.weight > 0).map(|heap| heap.value).collect();
    let mut heavy = BTreeSet::new();
    for g in weighted {
        let power = (0..rule.table.order()).fold(IDENTITY, |power, _| rule.times(power, g));
        heavy.extend(rule.table.elements().map(|z| rule.times(power, z)));
    }
    heavy
}

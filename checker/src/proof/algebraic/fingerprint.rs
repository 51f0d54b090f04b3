//! The fingerprint: the SHA-256 of a rule in the canonical encoding of `docs/formats/algebraic.md`.

use super::certificate::FORMAT;
use super::rule::{Period, Rule};
use crate::proof::fingerprint::Fingerprint;

pub(super) fn fingerprint(rule: &Rule) -> String {
    let canonical = rule.table.canonical_numbering();
    let Period { start, length, step } = rule.period;

    let mut fingerprint = Fingerprint::new(FORMAT);
    fingerprint.list(rule.code.digits.iter().map(|&digit| digit.into()));
    fingerprint.list([rule.table.order() as u32, start as u32, length as u32, step]);
    for x in canonical.elements() {
        fingerprint.list(canonical.elements().map(|y| canonical.number(rule.times(x, y))));
    }
    fingerprint.list(rule.listed.iter().map(|heap| canonical.number(heap.value)));
    fingerprint.list(rule.listed.iter().map(|heap| heap.weight as u32));
    fingerprint.list(rule.listed.iter().map(|heap| heap.reach as u32));
    for is_p in &rule.is_p_at {
        let p_set = canonical.elements().filter(|&x| is_p[x as usize]);
        fingerprint.list(p_set.map(|x| canonical.number(x)));
    }
    fingerprint.finish()
}

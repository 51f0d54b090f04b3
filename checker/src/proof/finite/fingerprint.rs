//! The fingerprint: the SHA-256 of the statement in the canonical encoding of `docs/formats/quotient.md`.

use super::certificate::FORMAT;
use crate::proof::bits::Bits;
use crate::proof::fingerprint::Fingerprint;
use crate::proof::game::Rules;
use crate::proof::monoid::{Element, Monoid};
use crate::proof::period::Period;

/// `period` must be the least (Lemma 13).
pub(super) fn fingerprint(
    rules: &Rules,
    monoid: &Monoid,
    p_set: &Bits,
    pretending: &[Element],
    period: Option<Period>,
) -> String {
    let canonical = monoid.canonical_numbering();
    let (heaps, period) = match period {
        Some(Period { start, length }) => (start + length, vec![start as u32, length as u32]),
        None => (pretending.len(), Vec::new()),
    };

    let mut fingerprint = Fingerprint::new(FORMAT);
    rules.encode(&mut fingerprint);
    fingerprint.list([monoid.order() as u32, monoid.generators().len() as u32]);
    for g in monoid.generators() {
        let row = monoid.row(g);
        fingerprint.list(canonical.elements().map(|x| canonical.number(row[x as usize])));
    }
    fingerprint.sorted_list(p_set.iter().map(|x| canonical.number(x as Element)));
    fingerprint.list(pretending[..heaps].iter().map(|&x| canonical.number(x)));
    fingerprint.list(period);
    fingerprint.finish()
}

//! The fingerprint: the SHA-256 of a rule in the canonical encoding of `docs/algebraic.md`.

use sha2::{Digest, Sha256};

use super::rule::{Period, Rule};

pub(super) fn fingerprint(rule: &Rule) -> String {
    let mut hash = Sha256::new_with_prefix("misere-algebraic 1\n");
    let mut list = |numbers: Vec<u32>| {
        hash.update((numbers.len() as u32).to_le_bytes());
        numbers.into_iter().for_each(|number| hash.update(number.to_le_bytes()));
    };
    let elements = rule.elements_in_order();
    let mut canonical = vec![0; elements.len()];
    (0..).zip(&elements).for_each(|(number, &x)| canonical[x as usize] = number);
    let Period { start, length, step } = rule.period;

    list(rule.code.digits.iter().map(|&digit| digit.into()).collect());
    list(vec![elements.len() as u32, start as u32, length as u32, step]);
    for &x in &elements {
        list(elements.iter().map(|&y| canonical[rule.times(x, y) as usize]).collect());
    }
    list(rule.listed.iter().map(|heap| canonical[heap.value as usize]).collect());
    list(rule.listed.iter().map(|heap| heap.weight as u32).collect());
    list(rule.listed.iter().map(|heap| heap.reach as u32).collect());
    for is_p in &rule.is_p_at {
        list((0..).zip(&elements).filter(|&(_, &x)| is_p[x as usize]).map(|(number, _)| number).collect());
    }
    format!("{:x}", hash.finalize())
}

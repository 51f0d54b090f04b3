//! The fingerprint: the SHA-256 of the statement in the canonical encoding of `docs/certificate-format.md`.

use std::collections::BTreeSet;

use sha2::{Digest, Sha256};

use super::{Bits, Element, Monoid, Rules, period::Period};

/// `period` must be the least (Lemma 13).
pub(crate) fn fingerprint(rules: &Rules, monoid: &Monoid, p: &Bits, phi: &[Element], period: Option<Period>) -> String {
    let mut hash = Sha256::new_with_prefix("misere-quotient 1\n");
    let mut list = |numbers: Vec<u32>| {
        hash.update((numbers.len() as u32).to_le_bytes());
        hash.update(numbers.into_iter().flat_map(u32::to_le_bytes).collect::<Vec<u8>>());
    };
    match rules {
        Rules::Code(code) => {
            list(vec![0, code.head.len() as u32, code.cycle.len() as u32]);
            for mask in code.digits().flat_map(|digit| digit.0) {
                list((0..u128::BITS).filter(|parts| mask >> parts & 1 == 1).collect());
            }
        }
        Rules::Options(heaps) => {
            list(vec![1, heaps.len() as u32]);
            let spell = |parts: &Vec<u32>| sorted(parts.iter().copied().filter(|&part| part != 0).collect());
            for options in heaps.iter().map(|options| options.iter().map(spell).collect::<BTreeSet<_>>()) {
                list(vec![options.len() as u32]);
                options.into_iter().for_each(&mut list);
            }
        }
    }
    let elements: Vec<Element> = [0].into_iter().chain(monoid.tree.iter().flatten().map(|&(_, gx)| gx)).collect();
    let mut canonical = vec![0; elements.len()];
    (0..).zip(&elements).for_each(|(number, &x)| canonical[x as usize] = number);
    list(vec![elements.len() as u32, monoid.generators.len() as u32]);
    for row in monoid.generators.iter().map(|&g| monoid.row(g)) {
        list(elements.iter().map(|&x| canonical[row[x as usize] as usize]).collect());
    }
    list(sorted(p.iter().map(|x| canonical[x]).collect()));
    let listed = period.map_or(phi.len(), |period| period.start + period.length);
    list(phi[..listed].iter().map(|&x| canonical[x as usize]).collect());
    list(period.map_or(Vec::new(), |period| vec![period.start as u32, period.length as u32]));
    format!("{:x}", hash.finalize())
}

fn sorted(mut numbers: Vec<u32>) -> Vec<u32> {
    numbers.sort_unstable();
    numbers
}

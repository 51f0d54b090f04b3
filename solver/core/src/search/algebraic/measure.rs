//! Reads the weights and reaches of heaps off the chains of divisibility in a partial quotient.
//!
//! Where a rule holds, a position whose largest heap leads has a value outside the submonoid that the first few heaps
//! generate, and each unit of weight added takes it one class nearer to that submonoid. So the lead of a position is
//! the length of the longest such descent from its value.

use crate::algebra::divisibility::Divisibility;
use crate::algebra::{Element, Monoid, Quotient};
use crate::proof::algebraic::rule::{Measure, Weight};

/// The measures of the heaps from 0, for as long as the heap of greatest reach still leads beside them.
pub(super) fn measures(quotient: &Quotient) -> Vec<Measure> {
    let (monoid, values) = (quotient.monoid(), quotient.pretending());
    let leads = leads(monoid);
    let lead = |x: Element| leads[x.index()];
    let gauge = values.iter().copied().max_by_key(|&x| lead(x)).unwrap_or(Element::IDENTITY);
    let measure = |&x: &Element| {
        let left = lead(monoid.product(gauge, x));
        let weight = lead(gauge).checked_sub(left).filter(|_| left > 0)?;
        Some(Measure { weight, reach: lead(x) })
    };
    values.iter().map_while(measure).collect()
}

/// For each element, its longest descent into the base: the submonoid of the fewest first generators that holds the
/// kernel. Only those generators are used on the way.
fn leads(monoid: &Monoid) -> Vec<Weight> {
    let divisibility = Divisibility::of(monoid);
    let generators_needed = |x: Element| monoid.step(x).map_or(0, |(last, _)| last + 1);
    let kernel = &divisibility.classes[divisibility.classes.len() - 1];
    let base = kernel.iter().map(|&x| generators_needed(x)).fold(0, usize::max);
    let mut leads = vec![0; divisibility.classes.len()];
    for (class, members) in divisibility.classes.iter().enumerate().rev() {
        if generators_needed(members[0]) > base {
            let rows = &monoid.generator_rows()[..base];
            let lower = rows.iter().map(|row| divisibility.class_of[row[members[0].index()].index()]);
            leads[class] = 1 + lower.filter(|&lower| lower != class).map(|lower| leads[lower]).fold(0, Weight::max);
        }
    }
    divisibility.class_of.iter().map(|&class| leads[class]).collect()
}

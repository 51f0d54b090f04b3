//! The collections that a move may leave, sorted by their number of parts and their pattern.

use std::collections::BTreeMap;

use super::families::{Family, Semiring, single, unit};
use crate::error::Error;
use crate::proof::game::{Code, MANY, Pattern};
use crate::proof::monoid::{Element, IDENTITY};

/// For each number of parts and each pattern, the family of the collections that have them.
pub(super) type Splits = BTreeMap<(usize, Pattern), Family>;

/// The collections for a plain code, whose digits do not tell patterns apart: all count as `Equal` (Lemma 5).
pub(super) fn powers(code: &Code, single_heaps: &Family, ring: &Semiring) -> Result<Splits, Error> {
    let last = code.most_parts().min(code.last_distinction());
    let mut splits = Splits::new();
    let mut power = unit();
    for parts in 0..last {
        let next = ring.product(single_heaps, &power)?;
        splits.insert((parts, Pattern::Equal), power);
        power = next;
    }
    if code.most_parts() == MANY {
        add_any_further_parts(&mut power, single_heaps, ring)?;
    }
    splits.insert((last, Pattern::Equal), power);
    Ok(splits)
}

/// Multiplies a family by 1 + H, 1 + H², 1 + H⁴ and so on, where H is the family of single heaps (Lemma 5).
fn add_any_further_parts(family: &mut Family, single_heaps: &Family, ring: &Semiring) -> Result<(), Error> {
    let doublings = ring.heaps.ilog2() as usize;
    let mut further = single_heaps.clone();
    for _ in 0..=doublings {
        ring.fit_rows(further.len() * doublings)?;
        let before = family.clone();
        ring.add_product(family, &further, &before)?;
        further = ring.product(&further, &further)?;
    }
    Ok(())
}

/// The collections for any code, built by adding the parts of one size after another (Lemma 6).
pub(super) fn shapes(code: &Code, values: &[Element], ring: &Semiring) -> Result<Splits, Error> {
    let mut shapes = Shapes {
        splits: Splits::new(),
        most_parts: code.most_parts(),
        last_distinction: code.last_distinction().max(2),
        ring,
    };
    let only_equal = code.leaves_only_equal_parts();
    for (size, &value) in values.iter().enumerate().skip(1) {
        if !only_equal {
            shapes.add_with_smaller_parts(size, value)?;
        }
        shapes.add_equal_parts(size, value)?;
    }
    let mut splits = shapes.splits;
    splits.insert((0, Pattern::Equal), unit());
    Ok(splits)
}

/// The collections that are not empty, and whose parts have the sizes added so far.
struct Shapes<'a> {
    splits: Splits,
    most_parts: usize,
    /// The number of parts that stands for itself and all greater ones.
    last_distinction: usize,
    ring: &'a Semiring<'a>,
}

impl Shapes<'_> {
    /// Adds each collection so far with one or more parts of a new, greater size.
    fn add_with_smaller_parts(&mut self, size: usize, value: Element) -> Result<(), Error> {
        let ring = self.ring;
        let part = single(value, size);
        for ((parts, pattern), mut family) in self.splits.clone() {
            for copies in 1..=self.most_copies(size, parts) {
                family = ring.product(&part, &family)?;
                let is_distinct = copies == 1 && (parts == 1 || pattern == Pattern::Distinct);
                let pattern = if is_distinct { Pattern::Distinct } else { Pattern::Mixed };
                ring.add(self.family(parts + copies, pattern), &family)?;
            }
        }
        Ok(())
    }

    /// Adds the collections whose parts all have this size.
    fn add_equal_parts(&mut self, size: usize, value: Element) -> Result<(), Error> {
        let ring = self.ring;
        let mut power = IDENTITY;
        for copies in 1..=self.most_copies(size, 0) {
            power = ring.monoid.times(value, power);
            let family = self.family(copies, Pattern::Equal);
            ring.totals(family, power)?.insert(copies * size);
        }
        Ok(())
    }

    /// How many parts of this size a move can leave beside so many other parts.
    fn most_copies(&self, size: usize, other_parts: usize) -> usize {
        let by_tokens = (self.ring.heaps - 1) / size;
        let by_parts = self.most_parts.saturating_sub(other_parts);
        if self.most_parts == MANY { by_tokens } else { by_tokens.min(by_parts) }
    }

    fn family(&mut self, parts: usize, pattern: Pattern) -> &mut Family {
        self.splits.entry((parts.min(self.last_distinction), pattern)).or_default()
    }
}

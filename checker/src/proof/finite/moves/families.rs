//! Families of collections of heaps, and their products.

use std::collections::BTreeMap;

use super::sums::{Summand, insert_sums};
use crate::error::Error;
use crate::limits::Budget;
use crate::proof::bits::Bits;
use crate::proof::game::Rules;
use crate::proof::monoid::{Element, IDENTITY, Monoid};

/// A family of collections of heaps: for each value, the totals of tokens of the collections that have it.
pub(crate) type Family = BTreeMap<Element, Bits>;

/// The family of one collection.
pub(super) fn single(value: Element, tokens: usize) -> Family {
    Family::from([(value, Bits::from_iter([tokens]))])
}

/// The family of the empty collection, by which a product changes nothing.
pub(super) fn unit() -> Family {
    single(IDENTITY, 0)
}

/// Sums and products of families, exact for totals below `heaps`. Greater totals are never read.
pub(super) struct Semiring<'a> {
    pub(super) heaps: usize,
    pub(super) monoid: &'a Monoid,
    budget: &'a Budget<'a>,
    /// About how many families are held at once, for the limit on memory.
    families: usize,
}

impl<'a> Semiring<'a> {
    pub(super) fn new(heaps: usize, rules: &Rules, monoid: &'a Monoid, budget: &'a Budget) -> Self {
        let families = if let Rules::Code(code) = rules { code.last_distinction() + 4 } else { 2 };
        Self { heaps, monoid, budget, families }
    }

    /// The totals that a family has for a value, with room for every total below `heaps`.
    pub(super) fn totals<'f>(&self, family: &'f mut Family, value: Element) -> Result<&'f mut Bits, Error> {
        self.budget.fit(family.len() * self.families, 8 * self.heaps.div_ceil(64) + 64)?;
        Ok(family.entry(value).or_insert_with(|| Bits::with_room(self.heaps)))
    }

    /// Refuses to derive so many rows of the monoid if they would not fit.
    pub(super) fn fit_rows(&self, rows: usize) -> Result<(), Error> {
        self.budget.fit(rows, self.monoid.order() * size_of::<Element>())
    }

    /// Adds to `sum` every union of a collection of `left` with one of `right` (Lemma 4).
    pub(super) fn add_product(&self, sum: &mut Family, left: &Family, right: &Family) -> Result<(), Error> {
        self.budget.spend((left.len() + right.len()) * (50 + self.heaps / 32))?;
        let is_square = left == right;
        let right: Vec<(Element, Summand)> = right.iter().map(|(&y, b)| (y, Summand::new(b))).collect();
        for (&x, a) in left {
            let a = Summand::new(a);
            for &(y, ref b) in &right {
                let is_repeat = is_square && y < x;
                if !is_repeat {
                    let totals = self.totals(sum, self.monoid.times(x, y))?;
                    insert_sums(totals, &a, b, self.budget)?;
                }
            }
        }
        Ok(())
    }

    pub(super) fn product(&self, left: &Family, right: &Family) -> Result<Family, Error> {
        let mut product = Family::new();
        self.add_product(&mut product, left, right)?;
        Ok(product)
    }

    /// Adds to `sum` every collection of `family`.
    pub(super) fn add(&self, sum: &mut Family, family: &Family) -> Result<(), Error> {
        self.add_product(sum, &unit(), family)
    }
}

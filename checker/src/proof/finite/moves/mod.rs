//! The moves of the game: for each element, the heaps that have an option of that value.

mod families;
mod splits;
mod sums;

use crate::error::Error;
use crate::limits::Budget;
use crate::proof::bits::Bits;
use crate::proof::game::{Code, Listing, Names, Pattern, Rules};
use crate::proof::monoid::{Element, IDENTITY, Monoid};
use families::{Family, Semiring};

/// The heaps to verify.
pub(crate) struct Heaps {
    /// The value of each heap, from heap 0.
    pub(crate) values: Vec<Element>,
    /// For each value, the heaps from 1 on that have it.
    pub(crate) with_value: Family,
    /// For each value, the heaps that have an option of that value.
    pub(crate) with_option: Family,
    /// The heaps that have an option.
    pub(crate) movable: Bits,
    /// What a rejection calls them.
    pub(crate) names: Names,
}

impl Heaps {
    /// Generates the moves (Lemma 7).
    pub(crate) fn new(values: Vec<Element>, rules: &Rules, monoid: &Monoid, budget: &Budget) -> Result<Self, Error> {
        let ring = Semiring::new(values.len(), rules, monoid, budget);
        let with_value = single_heaps(&values, &ring)?;
        let mut with_option = match rules {
            Rules::Code(code) => moves_of_code(code, &values, &with_value, &ring)?,
            Rules::Listed(listed) => moves_as_listed(&listed.listing, &values, &ring)?,
        };
        // A value that only heaps past the last one move to is of no concern.
        with_option.retain(|_, movers| movers.iter().next().is_some_and(|first| first < values.len()));
        ring.fit_rows(with_option.len())?;
        let has_option = |&heap: &usize| with_option.values().any(|movers| movers.contains(heap));
        let movable = (0..values.len()).filter(has_option).collect();
        Ok(Self { values, with_value, with_option, movable, names: rules.names().clone() })
    }

    /// The values of the options of a heap, in increasing order.
    pub(crate) fn options(&self, heap: usize) -> impl Iterator<Item = Element> {
        self.with_option.iter().filter(move |(_, movers)| movers.contains(heap)).map(|(&e, _)| e)
    }
}

/// The family of the collections of one heap.
fn single_heaps(values: &[Element], ring: &Semiring) -> Result<Family, Error> {
    let mut family = Family::new();
    for (heap, &x) in values.iter().enumerate().skip(1) {
        ring.totals(&mut family, x)?.insert(heap);
    }
    Ok(family)
}

/// A heap has an option of value e when it is the total of a collection of value e plus the tokens that a move takes.
fn moves_of_code(code: &Code, values: &[Element], single_heaps: &Family, ring: &Semiring) -> Result<Family, Error> {
    let splits =
        if code.is_plain() { splits::powers(code, single_heaps, ring)? } else { splits::shapes(code, values, ring)? };
    let mut with_option = Family::new();
    for ((parts, pattern), leavings) in splits {
        let taken = Family::from([(IDENTITY, takings(code, parts, pattern, values.len()))]);
        ring.add_product(&mut with_option, &taken, &leavings)?;
    }
    Ok(with_option)
}

/// The numbers of tokens, below `bound`, that a move may take if it leaves so many parts in this pattern.
fn takings(code: &Code, parts: usize, pattern: Pattern, bound: usize) -> Bits {
    let digits = (0..bound).zip(code.endless_digits());
    digits.filter(|(_, digit)| digit.allows(parts, pattern)).map(|(taken, _)| taken).collect()
}

fn moves_as_listed(listing: &Listing, values: &[Element], ring: &Semiring) -> Result<Family, Error> {
    let mut with_option = Family::new();
    for heap in 0..values.len() {
        for parts in listing.options(heap) {
            let mut value = IDENTITY;
            for &part in parts {
                value = ring.monoid.times(values[part as usize], value);
            }
            ring.totals(&mut with_option, value)?.insert(heap);
        }
    }
    Ok(with_option)
}

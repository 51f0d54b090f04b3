//! The moves of the game: for each element, the heaps that have an option of that value.

use std::collections::BTreeMap;

use super::bits::Bits;
use super::code::{Code, MANY, Pattern};
use super::monoid::Monoid;
use super::{Element, Rules};
use crate::Error;
use crate::limits::Budget;

/// A family of collections of heaps: for each value, the totals of tokens of the collections that have it.
pub(super) type Family = BTreeMap<Element, Bits>;

/// The heaps to verify.
pub(super) struct Heaps {
    /// The value of each heap, from heap 0.
    pub(super) values: Vec<Element>,
    /// For each value, the heaps from 1 on that have it.
    pub(super) with_value: Family,
    /// For each value, the heaps that have an option of that value.
    pub(super) with_option: Family,
}

impl Heaps {
    /// Generates the moves (Lemma 7).
    pub(super) fn new(values: Vec<Element>, rules: &Rules, monoid: &Monoid, budget: &Budget) -> Result<Self, Error> {
        let algebra = Algebra { monoid, budget, heaps: values.len() };
        let (mut with_value, mut with_option) = (Family::new(), Family::new());
        for (heap, &x) in values.iter().enumerate().skip(1) {
            algebra.totals(&mut with_value, x)?.insert(heap);
        }
        match rules {
            Rules::Code(code, _) => {
                let splits =
                    if code.is_plain() { algebra.splits(code, &with_value) } else { algebra.shapes(code, &values) };
                for ((parts, pattern), left) in splits? {
                    let digits = code.digits().take(values.len()).enumerate();
                    let taken = digits.filter(|(_, digit)| digit.allows(parts, pattern)).map(|(j, _)| j).collect();
                    algebra.add_product(&mut with_option, &Family::from([(0, taken)]), &left)?;
                }
            }
            Rules::Options(listed) => {
                for (heap, options) in listed[..values.len()].iter().enumerate() {
                    for parts in options {
                        let value = parts.iter().fold(0, |x, &part| monoid.row(values[part as usize])[x as usize]);
                        algebra.totals(&mut with_option, value)?.insert(heap);
                    }
                }
            }
        }
        with_option.retain(|_, heaps| heaps.iter().next().is_some_and(|first| first < values.len()));
        budget.reserve(with_option.len(), monoid.order() * size_of::<Element>())?; // Their rows may be derived.
        Ok(Self { values, with_value, with_option })
    }

    /// The values of the options of a heap, in increasing order.
    pub(super) fn options(&self, heap: usize) -> impl Iterator<Item = Element> {
        self.with_option.iter().filter(move |(_, heaps)| heaps.contains(heap)).map(|(&e, _)| e)
    }
}

/// The collections that a move may leave, by their number of parts and their pattern.
type Splits = BTreeMap<(usize, Pattern), Family>;

/// Sums and products of families, exact for totals below `heaps`. Greater totals are never read.
struct Algebra<'a> {
    monoid: &'a Monoid,
    budget: &'a Budget<'a>,
    heaps: usize,
}

impl Algebra<'_> {
    fn totals<'f>(&self, family: &'f mut Family, value: Element) -> Result<&'f mut Bits, Error> {
        let words = self.heaps.div_ceil(64);
        if !family.contains_key(&value) {
            self.budget.reserve(words + 8, size_of::<u64>())?;
        }
        Ok(family.entry(value).or_insert_with(|| Bits(vec![0; words])))
    }

    /// Adds to `sum` every union of a collection of `left` with one of `right` (Lemma 4).
    fn add_product(&self, sum: &mut Family, left: &Family, right: &Family) -> Result<(), Error> {
        for (&x, a) in left {
            for (&y, b) in right {
                let steps = self.totals(sum, self.monoid.row(x)[y as usize])?.insert_sums(a, b);
                self.budget.spend(steps + self.heaps / 16 + 50, 2)?;
            }
        }
        Ok(())
    }

    /// The collections of a plain code, whose digits do not tell patterns apart: all are filed as `Equal` (Lemma 5).
    fn splits(&self, code: &Code, single_heaps: &Family) -> Result<Splits, Error> {
        let mut splits = Splits::from([((0, Pattern::Equal), single(0, 0))]);
        for parts in 0..code.most_parts() {
            let mut longer = Family::new();
            self.add_product(&mut longer, single_heaps, &splits[&(parts, Pattern::Equal)])?;
            splits.insert((parts + 1, Pattern::Equal), longer);
        }
        Ok(splits)
    }

    /// The collections of any code, built by adding all the parts of one size after another (Lemma 6).
    fn shapes(&self, code: &Code, values: &[Element]) -> Result<Splits, Error> {
        let most = code.most_parts();
        let mut splits = Splits::from([((0, Pattern::Equal), single(0, 0))]);
        for (size, &value) in values.iter().enumerate().skip(1) {
            for ((parts, pattern), mut family) in splits.clone() {
                for copies in (1..=(self.heaps - 1) / size).take_while(|copies| most == MANY || parts + copies <= most)
                {
                    let shorter = std::mem::take(&mut family);
                    self.add_product(&mut family, &single(value, size), &shorter)?;
                    let pattern = match (parts, pattern, copies) {
                        (0, _, _) => Pattern::Equal,
                        (1, _, 1) | (_, Pattern::Distinct, 1) => Pattern::Distinct,
                        _ => Pattern::Mixed,
                    };
                    let target = splits.entry((MANY.min(parts + copies), pattern)).or_default();
                    self.add_product(target, &single(0, 0), &family)?;
                }
            }
        }
        Ok(splits)
    }
}

fn single(value: Element, tokens: usize) -> Family {
    Family::from([(value, Bits::from_iter([tokens]))])
}

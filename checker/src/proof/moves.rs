//! The moves of the game: for each element, the heaps that have an option of that value.

use std::collections::BTreeMap;

use super::{Bits, Budget, Code, Element, Error, Monoid, Rules, bits::Summand, code::MANY, code::Pattern};

/// A family of collections of heaps: for each value, the totals of tokens of the collections that have it.
pub(crate) type Family = BTreeMap<Element, Bits>;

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
}

impl Heaps {
    /// Generates the moves (Lemma 7).
    pub(crate) fn new(values: Vec<Element>, rules: &Rules, monoid: &Monoid, budget: &Budget) -> Result<Self, Error> {
        let families = if let Rules::Code(code) = rules { code.last_distinction() + 4 } else { 2 };
        let ring = Semiring { monoid, budget, heaps: values.len(), families };
        let (mut with_value, mut with_option) = (Family::new(), Family::new());
        for (heap, &x) in values.iter().enumerate().skip(1) {
            ring.totals(&mut with_value, x)?.insert(heap);
        }
        match rules {
            Rules::Code(code) => {
                let splits = if code.is_plain() { ring.powers(code, &with_value) } else { ring.shapes(code, &values) };
                for ((parts, pattern), leavings) in splits? {
                    let digits = code.head.iter().chain(code.cycle.iter().cycle()).zip(0..values.len());
                    let taken = digits.filter(|(digit, _)| digit.allows(parts, pattern)).map(|(_, j)| j).collect();
                    ring.add_product(&mut with_option, &Family::from([(0, taken)]), &leavings)?;
                }
            }
            Rules::Options(listed) => {
                for (heap, options) in listed[..values.len()].iter().enumerate() {
                    for parts in options {
                        let value = parts.iter().fold(0, |x, &part| monoid.row(values[part as usize])[x as usize]);
                        ring.totals(&mut with_option, value)?.insert(heap);
                    }
                }
            }
        }
        with_option.retain(|_, heaps| heaps.iter().next().is_some_and(|first| first < values.len()));
        ring.fit_rows(with_option.len())?;
        let movable = (0..values.len()).filter(|&n| with_option.values().any(|movers| movers.contains(n))).collect();
        Ok(Self { values, with_value, with_option, movable })
    }

    /// The values of the options of a heap, in increasing order.
    pub(crate) fn options(&self, heap: usize) -> impl Iterator<Item = Element> {
        self.with_option.iter().filter(move |(_, heaps)| heaps.contains(heap)).map(|(&e, _)| e)
    }
}

/// The collections that a move may leave, by their number of parts and their pattern.
type Splits = BTreeMap<(usize, Pattern), Family>;

/// Sums and products of families, exact for totals below `heaps`. Greater totals are never read.
struct Semiring<'a> {
    monoid: &'a Monoid,
    budget: &'a Budget<'a>,
    heaps: usize,
    /// About how many families are held at once, for the limit on memory.
    families: usize,
}

impl Semiring<'_> {
    fn totals<'f>(&self, family: &'f mut Family, value: Element) -> Result<&'f mut Bits, Error> {
        let words = self.heaps.div_ceil(64);
        self.budget.fit(family.len() * self.families, 8 * words + 64)?;
        Ok(family.entry(value).or_insert_with(|| Bits(vec![0; words])))
    }

    fn fit_rows(&self, rows: usize) -> Result<(), Error> {
        self.budget.fit(rows, self.monoid.order() * size_of::<Element>())
    }

    /// Adds to `sum` every union of a collection of `left` with one of `right` (Lemma 4).
    fn add_product(&self, sum: &mut Family, left: &Family, right: &Family) -> Result<(), Error> {
        let (square, right): (_, Vec<_>) = (left == right, right.iter().map(|(&y, b)| (y, Summand::new(b))).collect());
        self.budget.spend((left.len() + right.len()) * (50 + self.heaps / 32))?;
        for (x, a) in left.iter().map(|(&x, a)| (x, Summand::new(a))) {
            for (y, b) in right.iter().filter(|&&(y, _)| !square || x <= y) {
                self.totals(sum, self.monoid.row(x)[*y as usize])?.insert_sums(&a, b, self.budget)?;
            }
        }
        Ok(())
    }

    fn product(&self, left: &Family, right: &Family) -> Result<Family, Error> {
        let mut product = Family::new();
        self.add_product(&mut product, left, right).map(|()| product)
    }

    /// The collections for a plain code, whose digits do not tell patterns apart: all count as `Equal` (Lemma 5).
    fn powers(&self, code: &Code, single_heaps: &Family) -> Result<Splits, Error> {
        let mut powers = vec![single(0, 0)];
        for parts in 0..code.most_parts().min(code.last_distinction()) {
            powers.push(self.product(single_heaps, &powers[parts])?);
        }
        if let (MANY, Some(last)) = (code.most_parts(), powers.last_mut()) {
            let mut more = single_heaps.clone();
            for _ in 0..=self.heaps.ilog2() {
                self.fit_rows(more.len() * self.heaps.ilog2() as usize)?;
                self.add_product(last, &more, &last.clone())?;
                more = self.product(&more, &more)?;
            }
        }
        Ok((0..).map(|parts| (parts, Pattern::Equal)).zip(powers).collect())
    }

    /// The collections for any code, built by adding the parts of one size after another (Lemma 6).
    fn shapes(&self, code: &Code, values: &[Element]) -> Result<Splits, Error> {
        let (most, last) = (code.most_parts(), code.last_distinction().max(2));
        let only_equal = code.digits().all(|digit| digit.0[1..] == [0, 0]);
        let mut splits = Splits::new();
        for (size, &value) in values.iter().enumerate().skip(1) {
            let copies = |parts| (1..=(self.heaps - 1) / size).take_while(move |n| most == MANY || parts + n <= most);
            for ((parts, pattern), mut family) in if only_equal { Splits::new() } else { splits.clone() } {
                for n in copies(parts) {
                    family = self.product(&single(value, size), &family)?;
                    let distinct = n == 1 && (parts == 1 || pattern == Pattern::Distinct);
                    let shape = (last.min(parts + n), if distinct { Pattern::Distinct } else { Pattern::Mixed });
                    self.add_product(splits.entry(shape).or_default(), &single(0, 0), &family)?;
                }
            }
            let mut power = 0;
            for n in copies(0) {
                power = self.monoid.row(value)[power as usize];
                self.totals(splits.entry((last.min(n), Pattern::Equal)).or_default(), power)?.insert(n * size);
            }
        }
        splits.insert((0, Pattern::Equal), single(0, 0));
        Ok(splits)
    }
}

fn single(value: Element, tokens: usize) -> Family {
    Family::from([(value, Bits::from_iter([tokens]))])
}

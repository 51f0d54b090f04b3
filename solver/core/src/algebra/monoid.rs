//! Finite commutative monoids, held as Cayley graphs, with products on demand.

use std::convert::Infallible;

/// An element of a [`Monoid`], by its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Element(pub(crate) u32);

impl Element {
    /// The identity, which is element 0 of every monoid.
    pub const IDENTITY: Element = Element(0);

    /// The element's number, as certificates write it.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A finite commutative monoid.
///
/// Its elements are numbered in the lexicographic order of their least words, last generator first. So the first few
/// generators always generate a prefix of the elements.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Monoid {
    /// `rows[g][x]` is generator `g` times `x`. No generator is a product of earlier ones.
    rows: Vec<Vec<Element>>,
    /// For each element but the identity: the last generator of its least word, and the product of the rest.
    steps: Vec<(u32, Element)>,
}

impl Monoid {
    /// The submonoid that some commuting maps on `0..size` generate, as they act on the point `identity`.
    ///
    /// A map that adds nothing to the earlier ones is dropped. Also returns the point that each element stands for.
    pub(crate) fn generate<R: AsRef<[Element]>>(
        size: usize,
        identity: Element,
        maps: impl IntoIterator<Item = R>,
    ) -> (Monoid, Vec<Element>) {
        let mut enumeration = Enumeration::new(identity.0);
        enumeration.numbers.reserve(size);
        for map in maps {
            let Ok(_) = enumeration.adjoin(|point| Ok::<u32, Infallible>(map.as_ref()[point as usize].0));
        }
        (enumeration.monoid, enumeration.points.into_iter().map(Element).collect())
    }

    /// The number of elements.
    pub fn order(&self) -> usize {
        self.steps.len()
    }

    /// Every element, the identity first.
    pub fn elements(&self) -> impl DoubleEndedIterator<Item = Element> + ExactSizeIterator + Clone + use<> {
        (0..self.order() as u32).map(Element)
    }

    /// The product of two elements.
    ///
    /// # Panics
    /// If either belongs to a larger monoid.
    pub fn product(&self, x: Element, y: Element) -> Element {
        self.word(x.min(y)).fold(x.max(y), |product, generator| self.rows[generator][product.index()])
    }

    /// For each generator, its product with every element. The generator itself is the row's first entry.
    pub(crate) fn generator_rows(&self) -> &[Vec<Element>] {
        &self.rows
    }

    /// The first `count` generators generate the elements before this number.
    pub(crate) fn generated_by(&self, count: usize) -> usize {
        self.rows.get(count).map_or(self.order(), |next| next[0].index())
    }

    /// The last generator of the least word for `x`, and the product of the rest. The identity has none.
    pub(crate) fn step(&self, x: Element) -> Option<(usize, Element)> {
        let (generator, rest) = self.steps[x.index()];
        (x != Element::IDENTITY).then_some((generator as usize, rest))
    }

    /// The least word for `x`, as indices of generators from the last to the first.
    pub(crate) fn word(&self, mut x: Element) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            let (generator, rest) = self.step(x)?;
            x = rest;
            Some(generator)
        })
    }

    /// The product of `x` with every element.
    pub(crate) fn row(&self, x: Element) -> Vec<Element> {
        let mut row = vec![x; self.order()];
        for (generator, times) in self.rows.iter().enumerate() {
            let added = self.generated_by(generator)..self.generated_by(generator + 1);
            let (row, times) = (&mut row[..], &times[..]);
            for (y, &(_, rest)) in added.clone().zip(&self.steps[added]) {
                row[y] = times[row[rest.index()].index()];
            }
        }
        row
    }

    /// Visits every element's row, in order. This is several times as quick as asking for each.
    pub(crate) fn each_row(&self, mut visit: impl FnMut(&[Element])) {
        // In lexicographic order, the latest word that is one shorter than x's is x's without its first generator.
        let mut latest_of_length: Vec<Vec<Element>> = vec![self.elements().collect()];
        visit(&latest_of_length[0]);
        for x in self.elements().skip(1) {
            let (shorter, first) = self.word(x).enumerate().last().expect("only the identity has the empty word");
            latest_of_length.resize_with(latest_of_length.len().max(shorter + 2), Vec::new);
            let [without_first, row, ..] = &mut latest_of_length[shorter..] else { unreachable!("just made") };
            let times = &self.rows[first][..];
            row.clear();
            row.extend(without_first.iter().map(|y| times[y.index()]));
            visit(row);
        }
    }
}

/// The rows of a monoid's table, each worked out when it is first needed and then kept.
pub(crate) struct Rows<'a> {
    monoid: &'a Monoid,
    rows: Vec<Vec<Element>>,
}

impl<'a> Rows<'a> {
    pub(crate) fn new(monoid: &'a Monoid) -> Rows<'a> {
        Rows { monoid, rows: vec![Vec::new(); monoid.order()] }
    }

    pub(crate) fn of(&mut self, x: Element) -> &[Element] {
        if self.rows[x.index()].is_empty() {
            self.rows[x.index()] = match self.monoid.step(x) {
                Some((generator, rest)) if !self.rows[rest.index()].is_empty() => {
                    let times = &self.monoid.rows[generator];
                    self.rows[rest.index()].iter().map(|y| times[y.index()]).collect()
                }
                _ => self.monoid.row(x),
            };
        }
        &self.rows[x.index()]
    }
}

/// Lists the monoid that commuting maps generate, one map at a time, by following the point that stands for 1.
///
/// As in the Froidure-Pin algorithm, a map is applied only where the products already known do not settle the result.
pub(crate) struct Enumeration {
    pub(crate) monoid: Monoid,
    /// The point that each element stands for.
    pub(crate) points: Vec<u32>,
    numbers: Vec<Option<Element>>,
}

impl Enumeration {
    pub(crate) fn new(identity: u32) -> Enumeration {
        let monoid = Monoid { rows: Vec::new(), steps: vec![(0, Element::IDENTITY)] };
        let mut numbers = vec![None; identity as usize + 1];
        numbers[identity as usize] = Some(Element::IDENTITY);
        Enumeration { monoid, points: vec![identity], numbers }
    }

    /// The element that stands for `point`, if there is one.
    pub(crate) fn element_at(&self, point: u32) -> Option<Element> {
        self.numbers.get(point as usize).copied().flatten()
    }

    /// Adds a map, and returns the element that it is.
    pub(crate) fn adjoin<E>(&mut self, mut map: impl FnMut(u32) -> Result<u32, E>) -> Result<Element, E> {
        if let Some(known) = self.element_at(map(self.points[0])?) {
            return Ok(known);
        }
        let old = self.points.len();
        let mut row = Vec::with_capacity(2 * old);
        while row.len() < self.points.len() {
            let x = Element(row.len() as u32);
            row.push(match self.deduce(x, &row, old) {
                Some(product) => product,
                None => self.number(map(self.points[x.index()])?, x),
            });
        }
        for earlier in &mut self.monoid.rows {
            for &(_, rest) in &self.monoid.steps[old..] {
                earlier.push(row[earlier[rest.index()].index()]);
            }
        }
        self.monoid.rows.push(row);
        Ok(Element(old as u32))
    }

    /// The new generator t times x = g·p, if t·p is known to equal a lesser word. `row` holds t times all before x.
    fn deduce(&self, x: Element, row: &[Element], old: usize) -> Option<Element> {
        let (g, p) = self.monoid.step(x).filter(|_| x.index() < old)?;
        let times_g = &self.monoid.rows[g];
        let tp = row[p.index()];
        if tp.index() < old {
            return Some(times_g[tp.index()]);
        }
        let lesser = self.monoid.steps[tp.index()].1;
        (lesser != p).then(|| row[times_g[lesser.index()].index()])
    }

    /// The element for `point`, which is the new generator times `rest`.
    fn number(&mut self, point: u32, rest: Element) -> Element {
        if self.numbers.len() <= point as usize {
            self.numbers.resize(point as usize + 1, None);
        }
        *self.numbers[point as usize].get_or_insert_with(|| {
            self.points.push(point);
            self.monoid.steps.push((self.monoid.rows.len() as u32, rest));
            Element(self.points.len() as u32 - 1)
        })
    }
}

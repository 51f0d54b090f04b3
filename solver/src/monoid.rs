//! Finite commutative monoids, held as Cayley graphs, with products on demand.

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
        let mut number = vec![None; size];
        number[identity.index()] = Some(Element::IDENTITY);
        let mut points = vec![identity];
        let mut steps = vec![(0, Element::IDENTITY)];
        let mut kept = Vec::new();
        for map in maps {
            if number[map.as_ref()[identity.index()].index()].is_some() {
                continue;
            }
            let mut next = 0;
            while next < points.len() {
                let point = map.as_ref()[points[next].index()];
                if number[point.index()].is_none() {
                    number[point.index()] = Some(Element(points.len() as u32));
                    points.push(point);
                    steps.push((kept.len() as u32, Element(next as u32)));
                }
                next += 1;
            }
            kept.push(map);
        }
        let image = |map: &R, point: Element| number[map.as_ref()[point.index()].index()].expect("the maps commute");
        let rows = kept.iter().map(|map| points.iter().map(|&point| image(map, point)).collect()).collect();
        (Monoid { rows, steps }, points)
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
        for (y, &(generator, rest)) in self.steps.iter().enumerate().skip(1) {
            row[y] = self.rows[generator as usize][row[rest.index()].index()];
        }
        row
    }
}

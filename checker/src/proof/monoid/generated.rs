//! A monoid proved from the rows of its generators, so that its table may be large and most rows left out.

use std::sync::OnceLock;

use super::element::{Element, IDENTITY, Numbering};
use crate::error::{Error, require};
use crate::limits::Budget;
use crate::proof::bits::Bits;

pub(crate) struct Monoid {
    rows: Vec<OnceLock<Vec<Element>>>,
    generators: Vec<Generator>,
}

/// A value g of a heap that the values of smaller heaps do not generate.
struct Generator {
    element: Element,
    /// The pairs (y, gy) by which it reaches new elements, in canonical order. All edges together form a tree.
    edges: Vec<(Element, Element)>,
}

impl Monoid {
    /// Proves that the table is a commutative monoid, and that `values` generate it (Lemmas 1 and 2).
    ///
    /// Each given row must have an entry for every element, each entry must be an element, and the rows of `values`
    /// must be given.
    pub(crate) fn new(table: Vec<Option<Vec<Element>>>, values: &[Element], budget: &Budget) -> Result<Self, Error> {
        let rows = table.into_iter().map(|row| row.map_or_else(OnceLock::new, OnceLock::from)).collect();
        let mut monoid = Self { rows, generators: Vec::new() };
        monoid.generators = monoid.reach_all(values)?;
        monoid.check_commuting(budget)?;
        monoid.check_given_rows()?;
        Ok(monoid)
    }

    pub(crate) fn order(&self) -> usize {
        self.rows.len()
    }

    /// The products of `x` with every element. A row that the file leaves out is derived when first needed.
    pub(crate) fn row(&self, x: Element) -> &[Element] {
        self.rows[x as usize].get_or_init(|| self.derive_row(x))
    }

    /// The product xy. It needs the row of `x`.
    pub(crate) fn times(&self, x: Element, y: Element) -> Element {
        self.row(x)[y as usize]
    }

    /// The values of heaps that the values of smaller heaps do not generate.
    pub(crate) fn generators(&self) -> impl ExactSizeIterator<Item = Element> {
        self.generators.iter().map(|generator| generator.element)
    }

    pub(crate) fn canonical_numbering(&self) -> Numbering {
        let mut elements = vec![IDENTITY];
        for generator in &self.generators {
            elements.extend(generator.edges.iter().map(|&(_, gy)| gy));
        }
        Numbering::new(elements)
    }

    /// Picks the generators from `values`, and checks that they reach every element (Lemma 1).
    fn reach_all(&self, values: &[Element]) -> Result<Vec<Generator>, Error> {
        let mut reached = Reached::identity();
        let mut generators = Vec::new();
        for &g in values {
            if !reached.contains(g) {
                let row = self.row(g);
                require!(row[0] == g, Monoid, "element 0 is not the identity: {g}·0 = {}", row[0]);
                let edges = reached.close_under(row);
                generators.push(Generator { element: g, edges });
            }
        }
        for x in 0..self.order() as Element {
            require!(reached.contains(x), Monoid, "no position reaches element {x}");
        }
        Ok(generators)
    }

    /// The rows of the generators commute as maps (Lemma 1).
    fn check_commuting(&self, budget: &Budget) -> Result<(), Error> {
        for (i, g) in self.generators().enumerate() {
            budget.spend(i * self.order())?;
            let by_g = self.row(g);
            for h in self.generators().take(i) {
                let by_h = self.row(h);
                for (x, (&gx, &hx)) in by_g.iter().zip(by_h).enumerate() {
                    let commute = by_g[hx as usize] == by_h[gx as usize];
                    require!(commute, Monoid, "not commutative and associative: {g}·({h}·{x}) ≠ {h}·({g}·{x})");
                }
            }
        }
        Ok(())
    }

    /// Each row of the file is the one that the generators force (Lemma 2).
    fn check_given_rows(&self) -> Result<(), Error> {
        if let Some(row) = self.given_row(IDENTITY) {
            check_row(IDENTITY, row, 0..)?;
        }
        for generator in &self.generators {
            let by_g = self.row(generator.element);
            for &(y, gy) in &generator.edges {
                match (self.given_row(y), self.given_row(gy)) {
                    (_, None) => {}
                    // The row of y has passed, since y was reached before gy; and (gy)·z = g·(yz).
                    (Some(by_y), Some(row)) => check_row(gy, row, by_y.iter().map(|&yz| by_g[yz as usize]))?,
                    (None, Some(row)) => check_row(gy, row, self.derive_row(gy).into_iter())?,
                }
            }
        }
        Ok(())
    }

    /// The row of `x`, if the file has it. No other is derived before those of the file are checked.
    fn given_row(&self, x: Element) -> Option<&[Element]> {
        self.rows[x as usize].get().map(Vec::as_slice)
    }

    /// The row of `x` as the generators' rows force it, by x·0 = x and x·(gy) = g·(xy) (Lemma 2).
    fn derive_row(&self, x: Element) -> Vec<Element> {
        let mut row = vec![x; self.order()];
        for generator in &self.generators {
            let by_g = self.row(generator.element);
            for &(y, gy) in &generator.edges {
                let xy = row[y as usize];
                row[gy as usize] = by_g[xy as usize];
            }
        }
        row
    }
}

fn check_row(x: Element, row: &[Element], forced: impl Iterator<Item = Element>) -> Result<(), Error> {
    for (y, (&given, forced)) in row.iter().zip(forced).enumerate() {
        require!(given == forced, Monoid, "the table has {x}·{y} = {given}, but the laws force {forced}");
    }
    Ok(())
}

/// The elements that some generators reach from the identity.
pub(super) struct Reached {
    pub(super) in_order: Vec<Element>,
    set: Bits,
}

impl Reached {
    pub(super) fn identity() -> Self {
        Self { in_order: vec![IDENTITY], set: Bits::from_iter([IDENTITY as usize]) }
    }

    pub(super) fn contains(&self, x: Element) -> bool {
        self.set.contains(x as usize)
    }

    /// Adds all that one more generator g reaches, given its row. Returns the pair (y, gy) for each new element gy.
    pub(super) fn close_under(&mut self, row: &[Element]) -> Vec<(Element, Element)> {
        let mut edges = Vec::new();
        let mut next = 0;
        while let Some(&y) = self.in_order.get(next) {
            let gy = row[y as usize];
            if !self.contains(gy) {
                self.set.insert(gy as usize);
                self.in_order.push(gy);
                edges.push((y, gy));
            }
            next += 1;
        }
        edges
    }
}

//! Conditions 1 and 2: the table is a reduced commutative monoid that the heaps generate.

use std::sync::OnceLock;

use super::{Bits, Budget, Element, Error, require};

pub(crate) struct Monoid {
    rows: Vec<OnceLock<Vec<Element>>>,
    /// The values of heaps that the values of smaller heaps do not generate.
    pub(crate) generators: Vec<Element>,
    /// For each generator g, the pairs (x, gx) by which it reaches new elements, in canonical order.
    pub(crate) tree: Vec<Vec<(Element, Element)>>,
}

impl Monoid {
    /// Condition 1 (Lemmas 1 and 2).
    pub(crate) fn new(table: Vec<Option<Vec<Element>>>, values: &[Element], budget: &Budget) -> Result<Self, Error> {
        let rows = table.into_iter().map(|row| row.map_or_else(OnceLock::new, OnceLock::from)).collect();
        let mut monoid = Self { rows, generators: Vec::new(), tree: Vec::new() };
        monoid.reach_all(values)?;
        monoid.check_commuting(budget)?;
        for (x, given) in (0..).zip(&monoid.rows).filter_map(|(x, row)| Some((x, row.get()?))) {
            for (y, (&given, forced)) in given.iter().zip(monoid.derive_row(x)).enumerate() {
                require!(given == forced, Monoid, "the table has {x}·{y} = {given}, but the laws force {forced}");
            }
        }
        Ok(monoid)
    }

    pub(crate) fn order(&self) -> usize {
        self.rows.len()
    }

    /// The products of `x` with every element. A row that the file leaves out is derived when first needed.
    pub(crate) fn row(&self, x: Element) -> &[Element] {
        self.rows[x as usize].get_or_init(|| self.derive_row(x))
    }

    fn reach_all(&mut self, values: &[Element]) -> Result<(), Error> {
        let (mut elements, mut reached) = (vec![0], Bits::from_iter([0]));
        for &g in values {
            if reached.contains(g as usize) {
                continue;
            }
            let (row, mut edges, mut next) = (self.row(g), Vec::new(), 0);
            require!(row[0] == g, Monoid, "element 0 is not the identity: {g}·0 = {}", row[0]);
            while let Some(&x) = elements.get(next) {
                let product = row[x as usize];
                if !reached.contains(product as usize) {
                    reached.insert(product as usize);
                    elements.push(product);
                    edges.push((x, product));
                }
                next += 1;
            }
            self.generators.push(g);
            self.tree.push(edges);
        }
        for x in 0..self.order() {
            require!(reached.contains(x), Monoid, "no position reaches element {x}");
        }
        Ok(())
    }

    fn check_commuting(&self, budget: &Budget) -> Result<(), Error> {
        for (i, &g) in self.generators.iter().enumerate() {
            budget.spend(i * self.order())?;
            for &h in &self.generators[..i] {
                let (by_g, by_h) = (self.row(g), self.row(h));
                for (x, (&gx, &hx)) in by_g.iter().zip(by_h).enumerate() {
                    let commute = by_g[hx as usize] == by_h[gx as usize];
                    require!(commute, Monoid, "not commutative and associative: {g}·({h}·{x}) ≠ {h}·({g}·{x})");
                }
            }
        }
        Ok(())
    }

    /// The row of `x` as the generators' rows force it, by x·0 = x and x·(gy) = g·(xy) (Lemma 2).
    fn derive_row(&self, x: Element) -> Vec<Element> {
        let mut row = vec![x; self.order()];
        for (&g, edges) in self.generators.iter().zip(&self.tree) {
            let by_g = self.row(g);
            for &(y, gy) in edges {
                row[gy as usize] = by_g[row[y as usize] as usize];
            }
        }
        row
    }

    /// Condition 2 (Lemma 3). Elements that no product tells apart keep equal labels, whatever `mix` computes.
    pub(crate) fn check_reduced(&self, p_set: &Bits) -> Result<(), Error> {
        let mut labels: Vec<u64> = (0..self.order()).map(|x| 1 + u64::from(p_set.contains(x))).collect();
        let mut powers: Vec<Vec<Element>> = self.generators.iter().map(|&g| self.row(g).to_vec()).collect();
        let mut exponent = 1;
        loop {
            for power in &mut powers {
                labels = labels.iter().zip(&*power).map(|(&own, &y)| mix(own, labels[y as usize])).collect();
                *power = power.iter().map(|&y| power[y as usize]).collect();
            }
            exponent *= 2;
            let mut sorted: Vec<(u64, usize)> = labels.iter().copied().zip(0..).collect();
            sorted.sort_unstable();
            let Some([(_, x), (_, y)]) = sorted.windows(2).find(|pair| pair[0].0 == pair[1].0) else { return Ok(()) };
            require!(exponent < self.order(), Reduced, "no product tells elements {x} and {y} apart");
        }
    }
}

/// Hashes two labels into one. A collision could reject a true certificate, but never accept a false one.
fn mix(own: u64, next: u64) -> u64 {
    let scramble = |x: u64| (x ^ x >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    scramble(scramble(scramble(own)) ^ next)
}

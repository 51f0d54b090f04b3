//! A bipartite monoid with a pretending map: the statement that a certificate proves.

pub mod cousins;
pub(crate) mod least;
pub(crate) mod names;
pub(crate) mod period;
pub(crate) mod presentation;
mod reduce;
pub(crate) mod structure;

use super::monoid::{Element, Monoid};
use crate::game::Heap;

/// Φ(n + `length`) = Φ(n) for every heap n from `start` on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Period {
    /// The first heap that repeats; at least 1.
    pub start: Heap,
    /// The distance between repeats; at least 1.
    pub length: u64,
}

/// A heap at which the quotient grows, and its size there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Growth {
    /// The heap.
    pub heap: Heap,
    /// The order of the quotient of the heaps up to this one.
    pub order: usize,
    /// The size of its P-set.
    pub p_count: usize,
}

/// A monoid, its P-set and a pretending map onto it. Elements are numbered by their lex-least positions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Quotient {
    pub(crate) monoid: Monoid,
    /// Whether each element is in the P-set.
    pub(crate) in_p: Vec<bool>,
    /// Φ from heap 0. With a period it ends at heap start + length − 1.
    pub(crate) pretending: Vec<Element>,
    pub(crate) period: Option<Period>,
}

impl Quotient {
    /// The part of a bipartite monoid that the given heap values generate, renumbered by lex-least positions.
    ///
    /// The monoid's elements are `0..in_p.len()`, with 0 the identity. `row(x)` multiplies every element by `x`, and
    /// is asked only for heap values.
    pub(crate) fn generated<R: AsRef<[Element]>>(
        in_p: &[bool],
        pretending: &[Element],
        period: Option<Period>,
        row: impl FnMut(Element) -> R,
    ) -> Quotient {
        let mut met = vec![false; in_p.len()];
        let values = pretending.iter().copied().filter(|x| !std::mem::replace(&mut met[x.index()], true));
        let (monoid, old_numbers) = Monoid::generate(in_p.len(), Element::IDENTITY, values.map(row));
        let mut new_numbers = vec![Element::IDENTITY; in_p.len()];
        for (new, old) in monoid.elements().zip(&old_numbers) {
            new_numbers[old.index()] = new;
        }
        Quotient {
            monoid,
            in_p: old_numbers.iter().map(|old| in_p[old.index()]).collect(),
            pretending: pretending.iter().map(|old| new_numbers[old.index()]).collect(),
            period,
        }
    }

    /// The quotient of heap 0 alone.
    pub(crate) fn trivial() -> Quotient {
        Quotient::generated(&[false], &[Element::IDENTITY], None, |_| [Element::IDENTITY])
    }

    /// The monoid.
    pub fn monoid(&self) -> &Monoid {
        &self.monoid
    }

    /// The number of elements.
    pub fn order(&self) -> usize {
        self.monoid.order()
    }

    /// Whether the positions that pretend to be `x` are P-positions.
    pub fn is_p(&self, x: Element) -> bool {
        self.in_p[x.index()]
    }

    /// The P-set.
    pub fn p_set(&self) -> impl Iterator<Item = Element> {
        self.monoid.elements().filter(|&x| self.is_p(x))
    }

    /// The period of the pretending map, if it is known for all heaps by one.
    pub fn period(&self) -> Option<Period> {
        self.period
    }

    /// Φ from heap 0 to the end of its first period or, without one, to the last heap covered.
    pub fn pretending(&self) -> &[Element] {
        &self.pretending
    }

    /// The last heap of [`pretending`](Self::pretending).
    #[doc(hidden)]
    pub fn last_listed(&self) -> Heap {
        Heap(self.pretending.len() as u64 - 1)
    }

    /// Φ(heap), or `None` past the last heap covered.
    pub fn value(&self, heap: Heap) -> Option<Element> {
        let listed = match self.period {
            Some(Period { start, length }) if heap >= start => start.0 + (heap.0 - start.0) % length,
            _ => heap.0,
        };
        self.pretending.get(usize::try_from(listed).ok()?).copied()
    }

    /// Φ of a sum of heaps, or `None` if one of them is past the last heap covered.
    pub fn position_value(&self, heaps: &[Heap]) -> Option<Element> {
        heaps.iter().try_fold(Element::IDENTITY, |value, &heap| Some(self.monoid.product(value, self.value(heap)?)))
    }

    /// Φ from heap 0 to heap `last`, or as far towards it as it is known.
    pub(crate) fn values_to(&self, last: Heap) -> Vec<Element> {
        (0..=last.0).map_while(|heap| self.value(Heap(heap))).collect()
    }

    /// The first heap that pretends to be each of the monoid's generators.
    pub(crate) fn generator_heaps(&self) -> Vec<Heap> {
        let mut heaps = self.pretending.iter().zip(0..);
        let generators = self.monoid.generator_rows().iter().map(|row| row[0]);
        generators.filter_map(|generator| heaps.find(|(x, _)| **x == generator)).map(|(_, heap)| Heap(heap)).collect()
    }
}

//! A quotient as papers give it: named generators, a least word for each element, and defining relations.

use super::Quotient;
use crate::algebra::monoid::{Element, Monoid};
use crate::algebra::preimages::Preimages;
use crate::algebra::presentation::{Fuel, Name, Relation, Style, Word, irredundant};
use crate::game::Heap;

/// The steps allowed for dropping redundant relations when a whole presentation is asked for: some seconds.
pub(crate) const THOROUGH: u64 = 3_000_000_000;

/// A quotient's monoid on heap values of which none is a product of the others, in order of first appearance.
pub(crate) struct Presentation {
    /// The monoid, renumbered by least words in these generators.
    monoid: Monoid,
    /// The quotient's element for each of `monoid`, and the other way round.
    originals: Vec<Element>,
    renumbered: Vec<Element>,
    pub(crate) names: Vec<Name>,
    /// The first heap that pretends to be each generator.
    pub(crate) heaps: Vec<Heap>,
}

/// Relations that define a monoid, in increasing order.
pub(crate) struct Relations {
    /// The rules that rewrite any word to the least equal one.
    pub(crate) rules: Vec<Relation>,
    /// Those of them that imply the rest, none following from the others, unless finding them cost too much.
    pub(crate) irredundant: Option<Vec<Relation>>,
}

impl Relations {
    /// The shortest list known.
    pub(crate) fn defining(&self) -> &[Relation] {
        self.irredundant.as_deref().unwrap_or(&self.rules)
    }

    /// The rules, if there are more of them than defining relations.
    pub(crate) fn further_rules(&self) -> Option<&[Relation]> {
        (self.rules.len() > self.defining().len()).then_some(&self.rules)
    }
}

impl Presentation {
    pub(crate) fn of(quotient: &Quotient) -> Presentation {
        let rows = quotient.monoid.generator_rows();
        let kept = needed_generators(rows);
        let (monoid, originals) = Monoid::generate(quotient.order(), Element::IDENTITY, kept.iter().map(|&g| &rows[g]));
        let mut renumbered = vec![Element::IDENTITY; originals.len()];
        monoid.elements().zip(&originals).for_each(|(new, old)| renumbered[old.index()] = new);
        let first_heaps = quotient.generator_heaps();
        let heaps = kept.iter().map(|&g| first_heaps[g]).collect();
        Presentation { monoid, originals, renumbered, names: (0..kept.len()).map(Name::nth).collect(), heaps }
    }

    /// The generators, as elements of the quotient.
    pub(crate) fn generators(&self) -> impl Iterator<Item = Element> {
        self.monoid.generators().map(|generator| self.originals[generator.index()])
    }

    /// The quotient's elements, in the order of their words.
    pub(crate) fn elements(&self) -> &[Element] {
        &self.originals
    }

    /// The place of an element of the quotient in [`elements`](Self::elements).
    pub(crate) fn place(&self, x: Element) -> usize {
        self.renumbered[x.index()].index()
    }

    /// The least word for an element of the quotient, written out.
    pub(crate) fn spell(&self, x: Element, style: Style) -> String {
        style.word(&least_word(&self.monoid, self.renumbered[x.index()]), &self.names)
    }

    /// The rules that rewrite any word to the least equal one, in no particular order.
    ///
    /// A left side is a word that is not least though all its proper divisors are.
    pub(crate) fn rules(&self) -> impl Iterator<Item = Relation> {
        let monoid = &self.monoid;
        let rows = monoid.generator_rows();
        let stays_least = move |x: Element, g: usize| monoid.step(rows[g][x.index()]) == Some((g, x));
        monoid.elements().flat_map(move |x| {
            let step = monoid.step(x);
            let keeps = move |g: usize, (dropped, y): (usize, Element)| dropped == g || stays_least(y, g);
            // Nearly all words fail on the divisor that costs nothing to find.
            let is_rule = move |&g: &usize| {
                !stays_least(x, g)
                    && step.is_none_or(|divisor| keeps(g, divisor))
                    && divisors_of_least_word(monoid, x).all(|divisor| keeps(g, divisor))
            };
            (step.map_or(0, |(last, _)| last)..rows.len()).filter(is_rule).map(move |g| Relation {
                left: least_word(monoid, x).times(g),
                right: least_word(monoid, rows[g][x.index()]),
            })
        })
    }

    /// The rules, and an irredundant choice of them if that takes no more than so many steps.
    pub(crate) fn relations(&self, steps: u64) -> Relations {
        let mut rules: Vec<Relation> = self.rules().collect();
        rules.sort();
        let irredundant = irredundant(&self.monoid, &rules, &mut Fuel(steps)).ok();
        Relations { rules, irredundant }
    }
}

/// The generators that are left after dropping, last first, each that is a product of the others left.
fn needed_generators(rows: &[Vec<Element>]) -> Vec<usize> {
    let preimages: Vec<Preimages> = rows.iter().map(|row| Preimages::new(row)).collect();
    let mut kept: Vec<usize> = (0..rows.len()).collect();
    for tested in (0..rows.len()).rev() {
        // Divide the generator by the others in every way, and see whether the identity is reached.
        let mut reached = vec![false; rows[tested].len()];
        let mut pending = vec![rows[tested][0]];
        while let Some(x) = pending.pop() {
            let divisors = kept.iter().filter(|&&g| g != tested).flat_map(|&g| preimages[g].of(x));
            pending.extend(divisors.filter(|y| !std::mem::replace(&mut reached[y.index()], true)));
        }
        if reached[Element::IDENTITY.index()] {
            kept.retain(|&g| g != tested);
        }
    }
    kept
}

fn least_word(monoid: &Monoid, x: Element) -> Word {
    monoid.word(x).fold(Word::one(monoid.generator_rows().len()), Word::times)
}

/// Each generator in the least word for `x`, with the value of that word less one such factor.
fn divisors_of_least_word(monoid: &Monoid, x: Element) -> impl Iterator<Item = (usize, Element)> {
    let steps = std::iter::successors(monoid.step(x), |&(_, rest)| monoid.step(rest));
    let is_last_copy = |&(_, (generator, rest)): &(usize, (usize, Element))| {
        monoid.step(rest).is_none_or(|(next, _)| next != generator)
    };
    steps.enumerate().filter(is_last_copy).map(move |(place, (generator, rest))| {
        (generator, monoid.word(x).take(place).fold(rest, |y, later| monoid.generator_rows()[later][y.index()]))
    })
}

#[cfg(test)]
mod tests;

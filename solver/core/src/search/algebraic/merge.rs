//! Shrinks a partial quotient to the small monoid of a rule, by merging elements that the lead already tells apart.

use std::collections::{BTreeMap, BTreeSet};

use crate::algebra::{Element, Monoid, Quotient};
use crate::proof::algebraic::rule::{Measure, Weight};

/// For each lead that occurs with some value, whether those positions are P.
pub(super) type Outcomes = BTreeMap<Weight, bool>;

/// A congruence on a partial quotient, under which the class of a position and its lead still decide its outcome.
#[derive(Clone)]
pub(super) struct Congruence {
    /// An earlier element of the same class, or the element itself if there is none.
    earlier: Vec<Element>,
    /// The outcomes of each class, kept at its first element.
    outcomes: Vec<Outcomes>,
}

impl Congruence {
    /// Merges each element in turn with the first that it can join, as judged by all positions of the measured heaps.
    /// Gives up when more than `most_classes` stay apart.
    pub(super) fn coarse(quotient: &Quotient, measures: &[Measure], most_classes: usize) -> Option<Congruence> {
        let monoid = quotient.monoid();
        let mut congruence = Congruence { earlier: monoid.elements().collect(), outcomes: observe(quotient, measures) };
        let mut apart: Vec<Element> = Vec::new();
        for x in monoid.elements() {
            if congruence.first(x) != x {
                continue;
            }
            match apart.iter().find_map(|&first| congruence.merged(first, x, monoid)) {
                Some(coarser) => congruence = coarser,
                None if apart.len() < most_classes => apart.push(x),
                None => return None,
            }
        }
        Some(congruence)
    }

    /// The first element of the class of `x`.
    pub(super) fn first(&self, mut x: Element) -> Element {
        while self.earlier[x.index()] != x {
            x = self.earlier[x.index()];
        }
        x
    }

    /// The outcomes of the class of `x`.
    pub(super) fn outcomes(&self, x: Element) -> &Outcomes {
        &self.outcomes[self.first(x).index()]
    }

    /// The least coarser congruence that joins `x` and `y`, unless it gives one class and lead both outcomes.
    fn merged(&self, x: Element, y: Element, monoid: &Monoid) -> Option<Congruence> {
        let mut merged = self.clone();
        let mut pending = vec![(x, y)];
        while let Some((x, y)) = pending.pop() {
            let (x, y) = (merged.first(x), merged.first(y));
            if x == y {
                continue;
            }
            let (kept, joined) = (x.min(y), x.max(y));
            merged.earlier[joined.index()] = kept;
            for (lead, is_p) in std::mem::take(&mut merged.outcomes[joined.index()]) {
                if merged.outcomes[kept.index()].insert(lead, is_p) == Some(!is_p) {
                    return None;
                }
            }
            pending.extend(monoid.generator_rows().iter().map(|row| (row[x.index()], row[y.index()])));
        }
        Some(merged)
    }
}

/// For each element, the leads that positions of the measured heaps have with it, and its outcome.
fn observe(quotient: &Quotient, measures: &[Measure]) -> Vec<Outcomes> {
    let heaviest = measures.iter().map(|measure| measure.reach).fold(0, Weight::max);
    let mut outcomes = vec![Outcomes::new(); quotient.order()];
    // The value and weight of each position so far. No heap leads beside more than `heaviest`.
    let mut rests = BTreeSet::from([(Element::IDENTITY, 0)]);
    for (&value, measure) in quotient.pretending().iter().zip(measures) {
        let row = quotient.monoid().row(value);
        let mut pending: Vec<(Element, Weight)> = rests.iter().copied().collect();
        while let Some((rest, weight)) = pending.pop() {
            let whole = row[rest.index()];
            outcomes[whole.index()].insert(measure.reach.saturating_sub(weight), quotient.is_p(whole));
            let larger = (whole, heaviest.min(weight + measure.weight));
            if rests.insert(larger) {
                pending.push(larger);
            }
        }
    }
    outcomes
}

//! Guesses a rule for all heaps from one partial quotient.

use super::measure::measures;
use super::merge::{Congruence, Outcomes};
use crate::algebra::{Element, Monoid, Quotient};
use crate::game::Heap;
use crate::proof::algebraic::rule::{AlgebraicRule, Measure, Progression, Weight};

/// The largest monoid that a guess may have.
const MOST_ELEMENTS: usize = 64;

/// A rule that is right about every position of the heaps up to `last_heap`, and a guess beyond.
pub(super) struct Fit {
    pub(super) rule: AlgebraicRule,
    pub(super) last_heap: Heap,
}

/// The rule that a partial quotient suggests, if its heaps show a whole period twice.
pub(super) fn fit(quotient: &Quotient) -> Option<Fit> {
    let mut measures = measures(quotient);
    progression(&measures, |_, _| true)?;
    let last_heap = Heap(measures.len() as u64 - 1);
    let congruence = Congruence::coarse(quotient, &measures, MOST_ELEMENTS)?;
    let class_of = |heap: usize| congruence.first(quotient.pretending()[heap]);
    let period = progression(&measures, |heap, later| class_of(heap) == class_of(later))?;
    measures.truncate(period.start + period.length);

    let mut values: Vec<Element> = (0..measures.len()).map(class_of).collect();
    let row = |&x: &Element| quotient.monoid().row(x).into_iter().map(|y| congruence.first(y)).collect::<Vec<_>>();
    let (monoid, classes) = Monoid::generate(quotient.order(), Element::IDENTITY, values.iter().map(row));
    for value in &mut values {
        *value = monoid.elements().find(|x| classes[x.index()] == *value)?;
    }
    let outcomes: Vec<&Outcomes> = classes.iter().map(|&class| congruence.outcomes(class)).collect();
    let last_lead = outcomes.iter().flat_map(|outcomes| outcomes.keys()).fold(0, |last, &lead| lead.max(last));
    let p_sets = (0..=last_lead).map(|lead| outcomes.iter().map(|outcomes| is_p(outcomes, lead)).collect()).collect();
    Some(Fit { rule: AlgebraicRule::new(monoid, values, measures, period, p_sets), last_heap })
}

/// The outcome at a lead. One that no position has takes after the nearest above it, which keeps the rule short.
fn is_p(outcomes: &Outcomes, lead: Weight) -> bool {
    let nearest = outcomes.range(lead..).next().or_else(|| outcomes.range(1..).next_back());
    nearest.is_some_and(|(_, &is_p)| is_p)
}

/// The progression that lists the fewest heaps, among those seen twice in full and in which some reach grows.
fn progression(measures: &[Measure], same_value: impl Fn(usize, usize) -> bool) -> Option<Progression> {
    let heaps = measures.len();
    let of_length = |length: usize| {
        let step = measures[heaps - 1].weight.checked_sub(measures[heaps - 1 - length].weight)?;
        let repeats =
            |&heap: &usize| measures[heap].raised(step) == measures[heap + length] && same_value(heap, heap + length);
        let start = (1..heaps - length).rev().take_while(repeats).last()?;
        let grows = step > 0 && measures[start..start + length].iter().any(|measure| measure.reach > 0);
        (grows && start + 2 * length <= heaps).then_some(Progression { start, length, step })
    };
    (1..heaps.div_ceil(2)).filter_map(of_length).min_by_key(|period| period.start + period.length)
}

//! The lemmas of the cut-off, tried at their bounds on random rules, true or not, with views worked out naively.

use std::collections::BTreeSet;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::json;

use crate::Limits;
use crate::limits::Budget;
use crate::proof::algebraic::crowd::{heaps_of, representatives};
use crate::proof::algebraic::cutoff::Cutoff;
use crate::proof::algebraic::rule::Rule;
use crate::proof::monoid::Element;

type Label = (Element, i64);
type Trace = (Element, BTreeSet<(Element, i64)>);

/// A rule over the cyclic group of order 3, with weights and reaches that need not be near the heaps' sizes.
pub(super) fn any_rule(most_heaps: usize) -> impl Strategy<Value = String> {
    let shape = (any::<bool>(), vec(0..8_u8, 1..4), 2..=most_heaps, 1..=most_heaps, 1..4_u32, 0..4_usize);
    let heaps = vec((0..3_u32, 0..7_u32, prop_oneof![Just(0), 0..9_u32]), 2 * most_heaps);
    (shape, heaps).prop_map(|((splits, digits, start, length, step, last_lead), mut heaps)| {
        heaps.truncate(start + length);
        (heaps[0], heaps[1].0) = ((0, 0, 0), 1);
        let digits: String = digits.iter().map(u8::to_string).collect();
        json!({
            "format": "misere-algebraic", "version": 1,
            "game": {"code": format!("{}.{digits}", if splits { 4 } else { 0 })},
            "table": [[0, 1, 2], [1, 2, 0], [2, 0, 1]],
            "values": heaps.iter().map(|heap| heap.0).collect::<Vec<_>>(),
            "weights": heaps.iter().map(|heap| heap.1).collect::<Vec<_>>(),
            "reaches": heaps.iter().map(|heap| heap.2).collect::<Vec<_>>(),
            "period": {"start": start, "length": length, "step": step},
            "p_sets": (0..=last_lead).map(|lead| [lead % 3]).collect::<Vec<_>>(),
        })
        .to_string()
    })
}

pub(super) fn parse(text: &str) -> (Rule, Cutoff) {
    let rule =
        crate::proof::algebraic::certificate::read(text.as_bytes(), &Budget::new(&Limits::default(), 0)).unwrap();
    let cutoff = Cutoff::new(&rule);
    (rule, cutoff)
}

fn value_and_weight(rule: &Rule, heaps: &[usize]) -> (Element, i64) {
    let summaries = || heaps.iter().map(|&heap| rule.summary(heap));
    (summaries().map(|heap| heap.value).sum::<Element>() % 3, summaries().map(|heap| heap.weight).sum())
}

fn trace(rule: &Rule, crowd: &[usize]) -> Trace {
    let (value, weight) = value_and_weight(rule, crowd);
    let mut moves = BTreeSet::new();
    for (index, &heap) in crowd.iter().enumerate() {
        for (a, b) in rule.code.options(heap) {
            let (option, left) = value_and_weight(rule, &[&crowd[..index], &[a, b], &crowd[index + 1..]].concat());
            moves.insert((option, weight - left));
        }
    }
    (value, moves)
}

fn view(rule: &Rule, first: usize, second: usize, (value, moves): &Trace, weight: i64) -> (Label, BTreeSet<Label>) {
    let label = |mut heaps: [usize; 3], value: Element, weight: i64| {
        heaps.sort_unstable();
        let lead = rule.summary(heaps[2]).reach - value_and_weight(rule, &heaps[..2]).1 - weight;
        ((value_and_weight(rule, &heaps).0 + value) % 3, lead.clamp(0, rule.last_lead() as i64))
    };
    let mut options = BTreeSet::new();
    options.extend(rule.code.options(first).map(|(a, b)| label([a, b, second], *value, weight)));
    options.extend(rule.code.options(second).map(|(a, b)| label([first, a, b], *value, weight)));
    options.extend(moves.iter().map(|&(option, lost)| label([first, second, 0], option, weight - lost)));
    (label([first, second, 0], *value, weight), options)
}

pub(super) fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(26), failure_persistence: None, ..ProptestConfig::default() }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn two_large_heaps_can_each_lose_a_period(text in any_rule(4), crowd in vec(1..20_usize, 0..3), past in 0..4_usize) {
        let (rule, cutoff) = parse(&text);
        let (p, second) = (rule.period.length, cutoff.second_heap as usize + past);
        let (crowd, weight) = (trace(&rule, &crowd), value_and_weight(&rule, &crowd).1);
        for first in (second..3 * second).step_by(7) {
            let lower = view(&rule, first - p, second - p, &crowd, weight);
            prop_assert_eq!(view(&rule, first, second, &crowd, weight), lower);
        }
        let top = second + 1 - p - past;
        prop_assert_eq!(trace(&rule, &[top]), trace(&rule, &[top - p]));
        prop_assert_eq!(cutoff.least_alike(rule.summary(top).weight), cutoff.least_alike(rule.summary(top - p).weight));
    }

    #[test]
    fn a_heavy_crowd_can_lose_a_step(text in any_rule(4), crowd in vec(1..20_usize, 0..3), second in 0..30_usize) {
        let (rule, cutoff) = parse(&text);
        let (p, q, weight) = (rule.period.length, i64::from(rule.period.step), cutoff.heavy as i64);
        let crowd = trace(&rule, &crowd);
        for first in (second..second + 2 * cutoff.second_heap as usize).step_by(3) {
            let lower = if first >= (second + p).max(cutoff.settled as usize) { first - p } else { first };
            let heavier = view(&rule, first, second, &crowd, weight + q);
            prop_assert_eq!(heavier, view(&rule, lower, second, &crowd, weight));
        }
    }

    #[test]
    fn a_far_larger_heap_can_lose_two_periods(text in any_rule(4), crowd in vec(1..20_usize, 0..3), second in 0..60_usize) {
        let (rule, cutoff) = parse(&text);
        let (crowd, weight) = (trace(&rule, &crowd), value_and_weight(&rule, &crowd).1);
        for first in (second + cutoff.widest_gap(weight) as usize..).take(8) {
            let lower = view(&rule, first - 2 * rule.period.length, second, &crowd, weight);
            prop_assert_eq!(view(&rule, first, second, &crowd, weight), lower);
        }
    }
}

#[test]
fn every_crowd_is_alike_to_a_listed_one_that_is_no_larger() {
    let text = json!({
        "format": "misere-algebraic", "version": 1, "game": {"code": "0.36"},
        "table": [[0, 1, 2], [1, 2, 0], [2, 0, 1]], "values": [0, 1, 0, 2], "weights": [0, 0, 2, 1],
        "reaches": [0, 0, 0, 1], "period": {"start": 2, "length": 2, "step": 2}, "p_sets": [[1], [2]],
    });
    let (rule, cutoff) = parse(&text.to_string());
    let crowds = representatives(&rule, &cutoff, &Budget::new(&Limits::unlimited(), 0)).unwrap();
    let class = |heaps: &[usize]| (trace(&rule, heaps), cutoff.least_alike(value_and_weight(&rule, heaps).1));
    let listed: Vec<_> = crowds.iter().map(|crowd| (class(&heaps_of(crowd, &crowds)), crowd.largest)).collect();
    for (crowd, (class, _)) in crowds.iter().zip(&listed) {
        assert_eq!((crowd.trace.value, crowd.trace.moves.iter().copied().collect()), class.0);
    }
    proptest!(seeded(500), |(heaps in vec(prop_oneof![1..5_usize, 1..cutoff.second_heap as usize], 1..12))| {
        let (class, largest) = (class(&heaps), *heaps.iter().max().unwrap());
        prop_assert!(listed.iter().any(|(other, its_largest)| *other == class && *its_largest <= largest));
    });
}

#[test]
fn the_constants_are_those_of_the_proof() {
    // Here k = 3, ρ = 3/2 and D = 2. So α = 2, β = 4, γ = 1 and E = 18.
    let text = json!({
        "format": "misere-algebraic", "version": 1, "game": {"code": "0.107"}, "table": [[0, 1], [1, 0]],
        "values": [0, 1, 0, 1, 0], "weights": [0, 2, 0, 1, 2], "reaches": [0, 0, 1, 0, 5],
        "period": {"start": 2, "length": 3, "step": 2}, "p_sets": [[1], [0], [1]],
    });
    let (_, cutoff) = parse(&text.to_string());
    assert_eq!([cutoff.settled, cutoff.heavy, cutoff.second_heap], [13, 23, 43]);
    assert_eq!([0, 2, 3].map(|weight| cutoff.widest_gap(weight)), [37, 40, 42]);
    assert_eq!([1, 22, 23, 24, 25, 30].map(|weight| cutoff.least_alike(weight)), [1, 22, 23, 24, 23, 24]);
}

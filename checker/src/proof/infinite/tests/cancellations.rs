//! The gallery's certificates with cancellations, and what such a certificate proves beyond its scope.

use serde_json::{Value, json};

use super::claim::{Cancellations, Claim, Context, Heap, Window, Witness};
use crate::limits::Budget;
use crate::proof::infinite::rule::Rule;
use crate::proof::infinite::{cancellation, witness};
use crate::{Condition, Error, Limits, reading};

/// 0.404, where 9 + 9 cancels 12 + 12 from six heaps of 12 on. So does nothing, beside fewer than eight heaps of 9.
fn source() -> Claim {
    Claim::exhibit("valid/cancellations")
}

fn with(edit: impl FnOnce(&mut Cancellations)) -> Claim {
    source().edited(|claim| edit(claim.cancellations.as_mut().unwrap()))
}

/// In the order that a file needs.
fn sum(a: &[usize], b: &[usize]) -> Vec<usize> {
    let mut heaps = [a, b].concat();
    heaps.sort_unstable();
    heaps
}

/// 3 + 11 with so many heaps of 9 and of 12.
fn beside(nines: usize, twelves: usize) -> Vec<usize> {
    sum(&[3, 11], &[vec![9; nines], vec![12; twelves]].concat())
}

pub(super) fn valid() -> Vec<(&'static str, Claim, &'static str)> {
    vec![
        ("cancellations", source(), "3 + 6×9 + 11 + 6×12 + i·(2×9) + j·(2×12) is a P-position"),
        ("two-diagonals", Claim::exhibit("valid/two-diagonals"), "Q22 of 0.14 is infinite"),
    ]
}

/// The rule of each is true.
pub(super) fn forged() -> Vec<(&'static str, Claim, Condition, &'static str)> {
    let always_with_a_top = with(|given| (given.top, given.period, given.from) = (13, 1, 0)).edited(|claim| {
        claim.game = json!({"options": ([claim.moves(), vec![Vec::new()]].concat())});
        claim.contexts.iter_mut().for_each(|context| context.heaps.push(13));
    });
    let periods = [
        ("top-heap-is-repeatable", with(|given| given.top = 11), "the top heap is repeatable"),
        ("sum-holds-the-top-heap", with(|given| given.sums[0].push(12)), "a heap of a sum is not repeatable"),
        ("cancellations-with-a-weight", source().edited(|claim| claim.heaps[0].weight = 1), "has a weight"),
        ("second-period-cut-short", source().edited(|claim| drop(claim.contexts.pop())), "is not in the scope"),
        ("no-context-without-tops", always_with_a_top, "is not in the scope"),
        ("gain-too-small", with(|given| given.gain = 0), "passes \"gain\""),
        ("cancelling-too-soon", with(|given| given.from = 2), "adding 12 + 12 changes an outcome"),
        ("cancelling-too-few", with(|given| given.least.clear()), "adding 9 + 9 + 12 + 12 changes an outcome"),
        ("top-heaps-cancel-alone", with(|given| drop(given.sums.remove(0))), "adding 12 + 12 changes an outcome"),
    ];
    let witness = |base: Vec<usize>, step: &[usize], against: &[usize]| Claim {
        witness: Witness { base, step: step.into(), against: against.into(), outcome: "P".into() },
        ..source()
    };
    let witnesses = [
        ("against-is-no-period", witness(beside(6, 6), &[9, 9], &[12]), "not one period of top heaps"),
        ("step-is-no-sum", witness(beside(6, 6), &[9, 9, 9, 9], &[12, 12]), "not a sum of the cancellations"),
        ("base-with-too-few-tops", witness(beside(4, 4), &[9, 9], &[12, 12]), "fewer than 6 top heaps"),
        ("base-with-too-few-copies", witness(beside(1, 6), &[9, 9], &[12, 12]), "too few copies"),
        ("step-gives-way", witness(beside(8, 8), &[], &[12, 12]), "gives way to an earlier sum"),
        ("cancelled-base-is-not-p", witness(beside(8, 6), &[9, 9], &[12, 12]), "the base is not called P"),
        ("cancelled-outcome-comes-back", witness(beside(4, 6), &[9, 9], &[12, 12]), "P for i = j + 1 too"),
    ];
    let periods = periods.into_iter().map(|(name, claim, words)| (name, claim, Condition::Period, words));
    periods.chain(witnesses.into_iter().map(|(name, claim, words)| (name, claim, Condition::Witness, words))).collect()
}

/// Faults in the cancellations of a certificate whose heaps are 1 and 2.
pub(super) fn malformed(small: &Claim) -> Vec<(&'static str, String, &'static str)> {
    let with = |key: &str, value: Value| {
        let mut certificate = small.json();
        certificate["cancellations"] = json!({"top": 2, "period": 1, "from": 0, "least": [], "gain": 0, "sums": [[]]});
        certificate["cancellations"][key] = value;
        certificate.to_string()
    };
    vec![
        ("cancellations-of-period-0", with("period", json!(0)), "the period of the cancellations is 0"),
        ("cancellations-from-1001", with("from", json!(1001)), "past 1000"),
        ("cancellations-with-no-empty-sum", with("sums", json!([[1]])), "must be empty"),
        ("cancellations-out-of-order", with("least", json!([2, 1])), "not in non-decreasing order"),
        ("cancellations-past-the-rule", with("top", json!(3)), "a heap above 2"),
        ("cancellations-with-an-unknown-key", with("note", json!(0)), "unknown key \"note\""),
    ]
}

/// Whether the sum at this place applies to a position, as the format defines that.
fn applies(given: &Cancellations, place: usize, position: &[usize]) -> bool {
    let copies = |heaps: &[usize], heap: usize| heaps.iter().filter(|&&other| other == heap).count();
    let most = |heap: usize| given.sums.iter().map(|sum| copies(sum, heap)).max().unwrap();
    let is_few = |&heap: &usize| copies(position, heap) < copies(&given.least, heap) + 2 * most(heap) + given.gain;
    copies(position, given.top) >= given.from
        && given.sums[place].iter().all(|&heap| copies(position, heap) >= copies(&given.least, heap))
        && given.sums[..place].iter().all(|earlier| earlier.iter().any(is_few))
}

/// The rule with weights has the outcome of every position of 0.404 up to heap 12, and knows nothing of cancellations.
#[test]
fn sums_that_are_accepted_cancel_far_beyond_the_scope() {
    let truth = Claim::exhibit("valid/all-positions");
    let mut accepted = [0, 0];
    let choices = [(6, 2, 0), (6, 2, 2), (6, 0, 2), (3, 2, 2)];
    for (other, (from, nines, others)) in
        [1, 3, 4, 6, 8].into_iter().flat_map(|other| choices.map(|rest| (other, rest)))
    {
        let claim = with(|given| {
            (given.from, given.least) = (from, sum(&vec![9; nines], &vec![other; others]));
            given.sums.insert(0, sum(&[9, 9], &[other, other]));
        });
        let given = claim.cancellations.as_ref().unwrap();
        let counts = (0..20).flat_map(|nines| (from..18).flat_map(move |tops| (0..10).map(move |n| (nines, tops, n))));
        let cancels = |position: Vec<usize>| {
            let with_sum = |added: &[usize]| sum(&position, &[added, &[12, 12]].concat());
            let holds = |(place, added): (usize, &Vec<usize>)| {
                !applies(given, place, &position) || truth.calls_p(&position) == truth.calls_p(&with_sum(added))
            };
            given.sums.iter().enumerate().all(holds)
        };
        let is_true = { counts }.all(|(nines, tops, copies)| cancels(sum(&beside(nines, tops), &vec![other; copies])));
        let is_accepted = claim.check().is_ok();
        assert!(is_true || !is_accepted, "{given:?}");
        accepted[usize::from(is_accepted)] += usize::from(is_true == is_accepted);
    }
    assert!(accepted.iter().all(|&count| count >= 3), "{accepted:?}");
}

#[test]
fn the_witness_holds_far_beyond_the_scope() {
    let (claim, truth) = (source(), Claim::exhibit("valid/all-positions"));
    assert!((0..40).all(|i| (0..=i).all(|j| truth.calls_p(&claim.family(i, j)) == (i == j))));
}

/// The period and witness conditions alone, for a made-up rule that calls only `ones`×1 and (`ones` + 3)×1 + 2 P.
///
/// So 3×1 + 2 always cancels. The later sums apply below B(1) = 1 + 2·3 heaps of 1, where they cancel if all is N.
fn made_up(ones: usize, step: &[usize]) -> [Result<(), Error>; 2] {
    let claim = source().edited(|claim| {
        claim.game = json!({"options": [[], [[]], [[]]]});
        // A state is twice the heaps of 1, up to 15, plus the heaps of 2.
        claim.maps = vec![(0..32).map(|state| if state < 30 { state + 2 } else { state }).collect()];
        claim.heaps = vec![Heap { heap: 1, map: 0, weight: 0 }];
        claim.contexts = vec![Context { heaps: vec![], state: 0 }, Context { heaps: vec![2], state: 1 }];
        claim.window = Window { low: 0, high: 0 };
        let is_p = |state| state == 2 * ones || state == 2 * (ones + 3) + 1;
        claim.outcomes = (0..32).map(|state| if is_p(state) { "P" } else { "N" }.into()).collect();
        claim.witness = Witness { base: vec![1; ones], step: step.into(), against: vec![2], outcome: "P".into() };
        let sums = vec![vec![1, 1, 1], vec![1], vec![]];
        claim.cancellations = Some(Cancellations { top: 2, period: 1, from: 0, least: vec![1], gain: 0, sums });
    });
    let limits = Limits::default();
    let budget = Budget::new(&limits, 0);
    let file = reading::infinite::read(claim.json().to_string().as_bytes(), &limits).unwrap();
    let (rule, given) = (Rule::new(&file), file.cancellations.as_ref().unwrap());
    [
        cancellation::check(given, &rule, &file.game.rules().unwrap(), 2, &budget),
        witness::check_cancelled(&file.witness, given, &rule, &budget),
    ]
}

#[test]
fn a_later_sum_must_cancel_exactly_below_the_bound() {
    for ones in 1..=10 {
        let [period, _] = made_up(ones, &[1, 1, 1]);
        assert_eq!(period.is_ok(), ones >= 7, "{ones}: {period:?}");
    }
}

#[test]
fn a_step_gives_way_if_it_adds_to_the_only_heap_that_is_few() {
    let gives_way = |ones, step: &[usize]| {
        let [_, witness] = made_up(ones, step);
        witness.is_err_and(|error| error.to_string().contains("gives way"))
    };
    assert_eq!([gives_way(6, &[1]), gives_way(6, &[]), gives_way(7, &[])], [true, false, true]);
}

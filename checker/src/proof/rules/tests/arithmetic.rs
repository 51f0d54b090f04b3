//! Terms and conditions mean what they do when they are evaluated plainly.
//!
//! Each file has a game in which a heap moves to 0 when a condition holds, so that its Grundy value is the condition's.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use serde_json::{Value, json};

use super::expressions::{Expression, Grammar, listed};
use super::files::{digits, file, finite_function};
use crate::tests::{check, seeded};
use crate::{Condition, Error};

const SIDE: i128 = 5;
/// It has more digits than any heap in the square at 0.
const LARGEST_UNKNOWN: i128 = 20;

/// The least corner of a square of heaps. Carries run far in those at 2¹⁰ and at the Fibonacci number 987.
fn corners() -> impl Strategy<Value = [i128; 2]> {
    select(vec![[0, 0], [0, 0], [0, 30], [1022, 1021], [985, 2], [2_971_215_070, 4_000_000_000]])
}

fn square([a, b]: [i128; 2]) -> impl Iterator<Item = Vec<i128>> {
    (0..SIDE * SIDE).map(move |place| vec![a + place / SIDE, b + place % SIDE])
}

fn claim(left: &str, [a, b]: [i128; 2], condition: &str, values: &[(Vec<i128>, usize)], is_binary: bool) -> Value {
    let exists = format!("{left} where {a} <= a < {} and {b} <= b < {}", a + SIDE, b + SIDE);
    let values = finite_function(values[0].0.len(), values, is_binary);
    let keys = json!({"digits": digits(is_binary), "values": {"p": values}});
    file(&[&exists, &format!("{left} -> 0 if {condition}")], json!({"p": ["0"]}), keys)
}

/// The values are accepted, and with one of them flipped they are rejected at that heap.
fn assert_only_these(file: impl Fn(&[(Vec<i128>, usize)]) -> Value, mut values: Vec<(Vec<i128>, usize)>, flip: Index) {
    assert!(check(&file(&values)).is_ok(), "{:?} of {}", check(&file(&values)), file(&values)["rules"]);
    let (heap, value) = flip.get_mut(&mut values);
    *value ^= 1;
    let heap = format!("p({}) ", listed(heap));
    match check(&file(&values)) {
        Err(Error::False { condition: Condition::Values, witness }) if witness.starts_with(&heap) => {}
        other => panic!("{heap}is wrong in {}: {other:?}", file(&values)["rules"]),
    }
}

fn in_either_digits(
    variables: usize,
    depth: u32,
    expressions: fn(Grammar) -> BoxedStrategy<Expression>,
) -> impl Strategy<Value = (bool, Expression)> {
    any::<bool>()
        .prop_flat_map(move |is_binary| (Just(is_binary), expressions(Grammar { variables, depth, is_binary })))
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_term_has_its_value((is_binary, term) in in_either_digits(2, 3, Grammar::terms), corner in corners(), flip: Index) {
        // The third and fourth arguments are the term's positive and negative parts.
        let with_parts = |heap: Vec<i128>| ([&heap[..], &[term.at(&heap).max(0), (-term.at(&heap)).max(0)]].concat(), 1);
        let condition = format!("{term} == c - d and (c == 0 or d == 0)");
        let file = |values: &[_]| claim("p(a, b, c, d)", corner, &condition, values, is_binary);
        assert_only_these(file, square(corner).map(with_parts).collect(), flip);
    }

    #[test]
    fn a_condition_holds_for_some_unknown(
        (is_binary, condition) in in_either_digits(3, 1, Grammar::conditions),
        corner in corners(),
        least_unknown in select(vec![0, LARGEST_UNKNOWN - 2]),
        flip: Index,
    ) {
        let holds = |heap: &[i128]| (least_unknown..=LARGEST_UNKNOWN).any(|k| condition.holds(&[heap[0], heap[1], k]));
        let condition = format!("{least_unknown} <= k <= {LARGEST_UNKNOWN} and ({condition})");
        let file = |values: &[_]| claim("p(a, b)", corner, &condition, values, is_binary);
        assert_only_these(file, square(corner).map(|heap| (heap.clone(), holds(&heap).into())).collect(), flip);
    }
}

//! The files of `gallery/algebraic/`. The package `tests` holds each rejection against a reading of the rule of its own.

use serde_json::{Value, json};

use crate::tests::check;
use crate::tests::exhibits::{Gallery, assert_refused};
use crate::{Condition, Error, Limits};

const FOLDER: Gallery = Gallery("gallery/algebraic");

/// ⟨a, b | a² = 1, b³ = b⟩, as 1, a, b, ab, b², ab².
const TABLE: [[usize; 6]; 6] = [
    [0, 1, 2, 3, 4, 5],
    [1, 0, 3, 2, 5, 4],
    [2, 3, 4, 5, 2, 3],
    [3, 2, 5, 4, 3, 2],
    [4, 5, 2, 3, 4, 5],
    [5, 4, 3, 2, 5, 4],
];
const VALUES: [usize; 11] = [0, 1, 2, 1, 2, 5, 2, 5, 2, 5, 2];
const P_SETS: [&[usize]; 2] = [&[1, 4], &[3]];

/// The rule for 4.7, with its period said to start at heap 9 and not at 7.
fn knots() -> Value {
    json!({
        "format": "misere-algebraic", "version": 1, "game": {"code": "4.7"}, "table": TABLE, "values": VALUES,
        "weights": [0, 0, 1, 0, 1, 2, 3, 4, 5, 6, 7], "reaches": [0, 0, 0, 0, 0, 1, 0, 1, 2, 3, 4],
        "period": {"start": 9, "length": 2, "step": 2}, "p_sets": P_SETS,
    })
}

fn with(mut rule: Value, pointer: &str, value: Value) -> Value {
    *rule.pointer_mut(pointer).unwrap() = value;
    rule
}

/// The rule for 4.7 over a monoid that also counts heaps of the given sizes, up to `most`. In positions with that
/// many, `changed` says whether a value and a row of the P-sets have their outcome reversed.
fn miscounting(counted: &[usize], most: usize, changed: impl Fn(usize, usize) -> bool) -> Value {
    let times = |(x, i): (usize, usize), (y, j): (usize, usize)| (TABLE[x][y], most.min(i + j));
    let heaps: Vec<_> = (0..VALUES.len()).map(|heap| (VALUES[heap], counted.contains(&heap).into())).collect();
    let mut elements = vec![(0, 0)];
    while let Some(new) =
        elements.iter().flat_map(|&x| heaps.iter().map(move |&y| times(x, y))).find(|x| !elements.contains(x))
    {
        elements.push(new);
    }
    let place = |x| elements.iter().position(|&other| other == x).unwrap();
    let mut rule = knots();
    rule["table"] = elements.iter().map(|&x| elements.iter().map(|&y| place(times(x, y))).collect::<Value>()).collect();
    rule["values"] = heaps.iter().map(|&x| place(x)).collect();
    for (row, p_set) in P_SETS.into_iter().enumerate() {
        let members = elements.iter().filter(|&&(x, count)| p_set.contains(&x) != (count == most && changed(x, row)));
        rule["p_sets"][row] = members.map(|&x| place(x)).collect();
    }
    rule
}

/// A rule for 0.3, whose quotient has order 2.
fn parity(reaches: [u64; 4], weights: [u64; 4], p_sets: Value) -> Value {
    json!({
        "format": "misere-algebraic", "version": 1, "game": {"code": "0.3"}, "table": [[0, 1], [1, 0]],
        "values": [0, 1, 0, 1], "weights": weights, "reaches": reaches,
        "period": {"start": 2, "length": 2, "step": 2}, "p_sets": p_sets,
    })
}

/// Elements 2n − 1 and 2n are the odd and even sums of n heaps, where 4 stands for more. A single heap never has
/// lead 0, so P₀ may lack its value.
fn parity_that_counts() -> Value {
    let element = |heaps: u64, odd: bool| if heaps == 0 { 0 } else { 2 * heaps.min(4) - u64::from(odd) };
    let times = |x: u64, y: u64| element(x.div_ceil(2) + y.div_ceil(2), (x + y) % 2 == 1);
    let mut rule = parity([0, 1, 2, 3], [0, 1, 2, 3], json!([[3, 5, 7], [1, 3, 5, 7]]));
    rule["table"] = (0..9).map(|x| (0..9).map(|y| times(x, y)).collect::<Value>()).collect();
    with(rule, "/values", json!([0, 1, 2, 1]))
}

/// True rules, and whether the quotient is infinite. In each the outcome depends on the lead for some value.
fn valid() -> Vec<(&'static str, Value, bool)> {
    let period_of_four = json!({
        "format": "misere-algebraic", "version": 1, "game": {"code": "0.734"}, "table": TABLE,
        "values": [0, 1, 2, 3, 4, 5, 2, 3], "weights": [0, 0, 1, 1, 2, 2, 3, 3], "reaches": [0, 0, 0, 0, 0, 1, 0, 2],
        "period": {"start": 4, "length": 4, "step": 2}, "p_sets": [[1, 4], [2]],
    });
    vec![
        ("late-period", knots(), true),
        ("period-of-four", period_of_four, true),
        ("needless-count", miscounting(&[2], 4, |_, _| false), true),
        ("finite-with-no-reach", parity([0; 4], [0, 1, 2, 3], json!([[1], [0]])), false),
        ("finite-where-only-heap-1-reaches", parity([0, 2, 0, 0], [0, 0, 2, 2], json!([[1], [1], [1], [0]])), false),
        ("finite-with-even-leads", parity([0, 2, 2, 4], [0, 2, 2, 4], json!([[1], [0], [1]])), false),
        ("finite-with-a-count", parity_that_counts(), false),
    ]
}

/// False rules, the condition that each breaks, and the fewest heaps that show it.
fn forged() -> Vec<(&'static str, Value, Condition, usize)> {
    use Condition::{Ends, N, P};
    // No heap of this game has a move, and the monoid counts up to three of them.
    let no_moves = json!({
        "format": "misere-algebraic", "version": 1, "game": {"code": "0.0"},
        "table": [[0, 1, 2, 3], [1, 2, 3, 3], [2, 3, 3, 3], [3, 3, 3, 3]], "values": [0, 1], "weights": [0, 1],
        "reaches": [0, 0], "period": {"start": 1, "length": 1, "step": 1}, "p_sets": [[3]],
    });
    vec![
        ("empty-position-called-p", with(knots(), "/p_sets/0", json!([0, 4])), Ends, 0),
        ("three-heaps-without-a-move-called-p", no_moves, Ends, 3),
        ("wrong-from-six-heaps-of-2", miscounting(&[2], 6, |value, row| value == 3 && row == 1), N, 7),
        ("wrong-from-four-heaps-of-5-or-7", miscounting(&[5, 7], 4, |value, row| value == 2 && row == 1), P, 5),
        ("wrong-from-five-heaps-of-1", miscounting(&[1], 5, |value, _| value == 1), N, 5),
        ("wrong-from-four-heaps-of-7-or-8", miscounting(&[7, 8], 4, |value, row| value == 5 && row == 0), P, 3),
    ]
}

/// Rules whose table is no commutative monoid that the heaps generate, and words of the rejection.
fn not_monoids() -> Vec<(&'static str, Value, &'static str)> {
    let over = |table| with(parity([0; 4], [0, 1, 2, 3], json!([[1]])), "/table", table);
    vec![
        ("no-identity", over(json!([[1, 0], [0, 1]])), "not the identity"),
        ("not-commutative", over(json!([[0, 1, 2], [1, 1, 1], [2, 2, 2]])), "1·2 is not 2·1"),
        ("not-associative", over(json!([[0, 1, 2], [1, 2, 1], [2, 1, 0]])), "(1·1)·2 is not 1·(1·2)"),
        ("element-no-position-reaches", over(json!([[0, 1, 2], [1, 0, 2], [2, 2, 2]])), "only 2 of the table's 3"),
    ]
}

fn malformed() -> Vec<(&'static str, String, &'static str)> {
    let text = |pointer, value| with(knots(), pointer, value).to_string();
    vec![
        ("infinite-code", text("/game", json!({"code": "0.[26]"})), "finite octal code"),
        ("hexadecimal-code", text("/game", json!({"code": "0.F"})), "finite octal code"),
        ("unknown-key", text("/game", json!({"code": "4.7", "remark": 1})), "unknown field"),
        ("repeated-key", knots().to_string().replacen('{', r#"{"p_sets": [[]], "#, 1), "duplicate field"),
        ("period-as-a-list", text("/period", json!([7, 2, 2])), "an object"),
        ("step-of-0", text("/period/step", json!(0)), "1 or more"),
        ("period-from-heap-0", text("/period/start", json!(0)), "1 or more"),
        ("period-of-length-0", text("/period/length", json!(0)), "1 or more"),
        ("too-few-heaps", text("/period/length", json!(3)), "from 0 to 11"),
        ("heap-0-with-a-weight", text("/weights/0", json!(1)), "start with 0"),
        ("negative-weight", text("/weights/3", json!(-1)), "invalid value"),
        ("value-past-the-table", text("/values/2", json!(6)), "past the table's 6"),
        ("no-elements", text("/table", json!([])), "past the table's 0"),
        ("short-row", text("/table/1", json!([1, 0])), "row 1"),
        ("product-past-the-table", text("/table/1/2", json!(6)), "row 1"),
        ("no-p-sets", text("/p_sets", json!([])), "is empty"),
        ("p-element-past-the-table", text("/p_sets/1/0", json!(6)), "past the table's 6"),
    ]
}

#[test]
fn true_rules_are_accepted_and_called_infinite_only_if_the_quotient_is() {
    for (name, rule, infinite) in valid() {
        let verdict = check(&rule).unwrap();
        assert_eq!((verdict.infinite, verdict.to_string().contains("is infinite")), (infinite, infinite), "{name}");
    }
}

#[test]
fn false_rules_are_rejected_for_their_own_fault() {
    for (name, rule, broken, least_heaps) in forged() {
        let Err(Error::Counterexample { condition, position, .. }) = check(&rule) else { panic!("{name}") };
        assert!(condition == broken && position.len() >= least_heaps, "{name}: {condition} at {position:?}");
    }
    for (name, rule, words) in not_monoids() {
        let error = check(&rule).unwrap_err();
        assert!(error.is_false() && error.to_string().contains(words), "{name}: {error}");
    }
}

#[test]
fn the_fingerprint_is_that_of_the_first_release() {
    assert_eq!(check(&knots()).unwrap().sha256, "cce03b87b80474f73f4c97f9ecc5f2b5d58e10e50688bd88babc709108544281");
}

#[test]
fn malformed_files_are_refused() {
    assert_refused(malformed());
}

#[test]
fn a_newer_version_and_numbers_past_the_limits_are_refused() {
    let cases = [
        ("/version", json!(2), "newer release"),
        ("/period/start", json!(u64::MAX), "past the format's limit"),
        ("/reaches/8", json!(4_000_000_000_u32), "past the format's limit"),
    ];
    for (pointer, value, cause) in cases {
        let error = check(&with(knots(), pointer, value)).unwrap_err();
        assert!(!error.is_false() && error.to_string().contains(cause), "{pointer}: {error}");
    }
}

#[test]
fn the_reader_does_not_rely_on_the_header_having_been_read() {
    for (pointer, value) in [("/version", json!(2)), ("/format", json!("misere-quotient"))] {
        let text = with(knots(), pointer, value).to_string();
        assert!(crate::proof::algebraic::check(text.as_bytes(), &Limits::default()).is_err(), "{pointer}");
    }
}

#[test]
fn a_small_file_that_asks_for_a_vast_proof_is_refused() {
    // The rule is true, since no heap of this game has a move.
    let rule = json!({
        "format": "misere-algebraic", "version": 1, "game": {"code": "0.0"}, "table": [[0]], "values": [0, 0],
        "weights": [0, 50_000], "reaches": [0, 0], "period": {"start": 1, "length": 1, "step": 1}, "p_sets": [[]],
    });
    assert!(matches!(check(&rule), Err(Error::PastLimit(cause)) if cause.contains("--effort")));
}

#[test]
fn the_files_get_their_recorded_verdicts() {
    FOLDER.assert_recorded_verdicts();
}

#[test]
#[ignore = "it is slow; .ci/run runs it"]
fn the_files_are_up_to_date() {
    let not_monoids = not_monoids().into_iter().map(|(name, rule, _)| (name, rule));
    FOLDER.assert_holds(
        valid().into_iter().map(|(name, rule, _)| (name, rule)),
        forged().into_iter().map(|(name, rule, ..)| (name, rule)).chain(not_monoids),
        malformed().into_iter().map(|(name, text, _)| (name, text)),
    );
}

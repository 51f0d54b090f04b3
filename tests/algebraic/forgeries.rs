//! False and malformed rules are turned down, and true ones keep their fingerprints however they are written.

use misere_check::{Condition, Error, Limits, Verdict};
use proptest::prelude::*;
use serde_json::{Value, json};

use super::{file, is_p, number, summary, winning_moves};
use crate::game_tree::seeded;
use crate::programs::repository;

fn check(rule: &Value) -> Result<Verdict, Error> {
    misere_check::check(rule.to_string().as_bytes(), &Limits::default())
}

/// The condition and position of a rejection, after making sure that the rule does contradict itself there.
#[track_caller]
fn counterexample(rule: &Value) -> (Condition, Vec<u64>) {
    let Err(Error::Counterexample { condition, position, .. }) = check(rule) else { panic!("{:?}", check(rule)) };
    let position: Vec<u64> = position.into_iter().map(|heap| heap as u64).collect();
    let (winning, has_move) = winning_moves(rule, &position);
    let facts = (is_p(rule, &position), has_move, !winning.is_empty());
    let expected = match condition {
        Condition::P => (true, true, true),
        Condition::N => (false, true, false),
        _ => (true, false, false),
    };
    assert_eq!(facts, expected, "{condition} at {position:?}");
    (condition, position)
}

/// The same rule, with its period said to start later and to be some times as long.
fn padded(mut rule: Value, start: u64, times: u64) -> Value {
    let [length, step] = ["length", "step"].map(|key| times * number(&rule["period"][key]));
    let heaps: Vec<[u64; 3]> = (0..start + length).map(|heap| summary(&rule, heap)).collect();
    for (index, key) in ["values", "weights", "reaches"].into_iter().enumerate() {
        rule[key] = heaps.iter().map(|heap| heap[index]).collect();
    }
    rule["period"] = json!({"start": start, "length": length, "step": step});
    rule
}

fn raised(mut rule: Value, key: &str, heap: usize, amount: u64) -> Value {
    rule[key][heap] = (number(&rule[key][heap]) + amount).into();
    rule
}

/// The rule for 4.7 over a monoid that also counts heaps of the given sizes, up to `most`. In positions with that
/// many, `changed` says whether a value and a row of the P-sets have their outcome reversed.
fn miscounting(counted: &[u64], most: u64, changed: impl Fn(u64, usize) -> bool) -> Value {
    let mut rule = padded(file("4.7"), 9, 1);
    let old = rule.clone();
    let times = |(x, i): (u64, u64), (y, j)| (number(&old["table"][x as usize][y as usize]), most.min(i + j));
    let heaps: Vec<(u64, u64)> = (0..11).map(|heap| (summary(&old, heap)[0], counted.contains(&heap).into())).collect();
    let mut elements = vec![(0, 0)];
    while let Some(new) =
        elements.iter().flat_map(|&x| heaps.iter().map(move |&y| times(x, y))).find(|x| !elements.contains(x))
    {
        elements.push(new);
    }
    let place = |x| elements.iter().position(|&other| other == x).unwrap();
    rule["table"] = elements.iter().map(|&x| elements.iter().map(|&y| place(times(x, y))).collect::<Value>()).collect();
    rule["values"] = heaps.iter().map(|&x| place(x)).collect();
    for row in 0..2 {
        let was_p = |x: u64| old["p_sets"][row].as_array().unwrap().contains(&x.into());
        let members = elements.iter().filter(|&&(x, count)| was_p(x) != (count == most && changed(x, row)));
        rule["p_sets"][row] = members.map(|&x| place(x)).collect();
    }
    rule
}

#[test]
fn rules_that_first_go_wrong_past_heap_1000_are_rejected() {
    let long = padded(file("4.7"), 1030, 1);
    let mut late_p_set = file("4.7");
    late_p_set["p_sets"] = [json!([1, 4])].into_iter().chain(vec![json!([3]); 1010]).chain([json!([4])]).collect();
    let mut stalled = padded(file("0.26"), 13, 252);
    stalled["period"]["step"] = 502.into();
    let forgeries = [raised(long.clone(), "weights", 1010, 2), raised(long, "reaches", 1011, 2), late_p_set, stalled];
    for forgery in forgeries {
        let (_, position) = counterexample(&forgery);
        assert!(position.last() > Some(&1000), "{position:?}");
    }
}

#[test]
fn rules_that_go_wrong_only_among_many_heaps_are_rejected() {
    assert!(check(&miscounting(&[2], 4, |_, _| false)).is_ok());
    let forgeries = [
        (miscounting(&[2], 6, |value, row| value == 3 && row == 1), Condition::N, 7),
        (miscounting(&[5, 7], 4, |value, row| value == 2 && row == 1), Condition::P, 5),
        (miscounting(&[1], 5, |value, _| value == 1), Condition::N, 5),
        (miscounting(&[7, 8], 4, |value, row| value == 5 && row == 0), Condition::P, 3),
    ];
    for (forgery, condition, least_heaps) in forgeries {
        let (failed, position) = counterexample(&forgery);
        assert!(failed == condition && position.len() >= least_heaps, "{failed} at {position:?}");
    }
}

#[test]
fn a_position_with_no_move_is_never_p() {
    let mut rule = file("4.7");
    rule["p_sets"][0] = json!([0, 4]);
    assert_eq!(counterexample(&rule), (Condition::Ends, vec![]));
    // No heap of this game has a move, and the monoid counts up to three of them.
    let rule = json!({
        "format": "misere-algebraic", "version": 1, "game": {"code": "0.0"},
        "table": [[0, 1, 2, 3], [1, 2, 3, 3], [2, 3, 3, 3], [3, 3, 3, 3]], "values": [0, 1], "weights": [0, 1],
        "reaches": [0, 0], "period": {"start": 1, "length": 1, "step": 1}, "p_sets": [[3]],
    });
    assert_eq!(counterexample(&rule), (Condition::Ends, vec![1, 1, 1]));
}

#[test]
fn the_rule_of_another_game_is_rejected() {
    for (name, code) in [("0.26", "0.337"), ("0.724", "0.57"), ("4.7", "4.7000000000000000000001"), ("4.06", "4.16")] {
        let mut rule = file(name);
        rule["game"]["code"] = code.into();
        counterexample(&rule);
    }
}

proptest! {
    #![proptest_config(seeded(50))]

    /// A change that the checker lets through must have changed no outcome.
    #[test]
    fn a_damaged_rule_is_rejected_or_still_true(
        name in prop::sample::select(&["0.734", "0.732", "4.7"]),
        key in prop::sample::select(&["values", "weights", "reaches"]),
        heap in 3..16_usize,
        replacement in 0..6_u64,
    ) {
        let (truth, mut rule) = (file(name), padded(file(name), 14, 1));
        prop_assume!(rule[key][heap] != replacement);
        rule[key][heap] = replacement.into();
        if check(&rule).is_err() {
            counterexample(&rule);
            return Ok(());
        }
        for first in 0..40 {
            for position in (0..=first).flat_map(|second| (0..4).map(move |third| [first, second, third, 2 * third])) {
                prop_assert_eq!(is_p(&rule, &position), is_p(&truth, &position), "{:?}", position);
            }
        }
    }
}

#[test]
fn a_table_that_is_no_commutative_monoid_is_rejected() {
    let tables = [
        (json!([[1, 0], [0, 1]]), "not the identity"),
        (json!([[0, 1, 2], [1, 1, 1], [2, 2, 2]]), "1·2 is not 2·1"),
        (json!([[0, 1, 2], [1, 2, 1], [2, 1, 0]]), "(1·1)·2 is not 1·(1·2)"),
        (json!([[0, 1, 2], [1, 0, 2], [2, 2, 2]]), "only 2 of the table's 3 elements"),
    ];
    for (table, witness) in tables {
        let mut rule = file("4.7");
        (rule["table"], rule["values"], rule["p_sets"]) = (table, json!([0, 1, 0, 1, 0, 1, 0, 1, 0]), json!([[1]]));
        let error = check(&rule).unwrap_err();
        assert!(error.is_false() && error.to_string().contains(witness), "{error}");
    }
}

#[test]
fn malformed_files_are_refused_by_the_checker_and_most_by_the_schema() {
    let schema = serde_json::from_slice(&std::fs::read(repository("schemas/algebraic.schema.json")).unwrap()).unwrap();
    let schema = jsonschema::validator_for(&schema).unwrap();
    for entry in std::fs::read_dir(repository("certs/algebraic")).unwrap() {
        assert!(schema.is_valid(&serde_json::from_slice(&std::fs::read(entry.unwrap().path()).unwrap()).unwrap()));
    }
    let cases = [
        ("/version", json!(2), "newer release", false),
        ("/game", json!({"code": "0.[26]"}), "finite octal code", false),
        ("/game", json!({"code": "0.F"}), "finite octal code", false),
        ("/game", json!({"code": "4.7", "remark": 1}), "unknown field", false),
        ("/period", json!([7, 2, 2]), "an object", false),
        ("/period/step", json!(0), "1 or more", false),
        ("/period/start", json!(0), "1 or more", false),
        ("/period/length", json!(3), "from 0 to 9", true),
        ("/period/start", json!(u64::MAX), "past the format's limit", false),
        ("/weights/0", json!(1), "start with 0", false),
        ("/weights/3", json!(-1), "invalid value", false),
        ("/reaches/8", json!(4_000_000_000_u32), "past the format's limit", false),
        ("/values/2", json!(6), "past the table's 6", true),
        ("/table", json!([]), "past the table's 0", false),
        ("/table/1", json!([1, 0]), "row 1", true),
        ("/p_sets", json!([]), "is empty", false),
        ("/p_sets/1/0", json!(6), "past the table's 6", true),
    ];
    for (pointer, value, cause, fits_schema) in cases {
        let mut rule = file("4.7");
        *rule.pointer_mut(pointer).unwrap() = value;
        let error = check(&rule).unwrap_err();
        assert!(!error.is_false() && error.to_string().contains(cause), "{pointer}: {error}");
        assert_eq!(schema.is_valid(&rule), fits_schema, "{pointer}");
    }
    let twice = file("4.7").to_string().replacen('{', r#"{"p_sets": [[]], "#, 1);
    let error = misere_check::check(twice.as_bytes(), &Limits::default()).unwrap_err();
    assert!(error.to_string().contains("duplicate field"), "{error}");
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
fn the_fingerprint_is_that_of_the_rule_however_it_is_written() {
    let frozen = std::fs::read(repository("tests/frozen/algebraic-1.json")).unwrap();
    let fingerprint = misere_check::check(&frozen, &Limits::default()).unwrap().sha256;
    assert_eq!(fingerprint, "cce03b87b80474f73f4c97f9ecc5f2b5d58e10e50688bd88babc709108544281");

    let mut rule = padded(serde_json::from_slice(&frozen).unwrap(), 2000, 6);
    let renumber = |list: &Value| list.as_array().unwrap().iter().map(|x| (6 - number(x)) % 6).collect::<Value>();
    let entry = |x: usize, y: usize| (6 - number(&rule["table"][(6 - x) % 6][(6 - y) % 6])) % 6;
    rule["table"] = (0..6).map(|x| (0..6).map(|y| entry(x, y)).collect::<Value>()).collect();
    rule["values"] = renumber(&rule["values"]);
    rule["p_sets"] = [0, 1, 1, 1].iter().map(|&row| renumber(&rule["p_sets"][row])).collect();
    rule["game"]["code"] = "4.700".into();
    assert_eq!(check(&rule).unwrap().sha256, fingerprint);
    assert_ne!(check(&file("4.7-paper")).unwrap().sha256, fingerprint);
    let renumbered = misere::AlgebraicCertificate::from_bytes(rule.to_string().as_bytes()).unwrap();
    assert!(renumbered.render(misere::Format::Text).contains("the lead is at least 1 and the value is ab."));
}

#[test]
fn the_fingerprint_is_as_the_documentation_says() {
    use sha2::{Digest, Sha256};
    let rule = file("4.7");
    let rows = |key: &str| rule[key].as_array().unwrap().clone();
    let heaps = ["values", "weights", "reaches"].map(|key| rule[key].clone()).to_vec();
    let mut hash = Sha256::new_with_prefix("misere-algebraic 1\n");
    for list in [vec![json!([4, 7]), json!([6, 7, 2, 2])], rows("table"), heaps, rows("p_sets")].concat() {
        let list = list.as_array().unwrap();
        for word in [list.len() as u64].into_iter().chain(list.iter().map(number)) {
            hash.update((word as u32).to_le_bytes());
        }
    }
    assert_eq!(check(&rule).unwrap().sha256, format!("{:x}", hash.finalize()));
}

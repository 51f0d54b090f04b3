//! False rules are turned down, and true ones keep their fingerprints however they are written.

use misere_check::{Condition, Error, Limits, Verdict};
use proptest::prelude::*;
use serde_json::{Value, json};

use super::{file, is_p, number, summary, winning_moves};
use crate::game_tree::seeded;
use crate::library::render;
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
#[ignore = "it is slow; .ci/run runs it"]
fn each_forgery_of_the_gallery_contradicts_itself_where_the_checker_says() {
    let files = std::fs::read_dir(repository("checker/gallery/algebraic/forged")).unwrap();
    let rules = files.map(|entry| serde_json::from_slice(&std::fs::read(entry.unwrap().path()).unwrap()).unwrap());
    let over_monoids = rules.filter(|rule| !check(rule).unwrap_err().to_string().starts_with("the monoid condition"));
    assert_eq!(over_monoids.map(|rule| counterexample(&rule)).collect::<Vec<_>>().len(), 6);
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
fn the_schema_admits_the_rules_in_certs_and_none_past_a_limit() {
    let schema = serde_json::from_slice(&std::fs::read(repository("schemas/algebraic.schema.json")).unwrap()).unwrap();
    let schema = jsonschema::validator_for(&schema).unwrap();
    for entry in std::fs::read_dir(repository("certs/algebraic")).unwrap() {
        assert!(schema.is_valid(&serde_json::from_slice(&std::fs::read(entry.unwrap().path()).unwrap()).unwrap()));
    }
    for (pointer, value) in [("/version", 2), ("/period/start", u64::MAX), ("/reaches/8", 4_000_000_000)] {
        let mut rule = file("4.7");
        *rule.pointer_mut(pointer).unwrap() = value.into();
        assert!(!schema.is_valid(&rule), "{pointer}");
    }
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
    let renumbered = misere::Proof::from_bytes(rule.to_string().as_bytes()).unwrap();
    assert!(render(&renumbered, misere::Format::Text, false).contains("the lead is at least 1 and the value is ab."));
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

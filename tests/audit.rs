//! `misere audit` on the published tables, on damaged ones, and on claims as people write and save them.

use std::fs;
use std::io::Write;

use misere::{Error, Finding, Outcome};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::game_tree::{GameTree, seeded};
use crate::library::{audited, render};
use crate::programs::{data, misere, misere_check, repository, run, run_json};
use crate::reference::solve_to;

fn published() -> Vec<Value> {
    serde_json::from_value(data("published-tables.json")).unwrap()
}

/// The published row for a game, with some keys changed.
fn row(game: &str, changes: Value) -> Value {
    let mut row = published().into_iter().find(|row| row["game"] == game).unwrap();
    row.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    row
}

fn audit(claim: &Value) -> Value {
    audited(claim.to_string().as_bytes()).unwrap()
}

#[track_caller]
fn refusal(claim: impl ToString) -> String {
    match audited(claim.to_string().as_bytes()) {
        Err(Error::Input(reason)) => reason,
        other => panic!("{other:?}"),
    }
}

#[test]
fn every_code_that_a_row_is_printed_for_gets_its_verdict() {
    for mut row in published() {
        for code in row["printed_for"].as_array().unwrap().clone() {
            row["game"] = code.clone();
            let mut mended = row.clone();
            if row["holds_as_printed"] == false {
                assert_eq!(audit(&row)["counterexample"], json!({ "heaps": [2, 5], "claimed": "P", "actual": "N" }));
                mended["pretending"][1] = "ab".into();
            }
            assert_eq!(audit(&mended)["sha256"], solve_to(code.as_str().unwrap(), None).sha256(), "{code}");
        }
    }
}

#[test]
fn the_command_certifies_a_true_claim_and_saves_nothing_for_a_false_one() {
    let folder = tempfile::tempdir().unwrap();
    let saved = folder.path().join("certificate.json");
    let audit = |claim: &str| {
        let mut command = misere();
        command.arg("audit").arg(repository(claim)).arg("-o").arg(&saved);
        command
    };
    let (refutation, _) = run(&mut audit("certs/refuted/0.712.toml"), 1);
    assert!(
        refutation.contains("2 + 5 is N, claimed P") && refutation.contains("5 → 2, leaving 2 + 2"),
        "{refutation}"
    );
    assert!(!saved.exists());
    let verdict = run_json(audit("certs/published/0.712.toml").args(["--game", "0.713", "--json"]), 0);
    assert_eq!((&verdict["holds"], &verdict["game"]), (&json!(true), &json!("0.713")));
    run(misere_check().arg(&saved).args(["--expect-sha256", verdict["sha256"].as_str().unwrap()]), 0);

    let (lines, _) = run(misere().arg("audit").arg(repository("tests/data/published-tables.json")).arg("--json"), 1);
    assert_eq!((lines.lines().count(), lines.matches("\"holds\":false").count()), (27, 2));
    assert!(run(misere().arg("audit").arg(&saved).arg("-o").arg(&saved), 2).1.contains("not a claim"));
    let claim = folder.path().join("claim.toml");
    fs::copy(repository("certs/published/0.34.toml"), &claim).unwrap();
    assert!(run(misere().arg("audit").arg(&claim).arg("-o").arg(&claim), 2).1.contains("would be lost"));
}

#[test]
fn faults_other_than_wrong_outcomes_are_told_apart() {
    let unreduced = |p_set| {
        audit(&json!({
            "game": "0.33", "generators": "a b", "relations": "a2=1 b5=b", "p_set": p_set, "pretending": "a b"
        }))
    };
    let finding = unreduced("a b2 b4");
    assert_eq!((&finding["verdict"], &finding["reduced_order"]), (&json!("not_reduced"), &json!(6)));
    assert_eq!(finding["indistinguishable"], json!(["b", "b3"]));
    assert_eq!(unreduced("a b2")["counterexample"]["heaps"], json!([2, 2, 2, 2]));

    let spare = audit(&row("0.750", json!({ "generators": "a b c z", "relations": "a2=1 b3=b bc=ab c2=b2 z2=z" })));
    assert_eq!((&spare["verdict"], &spare["generator"]), (&json!("not_onto"), &json!("z")));

    let early = audit(&row("0.750", json!({ "pretending": "a b a b c b c b" })));
    assert_eq!((&early["verdict"], &early["counterexample"]["heaps"][1]), (&json!("period_fails"), &json!(9)));
    assert_eq!(audit(&row("0.750", json!({ "pretending": "a b a b c b c b", "period": null })))["status"], "partial");
    assert_eq!(audit(&row("0.750", json!({ "period": 4 })))["period"], 2);

    assert_eq!(audit(&row("0.750", json!({ "order": 9 })))["verdict"], "mislabelled");
    assert_eq!(audit(&row("0.34", json!({ "quotient_name": "S12'" })))["key"], "quotient_name");
    assert_eq!(audit(&row("0.34", json!({ "p_set": "1 a b2 ac" })))["counterexample"]["heaps"], json!([]));
}

#[test]
fn what_cannot_be_decided_is_refused_with_the_reason() {
    let changed = |changes| refusal(row("0.750", changes));
    assert!(changed(json!({ "relations": "a2=1 c2=b2" })).contains("infinite: the powers of b"));
    assert!(changed(json!({ "relations": "a2=1 b1000=1 c1000=1" })).contains("too large"));
    assert!(changed(json!({ "period": 14 })).starts_with("period:"));
    assert!(changed(json!({ "periode": 2 })).contains("unknown key `periode`"));
    assert!(changed(json!({ "p_set": null })).contains("no `p_set`"));
    assert!(changed(json!({ "game": "*2" })).contains("ends at heap 2"));
    assert!(changed(json!({ "pretending": ["a", "ab^2x"] })).ends_with("\n    ab^2x\n        ^"));
    assert!(changed(json!({ "pretending": ["a", "ab^2x"] })).starts_with("pretending, heap 2: `x` is not one"));
    assert!(!changed(json!({ "p_set": ["\u{1b}[2J"] })).contains('\u{1b}'));
    assert!(refusal(r#"{"period": 1, "period": 2}"#).contains("given twice"));
    assert!(refusal("game = '0.3'\ngenerators = a").contains("line 2"));
    let unprovable = json!({
        "game": "{5+}?.0", "generators": "", "relations": "", "p_set": "", "pretending": "1", "period": 1
    });
    assert!(refusal(unprovable).contains("the period could not be proved"));
}

#[test]
fn claims_are_read_as_people_write_and_save_them() {
    let expected = solve_to("0.75", None);
    let pasted = r#"game = 0.750
        generators = "a, b, c_0"
        relations = '$a^2=1,\ b^{3} = b,\ b c_{0} = a*b,\ c₀² = b²$'
        p_set = '\{a, b^2\}'
        pretending = '''a & b & a & b & c_0 \\ b & c_0 & b & ab² & b \\'''
        period = 2"#;
    let plain = row("0.750", json!({})).to_string();
    for text in [pasted, &plain] {
        let windows = format!("\u{feff}{}\r\n", text.replace('\n', "\r\n"));
        let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
        gzip.write_all(text.as_bytes()).unwrap();
        let utf16 = |unit: fn(u16) -> [u8; 2]| windows.encode_utf16().flat_map(unit).collect::<Vec<u8>>();
        for bytes in [utf16(u16::to_le_bytes), utf16(u16::to_be_bytes), gzip.finish().unwrap(), windows.into_bytes()] {
            assert_eq!(audited(&bytes).unwrap()["sha256"], expected.sha256());
        }
    }
    let from_a_word_processor = pasted.replace('\n', "\r").replace(' ', "\u{a0}");
    assert_eq!(audited(from_a_word_processor.as_bytes()).unwrap()["holds"], true);
    assert!(refusal(&plain[..100]).contains("cut off"));
    assert!(refusal("<!DOCTYPE html><html>").contains("line 1"));
}

#[test]
fn frozen_claims_still_hold() {
    for name in ["claim-1.json", "claim-1.toml"] {
        run(misere().arg("audit").arg(repository("tests/frozen").join(name)), 0);
    }
}

#[test]
fn the_schema_describes_real_claims() {
    let schema = serde_json::from_slice(&fs::read(repository("schemas/claim.schema.json")).unwrap()).unwrap();
    let schema = jsonschema::validator_for(&schema).unwrap();
    schema.validate(&data("published-tables.json")).unwrap();
    let shown = render(&solve_to("0.77", None), misere::Format::Json, true);
    schema.validate(&serde_json::from_str(&shown).unwrap()).unwrap();
    for path in crate::certs::files("toml") {
        schema.validate(&toml::from_str(&fs::read_to_string(path).unwrap()).unwrap()).unwrap();
    }
    for wrong in [json!({ "periode": 2 }), json!({ "period": 0 }), json!({ "p_set": [2] })] {
        assert!(!schema.is_valid(&row("0.34", wrong)));
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    /// One heap of a true table is given another's value.
    #[test]
    fn counterexamples_agree_with_the_game_tree(choice in 0..27usize, heap in 0..10usize, other in 0..10usize) {
        let mut row = published().swap_remove(choice);
        row["pretending"][heap] = row["pretending"][other].clone();
        let mut tree = GameTree::octal(row["game"].as_str().unwrap());
        if let Finding::WrongOutcome(wrong) = misere::audit(&misere::Claim::all_from_bytes(row.to_string().as_bytes()).unwrap()[0], &crate::library::free()).unwrap() {
            let sizes = |heaps: &[misere::Heap]| heaps.iter().map(|heap| heap.0).collect::<Vec<_>>();
            prop_assert_ne!(wrong.claimed, wrong.actual);
            prop_assert_eq!(tree.is_p(&sizes(&wrong.heaps)), wrong.actual == Outcome::P);
            if let Some(winning) = wrong.winning_move {
                prop_assert!(tree.options(winning.heap.0).contains(&sizes(&winning.to)));
                prop_assert!(tree.is_p(&sizes(&winning.played_in(&wrong.heaps))));
            }
        }
    }
}

/// The order of the monoid on a, b, c, d with these relations and x⁵ = x³ for each, by merging classes of words.
fn order_by_merging(relations: &[[[usize; 4]; 2]]) -> usize {
    let times = |word: usize, factor: &[usize; 4]| -> usize {
        let reduced = |exponent: usize| if exponent < 5 { exponent } else { 3 + (exponent - 3) % 2 };
        (0..4).map(|g| reduced(word / 5usize.pow(g) % 5 + factor[g as usize]) * 5usize.pow(g)).sum()
    };
    let mut classes = Vec::from_iter(0..625);
    for (word, [left, right]) in (0..625).flat_map(|word| relations.iter().map(move |relation| (word, relation))) {
        let (old, new) = (classes[times(word, left)], classes[times(word, right)]);
        classes.iter_mut().filter(|class| **class == old).for_each(|class| *class = new);
    }
    std::collections::BTreeSet::from_iter(classes).len()
}

fn order_by_audit(relations: &str) -> Value {
    let claim =
        json!({"game": "0.07", "generators": "a b c d", "relations": relations, "p_set": "", "pretending": "1"});
    audit(&claim)["order"].clone()
}

#[test]
fn an_overlap_is_resolved_though_the_rule_between_is_superseded() {
    assert_eq!(order_by_audit("a2b=abcd, ab2c=ab, ac3=b2c2d, cd=c3, a4=a3, b5=b4, c4=c2, d4=d3"), 47);
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_presentation_has_as_many_elements_as_merging_words_leaves(
        relations in prop::collection::vec(prop::array::uniform2(prop::array::uniform4(0..4usize)), 1..5),
    ) {
        let word = |word: &[usize; 4]| {
            let powers = "abcd".chars().zip(word).filter(|&(_, &exponent)| exponent > 0);
            let text = String::from_iter(powers.map(|(letter, exponent)| format!("{letter}{exponent}")));
            if text.is_empty() { "1".to_owned() } else { text }
        };
        let stated = String::from_iter(relations.iter().map(|[left, right]| format!("{}={}, ", word(left), word(right))));
        prop_assert_eq!(order_by_audit(&(stated + "a5=a3, b5=b3, c5=c3, d5=d3")), order_by_merging(&relations));
    }
}

//! What a valid file is said to prove: the verdict's fields, the statement in full, and the fingerprint.

use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use super::expressions::listed;
use super::files::*;
use crate::tests::check;
use crate::tests::statements::{assert_has, written};

fn fingerprint(file: &Value) -> String {
    check(file).unwrap().sha256
}

fn hash(lines: &[&str]) -> String {
    format!("{:x}", Sha256::digest(lines.join("\n") + "\n"))
}

#[test]
fn the_fingerprint_is_that_of_the_lines_in_the_format_page() {
    let start = ["misere-rules 1", "pile ( n ) -> pile ( n - k ) if 1 <= k <= 2", "digits binary"];
    assert_eq!(fingerprint(&one_or_two()), hash(&[&start[..], &["misere pile formula n % 3 == 1"]].concat()));

    let file = by_parity("pile(n) -> pile(n - 1)", &model("0.3", 2));
    let file = with(file, json!({"normal": {"pile": table(&[1, 0, 1], 2, 0)}, "values": {"pile": "n%2"}}));
    let lines = [
        "misere-rules 1",
        "pile ( n ) -> pile ( n - 1 )",
        "digits binary",
        "order 2",
        "row 0 1",
        "row 1 0",
        "p_set 1",
        "quotient pile automaton 2 0 0 1 1 0 1",
        "values pile formula n % 2",
        "normal pile table 2 0 1 0 1",
    ];
    assert_eq!(fingerprint(&file), hash(&lines));
}

#[test]
fn evidence_and_labels_are_no_part_of_the_fingerprint() {
    let respelled =
        json!({"title": "A", "rules": ["pile(n)->pile(n-k)if 1<=k<=2#"], "ranks": {"pile": ["0", "2 * n"]}});
    assert_eq!(fingerprint(&with(one_or_two(), respelled)), fingerprint(&one_or_two()));
    let with_heaps = |last| fingerprint(&by_parity("pile(n) -> pile(n - 1)", &model("0.3", last)));
    assert_eq!(with_heaps(2), with_heaps(4));
}

#[test]
fn the_verdict_has_the_claims() {
    let verdict = serde_json::to_value(check(&as_nim(NIM)).unwrap()).unwrap();
    let expected = json!({
        "game": "the game [pile(n) -> pile(k) if k < n]", "scope": "all heaps",
        "order": null, "p_count": null, "period": null, "period_start": null,
        "infinite": false, "infinite_at": null, "witness": null, "rule_up_to": null,
        "claims": ["values", "firm", "misere", "normal"], "tame": true,
        "formulas": {
            "values": {"pile": "n"}, "firm": {"pile": "n >= 2"},
            "misere": {"pile": "n == 1"}, "normal": {"pile": "n == 0"},
        },
        "sha256": fingerprint(&as_nim(NIM)),
    });
    assert_eq!(verdict, expected);

    let verdict = check(&wild()).unwrap();
    assert_eq!((verdict.order, verdict.p_count, verdict.tame), (Some(12), Some(3), Some(false)));
    assert_eq!((verdict.claims, verdict.formulas), (Some(vec!["quotient", "misere"]), Some([].into())));
}

#[test]
fn a_sentence_sums_up_what_is_too_long_to_quote() {
    let long = format!("n % 3 in {{{}}}", listed(&[1; 50]));
    let verdict = check(&piles(&[&format!("{ONE_OR_TWO}{}", " + 0".repeat(30))], json!({"misere": long}))).unwrap();
    assert_has(&verdict.to_string(), &["In the game of the stated rule,", "in the set given by the stated formula"]);
    assert_eq!(verdict.formulas.unwrap()["misere"]["pile"], long);

    let each = |entry: Value| json!({"p": entry, "q": entry, "r": entry, "s": entry});
    let rules = ["p(n) -> 0", "q(n) -> 0", "r(n) -> 0", "s(n) -> 0"];
    let verdict = check(&file(&rules, each(json!(["0"])), json!({"values": each(json!("1"))}))).unwrap();
    assert_has(&verdict.to_string(), &["value of a heap in normal play is given by the stated functions"]);
}

#[test]
fn rules_and_formulas_are_written_in_full() {
    let text = written(&with(tame_one_or_two(), json!({"title": "One or two"})).to_string());
    assert_has(&text, &["labels the game \"One or two\"", "rules.\n  pile(n) -> pile(n - k) if 1 <= k <= 2\nA heap"]);
    assert_has(&text, &["They are these.\n  pile(n): n % 3\n\nThe game is tame."]);
    assert_has(&text, &["are firm, and no others.\n  pile(n): when n % 3 == 2\n"]);
    assert_has(&text, &["In misère play these single heaps are P, and no others.\n  pile(n): when n % 3 == 1\n"]);
    assert_has(&text, &["In normal play these single heaps are P, and no others.\n  pile(n): when n % 3 == 0\n"]);
    assert!(text.ends_with("in misère and normal play, and no others.\n  pile(n): when n % 3 != 2\n"), "{text}");
}

#[test]
fn tables_and_automata_are_written_in_full() {
    let text = written(&laskers_nim().to_string());
    assert_has(&text, &["given by this list, which starts at n = 0: 0, 1, 2, 4, 3.\n", "one 4 before it, plus 4.\n"]);
    assert_has(&written(&wild().to_string()), &["those with the value 1 in this list", "the one 2 before it.\n"]);

    let text = written(&by_parity("pile(n) -> pile(n - 1)", &model("0.3", 2)).to_string());
    assert_has(&text, &["  0: 0 1\n  1: 1 0\n", "The P-set: 1.\n", "0, output 0: 0 1\n", "1, output 1: 0 1\n"]);
    assert!(text.ends_with("The digits are binary.\n"), "{text}");
    assert_has(&written(&wythoff().to_string()), &["The places are worth …, 8, 5, 3, 2, 1"]);
}

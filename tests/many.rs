//! `misere outcome` for many positions in one call.

use std::fs;

use misere::{Game, Heap, Question};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::game_tree::{GameTree, seeded};
use crate::library::{answers, free};
use crate::programs::{data, misere, repository, run};

fn objects(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn positions_that_share_a_search_get_the_answers_that_they_get_alone(
        code in prop::sample::select(&["0.3122", "0.07", "4.76"][..]),
        positions in prop::collection::vec((20..38u64, prop::collection::vec(0..9u64, 0..3)), 2..12),
    ) {
        let game: Game = code.parse().unwrap();
        let positions: Vec<Vec<u64>> = positions.into_iter().map(|(large, small)| [vec![large], small].concat()).collect();
        let texts: Vec<String> = positions.iter().map(|heaps| format!("{heaps:?}")).collect();
        let mut tree = GameTree::octal(code);
        for (shared, heaps) in answers(Question::new(&game, &[]), &texts).into_iter().zip(positions) {
            let position: Vec<Heap> = heaps.iter().copied().map(Heap).collect();
            let alone = Question::new(&game, &position).answer(&free()).unwrap().unwrap();
            prop_assert!(shared.is_checked);
            prop_assert_eq!((shared.advice.outcome, shared.advice.count), (alone.advice.outcome, alone.advice.count));
            prop_assert!(code == "4.76" || (shared.advice.outcome == misere::Outcome::P) == tree.is_p(&heaps));
        }
    }
}

#[test]
fn a_range_ends_in_its_p_heaps_and_what_a_period_says_of_the_rest() {
    let summary =
        |arguments: &[&str]| run(misere().arg("outcome").args(arguments), 0).0.split_once("\n\n").unwrap().1.to_owned();
    let complete = "1, 4, 9, 12, 20\nThe list is complete: the quotient has period 12 from heap 71";
    assert!(summary(&["kayles", "1..30"]).contains(complete));
    assert!(summary(&["kayles", "1..5000"]).contains(complete));
    assert!(summary(&["kayles", "2..30"]).contains("4, 9, 12, 20\nThe game has 5 in all"));
    assert!(summary(&["sub:1,2", "1..8"]).contains("1, 4, 7\nThere are infinitely many"));
    assert!(summary(&["kayles", "0..5", "--value"]).ends_with("values from 0 to 5:\n1, 0, 2, 3, 0, 1\n"));
    assert!(!summary(&["0.07", "1..40"]).contains("period"));
}

#[test]
fn a_range_of_dawsons_chess_is_the_known_list() {
    let (text, _) = run(misere().args(["outcome", "0.137", "1..70", "--json"]), 0);
    let answers = objects(&text);
    assert!(
        answers.iter().zip(1..).all(|(answer, heap)| answer["heaps"] == json!([heap]) && answer["checked"] == true)
    );
    let p_heaps: Vec<&Value> =
        answers.iter().filter(|answer| answer["outcome"] == "P").map(|answer| &answer["heaps"][0]).collect();
    let known = data("outcomes.json");
    let known =
        known.as_array().unwrap().iter().find(|known| known["game"] == "0.137").unwrap()["p_heaps"].as_array().unwrap();
    assert_eq!(p_heaps, known.iter().filter(|heap| heap.as_u64() <= Some(70)).collect::<Vec<_>>());
}

#[test]
fn a_limit_leaves_the_smaller_heaps_answered() {
    let (text, note) = run(misere().args(["outcome", "grundy", "1..900", "--max-memory", "30M"]), 3);
    assert!(text.starts_with("1: N\n2: N\n3: P\n") && text.contains("P-heaps from 1 to"), "{text}");
    assert!(note.contains("of the 900 heaps have no answer") && !note.contains("looks infinite"), "{note}");
}

#[test]
fn a_bad_line_names_itself_and_loses_no_other_answer() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("positions.txt");
    fs::write(&file, "\u{FEFF}2 2\r\n\r\n# a comment\r\nfive\r\n34\r\n(4, 4)\r\n").unwrap();
    let certificate = repository("certs/partial/0.07-heap-33.json");
    let (text, notes) = run(misere().arg("outcome").arg(certificate).arg("--json").arg("--from").arg(&file), 2);
    let answers: Vec<_> =
        objects(&text).iter().map(|found| json!([found["heaps"], found["outcome"], found["class"]])).collect();
    assert_eq!(answers, [json!([[2, 2], "N", "1"]), json!([[4, 4], "P", "b2"])]);
    assert!(notes.contains("line 4: `five` is not a heap") && notes.contains("line 5: heap 34 is past"), "{notes}");

    fs::write(&file, "..../....\ncram(9,1) + ../..\n").unwrap();
    let from_stdin =
        run(misere().args(["outcome", "cram(2,4)", "--from", "-"]).stdin(fs::File::open(&file).unwrap()), 0);
    assert_eq!(from_stdin.0.lines().count(), 2);
    for arguments in [&["5..1"][..], &["1..5", "--format", "gap"], &["1..9999999999"], &["1..2000", "1..2000"]] {
        run(misere().args(["outcome", "kayles"]).args(arguments), 2);
    }
}

#[test]
fn ranges_make_a_table_in_every_format() {
    let table = |words: &[&str]| run(misere().args(["outcome", "kayles"]).args(words), 0).0;
    let mut kayles = GameTree::octal("0.77");
    let rows: Vec<String> = table(&["1..6", "3..9", "--format", "csv"]).lines().skip(1).map(String::from).collect();
    let row = |(i, j)| format!("{i} {j},{i},{j},{},true", if kayles.is_p(&[i, j]) { "P" } else { "N" });
    assert_eq!(rows, (1..=6).flat_map(|i| (3..=9).map(move |j| (i, j))).map(row).collect::<Vec<_>>());

    assert!(table(&["1..20", "5"]).contains("The n from 1 to 20 for which n + 5 is P: 1, 4, 9, 12, 17"));
    assert!(table(&["1..3", "1..3"]).contains("2 │ · P ·"));
    assert!(table(&["1..3", "1..3", "--format", "html"]).contains("<svg"));
    assert!(table(&["1..3", "1..3", "--format", "latex"]).contains("\\documentclass"));
    assert_eq!(objects(&table(&["1..3", "1..2", "2..3", "--json"])).len(), 12);
}

#[test]
fn normal_play_says_whether_it_was_checked() {
    let facts = |words: &[&str]| {
        let found = &objects(&run(misere().arg("outcome").args(words).args(["--normal", "--value", "--json"]), 0).0)[0];
        json!([found["play"], found["outcome"], found["nim_value"], found["checked"]])
    };
    // Winning Ways has the values 8 and 1 for these rows of Kayles, and Cram on 2 × n has the parity of n.
    assert_eq!(facts(&["kayles", "27", "1000000"]), json!(["normal", "N", 8 ^ 1, true]));
    assert_eq!(facts(&["cram(2,6)"]), json!(["normal", "P", 0, false]));
    run(misere().args(["outcome", "cram(2,6)", "--normal", "-o", "-"]), 2);
}

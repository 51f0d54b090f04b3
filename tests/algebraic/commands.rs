//! The commands, on games that have algebraic rules and on games that do not.

use std::fs;

use serde_json::{Value, json};

use super::path;
use crate::programs::{misere, misere_check, repository, run, run_json};

#[test]
fn solve_writes_a_rule_that_the_checker_accepts_alone() {
    let folder = tempfile::tempdir().unwrap();
    let saved = folder.path().join("rule.json");
    let result = run_json(misere().args(["solve", "4.7", "--json", "-o"]).arg(&saved), 0);
    assert_eq!([&result["status"], &result["order"], &result["stop"]], [&json!("solved"), &Value::Null, &Value::Null]);
    let verdict = run_json(misere_check().arg("--json").arg(&saved), 0);
    assert_eq!([&verdict["scope"], &verdict["order"]], [&json!("all heaps"), &Value::Null]);
    assert_eq!(verdict["sha256"], result["sha256"]);
    assert_eq!(run(misere().args(["solve", "4.7", "--algebraic"]), 0).0, run(misere().arg("show").arg(&saved), 0).0);
}

#[test]
fn solve_goes_on_to_a_rule_from_a_partial_certificate() {
    let partial = repository("certs/partial/0.26-heap-40.json");
    let (rule, _) = run(misere().args(["solve", "--algebraic", "-o", "-", "--resume"]).arg(partial), 0);
    assert_eq!(rule, fs::read_to_string(path("0.26")).unwrap());
}

#[test]
fn without_a_rule_the_result_is_that_of_a_search_for_the_quotient_alone() {
    let cases = [
        ("0.77", 0),
        ("*2#320", 0),
        ("0.[3310]", 0),
        ("4.76", 3),
        ("4.7 --max-heap 9", 0),
        ("0.54 --max-order 200", 3),
    ];
    for (arguments, code) in cases {
        let solve =
            |flags: &[&str]| run_json(misere().args(["solve", "--json"]).args(arguments.split(' ')).args(flags), code);
        assert_eq!(solve(&["--algebraic"]), solve(&["--finite"]), "{arguments}");
    }
    let stopped = run_json(misere().args(["solve", "0.54", "--algebraic", "--timeout", "0.3", "--json"]), 3);
    assert_eq!([&stopped["status"], &stopped["stop"]], ["partial", "timeout"]);
}

#[test]
fn a_rule_that_proves_the_quotient_infinite_says_only_that_of_it() {
    let (text, _) = run(misere().args(["0.26"]), 0);
    assert!(text.contains("infinite") && !text.contains("does not say"), "{text}");
}

#[test]
fn outcome_answers_for_huge_heaps_from_a_file_or_a_code() {
    // Heap 10¹² leads by 2, and the nim-sum is 3.
    let position = ["1000000000000", "999999999995"];
    for source in [path("4.7").into_os_string(), "4.7".into()] {
        let answer = run_json(misere().arg("outcome").arg(&source).args(position).arg("--json"), 0);
        assert_eq!([&answer["outcome"], &answer["winning_moves"]], [&json!("P"), &json!([])]);
        let answer = run_json(misere().arg("outcome").arg(&source).args(position).args(["1", "--json"]), 0);
        assert_eq!([&answer["outcome"], &answer["winning_moves"][0]], [&json!("N"), &json!({"heap": 1, "to": []})]);
    }
    let largest = u64::MAX.to_string();
    let answer = run_json(misere().arg("outcome").arg(path("0.734")).args([&largest, &largest, "--json"]), 0);
    assert_eq!(answer["outcome"], "P");
}

#[test]
fn show_states_the_rule_in_every_format() {
    for format in ["text", "latex", "json", "gap"] {
        let (shown, _) = run(misere().args(["show", "--format", format]).arg(path("0.734")), 0);
        insta::assert_snapshot!(format, shown);
    }
    let (text, _) = run(misere().arg("show").arg(path("4.7-paper")), 0);
    assert!(text.contains("the lead is 1 and the value is a, or\n  - the lead is at least 2"), "{text}");
    let (page, _) = run(misere().args(["show", "--format", "html"]).arg(path("0.734")), 0);
    assert!(page.contains("<li>the lead is at least 1 and the value is <span class=\"math\">b</span>.</li>"));
    let (script, _) = run(misere().args(["show", "--format", "smt"]).arg(path("0.734")), 0);
    assert_eq!(script.matches("(check-sat)").count(), 2 * 4 * 4);
    let (_, error) = run(misere().args(["show", "--format", "smt"]).arg(repository("certs/solved/0.15.json")), 2);
    assert!(error.contains("only an algebraic certificate"), "{error}");
}

#[test]
fn no_command_uses_a_false_rule() {
    let folder = tempfile::tempdir().unwrap();
    let forged = folder.path().join("forged.json");
    fs::write(&forged, fs::read_to_string(path("4.7")).unwrap().replace("[[1,4],[3]]", "[[1,4]]")).unwrap();
    for (_, error) in [
        run(misere_check().arg(&forged), 1),
        run(misere().arg("show").arg(&forged), 1),
        run(misere().arg("outcome").arg(&forged).arg("5"), 1),
    ] {
        assert!(error.contains("the P-condition fails: the rule calls both"), "{error}");
    }
}

#[test]
fn a_survey_with_the_flag_finishes_what_one_without_left_and_reports_it() {
    let folder = tempfile::tempdir().unwrap();
    let in_folder = |arguments: &str| run(misere().current_dir(&folder).args(arguments.split(' ')), 0).0;
    let summary = || serde_json::from_str::<Value>(&in_folder("report out --format json")).unwrap();
    // 0.26 is a cousin of 0.337, with one more dead heap.
    fs::write(folder.path().join("games.txt"), "0.26\n0.337\n0.75\n4.76\n").unwrap();
    in_folder("survey games.txt --out out --max-order 300 --finite");
    assert_eq!([&summary()["solved"], &summary()["solved_algebraic"]], [1, 0]);
    in_folder("survey games.txt --out out --max-order 300 --algebraic");
    assert_eq!([&summary()["solved"], &summary()["solved_algebraic"], &summary()["partial"]], [3, 2, 1]);
    for game in ["0.26", "0.337"] {
        let saved = folder.path().join(format!("out/certificates/{game}.json"));
        assert_eq!(fs::read(saved).unwrap(), fs::read(path(game)).unwrap());
    }
    assert!(in_folder("report out").contains("by an algebraic rule"));
    in_folder("report out --format html --out atlas");
    assert!(fs::read_to_string(folder.path().join("atlas/games/0.26.html")).unwrap().contains("<h2>Theorem</h2>"));
}

//! What a new user types before reading anything.

use std::fs;

use crate::programs::{misere, misere_check, repository, run};

#[test]
fn a_game_alone_is_solved() {
    let cases: [(&[&str], i32); 9] = [
        (&["0.77"], 0),
        (&["kayles", "--json"], 0),
        (&["Dawsons", "Kayles", "--max-heap", "9"], 0),
        (&["--maxheap", "9", "0.07"], 0),
        (&["sub:1,3,4"], 0),
        (&["*2#0", "*3"], 0),
        (&["0.77", "--max-order", "5"], 3),
        (&["0.{2,}"], 2),
        (&["absent.txt"], 2),
    ];
    for (arguments, code) in cases {
        assert_eq!(run(misere().args(arguments), code), run(misere().arg("solve").args(arguments), code));
    }
}

#[test]
fn a_mistyped_command_is_never_a_game() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("solv"), "0.77").unwrap();
    let cases: [(&[&str], &str); 7] = [
        (&["slove", "0.77"], "'solve'"),
        (&["chekc", "kayles.json"], "'check'"),
        (&["solv"], "`misere solve solv`"),
        (&["kales"], "did you mean kayles?"),
        (&["--json", "solve", "0.77"], "--json"),
        (&["--verison"], "'--version'"),
        (&["0.77", "5", "8"], "misere outcome"),
    ];
    for (arguments, advice) in cases {
        let (result, error) = run(misere().current_dir(&folder).args(arguments), 2);
        assert!(result.is_empty() && error.contains(advice), "{arguments:?}: {error}");
    }
    assert!(run(misere().current_dir(&folder).arg("./solv"), 0).0.contains("order 40"));
}

#[test]
fn check_is_the_checker() {
    let kayles = "certs/published/0.77.json";
    let zeros = "0".repeat(64);
    let cases: [(&[&str], i32); 8] = [
        (&[kayles], 0),
        (&["--json", "certs/day4"], 0),
        (&["--version"], 0),
        (&[kayles, "checker/gallery/forged/no-winning-move.json"], 1),
        (&[kayles, "--expect-sha256", &zeros], 1),
        (&[kayles, "--max-order", "5"], 2),
        (&["--", "--json"], 2),
        (&["-"], 2),
    ];
    for (arguments, code) in cases {
        let alone = run(misere_check().current_dir(repository("")).args(arguments), code);
        assert_eq!(run(misere().current_dir(repository("")).arg("check").args(arguments), code), alone);
    }
}

#[test]
fn show_solves_a_game_by_whichever_theorem_it_finds() {
    let folder = tempfile::tempdir().unwrap();
    let command = |arguments: &[&str], code| run(misere().current_dir(&folder).args(arguments), code);
    fs::write(folder.path().join("rules.txt"), "1: 0\n2: 1, 0\n").unwrap();
    for (game, words) in [
        ("0.123", "order 20"),
        ("rules.txt", "order 6"),
        ("4.7", "every position"),
        ("0.404", "Q12 of 0.404 is infinite"),
    ] {
        let file = format!("{game}.json");
        command(&["solve", game, "-o", &file], 0);
        let shown = command(&["show", game], 0);
        assert!(shown.0.contains(words), "{}", shown.0);
        assert_eq!(shown, command(&["show", &file], 0));
    }
    fs::write(folder.path().join("page.json"), "<!DOCTYPE html>").unwrap();
    assert!(command(&["show", "page.json"], 2).1.contains("not a certificate"));
    assert!(command(&["show", "absent.json"], 2).1.starts_with("error: absent.json: "));
}

#[test]
fn a_survey_names_only_the_kinds_of_proof_that_it_did_not_try() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("games.txt"), "0.77\n").unwrap();
    let advice = |out: &str, flags: &[&str]| {
        let survey = ["survey", "games.txt", "--out", out];
        let (_, notes) = run(misere().current_dir(&folder).args(survey).args(flags), 0);
        notes.contains("--infinite")
    };
    assert!(
        advice("finite", &["--max-order", "5", "--finite"]) && advice("ruled", &["--max-order", "5", "--algebraic"])
    );
    assert!(!advice("all", &["--max-order", "5", "--max-steps", "10000"]) && !advice("solved", &["--finite"]));
}

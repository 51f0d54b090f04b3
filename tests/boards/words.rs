//! A file's own title, numbers and names, in every answer and in its certificates.

use std::fs;
use std::process::Command;

use serde_json::json;
use tempfile::TempDir;

use crate::programs::{misere, run, run_json};

/// A folder with the file `rules.txt`.
struct Folder(TempDir);

impl Folder {
    fn with(rules: &str) -> Folder {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("rules.txt"), rules).unwrap();
        Folder(folder)
    }

    fn misere(&self, arguments: &[&str]) -> Command {
        let mut command = misere();
        command.current_dir(&self.0).args(arguments);
        command
    }

    fn outcome(&self, position: &str, code: i32) -> String {
        let (stdout, stderr) = run(&mut self.misere(&["outcome", "rules.txt", position]), code);
        stdout + &stderr
    }
}

#[test]
fn a_word_that_looks_like_a_name_is_never_read_as_something_else() {
    let boards = Folder::with("1x2: 0\n1x3: 0\n2x3: 1x2, 0\n");
    for typed in ["3x2", "3X2", "3 x 2", "3×2", "2x3x2"] {
        assert!(boards.outcome(typed, 2).contains("looks like one of this game's names"), "{typed}");
    }
    assert!(boards.outcome("2x2x3", 0).contains("2x3 + 2x3"));
    let pairs = Folder::with("(1,1): 0\n(2, 1): (1,1), 0\nP(1): (2, 1) + (1,1)\n");
    assert!(pairs.outcome("(2,1)", 0).contains("(2, 1) → (1,1)"));
    assert!(pairs.outcome("P(1) (1, 1)", 0).contains("(1,1) + P(1)"));
    for typed in ["(1,2)", "[2,1]", "2,1", "(1,1,1)", "P(2)"] {
        assert!(pairs.outcome(typed, 2).contains("looks like"), "{typed}");
    }
    assert!(Folder::with("a: 0\n5: a\n").outcome("1", 2).contains("go by their names"));
}

#[test]
fn numbered_heaps_go_by_their_numbers() {
    for rules in ["1: 0\n2: 1, 0\n3: 2, 0\n4: 3, 2, 0\n", "[[],[0],[1,0],[2,0],[3,2,0]]"] {
        assert!(Folder::with(rules).outcome("4", 0).contains("\n  4 → 3\n"), "{rules}");
    }
}

#[test]
fn a_file_goes_by_its_title_or_else_by_its_name() {
    for (rules, title) in [
        ("pin: 0\n", "rules.txt"),
        ("# One pin\npin: 0\n", "One pin"),
        ("# Title: One pin\npin: 0\n", "One pin"),
        ("title: One pin\npin: 0\n", "One pin"),
        ("title: pin\npin: 0\n", "rules.txt"),
        (r#"{"title": "One pin", "options": [[], [0]]}"#, "One pin"),
        (r#"{"title": 7, "names": {}, "options": [[], [0]]}"#, "rules.txt"),
    ] {
        let (text, _) = run(&mut Folder::with(rules).misere(&["solve", "rules.txt"]), 0);
        assert!(text.starts_with(&format!("Misère quotient of {title}: ")), "{text}");
    }
}

#[test]
fn a_certificate_keeps_the_words_and_its_fingerprint_does_not() {
    let folder = Folder::with("# Pins\nrow: pair, pin + pin\npair: pin, 0\npin: 0\n");
    let solved = run_json(&mut folder.misere(&["solve", "rules.txt", "--json", "-o", "pins.json"]), 0);
    let bare = Folder::with("[[],[0],[1,0],[2,[1,1]]]");
    let unnamed = run_json(&mut bare.misere(&["solve", "rules.txt", "--json"]), 0);
    assert_eq!((&solved["sha256"], &solved["game"]), (&unnamed["sha256"], &unnamed["game"]));
    assert_eq!(solved["title"], "Pins");
    let answer = run_json(&mut folder.misere(&["outcome", "pins.json", "pair", "--json"]), 0);
    assert_eq!((&answer["title"], &answer["names"]), (&json!("Pins"), &json!(["pair"])));
    assert_eq!(answer["winning_moves"], json!([{ "heap": 2, "to": [1] }]));
    assert_eq!(answer["named_moves"], json!([{ "heap": "pair", "to": ["pin"] }]));
}

#[test]
fn an_option_that_is_written_twice_is_one_move() {
    let folder = Folder::with("[[],[[],[0]]]");
    let answer = run_json(&mut folder.misere(&["outcome", "rules.txt", "1", "1", "--json"]), 0);
    assert_eq!(answer["winning_moves"], json!([{ "heap": 1, "to": [] }]));
    let answer = run_json(misere().args(["outcome", "0.{0,63,63=+}", "64", "--json"]), 0);
    assert_eq!(answer["winning_move_count"], 1);
}

#[test]
fn a_long_code_goes_by_what_was_typed() {
    let (text, _) = run(misere().args(["outcome", "subtraction(2,3,499)", "100"]), 0);
    assert!(text.lines().next().unwrap().contains("subtraction(2,3,499)"), "{text}");
    assert_eq!("4".parse::<misere::Game>().unwrap().to_string(), "4.0");
}

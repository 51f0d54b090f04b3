//! `misere survey`: proofs of infinity as rows, and how reports show them.

use serde_json::{Value, json};

use crate::programs::{misere_check, run, run_json};
use crate::survey_folder::{Desk, assert_fits};

/// Two cousins and another game that stop at a diagonal, and a game with a finite quotient.
const GAMES: &str = "0.404 0.13737 0.354 0.34";

fn column(rows: &[Value], key: &str) -> Value {
    rows.iter().map(|row| row.get(key).expect(key).clone()).collect()
}

#[test]
fn an_infinite_row_has_a_proof_of_that_very_code() {
    let desk = Desk::with_games(GAMES);
    desk.expect("survey games.txt --out out", 0, "1 solved, 3 infinite, 0 partial");
    let rows = desk.rows("out");
    assert_fits("survey-row", &rows);
    assert_eq!(column(&rows, "status"), json!(["infinite", "infinite", "infinite", "solved"]));
    assert_eq!(column(&rows, "order"), json!([null, null, null, 12]));
    for row in &rows {
        let file = desk.path("out").join(row["certificate"].as_str().unwrap());
        let verdict = run_json(misere_check().arg("--json").arg(file), 0);
        assert!(["game", "infinite_at", "sha256"].iter().all(|key| row.get(key) == verdict.get(key)), "{row}");
        assert!(row["status"] == "solved" || row["infinite_at"].as_u64() > row["heap"].as_u64(), "{row}");
    }
}

#[test]
fn a_proof_is_tried_past_the_order_limit() {
    let desk = Desk::with_games("0.354 0.77");
    desk.ok("survey games.txt --max-order 6 --max-steps 100000 --out out");
    let rows = desk.rows("out");
    assert_eq!(column(&rows, "infinite_at"), json!([5, null]));
    assert_eq!(rows[1]["stop"], "max-order");
}

#[test]
fn partial_rows_are_taken_up_again_and_infinite_ones_stay() {
    let desk = Desk::with_games(GAMES);
    desk.ok("survey games.txt --finite --out out --no-compress");
    assert_eq!(column(&desk.rows("out"), "infinite_at"), json!([null, null, null, null]));
    desk.expect("survey games.txt --out out", 0, "Earlier runs finished 1.");
    desk.ok("survey games.txt --out fresh");
    for file in ["rows.jsonl", "survey.json"] {
        assert_eq!(desk.read(&format!("out/{file}")), desk.read(&format!("fresh/{file}")));
    }
    assert_eq!(desk.files("out/certificates"), desk.files("fresh/certificates"));
    desk.expect("survey games.txt --out out --max-order 9999", 0, "Nothing to do");
}

#[test]
fn a_survey_that_is_widened_ends_as_a_fresh_one() {
    let desk = Desk::with_games("0.26 0.354 0.34 0.56");
    let survey = "survey games.txt --max-steps 20000 --out";
    desk.ok(&format!("{survey} apart --algebraic"));
    desk.ok(&format!("{survey} apart"));
    let summary = desk.ok(&format!("{survey} together"));
    assert_eq!(desk.read("apart/rows.jsonl"), desk.read("together/rows.jsonl"));
    assert!(summary.contains("1 finite, 1 ruled, 1 infinite, 1 undecided"), "{summary}");
}

#[test]
fn every_format_shows_from_which_heap() {
    let desk = Desk::with_games("0.354 0.34");
    assert!(desk.ok("survey games.txt --out out").contains("Infinite from some heap"));
    let summary: Value = serde_json::from_str(&desk.ok("report out --json")).unwrap();
    assert_eq!(["finite", "ruled", "infinite", "undecided"].map(|key| &summary[key]), [1, 0, 1, 0]);
    assert_fits("survey-summary", &[summary]);
    let csv = desk.ok("report out --format csv");
    assert!(csv.lines().any(|line| line.contains("0.354,infinite,") && line.ends_with(",5,")), "{csv}");
    desk.ok("report out --format html -o atlas");
    assert!(desk.read("atlas/index.html").contains("infinite from heap 5"));
    assert!(desk.read("atlas/games/0.354.html").contains(desk.rows("out")[0]["sha256"].as_str().unwrap()));
}

#[test]
fn the_chart_has_a_mark_for_an_infinite_quotient() {
    let desk = Desk::new();
    desk.ok("survey octal2 --max-order 24 --max-steps 10000 --out out");
    let rows = desk.rows("out");
    let heap = &rows.iter().find(|row| row["status"] == "infinite").unwrap()["infinite_at"];
    assert!(desk.ok("report out --format latex").contains(&format!(r"$\infty_{{{heap}}}$")));
    desk.ok("report out --format html -o atlas");
    assert!(desk.read("atlas/index.html").contains(&format!("∞<small>at {heap}</small>")));
}

#[test]
fn an_infinite_row_beats_a_partial_one_unless_they_contradict_each_other() {
    let desk = Desk::with_games("0.354");
    desk.ok("survey games.txt --finite --out partial");
    desk.ok("survey games.txt --out infinite");
    let row = desk.read("infinite/rows.jsonl");
    assert_eq!(desk.ok("report partial infinite --format jsonl"), row);
    desk.write("infinite/rows.jsonl", row.replace("\"infinite_at\":5", "\"infinite_at\":4"));
    desk.expect("report partial infinite", 1, "disagree on 0.354");
    desk.expect("report infinite --format html -o atlas", 1, "does not prove what the row of 0.354 says");
}

#[test]
fn large_certificates_are_compressed_unless_that_is_declined() {
    let desk = Desk::with_games("0.3 0.07");
    let version = |folder: &str| {
        serde_json::from_str::<Value>(&desk.read(&format!("{folder}/survey.json"))).unwrap()["version"].clone()
    };
    let names = |folder: &str| Vec::from_iter(desk.files(&format!("{folder}/certificates")).into_keys());
    desk.ok("survey games.txt --finite --max-order 200 --out packed");
    desk.ok("survey games.txt --finite --max-order 100 --out plain --no-compress");
    desk.ok("survey games.txt --finite --max-order 200 --out plain --no-compress");
    assert_eq!([version("packed"), version("plain")], [2, 2]);
    assert_eq!(names("packed"), ["0.07-to-heap-29.json.gz", "0.3.json"]);
    assert_eq!(names("plain"), ["0.07-to-heap-29.json", "0.3.json"]);
    let verdicts = |folder: &str| run(misere_check().arg("certificates").current_dir(desk.path(folder)), 0).0;
    assert_eq!(verdicts("packed").replace(".gz", ""), verdicts("plain"));
}

//! `misere survey`: its rows and certificates are true, and the same however the work is split.

use std::collections::BTreeSet;

use misere::Proof;
use serde_json::{Value, json};

use crate::library::{read_proof, solve_finite};
use crate::programs::data;
use crate::survey_folder::{Desk, SMALL, assert_fits};

fn certificate(desk: &Desk, path: &str) -> Proof {
    read_proof(&desk.path(path))
}

#[test]
fn day_4_has_the_papers_eight_quotients() {
    let desk = Desk::new();
    desk.ok("survey day4 --out day4");
    let rows = desk.rows("day4");
    assert_fits("survey-row", &rows);
    assert_fits("survey", &[serde_json::from_str(&desk.read("day4/survey.json")).unwrap()]);
    let games = |name: &str| {
        let games: BTreeSet<&str> =
            rows.iter().filter(|row| row["name"] == name).flat_map(|r| r["game"].as_str()).collect();
        Vec::from_iter(games).join(" ")
    };
    let printed = [
        ("T0", "*0"),
        ("T1", "*1"),
        ("T2", "*2 *2# *2## *2#2 *2#210 *2#3 *2#32 *3 *3# *32"),
        ("R8", "*2#320"),
        ("T3", "*2#3210 *4"),
        ("S12", "*2#1 *2#21 *2#31"),
        ("S12'", "*2#321"),
        ("R14", "*2#0 *2#20 *2#30"),
    ];
    assert_eq!(printed.map(|(name, _)| games(name)), printed.map(|(_, games)| games));
    assert_eq!(rows.iter().flat_map(|row| row["class"].as_str()).collect::<BTreeSet<_>>().len(), 8);
}

#[test]
fn the_three_digit_octals_agree_with_the_reference_as_far_as_a_small_budget_goes() {
    let desk = Desk::new();
    desk.ok(&format!("survey octal3 --out out {SMALL}"));
    let (rows, references) = (desk.rows("out"), data("three-digit-octals.json"));
    assert_eq!(rows.len(), 576);
    for (row, reference) in rows.iter().zip(references.as_array().unwrap()) {
        let is_simple = reference["status"] == "solved" && reference["order"].as_u64() < Some(24);
        let keys = ["game", "status", "order", "p_count", "period", "period_start", "growth"];
        assert!(!is_simple || keys.map(|key| &row[key]) == keys.map(|key| &reference[key]), "{row}");
        let last = row["heap"].as_u64().min(reference["heap"].as_u64().or(Some(u64::MAX)));
        let growth = |row: &Value| -> Vec<Value> {
            row["growth"].as_array().unwrap().iter().filter(|step| step[0].as_u64() <= last).cloned().collect()
        };
        assert_eq!(growth(row), growth(reference), "{row}");
    }
}

#[test]
fn a_cousins_row_and_certificate_are_those_of_solving_that_very_code() {
    let desk = Desk::new();
    desk.ok(&format!("survey octal2 --out out {SMALL}"));
    let rows = desk.rows("out");
    assert_fits("survey-row", &rows);
    assert_eq!(rows.len(), 72);
    assert!(rows.iter().filter(|row| row["standard_form"].is_string()).count() > 30);
    for row in &rows {
        let mut limits = misere::Limits::default();
        limits.max_heap = row["heap"].as_u64().filter(|_| row["status"] == "partial").map(misere::Heap);
        let game = row["game"].as_str().unwrap().parse().unwrap();
        let direct = solve_finite(&game, &limits).finite;
        let saved = certificate(&desk, &format!("out/{}", row["certificate"].as_str().unwrap()));
        assert_eq!(saved.as_bytes(), direct.as_bytes(), "{row}");
        let growth: Vec<Value> =
            direct.quotient().unwrap().growth().iter().map(|g| json!([g.heap.0, g.order, g.p_count])).collect();
        let start = direct.quotient().unwrap().period().map(|period| period.start.0);
        assert_eq!(json!([row["sha256"], row["growth"], row["period_start"]]), json!([direct.sha256(), growth, start]));
    }
}

#[test]
fn tame_wild_and_normal_play_are_computed() {
    let desk = Desk::with_games("0.77 0.44 0.07 0.6 0.56 0.333 grundy");
    desk.ok("survey games.txt --finite --out out --max-order 40 --max-steps 2000000");
    let facts = |row: &Value| json!([row["status"], row["tame"], row["normal_period"], row["normal_period_start"]]);
    let expected = [
        json!(["solved", false, 12, 71]),
        json!(["solved", false, 24, 143]),
        json!(["partial", false, 34, 53]),
        json!(["partial", false, null, null]),
        json!(["partial", null, null, null]),
        json!(["solved", true, 4, 1]),
        json!(["partial", false, null, null]),
    ];
    assert_eq!(desk.rows("out").iter().map(facts).collect::<Vec<_>>(), expected);
}

#[test]
fn a_solved_game_has_its_normal_period_however_few_the_steps() {
    let desk = Desk::with_games("0.7724");
    desk.ok("survey games.txt --finite --out out --max-steps 2000000");
    let row = &desk.rows("out")[0];
    assert!(row["tame"] == true && row["normal_period"] == row["period"], "{row}");
}

#[test]
fn shards_and_threads_change_no_byte() {
    let desk = Desk::new();
    desk.ok(&format!("survey octal2 --out whole --threads 1 {SMALL}"));
    for shard in 1..=3 {
        desk.ok(&format!("survey octal2 --out together --shard {shard}/3 --threads 3 {SMALL}"));
        desk.ok(&format!("survey octal2 --out apart{shard} --shard {shard}/3 {SMALL}"));
        let rows = desk.read(&format!("together/rows-{shard}-of-3.jsonl")).lines().count();
        assert!((20..=28).contains(&rows), "{rows}");
    }
    assert_eq!(desk.ok("report together --format jsonl"), desk.read("whole/rows.jsonl"));
    assert_eq!(desk.ok("report apart3 apart1 apart2 --format jsonl"), desk.read("whole/rows.jsonl"));
    assert_eq!(desk.files("together/certificates"), desk.files("whole/certificates"));
}

#[test]
fn a_sample_of_day_5_keeps_one_certificate_for_each_class() {
    let desk = Desk::new();
    desk.ok("survey day5 --finite --sample 150 --seed 3 --max-steps 30000 --out out");
    let rows = desk.rows("out");
    assert_fits("survey-row", &rows);
    let games: Vec<&str> = rows.iter().flat_map(|row| row["game"].as_str()).collect();
    assert_eq!(games, Vec::from_iter(desk.ok("survey day5 --sample 150 --seed 3 --list").lines()));
    assert_ne!(games, Vec::from_iter(desk.ok("survey day5 --sample 150 --seed 4 --list").lines()));

    let classes: BTreeSet<&str> = rows.iter().flat_map(|row| row["class"].as_str()).collect();
    assert!(!classes.is_empty() && classes.len() == desk.files("out/classes").len());
    for class in classes {
        let certificate = certificate(&desk, &format!("out/classes/{class}.json.gz"));
        assert_eq!(certificate.quotient().unwrap().isomorphism_key(), class);
        assert!(rows.iter().any(|row| row["class"] == class && row["sha256"] == certificate.sha256()));
    }
}

#[test]
fn a_file_of_games_is_read_as_people_write_it() {
    let desk = Desk::new();
    let long = format!("{}*2{}", "{".repeat(70), "}".repeat(70));
    let text = format!("\u{feff}# mine\r\n\r\n .30 # Nim, nearly\r\n0.3\r\n*2#0\r\nsubtraction(1, 3)\r\n{long}");
    desk.write("games.txt", text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>());
    desk.ok("survey games.txt --finite --out out");
    let rows = desk.rows("out");
    assert!(rows.len() == 4 && rows.iter().all(|row| row["status"] == "solved"));
    for (row, typed) in rows.iter().zip(["0.3", "*2#0", "0.303", &long]) {
        let game: misere::Game = typed.parse().unwrap();
        assert_eq!(row["game"].as_str().unwrap().parse::<misere::Game>().unwrap(), game);
        assert_eq!(*certificate(&desk, &format!("out/{}", row["certificate"].as_str().unwrap())).game(), game);
    }
    assert_fits("survey", &[serde_json::from_str(&desk.read("out/survey.json")).unwrap()]);
}

#[test]
fn mistakes_are_named_before_anything_is_written() {
    let desk = Desk::with_games("0.77 0.7x!!");
    desk.write("empty.txt", "# nothing\n");
    for (arguments, remark) in [
        ("games.txt", "games.txt, line 2"),
        ("empty.txt", "lists no games"),
        ("octal9", "neither a file nor a family"),
        ("day4 --shard 0/4", "K from 1"),
        ("day4 --sample 23", "from 22 games"),
        ("day4 --timeout soon", "expected seconds"),
    ] {
        desk.expect(&format!("survey {arguments} --out out"), 2, remark);
        assert!(!desk.path("out").exists());
    }
}

#[test]
fn a_folder_holds_one_survey() {
    let desk = Desk::new();
    desk.ok("survey day4 --out out --shard 1/2");
    desk.expect("survey octal2 --out out --shard 1/2", 2, "another survey, of day4");
    desk.expect("survey day4 --sample 5 --out out --shard 1/2", 2, "another survey");
    desk.expect("survey day4 --out out", 2, "use --shard K/2");
}

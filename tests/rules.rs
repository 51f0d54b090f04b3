//! Games that are given by rules, through the commands. `tests/python/test_rules.py` holds them against a plain search.
#![cfg(unix)]

use serde_json::{Value, json};

use crate::programs::{misere, misere_check, repository, run, run_json};
use crate::survey_folder::Desk;

const STRIPS: &str = "# Strips and rings
strip(n) -> strip(n - k)  if 1 <= k <= 2
ring(n) where n >= 3
ring(n) -> strip(n - 1)
";

fn desk() -> Desk {
    let desk = Desk::new();
    for name in ["even-split", "welter", "wythoff"] {
        desk.copy(&format!("certs/rules/{name}.txt"), &format!("{name}.txt"));
    }
    desk.write("strips.txt", STRIPS);
    desk
}

fn facts(object: &Value, keys: &[&str]) -> Value {
    keys.iter().map(|&key| object[key].clone()).collect()
}

fn json_of(desk: &Desk, line: &str, code: i32) -> Value {
    serde_json::from_str(&run(&mut desk.shell(line), code).0).unwrap()
}

#[test]
fn quotients_are_proved_for_all_heaps() {
    let (desk, keys) = (desk(), ["status", "order", "period", "period_start", "stop"]);
    let solved = |game: &str| desk.json(&format!("misere solve {game} --json -o q.json"));
    assert_eq!(facts(&solved("even-split.txt"), &keys), json!(["solved", 38, 8, 9, null]));
    assert_eq!(facts(&solved("'0.[71]'"), &keys), json!(["solved", 14, 2, 4, null]));
    assert_eq!(desk.json("misere show q.json -f json")["quotient_name"], "R14");
    assert_eq!(facts(&solved("strips.txt"), &keys), json!(["solved", 6, null, null, null]));
    assert_eq!(desk.json("misere check q.json --json")["order"], 6);
}

#[test]
fn a_code_with_a_modifier_gets_a_theorem_that_agrees_with_its_heaps_one_by_one() {
    let desk = desk();
    assert_eq!(desk.json("misere '0.7!' --json")["status"], "solved");
    let listed = desk.said("misere outcome '0.7!' 41 17 -o position.json", 0);
    assert!(desk.read("position.json").contains("misere-position"));
    assert_eq!(desk.said("misere '0.7!' -o all.json >/dev/null; misere outcome all.json 41 17", 0)[..2], listed[..2]);
}

#[test]
fn tame_games_are_proved_though_their_values_grow() {
    let desk = desk();
    for game in ["'0.[7]'", "'0.[3]'", "'4.[3]'", "welter.txt"] {
        let solved = desk.json(&format!("misere solve {game} --json"));
        assert_eq!(facts(&solved, &["status", "tame", "order"]), json!(["solved", true, null]), "{game}");
    }
    assert!(desk.said("misere '0.[7]'", 0).contains("it plays as Nim, heap for heap"));
    let large = desk.json("misere outcome '0.[7]' 10^18 2^40 --value --json");
    assert_eq!(large["misere_value"], 10u64.pow(18) ^ (1 << 40));
    // A last heap asks for that very quotient.
    assert_eq!(desk.json("misere '0.[7]' --max-heap 15 --json")["order"], 18);
}

#[test]
fn wythoffs_game_is_normal_play_with_six_exceptions() {
    let desk = desk();
    let text = desk.said("misere formula wythoff.txt -o w.json", 0);
    assert!(text.contains("in misère play only: bar(0, 1), bar(1, 0), bar(2, 2)."), "{text}");
    assert!(text.contains("in normal play only: bar(0, 0), bar(1, 2), bar(2, 1)."), "{text}");
    // With n = 10¹⁵, these are ⌊nφ⌋ and ⌊nφ⌋ + n.
    let (a, b) = (1_618_033_988_749_894_u64, 2_618_033_988_749_894_u64);
    assert_eq!(desk.json(&format!("misere outcome w.json 'bar({a}, {b})' --json"))["outcome"], "P");
    let beside = desk.json(&format!("misere outcome wythoff.txt 'bar({}, {})' --json", a + 7, b + 7));
    let moves = beside["winning_moves"].as_array().unwrap();
    assert!(moves.iter().any(|won| won["to"] == json!([format!("bar({a}, {b})")])), "{beside}");
    assert!(desk.said("misere outcome w.json 'bar(1, 2)' 'bar(2, 2)'", 2).contains("this is a sum"));

    let solved = json_of(&desk, "misere wythoff.txt --json", 3);
    assert_eq!(facts(&solved, &["status", "stop", "formulas"]), json!(["partial", "no-pattern", {"bar": null}]));
    assert!(desk.said("misere show w.json -f latex", 0).contains(r"\qbezier"));
    assert!(desk.said("misere show w.json -f html", 0).contains("<svg"));
}

#[test]
fn a_formula_is_found_proved_or_refuted() {
    let desk = desk();
    let formulas = |words: &str| desk.json(&format!("misere formula {words} --json"))["formulas"].clone();
    assert_eq!(formulas("'subtraction(1,2,3)'"), json!({"heap": "n % 4 == 1"}));
    assert_eq!(formulas("'subtraction(1,2,3)' --normal"), json!({"heap": "n % 4 == 0"}));
    assert_eq!(formulas("kayles"), json!({"heap": "n in {1, 4, 9, 12, 20}"}));
    assert_eq!(formulas("welter.txt --normal"), json!({"coins": "xor(a, b) == 1"}));
    assert_eq!(formulas("strips.txt")["strip"], "n % 3 == 1");

    for (words, heap) in [
        ("welter.txt --normal --test 'b == a + 1'", json!("coins(1, 2)")),
        ("welter.txt --normal --test 'b == a + 1 and a % 2 == 0'", json!(null)),
        ("'0.33' --test 'n % 3 == 1 or n == 20000'", json!("heap(20000)")),
        ("kayles --test 'n in {1, 4, 9, 12, 20, 1000}'", json!("heap(1000)")),
        ("kayles --test 'n in {1, 4, 9, 12, 20}'", json!(null)),
        ("grundy --test 'n % 3 == 0 and 0 < n < 25'", json!("heap(27)")),
        ("wythoff.txt --test 'a == b'", json!("bar(0, 0)")),
        ("strips.txt --test 'ring: n % 3 == 2'", json!("ring(3)")),
        ("strips.txt --test 'strip: n % 3 == 1'", json!(null)),
    ] {
        let tested = json_of(&desk, &format!("misere formula {words} --json"), (!heap.is_null()).into());
        assert_eq!(facts(&tested, &["holds", "counterexample"]), json!([heap.is_null(), heap]), "{words}");
    }
    assert!(desk.said("misere formula strips.txt --test 'n > 2'", 2).contains("several kinds"));
    assert!(desk.said("misere formula welter.txt --test 'c > 2'", 2).contains('^'));
    assert!(desk.said("misere formula 'cram(2,2)'", 2).contains("only so many heaps"));
}

#[test]
fn what_is_not_proved_is_only_said_to_seem_so() {
    let desk = desk();
    let partial = desk.said("misere 0.77 --max-heap 160", 0);
    assert!(partial.contains("So far Φ(n + 12) = Φ(n) for n ≥ 71. That it goes on so is not proved."), "{partial}");
    let unproved = json_of(&desk, "misere formula 0.07 --json -o f.json", 3);
    assert_eq!(facts(&unproved, &["proved", "formulas"]), json!([false, null]));
    assert!(!desk.path("f.json").exists());
}

#[test]
fn rules_that_are_no_game_get_no_theorem() {
    let desk = desk();
    for (rules, cause) in [
        ("row(n) -> row(k)", "endlessly many moves"),
        ("row(n) -> row(n + 1)", "need not end"),
        ("row(n) -> row(n)", "need not end"),
        ("a(n) -> b(n)\nb(n) -> a(n)", "need not end"),
        ("row(n) -> row(n - 1)\nrow(n) -> row(n + 1) if n == 20000", "need not end"),
        ("row(n) -> row(n - k * k) if k > 0", "^"),
        ("row(n) -> row(n / 2)", "^"),
        ("row(n) -> rwo(n - 1)", "no line begins with `rwo`"),
        ("row(n) -> row(n - 1, 2)", "is written row(n)"),
        ("row(n) -> row(n - 1) if n = 3", "^"),
    ] {
        desk.write("bad.txt", rules);
        for command in ["solve", "formula"] {
            let refusal = desk.said(&format!("misere {command} bad.txt"), 2);
            assert!(refusal.contains(cause), "{rules}: {refusal}");
        }
    }
}

#[test]
fn rules_as_people_save_them_give_one_theorem() {
    let desk = desk();
    let clean = desk.json("misere even-split.txt --json")["sha256"].clone();
    let text = desk.read("even-split.txt");
    let pasted = text.replace("->", "→").replace(" - ", " − ").replace("  if", "\tif");
    for variant in [text.replace('\n', "\r\n"), format!("\u{feff}{text}\n\n"), pasted] {
        desk.write("saved.txt", variant);
        assert_eq!(desk.json("misere saved.txt --json")["sha256"], clean);
    }
}

#[test]
fn every_command_takes_rules() {
    let desk = desk();
    assert_eq!(desk.said("misere genus even-split.txt --json", 0).lines().count(), 30);
    assert!(desk.said("misere genus wythoff.txt", 0).contains("bar(7, 7)"));
    assert_eq!(desk.said("misere simplify strips.txt 'strip(2)'", 0), "*2\n");
    assert_eq!(desk.json("misere compare even-split.txt 10 10^18+1+1 --json")["same"], false);
    assert_eq!(desk.json("misere compare even-split.txt 16 10^18 --json")["same"], true);
    let compared = desk.json("misere compare strips.txt 'strip(2) + strip(2)' 0 --json");
    assert_eq!(facts(&compared, &["same", "outcomes"]), json!([false, ["P", "N"]]));

    desk.said("misere show even-split.txt -f json > claim.json", 0);
    assert!(desk.said("misere audit claim.json", 0).contains("for all heaps"));
    desk.write("short.json", desk.read("claim.json").replace(r#""period":8"#, r#""period":4"#));
    desk.said("misere audit short.json", 1);

    desk.write("list.txt", "even-split.txt\nwelter.txt\nstrips.txt\nwythoff.txt\n0.[71]\n");
    desk.said("misere survey list.txt --out folder --max-steps 3000000 && misere report folder --verify", 0);
}

#[test]
fn a_partial_result_lists_its_heaps_and_can_be_resumed() {
    let desk = desk();
    let partial = desk.json("misere even-split.txt --max-heap 7 --json -o e.json");
    assert_eq!(facts(&partial, &["status", "heap"]), json!(["partial", 7]));
    desk.write("forged.json", desk.read("e.json").replace("row(n - 1)", "row(n - 2)"));
    assert!(desk.said("misere show forged.json", 1).contains("not those of the rules"));
    assert_eq!(desk.json("misere solve --resume e.json --json -o e.json")["order"], 38);
    // A result that says less does not take its place unnoticed.
    assert!(desk.said("misere even-split.txt --max-heap 5 -o e.json", 0).contains("e.rule.json"));
}

#[test]
fn every_stored_theorem_is_shown_in_every_format() {
    let valid =
        std::fs::read_dir(repository("checker/gallery/rules/valid")).unwrap().map(|entry| entry.unwrap().path());
    for file in valid.chain([repository("tests/frozen/rules-1.json")]) {
        // The format allows endlessly many moves, and larger numbers, where the solver refuses them.
        if ["infinitely-many-options.json", "first-move-at-a-large-heap.json"].iter().any(|own| file.ends_with(own)) {
            run(misere().arg("show").arg(&file), 2);
            continue;
        }
        let fingerprint = run_json(misere_check().arg(&file).arg("--json"), 0)["sha256"].as_str().unwrap().to_owned();
        for format in ["text", "latex", "html", "json"] {
            let shown = run(misere().arg("show").arg(&file).args(["--format", format]), 0).0;
            assert!(shown.contains(&fingerprint[..8]), "{} as {format}", file.display());
        }
    }
}

//! `misere report --status`, `--order`, `--period` and `--element-period`.

use serde_json::{Value, json};

use crate::survey_folder::{Desk, SMALL};

#[test]
fn each_flag_selects_its_rows_in_every_list_and_count() {
    let desk = Desk::with_games("0.77 *0 0.34 0.3 0.354 0.26 0.56");
    desk.ok("survey games.txt --algebraic --infinite --max-order 80 --max-steps 100000 --out out");
    for (flags, expected) in [
        ("--status finite", "0.77 *0 0.34 0.3"),
        ("--status ruled", "0.26"),
        ("--status solved", "0.77 *0 0.34 0.3 0.26"),
        ("--status Infinite,undecided", "0.354 0.56"),
        ("--status failed", ""),
        ("--order 12", "0.34"),
        ("--order 12..40", "0.77 0.34"),
        ("--order 13..=39", ""),
        ("--order 3..", "0.77 0.34"),
        ("--order 3.. --status partial", "0.56"),
        ("--order ..1,40 --order 2", "0.77 *0 0.3"),
        ("--period 8..", "0.77 0.34"),
        ("--period 8.. --order ..39", "0.34"),
        ("--element-period 1", "0.77 *0 0.34 0.3"),
        ("--element-period 2..", "0.77 0.34 0.3"),
        ("--element-period 3", ""),
    ] {
        let rows = desk.reported_rows(&format!("out {flags}"));
        assert_eq!(Vec::from_iter(rows.iter().flat_map(|row| row["game"].as_str())).join(" "), expected, "{flags}");
        assert_eq!(desk.ok(&format!("report out {flags} --format csv")).lines().count(), 1 + rows.len());

        let summary = desk.summary(&format!("out {flags}"));
        let parts = ["finite", "ruled", "infinite", "undecided"].map(|key| summary[key].as_u64().unwrap());
        let counts = json!([summary["games"], parts.iter().sum::<u64>(), summary["selection"]["games"]]);
        assert_eq!(counts, json!([rows.len(), rows.len(), 7]), "{flags}");
        for format in ["text", "latex"] {
            let text = desk.ok(&format!("report out {flags} --format {format}"));
            assert!(text.contains(&format!("{} of 7 games", rows.len())) && !text.contains("NaN"), "{text}");
        }
    }
}

#[test]
fn the_chart_and_the_atlas_show_only_what_is_selected() {
    let desk = Desk::new();
    desk.ok(&format!("survey octal2 --out out {SMALL}"));
    let selected = desk.rows("out").iter().filter(|row| row["status"] == "solved" && row["order"] == 12).count();
    let latex = desk.ok("report out --order 12 --format latex");
    assert!(latex.contains(r"0.3 & $\cdot$ & $\cdot$ & $\cdot$ & $\cdot$ & $\ominus$ & $\cdot$ &"), "{latex}");
    desk.ok("report out --order 12 --format html -o atlas");
    assert_eq!(desk.files("atlas/games").len(), 2 * selected + 1);
    let index = desk.read("atlas/index.html");
    assert!(index.contains("octal2, with order 12") && index.contains("Not selected") && !index.contains("No result"));
    desk.ok("report out --order 13 --format html -o empty");
    assert_eq!(desk.files("empty/games").len(), 1, "only the engine");
}

#[test]
fn a_selection_hides_nothing_about_the_whole() {
    let desk = Desk::new();
    desk.copy("tests/frozen/survey-3", "census");
    assert_eq!(desk.summary("census --status infinite")["sets"], desk.summary("census")["sets"]);
    assert!(!desk.ok("report census --status finite").contains("Of the whole family"));

    desk.ok("survey day4 --out out");
    let mut rows = desk.rows("out");
    rows.pop();
    desk.write_rows("out", &rows);
    let summary: Value = serde_json::from_str(&desk.expect("report out --order 1 --json", 3, "missing: 1")).unwrap();
    assert_eq!(summary["selection"], json!({"conditions": "order 1", "games": 22, "missing": 1}));
    rows[0]["order"] = json!(2);
    desk.write_rows("out", &rows);
    desk.expect("report out --order 1 --verify", 1, "does not prove");
}

#[test]
fn a_bad_condition_is_explained() {
    let desk = Desk::new();
    for (flags, advice) in [
        ("--order 200..100", "write 100..200"),
        ("--order 100-200", "such as 12, 100..200"),
        ("--order ..", "such as 12"),
        ("--order 1,000", "commas separate ranges"),
        ("--order 99999999999999999999", "expected a number"),
        ("--period -3", "expected a number"),
        ("--element-period 0", "at least 1"),
        ("--status wild", "finite, ruled, solved, infinite"),
    ] {
        desk.expect(&format!("report out {flags}"), 2, advice);
    }
}

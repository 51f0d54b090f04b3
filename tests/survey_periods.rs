//! The periods of elements in a survey's rows and summaries, new and old.

use std::collections::{BTreeMap, BTreeSet};

use misere::{Element, Limits};
use serde_json::{Value, json};

use crate::library::solve_finite;
use crate::survey_folder::{CENSUS, Desk, assert_fits};

/// The periods of the elements of a game's quotient, by following the powers of each through the table.
fn brute_force(game: &Value) -> Value {
    let solution = solve_finite(&game.as_str().unwrap().parse().unwrap(), &Limits::default());
    let monoid = solution.quotient().monoid();
    let period = |x: Element| {
        let mut powers = vec![x];
        loop {
            let next = monoid.product(powers[powers.len() - 1], x);
            match powers.iter().position(|&power| power == next) {
                Some(earlier) => return powers.len() - earlier,
                None => powers.push(next),
            }
        }
    };
    json!(monoid.elements().map(period).collect::<BTreeSet<_>>())
}

#[track_caller]
fn assert_true_periods(rows: &[Value]) {
    assert_fits("survey-row", rows);
    assert!(rows.iter().any(|row| row["class"].is_string()));
    for row in rows {
        let expected = row["class"].is_string().then(|| brute_force(&row["game"]));
        assert_eq!(row.get("element_periods"), expected.as_ref(), "{row}");
    }
}

fn without_periods(row: &Value) -> Value {
    let mut row = row.clone();
    row.as_object_mut().unwrap().remove("element_periods");
    row
}

const GAMES: &str = "0.77 *0 0.34 0.3 0.354 0.26 0.44 0.75 *((2#20)2#21)(2#20)2#21 *((2#0)2#1)(2#0)2#";

#[test]
fn rows_summary_and_csv_agree_with_brute_force() {
    let desk = Desk::with_games(GAMES);
    desk.ok("survey games.txt --algebraic --max-order 1300 --max-steps 1000000 --out out");
    let rows = desk.rows("out");
    assert_true_periods(&rows);

    let mut by_period: BTreeMap<u64, Vec<&Value>> = BTreeMap::new();
    for row in &rows {
        for period in row["element_periods"].as_array().into_iter().flatten() {
            by_period.entry(period.as_u64().unwrap()).or_default().push(row);
        }
    }
    assert!(by_period.contains_key(&4) && by_period.contains_key(&6));
    let count = |(period, rows): (u64, Vec<&Value>)| {
        let least = rows.iter().min_by_key(|row| row["order"].as_u64()).unwrap();
        let (order, game, index) = (&least["order"], &least["game"], &least["index"]);
        json!({"period": period, "games": rows.len(), "least_order": order, "game": game, "index": index})
    };
    let summary = desk.summary("out --verify");
    assert_eq!(summary["element_periods"], Value::from_iter(by_period.into_iter().map(count)));
    assert_eq!(summary["element_periods_unknown"], 0);

    let csv = desk.ok("report out --format csv");
    let cells: Vec<&str> = csv.lines().flat_map(|line| line.rsplit(',').next()).take(7).collect();
    assert_eq!(cells, ["element_periods", "1 2", "1", "1 2", "1 2", "", ""]);
}

#[test]
fn a_census_gives_them_too() {
    let desk = Desk::new();
    desk.ok(&format!("{CENSUS} --out out"));
    assert_true_periods(&desk.rows("out"));
}

#[test]
fn older_rows_get_them_from_their_certificates_and_their_folders_resume() {
    let desk = Desk::new();
    for (frozen, name) in [("survey-1/list", "list"), ("survey-1/day5", "day5"), ("survey-2", "two")] {
        desk.copy(&format!("tests/frozen/{frozen}"), name);
        assert_true_periods(&desk.reported_rows(name));
        assert_eq!(desk.summary(name)["element_periods_unknown"], 0);
    }
    for name in ["list", "two"] {
        let (before, manifest) = (desk.rows(name), desk.read(&format!("{name}/survey.json")));
        desk.write("games.txt", Vec::from_iter(before.iter().flat_map(|row| row["game"].as_str())).join("\n"));
        desk.write_rows(name, &before[1..]);
        desk.expect(
            &format!("survey games.txt --finite --max-order 12 --max-steps 10000 --out {name}"),
            0,
            "Earlier runs",
        );
        assert_eq!(desk.read(&format!("{name}/survey.json")), manifest.replace("\"version\": 1", "\"version\": 2"));
        assert_true_periods(&desk.reported_rows(&format!("{name} --verify")));
    }
}

#[test]
fn an_older_census_owns_to_what_it_does_not_know() {
    let desk = Desk::new();
    desk.copy("tests/frozen/survey-3", "old");
    let counts = |folders: &str| {
        let summary = desk.summary(folders);
        json!([summary["finite"], summary["element_periods"][0]["games"], summary["element_periods_unknown"]])
    };
    assert_eq!(counts("old"), json!([4, null, 4]));
    assert!(desk.ok("report old").contains("unknown for 4 games"));
    assert_eq!(desk.expect("report old --element-period 2 --format jsonl", 0, "left out: 4 games"), "");
    desk.expect("report old --element-period 2 --order ..60", 0, "left out: 2 games");

    desk.ok(&format!("{CENSUS} --out new"));
    assert_eq!(counts("old new"), json!([4, 4, 0]));

    let mut rows = desk.rows("old");
    rows.remove(rows.iter().position(|row| row["status"] == "solved").unwrap());
    desk.write_rows("old", &rows);
    desk.expect(&format!("{CENSUS} --out old"), 0, "Earlier runs finished 29");
    assert_eq!(counts("old --verify"), json!([4, 1, 3]));
}

#[test]
fn only_a_valid_certificate_of_the_class_gives_them() {
    let desk = Desk::with_games("0.34 0.3 *1");
    desk.ok("survey games.txt --finite --out out");
    let rows = desk.rows("out");
    desk.write_rows("out", &Vec::from_iter(rows.iter().map(without_periods)));
    assert_eq!(desk.reported_rows("out"), rows);

    desk.write("out/certificates/0.34.json", desk.read("out/certificates/0.3.json"));
    desk.write("out/certificates/0.3.json", "{");
    assert_eq!(desk.reported_rows("out"), [without_periods(&rows[0]), rows[1].clone(), rows[2].clone()]);
    assert_eq!(desk.summary("out")["element_periods_unknown"], 1);
}

#[test]
fn false_periods_do_not_pass_behind_an_older_row_of_their_class() {
    let desk = Desk::new();
    desk.ok("survey day5 --finite --sample 300 --max-order 18 --max-steps 20000 --out out");
    let mut rows = desk.rows("out");
    let class = |at: usize| rows[at]["class"].as_str();
    let repeated = |&at: &usize| class(at).is_some() && (0..at).any(|earlier| class(earlier) == class(at));
    let second = (0..rows.len()).find(repeated).unwrap();
    rows[..second].iter_mut().for_each(|row| *row = without_periods(row));
    desk.write_rows("out", &rows);
    desk.ok("report out --verify --sample 0");
    rows[second]["element_periods"] = json!([1, 3]);
    desk.write_rows("out", &rows);
    desk.expect("report out --verify --sample 0", 1, rows[second]["game"].as_str().unwrap());
}

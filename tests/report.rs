//! `misere report`: merging, its warnings, and each format.

use serde_json::{Value, json};

use crate::library::read_proof;
use crate::programs::{misere_check, repository, run};
use crate::survey_folder::{Desk, SMALL, assert_fits};

fn frozen(desk: &Desk, survey: &str, options: &str) -> String {
    let folder = repository("tests/frozen/survey-1").join(survey);
    run(desk.command(&format!("report {options}")).arg(folder), 0).0
}

#[test]
fn folders_of_version_1_open_in_every_format() {
    let desk = Desk::new();
    insta::assert_snapshot!("summary", frozen(&desk, "list", ""));
    insta::assert_snapshot!("csv", frozen(&desk, "list", "--format csv"));
    insta::assert_snapshot!("latex", frozen(&desk, "list", "--format latex"));
    for (survey, pages) in [("list", 6), ("day5", 1)] {
        assert_fits("survey-summary", &[serde_json::from_str(&frozen(&desk, survey, "--json")).unwrap()]);
        frozen(&desk, survey, &format!("--format html -o {survey}"));
        assert_eq!(
            desk.files(&format!("{survey}/games")).len(),
            2 * pages + 1,
            "a certificate for each page, and one engine"
        );
    }
}

#[test]
fn a_folder_of_version_2_opens_with_its_infinite_rows_and_compressed_certificates() {
    let (desk, folder) = (Desk::new(), repository("tests/frozen/survey-2"));
    let report = |options: &str| run(desk.command(&format!("report {options}")).arg(&folder), 0).0;
    assert!(report("").contains("1 finite, 1 ruled, 2 infinite, 1 undecided"));
    report("--format html -o atlas");
    let (verdicts, _) = run(misere_check().arg(desk.path("atlas/games")), 0);
    assert_eq!((verdicts.lines().count(), desk.files("atlas/games").len()), (5, 11));
    let index = desk.read("atlas/index.html");
    let figures = [("games", 5), ("finite", 1), ("ruled", 1), ("infinite", 2), ("undecided", 1)];
    let figures = figures.map(|(label, count)| format!("<div><dt>{label}</dt><dd>{count}</dd></div>"));
    assert!(index.contains(&figures.concat()) && !index.contains("In all"), "the games are counted once");
}

#[test]
fn a_folder_of_version_3_opens_with_its_sets() {
    let (desk, folder) = (Desk::new(), repository("tests/frozen/survey-3"));
    let report = |options: &str| run(desk.command(&format!("report {options}")).arg(&folder), 0).0;
    insta::assert_snapshot!("census", report(""));
    assert_fits("survey-summary", &[serde_json::from_str(&report("--json")).unwrap()]);
    assert!(report("--format csv").lines().any(|line| line.contains(r#",9,"*2#0, *2#21","#)));
    assert!(report("--format latex").contains(r"\end{document}"));
    report("--format html -o atlas");
    run(misere_check().arg(desk.path("atlas/games")), 0);
    assert!(desk.read("atlas/index.html").contains("*2#0, *2#21"));
}

#[test]
fn a_folder_of_version_1_is_carried_on_with_the_same_sample_and_shards() {
    let desk = Desk::new();
    desk.copy("tests/frozen/survey-1/day5", "day5");
    desk.expect(
        "survey day5 --finite --sample 20 --seed 3 --shard 2/2 --max-order 1 --max-steps 1 --out day5",
        0,
        "Nothing to do",
    );
}

#[test]
fn missing_and_doubled_shards_are_noticed() {
    let desk = Desk::new();
    for (folder, shard) in [("a", 1), ("a", 3), ("b", 3), ("c", 2), ("c", 4), ("c", 5)] {
        desk.ok(&format!("survey day4 --out {folder} --shard {shard}/5"));
    }
    assert!(desk.expect("report a", 3, "shards 2,4-5 of 5 are absent or unfinished").contains("Missing"));
    desk.expect("report b c", 3, "shard 1/5 is absent or unfinished");
    assert_eq!(run(&mut desk.command("report a c"), 0).1, "");

    let summary: Value = serde_json::from_str(&desk.expect("report a b c --json", 0, "doubled: ")).unwrap();
    let doubled = desk.read("b/rows-3-of-5.jsonl").lines().count();
    assert_eq!(json!([summary["solved"], summary["doubled"], summary["missing"]]), json!([22, doubled, 0]));
    assert_eq!(desk.ok("report a b c --format csv"), desk.ok("report a c --format csv"));
}

#[test]
fn of_two_rows_the_one_that_proves_more_counts() {
    let desk = Desk::with_games("0.77 0.07");
    desk.ok("survey games.txt --finite --out small --max-order 6");
    desk.ok("survey games.txt --finite --out large --max-order 40");
    for folders in ["small large", "large small"] {
        assert_eq!(desk.ok(&format!("report {folders} --format jsonl")), desk.read("large/rows.jsonl"));
    }
}

#[test]
fn what_cannot_be_merged_is_refused() {
    let desk = Desk::with_games("0.3");
    desk.ok("survey games.txt --finite --out a");
    desk.ok("survey games.txt --finite --out b");
    desk.ok("survey day4 --out day4");
    desk.expect("report a day4", 2, "surveys other games");
    desk.expect("report a .", 2, "not a survey folder");
    desk.expect("report a --format html", 2, "-o DIR");

    let sha256 = desk.rows("a")[0]["sha256"].as_str().unwrap().to_owned();
    desk.write("b/rows.jsonl", desk.read("a/rows.jsonl").replace(&sha256, &"0".repeat(64)));
    desk.expect("report a b", 1, "disagree on 0.3");
    desk.expect("report b --format html -o atlas", 1, "does not prove what the row of 0.3 says");

    desk.write("b/survey.json", desk.read("a/survey.json").replace("\"version\": 2", "\"version\": 4"));
    desk.expect("report b", 2, "has version 4");
}

#[test]
fn a_row_cannot_point_outside_its_folder() {
    let desk = Desk::with_games("0.77");
    desk.ok("survey games.txt --finite --out out --max-order 6");
    let certificate = desk.rows("out")[0]["certificate"].as_str().unwrap().to_owned();
    desk.write("out/rows.jsonl", desk.read("out/rows.jsonl").replace(&certificate, "certificates/../../games.txt"));
    desk.expect("report out", 3, "damaged");
    desk.ok("survey games.txt --finite --out out");
    assert!(desk.path("games.txt").exists());
}

#[test]
fn the_chart_has_the_papers_marks_and_every_cell_leads_to_its_page() {
    let desk = Desk::new();
    let summary = desk.ok(&format!("survey octal2 --out out {SMALL}"));
    let latex = desk.ok("report out --format latex");
    assert!(latex.contains(r"0.3 & $\oplus$ & $\oplus$ & $\oplus$ & $\oplus$ & $\ominus$ & $\star$ & $-$ & $-$ \\"));

    desk.ok("report out --format html -o atlas");
    let index = desk.read("atlas/index.html");
    let chart = index.split("<div class=\"chart\"").nth(1).unwrap().split("</section>").next().unwrap();
    let links: Vec<&str> = chart.split("href=\"").skip(1).flat_map(|rest| rest.split('"').next()).collect();
    assert_eq!(links.len(), 72);
    for (link, row) in links.iter().zip(desk.rows("out")) {
        assert!(desk.read(&format!("atlas/{link}")).contains(row["sha256"].as_str().unwrap()), "{link}");
    }
    assert!(
        index.contains("<code>--max-order 24</code> <code>--max-steps 100000</code> <code>--finite</code> for "),
        "{index}"
    );
    let cited = index.split("href=\"").flat_map(|rest| rest.split('"').next()).filter(|link| link.contains(".json"));
    let certificates: Vec<&str> = cited.take(72).collect();
    assert_eq!(certificates.len(), 72);
    for (link, row) in certificates.iter().zip(desk.rows("out")) {
        assert_eq!(read_proof(&desk.path(&format!("atlas/{link}"))).sha256(), row["sha256"]);
    }
    for text in [summary.to_lowercase(), latex, index] {
        assert!(text.contains("not solved within the budget") && !text.contains("unsolvable"));
    }
}

#[test]
fn a_code_in_the_csv_has_a_spelling_that_is_no_number() {
    let desk = Desk::new();
    let codes = ["4.1E2", "0.33103310331033103311", "0.07"];
    std::fs::write(desk.path("list.txt"), codes.join("\n")).unwrap();
    desk.ok("survey list.txt --finite --out out --max-order 2");
    let csv = desk.ok("report out --format csv");
    let rows: Vec<Vec<&str>> = csv.lines().map(|line| line.split(',').collect()).collect();
    let column = |heading| rows[0].iter().position(|&cell| cell == heading).unwrap();
    assert_eq!(rows.len(), 1 + codes.len());
    for (row, code) in rows[1..].iter().zip(codes) {
        let cell = row[column("game_text")];
        assert!(cell.starts_with(char::is_alphabetic), "{cell}");
        assert_eq!(cell.parse::<misere::Game>().unwrap().to_string(), code);
    }
    assert_eq!(rows[3][column("standard_form_text")], "TakeAndBreak(0.137)");
}

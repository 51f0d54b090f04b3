//! `misere survey --census`: it agrees with solving each game alone, and is the same however the work is split.

use std::collections::{BTreeMap, BTreeSet};

use misere::Game;
use serde_json::{Value, json};

use crate::library::read_proof;
use crate::programs::{misere, misere_check, repository, run, run_json};
use crate::survey_folder::{CENSUS, Desk, assert_fits};

fn sort_of(row: &Value) -> &str {
    if row["contains"].is_string() { "inherited" } else { row["status"].as_str().unwrap() }
}

#[test]
fn it_agrees_with_a_survey_of_each_game_alone() {
    let desk = Desk::new();
    desk.ok(&format!("{CENSUS} --out census"));
    desk.ok("survey day5 --sample 30 --seed 8 --infinite --max-steps 400000 --timeout 0 --out alone");
    let rows = desk.rows("census");
    assert_fits("survey-row", &rows);
    assert_fits("survey", &[serde_json::from_str(&desk.read("census/survey.json")).unwrap()]);
    assert_eq!(
        Vec::from_iter(BTreeSet::from_iter(rows.iter().map(sort_of))),
        ["infinite", "inherited", "partial", "solved"]
    );
    for (row, alone) in rows.iter().zip(desk.rows("alone")) {
        let keys: &[&str] = match sort_of(row) {
            "solved" => &["game", "status", "order", "p_count", "growth", "tame", "class", "sha256"],
            "partial" => &["game"],
            _ => &["game", "status"],
        };
        assert!(keys.iter().all(|key| row[key] == alone[key]), "{row}\n{alone}");
    }
    desk.expect("report census alone", 0, "doubled: 30 games");
}

#[test]
fn an_inherited_proof_is_of_subpositions_of_the_game() {
    let desk = Desk::new();
    desk.ok(&format!("{CENSUS} --out out"));
    let heaps = |game: &Value| game.as_str().unwrap().parse::<Game>().unwrap().heap_labels().unwrap();
    let mut named = BTreeSet::new();
    for row in desk.rows("out").iter().filter(|row| sort_of(row) == "inherited") {
        let certificate = row["certificate"].as_str().unwrap();
        let verdict = run_json(misere_check().arg("--json").arg(desk.path("out").join(certificate)), 0);
        assert_eq!(verdict["sha256"], row["sha256"]);
        let (proven, own) = (heaps(&row["contains"]), heaps(&row["game"]));
        let within =
            |heaps: &[String], last: &Value| BTreeSet::from_iter(heaps[..=last.as_u64().unwrap() as usize].to_vec());
        assert!(within(&proven, &verdict["infinite_at"]).is_subset(&within(&own, &row["infinite_at"])), "{row}");
        named.insert(certificate.replace("certificates/", ""));
    }
    assert_eq!(named, desk.files("out/certificates").into_keys().collect(), "no other certificate is kept");
}

#[test]
fn an_inherited_proof_becomes_a_certificate_of_the_game_itself() {
    let desk = Desk::new();
    desk.copy("tests/frozen/survey-3", "old");
    let convert = |certificate: &str, game: &str, code| {
        let mut command = misere();
        command.arg("convert").arg(desk.path("old").join(certificate)).arg(desk.path("own.json"));
        run(command.args(["--onto", game]), code).1
    };
    let rows = desk.rows("old");
    let inheriting = rows.iter().filter(|row| sort_of(row) == "inherited");
    let by_certificate = BTreeMap::from_iter(inheriting.map(|row| (row["certificate"].as_str().unwrap(), row)));
    assert!(by_certificate.len() > 5);
    for (certificate, row) in by_certificate {
        let game = row["game"].as_str().unwrap();
        convert(certificate, game, 0);
        let own = read_proof(&desk.path("own.json"));
        assert_eq!(own.game(), &game.parse::<Game>().unwrap());
        assert!(own.infinite_at().unwrap().0 <= row["infinite_at"].as_u64().unwrap(), "{row}");
        std::fs::remove_file(desk.path("own.json")).unwrap();
        assert!(convert(certificate, "*4", 2).contains("does not list every heap"));
    }
    let finite = repository("certs/day4/star2.json");
    assert!(convert(finite.to_str().unwrap(), "*4", 2).contains("only a proof of infinity"));
}

#[test]
fn threads_and_shards_change_no_byte() {
    let desk = Desk::new();
    desk.ok(&format!("{CENSUS} --out whole --threads 1"));
    for shard in [3, 1, 2] {
        desk.ok(&format!("{CENSUS} --out shards --threads 3 --shard {shard}/3"));
    }
    assert_eq!(desk.ok("report shards --format jsonl"), desk.read("whole/rows.jsonl"));
    assert_eq!(desk.files("shards/certificates"), desk.files("whole/certificates"));
}

#[test]
fn lost_rows_and_a_damaged_set_are_done_again() {
    let desk = Desk::new();
    let census = format!("{CENSUS} --out out");
    desk.ok(&census);
    let (whole, certificates) = (desk.read("out/rows.jsonl"), desk.files("out/certificates"));
    desk.expect(&census, 0, "Nothing to do");

    desk.write("out/rows.jsonl", &whole[..whole.len() / 2]);
    desk.expect(&census, 0, "Earlier runs finished");
    let lost = certificates.keys().next().unwrap();
    desk.write(&format!("out/certificates/{lost}"), "{}");
    desk.expect(&census, 0, &format!("Surveyed {} of 30", whole.matches(lost.as_str()).count()));
    assert_eq!((desk.read("out/rows.jsonl"), desk.files("out/certificates")), (whole, certificates));
}

#[test]
fn a_larger_budget_goes_back_to_the_undecided_games() {
    let desk = Desk::new();
    desk.ok(&format!("{CENSUS} --out out"));
    let undecided = desk.read("out/rows.jsonl").matches("\"partial\"").count();
    let larger = CENSUS.replace("200000", "1500000");
    desk.expect(&format!("{larger} --out out"), 0, &format!("Surveyed {undecided} of 30"));
    desk.ok(&format!("{larger} --out fresh"));
    assert_eq!(desk.read("out/rows.jsonl"), desk.read("fresh/rows.jsonl"));
    assert!(desk.read("out/rows.jsonl").matches("\"partial\"").count() < undecided);
}

#[test]
fn a_lack_of_memory_is_owned_to_and_made_up_for() {
    let desk = Desk::new();
    desk.ok(&format!("{CENSUS} --out fresh"));
    for limit in ["20K", "200K"] {
        desk.ok(&format!("{CENSUS} --out {limit} --max-memory {limit}"));
        assert!(desk.rows(limit).iter().any(|row| row["stop"] == "max-memory"));
        desk.ok(&format!("{CENSUS} --out {limit}"));
        let results = |folder| Vec::from_iter(desk.rows(folder).iter().map(|row| json!([row["status"], row["order"]])));
        assert_eq!(results(limit), results("fresh"));
    }
}

#[cfg(unix)]
#[test]
fn an_interrupt_leaves_no_row_of_a_game_that_it_cut_short() {
    use std::process::{Command, Stdio};

    let desk = Desk::new();
    desk.ok(&format!("{CENSUS} --out calm"));
    let mut command = crate::programs::heeding_signals(&desk.command(&format!("{CENSUS} --out out")));
    let mut child = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
    while !std::fs::metadata(desk.path("out/rows.jsonl")).is_ok_and(|file| file.len() > 0) {
        assert!(child.try_wait().unwrap().is_none() || desk.path("out/rows.jsonl").exists());
        std::thread::sleep(std::time::Duration::from_millis(1));
    }
    Command::new("kill").args(["-INT", &child.id().to_string()]).status().unwrap();
    child.wait().unwrap();
    desk.ok(&format!("{CENSUS} --out out"));
    assert_eq!(desk.read("out/rows.jsonl"), desk.read("calm/rows.jsonl"));
}

#[test]
fn a_sample_is_held_against_a_whole_census() {
    let desk = Desk::new();
    assert!(desk.ok("survey day4 --census --out census").starts_with("Census of day4: 22 games"));
    desk.ok("survey day4 --sample 5 --out sample");
    desk.expect("report sample census", 0, "doubled: 5 games");
    let mut rows = desk.rows("sample");
    rows[2]["sha256"] = json!("0".repeat(64));
    desk.write_rows("sample", &rows);
    desk.expect("report census sample", 1, &format!("disagree on {}", rows[2]["game"].as_str().unwrap()));
}

#[test]
fn what_is_no_census_is_refused() {
    let desk = Desk::new();
    desk.expect("survey octal2 --census --out out", 2, "day4 or day5");
    desk.expect("survey day4 --census --algebraic --out out", 2, "cannot be used with");
    assert_eq!(desk.names(), "");
    desk.ok("survey day4 --census --out census");
    desk.ok("survey day4 --out survey");
    desk.expect("survey day4 --out census", 2, "add --census");
    desk.expect("survey day4 --census --out survey", 2, "leave out --census");
}

//! `misere survey` survives kills, limits, damage and a full disk, and never does a finished game again.

use std::fs;
use std::process::{Child, Stdio};
use std::thread::sleep;
use std::time::Duration;

use crate::survey_folder::{Desk, SMALL, assert_fits};

/// Starts a survey into `out`, and returns once that has at least so many rows.
fn start(desk: &Desk, arguments: &str, rows: usize) -> Child {
    let mut child = desk.command(arguments).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
    while finished_rows(desk).len() < rows && child.try_wait().unwrap().is_none() {
        sleep(Duration::from_millis(2));
    }
    child
}

fn finished_rows(desk: &Desk) -> Vec<String> {
    let text = fs::read_to_string(desk.path("out/rows.jsonl")).unwrap_or_default();
    text.split_inclusive('\n').filter(|line| line.ends_with('\n')).map(str::to_owned).collect()
}

#[test]
fn killed_again_and_again_it_loses_and_repeats_nothing() {
    let desk = Desk::new();
    let survey = format!("survey octal3 {SMALL} --out");
    desk.ok(&format!("{survey} calm"));
    let mut rows = Vec::new();
    for goal in [0, 1, 40, 90, 150, 220] {
        let mut child = start(&desk, &format!("{survey} out"), goal);
        child.kill().unwrap();
        child.wait().unwrap();
        let now = finished_rows(&desk);
        assert!(now.starts_with(&rows) && now.len() < 576);
        rows = now;
    }
    assert_eq!(rows.iter().collect::<std::collections::HashSet<_>>().len(), rows.len());
    desk.expect(&format!("{survey} out"), 0, &format!("Surveyed {} of 576 games", 576 - rows.len()));
    assert_eq!(desk.read("out/rows.jsonl"), desk.read("calm/rows.jsonl"));
    assert_eq!(desk.files("out/certificates"), desk.files("calm/certificates"));
    desk.expect(&format!("{survey} out"), 0, "Nothing to do");
}

#[test]
fn a_rows_file_cut_at_any_point_is_completed() {
    let desk = Desk::with_games("0.3 0.34 0.07");
    let survey = format!("survey games.txt --out out {SMALL}");
    desk.ok(&survey);
    let whole = desk.read("out/rows.jsonl");
    let first_end = whole.find('\n').unwrap();
    for (cut, left) in [(0, 3), (1, 3), (first_end - 1, 3), (first_end, 2), (first_end + 9, 2), (whole.len() - 2, 1)] {
        desk.write("out/rows.jsonl", &whole[..cut]);
        desk.expect(&survey, 0, &format!("Surveyed {left} of 3"));
        assert_eq!(desk.read("out/rows.jsonl"), whole);
    }
}

#[test]
fn what_a_power_cut_spoils_is_done_again() {
    let desk = Desk::with_games("0.3 0.34 0.75");
    desk.ok("survey games.txt --finite --out out");
    let (rows, certificates) = (desk.read("out/rows.jsonl"), desk.files("out/certificates"));
    desk.write("out/rows.jsonl", rows.replacen("status", "\0\0\0\0\0\0", 1));
    desk.write("out/certificates/0.75.json", "");
    desk.expect("report out", 3, "not rows of this survey: 1");
    desk.expect("survey games.txt --finite --out out", 0, "Surveyed 2 of 3");
    assert_eq!((desk.read("out/rows.jsonl"), desk.files("out/certificates")), (rows, certificates));
}

#[test]
fn a_larger_budget_goes_back_to_the_unsolved_games_only() {
    let desk = Desk::with_games("0.3 0.34 0.77 0.44 0.07");
    desk.expect("survey games.txt --finite --out out --max-order 12", 0, "2 solved, 3 partial");
    desk.expect("survey games.txt --finite --out out --max-order 8", 0, "Nothing to do");
    desk.expect(
        "survey games.txt --finite --out out --max-order 40",
        0,
        "2 solved, 1 partial. Earlier runs finished 2.",
    );
    desk.ok("survey games.txt --finite --out fresh --max-order 40");
    assert_eq!(desk.read("out/rows.jsonl"), desk.read("fresh/rows.jsonl"));
    assert_eq!(desk.files("out/certificates"), desk.files("fresh/certificates"));

    desk.expect("survey games.txt --finite --out out --max-order 8 --max-steps 999999999", 0, "Surveyed 1 of 5");
    assert_eq!(desk.rows("out")[4]["sha256"], desk.rows("fresh")[4]["sha256"]);
}

#[test]
fn a_game_out_of_time_or_memory_does_not_end_the_run() {
    let desk = Desk::with_games("0.07 0.3");
    for (limit, stop) in [("--timeout 0.3", "timeout"), ("--max-memory 1M", "max-memory")] {
        let unbounded = "--max-order 1000000 --max-steps 1000000000000 --press-on";
        desk.ok(&format!("survey games.txt --finite --out {stop} --threads 1 {unbounded} {limit}"));
        let rows = desk.rows(stop);
        assert_eq!([&rows[0]["stop"], &rows[1]["status"]], [stop, "solved"]);
        assert_fits("survey-row", &rows);
        desk.expect(&format!("survey games.txt --finite --out {stop} {unbounded} {limit}"), 0, "Nothing to do");
    }
}

#[test]
fn a_backstop_is_tried_again_when_it_is_raised_and_never_undoes_a_result() {
    let desk = Desk::with_games("0.07");
    let survey = "survey games.txt --finite --out out --max-order";
    desk.ok(&format!("{survey} 200 --max-memory 1K"));
    assert_eq!(desk.rows("out")[0]["stop"], "max-memory");
    desk.ok(&format!("{survey} 200"));
    let rows = desk.rows("out");
    assert_eq!(rows[0]["stop"], "max-order");
    desk.expect(&format!("{survey} 300 --max-memory 1K"), 0, "Surveyed 1 of 1");
    assert_eq!((desk.rows("out"), desk.files("out/certificates").len()), (rows, 1));
}

#[cfg(unix)]
#[test]
fn a_running_shard_is_locked_and_stops_cleanly_when_asked() {
    let desk = Desk::with_games("0.3 0.07");
    let survey =
        "survey games.txt --finite --out out --threads 1 --max-order 1000000 --max-steps 1000000000000 --press-on";
    let mut child = start(&desk, survey, 1);
    let second = desk.command(survey).output().unwrap();
    std::process::Command::new("sh").args(["-c", &format!("kill -TERM {}", child.id())]).status().unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(3));
    assert!(second.status.code() == Some(2) && String::from_utf8_lossy(&second.stderr).contains("still running"));
    assert_eq!(finished_rows(&desk).len(), 1);
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_a_clear_error_and_loses_nothing() {
    let desk = Desk::with_games("0.3 0.34 0.75");
    let blocked = desk.path("out/certificates/0.34.json");
    fs::create_dir_all(blocked.parent().unwrap()).unwrap();
    std::os::unix::fs::symlink("/dev/full", &blocked).unwrap();
    desk.expect("survey games.txt --finite --out out --threads 1", 2, "The disk is full");
    fs::remove_file(blocked).unwrap();
    desk.expect("survey games.txt --finite --out out", 0, "Earlier runs finished 1.");
}

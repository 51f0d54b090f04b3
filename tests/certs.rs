//! The files of `certs/`, and what the documentation says about the paper.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::process::Command;

use misere::{Game, Limits, Proof};

use crate::library::{is_complete, read_proof, solve_finite};
use crate::programs::{data, misere, misere_check, repository, run, run_json};
use crate::reference::solve_to;

/// The files with this ending in the folders of `certs/`.
pub fn files(ending: &str) -> Vec<PathBuf> {
    let entries = |folder: PathBuf| folder.read_dir().into_iter().flatten().map(|entry| entry.unwrap().path());
    let files = entries(repository("certs")).flat_map(entries);
    files.filter(|path| path.extension().is_some_and(|found| found == ending)).collect()
}

fn certificate(name: &str) -> Proof {
    read_proof(&repository(&format!("certs/{name}.json")))
}

/// The script has the checker verify every file, so this covers that and the index and checksums too.
#[test]
#[ignore = "it takes minutes; .ci/run runs it"]
fn every_file_is_valid_and_regenerates_byte_for_byte() {
    let programs = PathBuf::from(misere_check().get_program()).with_file_name("");
    let mut script = Command::new("python3");
    script.arg("-B").arg(repository("certs/regenerate.py")).args(["--check", "--skip", "algebraic", "--programs"]);
    let (report, _) = run(script.arg(programs), 0);
    assert_eq!(report.trim(), format!("{} certificates; 0 files changed", files("json").len()));
}

#[test]
fn the_games_born_by_day_4_have_the_named_quotients() {
    let games = data("day4-games.json");
    for game in games.as_array().unwrap() {
        let tree = game["game"].as_str().unwrap();
        let certificate = certificate(&format!("day4/star{}", tree[1..].replace('#', "_")));
        let name = certificate.quotient().unwrap().name().unwrap();
        assert!(is_complete(&certificate) && *certificate.game() == tree.parse().unwrap());
        assert_eq!(game["printed_quotient"], name);
        assert_eq!(certificate.quotient().unwrap().is_tame(), name.starts_with('T'));
    }
}

/// Sets of day-4 games that are closed under options, with a bit for each game.
struct Day4(Vec<String>);

impl Day4 {
    fn new() -> Day4 {
        let games = data("day4-games.json");
        Day4(games.as_array().unwrap().iter().map(|game| game["game"].as_str().unwrap().to_owned()).collect())
    }

    fn set(&self, trees: &str) -> u32 {
        let labels = trees.parse::<Game>().unwrap().heap_labels().unwrap();
        labels.iter().map(|label| 1 << self.0.iter().position(|game| game == label).unwrap()).sum()
    }

    fn game(&self, set: u32) -> Game {
        let members = self.0.iter().enumerate().filter(|(bit, _)| set >> bit & 1 == 1);
        Vec::from_iter(members.map(|(_, game)| game.as_str())).join(", ").parse().unwrap()
    }

    /// The greatest sets that hold none of these.
    fn greatest_without(&self, excluded: &[u32]) -> Vec<u32> {
        let is_allowed = |set: u32| excluded.iter().all(|other| other & !set != 0);
        let singles = Vec::from_iter(self.0.iter().map(|game| self.set(game)));
        let mut sets = BTreeSet::from([0]);
        for single in &singles {
            sets.extend(Vec::from_iter(sets.iter().map(|set| set | single).filter(|&set| is_allowed(set))));
        }
        let can_grow = |set: u32| singles.iter().any(|single| single & !set != 0 && is_allowed(set | single));
        sets.into_iter().filter(|&set| !can_grow(set)).collect()
    }
}

/// The census sees that the other sets are finite by another search than that of `solve`.
#[test]
fn the_sets_of_the_census_are_all_the_minimal_infinite_ones() {
    let summary = std::fs::read_to_string(repository("docs/results/surveys/day5.txt")).unwrap();
    let listed: Vec<&str> = summary.lines().filter_map(|line| Some(line.split_once("  yes  ")?.1.trim())).collect();
    assert!(summary.contains(&format!("each proof: {0}; the rows show {0} to be minimal", listed.len())));
    let mut smaller = BTreeSet::new();
    for trees in &listed {
        let name = trees.replace('*', "star").replace('#', "_").replace(", ", "-");
        let proof = read_proof(&repository(&format!("certs/day5/{name}.json")));
        assert!(proof.is_infinite() && *proof.game() == trees.parse().unwrap(), "{trees}");
        let members = proof.game().heap_labels().unwrap();
        let without = |greatest: &str| Vec::from_iter(members.iter().filter(|&member| member != greatest).cloned());
        smaller.extend(trees.split(", ").map(|greatest| without(greatest).join(", ")));
    }

    let day4 = Day4::new();
    let infinite = Vec::from_iter(listed.iter().map(|trees| day4.set(trees)));
    let holds_only_itself = |set: &u32| infinite.iter().filter(|&other| other & !set == 0).count() == 1;
    assert!(infinite.iter().all(holds_only_itself));

    let mut limits = Limits::default();
    limits.press_on = true;
    let finite = day4.greatest_without(&infinite);
    assert_eq!(finite.len(), 39);
    let smaller = smaller.iter().map(|trees| trees.parse().unwrap());
    for game in finite.into_iter().map(|set| day4.game(set)).chain(smaller) {
        assert!(solve_finite(&game, &limits).stop.is_none(), "{game}");
    }
}

/// The powers are read from the table that the checker accepted.
#[test]
fn small_games_have_elements_of_unusual_periods() {
    for (period, order) in [(3, 48), (4, 38), (5, 348), (7, 620), (8, 148)] {
        let certificate = certificate(&format!("periods/period-{period}"));
        assert!(is_complete(&certificate) && certificate.quotient().unwrap().order() == order);
        let file: serde_json::Value = serde_json::from_slice(certificate.as_bytes()).unwrap();
        let number = |value: &serde_json::Value| value.as_u64().unwrap() as usize;
        let cycle = |x: usize| {
            let powers = std::iter::successors(Some(x), |&power| Some(number(&file["table"][x][power])));
            let late: Vec<usize> = powers.skip(order).take(order + 1).collect();
            1 + late[1..].iter().position(|&power| power == late[0]).unwrap()
        };
        assert!(file["pretending"].as_array().unwrap()[1..].iter().any(|x| cycle(number(x)) % period == 0), "{period}");
    }
}

#[test]
fn the_truncations_of_3310_do_not_tend_to_its_quotient() {
    let size = |name: &str| {
        let certificate = certificate(&format!("solved/0.{name}"));
        (certificate.quotient().unwrap().order(), certificate.quotient().unwrap().period().unwrap().length)
    };
    let truncations = [1, 2, 3, 4, 5].map(|n| size(&"3310".repeat(n)));
    assert_eq!(truncations, [(6, 3), (202, 7), (226, 11), (226, 15), (226, 19)]);
    assert_eq!(size("3310-repeating"), (34, 4));
}

#[test]
fn the_infinite_presentations_reduce_to_the_partial_quotients() {
    for name in ["partial/0.26-heap-40", "partial/4.7-heap-24"] {
        let claim = repository(&format!("certs/{name}.toml"));
        let verdict = run_json(misere().arg("audit").arg(claim).args(["--reduce", "--json"]), 0);
        assert_eq!(verdict["sha256"], certificate(name).sha256());
    }
}

#[test]
fn the_isomorphisms_that_the_paper_states_hold() {
    let key = |name| certificate(name).quotient().unwrap().isomorphism_key();
    assert_eq!(key("solved/0.15"), key("published/0.115"));
    assert_eq!(key("published/0.241"), key("published/0.710"));
    assert_eq!(key("published/0.1230"), key("published/0.3112"));
    assert_ne!(key("published/0.152"), key("solved/0.3310-repeating"));
}

#[test]
fn the_chart_calls_five_wild_games_tame() {
    let chart = data("three-digit-octals.json");
    let mut disagreements = Vec::new();
    for row in chart.as_array().unwrap().iter().filter(|row| row["status"] == "solved") {
        if row["period_start"].as_u64() < Some(500) {
            let code = row["game"].as_str().unwrap();
            if solve_to(code, None).quotient().unwrap().is_tame() != (row["printed"] == "tame") {
                disagreements.push(code);
            }
        }
    }
    assert_eq!(disagreements, ["0.312", "0.530", "0.531", "0.552", "0.553"]);
}

//! Proofs of infinity: finding them, showing them and playing from them, beside game-tree search.

use std::fs;
use std::process::Command;

use misere::{Game, Goal, Heap, Limits, Outcome, Proof, Scope, Solver};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::game_tree::{GameTree, seeded};
use crate::library::{is_complete, read_proof, solve_finite};
use crate::programs::{data, misere, misere_check, repository, run, run_json};

fn solve(arguments: &str) -> Command {
    let mut command = misere();
    command.arg("solve").args(arguments.split(' '));
    command
}

fn proof_of(game: &Game) -> Option<Proof> {
    Some(misere::solve(game, &Limits::default()).unwrap().proof).filter(|proof| proof.infinite_at().is_some())
}

/// Plays out the witness of a proof for i and j up to `most`.
fn assert_witness_holds(proof: &Proof, tree: &mut GameTree, most: usize) {
    let witness = &serde_json::from_slice::<Value>(proof.as_bytes()).unwrap()["witness"];
    let [base, step, against] =
        ["base", "step", "against"].map(|key| serde_json::from_value::<Vec<u64>>(witness[key].clone()).unwrap());
    for i in 0..=most {
        for j in 0..=i {
            let is_p = tree.is_p(&[base.clone(), step.repeat(i), against.repeat(j)].concat());
            assert_eq!(is_p == (witness["outcome"] == "P"), i == j, "{}: i = {i}, j = {j}", proof.game());
        }
    }
}

#[test]
fn dawsons_kayles_is_infinite_at_heap_34() {
    let folder = tempfile::tempdir().unwrap();
    let saved = folder.path().join("proof.json");
    let result = run_json(solve("0.07 --infinite --json -o").arg(&saved), 0);
    let facts = ["status", "infinite_at", "heap", "order", "stop"].map(|key| result[key].clone());
    assert_eq!(facts, [json!("infinite"), json!(34), json!(33), json!(638), Value::Null]);
    let verdict = run_json(misere_check().arg("--json").arg(&saved), 0);
    for key in ["infinite_at", "witness", "sha256"] {
        assert_eq!(verdict[key], result[key]);
    }
    assert_eq!(fs::read(saved).unwrap(), fs::read(repository("certs/infinite/0.07.json")).unwrap());
}

#[test]
fn a_plain_solve_ends_in_the_proof_and_the_flags_keep_the_quotient() {
    let folder = tempfile::tempdir().unwrap();
    let saved = folder.path().join("saved.json");
    let proved = (0, json!(["infinite", null, 6]), json!(null));
    let partial = (3, json!(["partial", "looks-infinite", null]), json!(30));
    for (flags, (code, facts, order)) in [("", &proved), ("--max-heap 9 ", &proved), ("--finite ", &partial)] {
        let result = run_json(solve(&format!("4.76 {flags}--json -o")).arg(&saved), *code);
        assert_eq!(&json!(["status", "stop", "infinite_at"].map(|key| &result[key])), facts);
        let verdict = run_json(misere_check().arg("--json").arg(&saved), 0);
        assert_eq!([&verdict["order"], &verdict["sha256"]], [order, &result["sha256"]]);
    }
    let (stdout, stderr) = run(&mut solve("4.76"), 0);
    assert!(
        stdout.contains("Q6 is infinite") && stdout.contains("exactly when i = j") && stderr.is_empty(),
        "{stdout}"
    );
}

#[test]
fn several_diagonals_are_proved_by_cancellations() {
    let proof = proof_of(&"0.356".parse().unwrap()).unwrap();
    let file: Value = serde_json::from_slice(proof.as_bytes()).unwrap();
    assert!(proof.infinite_at() == Some(Heap(22)) && file["cancellations"]["sums"].as_array().unwrap().len() > 2);
}

#[test]
fn a_proof_with_cancellations_is_shown_and_played_from() {
    let file = repository("checker/gallery/infinite/valid/cancellations.json");
    for format in ["text", "html", "latex"] {
        let (shown, _) = run(misere().arg("show").arg(&file).args(["--format", format]), 0);
        assert!(shown.contains("changes no outcome"), "{format}");
    }
    let (proof, mut tree) = (read_proof(&file), GameTree::octal("0.404"));
    for position in [&[3, 9, 9, 9, 11][..], &[3, 9, 9, 9, 11, 12], &[5, 12, 12]] {
        let heaps: Vec<Heap> = position.iter().copied().map(Heap).collect();
        assert_eq!(proof.outcome(&heaps).unwrap() == Outcome::P, tree.is_p(position), "{position:?}");
    }
    assert!(proof.outcome(&[Heap(12); 10]).unwrap_err().to_string().contains("covers only"));
}

#[test]
fn beside_a_larger_heap_there_is_a_plainer_diagonal() {
    let result = run_json(&mut solve("0.064 --infinite --json"), 0);
    assert!(result["heap"] == 24 && result["infinite_at"].as_u64() > Some(25), "{result}");
}

#[test]
fn without_a_proof_a_diagonal_is_named_and_not_called_one() {
    let (stdout, stderr) = run(&mut solve("0.064 --max-heap 25"), 3);
    assert!(!stdout.contains("infinite"), "{stdout}");
    assert!(["looks infinite", "9, 20, 21 and 22", "no proof"].iter().all(|words| stderr.contains(words)), "{stderr}");
}

#[test]
fn the_flag_ends_in_whichever_theorem_holds() {
    let finite = run_json(&mut solve("0.77 --infinite --json"), 0);
    assert_eq!([&finite["status"], &finite["infinite_at"]], [&json!("solved"), &Value::Null]);
    assert!(run(&mut solve("4.7 --infinite"), 0).0.contains("quotient is infinite"));
    assert_eq!(run_json(&mut solve("4.76 --infinite --max-heap 5 --json"), 3)["infinite_at"], Value::Null);
    assert_eq!(run_json(&mut solve("4.76 --infinite --max-order 10 --json"), 0)["infinite_at"], 6);
}

#[test]
fn small_diagonals_are_proved_at_the_heap_after_their_last_finite_one() {
    let games = data("diagonals.json");
    let small: Vec<&Value> = games.as_array().unwrap().iter().filter(|row| row["order"].as_u64() <= Some(34)).collect();
    assert!(small.len() > 20);
    for row in small {
        let game = row["game"].as_str().unwrap();
        let proof = proof_of(&game.parse().unwrap()).unwrap();
        let next = Heap(row["last_finite_heap"].as_u64().unwrap() + 1);
        assert_eq!(proof.infinite_at(), Some(next), "{game}");
        assert_eq!(proof.scope() == Scope::UpToHeap(next), row["all_positions"], "{game}");
    }
}

#[test]
fn witnesses_agree_with_game_tree_search() {
    for (code, most) in [("4.76", 2), ("0.354", 1), ("0.036", 1)] {
        assert_witness_holds(&proof_of(&code.parse().unwrap()).unwrap(), &mut GameTree::octal(code), most);
    }
}

/// A limit on the order sends the solver to look for a proof in games that have none.
#[test]
fn a_game_with_a_finite_quotient_is_not_called_infinite() {
    let long_diagonal = "{*1,*2,*2#,*2#20,{*1,*2,*2#,*2#20}}";
    for game in ["0.77", "0.15", "0.3101", "0.71", long_diagonal] {
        let game: Game = game.parse().unwrap();
        assert!(solve_finite(&game, &Limits::default()).stop.is_none());
        let mut limits = Limits::default();
        limits.max_order = Some(1);
        let solution = Solver::new(&game).goal(Goal::Infinite).run(&misere::control(limits)).unwrap();
        assert!(!solution.proof.is_infinite() && solution.stop.is_some(), "{game}");
    }
}

#[test]
fn show_draws_the_diagonal_and_prints_the_rule() {
    let folder = tempfile::tempdir().unwrap();
    let saved = folder.path().join("proof.json");
    run(solve("0.036 --infinite -o").arg(&saved), 0);
    insta::assert_snapshot!(run(misere().arg("show").arg(&saved), 0).0);
    let shown = run_json(misere().arg("show").arg(&saved).args(["--format", "json"]), 0);
    assert_eq!(shown["infinite_at"], 16);
    let proof = read_proof(&saved);
    assert!(proof.outcome(&[Heap(16), Heap(16)]).unwrap_err().to_string().contains("covers only"));
}

#[test]
fn a_rule_plays_as_game_tree_search_does() {
    let proof = proof_of(&"0.3122".parse().unwrap()).unwrap();
    let tree = std::cell::RefCell::new(GameTree::octal("0.3122"));
    proptest!(seeded(200), |(position in prop::collection::vec(1..=7_u64, 0..9))| {
        let mut tree = tree.borrow_mut();
        let heaps: Vec<Heap> = position.iter().copied().map(Heap).collect();
        let advice = proof.advise(&heaps, usize::MAX).unwrap();
        prop_assert_eq!(advice.outcome == Outcome::P, tree.is_p(&position));
        let mut winning = Vec::new();
        for heap in (1..=7).filter(|heap| position.contains(heap)) {
            let mut rest = position.clone();
            rest.remove(position.iter().position(|&other| other == heap).unwrap());
            let options = tree.options(heap).into_iter();
            winning.extend(options.filter(|to| tree.is_p(&[&rest[..], to].concat())).map(|to| (heap, to)));
        }
        let found = advice.winning_moves.iter().map(|found| (found.heap.0, found.to.iter().map(|heap| heap.0).collect()));
        prop_assert_eq!(found.collect::<Vec<(u64, Vec<u64>)>>(), winning);
    });
}

#[test]
fn games_of_day_5_end_in_a_theorem_whose_witness_holds() {
    let (names, _) = run(misere().args(["survey", "day5", "--sample", "6", "--seed", "3", "--list"]), 0);
    let mut infinite = 0;
    for name in names.lines() {
        let solution = misere::solve(&name.parse().unwrap(), &Limits::default()).unwrap();
        assert_ne!(is_complete(&solution.finite), solution.proof.is_infinite(), "{name}");
        let Some(proof) = Some(solution.proof).filter(Proof::is_infinite) else { continue };
        let file: Value = serde_json::from_slice(proof.as_bytes()).unwrap();
        let options: Vec<Vec<Vec<u64>>> = serde_json::from_value(file["game"]["options"].clone()).unwrap();
        assert_witness_holds(&proof, &mut GameTree::new(move |heap| options[heap as usize].clone()), 1);
        infinite += 1;
    }
    assert!(infinite >= 3);
}

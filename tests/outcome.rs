//! `misere outcome` against game-tree search, and on heaps far too large for that.

use std::collections::BTreeSet;
use std::fs;

use misere::{Advice, Heap, Limits, Outcome, Proof};
use proptest::prelude::*;
use serde_json::json;

use crate::game_tree::{GameTree, seeded};
use crate::library::solve_finite;
use crate::programs::{misere, repository, run, run_json};
use crate::reference::solve_to;

pub type Moves = BTreeSet<(u64, Vec<u64>)>;

/// The ways to leave `rest` tokens in so many heaps of at least `least`.
fn partitions(rest: u64, parts: u64, least: u64) -> Vec<Vec<u64>> {
    if parts == 0 {
        return if rest == 0 { vec![vec![]] } else { vec![] };
    }
    let beginning =
        |first| partitions(rest - first, parts - 1, first).into_iter().map(move |tail| [vec![first], tail].concat());
    (least..=rest / parts).flat_map(beginning).collect()
}

/// The game of a code in digits up to V, whose block in brackets repeats.
pub fn tree(code: &str) -> GameTree {
    let digits = |text: &str| text.chars().filter_map(|digit| digit.to_digit(32)).collect::<Vec<u32>>();
    let (leading, block) = code.split_once('[').unwrap_or((code, ""));
    let (leading, block) = (digits(leading), digits(block));
    GameTree::new(move |heap| {
        let moves = (0..=heap).zip(leading.iter().chain(block.iter().cycle()));
        let kinds =
            moves.flat_map(|(taken, digit)| (0..5).filter(move |n| digit >> n & 1 == 1).map(move |n| (taken, n)));
        kinds.flat_map(|(taken, parts)| partitions(heap - taken, parts, 1)).collect()
    })
}

pub fn heaps(sizes: &[u64]) -> Vec<Heap> {
    sizes.iter().copied().map(Heap).collect()
}

/// Every move from a position to one that `is_p`.
pub fn moves_to(position: &[u64], options: &GameTree, mut is_p: impl FnMut(&[u64]) -> bool) -> Moves {
    let mut moves = Moves::new();
    for (place, &heap) in position.iter().enumerate() {
        let wins = |option: &Vec<u64>| is_p(&[&position[..place], &position[place + 1..], option].concat());
        moves.extend(options.options(heap).into_iter().filter(wins).map(|option| (heap, option)));
    }
    moves
}

pub fn listed_moves(advice: &Advice) -> Moves {
    let sizes = |heaps: &[Heap]| heaps.iter().map(|heap| heap.0).collect();
    advice.winning_moves.iter().map(|found| (found.heap.0, sizes(&found.to))).collect()
}

#[track_caller]
fn assert_advice(certificate: &Proof, position: &[u64], expected: &Moves) {
    for max_moves in [usize::MAX, 3] {
        let advice = certificate.advise(&heaps(position), max_moves).unwrap();
        let listed = listed_moves(&advice);
        let context = format!("{} {position:?}", certificate.game());
        assert!(listed.is_subset(expected) && listed.len() == expected.len().min(max_moves), "{context}: {advice:?}");
        assert_eq!((advice.count, advice.count_is_exact), (expected.len() as u128, true), "{context}");
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn outcomes_and_winning_moves_agree_with_the_game_tree(
        code in r"[04]\.[0-7]{1,3}|0\.[0-9A-F]{2}|0\.[0-3]{0,2}\[[0-3]{1,3}\]",
        position in prop::collection::vec(0..10u64, 1..4),
    ) {
        let mut limits = Limits::default();
        (limits.max_heap, limits.max_order, limits.threads) = (Some(Heap(40)), Some(100), 1);
        let certificate = solve_finite(&code.parse().unwrap(), &limits).finite;
        let covered = |&heap: &u64| certificate.quotient().unwrap().value(Heap(heap)).is_some();
        let position: Vec<u64> = position.into_iter().filter(covered).collect();
        let mut oracle = tree(&code);
        let outcome = certificate.advise(&heaps(&position), 0).unwrap().outcome;
        prop_assert_eq!(outcome == Outcome::P, oracle.is_p(&position));
        assert_advice(&certificate, &position, &moves_to(&position, &tree(&code), |after| oracle.is_p(after)));
    }
}

#[test]
fn counting_through_the_period_agrees_with_trying_every_option() {
    let splitting = [("0.77", 400), ("0.152", 300), ("4.56", 60), ("0.F19", 90), ("0.V5B", 60), ("0.B1", 60)];
    for (code, largest) in splitting.into_iter().chain([("0.[3310]", 90), ("0.03[001]", 90), ("0.11[112]", 30)]) {
        let certificate = solve_to(code, Some(200));
        let quotient = certificate.quotient().unwrap();
        assert!(quotient.period().is_some(), "{code}");
        let is_p = |after: &[u64]| quotient.is_p(quotient.position_value(&heaps(after)).unwrap());
        for heap in largest - 25..largest {
            let position = [heap % 7, heap];
            assert_advice(&certificate, &position, &moves_to(&position, &tree(code), is_p));
        }
    }
}

/// A game of 4.0 lasts a fixed number of moves, so every split of an odd heap wins.
#[test]
fn the_largest_heaps_are_counted_exactly() {
    let count = |code: &str, position: &[u64]| {
        let advice = solve_to(code, None).advise(&heaps(position), 5).unwrap();
        assert!(advice.count_is_exact && advice.winning_moves.len() == 5);
        advice.count
    };
    assert_eq!(count("4.0", &[u64::MAX]), u128::from(u64::MAX / 2));
    let largest = u64::MAX.to_string();
    let (text, _) = run(misere().args(["outcome", "4.0", &largest, "--max-moves", "1"]), 0);
    assert!(text.contains("9223372036854775807 winning moves") && text.contains("9223372036854775806 more"), "{text}");
    assert!(run(misere().args(["outcome", "4.0", "18446744073709551616"]), 2).1.contains(&largest));
}

#[test]
fn the_command_takes_a_code_a_tree_or_a_certificate() {
    let kayles = repository("certs/published/0.77.json");
    for source in ["0.77", "kayles", kayles.to_str().unwrap()] {
        let answer = run_json(misere().args(["outcome", source, "8+5", "1000000", "--json"]), 0);
        assert_eq!(answer["outcome"], "N");
        assert_eq!(answer["winning_moves"], json!([{ "heap": 5, "to": [2, 2] }, { "heap": 8, "to": [1, 5] }]));
    }
    assert!(run(misere().args(["outcome", "0.07", "2", "0"]), 0).0.starts_with("P:"));
    assert!(run(misere().args(["outcome", "0.07", "1"]), 0).0.contains("There is no move"));
    assert!(run(misere().args(["outcome", "*2#0", "*2#0"]), 0).0.contains("*2#0 → *2#"));
}

#[test]
fn the_command_refuses_what_it_cannot_answer() {
    let refusal = |arguments: &[&str], code| {
        let (stdout, stderr) = run(misere().arg("outcome").args(arguments), code);
        assert_eq!(stdout, "");
        stderr
    };
    let partial = repository("certs/partial/0.26-heap-40.json");
    assert!(refusal(&[partial.to_str().unwrap(), "3", "41"], 2).contains("heap 41 is past heap 40"));
    assert!(refusal(&["0.07", "1000", "--timeout", "0.05"], 3).contains("no answer for heap 1000"));
    assert!(refusal(&["0.77", "-3"], 2).contains("`-3` is not a heap"));
    assert!(refusal(&["0.77", "1,000"], 2).contains("one heap or several"));
    assert!(refusal(&["0.77", ""], 2).contains("no heap is given"));
    assert!(refusal(&[repository("certs/refuted/0.712.toml").to_str().unwrap(), "5"], 2).contains("is a claim"));
    assert!(refusal(&["*2", "3"], 2).contains("0 to 2"));

    let file = tempfile::NamedTempFile::new().unwrap();
    let mut forged: serde_json::Value = serde_json::from_slice(solve_to("0.77", None).as_bytes()).unwrap();
    forged["game"]["code"] = "0.76".into();
    fs::write(&file, forged.to_string()).unwrap();
    refusal(&[file.path().to_str().unwrap(), "5"], 1);
    forged["table"] = "lost".into();
    fs::write(&file, forged.to_string()).unwrap();
    refusal(&[file.path().to_str().unwrap(), "5"], 2);
}

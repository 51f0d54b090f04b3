//! The solver against figures from elsewhere: MisereSolver's, the paper's, and game-tree search.

use misere::{Game, Heap, Limits, Proof, Stop};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::game_tree::{GameTree, seeded};
use crate::library::{is_complete, solve_finite};
use crate::programs::data;

pub fn solve_to(code: &str, max_heap: Option<u64>) -> Proof {
    let mut limits = Limits::default();
    limits.max_heap = max_heap.map(Heap);
    let solution = solve_finite(&code.parse().unwrap(), &limits);
    assert!(matches!(solution.stop, None | Some(Stop::MaxHeap)), "{code}: {:?}", solution.stop);
    solution.finite
}

fn figures(certificate: &Proof) -> Value {
    let quotient = certificate.quotient().unwrap();
    let growth: Vec<_> = quotient.growth().iter().map(|step| json!([step.heap.0, step.order, step.p_count])).collect();
    json!({
        "status": if is_complete(certificate) { "solved" } else { "partial" },
        "order": quotient.order(),
        "p_count": quotient.p_set().count(),
        "period": quotient.period().map(|period| period.length),
        "period_start": quotient.period().map(|period| period.start.0),
        "growth": growth,
    })
}

/// Compares the rows of a file that have this status, and returns how many there are.
fn compare_rows(file: &str, status: &str) -> usize {
    let rows = data(file);
    let rows: Vec<_> = rows.as_array().unwrap().iter().filter(|row| row["status"] == status).collect();
    for row in &rows {
        let found = figures(&solve_to(row["game"].as_str().unwrap(), row["heap"].as_u64()));
        for (key, value) in found.as_object().unwrap() {
            assert_eq!(value, &row[key], "{key} of {}", row["game"]);
        }
    }
    rows.len()
}

#[test]
fn solved_three_digit_octals() {
    assert_eq!(compare_rows("three-digit-octals.json", "solved"), 238);
}

#[test]
fn partial_three_digit_octals() {
    assert_eq!(compare_rows("three-digit-octals.json", "partial"), 338);
}

#[test]
fn four_digit_quaternaries() {
    assert_eq!(compare_rows("four-digit-quaternaries.json", "solved"), 188);
    assert_eq!(compare_rows("four-digit-quaternaries.json", "partial"), 4);
}

#[test]
fn large_quotients_of_the_paper() {
    assert_eq!(solve_to("0.07", Some(33)).quotient().unwrap().order(), 638);
    assert_eq!(solve_to("0.4107", None).quotient().unwrap().order(), 506);
    let found = figures(&solve_to("0.644", None));
    assert_eq!([&found["order"], &found["period"], &found["period_start"]], [172, 442, 3256]);
}

#[test]
fn truncations_of_the_infinite_code() {
    for (repeats, order, period) in [(1, 6, 3), (2, 202, 7), (3, 226, 11), (4, 226, 15), (5, 226, 19)] {
        let found = figures(&solve_to(&format!("0.{}", "3310".repeat(repeats)), None));
        assert_eq!([&found["order"], &found["period"]], [order, period]);
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn quotients_predict_what_game_tree_search_finds(
        code in "[04]\\.[0-7]{1,5}",
        positions in prop::collection::vec(prop::collection::vec(0..=14u64, 0..=5), 20),
    ) {
        let mut limits = Limits::default();
        (limits.max_heap, limits.max_order) = (Some(Heap(14)), Some(400));
        let solution = solve_finite(&code.parse::<Game>().unwrap(), &limits);
        let (quotient, mut tree) = (solution.quotient(), GameTree::octal(&code));
        for mut position in positions {
            position.retain(|&heap| quotient.value(Heap(heap)).is_some());
            while position.iter().sum::<u64>() > 26 {
                position.pop();
            }
            let heaps: Vec<Heap> = position.iter().copied().map(Heap).collect();
            let predicted = quotient.is_p(quotient.position_value(&heaps).unwrap());
            prop_assert_eq!(predicted, tree.is_p(&position), "{:?}", position);
        }
    }
}

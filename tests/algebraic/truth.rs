//! The rules in `certs/algebraic` are found from their codes alone, and agree with every other source of outcomes.

use misere::{Game, Heap, Limits, Outcome};
use proptest::collection::vec;
use proptest::prelude::*;

use super::{file, is_p, path, summary, winning_moves};
use crate::game_tree::{GameTree, seeded};
use crate::library::{read_proof, solve_finite};

const CODES: [&str; 21] = [
    "0.157", "0.175", "0.26", "0.27", "0.326", "0.337", "0.355", "0.357", "0.516", "0.534", "0.57", "0.724", "0.732",
    "0.734", "0.736", "0.754", "0.756", "4.06", "4.16", "4.52", "4.7",
];

/// The least heap whose reach is at least this.
fn first_to_reach(rule: &serde_json::Value, reach: u64) -> u64 {
    (1..).find(|&heap| summary(rule, heap)[2] >= reach).unwrap()
}

/// Every position of at most so many tokens, in heaps of at most `largest`.
fn positions(tokens: u64, largest: u64) -> Vec<Vec<u64>> {
    let with = |heap| positions(tokens - heap, heap).into_iter().map(move |rest| [rest, vec![heap]].concat());
    (1..=tokens.min(largest)).flat_map(with).chain([Vec::new()]).collect()
}

/// A few heaps up to `largest`, most of them small enough for one heap to lead.
fn lopsided(largest: u64) -> impl Strategy<Value = Vec<u64>> {
    (1..=largest, vec(prop_oneof![3 => 1..=largest.min(12), 1 => 1..=largest], 0..5))
        .prop_map(|(first, rest)| [vec![first], rest].concat())
}

#[test]
fn each_rule_is_found_from_its_code() {
    for code in CODES {
        let solution = misere::solve(&code.parse().unwrap(), &Limits::default()).unwrap();
        assert_eq!(solution.stop, None, "{code}");
        assert_eq!(solution.proof.as_bytes(), std::fs::read(path(code)).unwrap(), "{code}");
    }
}

#[test]
fn a_refuted_guess_gives_way_to_one_that_covers_the_counterexample() {
    // Up to heap 21 this is 4.7, whose rule is therefore the first guess. But heap 22 may also be taken whole.
    let code = "4.7000000000000000000001";
    let solution = misere::solve(&code.parse().unwrap(), &Limits::default()).unwrap();
    let rule = serde_json::from_slice(solution.proof.as_bytes()).unwrap();
    let mut tree = GameTree::octal(code);
    assert_ne!(tree.is_p(&[22, 1]), is_p(&file("4.7"), &[22, 1]));
    for position in (20..26).flat_map(|heap| positions(3, 3).into_iter().map(move |rest| [rest, vec![heap]].concat())) {
        assert_eq!(is_p(&rule, &position), tree.is_p(&position), "{position:?}");
    }
}

#[test]
fn each_rule_agrees_with_game_tree_search() {
    for code in CODES {
        let (rule, mut tree) = (file(code), GameTree::octal(code));
        let leader = first_to_reach(&rule, 2);
        let led = positions(5, 5).into_iter().map(|rest| [rest, vec![leader]].concat());
        for position in positions(18, 18).into_iter().chain(led) {
            assert_eq!(is_p(&rule, &position), tree.is_p(&position), "{code}: {position:?}");
        }
    }
}

#[test]
fn each_rule_agrees_with_a_partial_quotient_past_the_heaps_it_was_fitted_to() {
    for code in CODES {
        let rule = file(code);
        let mut limits = Limits::default();
        let largest = first_to_reach(&rule, 20);
        limits.max_heap = Some(Heap(largest));
        let certificate = solve_finite(&code.parse::<Game>().unwrap(), &limits).finite;
        let quotient = certificate.quotient().unwrap();
        proptest!(seeded(1500), |(position in lopsided(largest))| {
            let heaps: Vec<Heap> = position.iter().copied().map(Heap).collect();
            prop_assert_eq!(is_p(&rule, &position), quotient.is_p(quotient.position_value(&heaps).unwrap()), "{}", code);
        });
    }
}

/// The word a^i b^m, perhaps times the nth of the infinite family of generators, as (i, m, n).
type Word = (u64, u64, Option<u64>);

/// Plambeck and Siegel's presentation for 0.26: a² = 1, b^(n+1) c_n = b^(2n+3), and c_m c_n = b^(m+2) c_n for m ≤ n.
fn is_p_in_presentation_of_026(heaps: &[u64]) -> bool {
    let pretending = |heap: u64| match heap {
        1..=8 => ((heap - 1) % 2, (heap - 1) / 2 % 2, None),
        9 | 10 => (heap - 9, 0, Some(0)),
        12 => (1, 3, None),
        _ if heap % 2 == 1 => (0, 0, Some((heap - 9) / 2)),
        _ => (1, 1, Some((heap - 12) / 2)),
    };
    match product(heaps.iter().copied().map(pretending), |m| (0, m + 2)) {
        (i, m, Some(n)) if m <= n => i % 2 == 0 && (m + n) % 2 == 1,
        (i, m, n) => is_p_power(i, m + n.map_or(0, |n| n + 2)),
    }
}

/// And for 4.7: a² = 1, bc = ab³, c² = b⁴, b^(n+1) d_n = a^(n+1) b^(2n+5), c d_n = ab² d_n, and
/// d_m d_n = a^(m+1) b^(m+4) d_n for m ≤ n. So c is ab² beside anything but a.
fn is_p_in_presentation_of_47(heaps: &[u64]) -> bool {
    let pretending = |heap: u64| match heap {
        1..=4 => (heap % 2, 1 - heap % 2, None),
        5 => (1, 2, None),
        6 => (0, 3, None),
        _ => (0, 0, Some(heap - 7)),
    };
    let is_lone_c = heaps.iter().filter(|&&heap| heap != 1 && heap != 3).eq([&5]);
    match product(heaps.iter().copied().map(pretending), |m| (m + 1, m + 4)) {
        _ if is_lone_c => false,
        (i, m, Some(n)) if m <= n => m < n && (m + n) % 2 == 1 && i % 2 == n % 2,
        (i, m, Some(n)) => is_p_power(i + n + 1, m + n + 4),
        (i, m, None) => is_p_power(i, m),
    }
}

/// Multiplies words, given the powers of a and b that the mth generator turns into beside a later one.
fn product(words: impl Iterator<Item = Word>, absorbed: fn(u64) -> (u64, u64)) -> Word {
    words.fold((0, 0, None), |(i, m, n), (j, k, other)| {
        let (more_a, more_b) = n.min(other).map_or((0, 0), absorbed);
        (i + j + more_a, m + k + more_b, n.max(other))
    })
}

fn is_p_power(a: u64, b: u64) -> bool {
    if b == 0 { a % 2 == 1 } else { a.is_multiple_of(2) && b.is_multiple_of(2) }
}

#[test]
fn the_papers_rules_are_proved_and_agree_with_its_presentations_and_with_the_rules_found() {
    type Presentation = fn(&[u64]) -> bool;
    let presentations: [(&str, Presentation); 2] =
        [("0.26", is_p_in_presentation_of_026), ("4.7", is_p_in_presentation_of_47)];
    for (code, presentation) in presentations {
        let name = format!("{code}-paper");
        read_proof(&path(&name));
        let (printed, found) = (file(&name), file(code));
        let near_tie = (1..1_000_000_000_u64, 0..40_u64, vec(1..12_u64, 0..4))
            .prop_map(|(heap, more, rest)| [vec![heap, heap + more], rest].concat());
        proptest!(seeded(5000), |(position in prop_oneof![lopsided(40), lopsided(5000), near_tie])| {
            prop_assert_eq!(is_p(&printed, &position), presentation(&position), "{}", code);
            prop_assert_eq!(is_p(&found, &position), presentation(&position), "{}", code);
        });
    }
}

#[test]
fn the_winning_moves_are_those_found_by_trying_every_option() {
    for name in ["0.26-paper", "0.724", "0.756", "4.7"] {
        let (rule, certificate) = (file(name), read_proof(&path(name)));
        proptest!(seeded(400), |(position in lopsided(150))| {
            let heaps: Vec<Heap> = position.iter().copied().map(Heap).collect();
            let (advice, abridged) = (certificate.advise(&heaps, usize::MAX).unwrap(), certificate.advise(&heaps, 2).unwrap());
            let mut moves: Vec<(u64, Vec<u64>)> =
                advice.winning_moves.iter().map(|won| (won.heap.0, won.to.iter().map(|part| part.0).collect())).collect();
            moves.sort();
            prop_assert_eq!(advice.outcome == Outcome::P, is_p(&rule, &position));
            prop_assert_eq!((advice.count, abridged.count), (moves.len() as u128, moves.len() as u128));
            prop_assert_eq!(&abridged.winning_moves, &advice.winning_moves[..moves.len().min(2)]);
            prop_assert_eq!(moves, winning_moves(&rule, &position).0);
        });
    }
}

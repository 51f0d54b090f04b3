//! The built-in rulesets against naive ones and published figures, and exploring a ruleset of one's own.

use std::collections::HashMap;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use misere::{Error, Game, Heap, Limits, Ruleset, Setup};
use serde_json::Value;

use super::naive::{Naive, Trees};
use crate::library::{free, solve_finite};
use crate::programs::{data, misere, run_json};

/// Each heap's options, as the game's certificate lists them.
pub fn listing(game: &Game) -> Vec<Vec<Vec<u64>>> {
    let mut limits = Limits::default();
    limits.max_heap = Some(Heap(0));
    let certificate = solve_finite(game, &limits).finite;
    let file: Value = serde_json::from_slice(certificate.as_bytes()).unwrap();
    serde_json::from_value(file["game"]["options"].clone()).unwrap()
}

#[test]
fn every_position_has_the_game_tree_that_a_naive_generator_gives() {
    for naive in Naive::all() {
        let game: Game = naive.text.parse().unwrap();
        let listed = listing(&game);
        let options_of_sum = |heaps: &[u64]| {
            let mut options = Vec::new();
            for (place, &heap) in heaps.iter().enumerate() {
                options.extend(
                    listed[heap as usize].iter().map(|parts| [&heaps[..place], parts, &heaps[place + 1..]].concat()),
                );
            }
            options.iter_mut().for_each(|option| option.sort_unstable());
            options
        };
        let naive_options = |left: &[u64]| naive.options(left[0]).into_iter().map(|option| vec![option]).collect();
        let (mut trees, mut ours, mut theirs) = (Trees::default(), HashMap::new(), HashMap::new());
        for left in naive.positions() {
            let typed = naive.typed(left);
            let heaps: Vec<u64> = game.read_position(&typed).unwrap().iter().map(|heap| heap.0).collect();
            let expected = trees.of(&[left], &naive_options, &mut theirs);
            assert_eq!(trees.of(&heaps, &options_of_sum, &mut ours), expected, "{typed} in {}", naive.text);
        }
    }
}

#[test]
fn the_published_quotients_come_from_a_name_alone() {
    for known in data("boards.json")["quotients"].as_array().unwrap() {
        let text = known["game"].as_str().unwrap();
        assert_eq!(text.parse::<Game>().unwrap().last_heap().unwrap().0 + 1, known["distinct_trees"], "{text}");
        if known["infinite"].is_null() {
            let found = run_json(misere().args([text, "--json"]), 0);
            assert_eq!((&found["order"], &found["p_count"]), (&known["order"], &known["p_count"]), "{text}");
            assert_eq!((&found["game"], &found["title"]), (&known["game"], &known["game"]));
        }
    }
}

/// A ruleset on numbers, given by a function.
pub struct Formula<F>(pub F);

impl<F: Fn(u64) -> Vec<Vec<u64>> + Send + Sync + 'static> Ruleset for Formula<F> {
    type Position = u64;

    fn options(&self, &heap: &u64) -> Result<Vec<Vec<u64>>, Error> {
        Ok(self.0(heap))
    }

    fn name(&self, heap: &u64) -> String {
        heap.to_string()
    }

    fn read(&self, text: &str) -> Option<Vec<u64>> {
        text.parse().ok().map(|heap| vec![heap])
    }
}

fn explore(start: u64, options: impl Fn(u64) -> Vec<Vec<u64>> + Send + Sync + 'static) -> Result<Game, Error> {
    Setup::new("a formula", Formula(options), [start]).explore(&free())
}

fn grundy(heap: u64) -> Vec<Vec<u64>> {
    (1..heap.div_ceil(2)).map(|part| vec![part, heap - part]).collect()
}

#[test]
fn the_order_of_moves_changes_no_number_name_or_fingerprint() {
    let backwards = |heap| grundy(heap).into_iter().rev().map(|parts| vec![parts[1], parts[0]]).collect();
    let [one, other] = [explore(15, grundy), explore(15, backwards)]
        .map(|game| solve_finite(&game.unwrap(), &Limits::default()).finite);
    assert_eq!(one.as_bytes(), other.as_bytes());
    // Heaps keep their sizes, though 1 and 2 have the same tree.
    let sizes = one.game().read_position("2 + 15").unwrap().into_iter().map(|heap| one.game().size_of(heap));
    assert_eq!(Vec::from_iter(sizes), [2, 15].map(|size| Some(misere::Size(size))));
}

#[test]
fn a_long_play_needs_no_deep_stack() {
    let chain = || explore(90_000, |heap| (0..heap).rev().take(1).map(|less| vec![less]).collect());
    let game = std::thread::Builder::new().stack_size(128 << 10).spawn(chain).unwrap().join().unwrap();
    assert_eq!(game.unwrap().last_heap(), Some(Heap(90_000)));
}

#[test]
fn a_cycle_is_shown_and_an_endless_game_is_refused() {
    let cycle = explore(9, |heap| vec![vec![if heap == 3 { 5 } else { heap - 1 }]]).unwrap_err().to_string();
    assert!(cycle.ends_with("play need not end: 5 → 4 → 3 → 5"), "{cycle}");
    let endless = explore(1, |heap| vec![vec![heap + 1]]).unwrap_err().to_string();
    assert!(endless.contains("or never ends: a play may last at most 100000 moves"), "{endless}");
}

#[test]
fn progress_is_told_and_can_end_the_exploring() {
    let enough = Arc::new(AtomicBool::new(false));
    let control = free().interrupt(Arc::clone(&enough)).on_progress(move |progress| {
        enough.fetch_or(progress.text.starts_with("exploring: "), Ordering::Relaxed);
    });
    let ended = "cram(8,8)".parse::<Setup>().unwrap().explore(&control);
    assert!(matches!(ended, Err(Error::Stopped(cause)) if cause == "interrupted"));
}

#[test]
fn a_ruleset_confirms_its_own_game_and_shows_where_another_differs() {
    let game = explore(12, grundy).unwrap();
    let confirm = |options: fn(u64) -> Vec<Vec<u64>>| Setup::new("ours", Formula(options), []).confirm(&game, &free());
    confirm(grundy).unwrap();
    let with_halves = |heap| if heap == 8 { [grundy(8), vec![vec![4, 4]]].concat() } else { grundy(heap) };
    let more = confirm(with_halves).unwrap_err().to_string();
    assert_eq!(more, "the listed game does not match ours: the move 8 → 4 + 4 is allowed, but is not listed");
    let fewer = confirm(|heap| grundy(heap).into_iter().filter(|parts| *parts != [3, 4]).collect());
    assert!(matches!(fewer, Err(Error::False(reason)) if reason.contains("7 → 3 + 4 is listed, but")));
}

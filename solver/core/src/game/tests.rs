//! Tests of the rules that need their private moves. The notations are tested from outside, in `tests/notation.rs`.

use std::ops::ControlFlow;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{Game, Heap, Sizes};

/// The conditions, as a code writes them.
const MODIFIERS: [&str; 4] = ["", "!", "?", "="];

/// A digit as the notation describes it: for 0 to 5 parts a modifier or no move, and whether the last goes on for ever.
#[derive(Clone, Debug)]
struct PlainDigit {
    counts: Vec<(usize, &'static str)>,
    unbounded: bool,
}

impl PlainDigit {
    fn allows(&self, parts: &[Heap]) -> bool {
        let last = self.counts.last().filter(|(count, _)| self.unbounded && *count < parts.len());
        let distinct = parts.chunk_by(Heap::eq).count();
        match self.counts.iter().find(|(count, _)| *count == parts.len()).or(last) {
            None => false,
            Some(_) if parts.len() < 2 => true,
            Some((_, "!")) => distinct == parts.len(),
            Some((_, "?")) => distinct > 1,
            Some((_, "=")) => distinct == 1,
            Some(_) => true,
        }
    }

    fn text(&self) -> String {
        let counts: Vec<String> = self.counts.iter().map(|(count, modifier)| format!("{count}{modifier}")).collect();
        let plus = if self.unbounded { "+" } else { "" };
        if counts.is_empty() { "0".into() } else { format!("{{{}{plus}}}", counts.join(",")) }
    }
}

fn digit(fewest_parts: usize) -> impl Strategy<Value = PlainDigit> {
    let modifiers = prop_oneof![
        prop::sample::select(&MODIFIERS[..]).prop_map(|shared| [shared; 6]),
        prop::array::uniform6(prop::sample::select(&MODIFIERS[..])),
    ];
    (prop_oneof![0..4usize, 0..64usize], modifiers, prop::bool::weighted(0.25)).prop_map(
        move |(bits, modifiers, unbounded)| {
            let counts = (fewest_parts..6).filter(|count| bits >> count & 1 == 1);
            PlainDigit { counts: counts.map(|count| (count, modifiers[count])).collect(), unbounded }
        },
    )
}

/// Every partition of `tokens` into parts of at least `least`, each in increasing order.
fn partitions(tokens: u64, least: u64) -> Vec<Vec<Heap>> {
    let starting =
        |first| partitions(tokens - first, first).into_iter().map(move |rest| [vec![Heap(first)], rest].concat());
    if tokens == 0 { vec![Vec::new()] } else { (least..=tokens).flat_map(starting).collect() }
}

fn collect(each: impl FnOnce(&mut dyn FnMut(&[Heap]) -> ControlFlow<()>) -> ControlFlow<()>) -> Vec<Vec<Heap>> {
    let mut options = Vec::new();
    let _ = each(&mut |option| {
        options.push(option.to_vec());
        ControlFlow::Continue(())
    });
    options.sort();
    options
}

fn game(text: &str) -> Game {
    text.parse().unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..Default::default() })]

    #[test]
    fn moves_are_the_partitions_that_the_digits_allow(
        whole in digit(2),
        leading in prop::collection::vec(digit(0), 1..4),
        block in prop::collection::vec(digit(0), 0..4),
    ) {
        let run = |digits: &[PlainDigit]| digits.iter().map(PlainDigit::text).collect::<String>();
        let game = game(&format!("{}.{}[{}]", whole.text(), run(&leading), run(&block)).replace("[]", ""));
        prop_assert_eq!(&game.to_string().parse::<Game>().unwrap(), &game);
        for heap in 0..=13 {
            let digits = [&whole].into_iter().chain(&leading).chain(block.iter().cycle()).zip((0..=heap).rev());
            let allowed = digits.flat_map(|(digit, rest)| partitions(rest, 1).into_iter().filter(|p| digit.allows(p)));
            let mut expected: Vec<Vec<Heap>> = allowed.collect();
            expected.sort();
            prop_assert_eq!(collect(|visit| game.each_option(Heap(heap), visit)), expected, "{} at {:?}", game, heap);
            for split in game.splits(Heap(heap)) {
                let ways = collect(|visit| split.each_option(visit)).len();
                let free_ways = collect(|visit| super::Split { sizes: Sizes::Any, ..split }.each_option(visit)).len();
                prop_assert!(ways > 0 && (split.sizes == Sizes::Any) == (ways == free_ways), "{:?}", split);
            }
        }
    }
}

#[test]
fn a_huge_heap_of_a_finite_code_has_few_splits() {
    let huge = 10u64.pow(18);
    let splits: Vec<_> = game("4.7F!").splits(Heap(huge)).map(|split| (huge - split.rest, split.parts)).collect();
    assert_eq!(splits, [(0, 2), (1, 1), (1, 2), (2, 1), (2, 2), (2, 3)]);
    assert_eq!(game("0.77").splits(Heap(u64::MAX)).count(), 4);
}

#[test]
fn a_period_has_a_bound_only_where_a_theorem_gives_one() {
    let bound = |code: &str, start, length| game(code).period_bound(Heap(start), length).map(|bound| bound.0);
    assert_eq!(bound("0.77", 71, 12), Some(168));
    assert_eq!(bound("0.001", 4, 1), Some(8));
    assert_eq!(bound("0.3F", 5, 2), Some(23));
    assert_eq!(bound("8.0", 5, 2), Some(21));
    assert_eq!(bound("0.3!", 1, 2), Some(4));
    assert_eq!(bound("0.[3310]", 4, 4), Some(13));
    assert_eq!(bound("0.123[30]", 4, 3), Some(4 + 4 + 12));
    assert_eq!(bound("0.77", u64::MAX, u64::MAX), Some(u64::MAX));
    for uncovered in ["4!.0", "0.7=", "0.F?", "0.[37]", "0.7[3]", "4.[3]", "0.{2+}", "0.*", "*2#0"] {
        assert_eq!(bound(uncovered, 1, 2), None, "{uncovered}");
    }
}

#[test]
fn a_tree_has_the_subpositions_of_its_option_list() {
    let options = serde_json::json!([[], [[0]], [[0], [1]], [[2]], [[0], [1], [2]], [[0], [2], [3], [4]]]);
    let json = serde_json::json!({ "options": options });
    assert_eq!(game("*2#320").rules_json(), json);
    assert_eq!(Game::from_unchecked_json(&json).unwrap(), game("*2#320"));
    assert_eq!(collect(|visit| game("{*2+*1,0}").each_option(Heap(3), visit)), [vec![Heap(0)], vec![Heap(1), Heap(2)]]);
}

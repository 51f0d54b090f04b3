//! Both move generators against a list of every partition, on random codes of every kind.

use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::{collection::vec, sample::select};

use super::search::{Entry, NaiveCode};
use crate::Limits;
use crate::limits::Budget;
use crate::proof::finite::moves::Heaps;
use crate::proof::game::{Octal, Rules};
use crate::proof::monoid::Monoid;

/// Compares the options' values when the heaps have `values` in the monoid ⟨t | t^order = t^index⟩.
fn compare(code: &NaiveCode, values: &[u32], (index, order): (u32, u32)) {
    let power = |n: u32| if n < order { n } else { index + (n - index) % (order - index) };
    let table = (0..order).map(|x| Some((0..order).map(|y| power(x + y)).collect())).collect();
    let limits = Limits::unlimited();
    let budget = Budget::new(&limits, 0);
    let monoid = Monoid::new(table, &[1], &budget).unwrap();
    let rules = Rules::Code(code.spell().parse().unwrap());
    let heaps = Heaps::new(values.to_vec(), &rules, &monoid, &budget).unwrap();
    let mut all = BTreeSet::new();
    for (heap, options) in code.moves(values.len() - 1).iter().enumerate() {
        let expected: BTreeSet<u32> =
            options.iter().map(|parts| power(parts.iter().map(|&n| values[n]).sum())).collect();
        assert_eq!(heaps.options(heap).collect::<BTreeSet<_>>(), expected, "heap {heap} of {}", code.spell());
        assert_eq!(heaps.movable.contains(heap), !expected.is_empty());
        all.extend(expected);
        let listed: BTreeSet<_> = options.iter().cloned().collect();
        assert_eq!(rules.options(heap, &budget).unwrap(), Vec::from_iter(listed), "heap {heap} of {}", code.spell());
    }
    assert!(heaps.with_option.keys().eq(&all), "values that no option has, in {}", code.spell());
}

fn codes(most_parts: usize, or_more: f64, modifiers: &'static [Option<char>]) -> impl Strategy<Value = NaiveCode> {
    let digit = move |least: usize| {
        let entry = (least..=most_parts, prop::bool::weighted(or_more), select(modifiers));
        vec(entry.prop_map(|(parts, or_more, modifier)| Entry { parts, or_more, modifier }), 0..3)
    };
    let parts = (digit(2), vec(digit(0), 0..4), prop::option::weighted(0.3, vec(digit(0), 1..4)));
    parts.prop_map(|(d0, rest, cycle)| NaiveCode { head: [vec![d0], rest].concat(), cycle: cycle.unwrap_or_default() })
}

const PLAIN: &[Option<char>] = &[None];
const ANY: &[Option<char>] = &[None, Some('!'), Some('?'), Some('=')];

proptest! {
    #![proptest_config(super::seeded(100))]

    #[test]
    fn plain_codes(code in codes(6, 0.3, PLAIN), values in vec(0..31u32, 1..15), index in 0..31u32) {
        compare(&code, &values, (index, 31));
    }

    #[test]
    fn codes_with_modifiers(code in codes(5, 0.3, ANY), values in vec(0..31u32, 1..15), index in 0..31u32) {
        compare(&code, &values, (index, 31));
    }
}

proptest! {
    #![proptest_config(super::seeded(12))]

    #[test]
    fn heaps_across_several_words(code in codes(2, 0.0, ANY), values in vec(0..5u32, 60..140)) {
        compare(&NaiveCode { cycle: Vec::new(), ..code }, &values, (0, 5));
    }

    #[test]
    fn long_plain_codes(code in codes(2, 0.0, PLAIN), values in vec(0..60u32, 125..200)) {
        compare(&NaiveCode { cycle: Vec::new(), ..code }, &values, (1, 60));
    }
}

#[test]
fn infinite_code_across_several_words() {
    let values: Vec<u32> = (0..200).map(|n| n * n / 7 % 11).collect();
    compare(&NaiveCode::read("0.1[0030021]"), &values, (0, 11));
}

/// With every heap of value t, the value of an option counts its parts.
#[test]
fn counts_of_parts_around_the_largest_that_a_code_can_name() {
    let table: Vec<_> = (0..140).map(|x| Some((0..140).map(|y| (x + y) % 140).collect())).collect();
    let limits = Limits::unlimited();
    let budget = Budget::new(&limits, 0);
    let monoid = Monoid::new(table, &[1], &budget).unwrap();
    let counts = |code: &str, heap: usize| {
        let rules = Rules::Code(code.parse().unwrap());
        let heaps = Heaps::new(vec![1; heap + 1], &rules, &monoid, &budget).unwrap();
        let counts: Vec<_> = heaps.options(heap).collect();
        if heap < 100 {
            let listed: BTreeSet<_> =
                rules.options(heap, &budget).unwrap().iter().map(|parts| parts.len() as u32).collect();
            assert!(listed.iter().eq(&counts), "{code}");
        }
        counts
    };
    assert_eq!(counts("0.{63}", 70), [63]);
    assert_eq!(counts("0.&9223372036854775810;", 70), [1, 63]);
    assert_eq!(counts("0.{63+}", 67), [63, 64, 65, 66]);
    assert_eq!(counts("0.{63=+}", 66), [65]);
    assert_eq!(counts("0.*", 135), (1..135).collect::<Vec<_>>());
}

#[test]
fn listed_options_lose_their_empty_heaps_and_their_repeats() {
    let listed = |options| {
        let text = format!(r#"{{"options": {options}}}"#);
        crate::reading::Json::whole(text.as_bytes(), |json| crate::reading::read_game(json, &Limits::default()))
            .unwrap()
    };
    let game = listed("[[], [[0]], [], [[1, 0, 2], [], [2, 1], [0, 0]]]");
    let (rules, limits) = (game.rules().unwrap(), Limits::default());
    let options = |heap| rules.options(heap, &Budget::new(&limits, 0));
    assert_eq!(options(3), Ok(vec![vec![], vec![2, 1]]));
    assert_eq!(options(2), Ok(vec![]));
    assert!(options(4).unwrap_err().to_string().contains("the game has no heap 4"));
    assert!(listed("[]").rules().is_err());
}

#[test]
fn an_octal_code_has_the_options_of_the_naive_one() {
    for code in ["0.12", "0.21", "0.356", "4.07", "4.4012"] {
        let octal = Octal::parse(code.into()).unwrap();
        for (heap, options) in NaiveCode::read(code).moves(12).into_iter().enumerate() {
            let found = octal.options(heap).map(|(a, b)| [a, b].into_iter().filter(|&part| part > 0).collect());
            assert_eq!(found.collect::<BTreeSet<_>>(), BTreeSet::from_iter(options), "heap {heap} of {code}");
        }
    }
}

#[test]
fn a_vast_list_of_options_is_refused_and_a_short_one_of_a_large_heap_is_not() {
    let limits = Limits::default();
    let count = |code: &str, heap| {
        let options = Rules::Code(code.parse().unwrap()).options(heap, &Budget::new(&limits, 0));
        options.map(|options| options.len())
    };
    assert_eq!(count("0.33", 1 << 40), Ok(2));
    assert_eq!(count("0.*=", 1001), Ok(16));
    for (code, heap) in [("0.*", 1000), ("0.7", 1 << 40), ("0.[0001]", 1 << 40), ("0.{63=}", 1 + (63 << 40))] {
        let is_refused = matches!(count(code, heap), Err(crate::Error::PastLimit(_)));
        assert_eq!(is_refused, code != "0.{63=}", "{code}");
    }
}

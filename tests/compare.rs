//! `misere compare` and `misere simplify` against game-tree search.

use misere::{Comparer, Context, Game, Heap, Likeness, Limits, Outcome, Simplest};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::game_tree::{GameTree, seeded};
use crate::library::free;
use crate::programs::{data, misere, repository, run, run_json};

/// The sums of this many tokens in heaps of at most `most`, each largest first, in lexicographic order.
fn partitions(tokens: u64, most: u64) -> Vec<Vec<u64>> {
    let from = |first| partitions(tokens - first, first).into_iter().map(move |rest| [vec![first], rest].concat());
    if tokens == 0 { vec![Vec::new()] } else { (1..=most.min(tokens)).flat_map(from).collect() }
}

fn heaps(sizes: &[u64]) -> Vec<Heap> {
    sizes.iter().copied().map(Heap).collect()
}

/// A tree in braces, which may have sums among its options.
fn tree() -> impl Strategy<Value = String> {
    let leaf = prop::sample::select(&["0", "{0}", "{0,{0}}", "{0,{0},{0,{0}}}"][..]).prop_map(String::from);
    leaf.prop_recursive(3, 10, 3, |inner| {
        let option = prop_oneof![5 => inner.clone(), 1 => (inner.clone(), inner).prop_map(|(a, b)| format!("{a}+{b}"))];
        prop::collection::vec(option, 1..4).prop_map(|options| format!("{{{}}}", options.join(",")))
    })
}

/// Whether a sum of trees is P.
fn is_p(trees: &[&str]) -> bool {
    let text = trees.join(" + ");
    let game: Game = text.parse().unwrap();
    let listing = crate::boards::listing(&game);
    let position: Vec<u64> = game.read_position(&text).unwrap().iter().map(|heap| heap.0).collect();
    GameTree::new(move |heap| listing[heap as usize].clone()).is_p(&position)
}

fn whole(text: &str) -> (Game, Vec<Heap>) {
    let game: Game = text.parse().unwrap();
    let position = game.read_position(text).unwrap();
    (game, position)
}

fn simplest(text: &str) -> Simplest {
    let (game, position) = whole(text);
    Simplest::of(&game, &position, &free()).unwrap()
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn a_context_is_the_first_that_game_tree_search_finds(
        code in prop::sample::select(&["0.77", "0.123", "0.75", "0.07", "0.3122", "0.34"][..]),
        x in prop::collection::vec(1..12u64, 0..3),
        y in prop::collection::vec(1..12u64, 0..3),
    ) {
        const TOKENS: u64 = 13;
        let mut tree = GameTree::octal(code);
        let tells = |context: &Vec<u64>| tree.is_p(&[&x[..], context].concat()) != tree.is_p(&[&y[..], context].concat());
        let first = (0..=TOKENS).flat_map(|tokens| partitions(tokens, tokens)).find(tells);
        let mut limits = Limits::default();
        limits.max_heap = Some(Heap(TOKENS));
        match Comparer::new(&misere::control(limits)).within(&code.parse().unwrap(), &heaps(&x), &heaps(&y)).unwrap().likeness {
            Likeness::Different { context: Context::Heaps(context), outcomes, is_smallest, .. } => {
                let context: Vec<u64> = context.iter().rev().map(|heap| heap.0).collect();
                let expected = [&x, &y].map(|own| tree.is_p(&[&own[..], &context].concat()));
                prop_assert_eq!((outcomes.map(|outcome| outcome == Outcome::P), is_smallest), (expected, true));
                prop_assert_eq!(Some(context).filter(|context| context.iter().sum::<u64>() <= TOKENS), first);
            }
            Likeness::Same { .. } | Likeness::Unknown(_) => prop_assert_eq!(first, None),
            other => panic!("{other:?}"),
        }
    }

    #[test]
    fn two_trees_are_told_apart_exactly_when_their_forms_differ(x in tree(), y in tree(), beside in tree()) {
        let (form, (a, b)) = (simplest(&x), (whole(&x), whole(&y)));
        prop_assert_eq!(is_p(&[&x, &beside]), is_p(&[&form.to_string(), &beside]));
        prop_assert_eq!(&simplest(&form.to_string()), &form);
        prop_assert_eq!(form.plus(&simplest(&y), &free()).unwrap(), simplest(&format!("{x} + {y}")));
        match Comparer::new(&free()).in_all_sums((&a.0, &a.1), (&b.0, &b.1)).unwrap().likeness {
            Likeness::Different { context: Context::Tree(context), outcomes, .. } => {
                let expected = [&x, &y].map(|own| is_p(&[own, &context.to_string()]));
                prop_assert_eq!(outcomes.map(|outcome| outcome == Outcome::P), expected);
                prop_assert!(expected[0] != expected[1] && form != simplest(&y));
            }
            _ => prop_assert_eq!(form, simplest(&y)),
        }
    }
}

fn compare(arguments: &[&str], code: i32) -> Value {
    run_json(misere().arg("compare").args(arguments).arg("--json"), code)
}

#[test]
fn sameness_comes_with_the_heaps_for_which_it_holds() {
    let scope = |found: Value| (found["same"].clone(), found["up_to_heap"].clone());
    assert_eq!(scope(compare(&["kayles", "83", "95"], 0)), (json!(true), Value::Null));
    assert_eq!(scope(compare(&["0.07", "3x4", "4", "--max-heap", "8"], 0)), (json!(true), json!(8)));
    // These are equal games, though the game has no finite quotient.
    let equal = compare(&["0.07", "40 + 2 + 3", "40"], 0);
    assert_eq!((scope(equal.clone()), &equal["checked"]), ((json!(true), Value::Null), &json!(false)));
}

#[test]
fn past_the_last_quotient_a_context_is_searched_for() {
    let found = compare(&["0.3122", "30", "33"], 0);
    assert_eq!((&found["same"], &found["classes"]), (&json!(false), &Value::Null));
    let context: Vec<u64> = serde_json::from_value(found["context"].clone()).unwrap();
    let mut tree = GameTree::octal("0.3122");
    let letters = [30, 33].map(|heap| if tree.is_p(&[&[heap][..], &context].concat()) { "P" } else { "N" });
    assert_eq!(found["outcomes"], json!(letters));

    // A certificate to heap 33 knows nothing of these, and finding no context proves nothing.
    let partial = repository("certs/partial/0.07-heap-33.json");
    let arguments = [partial.to_str().unwrap(), "38", "42", "--max-heap", "1"];
    assert_eq!(compare(&arguments, 3)["same"], Value::Null);
    assert!(run(misere().arg("compare").args(arguments), 3).0.contains("does not make them the same"));
}

#[test]
fn trees_and_boards_are_compared_in_all_sums() {
    assert_eq!(compare(&["*1 + *1", "0"], 0)["same"], true);
    assert_eq!(compare(&["cram(1,4)", "*2"], 0)["same"], true);
    let found = compare(&["*2 + *2", "0"], 0);
    assert_eq!((&found["context"], &found["outcomes"]), (&json!("*0"), &json!(["P", "N"])));
    assert!(run(misere().args(["compare", "kayles", "5"]), 2).1.contains("give a game and two positions"));
}

#[test]
fn simplest_forms_are_those_in_print() {
    let simplify = |arguments: &[&str]| run_json(misere().arg("simplify").args(arguments).arg("--json"), 0);
    for (arguments, form, nim_heap) in [
        (&["{0,*2}"][..], "*1", json!(1)),
        (&["{*2,*3}"], "*32", Value::Null),
        (&["{*1,*2}"], "*0", json!(0)),
        (&["*2", "+", "*2"], "*32", Value::Null),
        (&["*6 + *1"], "*7", json!(7)),
        (&["kayles", "3"], "*3", json!(3)),
    ] {
        let found = simplify(arguments);
        assert_eq!((&found["form"], &found["nim_heap"]), (&json!(form), &nim_heap), "{arguments:?}");
    }
    for known in
        data("boards.json")["quotients"].as_array().unwrap().iter().filter(|known| known["simplest_forms"].is_u64())
    {
        let game: Game = known["game"].as_str().unwrap().parse().unwrap();
        let forms = (0..=game.last_heap().unwrap().0).map(|heap| Simplest::of(&game, &[Heap(heap)], &free()).unwrap());
        assert_eq!(forms.collect::<std::collections::HashSet<_>>().len(), known["simplest_forms"], "{game}");
    }
}

#[test]
fn a_long_form_is_a_file_of_options_that_reads_back() {
    let form = simplest("*6 + *4 + *2#");
    let game = Game::from_bytes(form.to_string().as_bytes()).unwrap();
    assert!(form.to_string().starts_with("1: 0; 2: 0, 1; "));
    assert_eq!(&game, form.game());
}

#[test]
fn quotients_are_compared_with_their_p_sets() {
    let same = |games: &[&str]| run_json(misere().args(["compare", "--quotients", "--json"]).args(games), 0);
    // R8 is the one quotient of order 8, and Plambeck and Siegel's S12 is not Kayles' Q5.
    let found = same(&["0.75", "*2#320"]);
    assert_eq!((&found["same"], found["map"].as_object().unwrap().len()), (&json!(true), 3));
    let folder = tempfile::tempdir().unwrap();
    let kayles = folder.path().join("kayles.json");
    run(misere().args(["kayles", "--max-heap", "8", "-o"]).arg(&kayles), 0);
    let found = same(&["0.34", kayles.to_str().unwrap()]);
    assert_eq!((&found["same"], &found["orders"]), (&json!(false), &json!([12, 12])));
    assert_eq!(same(&["0.75", "0.07"])["same"], false);
}

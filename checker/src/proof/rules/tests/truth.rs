//! Claims about random games are accepted when game-tree search bears them out, and rejected when one entry is changed.

use std::collections::BTreeSet;

use proptest::collection::{btree_set, vec};
use proptest::prelude::*;
use proptest::sample::Index;
use serde_json::{Value, json};

use super::expressions::{Expression, Grammar, listed};
use super::files::{piles, table};
use super::games::{Game, Heap, games, name};
use crate::tests::claim::Claim;
use crate::tests::search::{Moves, Search, positions, sum};
use crate::tests::{check, seeded};
use crate::{Condition, Error};

/// The condition that fails and its witness, if the file is not valid.
fn fault(file: &Value) -> Option<(Condition, String)> {
    match check(file) {
        Ok(_) => None,
        Err(Error::False { condition, witness }) => Some((condition, witness)),
        Err(error) => panic!("{error} in {file}"),
    }
}

fn failed(file: &Value) -> Option<Condition> {
    fault(file).map(|(condition, _)| condition)
}

fn grundy_values(moves: &Moves) -> Vec<usize> {
    let mut values = Vec::new();
    for options in moves {
        let options: BTreeSet<usize> = options.iter().map(|option| xor(option, &values)).collect();
        values.push((0..).find(|value| !options.contains(value)).unwrap());
    }
    values
}

fn xor(position: &[usize], values: &[usize]) -> usize {
    position.iter().fold(0, |value, &heap| value ^ values[heap])
}

/// For each heap, whether it is P in misère play, whether it is in normal play, and whether those differ.
fn outcomes(moves: &Moves) -> [Vec<usize>; 3] {
    let mut search = Search::new(moves);
    let misere: Vec<usize> = (0..moves.len()).map(|heap| search.is_p(&sum(&[heap], &[])).into()).collect();
    let normal: Vec<usize> = grundy_values(moves).into_iter().map(|value| (value == 0).into()).collect();
    let differ = misere.iter().zip(&normal).map(|(x, y)| x ^ y).collect();
    [misere, normal, differ]
}

/// Changes the entry of a heap other than heap 0.
fn changed(entries: &[usize], place: Index, change: impl Fn(usize) -> usize) -> Vec<usize> {
    let mut entries = entries.to_vec();
    let entry = place.get_mut(&mut entries[1..]);
    *entry = change(*entry);
    entries
}

fn ending(kinds: usize, most_parts: usize) -> impl Strategy<Value = Game> {
    games(kinds, most_parts).prop_map(Game::descending).prop_filter("no heap exists", |game| !game.heaps().is_empty())
}

/// The values of a game of one kind as a term that is not bounded.
fn as_a_term(game: &Game, values: &[usize]) -> Value {
    let peak = |(heap, value): (&Heap, &usize)| format!("{value} - 8 * abs(a - {})", heap[0]);
    json!({"p": format!("max(-1, {})", listed(&game.heaps().iter().zip(&values[1..]).map(peak).collect::<Vec<_>>()))})
}

/// Orders heaps by kind, and then by their columns of digits.
fn order_of_rejections(heap: &Heap, is_binary: bool) -> (usize, Vec<i128>) {
    let places = if is_binary { [4, 2, 1].to_vec() } else { [5, 3, 2, 1].to_vec() };
    let mut left = heap.clone();
    let mut column = |place| {
        let digits = left.iter_mut().zip([1, 2]).filter(|(number, _)| **number >= place);
        digits.fold(0, |letter, (number, bit)| {
            *number -= place;
            letter + bit
        })
    };
    (heap.len(), places.into_iter().map(&mut column).collect())
}

fn ranks() -> impl Strategy<Value = [Vec<Expression>; 2]> {
    [1, 2].map(|variables| vec(Grammar { variables, depth: 1, is_binary: false }.terms(), 2))
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn ranks_fail_at_the_least_heap_where_they_do_not_fall(game in games(2, 2), ranks in ranks()) {
        let (heaps, moves) = (game.heaps(), game.moves());
        let of = |heap: &Heap| ranks[heap.len() - 1].iter().map(|rank| rank.at(heap)).collect::<Vec<_>>();
        let fails = |(heap, options): &(&Heap, &Vec<Vec<usize>>)| {
            of(heap).iter().any(|&rank| rank < 0) || options.iter().flatten().any(|&part| of(&heaps[part - 1]) >= of(heap))
        };
        let failures = heaps.iter().zip(&moves[1..]).filter(fails).map(|(heap, _)| heap);
        let expected = failures.min_by_key(|heap| order_of_rejections(heap, game.is_binary)).map(|heap| name(heap));

        let ranks = game.by_kind(|kind| ranks[kind].iter().map(Expression::to_string).collect());
        let fault = fault(&game.file(json!({"ranks": ranks, "values": game.by_kind(|_| json!("0"))})));
        let witness = fault.filter(|(condition, _)| *condition == Condition::Ranks).map(|(_, witness)| witness);
        prop_assert_eq!(witness.map(|witness| witness.split_inclusive(')').next().unwrap().to_owned()), expected);
    }

    #[test]
    fn only_the_true_outcomes_of_single_heaps_are_accepted(game in ending(2, 1), claim in 0..3usize, place: Index) {
        let file = |[misere, normal, differ]: &[Vec<usize>; 3]| {
            let [misere, normal, differ] = [misere, normal, differ].map(|set| game.functions(set));
            game.file(json!({"misere": misere, "normal": normal, "differ": differ}))
        };
        let mut sets = outcomes(&game.moves());
        prop_assert_eq!(fault(&file(&sets)), None);
        sets[claim] = changed(&sets[claim], place, |member| 1 - member);
        prop_assert_eq!(failed(&file(&sets)), Some([Condition::Misere, Condition::Normal, Condition::Differ][claim]));
    }

    #[test]
    fn only_the_true_values_are_accepted(game in ending(2, 2), place: Index, change in 1..4usize) {
        let file = |values: &[usize]| game.file(json!({"values": game.functions(values)}));
        let values = grundy_values(&game.moves());
        prop_assert_eq!(fault(&file(&values)), None);
        prop_assert_eq!(failed(&file(&changed(&values, place, |value| value ^ change))), Some(Condition::Values));
    }

    #[test]
    fn only_the_true_values_are_accepted_as_a_term(mut game in ending(1, 2), place: Index, change in 1..4usize) {
        game.is_binary |= game.splits();
        let file = |values: &[usize]| game.file(json!({"values": as_a_term(&game, values)}));
        let values = grundy_values(&game.moves());
        prop_assert_eq!(fault(&file(&values)), None);
        prop_assert_eq!(failed(&file(&changed(&values, place, |value| value ^ change))), Some(Condition::Values));
    }

    #[test]
    fn a_game_is_called_tame_exactly_when_it_is(game in ending(2, 2), place: Index) {
        let mut moves = game.moves();
        let (heaps, [misere, ..]) = (moves.len(), outcomes(&moves));
        // The last heap is one token of Nim.
        moves.push(vec![Vec::new()]);
        let (values, mut search) = (grundy_values(&moves), Search::new(&moves));
        let mut is_fickle = |heap: usize| values[heap] < 2 && search.is_p(&sum(&[heap], &vec![heaps; 1 - values[heap]]));
        let firm: Vec<usize> = (0..=heaps).map(|heap| (!is_fickle(heap)).into()).collect();
        let is_tame = positions(heaps, 3).iter().all(|position| {
            let is_firm = position.iter().any(|&heap| firm[heap] == 1);
            search.is_p(position) == (xor(position, &values) == usize::from(!is_firm))
        });

        let file = |firm: &[usize], misere: &[usize]| {
            let [values, firm, misere] = [&values, firm, misere].map(|entries| game.functions(entries));
            game.file(json!({"values": values, "firm": firm, "misere": misere}))
        };
        let flipped = |set: &[usize]| changed(&set[..heaps], place, |member| 1 - member);
        prop_assert_eq!(failed(&file(&firm, &misere)), (!is_tame).then_some(Condition::Firm));
        prop_assert_eq!(failed(&file(&flipped(&firm), &misere)), Some(Condition::Firm));
        if is_tame {
            prop_assert_eq!(failed(&file(&firm, &flipped(&misere))), Some(Condition::Misere));
        }
    }

    #[test]
    fn only_the_true_pretending_function_is_accepted(game in ending(1, 2), place: Index, other: Index) {
        // With more heaps, the quotient may be too large to find by search.
        let game = game.up_to(3);
        let (model, [misere, ..]) = (Claim::listed(game.moves()), outcomes(&game.moves()));
        let order = model.table.len();
        prop_assume!(order > 1 && model.faults().is_empty());
        let file = |pretending: &[usize], misere: &[usize]| {
            let quotient = json!({"pretending": game.functions(pretending), "model": model.json()});
            game.file(json!({"quotient": quotient, "misere": game.functions(misere)}))
        };
        prop_assert_eq!(fault(&file(&model.pretending, &misere)), None);
        let wrong = changed(&model.pretending, place, |x| (x + 1 + other.index(order - 1)) % order);
        prop_assert_eq!(failed(&file(&wrong, &misere)), Some(Condition::Quotient));
        let wrong = changed(&misere, place, |member| 1 - member);
        prop_assert_eq!(failed(&file(&model.pretending, &wrong)), Some(Condition::Misere));
    }

    #[test]
    fn a_table_is_accepted_exactly_when_its_period_holds(takes in btree_set(1..8usize, 1..4), start in 0..12usize) {
        let options = |n: usize| takes.iter().filter_map(|&k| n.checked_sub(k)).map(|left| vec![left]).collect();
        let values = grundy_values(&(0..100).map(options).collect());
        let rule = format!("pile(n) -> pile(n - k) if k in {{{}}}", listed(&Vec::from_iter(&takes)));
        for period in 1..16 {
            let holds = (start..100 - period).all(|n| values[n] == values[n + period]);
            let file = piles(&[&rule], json!({"values": table(&values[..start + period], period, 0)}));
            prop_assert_eq!(failed(&file), (!holds).then_some(Condition::Values));
        }
    }
}

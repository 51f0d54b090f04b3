//! Each of the three closures, and the witness, alone: on random games and rules, against a list of small positions.
//!
//! The rules have one odd cell or two among outcomes that are otherwise all alike, so that faults are few and lie deep.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;
use serde_json::json;

use super::claim::{Claim, Context, Heap, Window, Witness};
use crate::limits::Budget;
use crate::proof::infinite::antichain::{Antichain, Origin};
use crate::proof::infinite::counter::Counter;
use crate::proof::infinite::rule::Rule;
use crate::proof::infinite::scope::{self, Moves};
use crate::proof::infinite::{n_condition, p_condition, witness};
use crate::tests::search::{self, Position};
use crate::{Condition, Error, Limits, reading};

type FindFault = fn(&Rule, &Moves, &Budget) -> Result<Option<Position>, Error>;

/// A state is a number up to 3, where sums stop, and a residue modulo 2.
fn add(x: usize, y: usize) -> usize {
    2 * (x / 2 + y / 2).min(3) + (x + y) % 2
}

/// Heaps 1 to 3 are repeatable, and the contexts are what can arise from 4 + 5 without them.
fn claims(usual: char) -> impl Strategy<Value = Claim> {
    let options = |parts: usize, largest: usize| vec(vec(0..=largest, 0..=parts), 0..3);
    let game = (options(0, 0), options(2, 1), options(2, 2), options(3, 3), options(2, 4));
    let heaps = vec((0..8_usize, prop_oneof![Just(0), -3..=3_i64]), 3);
    let rule = (heaps, vec(0..8_usize, 6), -6..=4_i64, 1..8_usize, vec(any::<(Index, Index)>(), 1..4));
    (game, rule, prop_oneof![Just(1), Just(-23)]).prop_map(move |(game, (heaps, states, low, width, odd), factor)| {
        let mut claim = Claim::exhibit("valid/contexts");
        claim.game = json!({"options": [[], game.0, game.1, game.2, game.3, game.4]});
        claim.maps = (0..8).map(|x| (0..8).map(|y| add(x, y)).collect()).collect();
        claim.heaps = (1..).zip(heaps).map(|(heap, (map, weight))| Heap { heap, map, weight }).collect();
        let contexts = [vec![], vec![4], vec![4, 4], vec![4, 4, 4], vec![5], vec![4, 5]].into_iter().zip(states);
        claim.contexts = contexts.map(|(heaps, state)| Context { heaps, state }).collect();
        claim.window = Window { low, high: low + width as i64 - 1 };
        claim.outcomes = vec![usual.to_string().repeat(width); 8];
        for (state, column) in odd {
            claim.flip((state.index(8), column.index(width)));
        }
        claim.stretched(factor, 0)
    })
}

/// The closure names only a position that is at fault, and names one if a small one is.
fn compare(claim: &Claim, find_fault: FindFault, is_faulty: impl Fn(&[usize], &search::Moves) -> bool) {
    let limits = Limits::default();
    let budget = Budget::new(&limits, 0);
    let file = reading::infinite::read(claim.json().to_string().as_bytes(), &limits).unwrap();
    let rule = Rule::new(&file);
    let moves = scope::check_closed(&rule, &file.game.rules().unwrap(), &budget).unwrap();
    let options = claim.moves();
    match find_fault(&rule, &moves, &budget).unwrap() {
        Some(position) => assert!(is_faulty(&position, &options), "no fault at {position:?}"),
        None => assert_eq!(claim.positions(8).into_iter().find(|position| is_faulty(position, &options)), None),
    }
}

proptest! {
    #![proptest_config(crate::tests::seeded(700))]

    #[test]
    fn moves_from_p_to_p_are_found(claim in claims('N')) {
        let moves_to_p = |position: &[usize], moves: &search::Moves, in_context: bool| {
            claim.calls_p(position) && claim.winning_heaps(position, moves).iter().any(|&heap| (heap > 3) == in_context)
        };
        compare(&claim, p_condition::fault_in_repeatable_heap, |position, moves| moves_to_p(position, moves, false));
        compare(&claim, p_condition::fault_in_context, |position, moves| moves_to_p(position, moves, true));
    }

    #[test]
    fn positions_with_no_winning_move_are_found(mut claim in claims('P'), ends_are_n: bool) {
        if ends_are_n {
            let moves = claim.moves();
            for position in claim.positions(8) {
                if position.iter().all(|&heap| moves[heap].is_empty()) && claim.calls_p(&position) {
                    claim.flip(claim.cell(&position));
                }
            }
        }
        compare(&claim, n_condition::fault, |position, moves| {
            matches!(claim.fault_at(position, moves), Some(Condition::N | Condition::Ends))
        });
    }

    #[test]
    fn a_witness_passes_exactly_if_the_rule_bears_it_out(
        letters in "[PN]{1,7}", low in -6..3_i64, step in -3..=3_i64, base in vec(1..=2_usize, 0..5), outcome in "[PN]",
    ) {
        let mut claim = Claim::exhibit("valid/all-positions");
        claim.maps = vec![vec![0]];
        claim.heaps = vec![Heap { heap: 1, map: 0, weight: step }, Heap { heap: 2, map: 0, weight: -step }];
        claim.window = Window { low, high: low + letters.len() as i64 - 1 };
        claim.outcomes = vec![letters];
        claim.witness = Witness { base, step: vec![1], against: vec![2], outcome };
        let holds = (0..30).all(|i| (claim.calls_p(&claim.family(i, 0)) == (claim.witness.outcome == "P")) == (i == 0));
        let file = reading::infinite::read(claim.json().to_string().as_bytes(), &Limits::default()).unwrap();
        prop_assert_eq!(witness::check(&file.witness, &Rule::new(&file)).is_ok(), holds);
    }
}

#[test]
fn a_record_gives_way_only_to_one_whose_options_it_has() {
    let limits = Limits::default();
    let budget = Budget::new(&limits, 0);
    let file =
        reading::infinite::read(Claim::exhibit("valid/contexts").json().to_string().as_bytes(), &limits).unwrap();
    let counter = Counter::new(&Rule::new(&file), std::iter::empty()).unwrap();
    let mut records = Antichain::new(1, &counter, 200, &budget).unwrap();
    // Options that differ by 64 have one signature.
    let offers = [vec![1, 65], vec![1, 129], vec![1, 2, 65], vec![65], vec![]];
    let numbers = offers.map(|mut options| records.offer(0, 0, &mut options, Origin::Context(0), 0).unwrap());
    assert_eq!(numbers, [Some(0), Some(1), None, Some(2), Some(3)]);
    assert_eq!([0, 1, 2, 3].map(|record| records.kept(record).is_some()), [false, true, true, true]);
}

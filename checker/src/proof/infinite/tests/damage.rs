//! True rules are changed. What is then accepted agrees with game-tree search, and a counterexample is a real one.

use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::claim::Claim;
use crate::Error;

const SOURCES: &[&str] = &["valid/contexts", "valid/one-large-heap", "valid/all-positions", "valid/slope-four"];

#[test]
fn a_change_of_any_outcome_that_a_position_has_is_rejected() {
    for source in &SOURCES[..3] {
        let claim = Claim::exhibit(source);
        let moves = claim.moves();
        let cells: BTreeSet<_> = claim.positions(5).iter().map(|position| claim.cell(position)).collect();
        assert!(cells.len() > claim.outcomes.len());
        for cell in cells {
            let forgery = claim.clone().edited(|claim| claim.flip(cell));
            let Err(Error::Counterexample { condition, position, .. }) = forgery.check() else { panic!("{cell:?}") };
            assert_eq!(forgery.fault_at(&position, &moves), Some(condition), "{source}: {position:?}");
        }
    }
}

fn damage(claim: &mut Claim, kind: u8, place: Index, value: Index) {
    let states = claim.outcomes.len();
    let heap = place.index(claim.heaps.len());
    let context = place.index(claim.contexts.len());
    let some_heap = claim.heaps[value.index(claim.heaps.len())].heap;
    let witness = &mut claim.witness;
    match kind {
        0 => claim.heaps[heap].map = value.index(claim.maps.len()),
        1 => claim.heaps[heap].weight = value.index(5) as i64 - 2,
        2 => claim.contexts[context].state = value.index(states),
        3 => drop(claim.contexts.remove(context)),
        4 => _ = claim.heaps.remove(heap),
        5 => {
            let shift = value.index(3) as i64 - 1;
            claim.window.low += shift;
            claim.window.high += shift;
        }
        6 => {
            let lists = [&mut witness.base, &mut witness.step, &mut witness.against];
            let list = lists.into_iter().nth(place.index(3)).unwrap();
            list.push(some_heap);
            list.sort_unstable();
        }
        7 => {
            let mut moves = claim.moves();
            let heap = claim.heaps[heap].heap;
            moves[heap].push(vec![value.index(heap)]);
            claim.game = serde_json::json!({"options": moves});
        }
        _ => claim.flip((place.index(states), value.index(claim.outcomes[0].len()))),
    }
}

proptest! {
    #![proptest_config(crate::tests::seeded(400))]

    #[test]
    fn a_damaged_rule_is_judged_as_search_judges_it(source in select(SOURCES), kind in 0..9_u8, place: Index, value: Index) {
        let claim = Claim::exhibit(source).edited(|claim| damage(claim, kind, place, value));
        match claim.check() {
            Ok(_) => {
                prop_assert_eq!(claim.wrong_outcome(2), None);
                let calls_outcome = |i, j| claim.calls_p(&claim.family(i, j)) == (claim.witness.outcome == "P");
                prop_assert!((0..12).all(|i| (0..=i).all(|j| calls_outcome(i, j) == (i == j))));
            }
            Err(Error::Counterexample { condition, position, .. }) => {
                prop_assert_eq!(claim.fault_at(&position, &claim.moves()), Some(condition));
            }
            // Only damage to the scope or to the witness is rejected without a position.
            Err(error) => prop_assert!(error.is_false() && [1, 3, 4, 6, 7].contains(&kind), "{error}"),
        }
    }
}

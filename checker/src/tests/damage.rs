//! Damages true certificates, rebuilds their records so that they look right, and compares the verdict with search.

use std::sync::LazyLock;

use proptest::prelude::*;
use proptest::{collection::vec, sample::Index};

use super::check;
use super::claim::Claim;
use super::search::{Moves, NaiveCode};
use crate::{Condition, Error};

static TRUE_CLAIMS: LazyLock<Vec<Claim>> = LazyLock::new(|| {
    let partial = [("0.77", 5), ("0.75", 5), ("0.123", 6), ("4!.0", 6), ("0.[3]", 4), ("0.B", 4), ("0.312", 5)];
    let periodic = [Claim::periodic("0.33", (1, 3), 6), Claim::periodic("0.31", (3, 2), 7)];
    partial.into_iter().map(|(code, heap)| Claim::partial(code, heap)).chain(periodic).collect()
});

#[derive(Clone, Debug)]
enum Damage {
    HeapValue(Index, Index),
    PSet(Index),
    Product(Index, Index, Index),
    OtherGame(Index, char),
    ExtraHeap(Index),
}

fn damages() -> impl Strategy<Value = Damage> {
    prop_oneof![
        3 => any::<(Index, Index)>().prop_map(|(heap, x)| Damage::HeapValue(heap, x)),
        1 => any::<Index>().prop_map(Damage::PSet),
        1 => any::<(Index, Index, Index)>().prop_map(|(x, y, z)| Damage::Product(x, y, z)),
        2 => (any::<Index>(), prop::char::range('0', '7')).prop_map(|(at, digit)| Damage::OtherGame(at, digit)),
        4 => any::<Index>().prop_map(Damage::ExtraHeap),
    ]
}

fn apply(mut claim: Claim, damage: &Damage) -> Claim {
    let (order, mut code) = (claim.table.len(), claim.game["code"].as_str().unwrap().to_owned());
    match damage {
        Damage::HeapValue(heap, x) => *heap.get_mut(&mut claim.pretending) = x.index(order),
        Damage::PSet(x) => claim.p_set = &claim.p_set ^ &[x.index(order)].into(),
        Damage::Product(x, y, z) => {
            claim.table[x.index(order)][y.index(order)] = z.index(order);
            claim.table[y.index(order)][x.index(order)] = z.index(order);
        }
        Damage::OtherGame(at, digit) => {
            let places: Vec<usize> = (2..code.len()).filter(|&at| code.as_bytes()[at].is_ascii_hexdigit()).collect();
            code.replace_range(*at.get(&places)..=*at.get(&places), &digit.to_string());
            claim.period = None;
        }
        Damage::ExtraHeap(x) => {
            claim.pretending.push(x.index(order));
            claim.period = None;
        }
    }
    if claim.period.is_none() {
        claim.game["code"] = code.as_str().into();
        claim.moves = NaiveCode::read(&code).moves(claim.pretending.len() - 1);
    }
    claim.with_records()
}

/// The condition at which the checker rejects a claim, which must be the first that fails when read literally.
fn rejection(claim: &Claim) -> Option<Condition> {
    let rejection = match check(&claim.json()) {
        Ok(_) => None,
        Err(Error::False { condition, .. }) => Some(condition),
        Err(other) => panic!("{other}"),
    };
    assert_eq!(rejection, claim.faults().first().copied());
    rejection
}

/// With honest records, the last three conditions fail exactly when game-tree search finds a wrong outcome.
fn compare_with_search(claim: &Claim) {
    let largest = claim.moves.len() - 1;
    match rejection(claim) {
        None => assert_eq!(claim.counterexample(largest, 5), None),
        Some(Condition::Ends) if claim.pretending[0] != 0 => {} // The search knows no heap 0.
        Some(Condition::Ends | Condition::P | Condition::N) => assert!(claim.counterexample(largest, 8).is_some()),
        Some(_) => {}
    }
}

fn trees() -> impl Strategy<Value = Moves> {
    vec(vec(vec(any::<Index>(), 0..3), 0..3), 1..4).prop_map(|heaps| {
        let parts = |heap, option: &Vec<Index>| option.iter().map(|part| part.index(heap)).collect();
        let options = |(heap, options): (usize, &Vec<_>)| options.iter().map(|option| parts(heap, option)).collect();
        [Vec::new()].into_iter().chain((1..).zip(&heaps).map(options)).collect()
    })
}

#[test]
fn the_undamaged_claims_are_accepted() {
    let orders: Vec<_> = TRUE_CLAIMS.iter().map(|claim| check(&claim.json()).unwrap().order.unwrap()).collect();
    assert_eq!(orders, [12, 8, 6, 6, 10, 2, 12, 6, 6]);
}

proptest! {
    #![proptest_config(super::seeded(200))]

    #[test]
    fn a_damaged_statement_is_accepted_only_if_search_agrees(which: Index, damage in damages()) {
        compare_with_search(&apply(which.get(&TRUE_CLAIMS).clone(), &damage));
    }

    #[test]
    fn hiding_the_failing_records_does_not_help(which: Index, damage in damages()) {
        let honest = apply(which.get(&TRUE_CLAIMS).clone(), &damage);
        prop_assert_eq!(rejection(&honest.clone().with_records_but(Claim::is_failure)), rejection(&honest));
    }

    /// The checker multiplies a record by only some of the live heaps, and must still miss no gap.
    #[test]
    fn a_gap_in_the_records_is_found_as_by_trying_every_product(which: Index, value: Index, heap: Index) {
        let claim = which.get(&TRUE_CLAIMS).clone();
        let (value, heap) = (value.index(claim.table.len()), heap.index(claim.moves.len() + 1));
        rejection(&claim.with_records_but(|_, record| record.value == value && record.heap >= heap));
    }

    #[test]
    fn listed_games_agree_with_search(moves in trees(), heap: Index, x: Index) {
        let mut claim = Claim::listed(moves);
        compare_with_search(&claim);
        *heap.get_mut(&mut claim.pretending) = x.index(claim.table.len());
        compare_with_search(&claim.with_records());
    }
}

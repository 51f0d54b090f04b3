//! The gallery of certificates of infinity: valid, forged and malformed.
//!
//! Eight files are sources, and the others are made from them. Six are true proofs for small games, and
//! `outcome-comes-back` is one with another base. `diagonal-that-ends` is a rule fitted to the small positions of a game
//! whose quotient is finite, of order 1,278.

use serde_json::{Value, json};

use super::cancellations;
use super::claim::{Claim, Context, FOLDER, Heap, Window, Witness};
use crate::tests::exhibits::assert_refused;
use crate::tests::search::{Search, sum};
use crate::{Condition, Error, Outcome, Scope};

/// 0.036, where heaps 1 to 11 are repeatable and the witness is 4 + 16, 11 + 11 and 4 + 4.
fn contexts() -> Claim {
    Claim::exhibit("valid/contexts")
}

/// 0.404, where heaps 1 to 12 are repeatable and the only context is the empty one.
fn all_positions() -> Claim {
    Claim::exhibit("valid/all-positions")
}

/// Adds to 0.404 a heap 13 that is a context, and has the state and the options of heap 5 and `more` options.
fn with_a_heap_like_5(more: &[&[usize]]) -> Claim {
    all_positions().edited(|claim| {
        let mut moves = claim.moves();
        moves.push(moves[5].iter().cloned().chain(more.iter().map(|option| option.to_vec())).collect());
        claim.game = json!({"options": moves});
        claim.contexts.push(Context { heaps: vec![13], state: claim.cell(&[5]).0 });
    })
}

fn valid() -> Vec<(&'static str, Claim, &'static str)> {
    let with_a_gap = all_positions().edited(|claim| {
        let mut moves = claim.moves();
        moves.extend([Vec::new(), Vec::new()]);
        claim.game = json!({"options": moves});
        claim.heaps.push(Heap { heap: 14, map: 0, weight: 0 });
    });
    let weighted = vec![
        (
            "contexts",
            contexts(),
            "Q16 of 0.036 is infinite: for all i ≥ j ≥ 0, 4 + 16 + i·(2×11) + j·(2×4) is a P-position",
        ),
        ("all-positions", all_positions(), "of every position with heaps up to 12 (SHA-256 "),
        (
            "one-large-heap",
            Claim::exhibit("valid/one-large-heap"),
            "made of any number of the heaps 1 to 5, together with nothing or 6 (SHA-256 ",
        ),
        ("slope-four", Claim::exhibit("valid/slope-four"), "Q5 of 0.354"),
        ("renumbered", contexts().renumbered(), "Q16 of 0.036"),
        ("weights-reversed-and-large", contexts().stretched(-50, 3), "Q16 of 0.036"),
        ("listed-game", contexts().listed(), "Q16 of the listed game on heaps 0 to 16"),
        ("context-beyond-the-witness", with_a_heap_like_5(&[]), "Q12 of the listed game on heaps 0 to 13"),
        ("gap-in-the-repeatable-heaps", with_a_gap, "every position made of the heaps 1 to 12 and 14 (SHA-256 "),
    ];
    [weighted, cancellations::valid()].concat()
}

/// A rule for a game whose quotient has order 1 or 2, with a witness that would pass. Heaps 1 and 2 weigh 1 and −1, and
/// state 1 is that of all positions but the empty one.
fn for_a_finite_game(code: &str, outcomes: [&str; 2], outcome: &str) -> Claim {
    Claim {
        game: json!({"code": code}),
        maps: vec![vec![1, 1]],
        heaps: vec![Heap { heap: 1, map: 0, weight: 1 }, Heap { heap: 2, map: 0, weight: -1 }],
        contexts: vec![Context { heaps: Vec::new(), state: 0 }],
        window: Window { low: -1, high: 1 },
        outcomes: outcomes.map(String::from).into(),
        witness: Witness { base: vec![1, 2], step: vec![1], against: vec![2], outcome: outcome.into() },
        ..contexts()
    }
}

/// The rule for 0.036 in a wider window, with the outcome reversed at the end where so many copies of a heap lie.
fn wrong_far_out(heap: usize, copies: usize) -> Claim {
    contexts().stretched(1, copies as i64 - 1).edited(|claim| claim.flip(claim.cell(&vec![heap; copies])))
}

fn forged_rules() -> Vec<(&'static str, Claim, Condition, &'static str)> {
    let not_commuting = contexts().edited(|claim| claim.maps.push(vec![3; 27]));
    let without_heap = all_positions().edited(|claim| claim.heaps.retain(|entry| entry.heap != 4));
    let without_context = contexts().edited(|claim| drop(claim.contexts.remove(1)));
    let another_game = Claim { game: json!({"code": "0.604"}), ..all_positions() };
    vec![
        ("maps-do-not-commute", not_commuting, Condition::Monoid, "maps 1 and 5 do not commute"),
        ("repeatable-heap-leaves-the-scope", without_heap, Condition::Scope, "can leave heap 4, which is not"),
        ("context-leaves-the-scope", without_context, Condition::Scope, "leaves 12, which is not a context"),
        ("p-position-with-no-move", for_a_finite_game("0.0", ["NNN", "NPN"], "P"), Condition::Ends, "has no move"),
        ("no-winning-move", for_a_finite_game("0.11", ["NNN", "NPN"], "P"), Condition::N, "none of its options"),
        ("p-to-p-move", for_a_finite_game("0.11", ["NNN", "PNP"], "N"), Condition::P, "calls both"),
        ("p-to-p-move-in-a-context", with_a_heap_like_5(&[&[5]]), Condition::P, "13 and its option"),
        ("another-games-code", another_game, Condition::P, "the rule calls"),
        ("diagonal-that-ends", Claim::exhibit("forged/diagonal-that-ends"), Condition::P, "×6"),
        ("wrong-past-1000-copies", wrong_far_out(4, 1010), Condition::N, "none of its options"),
        ("wrong-past-1000-copies-of-negative-weight", wrong_far_out(11, 1010), Condition::P, "calls both"),
    ]
}

/// The rule of each is true.
fn forged_witnesses() -> Vec<(&'static str, Claim, Condition, &'static str)> {
    let with = |base: &[usize], step: &[usize], against: &[usize], outcome: &str| {
        let witness =
            Witness { base: base.into(), step: step.into(), against: against.into(), outcome: outcome.into() };
        Claim { witness, ..contexts() }
    };
    let forgeries = [
        ("base-outside-the-scope", with(&[4, 16, 16], &[11, 11], &[4, 4], "P"), "16 + 16, is not in the scope"),
        ("step-not-repeatable", with(&[4, 16], &[11, 11, 12], &[4, 4], "P"), "\"step\" holds heap 12"),
        ("against-not-repeatable", with(&[4, 16], &[11, 11], &[4, 4, 12], "P"), "\"against\" holds heap 12"),
        ("step-changes-the-state", with(&[4, 16], &[2, 11, 11], &[4, 4], "P"), "\"step\" takes the state"),
        ("against-changes-the-state", with(&[4, 16], &[11, 11], &[2, 4, 4], "P"), "\"against\" takes the state"),
        ("weights-do-not-cancel", with(&[4, 16], &[11, 11], &[4, 4, 4, 4], "P"), "-2 and 4, do not cancel"),
        ("base-has-the-other-outcome", with(&[4, 11, 11, 16], &[11, 11], &[4, 4], "P"), "the base is not called P"),
        ("step-has-no-weight", with(&[4, 16], &[], &[], "P"), "the outcome is P for i = j + 1 too"),
        ("outcome-comes-back", Claim::exhibit("forged/outcome-comes-back"), "the outcome is P for i = j + 3 too"),
    ];
    forgeries.into_iter().map(|(name, claim, words)| (name, claim, Condition::Witness, words)).collect()
}

fn forged() -> Vec<(&'static str, Claim, Condition, &'static str)> {
    [forged_rules(), forged_witnesses(), cancellations::forged()].concat()
}

fn malformed() -> Vec<(&'static str, String, &'static str)> {
    let small = for_a_finite_game("0.11", ["NNN", "NPN"], "P");
    let with = |pointer: &str, value: Value| {
        let mut certificate = small.json();
        *certificate.pointer_mut(pointer).unwrap() = value;
        certificate.to_string()
    };
    let respelled = |from: &str, to: &str| small.json().to_string().replacen(from, to, 1);
    let context = |heaps: &[usize]| json!({"heaps": heaps, "state": 0});
    let past = (1 << 20) + 1;
    let faults = vec![
        ("unknown-key", respelled("{", r#"{"note":"trust me","#), "unknown key \"note\""),
        ("repeated-key", respelled("{", r#"{"maps":[],"#), "repeated key \"maps\""),
        ("missing-weight", respelled(r#","weight":1"#, ""), "missing key \"weight\""),
        ("newer-version", with("/version", json!(2)), "needs a newer release"),
        ("minus-zero", respelled(r#""weight":1"#, r#""weight":-0"#), "expected a whole number"),
        ("space-after-a-minus", respelled("-1", "- 1"), "not valid JSON"),
        ("fractional-weight", with("/heaps/1/weight", json!(-1.5)), "expected a whole number"),
        ("heap-that-wraps-around", with("/heaps/1/heap", json!((1_u64 << 32) + 2)), "too large a number"),
        ("weight-too-large", with("/heaps/1/weight", json!(-past)), "the weight of heap 2 is more than"),
        ("window-too-low", with("/window", json!({"low": -past, "high": 2 - past})), "an end of the window"),
        ("window-too-high", with("/window", json!({"low": past - 2, "high": past})), "an end of the window"),
        ("window-reversed", with("/window", json!({"low": 1, "high": 0})), "is above its \"high\""),
        ("no-states", with("/outcomes", json!([])), "\"outcomes\" is empty"),
        ("short-outcomes", with("/outcomes/1", json!("NP")), "the outcomes of state 1 are not the window's 3"),
        ("lower-case-outcome", with("/outcomes/1", json!("NpN")), "the letters P and N"),
        ("short-map", with("/maps/0", json!([1])), "map 0 is not a list of 2 states"),
        ("image-past-the-states", with("/maps/0/1", json!(2)), "map 0 is not a list of 2 states"),
        ("map-past-the-last", with("/heaps/0/map", json!(1)), "heap 1 has map 1"),
        ("heap-listed-twice", with("/heaps/1/heap", json!(1)), "strictly increasing"),
        ("heap-0", with("/heaps/0/heap", json!(0)), "names the empty heap"),
        ("heap-past-a-listed-game", with("/game", json!({"options": [[], [[]]]})), "names heap 2, which the game"),
        ("listed-game-with-no-heaps", with("/game", json!({"options": []})), "the game lists no heaps"),
        ("context-state-past-the-last", with("/contexts/0/state", json!(2)), "context 0 has state 2"),
        ("context-with-a-repeatable-heap", with("/contexts/0", context(&[2, 3])), "holds heap 2, which is repeatable"),
        ("context-out-of-order", with("/contexts/0", context(&[4, 3])), "a context is not in non-decreasing order"),
        ("context-listed-twice", with("/contexts", json!([context(&[3]), context(&[3])])), "is listed twice"),
        ("base-out-of-order", with("/witness/base", json!([2, 1])), "\"base\" is not in non-decreasing order"),
        ("step-with-heap-0", with("/witness/step", json!([0, 1])), "\"step\" names the empty heap"),
        ("against-with-heap-0", with("/witness/against", json!([0, 2])), "\"against\" names the empty heap"),
        ("other-outcome", with("/witness/outcome", json!("PN")), "\"P\" or \"N\""),
    ];
    [faults, cancellations::malformed(&small)].concat()
}

#[test]
#[ignore = "it is slow; .ci/run runs it"]
fn valid_certificates_are_accepted_and_agree_with_search() {
    for (name, claim, words) in valid() {
        let verdict = claim.check().unwrap_or_else(|error| panic!("{name}: {error}")).to_string();
        assert!(verdict.contains(words), "{name}: {verdict}");
        // Search cannot play out the contexts of a rule with cancellations, which have many heaps.
        let claim = claim.edited(|claim| claim.contexts.retain(|context| context.heaps.len() <= 2));
        assert_eq!(claim.wrong_outcome(2), None, "{name}");
    }
    for (name, last) in [("contexts", 1), ("one-large-heap", 2), ("all-positions", 1), ("slope-four", 1)] {
        assert!(Claim::exhibit(&format!("valid/{name}")).witness_holds_up_to(last), "{name}");
    }
}

#[test]
fn the_verdict_holds_the_witness_and_the_scope_of_the_rule() {
    let verdict = all_positions().check().unwrap();
    assert_eq!((verdict.infinite, verdict.infinite_at, verdict.rule_up_to), (true, Some(12), Some(12)));
    assert_eq!(
        (verdict.order, verdict.p_count, verdict.period, verdict.scope),
        (None, None, None, Scope::UpToHeap(12))
    );
    let crate::Witness { base, step, against, outcome } = verdict.witness.unwrap();
    assert_eq!((base, step, against, outcome), (vec![3, 9, 9, 9, 11], vec![12, 12], vec![9, 9], Outcome::P));
    assert_eq!(with_a_heap_like_5(&[]).check().unwrap().rule_up_to, None);
}

#[test]
fn each_forgery_is_rejected_for_its_own_fault() {
    for (name, claim, condition, words) in forged() {
        let error = claim.check().expect_err(name);
        match &error {
            Error::Counterexample { condition: found, position, .. } => {
                assert_eq!([Some(*found), claim.fault_at(position, &claim.moves())], [Some(condition); 2], "{name}");
                assert!(position.len() > 1000 || !name.contains("1000"), "{name}: {error}");
            }
            Error::False { condition: found, .. } => assert_eq!(*found, condition, "{name}: {error}"),
            _ => panic!("{name}: {error}"),
        }
        assert!(error.to_string().contains(words), "{name}: {error}");
    }
}

#[test]
#[ignore = "it is slow; .ci/run runs it"]
fn the_diagonal_that_ends_holds_for_a_while() {
    let claim = Claim::exhibit("forged/diagonal-that-ends");
    assert_eq!(claim.wrong_outcome(6), None);
    assert!(claim.witness_holds_up_to(1) && !claim.witness_holds_up_to(2));
    let moves = claim.moves();
    let mut search = Search::new(&moves);
    for position in claim.positions(2).iter().filter(|position| !position.contains(&6)) {
        let position = sum(position, &[6; 12]);
        assert_eq!(claim.calls_p(&position), search.is_p(&position), "{position:?}");
    }
}

#[test]
fn malformed_files_are_refused_with_the_cause() {
    assert_refused(malformed());
}

#[test]
fn the_files_get_their_recorded_verdicts() {
    FOLDER.assert_recorded_verdicts();
}

#[test]
fn the_files_are_up_to_date() {
    FOLDER.assert_holds(
        valid().into_iter().map(|(name, claim, _)| (name, claim.json())),
        forged().into_iter().map(|(name, claim, ..)| (name, claim.json())),
        malformed().into_iter().map(|(name, text, _)| (name, text)),
    );
}

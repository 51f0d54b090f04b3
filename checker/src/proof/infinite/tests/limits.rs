//! A small certificate of infinity cannot ask for vast work or memory.

use serde_json::json;

use super::claim::{Claim, Context, Heap, Window};
use crate::{Error, Limits};

fn refusal(claim: &Claim, limits: &Limits) -> String {
    match crate::check(claim.json().to_string().as_bytes(), limits) {
        Err(Error::PastLimit(cause)) => cause,
        other => panic!("not refused: {other:?}"),
    }
}

/// A rule with one state that calls everything N, for heaps from 1 with these weights.
fn all_n(game: serde_json::Value, weights: &[i64]) -> Claim {
    Claim::exhibit("valid/contexts").edited(|claim| {
        claim.game = game;
        claim.maps = vec![vec![0]];
        claim.heaps = (1..).zip(weights).map(|(heap, &weight)| Heap { heap, map: 0, weight }).collect();
        claim.contexts = vec![Context { heaps: Vec::new(), state: 0 }];
        claim.window = Window { low: 0, high: 0 };
        claim.outcomes = vec!["N".into()];
        claim.witness.base.clear();
        claim.witness.step.clear();
        claim.witness.against.clear();
    })
}

#[test]
fn each_size_limit_names_its_flag() {
    let claim = Claim::exhibit("valid/contexts");
    let default = Limits::default;
    let cases = [
        (Limits { max_order: 26, ..default() }, "the order is at least 27"),
        (Limits { max_heaps: 15, ..default() }, "is at least 16, past the limit of 15; raise it with --max-heaps"),
        (Limits { max_records: 4, ..default() }, "the number of contexts is at least 5"),
        (Limits { max_records: 5, ..default() }, "the number of pairs is at least 6"),
        (Limits { max_code_length: 4, ..default() }, "--max-code-length"),
    ];
    for (limits, words) in cases {
        assert!(refusal(&claim, &limits).contains(words), "{}", refusal(&claim, &limits));
    }
    let exact = Limits { max_order: 27, max_heaps: 16, ..default() };
    assert!(crate::check(claim.json().to_string().as_bytes(), &exact).is_ok());
}

#[test]
fn a_heap_with_a_vast_number_of_options_is_refused() {
    let claim = all_n(json!({"code": "0.*"}), &[]).edited(|claim| claim.contexts[0].heaps = vec![1_000_000]);
    assert!(refusal(&claim, &Limits::default()).contains("raise it with --effort"));
}

#[test]
fn a_vast_range_of_weights_is_refused() {
    let game = |parts: usize| json!({"options": [[], [], [vec![1; parts]]]});
    let limits = Limits::default();
    assert!(refusal(&all_n(game(257), &[1 << 20, 0]), &limits).contains("changes the weight by 269484032"));
    assert!(refusal(&all_n(game(256), &[1 << 20, 0]), &limits).contains("more memory"));
    let many_states = all_n(game(256), &[1 << 20, 0]).edited(|claim| {
        claim.maps = vec![vec![0; 5]];
        claim.outcomes = vec!["N".into(); 5];
    });
    assert!(refusal(&many_states, &Limits::unlimited()).contains("too many for 32 bits"));
}

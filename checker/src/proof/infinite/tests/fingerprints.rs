//! The fingerprint is that of the documented encoding, and depends on nothing else.

use serde_json::json;
use sha2::{Digest, Sha256};

use super::claim::Claim;
use crate::tests::saved_files::assert_same_in_every_saved_form;

fn fingerprint(claim: &Claim) -> String {
    claim.check().unwrap().sha256
}

#[test]
fn the_encoding_is_the_documented_one() {
    let claim = Claim::exhibit("valid/contexts");
    let mut contexts = claim.contexts.clone();
    contexts.sort_by(|a, b| a.heaps.cmp(&b.heaps));
    let mut states: Vec<usize> = contexts.iter().map(|context| context.state).collect();
    for next in 0..claim.outcomes.len() {
        for heap in &claim.heaps {
            let image = claim.maps[heap.map][states[next]];
            if !states.contains(&image) {
                states.push(image);
            }
        }
    }
    let number = |state| states.iter().position(|&other| other == state).unwrap() as i64;
    let signed = |heaps: &[usize]| heaps.iter().map(|&heap| heap as i64).collect::<Vec<_>>();

    // The digits of 0.036, and a cycle of one zero.
    let digits = json!([[], [], [], [], [], [], [0, 1], [], [], [1, 2], [2], [], [], [], []]);
    let mut lists = vec![vec![0, 4, 1]];
    lists.extend(serde_json::from_value::<Vec<Vec<i64>>>(digits).unwrap());
    lists.push(vec![27, 11, 5]);
    for heap in &claim.heaps {
        lists.push(vec![heap.heap as i64, heap.weight]);
        lists.push(states.iter().map(|&state| number(claim.maps[heap.map][state])).collect());
    }
    for context in &contexts {
        lists.extend([signed(&context.heaps), vec![number(context.state)]]);
    }
    lists.push(vec![-1, 1]);
    lists.extend(states.iter().map(|&state| claim.outcomes[state].chars().map(|c| i64::from(c == 'P')).collect()));
    lists.extend([vec![4, 16], vec![11, 11], vec![4, 4], vec![1]]);

    let words = lists.iter().flat_map(|list| [list.len() as i64].into_iter().chain(list.clone()));
    let bytes: Vec<u8> = words.flat_map(|word| (word as i32).to_le_bytes()).collect();
    let hash = Sha256::new_with_prefix("misere-infinite 1\n").chain_update(bytes).finalize();
    assert_eq!(fingerprint(&claim), format!("{hash:x}"));
}

#[test]
fn numbering_and_spelling_do_not_count() {
    let claim = Claim::exhibit("valid/contexts");
    let respelled = Claim { game: json!({"code": "0.0{0,1}&6;0[00]"}), ..claim.renumbered() };
    let with_a_copy_of_a_map = claim.clone().edited(|claim| {
        claim.maps.push(claim.maps[1].clone());
        claim.heaps[1].map = 5;
    });
    assert_eq!([fingerprint(&respelled), fingerprint(&with_a_copy_of_a_map)], [(); 2].map(|()| fingerprint(&claim)));
}

#[test]
fn every_saved_form_gives_the_same_verdict() {
    assert_same_in_every_saved_form(&Claim::exhibit("valid/contexts").json());
}

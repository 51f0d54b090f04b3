//! A rule past its listed heaps, against a list that is lengthened one heap at a time.

use proptest::collection::btree_map;
use proptest::prelude::*;
use serde_json::{Value, json};

use super::lemmas::{any_rule, parse, seeded};
use crate::proof::algebraic::fingerprint::fingerprint;
use crate::proof::algebraic::theorem;

fn number(value: &Value) -> usize {
    value.as_u64().unwrap() as usize
}

/// The same rule, with its period said to start some heaps later and to be some times as long.
fn respelled(text: &str, later: usize, times: usize) -> Value {
    let mut rule: Value = serde_json::from_str(text).unwrap();
    let [start, length, step] = ["start", "length", "step"].map(|key| number(&rule["period"][key]));
    for key in ["values", "weights", "reaches"] {
        let list = rule[key].as_array_mut().unwrap();
        while list.len() < start + later + times * length {
            let earlier = number(&list[list.len() - length]);
            let grows = key == "weights" || (key == "reaches" && earlier > 0);
            list.push(json!(if grows { earlier + step } else { earlier }));
        }
    }
    rule["period"] = json!({"start": start + later, "length": times * length, "step": times * step});
    rule
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn every_spelling_has_one_period_and_fingerprint(text in any_rule(4), later in 0..4_usize, times in 1..5_usize) {
        let (rule, other) = (parse(&text).0, parse(&respelled(&text, later, times).to_string()).0);
        prop_assert_eq!(fingerprint(&rule), fingerprint(&other));
        let listed = respelled(&text, 30, 1);
        for heap in 0..30 {
            let (summary, expected) = (other.summary(heap), ["values", "weights", "reaches"].map(|key| &listed[key][heap]));
            prop_assert_eq!([summary.value as usize, summary.weight as usize, summary.reach as usize], expected.map(number));
        }
    }

    #[test]
    fn a_position_of_large_heaps_is_called_by_its_value_and_lead(
        text in any_rule(4),
        position in btree_map(1..30_u64, 1..3_u64, 1..4),
    ) {
        let listed = respelled(&text, 30, 1);
        let heaps: Vec<_> = position.iter().flat_map(|(&heap, &copies)| vec![heap as usize; copies as usize]).collect();
        let total = |key: &str, heaps: &[usize]| heaps.iter().map(|&heap| number(&listed[key][heap])).sum::<usize>();
        let (others, largest) = heaps.split_at(heaps.len() - 1);
        let lead = total("reaches", largest).saturating_sub(total("weights", others));
        let p_sets = listed["p_sets"].as_array().unwrap();
        let is_p = p_sets[lead.min(p_sets.len() - 1)] == json!([total("values", &heaps) % 3]);
        prop_assert_eq!(theorem::is_p(&parse(&text).0, &Vec::from_iter(position)), is_p);
    }
}

#[test]
fn a_period_starts_at_heap_1_at_the_earliest() {
    let text = json!({
        "format": "misere-algebraic", "version": 1, "game": {"code": "0.3"}, "table": [[0, 1], [1, 0]],
        "values": [0, 1, 0, 1], "weights": [0, 1, 2, 3], "reaches": [0, 0, 0, 0],
        "period": {"start": 2, "length": 2, "step": 2}, "p_sets": [[1]],
    });
    assert_eq!(parse(&text.to_string()).0.period.start, 1);
}

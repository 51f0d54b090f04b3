//! Tables with null rows, and enough records for several threads.

use serde_json::{Value, json};

use super::check;
use super::gallery::wild;
use crate::{Error, Limits};

/// The monoid T_n of Nim: elements 0 and 1 are sums of single tokens, and 2 + g is any other position of nim-sum g.
fn nim_product(x: usize, y: usize) -> usize {
    let nim_sum = |x: usize| if x < 2 { x } else { x - 2 };
    (nim_sum(x) ^ nim_sum(y)) + if x < 2 && y < 2 { 0 } else { 2 }
}

/// T_10, with values for Nim heaps that meet conditions 1 to 4. It has no records, so the N-condition fails.
fn large_table() -> Value {
    let order = 1026;
    let pretending: Vec<usize> = [0, 1].into_iter().chain((1..10).map(|bit| 2 + (1 << bit))).collect();
    let given = |x: usize| pretending.contains(&x) || x == 1000;
    let row = |x| given(x).then(|| (0..order).map(|y| nim_product(x, y)).collect::<Vec<_>>());
    json!({
        "format": "misere-quotient", "version": 1, "game": {"code": "0.[3]"}, "table": (0..order).map(row).collect::<Vec<_>>(),
        "p_set": [1, 2], "pretending": pretending, "period": null, "records": [],
    })
}

fn reason(certificate: &Value) -> String {
    check(certificate).unwrap_err().to_string()
}

#[test]
fn null_rows_are_derived_and_given_rows_are_compared() {
    let mut certificate = large_table();
    assert_eq!(reason(&certificate), "the N-condition fails: no record subsumes heap 1");
    certificate["table"][1000][999] = json!(7);
    assert!(reason(&certificate).contains(&format!("1000·999 = 7, but the laws force {}", nim_product(1000, 999))));
    certificate["table"][4] = Value::Null;
    assert_eq!(reason(&certificate), "row 4 is null, but heap 2 has that value");
}

#[test]
fn a_derived_row_takes_part_in_the_p_condition() {
    // Heap 200 moves to 2 + 2 + 1, of value 3, whose row the file leaves out.
    let mut certificate = large_table();
    let options = [vec![json!([])], vec![json!([[]]); 10], vec![json!([]); 189], vec![json!([[2, 2, 1]])]].concat();
    certificate["game"] = json!({"options": options});
    certificate["pretending"].as_array_mut().unwrap().extend((11..=200).map(|heap| json!(heap / 200)));
    assert_eq!(reason(&certificate), "the P-condition fails: heap 200 of value 1 moves to 3, and 1·3 and 3·3 are in P");
}

#[test]
fn elements_that_only_a_long_word_tells_apart_are_told_apart() {
    // The monoid ⟨t | t^q = t^(q−1)⟩ is reduced if P is its last element. It is no quotient, which shows later.
    for order in [3, 4, 5, 129] {
        let mut certificate = large_table();
        let row = |x: usize| (0..order).map(|y| (x + y).min(order - 1)).collect::<Vec<_>>();
        certificate["table"] = json!((0..order).map(row).collect::<Vec<_>>());
        certificate["pretending"] = json!([0, 1]);
        certificate["p_set"] = json!([order - 1]);
        assert!(reason(&certificate).starts_with("the P-condition fails"), "{order}");
    }
}

#[test]
fn the_whole_table_is_required_up_to_order_1024() {
    let mut certificate = large_table();
    certificate["table"] = json!(vec![Value::Null; 1024]);
    assert_eq!(reason(&certificate), "row 0 is null in a table of order 1024");
    certificate["table"] = json!(vec![Value::Null; 1025]);
    assert_eq!(reason(&certificate), "row 0 is null, but heap 0 has that value");
}

#[test]
fn every_record_is_checked_and_the_first_fault_reported_with_any_number_of_threads() {
    let mut claim = wild();
    while claim.records.len() < 3000 {
        claim.records.push(claim.product(Some(claim.records.len() / 3), 1 + claim.records.len() % 3));
    }
    let verdicts = |certificate: &Value| {
        let text = certificate.to_string();
        [0, 2, 3].map(|threads| crate::check(text.as_bytes(), &Limits { threads, ..Limits::default() }))
    };
    let mut certificate = claim.json();
    assert_eq!(verdicts(&certificate).map(Result::unwrap), [(); 3].map(|()| check(&wild().json()).unwrap()));
    for index in [2999, 2998, 2997] {
        certificate["records"][index]["options"] = json!([]);
        for verdict in verdicts(&certificate) {
            assert!(
                matches!(verdict, Err(Error::False { witness, .. }) if witness.starts_with(&format!("record {index} ")))
            );
        }
    }
}

//! Each limit admits what is at it, refuses what is past it, and names its flag.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use serde_json::{Value, json};

use super::claim::Claim;
use super::gallery::{labelled, loves_me, wild};
use crate::limits::Budget;
use crate::proof::threads::with_stack;
use crate::{Cancel, Error, Limits};

fn refusal(text: &[u8], limits: &Limits) -> String {
    match crate::check(text, limits) {
        Err(Error::PastLimit(cause)) => cause,
        other => panic!("not refused: {other:?}"),
    }
}

fn refusal_by_default(certificate: &Value) -> String {
    refusal(certificate.to_string().as_bytes(), &Limits::default())
}

/// A claim that every position of a code is N.
fn all_n(code: &str, heaps: usize, period: Value) -> Value {
    json!({
        "format": "misere-quotient", "version": 1, "game": {"code": code},
        "table": [[0]], "p_set": [], "pretending": vec![0; heaps], "period": period, "records": [],
    })
}

#[test]
fn each_size_limit_is_exact() {
    type Field = fn(&mut Limits) -> &mut usize;
    let (coded, listed) = (wild(), Claim::listed(loves_me().moves));
    let in_part = Claim { pretending: vec![0, 1, 0], ..listed };
    let mut aliased = labelled();
    aliased.game["aliases"] = json!([[], ["one"], (1..100).map(|n| n.to_string()).collect::<Vec<_>>()]);
    let cases: [(&Claim, Field, usize, &str); 7] = [
        (&coded, |limits| &mut limits.max_bytes, coded.json().to_string().len(), "--max-bytes"),
        (&coded, |limits| &mut limits.max_order, 12, "--max-order"),
        (&coded, |limits| &mut limits.max_heaps, 11, "--max-heaps"),
        (&coded, |limits| &mut limits.max_records, coded.records.len(), "--max-records"),
        (&coded, |limits| &mut limits.max_code_length, 5, "--max-code-length"),
        (&in_part, |limits| &mut limits.max_heaps, 5, "--max-heaps"),
        (&aliased, |limits| &mut limits.max_records, 100, "--max-records"),
    ];
    for (claim, field, needed, flag) in cases {
        let (text, mut limits) = (claim.json().to_string(), Limits::unlimited());
        *field(&mut limits) = needed;
        assert!(crate::check(text.as_bytes(), &limits).is_ok(), "{flag}");
        *field(&mut limits) = needed - 1;
        assert!(refusal(text.as_bytes(), &limits).contains(flag), "{flag}");
    }
}

#[test]
fn reading_stops_where_a_list_passes_its_limit() {
    for text in [r#"{"table": [null, null, null, and so on"#, r#"{"table": [[0, 0, 0, and so on"#] {
        assert!(
            refusal(text.as_bytes(), &Limits { max_order: 2, ..Limits::default() }).contains("order is at least 3")
        );
    }
}

#[test]
fn a_small_file_cannot_ask_for_a_vast_number_of_heaps() {
    let code = format!("0.[{}1]", "0".repeat(3000));
    let certificate = all_n(&code, 3001, json!({"start": 1, "length": 3000}));
    assert!(refusal_by_default(&certificate).contains("heaps to verify is at least 18006003"));
    let certificate = all_n(&code, 1201, json!({"start": 1, "length": 1200}));
    assert!(refusal_by_default(&certificate).contains("more memory than the limit"));
}

#[test]
fn a_bound_past_32_bits_is_refused_even_without_limits() {
    let certificate = all_n(&format!("0.[{}1]", "0".repeat(49_999)), 50_002, json!({"start": 1, "length": 50_001}));
    assert!(refusal(certificate.to_string().as_bytes(), &Limits::unlimited()).contains("heaps to verify"));
}

#[test]
fn a_small_file_cannot_ask_for_a_vast_amount_of_work() {
    // Every other total is out of reach, so no word of a sum ever fills up.
    let code = format!("0.[{}00]", "02".repeat(300));
    let mut certificate = loves_me().json();
    certificate["game"] = json!({"code": code});
    certificate["pretending"] = (0..1201).map(|heap| heap % 2).collect();
    certificate["period"] = json!({"start": 1, "length": 1200});
    assert!(refusal_by_default(&certificate).contains("more work than the limit for a file of its size"));
}

#[test]
fn a_small_file_cannot_ask_for_many_null_rows() {
    // The cyclic group of order 4000, in a game whose options have every value.
    let order = 4000;
    let mut certificate = all_n("0.0", 2, Value::Null);
    let row = |x: usize| (x < 2).then(|| (0..order).map(|y| (x + y) % order).collect::<Vec<_>>());
    certificate["table"] = json!((0..order).map(row).collect::<Vec<_>>());
    certificate["p_set"] = (1..order).filter(|x| x.count_ones() % 2 == 1 && x % 3 > 0).collect();
    certificate["game"] = json!({"code": "0.*"});
    certificate["pretending"] = (0..order).map(|heap| usize::from(heap > 0)).collect();
    assert!(refusal_by_default(&certificate).contains("raise it with --effort"));
}

/// A file that fits its budget now must fit it in later releases, so a change of these figures has to be deliberate.
#[test]
fn the_recorded_verdicts_take_the_same_work() {
    let limits = Limits::unlimited();
    let steps = |text: &str| {
        let budget = Budget::new(&limits, 0);
        crate::proof::finite::prove(crate::reading::finite::read(text.as_bytes(), &limits).unwrap(), &budget).unwrap();
        u64::MAX - budget.steps.into_inner()
    };
    let mut long = loves_me().json();
    long["pretending"] = (0..300).map(|heap| heap % 2).collect();
    long["period"] = Value::Null;
    let files =
        [include_str!("../../gallery/valid/wild.json"), include_str!("../../gallery/valid/grundy-to-heap-6.json")];
    assert_eq!([steps(files[0]), steps(files[1]), steps(&long.to_string())], [1371, 2741, 1243]);
}

#[test]
fn the_budget_grows_with_the_file_and_with_effort() {
    for (effort, bytes, steps, memory) in [(1, 0, 200_000_000, 16 << 20), (3, 1000, 660_000_000, 51_099_648)] {
        let limits = Limits { effort, ..Limits::default() };
        let budget = Budget::new(&limits, bytes);
        assert!(budget.fit(memory / 4, 4).is_ok() && budget.fit(memory + 1, 1).is_err());
        assert!(budget.fit(usize::MAX, usize::MAX).is_err());
        let mut owed = steps - 1;
        assert!(budget.spend_when_large(&mut owed).is_ok() && owed == 0);
        assert!(budget.spend(1).is_ok() && budget.spend(1).is_err());
    }
}

#[test]
fn no_limit_is_left_in_unlimited() {
    let Limits { max_bytes, max_order, max_heaps, max_records, max_code_length, .. } = Limits::unlimited();
    assert_eq!([max_bytes, max_order, max_heaps, max_records, max_code_length], [usize::MAX; 5]);
}

#[test]
fn a_title_may_fill_its_limit() {
    let mut claim = labelled();
    claim.game["title"] = json!("é".repeat(500));
    assert!(super::check(&claim.json()).is_ok());
}

#[test]
fn a_size_that_has_overflowed_is_refused_even_without_limits() {
    assert!(Budget::new(&Limits::unlimited(), 0).fit(usize::MAX, 2).is_err());
}

#[test]
fn the_caller_is_asked_now_and_then_whether_to_stop() {
    let asked = Arc::new(AtomicUsize::new(0));
    let counter = asked.clone();
    let cancel = Cancel::when(move || counter.fetch_add(1, Ordering::Relaxed) == 3);
    let limits = Limits { cancel: Some(cancel), ..Limits::unlimited() };
    let budget = Budget::new(&limits, 0);
    let first_refusal = (1..5000).find_map(|payment| Some((payment, budget.spend(1024).err()?)));
    assert_eq!(first_refusal, Some((4096, Error::Cancelled)));
    assert_eq!(asked.load(Ordering::Relaxed), 4);
    assert!(limits == limits.clone() && limits.cancel != Some(Cancel::when(|| true)));
}

#[test]
fn a_cancelled_check_gives_no_verdict() {
    let text = include_bytes!("../../gallery/position/valid/algebraic-rule.json");
    let check = |stop| crate::check(text, &Limits { cancel: Some(Cancel::when(move || stop)), ..Limits::default() });
    assert!(check(true).is_err_and(|error| error == Error::Cancelled && !error.is_false()));
    assert!(check(false).is_ok());
}

#[test]
fn work_whose_stack_is_refused_is_done_here_if_it_fits() {
    let here = std::thread::current().id();
    let is_done_here = |bytes, fits| with_stack(bytes, fits, || Ok(std::thread::current().id() == here));
    assert_eq!(is_done_here(1 << 20, true), Ok(false));
    assert_eq!(is_done_here(usize::MAX / 4, true), Ok(true));
    assert!(matches!(is_done_here(usize::MAX / 4, false), Err(Error::PastLimit(_))));
}

//! A few lines of rules cannot ask for vast work or memory.

use serde_json::{Value, json};

use super::expressions::listed;
use super::files::*;
use crate::limits::Budget;
use crate::proof::rules::certificate::Certificate;
use crate::{Cancel, Error, Limits, reading};

fn refusal(file: &Value, limits: &Limits) -> String {
    match crate::check(file.to_string().as_bytes(), limits) {
        Err(Error::PastLimit(cause)) => cause,
        other => panic!("not refused: {other:?}"),
    }
}

fn when(set: &str) -> Value {
    piles(&[ONE_OR_TWO], json!({"misere": set}))
}

/// Why a file with no model is refused, if it gets only the allowance of a file of so many bytes.
fn refusal_for_sizes(file: &Value, work_bytes: usize, memory_bytes: usize) -> String {
    let limits = Limits::default();
    let certificate = Certificate::new(reading::rules::read(file.to_string().as_bytes(), &limits).unwrap().0, 0);
    let budget = Budget::for_sizes(&limits, work_bytes, memory_bytes);
    crate::proof::rules::prove(&certificate.unwrap(), None, &budget).err().unwrap().to_string()
}

#[test]
fn each_size_limit_names_its_flag() {
    let default = Limits::default;
    let cases = [
        (kayles_values(), Limits { max_heaps: 82, ..default() }, "past the limit of 82; raise it with --max-heaps"),
        (wythoff(), Limits { max_order: 3, ..default() }, "past the limit of 3; raise it with --max-order"),
        (when("n % 1000 == 1"), Limits { max_order: 999, ..default() }, "--max-order"),
        (wild(), Limits { max_records: 1, ..default() }, "--max-records"),
    ];
    for (file, limits, words) in cases {
        assert!(refusal(&file, &limits).contains(words), "{}", refusal(&file, &limits));
    }
}

#[test]
fn vast_automata_are_refused() {
    for set in ["n % 4000000000 == 1", "n // 4000000000 == 1", "4000000000 * n == xor(n, 1)"] {
        assert!(refusal_for_sizes(&when(set), 100_000, 0).contains("more memory"), "{set}");
    }
    // Telling the tenth digit from the end takes 2¹⁰ states, and each line does so again.
    let rules = vec!["pile(n) -> pile(k) if k < n and xor(n, k) % 1024 >= 512"; 1000];
    assert!(refusal_for_sizes(&piles(&rules, json!({"misere": "n == 1"})), 0, 1_000_000).contains("more work"));
}

#[test]
fn some_things_are_too_large_for_any_flag() {
    let unknowns = |count: usize| (0..count).map(|i| format!("k{i}")).collect::<Vec<_>>();
    let line = |line: String| with_line(one_or_two(), &line);
    let tied = format!("pile(n) -> {} if n < 0", vec!["pile(n - 1)"; 1000].join(" + "));
    let cases = [
        (when(&format!("n == 1{}", " * 4000000000".repeat(5))), "a constant is larger"),
        (when(&format!("1 == n{}", " * 4000000000".repeat(2))), "a constant or a coefficient is larger"),
        (line(format!("pile(n) -> 0 if n == {}", unknowns(21).join(" + "))), "variables in a term is larger"),
        (with_line(as_nim(NIM), &tied), "ties together is larger"),
        (with(as_nim(SEVENS), json!({"digits": "fibonacci"})), "with Fibonacci digits"),
    ];
    for (file, words) in cases {
        assert!(refusal(&file, &Limits::unlimited()).contains(words), "{}", refusal(&file, &Limits::unlimited()));
    }
}

#[test]
fn long_and_deep_formulas_need_no_deep_stack() {
    let deep = format!("{}n{} % 3 == 1", "(0 + 1 * ".repeat(100), ")".repeat(100));
    let long = format!("n{} in {{{}}}", " + 0".repeat(5000) + " - n + n % 3", listed(&[1; 1000]));
    for set in [deep, long] {
        assert!(crate::tests::check(&when(&set)).is_ok());
    }
}

#[test]
fn a_long_check_can_be_cancelled() {
    let limits = Limits { cancel: Some(Cancel::when(|| true)), ..Limits::default() };
    assert_eq!(crate::check(when("n % 4000000000 == 1").to_string().as_bytes(), &limits), Err(Error::Cancelled));
}

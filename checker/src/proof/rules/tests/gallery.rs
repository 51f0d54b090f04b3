//! The gallery: valid, forged and malformed certificates, kept as files in `gallery/rules/` for any checker to try.

use serde_json::{Value, json};

use super::files::*;
use super::malformed::malformed;
use crate::tests::check;
use crate::tests::exhibits::Gallery;
use crate::{Condition, Error};

const FOLDER: Gallery = Gallery("gallery/rules");

/// Each with some words of its verdict.
pub fn valid() -> Vec<(&'static str, Value, &'static str)> {
    let fibonacci = |file| with(file, json!({"digits": "fibonacci"}));
    let one_or_two_when = |set: &str| piles(&[ONE_OR_TWO], json!({"misere": set}));
    let odd_split = "pile(n) -> pile(a) + pile(b) if a + b == n - 1";
    let respelled = piles(&["", "\tpile( n )->pile(n-k)if 1<=k<=2 # é # 𝔑"], json!({"misere": " n%3==1\t"}));
    let ghost = json!({"ranks": {"pile": ["n"], "ghost": ["-1"]}, "misere": {"pile": "n % 3 == 1", "ghost": "0 == 0"}});
    let ghostly = with_line(with_line(one_or_two(), "ghost(n) where n < 0"), "pile(n) -> ghost(n)");
    let far = ["pile(n) -> pile(n - 1) if n > 4000000000"];
    let twins = ["pile(n) -> pile(n - 1) + pile(n - 1) + pile(k) if k == 0"];
    vec![
        ("one-or-two", one_or_two(), "for all heaps: pile(n) alone is P in misère play exactly when n % 3 == 1 (SHA"),
        ("one-or-two-respelled", with(respelled, json!({"title": "One or two"})), "<= 2] (which the file labels \"One"),
        ("one-or-two-is-tame", tame_one_or_two(), "the game is tame, and pile(n) is firm exactly when n % 3 == 2"),
        ("one-or-two-in-fibonacci", fibonacci(tame_one_or_two()), "Grundy value of pile(n) in normal play is n % 3"),
        ("rounding-down", one_or_two_when("-n // 3 * 3 + n == -2"), "when -n // 3 * 3 + n == -2"),
        ("remainder-of-a-negative", one_or_two_when("abs(-1 - n) % 3 == 2 == -n % 3"), "abs(-1 - n) % 3"),
        ("xor-of-a-negative", one_or_two_when("xor(n, -1) % 3 not in {0, 2}"), "xor(n, -1) % 3 not in {0, 2}"),
        ("constants", one_or_two_when("(2 - 1) * n % max(3, -7 // 2, xor(1, 3)) == abs(-7 % 3 - 3)"), "max(3, -7 // 2"),
        ("a-kind-with-no-heaps", with(ghostly, ghost), "ghost(n) alone is P"),
        ("first-move-at-a-large-heap", piles(&far, json!({"misere": "n > 4000000000 and n % 2 == 1"})), "4000000000"),
        ("nim", as_nim(NIM), "In the game [pile(n) -> pile(k) if k < n], for all heaps: the Grundy value of pile(n)"),
        ("nim-in-fibonacci", fibonacci(as_nim(NIM)), "is firm exactly when n >= 2"),
        ("sevens", as_nim(SEVENS), "in normal play is n; the game is tame"),
        ("laskers-nim", laskers_nim(), "is given by a table with period 4 and step 4 from 1"),
        ("values-of-kayles", kayles_values(), "is given by a table with period 12 from 71"),
        ("three-parts", piles(&twins, json!({"values": "min(n, 1)", "normal": "n == 0"})), "is min(n, 1)"),
        ("splits-in-fibonacci", fibonacci(piles(&[odd_split], json!({"values": "n % 2"}))), "is n % 2"),
        ("three-heaps", three_heaps(), "In the game of the 3 stated rules, for all heaps: p(a, b, c) alone"),
        ("welter", welter(), "coins(a, b) in normal play is xor(a, b) - 1"),
        ("wythoff", wythoff(), " states on Fibonacci digits"),
        ("infinitely-many-options", any_refill(), "p(a, b) alone is P in normal play"),
        ("paths-and-cycles", paths_and_cycles(), "when m % 2 == 1, and path(n) alone is P in misère play"),
        ("wild", wild(), "the misère quotient has order 12 and 3 P-elements, and the value of pile(n) is given by a"),
        (
            "parity",
            by_parity(odd_split, &model("0.3", 2)),
            "1 P-element, and the value of pile(n) is given by an automaton of 2",
        ),
    ]
}

/// Each with the condition that fails, and the words of its rejection.
fn forged() -> Vec<(&'static str, Value, Condition, &'static str)> {
    [forged_ranks(), forged_quotients(), forged_values(), forged_firm_sets(), forged_outcomes()].concat()
}

type Forgeries = Vec<(&'static str, Value, Condition, &'static str)>;

fn failing(condition: Condition, forgeries: Vec<(&'static str, Value, &'static str)>) -> Forgeries {
    forgeries.into_iter().map(|(name, file, words)| (name, file, condition, words)).collect()
}

fn forged_ranks() -> Forgeries {
    let ranked = |ranks| with_at(one_or_two(), "/ranks/pile", ranks);
    // Every heap is in the set or moves into it, as if play ended.
    let endless = piles(&["pile(n) -> pile(n + 1)"], json!({"normal": "n % 2 == 0"}));
    let forgeries = vec![
        ("endless-play", endless.clone(), "pile(0) moves to pile(1), which has a heap whose ranks are not less"),
        (
            "ranks-that-fall-for-ever",
            with_at(endless, "/ranks/pile/0", json!("4000000000 - n")),
            "pile(4000000001) has a negative rank",
        ),
        ("negative-second-rank", ranked(json!(["n", "6 - n"])), "pile(7) has a negative rank"),
        ("equal-ranks", ranked(json!(["n // 2"])), "pile(1) moves to pile(0),"),
        ("first-rank-rises", ranked(json!(["n % 2", "n"])), "pile(2) moves to pile(1),"),
        (
            "a-pass-at-a-large-heap",
            with_line(one_or_two(), "pile(n) -> pile(n) if n == 3000000000"),
            "pile(3000000000) moves to pile(3000000000),",
        ),
        (
            "second-part-is-not-less",
            with_line(as_nim(NIM), "pile(n) -> pile(0) + pile(n) if n > 8"),
            "pile(9) moves to pile(0) + pile(9),",
        ),
        (
            "ranks-of-another-kind",
            with_at(paths_and_cycles(), "/ranks/path/0", json!("n + 1")),
            "cycle(3) moves to path(2),",
        ),
        (
            "unknown-longer-than-the-heap",
            with_line(one_or_two(), "pile(n) -> pile(k) if k > 1000000 + n"),
            "pile(0) moves to pile(1000001),",
        ),
    ];
    failing(Condition::Ranks, forgeries)
}

fn forged_quotients() -> Forgeries {
    let one = "pile(n) -> pile(n - 1)";
    let late = "pile(n) -> pile(n - 2) if n == 4000000000";
    let forgeries = vec![
        ("false-model", with_at(wild(), "/quotient/model/records", json!([])), "the model fails the N-condition"),
        ("wrong-period", with_at(wild(), "/quotient/pretending/pile/period", json!(3)), "pile(7) has the value"),
        (
            "record-with-more-options",
            with_line(by_parity(one, &model("0.3", 2)), late),
            "pile(4000000000) has the value 0 and options of the values [0, 1], as no",
        ),
        (
            "record-with-no-option",
            by_parity("pile(n) -> pile(n - 1) if n != 1001", &model("0.3", 2)),
            "pile(1001) has the value 1 and options of the values [], as no",
        ),
        (
            "record-that-the-model-lacks",
            by_parity(one, &model("0.3", 1)),
            "pile(2) has the value 0 and options of the values [1]",
        ),
        (
            "value-of-no-heap-that-exists",
            with_line(wild(), "pile(n) where n <= 1"),
            "a heap of the model has the value 2, and no heap of the game",
        ),
    ];
    failing(Condition::Quotient, forgeries)
}

fn forged_values() -> Forgeries {
    let values = |rule, values: &str| piles(&[rule], json!({"values": values}));
    let still = "pile(n) -> 0 if n < 0";
    let forgeries = vec![
        ("negative-value", values(still, "-(n // 5)"), "pile(5) has a negative value"),
        ("negative-bounded-value", values(still, "-(n % 2)"), "pile(1) has a negative value"),
        (
            "option-of-the-same-value",
            values(NIM, "min(n, 4000000000)"),
            "pile(4000000001) moves to pile(4000000000), which has the same value, 4000000000",
        ),
        (
            "option-of-the-same-bounded-value",
            values(ONE_OR_TWO, "n % 2"),
            "pile(2) moves to pile(0), which has the same value, 0",
        ),
        (
            "value-skipped",
            values(NIM, "n + min(1, max(0, n - 999999999))"),
            "pile(1000000000) has no option of the smaller value 1000000000",
        ),
        ("bounded-value-skipped", values(ONE_OR_TWO, "n % 4"), "pile(3) has no option of the smaller value 0"),
        (
            "split-of-the-same-value",
            with_at(laskers_nim(), "/values/pile", json!("n")),
            "pile(3) moves to pile(2) + pile(1), which has the same value, 3",
        ),
        (
            "wrong-step",
            with_at(laskers_nim(), "/values/pile/step", json!(5)),
            "pile(5) has no option of the smaller value 5",
        ),
        ("period-of-kayles-too-soon", kayles_from_70(), "pile(82)"),
        (
            "welter-without-where",
            with_at(welter(), "/rules/0", json!("coins(a, b) where a <= b")),
            "coins(0, 0) has a negative value",
        ),
    ];
    failing(Condition::Values, forgeries)
}

fn kayles_from_70() -> Value {
    let mut file = kayles_values();
    file["values"]["pile"]["listed"].as_array_mut().unwrap().pop();
    file
}

fn forged_firm_sets() -> Forgeries {
    let firm = |rules: &[&str], values: Value, firm: &str| piles(rules, json!({"values": values, "firm": firm}));
    let nim = |set| firm(&[NIM], json!("n"), set);
    // Heap 3 moves to heap 2 alone, and heap 4 to heaps 0 and 3, or else to heaps 1 and 2.
    let chain = ["pile(n) where n <= 4", "pile(n) -> pile(k) if k < n <= 2 or k == n - 1"];
    let wild = [chain[0], chain[1], "pile(n) -> 0 if n == 4"];
    let small = || table(&[0, 1, 2, 0, 1], 1, 0);
    let forgeries = vec![
        (
            "fickle-with-a-large-value",
            nim("n >= 2 and n != 4000000000"),
            "pile(4000000000) is fickle, and its value is more than 1",
        ),
        ("firm-with-no-option", nim("n != 1"), "pile(0) is firm, and has no option"),
        (
            "both-lose-beside-0",
            firm(&[ONE_OR_TWO], json!("n % 3"), "n % 3 == 2 or n == 3"),
            "pile(3) moves to pile(1), and both lose beside 0",
        ),
        ("both-lose-beside-1", nim("n >= 1"), "pile(1) moves to pile(0), and both lose beside 1"),
        (
            "no-option-loses-beside-0",
            firm(&chain, small(), "n == 2"),
            "pile(3) does not lose beside 0, and no option of it does",
        ),
        ("wild-called-tame", firm(&wild, small(), "n >= 2"), "pile(4) moves to 0, and both lose beside 1"),
        (
            "no-option-loses-beside-1",
            no_option_loses_beside_1(),
            "pile(4) does not lose beside 1, and no option of it does",
        ),
    ];
    failing(Condition::Firm, forgeries)
}

/// Heap 4 has the value 1, and moves only to a firm heap of value 0 and a firm heap of value 2.
fn no_option_loses_beside_1() -> Value {
    let rules = ["pile(n) where n <= 5", "pile(n) -> pile(k) if k < n <= 2 or n == 3 and k == 2 or n == 5 and k == 3"];
    let rules = [rules[0], rules[1], "pile(n) -> pile(k) if n == 4 and k in {1, 3}"];
    piles(&rules, json!({"values": table(&[0, 1, 2, 0, 2, 1], 1, 0), "firm": "n >= 2"}))
}

fn forged_outcomes() -> Forgeries {
    let set = |key: &str, set: &str| piles(&[ONE_OR_TWO], json!({key: set}));
    let tame = |pointer, set: &str| with_at(tame_one_or_two(), pointer, json!(set));
    let misere = vec![
        (
            "misere-against-the-quotient",
            with_at(wild(), "/misere/pile", json!("n == 1")),
            "is not in the set, but is P",
        ),
        (
            "misere-against-the-firm-set",
            tame("/misere/pile", "n % 3 == 1 or n == 3000000000"),
            "pile(3000000000) is in the set, but is N",
        ),
        (
            "misere-move-from-p-to-p",
            set("misere", "n % 3 == 1 or n == 4000000001"),
            "pile(4000000001) moves to pile(4000000000), and both are in the set",
        ),
        ("misere-end-called-p", set("misere", "n % 3 == 0"), "pile(0) is in the set, but has no option"),
        (
            "misere-with-no-winning-move",
            set("misere", "n % 3 == 1 and n < 1000000 * 1000000"),
            "pile(1000000000000) has an option, and neither it nor any option is in the set",
        ),
        (
            "misere-move-to-nothing",
            with_at(paths_and_cycles(), "/misere/path", json!("n % 2 == 1 and n > 1")),
            "path(1) has an option",
        ),
        (
            "wythoff-as-in-normal-play",
            with_at(wythoff(), "/misere", wythoff()["normal"].clone()),
            "w(0, 0) is in the set, but has no option",
        ),
        ("failure-past-2-to-the-130", failure_at(130), "pile(a number of 131 binary digits) has an option"),
        ("failure-at-2-to-the-100", failure_at(100), "pile(1267650600228229401496703205377) has an option"),
    ];
    let normal = vec![
        (
            "normal-against-the-values",
            tame("/normal/pile", "n % 3 == 0 and n != 3000000000"),
            "pile(3000000000) is not in the set, but is P",
        ),
        ("normal-move-from-p-to-p", set("normal", "n % 2 == 0"), "pile(2) moves to pile(0), and both are called P"),
        (
            "normal-move-to-nothing",
            with_at(paths_and_cycles(), "/normal/path", json!("n % 2 == 0 or n == 1")),
            "path(1) moves to 0, and both are called P",
        ),
        (
            "normal-with-no-winning-move",
            set("normal", "n % 3 == 0 and n > 0"),
            "pile(0) is not in the set, and no option of it is called P",
        ),
        ("wythoff-with-a-move-less", wythoff_less_a_move(), "is not in the set, and no option of it is called P"),
    ];
    let differ = vec![
        (
            "differ-too-large",
            tame("/differ/pile", "n % 3 != 2 or n == 2000000000"),
            "pile(2000000000) is in the set, but has the same outcome in the two plays",
        ),
        (
            "differ-too-small",
            with_at(wythoff(), "/differ/w", json!("a + b <= 1")),
            "w(2, 1) is not in the set, but has different outcomes",
        ),
    ];
    [failing(Condition::Misere, misere), failing(Condition::Normal, normal), failing(Condition::Differ, differ)]
        .concat()
}

fn wythoff_less_a_move() -> Value {
    let rule = wythoff()["rules"][0].as_str().unwrap().to_owned() + " and not (a == b == 1000000)";
    with(wythoff(), json!({"rules": [rule], "misere": null, "differ": null}))
}

/// An automaton for the odd numbers below 2 to this power, where one token may be taken.
fn failure_at(power: usize) -> Value {
    // State 2i − 1 + d has read i digits, of which the last is d.
    let last = 2 * power + 1;
    let row = |state: usize| if state == 0 { [0, 2] } else { [1, 2].map(|d| (2 * state.div_ceil(2) + d).min(last)) };
    let output: Vec<u32> = (0..=last).map(|state| (state > 0 && state % 2 == 0).into()).collect();
    let automaton = json!({"next": (0..=last).map(row).collect::<Vec<_>>(), "output": output});
    piles(&["pile(n) -> pile(n - 1)"], json!({"misere": automaton}))
}

#[test]
fn valid_files_are_accepted() {
    let wrong = valid().into_iter().filter_map(|(name, file, words)| match check(&file) {
        Ok(verdict) if verdict.to_string().contains(words) => None,
        other => Some(format!("{name}: {:?}\n", other.map(|verdict| verdict.to_string()))),
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "{wrong}");
}

#[test]
fn each_forgery_fails_its_condition_at_the_least_heap() {
    let wrong = forged().into_iter().filter_map(|(name, file, expected, words)| match check(&file) {
        Err(Error::False { condition, witness }) if condition == expected && witness.contains(words) => None,
        other => Some(format!("{name}: {:?}\n", other.map(|verdict| verdict.to_string()))),
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "{wrong}");
}

#[test]
fn the_files_get_their_recorded_verdicts() {
    FOLDER.assert_recorded_verdicts();
}

#[test]
#[ignore = "it is slow; .ci/run runs it"]
fn the_files_are_up_to_date() {
    FOLDER.assert_holds(
        valid().into_iter().map(|(name, file, _)| (name, file)),
        forged().into_iter().map(|(name, file, ..)| (name, file)),
        malformed().into_iter().map(|(name, text, _)| (name, text)),
    );
}

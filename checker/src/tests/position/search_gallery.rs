//! The gallery of searches, kept as files in `gallery/search/` for any checker to try.

use serde_json::{Value, json};

use super::prover::Plan;
use super::truth::is_true;
use super::{assert_false, assert_valid, statement, valued, with};
use crate::Condition;
use crate::tests::check;
use crate::tests::exhibits::{Gallery, assert_refused};
use crate::tests::search::NaiveCode;

fn kayles(position: &[usize], last_with_form: usize) -> Plan {
    Plan::new(NaiveCode::read("0.77").moves(position.iter().copied().max().unwrap_or(0)), position, last_with_form)
}

fn edited(mut certificate: Value, pointer: &str, value: Value) -> Value {
    *certificate.pointer_mut(pointer).unwrap() = value;
    certificate
}

/// The Nim heaps up to 2, and a heap 3 that has these options.
fn game(options_of_3: Value) -> Value {
    json!({"options": [[], [[]], [[], [1]], options_of_3]})
}

/// The same with names, and with one heap listed only in part.
fn partial(options_of_3: Value, heap: usize) -> Value {
    with(with(game(options_of_3), "names", json!(["none", "a", "b", "c"])), "partial", json!([heap]))
}

/// A search whose forms are the Nim heaps up to 3, and then *2#.
fn searched(claim: Value, sums: Value, equals: Value, p_positions: Value) -> Value {
    let forms = json!([[], [0], [0, 1], [0, 1, 2], [2]]);
    with(claim, "search", json!({"forms": forms, "sums": sums, "equals": equals, "p_positions": p_positions}))
}

/// Heap 3 moves to 1 + 1, and perhaps elsewhere, and heap 3 + heap 1 is N.
fn in_part() -> Value {
    let claim = statement(with(partial(json!([[1, 1]]), 3), "title", json!("a sketch")), &[1, 3], false);
    searched(claim, json!([[1, 1, 0]]), json!([0, 1, 2, null]), json!([[[], [1]]]))
}

fn valid() -> Vec<(&'static str, Value, &'static str)> {
    let code = |certificate| with(certificate, "game", json!({"code": "0.77"}));
    let with_value = |plan| Plan { states_value: true, ..plan }.certificate();
    let twin = json!({"forms": [[], [0], [0]], "sums": [], "equals": [0, 2, null, null], "p_positions": [[[], [2]]]});
    let dead_heap = Plan::new(vec![vec![], vec![], vec![vec![1, 0], vec![0, 1]]], &[1, 2], 1);
    vec![
        ("no-forms", kayles(&[4, 4], 0).certificate(), "the position 2×4 is N"),
        ("small-heaps-have-forms", kayles(&[9], 4).certificate(), "the position 9 is P"),
        ("all-heaps-have-forms", kayles(&[5, 5], 5).certificate(), "the position 2×5 is N"),
        ("empty-position", kayles(&[], 0).certificate(), "the empty position is N"),
        ("form-1-cancels", kayles(&[1; 6], 1).certificate(), "the position 6×1 is N"),
        ("heap-with-no-move", dead_heap.certificate(), "the position 1 + 2 is P"),
        ("forms-not-simplest", with(statement(game(json!([])), &[1], true), "search", twin), "1 is P"),
        ("value", with_value(kayles(&[6], 2)), "the position 6 has misère Grundy value 3 and is N"),
        ("value-0", with_value(kayles(&[4], 2)), "has misère Grundy value 0 and is P"),
        ("value-for-a-code", code(with_value(kayles(&[2, 5], 3))), "of 0.77, the position 2 + 5 has"),
        ("value-of-the-empty-position", code(with_value(kayles(&[], 1))), "has misère Grundy value 1"),
        ("partial", in_part(), "every game that agrees with the partial listing of 3 heaps (which the file"),
        ("partial-kayles", Plan { in_part: true, ..kayles(&[9], 2) }.certificate(), "is taken on trust (SHA-256"),
        ("partial-with-a-value", with_value(Plan { in_part: true, ..kayles(&[7], 1) }), "\"h7\" has misère Grundy"),
    ]
}

type Forgery = (&'static str, Value, Condition, &'static str);

fn forged_forms() -> Vec<Forgery> {
    let forgery = |name, game, heap, is_p, sums, equals, words| {
        let claim = statement(game, &[heap], is_p);
        (name, searched(claim, sums, equals, json!([[[], [1]]])), Condition::Form, words)
    };
    let to = |parts: &[usize]| game(json!([parts]));
    let none = || json!([]);
    vec![
        forgery("heap-lacks-an-option-of-its-form", to(&[]), 3, false, none(), json!([0, 1, 2, 2]), "heap 3 do not"),
        forgery("option-does-not-reverse", to(&[]), 2, true, none(), json!([0, 1, 1, 1]), "heap 2 do not revert"),
        forgery("p-heap-called-0", to(&[2]), 3, false, none(), json!([0, 1, 2, 0]), "do not revert to form 0"),
        forgery("option-without-a-form", to(&[1]), 3, true, none(), json!([0, null, null, 1]), "a heap that has none"),
        forgery("heap-needs-a-missing-sum", to(&[1, 1]), 3, false, none(), json!([0, 1, 2, 0]), "has no entry"),
        forgery("wrong-sum", to(&[1, 1]), 3, false, json!([[1, 1, 1]]), json!([0, 1, 2, 0]), "form 1 + form 1 do not"),
        forgery(
            "p-sum-called-0",
            to(&[2, 2]),
            3,
            true,
            json!([[1, 1, 0], [1, 2, 3], [2, 2, 0]]),
            json!([0, 1, 2, 1]),
            "form 2 + form 2 do not revert to form 0",
        ),
        forgery("sum-needs-a-missing-sum", to(&[2, 2]), 3, true, json!([[2, 2, 0]]), json!([0, 1, 2, 1]), "no earlier"),
        forgery("partial-heap-with-a-form", partial(json!([[]]), 3), 3, true, none(), json!([0, 1, 2, 1]), "in part"),
    ]
}

fn forged_p_positions() -> Vec<Forgery> {
    let forgery = |name, game, position: &[usize], is_p, entries, condition, words| {
        (name, searched(statement(game, position, is_p), json!([]), json!([0, 1, 2, null]), entries), condition, words)
    };
    let (to_1, to_2, dead) = (|| game(json!([[1]])), || game(json!([[2]])), || game(json!([])));
    let after_star = |entry: Value| json!([[[], [1]], entry]);
    let (only_star, only_3) = (|| json!([[[], [1]]]), || after_star(json!([[3], []])));
    let (p, scope, outcome) = (Condition::P, Condition::Scope, Condition::Outcome);
    vec![
        forgery("empty-position-called-p", to_1(), &[], true, json!([[[], []]]), p, "has no move"),
        forgery("heap-with-no-move-called-p", dead(), &[3], true, only_3(), p, "has no move"),
        forgery("move-in-a-heap-has-no-reply", to_1(), &[3], true, only_3(), p, "(3) moves to form 1"),
        forgery("move-in-a-form-has-no-reply", to_1(), &[2], true, after_star(json!([[], [2]])), p, "moves to form 1"),
        forgery("partial-heap-called-p", partial(json!([[2]]), 3), &[3], true, only_3(), p, "(\"c\") has a heap"),
        forgery("p-position-not-listed", to_1(), &[3], true, only_star(), outcome, "is N, not P"),
        forgery("listed-position-called-n", to_2(), &[3], false, only_3(), outcome, "is P, not N"),
        forgery("no-winning-move", to_2(), &[3], false, only_star(), scope, "neither 3 nor"),
        forgery("nothing-known-called-p", to_1(), &[3], true, json!([]), scope, "neither 3 nor"),
        forgery("only-form-1-cancels", to_1(), &[2, 2], false, only_star(), scope, "neither 2×form 2 nor"),
        forgery("partial-heap-with-no-option", partial(json!([]), 3), &[3], false, only_star(), scope, "neither"),
    ]
}

/// Each of these states what is false.
fn forged() -> Vec<Forgery> {
    let nim = |value, equals, entries| searched(valued(game(json!([])), &[1], value), json!([]), equals, entries);
    let (star, pair) = (json!([[[], [1]]]), json!([[[], [1]], [[], [1, 2]]]));
    let values = vec![
        ("value-too-small", nim(1, json!([0, 1, 2, 0, 1]), star.clone()), Condition::Outcome, "plus *1 is N"),
        ("value-with-a-false-p-position", nim(2, json!([0, 1, 2, 0, 1, 2]), pair), Condition::P, "P-position 1"),
        ("value-with-a-false-nim-heap", nim(1, json!([0, 1, 2, 0, 0]), star), Condition::Form, "heap 4 do not"),
    ];
    [forged_forms(), forged_p_positions(), values].concat()
}

/// A proof in the wrong order cannot be of what is false, since all its lines would hold in the right one.
fn out_of_order() -> Vec<Forgery> {
    let claim = statement(game(json!([[2]])), &[3], true);
    let entries = searched(claim, json!([]), json!([0, 1, 2, null]), json!([[[3], []], [[], [1]]]));
    let sums = edited(in_part(), "/search/sums", json!([[1, 2, 3], [1, 1, 0]]));
    vec![
        ("sums-out-of-order", sums, Condition::Form, "sum 0 needs form 1 + form 1"),
        ("p-positions-out-of-order", entries, Condition::P, "no option among earlier ones"),
    ]
}

fn malformed() -> Vec<(&'static str, String, &'static str)> {
    let search = |key: &str, value| edited(in_part(), &format!("/search/{key}"), value).to_string();
    let entry = |entry: Value| search("p_positions/0", entry);
    let partial = |value| edited(in_part(), "/game/partial", value).to_string();
    let without = |pointer, key| {
        let mut certificate = in_part();
        certificate.pointer_mut(pointer).unwrap().as_object_mut().unwrap().remove(key);
        certificate
    };
    let code = with(kayles(&[4], 0).certificate(), "game", json!({"code": "0.77"}));
    let mut quotient = crate::tests::gallery::labelled().json();
    quotient["game"]["partial"] = json!([2]);
    vec![
        ("missing-sums", without("/search", "sums").to_string(), "missing key \"sums\""),
        ("unknown-key", in_part().to_string().replace("\"sums\"", "\"hints\":[],\"sums\""), "unknown key"),
        ("code-without-a-value", code.to_string(), "needs a listed game"),
        ("code-with-value-0", with(code, "value", json!(0)).to_string(), "needs a listed game"),
        ("form-1-missing", search("forms", json!([[]])), "must start with [] and [0]"),
        ("form-1-another-game", search("forms/1", json!([])), "must start with [] and [0]"),
        ("form-0-another-game", search("forms/0", json!([0])), "must start with [] and [0]"),
        ("form-with-a-repeated-option", search("forms/2", json!([1, 1])), "do not strictly increase"),
        ("form-its-own-option", search("forms/2", json!([0, 2])), "not an earlier form"),
        ("sum-with-form-0", search("sums/0", json!([0, 1, 1])), "1 ≤ a ≤ b"),
        ("sum-with-the-larger-first", search("sums/0", json!([2, 1, 3])), "1 ≤ a ≤ b"),
        ("sum-of-a-form-past-the-last", search("sums/0", json!([1, 5, 0])), "a form past the last"),
        ("sum-that-is-past-the-last", search("sums/0", json!([1, 1, 5])), "a form past the last"),
        ("sum-of-two-numbers", search("sums/0", json!([1, 1])), "three forms"),
        ("sum-twice", search("sums", json!([[1, 1, 0], [1, 1, 0]])), "forms 1 and 1 twice"),
        ("equals-too-short", search("equals", json!([0, 1, 2])), "has 3 entries, but there are 4 heaps"),
        ("equals-without-the-nim-heaps", with(in_part(), "value", json!(2)).to_string(), "but there are 6 heaps"),
        ("equals-null-for-heap-0", search("equals/0", Value::Null), "must start with 0"),
        ("equals-past-the-last", search("equals/2", json!(5)), "a form past the last"),
        ("p-position-of-one-list", entry(json!([[]])), "a pair of lists"),
        ("p-position-of-three-lists", entry(json!([[], [1], []])), "a pair of lists"),
        ("p-position-with-forms-out-of-order", entry(json!([[], [2, 1]])), "non-decreasing"),
        ("p-position-with-heaps-out-of-order", entry(json!([[3, 2], []])), "non-decreasing"),
        ("p-position-with-a-heap-past-the-last", entry(json!([[4], []])), "past the last"),
        ("p-position-with-a-form-past-the-last", entry(json!([[], [5]])), "past the last"),
        ("p-position-with-a-heap-that-has-a-form", entry(json!([[1], []])), "one of its heaps has a form"),
        ("p-position-with-form-0", entry(json!([[], [0, 1]])), "not in normal form"),
        ("p-position-with-form-1-thrice", entry(json!([[], [1, 1, 1]])), "not in normal form"),
        ("p-position-twice", search("p_positions", json!([[[], [1]], [[], [1]]])), "P-position 1 repeats"),
        ("partial-empty", partial(json!([])), "\"partial\" is empty"),
        ("partial-repeated", partial(json!([3, 3])), "does not strictly increase"),
        ("partial-heap-0", partial(json!([0, 3])), "names the empty heap"),
        ("partial-past-the-last", partial(json!([3, 4])), "a heap past the last"),
        ("partial-without-names", without("/game", "names").to_string(), "must have \"names\""),
        ("partial-with-a-theorem", with(without("", "search"), "theorem", json!("bouton")).to_string(), "only the"),
        ("partial-in-a-quotient", quotient.to_string(), "only the evidence \"search\""),
    ]
}

#[test]
fn valid_searches_are_accepted() {
    valid().iter().for_each(|(_, certificate, words)| assert_valid(certificate, words));
}

#[test]
fn each_forgery_is_false_and_is_rejected_for_its_own_fault() {
    for (forgeries, truth) in [(forged(), false), (out_of_order(), true)] {
        for (name, certificate, condition, words) in forgeries {
            assert_false(&certificate, condition, words);
            assert_eq!(is_true(&certificate), truth, "{name}");
        }
    }
}

#[test]
fn malformed_files_are_refused_with_the_cause() {
    assert_refused(malformed());
}

#[test]
fn the_fingerprint_of_a_partial_listing_has_its_names_and_no_other_label() {
    let fingerprint = |pointer, value| check(&edited(in_part(), pointer, value)).unwrap().sha256;
    let words = [
        &[2, 1, 4, 1, 0, 1, 1, 0, 1, 2, 0, 1, 1, 1, 1, 2, 1, 1][..],
        &[6, 1, 0, 1, 3, 0, 1, 1, 0],
        &[1, 2, 1, 3, 4, 110, 111, 110, 101, 1, 97, 1, 98, 2, 0xce, 0xb1],
    ];
    let bytes: Vec<u8> = words.concat().into_iter().flat_map(u32::to_le_bytes).collect();
    let expected = <sha2::Sha256 as sha2::Digest>::digest([b"misere-position 1\n", &bytes[..]].concat());
    assert_eq!(fingerprint("/game/names/3", json!("α")), format!("{expected:x}"));
    assert_eq!(fingerprint("/game/title", json!("another")), check(&in_part()).unwrap().sha256);
}

const FOLDER: Gallery = Gallery("gallery/search");

#[test]
fn the_files_get_their_recorded_verdicts() {
    FOLDER.assert_recorded_verdicts();
}

#[test]
fn the_files_are_up_to_date() {
    FOLDER.assert_holds(
        valid().into_iter().map(|(name, certificate, _)| (name, certificate)),
        forged().into_iter().chain(out_of_order()).map(|(name, certificate, ..)| (name, certificate)),
        malformed().into_iter().map(|(name, text, _)| (name, text)),
    );
}

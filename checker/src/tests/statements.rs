//! Statements in full, and the wording of labels and scopes.

use serde_json::{Value, json};

use super::check;
use super::exhibits::Gallery;
use super::gallery::{labelled, longer_period, with_aliases};
use crate::{Limits, statement};

pub fn written(text: &str) -> String {
    let (verdict, statement) = statement(text.as_bytes(), &Limits::default()).unwrap();
    assert_eq!(Ok(verdict), crate::check(text.as_bytes(), &Limits::default()));
    statement.to_string()
}

pub fn exhibit(name: &str) -> Value {
    serde_json::from_str(&Gallery("gallery").read(name)).unwrap()
}

#[track_caller]
pub fn assert_has(text: &str, passages: &[&str]) {
    passages.iter().for_each(|passage| assert!(text.contains(passage), "{passage:?} is not in:\n{text}"));
}

fn row(numbers: &Value) -> String {
    numbers.as_array().unwrap().iter().map(|number| format!(" {number}")).collect::<String>() + "\n"
}

#[test]
fn a_quotient_is_written_with_its_table_p_set_and_values() {
    let file = labelled().json();
    let text = written(&file.to_string());
    assert_has(&text, &["labels the game \"Nim 𝔑\"", "  \"none\": none\n  \"α\": 0\n  \"(2,1)\": 0, \"α\"\n"]);
    (0..6).for_each(|x| assert_has(&text, &[&format!("  {x}:{}", row(&file["table"][x]))]));
    let p_set = format!("The P-set: {}, {}.\n", file["p_set"][0], file["p_set"][1]);
    assert_has(&text, &[&p_set, &format!("  \"(2,1)\": {}\nNothing is stated", file["pretending"][2])]);
}

#[test]
fn a_period_is_written_in_its_least_form() {
    let file = longer_period().json();
    let end = format!("  6: {}\nFor all n ≥ 5, heap n + 2 has the value of heap n.", file["pretending"][6]);
    assert_has(&written(&file.to_string()), &["the take-and-break code 0.3120.", &end]);
}

#[test]
fn an_algebraic_rule_is_written_in_full() {
    let text = written(&exhibit("position/valid/algebraic-rule.json")["certificate"].to_string());
    assert_has(&text, &["  2: 2 3 4 5 2 3\n", "  8: value 2, weight 5, reach 2\nFor all n ≥ 7, heap n + 2 "]);
    assert_has(&text, &["  lead 0: 1, 4\n  lead 1 or more: 3\n", "quotient of the game is infinite"]);
}

#[test]
fn a_proof_of_infinity_is_written_with_its_scope_and_rule() {
    let file = exhibit("infinite/valid/contexts.json");
    let text = written(&file.to_string());
    assert_has(&text, &["  the empty position: state 8\n", "  16: state 0\n", "  11: map 4, weight -1\n"]);
    assert_has(&text, &[&format!("  map 4:{}", row(&file["maps"][4])), "from -1 to 1.", "  state 2: P N N\n"]);
    assert_has(&text, &["4 + 16 + i·(2×11) + j·(2×4) is a P-position", "heaps up to 16 is infinite"]);
}

#[test]
fn a_partial_listing_marks_the_heaps_that_may_have_more_options() {
    let text = written(&exhibit("search/valid/partial.json").to_string());
    assert_has(&text, &["listed only in part", "  \"b\": 0, \"a\"\n  \"c\": \"a\" + \"a\", and perhaps more\n"]);
    assert_has(&text, &["the position \"a\" + \"c\" is N.\n"]);
    assert_has(&written(&exhibit("search/valid/value.json").to_string()), &["misère Grundy value is 3:"]);
}

#[test]
fn nothing_is_written_of_a_false_certificate() {
    let text = exhibit("forged/p-to-p-move.json").to_string();
    assert!(statement(text.as_bytes(), &Limits::default()).is_err_and(|error| error.is_false()));
}

#[test]
fn a_label_cannot_pass_for_part_of_the_sentence() {
    let cases = [
        ("a\") is P", r#""a\") is P""#),
        ("a\\", r#""a\\""#),
        ("a” ″", r#""a\u{201d} \u{2033}""#),
        ("\u{202e}a\u{200f}\u{2028}", r#""\u{202e}a\u{200f}\u{2028}""#),
        ("א", r#""\u{5d0}""#),
        ("(SHA-256 0)", r#""(SHA\u{2d}256 0)""#),
        ("K₃'s 2×2 ■□ é", "\"K₃'s 2×2 ■□ é\""),
    ];
    for (label, shown) in cases {
        let mut file = exhibit("search/valid/partial.json");
        (file["game"]["title"], file["game"]["names"][3]) = (json!(label), json!(label));
        let verdict = check(&file).unwrap();
        assert_has(&verdict.to_string(), &[&format!("labels {shown}), the position \"a\" + {shown} is N")]);
        assert_eq!(verdict.title.as_deref(), Some(label));
    }
}

#[test]
fn labels_change_no_fingerprint_and_name_the_heaps_of_every_kind() {
    let named = |mut file: Value| {
        let heaps = file["game"]["options"].as_array().unwrap().len();
        file["game"]["names"] = (0..heaps).map(|heap| format!("h{heap}")).collect();
        file
    };
    let cases = [
        ("valid/listed-game-in-part.json", "for heaps up to \"h2\" in the order listed,"),
        ("infinite/valid/listed-game.json", "\"h4\" + \"h16\" + i·(2×\"h11\")"),
        (
            "infinite/valid/gap-in-the-repeatable-heaps.json",
            "heaps \"h1\" to \"h12\" and \"h14\" in the order listed (",
        ),
        ("position/valid/bouton-for-a-listed-game.json", "the position \"h1\" + \"h2\" is N"),
    ];
    for (name, words) in cases {
        let verdict = check(&named(exhibit(name))).unwrap();
        assert_has(&verdict.to_string(), &[words]);
        assert_eq!(verdict.sha256, check(&exhibit(name)).unwrap().sha256);
    }

    let mut quotient = named(exhibit("valid/listed-game.json"));
    quotient["records"] = json!([]);
    let mut rule = named(exhibit("infinite/valid/listed-game.json"));
    rule["heaps"].as_array_mut().unwrap().remove(0);
    for (forged, words) in [(quotient, "subsumes heap \"h1\""), (rule, "can leave heap \"h1\",")] {
        assert_has(&check(&forged).unwrap_err().to_string(), &[words]);
    }
}

#[test]
fn aliases_are_written_apart_and_called_unchecked() {
    let lines = "nothing is stated of them.\n  \"none\": also \"()\"\n  \"(2,1)\": also \"(1,2)\", \"β\"\n\n";
    assert_has(&written(&with_aliases().json().to_string()), &[lines]);
    let mut file = labelled().json();
    file["game"]["aliases"] = json!([[], [], []]);
    assert_eq!(written(&file.to_string()), written(&labelled().json().to_string()));
}

#[test]
fn aliases_change_no_verdict_and_are_checked_wherever_a_game_is_listed() {
    let places = [
        ("valid/listed-game.json", "/game"),
        ("infinite/valid/listed-game.json", "/game"),
        ("search/valid/partial-with-a-value.json", "/game"),
        ("position/valid/quotient-with-other-labels.json", "/game"),
        ("position/valid/quotient-with-other-labels.json", "/certificate/game"),
    ];
    for (name, pointer) in places {
        let with_aliases = |aliases: fn(usize) -> Value| {
            let mut file = exhibit(name);
            let game = file.pointer_mut(pointer).unwrap();
            let heaps = 0..game["options"].as_array().unwrap().len();
            game["names"] = heaps.clone().map(|heap| format!("h{heap}")).collect();
            game["aliases"] = heaps.map(aliases).collect();
            check(&file)
        };
        assert_eq!(with_aliases(|heap| json!([format!("a{heap}")])).unwrap(), with_aliases(|_| json!([])).unwrap());
        assert_has(&with_aliases(|_| json!(["a"])).unwrap_err().to_string(), &["given twice"]);
    }
}

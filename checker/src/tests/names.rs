//! A heap that has a name of its own goes by it, and its place in the list is never shown as if it were the heap.

use serde_json::{Value, json};

use super::check;
use super::claim::Claim;
use super::statements::{assert_has, exhibit, written};

fn named(name: &str, name_of: fn(usize) -> String) -> Value {
    let mut file = exhibit(name);
    let heaps = file["game"]["options"].as_array().unwrap().len();
    file["game"]["names"] = (0..heaps).map(name_of).collect();
    file
}

fn doubled(name: &str) -> Value {
    named(name, |place| (2 * place).to_string())
}

#[test]
fn names_that_are_the_places_change_no_word() {
    for name in [
        "valid/listed-game-in-part.json",
        "infinite/valid/listed-game.json",
        "infinite/valid/gap-in-the-repeatable-heaps.json",
        "search/valid/value.json",
        "search/forged/value-with-a-false-nim-heap.json",
    ] {
        let (plain, file) = (exhibit(name), named(name, |place| place.to_string()));
        assert_eq!(check(&file), check(&plain));
        assert!(check(&plain).is_err() || written(&file.to_string()) == written(&plain.to_string()));
    }
    let padded = named("valid/listed-game-in-part.json", |place| format!("0{place}"));
    assert_has(&check(&padded).unwrap().to_string(), &["heaps up to \"02\""]);
}

#[test]
fn names_that_are_the_places_are_still_in_the_fingerprint_of_a_partial_listing() {
    let verdict = check(&named("search/valid/partial.json", |place| place.to_string())).unwrap();
    assert_has(&verdict.to_string(), &["the partial listing of heaps 0 to 3 (", "the position 1 + 3 is N"]);
    let fingerprint = |file: &Value| check(file).unwrap().sha256;
    assert_ne!(verdict.sha256, fingerprint(&doubled("search/valid/partial.json")));
}

#[test]
fn an_infinite_quotient_is_of_the_heaps_up_to_a_name() {
    let file = doubled("infinite/valid/listed-game.json");
    let verdict = check(&file).unwrap();
    let subject = "misère quotient of the heaps up to \"32\" in the order listed";
    assert_has(&verdict.to_string(), &[&format!("The {subject}, in the listed game of 16 heaps, is infinite: ")]);
    assert_has(&written(&file.to_string()), &[&format!("So the {subject} is infinite")]);
    assert_eq!(verdict.infinite_at, Some(16));
}

#[test]
fn one_heap_is_counted_in_the_singular() {
    let mut file = Claim::listed(vec![vec![], vec![vec![]]]).json();
    file["game"]["names"] = json!(["none", "one"]);
    assert_eq!(check(&file).unwrap().game, "the listed game of 1 heap");
}

#[test]
fn a_refusal_gives_a_name_or_says_that_it_gives_a_place() {
    let (quotient, rule) = ("valid/listed-game-in-part.json", "infinite/valid/listed-game.json");
    let cases = [
        (quotient, "/records/0/heap", json!(3), "names heap \"6\", past the last"),
        (quotient, "/records/0/heap", json!(5), "names heap at place 5, past the last"),
        (rule, "/heaps/0/map", json!(99), "heap \"2\" has map 99"),
        (rule, "/contexts/0/heaps", json!([2]), "holds heap \"4\", which is repeatable"),
        (rule, "/witness/base", json!([18]), "names heap at place 18, which"),
        ("search/valid/value.json", "/position/0/0", json!(8), "no heap at place 8"),
        ("search/forged/value-with-a-false-nim-heap.json", "/version", json!(1), "options of heap *1 do not"),
        (
            "position/valid/quotient-with-other-labels.json",
            "/certificate/records",
            json!([]),
            "is a place in the list: no",
        ),
    ];
    for (name, pointer, value, words) in cases {
        let mut file = doubled(name);
        *file.pointer_mut(pointer).unwrap() = value;
        assert_has(&check(&file).unwrap_err().to_string(), &[words]);
    }
}

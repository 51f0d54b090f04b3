//! The malformed files of the gallery, each with some words of its refusal.

use serde_json::{Value, json};

use super::files::*;
use crate::tests::claim::Claim;
use crate::tests::exhibits::assert_refused;

type Exhibits = Vec<(&'static str, Value, &'static str)>;

pub fn malformed() -> Vec<(&'static str, String, &'static str)> {
    let text = one_or_two().to_string();
    let twice =
        ("repeated-kind", text.replace(r#""pile":["n"]"#, r#""pile":["n"],"pile":["n"]"#), "\"pile\" is repeated");
    let files = [shapes(), lines(), formulas(), functions()].concat().into_iter();
    files.map(|(name, file, words)| (name, file.to_string(), words)).chain([twice]).collect()
}

fn shapes() -> Exhibits {
    let keys = |keys| with(one_or_two(), keys);
    let split = |claims| piles(&[SEVENS], claims);
    let one = "pile(n) -> pile(n - 1)";
    let in_part = Claim { game: model("0.3", 3).game, ..model("0.3", 2) };
    let mut partial = by_parity(one, &model("0.3", 2));
    let game = &mut partial["quotient"]["model"]["game"];
    (game["names"], game["partial"]) = (json!(["0", "1", "2"]), json!([2]));
    vec![
        ("unknown-key", keys(json!({"period": 3})), "unknown key"),
        ("no-digits", keys(json!({"digits": null})), "\"digits\" is missing"),
        ("decimal-digits", keys(json!({"digits": "decimal"})), "\"binary\" or \"fibonacci\""),
        ("empty-title", keys(json!({"title": ""})), "the title is empty"),
        ("no-claim", keys(json!({"misere": null})), "no claim"),
        ("no-ranks", keys(json!({"ranks": {"pile": []}})), "1 to 8 terms"),
        ("nine-ranks", keys(json!({"ranks": {"pile": vec!["n"; 9]}})), "1 to 8 terms"),
        ("ranks-of-two-lengths", with_at(paths_and_cycles(), "/ranks/path", json!(["n", "0"])), "equally long"),
        (
            "claim-without-a-kind",
            with(paths_and_cycles(), json!({"misere": {"cycle": "m % 2 == 1"}})),
            "\"path\": it is missing",
        ),
        ("claim-of-another-kind", keys(json!({"misere": {"pile": "n % 3 == 1", "row": "n == 0"}})), "is not a kind"),
        ("firm-without-values", keys(json!({"firm": {"pile": "n % 3 == 2"}})), "\"firm\" needs \"values\""),
        ("misere-where-a-move-splits", split(json!({"values": "n", "misere": "n == 1"})), "\"misere\" needs"),
        ("normal-where-a-move-splits", split(json!({"normal": "n == 0"})), "\"normal\" needs"),
        ("differ-without-normal", with(tame_one_or_two(), json!({"normal": null})), "\"differ\" needs"),
        ("differ-without-misere", with(tame_one_or_two(), json!({"misere": null})), "\"differ\" needs"),
        ("model-of-a-code", by_parity(one, &Claim::partial("0.3", 2)), "must have a listed game"),
        ("model-in-part", by_parity(one, &in_part), "a value for its every heap"),
        ("model-with-a-partial-listing", partial, "in the model: "),
        (
            "malformed-model",
            with_at(by_parity("pile(n) -> pile(n)", &model("0.3", 2)), "/quotient/model/p_set", json!([2])),
            "in the model: ",
        ),
    ]
}

fn lines() -> Exhibits {
    let line = |line: &str| with_line(one_or_two(), line);
    let rules = |rules: Vec<&str>| with(one_or_two(), json!({"rules": rules}));
    vec![
        ("no-move", rules(vec!["pile(n) where n > 0"]), "no line with \"->\""),
        ("too-many-lines", rules([vec![ONE_OR_TWO], vec![""; 1000]].concat()), "more than 1000 lines"),
        ("too-long-a-line", line(&"#".repeat(100_001)), "more than 100000 bytes"),
        ("line-feed-in-a-comment", line("# \npile(n) -> 0"), "in line 3 of the rules: it holds a control character"),
        ("letter-outside-ascii", line("pile(ñ) -> 0"), "'ñ' is no part"),
        ("keyword-as-a-name", line("pile(min) -> 0"), "expected a name"),
        ("no-arrow", line("pile(n) pile(n - 1)"), "expected \"->\""),
        ("nothing-plus-a-heap", line("pile(n) -> 0 + pile(n - 1)"), "expected the end"),
        ("kind-only-on-the-right", line("pile(n) -> row(n)"), "on the left of no line"),
        ("more-arguments-on-the-right", line("pile(n) -> pile(n - 1, 0)"), "2 arguments here"),
        ("more-arguments-on-the-left", line("pile(n, m) -> 0"), "2 arguments here"),
        ("nine-arguments", line("p(a, b, c, d, e, f, g, h, i) -> 0"), "more than 8 arguments"),
        ("variable-twice-on-the-left", line("p(a, a) -> 0"), "twice on the left"),
        ("kind-as-a-parameter", line("pile(pile) -> 0"), "both a kind and a variable"),
        ("kind-as-an-unknown", line("k(n) -> 0"), "both a kind and a variable"),
        ("second-where", with_line(line("pile(n) where n >= 0"), "pile(n) where n > 0"), "a second line"),
        ("unknown-in-where", line("pile(n) where n == 2 * k"), "\"k\" is not a parameter"),
    ]
}

fn formulas() -> Exhibits {
    let set = |set: &str| with_at(one_or_two(), "/misere/pile", json!(set));
    vec![
        ("unknown-in-a-claim", set("n == 3 * k + 1"), "in \"misere\" of \"pile\": \"k\" is not a parameter"),
        (
            "name-from-a-later-line",
            with_at(paths_and_cycles(), "/ranks/cycle/0", json!("k")),
            "\"k\" is not a parameter",
        ),
        ("comment-in-a-claim", set("n % 3 == 1 # or n == 0"), "'#' is no part"),
        ("term-for-a-set", set("n % 3"), "expected a comparison"),
        ("condition-for-values", with_at(tame_one_or_two(), "/values/pile", json!("n == 1")), "expected the end"),
        ("condition-as-a-term", set("(n % 3 == 1) == 1"), "expected the end"),
        ("product-of-variables", set("n * n == 1"), "one side of \"*\""),
        ("product-with-a-vanishing-variable", set("(n - n + 1) * n == 1"), "one side of \"*\""),
        ("large-factor", set("65536 * 65536 * n == 1"), "one side of \"*\""),
        ("remainder-by-a-variable", set("3 % n == 1"), "positive constant"),
        ("remainder-by-zero", set("n % (3 - 3) == 1"), "positive constant"),
        ("negative-divisor", set("n // -3 == 1"), "positive constant"),
        ("true-division", set("n / 3 == 1"), "'/' is no part"),
        ("leading-zero", set("n % 03 == 1"), "no 0 in front"),
        ("large-number", set("n == 4294967296"), "below 2³²"),
        ("number-against-a-word", set("n % 3 == 1and n > 0"), "found \"1and\""),
        ("minimum-of-one", set("min(n) == 1"), "two terms or more"),
        ("empty-braces", set("n in {}"), "found \"}\""),
        ("nested-too-deep", set(&format!("{}n % 3 == {}1", "not ".repeat(50), "-".repeat(51))), "more than 100 deep"),
        ("xor-in-fibonacci", with(set("xor(n, 0) % 3 == 1"), json!({"digits": "fibonacci"})), "needs binary digits"),
    ]
}

fn functions() -> Exhibits {
    let set = |set| with_at(one_or_two(), "/misere/pile", set);
    let automaton = |next: Value, output: Value| set(json!({"next": next, "output": output}));
    let pretending = |function| with_at(wild(), "/quotient/pretending/pile", function);
    vec![
        ("table-without-a-step", set(json!({"listed": [0, 1, 0], "period": 3})), "a function has"),
        ("table-with-an-output", set(with(table(&[0, 1, 0], 3, 0), json!({"output": [0]}))), "a function has"),
        ("period-of-zero", set(table(&[0, 1, 0], 0, 0)), "the period must be"),
        ("period-past-the-list", set(table(&[0, 1, 0], 4, 0)), "the period must be"),
        ("step-in-a-set", set(table(&[0, 1, 0], 3, 1)), "the step must be 0"),
        ("two-in-a-set", set(table(&[0, 1, 2], 3, 0)), "below 2"),
        ("table-in-fibonacci", with(set(table(&[0, 1, 0], 3, 0)), json!({"digits": "fibonacci"})), "needs binary"),
        ("table-of-two-arguments", with_at(welter(), "/values/coins", table(&[0], 1, 0)), "one argument"),
        ("no-state", automaton(json!([]), json!([])), "no state"),
        ("row-without-an-output", automaton(json!([[0, 0], [0, 0]]), json!([0])), "a row for each output"),
        ("short-row", automaton(json!([[0]]), json!([0])), "2 states"),
        ("state-past-the-last", automaton(json!([[0, 1]]), json!([0])), "a state past"),
        ("leading-zeros-matter", automaton(json!([[1, 0], [1, 1]]), json!([0, 1])), "leading zeros"),
        ("formula-for-elements", pretending(json!("n % 2")), "cannot give elements"),
        ("element-past-the-table", pretending(table(&[0, 12], 1, 0)), "below 12"),
    ]
}

#[test]
fn malformed_files_are_refused() {
    assert_refused(malformed());
}

//! The gallery: valid, forged and malformed certificates, kept as files in `gallery/` for any checker to try.

use std::sync::LazyLock;

use serde_json::{Value, json};

use super::check;
use super::claim::{Claim, Record};
use super::exhibits::{Gallery, assert_refused};
use super::search::NaiveCode;
use crate::{Condition, Error};

/// She loves me, she loves me not: the smallest quotient that has a P-position.
pub fn loves_me() -> Claim {
    Claim::periodic("0.3", (1, 2), 4)
}

/// A wild quotient of order 12, with period 2 from heap 5.
pub fn wild() -> Claim {
    static CLAIM: LazyLock<Claim> = LazyLock::new(|| Claim::periodic("0.312", (5, 2), 10));
    CLAIM.clone()
}

/// A claim that `code` has the quotient of order 1, in which every position is N.
fn trivial(code: &str, period: Option<(usize, usize)>, last_heap: usize) -> Claim {
    let pretending = vec![0; period.map_or(last_heap + 1, |(start, length)| start + length)];
    Claim { period, pretending, ..with_game(Claim::partial("0.0", 0), code, last_heap) }.with_records()
}

fn with_game(claim: Claim, code: &str, last_heap: usize) -> Claim {
    Claim { game: json!({"code": code}), moves: NaiveCode::read(code).moves(last_heap), ..claim }
}

fn edited(mut claim: Claim, edit: impl FnOnce(&mut Claim)) -> Claim {
    edit(&mut claim);
    claim
}

/// Adds a record that no other needs, whose heap is the last that the period's bound reaches.
fn naming_heap(claim: Claim, heap: usize) -> Claim {
    let moves = NaiveCode::read(claim.game["code"].as_str().unwrap()).moves(heap);
    let record = Claim { moves, ..claim.clone() }.product(None, heap);
    edited(claim, |claim| claim.records.push(record))
}

fn valid() -> Vec<(&'static str, Claim, &'static str)> {
    let day_three = vec![vec![], vec![vec![0]], vec![vec![0], vec![1]], vec![vec![2]], vec![vec![3], vec![]]];
    let splits = vec![vec![], vec![vec![]], vec![vec![1], vec![]], vec![vec![1, 1]], vec![vec![1, 2], vec![2, 0, 1]]];
    let spelled = |code: &str, claim| Claim { game: json!({"code": code}), ..claim };
    let first_heaps = Claim { game: json!({"options": day_three}), ..Claim::listed(day_three[..3].to_vec()) };
    vec![
        (
            "loves-me",
            loves_me(),
            "The misère quotient of 0.3, for all heaps, has order 2 and 1 P-element, with period 2 from heap 1 (SHA-256 ",
        ),
        ("no-moves", trivial("0.0", Some((1, 1)), 2), "order 1 and 0 P-elements, with period 1 from heap 1"),
        ("wild", wild(), "order 12 and 3 P-elements, with period 2 from heap 5"),
        ("wild-renumbered", wild().renumbered(&[0, 7, 3, 11, 5, 1, 9, 6, 2, 10, 4, 8]), "order 12"),
        ("wild-with-a-longer-period", longer_period(), "with period 2 from heap 5"),
        (
            "kayles-to-heap-5",
            Claim::partial("0.77", 5),
            "The partial misère quotient of 0.77, for heaps up to 5, has order 12",
        ),
        ("grundy-to-heap-6", Claim::partial("4!.0", 6), "for heaps up to 6, has order 6"),
        ("three-parts", Claim::partial("0.F", 6), "for heaps up to 6"),
        ("infinite-code", Claim::periodic("0.[30]", (1, 2), 6), "for all heaps, has order 2"),
        ("listed-game", Claim::listed(day_three), "of the listed game on heaps 0 to 4, for all sums of these heaps"),
        ("listed-game-in-part", first_heaps, "of the listed game on heaps 0 to 4, for heaps up to 2, has order 6"),
        ("listed-game-with-splits", Claim::listed(splits), "on heaps 0 to 4, for all sums of these heaps"),
        (
            "listed-game-with-labels",
            labelled(),
            "the listed game of 2 heaps (which the file labels \"Nim 𝔑\"), for all sums of these heaps",
        ),
        ("names-that-are-the-places", in_part_named(["0", "1", "2", "3"]), "on heaps 0 to 3, for heaps up to 2, has"),
        ("names-that-are-other-numbers", in_part_named(["0", "2", "4", "6"]), "of 3 heaps, for heaps up to \"4\" in"),
        ("listed-game-with-aliases", with_aliases(), "for all sums of these heaps, has order 6"),
        ("braces-and-masks", spelled("0.{0,1}&01;{1!}[{}]", wild()), "has order 12"),
        ("lower-case", spelled("0.3c", Claim::partial("0.3C", 5)), "for heaps up to 5"),
        ("equal-parts", Claim::partial("0.3C=", 6), "for heaps up to 6"),
        ("parts-not-all-equal", Claim::partial("0.1D?", 6), "for heaps up to 6"),
        ("any-number-of-parts", spelled("0.*{0,2?+}", Claim::partial("0.FD?", 4)), "for heaps up to 4"),
        ("modifier-for-each-count", spelled("0.3{2=,3+=}", Claim::partial("0.3C=", 5)), "for heaps up to 5"),
        ("record-at-the-finite-bound", naming_heap(wild(), 10), "order 12"),
        ("record-at-the-infinite-bound", naming_heap(late_cycle(), 30), "order 2"),
    ]
}

/// Nim heaps up to 2, with a title, names and a ruleset.
pub fn labelled() -> Claim {
    edited(Claim::listed(vec![vec![], vec![vec![]], vec![vec![], vec![1]]]), |claim| {
        claim.game["title"] = json!("Nim 𝔑");
        claim.game["names"] = json!(["none", "α", "(2,1)"]);
        claim.game["ruleset"] = json!("nim");
    })
}

/// The quotient of the Nim heaps up to 2, in a game with one more heap.
fn in_part_named(names: [&str; 4]) -> Claim {
    Claim { game: json!({"options": [[], [[]], [[], [1]], [[2]]], "names": names}), ..labelled() }
}

/// `labelled`, with further names for two of the heaps.
pub fn with_aliases() -> Claim {
    edited(labelled(), |claim| claim.game["aliases"] = json!([["()"], [], ["(1,2)", "β"]]))
}

/// The same statement as `wild`, with period 4 from heap 6.
pub fn longer_period() -> Claim {
    let pretending = (0..10).map(|heap| wild().heap_value(heap)).collect();
    with_game(Claim { pretending, period: Some((6, 4)), ..wild() }, "0.3120", 13)
}

/// Digits repeating from index 4 with period 4, and values with period 6 from heap 2: the bound is 4 + 2 + 2·12.
fn late_cycle() -> Claim {
    let claim = Claim { pretending: vec![0, 1, 0, 1, 0, 1, 0, 1], period: Some((2, 6)), ..loves_me() };
    with_game(claim, "0.303[0100]", 30).with_records()
}

/// Heap 4 of 0.312 is where its quotient turns wild. The value of a Nim heap passes the P-condition, but not the N.
fn tame_by_mistake() -> Claim {
    let claim = with_game(Claim::partial("0.312", 3), "0.312", 4);
    let guess = |x| edited(claim.clone(), |claim| claim.pretending.push(x)).with_records();
    (0..claim.table.len()).map(guess).find(|claim| claim.faults() == [Condition::N]).unwrap()
}

fn forged_monoids() -> Vec<(&'static str, Claim, Condition, &'static str)> {
    let set = |cells: &[(usize, usize)], product| {
        edited(wild(), |claim| cells.iter().for_each(|&(x, y)| claim.table[x][y] = product)).with_records()
    };
    let with_zero = Claim { table: vec![vec![0, 1, 2], vec![1, 0, 2], vec![2, 2, 2]], ..loves_me() };
    let mod_four = (0..4).map(|x| (0..4).map(|y| (x + y) % 4).collect()).collect();
    let unreduced = Claim { table: mod_four, p_set: [1, 3].into(), ..loves_me() }.with_records();
    let no_identity = edited(wild(), |claim| claim.table[1][0] = 3);
    vec![
        ("not-associative", set(&[(10, 11), (11, 10)], 10), Condition::Monoid, "the table has 10·11 = 10"),
        ("not-commutative", set(&[(11, 10)], 10), Condition::Monoid, "the table has 11·10 = 10"),
        (
            "generators-do-not-commute",
            set(&[(2, 11), (11, 2)], 8),
            Condition::Monoid,
            "not commutative and associative",
        ),
        ("no-identity", no_identity, Condition::Monoid, "element 0 is not the identity: 1·0 = 3"),
        ("element-no-position-reaches", with_zero, Condition::Monoid, "no position reaches element 2"),
        ("correct-but-not-reduced", unreduced, Condition::Reduced, "apart"),
    ]
}

fn forged_outcomes() -> Vec<(&'static str, Claim, Condition, &'static str)> {
    let normal_play = Claim { p_set: [0].into(), ..loves_me() };
    let dead_heap = with_game(loves_me(), "0.0", 3).with_records();
    let p_to_p = Claim { pretending: vec![0, 1, 1], period: None, ..with_game(loves_me(), "0.33", 2) }.with_records();
    let hidden = tame_by_mistake().with_records_but(Claim::is_failure);
    vec![
        ("identity-in-p", normal_play, Condition::Ends, "the identity is in P"),
        ("dead-heap-with-a-value", dead_heap, Condition::Ends, "heap 1 has no move, but its value is 1"),
        ("p-to-p-move", p_to_p, Condition::P, "heap 2 of value 1 moves to 1, and 1·0 and 1·0 are in P"),
        ("another-games-code", with_game(wild(), "0.322", 10).with_records(), Condition::P, "heap"),
        ("no-winning-move", tame_by_mistake(), Condition::N, "is not in P and has no move into P"),
        ("missing-record-hides-a-failure", hidden, Condition::N, "no record subsumes position"),
        ("no-records", Claim { records: Vec::new(), ..trivial("0.3", None, 1) }, Condition::N, "subsumes heap 1"),
    ]
}

fn forged_records() -> Vec<(&'static str, Claim, Condition, &'static str)> {
    let record = |parent, heap, value, options: &[usize]| Record {
        parent,
        heap,
        value,
        options: options.iter().copied().collect(),
    };
    let plus = |record| edited(loves_me(), |claim| claim.records.push(record));
    let empty = Claim { records: vec![record(None, 0, 0, &[])], ..trivial("0.3", None, 1) };
    let own_parent = edited(loves_me(), |claim| claim.records[0].parent = Some(1));
    let unreal = "record 2 is not the record of its position, 1";
    let t2 = Claim::partial("0.33", 2);
    let swapped = edited(t2, |claim| claim.records.push(record(None, 1, 1, &[2])));
    vec![
        ("empty-position-as-a-record", empty, Condition::N, "position 0 (record 0) is not in P"),
        ("record-without-an-option", plus(record(None, 1, 1, &[])), Condition::N, unreal),
        ("record-with-an-extra-option", plus(record(None, 1, 1, &[0, 1])), Condition::N, unreal),
        ("record-with-another-option", swapped, Condition::N, "is not the record of its position, 1"),
        ("record-with-another-value", plus(record(Some(0), 1, 1, &[1])), Condition::N, "of its position, 1 + 1"),
        ("records-in-a-circle", own_parent, Condition::N, "the parent of record 0 is not an earlier one"),
        ("record-its-own-parent", plus(record(Some(2), 0, 1, &[0])), Condition::N, "the parent of record 2"),
        ("record-past-the-finite-bound", naming_heap(wild(), 11), Condition::N, "names heap 11"),
        ("record-past-the-infinite-bound", naming_heap(late_cycle(), 31), Condition::N, "names heap 31"),
    ]
}

/// Each of these periods holds until just short of its bound, or is claimed where no theorem applies.
fn forged_periods() -> Vec<(&'static str, Claim, Condition, &'static str)> {
    let short = |code, bound| trivial(code, Some((1, 1)), bound).with_records_but(Claim::is_failure);
    let late_move = with_game(loves_me(), "0.3000000002", 13).with_records();
    let listed = Claim { period: Some((1, 2)), ..Claim::listed(loves_me().moves[..3].to_vec()) };
    let open = Claim { game: json!({"code": "0.00{3+}"}), ..trivial("0.0", Some((1, 1)), 5) };
    let no_theorem = |name, claim| (name, claim, Condition::Period, "no periodicity theorem");
    vec![
        ("period-fails-at-a-late-move", late_move, Condition::P, "heap 12 "),
        ("period-fails-short-of-the-bound", short("0.002", 5), Condition::N, "subsumes heap 4"),
        ("period-fails-when-heaps-split", short("0.008", 9), Condition::N, "subsumes heap 6"),
        ("period-fails-when-heaps-vanish", short("0.001", 5), Condition::N, "subsumes heap 3"),
        ("period-fails-in-an-infinite-code", short("0.[0002]", 10), Condition::N, "subsumes heap 5"),
        no_theorem("period-for-unequal-parts", trivial("0.008!", Some((1, 1)), 8)),
        no_theorem("period-for-an-infinite-code-that-splits", trivial("0.[0004]", Some((1, 1)), 5)),
        no_theorem("period-for-any-number-of-parts", open),
        no_theorem("period-for-a-listed-game", listed),
    ]
}

fn malformed() -> Vec<(&'static str, String, &'static str)> {
    let with = |pointer: &str, value: Value| {
        let mut certificate = loves_me().json();
        *certificate.pointer_mut(pointer).unwrap() = value;
        certificate.to_string()
    };
    let listed = |options: Value| with("/game", json!({"options": options}));
    let respelled = |from: &str, to: &str| loves_me().json().to_string().replacen(from, to, 1);
    let label = |key: &str, value: Value| edited(labelled(), |claim| claim.game[key] = value).json().to_string();
    let mut no_heaps = Claim::partial("0.0", 0).json();
    no_heaps["pretending"] = json!([]);
    vec![
        ("unknown-key", respelled("{", r#"{"note":"trust me","#), "unknown key \"note\""),
        ("unknown-key-in-a-record", respelled(r#""heap""#, r#""x":1,"heap""#), "unknown key \"x\""),
        ("unknown-key-in-the-period", respelled(r#""start""#, r#""x":1,"start""#), "unknown key \"x\""),
        ("repeated-key", respelled("{", r#"{"p_set":[0],"#), "repeated key \"p_set\""),
        ("two-games", respelled(r#""0.3""#, r#""0.3","options":[[]]"#), "one of the keys"),
        ("no-game", with("/game", json!({})), "one of the keys"),
        ("number-that-wraps-around", respelled("[1]", "[18446744073709551617]"), "too large a number"),
        ("missing-period", respelled(r#""period":{"length":2,"start":1},"#, ""), "missing key \"period\""),
        ("missing-parent", respelled(r#""parent":null,"#, ""), "missing key \"parent\""),
        ("record-as-a-list", with("/records/0", json!([null, 1, 1, [0]])), "expected an object"),
        ("period-as-a-list", with("/period", json!([1, 2])), "expected an object"),
        ("fraction", with("/p_set/0", json!(1.0)), "expected a whole number"),
        ("negative-element", with("/p_set/0", json!(-1)), "expected a whole number"),
        ("element-that-wraps-around", with("/p_set/0", json!((1u64 << 32) + 1)), "too large a number"),
        ("newer-version", with("/version", json!(2)), "needs a newer release"),
        ("other-format", with("/format", json!("normal-quotient")), "is not a certificate format"),
        ("no-heaps", no_heaps.to_string(), "\"pretending\" is empty"),
        ("no-elements", with("/table", json!([])), "\"pretending\" names an element past"),
        ("heap-value-past-the-table", with("/pretending/1", json!(2)), "\"pretending\" names an element past"),
        ("p-element-past-the-table", with("/p_set", json!([1, 2])), "\"p_set\" names an element past"),
        ("product-past-the-table", with("/table/1/1", json!(2)), "row 1 of the table is not"),
        ("short-row", with("/table/1", json!([1])), "row 1 of the table is not"),
        ("null-row-in-a-small-table", with("/table/1", Value::Null), "row 1 is null in a table of order 2"),
        ("record-value-past-the-table", with("/records/1/value", json!(2)), "record 1 names an element past"),
        ("record-option-past-the-table", with("/records/1/options/0", json!(2)), "record 1 names an element past"),
        ("period-from-heap-0", with("/period", json!({"start": 0, "length": 3})), "at least 1"),
        ("period-of-length-0", with("/period", json!({"start": 3, "length": 0})), "at least 1"),
        ("huge-period-start", with("/period/start", json!(u64::MAX / 2)), "lists 3 heaps, not the period's"),
        ("heaps-past-the-period", with("/pretending", json!([0, 1, 0, 0])), "lists 4 heaps, not the period's 1 + 2"),
        ("code-that-adds-tokens", with("/game/code", json!("40.3")), "adds tokens"),
        ("code-that-passes", with("/game/code", json!("2.3")), "takes nothing"),
        ("more-values-than-heaps", listed(json!([[], [[0]]])), "more heaps than the game"),
        ("heap-0-with-a-move", listed(json!([[[]], [[0]], [[1]]])), "heap 0 of the game has options"),
        ("heap-that-moves-to-itself", listed(json!([[], [[0]], [[2]]])), "an option of heap 2"),
        ("title-beside-a-code", with("/game", json!({"code": "0.3", "title": "x"})), "only a listed game has"),
        ("title-empty", label("title", json!("")), "the title is empty"),
        ("title-too-long", label("title", json!("é".repeat(501))), "more than 1000 bytes"),
        ("title-with-half-a-character", label("title", json!("HALF")).replace("HALF", r"\ud835"), "string is damaged"),
        ("name-empty", label("names", json!(["a", "", "c"])), "the name at place 1 is empty"),
        ("name-repeated", label("names", json!(["a", "b", "a"])), "the name at place 2 is that of an earlier heap"),
        ("name-with-a-control-character", label("names", json!(["a", "b\u{85}", "c"])), "a control character"),
        ("names-too-few", label("names", json!(["a", "b"])), "has 2 entries, but the game has 3 heaps"),
        ("alias-empty", label("aliases", json!([[], [""], []])), "an alias is empty"),
        ("alias-repeated", label("aliases", json!([[], ["b"], ["b"]])), "\"b\" is given twice"),
        ("alias-that-is-a-name", label("aliases", json!([[], [], ["none"]])), "\"none\" is given twice"),
        ("alias-too-long", label("aliases", json!([[], ["é".repeat(5001)], []])), "more than 10000 bytes"),
        ("alias-with-a-control-character", label("aliases", json!([[], ["b\n"], []])), "a control character"),
        ("aliases-not-in-lists", label("aliases", json!(["a", "b", "c"])), "expected a list"),
        ("aliases-too-few", label("aliases", json!([[], ["b"]])), "one list for each"),
        ("aliases-too-many", label("aliases", json!([[], [], [], ["d"]])), "one list for each"),
        (
            "aliases-without-names",
            with("/game", json!({"options": [[], [[]], [[1]]], "aliases": []})),
            "one list for each",
        ),
        ("aliases-beside-a-code", with("/game", json!({"code": "0.3", "aliases": []})), "only a listed game has"),
        ("ruleset-not-a-string", label("ruleset", json!(null)), "expected a string"),
    ]
}

fn forged() -> Vec<(&'static str, Claim, Condition, &'static str)> {
    [forged_monoids(), forged_outcomes(), forged_records(), forged_periods()].concat()
}

#[test]
fn valid_certificates_are_accepted() {
    for (name, claim, words) in valid() {
        let verdict = check(&claim.json()).unwrap_or_else(|error| panic!("{name}: {error}")).to_string();
        assert!(verdict.contains(words), "{name}: {verdict}");
    }
}

#[test]
fn each_forgery_is_rejected_for_its_own_fault() {
    for (name, claim, condition, words) in forged() {
        let error = check(&claim.json()).expect_err(name);
        assert!(matches!(error, Error::False { condition: found, .. } if found == condition), "{name}: {error}");
        assert!(error.is_false() && error.to_string().contains(words), "{name}: {error}");
    }
}

#[test]
fn each_forgery_meets_every_other_condition() {
    for (name, mut claim, condition, _) in forged() {
        if condition == Condition::Period {
            // With no bound to go by, the heaps that the file lists are all there is to verify.
            claim.moves.truncate(claim.pretending.len());
            assert_eq!(claim.faults(), [], "{name}");
        } else if name != "another-games-code" && name != "no-identity" {
            assert_eq!(claim.faults(), [condition], "{name}");
        }
    }
}

#[test]
fn malformed_files_are_refused_with_the_cause() {
    assert_refused(malformed());
}

const FOLDER: Gallery = Gallery("gallery");

/// Needs no search, so it is the quick test that meets most mutants first.
#[test]
fn the_files_get_their_recorded_verdicts() {
    FOLDER.assert_recorded_verdicts();
}

#[test]
fn the_files_are_up_to_date() {
    FOLDER.assert_holds(
        valid().into_iter().map(|(name, claim, _)| (name, claim.json())),
        forged().into_iter().map(|(name, claim, ..)| (name, claim.json())),
        malformed().into_iter().map(|(name, text, _)| (name, text)),
    );
}

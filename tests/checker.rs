//! The checker on what the solver writes: frozen files, the second checker's opinion, and damage to large tables.

use std::fs;
use std::io::Read;
use std::process::Command;

use misere_check::{Limits, check};
use serde_json::{Value, json};

use crate::programs::{misere, misere_check, repository, run, run_json};

/// Files written by the first release, and the fingerprints that papers may cite for them.
const FROZEN: [(&str, &str); 5] = [
    ("infinite-code.json", "69ef89abbda9aec1dccbe8584bc04161642f13b8931b68f1ac58401891ff6cda"),
    ("kayles.json", "af7e045fb23275042bddeaecb45f8b9d2062bbde3e8d7bb0126fe5118e6b26f1"),
    ("modifiers.json", "e203a8407080d5ba54a7faac4e3f491c35d2a73d93ed53191ffd69a1f8a73c65"),
    ("null-rows.json.gz", "636485b58574d859bdbdc76d79001d979b1f88254e1156ed1e75376ca235ebc7"),
    ("tree.json", "9a99219d2aa840cfaccf804477d54f8010588dfadd2bee3c376d9f9ff3b4a5e6"),
];

fn frozen(name: &str) -> Vec<u8> {
    fs::read(repository("tests/frozen/certificate-1").join(name)).unwrap()
}

fn fingerprint(bytes: &[u8]) -> String {
    check(bytes, &Limits::default()).unwrap().sha256
}

/// A quotient above order 1,024, whose table has null rows.
fn large() -> Value {
    let mut text = String::new();
    flate2::read::GzDecoder::new(&frozen("null-rows.json.gz")[..]).read_to_string(&mut text).unwrap();
    serde_json::from_str(&text).unwrap()
}

#[test]
fn frozen_certificates_keep_their_fingerprints() {
    for (name, expected) in FROZEN {
        assert_eq!(fingerprint(&frozen(name)), expected, "{name}");
    }
}

#[test]
fn a_frozen_proof_of_infinity_keeps_its_fingerprint_and_its_keys() {
    let verdict = run_json(misere_check().arg("--json").arg(repository("tests/frozen/infinite-1.json")), 0);
    let expected = json!({
        "file": verdict["file"], "valid": true, "game": "0.036", "scope": "heaps up to 16",
        "order": null, "p_count": null, "period": null, "period_start": null,
        "infinite": true, "infinite_at": 16, "rule_up_to": null,
        "witness": {"base": [4, 16], "step": [11, 11], "against": [4, 4], "outcome": "P"},
        "sha256": "2a0292819304e2ce5039eb2a44e56ab0abbae9359d3074d521385589f980ef53",
    });
    assert_eq!(verdict, expected);
}

#[test]
fn a_frozen_proof_with_cancellations_keeps_its_fingerprint() {
    let file = fs::read(repository("tests/frozen/infinite-1-cancellations.json")).unwrap();
    assert_eq!(fingerprint(&file), "6cd5631e03759ade648cc39d04672a1628a4c13cc7cb0c09beb0e0b64533c25a");
}

#[test]
fn a_frozen_theorem_for_all_sizes_keeps_its_fingerprint_and_its_keys() {
    let verdict = run_json(misere_check().arg("--json").arg(repository("tests/frozen/rules-1.json")), 0);
    let expected = json!({
        "file": verdict["file"], "valid": true, "game": "the game of the 3 stated rules", "title": "0.[71]",
        "scope": "all heaps", "order": 14, "p_count": 4, "period": null, "period_start": null,
        "infinite": false, "infinite_at": null, "rule_up_to": null, "witness": null,
        "claims": ["quotient"], "tame": false, "formulas": {},
        "sha256": "6f4ca8d125dba4bd502db428449aa6c3ede44469314b11fb00559d55357c17d7",
    });
    assert_eq!(verdict, expected);
}

#[test]
#[ignore = "it is slow; .ci/run runs it"]
fn the_second_checker_agrees_on_what_the_solver_writes() {
    let folder = tempfile::tempdir().unwrap();
    let mut files = vec![folder.path().join("large.json")];
    fs::write(&files[0], large().to_string()).unwrap();
    let games = [
        ("0.77", 200),
        ("4.4", 30),
        ("0.[3310]", 20),
        ("4!.0", 20),
        ("0.1F", 9),
        ("0.3{2=,3?+}", 9),
        ("0.[7]", 9),
        ("*2#320", 20),
    ];
    for (game, heap) in games {
        let file = folder.path().join(format!("{}.json", files.len()));
        run(misere().args(["solve", game, "--max-heap", &heap.to_string(), "-o"]).arg(&file), 0);
        files.push(file);
    }
    let (out, _) = run(Command::new("python3").arg(repository("checker/python/misere_check.py")).args(&files), 0);
    assert_eq!(out.lines().count(), files.len());
    for (line, file) in out.lines().zip(&files) {
        assert!(line.ends_with(&fingerprint(&fs::read(file).unwrap())), "{line}");
    }
}

#[test]
fn a_null_row_may_be_filled_in_rightly_and_in_no_other_way() {
    let mut certificate = large();
    let expected = fingerprint(certificate.to_string().as_bytes());
    let table: Vec<Option<Vec<usize>>> = serde_json::from_value(certificate["table"].clone()).unwrap();
    let given = || table.iter().flatten();
    let mut products = given().flat_map(|f| given().map(|g| g.iter().map(|&y| f[y]).collect::<Vec<_>>()));
    let mut row = products.find(|row| table[row[0]].is_none()).unwrap();
    certificate["table"][row[0]] = json!(row);
    assert_eq!(fingerprint(certificate.to_string().as_bytes()), expected);

    *row.last_mut().unwrap() = 0;
    certificate["table"][row[0]] = json!(row);
    let error = check(certificate.to_string().as_bytes(), &Limits::default()).unwrap_err();
    assert!(error.to_string().starts_with("the monoid condition fails"), "{error}");
}

/// The schema admits the valid and forged files of a gallery, and none of these malformed ones.
fn assert_schema_fits(schema: &str, gallery: &str, malformed: &[&str]) {
    let read = |path| serde_json::from_slice::<Value>(&fs::read(path).unwrap()).unwrap();
    let schema = jsonschema::validator_for(&read(repository(schema))).unwrap();
    for folder in ["valid", "forged"] {
        for entry in fs::read_dir(repository(gallery).join(folder)).unwrap() {
            let path = entry.unwrap().path();
            assert!(schema.is_valid(&read(path.clone())), "{path:?}");
        }
    }
    for name in malformed {
        assert!(!schema.is_valid(&read(repository(&format!("{gallery}/malformed/{name}.json")))), "{name}");
    }
}

#[test]
fn the_schemas_fit_the_galleries() {
    let malformed =
        ["unknown-key", "missing-parent", "two-games", "negative-element", "period-from-heap-0", "no-heaps"];
    assert_schema_fits("schemas/certificate.schema.json", "checker/gallery", &malformed);
    let malformed =
        ["unknown-key", "missing-weight", "weight-too-large", "lower-case-outcome", "heap-0", "other-outcome"];
    assert_schema_fits("schemas/infinite.schema.json", "checker/gallery/infinite", &malformed);
    let malformed = [
        "infinite-code",
        "hexadecimal-code",
        "unknown-key",
        "period-as-a-list",
        "step-of-0",
        "period-from-heap-0",
        "heap-0-with-a-weight",
        "negative-weight",
        "no-elements",
        "no-p-sets",
    ];
    assert_schema_fits("schemas/algebraic.schema.json", "checker/gallery/algebraic", &malformed);
    let malformed = ["unknown-key", "two-kinds-of-evidence", "missing-evidence", "value-negative"];
    assert_schema_fits("schemas/position.schema.json", "checker/gallery/position", &malformed);
    let malformed = ["missing-sums", "form-1-missing", "partial-without-names", "partial-with-a-theorem"];
    assert_schema_fits("schemas/position.schema.json", "checker/gallery/search", &malformed);
    let malformed = [
        "unknown-key",
        "no-claim",
        "decimal-digits",
        "nine-ranks",
        "firm-without-values",
        "model-of-a-code",
        "formula-for-elements",
        "table-without-a-step",
        "step-in-a-set",
        "two-in-a-set",
        "leading-zeros-matter",
    ];
    assert_schema_fits("schemas/rules.schema.json", "checker/gallery/rules", &malformed);
}

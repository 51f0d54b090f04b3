//! Any text as the code of a small certificate: no panic, and zeros after a finite code change nothing.
#![no_main]

use misere_check::{Error, Limits, check};
use serde_json::{Value, json};

/// The fingerprint of the claim that `code` plays like 0.3, or else whether the claim is false.
fn verdict(code: &str, period: &Value) -> Result<String, bool> {
    let certificate = json!({
        "format": "misere-quotient", "version": 1, "game": {"code": code},
        "table": [[0, 1], [1, 0]], "p_set": [1], "pretending": [0, 1, 0, 1, 0, 1, 0], "period": period,
        "records": [
            {"parent": null, "heap": 1, "value": 1, "options": [0]},
            {"parent": 0, "heap": 1, "value": 0, "options": [1]},
        ],
    });
    let mut limits = Limits::default();
    limits.max_heaps = 300;
    let describe = |error: Error| {
        assert!(!error.to_string().contains(char::is_control));
        error.is_false()
    };
    check(certificate.to_string().as_bytes(), &limits).map(|verdict| verdict.sha256).map_err(describe)
}

libfuzzer_sys::fuzz_target!(|code: &str| {
    for period in [Value::Null, json!({"start": 5, "length": 2})] {
        let plain = verdict(code, &period);
        if plain != Err(false) && !code.ends_with(']') {
            assert_eq!(verdict(&format!("{code}0[00]"), &period), plain);
        }
    }
});

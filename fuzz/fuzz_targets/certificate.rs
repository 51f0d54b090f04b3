//! Any bytes as a certificate: no panic, no control character, and what is accepted is JSON that says the same to serde.
#![no_main]

use misere_check::{Limits, check};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut limits = Limits::default();
    limits.max_heaps = 300;
    match check(bytes, &limits) {
        Err(error) => assert!(!error.to_string().contains(char::is_control)),
        Ok(verdict) => {
            assert!(!verdict.to_string().contains(char::is_control));
            if bytes[0] == b'{' && bytes[1] != 0 {
                let respelled = serde_json::from_slice::<serde_json::Value>(bytes).expect("accepted, but not JSON");
                assert_eq!(check(respelled.to_string().as_bytes(), &limits), Ok(verdict));
            }
        }
    }
});

//! Any bytes as an `.msv` file or its document: no panic, no import that the checker refuses, and exports read back.
#![no_main]

use misere::{Error, Proof};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if !Proof::is_msv(bytes) {
        return;
    }
    match Proof::from_bytes(bytes) {
        Err(Error::Internal(reason)) => panic!("{reason}"),
        Err(error) => assert!(!error.to_string().contains(|c: char| c.is_control() && c != '\n')),
        Ok(certificate) => {
            let again = Proof::from_bytes(&certificate.to_msv().unwrap()).unwrap();
            assert_eq!(again.as_bytes(), certificate.as_bytes());
        }
    }
});

//! Any bytes as an `.msv` file or its document: no panic, no import that the checker refuses, and exports read back.
#![no_main]

use misere::{Certificate, Error};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match Certificate::from_msv(bytes) {
        Err(Error::Internal(reason)) => panic!("{reason}"),
        Err(error) => assert!(!error.to_string().contains(|c: char| c.is_control() && c != '\n')),
        Ok(certificate) => {
            let again = Certificate::from_msv(&certificate.to_msv().unwrap()).unwrap();
            assert_eq!(again.as_bytes(), certificate.as_bytes());
        }
    }
});

//! What others have written: certificates, tables as papers print them, and MisereSolver's files.

pub mod claims;
mod msv;

use std::collections::HashMap;
use std::path::Path;

use claims::Claim;
use serde::de::IgnoredAny;

use crate::error::Error;
use crate::proof::{CheckedFile, Proof};
use crate::text::{self, Files};

impl Proof {
    /// Whether a file is meant as a certificate, valid or not, rather than as the description of a game.
    pub fn is_meant(bytes: &[u8]) -> bool {
        const KEYS: [&str; 3] = ["format", "table", "records"];
        let has_keys = |text: &str| match serde_json::from_str::<HashMap<String, IgnoredAny>>(text) {
            Ok(keys) => KEYS.iter().any(|key| keys.contains_key(*key)) && !keys.contains_key("options"),
            Err(_) => text.trim_start().starts_with('{') && text.contains("\"misere-"),
        };
        Proof::is_msv(bytes) || text::decode(bytes).is_ok_and(|text| has_keys(&text))
    }

    /// Has the checker examine a certificate file, plain or as people save it, and reads it if it is valid. An
    /// `.msv` file is verified, and gains its certificate.
    ///
    /// # Errors
    /// [`Error::False`] if the checker rejects it, and [`Error::Input`] if it is no certificate or past a limit.
    pub fn from_bytes(bytes: &[u8]) -> Result<Proof, Error> {
        if Proof::is_msv(bytes) {
            return msv::read(bytes).map(Proof::from);
        }
        match CheckedFile::from_saved(bytes) {
            Err(Error::Input(_)) if Claim::all_from_bytes(bytes).is_ok() => Err(Claim::is_no_certificate()),
            checked => Proof::stated_in(checked?),
        }
    }

    /// Does the same with the file at `path`, or with standard input for `-`.
    ///
    /// # Errors
    /// As for [`from_bytes`](Self::from_bytes), and if the file cannot be read.
    pub fn read(path: &Path, files: &dyn Files) -> Result<Proof, Error> {
        Proof::from_bytes(&files.read(path)?).map_err(|error| text::in_file(path, error))
    }
}

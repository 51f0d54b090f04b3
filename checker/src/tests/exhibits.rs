//! Keeps the files of a gallery, and its `verdicts.txt`, in step with the tests that describe them.
//!
//! After changing an exhibit, `UPDATE_GALLERY=1 cargo test -p misere-check up_to_date -- --include-ignored`
//! rewrites the files.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::Error;

/// A folder, from the root of the package.
pub struct Gallery(pub &'static str);

impl Gallery {
    fn path(&self, name: &str) -> PathBuf {
        Path::new(env!("CARGO_MANIFEST_DIR")).join(self.0).join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn assert_recorded_verdicts(&self) {
        for line in self.read("verdicts.txt").lines() {
            let (name, expected) = line.split_once(": ").unwrap();
            assert_eq!(answer(&self.read(name)), expected, "{name}");
        }
    }

    /// The files of these names have these texts, and `verdicts.txt` has what the checker says of them.
    pub fn assert_holds(
        &self,
        valid: impl Iterator<Item = (&'static str, Value)>,
        forged: impl Iterator<Item = (&'static str, Value)>,
        malformed: impl Iterator<Item = (&'static str, String)>,
    ) {
        let mut exhibits = BTreeMap::new();
        exhibits.extend(valid.map(|(name, json)| (format!("valid/{name}.json"), json.to_string())));
        exhibits.extend(forged.map(|(name, json)| (format!("forged/{name}.json"), json.to_string())));
        exhibits.extend(malformed.map(|(name, text)| (format!("malformed/{name}.json"), text)));
        let verdicts: Vec<_> = exhibits.iter().map(|(name, text)| format!("{name}: {}", answer(text))).collect();
        exhibits.insert("verdicts.txt".into(), verdicts.join("\n"));
        for (name, text) in exhibits {
            if std::env::var_os("UPDATE_GALLERY").is_some() {
                let path = self.path(&name);
                fs::create_dir_all(path.parent().unwrap()).unwrap();
                fs::write(&path, format!("{text}\n")).unwrap();
            }
            assert_eq!(self.read(&name).trim_end(), text, "{name}");
        }
    }
}

/// Each named text is refused as malformed, in a message that has these words.
pub fn assert_refused(malformed: Vec<(&str, String, &str)>) {
    for (name, text, words) in malformed {
        let error = crate::check(text.as_bytes(), &crate::Limits::default()).expect_err(name);
        assert!(matches!(error, Error::Malformed(_)) && error.to_string().contains(words), "{name}: {error}");
    }
}

fn answer(text: &str) -> String {
    let result = crate::check(text.as_bytes(), &crate::Limits::default());
    result.map_or_else(|error| error.to_string(), |verdict| verdict.to_string())
}

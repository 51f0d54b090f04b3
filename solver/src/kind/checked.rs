//! The one door to the checker.

use std::sync::Arc;

use serde::Deserialize;
use serde_json::{Value, json};

use crate::error::Error;
use crate::files;
use crate::game::{Game, Heap};

/// A certificate's bytes, with what the checker said on accepting them. There is no other way to make one.
#[derive(Clone, Debug)]
pub(crate) struct CheckedFile {
    bytes: Arc<Vec<u8>>,
    verdict: Arc<misere_check::Verdict>,
    sentence: String,
}

impl CheckedFile {
    /// Checks a user's file, plain or as people save it, within the checker's default limits.
    pub(crate) fn from_saved(bytes: &[u8]) -> Result<CheckedFile, Error> {
        let text = files::decode(bytes)?.into_owned();
        CheckedFile::new(text.into_bytes(), &misere_check::Limits::default()).map_err(|error| {
            if error.is_false() { Error::False(error.to_string()) } else { Error::Input(error.to_string()) }
        })
    }

    /// Checks, with no limits, a file that the solver has made and holds to be true.
    ///
    /// [`Error::Input`] says that the system has no room for the proof.
    pub(crate) fn own(bytes: Vec<u8>) -> Result<CheckedFile, Error> {
        CheckedFile::new(bytes, &misere_check::Limits::unlimited()).map_err(|error| match error {
            misere_check::Error::PastLimit(_) => Error::Input(format!("the checker gave up: {error}")),
            _ => Error::Internal(format!("the checker refused a certificate: {error}")),
        })
    }

    /// Checks JSON in UTF-8. A search can learn from the refusal.
    pub(crate) fn new(bytes: Vec<u8>, limits: &misere_check::Limits) -> Result<CheckedFile, misere_check::Error> {
        let verdict = misere_check::check(&bytes, limits)?;
        Ok(CheckedFile { bytes: Arc::new(bytes), sentence: verdict.to_string(), verdict: Arc::new(verdict) })
    }

    /// The kind of certificate that the file declares itself to be.
    pub(crate) fn format(&self) -> Result<String, Error> {
        #[derive(Deserialize)]
        struct Header {
            format: String,
        }
        serde_json::from_slice(&self.bytes).map(|Header { format }| format).map_err(files::json_error)
    }

    pub(crate) fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub(crate) fn sha256(&self) -> &str {
        &self.verdict.sha256
    }

    pub(crate) fn verdict(&self) -> &str {
        &self.sentence
    }

    pub(crate) fn is_infinite(&self) -> bool {
        self.verdict.infinite
    }

    pub(crate) fn infinite_at(&self) -> Option<Heap> {
        self.verdict.infinite_at.map(|heap| Heap(heap as u64))
    }

    /// Why the quotient is infinite at that heap, or null.
    pub(crate) fn witness(&self, game: &Game) -> Value {
        let heaps =
            |places: &[usize]| places.iter().map(|&place| game.heap_json(Heap(place as u64))).collect::<Value>();
        let Some(misere_check::Witness { base, step, against, outcome, .. }) = &self.verdict.witness else {
            return Value::Null;
        };
        json!({ "base": heaps(base), "step": heaps(step), "against": heaps(against), "outcome": outcome })
    }
}

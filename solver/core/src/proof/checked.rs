//! The one door to the checker.

use std::sync::Arc;

use misere_check::{Cancel, Limits};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::control::{Control, Progress, STACK_BYTES, Stop};
use crate::error::Error;
use crate::game::{Game, Heap};
use crate::text;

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
        let text = text::decode(bytes)?.into_owned();
        CheckedFile::accepted(text.into_bytes(), &Limits::default()).map_err(|error| {
            if error.is_false() { Error::False(error.to_string()) } else { Error::Input(error.to_string()) }
        })
    }

    /// Checks, with no limits but the control's, a file that the solver has made and holds to be true.
    pub(crate) fn own(bytes: Vec<u8>, control: &Control) -> Result<Result<CheckedFile, Stop>, Error> {
        match CheckedFile::accepted(bytes, &under(control, Limits::unlimited())) {
            Ok(file) => Ok(Ok(file)),
            Err(misere_check::Error::Cancelled | misere_check::Error::PastLimit(_)) => {
                Ok(Err(control.stop().unwrap_or(Stop::Memory)))
            }
            Err(error) => Err(Error::Internal(format!("the checker refused a certificate: {error}"))),
        }
    }

    /// Checks a guess, within the limits that a reviewer has by default. A search can learn from the refusal.
    pub(crate) fn guess(bytes: Vec<u8>, control: &Control) -> Result<CheckedFile, misere_check::Error> {
        CheckedFile::accepted(bytes, &under(control, Limits::default()))
    }

    fn accepted(bytes: Vec<u8>, limits: &Limits) -> Result<CheckedFile, misere_check::Error> {
        let mut limits = limits.clone();
        // A browser has no thread to give the checker a stack of its own.
        if cfg!(target_arch = "wasm32") {
            limits.spare_stack = STACK_BYTES;
        }
        let verdict = misere_check::check(&bytes, &limits)?;
        Ok(CheckedFile { bytes: Arc::new(bytes), sentence: verdict.to_string(), verdict: Arc::new(verdict) })
    }

    /// The kind of certificate that the file declares itself to be.
    pub(crate) fn format(&self) -> Result<String, Error> {
        #[derive(Deserialize)]
        struct Header {
            format: String,
        }
        serde_json::from_slice(&self.bytes).map(|Header { format }| format).map_err(text::json_error)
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

/// The checker's limits, with the control's cores and its stop.
fn under(control: &Control, mut limits: Limits) -> Limits {
    let control = control.clone();
    limits.threads = control.cores();
    limits.cancel = Some(Cancel::when(move || control.pulse(Progress::default).is_err()));
    limits
}

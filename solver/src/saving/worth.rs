//! How much a saved certificate says, and whether another says as much.

use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::Value;

use crate::error::Error;
use crate::files;
use crate::finite::Certificate;
use crate::game::{Game, Heap};
use crate::kind::{Kind, Scope};
use crate::proof::Proof;

/// What would be lost with a file.
#[derive(Debug)]
pub(super) enum Worth {
    /// A finite quotient, taken at its word: to check a large one could take longer than the run that replaces it.
    Quotient(Scope),
    /// A checked certificate of another kind.
    Other(Proof),
    /// A certificate that the checker can neither accept nor refute, such as one of a later version, or an
    /// archive that cannot be read and may hold one.
    Unknown,
}

/// The keys of a certificate that say what it is about.
#[derive(Deserialize)]
struct Header {
    format: String,
    game: Value,
    #[serde(default)]
    pretending: Vec<IgnoredAny>,
    period: Option<IgnoredAny>,
}

impl Worth {
    /// The worth of a file, if it is a certificate that is not known to be false, and of `game` where one is given.
    pub(super) fn of(bytes: &[u8], game: Option<&Game>) -> Option<Worth> {
        let Ok(bytes) = &files::unpack(bytes) else { return Some(Worth::Unknown) };
        if Certificate::is_msv(bytes) {
            let certificate = match Certificate::from_msv(bytes) {
                Ok(certificate) => certificate,
                Err(error) => return Worth::of_refused(&error),
            };
            let is_of_game = game.is_none_or(|game| game == certificate.game());
            return is_of_game.then(|| Worth::Quotient(certificate.scope()));
        }
        let header: Header = serde_json::from_str(&files::decode(bytes).ok()?).ok()?;
        if !header.format.starts_with("misere-") || game.is_some_and(|game| !header.is_of(game)) {
            return None;
        }
        if header.format == <Certificate as Kind>::format() {
            let last = Heap(header.pretending.len().checked_sub(1)? as u64);
            return Some(Worth::Quotient(header.period.map_or(Scope::UpToHeap(last), |_| Scope::AllHeaps)));
        }
        match Proof::from_bytes(bytes) {
            Ok(proof) => Some(Worth::Other(proof)),
            Err(error) => Worth::of_refused(&error),
        }
    }

    /// A file that is false is worth nothing, but one that is past a limit may be the work of days.
    fn of_refused(error: &Error) -> Option<Worth> {
        (!matches!(error, Error::False(_))).then_some(Worth::Unknown)
    }

    /// Whether a certificate of the same game covers all that this does, and proves infinity as early.
    pub(super) fn is_matched_by(&self, new: &Proof) -> bool {
        match self {
            Worth::Quotient(scope) => covers(new.scope(), *scope),
            Worth::Other(old) => match old.position() {
                // Another position is another question, as another game is. No other kind of result gives a value.
                Some(_) if old.kind().value().is_some() => new.kind().value().is_some(),
                Some(position) => {
                    new.position().is_some() || (new.game() == old.game() && new.outcome(position).is_ok())
                }
                None => has_infinity_of(new, old) && covers(new.scope(), old.scope()),
            },
            Worth::Unknown => false,
        }
    }

    /// A word for it, to go in a file's name.
    pub(super) fn label(&self) -> String {
        match self {
            Worth::Quotient(Scope::UpToHeap(heap)) => format!("to-heap-{}", heap.0),
            Worth::Quotient(_) => "solved".into(),
            Worth::Other(proof) if proof.position().is_some() => "position".into(),
            Worth::Other(proof) if proof.infinite_at().is_some() => "infinite".into(),
            Worth::Other(_) => "rule".into(),
            Worth::Unknown => "earlier".into(),
        }
    }
}

impl Header {
    fn is_of(&self, game: &Game) -> bool {
        // Two certificates of one board may list different parts of it.
        let is_of_boards = self.game["ruleset"].as_str().is_some_and(|boards| boards == game.to_string());
        if is_of_boards || !self.game["partial"].is_null() {
            return is_of_boards;
        }
        self.game == game.rules_json() || Game::from_unchecked_json(&self.game).is_ok_and(|named| named == *game)
    }
}

/// Whether a scope has every run of heaps from 1 that another has.
fn covers(new: Scope, old: Scope) -> bool {
    match (new, old) {
        (Scope::AllHeaps, _) | (_, Scope::SomePositions) => true,
        (Scope::UpToHeap(new), Scope::UpToHeap(old)) => new >= old,
        _ => false,
    }
}

fn has_infinity_of(new: &Proof, old: &Proof) -> bool {
    match old.infinite_at() {
        Some(heap) => new.infinite_at().is_some_and(|own| own <= heap),
        None => new.is_infinite() || !old.is_infinite(),
    }
}

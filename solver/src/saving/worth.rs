//! How much a saved certificate says, and whether another says as much.

use misere_core::proof::finite::FiniteCertificate;
use misere_core::text;
use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::Value;

use crate::{Error, Game, Heap, Proof, Scope};

/// What would be lost with a file.
#[derive(Debug)]
pub(super) enum Worth {
    /// A finite quotient, taken at its word: to check a large one could take longer than the run that replaces it.
    /// A partial one comes with the number by which its author calls its last heap, if there is one.
    Quotient(Scope, Option<u64>),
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
    /// A certificate of rules has those in its place.
    #[serde(default)]
    game: Value,
    #[serde(default)]
    pretending: Vec<IgnoredAny>,
    period: Option<IgnoredAny>,
}

impl Worth {
    /// The worth of a file, if it is a certificate that is not known to be false, and of `game` where one is given.
    pub(super) fn of(bytes: &[u8], game: Option<&Game>) -> Option<Worth> {
        let Ok(bytes) = &text::unpack(bytes) else { return Some(Worth::Unknown) };
        if Proof::is_msv(bytes) {
            return match Proof::from_bytes(bytes) {
                Ok(proof) if game.is_some_and(|game| game != proof.game()) => None,
                Ok(proof) => Some(Worth::Quotient(proof.scope(), proof.last_verified().map(|heap| heap.0))),
                Err(error) => Worth::of_refused(&error),
            };
        }
        let header: Header = serde_json::from_str(&text::decode(bytes).ok()?).ok()?;
        if !header.format.starts_with("misere-")
            || game.is_some_and(|game| !header.game.is_null() && !header.is_of(game))
        {
            return None;
        }
        if header.format == FiniteCertificate::FORMAT {
            let last = header.pretending.len().checked_sub(1)?;
            let is_whole = header.game["options"].as_array().is_some_and(|heaps| heaps.len() == last + 1);
            let scope =
                if is_whole || header.period.is_some() { Scope::AllHeaps } else { Scope::UpToHeap(Heap(last as u64)) };
            let size = header.game["names"][last].as_str().map_or(Some(last as u64), |name| name.parse().ok());
            return Some(Worth::Quotient(scope, size));
        }
        let is_another = |own: &Game| game.is_some_and(|game| game.unlisted().is_ok_and(|whole| whole != *own));
        match Proof::from_bytes(bytes) {
            Ok(proof) if header.game.is_null() && is_another(proof.game()) => None,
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
            Worth::Quotient(scope, _) => covers(new.scope(), *scope),
            Worth::Other(old) => match old.position() {
                // Another position is another question, as another game is. No other kind of result gives a value.
                Some(_) if old.value().is_some() => new.value().is_some(),
                Some(position) => {
                    new.position().is_some() || (new.game() == old.game() && new.outcome(position).is_ok())
                }
                // A theorem about single heaps gives way to another formula, or to one about all sums.
                None if old.scope() == Scope::SomePositions && !old.is_infinite() => {
                    new.scope() == Scope::AllHeaps || new.description() == old.description()
                }
                None => has_infinity_of(new, old) && covers(new.scope(), old.scope()),
            },
            Worth::Unknown => false,
        }
    }

    /// A word for it, to go in a file's name.
    pub(super) fn label(&self) -> String {
        match self {
            Worth::Quotient(Scope::AllHeaps, _) => "solved".into(),
            Worth::Quotient(_, Some(size)) => format!("to-heap-{size}"),
            Worth::Quotient(_, None) => "partial".into(),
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

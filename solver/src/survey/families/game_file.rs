//! What a survey records of a game that comes from a file, so that it never needs the file again.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::json;
use sha2::{Digest, Sha256};

use crate::Game;

/// By the names under which a list has them.
pub(crate) type GameFiles = BTreeMap<String, GameFile>;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct GameFile {
    pub(crate) title: String,
    /// Tells the game from any other that the file has held.
    pub(crate) rules_sha256: String,
}

impl GameFile {
    pub(crate) fn of(game: &Game) -> GameFile {
        // The names of boards follow from their rules.
        let names = game.own_names().filter(|_| game.origin().is_none());
        let digest = Sha256::digest(json!([game.rules_json(), names]).to_string());
        GameFile { title: game.title(), rules_sha256: digest.iter().map(|byte| format!("{byte:02x}")).collect() }
    }
}

//! Laying out a certificate file, a key to a line.

use serde::Serialize;

use crate::game::Game;

/// One key of the file, with its value.
pub(crate) fn key_line(key: &str, value: impl Serialize) -> String {
    format!("  \"{key}\": {}", serde_json::to_string(&value).expect("every key is a string"))
}

/// The key `game`.
pub(crate) fn game_line(game: &Game) -> String {
    format!("  \"game\": {}", game.to_json())
}

/// The file of these lines.
pub(crate) fn key_lines(lines: &[String]) -> String {
    format!("{{\n{}\n}}\n", lines.join(",\n"))
}

//! A finding as `misere audit` prints it, in the game's own words.

use serde_json::{Value, json};

use super::claim::Claim;
use super::finding::Finding;
use crate::show::escape;

impl Claim {
    /// What an audit of this claim found, under the game's title and with its heaps' own names.
    pub fn report(&self, finding: &Finding) -> String {
        let mut text = format!("{}: {}", self.game.title(), finding.in_words(&self.game));
        if !self.unaudited_keys().is_empty() {
            text += &format!("\nKeys not audited: {}.", self.unaudited_keys().join(", "));
        }
        text.lines().map(escape::terminal).collect::<Vec<_>>().join("\n")
    }

    /// The same as one object.
    pub fn report_json(&self, finding: &Finding) -> Value {
        let mut object = finding.to_json(&self.game);
        object["game"] = json!(self.game.to_string());
        object["title"] = json!(self.game.title());
        object["names"] = json!(self.game.own_names());
        object
    }
}

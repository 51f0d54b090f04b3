//! A game as a page carries it, for the engine to read again.

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::Game;
use super::ruleset::Lying;

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Packed {
    /// Built-in boards, or rules by formula.
    Typed { text: String, title: String },
    /// The positions of someone's own ruleset.
    Lying(Lying),
    /// The `game` of a certificate.
    Stored(Box<RawValue>),
}

impl Packed {
    /// It is `None` for a list that lacks some moves, unless the rules that it comes from are built in.
    pub(crate) fn of(game: &Game) -> Option<Packed> {
        let setup = game.setup();
        if let Some(text) = game.rules_text().or_else(|| setup.as_ref()?.text.clone()) {
            return Some(Packed::Typed { text, title: game.title() });
        }
        let lying = setup.filter(|setup| setup.is_drawn()).and_then(|setup| Lying::of(&setup));
        let stored = || RawValue::from_string(game.is_whole().then(|| game.to_json())?).ok();
        lying.map(Packed::Lying).or_else(|| stored().map(Packed::Stored))
    }
}

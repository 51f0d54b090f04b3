//! A game as JSON holds it: `{"code": …}`, or `{"options": …}` with its author's words.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer};
use serde_json::{Map, Value, json};

use super::code;
use crate::control::Control;
use crate::error::Error;
use crate::game::listed::{Listed, StoredOptions};
use crate::game::ruleset::Setup;
use crate::game::words::Words;
use crate::game::{Game, Heap, Leaving, Rules, written};
use crate::text::json_error;

/// The `game` object of a certificate.
#[derive(Default, Deserialize)]
pub(crate) struct Stored {
    code: Option<String>,
    pub(super) options: Option<StoredOptions>,
    #[serde(default, deserialize_with = "if_fitting")]
    title: Option<String>,
    #[serde(default, deserialize_with = "if_fitting")]
    names: Option<Vec<String>>,
    #[serde(default, deserialize_with = "if_fitting")]
    aliases: Option<Vec<Vec<String>>>,
    #[serde(default, deserialize_with = "if_fitting")]
    ruleset: Option<String>,
    #[serde(default, deserialize_with = "if_fitting")]
    partial: Option<Vec<u64>>,
}

/// A file of options may have keys of its own, so one of these that holds something else is not ours.
fn if_fitting<'de, D: Deserializer<'de>, T: DeserializeOwned>(deserializer: D) -> Result<Option<T>, D::Error> {
    Value::deserialize(deserializer).map(|value| serde_json::from_value(value).ok())
}

impl Stored {
    /// The game, whatever its size. If it is said to come from built-in boards or from rules, it must be theirs.
    pub(crate) fn into_game(self) -> Result<Game, Error> {
        let Stored { code, options, title, names, aliases, ruleset, partial } = self;
        let listed = match (code, options) {
            (Some(text), None) => return code::parse_stored(&text).map(Game::from),
            (None, Some(options)) => {
                Listed::numbered(options.0)?.in_part(partial.into_iter().flatten().map(Heap).collect())
            }
            _ => return Err(Error::Input(r#"a game is either {"code": "…"} or {"options": […]}"#.into())),
        };
        let names = names.filter(|names| names.len() == listed.options().len());
        let words = Words::new(title.as_deref(), names, ruleset).with_aliases(aliases.unwrap_or_default());
        let game = Game::from(listed).with_words(words);
        if let Some(rules) = game.rules_text() {
            Game::from_rules(&rules)?.written().map_or(Ok(()), |rules| rules.confirm(&game))?;
        }
        game.setup().map_or(Ok(game.clone()), |setup| game.traced_to(&setup))
    }

    /// The same where no checker has seen it, so that it must be whole and keep to the limits on a game's size.
    pub(super) fn into_unchecked_game(self) -> Result<Game, Error> {
        let game = self.into_game()?;
        // The certificate of a search lists what the search touched, and stands for the game that it was of.
        if let Some(setup) = game.setup().filter(|_| game.origin.is_none()) {
            return setup.explore(&Control::unwatched());
        }
        game.require_whole()?;
        game.listed().map_or(Ok(()), Listed::check_size)?;
        Ok(game)
    }
}

impl Game {
    /// The ruleset and the positions that the game comes from, if that is known. A certificate can give only built-in
    /// boards, and that of a later release may give some that this one does not have.
    pub fn setup(&self) -> Option<Setup> {
        self.origin()
            .map(|origin| origin.setup.clone())
            .or_else(|| self.words.ruleset.as_ref().filter(|text| Setup::is_meant(text))?.parse().ok())
    }

    /// The rules by formula that it is given by, or that it lists some heaps of.
    pub fn rules_text(&self) -> Option<String> {
        let named = || self.words.ruleset.clone().filter(|text| written::is_meant(text));
        self.written().map(ToString::to_string).or_else(named)
    }

    /// The `game` object of a certificate.
    pub(crate) fn to_json(&self) -> String {
        let mut others = Map::new();
        let Some(listed) = self.listed() else { return self.rules_json().to_string() };
        self.words.add_to(&mut others);
        if !listed.partial().is_empty() {
            others.insert("partial".into(), listed.partial().iter().map(|heap| heap.0).collect());
        }
        let mut json = format!(r#"{{"options":{}"#, listed.to_json());
        others.iter().for_each(|(key, value)| json += &format!(r#","{key}":{value}"#));
        json + "}"
    }

    /// That object without the author's words.
    #[doc(hidden)]
    pub fn rules_json(&self) -> Value {
        match &self.rules {
            Rules::Code(code) => json!({ "code": code.to_string() }),
            Rules::Written(rules) => json!(rules.to_string()),
            Rules::Listed(listed) => {
                let option = |option: &Leaving| option.iter().map(|part| part.0).collect::<Value>();
                let heaps = listed.options().iter().map(|options| options.iter().map(option).collect::<Value>());
                json!({ "options": heaps.collect::<Value>() })
            }
        }
    }

    /// Reads the `game` object of a file that no checker has seen.
    #[doc(hidden)]
    pub fn from_unchecked_json(game: &Value) -> Result<Game, Error> {
        Stored::deserialize(game).map_err(json_error)?.into_unchecked_game()
    }
}

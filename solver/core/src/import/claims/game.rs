//! The game that a claim names: anything that names one on the command line, or a code as a paper sets it.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use serde_json::{Value, json};

use crate::control::Control;
use crate::error::Error;
use crate::game::Game;
use crate::game::ruleset::Setup;
use crate::text::Files;

/// The accents with which Plambeck and Siegel mark a digit that stands for several.
const ACCENTS: [&str; 3] = ["\\=", "\\.", "\\\""];

/// Reads the `game` keys of one file.
pub(super) struct GameReader<'a> {
    /// The claim's folder and the way to its files, if they may be opened.
    folder: Option<(&'a Path, &'a dyn Files)>,
    /// How each code without quotes is written, by the bits of the number that JSON or TOML takes it for.
    unquoted: BTreeMap<u64, BTreeSet<&'a str>>,
}

impl<'a> GameReader<'a> {
    pub(super) fn new(text: &'a str, folder: Option<(&'a Path, &'a dyn Files)>) -> GameReader<'a> {
        let mut unquoted: BTreeMap<u64, BTreeSet<&str>> = BTreeMap::new();
        for after_key in text.split("game").skip(1) {
            let value = after_key.trim_start_matches(|c: char| c.is_whitespace() || "\"'=:".contains(c));
            let written = value.split(|c: char| !c.is_ascii_alphanumeric() && c != '.').next().unwrap_or_default();
            if let Ok(number) = written.parse::<f64>() {
                unquoted.entry(number.to_bits()).or_default().insert(written);
            }
        }
        GameReader { folder, unquoted }
    }

    /// The game, and a remark if something about it is not audited.
    pub(super) fn read(&self, value: &Value) -> Result<(Game, Option<String>), Error> {
        let game = match value {
            Value::String(text) => self.argument(text)?,
            Value::Number(number) => self.unquoted(number.as_f64().unwrap_or_default())?,
            Value::Object(_) => Game::from_unchecked_json(value)?,
            Value::Array(items) => match serde_json::from_value::<Vec<String>>(value.clone()) {
                Ok(arguments) if items.len() == 1 => self.argument(&arguments[0])?,
                Ok(arguments) => {
                    Game::from_arguments(&arguments, self.folder.map(|(_, files)| files), &Control::unwatched())?
                }
                Err(_) => Game::from_unchecked_json(&json!({ "options": value }))?,
            },
            _ => return Err(needs_quotes()),
        };
        let is_accented = value.as_str().is_some_and(|text| ACCENTS.iter().any(|accent| text.contains(accent)));
        let remark = is_accented.then(|| format!("The code's accents are left out: only {game} is audited."));
        Ok((game, remark))
    }

    /// A code without quotes is read as it is written, since as a number `0.4E1` is 4 and a long one is rounded.
    fn unquoted(&self, number: f64) -> Result<Game, Error> {
        let spellings = self.unquoted.get(&number.to_bits()).into_iter().flatten();
        let mut games: Vec<Game> = spellings.map(|written| written.parse()).collect::<Result<_, _>>()?;
        games.dedup();
        <[Game; 1]>::try_from(games).map(|[game]| game).map_err(|_| needs_quotes())
    }

    /// A file is looked for beside the claim, and in the current folder.
    fn argument(&self, text: &str) -> Result<Game, Error> {
        let typed = || without_latex(text).parse();
        let Some((folder, files)) = self.folder else { return typed() };
        let doubt = |file: &str| {
            format!("`{file}` is one game beside the claim and another in the current folder; choose with --game")
        };
        match Game::in_file_beside(text, folder, files, doubt)? {
            Some(game) => Ok(game),
            // A graph may be named by its file of edges.
            None if Setup::is_meant(text) => Setup::from_argument(text, files)?.explore(&Control::unwatched()),
            None => typed(),
        }
    }
}

fn needs_quotes() -> Error {
    Error::Input("expected a code in quotes, such as \"0.77\"".into())
}

/// A code such as `$\mathbf{0.77}$` or `0.75\=0` as it would be typed. Braces mean something in a game, and stay.
fn without_latex(text: &str) -> String {
    let text = text.trim().trim_matches('$').trim();
    let is_bold = |command: &str| text.strip_prefix(command)?.strip_suffix('}');
    let mut text = is_bold("\\textbf{").or_else(|| is_bold("\\mathbf{")).unwrap_or(text).to_owned();
    for accent in ACCENTS {
        for digit in '0'..='7' {
            text = text.replace(&format!("{accent}{{{digit}}}"), &format!("{accent}{digit}"));
            text = text.replace(&format!("{accent}{digit}"), &digit.to_string());
        }
    }
    text.replace("\\cdot ", "·").replace("\\cdot", "·").replace("\\infty", "∞")
}

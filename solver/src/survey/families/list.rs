//! Reading a list of the user's: a typed game or the name of a file on each line.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use misere_core::text::shown;

use super::game_file::{GameFile, GameFiles};
use crate::{Control, Disk, Error, Files, Game, Setup};

#[derive(Default)]
pub(super) struct List {
    /// All different.
    pub(super) names: Vec<String>,
    pub(super) files: GameFiles,
    /// The games of those files.
    pub(super) read: HashMap<String, Game>,
}

/// A game's name in the list, and the game itself if it took a file to read it.
type Entry = (String, Option<Game>);

impl List {
    pub(super) fn read(path: &Path) -> Result<List, Error> {
        let file = shown(path);
        let text = Disk::default().text(path)?;
        let (mut list, mut met) = (List::default(), HashSet::new());
        for (line, number) in text.replace("\r\n", "\n").split(['\n', '\r']).zip(1..) {
            let line = without_comment(line).trim();
            if line.trim_matches(is_between_cells).is_empty() {
                continue;
            }
            let (name, game) = listed_game(line, path.parent().unwrap_or(Path::new("")))
                .map_err(|error| Error::Input(format!("{file}, line {number}: {error}")))?;
            if met.insert(name.clone()) {
                list.add(name, game);
            }
        }
        if list.names.is_empty() {
            return Err(Error::Input(format!("{file} lists no games; write one to a line, such as 0.77")));
        }
        Ok(list)
    }

    /// A game that its normal form does not give back goes by its title, after a number that tells namesakes apart.
    pub(super) fn of_games(games: impl IntoIterator<Item = Game>) -> List {
        let mut list = List::default();
        for game in games {
            let normal = game.to_string();
            if !game.is_written()
                && normal.parse().is_ok_and(|read: Game| read == game && read.own_names() == game.own_names())
            {
                if !list.names.contains(&normal) {
                    list.add(normal, None);
                }
                continue;
            }
            let mut names = (1..).map(|number| format!("[{number}] {}", game.title()));
            let name = names.find(|name| !list.read.contains_key(name)).expect("they never end");
            list.add(name, Some(game));
        }
        list
    }

    fn add(&mut self, name: String, game: Option<Game>) {
        self.files.extend(game.as_ref().map(|game| (name.clone(), GameFile::of(game))));
        self.read.extend(game.map(|game| (name.clone(), game)));
        self.names.push(name);
    }
}

/// The game on a line of a list. A spreadsheet may have put it in quotes, with empty cells after it.
fn listed_game(line: &str, folder: &Path) -> Result<Entry, Error> {
    let cell = line.trim_end_matches(is_between_cells);
    if cell.contains('\t') {
        return Err(Error::Input("this line has a second column, after a tab; a list has only games".into()));
    }
    let unquoted = cell.strip_prefix('"').and_then(|cell| cell.strip_suffix('"'));
    let cell = unquoted.map_or(cell.to_owned(), |cell| cell.replace("\"\"", "\""));
    // A code may itself end in a semicolon, as `0.&68;` does.
    entry(line, folder).or_else(|error| entry(&cell, folder).map_err(|_| error))
}

fn entry(typed: &str, folder: &Path) -> Result<Entry, Error> {
    let doubt = |file: &str| format!("`{file}` is one game beside the list and another in the current folder");
    let name = typed.replace(char::is_control, " ");
    // Standard input may be the list itself.
    if typed != "-"
        && let Some(game) = Game::in_file_beside(typed, folder, &Disk::default(), doubt)?
    {
        return Ok((name, Some(game)));
    }
    if !Setup::is_meant(typed) {
        return typed.parse().map(|game| (name_of(&game, typed), None));
    }
    // Boards are explored when their turn comes, unless a graph of theirs is in a file.
    match typed.parse::<Setup>() {
        Ok(setup) => Ok((setup.to_string().replace(char::is_control, " "), None)),
        Err(_) => Ok((name, Some(Setup::from_argument(typed, &Disk::default())?.explore(&Control::unwatched())?))),
    }
}

fn is_between_cells(c: char) -> bool {
    c == ',' || c == ';' || c.is_whitespace()
}

/// The normal form of a game or, where that only describes it, the text that it was typed as.
fn name_of(game: &Game, typed: &str) -> String {
    let normal = game.to_string();
    if normal.parse().is_ok_and(|read: Game| read == *game) { normal } else { typed.replace(char::is_control, " ") }
}

/// In Conway's notation `#` follows a digit or a bracket, never a space.
fn without_comment(line: &str) -> &str {
    // What a spreadsheet has in place of a game is no comment, and must not pass for one.
    if ["#N/A", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#DIV/0!"].iter().any(|error| line.starts_with(error)) {
        return line;
    }
    let begins_comment = |&at: &usize| line[..at].chars().next_back().is_none_or(char::is_whitespace);
    &line[..line.match_indices('#').map(|(at, _)| at).find(begins_comment).unwrap_or(line.len())]
}

//! Tells which notation a typed game is in, and what the games on a command line mean.

mod beside;
mod boards;
pub(super) mod code;
mod names;
mod option_file;
mod stored;
mod subtraction;
mod trees;

use std::path::Path;
use std::str::FromStr;

use code::POINTS;
pub(super) use names::of as name_of_code;
pub(crate) use stored::Stored;
use subtraction::Kind;

use super::cursor::{Cursor, is_blank};
use super::ruleset::Setup;
use super::words::Words;
use super::{Game, Heap, written};
use crate::control::Control;
use crate::error::Error;
use crate::text::{self, Files};

/// A code that takes more characters than this goes by what was typed for it, and any title is cut to about as many.
const LONG_CODE: usize = 60;

/// The most bytes of text that a game may take.
const MAX_TEXT: usize = 32 << 20;

/// Endings that mark an argument as a file's name, although `c.txt` also spells a code.
const FILE_ENDINGS: [&str; 8] = [".json", ".txt", ".gz", ".msv", ".toml", ".game", ".csv", ".xml"];

#[derive(PartialEq, Eq)]
enum Notation {
    Boards,
    Code,
    Name,
    Rules,
    SubtractionSet,
    Trees,
}

impl Notation {
    fn of(text: &str) -> Notation {
        let text = text.trim_matches(is_blank);
        let has_point = text.contains(|c| POINTS.contains(c));
        let mut cursor = Cursor::new(text);
        let word = cursor.run(char::is_alphabetic).chars().count();
        match text.chars().next() {
            _ if written::is_meant(text) => Notation::Rules,
            _ if Setup::is_meant(text) => Notation::Boards,
            _ if word > 1 || (word == 1 && (!has_point || cursor.eat("({[:"))) => Notation::Name,
            Some('1'..='9') if !has_point && trees::is_next(Cursor::new(text)) => Notation::Trees,
            _ if subtraction::is_bare_set(text) => Notation::SubtractionSet,
            Some('{' | '*' | '∗') if !has_point => Notation::Trees,
            Some('0') if !has_point && text[1..].trim_start().starts_with('+') => Notation::Trees,
            _ if text == "0" || text.starts_with("*[") => Notation::Trees,
            _ => Notation::Code,
        }
    }
}

/// Reads a code (`0.77`), a name (`kayles`), a subtraction set (`subtraction(1,3,4)`), trees (`*2#0`, `{0,{0}}`),
/// [rules](Game::from_rules) or boards (`cram(3,4)`), which are [explored](Setup::explore).
impl FromStr for Game {
    type Err = Error;

    fn from_str(text: &str) -> Result<Game, Error> {
        check_length(text)?;
        if text.chars().all(is_blank) {
            return Err(Error::Input("no game is given; try a code such as 0.77".into()));
        }
        let code = match Notation::of(text) {
            Notation::Boards => return text.parse::<Setup>()?.explore(&Control::unwatched()),
            Notation::Rules => return Game::from_rules(text),
            Notation::Trees => return Game::from_trees([text]),
            Notation::Code => code::parse(text),
            Notation::Name => names::parse(text),
            Notation::SubtractionSet => subtraction::read(&mut Cursor::new(text), Kind::Subtraction),
        }?;
        let title = (code.to_string().len() > LONG_CODE).then(|| abridged(text.trim_matches(is_blank)));
        let title = title.or_else(|| names::caveat(text).map(|caveat| format!("{code} ({caveat})")));
        Ok(Game::from(code).with_words(Words::new(title.as_deref(), None, None)))
    }
}

/// A text with its middle left out, if it is long.
pub(crate) fn abridged(text: &str) -> String {
    let characters: Vec<char> = text.chars().collect();
    if characters.len() <= LONG_CODE {
        return text.to_owned();
    }
    let (start, end) = (&characters[..LONG_CODE * 2 / 3], &characters[characters.len() - LONG_CODE / 4..]);
    start.iter().chain(&['…']).chain(end).collect()
}

fn check_length(text: &str) -> Result<(), Error> {
    if text.len() > MAX_TEXT {
        return Err(Error::Input(format!("a game may take at most {} MiB to write", MAX_TEXT >> 20)));
    }
    Ok(())
}

impl Game {
    /// The game that some command-line arguments name: one typed game, one file (`-` is standard input), or several
    /// trees or boards, which are then played together. Without `files`, nothing is taken for the name of a file.
    pub fn from_arguments(arguments: &[String], files: Option<&dyn Files>, control: &Control) -> Result<Game, Error> {
        let texts = arguments.iter().map(String::as_str);
        match arguments {
            [] => "".parse(),
            [argument] => Game::from_argument(argument, files, control),
            _ if Setup::is_meant(&arguments.join(" ")) => Game::from_argument(&arguments.join(" "), files, control),
            _ if texts.clone().all(|text| Notation::of(text) == Notation::Trees) => Game::from_trees(texts),
            [first, ..] => {
                let is_phrase = Notation::of(first) == Notation::Name || first.ends_with(|c| POINTS.contains(c));
                is_phrase.then(|| arguments.join(" ").parse().ok()).flatten().ok_or_else(|| {
                    Error::Input(format!(
                        "{} arguments are given as one game, and only trees and boards can be played together; give one code, \
                         name or file, in quotes if it has spaces, braces or a star",
                        arguments.len()
                    ))
                })
            }
        }
    }

    /// Reads the contents of a file that lists each heap's options, or holds a game as it would be typed.
    pub fn from_bytes(bytes: &[u8]) -> Result<Game, Error> {
        let text = text::decode(bytes)?;
        check_length(&text)?;
        option_file::parse(&text)
    }

    fn from_trees<'a>(texts: impl IntoIterator<Item = &'a str>) -> Result<Game, Error> {
        trees::parse(texts).map(|(listed, _)| listed.into())
    }

    /// The game of the trees in a text, and those trees as heaps of it.
    pub(crate) fn with_trees(text: &str) -> Option<(Game, Vec<Heap>)> {
        let is_trees = check_length(text).is_ok() && Notation::of(text) == Notation::Trees;
        let (listed, trees) = is_trees.then(|| trees::parse([text]).ok())??;
        Some((listed.into(), trees))
    }

    fn from_argument(argument: &str, files: Option<&dyn Files>, control: &Control) -> Result<Game, Error> {
        let path = Path::new(argument);
        match (files, Notation::of(argument)) {
            (Some(files), _) if Game::names_a_file(argument, path, files) => Game::read(path, files),
            (_, Notation::Boards) => boards::parse(argument, files)?.explore(control),
            _ => argument.parse(),
        }
    }

    /// Reads a file that lists each heap's options, or holds a game as it would be typed.
    pub fn read(path: &Path, files: &dyn Files) -> Result<Game, Error> {
        let game = Game::from_bytes(&files.read(path)?).map_err(|error| text::in_file(path, error))?;
        Ok(game.in_file(path))
    }

    /// The same game, called after the file of its rules or its options, unless that gave it a title.
    #[must_use]
    pub fn in_file(self, path: &Path) -> Game {
        match path.file_name().filter(|&name| {
            name != "-" && self.words.title.is_none() && (self.own_names().is_some() || self.is_written())
        }) {
            Some(name) => {
                let title = Words::new(Some(&name.to_string_lossy()), None, None).title;
                let words = Words { title, ..Words::clone(&self.words) };
                self.with_words(words)
            }
            None => self,
        }
    }

    /// Whether an argument is the name of a file, which would be at `path`, rather than a game written out.
    fn names_a_file(argument: &str, path: &Path, files: &dyn Files) -> bool {
        let lower_case = argument.to_ascii_lowercase();
        if Setup::is_meant(argument) && !FILE_ENDINGS.iter().any(|ending| lower_case.ends_with(ending)) {
            return files.has(path) && Setup::from_argument(argument, files).is_err();
        }
        let is_path = argument == "-"
            || FILE_ENDINGS.iter().any(|ending| lower_case.ends_with(ending))
            || (argument.contains('/') && ![Notation::Trees, Notation::Rules].contains(&Notation::of(argument)));
        let ending = argument.split_once('.').map_or("", |(_, ending)| ending);
        let has_other_ending = ending.len() > 1 && ending.chars().all(|c| c.is_ascii_lowercase());
        is_path || (files.has(path) && (has_other_ending || argument.parse::<Game>().is_err()))
    }
}

//! Reads a sum of boards and trees, such as `cram(3,4) + node-kayles(path(5)) + *2`.

use std::str::FromStr;

use super::names::letters;
use super::trees;
use crate::error::Error;
use crate::game::boards::{Access, BOARDS, Board, Term};
use crate::game::cursor::Cursor;
use crate::game::ruleset::{Catalogue, Id, Mixture, Setup};
use crate::game::{Game, written};
use crate::text::Files;

/// The most terms in a sum.
const MAX_TERMS: usize = 10_000;

impl Setup {
    /// Whether a text is meant as a sum that holds a board, well written or not.
    pub fn is_meant(text: &str) -> bool {
        let starts = text.match_indices(['+', ',', ' ']).map(|(place, _)| place + 1).take(2 * MAX_TERMS);
        (board_at(&mut Cursor::new(text)).is_some() && !written::is_meant(text))
            || (trees::is_next(Cursor::new(text))
                && starts.into_iter().any(|start| board_at(&mut Cursor::new(&text[start..])).is_some()))
    }

    /// Reads a sum as [`from_str`](Self::from_str) does, but a graph may also be the name of a file of edges.
    ///
    /// # Errors
    /// If the text is no such sum, or a file cannot be read.
    pub fn from_argument(text: &str, files: &dyn Files) -> Result<Setup, Error> {
        parse(text, Some(files))
    }

    /// Reads several such sums as positions of one game with this title, so that one search serves them all.
    ///
    /// # Errors
    /// As for [`from_argument`](Self::from_argument).
    pub fn of_each(
        title: &str,
        texts: impl IntoIterator<Item = String>,
        files: Option<&dyn Files>,
    ) -> Result<Vec<Setup>, Error> {
        let mut sum = Sum::default();
        let lengths: Vec<usize> = texts.into_iter().map(|text| sum.read(&text, files)).collect::<Result<_, _>>()?;
        Ok(sum.into_setup().with_title(title).cut(lengths))
    }
}

/// Reads boards and trees with `+` between them. It opens no file.
impl FromStr for Setup {
    type Err = Error;

    fn from_str(text: &str) -> Result<Setup, Error> {
        parse(text, None)
    }
}

/// Passes the word of a built-in ruleset, and a number of copies before it, if they come next.
fn board_at(cursor: &mut Cursor) -> Option<(&'static Board, usize)> {
    let mut ahead = *cursor;
    let copies = trees::copies(&mut ahead);
    let word = letters(ahead.run(|c| c.is_alphabetic() || " -_".contains(c)));
    let board = BOARDS.iter().find(|board| letters(board.word) == word)?;
    *cursor = ahead;
    Some((board, copies))
}

/// The terms so far. Those with the same rules share a catalogue.
#[derive(Default)]
struct Sum {
    /// What each ruleset's positions are named under, and its catalogue.
    members: Vec<(String, Box<dyn Catalogue>)>,
    /// For each of those, its board's word and its graph.
    rules: Vec<(&'static str, Option<String>)>,
    starts: Vec<(usize, Id)>,
    /// Each term in normal form, and again with no file named.
    titles: Vec<String>,
    texts: Vec<String>,
}

pub(super) fn parse(text: &str, files: Access) -> Result<Setup, Error> {
    let mut sum = Sum::default();
    sum.read(text, files)?;
    Ok(sum.into_setup())
}

/// Reads the brackets after a ruleset's word.
fn term(board: &Board, cursor: &mut Cursor, files: Access) -> Result<Term, Error> {
    if !cursor.eat("(") {
        return Err(cursor.expected(format_args!("a board in brackets, as in {}", board.example)));
    }
    let place = *cursor;
    let argument = cursor.balanced("(", ")", |c| c == ')');
    cursor.expect(')')?;
    (board.read)(argument.trim(), files).map_err(|error| match error {
        Error::Input(reason) => place.error(reason),
        other => other,
    })
}

impl Sum {
    /// Adds the terms of a text, and gives the number of their parts.
    fn read(&mut self, text: &str, files: Access) -> Result<usize, Error> {
        let mut cursor = Cursor::new(text);
        let (before, mut typed_trees) = (self.starts.len(), Vec::new());
        loop {
            let place = cursor;
            match board_at(&mut cursor) {
                Some((_, copies)) if copies == 0 || copies.saturating_add(self.titles.len()) > MAX_TERMS => {
                    return Err(place.error(format_args!("a sum has from 1 to {MAX_TERMS} boards")));
                }
                Some((board, copies)) => self.add(board, copies, term(board, &mut cursor, files)?),
                None if trees::is_next(place) => {
                    trees::copies(&mut cursor);
                    cursor.balanced("([{", ")]}", |c| "+,".contains(c) || c.is_whitespace());
                    typed_trees.push(place.rest()[..place.rest().len() - cursor.rest().len()].trim_end());
                }
                None => return Err(place.expected("a board such as cram(3,4), or a tree such as *2")),
            }
            if !cursor.eat("+,") && (cursor.peek().is_none() || !cursor.follows_space()) {
                cursor.end("`+` or the end of the game")?;
                break;
            }
        }
        if !typed_trees.is_empty() {
            let (listed, roots) = trees::parse(typed_trees.iter().copied())?;
            let key = ("", Some(typed_trees.join(" + ")));
            let member = self.rules.iter().position(|other| *other == key).unwrap_or(self.members.len());
            self.starts.extend(roots.into_iter().map(|root| (member, root.0 as Id)));
            if member == self.members.len() {
                self.members.push((String::new(), Box::new(Game::from(listed))));
                self.rules.push(key);
            }
            self.titles.push(typed_trees.join(" + "));
            self.texts.push(typed_trees.join(" + "));
        }
        Ok(self.starts.len() - before)
    }

    fn add(&mut self, board: &Board, copies: usize, term: Term) {
        let Term { catalogue, mut starts, argument, rules } = term;
        let title = format!("{}({argument})", board.word);
        let key = (board.word, rules.clone());
        let member = self.rules.iter().position(|other| *other == key).unwrap_or(self.members.len());
        match self.members.get(member) {
            Some((_, shared)) => {
                starts = starts.iter().filter_map(|&start| shared.read(&catalogue.name(start))).flatten().collect();
            }
            None => {
                let number = 1 + self.rules.iter().filter(|(word, _)| *word == board.word).count();
                self.members.push((
                    if number == 1 { board.word.into() } else { format!("{}-{number}", board.word) },
                    catalogue,
                ));
                self.rules.push(key);
            }
        }
        let text = format!("{}({})", board.word, rules.unwrap_or(argument));
        let times = if copies == 1 { String::new() } else { format!("{copies}×") };
        self.starts.extend(starts.repeat(copies).into_iter().map(|start| (member, start)));
        self.titles.push(format!("{times}{title}"));
        self.texts.push(format!("{times}{text}"));
    }

    fn into_setup(mut self) -> Setup {
        let title = self.titles.join(" + ");
        let mut setup = if self.members.len() == 1 {
            Setup::of_catalogue(&title, self.members.remove(0).1, self.starts.iter().map(|&(_, id)| id).collect())
        } else {
            Setup::new(&title, Mixture(self.members), self.starts)
        };
        setup.text = Some(self.texts.join(" + "));
        setup
    }
}

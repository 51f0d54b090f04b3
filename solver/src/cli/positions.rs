//! The positions that a command is given: one, some with ranges in them, or the lines of a file.

use std::path::Path;

use crate::{Disk, Error, Files, Position, Ranges, Setup};

pub enum Positions {
    /// The game's own starting position.
    Implied,
    One(String),
    /// Positions of the game, with ranges for some of their numbers.
    Heaps(Ranges),
    /// The same for boards, each of which is given too.
    Boards(Ranges, Vec<Setup>),
    /// Each with its line's number.
    Lines(Vec<(usize, String)>),
}

impl Positions {
    /// `is_position` says whether a text is a position as it stands, and so has no range.
    pub fn of_words(words: &[String], is_position: impl Fn(&str) -> bool) -> Result<Positions, Error> {
        let text = words.join(" ");
        let ranges = if is_position(&text) { None } else { Ranges::parse(&text)? };
        Ok(ranges.map_or(if words.is_empty() { Positions::Implied } else { Positions::One(text) }, Positions::Heaps))
    }

    /// The boards that an argument names, if it names some with a range.
    pub fn of_boards(text: &str, disk: &Disk) -> Result<Option<Positions>, Error> {
        let ranges = if Setup::is_meant(text) && !Path::new(text).is_file() { Ranges::parse(text)? } else { None };
        ranges
            .map(|ranges| {
                Setup::of_each(text, ranges.each(), Some(disk)).map(|boards| Positions::Boards(ranges, boards))
            })
            .transpose()
    }

    /// Empty lines are passed over, and so are those that begin with `#` and a blank.
    pub fn of_file(path: &Path, disk: &Disk) -> Result<Positions, Error> {
        let text = disk.text(path)?;
        let lines = (1..).zip(text.lines().flat_map(|line| line.split('\r')).map(str::trim));
        let lines = lines.filter(|(_, line)| !line.is_empty() && line.split_whitespace().next() != Some("#"));
        let lines: Vec<_> =
            lines.take(Ranges::MOST_POSITIONS + 1).map(|(number, line)| (number, line.to_owned())).collect();
        if lines.len() > Ranges::MOST_POSITIONS { Err(Ranges::too_many()) } else { Ok(Positions::Lines(lines)) }
    }

    pub fn ranges(&self) -> Option<&Ranges> {
        if let Positions::Heaps(ranges) | Positions::Boards(ranges, _) = self { Some(ranges) } else { None }
    }

    pub fn count(&self) -> usize {
        if let Positions::Lines(lines) = self { lines.len() } else { self.ranges().map_or(1, Ranges::count) }
    }

    /// Those of ranges or of a file.
    pub fn each(&self) -> Box<dyn Iterator<Item = Position> + '_> {
        match self {
            Positions::Implied | Positions::One(_) => Box::new(std::iter::empty()),
            Positions::Heaps(ranges) => Box::new(ranges.each().map(Position::Text)),
            Positions::Boards(_, boards) => Box::new(boards.iter().cloned().map(Position::Setup)),
            Positions::Lines(lines) => Box::new(lines.iter().map(|(_, line)| Position::Text(line.clone()))),
        }
    }
}

//! The positions that a command is given: one, a range of heaps, or the lines of a file.

use std::path::Path;

use crate::{Disk, Error, Files};

/// The most positions in one call.
const MAX_POSITIONS: usize = 1_000_000;

pub enum Positions {
    /// The game's own starting position.
    Implied,
    One(String),
    /// Each single heap from the first to the last.
    Range(u64, u64),
    /// Each with its line's number.
    Lines(Vec<(usize, String)>),
}

impl Positions {
    /// `is_name` says whether a word is the name of a heap, which is then no range.
    pub fn of_words(words: &[String], is_name: impl Fn(&str) -> bool) -> Result<Positions, Error> {
        let text = words.join(" ");
        let number = |word: &str| word.trim().replace('_', "").parse::<u64>().ok();
        let ends = |text: &str| text.split_once("..").and_then(|(first, last)| number(first).zip(number(last)));
        match ends(&text).filter(|_| !is_name(&text)) {
            Some((first, last)) if first > last => Err(Error::Input("a range goes from its smaller heap up".into())),
            Some((first, last)) if last - first >= MAX_POSITIONS as u64 => Err(too_many()),
            Some((first, last)) => Ok(Positions::Range(first, last)),
            None if words.iter().any(|word| ends(word).is_some() && !is_name(word)) => {
                Err(Error::Input("a range such as 1..100 stands alone; --from FILE takes any list of positions".into()))
            }
            None if words.is_empty() => Ok(Positions::Implied),
            None => Ok(Positions::One(text)),
        }
    }

    /// Empty lines are passed over, and so are those that begin with `#` and a blank.
    pub fn of_file(path: &Path, disk: &Disk) -> Result<Positions, Error> {
        let text = disk.text(path)?;
        let lines = (1..).zip(text.lines().flat_map(|line| line.split('\r')).map(str::trim));
        let lines = lines.filter(|(_, line)| !line.is_empty() && line.split_whitespace().next() != Some("#"));
        let lines: Vec<_> = lines.take(MAX_POSITIONS + 1).map(|(number, line)| (number, line.to_owned())).collect();
        if lines.len() > MAX_POSITIONS { Err(too_many()) } else { Ok(Positions::Lines(lines)) }
    }

    pub fn count(&self) -> usize {
        match self {
            Positions::Implied | Positions::One(_) => 1,
            Positions::Range(first, last) => (last - first) as usize + 1,
            Positions::Lines(lines) => lines.len(),
        }
    }

    /// Those of a range or a file.
    pub fn each(&self) -> impl Iterator<Item = String> {
        (0..self.count()).filter_map(move |place| match self {
            Positions::Implied | Positions::One(_) => None,
            Positions::Range(first, _) => Some((first + place as u64).to_string()),
            Positions::Lines(lines) => Some(lines[place].1.clone()),
        })
    }
}

fn too_many() -> Error {
    Error::Input(format!("one call answers at most {MAX_POSITIONS} positions"))
}

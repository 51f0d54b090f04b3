//! Reading rows files of any size: once through, and again in the order of the games.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use super::folder::refusal;
use super::row::Row;
use crate::Error;
use crate::survey::families::family::Family;

/// Where a game's row lies: in which file of a list, and how far in.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Place {
    pub(crate) index: u32,
    pub(crate) file: u32,
    pub(crate) offset: u64,
}

/// What a reading of a file found besides rows.
#[derive(Default)]
pub(crate) struct Flaws {
    /// The numbers of the lines that are not rows of the family.
    pub(crate) damaged: Vec<u64>,
    /// Where the last line begins, if its writing was cut short.
    pub(crate) torn_at: Option<u64>,
    /// Whether the last row is whole but for its line break.
    pub(crate) unterminated: bool,
}

/// Visits each row of a file with its offset.
pub(crate) fn scan(path: &Path, family: &Family, mut visit: impl FnMut(Row, u64)) -> Result<Flaws, Error> {
    let mut reader = open(path)?;
    let (mut flaws, mut line, mut offset) = (Flaws::default(), Vec::new(), 0);
    let is_of_family = |row: &Row| {
        family.contains(row.index) && row.game == family.game(row.index) && row.is_of_file(family.file(&row.game))
    };
    for number in 1.. {
        line.clear();
        let length = read_line(&mut reader, &mut line).map_err(Error::at(path))?;
        if length == 0 {
            break;
        }
        let is_terminated = line.ends_with(b"\n");
        match parse(&line).filter(is_of_family) {
            Some(row) => {
                flaws.unterminated = !is_terminated;
                visit(row, offset);
            }
            None if !is_terminated => flaws.torn_at = Some(offset),
            None if line.trim_ascii().is_empty() => {}
            None => flaws.damaged.push(number),
        }
        offset += length;
    }
    Ok(flaws)
}

/// Visits the rows at the given places, in that order, each with its line.
///
/// It takes a batch of places at a time and one file at a time, so thousands of shards need neither thousands of open
/// files nor a seek for each row.
pub(crate) fn revisit(
    files: &[impl AsRef<Path>],
    places: &[Place],
    mut visit: impl FnMut(Row, &[u8], Place) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut text = Vec::new();
    for batch in places.chunks(1 << 16) {
        let mut by_file: Vec<usize> = (0..batch.len()).collect();
        by_file.sort_unstable_by_key(|&at| (batch[at].file, batch[at].offset));
        let mut spans = vec![0..0; batch.len()];
        text.clear();
        for of_one_file in by_file.chunk_by(|&a, &b| batch[a].file == batch[b].file) {
            let path = files[batch[of_one_file[0]].file as usize].as_ref();
            let (mut reader, mut position) = (open(path)?, 0);
            for &at in of_one_file {
                let (start, offset) = (text.len(), batch[at].offset);
                reader.seek_relative(offset as i64 - position as i64).map_err(Error::at(path))?;
                position = offset + read_line(&mut reader, &mut text).map_err(Error::at(path))?;
                spans[at] = start..text.len();
            }
        }
        for (&place, span) in batch.iter().zip(spans) {
            let line = bare(&text[span]);
            let changed = || refusal(files[place.file as usize].as_ref(), "changed while it was read; try again");
            visit(parse(line).filter(|row| row.index == place.index).ok_or_else(changed)?, line, place)?;
        }
    }
    Ok(())
}

fn open(path: &Path) -> Result<BufReader<File>, Error> {
    Ok(BufReader::with_capacity(1 << 16, File::open(path).map_err(Error::at(path))?))
}

/// Appends a line to `text` and returns its length. One too long for any row is passed over, and left as `?`.
fn read_line(reader: &mut BufReader<File>, text: &mut Vec<u8>) -> io::Result<u64> {
    const LONGEST: u64 = 1 << 26;
    let start = text.len();
    let mut length = reader.take(LONGEST).read_until(b'\n', text)? as u64;
    if length == LONGEST && !text.ends_with(b"\n") {
        length += reader.skip_until(b'\n')? as u64;
        text.splice(start.., *b"?\n");
    }
    Ok(length)
}

/// A line without its line break, or the byte-order mark that an editor may have put before it.
fn bare(line: &[u8]) -> &[u8] {
    line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line).trim_ascii()
}

fn parse(line: &[u8]) -> Option<Row> {
    serde_json::from_str(str::from_utf8(bare(line)).ok()?).ok().filter(Row::is_well_formed)
}

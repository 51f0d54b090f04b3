//! A shard's rows file: appended to as games finish, and put in order at the end.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;
use std::sync::Mutex;

use super::lines;
use super::lines::Place;
use super::row::Row;
use crate::Error;
use crate::os::files;
use crate::survey::families::family::Family;

/// An open rows file. Of two rows for one game, the later counts.
pub(crate) struct Journal {
    path: PathBuf,
    file: File,
    contents: Mutex<Contents>,
}

struct Contents {
    /// Every row, in the order of the file.
    places: Vec<Place>,
    length: u64,
    has_damage: bool,
}

impl Journal {
    /// Opens or makes the file, drops a last line that a kill cut short, and visits the rows that it holds.
    pub(crate) fn open(path: PathBuf, family: &Family, mut visit: impl FnMut(Row)) -> Result<Journal, Error> {
        let mut file = File::options().append(true).create(true).open(&path).map_err(Error::at(&path))?;
        let mut places = Vec::new();
        let flaws = lines::scan(&path, family, |row, offset| {
            places.push(Place { index: row.index, file: 0, offset });
            visit(row);
        })?;
        let mut mend = || {
            if let Some(offset) = flaws.torn_at {
                File::options().write(true).open(&path)?.set_len(offset)?;
            } else if flaws.unterminated {
                file.write_all(b"\n")?;
            }
            io::Result::Ok(file.metadata()?.len())
        };
        let length = mend().map_err(Error::at(&path))?;
        let contents = Contents { places, length, has_damage: !flaws.damaged.is_empty() };
        Ok(Journal { path, file, contents: Mutex::new(contents) })
    }

    /// Adds a row. Once this returns, no kill can lose it.
    pub(crate) fn append(&self, row: &Row) -> Result<(), Error> {
        let mut line = serde_json::to_vec(row).expect("a row is plain data");
        line.push(b'\n');
        let mut contents = self.contents.lock().expect("nothing panics while it holds the lock");
        let offset = contents.length;
        if let Err(error) = (&self.file).write_all(&line) {
            // Half a line would spoil the next. If it cannot be cut off now, the next run does that.
            let _ = self.file.set_len(offset);
            return Err(Error::at(&self.path)(error));
        }
        contents.places.push(Place { index: row.index, file: 0, offset });
        contents.length += line.len() as u64;
        Ok(())
    }

    /// Makes the rows so far safe from a power cut too.
    pub(crate) fn sync(&self) -> Result<(), Error> {
        files::sync(&self.file).map_err(Error::at(&self.path))
    }

    /// Leaves one row for each game, in the family's order, so that equal surveys are equal files.
    pub(crate) fn tidy(self) -> Result<(), Error> {
        self.sync()?;
        let Journal { path, file, contents } = self;
        drop(file);
        let Contents { mut places, has_damage, .. } = contents.into_inner().expect("the workers have ended");
        if !has_damage && places.is_sorted_by(|a, b| a.index < b.index) {
            return Ok(());
        }
        places.sort_unstable_by_key(|place| (place.index, std::cmp::Reverse(place.offset)));
        places.dedup_by_key(|place| place.index);
        let copy = path.with_extension("tmp");
        let write = || {
            let mut writer = BufWriter::new(File::create(&copy).map_err(Error::at(&copy))?);
            lines::revisit(&[&path], &places, |_, line, _| {
                writer.write_all(line).and_then(|()| writer.write_all(b"\n")).map_err(Error::at(&copy))
            })?;
            writer.flush().and_then(|()| files::sync(writer.get_ref())).map_err(Error::at(&copy))?;
            fs::rename(&copy, &path).map_err(Error::at(&path))
        };
        write().inspect_err(|_| drop(fs::remove_file(&copy)))
    }
}

//! Merging shards: one row for each game, and a word on those that are missing or doubled.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::hash::BuildHasher;
use std::path::{Path, PathBuf};

use misere_core::text::shown;
use rustc_hash::FxBuildHasher;

use super::older_rows::PeriodSources;
use super::periods::older_games;
use super::selection::Selection;
use super::{games, grouped};
use crate::Error;
use crate::survey::families::family::Family;
use crate::survey::families::shard::Shard;
use crate::survey::storage::folder::{Folder, refusal};
use crate::survey::storage::lines;
use crate::survey::storage::lines::Place;
use crate::survey::storage::row::{Row, Status};

/// Where each game's best row is.
pub(super) struct Merged {
    pub(super) family: Family,
    /// What is surveyed, in words.
    pub(super) subject: String,
    pub(super) is_census: bool,
    folders: Vec<Folder>,
    files: Vec<PathBuf>,
    folder_of_file: Vec<usize>,
    /// In the family's order.
    places: Vec<Place>,
    /// The indices of the games with a row in more than one file, in order.
    doubled: Vec<u32>,
    /// By class: the periods of the elements, for rows that lack them.
    periods: HashMap<String, Vec<u64>>,
    pub(super) selection: Selection,
    pub(super) warnings: Vec<String>,
}

/// As much of a row as choosing between rows needs.
struct Entry {
    place: Place,
    status: Status,
    /// The last heap proven, which is all of them for a solved game; or the heap at which the quotient is infinite.
    heap: u32,
    /// A hash of the fingerprint of a finite quotient, or else 0.
    statement: u64,
    lacks_element_periods: bool,
}

impl Entry {
    fn new(row: &Row, file: usize, offset: u64) -> Entry {
        let heap = if row.status == Status::Solved { Some(u64::MAX) } else { row.infinite_at.or(row.heap) };
        Entry {
            place: Place { index: row.index, file: file as u32, offset },
            status: row.status,
            heap: heap.map_or(0, |heap| u32::try_from(heap).unwrap_or(u32::MAX)),
            // Quotients are unique; other kinds of solution need not be.
            statement: row.order.map_or(0, |_| FxBuildHasher.hash_one(&row.sha256)),
            lacks_element_periods: row.lacks_element_periods(),
        }
    }

    /// Greater for a row that proves more. A quotient that is infinite sooner is more.
    fn worth(&self) -> (Status, u32, bool) {
        let reach = if self.status == Status::Infinite { u32::MAX - self.heap } else { self.heap };
        (self.status, reach, !self.lacks_element_periods)
    }

    /// Whether the other row has a finite quotient that this one rules out.
    fn contradicts(&self, other: &Entry) -> bool {
        match self.status {
            _ if other.statement == 0 => false,
            Status::Infinite => self.heap <= other.heap,
            _ => self.heap == other.heap && self.statement != 0 && self.statement != other.statement,
        }
    }
}

impl Merged {
    pub(super) fn read(paths: &[impl AsRef<Path>]) -> Result<Merged, Error> {
        let folders = paths.iter().map(|path| Folder::open(path.as_ref())).collect::<Result<Vec<_>, _>>()?;
        let first = folders.first().ok_or(Error::Input("a report needs at least one survey folder".into()))?;
        let first = folders.iter().find(|folder| folder.is_census_around(first)).unwrap_or(first);
        let fits = |folder: &Folder| folder.has_family_of(first) || first.is_census_around(folder);
        if let Some(other) = folders.iter().find(|folder| !fits(folder)) {
            let (ours, theirs) = (first.subject(), other.subject());
            let problem = format!("surveys other games ({theirs}) than {} does ({ours})", shown(first.path()));
            return Err(refusal(other.path(), &other.changed_file(first).unwrap_or(problem)));
        }
        let (family, subject, is_census) = (first.family()?, first.subject(), first.is_census());
        let (mut files, mut folder_of_file) = (Vec::new(), Vec::new());
        for (number, folder) in folders.iter().enumerate() {
            files.extend(folder.rows_files()?);
            folder_of_file.resize(files.len(), number);
        }
        let (places, doubled, periods, selection, warnings) = Default::default();
        let mut merged = Merged {
            family,
            subject,
            is_census,
            folders,
            files,
            folder_of_file,
            places,
            doubled,
            periods,
            selection,
            warnings,
        };
        let entries = merged.scan()?;
        merged.choose(&entries)?;
        merged.warn_of_missing();
        if entries.iter().any(|entry| entry.lacks_element_periods) {
            merged.periods = merged.periods_by_class()?;
        }
        Ok(merged)
    }

    fn periods_by_class(&self) -> Result<HashMap<String, Vec<u64>>, Error> {
        let mut sources = PeriodSources::default();
        self.each_stored_row(|row, _, folder| {
            sources.add(row, folder);
            Ok(())
        })?;
        sources.periods_by_class()
    }

    /// Narrows [`each_row`](Self::each_row) to some rows, and warns of those that cannot be judged.
    pub(super) fn select(&mut self, selection: Selection) -> Result<(), Error> {
        let mut unknown = 0;
        if !selection.element_periods.is_empty() {
            self.each_stored_row(|mut row, _, _| {
                self.complete(&mut row);
                unknown += u32::from(selection.cannot_judge(&row));
                Ok(())
            })?;
        }
        self.warnings.extend(
            (unknown > 0).then(|| format!("left out: {}, whose periods of elements are unknown", older_games(unknown))),
        );
        self.selection = selection;
        Ok(())
    }

    /// The last row of each game in each file, in the family's order.
    fn scan(&mut self) -> Result<Vec<Entry>, Error> {
        let mut entries = Vec::new();
        for (file, path) in self.files.iter().enumerate() {
            let flaws = lines::scan(path, &self.family, |row, offset| entries.push(Entry::new(&row, file, offset)))?;
            if !flaws.damaged.is_empty() {
                let (path, lines) = (shown(path), first_few(flaws.damaged.iter()));
                self.warnings.push(format!("damaged: {path} has lines that are not rows of this survey: {lines}"));
            }
        }
        entries.sort_unstable_by_key(|Entry { place, .. }| (place.index, place.file, Reverse(place.offset)));
        entries.dedup_by_key(|Entry { place, .. }| (place.index, place.file));
        Ok(entries)
    }

    fn choose(&mut self, entries: &[Entry]) -> Result<(), Error> {
        let mut overlaps: BTreeMap<(u32, u32), u32> = BTreeMap::new();
        let file = |number: u32| shown(&self.files[number as usize]);
        for rivals in entries.chunk_by(|a, b| a.place.index == b.place.index) {
            let best = rivals.iter().min_by_key(|entry| Reverse(entry.worth())).expect("no chunk is empty");
            if let Some(other) = rivals.iter().find(|other| other.contradicts(best) || best.contradicts(other)) {
                let (one, other, game) = (file(best.place.file), file(other.place.file), best.place.index);
                return Err(Error::False(format!("{one} and {other} disagree on {}", self.family.game(game))));
            }
            for other in &rivals[1..] {
                *overlaps.entry((rivals[0].place.file, other.place.file)).or_default() += 1;
            }
            self.doubled.extend((rivals.len() > 1).then_some(best.place.index));
            self.places.push(best.place);
        }
        if !self.doubled.is_empty() {
            let overlap = |(&(a, b), &count)| format!("{} in both {} and {}", grouped(count), file(a), file(b));
            let (count, overlaps) = (games(self.doubled.len() as u32), first_few(overlaps.iter().map(overlap)));
            self.warnings.push(format!("doubled: {count}, each counted once: {overlaps}"));
        }
        Ok(())
    }

    fn warn_of_missing(&mut self) {
        if self.missing() == 0 {
            return;
        }
        let mut has_row = vec![false; self.family.population() as usize];
        self.places.iter().for_each(|place| has_row[place.index as usize] = true);
        let groups = self.family.groups();
        let is_unfinished = |&shard: &Shard| groups.of(shard).flatten().any(|index| !has_row[index as usize]);
        let remedy = |count: u32| {
            let shards: Vec<Shard> = (1..=count).map(|number| Shard { number, count }).filter(is_unfinished).collect();
            match shards[..] {
                _ if count == 1 => "run the survey again".to_owned(),
                [shard] => format!("shard {shard} is absent or unfinished"),
                _ => format!("shards {} of {count} are absent or unfinished", ranges(&shards)),
            }
        };
        let splits: BTreeSet<u32> = self.folders.iter().map(Folder::shards).collect();
        let remedies: Vec<String> = splits.into_iter().map(remedy).collect();
        let (missing, all) = (grouped(self.missing()), games(self.family.count()));
        self.warnings.push(format!("missing: {missing} of {all}; {}", remedies.join(", or ")));
    }

    /// The number of games without a row.
    pub(super) fn missing(&self) -> u32 {
        self.family.count() - self.places.len() as u32
    }

    /// Whether a game has a row in more than one file.
    pub(super) fn is_doubled(&self, index: u32) -> bool {
        self.doubled.binary_search(&index).is_ok()
    }

    /// Gives an older row the periods of its elements, if they are known, and says whether it did.
    fn complete(&self, row: &mut Row) -> bool {
        if !row.lacks_element_periods() {
            return false;
        }
        row.element_periods = row.class.as_ref().and_then(|class| self.periods.get(class)).cloned();
        row.element_periods.is_some()
    }

    /// Visits each selected row, with its line and the folder that it came from, in the family's order.
    ///
    /// An older row and its line gain the periods of the elements, where those are known.
    pub(super) fn each_row<'a>(
        &'a self,
        mut visit: impl FnMut(Row, &[u8], &'a Folder) -> Result<(), Error>,
    ) -> Result<(), Error> {
        self.each_stored_row(|mut row, line, folder| {
            let is_changed = self.complete(&mut row);
            if !self.selection.takes(&row) {
                return Ok(());
            }
            let new_line = is_changed.then(|| serde_json::to_vec(&row).expect("a row is plain data"));
            visit(row, new_line.as_deref().unwrap_or(line), folder)
        })
    }

    /// The same for every game's row, selected or not, and just as its file has it.
    pub(super) fn each_stored_row<'a>(
        &'a self,
        mut visit: impl FnMut(Row, &[u8], &'a Folder) -> Result<(), Error>,
    ) -> Result<(), Error> {
        lines::revisit(&self.files, &self.places, |row, line, place| {
            visit(row, line, &self.folders[self.folder_of_file[place.file as usize]])
        })
    }
}

fn first_few<T: ToString>(items: impl ExactSizeIterator<Item = T>) -> String {
    const SHOWN: usize = 5;
    let rest = items.len().checked_sub(SHOWN).filter(|&rest| rest > 0).map(|rest| format!("and {rest} more"));
    items.take(SHOWN).map(|item| item.to_string()).chain(rest).collect::<Vec<_>>().join(", ")
}

/// Shard numbers as `sbatch --array` takes them: `2,5-7`.
fn ranges(shards: &[Shard]) -> String {
    let range = |run: &[Shard]| match run {
        [first, .., last] => format!("{}-{}", first.number, last.number),
        _ => run[0].number.to_string(),
    };
    shards.chunk_by(|a, b| a.number + 1 == b.number).map(range).collect::<Vec<_>>().join(",")
}

//! Reports: the shards of a survey merged, and written out for people and programs.

mod atlas;
mod atlas_index;
mod chart;
mod csv;
mod each_game;
mod evidence;
mod inheritance;
mod merge;
mod older_rows;
mod overview;
mod parallel;
mod periods;
mod print;
mod selection;
mod summary;
mod verify;

use std::io::{BufWriter, Write};
use std::path::Path;

use merge::Merged;
use misere_core::show;
pub use selection::{RowStatus, Selection};
use summary::Summary;
pub use verify::Verification;

use super::families::sample::Sample;
use crate::{Error, RenderOptions};

/// The rows of one survey, gathered from any number of folders. They stay on disk until they are asked for.
pub struct Report {
    merged: Merged,
}

/// A way of writing a [`Report`] as one stream.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReportFormat {
    /// A summary to read.
    Text,
    /// The summary as one JSON object, with every isomorphism class.
    Json,
    /// The rows themselves, in the family's order.
    JsonLines,
    /// The rows as a table with a header.
    Csv,
    /// A LaTeX document: the chart of a family of codes, or else a table of isomorphism classes.
    Latex,
}

impl Report {
    /// Merges folders that survey one family. A game with several rows keeps the one that proves most.
    ///
    /// Rows that contradict each other are an [`Error::False`].
    pub fn read(folders: &[impl AsRef<Path>]) -> Result<Report, Error> {
        Ok(Report { merged: Merged::read(folders)? })
    }

    /// Narrows all that the report writes to some rows. Every row is still [verified](Self::verify).
    ///
    /// A row whose periods of elements are not known meets no condition on them, and a [warning](Self::warnings) says so.
    pub fn select(mut self, selection: Selection) -> Result<Report, Error> {
        self.merged.select(selection)?;
        Ok(self)
    }

    /// Whether every game has a row.
    pub fn is_complete(&self) -> bool {
        self.merged.missing() == 0
    }

    /// A sentence for each thing amiss: missing shards, doubled shards, damaged lines.
    pub fn warnings(&self) -> &[String] {
        &self.merged.warnings
    }

    /// Holds every row against a checked certificate, telling many times a second how many are done, and of how many.
    ///
    /// That is the row's own, or one that it inherits by a containment, which is checked too. A certificate that the
    /// folder did not keep is made again. A row that is not borne out is an [`Error::False`].
    /// With the size and the seed of a sample, it makes only a uniform sample of those again.
    pub fn verify(
        &self,
        sample: Option<(u32, u64)>,
        mut on_progress: impl FnMut(usize, usize),
    ) -> Result<Verification, Error> {
        verify::verify(&self.merged, sample.map(|(size, seed)| Sample { size, seed }), &mut on_progress)
    }

    /// Writes the report. A failure of `output` is an [`Error::Io`] with the path `-`.
    /// Text is wrapped to [`RenderOptions::width`].
    pub fn write(&self, format: ReportFormat, options: &RenderOptions, output: impl Write) -> Result<(), Error> {
        let mut output = BufWriter::with_capacity(1 << 16, output);
        let mut put = |bytes: &[u8]| output.write_all(bytes).map_err(|source| Error::at("-")(source));
        let merged = &self.merged;
        match format {
            ReportFormat::Text => {
                let summary = Summary::of(merged)?;
                let mut document = overview::document(&summary);
                document.blocks.extend(each_game::table(merged, summary.games)?);
                put(show::text::write(&document, options.width).as_bytes())
            }
            ReportFormat::Json => put(Summary::of(merged)?.to_json().as_bytes()),
            ReportFormat::JsonLines => merged.each_row(|_, line, _| put(line).and_then(|()| put(b"\n"))),
            ReportFormat::Csv => csv::write(merged, &mut output),
            ReportFormat::Latex => put(show::latex::write(&print::document(merged)?).as_bytes()),
        }?;
        output.flush().map_err(Error::at("-"))
    }

    /// Writes a static HTML atlas, `index.html` and a page for each certificate, which is checked again first.
    ///
    /// Returns a sentence for each thing amiss, such as certificates that are not there.
    /// `on_progress` is told how many pages are written, and of how many.
    pub fn write_atlas(&self, folder: &Path, mut on_progress: impl FnMut(usize, usize)) -> Result<Vec<String>, Error> {
        atlas::write(&self.merged, folder, &mut on_progress)
    }
}

/// A number with its thousands set off by commas.
fn grouped(number: impl ToString) -> String {
    let digits = number.to_string();
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    groups.join(",")
}

/// "1 game", "4,608 games".
fn games(count: u32) -> String {
    format!("{} game{}", grouped(count), if count == 1 { "" } else { "s" })
}

/// A game's name, cut short if it would fill a page. Every game born by day 5 fits.
fn abridged(game: &str) -> String {
    const LONGEST: usize = 160;
    match game.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{}...", &game[..end]),
        None => game.to_owned(),
    }
}

//! A table of outcomes, for people and for spreadsheets.

use super::OutcomeTable;
use super::picture::Grid;
use crate::error::Error;
use crate::game::{Outcome, Play};
use crate::run::answer::Entry;
use crate::show::table::Row;
use crate::show::{Block, Column, Content, Document, Format, Medium, Prose, RenderOptions, Table, csv};

/// The most positions in print, which TeX must hold in its memory all at once.
const MOST_PRINTED: usize = 41_000;

/// A sequence is laid out in rows of this many.
const ROW: usize = 20;

impl OutcomeTable {
    /// Writes it out as text, CSV, LaTeX or a page.
    ///
    /// # Errors
    /// [`Error::Input`] for any other format, and if it is too large for LaTeX.
    pub fn render(&self, format: Format, options: &RenderOptions) -> Result<String, Error> {
        match format {
            Format::Csv => Ok(self.csv()),
            Format::Latex | Format::Fragment if self.entries.len() > MOST_PRINTED => Err(Error::Input(format!(
                "LaTeX can draw a table of {MOST_PRINTED} positions at most; choose a page or CSV"
            ))),
            _ => format.write(options, |medium| self.document(medium)),
        }
    }

    /// Its picture as a piece of HTML that needs nothing else, if it has one or two ranges.
    pub fn picture(&self) -> Option<String> {
        self.grid().map(|grid| grid.svg().into_string())
    }

    fn has_values(&self) -> bool {
        self.entries.iter().flatten().any(|entry| entry.value.is_some())
    }

    fn letters(&self) -> Vec<String> {
        match self.ranges.ranges.len() {
            1 => vec!["n".into()],
            2 => vec!["i".into(), "j".into()],
            count => (1..=count).map(|number| format!("n{number}")).collect(),
        }
    }

    /// Each entry that there is, with its numbers.
    fn answered(&self) -> impl Iterator<Item = (Vec<u64>, Entry)> {
        self.entries.iter().enumerate().filter_map(|(place, entry)| Some((self.ranges.numbers(place), (*entry)?)))
    }

    fn csv(&self) -> String {
        let (mut bytes, has_values) = (Vec::new(), self.has_values());
        let mut writer = csv::Writer::new(&mut bytes);
        let headings =
            ["outcome"].into_iter().chain(has_values.then_some("value")).chain(["checked"]).map(String::from);
        let row = |(numbers, entry): (Vec<u64>, Entry)| -> Vec<String> {
            let facts = [entry.outcome.to_string()]
                .into_iter()
                .chain(entry.value.map(|value| value.to_string()))
                .chain([entry.is_checked.to_string()]);
            [self.ranges.filled(&numbers)].into_iter().chain(numbers.iter().map(u64::to_string)).chain(facts).collect()
        };
        let head = ["position".to_owned()].into_iter().chain(self.letters()).chain(headings).collect();
        let written = [head].into_iter().chain(self.answered().map(row)).try_for_each(|row| writer.row(row));
        written.and(writer.finish()).expect("a list of bytes takes all that is written");
        String::from_utf8_lossy(&bytes).into_owned()
    }

    fn grid(&self) -> Option<Grid<'_>> {
        match &self.ranges.ranges[..] {
            [only] => {
                let rows = only.clone().step_by(ROW).zip(self.entries.chunks(ROW)).collect();
                Some(Grid { rows, columns: (0..ROW.min(self.entries.len()) as u64).collect(), suffix: "+" })
            }
            [down, across] => {
                let columns: Vec<u64> = across.clone().collect();
                Some(Grid { rows: down.clone().zip(self.entries.chunks(columns.len())).collect(), columns, suffix: "" })
            }
            _ => None,
        }
    }

    fn document(&self, medium: Medium) -> Document {
        let (letters, has_values) = (self.letters(), self.has_values());
        let position = self.ranges.filled(&letters);
        let is_sum =
            position.split(' ').all(|word| letters.iter().any(|own| own == word) || word.parse::<u64>().is_ok());
        let position = if is_sum { position.replace(' ', " + ") } else { position };
        let shown = match (has_values, self.play) {
            (true, Play::Misere) => "Misère Grundy values",
            (true, Play::Normal) => "Grundy values",
            (false, _) => "Outcomes",
        };
        let marks = if medium != Medium::Text {
            " The P-positions are filled."
        } else if has_values {
            ""
        } else {
            " A dot is N."
        };
        let mut blocks = match (self.grid(), &letters[..]) {
            (Some(_), [_]) if medium == Medium::Text => Vec::new(),
            (Some(grid), _) => {
                let layout = if letters.len() == 2 {
                    ", with $i$ down and $j$ across."
                } else {
                    ", where $n$ is the sum of its row and its column."
                };
                vec![
                    Block::Paragraph(
                        Prose::from(format!("{shown} of {position}")).then(Prose::marked(layout)).then(marks),
                    ),
                    Block::Figure(grid.figure(medium)),
                ]
            }
            (None, _) => vec![Block::Table(self.list())],
        };
        if let [range] = &self.ranges.ranges[..] {
            let sequence = |numbers: Vec<String>| if numbers.is_empty() { "none".into() } else { numbers.join(", ") };
            let p_numbers = self
                .answered()
                .filter(|(_, entry)| entry.outcome == Outcome::P)
                .map(|(numbers, _)| numbers[0].to_string());
            let extent = format!("from {} to {}", range.start(), range.end());
            blocks.push(Block::Line(
                format!("The n {extent} for which {position} is P: {}", sequence(p_numbers.collect())).into(),
            ));
            let values = self
                .entries
                .iter()
                .map(|entry| entry.and_then(|entry| entry.value).map_or("–".into(), |value| value.to_string()));
            blocks.extend(
                has_values.then(|| Block::Line(format!("{shown} {extent}: {}", sequence(values.collect())).into())),
            );
        }
        let (all, unchecked) = (
            self.entries.iter().flatten().count(),
            self.entries.iter().flatten().filter(|entry| !entry.is_checked).count(),
        );
        let check = match unchecked {
            0 => "all checked".to_owned(),
            _ if unchecked == all => "not checked".to_owned(),
            _ => format!("{unchecked} of them not checked"),
        };
        Document {
            title: format!("{} in {} play", self.title, self.play),
            statement: format!("{all} positions, {check}").into(),
            blocks,
            caveat: self.unanswered.as_ref().map(|cause| format!("The others are left out: {cause}.").into()),
            ..Document::default()
        }
    }

    fn list(&self) -> Table {
        let mut columns = vec![Column::new("position", Content::Words), Column::new("outcome", Content::Symbol)];
        columns.extend(self.has_values().then(|| Column::new("value", Content::Number)));
        let row = |(numbers, entry): (Vec<u64>, Entry)| {
            Row::of(
                [self.ranges.filled(numbers), entry.outcome.to_string()]
                    .into_iter()
                    .chain(entry.value.map(|value| value.to_string())),
            )
        };
        Table { columns, rows: self.answered().map(row).collect(), ..Table::default() }
    }
}

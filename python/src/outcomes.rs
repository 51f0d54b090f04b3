//! The outcomes of many positions at once.

use std::path::PathBuf;

use misere::{
    Control, DocumentOutput, Entry, Error, OutcomeTable, Position, ProofFormat, Question, Ranges, RenderOptions,
    Unanswered,
};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::answer::Wanted;
use crate::error::exception;
use crate::game::{GAME_FILES, heaps};
use crate::proof::format_named;
use crate::table::plain_name;
use crate::work::Work;

/// Positions as the library takes them. Each is a text, a number or a tuple of numbers, which is read as its text is,
/// or a list of heaps.
pub fn positions(given: &Bound<PyList>) -> PyResult<Vec<Position>> {
    let default_name = given.py().import("misere._names")?.getattr("default_name")?;
    let position = |own: Bound<PyAny>| {
        Ok(match (plain_name(&own), own.cast::<PyList>()) {
            (Some(name), _) => Position::Text(name),
            (None, Ok(list)) => Position::Heaps(heaps(&list.extract::<Vec<u64>>()?)),
            (None, Err(_)) => Position::Text(default_name.call1((&own,))?.extract()?),
        })
    };
    given.iter().map(position).collect()
}

/// Some positions' entries, and the table that they make if they are those of some ranges.
#[pyclass(frozen, module = "misere._misere")]
pub struct Outcomes {
    entries: Vec<Option<Entry>>,
    table: Option<OutcomeTable>,
}

impl Outcomes {
    /// With a `template`, they make a table. Without positions, those are the template's own.
    pub fn find(
        question: Question,
        positions: Option<Vec<Position>>,
        template: Option<&str>,
        control: &Control,
    ) -> Result<Outcomes, Error> {
        let stopped = |cause: &Unanswered| Error::Stopped(cause.to_string());
        let Some(template) = template else {
            let replies = question.entries(positions.unwrap_or_default(), control)?.into_iter();
            let entries =
                replies.map(|reply| reply?.map(Some).map_err(|cause| stopped(&cause))).collect::<Result<_, _>>()?;
            return Ok(Outcomes { entries, table: None });
        };
        let ranges = ranges(template)?;
        let positions = positions.unwrap_or_else(|| ranges.each().map(Position::Text).collect());
        let table = OutcomeTable::compute(question, &ranges, positions, control)?;
        table.unanswered.as_ref().map_or(Ok(()), |cause| Err(stopped(cause)))?;
        Ok(Outcomes { entries: table.entries.clone(), table: Some(table) })
    }

    fn table(&self) -> PyResult<&OutcomeTable> {
        self.table.as_ref().ok_or_else(|| PyValueError::new_err("these outcomes make no table"))
    }
}

fn ranges(template: &str) -> Result<Ranges, Error> {
    Ranges::parse(template)?.ok_or_else(|| Error::Input(format!("{template:?} has no range, such as 1..20")))
}

#[pymethods]
impl Outcomes {
    /// The table of some boards with ranges in them.
    #[staticmethod]
    fn of_boards(py: Python, template: &str, wanted: Wanted, work: Work) -> PyResult<Outcomes> {
        work.run(py, |control| {
            let boards = misere::Setup::of_each(template, ranges(template)?.each(), Some(&*GAME_FILES))?;
            let question = wanted.of(Question::of_setup(&boards[0]));
            Outcomes::find(question, Some(boards.into_iter().map(Position::Setup).collect()), Some(template), control)
        })
    }

    /// How many numbers each range of a text has.
    #[staticmethod]
    fn lengths(template: &str) -> PyResult<Vec<usize>> {
        Ok(ranges(template).map_err(exception)?.lengths().collect())
    }

    /// A letter for each, or a space where there is no heap.
    fn letters(&self) -> String {
        self.entries
            .iter()
            .map(|entry| entry.map_or(' ', |entry| if entry.outcome == misere::Outcome::P { 'P' } else { 'N' }))
            .collect()
    }

    fn values(&self) -> Vec<Option<u64>> {
        self.entries.iter().map(|entry| (*entry)?.value).collect()
    }

    fn are_checked(&self) -> bool {
        self.entries.iter().flatten().all(|entry| entry.is_checked)
    }

    fn picture(&self) -> PyResult<Option<String>> {
        Ok(self.table()?.picture())
    }

    fn render(&self, format: &str) -> PyResult<String> {
        self.table()?.render(format_named(format)?, &RenderOptions::default()).map_err(exception)
    }

    fn save(&self, path: PathBuf) -> PyResult<()> {
        let table = self.table()?;
        save(&path, ProofFormat::Csv, |format| table.render(format, &RenderOptions::default()))
    }
}

/// Saves a result that is no certificate, as a command would.
pub fn save(
    path: &std::path::Path,
    for_programs: ProofFormat,
    render: impl FnOnce(misere::Format) -> Result<String, Error>,
) -> PyResult<()> {
    let to = DocumentOutput::open(path, None, for_programs, &GAME_FILES).map_err(exception)?;
    render(to.format).and_then(|text| to.destination.finish(text.as_bytes(), None)).map(drop).map_err(exception)
}

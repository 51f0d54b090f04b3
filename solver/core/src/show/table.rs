//! Tables, in no format yet.

use super::prose::Prose;

/// Rows under a line of headings.
#[derive(Default)]
pub struct Table {
    /// A phrase above it, with no full stop.
    pub caption: Option<Prose>,
    /// If no column has a heading, there is no line of headings.
    pub columns: Vec<Column>,
    pub rows: Vec<Row>,
    /// What a page's address calls the table. One that has a name may be long, and scrolls under its headings.
    pub anchor: Option<&'static str>,
}

pub struct Column {
    /// In lower case.
    pub heading: Prose,
    pub content: Content,
    /// Its width in plain text, if not that of its widest cell.
    pub width: Option<usize>,
}

/// What stands in a column, which decides how it is aligned and where it breaks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Content {
    Number,
    Words,
    /// What the row is about. The columns after it say something of that.
    Subject,
    /// A letter or a short formula.
    Symbol,
    /// Text that may take several lines.
    Long,
    /// A game as it is typed, which may take several lines.
    Game,
}

pub enum Row {
    /// One for each column.
    Cells(Vec<Cell>),
    /// Stands for rows that are left out, and says how many.
    Gap(String),
}

pub struct Cell {
    pub prose: Prose,
    /// The value in whose colour a page shows the cell.
    pub shade: Option<usize>,
}

impl Column {
    pub fn new(heading: impl Into<Prose>, content: Content) -> Column {
        Column { heading: heading.into(), content, width: None }
    }

    pub fn width(self, width: usize) -> Column {
        Column { width: Some(width), ..self }
    }
}

impl Row {
    pub fn of(cells: impl IntoIterator<Item = impl Into<Prose>>) -> Row {
        Row::Cells(cells.into_iter().map(Cell::new).collect())
    }
}

impl Cell {
    pub fn new(prose: impl Into<Prose>) -> Cell {
        Cell { prose: prose.into(), shade: None }
    }
}

impl Table {
    pub(super) fn has_headings(&self) -> bool {
        self.columns.iter().any(|column| !column.heading.is_empty())
    }

    /// The cells of one column.
    pub(super) fn column(&self, place: usize) -> impl Iterator<Item = &Cell> {
        self.rows.iter().filter_map(move |row| match row {
            Row::Cells(cells) => cells.get(place),
            Row::Gap(_) => None,
        })
    }
}

/// Sequences of formulas, one above the other, which a writer cuts into pieces that fit its width.
pub struct Strips {
    /// Each has its heading first, and all have the same length. The first row heads the others.
    pub rows: Vec<Vec<String>>,
}

impl Strips {
    /// Pieces of nearly equal length and at most `most_columns`, each with the rows' headings.
    pub(super) fn pieces(&self, most_columns: usize) -> Vec<Vec<Vec<&str>>> {
        let end = self.rows.first().map_or(1, Vec::len);
        let count = (end - 1).div_ceil(most_columns.max(1)).max(1);
        let length = (end - 1).div_ceil(count).max(1);
        let piece = |start: usize| {
            let columns = || [0].into_iter().chain(start..end.min(start + length));
            self.rows.iter().map(|row| columns().map(|column| row[column].as_str()).collect()).collect()
        };
        (1..end).step_by(length).map(piece).collect()
    }
}

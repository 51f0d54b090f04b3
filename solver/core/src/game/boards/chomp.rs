//! Chomp: a move takes a cell, and all above it and to its right. The corner cell is in play like any other.

use super::grid::read_picture;
use super::term::{Access, Term, argument_of, check_cells, numbers};
use crate::error::Error;
use crate::game::ruleset::{Picture, Ruleset};

const MAX_CELLS: usize = 1000;

struct Chomp;

/// What is left of a bar that had this many columns.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Bar {
    columns: u16,
    /// The length of each row, from the bottom. None is longer than the one before.
    rows: Box<[u16]>,
}

/// Reads the `3,4` of `chomp(3,4)`, or the lengths of the rows in brackets, or a picture.
pub(super) fn term(argument: &str, _: Access) -> Result<Term, Error> {
    let bar = Bar::read(argument)?;
    let is_whole = bar.rows.iter().all(|&length| length == bar.columns);
    let argument = if is_whole { format!("{},{}", bar.rows.len(), bar.columns) } else { Chomp.name(&bar) };
    Ok(Term::new(Chomp, vec![bar], argument))
}

impl Bar {
    fn read(text: &str) -> Result<Bar, Error> {
        let lengths = match numbers(text).as_deref() {
            Some(&[rows, columns]) => check_cells(rows, columns, MAX_CELLS).map(|()| Some(vec![columns; rows]))?,
            _ => row_lengths(text),
        };
        let lengths =
            lengths.filter(|lengths| lengths.is_sorted_by(|lower, upper| lower >= upper)).ok_or_else(|| {
                Error::Input(
                    "expected rows and columns, such as 3,4, or each row's length from the longest: (4,2,1)".into(),
                )
            })?;
        check_cells(lengths.len(), lengths[0].max(1), MAX_CELLS)?;
        Ok(Bar { columns: lengths[0].max(1) as u16, rows: lengths.iter().map(|&length| length as u16).collect() })
    }

    /// The row and column of each cell that is left.
    fn cells(&self) -> impl Iterator<Item = (usize, u16)> {
        self.rows.iter().enumerate().flat_map(|(row, &length)| (0..length).map(move |column| (row, column)))
    }

    fn lengths(&self) -> impl Iterator<Item = u16> {
        self.rows.iter().copied().take_while(|&length| length > 0)
    }
}

/// Reads `(4,2,1)`, `[4,2,1]`, or a picture whose free cells begin each row.
fn row_lengths(text: &str) -> Option<Vec<usize>> {
    let Some((columns, is_free)) = read_picture(text) else {
        return numbers(argument_of("", text).or_else(|| text.strip_prefix('[')?.strip_suffix(']'))?);
    };
    let length = |row: &[bool]| row.is_sorted_by(|a, b| a >= b).then(|| row.iter().filter(|&&free| free).count());
    is_free.chunks(columns).rev().map(length).collect()
}

impl Ruleset for Chomp {
    type Position = Bar;

    fn options(&self, bar: &Bar) -> Result<Vec<Vec<Bar>>, Error> {
        let bite = |(row, column): (usize, u16)| {
            let mut left = bar.clone();
            left.rows[row..].iter_mut().for_each(|length| *length = column.min(*length));
            if left.rows[0] == 0 { Vec::new() } else { vec![left] }
        };
        Ok(bar.cells().map(bite).collect())
    }

    fn name(&self, bar: &Bar) -> String {
        format!("({:0<1})", bar.lengths().map(|length| length.to_string()).collect::<Vec<_>>().join(","))
    }

    fn read(&self, text: &str) -> Option<Vec<Bar>> {
        let argument = argument_of("chomp", text).or_else(|| row_lengths(text).map(|_| text))?;
        Some(vec![Bar::read(argument).ok()?])
    }

    /// Without its empty rows and columns, and turned over so that it is no higher than it is wide.
    fn standard(&self, bar: &Bar) -> Bar {
        let rows: Box<[u16]> = bar.lengths().collect();
        let height = |column: u16| rows.partition_point(|&length| length > column) as u16;
        let columns: Box<[u16]> = (0..bar.rows[0]).map(height).collect();
        let rows = if rows.is_empty() { Box::from([0]) } else { rows.max(columns) };
        Bar { columns: rows[0].max(1), rows }
    }

    fn size(&self, bar: &Bar) -> Option<usize> {
        Some(bar.lengths().map(usize::from).sum())
    }

    fn picture(&self, bar: &Bar) -> Option<Picture> {
        let is_free = bar.rows.iter().rev().flat_map(|&length| (0..bar.columns).map(move |column| column < length));
        let columns = usize::from(bar.columns);
        let click = |(row, column)| vec![(bar.rows.len() - 1 - row) * columns + usize::from(column)];
        Some(Picture::board(columns, is_free.collect(), bar.cells().map(click).collect()))
    }

    fn description(&self) -> Option<String> {
        Some(
            "A move takes a cell, with all above it and to its right. The corner cell is in play like any other."
                .into(),
        )
    }
}

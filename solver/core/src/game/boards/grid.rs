//! A rectangular board on which some cells are free, and how one is typed: `x../.x./...`, row by row from the top.

use super::cells::{Cells, Word};
use super::term::{check_cells, numbers};
use crate::error::Error;
use crate::game::ruleset::Picture;

/// The most cells. With its two sides, a board then fits in 128 bits.
const MAX_CELLS: usize = 112;

/// For each number of columns, the cells of the first.
static FIRST_COLUMNS: [u128; MAX_CELLS + 1] = {
    let mut masks = [0; MAX_CELLS + 1];
    let mut columns = 1;
    while columns <= MAX_CELLS {
        let mut cell = 0;
        while cell < MAX_CELLS {
            masks[columns] |= 1 << cell;
            cell += columns;
        }
        columns += 1;
    }
    masks
};

/// The free cells as bits, row by row from the lowest, and above those a byte each for the rows and the columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Grid([u64; 2]);

impl Grid {
    #[inline]
    pub(super) fn new(rows: usize, columns: usize, free: u128) -> Grid {
        Grid([free as u64, (free >> 64) as u64 | (rows as u64) << 48 | (columns as u64) << 56])
    }

    /// Reads a picture, or the sides of an empty board. One side alone gives a square, if `is_square`.
    pub(super) fn read(text: &str, is_square: bool) -> Result<Grid, Error> {
        let (rows, columns, taken) = match (numbers(text).as_deref(), read_picture(text)) {
            (Some(&[side]), _) if is_square => (side, side, Vec::new()),
            (Some(&[rows, columns]), _) => (rows, columns, Vec::new()),
            (_, Some((columns, is_free))) => {
                (is_free.len() / columns, columns, (0..is_free.len()).filter(|&cell| !is_free[cell]).collect())
            }
            _ => {
                let sides = if is_square { "a side, such as 3" } else { "rows and columns, such as 3,4" };
                return Err(Error::Input(format!("expected {sides}, or rows of equal length such as x../.x./...")));
            }
        };
        check_cells(rows, columns, MAX_CELLS)?;
        if is_square && rows != columns {
            return Err(Error::Input("the board must be square".into()));
        }
        Ok(Grid::new(rows, columns, taken.iter().fold(low_bits(rows * columns), |free, cell| free ^ 1 << cell)))
    }

    #[inline]
    pub(super) fn rows(self) -> usize {
        (self.0[1] >> 48) as u8 as usize
    }

    #[inline]
    pub(super) fn columns(self) -> usize {
        (self.0[1] >> 56) as usize
    }

    #[inline]
    pub(super) fn free(self) -> u128 {
        (u128::from(self.0[1]) << 64 | u128::from(self.0[0])) & low_bits(MAX_CELLS)
    }

    /// The same board with other cells free.
    #[inline]
    pub(super) fn with(self, free: u128) -> Grid {
        Grid::new(self.rows(), self.columns(), free)
    }

    pub(super) fn is_untouched(self) -> bool {
        self.free() == low_bits(self.rows() * self.columns())
    }

    /// The cells of the first column, and some past the last row.
    #[inline]
    pub(super) fn first_column(self) -> u128 {
        FIRST_COLUMNS[self.columns()]
    }

    /// Whether 64 bits hold its cells, and more than one line of them. Work on them is then several times as fast.
    #[inline]
    pub(super) fn is_narrow(self) -> bool {
        self.rows() * self.columns() <= 64 && self.rows().max(self.columns()) < 64
    }

    /// The same one of the board's turns and reflections, whichever of them it is. It is no higher than it is wide.
    /// With `crop`, it is the least board that holds the free cells, of which there must be one.
    #[inline]
    pub(super) fn least_image(self, crop: bool) -> Grid {
        fn of<W: Word>(grid: Grid, crop: bool) -> Grid {
            let cells = Cells { rows: grid.rows(), columns: grid.columns(), free: W::of(grid.free()) };
            let Cells { rows, columns, free } = if crop { cells.cropped() } else { cells }.least_image();
            Grid::new(rows, columns, free.into())
        }
        if self.is_narrow() { of::<u64>(self, crop) } else { of::<u128>(self, crop) }
    }

    fn is_free(self) -> Vec<bool> {
        (0..self.rows() * self.columns()).map(|cell| self.free() >> cell & 1 == 1).collect()
    }

    pub(super) fn name(self) -> String {
        write_picture(self.columns(), &self.is_free())
    }

    /// `moves` has the cells that each move takes.
    pub(super) fn picture(self, moves: impl Iterator<Item = u128>) -> Picture {
        Picture::board(self.columns(), self.is_free(), moves.map(|taken| cells(taken).collect()).collect())
    }
}

#[inline]
pub(super) fn low_bits(count: usize) -> u128 {
    (1 << count) - 1
}

/// The places of the bits that are set.
#[inline]
pub(super) fn cells(mut bits: u128) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
        bits &= bits - 1;
        Some(lowest)
    })
}

/// A board as `x../.x./...`.
pub(crate) fn write_picture(columns: usize, is_free: &[bool]) -> String {
    let mut text = String::with_capacity(2 * is_free.len());
    for row in is_free.chunks(columns) {
        text.extend((!text.is_empty()).then_some('/'));
        text.extend(row.iter().map(|&is_free| if is_free { '.' } else { 'x' }));
    }
    text
}

/// The number of columns, and whether each cell is free.
pub(crate) fn read_picture(text: &str) -> Option<(usize, Vec<bool>)> {
    let text = text.replace('…', "...");
    let cell = |symbol: char| ".·_".contains(symbol).then_some(true).or("xX×#".contains(symbol).then_some(false));
    let rows = text.split(['/', '|']).map(|row| row.trim().chars().map(cell).collect());
    let rows: Vec<Vec<bool>> = rows.collect::<Option<_>>()?;
    let columns = rows[0].len();
    (columns > 0 && rows.iter().all(|row| row.len() == columns)).then(|| (columns, rows.concat()))
}

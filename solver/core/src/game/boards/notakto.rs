//! Notakto: a move marks a cell of a square board. A board with a full row, column or long diagonal has no move.

use super::grid::{Grid, cells, low_bits, read_picture};
use super::term::{Access, Term, argument_of};
use crate::error::Error;
use crate::game::ruleset::{Picture, Ruleset};

struct Notakto;

/// Reads the `3` of `notakto(3)`, or a picture.
pub(super) fn term(argument: &str, _: Access) -> Result<Term, Error> {
    let board = Grid::read(argument, true)?;
    let argument = if board.is_untouched() { board.rows().to_string() } else { board.name() };
    Ok(Term::new(Notakto, vec![board], argument))
}

impl Ruleset for Notakto {
    type Position = Grid;

    fn options(&self, &board: &Grid) -> Result<Vec<Vec<Grid>>, Error> {
        Ok(marks(board).map(|mark| vec![board.with(board.free() ^ mark)]).collect())
    }

    fn name(&self, board: &Grid) -> String {
        board.name()
    }

    fn read(&self, text: &str) -> Option<Vec<Grid>> {
        let argument = argument_of("notakto", text).or_else(|| read_picture(text).map(|_| text))?;
        Some(vec![Grid::read(argument, true).ok()?])
    }

    fn standard(&self, board: &Grid) -> Grid {
        board.least_image(false)
    }

    fn size(&self, &board: &Grid) -> Option<usize> {
        Some(marks(board).count())
    }

    fn picture(&self, &board: &Grid) -> Option<Picture> {
        Some(board.picture(marks(board)))
    }

    fn description(&self) -> Option<String> {
        Some("A move marks a free cell. A board with a full row, column or long diagonal has no move.".into())
    }
}

/// The cells that may be marked.
fn marks(board: Grid) -> impl Iterator<Item = u128> {
    let (side, free) = (board.rows(), board.free());
    let diagonal = |first: usize, step: usize| (0..side).fold(0, |line, row| line | 1 << (first + row * step));
    let straight = (0..side).flat_map(|place| [low_bits(side) << (place * side), board.first_column() << place]);
    let is_over = straight.chain([diagonal(0, side + 1), diagonal(side - 1, side - 1)]).any(|line| line & free == 0);
    cells(if is_over { 0 } else { free }).map(|cell| 1 << cell)
}

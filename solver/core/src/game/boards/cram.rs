//! Cram: a move covers two neighbouring free cells.

use std::ops::ControlFlow;

use smallvec::SmallVec;

use super::cells::Word;
use super::grid::{Grid, read_picture};
use super::term::{Access, Term, argument_of};
use crate::error::Error;
use crate::game::ruleset::{Picture, Ruleset};

struct Cram;

type Regions = SmallVec<[Grid; 4]>;

/// Reads the `3,4` of `cram(3,4)`, or a picture.
pub(super) fn term(argument: &str, _: Access) -> Result<Term, Error> {
    let board = Grid::read(argument, false)?;
    let argument = if board.is_untouched() { format!("{},{}", board.rows(), board.columns()) } else { board.name() };
    Ok(Term::new(Cram, regions(board), argument))
}

impl Ruleset for Cram {
    /// Two or more free cells that hang together, where they lie on their board.
    type Position = Grid;

    fn options(&self, region: &Grid) -> Result<Vec<Vec<Grid>>, Error> {
        let mut options = Vec::new();
        self.each_option(region, |option| {
            options.push(option.to_vec());
            ControlFlow::Continue(())
        })?;
        Ok(options)
    }

    fn each_option(&self, &region: &Grid, visit: impl FnMut(&[Grid]) -> ControlFlow<()>) -> Result<(), Error> {
        let _ = if region.is_narrow() {
            Dominoes::<u64>::on(region).each_option(visit)
        } else {
            Dominoes::<u128>::on(region).each_option(visit)
        };
        Ok(())
    }

    fn name(&self, region: &Grid) -> String {
        region.name()
    }

    fn read(&self, text: &str) -> Option<Vec<Grid>> {
        let argument = argument_of("cram", text).or_else(|| read_picture(text).map(|_| text))?;
        Grid::read(argument, false).ok().map(regions)
    }

    fn standard(&self, region: &Grid) -> Grid {
        region.least_image(true)
    }

    fn size(&self, &region: &Grid) -> Option<usize> {
        Some(if region.is_narrow() {
            Dominoes::<u64>::on(region).count()
        } else {
            Dominoes::<u128>::on(region).count()
        })
    }

    fn picture(&self, &region: &Grid) -> Option<Picture> {
        Some(region.picture(Dominoes::<u128>::on(region).each()))
    }

    fn description(&self) -> Option<String> {
        Some("A move covers two neighbouring free cells with a domino, across or down.".into())
    }
}

fn regions(board: Grid) -> Vec<Grid> {
    let mut regions = Regions::new();
    Dominoes::<u128>::on(board).add_regions(&mut regions);
    regions.to_vec()
}

/// The places for a domino on a board, each by its first cell.
#[derive(Clone, Copy)]
struct Dominoes<W> {
    board: Grid,
    across: W,
    down: W,
}

impl<W: Word> Dominoes<W> {
    fn on(board: Grid) -> Dominoes<W> {
        let (free, first_column) = (W::of(board.free()), W::of(board.first_column()));
        Dominoes { board, across: free & (free & !first_column) >> 1, down: free & free >> board.columns() }
    }

    fn count(self) -> usize {
        (self.across.count_ones() + self.down.count_ones()) as usize
    }

    /// The two cells of each.
    fn each(mut self) -> impl Iterator<Item = W> {
        let columns = self.board.columns();
        std::iter::from_fn(move || {
            let (firsts, step) = if self.across.is_zero() { (&mut self.down, columns) } else { (&mut self.across, 1) };
            let first = (!firsts.is_zero()).then(|| lowest(*firsts))?;
            *firsts = *firsts ^ first;
            Some(first | first << step)
        })
    }

    fn each_option(self, mut visit: impl FnMut(&[Grid]) -> ControlFlow<()>) -> ControlFlow<()> {
        let mut regions = Regions::new();
        self.each().try_for_each(|covered| {
            let across = self.across & !(covered | covered >> 1);
            let down = self.down & !(covered | covered >> self.board.columns());
            regions.clear();
            Dominoes { across, down, ..self }.add_regions(&mut regions);
            visit(&regions)
        })
    }

    /// Adds the connected regions that they lie in.
    #[inline]
    fn add_regions(self, regions: &mut Regions) {
        let Dominoes { board, across, down } = self;
        let mut seeds = across | down;
        while !seeds.is_zero() {
            let (mut region, mut before) = (lowest(seeds), W::zero());
            while region != before {
                before = region;
                // A carry runs to the end of a whole stretch of free cells.
                region = region | (across + (region & across)) ^ across;
                region = region | region >> 1 & across;
                region = region | (region & down) << board.columns() | region >> board.columns() & down;
            }
            regions.push(board.with(region.into()));
            seeds = seeds & !region;
        }
    }
}

/// The lowest bit that is set, of which there must be one.
#[inline]
fn lowest<W: Word>(bits: W) -> W {
    bits & !(bits - W::one())
}

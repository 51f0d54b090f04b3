//! Turning and cropping a board whose cells are the bits of a number. A search of Cram spends much of its time here.

use num_traits::PrimInt;

/// A number with a bit for each cell.
pub(super) trait Word: PrimInt + Into<u128> {
    const BITS: usize = 8 * size_of::<Self>();

    /// The low bits of a wider number.
    fn of(bits: u128) -> Self;

    /// There must be fewer than the number has.
    #[inline]
    fn low_bits(count: usize) -> Self {
        (Self::one() << count) - Self::one()
    }
}

impl Word for u64 {
    #[inline]
    fn of(bits: u128) -> u64 {
        bits as u64
    }
}

impl Word for u128 {
    #[inline]
    fn of(bits: u128) -> u128 {
        bits
    }
}

/// The free cells, row by row from the lowest bit.
#[derive(Clone, Copy)]
pub(super) struct Cells<W> {
    pub(super) rows: usize,
    pub(super) columns: usize,
    pub(super) free: W,
}

impl<W: Word> Cells<W> {
    #[inline]
    fn each_row(self) -> impl Iterator<Item = W> {
        (0..self.rows).map(move |row| self.free >> (row * self.columns) & W::low_bits(self.columns))
    }

    #[inline]
    pub(super) fn cropped(self) -> Cells<W> {
        let used = self.each_row().fold(W::zero(), |used, row| used | row);
        let last_bit = |bits: W| W::BITS as u32 - 1 - bits.leading_zeros();
        let [top, bottom] =
            [self.free.trailing_zeros(), last_bit(self.free)].map(|bit| (bit / self.columns as u32) as usize);
        let left = used.trailing_zeros() as usize;
        let (rows, columns) = (bottom + 1 - top, last_bit(used) as usize + 1 - left);
        let moved = Cells { rows, columns: self.columns, free: self.free >> (top * self.columns + left) };
        if columns == self.columns {
            return moved;
        }
        let free = moved.each_row().enumerate().fold(W::zero(), |free, (place, row)| free | row << (place * columns));
        Cells { rows, columns, free }
    }

    #[inline]
    pub(super) fn least_image(self) -> Cells<W> {
        let flat = if self.rows > self.columns { self.transposed() } else { self };
        let mut free = flat.least_reflection();
        if flat.rows == flat.columns {
            free = free.min(flat.transposed().least_reflection());
        }
        Cells { free, ..flat }
    }

    #[inline]
    fn least_reflection(self) -> W {
        let upside_down = self.each_row().fold(W::zero(), |rows, row| rows << self.columns | row);
        let half_turn = |cells: W| cells.reverse_bits() >> (W::BITS - self.rows * self.columns);
        self.free.min(upside_down).min(half_turn(self.free)).min(half_turn(upside_down))
    }

    #[inline]
    fn transposed(self) -> Cells<W> {
        let Cells { rows, columns, .. } = self;
        let mut free = W::zero();
        if rows.max(columns) <= 8 {
            // A byte for each row, and three exchanges of blocks across the diagonal.
            let mut square =
                self.each_row().enumerate().fold(0, |square, (place, row)| square | (row.into() as u64) << (8 * place));
            for (distance, block) in [(7, 0x00AA_00AA_00AA_00AA), (14, 0x0000_CCCC_0000_CCCC), (28, 0xF0F0_F0F0)] {
                let differences = (square ^ square >> distance) & block;
                square ^= differences | differences << distance;
            }
            for (place, row) in square.to_le_bytes().into_iter().enumerate().take(columns) {
                free = free | W::of(row.into()) << (place * rows);
            }
        } else {
            for (place, row) in self.each_row().enumerate() {
                (0..columns).for_each(|column| free = free | (row >> column & W::one()) << (column * rows + place));
            }
        }
        Cells { rows: columns, columns: rows, free }
    }
}

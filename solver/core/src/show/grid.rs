//! Laying a value for each heap out in rows, so that its period shows as columns.

use std::ops::{Range, RangeInclusive};

use crate::algebra::Period;
use crate::game::Heap;

/// A value for each heap from 1, such as a pretending function.
pub struct HeapValues {
    /// The function's name.
    pub(crate) symbol: &'static str,
    /// From heap 0 to the last heap or, with a period, to the end of its first repeat.
    pub(crate) values: Vec<usize>,
    /// The formula for each value.
    pub(crate) words: Vec<String>,
    pub(crate) period: Option<Period>,
    /// The length of a period that is not proved, which the layout should show all the same.
    pub(crate) seeming: Option<u64>,
    /// Whether text leaves out rows to fit a few screens.
    pub(crate) abridged: bool,
}

impl HeapValues {
    pub(super) fn last_listed(&self) -> u64 {
        self.values.len() as u64 - 1
    }

    /// The value of a heap of a [`Grid`].
    pub(super) fn value(&self, heap: u64) -> usize {
        let listed = match self.period {
            Some(Period { start, length }) if heap >= start.0 => start.0 + (heap - start.0) % length,
            _ => heap,
        };
        self.values[listed as usize]
    }

    /// The letters in the longest word, and at least 2.
    pub(super) fn longest_word(&self) -> usize {
        self.words.iter().map(|word| word.chars().count()).fold(2, usize::max)
    }

    /// The heaps that repeat for ever.
    pub(super) fn first_period(&self) -> Range<u64> {
        self.period.map_or(0..0, |period| period.start.0..period.start.0 + period.length)
    }

    /// The period as an equation, with formulas between dollar signs.
    pub(super) fn period_rule(&self) -> Option<String> {
        let (symbol, Period { start, length }) = (self.symbol, self.period?);
        Some(format!("${symbol}(n + {length}) = {symbol}(n)$ for all $n ≥ {}$", start.0))
    }
}

/// Rows of `columns` heaps, from heap 1 to `last`.
pub(super) struct Grid {
    pub(super) columns: u64,
    pub(super) last: u64,
}

impl Grid {
    /// The layout with at most `room` columns. A periodic function runs to the end of the row that ends its period.
    pub(super) fn new(values: &HeapValues, room: usize) -> Grid {
        let (room, listed) = (room.max(1) as u64, values.last_listed());
        let round = [10, 5].into_iter().find(|&columns| columns <= room).unwrap_or(room);
        let Some(period) = values.period.map(|period| period.length).or(values.seeming) else {
            return Grid { columns: round.min(listed.max(1)), last: listed };
        };
        let columns = if period > room {
            (room.div_ceil(2)..=room).rev().find(|&columns| period.is_multiple_of(columns)).unwrap_or(round)
        } else if listed <= 12 * period {
            period
        } else {
            period * (room.min(12) / period).max(1)
        };
        Grid { columns, last: if values.period.is_some() { listed.next_multiple_of(columns) } else { listed } }
    }

    pub(super) fn rows(&self) -> u64 {
        self.last.div_ceil(self.columns)
    }

    /// The row in which a heap stands.
    pub(super) fn row_of(&self, heap: Heap) -> u64 {
        heap.0.saturating_sub(1) / self.columns
    }

    pub(super) fn heaps(&self, row: u64) -> RangeInclusive<u64> {
        row * self.columns + 1..=self.last.min((row + 1) * self.columns)
    }
}

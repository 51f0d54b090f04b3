//! The certificate as the file gives it, and the shape it must have before any condition makes sense.

use super::{Element, Error, period::Period, require};

/// Up to this order the format asks for the whole table.
const WHOLE_TABLE: usize = 1024;

pub(crate) struct Certificate {
    pub(crate) game: Game,
    pub(crate) table: Vec<Option<Vec<Element>>>,
    pub(crate) p_set: Vec<Element>,
    pub(crate) pretending: Vec<Element>,
    pub(crate) period: Option<Period>,
    pub(crate) records: Vec<Record>,
}

pub(crate) enum Game {
    Code(String),
    Options(Vec<Vec<Vec<u32>>>),
}

/// The value of a position and the values of its options. The position is that of `parent`, if any, plus `heap`.
pub(crate) struct Record {
    pub(crate) parent: Option<usize>,
    pub(crate) heap: usize,
    pub(crate) value: Element,
    pub(crate) options: Vec<Element>,
}

impl Certificate {
    /// After this, every element named is in the table, and every heap named in an option is smaller than its own.
    pub(crate) fn check_shape(&self) -> Result<(), Error> {
        let (order, heaps) = (self.table.len(), self.pretending.len());
        let known = |list: &[Element]| list.iter().max().is_none_or(|&x| (x as usize) < order);
        require!(heaps > 0, Malformed, "\"pretending\" is empty; it starts at heap 0");
        require!(known(&self.pretending), Malformed, "\"pretending\" names an element past the table's {order}");
        require!(known(&self.p_set), Malformed, "\"p_set\" names an element past the table's {order}");
        for (x, row) in self.table.iter().enumerate() {
            require!(row.is_some() || order > WHOLE_TABLE, Malformed, "row {x} is null in a table of order {order}");
            let fits = row.as_ref().is_none_or(|row| row.len() == order && known(row));
            require!(fits, Malformed, "row {x} of the table is not a list of {order} elements, each below {order}");
        }
        for (heap, &x) in self.pretending.iter().enumerate() {
            require!(self.table[x as usize].is_some(), Malformed, "row {x} is null, but heap {heap} has that value");
        }
        for (index, record) in self.records.iter().enumerate() {
            let fits = known(&[record.value]) && known(&record.options);
            require!(fits, Malformed, "record {index} names an element past the table's {order}");
        }
        if let Some(Period { start, length }) = self.period {
            require!(start >= 1 && length >= 1, Malformed, "the start and length of a period must be at least 1");
            let fits = start.checked_add(length) == Some(heaps);
            require!(fits, Malformed, "\"pretending\" lists {heaps} heaps, not the period's {start} + {length}");
        }
        if let Game::Options(listed) = &self.game {
            require!(heaps <= listed.len(), Malformed, "\"pretending\" has more heaps than the game");
            require!(listed[0].is_empty(), Malformed, "heap 0 of the game has options");
            for (heap, options) in listed.iter().enumerate() {
                let smaller = options.iter().flatten().all(|&part| (part as usize) < heap);
                require!(smaller, Malformed, "an option of heap {heap} holds a heap that is not smaller");
            }
        }
        Ok(())
    }
}

//! The certificate as the file gives it, and the shape it must have before any condition makes sense.

use crate::error::{Error, require};
use crate::proof::game::Game;
use crate::proof::monoid::Element;
use crate::proof::period::Period;

pub(crate) const FORMAT: &str = "misere-quotient";

/// Up to this order the format asks for the whole table.
pub(crate) const WHOLE_TABLE: usize = 1024;

pub(crate) struct Certificate {
    pub(crate) game: Game,
    pub(crate) table: Vec<Option<Vec<Element>>>,
    pub(crate) p_set: Vec<Element>,
    pub(crate) pretending: Vec<Element>,
    pub(crate) period: Option<Period>,
    pub(crate) records: Vec<Record>,
}

/// The value of a position and the values of its options. The position is that of `parent`, if any, plus `heap`.
pub(crate) struct Record {
    pub(crate) parent: Option<usize>,
    pub(crate) heap: usize,
    pub(crate) value: Element,
    pub(crate) options: Vec<Element>,
}

impl Certificate {
    /// After this, every element named is in the table, and `pretending` fits the table, the period and the game.
    pub(crate) fn check_shape(&self) -> Result<(), Error> {
        let order = self.table.len();
        require!(!self.pretending.is_empty(), Malformed, "\"pretending\" is empty; it starts with the empty heap");
        require!(self.knows(&self.pretending), Malformed, "\"pretending\" names an element past the table's {order}");
        require!(self.knows(&self.p_set), Malformed, "\"p_set\" names an element past the table's {order}");
        self.check_rows()?;
        for (index, record) in self.records.iter().enumerate() {
            let fits = self.knows(&[record.value]) && self.knows(&record.options);
            require!(fits, Malformed, "record {index} names an element past the table's {order}");
        }
        self.check_number_of_heaps()
    }

    /// Whether the table has every element of the list.
    fn knows(&self, list: &[Element]) -> bool {
        // Unlike `max` on the iterator, this fold is compiled to vector instructions.
        let greatest = list.iter().fold(0, |greatest, &x| x.max(greatest));
        list.is_empty() || (greatest as usize) < self.table.len()
    }

    fn check_rows(&self) -> Result<(), Error> {
        let order = self.table.len();
        for (x, row) in self.table.iter().enumerate() {
            if let Some(row) = row {
                let fits = row.len() == order && self.knows(row);
                require!(fits, Malformed, "row {x} of the table is not a list of {order} elements, each below {order}");
            } else {
                require!(order > WHOLE_TABLE, Malformed, "row {x} is null in a table of order {order}");
            }
        }
        for (heap, &x) in self.pretending.iter().enumerate() {
            let is_given = self.table[x as usize].is_some();
            require!(is_given, Malformed, "row {x} is null, but heap {} has that value", self.game.names().of(heap));
        }
        Ok(())
    }

    fn check_number_of_heaps(&self) -> Result<(), Error> {
        let heaps = self.pretending.len();
        if let Some(Period { start, length }) = self.period {
            require!(start >= 1 && length >= 1, Malformed, "the start and length of a period must be at least 1");
            let fits = start.checked_add(length) == Some(heaps);
            require!(fits, Malformed, "\"pretending\" lists {heaps} heaps, not the period's {start} + {length}");
        }
        if let Game::Listed(listed) = &self.game {
            require!(heaps <= listed.listing.heaps(), Malformed, "\"pretending\" has more heaps than the game");
        }
        Ok(())
    }
}

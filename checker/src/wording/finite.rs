//! A proven quotient, written out in full.

use std::fmt;

use super::sums::{write_list, write_row};
use crate::proof::finite::certificate::WHOLE_TABLE;
use crate::proof::finite::theorem::Quotient;
use crate::proof::monoid::Element;
use crate::proof::period::Period;

const MEANING: &str = "\
The value of a position is the product of its heaps' values. The position is P exactly when its value is in the P-set.
Two positions have the same value exactly when they have the same outcome in every sum with these heaps.";

impl fmt::Display for Quotient {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_monoid(f)?;
        self.write_pretending(f)?;
        writeln!(f, "\n{MEANING}")
    }
}

impl Quotient {
    /// The table and the P-set, and then a blank line.
    pub(super) fn write_monoid(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_table(f)?;
        f.write_str("\nThe P-set: ")?;
        write_list(f, self.p_set.iter(), "empty")?;
        writeln!(f, ".\n")
    }

    fn write_table(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let order = self.monoid.order();
        writeln!(f, "The values are the elements 0 to {} of a commutative monoid, whose identity is 0.", order - 1)?;
        let rows: Vec<Element> = if order <= WHOLE_TABLE {
            writeln!(f, "Row x of its table lists the products x·0, x·1 and so on.")?;
            (0..order as Element).collect()
        } else {
            writeln!(f, "These elements x generate it, so their products x·0, x·1 and so on determine all others.")?;
            self.monoid.generators().collect()
        };
        rows.into_iter().try_for_each(|x| write_row(f, x, self.monoid.row(x)))
    }

    fn write_pretending(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let heaps = self.period.map_or(self.pretending.len(), |period| period.start + period.length);
        writeln!(f, "The pretending function gives the heaps these values.")?;
        for (heap, value) in self.pretending[..heaps].iter().enumerate() {
            write_row(f, self.game.names().of(heap), [value])?;
        }
        match self.period {
            Some(Period { start, length }) => {
                writeln!(f, "For all n ≥ {start}, heap n + {length} has the value of heap n.")
            }
            None => writeln!(f, "Nothing is stated of any other heap."),
        }
    }
}

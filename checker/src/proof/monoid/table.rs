//! A small monoid given by its whole table, whose laws are checked one by one.

use super::element::{Element, IDENTITY, Numbering};
use super::generated::Reached;
use crate::error::{Error, require};
use crate::limits::Budget;

pub(crate) struct Table {
    rows: Vec<Vec<Element>>,
    /// Every element, in the order of its lex-least position.
    in_order: Vec<Element>,
}

impl Table {
    /// Proves that the table is a commutative monoid, and that `values` generate it.
    ///
    /// The table must be square, and its entries and `values` must be elements.
    pub(crate) fn new(rows: Vec<Vec<Element>>, values: &[Element], budget: &Budget) -> Result<Self, Error> {
        let order = rows.len();
        budget.spend(order.saturating_pow(3).saturating_mul(4))?;
        let table = Self { in_order: reach(&rows, values), rows };
        table.check_laws()?;
        let reached = table.in_order.len();
        require!(reached == order, Monoid, "positions have only {reached} of the table's {order} elements as values");
        Ok(table)
    }

    pub(crate) fn order(&self) -> usize {
        self.rows.len()
    }

    pub(crate) fn elements(&self) -> impl Iterator<Item = Element> {
        0..self.order() as Element
    }

    pub(crate) fn times(&self, x: Element, y: Element) -> Element {
        self.rows[x as usize][y as usize]
    }

    pub(crate) fn canonical_numbering(&self) -> Numbering {
        Numbering::new(self.in_order.clone())
    }

    fn check_laws(&self) -> Result<(), Error> {
        for x in self.elements() {
            let same = self.times(IDENTITY, x);
            require!(same == x, Monoid, "element 0 is not the identity: 0·{x} = {same}");
            for y in self.elements() {
                let xy = self.times(x, y);
                require!(xy == self.times(y, x), Monoid, "{x}·{y} is not {y}·{x}");
                for z in self.elements() {
                    let associates = self.times(xy, z) == self.times(x, self.times(y, z));
                    require!(associates, Monoid, "({x}·{y})·{z} is not {x}·({y}·{z})");
                }
            }
        }
        Ok(())
    }
}

/// The products of `values`, in the order of the lex-least position of each.
fn reach(rows: &[Vec<Element>], values: &[Element]) -> Vec<Element> {
    let mut reached = Reached::identity();
    for &g in values {
        if !reached.contains(g) {
            reached.close_under(&rows[g as usize]);
        }
    }
    reached.in_order
}

//! The model: a finite quotient of a listed game, which is checked as it would be alone.

use std::collections::BTreeSet;

use super::automata::Value;
use crate::error::{Condition, Error, require};
use crate::limits::Budget;
use crate::proof::finite;
pub(crate) use crate::proof::finite::certificate::Certificate as Unchecked;
use crate::proof::finite::theorem::Quotient;

/// A quotient that is proven for all sums of the heaps of a listed game.
pub(crate) struct Model {
    pub(crate) quotient: Quotient,
    /// The value of each of its heaps, with the values of that heap's options in increasing order.
    pub(super) records: BTreeSet<(Value, Vec<Value>)>,
}

impl Model {
    /// Returns the order of the table.
    pub(super) fn check_shape(model: &Unchecked) -> Result<usize, Error> {
        model.check_shape().and_then(|()| model.game.rules()).map_err(|error| error.within(|| "the model".into()))?;
        let covers_all = model.game.listed().is_some_and(|listed| listed.listing.heaps() == model.pretending.len());
        require!(covers_all, Malformed, "the model must have a listed game, and a value for its every heap");
        Ok(model.table.len())
    }

    pub(super) fn new(model: Unchecked, budget: &Budget) -> Result<Self, Error> {
        let (_, quotient) = finite::prove_quotient(model, budget).map_err(|error| match error {
            Error::False { condition, witness } => {
                Condition::Quotient.fails(format!("the model fails the {condition}: {witness}"))
            }
            other => other,
        })?;
        // The whole table is worked out, and hashed.
        let entries = quotient.monoid.order().saturating_pow(2);
        budget.fit(entries, 4).and_then(|()| budget.spend(entries.saturating_mul(30)))?;

        let mut model = Self { quotient, records: BTreeSet::new() };
        let values: Vec<Value> = model.quotient.pretending.iter().map(|&x| x.into()).collect();
        let listing = &model.quotient.game.listed().expect("the shape has been checked").listing;
        let value_of_sum = |parts: &[u32]| parts.iter().fold(0, |x, &part| model.times(x, values[part as usize]));
        let options = |heap| BTreeSet::from_iter(listing.options(heap).map(value_of_sum)).into_iter().collect();
        model.records = values.iter().enumerate().map(|(heap, &x)| (x, options(heap))).collect();
        Ok(model)
    }

    pub(super) fn order(&self) -> usize {
        self.quotient.monoid.order()
    }

    pub(super) fn times(&self, x: Value, y: Value) -> Value {
        self.quotient.monoid.times(x as u32, y as u32).into()
    }

    pub(super) fn is_p(&self, x: Value) -> bool {
        self.quotient.p_set.contains(x as usize)
    }
}

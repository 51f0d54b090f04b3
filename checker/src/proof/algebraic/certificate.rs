//! The file of an algebraic certificate, and the shape it must have.

use serde::Deserialize;

use super::bounds::admit;
use super::rule::{Period, Rule, Summary};
use crate::error::{Error, require};
use crate::limits::Budget;
use crate::proof::game::Octal;
use crate::proof::monoid::{Element, Table};
use crate::reading::{Object, read_object};

pub(crate) const FORMAT: &str = "misere-algebraic";

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    format: String,
    version: u64,
    game: Object<Game>,
    table: Vec<Vec<Element>>,
    values: Vec<Element>,
    weights: Vec<u32>,
    reaches: Vec<u32>,
    period: Object<Period>,
    p_sets: Vec<Vec<Element>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Game {
    code: String,
}

/// Reads a rule of version 1, checks that its table is a monoid, and gives the rule its shortest form.
pub(super) fn read(text: &[u8], budget: &Budget) -> Result<Rule, Error> {
    budget.fit(text.len(), 16)?;
    let file: File = read_object(text, "algebraic certificate")?;
    file.check_shape()?;

    let File { game: Object(Game { code }), table, values, weights, reaches, period: Object(period), p_sets, .. } =
        file;
    let order = table.len();
    budget.limits.admit_order(order)?;
    budget.limits.admit_code(code.len())?;
    budget.fit(p_sets.len(), order + size_of::<Vec<bool>>())?;

    let code = Octal::parse(code)?;
    let table = Table::new(table, &values, budget)?;
    let summary = |h: usize| Summary { value: values[h], weight: weights[h].into(), reach: reaches[h].into() };
    let listed = (0..values.len()).map(summary).collect();
    let is_p_at = p_sets.iter().map(|p_set| membership(p_set, order)).collect();
    Ok(Rule { code, table, listed, period, is_p_at }.shortest())
}

/// For each element, whether it is in `set`.
fn membership(set: &[Element], order: usize) -> Vec<bool> {
    let mut is_member = vec![false; order];
    for &x in set {
        is_member[x as usize] = true;
    }
    is_member
}

impl File {
    /// After this, every element named is in the table, and the lists of heaps fit the period.
    fn check_shape(&self) -> Result<(), Error> {
        require!(self.format == FORMAT && self.version == 1, Malformed, "another format or version");
        let (order, Period { start, length, step }) = (self.table.len(), self.period.0);
        let known = |list: &Vec<Element>| list.iter().all(|&x| (x as usize) < order);
        for (x, row) in self.table.iter().enumerate() {
            let fits = row.len() == order && known(row);
            require!(fits, Malformed, "row {x} of the table is not a list of {order} elements, each below {order}");
        }
        require!(known(&self.values), Malformed, "\"values\" names an element past the table's {order}");
        require!(self.p_sets.iter().all(known), Malformed, "\"p_sets\" names an element past the table's {order}");
        require!(!self.p_sets.is_empty(), Malformed, "\"p_sets\" is empty; it starts at lead 0");
        require!(
            start > 0 && length > 0 && step > 0,
            Malformed,
            "the period's start, length and step must be 1 or more"
        );
        let heaps = admit("the number of heaps listed", start as i128 + length as i128)?;
        for (key, list) in [("values", &self.values), ("weights", &self.weights), ("reaches", &self.reaches)] {
            require!(list.len() == heaps, Malformed, "\"{key}\" must list the heaps from 0 to {}", heaps - 1);
            require!(list[0] == 0, Malformed, "\"{key}\" must start with 0, for the empty heap");
        }
        let greatest = self.weights.iter().chain(&self.reaches).fold(step, |a, &b| a.max(b));
        admit("a weight, a reach or the step", greatest.into())?;
        admit("the number of P-sets", self.p_sets.len() as i128)?;
        Ok(())
    }
}

//! A proven certificate of infinity, written out in full.

use std::fmt;

use super::sums::{as_sum, heaps_up_to, write_row};
use crate::proof::infinite::certificate::{File, Repeatable, Window};
use crate::proof::infinite::witness::largest_heap;

const MEANING: &str = "\
The rule covers every position that is one context plus any number of repeatable heaps, and no other.
To find its state, start from the state of the context and apply the map of each repeatable heap, in any order.
Its weight is the sum of the weights of its repeatable heaps. Its state and its weight give its outcome.";

impl fmt::Display for File {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{MEANING}")?;
        self.write_scope(f)?;
        self.write_tables(f)?;
        let names = self.game.names();
        let source = if self.cancellations.is_some() { "By this rule and its cancellations" } else { "By this rule" };
        writeln!(f, "\n{source}, {}.", self.witness.in_words(names))?;
        writeln!(f, "So any two of the positions with j = 0 have different outcomes in some sum.")?;
        let heaps = heaps_up_to(largest_heap(&self.witness), names);
        writeln!(f, "So the misère quotient of the {heaps} is infinite, and so is that of the whole game.")
    }
}

impl File {
    fn write_scope(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = self.game.names();
        writeln!(f, "\nThe contexts:")?;
        for context in &self.contexts {
            writeln!(f, "  {}: state {}", as_sum(&context.heaps, names), context.state)?;
        }
        writeln!(f, "\nThe repeatable heaps:")?;
        for &Repeatable { heap, map, weight } in &self.heaps {
            writeln!(f, "  {}: map {map}, weight {weight}", names.of(heap))?;
        }
        Ok(())
    }

    fn write_tables(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "\nEach map lists the states to which it takes state 0, state 1 and so on.")?;
        for (number, map) in self.maps.iter().enumerate() {
            write_row(f, format_args!("map {number}"), map)?;
        }
        let Window { low, high } = self.window;
        writeln!(f, "\nEach state lists its outcomes for the weights from {low} to {high}.")?;
        writeln!(f, "A weight below {low} counts as {low}, and one above {high} as {high}.")?;
        for (state, outcomes) in self.outcomes.iter().enumerate() {
            write_row(f, format_args!("state {state}"), outcomes.iter().map(|&is_p| if is_p { 'P' } else { 'N' }))?;
        }
        Ok(())
    }
}

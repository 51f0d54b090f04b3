//! A proven algebraic rule, written out in full.

use std::fmt;

use super::sums::{write_list, write_row};
use crate::proof::algebraic::rule::{Period, Rule, Summary};
use crate::proof::algebraic::theorem::Solution;

const MEANING: &str = "\
The value of a position is the product of its heaps' values. Its lead is the reach of its largest heap less the
weights of all its other heaps, or 0 if that is negative. The empty position has value 0 and lead 0.
Any position is P exactly when its value is among those listed for its lead.";

impl fmt::Display for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_table(&self.rule, f)?;
        write_heaps(&self.rule, f)?;
        write_p_sets(&self.rule, f)?;
        if self.infinite {
            writeln!(f, "\nThe misère quotient of the game is infinite.")?;
        }
        Ok(())
    }
}

fn write_table(Rule { table, .. }: &Rule, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let last = table.order() - 1;
    writeln!(f, "The values are the elements 0 to {last} of a commutative monoid, whose identity is 0.")?;
    writeln!(f, "Row x of its table lists the products x·0, x·1 and so on.")?;
    table.elements().try_for_each(|x| write_row(f, x, table.elements().map(|y| table.times(x, y))))
}

fn write_heaps(rule: &Rule, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    writeln!(f, "\nEach heap has a value, a weight and a reach.")?;
    for (heap, Summary { value, weight, reach }) in rule.listed.iter().enumerate() {
        writeln!(f, "  {heap}: value {value}, weight {weight}, reach {reach}")?;
    }
    let Period { start, length, step } = rule.period;
    writeln!(f, "For all n ≥ {start}, heap n + {length} has the value of heap n, and {step} more weight.")?;
    writeln!(f, "It also has {step} more reach, except that a reach of 0 stays 0.")
}

fn write_p_sets(rule: &Rule, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    writeln!(f, "\n{MEANING}")?;
    for lead in 0..=rule.last_lead() {
        write!(f, "  lead {lead}{}: ", if lead == rule.last_lead() { " or more" } else { "" })?;
        write_list(f, rule.table.elements().filter(|&x| rule.is_p(x, lead as i64)), "none")?;
        writeln!(f)?;
    }
    Ok(())
}

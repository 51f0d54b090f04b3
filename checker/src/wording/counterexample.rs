//! Words the rejection of a certificate of infinity. Nothing here can make a certificate pass.

use super::refusals::inconsistency;
use crate::error::Error;
use crate::limits::Budget;
use crate::proof::game::Rules;
use crate::proof::infinite::rule::Rule;

/// Says how the rule contradicts itself at a position.
pub(crate) fn explain(mut position: Vec<usize>, rule: &Rule, rules: &Rules, budget: &Budget) -> Result<Error, Error> {
    position.sort_unstable();
    let p_option = option_called_p(&position, rule, rules, budget)?;
    Ok(inconsistency(&position, is_called_p(&position, rule), p_option.as_deref(), rule.names))
}

fn option_called_p(
    position: &[usize],
    rule: &Rule,
    rules: &Rules,
    budget: &Budget,
) -> Result<Option<Vec<usize>>, Error> {
    for (place, &heap) in position.iter().enumerate() {
        let is_repeat = place > 0 && position[place - 1] == heap;
        if is_repeat {
            continue;
        }
        for parts in rules.options(heap, budget)? {
            budget.spend(20 * position.len())?;
            let option = [&position[..place], &parts, &position[place + 1..]].concat();
            if is_called_p(&option, rule) {
                return Ok(Some(option));
            }
        }
    }
    Ok(None)
}

fn is_called_p(position: &[usize], rule: &Rule) -> bool {
    rule.locate(position).is_some_and(|(state, weight)| rule.is_p(state, weight))
}

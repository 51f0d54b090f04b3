//! Choosing, from a monoid's rewriting rules, defining relations of which none follows from the others.
//!
//! A derivation of u = v passes only through words of the same value, so it uses only relations whose value divides
//! that one. The choice is therefore made one divisibility class at a time, given every rule of the classes above.

use super::completion::{Exhausted, Fuel, Order, Rewriting, critical_pair};
use super::word::Relation;
use crate::algebra::divisibility::Divisibility;
use crate::algebra::monoid::{Element, Monoid};

/// The irredundant subset of a complete system of rules that keeps the least ones, in increasing order.
pub(crate) fn irredundant(monoid: &Monoid, rules: &[Relation], budget: &mut Fuel) -> Result<Vec<Relation>, Exhausted> {
    let divisibility = Divisibility::of(monoid);
    let values: Vec<Element> = rules.iter().map(|rule| rule.right.value_in(monoid)).collect();
    let mut rules_in = vec![Vec::new(); divisibility.classes.len()];
    for (rule, value) in rules.iter().zip(&values) {
        rules_in[divisibility.class_of[value.index()]].push(rule);
    }
    let overlaps_in = overlaps_from_above(monoid, rules, &values, &divisibility, budget)?;
    let mut above = Rewriting::new(monoid.generator_rows().len(), Order::Lexicographic);
    let mut kept = Vec::new();
    for (class, candidates) in rules_in.iter().enumerate().filter(|(_, candidates)| !candidates.is_empty()) {
        let member = divisibility.classes[class][0];
        let stays = |row: &Vec<Element>| divisibility.class_of[row[member.index()].index()] == class;
        let mut known = above.confined_to(monoid.generator_rows().iter().map(stays).collect());
        for &(first, second) in &overlaps_in[class] {
            known.extend([critical_pair(first, second)?], budget)?;
        }
        kept.extend(needed(known, candidates, budget)?.into_iter().cloned());
        candidates.iter().for_each(|&rule| above.assume(rule.clone()));
    }
    kept.sort();
    Ok(kept)
}

/// For each class, the pairs of rules of higher classes whose least common word has its value in that class.
fn overlaps_from_above<'a>(
    monoid: &Monoid,
    rules: &'a [Relation],
    values: &[Element],
    divisibility: &Divisibility,
    budget: &mut Fuel,
) -> Result<Vec<Vec<(&'a Relation, &'a Relation)>>, Exhausted> {
    let rows = monoid.generator_rows();
    budget.spend(rules.len().saturating_pow(2).saturating_mul(rows.len() / 8 + 8))?;
    let class = |x: Element| divisibility.class_of[x.index()];
    let supports: Vec<u64> = rules.iter().map(|rule| rule.left.support()).collect();
    let mut overlaps = vec![Vec::new(); divisibility.classes.len()];
    for (i, first) in rules.iter().enumerate() {
        for (j, second) in rules[..i].iter().enumerate().filter(|(j, _)| supports[i] & supports[*j] != 0) {
            let lacking = second.left.factors().flat_map(|(g, exponent)| (first.left.0[g]..exponent).map(move |_| g));
            let common = class(lacking.fold(values[i], |x, g| rows[g][x.index()]));
            if common != class(values[i]) && common != class(values[j]) {
                overlaps[common].push((first, second));
            }
        }
    }
    Ok(overlaps)
}

/// An irredundant subset of the candidates that, with what is known, implies them all. Later ones are dropped first.
///
/// Halving lets the tests of all the candidates in one half share the completion of the other half.
fn needed<'a>(
    mut known: Rewriting,
    candidates: &[&'a Relation],
    budget: &mut Fuel,
) -> Result<Vec<&'a Relation>, Exhausted> {
    let mut open = Vec::new();
    for &candidate in candidates {
        if !known.implies(candidate, budget)? {
            open.push(candidate);
        }
    }
    if open.len() < 2 {
        return Ok(open);
    }
    let (early, late) = open.split_at(open.len() / 2);
    let mut with_early = known.clone();
    with_early.extend(early.iter().copied().cloned(), budget)?;
    let late = needed(with_early, late, budget)?;
    known.extend(late.iter().copied().cloned(), budget)?;
    Ok([needed(known, early, budget)?, late].concat())
}

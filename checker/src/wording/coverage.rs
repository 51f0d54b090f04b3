//! Words the scope of the rule in a certificate of infinity, for the verdict.

use super::sums::{as_multiples, heaps_up_to};
use crate::proof::infinite::rule::Rule;

/// The most runs of heaps, and the most contexts, that a sentence spells out.
const LONGEST_LIST: usize = 8;

/// What follows "every position", such as `made of any of the heaps 1 to 5, together with nothing or 6`.
pub(crate) fn coverage(rule: &Rule) -> String {
    if let Some(last) = rule.covers_heaps_up_to() {
        return format!("with {}", heaps_up_to(last, rule.names));
    }
    match contexts(rule) {
        Some(contexts) => format!("made of any number of {}, together with {contexts}", repeatable_heaps(rule)),
        None => format!("made of {}", repeatable_heaps(rule)),
    }
}

fn repeatable_heaps(rule: &Rule) -> String {
    let runs: Vec<_> = rule.heaps.chunk_by(|before, after| before.heap + 1 == after.heap).collect();
    if runs.len() > LONGEST_LIST {
        return format!("the {} repeatable heaps that the file lists", rule.heaps.len());
    }
    let runs = runs.into_iter().map(|run| match run {
        [first, .., last] => format!("{} to {}", rule.names.of(first.heap), rule.names.of(last.heap)),
        _ => rule.names.of(run[0].heap),
    });
    format!("the heaps {}{}", joined(runs.collect(), "and"), rule.names.order())
}

/// `None` if the only context is the empty position.
fn contexts(rule: &Rule) -> Option<String> {
    if rule.contexts.len() > LONGEST_LIST {
        return Some(format!("one of the {} contexts that the file lists", rule.contexts.len()));
    }
    let mut contexts: Vec<&[usize]> = rule.contexts.iter().map(|context| &context.heaps[..]).collect();
    contexts.sort_unstable();
    let spell = |heaps: &&[usize]| if heaps.is_empty() { "nothing".into() } else { as_multiples(heaps, rule.names) };
    (!matches!(contexts[..], [[]])).then(|| joined(contexts.iter().map(spell).collect(), "or"))
}

/// A list as `a, b or c`.
fn joined(items: Vec<String>, conjunction: &str) -> String {
    match &items[..] {
        [others @ .., last] if !others.is_empty() => format!("{} {conjunction} {last}", others.join(", ")),
        _ => items.concat(),
    }
}

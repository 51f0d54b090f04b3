//! A rule's positions, in the game's own words.

use crate::game::Heap;
use crate::proof::infinite::rule::{Tally, spell, tally};
use crate::show::{Names, Prose};

/// A position, such as `2 + 3×5`.
pub(super) fn position(names: &Names, position: &Tally) -> Prose {
    let term = |(&heap, &copies): (&u64, &u64)| {
        Prose::from(if copies == 1 { String::new() } else { format!("{copies}×") }).then(names.heap(Heap(heap)))
    };
    if position.is_empty() { "nothing".into() } else { Prose::joined(position.iter().map(term), " + ") }
}

/// A sum of positions, each in brackets after its factor, such as `(2) + i(2×5)`.
pub(super) fn formula(names: &Names, terms: &[(&str, &Vec<u64>)]) -> Prose {
    if !names.are_own() {
        let terms: Vec<String> = terms.iter().map(|(factor, heaps)| format!("{factor}({})", spell(heaps))).collect();
        return Prose::math(terms.join(" + "));
    }
    let term = |&(factor, heaps): &(&str, &Vec<u64>)| {
        Prose::math(factor).then("(").then(position(names, &tally(heaps.iter().copied()))).then(")")
    };
    Prose::joined(terms.iter().map(term), " + ")
}

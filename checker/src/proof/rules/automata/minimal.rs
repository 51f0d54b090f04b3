//! Moore's algorithm, which merges the states that no word tells apart.

use std::hash::Hash;

use super::{State, Value};
use crate::error::Error;
use crate::limits::Budget;
use crate::proof::hasher::QuickMap;

/// The start, the rows and the outputs.
type Parts = (State, Vec<State>, Vec<Option<Value>>);

/// The minimal automaton with the same outputs, if every state is reached. State 0 stays state 0.
pub(super) fn merge_equivalent(
    start: State,
    next: Vec<State>,
    output: Vec<Option<Value>>,
    budget: &Budget,
) -> Result<Parts, Error> {
    let (states, letters) = (output.len(), next.len() / output.len());
    let (mut class, mut firsts) = classes(output.iter());
    let mut signatures = Vec::with_capacity(next.len() + states);
    while firsts.len() < states {
        budget.spend(2 * next.len() + 30 * states)?;
        signatures.clear();
        for (row, &own) in next.chunks(letters).zip(&class) {
            signatures.push(own);
            signatures.extend(row.iter().map(|&target| class[target as usize]));
        }
        let before = firsts.len();
        (class, firsts) = classes(signatures.chunks(letters + 1));
        if firsts.len() == before {
            break;
        }
    }
    let mut rows = Vec::with_capacity(firsts.len() * letters);
    for &first in &firsts {
        rows.extend(next[first * letters..][..letters].iter().map(|&target| class[target as usize]));
    }
    Ok((class[start as usize], rows, firsts.iter().map(|&first| output[first]).collect()))
}

/// Numbers the different keys as they come. Returns each key's number, and the place where each number first stands.
fn classes(keys: impl ExactSizeIterator<Item: Eq + Hash>) -> (Vec<State>, Vec<usize>) {
    let mut numbers = QuickMap::with_capacity_and_hasher(keys.len(), Default::default());
    let mut firsts = Vec::with_capacity(keys.len());
    let number = |(place, key)| {
        *numbers.entry(key).or_insert_with(|| {
            firsts.push(place);
            (firsts.len() - 1) as State
        })
    };
    (keys.enumerate().map(number).collect(), firsts)
}

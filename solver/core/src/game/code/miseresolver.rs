//! How MisereSolver spells a code, in its files and their names.
//!
//! It keeps a repeating block where it was typed, and tells `2?` from `2!`, so its spelling depends on how the code was
//! written. It also plays one kind of digit differently: where all of a digit's splits have the modifier `?`, it asks
//! the same of a single heap, and so omits the move that leaves a single heap of size 1.

use super::digit;
use super::digit::{Digit, MAX_PARTS, Parts, Written};
use super::split::Sizes;

/// A code for MisereSolver.
#[derive(Clone, Debug)]
pub(in crate::game) struct Spelling {
    /// A code that it plays as this game, if there is one: what it makes of the code as written, where that will do.
    pub(in crate::game) code: Option<String>,
    /// Whether it plays the code as written as another game.
    pub(in crate::game) is_misplayed: bool,
}

impl Spelling {
    pub(in crate::game) const NONE: Spelling = Spelling { code: None, is_misplayed: false };

    pub(in crate::game) fn of(mut leading: &[Written], mut repeating: &[Written]) -> Spelling {
        if repeating.iter().all(Vec::is_empty) {
            repeating = &[];
            let last = leading.iter().rposition(|digit| !digit.is_empty()).unwrap_or(0);
            leading = &leading[..=last];
        }
        let spell_all = |digits: &[Written]| digits.iter().map(|digit| spell(digit)).collect::<Option<Vec<_>>>();
        let digits = spell_all(leading).zip(spell_all(repeating));
        Spelling {
            code: digits.map(|(leading, repeating)| digit::spell_code(&leading, &repeating)),
            is_misplayed: leading.iter().chain(repeating).any(|digit| is_misplayed(digit)),
        }
    }
}

/// The digit as written or, failing that, with `2!` for `2?`, which is the same and keeps `?` off a single heap.
fn spell(written: &[Parts]) -> Option<String> {
    let plainest = || {
        let normal = Digit::new(written);
        let plain = |parts: Parts| Parts { sizes: parts.sizes.for_parts(parts.count), ..parts };
        spell_as_written(&one_by_one(normal.parts()).into_iter().map(plain).collect::<Vec<_>>())
    };
    spell_as_written(written).or_else(plainest)
}

fn spell_as_written(written: &[Parts]) -> Option<String> {
    let mut items = one_by_one(written);
    let is_readable = items.windows(2).all(|pair| pair[0].count < pair[1].count && !pair[0].or_more);
    if !is_readable || is_misplayed(&items) {
        return None;
    }
    let shared = shared_sizes(&items);
    for parts in items.iter_mut().filter(|parts| parts.count < 2) {
        parts.sizes = shared.unwrap_or(Sizes::Any);
    }
    while let [.., before, last] = &mut items[..]
        && last.or_more
        && (before.count + 1, before.sizes) == (last.count, last.sizes)
    {
        before.or_more = true;
        items.pop();
    }
    // Past V it writes a number, which must fit in a signed one of 64 bits.
    match (digit::bits(&items), shared) {
        (Some(bits @ 32..), Some(sizes)) if bits < 1 << MAX_PARTS => {
            Some(format!("&{bits};{}", digit::modifier(sizes)))
        }
        _ => Some(digit::spell(&items, shared)),
    }
}

/// The same items in order, with 0, 1 and 2 parts each listed on its own.
fn one_by_one(written: &[Parts]) -> Written {
    let mut items = Vec::new();
    for &parts in written {
        let from = if parts.or_more { parts.count.max(3) } else { parts.count };
        items.extend((parts.count..from).map(|count| Parts { count, or_more: false, ..parts }));
        items.push(Parts { count: from, ..parts });
    }
    items.sort_by_key(|parts| parts.count);
    items
}

/// The condition on the splits, if they all have the same.
fn shared_sizes(items: &[Parts]) -> Option<Sizes> {
    let mut conditions = items.iter().filter(|parts| parts.count >= 2 || parts.or_more).map(|parts| parts.sizes);
    let first = conditions.next().unwrap_or(Sizes::Any);
    conditions.all(|sizes| sizes == first).then_some(first)
}

fn is_misplayed(written: &[Parts]) -> bool {
    written.iter().any(|parts| parts.covers(1)) && shared_sizes(written) == Some(Sizes::NotAllEqual)
}

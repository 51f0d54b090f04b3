//! One digit of a take-and-break code: how many heaps a move may leave, and of what sizes.

use std::fmt;

use super::split::{Sizes, Split};

/// Each modifier's symbol.
pub(in crate::game) const MODIFIERS: [(char, Sizes); 3] =
    [('!', Sizes::AllUnequal), ('?', Sizes::NotAllEqual), ('=', Sizes::AllEqual)];

/// The largest number of parts that a digit may name.
pub(in crate::game) const MAX_PARTS: u64 = 63;

/// What a digit allows a move to leave: `count` heaps, or perhaps more, whose sizes meet a condition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Parts {
    pub(crate) count: u64,
    pub(crate) or_more: bool,
    /// Binds only a move that leaves two heaps or more.
    pub(crate) sizes: Sizes,
}

impl Parts {
    pub(in crate::game) fn covers(self, count: u64) -> bool {
        count == self.count || (self.or_more && count > self.count)
    }
}

/// A digit as it was written. It allows what any of its items does.
pub(in crate::game) type Written = Vec<Parts>;

/// The digit whose bit i allows i parts.
pub(in crate::game) fn from_bits(bits: u64, sizes: Sizes) -> Written {
    let counts = (0..=MAX_PARTS).filter(|count| bits >> count & 1 == 1);
    counts.map(|count| Parts { count, or_more: false, sizes }).collect()
}

/// A digit in normal form: two digits that allow the same moves are equal.
///
/// Its items increase, and no two allow the same move. Only `!` and `=` can stand with the same number of parts.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(in crate::game) struct Digit(Vec<Parts>);

impl Digit {
    pub(in crate::game) fn new(written: &[Parts]) -> Digit {
        // No item tells this number of parts from a larger one.
        let many = written.iter().map(|parts| parts.count + 1).fold(3, u64::max);
        let beyond = conditions(written, many);
        let is_like_beyond = |count: u64| match beyond {
            [sizes] => conditions(written, count) == [sizes.for_parts(count)],
            _ => conditions(written, count) == beyond,
        };
        let from = (0..many).rev().take_while(|&count| is_like_beyond(count)).last().unwrap_or(many);
        let mut items = Vec::new();
        for count in 0..from {
            items.extend(conditions(written, count).iter().map(|&sizes| Parts { count, or_more: false, sizes }));
        }
        // The notation has no larger number to begin from, so at the very largest two items may overlap.
        items.extend(beyond.iter().map(|&sizes| Parts { count: from.min(MAX_PARTS), or_more: true, sizes }));
        Digit(items)
    }

    pub(in crate::game) fn parts(&self) -> &[Parts] {
        &self.0
    }

    pub(in crate::game) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The most parts that a move may leave, if there is a most and no condition on their sizes.
    pub(in crate::game) fn most_free_parts(&self) -> Option<u64> {
        let free = self.0.iter().all(|parts| !parts.or_more && parts.sizes == Sizes::Any);
        free.then(|| self.0.last().map_or(0, |parts| parts.count))
    }

    /// The kinds of move that leave `rest` tokens.
    #[inline]
    pub(in crate::game) fn splits(&self, rest: u64) -> impl Iterator<Item = Split> {
        self.0.iter().flat_map(move |parts| {
            let most = if parts.or_more { rest } else { parts.count };
            let least = parts.count + u64::from(parts.or_more && self.repeats(parts));
            (least..=most).filter_map(move |count| Split::new(rest, count, parts.sizes))
        })
    }

    /// Whether the moves that an unbounded item allows with its fewest parts are all allowed by another item.
    fn repeats(&self, unbounded: &Parts) -> bool {
        let has = |sizes| self.0.contains(&Parts { or_more: false, sizes, ..*unbounded });
        has(Sizes::Any) || has(unbounded.sizes) || (unbounded.sizes == Sizes::AllUnequal && has(Sizes::NotAllEqual))
    }

    /// The condition that one modifier after the digit can state, if the items agree on one.
    fn shared_sizes(&self) -> Option<Sizes> {
        [Sizes::Any, Sizes::AllUnequal, Sizes::NotAllEqual, Sizes::AllEqual].into_iter().find(|&shared| {
            self.0.iter().all(|parts| parts.sizes == if parts.or_more { shared } else { shared.for_parts(parts.count) })
        })
    }
}

/// The fewest conditions that together allow what a digit does with this many parts.
fn conditions(written: &[Parts], count: u64) -> &'static [Sizes] {
    let has = |sizes| written.iter().any(|parts| parts.covers(count) && parts.sizes.for_parts(count) == sizes);
    match [Sizes::Any, Sizes::NotAllEqual, Sizes::AllUnequal, Sizes::AllEqual].map(has) {
        [true, ..] | [_, true, _, true] => &[Sizes::Any],
        [_, true, ..] => &[Sizes::NotAllEqual],
        [.., true, true] if count == 2 => &[Sizes::Any],
        [.., true, true] => &[Sizes::AllUnequal, Sizes::AllEqual],
        [.., true, _] => &[Sizes::AllUnequal],
        [.., true] => &[Sizes::AllEqual],
        _ => &[],
    }
}

/// A condition's symbol, or nothing.
pub(in crate::game) fn modifier(sizes: Sizes) -> String {
    MODIFIERS.iter().filter(|(_, stated)| *stated == sizes).map(|(symbol, _)| symbol).collect()
}

/// The number whose bit i allows i parts, if no item is unbounded.
pub(in crate::game) fn bits(items: &[Parts]) -> Option<u64> {
    items.iter().map(|parts| (!parts.or_more).then(|| 1 << parts.count)).sum()
}

/// Writes increasing items as one digit. If they share a condition, its modifier stands once, at the end.
pub(in crate::game) fn spell(items: &[Parts], shared: Option<Sizes>) -> String {
    let item = |parts: &Parts| {
        let own = if shared.is_some() { Sizes::Any } else { parts.sizes };
        format!("{}{}{}", parts.count, modifier(own), if parts.or_more { "+" } else { "" })
    };
    let symbol = shared.and_then(|_| char::from_digit(bits(items)?.try_into().ok()?, 32));
    let digit = match (symbol, items) {
        (Some(symbol), _) => symbol.to_ascii_uppercase().to_string(),
        (None, [Parts { count: 0, or_more: true, .. }]) => "*".into(),
        _ => format!("{{{}}}", items.iter().map(item).collect::<Vec<_>>().join(",")),
    };
    digit + &modifier(shared.unwrap_or(Sizes::Any))
}

/// Writes a code from its digits. The first of `leading` is the one before the point.
pub(in crate::game) fn spell_code(leading: &[String], repeating: &[String]) -> String {
    let (whole, fraction) = (&leading[0], leading[1..].concat());
    match repeating {
        [] => format!("{whole}.{fraction:0<1}"),
        _ => format!("{whole}.{fraction}[{}]", repeating.concat()),
    }
}

impl fmt::Display for Digit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&spell(&self.0, self.shared_sizes()))
    }
}

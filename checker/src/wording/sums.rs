//! Sums of heaps and lists in words, for verdicts, rejections and statements.

use std::fmt::{self, Display};

use crate::proof::game::Names;

/// A position as `1 + 1 + 3×4`.
pub(crate) fn as_sum(position: &[usize], names: &Names) -> String {
    spell(position, names, 3)
}

/// A position as `2×1 + 3×4`.
pub(crate) fn as_multiples(position: &[usize], names: &Names) -> String {
    spell(position, names, 2)
}

/// Heaps with their copies, as `2 + 100×4`, or `nothing`.
pub(crate) fn with_copies(position: &[(u64, u64)], names: &Names) -> String {
    let term = |&(heap, copies): &(u64, u64)| match copies {
        1 => names.of(heap),
        _ => format!("{copies}×{}", names.of(heap)),
    };
    if position.is_empty() { "nothing".into() } else { position.iter().map(term).collect::<Vec<_>>().join(" + ") }
}

/// The same as the subject of a sentence.
pub(crate) fn the_position(position: &[(u64, u64)], names: &Names) -> String {
    if position.is_empty() {
        "the empty position".into()
    } else {
        format!("the position {}", with_copies(position, names))
    }
}

pub(crate) fn heaps_up_to(last: usize, names: &Names) -> String {
    format!("heaps up to {}{}", names.of(last), names.order())
}

/// Writes the items with commas between them, or `none` if there are none.
pub(crate) fn write_list(
    f: &mut fmt::Formatter<'_>,
    mut items: impl Iterator<Item: Display>,
    none: &str,
) -> fmt::Result {
    let Some(first) = items.next() else { return f.write_str(none) };
    write!(f, "{first}")?;
    items.try_for_each(|item| write!(f, ", {item}"))
}

/// Writes one line of a table, as `  2: 0 1 3`.
pub(crate) fn write_row(
    f: &mut fmt::Formatter<'_>,
    head: impl Display,
    items: impl IntoIterator<Item: Display>,
) -> fmt::Result {
    write!(f, "  {head}:")?;
    items.into_iter().try_for_each(|item| write!(f, " {item}"))?;
    writeln!(f)
}

/// Writes the heaps other than 0 in increasing order, and `shortest_run` or more equal ones as a multiple.
fn spell(position: &[usize], names: &Names, shortest_run: usize) -> String {
    let mut heaps: Vec<usize> = position.iter().copied().filter(|&heap| heap > 0).collect();
    heaps.sort_unstable();
    as_terms(heaps, shortest_run, |heap| names.of(heap))
}

/// Joins the names of the items with `+`, and writes `shortest_run` or more equal ones in a row as a multiple.
pub(crate) fn as_terms<T: Copy + PartialEq>(
    items: impl IntoIterator<Item = T>,
    shortest_run: usize,
    name: impl Fn(T) -> String,
) -> String {
    let mut terms = Vec::new();
    for run in Vec::from_iter(items).chunk_by(T::eq) {
        if run.len() >= shortest_run {
            terms.push(format!("{}×{}", run.len(), name(run[0])));
        } else {
            terms.extend(run.iter().copied().map(&name));
        }
    }
    if terms.is_empty() { "the empty position".into() } else { terms.join(" + ") }
}

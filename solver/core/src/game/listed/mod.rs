//! Games given by a list of each heap's options.

mod forest;
mod stored;
mod tree_labels;

use std::fmt;

pub(super) use forest::{Forest, ZERO};
pub(super) use stored::StoredOptions;
pub(super) use tree_labels::{MAX_LENGTH, is_conway_run, labels};

use super::{Heap, Leaving, Options};
use crate::error::Error;

/// The most heaps that a game may list.
pub(super) const MAX_HEAPS: usize = 100_000;

/// The most options, and heaps within them, that a game may list in all.
pub(super) const MAX_ENTRIES: usize = 4_000_000;

/// Finitely many heaps, each with options made of earlier heaps. Heap 0 has no options.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Listed {
    options: Vec<Options>,
    /// The heaps that have more options than are listed, in increasing order. Only a search's certificate has any.
    partial: Vec<Heap>,
}

/// Puts each option's heaps in increasing order, and the options likewise, without repeats. Of options that differ
/// only in the empty heap, the shortest is kept.
fn normalise(options: &mut Options) {
    options.iter_mut().for_each(|option| option.sort_unstable());
    if options
        .iter()
        .filter(|option| option.first().is_none_or(|&part| part == ZERO))
        .any(|option| option[..] != [ZERO])
    {
        let live = |option: &Leaving| option.partition_point(|&part| part == ZERO);
        options.sort_unstable_by(|a, b| (&a[live(a)..], a.len()).cmp(&(&b[live(b)..], b.len())));
        options.dedup_by(|a, b| a[live(a)..] == b[live(b)..]);
    }
    options.sort_unstable();
    options.dedup();
}

/// How many of the [`MAX_ENTRIES`] these options use.
fn entries(options: &Options) -> usize {
    options.iter().map(|option| 1 + option.len()).sum()
}

/// Why a game with this many heaps and entries is refused, if it is.
pub(super) fn too_large(heaps: usize, entries: usize) -> Option<String> {
    if heaps > MAX_HEAPS {
        return Some(format!("a game may have at most {MAX_HEAPS} heaps or subpositions"));
    }
    (entries > MAX_ENTRIES).then(|| format!("a game's options and their heaps may number at most {MAX_ENTRIES}"))
}

impl Listed {
    /// The game whose heap n has `options[n]`.
    pub(super) fn numbered(mut options: Vec<Options>) -> Result<Listed, Error> {
        let refuse = |reason: String| Err(Error::Input(reason));
        let last_part = |heap: usize| options[heap].iter().flatten().max().copied();
        let parts: Vec<(usize, Heap)> = (0..options.len()).filter_map(|heap| Some((heap, last_part(heap)?))).collect();
        let mut parts = parts.into_iter();
        if let Some((heap, part)) = parts.clone().find(|(_, part)| part.0 >= options.len() as u64) {
            return refuse(format!("heap {heap} has an option with heap {}, which is not listed", part.0));
        }
        if let Some((heap, part)) = parts.find(|(heap, part)| part.index() >= *heap) {
            playing_order(&options, |heap| format!("heap {heap}"))?;
            return refuse(format!(
                "heap {heap} has an option with heap {}: number each heap above its options",
                part.0
            ));
        }
        if options.first().is_none_or(|first| !first.is_empty()) {
            return refuse("the list must begin with heap 0, which has no options".into());
        }
        options.iter_mut().for_each(normalise);
        Ok(Listed { options, partial: Vec::new() })
    }

    /// The game of these heaps, renumbered so that each comes after its options and otherwise keeps its place.
    /// Gives their names in that order too.
    pub(super) fn named<'a>(options: &[Options], names: &[&'a str]) -> Result<(Listed, Vec<&'a str>), Error> {
        let order = playing_order(options, |heap| names[heap].to_owned())?;
        let mut numbers = vec![Heap(0); order.len()];
        for (&old, new) in order.iter().zip(0..) {
            numbers[old] = Heap(new);
        }
        let renumber = |option: &Leaving| option.iter().map(|part| numbers[part.index()]).collect();
        let listed = Listed::numbered(order.iter().map(|&old| options[old].iter().map(renumber).collect()).collect())?;
        Ok((listed, order.iter().map(|&old| names[old]).collect()))
    }

    /// The same list, in which these heaps may have further options.
    pub(super) fn in_part(self, partial: Vec<Heap>) -> Listed {
        Listed { partial, ..self }
    }

    /// Refuses a game that passes a limit on its size.
    pub(super) fn check_size(&self) -> Result<(), Error> {
        let reason = too_large(self.options.len(), self.options.iter().map(entries).sum());
        reason.map_or(Ok(()), |reason| Err(Error::Input(reason)))
    }

    pub(super) fn options(&self) -> &[Options] {
        &self.options
    }

    pub(super) fn partial(&self) -> &[Heap] {
        &self.partial
    }

    /// Each heap's tree, or `H` and its number if that is long.
    pub(super) fn tree_labels(&self) -> Vec<String> {
        let trees = labels(&self.options, MAX_LENGTH).into_iter().enumerate();
        trees.map(|(heap, tree)| tree.unwrap_or_else(|| format!("H{heap}"))).collect()
    }
}

/// The heaps in an order that puts each after its options, or the error that shows a cycle.
fn playing_order(options: &[Options], name: impl Fn(usize) -> String) -> Result<Vec<usize>, Error> {
    let parts = |heap: usize| options[heap].iter().flatten().map(|part| part.index());
    let mut order = Vec::new();
    let (mut entered, mut placed) = (vec![false; options.len()], vec![false; options.len()]);
    for first in 0..options.len() {
        let mut path = Vec::new();
        let mut next = Some(first);
        loop {
            match next {
                Some(heap) if placed[heap] => {}
                Some(heap) if entered[heap] => {
                    let cycle = path.iter().map(|&(on_path, _)| on_path).skip_while(|&on_path| on_path != heap);
                    return Err(cycle_error(cycle.map(&name)));
                }
                Some(heap) => {
                    entered[heap] = true;
                    path.push((heap, parts(heap)));
                }
                None => order.extend(path.pop().map(|(heap, _)| heap).inspect(|&heap| placed[heap] = true)),
            }
            let Some((_, unvisited)) = path.last_mut() else { break };
            next = unvisited.next();
        }
    }
    Ok(order)
}

/// Shows the names of the positions on a cycle.
pub(crate) fn cycle_error(names: impl Iterator<Item = String>) -> Error {
    const SHOWN: usize = 10;
    let mut cycle: Vec<String> = names.take(SHOWN + 1).collect();
    if cycle.len() > SHOWN {
        cycle[SHOWN] = "…".to_owned();
    }
    Error::Input(format!("the options form a cycle, so play need not end: {} → {}", cycle.join(" → "), cycle[0]))
}

/// The trees of the heaps that are in no option, if they fit on a line; otherwise the number of heaps.
impl fmt::Display for Listed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut is_option = vec![false; self.options.len()];
        self.options.iter().flatten().flatten().for_each(|part| is_option[part.index()] = true);
        let trees = labels(&self.options, MAX_LENGTH).into_iter().zip(is_option).skip(1);
        let roots: Option<Vec<String>> = trees.filter(|(_, is_option)| !is_option).map(|(tree, _)| tree).collect();
        match roots.map(|roots| roots.join(", ")) {
            Some(roots) if roots.is_empty() => f.write_str("*0"),
            Some(roots) if roots.len() <= 2 * MAX_LENGTH => f.write_str(&roots),
            _ => write!(f, "a ruleset of {} heaps", self.options.len()),
        }
    }
}

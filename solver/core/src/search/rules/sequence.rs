//! The pattern in a sequence: a condition on one term, or a periodic table.

use super::features::{compared, cost};
use super::sample::Sample;
use crate::logic::{Condition, Relation, Term};
use crate::proof::rules::Periodic;

const MAX_PERIOD: i64 = 2048;

/// A run of so many values is written as a range.
const LONG_RUN: usize = 4;

/// A short condition on a term that is true of just the marked ones among some values, which increase.
///
/// Past the last value it goes on as it seems to: with a period, if one has been repeated.
pub(super) fn condition(term: &Term, values: &[(i64, bool)]) -> Condition {
    let mut best = listing(term, values);
    let span = values.last().zip(values.first()).map_or(0, |(last, first)| last.0 - first.0 + 1);
    let (mut found, mut residues): (Vec<(i64, usize)>, _) = (Vec::new(), Vec::new());
    for period in 1..=(span / 2).min(MAX_PERIOD) {
        // Each residue has the mark of its last value. The tail is as much as agrees with that.
        residues.clear();
        residues.resize(period as usize, None);
        let agrees =
            |&&(value, mark): &&(i64, bool)| *residues[value.rem_euclid(period) as usize].get_or_insert(mark) == mark;
        let tail = values.iter().rev().take_while(agrees).count();
        let is_known = found.iter().any(|&(earlier, length)| period % earlier == 0 && length >= tail);
        if is_known || tail < 2 * residues.iter().flatten().count() {
            continue;
        }
        found.push((period, tail));
        let marked: Vec<(i64, bool)> =
            (0..).zip(&residues).filter_map(|(residue, mark)| Some((residue, (*mark)?))).collect();
        let pattern = listing(&term.clone().modulo(period), &marked);
        let is_due = |value: i64| residues[value.rem_euclid(period) as usize] == Some(true);
        let due: Vec<(i64, bool)> = values.iter().copied().filter(|&(value, _)| is_due(value)).collect();
        let others = values.iter().copied().filter(|&(value, mark)| !(mark && is_due(value)));
        let candidate = listing(term, &others.collect::<Vec<_>>()).or(pattern.and(listing(term, &due)));
        if cost(&candidate) < cost(&best) {
            best = candidate;
        }
    }
    best
}

/// The same with no period: the marked values or the others, in ranges and a list.
fn listing(term: &Term, values: &[(i64, bool)]) -> Condition {
    let opposite: Vec<(i64, bool)> = values.iter().map(|&(value, mark)| (value, !mark)).collect();
    let (marked, unmarked) = (ranges(term, values), ranges(term, &opposite).opposite());
    // A list says that all later values are unmarked, so it must not end with the last.
    let goes_on = values.last().is_some_and(|&(_, mark)| mark) && !matches!(term, Term::Remainder(..));
    if cost(&unmarked) < cost(&marked) + usize::from(goes_on && matches!(marked, Condition::Among(..))) {
        unmarked
    } else {
        marked
    }
}

fn ranges(term: &Term, values: &[(i64, bool)]) -> Condition {
    let runs: Vec<&[(i64, bool)]> = values.chunk_by(|x, y| x.1 == y.1).collect();
    let (mut members, mut condition) = (Vec::new(), Condition::NEVER);
    let is_alone = runs.iter().filter(|run| run[0].1).count() == 1;
    for (place, run) in runs.iter().enumerate().filter(|(_, run)| run[0].1) {
        let (low, high, is_long) = (run[0].0, run[run.len() - 1].0, run.len() >= if is_alone { 2 } else { LONG_RUN });
        let range = match (place == 0, place + 1 == runs.len()) {
            (true, true) => Condition::ALWAYS,
            (true, false) if is_long => compared(term, Relation::AtMost, high),
            (false, true) if is_long => compared(term, Relation::AtLeast, low),
            _ if run.len() >= LONG_RUN => Condition::Chain(
                Term::Number(low),
                vec![(Relation::AtMost, term.clone()), (Relation::AtMost, Term::Number(high))],
            ),
            _ => {
                members.extend(run.iter().map(|&(value, _)| value));
                continue;
            }
        };
        condition = condition.or(range);
    }
    match members[..] {
        [] => condition,
        [only] => compared(term, Relation::Equal, only).or(condition),
        _ => Condition::Among(term.clone(), members).or(condition),
    }
}

/// The shortest table whose period runs through the second half of a sample of one number, twice at least.
///
/// With `may_grow`, each period may add a step. A heap that does not exist is listed as 0.
pub(crate) fn periodic(sample: &Sample<i64>, may_grow: bool) -> Option<Periodic> {
    let mut values = vec![None; usize::try_from(sample.side).ok().filter(|_| sample.arity == 1)?];
    sample.heaps.iter().zip(&sample.labels).for_each(|(heap, &label)| values[heap[0] as usize] = Some(label));
    let table = |period: usize| {
        let pairs = || values[period..].iter().zip(&values).rev();
        let step = pairs()
            .take(period)
            .find_map(|(later, earlier)| Some((*later)? - (*earlier)?))
            .filter(|_| may_grow)
            .unwrap_or(0);
        let repeats = pairs().take_while(|(later, earlier)| **later == earlier.map(|value| value + step)).count();
        let listed = || values[..values.len() - repeats].iter().map(|value| value.unwrap_or(0)).collect();
        (step >= 0 && repeats >= period && 2 * (repeats + period) >= values.len()).then(|| Periodic {
            listed: listed(),
            period,
            step,
        })
    };
    (1..=values.len() / 2).find_map(table)
}

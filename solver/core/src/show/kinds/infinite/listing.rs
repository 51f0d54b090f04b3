//! A rule written out, so that a reader can play from it.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::wording;
use crate::game::Heap;
use crate::proof::infinite::rule::{Cancellations, Context, Repeatable, Rule, tally};
use crate::show::table::{Row, Strips};
use crate::show::{Block, Column, Content, Medium, Names, Prose, Table};

/// The most states and contexts that print and pages list.
const MOST_LISTED: usize = 200;

/// The most named heaps of one weight in an abridged text.
const MOST_NAMED: usize = 4;

/// The most outcomes of a state that are written as one word.
const WIDEST_UNBROKEN: i64 = 24;

/// What the rule covers, and its weights.
pub(super) fn summary(rule: &Rule, names: &Names, is_abridged: bool) -> Prose {
    let clause = |(Reverse(weight), heaps): (Reverse<i64>, Vec<Heap>)| {
        let shown = if is_abridged && names.are_own() { heaps.len().min(MOST_NAMED) } else { heaps.len() };
        let more = if shown < heaps.len() { format!(" and {} more", heaps.len() - shown) } else { String::new() };
        let (noun, verb) = if heaps.len() == 1 { ("heap ", "weighs") } else { ("heaps ", "weigh") };
        Prose::from(noun).then(names.joined(&heaps[..shown], ", ")).then(format!("{more} {verb} {weight}"))
    };
    let weighted = grouped(rule, |heap| Reverse(heap.weight)).into_iter().filter(|(weight, _)| weight.0 != 0);
    if let Some(cancellations) = &rule.cancellations {
        let (scope, states) = (rule.scope_in_words(names.game), rule.outcomes.len());
        let opening =
            format!("A rule gives the outcomes of {scope}. It looks at a position's state, one of {states}. ");
        return Prose::from(opening).then(cancelled(cancellations, names));
    }
    let opening = format!(
        "A rule gives the outcomes of {}. It looks at a position's state, one of {}, and at its total weight, where ",
        rule.scope_in_words(names.game),
        rule.outcomes.len(),
    );
    Prose::from(opening).then(Prose::joined(weighted.map(clause), "; ")).then("; and all others weigh 0.")
}

/// The sums that carry a rule beyond its scope.
fn cancelled(&Cancellations { top, period, from, ref sums, .. }: &Cancellations, names: &Names) -> Prose {
    let with_tops = |sum: &Vec<u64>| wording::position(names, &tally([sum, &vec![top; period][..]].concat()));
    Prose::from("Beside ")
        .then(wording::position(names, &tally(vec![top; from])))
        .then(
            " or more, adding one of these sums changes no outcome, where it is the first whose heaps are plentiful: ",
        )
        .then(Prose::joined(sums.iter().map(with_tops), "; "))
        .then(". That carries the rule to the positions of the theorem.")
}

fn grouped<K: Ord>(rule: &Rule, key: impl Fn(&Repeatable) -> K) -> BTreeMap<K, Vec<Heap>> {
    let mut groups: BTreeMap<K, Vec<Heap>> = BTreeMap::new();
    rule.heaps.iter().for_each(|repeatable| groups.entry(key(repeatable)).or_default().push(Heap(repeatable.heap)));
    groups
}

/// How to play from the rule.
pub(super) fn tables(rule: &Rule, names: &Names, medium: Medium) -> Vec<Block> {
    let most = if medium == Medium::Text { usize::MAX } else { MOST_LISTED };
    let (empty, others): (Vec<&Context>, Vec<&Context>) =
        rule.contexts.iter().partition(|context| context.heaps.is_empty());
    let start = match empty.first() {
        Some(empty) if others.is_empty() => format!("state {}", empty.state),
        Some(empty) => {
            format!("state {} or, if the position has other heaps, from their state in the table", empty.state)
        }
        None => "the state of the position's other heaps".into(),
    };
    let (low, high) = (rule.window.low, rule.window.high);
    let ending = match rule.cancellations {
        Some(_) if (low, high) == (0, 0) => "The last state gives the outcome.".into(),
        _ => format!(
            "The outcomes of the last state are listed for the weights {low} to {high}. A lighter position counts as \
             {low}, and a heavier one as {high}."
        ),
    };
    let method = format!("Start from {start}, and apply the map of each heap below, in any order. {ending}");
    let mut blocks = vec![Block::Paragraph(method.into())];
    blocks.extend(maps(rule, names));
    let state = || Column::new("state", Content::Number);
    if !others.is_empty() {
        let heaps = |context: &Context| wording::position(names, &tally(context.heaps.iter().copied()));
        let rows = others.iter().map(|context| Row::of([context.state.to_string().into(), heaps(context)]));
        blocks.push(table("contexts", vec![state(), Column::new("other heaps", Content::Long)], rows, most));
    }
    let is_wide = high - low >= WIDEST_UNBROKEN;
    let states = rule.outcomes.iter().enumerate().map(|(state, outcomes)| {
        let images: Vec<String> = rule.maps.iter().map(|map| map[state].to_string()).collect();
        Row::of([state.to_string(), if is_wide { in_tens(outcomes) } else { outcomes.clone() }, images.join(" ")])
    });
    let outcomes = Column::new("outcomes", if is_wide { Content::Long } else { Content::Words });
    let images = Column::new(format!("its images under the maps 0 to {}", rule.maps.len() - 1), Content::Long);
    blocks.push(table("states", vec![state(), outcomes, images], states, most));
    blocks
}

/// The map of each heap.
fn maps(rule: &Rule, names: &Names) -> Vec<Block> {
    if names.are_own() {
        let gallery = |(map, heaps): (usize, Vec<Heap>)| names.gallery(format!("Map {map}: ").into(), &heaps);
        return grouped(rule, |heap| heap.map).into_iter().flat_map(gallery).collect();
    }
    let strip = |heading: &str, cells: Vec<String>| [vec![heading.to_owned()], cells].concat();
    let rows = vec![
        strip("heap", rule.heaps.iter().map(|repeatable| repeatable.heap.to_string()).collect()),
        strip("map", rule.heaps.iter().map(|repeatable| repeatable.map.to_string()).collect()),
    ];
    vec![Block::Strips(Strips { rows })]
}

/// A row of outcomes with a space after every ten, where a line can break.
fn in_tens(outcomes: &str) -> String {
    outcomes.as_bytes().chunks(10).map(String::from_utf8_lossy).collect::<Vec<_>>().join(" ")
}

fn table(anchor: &'static str, columns: Vec<Column>, all: impl ExactSizeIterator<Item = Row>, most: usize) -> Block {
    let left_out = all.len().saturating_sub(most);
    let gap = (left_out > 0).then(|| Row::Gap(format!("{left_out} more, which the text format lists")));
    Block::Table(Table { columns, rows: all.take(most).chain(gap).collect(), anchor: Some(anchor), caption: None })
}

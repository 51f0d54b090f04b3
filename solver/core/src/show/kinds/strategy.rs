//! How to win, in words: normal play, and the exceptions to it.

use std::collections::BTreeMap;

use crate::game::position::write_sum;
use crate::game::{Game, Heap, Outcome};
use crate::search::strategy::{Count, Exceptions, Family};
use crate::show::grid::HeapValues;
use crate::show::phrases::counted;
use crate::show::{Block, Names, Prose, Request};

/// The most families that anyone would read, and the most heaps in a list.
const MOST_FAMILIES: usize = 30;
const MOST_HEAPS: usize = 30;

const NORMAL_PLAY: &str = "In normal play a position is P exactly when the exclusive or of these values $g$ is $0$.";
const TAME: &str = "The game is tame: in every sum, a heap acts as the Nim heap of its value";

pub(crate) fn blocks(game: &Game, exceptions: &Exceptions, request: Request) -> Vec<Block> {
    let words = Words { names: Names::new(game, request.medium), exceptions };
    let mut blocks = vec![Block::Paragraph(Prose::marked(NORMAL_PLAY)), words.values(request)];
    blocks.extend(exceptions.firm.as_ref().map(|firm| Block::Paragraph(words.tameness(firm))));
    let idle = (!exceptions.idle.is_empty()).then(|| {
        Prose::from(" Heaps of ")
            .then(words.list(&exceptions.idle, "and"))
            .then(" make no difference, and may be added at will.")
    });
    let all = exceptions.families.as_deref();
    let (opening, families) = match all.filter(|families| families.len() <= MOST_FAMILIES) {
        Some(families) => (
            "In misère play the outcome is the same, except in these positions, which have no other heaps.".into(),
            families,
        ),
        None => {
            let number =
                all.map_or("too many to list".into(), |all| format!("{} families, too many to read", all.len()));
            (
                format!("In misère play the exceptions to that are {number}. These are the smallest."),
                &exceptions.smallest[..],
            )
        }
    };
    blocks.push(Block::Paragraph(Prose::from(opening).then(idle.unwrap_or_default())));
    for (outcome, introduction) in [
        (Outcome::N, "The player to move wins, and would lose in normal play:"),
        (Outcome::P, "The player to move loses, and would win in normal play:"),
    ] {
        let items: Vec<Prose> =
            families.iter().filter(|family| family.outcome == outcome).map(|family| words.family(family)).collect();
        blocks.extend((!items.is_empty()).then(|| Block::List { introduction: introduction.into(), items }));
    }
    blocks
}

struct Words<'a> {
    names: Names<'a>,
    exceptions: &'a Exceptions,
}

impl Words<'_> {
    fn values(&self, request: Request) -> Block {
        let (own, game) = (&self.exceptions.values, self.names.game);
        if game.last_heap().is_none() || game.is_numbered() {
            let values: Vec<usize> = own.values.iter().map(|&value| value as usize).collect();
            let words = (0..=values.iter().copied().fold(0, usize::max)).map(|value| value.to_string()).collect();
            return Block::HeapValues(HeapValues {
                symbol: "g",
                values,
                words,
                period: own.period,
                seeming: None,
                abridged: request.abridged,
            });
        }
        let mut heaps: BTreeMap<u32, Vec<Heap>> = BTreeMap::new();
        own.values.iter().zip(0..).skip(1).for_each(|(&value, heap)| heaps.entry(value).or_default().push(Heap(heap)));
        let item = |(value, heaps): (u32, Vec<Heap>)| {
            Prose::math(format!("g = {value}")).then(" for ").then(self.list(&heaps, "and"))
        };
        Block::List { introduction: "The values are:".into(), items: heaps.into_iter().map(item).collect() }
    }

    fn tameness(&self, firm: &[Vec<Heap>; 2]) -> Prose {
        let others = firm.iter().zip(["*2 + *2", "*2 + *3"]).filter(|(heaps, _)| !heaps.is_empty());
        let others: Vec<Prose> = others
            .map(|(heaps, sum)| Prose::from("a heap of ").then(self.list(heaps, "or")).then(format!(" acts as {sum}")))
            .collect();
        let but = if others.is_empty() { "" } else { ", but " };
        Prose::from(TAME).then(but).then(Prose::joined(others, ", and ")).then(".")
    }

    /// Such as `1, 4 or 71 + 12k`.
    fn list(&self, heaps: &[Heap], conjunction: &str) -> Prose {
        let word = |&heap: &Heap| match self.exceptions.period.filter(|period| heap >= period.start) {
            Some(period) if period.length == 1 => Prose::from(format!("{} and more", heap.0)),
            Some(period) => Prose::math(format!("{} + {}k", heap.0, period.length)),
            None => self.names.heap(heap).into(),
        };
        let mut words: Vec<Prose> = heaps.iter().take(MOST_HEAPS).map(word).collect();
        words.extend((heaps.len() > MOST_HEAPS).then(|| counted(heaps.len() - MOST_HEAPS, "other").into()));
        match words.pop() {
            Some(last) if !words.is_empty() => Prose::joined(words, ", ").then(format!(" {conjunction} ")).then(last),
            only => only.unwrap_or_default(),
        }
    }

    fn family(&self, family: &Family) -> Prose {
        let is_fixed = |count: &Count| {
            count.step == 0
                && count.heaps.len() == 1
                && self.exceptions.period.is_none_or(|period| count.heaps[0] < period.start)
        };
        if family.counts.iter().all(is_fixed) {
            let heaps: Vec<Heap> = family.counts.iter().flat_map(|count| vec![count.heaps[0]; count.least]).collect();
            return write_sum(&heaps, |&heap| self.names.word(heap)).into();
        }
        let count = |Count { heaps, least, step }: &Count| {
            let number = match (least, step) {
                (1, 0) => "one heap".into(),
                (_, 0) => format!("{least} heaps"),
                (0, 1) => "any number of heaps".into(),
                (_, 1) => format!("at least {}", counted(*least, "heap")),
                (0, 2) => "an even number of heaps".into(),
                (1, 2) => "an odd number of heaps".into(),
                _ => format!("{least}, {}, {}, … heaps", least + step, least + 2 * step),
            };
            Prose::from(format!("{number} of ")).then(self.list(heaps, "or"))
        };
        Prose::joined(family.counts.iter().map(count), "; and ")
    }
}

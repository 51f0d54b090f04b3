//! The oracle: moves by listing every partition, and outcomes by memoised game-tree search.

use std::collections::HashMap;

/// Heap sizes in decreasing order.
pub type Position = Vec<usize>;
/// For each heap, its options.
pub type Moves = Vec<Vec<Position>>;

/// One entry of a digit in braces, such as `2`, `3!` or `4?+`.
#[derive(Clone, Debug)]
pub struct Entry {
    pub parts: usize,
    pub or_more: bool,
    pub modifier: Option<char>,
}

impl Entry {
    fn allows(&self, parts: &[usize]) -> bool {
        let mut sizes = parts.to_vec();
        sizes.dedup();
        let counted = parts.len() == self.parts || self.or_more && parts.len() > self.parts;
        counted
            && match self.modifier {
                _ if parts.len() < 2 => true,
                Some('!') => sizes.len() == parts.len(),
                Some('?') => sizes.len() > 1,
                Some('=') => sizes.len() == 1,
                _ => true,
            }
    }

    fn spell(&self) -> String {
        let modifier = self.modifier.map(String::from).unwrap_or_default();
        format!("{}{modifier}{}", self.parts, if self.or_more { "+" } else { "" })
    }
}

/// A take-and-break code: the digits from digit 0, then a cycle, which is empty for a finite code.
#[derive(Clone, Debug)]
pub struct NaiveCode {
    pub head: Vec<Vec<Entry>>,
    pub cycle: Vec<Vec<Entry>>,
}

impl NaiveCode {
    /// Reads hexadecimal digits with modifiers and a cycle, which is all that the fixed examples need.
    pub fn read(text: &str) -> Self {
        let (head, cycle) = text.split_once('[').unwrap_or((text, ""));
        let read = |text: &str| {
            let mut digits: Vec<Vec<Entry>> = Vec::new();
            for character in text.chars().filter(|c| !".]".contains(*c)) {
                if let Some(mask) = character.to_digit(16) {
                    let counts = (0..4).filter(|parts| mask >> parts & 1 == 1);
                    digits.push(counts.map(|parts| Entry { parts, or_more: false, modifier: None }).collect());
                } else {
                    digits.last_mut().unwrap().iter_mut().for_each(|entry| entry.modifier = Some(character));
                }
            }
            digits
        };
        Self { head: read(head), cycle: read(cycle) }
    }

    /// The code with every digit in braces.
    pub fn spell(&self) -> String {
        let digit =
            |entries: &Vec<Entry>| format!("{{{}}}", entries.iter().map(Entry::spell).collect::<Vec<_>>().join(","));
        let digits = |digits: &[Vec<Entry>]| digits.iter().map(digit).collect::<String>();
        let cycle = if self.cycle.is_empty() { String::new() } else { format!("[{}]", digits(&self.cycle)) };
        format!("{}.{}{cycle}", digits(&self.head[..1]), digits(&self.head[1..]))
    }

    pub fn moves(&self, last_heap: usize) -> Moves {
        (0..=last_heap).map(|heap| self.options(heap)).collect()
    }

    fn options(&self, heap: usize) -> Vec<Position> {
        let mut options = Vec::new();
        for (taken, digit) in (0..=heap).zip(self.head.iter().chain(self.cycle.iter().cycle())) {
            let most = digit.iter().map(|entry| if entry.or_more { heap } else { entry.parts }).max().unwrap_or(0);
            let leavings = partitions(heap - taken, heap, most);
            options.extend(leavings.into_iter().filter(|parts| digit.iter().any(|entry| entry.allows(parts))));
        }
        options
    }
}

/// The ways to write `total` as a sum of at most `most` parts, none above `largest`.
pub fn partitions(total: usize, largest: usize, most: usize) -> Vec<Position> {
    if total == 0 {
        return vec![Vec::new()];
    }
    let firsts = (1..=largest.min(total)).filter(|first| first * most >= total);
    let extend = |first| partitions(total - first, first, most - 1).into_iter().map(move |rest| sum(&[first], &rest));
    firsts.flat_map(extend).collect()
}

/// Every position of at most `count` heaps from 1 to `largest`.
pub fn positions(largest: usize, count: usize) -> Vec<Position> {
    (0..=largest * count).flat_map(|total| partitions(total, largest, count)).collect()
}

pub fn sum(a: &[usize], b: &[usize]) -> Position {
    let mut heaps = [a, b].concat();
    heaps.sort_unstable_by(|a, b| b.cmp(a));
    heaps
}

pub struct Search<'a> {
    moves: &'a Moves,
    known: HashMap<Position, bool>,
}

impl<'a> Search<'a> {
    pub fn new(moves: &'a Moves) -> Self {
        Self { moves, known: HashMap::new() }
    }

    /// Whether the player to move loses in misère play.
    pub fn is_p(&mut self, position: &[usize]) -> bool {
        if let Some(&known) = self.known.get(position) {
            return known;
        }
        let moves = self.moves;
        let mut options = (0..position.len())
            .filter(|&i| i == 0 || position[i - 1] != position[i])
            .flat_map(|i| {
                moves[position[i]].iter().map(move |option| sum(&[&position[..i], &position[i + 1..]].concat(), option))
            })
            .peekable();
        let is_p = options.peek().is_some() && !options.any(|option| self.is_p(&option));
        self.known.insert(position.to_vec(), is_p);
        is_p
    }
}

//! What is known of a caller's positions without asking Python again.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::sync::Arc;

/// A position's place in a table.
pub type Index = u32;

/// A position's options, each a sum of positions. It is cheap to clone.
#[derive(Clone)]
pub struct Options(Arc<[Index]>);

impl Options {
    pub const END: Index = Index::MAX;

    /// From the parts of each option, with [`END`](Self::END) after them.
    pub fn new(packed: Vec<Index>) -> Options {
        Options(packed.into())
    }

    pub fn len(&self) -> usize {
        self.0.iter().filter(|&&part| part == Options::END).count()
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &[Index]> {
        self.0.split_inclusive(|&part| part == Options::END).map(|option| &option[..option.len() - 1])
    }
}

struct Position {
    options: Option<Options>,
    name: Option<Arc<str>>,
    weight: u16,
}

#[derive(Default)]
pub struct Memo {
    positions: Vec<Position>,
    named: HashMap<Arc<str>, Index>,
    /// How many positions have wanted each name that was taken.
    namesakes: HashMap<String, usize>,
    /// For each weight, the most options that a position has had.
    most_options: Vec<usize>,
    has_sums: bool,
}

impl Memo {
    /// Makes room for the next position.
    pub fn add(&mut self, weight: u16) {
        self.positions.push(Position { options: None, name: None, weight });
        self.most_options.resize(self.most_options.len().max(usize::from(weight) + 1), 0);
    }

    pub fn options(&self, index: Index) -> Option<Options> {
        self.positions.get(index as usize)?.options.clone()
    }

    pub fn set_options(&mut self, index: Index, options: Options) {
        let position = &mut self.positions[index as usize];
        let most = &mut self.most_options[usize::from(position.weight)];
        *most = options.len().max(*most);
        let is_sum = |pair: &[Index]| (pair[0] != Options::END) & (pair[1] != Options::END);
        self.has_sums = self.has_sums || options.0.windows(2).fold(false, |any, pair| any | is_sum(pair));
        position.options = Some(options);
    }

    /// Whether any move has left several parts.
    pub fn has_sums(&self) -> bool {
        self.has_sums
    }

    pub fn weight(&self, index: Index) -> Option<u16> {
        self.positions.get(index as usize).map(|position| position.weight)
    }

    /// The most options that a position of this one's weight has had. If none has had any, the next weight on the way
    /// to that of `start` stands in.
    pub fn most_options_like(&self, index: Index, start: Index) -> usize {
        let [own, start] = [index, start].map(|index| usize::from(self.positions[index as usize].weight));
        let mut known = self.most_options[own.min(start)..=own.max(start)].iter().copied().filter(|&most| most > 0);
        if own < start { known.next() } else { known.next_back() }.unwrap_or(0)
    }

    pub fn name(&self, index: Index) -> Option<String> {
        self.positions.get(index as usize)?.name.as_deref().map(str::to_owned)
    }

    pub fn named(&self, name: &str) -> Option<Index> {
        self.named.get(name).copied()
    }

    /// Gives a position this name or, if that is taken, one with a number after it.
    pub fn christen(&mut self, index: Index, wanted: String) -> String {
        let mut name = wanted.clone();
        while self.positions[index as usize].name.is_none() {
            if let Entry::Vacant(free) = self.named.entry(name.as_str().into()) {
                self.positions[index as usize].name = Some(Arc::clone(free.key()));
                free.insert(index);
                return name;
            }
            let count = self.namesakes.entry(wanted.clone()).or_insert(1);
            *count += 1;
            name = format!("{wanted}#{count}");
        }
        self.name(index).expect("another thread has named it")
    }
}

//! Whether a game that goes by other names has the game trees that a ruleset defines.

use rustc_hash::{FxHashMap, FxHashSet};

use super::setup::Setup;
use crate::control::Control;
use crate::error::Error;
use crate::game::{Game, Heap, Options};

/// The most options that are looked at, and the longest play, when sums are played out.
const MAX_LOOKS: usize = 5_000_000;
const MAX_PLAY: usize = 500;

impl Setup {
    /// Confirms that a game is the one that arises from these positions, whatever it calls its heaps: each starting
    /// position has the game tree of a heap, and the game has no heap but those that arise from them. The two may split
    /// positions into parts differently. A heap whose name these rules do read must have that position's tree.
    ///
    /// A code is compared on the heaps that positions are named after.
    ///
    /// # Errors
    /// [`Error::False`] shows the first position that differs. [`Error::Input`] says that the game is listed only in
    /// part, or that one of the two is too large to list.
    pub fn confirm_trees(&self, game: &Game, control: &Control) -> Result<(), Error> {
        game.require_whole()?;
        let explored = self.explore(control)?;
        let origin = explored.origin().expect("it was explored");
        let size = |(id, _)| self.catalogue().name(id).parse().ok().map(Heap);
        let no_sizes = || Error::Input(format!("the positions of {self} must be heap sizes, to compare with {game}"));
        let largest = game.last_heap().or_else(|| origin.positions().filter_map(size).max()).ok_or_else(no_sizes)?;
        let too_large = || Error::Input(format!("{game} is too large to list up to heap {}", largest.0));
        let (listed, _) = game.listed_for(&[largest]).ok_or_else(too_large)?;
        let namesake = |(heap, name): (Heap, String)| match self.catalogue().read(&name)?[..] {
            [id] => Some((name, heap, origin.heap(id)?)),
            _ => None,
        };
        // Heap 0 of a list has a name that is no position's.
        let first = u64::from(game.last_heap().is_some());
        let names = (first..=largest.0).map(Heap).map(|heap| (heap, game.heap_name(heap)));
        let aliases = (0..).map(Heap).zip(game.aliases());
        let aliases = aliases.flat_map(|(heap, aliases)| aliases.iter().map(move |alias| (heap, alias.clone())));
        let pair = Pair {
            game,
            explored: &explored,
            namesakes: names.chain(aliases).filter_map(namesake).collect(),
            starts: origin.position(&self.starts).unwrap_or_default(),
        };
        let lists = [&listed, &explored].map(|game| game.listed_options().unwrap_or_default());

        let Some(as_split) = pair.difference(&Trees::as_split(lists), lists[0]) else { return Ok(()) };
        let difference = match Trees::played_out(lists) {
            Some(trees) => pair.difference(&trees, lists[0]),
            None => Some(format!("{as_split}, unless the two split positions into parts differently")),
        };
        difference.map_or(Ok(()), |difference| Err(self.mismatch(&difference)))
    }
}

/// A game, and the one that a ruleset defines.
struct Pair<'a> {
    game: &'a Game,
    explored: &'a Game,
    /// A name that both have, and its heap in each.
    namesakes: Vec<(String, Heap, Heap)>,
    /// Heaps of the second.
    starts: Vec<Heap>,
}

impl Pair<'_> {
    fn difference(&self, [listed, explored]: &[Trees; 2], options: &[Options]) -> Option<String> {
        let differ =
            |(_, heap, other): &&(_, Heap, Heap)| listed.of_heaps[heap.index()] != explored.of_heaps[other.index()];
        if let Some((name, ..)) = self.namesakes.iter().find(differ) {
            return Some(format!("the position {name} has other moves"));
        }
        let is_missing = |heap: &Heap| !listed.met.contains(&explored.of_heaps[heap.index()]);
        if self.starts.iter().any(is_missing) {
            let first = (0..).map(Heap).find(is_missing)?;
            return Some(format!("it has no position that plays as {} does", self.explored.heap_name(first)));
        }
        self.game.last_heap()?;
        let mut arises: Vec<bool> = listed.of_heaps.iter().map(|tree| explored.met.contains(tree)).collect();
        for heap in (0..options.len()).rev() {
            if arises[heap] {
                options[heap].iter().flatten().for_each(|part| arises[part.index()] = true);
            }
        }
        let extra = arises.iter().position(|arises| !arises)?;
        Some(format!("its position {} plays as none of these rules' does", self.game.heap_name(Heap(extra as u64))))
    }
}

/// The game trees of one list, by numbers that it shares with another. The tree with no move is 0.
struct Trees {
    of_heaps: Vec<usize>,
    /// Those, and those of any sums that were played out.
    met: FxHashSet<usize>,
}

/// Numbers each set of options.
struct Numbers(FxHashMap<Vec<Vec<usize>>, usize>);

impl Numbers {
    fn new() -> Numbers {
        Numbers(FxHashMap::from_iter([(Vec::new(), 0)]))
    }

    fn of(&mut self, mut options: Vec<Vec<usize>>) -> usize {
        for option in &mut options {
            option.retain(|&part| part != 0);
            option.sort_unstable();
        }
        options.sort_unstable();
        options.dedup();
        let next = self.0.len();
        *self.0.entry(options).or_insert(next)
    }
}

impl Trees {
    /// Two heaps are alike if their options have parts that are alike.
    fn as_split(lists: [&[Options]; 2]) -> [Trees; 2] {
        let mut numbers = Numbers::new();
        lists.map(|list| {
            let mut of_heaps: Vec<usize> = Vec::new();
            for options in list {
                let parts = |option: &[Heap]| option.iter().map(|part| of_heaps[part.index()]).collect();
                of_heaps.push(numbers.of(options.iter().map(|option| parts(option)).collect()));
            }
            Trees { met: of_heaps.iter().copied().collect(), of_heaps }
        })
    }

    /// Each sum is taken as one tree, unless that is too much work.
    fn played_out(lists: [&[Options]; 2]) -> Option<[Trees; 2]> {
        let mut numbers = Numbers::new();
        let [first, second] = lists.map(|list| {
            let mut player = Player { list, numbers: &mut numbers, sums: FxHashMap::default(), looks: 0 };
            let of_heaps =
                (0..list.len() as u64).map(|heap| player.tree(vec![Heap(heap)], 0)).collect::<Option<_>>()?;
            Some(Trees { of_heaps, met: player.sums.into_values().collect() })
        });
        Some([first?, second?])
    }
}

/// Plays out the sums of one list's heaps.
struct Player<'a> {
    list: &'a [Options],
    numbers: &'a mut Numbers,
    sums: FxHashMap<Vec<Heap>, usize>,
    looks: usize,
}

impl Player<'_> {
    fn tree(&mut self, mut sum: Vec<Heap>, depth: usize) -> Option<usize> {
        sum.retain(|heap| !self.list[heap.index()].is_empty());
        sum.sort_unstable();
        self.looks += 1;
        if let Some(&tree) = self.sums.get(&sum) {
            return Some(tree);
        }
        if self.looks > MAX_LOOKS || depth > MAX_PLAY {
            return None;
        }
        let (list, mut options) = (self.list, Vec::new());
        for (place, heap) in sum.iter().enumerate() {
            for option in &list[heap.index()] {
                options.push(vec![self.tree([&sum[..place], &option[..], &sum[place + 1..]].concat(), depth + 1)?]);
            }
        }
        let tree = self.numbers.of(options);
        self.sums.insert(sum, tree);
        Some(tree)
    }
}

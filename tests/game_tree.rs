//! The oracle: misère outcomes by plain memoised game-tree search, sharing nothing with either program.

use std::collections::HashMap;

use proptest::test_runner::{Config, RngSeed};

/// A heap's options, each a list of heaps.
type Options = Vec<Vec<u64>>;

pub struct GameTree {
    options: Box<dyn Fn(u64) -> Options>,
    known: HashMap<Vec<u64>, bool>,
}

impl GameTree {
    pub fn new(options: impl Fn(u64) -> Options + 'static) -> GameTree {
        GameTree { options: Box::new(options), known: HashMap::new() }
    }

    /// The game of a finite octal code, such as `0.77`.
    pub fn octal(code: &str) -> GameTree {
        let digits: Vec<u32> = code.chars().filter_map(|digit| digit.to_digit(8)).collect();
        GameTree::new(move |heap| {
            let mut options = Vec::new();
            for (taken, digit) in (0..=heap).zip(&digits) {
                let rest = heap - taken;
                if digit & 1 != 0 && rest == 0 {
                    options.push(vec![]);
                }
                if digit & 2 != 0 && rest > 0 {
                    options.push(vec![rest]);
                }
                if digit & 4 != 0 {
                    options.extend((1..=rest / 2).map(|part| vec![part, rest - part]));
                }
            }
            options
        })
    }

    pub fn options(&self, heap: u64) -> Options {
        (self.options)(heap)
    }

    /// Whether the player to move loses.
    pub fn is_p(&mut self, heaps: &[u64]) -> bool {
        let mut position = heaps.to_vec();
        position.sort_unstable();
        if let Some(&known) = self.known.get(&position) {
            return known;
        }
        let mut after = Vec::new();
        for (place, &heap) in position.iter().enumerate() {
            let others = [&position[..place], &position[place + 1..]].concat();
            after.extend(self.options(heap).into_iter().map(|option| [others.clone(), option].concat()));
        }
        let is_p = !after.is_empty() && !after.iter().any(|option| self.is_p(option));
        self.known.insert(position, is_p);
        is_p
    }
}

/// The settings of a property test that tries the same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2007), failure_persistence: None, ..Config::default() }
}

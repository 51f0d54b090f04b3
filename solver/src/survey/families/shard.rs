//! The dealing of a family's work among several runs.

use std::fmt;
use std::str::FromStr;

use super::sample::random_below;
use crate::Error;

/// One of several equal shares of a survey, written `K/N` with K from 1. The default, `1/1`, is the whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Shard {
    pub(crate) count: u32,
    pub(crate) number: u32,
}

impl Shard {
    pub(crate) const MOST: u32 = 1_000_000;

    /// The items of `0..items` that this shard is dealt.
    ///
    /// Each round gives one item to every shard, and starts at a shard of its own, so that no pattern in a family's
    /// order gives one shard the hard games.
    pub(crate) fn deal(self, items: u32) -> impl Iterator<Item = u32> {
        let Shard { number, count } = self;
        let item = move |round: u32| round * count + (number - 1 + random_below(count, 0, round.into())) % count;
        (0..items.div_ceil(count)).map(item).filter(move |&item| item < items)
    }
}

impl Default for Shard {
    fn default() -> Shard {
        Shard { number: 1, count: 1 }
    }
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Shard, Error> {
        let numbers = text.split_once('/').and_then(|(k, n)| Some((k.trim().parse().ok()?, n.trim().parse().ok()?)));
        match numbers {
            Some((_, count)) if count > Shard::MOST => Err(Error::Input(format!("at most {} shards", Shard::MOST))),
            Some((number, count)) if (1..=count).contains(&number) => Ok(Shard { number, count }),
            _ => Err(Error::Input("a shard is K/N with K from 1 to N, such as 1/8".into())),
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.number, self.count)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shards_are_even_and_cover_everything_once() {
        for (items, count) in [(0, 3), (5, 8), (576, 1), (576, 7), (4608, 64)] {
            let hands: Vec<Vec<u32>> =
                (1..=count).map(|number| Shard { number, count }.deal(items).collect()).collect();
            assert!(hands.iter().all(|hand| hand.len() as u32 - items / count <= 1));
            let mut all = hands.concat();
            all.sort_unstable();
            assert!(all.into_iter().eq(0..items));
        }
    }

    #[test]
    fn only_k_of_n_is_a_shard() {
        assert_eq!("2 / 8".parse::<Shard>().unwrap().to_string(), "2/8");
        for text in ["0/4", "5/4", "1/0", "3", "-1/4", "1/2/3", "1/2000000", ""] {
            assert!(text.parse::<Shard>().is_err(), "{text}");
        }
    }
}

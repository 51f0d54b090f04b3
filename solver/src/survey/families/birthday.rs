//! The canonical misère games born by a given day, by Conway's simplification rule.
//!
//! A game born by day n is a set of games born by day n − 1, held here as a bit mask over their list. Each day's list
//! is in increasing order of masks, so it begins with the list of the day before.

use std::cmp::Reverse;

/// Some of the games born by the day before, with all their options.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Set(u32);

impl Set {
    pub(crate) fn is_within(self, other: Set) -> bool {
        self.0 & !other.0 == 0
    }

    pub(crate) fn count(self) -> u32 {
        self.0.count_ones()
    }
}

/// The games born by one day, up to day 5, without listing them.
#[derive(Default)]
pub(crate) struct Born {
    /// The options of each game born by the day before.
    earlier: Vec<u32>,
    /// Those games in the order in which Conway writes them, each as an item of his notation: `2`, `2#` or `(2#0)`.
    items: Vec<(usize, String)>,
    /// The Nim heaps among them, as sets: none, the first, the first two, and so on.
    nim_sets: Vec<u32>,
    /// For each set of them that simplifies to an earlier game, how many canonical games come before it.
    gaps: Vec<u32>,
}

impl Born {
    pub(crate) fn by_day(day: u32) -> Born {
        (0..day).fold(Born { nim_sets: vec![0], ..Born::default() }, |born, _| born.next_day())
    }

    fn next_day(&self) -> Born {
        let earlier: Vec<u32> = (0..self.count()).map(|index| self.options(index)).collect();
        let is_nim = |game: usize| self.nim_sets.contains(&earlier[game]);
        let mut items: Vec<(usize, String)> = earlier.iter().map(|&options| self.item(options)).enumerate().collect();
        items.sort_by_key(|&(game, _)| {
            let options: Vec<usize> = members(earlier[game]).collect();
            (is_nim(game), Reverse((options.len(), options)))
        });
        let mut nim_sets = vec![0];
        for game in (0..earlier.len()).filter(|&game| is_nim(game)) {
            nim_sets.push(earlier[game] | 1 << game);
        }
        let gaps = reducible_sets(&earlier).iter().zip(0..).map(|(set, skipped)| set - skipped).collect();
        Born { earlier, items, nim_sets, gaps }
    }

    pub(crate) fn count(&self) -> u32 {
        (1 << self.earlier.len()) - self.gaps.len() as u32
    }

    /// The game at `index` in Conway's notation: `*2#320`, or `*(2#1)(32)4`.
    pub(crate) fn name(&self, index: u32) -> String {
        let item = self.item(self.options(index));
        let run = item.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        ["*", run.unwrap_or(&item)].concat()
    }

    /// All that can arise from the game at `index`.
    pub(crate) fn subpositions(&self, index: u32) -> Set {
        self.closure(self.options(index))
    }

    /// The sets within this one that have one member fewer. The latest member is the first to go.
    pub(crate) fn sets_just_below(&self, set: Set) -> impl Iterator<Item = Set> {
        members(self.greatest(set)).rev().map(move |member| Set(set.0 & !(1 << member)))
    }

    /// A set as its greatest members, which `misere solve` takes for one game: `*2#0, *2#21`.
    pub(crate) fn set_name(&self, set: Set) -> String {
        // The empty set has the quotient of game 0.
        let names: Vec<String> = members(self.greatest(set).max(1)).map(|game| self.name(game as u32)).collect();
        names.join(", ")
    }

    /// The set of which this is the [name](Self::set_name).
    pub(crate) fn set_named(&self, name: &str) -> Option<Set> {
        let member = |name: &str| (0..self.earlier.len() as u32).find(|&game| self.name(game) == name);
        Some(self.closure(name.split(", ").try_fold(0, |games, name| Some(games | 1 << member(name)?))?))
    }

    /// What a set's file is called, by the indices of its greatest members: `set-8-13`.
    pub(crate) fn set_stem(&self, set: Set) -> String {
        members(self.greatest(set)).fold("set".to_owned(), |stem, game| format!("{stem}-{game}"))
    }

    fn closure(&self, games: u32) -> Set {
        let with_options = |set: u32, (game, &options): (usize, &u32)| set | (options * (set >> game & 1));
        Set(self.earlier.iter().enumerate().rev().fold(games, with_options))
    }

    /// The members that are options of no other.
    fn greatest(&self, set: Set) -> u32 {
        members(set.0).fold(set.0, |greatest, game| greatest & !self.earlier[game])
    }

    /// The `index`th set that is not reducible.
    fn options(&self, index: u32) -> u32 {
        index + self.gaps.partition_point(|&gap| gap <= index) as u32
    }

    fn item(&self, options: u32) -> String {
        if let Some(size) = self.nim_sets.iter().position(|&set| set == options) {
            return size.to_string();
        }
        let items = self.items.iter().filter(|(game, _)| options >> game & 1 == 1).map(|(_, item)| item.as_str());
        let (open, close) = if options.count_ones() == 1 { ("", "#") } else { ("(", ")") };
        let mut item = String::with_capacity(128);
        item.extend([open].into_iter().chain(items).chain([close]));
        item
    }
}

fn members(set: u32) -> impl DoubleEndedIterator<Item = usize> {
    (0..u32::BITS as usize).filter(move |&member| set >> member & 1 == 1)
}

/// Conway's rule: G simplifies to H when G has all of H's options and others, from each of which there is a move to H;
/// provided, if H is 0, that G has a winning move.
fn reducible_sets(games: &[u32]) -> Vec<u32> {
    let mut p_positions = 0;
    for (game, &options) in games.iter().enumerate() {
        p_positions |= u32::from(options != 0 && options & p_positions == 0) << game;
    }
    let mut sets = Vec::new();
    for (simpler, &options) in games.iter().enumerate() {
        let reversible: u32 = games.iter().enumerate().map(|(game, options)| (options >> simpler & 1) << game).sum();
        let mut added = reversible;
        while added != 0 {
            if options != 0 || added & p_positions != 0 {
                sets.push(options | added);
            }
            added = (added - 1) & reversible;
        }
    }
    sets.sort_unstable();
    sets.dedup();
    sets
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn the_counts_are_conways() {
        let counts: Vec<u32> = (0..=5).map(|day| Born::by_day(day).count()).collect();
        assert_eq!(counts, [1, 2, 3, 5, 22, 4_171_780]);
    }

    #[test]
    fn random_access_agrees_with_a_walk_through_all_sets() {
        let born = Born::by_day(5);
        let reducible = reducible_sets(&born.earlier);
        let canonical = (0..1 << 22).filter(|set| reducible.binary_search(set).is_err());
        for (options, index) in canonical.zip(0..).filter(|(_, index)| index % 97 == 0 || *index < 5_000) {
            assert_eq!(born.options(index), options);
        }
        assert_eq!(born.options(born.count() - 1), (1 << 22) - 1);
    }

    /// By the definition of equality, with no use of the rule: sums with small games tell all 22 apart.
    #[test]
    fn the_games_of_day_4_are_all_different() {
        fn is_p(games: &[u32], sum: [usize; 3], known: &mut Vec<Option<bool>>) -> bool {
            let key = (sum[0] * 22 + sum[1]) * 22 + sum[2];
            if known[key].is_none() {
                let mut moves = (0..3).flat_map(|part| members(games[sum[part]]).map(move |to| (part, to)));
                let wins = moves
                    .any(|(part, to)| is_p(games, std::array::from_fn(|i| if i == part { to } else { sum[i] }), known));
                known[key] = Some(sum != [0; 3] && !wins);
            }
            known[key] == Some(true)
        }
        let games = Born::by_day(5).earlier;
        let mut known = vec![None; 22 * 22 * 22];
        let mut outcomes = |game| (0..22 * 22).map(|x| is_p(&games, [game, x / 22, x % 22], &mut known)).collect();
        let different: HashSet<Vec<bool>> = (0..22).map(&mut outcomes).collect();
        assert_eq!(different.len(), 22);
    }

    #[test]
    fn games_are_named_as_conway_names_them() {
        let (day4, day5) = (Born::by_day(4), Born::by_day(5));
        let mut names: Vec<String> = (0..22).map(|index| day4.name(index)).collect();
        assert!(names.iter().zip(0..).all(|(name, index)| *name == day5.name(index)));
        names.sort();
        let printed = "*0 *1 *2 *2# *2## *2#0 *2#1 *2#2 *2#20 *2#21 *2#210 *2#3 *2#30 *2#31 *2#32 *2#320 *2#321 \
                       *2#3210 *3 *3# *32 *4";
        assert_eq!(names.join(" "), printed);
    }

    #[test]
    fn a_name_is_read_as_a_game_with_the_same_subpositions_and_written_back_alike() {
        let born = Born::by_day(5);
        for index in (0..born.count()).step_by(4999).chain(22..300).chain([born.count() - 1]) {
            let (name, reached) = (born.name(index), born.subpositions(index));
            let game: crate::Game = name.parse().unwrap();
            assert_eq!(game.last_heap().unwrap().0, u64::from(reached.count()), "{name}");
            assert_eq!(game.to_string(), name);
            if index > 0 {
                let set_name = born.set_name(reached);
                let set: crate::Game = set_name.parse().unwrap();
                let [set, game] = [&set, &game].map(|game| game.rules_json()["options"].as_array().unwrap().clone());
                assert_eq!(set, game[..game.len() - 1]);
                assert_eq!(born.set_named(&set_name), Some(reached));
            }
        }
    }
}

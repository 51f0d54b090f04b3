//! Families of games, each a numbered list.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::path::Path;

use misere_core::algebra::quotient::cousins::StandardForm;

use super::birthday::Born;
use super::game_file::{GameFile, GameFiles};
use super::list::List;
use super::sample::Sample;
use super::shard::Shard;
use crate::{Error, Game};

/// The games that a survey covers: a named family or a list, or a sample of either.
pub struct Family {
    name: String,
    games: Games,
    /// The sample, and the indices that it drew.
    sample: Option<(Sample, Vec<u32>)>,
    files: GameFiles,
    /// The games of those files, if this run has read them.
    read: HashMap<String, Game>,
}

enum Games {
    Listed(Vec<String>),
    Born(Born),
}

impl Family {
    /// The names that [`named`](Self::named) knows.
    pub const NAMES: &[&str] = &["octal2", "octal3", "octal4", "quaternary4", "day4", "day5"];

    /// The name that stands for a list of the user's.
    pub(crate) const LIST: &str = "list";

    /// The family with one of the [`NAMES`](Self::NAMES).
    pub fn named(name: &str) -> Option<Family> {
        let octal = |digits| [codes("0.", 8, digits), codes("4.", 8, digits - 1)].concat();
        let games = match name {
            "octal2" => Games::Listed(octal(2)),
            "octal3" => Games::Listed(octal(3)),
            "octal4" => Games::Listed(octal(4)),
            "quaternary4" => Games::Listed(codes("0.", 4, 4)),
            "day4" => Games::Born(Born::by_day(4)),
            "day5" => Games::Born(Born::by_day(5)),
            _ => return None,
        };
        Some(Family::new(name, games))
    }

    /// The games of a file, one to a line; `-` is standard input. A game listed twice counts once.
    ///
    /// A `#` at the start of a line or after a space begins a comment. A line may name a file of options, which is
    /// looked for beside the list and in the current folder.
    pub fn read(path: &Path) -> Result<Family, Error> {
        let List { names, files, read } = List::read(path)?;
        Ok(Family { read, ..Family::listing(names, files) })
    }

    /// These games. One that can be typed counts once, however often it is given.
    pub fn of_games(games: impl IntoIterator<Item = Game>) -> Result<Family, Error> {
        let List { names, files, read } = List::of_games(games);
        if names.is_empty() {
            return Err(Error::Input("a survey needs at least one game".into()));
        }
        Ok(Family { read, ..Family::listing(names, files) })
    }

    /// The family with this name, in either case, or else the list in this file.
    pub fn of_argument(name: &Path) -> Result<Family, Error> {
        match name.to_str().and_then(|name| Family::named(&name.to_lowercase())) {
            Some(family) => Ok(family),
            None if name.exists() || name == Path::new("-") => Family::read(name),
            None => {
                Err(Error::Input(format!("{name:?} is neither a file nor a family ({})", Family::NAMES.join(", "))))
            }
        }
    }

    pub(crate) fn listing(games: Vec<String>, files: GameFiles) -> Family {
        Family { files, ..Family::new(Family::LIST, Games::Listed(games)) }
    }

    fn new(name: &str, games: Games) -> Family {
        Family { name: name.to_owned(), games, sample: None, files: GameFiles::new(), read: HashMap::new() }
    }

    /// A uniform sample of `size` different games of the whole family, which the seed decides.
    pub fn sample(self, size: u32, seed: u64) -> Result<Family, Error> {
        let population = self.population();
        if !(1..=population).contains(&size) {
            return Err(Error::Input(format!("cannot draw a sample of {size} from {population} games")));
        }
        let sample = Sample { size, seed };
        Ok(Family { sample: Some((sample, sample.draw(population))), ..self })
    }

    /// The number of games.
    pub fn count(&self) -> u32 {
        self.sample.as_ref().map_or(self.population(), |(sample, _)| sample.size)
    }

    /// Each game, written as `misere solve` takes it. They are made as they are asked for.
    pub fn games(&self) -> impl Iterator<Item = String> {
        (0..self.count()).map(|place| self.game(self.index(place)))
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn sampling(&self) -> Option<Sample> {
        self.sample.as_ref().map(|(sample, _)| *sample)
    }

    /// The games, if no name stands for them.
    pub(crate) fn list(&self) -> Option<&[String]> {
        self.listed().filter(|_| self.name == Family::LIST)
    }

    /// Every code of a family that fills a chart, in the chart's order.
    pub(crate) fn charted_codes(&self) -> Option<&[String]> {
        self.listed().filter(|_| self.name != Family::LIST && self.sample.is_none())
    }

    fn listed(&self) -> Option<&[String]> {
        match &self.games {
            Games::Listed(games) => Some(games),
            Games::Born(_) => None,
        }
    }

    /// The games, if they are those born by some day.
    pub(crate) fn born(&self) -> Option<&Born> {
        match &self.games {
            Games::Listed(_) => None,
            Games::Born(born) => Some(born),
        }
    }

    /// The number of games before any sampling.
    pub(crate) fn population(&self) -> u32 {
        match &self.games {
            Games::Listed(games) => games.len() as u32,
            Games::Born(born) => born.count(),
        }
    }

    /// Whether there are too many games to keep a certificate of each.
    pub(crate) fn is_vast(&self) -> bool {
        self.population() > 100_000
    }

    /// The index in the whole family of the game at this place of the sample.
    fn index(&self, place: u32) -> u32 {
        self.sample.as_ref().map_or(place, |(_, drawn)| drawn[place as usize])
    }

    pub(crate) fn contains(&self, index: u32) -> bool {
        self.sample.as_ref().map_or(index < self.population(), |(_, drawn)| drawn.binary_search(&index).is_ok())
    }

    pub(crate) fn game(&self, index: u32) -> String {
        match &self.games {
            Games::Listed(games) => games[index as usize].clone(),
            Games::Born(born) => born.name(index),
        }
    }

    /// What is recorded of each game that comes from a file.
    pub(crate) fn files(&self) -> &GameFiles {
        &self.files
    }

    pub(crate) fn file(&self, game: &str) -> Option<&GameFile> {
        self.files.get(game)
    }

    /// The rules of a game of the family, or of its standard form. A file is never read a second time.
    pub(crate) fn rules(&self, game: &str) -> Result<Game, Error> {
        self.read.get(game).map_or_else(|| game.parse(), |read| Ok(read.clone()))
    }

    /// The family, cut into the groups that one search settles.
    pub(crate) fn groups(&self) -> Groups<'_> {
        let cousins = self.listed().map(|games| {
            let mut by_form: HashMap<String, Vec<u32>> = HashMap::new();
            for index in (0..self.count()).map(|place| self.index(place)) {
                by_form.entry(StandardForm::of(&games[index as usize]).game).or_default().push(index);
            }
            let mut groups: Vec<Vec<u32>> = by_form.into_values().collect();
            // Dealt in order of size, the groups give each shard about as many games as well.
            groups.sort_unstable_by_key(|group| (Reverse(group.len()), group[0]));
            groups
        });
        Groups { family: self, cousins }
    }
}

/// A family's games by index, in groups of cousins.
pub(crate) struct Groups<'a> {
    family: &'a Family,
    /// `None` where every game stands alone.
    cousins: Option<Vec<Vec<u32>>>,
}

impl Groups<'_> {
    pub(crate) fn of(&self, shard: Shard) -> impl Iterator<Item = Vec<u32>> {
        let count = self.cousins.as_ref().map_or(self.family.count(), |groups| groups.len() as u32);
        shard.deal(count).map(|place| match &self.cousins {
            Some(groups) => groups[place as usize].clone(),
            None => vec![self.family.index(place)],
        })
    }
}

/// Every way to follow `prefix` with so many digits, in increasing order.
fn codes(prefix: &str, base: u8, digits: u32) -> Vec<String> {
    (0..digits).fold(vec![prefix.to_owned()], |codes, _| {
        codes.iter().flat_map(|code| (0..base).map(move |digit| format!("{code}{digit}"))).collect()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_families_have_their_sizes() {
        let counts: Vec<u32> = Family::NAMES.iter().map(|name| Family::named(name).unwrap().count()).collect();
        assert_eq!(counts, [72, 576, 4608, 256, 22, 4_171_780]);
    }

    #[test]
    fn shards_get_about_as_many_games_though_cousins_stay_together() {
        let family = Family::named("octal3").unwrap();
        for number in 1..=4 {
            let games = family.groups().of(Shard { number, count: 4 }).flatten().count();
            assert!((130..=158).contains(&games), "{games}");
        }
    }
}

//! What a question is about, and which of its positions are answered as heaps and which as a ruleset's.

use super::asking::Asking;
use super::result::{Entry, Reply};
use super::{heaps, normal, rooted, theorems, written};
use crate::error::Error;
use crate::game::position::Reader;
use crate::game::ruleset::{Id, Setup};
use crate::game::{Game, Heap, Play};
use crate::proof::Proof;
use crate::show::kinds::position::named::Named;

/// A ruleset's game is listed if that takes no more than this many looks at options: a hundredth of a second or two.
/// Its quotient may then answer, and its heaps have the numbers that `solve` gives them.
const LOOKS_TO_LIST: usize = 200_000;

/// A ruleset that gives no sizes is likely slow, and a search of a board would not ask about most of what is listed.
/// So for one part, its game is listed only if it has this many looks for each position, as heaps have.
const DENSITY_TO_LIST_SLOWLY: usize = 40;

/// A position of more parts than this is beyond a search from the root, so its game is listed if it can be.
const MANY_PARTS: usize = 8;

pub(super) struct Subject {
    /// With a setup, this is known only once it is explored.
    game: Option<Game>,
    known: Option<Proof>,
    /// The certificates that earlier answers were read from.
    found: Vec<Proof>,
    /// The steps that a theorem about rules has had: one about all sums, and one about single heaps.
    sought: [u64; 2],
    /// The ruleset, if positions outside the game may be asked about.
    setup: Option<Setup>,
}

/// A position as it is asked about.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Position {
    /// As for [`Game::read_position`].
    Text(String),
    /// Heaps of the question's game.
    Heaps(Vec<Heap>),
    /// That of a setup which [shares its rules](Setup::of_each) with the question's.
    Setup(Setup),
}

impl From<String> for Position {
    fn from(text: String) -> Position {
        Position::Text(text)
    }
}

/// A position: as heaps of the game in increasing order, as parts of its ruleset's, or both.
#[derive(Clone)]
pub(super) struct Place {
    heaps: Option<Vec<Heap>>,
    parts: Option<Vec<Id>>,
    /// Each part as it was typed, if a certificate has one of them only as an alias.
    aliased: Option<Vec<(String, Heap)>>,
}

impl Place {
    pub(super) fn of_heaps(position: &[Heap]) -> Place {
        let mut heaps = position.to_vec();
        heaps.sort_unstable();
        Place { heaps: Some(heaps), parts: None, aliased: None }
    }

    pub(super) fn of_setup(setup: &Setup) -> Place {
        Place { heaps: None, parts: Some(setup.position.clone()), aliased: None }
    }
}

impl Subject {
    pub(super) fn of_game(game: &Game, known: Option<&Proof>) -> Subject {
        Subject { game: Some(game.clone()), known: known.cloned(), found: Vec::new(), sought: [0; 2], setup: None }
    }

    pub(super) fn of_setup(setup: &Setup) -> Subject {
        Subject { game: None, known: None, found: Vec::new(), sought: [0; 2], setup: Some(setup.clone()) }
    }

    pub(super) fn is_a_setup(&self) -> bool {
        self.setup.is_some()
    }

    pub(super) fn title(&self) -> String {
        self.setup.as_ref().map(Setup::to_string).or(self.game.as_ref().map(Game::title)).unwrap_or_default()
    }

    pub(super) fn read(&self, positions: impl Iterator<Item = Position>) -> Vec<Result<Place, Error>> {
        let reader = self.game.as_ref().map(Reader::new);
        let place = |position: Position| match (position, &self.setup, &reader) {
            (Position::Text(text), Some(setup), _) => Ok(Place::of_setup(&setup.at(&text)?)),
            (Position::Text(text), None, Some(reader)) => {
                let parts = reader.game.origin().and_then(|origin| origin.setup.at(&text).ok()).map(|at| at.position);
                Ok(Place { heaps: Some(reader.position(&text)?), parts, aliased: reader.aliased(&text) })
            }
            (Position::Heaps(heaps), None, _) => Ok(Place::of_heaps(&heaps)),
            (Position::Setup(at), Some(setup), _) if at.shares_rules_with(setup) => Ok(Place::of_setup(&at)),
            _ => Err(Error::Input("a position is of another game than the question".into())),
        };
        positions.map(place).collect()
    }

    /// Lists the game, if that is likely to pay for positions of so many parts. Normal play has no other way.
    fn explore(setup: &Setup, most_parts: usize, asking: &Asking) -> Result<Option<Game>, Error> {
        let control = &asking.control;
        if asking.play == Play::Normal {
            return setup.explore(control).map(Some).map_err(|error| match error {
                Error::Input(cause) => Error::Input(format!(
                    "normal play needs a list of the game; {}",
                    cause.split("; ").next().unwrap_or_default()
                )),
                other => other,
            });
        }
        let density = if setup.has_sizes() || most_parts > 1 { 0 } else { DENSITY_TO_LIST_SLOWLY };
        match setup.explore_within(LOOKS_TO_LIST, density, control) {
            Ok(None) if most_parts > MANY_PARTS => Ok(setup.explore(control).ok()),
            // The search then stops too, and says so.
            Err(Error::Stopped(_)) => Ok(None),
            explored => explored,
        }
    }

    /// What the certificates at hand say of some heaps.
    fn entry(&self, heaps: &[Heap], asking: &Asking) -> Option<Entry> {
        self.known.iter().chain(&self.found).find_map(|proof| theorems::entry(proof, heaps, asking))
    }

    /// Looks for a theorem about rules, if some positions are worth far more steps than it has had.
    fn seek_theorem(&mut self, places: &[Result<Place, Error>], asking: &Asking) -> Result<(), Error> {
        let is_bound_to_known = self.known.is_some() && asking.play == Play::Misere;
        let Some(game) = self.game.as_ref().filter(|game| game.last_heap().is_none() && !is_bound_to_known) else {
            return Ok(());
        };
        let singles = theorems::singles(game, asking);
        for is_single in [false, true] {
            let mut open: Vec<&Vec<Heap>> = places.iter().flatten().flat_map(|place| &place.heaps).collect();
            open.retain(|heaps| singles(heaps) == is_single);
            let steps = theorems::steps_worth(game, &open, asking);
            if steps / 2 > self.sought[usize::from(is_single)]
                && open.iter().any(|heaps| self.entry(heaps, asking).is_none())
            {
                self.found.extend(theorems::seek(game, is_single, steps, asking)?);
                self.sought[usize::from(is_single)] = steps;
            }
        }
        Ok(())
    }

    /// One reply for each position of the game's own heaps.
    fn answer_heaps(
        &self,
        game: &Game,
        positions: &[Vec<Heap>],
        asking: &Asking,
    ) -> Result<Vec<Result<Reply, Error>>, Error> {
        if !game.is_written() && asking.play == Play::Misere {
            return heaps::answer(game, self.known.as_ref(), &self.found, positions, asking);
        }
        let known = self.known.as_ref().filter(|_| asking.play == Play::Misere);
        let mistake =
            |position: &Vec<Heap>| game.require_heaps(position).err().or_else(|| known?.outcome(position).err());
        let answers =
            theorems::answers(game, &self.known.iter().chain(&self.found).collect::<Vec<_>>(), positions, asking);
        let replies: Vec<_> = answers
            .into_iter()
            .zip(positions)
            .map(|(answer, own)| answer.map(Ok).map(Ok).or_else(|| mistake(own).map(Err)))
            .collect();
        let open: Vec<Vec<Heap>> =
            positions.iter().zip(&replies).filter(|(_, reply)| reply.is_none()).map(|(own, _)| own.clone()).collect();
        let search = |setups: Vec<Setup>| match setups.first() {
            Some(first) => {
                Subject::of_setup(first).answer(setups.iter().map(Place::of_setup).map(Ok).collect(), asking)
            }
            None => Ok(Vec::new()),
        };
        let others =
            if game.is_written() { written::answer(game, &open, search) } else { normal::answer(game, &open, asking) };
        let mut others = others?.into_iter();
        Ok(replies.into_iter().filter_map(|reply| reply.or_else(|| others.next())).collect())
    }

    /// The outcomes alone, which a certificate gives far more quickly than whole answers.
    pub(super) fn entries(
        &mut self,
        places: Vec<Result<Place, Error>>,
        asking: &Asking,
    ) -> Result<Vec<Result<Reply<Entry>, Error>>, Error> {
        self.seek_theorem(&places, asking)?;
        let entries: Vec<Option<Entry>> =
            places.iter().map(|place| self.entry(place.as_ref().ok()?.heaps.as_ref()?, asking)).collect();
        let open: Vec<_> =
            places.into_iter().zip(&entries).filter(|(_, entry)| entry.is_none()).map(|(place, _)| place).collect();
        let others = if open.is_empty() { Vec::new() } else { self.answer(open, asking)? };
        let mut others = others.into_iter().map(|reply| reply.map(|reply| reply.map(|answer| answer.entry())));
        Ok(entries.into_iter().filter_map(|entry| entry.map(Ok).map(Ok).or_else(|| others.next())).collect())
    }

    pub(super) fn answer(
        &mut self,
        mut places: Vec<Result<Place, Error>>,
        asking: &Asking,
    ) -> Result<Vec<Result<Reply, Error>>, Error> {
        if let Some(setup) = self.setup.as_ref().filter(|_| self.game.is_none() || asking.play == Play::Normal) {
            let most_parts = places.iter().flatten().flat_map(|place| &place.parts).map(Vec::len).max().unwrap_or(0);
            // In normal play, the positions that are asked about must be listed whether or not they arise.
            let asked = places
                .iter()
                .flatten()
                .flat_map(|place| place.parts.iter().flatten())
                .filter(|_| asking.play == Play::Normal);
            let starts: Vec<Id> = asked.copied().collect();
            self.game = Subject::explore(
                &if starts.is_empty() { setup.clone() } else { setup.with_starts(starts) },
                most_parts,
                asking,
            )?;
        }
        self.seek_theorem(&places, asking)?;
        let origin = self.game.as_ref().and_then(Game::origin);
        for place in places.iter_mut().flatten() {
            place.heaps = place.heaps.take().or_else(|| origin?.position(place.parts.as_ref()?));
        }

        let as_heaps: Vec<Vec<Heap>> = places.iter().flatten().filter_map(|place| place.heaps.clone()).collect();
        let others = places.iter().flatten().filter(|place| place.heaps.is_none());
        let as_parts: Vec<Vec<Id>> = others.filter_map(|place| place.parts.clone()).collect();
        // A ruleset's own moves are picked out by the heaps' moves, which must all be at hand for that.
        let max_moves = asking.max_moves;
        let has_parts = places.iter().flatten().any(|place| place.parts.is_some());
        let asking = &Asking { max_moves: if has_parts { usize::MAX } else { max_moves }, ..asking.clone() };
        let of_heaps = self.game.as_ref().map(|game| self.answer_heaps(game, &as_heaps, asking));
        let mut of_heaps = of_heaps.transpose()?.into_iter().flatten();
        let setup = self.setup.as_ref().filter(|_| !as_parts.is_empty());
        let of_parts = setup.map(|setup| rooted::answer(setup, &as_parts, asking)).transpose()?;
        let (of_parts, excerpt) = of_parts.unwrap_or_default();
        let mut of_parts = of_parts.into_iter().map(Ok);

        let reply = |place: Result<Place, Error>| {
            let Place { heaps, parts, aliased } = place?;
            let (reply, origin) =
                if heaps.is_some() { (of_heaps.next(), origin) } else { (of_parts.next(), excerpt.as_ref()) };
            let mut reply = reply.expect("there is one for each position")?;
            if let Ok(answer) = &mut reply {
                let name = |(origin, parts): (_, Vec<Id>)| Named::new(origin, &parts, &answer.advice, max_moves);
                let of_aliases = || aliased.map(|parts| Named::of_aliases(&answer.game, &parts, &answer.advice));
                answer.named = origin.zip(parts).map(name).transpose()?.or_else(of_aliases);
                answer.advice.winning_moves.truncate(max_moves);
                let is_new = |proof: &Proof| !self.found.iter().any(|found| found.is(proof));
                self.found.extend(answer.solution.clone().filter(is_new));
            }
            Ok(reply)
        };
        Ok(places.into_iter().map(reply).collect())
    }
}

//! What a question is about, and which of its positions are answered as heaps and which as a ruleset's.

use super::asking::Asking;
use super::result::Reply;
use super::{heaps, rooted, written};
use crate::control::Control;
use crate::error::Error;
use crate::game::position::Reader;
use crate::game::ruleset::{Id, Setup};
use crate::game::{Game, Heap};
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
    /// The ruleset, if positions outside the game may be asked about.
    setup: Option<Setup>,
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
        Subject { game: Some(game.clone()), known: known.cloned(), found: Vec::new(), setup: None }
    }

    pub(super) fn of_setup(setup: &Setup) -> Subject {
        Subject { game: None, known: None, found: Vec::new(), setup: Some(setup.clone()) }
    }

    pub(super) fn read(&self, texts: &[String]) -> Vec<Result<Place, Error>> {
        let reader = self.game.as_ref().map(Reader::new);
        let place = |text: &String| match (&self.setup, &reader) {
            (None, Some(reader)) => {
                let origin = self.game.as_ref().and_then(Game::origin);
                let parts = origin.and_then(|origin| origin.setup.at(text).ok()).map(|at| at.position);
                Ok(Place { heaps: Some(reader.position(text)?), parts, aliased: reader.aliased(text) })
            }
            (setup, _) => Ok(Place::of_setup(&setup.as_ref().expect("there is a setup or a game").at(text)?)),
        };
        texts.iter().map(place).collect()
    }

    /// Lists the game, if that is likely to pay for positions of so many parts.
    fn explore(setup: &Setup, most_parts: usize, control: &Control) -> Result<Option<Game>, Error> {
        let density = if setup.has_sizes() || most_parts > 1 { 0 } else { DENSITY_TO_LIST_SLOWLY };
        match setup.explore_within(LOOKS_TO_LIST, density, control) {
            Ok(None) if most_parts > MANY_PARTS => Ok(setup.explore(control).ok()),
            // The search then stops too, and says so.
            Err(Error::Stopped(_)) => Ok(None),
            explored => explored,
        }
    }

    pub(super) fn answer(
        &mut self,
        mut places: Vec<Result<Place, Error>>,
        asking: &Asking,
    ) -> Result<Vec<Result<Reply, Error>>, Error> {
        if let (None, Some(setup)) = (&self.game, &self.setup) {
            let most_parts = places.iter().flatten().flat_map(|place| &place.parts).map(Vec::len).max().unwrap_or(0);
            self.game = Subject::explore(setup, most_parts, &asking.control)?;
        }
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
        let of_heaps = self.game.as_ref().map(|game| {
            let (known, found) = (self.known.as_ref(), &self.found);
            match game.is_written() {
                true => written::answer(game, known, found, &as_heaps, answer_setups, asking),
                false => heaps::answer(game, known, found, &as_heaps, asking),
            }
        });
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

/// Answers some setups that differ only in their positions.
fn answer_setups(setups: &[Setup], asking: &Asking) -> Result<Vec<Result<Reply, Error>>, Error> {
    let places = setups.iter().map(Place::of_setup).map(Ok).collect();
    setups.first().map_or(Ok(Vec::new()), |first| Subject::of_setup(first).answer(places, asking))
}

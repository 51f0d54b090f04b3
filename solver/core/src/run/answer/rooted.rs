//! Answers by the search from the root, which is the only means for a game that is too large to list.

use std::sync::{Arc, mpsc};

use super::asking::{Asking, Moves};
use super::result::{Answer, Reply, Unanswered};
use crate::control::{Budget, Control, Stop};
use crate::error::Error;
use crate::game::ruleset::{Id, Origin, Setup};
use crate::game::{Advice, Game, Heap, Outcome};
use crate::proof::position::PositionCertificate;
use crate::proof::position::evidence::Evidence;
use crate::proof::position::key::Key;
use crate::proof::{Kind, Method};
use crate::search::root::{Extract, Halt, RootSearch};

/// The steps for further winning moves, unless all are asked for: a few hundredths of a second.
const STEPS_FOR_MORE_MOVES: u64 = 1_000_000;

/// What was settled for one position.
pub(super) struct Rooted {
    parts: Vec<Id>,
    pub(super) outcome: Outcome,
    /// The position, those of its options that were settled, and with a value the position beside that Nim heap.
    keys: Vec<Key>,
    value: Option<usize>,
    /// Whether its winning moves are wanted.
    has_moves: bool,
}

impl Rooted {
    /// With `replies`, the options of a P-position are settled as they stand, and not only as its forms have them.
    pub(super) fn find(
        search: &RootSearch,
        parts: &[Id],
        moves: Moves,
        replies: bool,
        value: bool,
        budget: &mut Budget,
    ) -> Result<Rooted, Halt> {
        let mut keys = vec![search.key(parts, 0, budget)?];
        let is_p = search.settle(&keys[0], budget)? == Outcome::P;
        let mut size = 0;
        while value && !is_p && (size == 0 || search.known(&keys[1]) != Some(Outcome::P)) {
            size += 1;
            keys.splice(1.., [search.key(parts, size, budget)?]);
            search.settle(&keys[1], budget)?;
        }
        if replies || !is_p && moves != Moves::None {
            let options = search.options(parts, budget)?;
            settle_options(search, &options, if is_p { Moves::All } else { moves }, budget)?;
            keys.extend(options.into_iter().filter(|option| search.known(option).is_some()));
        }
        Ok(Rooted {
            parts: parts.to_vec(),
            outcome: Outcome::of(is_p),
            keys,
            value: value.then_some(size),
            has_moves: moves != Moves::None,
        })
    }
}

/// Settles options in their order until one is P, and then as many more as are asked for.
fn settle_options(search: &RootSearch, options: &[Key], moves: Moves, budget: &mut Budget) -> Result<(), Halt> {
    let mut options = options.iter();
    while let Some(option) = options.next()
        && search.settle(option, budget)? == Outcome::N
    {}
    let mut share = budget.share(match moves {
        Moves::None | Moves::First => return Ok(()),
        Moves::Some => STEPS_FOR_MORE_MOVES,
        Moves::All => u64::MAX,
    });
    let result = options.try_for_each(|option| search.settle(option, &mut share).map(drop));
    match budget.take_back(share).map_err(Halt::from).and(result) {
        Err(Halt::Limit(Stop::MaxSteps | Stop::Memory)) if moves == Moves::Some => Ok(()),
        result => result,
    }
}

/// The advice for a position of heaps, straight from the search. `id` gives a heap's part.
pub(super) fn advise(
    search: &RootSearch,
    game: &Game,
    position: &[Heap],
    id: impl Fn(Heap) -> Id,
    asking: &Asking,
) -> Option<Advice> {
    let parts = |heaps: &[Heap]| heaps.iter().filter(|heap| heap.0 > 0).map(|&heap| id(heap)).collect::<Vec<_>>();
    Advice::from_outcomes(game, position, asking.max_moves, |heaps| search.known_of(&parts(heaps)))
}

/// What proves the answers for some positions of a listed game.
pub(super) fn evidence(
    search: &RootSearch,
    game: &Game,
    rooted: &[Arc<Rooted>],
    control: &Control,
) -> Result<Evidence, Error> {
    let mut budget = Budget::new(control).unlimited();
    let mut extract = Extract::new(search, &mut budget);
    rooted.iter().flat_map(|rooted| &rooted.keys).try_for_each(|key| extract.prove(key))?;
    let ids: Vec<Option<Id>> = (0..game.listed_options().map_or(0, <[_]>::len) as Id).map(Some).collect();
    Ok(Evidence::Replies(Arc::new(extract.into_replies(game, &ids, 0))))
}

/// The certificate of the first of some positions, on the part of the game that the proofs of them all touch.
pub(super) fn check_excerpt(
    search: &RootSearch,
    rooted: &[Arc<Rooted>],
    control: &Control,
) -> Result<PositionCertificate, Error> {
    list(search, rooted, true, control).map(|(.., certificate)| certificate.expect("it was asked for"))
}

/// Answers some positions of a ruleset. The answers' heaps are those of the part of the game that was touched.
pub(super) fn answer(
    setup: &Setup,
    positions: &[Vec<Id>],
    asking: &Asking,
) -> Result<(Vec<Reply>, Option<Origin>), Error> {
    let search = Arc::new(RootSearch::new(setup, false));
    let counted = Arc::clone(&search);
    let control = asking.for_searching(positions.len()).watching_a_table();
    let control = control.telling(move || format!("{} positions", counted.positions()).into());
    let unanswered = |stop: Stop| {
        let account = match stop {
            Stop::MaxHeap => "no answer: the position has too many parts to search".into(),
            _ => format!("no answer: the search had met {} positions ({stop})", search.positions()),
        };
        Unanswered::new(stop, account)
    };
    let settled: Vec<_> =
        settle(&search, positions, asking, &control)?.into_iter().map(|end| end.map_err(unanswered)).collect();
    let rooted: Vec<Arc<Rooted>> = settled.iter().flatten().cloned().collect();
    if rooted.is_empty() {
        return Ok((settled.into_iter().filter_map(Result::err).map(Err).collect(), None));
    }

    let (shared, is_checked) = (Arc::clone(&search), asking.checks());
    let job = move |control: &Control| list(&shared, &rooted, is_checked, control);
    // Only to list the positions takes no time, and is done even if the search has used it all.
    let listed = if is_checked { asking.check([job])?.remove(0) } else { Ok(job(&Control::unwatched())?) };
    let (game, origin, certificate) = match listed {
        Ok(listed) => listed,
        Err(stop) => {
            let unchecked = |rooted: Arc<Rooted>| Err(Unanswered::unchecked(rooted.outcome, stop.clone()));
            return Ok((settled.into_iter().map(|settled| settled.and_then(unchecked)).collect(), None));
        }
    };
    let ids = origin.ids();
    let answer = |rooted: Arc<Rooted>| {
        let position = origin.position(&rooted.parts).unwrap_or_default();
        let advice = match &certificate {
            Some(certificate) if !rooted.has_moves => certificate.outcome(&position).ok().map(Advice::of_outcome_alone),
            None if !rooted.has_moves => Some(Advice::of_outcome_alone(rooted.outcome)),
            Some(certificate) => certificate.advise(&position, asking.max_moves).ok(),
            None => advise(&search, &game, &position, |heap| ids[heap.index()].unwrap_or_default(), asking),
        };
        let advice = advice.ok_or_else(|| Error::Internal("an answer was lost on its way to the checker".into()))?;
        let mut answer = Answer::new(&game, &position, advice, Method::Search, is_checked);
        answer.misere_value = rooted.value.map(|value| value as u64);
        answer.certificate = certificate.clone().filter(|_| asking.certifies()).map(Into::into);
        Ok(answer)
    };
    let reply =
        |settled: Result<_, Unanswered>| settled.map_or_else(|cut| Ok(Err(cut)), |rooted| answer(rooted).map(Ok));
    let replies = settled.into_iter().map(reply).collect::<Result<_, Error>>()?;
    Ok((replies, Some(origin)))
}

/// Searches some positions in turn. A limit leaves those that were settled before it.
fn settle(
    search: &Arc<RootSearch>,
    positions: &[Vec<Id>],
    asking: &Asking,
    control: &Control,
) -> Result<Vec<Result<Arc<Rooted>, Stop>>, Error> {
    let (search, own, moves, replies, value) =
        (Arc::clone(search), positions.to_vec(), asking.moves, asking.certifies(), asking.value);
    let (sender, ends) = mpsc::channel();
    let job = move |control: &Control| {
        let mut budget = Budget::new(control);
        for parts in own {
            let _ = sender.send(match Rooted::find(&search, &parts, moves, replies, value, &mut budget) {
                Ok(rooted) => Ok(Arc::new(rooted)),
                Err(Halt::Limit(stop)) => Err(stop),
                Err(Halt::Error(error)) => return Err(error),
            });
        }
        Ok(())
    };
    let stop = control.attempt(job)?.err();
    Ok(ends.try_iter().chain(stop.into_iter().cycle().map(Err)).take(positions.len()).collect())
}

/// Lists the positions with their options. With `is_checked`, also all that their proof touches, and certifies the first.
fn list(
    search: &RootSearch,
    rooted: &[Arc<Rooted>],
    is_checked: bool,
    control: &Control,
) -> Result<(Game, Origin, Option<PositionCertificate>), Error> {
    let mut budget = Budget::new(control).unlimited();
    let mut extract = Extract::new(search, &mut budget);
    for rooted in rooted {
        rooted.parts.iter().for_each(|&part| extract.list(part, rooted.has_moves));
    }
    if is_checked {
        rooted.iter().flat_map(|rooted| &rooted.keys).try_for_each(|key| extract.prove(key))?;
    }
    let (game, origin) = extract.listing()?;
    if !is_checked {
        return Ok((game, origin, None));
    }
    let Rooted { parts, outcome, value, .. } = &*rooted[0];
    let replies = extract.into_replies(&game, &origin.ids(), value.unwrap_or(0));
    let position = origin.position(parts).unwrap_or_default();
    let (value, evidence) = (value.map(|value| value as u64), Evidence::Replies(Arc::new(replies)));
    let certificate = PositionCertificate::prove(game.clone(), position, *outcome, value, evidence, control)?;
    Ok((game, origin, Some(certificate)))
}

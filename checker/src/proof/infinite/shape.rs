//! The shape that a certificate of infinity must have before any condition makes sense.

use std::collections::HashSet;

use super::certificate::{Cancellations, Context, File, Repeatable, Weight, Window};
use super::witness;
use crate::error::{Error, require};
use crate::limits::Limits;
use crate::proof::game::{Names, Rules};
use crate::wording::as_sum;

/// The greatest size of a heap's weight, and of either end of the window.
const HEAVIEST: Weight = 1 << 20;

/// The greatest number in the cancellations, and the most sums.
const MOST_CANCELLED: usize = 1000;

/// After this, every state, map and heap named exists, and a position is a context plus repeatable heaps in at most
/// one way.
pub(super) fn check(file: &File, rules: &Rules, limits: &Limits) -> Result<(), Error> {
    let game = HeapsOfGame { last: rules.last_heap(), names: rules.names(), limits };
    check_outcomes(file)?;
    check_maps(file)?;
    check_repeatable_heaps(file, &game)?;
    check_contexts(file, &game)?;
    game.check_position(&file.witness.base, "the witness's \"base\"")?;
    game.check_position(&file.witness.step, "the witness's \"step\"")?;
    game.check_position(&file.witness.against, "the witness's \"against\"")?;
    file.cancellations.iter().try_for_each(|cancellations| check_cancellations(cancellations, file, &game))
}

fn check_cancellations(cancellations: &Cancellations, file: &File, game: &HeapsOfGame) -> Result<(), Error> {
    let Cancellations { top, period, from, least, gain, sums } = cancellations;
    let are_small = [*period, *from, *gain, sums.len()].iter().all(|&number| number <= MOST_CANCELLED);
    require!(are_small, Malformed, "the cancellations have a number or a count of sums past {MOST_CANCELLED}");
    require!(*period >= 1, Malformed, "the period of the cancellations is 0");
    require!(sums.last().is_some_and(Vec::is_empty), Malformed, "the last sum of the cancellations must be empty");
    let largest = largest_heap(file);
    let name = game.names.of(largest);
    for heaps in [&vec![*top], least].into_iter().chain(sums) {
        game.check_position(heaps, "a list in \"cancellations\"")?;
        let is_within = heaps.iter().all(|&heap| heap <= largest);
        require!(is_within, Malformed, "the cancellations name a heap above {name}, the largest of the rule");
    }
    Ok(())
}

/// The largest heap that the rule or the witness names.
pub(super) fn largest_heap(file: &File) -> usize {
    let in_contexts = file.contexts.iter().flat_map(|context| context.heaps.iter().copied());
    let repeatable = file.heaps.iter().map(|repeatable| repeatable.heap);
    in_contexts.chain(repeatable).fold(witness::largest_heap(&file.witness), usize::max)
}

fn check_outcomes(file: &File) -> Result<(), Error> {
    let Window { low, high } = file.window;
    require!(low <= high, Malformed, "the window's \"low\" is above its \"high\"");
    require!(-HEAVIEST <= low && high <= HEAVIEST, Malformed, "an end of the window is more than {HEAVIEST} in size");
    require!(!file.outcomes.is_empty(), Malformed, "\"outcomes\" is empty; there is at least one state");
    let width = (high - low + 1) as usize;
    for (state, letters) in file.outcomes.iter().enumerate() {
        require!(letters.len() == width, Malformed, "the outcomes of state {state} are not the window's {width}");
    }
    Ok(())
}

fn check_maps(file: &File) -> Result<(), Error> {
    let states = file.outcomes.len();
    for (index, map) in file.maps.iter().enumerate() {
        let fits = map.len() == states && map.iter().all(|&state| (state as usize) < states);
        require!(fits, Malformed, "map {index} is not a list of {states} states, each below {states}");
    }
    Ok(())
}

fn check_repeatable_heaps(file: &File, game: &HeapsOfGame) -> Result<(), Error> {
    let increasing = file.heaps.is_sorted_by(|before, after| before.heap < after.heap);
    require!(increasing, Malformed, "\"heaps\" is not in strictly increasing order");
    for &Repeatable { heap, map, weight } in &file.heaps {
        game.check_position(&[heap], "\"heaps\"")?;
        let heap = game.names.of(heap);
        require!(map < file.maps.len(), Malformed, "heap {heap} has map {map}, past the last");
        require!(weight.abs() <= HEAVIEST, Malformed, "the weight of heap {heap} is more than {HEAVIEST} in size");
    }
    Ok(())
}

fn check_contexts(file: &File, game: &HeapsOfGame) -> Result<(), Error> {
    let repeatable: HashSet<usize> = file.heaps.iter().map(|repeatable| repeatable.heap).collect();
    let mut earlier = HashSet::new();
    for (index, Context { heaps, state }) in file.contexts.iter().enumerate() {
        game.check_position(heaps, "a context")?;
        require!(
            (*state as usize) < file.outcomes.len(),
            Malformed,
            "context {index} has state {state}, past the last"
        );
        for heap in heaps {
            let is_fixed = !repeatable.contains(heap);
            require!(is_fixed, Malformed, "context {index} holds heap {}, which is repeatable", game.names.of(*heap));
        }
        let is_new = earlier.insert(heaps);
        require!(is_new, Malformed, "context {index}, {}, is listed twice", as_sum(heaps, game.names));
    }
    Ok(())
}

struct HeapsOfGame<'a> {
    /// The largest heap, if the game is listed.
    last: Option<usize>,
    names: &'a Names,
    limits: &'a Limits,
}

impl HeapsOfGame<'_> {
    /// The list, which the file has at `place`, holds heaps of the game in non-decreasing order.
    fn check_position(&self, heaps: &[usize], place: &str) -> Result<(), Error> {
        require!(heaps.is_sorted(), Malformed, "{place} is not in non-decreasing order");
        for &heap in heaps {
            require!(heap >= 1, Malformed, "{place} names the empty heap; leave it out");
            let exists = self.last.is_none_or(|last| heap <= last);
            require!(exists, Malformed, "{place} names heap {}, which the game does not have", self.names.of(heap));
            self.limits.admit_heaps(heap)?;
        }
        Ok(())
    }
}

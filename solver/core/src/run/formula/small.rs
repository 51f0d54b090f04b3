//! The outcomes of the small heaps, which refute most false formulas and suggest a true one.

use super::Formula;
use crate::control::{Budget, Control, Limits, Stop};
use crate::error::Error;
use crate::game::written::{Piece, Written};
use crate::game::{Outcome, Play};
use crate::proof::rules::Function;
use crate::run::answer::bare_outcomes;
use crate::search::rules::single::SingleSearch;
use crate::search::rules::values::Values;
use crate::search::rules::{Sample, describe, first_side};

/// The heaps of each kind that are looked at, and the work for them: a second at most.
const HEAPS: usize = 1024;
const STEPS: u64 = 20_000_000;

/// In misère play, the outcomes of heaps that split take a search of their sums. So fewer are looked at.
const HEAPS_THAT_SPLIT: usize = 32;

/// The most P-heaps that are listed.
const MOST_LISTED: usize = 24;

/// For each kind, whether each heap is P in the largest box that is quickly done, and the side of that.
pub(super) fn outcomes(rules: &Written, play: Play, control: &Control) -> Result<(Vec<Sample<bool>>, u64), Error> {
    // This is all that there is to show once the time is up.
    let control = &control.apart(Limits { max_steps: Some(STEPS), timeout: None, ..control.limits.clone() });
    let is_hard = rules.book.splits() && play == Play::Misere;
    let mut side = first_side(rules, if is_hard { HEAPS_THAT_SPLIT } else { HEAPS }, &mut Budget::unwatched())?;
    loop {
        let budget = &mut Budget::new(control);
        let samples = match play {
            _ if is_hard => by_search(rules, side, control)?,
            Play::Normal if rules.book.splits() => Values::of(rules, side, budget).map(|values| values.p_heaps()),
            _ => SingleSearch::new(rules, play).samples(side, budget),
        };
        match samples {
            Err(Stop::MaxSteps | Stop::Memory) if side > 0 => side /= 2,
            samples => return Ok((samples?, side)),
        }
    }
}

fn by_search(rules: &Written, side: u64, control: &Control) -> Result<Result<Vec<Sample<bool>>, Stop>, Error> {
    let listing = match rules.listing("", side, &[], &mut Budget::new(control)) {
        Ok(listing) => listing,
        Err(stop) => return Ok(Err(stop)),
    };
    let heaps = &listing.places.heaps;
    let positions = listing.position(heaps).into_iter().map(|heap| vec![heap]).collect();
    let outcomes: Result<Vec<Outcome>, Stop> =
        bare_outcomes(&listing.game, None, positions, control)?.into_iter().collect();
    let is_p = |outcomes: &[Outcome], piece: &Piece| {
        heaps.binary_search(piece).is_ok_and(|place| outcomes[place] == Outcome::P)
    };
    Ok(outcomes.map(|outcomes| Sample::of(rules, &listing.places, |piece| is_p(&outcomes, piece))))
}

/// The order of heaps: by the sum of their numbers, and then by kind and by their numbers in order.
pub(super) fn rank(kind: usize, numbers: &[i128]) -> (i128, usize, Vec<i128>) {
    (numbers.iter().sum(), kind, numbers.to_vec())
}

impl Formula {
    /// Takes note of what the small heaps suggest.
    pub(super) fn guess(&mut self, control: &Control) -> Result<(), Error> {
        let Some((samples, side)) = Error::unless_stopped(outcomes(&self.rules, self.play, control))? else {
            return Ok(());
        };
        let budget = &mut Budget::unwatched().share(STEPS);
        self.sets = samples.iter().map(|sample| describe(sample, budget).ok()?.map(Function::Set)).collect();
        let of_kind = |(kind, sample): (usize, &'_ Sample<bool>)| {
            sample.iter().filter(|&(_, &is_p)| is_p).map(|(heap, _)| rank(kind, heap)).collect::<Vec<_>>()
        };
        let mut p_heaps: Vec<_> =
            samples.iter().enumerate().flat_map(of_kind).filter(|(sum, ..)| *sum < side.into()).collect();
        p_heaps.sort_unstable();
        let name = |(_, kind, numbers): &(i128, usize, Vec<i128>)| Some(self.rules.name(&Piece::new(*kind, numbers)?));
        self.first_p_heaps = p_heaps.iter().take(MOST_LISTED).filter_map(name).collect();
        Ok(())
    }
}

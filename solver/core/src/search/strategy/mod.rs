//! Misère play as normal play with exceptions, in the way that Sibert and Conway solved Kayles.

mod cover;
mod joint;
mod shape;

use joint::Joint;
use num_integer::lcm;
use shape::{Shape, Tally};

use super::normal_play::{NimValues, periodic_values};
use super::rules::theorem::of_values;
use super::rules::values::Values;
use crate::algebra::{Element, Period, Quotient};
use crate::control::{Budget, Stop};
use crate::game::{Game, Heap, Outcome};
use crate::proof::rules::{Function, Periodic};

/// The most heaps before the values in both plays have been round once.
const MAX_HEAPS: u64 = 1_000_000;

/// How many exceptions are listed where there are too many families.
const SMALLEST: usize = 20;

/// Some positions whose outcome in misère play is not that of normal play.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Family {
    /// Their outcome in misère play.
    pub outcome: Outcome,
    /// They are the positions that meet all of these, and have no other heap.
    pub counts: Vec<Count>,
}

/// That a position has `least`, `least + step`, `least + 2 × step`, … heaps from a list.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Count {
    /// The list, in increasing order. With a period, each heap of the first period stands for all that repeat it.
    pub heaps: Vec<Heap>,
    /// The fewest.
    pub least: usize,
    /// With 0, it has just the fewest.
    pub step: usize,
}

/// How a quotient differs from normal play.
#[derive(Clone, Debug)]
pub(crate) struct Exceptions {
    pub(crate) values: NimValues,
    /// The period of both plays. Without one, all this is about the heaps up to `last`.
    pub(crate) period: Option<Period>,
    pub(crate) last: Heap,
    /// The heaps that make no difference in either play, which the families leave out.
    pub(crate) idle: Vec<Heap>,
    /// They are all the exceptions, unless too many were needed.
    pub(crate) families: Option<Vec<Family>>,
    /// The least exceptions that differ in their elements or their values.
    pub(crate) smallest: Vec<Family>,
    /// If the quotient is tame: the heaps of value 0 and of value 1 that act as `*2 + *2` and as `*2 + *3`.
    pub(crate) firm: Option<[Vec<Heap>; 2]>,
}

impl Exceptions {
    pub(crate) fn of(game: &Game, quotient: &Quotient, budget: &mut Budget) -> Result<Exceptions, Stop> {
        let values = nim_values(game, quotient, budget)?;
        let period = quotient
            .period()
            .zip(values.period)
            .map(|(one, other)| Period { start: one.start.max(other.start), length: lcm(one.length, other.length) });
        let period = period.filter(|period| period.start.0 + period.length <= MAX_HEAPS);
        let (normal, last) =
            (values.as_quotient(), period.map_or(quotient.last_listed(), |own| Heap(own.start.0 + own.length - 1)));
        let exists =
            |&heap: &Heap| period.is_some_and(|period| heap >= period.start) || game.require_heaps(&[heap]).is_ok();
        let both = |heap: Heap| Some((heap, quotient.value(heap)?, normal.value(heap)?.0));
        let heaps: Vec<(Heap, Element, u32)> = (1..=last.0).map(Heap).filter(exists).filter_map(both).collect();
        let joint = Joint::of(quotient, &heaps, budget)?;

        let family = |shape: &Shape| {
            let count = |Tally { classes, least, step }: &Tally| {
                let mut heaps: Vec<Heap> =
                    classes.iter().flat_map(|&class| &joint.classes[class].heaps).copied().collect();
                heaps.sort_unstable();
                Count { heaps, least: *least, step: *step }
            };
            Family { outcome: shape.outcome, counts: shape.tallies.iter().map(count).collect() }
        };
        let alone = |(outcome, counts): &(Outcome, Vec<usize>)| {
            let mut family = family(&Shape::of_position(*outcome, counts));
            family.counts.iter_mut().for_each(|count| count.heaps.truncate(1));
            family
        };
        let smallest = cover::left_out(&joint, &[], SMALLEST, budget)?.iter().map(alone).collect();
        let shapes = cover::families(&joint, budget).ok();
        let mut families: Option<Vec<Family>> = shapes.map(|shapes| shapes.iter().map(family).collect());
        let size =
            |family: &Family| family.counts.iter().map(|count| count.least as u64 * count.heaps[0].0).sum::<u64>();
        families
            .iter_mut()
            .for_each(|all| all.sort_by_key(|own| (own.outcome == Outcome::P, size(own), own.counts.len())));
        let firm = firm_heaps(quotient, &joint, &heaps);
        Ok(Exceptions { values, period, last, idle: joint.idle, families, smallest, firm })
    }
}

/// The values in normal play: for all heaps if the quotient is, and their period can be proved too.
fn nim_values(game: &Game, quotient: &Quotient, budget: &mut Budget) -> Result<NimValues, Stop> {
    let (mut share, last) = (budget.share(budget.steps_left() / 2), quotient.last_listed());
    let by_automata = |share: &Budget| {
        let proof =
            of_values(game, &game.as_written()?, &share.control().within_steps(share.steps_left())).ok()?.ok()?;
        let Function::Periodic(table @ Periodic { step: 0, .. }) = proof.of_rules()?.claims.values.as_ref()?.first()?
        else {
            return None;
        };
        let (start, length) = (table.start().max(1), table.period);
        let values = table
            .listed
            .iter()
            .chain(&table.listed[table.start()..])
            .take(start + length)
            .map(|&value| value as u32)
            .collect();
        Some(NimValues { values, period: Some(Period { start: Heap(start as u64), length: length as u64 }) })
    };
    let periodic = quotient.period().and_then(|_| match game.period_bound(Heap(1), 1) {
        Some(_) => periodic_values(game, &mut share),
        None => by_automata(&share),
    });
    budget.take_back(share)?;
    match (periodic, game.written()) {
        (Some(values), _) => Ok(values),
        (None, Some(rules)) => {
            Ok(NimValues { values: Values::of(rules, last.0 + 1, budget)?.by_number(), period: None })
        }
        (None, None) => NimValues::of(game, last, budget),
    }
}

/// The heaps of the values 0 and 1 that are firm, if the game plays as Nim does by these very values.
fn firm_heaps(quotient: &Quotient, joint: &Joint, heaps: &[(Heap, Element, u32)]) -> Option<[Vec<Heap>; 2]> {
    let is_firm = |x: Element| quotient.monoid().product(x, x) != Element::IDENTITY;
    let is_as_in_nim = |&(x, value): &(Element, u32)| {
        (is_firm(x) || value < 2) && quotient.is_p(x) == (value == u32::from(!is_firm(x)))
    };
    let firm =
        |own: u32| heaps.iter().filter(|&&(_, x, value)| value == own && is_firm(x)).map(|&(heap, ..)| heap).collect();
    (quotient.is_tame() && joint.pairs.iter().all(is_as_in_nim)).then(|| [0, 1].map(firm))
}

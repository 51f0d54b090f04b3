//! Few families that between them have just the exceptions.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::joint::Joint;
use super::shape::Shape;
use super::shape::Widening::{self, Join, Loosen, Merge, Open};
use crate::algebra::Element;
use crate::control::{Budget, Stop};
use crate::game::Outcome;

const MAX_FAMILIES: usize = 200;

/// A new family is grown from each of the few least exceptions that are left, in each of these ways. The one that has
/// most of the next ones is kept.
const SEEDS: usize = 4;
const WITNESSES: usize = 300;
const WAYS: [[Widening; 4]; 3] =
    [[Loosen, Merge, Join, Open], [Merge, Join, Loosen, Open], [Loosen, Open, Merge, Join]];

/// The families, or a limit. Each is right, and [`left_out`] has found that they leave nothing out.
pub(super) fn families(joint: &Joint, budget: &mut Budget) -> Result<Vec<Shape>, Stop> {
    let mut shapes = Vec::new();
    while let left @ [_, ..] = &left_out(joint, &shapes, WITNESSES, budget)?[..] {
        if shapes.len() == MAX_FAMILIES {
            return Err(Stop::MaxSteps);
        }
        let seeds = left
            .iter()
            .take(SEEDS)
            .flat_map(|(outcome, counts)| WAYS.map(|ways| (Shape::of_position(*outcome, counts), ways)));
        let grown: Vec<Shape> = seeds.map(|(seed, ways)| seed.widest(ways, joint, budget)).collect::<Result<_, _>>()?;
        let worth =
            |shape: &Shape| (Reverse(left.iter().filter(|(_, counts)| shape.has(counts)).count()), shape.tallies.len());
        shapes.extend(grown.into_iter().min_by_key(worth));
    }
    // A later family may have made an earlier one needless.
    for place in (0..shapes.len()).rev() {
        let shape = shapes.remove(place);
        if !left_out(joint, &shapes, 1, budget)?.is_empty() {
            shapes.insert(place, shape);
        }
    }
    Ok(shapes)
}

/// The least exceptions that no family has, by how many heaps of each class they have.
///
/// Of positions that have the same pair and stand alike in each family, only the least is looked at. So there are
/// finitely many, and if none of those is left out, no position is.
pub(super) fn left_out(
    joint: &Joint,
    shapes: &[Shape],
    most: usize,
    budget: &mut Budget,
) -> Result<Vec<(Outcome, Vec<usize>)>, Stop> {
    let (mut met, mut left) = (FxHashSet::default(), Vec::new());
    let mut waiting = BinaryHeap::from([Reverse((0, vec![0; joint.classes.len()], Element::IDENTITY))]);
    while let Some(Reverse((tokens, counts, x))) = waiting.pop().filter(|_| left.len() < most) {
        budget.spend(4 + shapes.len() + counts.len() / 4)?;
        budget.hold(8 * (waiting.len() * (counts.len() + 8) + met.len() * (shapes.len() + 8)))?;
        if !met.insert((x, standing(shapes, &counts))) {
            continue;
        }
        left.extend(
            joint.exception[x.index()]
                .filter(|_| !shapes.iter().any(|shape| shape.has(&counts)))
                .map(|outcome| (outcome, counts.clone())),
        );
        for (place, class) in
            joint.classes.iter().enumerate().filter(|(_, class)| joint.is_live[class.row[x.index()].index()])
        {
            let mut more = counts.clone();
            more[place] += 1;
            waiting.push(Reverse((tokens + class.heaps[0].0, more, class.row[x.index()])));
        }
    }
    Ok(left)
}

/// For each family that a position may yet come to be in: its number, and each of its counts, less whole steps.
fn standing(shapes: &[Shape], counts: &[usize]) -> Vec<u16> {
    let (mut standing, heaps) = (Vec::new(), counts.iter().sum::<usize>());
    for (shape, number) in shapes.iter().zip(0..) {
        let (before, mut counted, mut is_past) = (standing.len(), 0, false);
        standing.push(number);
        for tally in &shape.tallies {
            let count: usize = tally.classes.iter().map(|&class| counts[class]).sum();
            let more = count.saturating_sub(tally.least);
            (counted, is_past) = (counted + count, is_past || more > 0 && tally.step == 0);
            standing.push((count - more + more % tally.step.max(1)) as u16);
        }
        standing.truncate(if is_past || counted < heaps { before } else { standing.len() });
    }
    standing
}

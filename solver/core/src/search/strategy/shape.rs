//! A family of positions by the classes of their heaps, and how it is made as wide as the exceptions allow.

use num_integer::gcd;
use rustc_hash::FxHashSet;

use super::joint::Joint;
use crate::algebra::Element;
use crate::control::{Budget, Stop};
use crate::game::Outcome;

/// The steps that are tried for a count that has none yet.
const STEPS: [usize; 8] = [1, 2, 3, 4, 5, 6, 7, 8];

/// So many heaps from some classes: `least`, `least + step`, and so on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Tally {
    pub(super) classes: Vec<usize>,
    pub(super) least: usize,
    pub(super) step: usize,
}

/// The positions that meet some tallies, and have no other heap.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Shape {
    pub(super) outcome: Outcome,
    pub(super) tallies: Vec<Tally>,
}

/// A way to take in more positions.
#[derive(Clone, Copy)]
pub(super) enum Widening {
    /// A tally allows more counts.
    Loosen,
    /// Two tallies become one.
    Merge,
    /// A tally takes another class.
    Join,
    /// Another class gets a tally of its own.
    Open,
}

impl Tally {
    pub(super) fn allows(&self, count: usize) -> bool {
        count.checked_sub(self.least).is_some_and(|more| more.is_multiple_of(self.step))
    }
}

impl Shape {
    /// One position, as how many heaps it has of each class.
    pub(super) fn of_position(outcome: Outcome, counts: &[usize]) -> Shape {
        let tally =
            |(class, &least): (usize, &usize)| (least > 0).then(|| Tally { classes: vec![class], least, step: 0 });
        Shape { outcome, tallies: counts.iter().enumerate().filter_map(tally).collect() }
    }

    pub(super) fn has(&self, counts: &[usize]) -> bool {
        let count = |tally: &Tally| tally.classes.iter().map(|&class| counts[class]).sum::<usize>();
        self.tallies.iter().all(|tally| tally.allows(count(tally)))
            && self.tallies.iter().map(count).sum::<usize>() == counts.iter().sum::<usize>()
    }

    /// Whether every one of its positions is an exception with its outcome.
    fn is_right(&self, joint: &Joint, budget: &mut Budget) -> Result<bool, Stop> {
        let mut pairs = vec![Element::IDENTITY];
        for Tally { classes, least, step } in &self.tallies {
            // The pairs after so many more heaps, unless one of them leads to no exception.
            let mut after = |mut pairs: Vec<Element>, heaps: usize| {
                for _ in 0..heaps {
                    budget.spend(pairs.len() * classes.len())?;
                    pairs = pairs
                        .iter()
                        .flat_map(|x| classes.iter().map(|&class| joint.classes[class].row[x.index()]))
                        .collect();
                    pairs.sort_unstable();
                    pairs.dedup();
                }
                Ok::<_, Stop>(pairs.iter().all(|x| joint.is_live[x.index()]).then_some(pairs))
            };
            let (mut all, mut fresh) = (FxHashSet::default(), after(pairs, *least)?);
            while let Some(mut next) = fresh.take_if(|next| !next.is_empty()) {
                next.retain(|&x| all.insert(x));
                fresh = after(next, *step)?;
            }
            if fresh.is_none() {
                return Ok(false);
            }
            pairs = all.into_iter().collect();
        }
        Ok(pairs.iter().all(|x| joint.exception[x.index()] == Some(self.outcome)))
    }

    /// The shapes that one widening makes of it, the widest first.
    fn wider(&self, widening: Widening, classes: usize) -> Vec<Shape> {
        let with = |removed: &[usize], tally: Tally| {
            let kept = self.tallies.iter().enumerate().filter(|(place, _)| !removed.contains(place));
            let mut tallies: Vec<Tally> = kept.map(|(_, own)| own.clone()).chain([tally]).collect();
            tallies.iter_mut().for_each(|tally| tally.classes.sort_unstable());
            tallies.sort_by_key(|tally| tally.classes[0]);
            Shape { tallies, ..*self }
        };
        let unused = (0..classes).filter(|class| !self.tallies.iter().any(|tally| tally.classes.contains(class)));
        let (mut shapes, tallies) = (Vec::new(), || self.tallies.iter().enumerate());
        match widening {
            Widening::Loosen => {
                for ((place, own), step) in tallies()
                    .flat_map(|tally| STEPS.map(|step| (tally, step)))
                    .filter(|((_, own), step)| own.step % step == 0)
                {
                    let leasts = (own.least % step..=own.least)
                        .step_by(step)
                        .filter(|&least| (least, step) != (own.least, own.step));
                    shapes.extend(leasts.map(|least| with(&[place], Tally { least, step, ..own.clone() })));
                }
            }
            Widening::Merge => {
                for ((first, one), (second, other)) in
                    tallies().flat_map(|one| tallies().skip(one.0 + 1).map(move |other| (one, other)))
                {
                    let classes = [&one.classes[..], &other.classes].concat();
                    shapes.push(with(
                        &[first, second],
                        Tally { classes, least: one.least + other.least, step: gcd(one.step, other.step) },
                    ));
                }
            }
            Widening::Join => {
                for (class, (place, own)) in unused.flat_map(|class| tallies().map(move |tally| (class, tally))) {
                    shapes
                        .push(with(&[place], Tally { classes: [&own.classes[..], &[class]].concat(), ..own.clone() }));
                }
            }
            Widening::Open => shapes.extend(
                unused.flat_map(|class| STEPS.map(|step| with(&[], Tally { classes: vec![class], least: 0, step }))),
            ),
        }
        shapes
    }

    /// Widens it for as long as it stays right, each time in the first of these ways that works.
    pub(super) fn widest(mut self, ways: [Widening; 4], joint: &Joint, budget: &mut Budget) -> Result<Shape, Stop> {
        'widening: loop {
            for way in ways {
                for shape in self.wider(way, joint.classes.len()) {
                    budget.spend(8)?;
                    if shape.is_right(joint, budget)? {
                        self = shape;
                        continue 'widening;
                    }
                }
            }
            return Ok(self);
        }
    }
}

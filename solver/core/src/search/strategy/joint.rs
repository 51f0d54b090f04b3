//! Misère play and normal play side by side: the monoid of the pairs of a position's element and its Grundy value.

use std::convert::Infallible;

use rustc_hash::FxHashMap;

use crate::algebra::monoid::Enumeration;
use crate::algebra::{Element, Quotient};
use crate::control::{Budget, Stop};
use crate::game::{Heap, Outcome};

/// The most pairs that there might be.
const MAX_PAIRS: usize = 1 << 22;

/// The heaps that have one pair.
pub(super) struct Class {
    /// In increasing order.
    pub(super) heaps: Vec<Heap>,
    /// Its product with each pair.
    pub(super) row: Vec<Element>,
}

pub(super) struct Joint {
    /// Each pair. The first is that of the empty position.
    pub(super) pairs: Vec<(Element, u32)>,
    /// For each, its outcome in misère play if that is not the one in normal play.
    pub(super) exception: Vec<Option<Outcome>>,
    /// Whether it divides such a pair.
    pub(super) is_live: Vec<bool>,
    /// The classes that some exception has, in the order of their least heaps.
    pub(super) classes: Vec<Class>,
    /// The heaps that make no difference in either play.
    pub(super) idle: Vec<Heap>,
}

impl Joint {
    /// `heaps` has each heap with its element and its value.
    pub(super) fn of(quotient: &Quotient, heaps: &[(Heap, Element, u32)], budget: &mut Budget) -> Result<Joint, Stop> {
        let bits = u32::BITS - heaps.iter().fold(0, |all, &(.., value)| all | value).leading_zeros();
        if quotient.order() << bits > MAX_PAIRS {
            return Err(Stop::Memory);
        }
        let pair = |point: u32| (Element(point >> bits), point & ((1 << bits) - 1));
        let (mut pairs, mut numbers, mut classes) =
            (Enumeration::new(0), FxHashMap::default(), Vec::<(Element, Vec<Heap>)>::new());
        for &(heap, x, value) in heaps {
            let number = *numbers.entry((x, value)).or_insert(classes.len());
            if number == classes.len() {
                let times = |(y, other): (Element, u32)| quotient.monoid().product(x, y).0 << bits | value ^ other;
                let Ok(own) = pairs.adjoin(|point| Ok::<u32, Infallible>(times(pair(point))));
                classes.push((own, Vec::new()));
                budget.spend(pairs.points.len())?;
            }
            classes[number].1.push(heap);
        }
        budget.hold(4 * classes.len() * pairs.points.len())?;
        let (idle, classes): (Vec<_>, Vec<_>) = classes.into_iter().partition(|(x, _)| *x == Element::IDENTITY);
        let mut classes: Vec<Class> =
            classes.into_iter().map(|(x, heaps)| Class { heaps, row: pairs.monoid.row(x) }).collect();
        let pairs: Vec<(Element, u32)> = pairs.points.into_iter().map(pair).collect();
        let differs =
            |&(x, value): &(Element, u32)| (quotient.is_p(x) != (value == 0)).then(|| Outcome::of(quotient.is_p(x)));
        let exception: Vec<Option<Outcome>> = pairs.iter().map(differs).collect();

        let (mut is_live, mut has_grown): (Vec<bool>, _) = (exception.iter().map(Option::is_some).collect(), true);
        while std::mem::take(&mut has_grown) {
            budget.spend(pairs.len() * classes.len() / 4)?;
            for place in (0..pairs.len()).rev() {
                if !is_live[place] && classes.iter().any(|class| is_live[class.row[place].index()]) {
                    (is_live[place], has_grown) = (true, true);
                }
            }
        }
        classes.retain(|class| is_live[class.row[0].index()]);
        Ok(Joint { pairs, exception, is_live, classes, idle: idle.into_iter().flat_map(|(_, heaps)| heaps).collect() })
    }
}

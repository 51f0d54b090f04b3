//! Normal play: the Grundy value of each heap, and a period of them that Guy and Smith's theorem proves.

use crate::algebra::quotient::period::proven_period;
use crate::algebra::{Bitset, Element, Monoid, Period, Quotient};
use crate::control::{Budget, Stop};
use crate::game::{Game, Heap};
use crate::proof::finite::option_values::OptionValues;

/// No period is sought past a Grundy value of this many bits.
const MOST_BITS: u32 = 16;

/// The Grundy values of a game's heaps.
#[derive(Clone, Debug)]
pub struct NimValues {
    /// From heap 0, to the end of the first period if there is one.
    pub values: Vec<u32>,
    pub period: Option<Period>,
}

/// The Grundy values of a code to the end of their least period. `None` if the budget runs out before that is proven.
pub fn periodic_values(game: &Game, budget: &mut Budget) -> Option<NimValues> {
    game.period_bound(Heap(1), 1)?;
    NimValues::of(game, Heap(u64::MAX), budget).ok()
}

impl NimValues {
    /// Those of a code or a listed game up to a heap, or for ever if a period is proven on the way.
    pub(crate) fn of(game: &Game, last: Heap, budget: &mut Budget) -> Result<NimValues, Stop> {
        let (mut values, mut next_look) = (Vec::new(), 0);
        // Each group serves until a heap has all its elements as options.
        for group in (4..=MOST_BITS).map(nim_sums) {
            let (mut option_values, mut options) = (OptionValues::new(game, &group), Bitset::new(group.order()));
            values.iter().for_each(|&value| option_values.push(Element(value)));
            loop {
                if values.len() as u64 > last.0 {
                    return Ok(NimValues { values, period: None });
                }
                let next = option_values.next(&mut options, budget);
                if next.is_err() || values.len() >= next_look {
                    next_look = values.len() + values.len() / 8 + 16;
                    if let Some(period) = proven_period(game, &values) {
                        values.truncate(period.start.index() + period.length as usize);
                        return Ok(NimValues { values, period: Some(period) });
                    }
                }
                next?;
                let Some(mex) = group.elements().find(|&value| !options.contains(value)) else { break };
                option_values.push(mex);
                values.push(mex.0);
            }
        }
        Err(Stop::MaxHeap)
    }

    /// Normal play as a quotient, in which each value is the element of its own number.
    pub(crate) fn as_quotient(&self) -> Quotient {
        let monoid = nim_sums(u32::BITS - self.values.iter().fold(0, |all, value| all | value).leading_zeros());
        let in_p = monoid.elements().map(|x| x == Element::IDENTITY).collect();
        Quotient { monoid, in_p, pretending: self.values.iter().copied().map(Element).collect(), period: self.period }
    }
}

/// The numbers of this many bits under nim-addition. Each is the element of its own number.
fn nim_sums(bits: u32) -> Monoid {
    let flipping = |bit: u32| (0..1 << bits).map(|number| Element(number ^ 1 << bit)).collect::<Vec<_>>();
    Monoid::generate(1 << bits, Element::IDENTITY, (0..bits).map(flipping)).0
}

#[cfg(test)]
mod tests {
    use super::*;

    fn period(code: &str, steps: u64) -> Option<(u64, u64)> {
        let found = periodic_values(&code.parse().unwrap(), &mut Budget::unwatched().share(steps));
        found?.period.map(|period| (period.length, period.start.0))
    }

    #[test]
    fn known_periods_are_found() {
        assert_eq!(period("0.77", 1 << 16), Some((12, 71)));
        assert_eq!(period("0.137", 1 << 16), Some((34, 52)));
        assert_eq!(period("0.15", 1 << 16), Some((10, 1)));
        assert_eq!(period("0.333", 1 << 16), Some((4, 1)));
        assert_eq!(period("0.644", 1 << 21), Some((442, 3256)));
    }

    #[test]
    fn large_values_are_their_own_numbers() {
        let game = format!("0.{}", "3".repeat(40)).parse().unwrap();
        let values = periodic_values(&game, &mut Budget::unwatched()).unwrap().values;
        assert_eq!(values, (0..=41).map(|heap| heap % 41).collect::<Vec<_>>());
    }

    #[test]
    fn no_period_is_claimed_before_it_is_proven() {
        assert_eq!(period("0.77", 300), None);
        assert_eq!(period("0.6", 1 << 18), None);
        assert_eq!(period("4!.0", 1 << 18), None);
        assert_eq!(period("0.[3]", 1 << 18), None);
    }
}

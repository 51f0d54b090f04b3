//! Normal play: the Grundy value of each heap, and a period of them that Guy and Smith's theorem proves.

use crate::algebra::quotient::period::proven_period;
use crate::algebra::{Bitset, Element, Monoid, Period};
use crate::control::Budget;
use crate::game::{Game, Heap};
use crate::proof::finite::option_values::OptionValues;

/// No period is sought past a Grundy value of this many bits.
const MOST_BITS: u32 = 16;

/// The Grundy values from heap 0 to the end of their least period, with that period.
///
/// `None` if the budget runs out before it is proven.
pub fn periodic_values(game: &Game, budget: &mut Budget) -> Option<(Vec<u32>, Period)> {
    game.period_bound(Heap(1), 1)?;
    let (mut values, mut next_look) = (Vec::new(), 0);
    // Each group serves until a heap has all its elements as options.
    for group in (4..=MOST_BITS).map(nim_sums) {
        let (mut option_values, mut options) = (OptionValues::new(game, &group), Bitset::new(group.order()));
        values.iter().for_each(|&value| option_values.push(Element(value)));
        loop {
            let is_cut_short = option_values.next(&mut options, budget).is_err();
            if is_cut_short || values.len() >= next_look {
                next_look = values.len() + values.len() / 8 + 16;
                match proven_period(game, &values) {
                    Some(period) => {
                        return Some((values[..period.start.index() + period.length as usize].into(), period));
                    }
                    None if is_cut_short => return None,
                    None => (),
                }
            }
            let Some(mex) = group.elements().find(|&value| !options.contains(value)) else { break };
            option_values.push(mex);
            values.push(mex.0);
        }
    }
    None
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
        found.map(|(_, period)| (period.length, period.start.0))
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
        let (values, _) = periodic_values(&game, &mut Budget::unwatched()).unwrap();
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

//! The genus of each heap, read off a quotient.
//!
//! A game's own quotient does not tell how its heaps play beside Nim heaps, so the game is solved again with those
//! among its heaps. If the values then keep a period up to the game's bound, they keep it for ever: each later heap has
//! the value and the options' values of an earlier one, whatever other heaps there are.

use super::values::{Values, nim_values, shortest};
use crate::algebra::quotient::period::proven_period;
use crate::algebra::{Element, Quotient};
use crate::control::{Budget, Control, Limits};
use crate::error::Error;
use crate::game::{Game, Heap};
use crate::proof::position::arena::Arena;
use crate::run::solve::{Goal, Solver};

/// The steps for each solving: a tenth of a second or two.
const STEPS: u64 = 5_000_000;

/// The values of the heaps from 1 to `last`, if a quotient that covers them is found soon.
pub(super) fn up_to(game: &Game, last: Heap, control: &Control) -> Result<Option<Vec<Values>>, Error> {
    let solve = |game: &Game, max_heap: Option<Heap>| {
        let limits = Limits { max_heap, max_steps: Some(STEPS), ..control.limits.clone() };
        Solver::new(game).goal(Goal::Finite).run(&control.with_limits(limits).with_half_the_time())
    };
    let own = solve(game, Some(last))?;
    if own.quotient().value(last).is_none() {
        return Ok(None);
    }
    let (mut listed, mut nim_heaps) = (own.last_heap().min(last), 3);
    loop {
        let heaps: Vec<Heap> = (1..=listed.0).map(Heap).collect();
        let Ok(arena) = Arena::new(game, &heaps, &mut Budget::new(control)) else { return Ok(None) };
        let normal = nim_values(&arena, listed);
        nim_heaps = (normal.iter().fold(nim_heaps, |all, value| all | value) + 1).next_power_of_two() - 1;
        let Some((larger, largest)) = game.with_nim_heaps(listed, nim_heaps) else { return Ok(None) };
        let solution = solve(&larger, None)?;
        if solution.stop.is_some() {
            return Ok(None);
        }
        let (elements, first_nim_heap) = (solution.quotient().pretending(), (largest.0 + 1 - nim_heaps) as usize);
        let nim: Vec<Element> = [&[Element::IDENTITY], &elements[first_nim_heap..]].concat();
        let of_heap = |(&element, value): (&Element, u64)| {
            Some((element, (value, misere_values(solution.quotient(), &nim, element)?)))
        };
        let Some(heaps) = elements.iter().zip(normal).map(of_heap).collect::<Option<Vec<_>>>() else {
            nim_heaps = 2 * nim_heaps + 1;
            continue;
        };
        let period = proven_period(game, &heaps);
        if listed == last || period.is_some() {
            let mut values: Vec<Values> = heaps.into_iter().skip(1).map(|(_, values)| values).collect();
            while values.len() < last.index() {
                values.push(values[values.len() - period.map_or(0, |period| period.length as usize)].clone());
            }
            return Ok(Some(values));
        }
        listed = Heap(2 * listed.0 + 1).min(last);
    }
}

/// The misère Grundy values of an element times 0, 1, 2, … copies of `*2`, unless one is past the Nim heaps given.
fn misere_values(quotient: &Quotient, nim: &[Element], element: Element) -> Option<Vec<u64>> {
    let product = |x, y| quotient.monoid().product(x, y);
    let mut powers = vec![element];
    // Conway has shown that the values come to alternate, so they do from where the elements first repeat.
    while !powers[..powers.len() - 1].contains(&powers[powers.len() - 1]) {
        powers.push(product(powers[powers.len() - 1], nim[2]));
    }
    let value = |&x: &Element| nim.iter().position(|&heap| quotient.is_p(product(x, heap))).map(|size| size as u64);
    powers.iter().map(value).collect::<Option<_>>().map(shortest)
}

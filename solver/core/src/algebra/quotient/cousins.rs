//! Cousins: octal codes whose heaps are the same games, but for some dead heaps at the start.
//!
//! If d₁ is even, heap 1 has no move. Calling heap n + 1 "heap n" then gives another octal game with the very same game
//! trees. Repeating this until d₁ is odd gives the standard form of Berlekamp, Conway and Guy.

use crate::algebra::quotient::period::least_period;
use crate::algebra::quotient::{Period, Quotient};
use crate::game::Heap;

/// Heap n + `delay` of some game is heap n of `game`, and its smaller heaps have no move.
#[derive(Debug, PartialEq, Eq)]
pub struct StandardForm {
    pub game: String,
    pub delay: u64,
}

impl StandardForm {
    /// The standard form of a finite octal code. Any other game is its own.
    pub fn of(game: &str) -> StandardForm {
        let Some(mut digits) = octal_digits(game) else {
            return StandardForm { game: game.to_owned(), delay: 0 };
        };
        let mut delay = 0;
        while digits[1] & 1 == 0 && digits.iter().any(|&digit| digit != 0) {
            digits = without_first_heap(&digits);
            delay += 1;
        }
        while digits.len() > 2 && digits.last() == Some(&0) {
            digits.pop();
        }
        let fraction: String = digits[1..].iter().map(u8::to_string).collect();
        StandardForm { game: format!("{}.{fraction}", digits[0]), delay }
    }

    /// The cousin's quotient, from that of the standard form.
    pub fn delayed_quotient(&self, standard: &Quotient) -> Quotient {
        let mut pretending = self.delayed(standard.pretending());
        let period = standard.period().map(|period| self.delay_period(&mut pretending, period));
        Quotient { monoid: standard.monoid.clone(), in_p: standard.in_p.clone(), pretending, period }
    }

    /// The cousin's least period, from the standard form's values to the end of their first period.
    pub fn delayed_period<T: Copy + Eq>(&self, values: &[T], period: Period) -> Period {
        self.delay_period(&mut self.delayed(values), period)
    }

    /// The dead heaps have the value of heap 0.
    fn delayed<T: Copy>(&self, values: &[T]) -> Vec<T> {
        [&vec![values[0]; self.delay as usize], values].concat()
    }

    /// The period may reach back into the dead heaps, and so start less than `delay` later.
    fn delay_period<T: Eq>(&self, delayed: &mut Vec<T>, Period { start, length }: Period) -> Period {
        least_period(delayed, Period { start: Heap(start.0 + self.delay), length })
    }
}

/// The digits from d₀, at least two, if the game is written as a finite octal code.
fn octal_digits(game: &str) -> Option<Vec<u8>> {
    let (whole, fraction) = game.split_once('.')?;
    if !matches!(whole, "0" | "4") || fraction.is_empty() {
        return None;
    }
    whole.chars().chain(fraction.chars()).map(|digit| digit.to_digit(8).map(|digit| digit as u8)).collect()
}

/// The code for the heaps from 2 on, renumbered from 1. A part of size 1 is now no part at all.
fn without_first_heap(digits: &[u8]) -> Vec<u8> {
    let mut shifted = vec![0; digits.len() + 1];
    for (taken, digit) in digits.iter().enumerate() {
        if digit & 1 != 0 {
            shifted[taken - 1] |= 1;
        }
        if digit & 2 != 0 {
            shifted[taken] |= 3;
        }
        if digit & 4 != 0 {
            shifted[taken + 1] |= 7;
        }
    }
    shifted
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;
    use std::ops::ControlFlow;

    use super::*;
    use crate::game::Game;

    /// The options of a heap, with `delay` taken from every part and the parts that this kills left out.
    fn options(game: &Game, heap: u64, delay: u64) -> BTreeSet<Vec<u64>> {
        let mut options = BTreeSet::new();
        let _ = game.each_option(Heap(heap), &mut |parts| {
            options.insert(parts.iter().filter(|part| part.0 > delay).map(|part| part.0 - delay).collect());
            ControlFlow::Continue(())
        });
        options
    }

    #[test]
    fn every_four_digit_code_has_the_game_trees_of_its_standard_form() {
        let codes = (0..4096).map(|n| format!("0.{n:04o}")).chain((0..512).map(|n| format!("4.{n:03o}")));
        for code in codes {
            let StandardForm { game, delay } = StandardForm::of(&code);
            let (cousin, standard): (Game, Game) = (code.parse().unwrap(), game.parse().unwrap());
            for heap in 0..20_u64 {
                assert_eq!(options(&cousin, heap, delay), options(&standard, heap.saturating_sub(delay), 0), "{code}");
            }
        }
    }

    #[test]
    fn dawsons_kayles_and_its_cousins_are_dawsons_chess() {
        for (code, delay) in [("0.137", 0), ("0.070", 1), ("0.4", 2), ("0.401", 2)] {
            assert_eq!(StandardForm::of(code), StandardForm { game: "0.137".into(), delay });
        }
        for other in ["0.0[3]", "4!.0", "0.2F", "*2#0"] {
            assert_eq!(StandardForm::of(other), StandardForm { game: other.into(), delay: 0 });
        }
    }
}

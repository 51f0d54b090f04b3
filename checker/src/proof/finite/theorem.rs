//! A proven quotient: the outcome that it gives one position.

use crate::proof::Theorem;
use crate::proof::bits::Bits;
use crate::proof::game::Game;
use crate::proof::monoid::{Element, IDENTITY, Monoid};
use crate::proof::period::Period;

pub(crate) struct Quotient {
    pub(crate) game: Game,
    pub(crate) monoid: Monoid,
    pub(crate) p_set: Bits,
    /// With a period, it has one whole period at least.
    pub(crate) pretending: Vec<Element>,
    pub(crate) period: Option<Period>,
}

impl Theorem for Quotient {
    fn game(&self) -> &Game {
        &self.game
    }

    fn is_p(&self, position: &[(u64, u64)]) -> Option<bool> {
        let mut product = IDENTITY;
        for &(heap, copies) in position {
            let listed = match self.period.map(|period| (period.start as u64, period.length as u64)) {
                Some((start, length)) if heap >= start => start + (heap - start) % length,
                _ => heap,
            };
            let value = *self.pretending.get(usize::try_from(listed).ok()?)?;
            product = (0..copies).fold(product, |product, _| self.monoid.times(value, product));
        }
        Some(self.p_set.contains(product as usize))
    }
}

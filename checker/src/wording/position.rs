//! A proven outcome or value of one position, written out in full.

use std::fmt;

use super::sums::the_position;
use crate::proof::position::certificate::Claim;

impl fmt::Display for Claim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "In this game, {} is {:?}.", the_position(&self.position, self.game.names()), self.outcome)?;
        if let Some(value) = self.value {
            writeln!(
                f,
                "Its misère Grundy value is {value}: it is P beside a Nim heap of that size, and of no other."
            )?;
        }
        writeln!(f, "Nothing is stated of any other position.")
    }
}

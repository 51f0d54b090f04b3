//! What the search spends, and why it ends early.

use crate::control::{Budget, Stop};
use crate::error::Error;

/// The steps that a look at one option counts for.
const STEPS_FOR_AN_OPTION: usize = 4;

#[derive(Debug)]
pub(crate) enum Halt {
    Limit(Stop),
    /// The ruleset failed, or its play does not end.
    Error(Error),
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Halt {
        Halt::Limit(stop)
    }
}

impl From<Error> for Halt {
    fn from(error: Error) -> Halt {
        Halt::Error(error)
    }
}

impl From<Halt> for Error {
    fn from(halt: Halt) -> Error {
        match halt {
            Halt::Limit(stop) => stop.into(),
            Halt::Error(error) => error,
        }
    }
}

impl Budget {
    #[inline]
    pub(super) fn look_at(&mut self, options: usize) -> Result<(), Stop> {
        self.spend(STEPS_FOR_AN_OPTION * (1 + options))
    }
}

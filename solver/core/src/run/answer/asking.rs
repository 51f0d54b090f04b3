//! What is asked of each position.

use crate::control::{Control, Stop};
use crate::error::Error;
use crate::game::Play;

/// How far a search from the root looks for winning moves, once it has one.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Moves {
    /// Only the outcome is wanted.
    None,
    First,
    #[default]
    Some,
    All,
}

/// What is done with the evidence for an answer. Each does what those before it do.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Assurance {
    /// Nothing: the answer is the solver's word, unless it was read from a certificate.
    Unchecked,
    /// The independent checker must accept it.
    #[default]
    Checked,
    /// The answer comes with a certificate of its own.
    Certified,
}

#[derive(Clone)]
pub(super) struct Asking {
    pub(super) max_moves: usize,
    pub(super) moves: Moves,
    pub(super) assurance: Assurance,
    pub(super) value: bool,
    pub(super) play: Play,
    pub(super) control: Control,
}

impl Asking {
    pub(super) fn checks(&self) -> bool {
        self.assurance >= Assurance::Checked
    }

    pub(super) fn certifies(&self) -> bool {
        self.assurance == Assurance::Certified
    }

    /// The control for searching so many positions. If some are too hard, that leaves time to check the others.
    pub(super) fn for_searching(&self, positions: usize) -> Control {
        if positions > 1 && self.checks() { self.control.with_half_the_time() } else { self.control.clone() }
    }

    /// Does some jobs of checking side by side.
    pub(super) fn check<T: Send + 'static>(
        &self,
        jobs: impl IntoIterator<Item = impl FnOnce(&Control) -> Result<T, Error> + Send + 'static>,
    ) -> Result<Vec<Result<T, Stop>>, Error> {
        let control = self.control.watching_memory().telling(|| "checking".to_owned().into());
        // The checker may also be refused memory by the system.
        let ends = control
            .attempt_all(jobs.into_iter().map(|job| move |control: &Control| Error::unless_stopped(job(control))))?;
        Ok(ends.into_iter().map(|end| end?.ok_or_else(|| control.stop().unwrap_or(Stop::Memory))).collect())
    }
}

//! How much a survey spends on each game.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::{Goal, Limits, Stop};

/// A proof of infinity gets this many times the steps of the search for a quotient. It must follow the diagonal far
/// beyond where that gives up, and may lie past a quotient that was too large to accept.
const PROOF_FACTOR: u64 = 100;

/// The limits of each game's search. Order and steps give the same result everywhere; time and memory are backstops.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Allowance {
    /// The largest quotient to accept.
    pub max_order: usize,
    /// The most work to do, in the steps of [`Limits::max_steps`].
    pub max_steps: u64,
    /// The most time to take, if there is any limit.
    pub timeout: Option<Duration>,
    /// The most memory for one search, in bytes. `None` shares half of what is available among the threads.
    pub max_memory: Option<u64>,
    /// Whether to go on where a quotient looks infinite.
    pub press_on: bool,
    /// The kinds of theorem to look for.
    pub goal: Goal,
}

impl Default for Allowance {
    /// Enough for every three-digit octal game with a known finite quotient, but for the very long 0.56 and its kin.
    fn default() -> Allowance {
        let timeout = Some(Duration::from_secs(60));
        Allowance {
            max_order: 2500,
            max_steps: 5_000_000,
            timeout,
            max_memory: None,
            press_on: false,
            goal: Goal::Infinite,
        }
    }
}

impl Allowance {
    /// The default for a [census](super::Survey::census): little work on each game, and room for any quotient found.
    pub fn for_census() -> Allowance {
        Allowance { max_order: 100_000, max_steps: 2_000_000, timeout: None, ..Allowance::default() }
    }

    /// This budget, with no less of any repeatable part than a game has had before.
    pub(super) fn at_least(self, spent: Spent) -> Allowance {
        Allowance {
            max_order: self.max_order.max(spent.max_order),
            max_steps: self.max_steps.max(spent.max_steps),
            press_on: self.press_on || spent.press_on,
            goal: self.goal.max(spent.goal()),
            ..self
        }
    }

    /// Whether a search might get further with this budget than one did before, [rules](Self::adds_rules) aside.
    pub(super) fn exceeds(self, spent: Spent) -> bool {
        let has_more_time = |before| self.timeout.is_none_or(|now| now.as_millis() > u128::from(before));
        // The memory available wavers from run to run.
        let has_more_memory = |before: u64| self.max_memory.is_none_or(|now| now > before.saturating_add(before / 16));
        self.max_order > spent.max_order
            || self.max_steps > spent.max_steps
            || (self.press_on && !spent.press_on)
            || self.goal > spent.goal()
            || spent.timeout_ms.is_some_and(has_more_time)
            || spent.max_memory.is_some_and(has_more_memory)
    }

    /// Whether this budget looks for a rule, and the earlier one did not.
    pub(super) fn adds_rules(self, spent: Spent) -> bool {
        self.goal >= Goal::Algebraic && !spent.algebraic
    }

    pub(super) fn spent(self, stop: Option<&Stop>) -> Spent {
        let Allowance { max_order, max_steps, timeout, max_memory, press_on, goal } = self;
        let timeout_ms = timeout.filter(|_| stop == Some(&Stop::Timeout)).map(|timeout| timeout.as_millis() as u64);
        Spent {
            max_order,
            max_steps,
            press_on,
            algebraic: goal >= Goal::Algebraic,
            infinite: goal >= Goal::Infinite,
            timeout_ms,
            max_memory: max_memory.filter(|_| stop == Some(&Stop::Memory)),
        }
    }

    /// The work that the search for a proof of infinity may do.
    pub(super) fn proof_steps(self) -> u64 {
        self.max_steps.saturating_mul(PROOF_FACTOR)
    }

    pub(super) fn limits(self) -> Limits {
        let mut limits = Limits::default();
        (limits.max_order, limits.max_steps) = (Some(self.max_order), Some(self.max_steps));
        (limits.timeout, limits.max_memory) = (self.timeout, self.max_memory);
        (limits.threads, limits.press_on) = (1, self.press_on);
        limits
    }
}

/// The budget as a row records it. A backstop is there only if it ended the search.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Spent {
    max_order: usize,
    max_steps: u64,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    press_on: bool,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    algebraic: bool,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    infinite: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    timeout_ms: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    max_memory: Option<u64>,
}

impl Spent {
    /// The same for a census, which looks for no rules.
    pub(super) fn without_rules(self) -> Spent {
        Spent { algebraic: false, ..self }
    }

    fn goal(self) -> Goal {
        match (self.infinite, self.algebraic) {
            (true, _) => Goal::Infinite,
            (false, true) => Goal::Algebraic,
            (false, false) => Goal::Finite,
        }
    }

    /// The options that give `misere survey` this budget.
    pub(super) fn flags(self) -> Vec<String> {
        let mut flags = vec![format!("--max-order {}", self.max_order), format!("--max-steps {}", self.max_steps)];
        let switches = [
            (self.press_on, "--press-on"),
            (self.goal() == Goal::Finite, "--finite"),
            (self.goal() == Goal::Algebraic, "--algebraic"),
        ];
        flags.extend(switches.into_iter().filter(|&(is_on, _)| is_on).map(|(_, flag)| flag.to_owned()));
        flags.extend(self.timeout_ms.map(|milliseconds| format!("--timeout {}", milliseconds as f64 / 1000.0)));
        flags.extend(self.max_memory.map(|bytes| format!("--max-memory {}M", bytes.div_ceil(1 << 20))));
        flags
    }
}

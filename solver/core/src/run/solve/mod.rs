//! Solving a game: the search for its quotient, for a rule on the way, and for a proof of infinity where it stops.

mod infinity;
mod supervise;
mod written;

use serde_json::{Value, json};
use supervise::{Sought, Supervisor};

use crate::algebra::Quotient;
use crate::control::{Control, Limits, Stop};
use crate::error::Error;
use crate::game::{Game, Heap};
use crate::proof::{Proof, Scope, summary};
use crate::search::infinite::Effort;

/// Where the search ends unless it is given a last heap: half of what the checker takes by default.
const DEFAULT_MAX_HEAP: Heap = Heap(5_000_000);

/// The kinds of theorem that a search may end in. Each allows those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Goal {
    /// A finite quotient.
    Finite,
    /// A rule that gives the outcomes of all positions, though no finite quotient was found to. For a game that is
    /// given by rules it may also be a formula for the outcomes of single heaps.
    Algebraic,
    /// A proof that the quotient is infinite.
    Infinite,
}

/// The result of a search.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solution {
    /// The strongest theorem that was found.
    pub proof: Proof,
    /// The furthest finite quotient that the checker accepted, from which a search can resume. It is often `proof`.
    /// For a game that is given by rules, its game may be a list of the smaller heaps.
    pub finite: Proof,
    /// Why the search ended, unless the game is solved for all heaps or proved infinite.
    pub stop: Option<Stop>,
}

impl Solution {
    /// A theorem that a search came to beside a quotient, and what ended the search if that does not settle the game.
    fn of(proof: Proof, finite: Proof, stop: Option<Stop>) -> Solution {
        let finite = if proof.quotient().is_some_and(|own| own.period().is_some()) { proof.clone() } else { finite };
        Solution { stop: stop.filter(|_| proof.scope() != Scope::AllHeaps), proof, finite }
    }

    /// The quotient in [`finite`](Self::finite).
    pub fn quotient(&self) -> &Quotient {
        self.finite.quotient().expect("it is the certificate of one")
    }

    /// The largest heap verified in that quotient.
    pub fn last_heap(&self) -> Heap {
        self.finite.last_verified().expect("it is the certificate of a quotient")
    }

    /// The result as `misere solve --json` prints it: one object, on one line.
    pub fn to_json(&self) -> String {
        let (mut object, theorem) = (summary(self.finite.kind()), summary(self.proof.kind()));
        let is_other = self.proof.scope() == Scope::AllHeaps && self.proof.infinite_at().is_none();
        let sizes: &[&str] = if is_other { &["order", "p_count"] } else { &[] };
        for key in ["status", "infinite_at", "witness", "sha256"].iter().chain(sizes) {
            object[key] = theorem.get(key).cloned().unwrap_or(Value::Null);
        }
        for key in ["tame", "formulas"].into_iter().filter(|key| theorem.get(key).is_some()) {
            object[key] = theorem[key].clone();
        }
        object["stop"] = json!(self.stop.as_ref().map(Stop::word));
        object.to_string()
    }
}

/// A search for the strongest theorem about a game.
///
/// After a timeout or an interrupt, work that was under way may go on in the background for a while.
#[must_use]
pub struct Solver<'a> {
    game: &'a Game,
    goal: Option<Goal>,
    resumed: Option<Proof>,
    effort: Effort,
    is_heap_by_heap: bool,
    proof_steps: Option<u64>,
    on_checkpoint: Box<dyn FnMut(&Proof) + 'a>,
}

impl<'a> Solver<'a> {
    /// A search from heap 0.
    pub fn new(game: &'a Game) -> Solver<'a> {
        let on_checkpoint = Box::new(|_: &Proof| ());
        Solver {
            game,
            goal: None,
            resumed: None,
            effort: Effort::Thorough,
            is_heap_by_heap: false,
            proof_steps: None,
            on_checkpoint,
        }
    }

    /// Sets the kinds of theorem that it may end in. If this is not set they are all allowed, but a limit on the
    /// quotient is taken as the question: with [`Limits::max_heap`] there is no rule, which would hide that very
    /// quotient, and a search that comes to [`Limits::max_order`] ends there.
    ///
    /// The search for a proof of infinity does not count against [`Limits::max_steps`].
    pub fn goal(self, goal: Goal) -> Self {
        Solver { goal: Some(goal), ..self }
    }

    /// Goes on from a certificate of a finite quotient of the same game. The result is never behind it.
    pub fn resume(self, proof: Proof) -> Self {
        Solver { resumed: Some(proof), ..self }
    }

    /// Tries for a proof of infinity only where a quotient looks infinite, and only for some seconds.
    pub(crate) fn briefly(self) -> Self {
        Solver { effort: Effort::Brief, ..self }
    }

    /// Sets whether to do without theorems by automata, which the certificate of a position cannot hold.
    pub(crate) fn heap_by_heap(self, is_heap_by_heap: bool) -> Self {
        Solver { is_heap_by_heap, ..self }
    }

    /// Bounds the steps of each search for a proof of infinity.
    pub fn proof_steps(self, steps: u64) -> Self {
        Solver { proof_steps: Some(steps), ..self }
    }

    /// Calls `callback` with each finite quotient that is certified on the way.
    pub fn on_checkpoint(self, callback: impl FnMut(&Proof) + 'a) -> Self {
        Solver { on_checkpoint: Box::new(callback), ..self }
    }

    /// Runs the search. Unless the limits give a last heap, that is heap 5,000,000.
    ///
    /// # Errors
    /// If the certificate to resume from is no quotient of this game, the system refuses a thread, or the checker a
    /// result. Reaching a limit is no error.
    pub fn run(mut self, control: &Control) -> Result<Solution, Error> {
        let resumed = self.resumed.take();
        resumed.iter().try_for_each(|proof| self.require_own_quotient(proof))?;
        if let Some(rules) = self.game.written() {
            return self.search_written(rules, resumed, control);
        }
        self.game.require_whole()?;
        match self.goal {
            Some(Goal::Finite | Goal::Algebraic) => self.search(resumed, control),
            Some(Goal::Infinite) | None => self.search_for_all(resumed, control),
        }
    }

    fn require_own_quotient(&self, proof: &Proof) -> Result<(), Error> {
        let fault = match proof.game() {
            other if other != self.game && other.unlisted()? != *self.game => {
                format!("of {}, not {}", other.title(), self.game.title())
            }
            _ if proof.last_verified().is_none() => {
                format!("{}, and not one of a finite quotient", proof.description())
            }
            _ => return Ok(()),
        };
        Err(Error::Input(format!("the certificate to resume from is {fault}")))
    }

    /// Searches for the quotient as far as the limits allow, and for a rule if one is wanted.
    fn search(&mut self, resumed: Option<Proof>, control: &Control) -> Result<Solution, Error> {
        if let Some(proof) = resumed.clone().filter(|proof| proof.scope() == Scope::AllHeaps) {
            return Ok(Solution { finite: proof.clone(), proof, stop: None });
        }
        let rule = self.wants_rule(control);
        let sought = Sought { rule, all_sizes: !self.is_heap_by_heap && (rule || control.limits.max_heap.is_none()) };
        let max_heap = control.limits.max_heap.or(Some(DEFAULT_MAX_HEAP));
        let control = control.with_limits(Limits { max_heap, ..control.limits.clone() });
        Supervisor::start(self.game, resumed, sought, &control)?.run(&mut self.on_checkpoint)
    }

    fn wants_rule(&self, control: &Control) -> bool {
        self.goal.map_or(control.limits.max_heap.is_none(), |goal| goal >= Goal::Algebraic)
    }
}

//! The public face of the search: limits, resuming, progress and interrupts.

mod algebraic;
mod infinite;
mod run;

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::sync::mpsc::channel;
use std::time::{Duration, Instant};

use serde_json::json;

use crate::algebraic::AlgebraicCertificate;
use crate::error::Error;
use crate::finite::Certificate;
use crate::game::{Game, Heap};
use crate::infinite::Effort;
use crate::limits::budget::Budget;
use crate::limits::task::{Task, Watch};
use crate::limits::{Limits, Stop};
use crate::proof::Proof;
use run::Run;

/// How often the clock and the interrupt flag are looked at.
pub(crate) const TICK: Duration = Duration::from_millis(40);

/// The outcome of a search.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solution {
    /// The furthest quotient that the checker accepted.
    pub certificate: Certificate,
    /// Why the search ended, or `None` if the game is solved for all heaps or a thorough search proved it infinite.
    pub stop: Option<Stop>,
    /// The rule for all heaps that [`Solver::run_algebraic`] proved, if it did. `certificate` is then the partial
    /// quotient that the rule was fitted to.
    pub algebraic: Option<AlgebraicCertificate>,
    /// The proof that a later quotient is infinite, if [`Solver::infinity`] found one.
    pub infinite: Option<Proof>,
}

impl Solution {
    fn new(certificate: Certificate, stop: Option<Stop>) -> Solution {
        Solution { certificate, stop, algebraic: None, infinite: None }
    }

    /// The certificate that says most, which is the one that `misere solve` prints and saves.
    pub fn proof(&self) -> Proof {
        self.beyond_quotient().unwrap_or_else(|| self.certificate.clone().into())
    }

    /// The certificate that settles the game, if no finite quotient was found to.
    pub(crate) fn beyond_quotient(&self) -> Option<Proof> {
        self.algebraic.clone().map(Proof::from).or_else(|| self.infinite.clone().filter(|_| self.stop.is_none()))
    }

    /// The result as `misere solve --json` prints it: one object, on one line.
    pub fn to_json(&self) -> String {
        let game = self.certificate.game();
        let mut object = self.certificate.facts();
        object["game"] = json!(self.certificate.game().to_string());
        object["title"] = json!(self.certificate.game().title());
        object["names"] = json!(self.certificate.game().own_names());
        object["growth"] = self.certificate.growth_json();
        object["stop"] = json!(self.stop.as_ref().map(Stop::word));
        object["infinite_at"] =
            json!(self.infinite.as_ref().and_then(Proof::infinite_at).map(|heap| game.heap_json(heap)));
        object["witness"] = json!(self.infinite.as_ref().map(Proof::witness));
        object["sha256"] = json!(self.proof().sha256());
        if self.algebraic.is_some() {
            (object["status"], object["order"], object["p_count"]) = (json!("solved"), json!(null), json!(null));
        } else if self.beyond_quotient().is_some() {
            object["status"] = json!("infinite");
        }
        object.to_string()
    }
}

/// How far a running search has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// The last heap whose quotient is known.
    pub heap: Heap,
    /// The order of that quotient.
    pub order: usize,
    /// A lower bound on the order of the candidate being worked on.
    pub candidate: usize,
    /// The last heap that has a checked certificate, if any has.
    pub certified: Option<Heap>,
    /// The time since the search began.
    pub elapsed: Duration,
}

/// Solves a game as far as the limits allow. [`Solver`] offers more control.
///
/// # Errors
/// Only if the system refuses a thread, or the checker a result. Reaching a limit is no error.
pub fn solve(game: &Game, limits: &Limits) -> Result<Solution, Error> {
    Solver::new(game).limits(limits.clone()).run()
}

type Callback<'a, T> = Box<dyn FnMut(&T) + 'a>;

/// A search that can be resumed, watched and interrupted.
///
/// After a timeout or an interrupt, work that was under way may go on in the background for a while.
#[must_use]
pub struct Solver<'a> {
    pub(crate) game: &'a Game,
    pub(crate) limits: Limits,
    pub(crate) resumed: Option<Certificate>,
    pub(crate) interrupt: Arc<AtomicBool>,
    infinity: Option<Effort>,
    proof_steps: Option<u64>,
    pub(crate) on_progress: Callback<'a, Progress>,
    pub(crate) on_checkpoint: Callback<'a, Certificate>,
}

impl<'a> Solver<'a> {
    /// A search from heap 0, with the default [`Limits`].
    pub fn new(game: &'a Game) -> Solver<'a> {
        let (limits, resumed, interrupt, infinity) = Default::default();
        Solver {
            game,
            limits,
            resumed,
            interrupt,
            infinity,
            proof_steps: None,
            on_progress: Box::new(|_| ()),
            on_checkpoint: Box::new(|_| ()),
        }
    }

    /// Sets the limits.
    pub fn limits(self, limits: Limits) -> Self {
        Solver { limits, ..self }
    }

    /// Goes on from a certificate of the same game. The result is never behind it, whatever the limits.
    pub fn resume(self, certificate: Certificate) -> Self {
        Solver { resumed: Some(certificate), ..self }
    }

    /// Also tries to prove the next quotient infinite, which puts the proof in [`Solution::infinite`].
    ///
    /// [`Effort::Brief`] tries only where a quotient looks infinite, and changes nothing else of the result.
    /// [`Effort::Thorough`] also tries past the limits on order, steps and memory, and a proof ends the search as a
    /// solution does. Neither counts against [`Limits::max_steps`].
    pub fn infinity(self, effort: Effort) -> Self {
        Solver { infinity: Some(effort), ..self }
    }

    /// Bounds the work of each search for a proof of infinity.
    pub(crate) fn proof_steps(self, proof_steps: u64) -> Self {
        Solver { proof_steps: Some(proof_steps), ..self }
    }

    /// Stops the search, within a second, once this flag is set.
    pub fn interrupt(self, interrupt: Arc<AtomicBool>) -> Self {
        Solver { interrupt, ..self }
    }

    /// Calls `callback` many times a second.
    pub fn on_progress(self, callback: impl FnMut(&Progress) + 'a) -> Self {
        Solver { on_progress: Box::new(callback), ..self }
    }

    /// Calls `callback` with each certificate made before the last.
    pub fn on_checkpoint(self, callback: impl FnMut(&Certificate) + 'a) -> Self {
        Solver { on_checkpoint: Box::new(callback), ..self }
    }

    /// Runs the search.
    ///
    /// # Errors
    /// As for [`solve`], and if the certificate to resume from is of another game.
    pub fn run(self) -> Result<Solution, Error> {
        self.with_infinity(|solver, began| solver.run_to(None, began))
    }

    /// Goes on to a heap, or as far as the limits allow, in what is left of the time.
    fn run_to(&mut self, stage: Option<Heap>, began: Instant) -> Result<Solution, Error> {
        self.game.require_whole()?;
        let limits = Limits { max_heap: self.limits.max_heap.into_iter().chain(stage).min(), ..self.limits.clone() };
        match self.resumed.take() {
            Some(other) if other.game() != self.game => Err(Error::Input(format!(
                "the certificate to resume from is of {}, not {}",
                other.game().title(),
                self.game.title()
            ))),
            Some(certificate) if certificate.is_complete() => Ok(Solution::new(certificate, None)),
            resumed => self.supervise(resumed, &limits, began),
        }
    }

    fn watch(&self, began: Instant) -> Watch {
        Watch { began, timeout: self.limits.timeout, interrupt: Arc::clone(&self.interrupt) }
    }

    /// Does work that follows on from a certificate, within `steps`, unless time or an interrupt ends it first.
    fn follow_on<T: Send + 'static>(
        &mut self,
        reached: &Certificate,
        began: Instant,
        steps: u64,
        work: impl FnOnce(&mut Budget) -> T + Send + 'static,
    ) -> Result<Result<T, Stop>, Error> {
        let task = Task::start(&Limits { max_steps: Some(steps), ..self.limits.clone() }, work)?;
        let (heap, order) = (reached.last_heap(), reached.quotient().order());
        let progress = || Progress { heap, order, candidate: order, certified: Some(heap), elapsed: began.elapsed() };
        task.wait(&self.watch(began), || (self.on_progress)(&progress()))
    }

    fn supervise(&mut self, resumed: Option<Certificate>, limits: &Limits, began: Instant) -> Result<Solution, Error> {
        let watch = self.watch(began);
        let (sender, events) = channel();
        let mut run = Run::start(self.game, limits, resumed, sender)?;
        loop {
            match events.recv_timeout(TICK) {
                Ok(event) => {
                    if run.take(event?) && !run.is_finished() {
                        run.best().into_iter().for_each(&mut self.on_checkpoint);
                    }
                }
                Err(_) => (self.on_progress)(&Progress { elapsed: began.elapsed(), ..run.progress() }),
            }
            if let Some(stop) = watch.stop() {
                run.cut_short(stop);
            }
            if run.is_finished() {
                return run.finish();
            }
            run.certify_if_due()?;
        }
    }
}

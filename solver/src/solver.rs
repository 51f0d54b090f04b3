//! Running a search under limits, with certificates made along the way so that stopping loses little.
//!
//! The search and each certification run on threads of their own, and the caller's thread watches the clock. A large
//! quotient can take far longer to certify than to find, so it is approached through earlier, smaller ones.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Sender, channel};
use std::time::{Duration, Instant};

use crate::budget::{Budget, Signals};
use crate::certificate::Certificate;
use crate::error::Error;
use crate::limits::{Limits, Stop, cores};
use crate::quotient::Quotient;
use crate::rules::{Game, Heap};
use crate::search::{Proven, STACK_BYTES, Search, Stage};

/// How often the clock and the interrupt flag are looked at.
const TICK: Duration = Duration::from_millis(40);

/// The least time between two checkpoints, and before the first.
const CHECKPOINT_GAP: Duration = Duration::from_millis(300);

/// How long certification may go on after a timeout or an interrupt.
const GRACE: Duration = Duration::from_millis(500);

/// Quotients up to this order take a fraction of a second to certify, as a rule, and need no approach.
const QUICK_ORDER: usize = 4000;

/// The outcome of a search.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solution {
    /// The furthest quotient that the checker accepted.
    pub certificate: Certificate,
    /// Why the search ended, or `None` if the game is solved for all heaps.
    pub stop: Option<Stop>,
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
    game: &'a Game,
    limits: Limits,
    resumed: Option<Certificate>,
    interrupt: Arc<AtomicBool>,
    on_progress: Callback<'a, Progress>,
    on_checkpoint: Callback<'a, Certificate>,
}

impl<'a> Solver<'a> {
    /// A search from heap 0, with the default [`Limits`].
    pub fn new(game: &'a Game) -> Solver<'a> {
        let (limits, resumed, interrupt) = Default::default();
        Solver { game, limits, resumed, interrupt, on_progress: Box::new(|_| ()), on_checkpoint: Box::new(|_| ()) }
    }

    /// Sets the limits.
    pub fn limits(self, limits: Limits) -> Self {
        Solver { limits, ..self }
    }

    /// Goes on from a certificate of the same game. The result is never behind it, whatever the limits.
    pub fn resume(self, certificate: Certificate) -> Self {
        Solver { resumed: Some(certificate), ..self }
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
    pub fn run(mut self) -> Result<Solution, Error> {
        match self.resumed.take() {
            Some(other) if other.game() != self.game => {
                Err(Error::Input(format!("the certificate to resume from is of {}, not {}", other.game(), self.game)))
            }
            Some(certificate) if certificate.is_complete() => Ok(Solution { certificate, stop: None }),
            resumed => self.supervise(resumed),
        }
    }

    fn supervise(&mut self, resumed: Option<Certificate>) -> Result<Solution, Error> {
        let (sender, events) = channel();
        let mut run = Run::start(self.game, &self.limits, resumed, sender)?;
        loop {
            match events.recv_timeout(TICK) {
                Ok(event) => {
                    if run.take(event?) && !run.is_finished() {
                        run.best.iter().for_each(&mut self.on_checkpoint);
                    }
                }
                Err(_) => (self.on_progress)(&run.progress()),
            }
            if self.interrupt.load(Ordering::Relaxed) {
                run.cut_short(Stop::Interrupted);
            } else if self.limits.timeout.is_some_and(|timeout| run.began.elapsed() >= timeout) {
                run.cut_short(Stop::Timeout);
            }
            if run.is_finished() {
                return run.finish();
            }
            run.certify_if_due()?;
        }
    }
}

enum Event {
    Searched(Option<Stop>),
    Certified(Heap, Result<Certificate, Stop>),
}

/// The state of one supervised search.
struct Run {
    game: Arc<Game>,
    threads: usize,
    max_memory: u64,
    sender: Sender<Result<Event, Error>>,
    proven: Arc<Proven>,
    search: Arc<Signals>,
    certification: Arc<Signals>,
    began: Instant,
    /// Why the search ended, once it has.
    searched: Option<Option<Stop>>,
    /// The timeout or interrupt, and when it came.
    cut: Option<(Stop, Instant)>,
    best: Option<Certificate>,
    /// The heap and order of the furthest stage that is certified or being certified.
    attempted: Option<(Heap, usize)>,
    /// The first stage that proved too large to certify.
    too_large: Option<Heap>,
    certifying: usize,
    /// When the last certification began, and the earliest time for the next checkpoint.
    last_attempt: Instant,
    next_checkpoint: Instant,
}

impl Run {
    fn start(
        game: &Game,
        limits: &Limits,
        best: Option<Certificate>,
        sender: Sender<Result<Event, Error>>,
    ) -> Result<Run, Error> {
        let start = Arc::new(best.as_ref().map_or_else(Quotient::trivial, |resumed| resumed.quotient().clone()));
        let began = Instant::now();
        let run = Run {
            game: Arc::new(game.clone()),
            threads: if limits.threads == 0 { cores() } else { limits.threads },
            max_memory: limits.max_memory.unwrap_or_else(crate::memory::default_limit),
            sender,
            proven: Arc::new(Proven::new(Arc::clone(&start))),
            search: Arc::default(),
            certification: Arc::default(),
            began,
            searched: None,
            cut: None,
            attempted: best.as_ref().map(|resumed| (resumed.last_heap(), start.order())),
            best,
            too_large: None,
            certifying: 0,
            last_attempt: began,
            next_checkpoint: began + CHECKPOINT_GAP,
        };
        let (game, limits, proven) = (Arc::clone(&run.game), limits.clone(), Arc::clone(&run.proven));
        let budget = Budget::new(limits.max_steps.unwrap_or(u64::MAX), run.max_memory, Arc::clone(&run.search));
        run.spawn(move || Ok(Event::Searched(Search::new(&game, &limits, &proven, budget).run(start).err())))?;
        Ok(run)
    }

    fn spawn(&self, task: impl FnOnce() -> Result<Event, Error> + Send + 'static) -> Result<(), Error> {
        let sender = self.sender.clone();
        let report = move || {
            let panicked = |_| Err(Error::Internal("the solver met a state that it holds to be impossible".into()));
            // Nobody listens any more after a timeout.
            let _ = sender.send(catch_unwind(AssertUnwindSafe(task)).unwrap_or_else(panicked));
        };
        std::thread::Builder::new().stack_size(STACK_BYTES).spawn(report).map(drop).map_err(Error::at("a new thread"))
    }

    /// Takes note of an event, and says whether it brought a better certificate.
    fn take(&mut self, event: Event) -> bool {
        match event {
            Event::Searched(stop) => drop(self.searched.get_or_insert(stop)),
            Event::Certified(heap, result) => {
                self.certifying -= 1;
                // Checkpoints take a core of their own or, if there is none, a quarter of the time.
                let rest = if self.threads > 1 { self.began.elapsed() / 8 } else { self.last_attempt.elapsed() * 3 };
                self.next_checkpoint = Instant::now() + rest.max(CHECKPOINT_GAP);
                match result {
                    Ok(certificate) if certificate.is_complete() || Some(heap) > self.certified() => {
                        self.best = Some(certificate);
                        return true;
                    }
                    Ok(_) => (),
                    Err(_) => self.give_up_from(heap),
                }
            }
        }
        false
    }

    /// Settles for a stage before this heap, whose certificate does not fit in memory.
    fn give_up_from(&mut self, heap: Heap) {
        self.too_large = Some(self.too_large.map_or(heap, |other| other.min(heap)));
        self.attempted = self.best.as_ref().map(|best| (best.last_heap(), best.quotient().order()));
        self.searched = Some(Some(Stop::Memory));
        self.search.cancel.store(true, Ordering::Relaxed);
    }

    fn cut_short(&mut self, stop: Stop) {
        self.cut.get_or_insert_with(|| (stop, Instant::now()));
        self.search.cancel.store(true, Ordering::Relaxed);
    }

    fn certified(&self) -> Option<Heap> {
        self.best.as_ref().map(Certificate::last_heap)
    }

    fn progress(&self) -> Progress {
        let (heap, order) = self.proven.extent();
        let candidate = self.search.candidate.load(Ordering::Relaxed).max(order);
        Progress { heap, order, candidate, certified: self.certified(), elapsed: self.began.elapsed() }
    }

    /// Whether a stage goes beyond every attempt so far, and may yet be certified.
    fn is_wanted(&self, stage: &Stage) -> bool {
        self.attempted.is_none_or(|(heap, _)| stage.heap() > heap)
            && self.too_large.is_none_or(|heap| stage.heap() < heap)
    }

    /// Whether all that the search found is certified, as far as it can be.
    fn has_caught_up(&self) -> bool {
        let nothing_left = self.certifying == 0 && !self.proven.stages().iter().any(|stage| self.is_wanted(stage));
        self.searched.is_some() && (nothing_left || self.certified() >= Some(self.proven.extent().0))
    }

    fn is_finished(&self) -> bool {
        self.best.as_ref().is_some_and(Certificate::is_complete)
            || self.has_caught_up()
            || self.cut.as_ref().is_some_and(|(_, when)| when.elapsed() >= GRACE)
    }

    /// Starts to certify the furthest stage within reach, if it is time to.
    fn certify_if_due(&mut self) -> Result<(), Error> {
        let over = self.searched.is_some() || self.cut.is_some();
        let idle = self.certifying == 0;
        if !(idle && (over || Instant::now() >= self.next_checkpoint) || over && self.certifying < self.threads.min(2))
        {
            return Ok(());
        }
        let first_reach = if self.cut.is_none() && over { QUICK_ORDER } else { QUICK_ORDER / 4 };
        let reach = self.attempted.map_or(0, |(_, order)| 4 * order).max(first_reach);
        let stages = self.proven.stages();
        let mut wanted = stages.iter().filter(|stage| self.is_wanted(stage));
        let Some(stage) = wanted.clone().rfind(|stage| stage.order() <= reach).or_else(|| wanted.next()) else {
            return Ok(());
        };
        // Only the last stage is worth a start while another is still under way.
        if !idle && (stage.order() > reach || stages.last().is_some_and(|last| last.heap() > stage.heap())) {
            return Ok(());
        }
        let stage = stage.clone();
        drop(stages);
        self.certify(stage, if over { self.threads } else { self.threads - 1 })
    }

    /// Starts to certify a stage with this many threads. With none, the search pauses to lend its own.
    fn certify(&mut self, stage: Stage, threads: usize) -> Result<(), Error> {
        (self.attempted, self.last_attempt) = (Some((stage.heap(), stage.order())), Instant::now());
        self.certifying += 1;
        let (game, search) = (Arc::clone(&self.game), Arc::clone(&self.search));
        let mut budget = Budget::new(u64::MAX, self.max_memory, Arc::clone(&self.certification));
        self.spawn(move || {
            let _pause = (threads == 0).then(|| search.pause.lock());
            let (heap, quotient) = (stage.heap(), stage.into_quotient(&game));
            Ok(Event::Certified(heap, Certificate::prove_within(&game, quotient, threads.max(1), &mut budget)?))
        })
    }

    fn finish(mut self) -> Result<Solution, Error> {
        let own_end = self.searched.clone().flatten().filter(|stop| self.has_caught_up() && *stop != Stop::Interrupted);
        let stop = own_end.or(self.cut.take().map(|(stop, _)| stop));
        let certificate = match self.best.take() {
            Some(certificate) => certificate,
            None => Certificate::prove(&self.game, &self.small_stage())?,
        };
        Ok(Solution { stop: stop.filter(|_| !certificate.is_complete()), certificate })
    }

    /// A quotient that takes no time to certify, for when nothing else was certified in time.
    fn small_stage(&self) -> Quotient {
        let stage =
            self.proven.stages().iter().rfind(|stage| stage.order() <= 200 && stage.heap() <= Heap(30)).cloned();
        stage.map_or_else(Quotient::trivial, |stage| stage.into_quotient(&self.game))
    }
}

impl Drop for Run {
    fn drop(&mut self) {
        self.search.cancel.store(true, Ordering::Relaxed);
        self.certification.cancel.store(true, Ordering::Relaxed);
    }
}

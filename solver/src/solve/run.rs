//! One run of the search, with certificates made along the way so that stopping loses little.
//!
//! The search and each certification run on threads of their own, and the caller's thread watches the clock. A large
//! quotient can take far longer to certify than to find, so it is approached through earlier, smaller ones.

use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use super::{Progress, Solution};
use crate::error::Error;
use crate::finite::Certificate;
use crate::finite::search::{Proven, Search, Stage};
use crate::game::{Game, Heap};
use crate::limits::budget::{Budget, Signals};
use crate::limits::worker::Worker;
use crate::limits::{Limits, Stop};
use crate::quotient::Quotient;

/// The least time between two checkpoints, and before the first.
const CHECKPOINT_GAP: Duration = Duration::from_millis(300);

/// How long certification may go on after a timeout or an interrupt.
const GRACE: Duration = Duration::from_millis(500);

/// Quotients up to this order take a fraction of a second to certify, as a rule, and need no approach.
const QUICK_ORDER: usize = 4000;

/// What a job reports when it ends.
pub(super) enum Event {
    Searched(Option<Stop>),
    Certified(Heap, Result<Box<Certificate>, Stop>),
}

/// The state of one supervised search.
pub(super) struct Run {
    game: Arc<Game>,
    threads: usize,
    max_memory: u64,
    sender: Sender<Result<Event, Error>>,
    proven: Arc<Proven>,
    /// The search's thread, until it is given the first certification after the search.
    searcher: Option<Worker<Event>>,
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
    pub(super) fn start(
        game: &Game,
        limits: &Limits,
        best: Option<Certificate>,
        sender: Sender<Result<Event, Error>>,
    ) -> Result<Run, Error> {
        let start = Arc::new(best.as_ref().map_or_else(Quotient::trivial, |resumed| resumed.quotient().clone()));
        let began = Instant::now();
        // The thread gets ready while the system is asked about its cores and memory.
        let searcher = Worker::start(sender.clone())?;
        let mut run = Run {
            game: Arc::new(game.clone()),
            threads: limits.thread_count(),
            max_memory: limits.max_memory.unwrap_or_else(crate::limits::memory::default_limit),
            sender,
            proven: Arc::new(Proven::new(Arc::clone(&start))),
            searcher: None,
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
        searcher.give(move || Ok(Event::Searched(Search::new(&game, &limits, &proven, budget).run(start).err())));
        run.searcher = Some(searcher);
        Ok(run)
    }

    /// Takes note of an event, and says whether it brought a better certificate.
    pub(super) fn take(&mut self, event: Event) -> bool {
        match event {
            Event::Searched(stop) => {
                self.searched.get_or_insert(stop);
            }
            Event::Certified(heap, result) => {
                self.certifying -= 1;
                // Checkpoints take a core of their own or, if there is none, a quarter of the time.
                let rest = if self.threads > 1 { self.began.elapsed() / 8 } else { self.last_attempt.elapsed() * 3 };
                self.next_checkpoint = Instant::now() + rest.max(CHECKPOINT_GAP);
                match result {
                    Ok(certificate) if certificate.is_complete() || Some(heap) > self.certified() => {
                        self.best = Some(*certificate);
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

    pub(super) fn cut_short(&mut self, stop: Stop) {
        self.cut.get_or_insert_with(|| (stop, Instant::now()));
        self.search.cancel.store(true, Ordering::Relaxed);
    }

    pub(super) fn best(&self) -> Option<&Certificate> {
        self.best.as_ref()
    }

    fn certified(&self) -> Option<Heap> {
        self.best.as_ref().map(Certificate::last_heap)
    }

    pub(super) fn progress(&self) -> Progress {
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

    pub(super) fn is_finished(&self) -> bool {
        self.best.as_ref().is_some_and(Certificate::is_complete)
            || self.has_caught_up()
            || self.cut.as_ref().is_some_and(|(_, when)| when.elapsed() >= GRACE)
    }

    /// Starts to certify the furthest stage within reach, if it is time to.
    pub(super) fn certify_if_due(&mut self) -> Result<(), Error> {
        let over = self.searched.is_some() || self.cut.is_some();
        let idle = self.certifying == 0;
        if !(idle && (over || Instant::now() >= self.next_checkpoint) || over && self.certifying < self.threads.min(2))
        {
            return Ok(());
        }
        let first_reach = if self.cut.is_none() && over { QUICK_ORDER } else { QUICK_ORDER / 4 };
        let reach = self.attempted.map_or(0, |(_, order)| 4 * order).max(first_reach);
        let stages = self.proven.stages();
        let wanted = stages.iter().filter(|stage| self.is_wanted(stage));
        // A stage of over half the order of the search's last is no approach to it, but the same work twice.
        let goal = wanted.clone().next_back().filter(|_| over && self.cut.is_none());
        let is_near =
            |stage: &Stage| goal.is_some_and(|goal| stage.heap() < goal.heap() && 2 * stage.order() > goal.order());
        let mut wanted = wanted.filter(|stage| !is_near(stage));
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
        // A search that was told to end may take a while to do so, and its thread is not free until then.
        let is_free = self.searched.is_some() && self.too_large.is_none();
        let worker = self.searcher.take_if(|_| is_free).map_or_else(|| Worker::start(self.sender.clone()), Ok)?;
        worker.give(move || {
            let _pause = (threads == 0).then(|| search.pause.lock());
            Ok(Event::Certified(stage.heap(), stage.certify(&game, threads.max(1), &mut budget)?.map(Box::new)))
        });
        Ok(())
    }

    pub(super) fn finish(mut self) -> Result<Solution, Error> {
        let own_end = self.searched.clone().flatten().filter(|stop| self.has_caught_up() && *stop != Stop::Interrupted);
        let stop = own_end.or(self.cut.take().map(|(stop, _)| stop));
        let certificate = match self.best.take() {
            Some(certificate) => certificate,
            None => Certificate::prove(&self.game, &self.small_stage())?,
        };
        let stop = stop.filter(|_| !certificate.is_complete());
        Ok(Solution::new(certificate, stop))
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

//! One search for a quotient, with certificates made along the way so that stopping loses little.
//!
//! The search and each certification are jobs of their own, which the caller's thread watches. A large quotient can take
//! far longer to certify than to find, so it is approached through earlier, smaller ones.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use super::Solution;
use crate::algebra::Quotient;
use crate::control::budget::Signals;
use crate::control::{Budget, Control, Crew, Limits, Progress, Stop};
use crate::error::Error;
use crate::game::{Game, Heap};
use crate::proof::finite::FiniteCertificate;
use crate::proof::{Proof, Scope};
use crate::search::algebraic::RuleSearch;
use crate::search::finite::{Proven, QuotientSearch, Stage};
use crate::search::rules::CodeSearch;

/// The least time between two checkpoints, and before the first.
const CHECKPOINT_GAP: Duration = Duration::from_millis(300);

/// How long certification may go on after a timeout or an interrupt.
const GRACE: Duration = Duration::from_millis(500);

/// Quotients up to this order take a fraction of a second to certify, as a rule, and need no approach.
const QUICK_ORDER: usize = 4000;

/// Which theorems are sought beside a quotient that is verified heap by heap.
#[derive(Clone, Copy)]
pub(super) struct Sought {
    /// Those that are no finite quotient.
    pub(super) rule: bool,
    /// Those that automata prove of a code.
    pub(super) all_sizes: bool,
}

/// What a job reports when it ends.
enum Event {
    /// Why the search ended short of a theorem, and the rule if it ended in one.
    Searched(Option<Stop>, Option<Proof>),
    Certified(Heap, Result<Proof, Stop>),
}

/// The state of one search. Its times are those of the control.
pub(super) struct Supervisor {
    game: Game,
    control: Control,
    crew: Crew<Event>,
    proven: Arc<Proven>,
    signals: Arc<Signals>,
    /// Ends the search, and not the certifications.
    has_given_up: Arc<AtomicBool>,
    /// Why the search ended, once it has.
    searched: Option<Option<Stop>>,
    rule: Option<Proof>,
    /// The timeout or interrupt, and when it came.
    cut: Option<(Stop, Duration)>,
    best: Option<Proof>,
    /// The heap and order of the furthest stage that is certified or being certified.
    attempted: Option<(Heap, usize)>,
    /// The first stage that proved too large to certify.
    too_large: Option<Heap>,
    certifying: usize,
    /// When the last certification began, and the earliest time for the next checkpoint.
    last_attempt: Duration,
    next_checkpoint: Duration,
}

/// The last heap and the order of a certificate's quotient.
fn extent(proof: &Proof) -> Option<(Heap, usize)> {
    proof.last_verified().zip(proof.quotient().map(Quotient::order))
}

/// The job of searching.
fn search(game: &Game, start: Arc<Quotient>, proven: &Proven, sought: Sought, budget: Budget) -> Result<Event, Error> {
    let control = budget.control().clone();
    let (mut rules, mut rule) = (RuleSearch::new(game), Ok(None));
    let mut sizes = (rules.is_none() && sought.all_sizes).then(|| CodeSearch::new(game, sought.rule));
    rules = rules.filter(|_| sought.rule);
    let mut has_rule = |quotient: &Quotient| {
        if let Some(rules) = rules.as_mut().filter(|rules| rules.is_due(quotient)) {
            rule = rules.attempt(quotient, &control).map(|found| found.map(Proof::from));
        } else if let Some(sizes) = &mut sizes {
            rule = sizes.attempt(quotient, &control).map(|found| found.map(Proof::from));
        }
        !matches!(rule, Ok(None))
    };
    let stop = QuotientSearch::new(game, proven, budget, &mut has_rule).run(start).err();
    if let Some(rules) = rules.as_mut().filter(|_| stop.is_some() && control.stop().is_none()) {
        let last = proven.stages().last().cloned().expect("there is at least one");
        rule = rules.attempt(&last.into_quotient(game), &control).map(|found| found.map(Proof::from));
    }
    let rule = rule?;
    Ok(Event::Searched(stop.filter(|_| rule.is_none()), rule))
}

impl Supervisor {
    pub(super) fn start(game: &Game, best: Option<Proof>, sought: Sought, control: &Control) -> Result<Self, Error> {
        let start = Arc::new(best.as_ref().and_then(Proof::quotient).cloned().unwrap_or_else(Quotient::trivial));
        let (proven, signals) = (Arc::new(Proven::new(Arc::clone(&start))), Arc::<Signals>::default());
        let control = control.telling(status(game, control.limits.max_heap, &proven, &signals));
        let began = control.elapsed();
        let supervisor = Supervisor {
            game: game.clone(),
            crew: Crew::new(&control),
            control,
            proven: Arc::clone(&proven),
            signals: Arc::clone(&signals),
            has_given_up: Arc::default(),
            searched: None,
            rule: None,
            cut: None,
            attempted: best.as_ref().and_then(extent),
            best,
            too_large: None,
            certifying: 0,
            last_attempt: began,
            next_checkpoint: began + CHECKPOINT_GAP,
        };
        let (game, control) =
            (game.clone(), supervisor.control.clone().interrupt(Arc::clone(&supervisor.has_given_up)));
        supervisor.crew.start(&control, move |control| {
            search(&game, start, &proven, sought, Budget::watched_through(control, signals))
        })?;
        Ok(supervisor)
    }

    pub(super) fn run(mut self, on_checkpoint: &mut dyn FnMut(&Proof)) -> Result<Solution, Error> {
        loop {
            let is_better = self.crew.poll()?.is_some_and(|event| self.take(event));
            if let Some(stop) = self.control.stop() {
                self.cut.get_or_insert((stop, self.control.elapsed()));
            }
            if self.is_finished() {
                return self.finish();
            }
            self.best.iter().filter(|_| is_better).for_each(&mut *on_checkpoint);
            self.certify_if_due()?;
        }
    }

    /// Takes note of an event, and says whether it brought a better certificate.
    fn take(&mut self, event: Event) -> bool {
        match event {
            Event::Searched(stop, rule) => {
                self.searched.get_or_insert(stop);
                self.rule = rule;
            }
            Event::Certified(heap, result) => {
                self.certifying -= 1;
                // Checkpoints take a core of their own or, if there is none, a quarter of the time.
                let now = self.control.elapsed();
                let rest = if self.control.cores() > 1 { now / 8 } else { (now - self.last_attempt) * 3 };
                self.next_checkpoint = now + rest.max(CHECKPOINT_GAP);
                match result {
                    Ok(proof) if proof.scope() == Scope::AllHeaps || Some(heap) > self.certified() => {
                        self.signals.certified.store(heap.0, Ordering::Relaxed);
                        self.best = Some(proof);
                        return true;
                    }
                    Err(Stop::Memory) => self.give_up_from(heap),
                    Err(stop) => _ = self.cut.insert((stop, Duration::ZERO)),
                    Ok(_) => (),
                }
            }
        }
        false
    }

    /// Settles for a stage before this heap, whose certificate does not fit in memory.
    fn give_up_from(&mut self, heap: Heap) {
        self.too_large = Some(self.too_large.map_or(heap, |other| other.min(heap)));
        self.attempted = self.best.as_ref().and_then(extent);
        self.searched = Some(Some(Stop::Memory));
        self.has_given_up.store(true, Ordering::Relaxed);
    }

    fn certified(&self) -> Option<Heap> {
        self.best.as_ref().and_then(Proof::last_verified)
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
        self.best.as_ref().is_some_and(|best| best.scope() == Scope::AllHeaps)
            || self.has_caught_up()
            || self.cut.as_ref().is_some_and(|&(_, when)| self.control.elapsed() >= when + GRACE)
    }

    /// Starts to certify the furthest stage within reach, if it is time to.
    fn certify_if_due(&mut self) -> Result<(), Error> {
        let (over, cores) = (self.searched.is_some() || self.cut.is_some(), self.control.cores());
        let idle = self.certifying == 0;
        let is_time = over || self.control.elapsed() >= self.next_checkpoint;
        if !(idle && is_time || over && self.certifying < cores.min(2)) {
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
        self.certify(stage, if over { cores } else { cores - 1 })
    }

    /// Starts to certify a stage with this many threads. With none, the search pauses to lend its own.
    fn certify(&mut self, stage: Stage, threads: usize) -> Result<(), Error> {
        (self.attempted, self.last_attempt) = (Some((stage.heap(), stage.order())), self.control.elapsed());
        self.certifying += 1;
        let (game, signals) = (self.game.clone(), Arc::clone(&self.signals));
        let limits = Limits { max_steps: None, threads: threads.max(1), ..self.control.limits.clone() };
        self.crew.start(&self.control.with_limits(limits).with_grace(GRACE), move |control| {
            let _pause = (threads == 0).then(|| signals.pause.lock());
            Ok(Event::Certified(stage.heap(), stage.certify(&game, &mut Budget::new(control))?.map(Proof::from)))
        })
    }

    fn finish(mut self) -> Result<Solution, Error> {
        let own_end = self.searched.clone().flatten().filter(|stop| self.has_caught_up() && *stop != Stop::Interrupted);
        let stop = own_end.or(self.cut.take().map(|(stop, _)| stop));
        let finite = match self.best.take() {
            Some(best) => best,
            None => FiniteCertificate::prove(&self.game, self.small_stage(), None, &mut Budget::unwatched())??.into(),
        };
        let proof = self.rule.take().unwrap_or_else(|| finite.clone());
        Ok(Solution::of(proof, finite, stop))
    }

    /// A quotient that takes no time to certify, for when nothing else was certified in time.
    fn small_stage(&self) -> Quotient {
        let stage =
            self.proven.stages().iter().rfind(|stage| stage.order() <= 200 && stage.heap() <= Heap(30)).cloned();
        stage.map_or_else(Quotient::trivial, |stage| stage.into_quotient(&self.game))
    }
}

/// How far the search has come.
fn status(
    game: &Game,
    max_heap: Option<Heap>,
    proven: &Arc<Proven>,
    signals: &Arc<Signals>,
) -> impl Fn() -> Progress + use<> {
    let last = max_heap.into_iter().chain(game.last_heap()).min().filter(|&last| last < super::DEFAULT_MAX_HEAP);
    let (game, proven, signals) = (game.clone(), Arc::clone(proven), Arc::clone(signals));
    move || {
        let (heap, order) = proven.extent();
        let candidate = signals.candidate.load(Ordering::Relaxed).max(order);
        let mut text = format!("heap {}  order {order}  candidate {candidate}", game.heap_word(heap));
        let certified = Some(Heap(signals.certified.load(Ordering::Relaxed))).filter(|&heap| heap > Heap(0));
        text.extend(certified.map(|heap| format!("  certified to {}", game.heap_word(heap))));
        Progress { fraction: last.map(|last| heap.0 as f64 / last.0.max(1) as f64), ..text.into() }
    }
}

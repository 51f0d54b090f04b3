//! The searches of some positions and the solving of their game, side by side. None can tell which will end first.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::asking::{Asking, Moves};
use super::result::Unanswered;
use super::rooted::Rooted;
use crate::error::Error;
use crate::game::ruleset::Id;
use crate::game::{Game, Heap};
use crate::infinite::Effort;
use crate::limits::budget::Budget;
use crate::limits::task::Task;
use crate::limits::{Limits, Stop, memory};
use crate::position::root::{Halt, MAX_PIECES, RootSearch};
use crate::position::strategy::{Found, Strategy};
use crate::proof::Proof;
use crate::solve::{Solution, Solver};

/// The steps for a first look at the quotient: some milliseconds, which is enough for Kayles.
const GLANCE_STEPS: u64 = 100_000;

/// A game that lists more heaps than this gets no such look, which would go on writing out and checking the list.
const GLANCE_HEAPS: Heap = Heap(1000);

/// How long the likeliest search runs alone. Most positions are answered by then.
const HEAD_START: Duration = Duration::from_millis(250);

/// A region is searched as a whole, which suits few kinds of heap in any numbers. With more kinds than this, and with
/// few heaps in a position, the search from the root is the likelier.
const FEW_KINDS: Heap = Heap(64);
const FEW_HEAPS: usize = 12;

/// Where the answer for a position can be read.
#[derive(Clone)]
pub(super) enum Source {
    Bouton,
    Proof(Proof),
    Strategy(Arc<Found>),
    Root(Arc<RootSearch>, Arc<Rooted>),
}

pub(super) struct Race {
    game: Game,
    /// Each in increasing order.
    positions: Vec<Vec<Heap>>,
    /// Whoever settles a position first puts the source here.
    sources: Mutex<Vec<Option<Source>>>,
    /// The largest heap in the positions of the region being searched.
    searching: AtomicU64,
    /// The last heap whose quotient is known.
    solved: AtomicU64,
    /// Ends the solving.
    is_over: Arc<AtomicBool>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Means {
    Regions,
    Root,
    Solving,
}

/// How one side of the race stands. One that has stopped says why, if that is worth saying.
enum Side {
    Waiting,
    Running(Task<Result<Option<Stop>, Error>>),
    Stopped(Option<Stop>),
}

impl Race {
    /// A race for the positions that have no source yet.
    pub(super) fn new(game: &Game, positions: &[Vec<Heap>], sources: Vec<Option<Source>>) -> Arc<Race> {
        let (searching, solved, is_over) = Default::default();
        let (game, positions, sources) = (game.clone(), positions.to_vec(), sources.into());
        Arc::new(Race { game, positions, sources, searching, solved, is_over })
    }

    pub(super) fn run(self: Arc<Self>, asking: &mut Asking) -> Result<Vec<Result<Source, Unanswered>>, Error> {
        if !self.is_done() && self.game.last_heap().is_none_or(|last| last <= GLANCE_HEAPS) {
            let max_steps = Some(asking.limits.max_steps.map_or(GLANCE_STEPS, |steps| steps.min(GLANCE_STEPS)));
            // Many positions are worth a look for a period, even if their heaps end before it could be proved.
            let max_heap = Some(self.largest()).filter(|_| self.positions.len() == 1);
            let limits = Limits { max_heap, max_steps, threads: 1, ..asking.limits.clone() };
            self.post_solution(
                &Solver::new(&self.game).limits(limits).interrupt(Arc::clone(&asking.watch.interrupt)).run()?,
            );
        }
        let end = if self.is_done() { Ok(None) } else { self.watch_all(asking) };
        self.is_over.store(true, Ordering::Relaxed);
        let (end, sources) = (end?, self.sources().clone());
        let unanswered = |position: &[Heap]| {
            let (stop, account) = end.clone().expect("a race that leaves a position open says why");
            let heap = self.game.heap_name(position.last().copied().unwrap_or(Heap(0)));
            Unanswered { stop, account: format!("no answer for heap {heap}: {account}") }
        };
        Ok(sources
            .into_iter()
            .zip(&self.positions)
            .map(|(source, heaps)| source.ok_or_else(|| unanswered(heaps)))
            .collect())
    }

    /// Runs the sides until all is settled, or else says what ended them and how far they came.
    fn watch_all(self: &Arc<Self>, asking: &mut Asking) -> Result<Option<(Stop, String)>, Error> {
        let most_heaps = self.open().iter().map(|&place| self.positions[place].len()).max().unwrap_or(0);
        let means: &[Means] = match self.game.last_heap() {
            Some(last) if last > FEW_KINDS && most_heaps <= FEW_HEAPS => &[Means::Root, Means::Regions, Means::Solving],
            Some(_) if most_heaps <= MAX_PIECES => &[Means::Regions, Means::Root, Means::Solving],
            _ => &[Means::Regions, Means::Solving],
        };
        // In a sum, the forms of even the largest heaps pay for themselves.
        let root = Arc::new(RootSearch::new(&self.game.as_setup(), most_heaps > 1, asking.limits.thread_count()));
        let mut sides: Vec<Side> = means.iter().map(|_| Side::Waiting).collect();
        let began = Instant::now();
        loop {
            for place in 0..sides.len() {
                let is_alone = sides.iter().all(|side| !matches!(side, Side::Running(_)));
                match &sides[place] {
                    Side::Waiting if is_alone || began.elapsed() >= HEAD_START => {
                        sides[place] = Side::Running(self.start(means[place], is_alone, &root, asking)?);
                    }
                    Side::Running(task) => {
                        if let Some(stop) = task.poll()? {
                            sides[place] = Side::Stopped(stop?);
                        }
                    }
                    _ => {}
                }
                if self.is_done() {
                    return Ok(None);
                }
            }
            let have_stopped = sides.iter().all(|side| matches!(side, Side::Stopped(_)));
            let cut = asking.watch.stop();
            if have_stopped || cut.is_some() {
                let why = |side: &Side| if let Side::Stopped(stop) = side { stop.clone() } else { cut.clone() };
                let (search, solving) = (why(&sides[0]).unwrap_or(Stop::MaxHeap), sides.last().and_then(why));
                let account = self.account(means[0], &root, &search, solving.filter(|stop| *stop != search));
                return Ok(Some((cut.unwrap_or(search), account)));
            }
            let search = match (&sides[0], means[0]) {
                (Side::Stopped(_), _) => String::new(),
                (_, Means::Root) => format!("{} positions  ", root.positions()),
                _ => format!("search at heap {}  ", self.word(&self.searching)),
            };
            asking.report(&format!("{search}quotient to heap {}", self.word(&self.solved)));
        }
    }

    /// Starts a side. The search from the root watches the whole process's memory, and the other two share it out.
    fn start(
        self: &Arc<Self>,
        means: Means,
        is_alone: bool,
        root: &Arc<RootSearch>,
        asking: &Asking,
    ) -> Result<Task<Result<Option<Stop>, Error>>, Error> {
        let memory = asking.limits.max_memory.unwrap_or_else(memory::default_limit);
        let memory = match means {
            Means::Regions => memory / 4 * 3,
            Means::Solving if !is_alone => memory / 4,
            _ => memory,
        };
        let limits = Limits { max_memory: Some(memory), timeout: None, ..asking.limits.clone() };
        let moves = if asking.moves == Moves::First { Moves::First } else { Moves::All };
        let (race, root, certify) = (Arc::clone(self), Arc::clone(root), asking.certify);
        Task::start(&limits.clone(), move |budget| match means {
            Means::Regions => Ok(race.search_regions(budget).err()),
            Means::Root => Ok(race.search_from_root(&root, moves, certify, budget).err()),
            Means::Solving => race.solve(limits),
        })
    }

    /// The positions are taken up in stages by their largest heaps, so that a limit leaves the smaller ones answered.
    /// The cost grows so fast with the heap that the last stage is nearly all of it.
    fn search_regions(&self, budget: &mut Budget) -> Result<(), Stop> {
        let stages = std::iter::successors(Some(self.largest().0), |&heap| (heap > 20).then(|| heap / 3 * 2));
        for last in stages.collect::<Vec<_>>().into_iter().rev() {
            let mut places = self.open();
            places.retain(|&place| self.positions[place].last() <= Some(&Heap(last)));
            let positions: Vec<&[Heap]> = places.iter().map(|&place| &self.positions[place][..]).collect();
            let report = |heap: Heap| self.searching.store(heap.0, Ordering::Relaxed);
            for (place, found) in places.iter().zip(Strategy::find(&self.game, &positions, budget, report)?) {
                self.sources()[*place].get_or_insert(Source::Strategy(found));
            }
        }
        Ok(())
    }

    fn search_from_root(
        &self,
        search: &Arc<RootSearch>,
        moves: Moves,
        certify: bool,
        budget: &Budget,
    ) -> Result<(), Stop> {
        let mut meter = search.meter(budget);
        for place in self.open() {
            let parts: Vec<Id> = self.positions[place].iter().map(|heap| heap.0 as Id).collect();
            let rooted =
                Rooted::find(search, &parts, moves, certify, false, &mut meter).map_err(|halt| match halt {
                    Halt::Limit(stop) => stop,
                    // A listed game has no cycle, so its play is only too long.
                    Halt::Error(_) => Stop::MaxHeap,
                })?;
            self.sources()[place].get_or_insert(Source::Root(Arc::clone(search), Arc::new(rooted)));
        }
        Ok(())
    }

    fn solve(&self, limits: Limits) -> Result<Option<Stop>, Error> {
        let solver = Solver::new(&self.game).limits(Limits { max_heap: Some(self.largest()), ..limits });
        let solver = solver.infinity(Effort::Brief).interrupt(Arc::clone(&self.is_over));
        let solution =
            solver.on_progress(|progress| self.solved.store(progress.heap.0, Ordering::Relaxed)).run_algebraic()?;
        self.post_solution(&solution);
        // That a quotient looks infinite is no proof, and no help to whoever asks about a position.
        Ok(solution.stop.filter(|stop| !matches!(stop, Stop::LooksInfinite { .. })))
    }

    fn post_solution(&self, solution: &Solution) {
        self.solved.store(solution.certificate.last_heap().0, Ordering::Relaxed);
        let proofs: Vec<Proof> = std::iter::once(solution.proof()).chain(solution.infinite.clone()).collect();
        for (source, position) in self.sources().iter_mut().zip(&self.positions).filter(|(source, _)| source.is_none())
        {
            *source = proofs.iter().find(|proof| proof.outcome(position).is_ok()).cloned().map(Source::Proof);
        }
    }

    fn sources(&self) -> MutexGuard<'_, Vec<Option<Source>>> {
        self.sources.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The places of the positions that have no source.
    fn open(&self) -> Vec<usize> {
        self.sources().iter().enumerate().filter(|(_, source)| source.is_none()).map(|(place, _)| place).collect()
    }

    fn is_done(&self) -> bool {
        self.sources().iter().all(Option::is_some)
    }

    /// The largest heap in those positions.
    fn largest(&self) -> Heap {
        self.open().into_iter().filter_map(|place| self.positions[place].last().copied()).max().unwrap_or(Heap(0))
    }

    fn word(&self, heap: &AtomicU64) -> String {
        self.game.heap_word(Heap(heap.load(Ordering::Relaxed)))
    }

    /// How far the likeliest search and the solving came, given what ended each.
    fn account(&self, means: Means, root: &RootSearch, search: &Stop, solving: Option<Stop>) -> String {
        let [searching, solved] = [&self.searching, &self.solved].map(|heap| self.word(heap));
        let search = match search {
            Stop::MaxHeap => "the position is too large to search".to_owned(),
            _ if means == Means::Root => format!("the search had met {} positions ({search})", root.positions()),
            _ if self.searching.load(Ordering::Relaxed) == 0 => {
                format!("the search was still listing the positions ({search})")
            }
            _ => format!("the search had come to heap {searching} ({search})"),
        };
        let cause = solving.map(|stop| format!(" ({stop})")).unwrap_or_default();
        format!("{search}, and {} is solved only up to heap {solved}{cause}", self.game.title())
    }
}

//! The searches of some positions and the solving of their game, side by side. None can tell which will end first.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::asking::{Asking, Moves};
use super::result::Unanswered;
use super::rooted::Rooted;
use crate::control::{Budget, Control, Crew, Limits, Stop};
use crate::error::Error;
use crate::game::ruleset::Id;
use crate::game::{Game, Heap, Outcome};
use crate::proof::Proof;
use crate::proof::position::bouton::NimHeaps;
use crate::run::solve::{Goal, Solution, Solver};
use crate::search::regions::find::{Found, strategies};
use crate::search::root::{Halt, MAX_PIECES, RootSearch};

/// The steps for a first look at the quotient: some milliseconds, which is enough for Kayles.
const GLANCE_STEPS: u64 = 100_000;

/// A game that lists more heaps than this gets no such look, which would go on writing out and checking the list.
const GLANCE_HEAPS: Heap = Heap(1000);

/// How long the likeliest search runs alone. Most positions are answered by then.
const HEAD_START: Duration = Duration::from_millis(250);

/// With no threads the sides take turns: at first of this many steps, and in each round of four times as many.
const FIRST_TURN: u64 = 8_000_000;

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

impl Source {
    /// The outcome of the position that it is the source for.
    pub(super) fn outcome(&self, game: &Game, position: &[Heap]) -> Result<Outcome, Error> {
        match self {
            Source::Bouton => Ok(Outcome::of(NimHeaps::of(game).value(position) == Some(0))),
            Source::Proof(proof) => proof.outcome(position),
            Source::Strategy(found) => Ok(found.strategy.outcome(game, position)),
            Source::Root(_, rooted) => Ok(rooted.outcome),
        }
    }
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
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Means {
    Regions,
    Root,
    Solving,
}

/// How one side of the race stands. One that has stopped says why, if that is worth saying.
#[derive(Clone)]
enum Side {
    /// With the steps of its next turn, if it does not have all that there are.
    Waiting(Option<u64>),
    Running(Option<u64>),
    Stopped(Option<Stop>),
}

impl Race {
    /// A race for the positions that have no source yet.
    pub(super) fn new(game: &Game, positions: &[Vec<Heap>], sources: Vec<Option<Source>>) -> Arc<Race> {
        let (searching, solved) = Default::default();
        let (game, positions, sources) = (game.clone(), positions.to_vec(), sources.into());
        Arc::new(Race { game, positions, sources, searching, solved })
    }

    pub(super) fn run(self: Arc<Self>, asking: &Asking) -> Result<Vec<Result<Source, Unanswered>>, Error> {
        let control = asking.for_searching(self.positions.len());
        if !self.is_done() && self.game.last_heap().is_none_or(|last| last <= GLANCE_HEAPS) {
            // Many positions are worth a look for a period, even if their heaps end before it could be proved.
            let max_heap = Some(self.largest()).filter(|_| self.positions.len() == 1);
            let glance = control.with_limits(Limits { max_heap, threads: 1, ..control.limits.clone() });
            self.post_solution(
                &self.solver(asking.certifies()).goal(Goal::Finite).run(&glance.within_steps(GLANCE_STEPS))?,
            );
        }
        let end = if self.is_done() { None } else { self.watch_all(asking, &control)? };
        let sources = self.sources().clone();
        let unanswered = |position: &[Heap]| {
            let (stop, account) = end.clone().expect("a race that leaves a position open says why");
            let heap = self.game.heap_name(position.last().copied().unwrap_or(Heap(0)));
            Unanswered::new(stop, format!("no answer for heap {heap}: {account}"))
        };
        Ok(sources
            .into_iter()
            .zip(&self.positions)
            .map(|(source, heaps)| source.ok_or_else(|| unanswered(heaps)))
            .collect())
    }

    /// Runs the sides until all is settled, or else says what ended them and how far they came.
    fn watch_all(self: &Arc<Self>, asking: &Asking, control: &Control) -> Result<Option<(Stop, String)>, Error> {
        let most_heaps = self.open().iter().map(|&place| self.positions[place].len()).max().unwrap_or(0);
        let means: &[Means] = match self.game.last_heap() {
            Some(last) if last > FEW_KINDS && most_heaps <= FEW_HEAPS => &[Means::Root, Means::Regions, Means::Solving],
            Some(_) if most_heaps <= MAX_PIECES => &[Means::Regions, Means::Root, Means::Solving],
            _ => &[Means::Regions, Means::Solving],
        };
        // In a sum, the forms of even the largest heaps pay for themselves.
        let root = Arc::new(RootSearch::new(&self.game.as_setup(), most_heaps > 1));
        let (race, counted, first) = (Arc::clone(self), Arc::clone(&root), means[0]);
        let control = control.telling(move || race.status(first, &counted).into());
        let short_of_all = |steps: u64| control.limits.max_steps.is_none_or(|most| steps < most);
        let first_turn = Some(FIRST_TURN).filter(|&steps| !control.has_threads() && short_of_all(steps));
        let (crew, began, mut sides) =
            (Crew::new(&control), control.elapsed(), vec![Side::Waiting(first_turn); means.len()]);
        while !self.is_done() {
            let cut = control.stop();
            if cut.is_some() || sides.iter().all(|side| matches!(side, Side::Stopped(_))) {
                let why = |side: &Side| if let Side::Stopped(stop) = side { stop.clone() } else { cut.clone() };
                let (search, solving) = (why(&sides[0]).unwrap_or(Stop::MaxHeap), sides.last().and_then(why));
                let account = self.account(first, &root, &search, solving.filter(|stop| *stop != search));
                return Ok(Some((cut.unwrap_or(search), account)));
            }
            let is_alone = sides.iter().all(|side| !matches!(side, Side::Running(_)));
            let turn_of = |(place, side): (usize, &Side)| {
                if let Side::Waiting(turn) = *side { Some((place, turn)) } else { None }
            };
            let next = sides.iter().enumerate().filter_map(turn_of).min_by_key(|(_, turn)| turn.unwrap_or(u64::MAX));
            if let Some((place, turn)) = next.filter(|_| is_alone || control.elapsed() >= began + HEAD_START) {
                sides[place] = Side::Running(turn);
                let job = self.job(means[place], &root, asking);
                crew.start(&share(&control, means[place], is_alone, turn), move |control| Ok((place, job(control)?)))?;
            }
            if let Some((place, stop)) = crew.poll()? {
                sides[place] = match (&sides[place], stop) {
                    (Side::Running(Some(turn)), Some(Stop::MaxSteps)) => {
                        Side::Waiting(turn.checked_mul(4).filter(|&steps| short_of_all(steps)))
                    }
                    (_, stop) => Side::Stopped(stop),
                };
            }
        }
        Ok(None)
    }

    /// The work of one side. It gives what ended it, if that is worth saying.
    fn job(
        self: &Arc<Self>,
        means: Means,
        root: &Arc<RootSearch>,
        asking: &Asking,
    ) -> impl FnOnce(&Control) -> Result<Option<Stop>, Error> + use<> {
        let moves = if asking.moves == Moves::Some { Moves::All } else { asking.moves };
        let (race, root, certify) = (Arc::clone(self), Arc::clone(root), asking.certifies());
        move |control| match means {
            Means::Regions => Ok(race.search_regions(&mut Budget::new(control)).err()),
            Means::Root => Ok(race.search_from_root(&root, moves, certify, &mut Budget::new(control)).err()),
            Means::Solving => race.solve(certify, control),
        }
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
            for (place, found) in places.iter().zip(strategies(&self.game, &positions, budget, report)?) {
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
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        for place in self.open() {
            let parts: Vec<Id> = self.positions[place].iter().map(|heap| heap.0 as Id).collect();
            let rooted = Rooted::find(search, &parts, moves, certify, false, budget).map_err(|halt| match halt {
                Halt::Limit(stop) => stop,
                // A listed game has no cycle, so its play is only too long.
                Halt::Error(_) => Stop::MaxHeap,
            })?;
            self.sources()[place].get_or_insert(Source::Root(Arc::clone(search), Arc::new(rooted)));
        }
        Ok(())
    }

    /// A position that is to have a certificate of its own is given one if its heaps can be reached one by one.
    fn solver(&self, certify: bool) -> Solver<'_> {
        Solver::new(&self.game).heap_by_heap(certify && self.largest() <= GLANCE_HEAPS)
    }

    fn solve(&self, certify: bool, control: &Control) -> Result<Option<Stop>, Error> {
        let reach =
            |proof: &Proof| self.solved.store(proof.last_verified().map_or(0, |heap| heap.0), Ordering::Relaxed);
        let solver = self.solver(certify).goal(Goal::Infinite).briefly().on_checkpoint(reach);
        let solution =
            solver.run(&control.with_limits(Limits { max_heap: Some(self.largest()), ..control.limits.clone() }))?;
        self.post_solution(&solution);
        // That a quotient looks infinite is no proof, and no help to whoever asks about a position.
        Ok(solution.stop.filter(|stop| !matches!(stop, Stop::LooksInfinite { .. })))
    }

    fn post_solution(&self, solution: &Solution) {
        self.solved.fetch_max(solution.last_heap().0, Ordering::Relaxed);
        let proofs = [&solution.finite, &solution.proof];
        for (source, position) in self.sources().iter_mut().zip(&self.positions).filter(|(source, _)| source.is_none())
        {
            *source = proofs.into_iter().find(|proof| proof.outcome(position).is_ok()).cloned().map(Source::Proof);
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

    fn status(&self, likeliest: Means, root: &RootSearch) -> String {
        let search = match likeliest {
            Means::Root => format!("{} positions", root.positions()),
            _ => format!("search at heap {}", self.word(&self.searching)),
        };
        format!("{search}  quotient to heap {}", self.word(&self.solved))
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

/// The control for one side's turn. The search from the root watches the whole process's memory, and the other two
/// share it out.
fn share(control: &Control, means: Means, is_alone: bool, turn: Option<u64>) -> Control {
    let max_memory = Some(match means {
        Means::Regions => control.max_memory() / 4 * 3,
        Means::Solving if !is_alone => control.max_memory() / 4,
        _ => control.max_memory(),
    });
    let max_steps = turn.or(control.limits.max_steps);
    let share = control.with_limits(Limits { max_memory, max_steps, ..control.limits.clone() });
    if means == Means::Root { share.watching_a_table() } else { share }
}

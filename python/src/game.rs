//! A game of heaps: a code, or a list of options.

use std::path::PathBuf;

use misere::{Effort, Heap, Progress, Question, Solver};
use pyo3::prelude::*;

use crate::answer::{self, Answer, Wanted};
use crate::error::exception;
use crate::memo::Index;
use crate::proof::Proof;
use crate::rules::token;
use crate::work::Work;

/// Where a search with no last heap ends, as in the command.
const DEFAULT_MAX_HEAP: Heap = Heap(5_000_000);

pub fn heaps(numbers: &[u64]) -> Vec<Heap> {
    numbers.iter().copied().map(Heap).collect()
}

pub fn numbers(heaps: &[Heap]) -> Vec<u64> {
    heaps.iter().map(|heap| heap.0).collect()
}

#[pyclass(frozen, eq, module = "misere._misere")]
#[derive(PartialEq)]
pub struct Game(pub misere::Game);

#[pymethods]
impl Game {
    #[staticmethod]
    fn parse(py: Python, text: String, work: Work) -> PyResult<Game> {
        work.run_aside(py, move |_| text.parse()).map(Game)
    }

    /// The game in the contents of a file.
    #[staticmethod]
    fn from_bytes(py: Python, contents: &[u8], path: PathBuf, work: Work) -> PyResult<Game> {
        let contents = contents.to_vec();
        let read = move |_: &_| match misere::Game::from_bytes(&contents) {
            Ok(game) => Ok(game.in_file(&path)),
            Err(error) => Err(misere::in_file(&path, error)),
        };
        work.run_aside(py, read).map(Game)
    }

    fn title(&self) -> String {
        self.0.title()
    }

    /// The name of each heap of a listed game.
    fn names(&self) -> Option<Vec<String>> {
        self.0.last_heap().map(|last| (0..=last.0).map(|heap| self.0.heap_name(Heap(heap))).collect())
    }

    /// The text of the built-in boards that it was listed from.
    fn boards(&self) -> Option<String> {
        self.0.setup().map(|_| self.0.to_string()).filter(|text| misere::Setup::is_meant(text))
    }

    fn read_position(&self, text: &str) -> PyResult<Vec<u64>> {
        self.0.read_position(text).map(|heaps| numbers(&heaps)).map_err(exception)
    }

    /// The heaps of some positions of the table that it was listed from, if they arise in it.
    fn find(&self, parts: Vec<Index>) -> Option<Vec<u64>> {
        self.0.read_position(&token(&parts)).ok().map(|heaps| numbers(&heaps))
    }

    fn ask(&self, py: Python, position: Vec<u64>, wanted: Wanted, work: Work) -> PyResult<Answer> {
        let (position, limits) = (heaps(&position), work.limits());
        Answer::of(work.run(py, |watch| answer::ask(Question::new(&self.0, &position), None, &wanted, limits, watch))?)
    }

    /// The certificate that says most, and why the search ended if the game is not settled.
    fn solve(&self, py: Python, infinite: bool, work: Work) -> PyResult<(Proof, Option<String>)> {
        let mut limits = work.limits();
        let last = limits.max_heap.into_iter().chain(self.0.last_heap()).min();
        limits.max_heap = limits.max_heap.or(Some(DEFAULT_MAX_HEAP));
        let solution = work.run(py, |watch| {
            let on_progress = |&Progress { heap, order, .. }: &Progress| {
                let fraction = last.map(|last| heap.0 as f64 / last.0.max(1) as f64);
                _ = watch.tick(fraction, || format!("heap {}  order {order}", self.0.heap_word(heap)));
            };
            let solver = Solver::new(&self.0).limits(limits).interrupt(watch.interrupt()).on_progress(on_progress);
            if infinite { solver.infinity(Effort::Thorough).run_algebraic() } else { solver.run() }
        })?;
        Ok((Proof(solution.proof()), solution.stop.map(|stop| stop.to_string())))
    }
}

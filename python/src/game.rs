//! A game of heaps: a code, or a list of options.

use std::path::PathBuf;
use std::sync::LazyLock;

use misere::{Disk, Files, Goal, Heap, Question, Solver, Stop};
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::answer::{Answer, Wanted};
use crate::error::exception;
use crate::memo::Index;
use crate::outcomes::{self, Outcomes};
use crate::proof::Proof;
use crate::rules::token;
use crate::work::Work;

/// The files that games have been read from. No proof is saved over one.
pub static GAME_FILES: LazyLock<Disk> = LazyLock::new(Disk::default);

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

    #[staticmethod]
    fn from_rules(py: Python, text: String, work: Work) -> PyResult<Game> {
        work.run_aside(py, move |_| misere::Game::from_rules(&text)).map(Game)
    }

    fn is_written(&self) -> bool {
        self.0.is_written()
    }

    /// The contents of a game's file.
    #[staticmethod]
    fn read(py: Python, path: PathBuf) -> PyResult<Vec<u8>> {
        // Python has no standard input to read a game from.
        let path = if path.as_os_str() == "-" { "./-".into() } else { path };
        py.detach(|| GAME_FILES.read(&path)).map_err(exception)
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

    fn heap_name(&self, heap: u64) -> String {
        self.0.heap_name(Heap(heap))
    }

    /// The other names of each heap, or nothing if there are none.
    fn aliases(&self) -> Vec<Vec<String>> {
        self.0.aliases().to_vec()
    }

    /// The heap that has a name or an alias.
    fn heap_named(&self, name: &str) -> Option<u64> {
        self.0.heap_named(name).map(|heap| heap.0)
    }

    fn has_own_names(&self) -> bool {
        self.0.has_own_names()
    }

    /// Whether its author calls some heaps by other numbers than their places.
    fn has_other_numbers(&self) -> bool {
        self.0.has_other_numbers()
    }

    fn heaps_up_to(&self, last: u64) -> String {
        self.0.heaps_up_to(Heap(last))
    }

    /// The text of the built-in boards that it was listed from.
    fn boards(&self) -> Option<String> {
        self.0.setup()?.in_full().map(str::to_owned)
    }

    fn read_position(&self, text: &str) -> PyResult<Vec<u64>> {
        self.0.read_position(text).map(|heaps| numbers(&heaps)).map_err(exception)
    }

    /// The heaps of some positions of the table that it was listed from, if they arise in it.
    fn find(&self, parts: Vec<Index>) -> Option<Vec<u64>> {
        self.0.read_position(&token(&parts)).ok().map(|heaps| numbers(&heaps))
    }

    fn ask(&self, py: Python, position: Vec<u64>, wanted: Wanted, work: Work) -> PyResult<Answer> {
        let question = wanted.of(Question::new(&self.0, &heaps(&position)));
        Answer::of(work.run(py, |control| question.answer(control))?)
    }

    fn outcomes(
        &self,
        py: Python,
        positions: Option<Bound<PyList>>,
        template: Option<&str>,
        wanted: Wanted,
        work: Work,
    ) -> PyResult<Outcomes> {
        let (question, positions) =
            (wanted.of(Question::new(&self.0, &[])), positions.as_ref().map(outcomes::positions).transpose()?);
        work.run(py, |control| Outcomes::find(question, positions, template, control))
    }

    /// The strongest theorem, why the search ended if the game is not settled, and whether that is what was asked for.
    fn solve(
        &self,
        py: Python,
        infinite: Option<bool>,
        resumed: Option<&Proof>,
        work: Work,
    ) -> PyResult<(Proof, Option<String>, bool)> {
        let goal = infinite.map(|infinite| if infinite { Goal::Infinite } else { Goal::Finite });
        let solution = work.run(py, |control| {
            let solver = resumed.map(|proof| proof.0.clone()).into_iter().fold(Solver::new(&self.0), Solver::resume);
            goal.into_iter().fold(solver, Solver::goal).run(&work.for_game(&self.0, control)?)
        })?;
        let is_asked_for = solution.stop.as_ref().is_none_or(|stop| *stop == Stop::MaxHeap && work.max_heap.is_some());
        Ok((Proof(solution.proof), solution.stop.map(|stop| stop.to_string()), is_asked_for))
    }
}

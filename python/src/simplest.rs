//! A game in simplest form.

use pyo3::prelude::*;

use crate::game::{Game, heaps};
use crate::work::Work;

#[pyclass(frozen, eq, hash, module = "misere._misere")]
#[derive(PartialEq, Hash)]
pub struct Simplest(pub misere::Simplest);

#[pymethods]
impl Simplest {
    #[staticmethod]
    fn of(py: Python, game: &Game, position: Vec<u64>, work: Work) -> PyResult<Simplest> {
        work.run(py, |control| misere::Simplest::of(&game.0, &heaps(&position), control)).map(Simplest)
    }

    fn plus(&self, py: Python, other: &Simplest, work: Work) -> PyResult<Simplest> {
        work.run(py, |control| self.0.plus(&other.0, control)).map(Simplest)
    }

    /// The game of its subpositions, of which it is the last.
    fn game(&self) -> Game {
        Game(self.0.game().clone())
    }

    fn nim_heap(&self) -> Option<u64> {
        self.0.nim_heap()
    }

    fn outcome(&self) -> String {
        self.0.outcome().to_string()
    }

    fn text(&self) -> String {
        self.0.to_string()
    }
}

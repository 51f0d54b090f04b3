//! Some positions of a ruleset: built-in boards, or those of a caller's move function.

use std::collections::HashMap;
use std::sync::Arc;

use misere::{Control, Error, Position, Question};
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::answer::{Answer, Wanted};
use crate::game::{GAME_FILES, Game};
use crate::gate::Gate;
use crate::memo::Index;
use crate::outcomes::{self, Outcomes};
use crate::rules::Rules;
use crate::table::Table;
use crate::work::Work;

/// One that is made from a table serves a single call.
#[pyclass(frozen, module = "misere._misere")]
pub struct Setup {
    setup: misere::Setup,
    python: Option<(Py<Table>, Arc<Gate>)>,
}

#[pymethods]
impl Setup {
    /// The boards that a text names, if it is meant as boards.
    #[staticmethod]
    fn of_boards(text: &str) -> PyResult<Option<Setup>> {
        let setup = misere::Setup::is_meant(text).then(|| misere::Setup::from_argument(text, &*GAME_FILES)).transpose();
        Ok(setup.map_err(crate::error::exception)?.map(|setup| Setup { setup, python: None }))
    }

    #[staticmethod]
    fn of_table(table: Py<Table>, title: &str, starts: Vec<Index>, aliases: Option<HashMap<String, Index>>) -> Setup {
        let gate = Arc::<Gate>::default();
        let rules =
            Rules { memo: Arc::clone(&table.get().memo), gate: Arc::clone(&gate), starts: starts.clone(), aliases };
        Setup { setup: misere::Setup::new(title, rules, starts), python: Some((table, gate)) }
    }

    fn title(&self) -> String {
        self.setup.to_string()
    }

    fn with_title(&self, title: &str) -> Setup {
        Setup { setup: self.setup.clone().with_title(title), python: None }
    }

    /// The text of built-in boards, with any graph written out.
    fn in_full(&self) -> Option<&str> {
        self.setup.in_full()
    }

    /// The names of its starting positions.
    fn names(&self) -> Vec<String> {
        self.setup.names()
    }

    fn explore(&self, py: Python, work: Work) -> PyResult<Game> {
        self.run(py, &work, |control| self.setup.explore(control)).map(Game)
    }

    /// Who wins the position that a text names, or else the sum of the starting ones.
    fn ask(&self, py: Python, text: Option<String>, wanted: Wanted, work: Work) -> PyResult<Answer> {
        let question = wanted.of(Question::of_setup(&self.setup));
        Answer::of(self.run(py, &work, |control| match text {
            Some(text) => question.answer_at(&text, control),
            None => question.answer(control),
        })?)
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
            (wanted.of(Question::of_setup(&self.setup)), positions.as_ref().map(outcomes::positions).transpose()?);
        self.run(py, &work, |control| Outcomes::find(question, positions, template, control))
    }

    /// The same for positions that take so many of its starts each, in order.
    fn outcomes_of_starts(
        &self,
        py: Python,
        lengths: Vec<usize>,
        template: Option<&str>,
        wanted: Wanted,
        work: Work,
    ) -> PyResult<Outcomes> {
        let positions: Vec<Position> = self.setup.cut(lengths).into_iter().map(Position::Setup).collect();
        let question = wanted.of(Question::of_setup(&self.setup));
        self.run(py, &work, |control| Outcomes::find(question, Some(positions), template, control))
    }

    /// Gives the names of the starting positions that the game does not cover.
    fn confirm(&self, py: Python, game: &Game, work: Work) -> PyResult<Vec<String>> {
        self.run(py, &work, |control| self.setup.confirm(&game.0, control))
    }

    fn confirm_trees(&self, py: Python, game: &Game, work: Work) -> PyResult<()> {
        self.run(py, &work, |control| self.setup.confirm_trees(&game.0, control))
    }
}

impl Setup {
    fn run<T: Send>(
        &self,
        py: Python,
        work: &Work,
        job: impl FnOnce(&Control) -> Result<T, Error> + Send,
    ) -> PyResult<T> {
        let Some((table, gate)) = &self.python else { return work.run(py, job) };
        let alone = |control: &Control| {
            // More threads would only queue for the GIL.
            let mut control = control.clone();
            control.limits.threads = 1;
            job(&control)
        };
        gate.open_for(table.bind(py), || work.run(py, alone))
    }
}

//! A certificate that the checker has accepted.

use std::path::PathBuf;

use misere::{Element, Error, Format, Isomorphism, ProofFormat, ProofOutput, Question, RenderOptions, Scope};
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::answer::{Answer, Wanted};
use crate::error::exception;
use crate::game::{GAME_FILES, Game, heaps, numbers};
use crate::outcomes::{self, Outcomes};
use crate::quotient::Quotient;
use crate::work::Work;

#[pyclass(frozen, module = "misere._misere")]
#[derive(Clone)]
pub struct Proof(pub misere::Proof);

pub fn format_named(name: &str) -> PyResult<Format> {
    let refusal = || {
        Error::Input(format!("{name:?} is no format; use summary, text, latex, fragment, html, gap, smt, csv or json"))
    };
    name.parse::<ProofFormat>().ok().and_then(ProofFormat::shown).ok_or_else(refusal).map_err(exception)
}

#[pymethods]
impl Proof {
    /// Has the contents of a file checked.
    #[staticmethod]
    fn check(py: Python, contents: &[u8], path: Option<PathBuf>, work: Work) -> PyResult<Proof> {
        let contents = contents.to_vec();
        let in_file = move |error| if let Some(path) = path { misere::in_file(&path, error) } else { error };
        work.run_aside(py, move |_| misere::Proof::from_bytes(&contents).map_err(in_file)).map(Proof)
    }

    fn contents(&self) -> &[u8] {
        self.0.as_bytes()
    }

    fn verdict(&self) -> &str {
        self.0.verdict()
    }

    fn sha256(&self) -> &str {
        self.0.sha256()
    }

    fn game(&self) -> Game {
        Game(self.0.game().clone())
    }

    fn last_heap(&self) -> Option<u64> {
        if let Scope::UpToHeap(heap) = self.0.scope() { Some(heap.0) } else { None }
    }

    fn infinite_at(&self) -> Option<u64> {
        self.0.infinite_at().map(|heap| heap.0)
    }

    fn is_infinite(&self) -> bool {
        self.0.is_infinite()
    }

    fn position(&self) -> Option<Vec<u64>> {
        self.0.position().map(numbers)
    }

    fn quotient(&self) -> Option<Quotient> {
        self.0.quotient().map(Quotient::of)
    }

    /// Φ of a sum of heaps, if its quotient covers them.
    fn element(&self, position: Vec<u64>) -> Option<usize> {
        self.0.element(&heaps(&position)).map(Element::index)
    }

    fn least_positions(&self, py: Python) -> Vec<Vec<u64>> {
        py.detach(|| self.0.least_positions().iter().map(|position| numbers(position)).collect())
    }

    /// The number in another's quotient of each element of its own, if they are isomorphic.
    fn isomorphism(&self, py: Python, other: &Proof) -> PyResult<Option<Vec<usize>>> {
        let images = py.detach(|| Isomorphism::between(&self.0, &other.0)).map_err(exception)?.images;
        Ok(images.map(|images| images.into_iter().map(Element::index).collect()))
    }

    fn outcome(&self, position: Vec<u64>) -> PyResult<String> {
        self.0.outcome(&heaps(&position)).map(|outcome| outcome.to_string()).map_err(exception)
    }

    fn ask(&self, py: Python, position: Vec<u64>, wanted: Wanted, work: Work) -> PyResult<Answer> {
        let question = wanted.of(Question::from_proof(&self.0, &heaps(&position)));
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
            (wanted.of(Question::from_proof(&self.0, &[])), positions.as_ref().map(outcomes::positions).transpose()?);
        work.run(py, |control| Outcomes::find(question, positions, template, control))
    }

    fn render(&self, py: Python, format: &str, analyze: bool, work: Work) -> PyResult<String> {
        let (format, proof, mut options) = (format_named(format)?, self.0.clone(), RenderOptions::default());
        options.analyze = analyze;
        // The advice on saving is about the command's flags.
        options.is_saved = true;
        work.run_aside(py, move |_| proof.render(format, &options))
    }

    /// Saves it as a command would, and returns what the user should know.
    fn save(&self, py: Python, path: PathBuf) -> PyResult<Vec<String>> {
        let save = || {
            let mut to = ProofOutput::open(&path, None, ProofFormat::Json, &GAME_FILES)?;
            to.options.is_saved = true;
            to.save(&self.0)
        };
        py.detach(save).map_err(exception)
    }
}

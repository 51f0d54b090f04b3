//! Strategies, tables of genus and audits, as the JSON and the text of their commands.

use std::path::PathBuf;

use misere::{Claim, Finding, Format, GenusTable, ProofFormat, RenderOptions};
use pyo3::prelude::*;

use crate::error::exception;
use crate::game::{GAME_FILES, Game};
use crate::outcomes::save;
use crate::proof::{Proof, format_named};
use crate::work::Work;

#[pyclass(frozen, module = "misere._misere")]
pub struct Strategy(misere::Strategy);

#[pymethods]
impl Strategy {
    #[staticmethod]
    fn of(py: Python, game: &Game, work: Work) -> PyResult<Strategy> {
        work.run(py, |control| misere::Strategy::of(&game.0, &work.for_game(&game.0, control)?)).map(Strategy)
    }

    #[staticmethod]
    fn of_proof(py: Python, proof: &Proof, work: Work) -> PyResult<Strategy> {
        work.run(py, |control| misere::Strategy::of_proof(&proof.0, control)).map(Strategy)
    }

    fn proof(&self) -> Proof {
        Proof(self.0.proof.clone())
    }

    fn render(&self, format: &str) -> PyResult<String> {
        self.0.render(format_named(format)?, &RenderOptions::default()).map_err(exception)
    }

    fn save(&self, path: PathBuf) -> PyResult<()> {
        save(&path, ProofFormat::Json, |format| self.0.render(format, &RenderOptions::default()))
    }
}

/// A line of JSON for each heap, and why the table ends early if it does.
#[pyfunction]
pub fn genus(py: Python, game: &Game, work: Work) -> PyResult<(String, Option<String>)> {
    work.run(py, |control| {
        let table = GenusTable::compute(&game.0, &work.for_game(&game.0, control)?)?;
        Ok((table.render(Format::Json, &RenderOptions::default())?, table.stop.map(|stop| stop.to_string())))
    })
}

/// For each claim in a file or in its contents: the JSON, the text, and the certificate if it holds.
#[pyfunction]
pub fn audit(
    py: Python,
    claim: Source,
    game: Option<&Game>,
    reduce: bool,
    work: Work,
) -> PyResult<Vec<(String, String, Option<Proof>)>> {
    let game = game.map(|game| &game.0);
    work.run(py, |control| {
        let claims = match &claim {
            Source::Contents(contents) => Claim::all_for(contents, game)?,
            Source::File(path) => Claim::read_all(path, game, &*GAME_FILES)?,
        };
        let audited = |claim: Claim| {
            let claim = if reduce { claim.reduced() } else { claim };
            let finding = misere::audit(&claim, control)?;
            let (json, text) = (claim.report_json(&finding).to_string(), claim.report(&finding));
            Ok((json, text, if let Finding::Holds(proof) = finding { Some(Proof(proof)) } else { None }))
        };
        claims.into_iter().map(audited).collect()
    })
}

#[derive(FromPyObject)]
pub enum Source {
    Contents(Vec<u8>),
    File(PathBuf),
}

//! Which single heaps are P, for all sizes.

use misere::{Formula, Play, RenderOptions};
use pyo3::prelude::*;

use crate::game::Game;
use crate::proof::Proof;
use crate::work::Work;

/// What is known, as JSON and as text, and the certificate if it is proved.
#[pyfunction]
pub fn formula(
    py: Python,
    game: &Game,
    test: Option<&str>,
    normal: bool,
    work: Work,
) -> PyResult<(String, String, Option<Proof>)> {
    let play = if normal { Play::Normal } else { Play::Misere };
    work.run(py, |control| {
        let formula = match test {
            Some(condition) => Formula::test(&game.0, play, condition, control)?,
            None => Formula::find(&game.0, play, control)?,
        };
        let mut options = RenderOptions::default();
        options.is_saved = true;
        Ok((formula.to_json(), formula.to_text(&options), formula.proof().cloned().map(Proof)))
    })
}

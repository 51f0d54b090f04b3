//! Whether two positions can stand for each other. The result is the library's JSON and text.

use misere::{Comparer, Comparison, Context, Likeness};
use pyo3::prelude::*;

use crate::error::Stopped;
use crate::game::{Game, heaps, numbers};
use crate::proof::Proof;
use crate::simplest::Simplest;
use crate::work::Work;

/// The JSON, the text, and the context as heaps or as a tree.
type Compared = (String, String, Vec<u64>, Option<Simplest>);

fn compared(comparison: &Comparison) -> PyResult<Compared> {
    let (heaps, tree) = match &comparison.likeness {
        Likeness::Unknown(cause) => return Err(Stopped::new_err(format!("no answer: {cause}"))),
        Likeness::Different { context: Context::Tree(tree), .. } => (Vec::new(), Some(Simplest(tree.clone()))),
        Likeness::Different { context: Context::Heaps(heaps), .. } => (numbers(heaps), None),
        _ => (Vec::new(), None),
    };
    Ok((comparison.to_json(), comparison.to_text(), heaps, tree))
}

#[pyfunction]
pub fn compare_within(
    py: Python,
    game: &Game,
    known: Option<&Proof>,
    x: Vec<u64>,
    y: Vec<u64>,
    work: Work,
) -> PyResult<Compared> {
    compared(&work.run(py, |control| {
        let comparer = Comparer::new(&work.for_game(&game.0, control)?);
        known.map(|proof| &proof.0).into_iter().fold(comparer, Comparer::knowing).within(
            &game.0,
            &heaps(&x),
            &heaps(&y),
        )
    })?)
}

#[pyfunction]
pub fn compare_games(
    py: Python,
    x: (PyRef<Game>, Vec<u64>),
    y: (PyRef<Game>, Vec<u64>),
    work: Work,
) -> PyResult<Compared> {
    let [x, y] = [x, y].map(|(game, position)| (game.0.clone(), heaps(&position)));
    compared(&work.run(py, |control| Comparer::new(control).in_all_sums((&x.0, &x.1), (&y.0, &y.1)))?)
}

//! Surveys of families, and their rows.

use std::path::PathBuf;

use misere::survey::{Allowance, Family, Report, ReportFormat, Survey, Tally};
use misere::{Control, Goal, Progress, RenderOptions};
use pyo3::prelude::*;

use crate::game::Game;
use crate::work::Work;

/// Passes on that some of all the things are done.
fn tell(control: &Control, done: usize, all: usize, things: &str) {
    let mut progress = Progress::from(format!("{done} of {all} {things}"));
    progress.fraction = Some(done as f64 / all.max(1) as f64);
    control.report(progress);
}

#[derive(FromPyObject)]
pub enum Games {
    Named(PathBuf),
    Listed(Vec<Py<Game>>),
}

/// Surveys a family, or a sample of some size and seed, in a folder. The limit on order is that of each game.
#[pyfunction]
pub fn run_survey(
    py: Python,
    games: Games,
    folder: PathBuf,
    sample: Option<(u32, u64)>,
    infinite: bool,
    max_steps: Option<u64>,
    work: Work,
) -> PyResult<()> {
    work.run(py, |control| {
        let mut allowance = Allowance::default();
        allowance.max_order = control.limits.max_order.unwrap_or(allowance.max_order);
        allowance.max_steps = max_steps.unwrap_or(allowance.max_steps);
        allowance.goal = if infinite { allowance.goal } else { Goal::Finite };
        let all = match games {
            Games::Named(name) => Family::of_argument(&name)?,
            Games::Listed(games) => Family::of_games(games.iter().map(|game| game.get().0.clone()))?,
        };
        let family = sample.into_iter().try_fold(all, |all, (size, seed)| all.sample(size, seed))?;
        let on_progress =
            |tally: Tally| tell(control, (tally.games - tally.left()) as usize, tally.games as usize, "games");
        Survey::new(&family, &folder).allowance(allowance).run(control, on_progress).map(drop)
    })
}

/// The rows in some folders as lines of JSON, and a sentence for each thing amiss.
#[pyfunction]
pub fn read_survey(py: Python, folders: Vec<PathBuf>, verify: bool, work: Work) -> PyResult<(Vec<u8>, Vec<String>)> {
    work.run_aside(py, move |control| {
        let (report, mut lines) = (Report::read(&folders)?, Vec::new());
        if verify {
            report.verify(None, |done, all| tell(control, done, all, "rows checked"))?;
        }
        report.write(ReportFormat::JsonLines, &RenderOptions::default(), &mut lines)?;
        Ok((lines, report.warnings().to_vec()))
    })
}

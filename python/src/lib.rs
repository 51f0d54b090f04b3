//! `misere._misere`, the private half of the Python package: the library's types, in plain numbers and names.
//!
//! The public half is in `python/misere`, and `_misere.pyi` there describes this one.

mod answer;
mod commands;
mod comparison;
mod error;
mod formula;
mod game;
mod gate;
mod memo;
mod outcomes;
mod proof;
mod quotient;
mod reports;
mod rules;
mod setup;
mod simplest;
mod survey;
mod table;
mod thread_state;
mod work;

// A table of positions counts on the GIL.
#[pyo3::pymodule(gil_used = true)]
mod _misere {
    #[pymodule_export]
    use crate::answer::Answer;
    #[pymodule_export]
    use crate::commands::{run_checker, run_solver};
    #[pymodule_export]
    use crate::comparison::{compare_games, compare_within};
    #[pymodule_export]
    use crate::formula::formula;
    #[pymodule_export]
    use crate::game::Game;
    #[pymodule_export]
    use crate::outcomes::Outcomes;
    #[pymodule_export]
    use crate::proof::Proof;
    #[pymodule_export]
    use crate::quotient::Quotient;
    #[pymodule_export]
    use crate::reports::{Strategy, audit, genus};
    #[pymodule_export]
    use crate::setup::Setup;
    #[pymodule_export]
    use crate::simplest::Simplest;
    #[pymodule_export]
    use crate::survey::{read_survey, run_survey};
    #[pymodule_export]
    use crate::table::Table;
    #[pymodule_export]
    use crate::thread_state::before_exit;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}

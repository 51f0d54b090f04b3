//! The two programs, for a process that runs nothing else. Either may end that process.

use std::ffi::OsString;
use std::io::Write;
use std::panic::{UnwindSafe, catch_unwind};
use std::process::ExitCode;

use clap::Parser;
use pyo3::prelude::*;

/// The exit code of a Rust program that panics.
const PANICKED: u8 = 101;

fn run(py: Python, program: impl FnOnce() -> ExitCode + Send + UnwindSafe) -> u8 {
    let exit = py.detach(|| catch_unwind(program).ok());
    // A reader that has gone away is no error.
    let _ = std::io::stdout().flush();
    (0..=u8::MAX).find(|&code| exit == Some(code.into())).unwrap_or(PANICKED)
}

#[pyfunction]
pub fn run_solver(py: Python, arguments: Vec<OsString>) -> u8 {
    run(py, || misere::cli::main(arguments))
}

#[pyfunction]
pub fn run_checker(py: Python, arguments: Vec<OsString>) -> u8 {
    run(py, || misere_check::Command::parse_from(arguments).run())
}

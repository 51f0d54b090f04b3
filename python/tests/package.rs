//! Puts the package together round the module that cargo has just built, and runs the tests in `tests/python` on it.
//!
//! Both the package and the tools that the tests need go in `target/python`.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

#[track_caller]
fn run(command: &mut Command) {
    let status = command.status().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(status.success(), "{command:?} failed");
}

/// The interpreter of an environment that has these requirements. It is made again only when they change.
fn environment(folder: &Path, requirements: &Path) -> PathBuf {
    let python = folder.join(if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" });
    let (wanted, installed) = (fs::read(requirements).unwrap(), folder.join("requirements.txt"));
    if !python.exists() || fs::read(&installed).ok().as_ref() != Some(&wanted) {
        run(Command::new("python3").args(["-m", "venv", "--clear"]).arg(folder));
        let install = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--no-compile", "-r"];
        run(Command::new(&python).args(install).arg(requirements));
        fs::write(installed, wanted).unwrap();
    }
    python
}

/// Lays out the package as a wheel has it.
fn assemble(package: &Path, sources: &Path, module: &Path) {
    if package.exists() {
        fs::remove_dir_all(package).unwrap();
    }
    fs::create_dir_all(package).unwrap();
    for source in fs::read_dir(sources).unwrap().map(|entry| entry.unwrap().path()).filter(|path| path.is_file()) {
        fs::copy(&source, package.join(source.file_name().unwrap())).unwrap();
    }
    fs::copy(module, package.join(if cfg!(windows) { "_misere.pyd" } else { "_misere.abi3.so" })).unwrap();
}

/// Runs the tests of a folder in `tests/`, with the tools that it asks for.
fn pytest(suite: &str) {
    let repository = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let module = std::env::current_exe().unwrap().with_file_name(format!("{DLL_PREFIX}_misere{DLL_SUFFIX}"));
    let (tests, folder) =
        (repository.join("tests").join(suite), Path::new(env!("CARGO_TARGET_TMPDIR")).with_file_name(suite));
    let python = environment(&folder.join("environment"), &tests.join("requirements.txt"));
    assemble(&folder.join("site/misere"), &repository.join("python/misere"), &module);
    let pytest = ["-m", "pytest", "--quiet", "-p", "no:cacheprovider"];
    run(Command::new(python).args(pytest).arg(tests).env("PYTHONPATH", folder.join("site")).current_dir(repository));
}

#[test]
fn the_python_tests_pass() {
    pytest("python");
}

#[test]
#[ignore = "it installs Jupyter; .ci/run runs it"]
fn the_notebooks_run() {
    pytest("notebooks");
}

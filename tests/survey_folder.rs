//! Running `misere survey` and `misere report` in a temporary folder, and reading what they leave there.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

use serde_json::Value;

use crate::programs::{misere, repository, run};

/// A budget that solves the simple games and gives up on the others at once.
pub const SMALL: &str = "--finite --max-order 24 --max-steps 100000";

/// A census with rows of every sort: finite, infinite by a set or on their own, and undecided.
pub const CENSUS: &str = "survey day5 --census --sample 30 --seed 8 --max-steps 200000";

pub struct Desk(tempfile::TempDir);

impl Desk {
    pub fn new() -> Desk {
        Desk(tempfile::tempdir().unwrap())
    }

    /// A desk with these games in `games.txt`.
    pub fn with_games(games: &str) -> Desk {
        let desk = Desk::new();
        desk.write("games.txt", games.replace(' ', "\n"));
        desk
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    /// Copies a file or a folder of the repository to the desk.
    pub fn copy(&self, source: &str, name: &str) {
        if repository(source).is_file() {
            return self.write(name, fs::read(repository(source)).unwrap());
        }
        fs::create_dir(self.path(name)).unwrap();
        for entry in fs::read_dir(repository(source)).unwrap() {
            let entry = entry.unwrap().file_name().into_string().unwrap();
            self.copy(&format!("{source}/{entry}"), &format!("{name}/{entry}"));
        }
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = misere();
        command.current_dir(self.0.path()).args(arguments.split_whitespace());
        command
    }

    /// A line of bash, in which `misere` is the program.
    #[cfg(unix)]
    pub fn shell(&self, line: &str) -> Command {
        let program = PathBuf::from(misere().get_program());
        let path = format!("{}:{}", program.parent().unwrap().display(), std::env::var("PATH").unwrap());
        let mut command = Command::new("bash");
        command.current_dir(self.0.path()).env("PATH", path).args(["-c", line]).stdin(std::process::Stdio::null());
        command
    }

    /// The names of all that is on the desk, hidden or not, in order and with a space between them.
    pub fn names(&self) -> String {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<String> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names.join(" ")
    }

    /// Runs a command that must end with this code and say this on standard error.
    #[track_caller]
    pub fn expect(&self, arguments: &str, code: i32, remark: &str) -> String {
        let (stdout, stderr) = run(&mut self.command(arguments), code);
        assert!(stderr.contains(remark), "{arguments}: {stderr}");
        stdout
    }

    #[track_caller]
    pub fn ok(&self, arguments: &str) -> String {
        self.expect(arguments, 0, "")
    }

    /// The rows of an unsharded survey.
    pub fn rows(&self, folder: &str) -> Vec<Value> {
        json_lines(&self.read(&format!("{folder}/rows.jsonl")))
    }

    /// The rows that `misere report` gives with these arguments.
    #[track_caller]
    pub fn reported_rows(&self, arguments: &str) -> Vec<Value> {
        json_lines(&self.ok(&format!("report {arguments} --format jsonl")))
    }

    /// Its summary, which must fit the schema.
    #[track_caller]
    pub fn summary(&self, arguments: &str) -> Value {
        let summary = json_lines(&self.ok(&format!("report {arguments} --json")));
        assert_fits("survey-summary", &summary);
        summary[0].clone()
    }

    /// Replaces the rows of an unsharded survey.
    pub fn write_rows(&self, folder: &str, rows: &[Value]) {
        self.write(&format!("{folder}/rows.jsonl"), String::from_iter(rows.iter().map(|row| format!("{row}\n"))));
    }

    /// The contents of each file in a folder that is not hidden.
    pub fn files(&self, folder: &str) -> BTreeMap<String, Vec<u8>> {
        let names = fs::read_dir(self.path(folder)).unwrap().map(|entry| entry.unwrap().file_name().into_string());
        let shown = names.flatten().filter(|name| !name.starts_with('.'));
        shown.map(|name| (name.clone(), fs::read(self.path(folder).join(name)).unwrap())).collect()
    }
}

fn json_lines(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[track_caller]
pub fn assert_fits(schema: &str, values: &[Value]) {
    let path = repository(&format!("schemas/{schema}.schema.json"));
    let validator = jsonschema::validator_for(&serde_json::from_slice(&fs::read(path).unwrap()).unwrap()).unwrap();
    for value in values {
        assert!(validator.validate(value).is_ok(), "{value}: {:?}", validator.validate(value));
    }
}

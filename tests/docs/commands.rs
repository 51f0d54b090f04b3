//! Runs the commands that each page shows, in order, in a folder of its own. `docs/internals/testing.md` has the conventions.

use std::os::unix::fs::symlink;
use std::path::Path;
use std::process::{Command, Stdio};
use std::{env, fs};

use pulldown_cmark::{CodeBlockKind, Event, Tag};

use super::{pages, parse, read, text_of};
use crate::programs::{misere, repository};

/// How the commands that are not run begin. Of those that are `misere`'s, the flags are still tried.
const NOT_RUN: &[&str] = &[
    // Long, or in need of a long one's result.
    "bench/",
    "certs/regenerate.py",
    "misere report day5",
    "misere solve 0.314 --timeout",
    "misere solve 0.714 --press-on",
    "misere solve --resume long.json",
    "misere survey day5 --census --out",
    "misere survey day5 --sample 1000",
    "misere survey octal3",
    // These build or install something, or need Slurm.
    ".ci/run",
    "SHARDS=",
    "cargo ",
    "checker/verified/misere-verified",
    "make ",
    "mdbook ",
    "sbatch ",
    "sudo apt-get",
];

/// A command with one of these is a pattern, not an example.
const PLACEHOLDERS: [&str; 7] = ["CLAIM", "COMMAND", "DIR", "FAMILY", "FILE", "GAME", "SHELL"];

const SUBCOMMANDS: [&str; 15] = [
    "audit",
    "check",
    "compare",
    "completions",
    "convert",
    "formula",
    "genus",
    "outcome",
    "report",
    "show",
    "simplify",
    "solve",
    "strategy",
    "survey",
    "web",
];

struct Example {
    command: String,
    /// Standard output and standard error together, with `…` for any text. Empty if the page shows none.
    output: String,
}

/// What a page shows.
#[derive(Default)]
struct Script {
    files: Vec<(String, String)>,
    examples: Vec<Example>,
}

impl Script {
    fn of(events: &[Event]) -> Script {
        let mut script = Script::default();
        for (index, event) in events.iter().enumerate() {
            match event {
                Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(label))) => {
                    script.add_block(label, &text_of(&events[index..]));
                }
                Event::Code(code) if is_whole_command(code) => script.add_command(code),
                _ => {}
            }
        }
        script.examples.retain(|example| !PLACEHOLDERS.iter().any(|word| example.command.contains(word)));
        script
    }

    fn add_block(&mut self, label: &str, text: &str) {
        if let Some((_, name)) = label.split_once(" file=") {
            self.files.push((name.to_owned(), text.to_owned()));
        } else if label == "text output" {
            self.add_output(text);
        } else if text.starts_with("$ ") {
            for line in text.split_inclusive('\n').take_while(|line| !line.starts_with("gap> ")) {
                match line.strip_prefix("$ ") {
                    Some(command) => self.add_command(command),
                    None => self.add_output(line),
                }
            }
        } else if ["", "sh", "console"].contains(&label) {
            text.lines().for_each(|line| self.add_command(line));
        }
    }

    fn add_command(&mut self, command: &str) {
        let mut command = command.trim().to_owned();
        for program in ["misere", "misere-check"] {
            command = command.replace(&format!("cargo run --release --bin {program} --"), program);
        }
        self.examples.push(Example { command, output: String::new() });
    }

    fn add_output(&mut self, text: &str) {
        self.examples.last_mut().expect("output follows a command").output += text;
    }

    /// Runs the examples, and describes those that fail.
    fn failures(&self) -> Vec<String> {
        let folder = tempfile::tempdir().unwrap();
        for name in ["certs", "checker"] {
            symlink(repository(name), folder.path().join(name)).unwrap();
        }
        for (name, text) in &self.files {
            fs::write(folder.path().join(name), text).unwrap();
        }
        self.examples.iter().filter_map(|example| example.failure(folder.path())).collect()
    }
}

/// Whether code in a sentence or a table can be run, unlike the name of a command or of a flag.
fn is_whole_command(code: &str) -> bool {
    let mut words = code.rsplit("| ").next().unwrap().split_whitespace();
    let is_ours = matches!(words.next(), Some("misere" | "misere-check"));
    let operand = words.find(|word| !SUBCOMMANDS.contains(word));
    is_ours && operand.is_some_and(|word| word == "-" || !word.starts_with('-'))
}

impl Example {
    fn failure(&self, folder: &Path) -> Option<String> {
        let (command, comment) = self.command.split_once(" # ").unwrap_or((&self.command, ""));
        let is_run = !NOT_RUN.iter().any(|start| command.starts_with(start));
        let (code, output) = match (is_run, command.starts_with("misere ")) {
            (true, _) => shell(command, folder),
            (false, true) => shell(&format!("{command} --help"), folder),
            (false, false) => return None,
        };
        let stated_code = comment.strip_prefix("exit ").filter(|_| is_run).map(|rest| rest[..1].parse().unwrap());
        let is_as_shown = !is_run || self.output.is_empty() || fits(&self.output, &output);
        (code != Some(stated_code.unwrap_or(0)) || !is_as_shown)
            .then(|| format!("$ {command}\n{}--- but it exits with {code:?} and prints\n{output}", self.output))
    }
}

fn shell(command: &str, folder: &Path) -> (Option<i32>, String) {
    let programs = Path::new(misere().get_program()).parent().unwrap().to_owned();
    let path = format!("{}:{}", programs.display(), env::var("PATH").unwrap());
    let mut shell = Command::new("sh");
    shell.arg("-c").arg(format!("exec 2>&1; {command}")).env("PATH", path).current_dir(folder).stdin(Stdio::null());
    let result = shell.output().unwrap();
    (result.status.code(), String::from_utf8_lossy(&result.stdout).into_owned())
}

/// Whether a text is the one shown, where `…` stands for anything.
fn fits(shown: &str, text: &str) -> bool {
    let Some((first, others)) = shown.split_once('…') else { return shown == text };
    let (middle, last) = others.rsplit_once('…').unwrap_or(("", others));
    let inside = text.strip_prefix(first).and_then(|rest| rest.strip_suffix(last));
    inside.and_then(|inside| middle.split('…').try_fold(inside, |rest, part| Some(rest.split_once(part)?.1))).is_some()
}

#[test]
fn every_command_does_what_its_page_shows() {
    let mut failures = Vec::new();
    for page in pages() {
        let script = Script::of(&read(&repository(&page)));
        failures.extend(script.failures().iter().map(|failure| format!("=== {page}\n{failure}")));
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn no_command_is_excused_that_no_page_shows() {
    let examples: Vec<Example> =
        pages().iter().flat_map(|page| Script::of(&read(&repository(page))).examples).collect();
    let is_shown = |start: &str| examples.iter().any(|example| example.command.starts_with(start));
    let needless: Vec<_> = NOT_RUN.iter().filter(|start| !is_shown(start)).collect();
    assert!(needless.is_empty(), "{needless:?}");
}

#[test]
fn false_examples_are_found() {
    let failures = |page: &str| Script::of(&parse(page)).failures().len();
    assert_eq!(failures("```console\n$ misere 0.3 --max-order 1  # exit 3\n$ misere 0.77\n…order 40,…wild\n…\n```"), 0);
    for page in [
        "Try `misere solve 0.77 --max-order 5`.",
        "```\nmisere convert absent.msv kayles.json\n```",
        "```\nmisere survey octal3 --no-such-flag\n```",
        "```\nmisere 0.77  # exit 1\n```",
        "```console\n$ misere 0.77\n…order 41…\n```",
        "```console\n$ misere 0.77\n…wild…wild…\n```",
        "```\nmisere 0.77\n```\n```text output\nMisère quotient\n```",
    ] {
        assert_eq!(failures(page), 1, "{page}");
    }
}

//! The `misere-check` command: reads files, hands them to [`check`](crate::check) and prints the verdicts.

mod files;
mod printing;

use std::fmt::Display;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;

use crate::{Error, Limits, Verdict};
use files::{certificates_in, read};
use printing::{print_json, print_statement, print_text};

/// The command line of `misere-check`, for a program that offers it as a subcommand.
#[derive(Parser)]
#[command(version, about = ABOUT, after_help = AFTER_HELP)]
pub struct Command {
    /// Certificates (JSON, plain or gzip), folders of them, or - for standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Print one JSON object on a line for each certificate
    #[arg(long)]
    json: bool,
    /// After each verdict, write out all that is proved: the game, and its quotient, rule or outcome
    #[arg(long, conflicts_with = "json")]
    statement: bool,
    /// Accept only the statement with this fingerprint, as a paper cites it
    #[arg(long, value_name = "HEX", value_parser = parse_fingerprint)]
    expect_sha256: Option<String>,
    /// The most threads to use [default: all cores]
    #[arg(long, value_name = "N", value_parser = parse_positive)]
    threads: Option<usize>,
    #[command(flatten, next_help_heading = "Limits")]
    limits: LimitArguments,
}

#[derive(clap::Args)]
struct LimitArguments {
    /// The largest file, before and after decompression
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_bytes)]
    max_bytes: usize,
    /// The most elements or states
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_order)]
    max_order: usize,
    /// The most heaps to verify, with those that a period calls for
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_heaps)]
    max_heaps: usize,
    /// The most transition records, contexts, pairs, nodes, forms, sums, P-positions or aliases
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_records)]
    max_records: usize,
    /// The longest code
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_code_length)]
    max_code_length: usize,
    /// Allow N times the work, memory and decompression that a file is given for its size
    #[arg(long, value_name = "N", default_value_t = Limits::default().effort, value_parser = parse_positive)]
    effort: usize,
}

const ABOUT: &str = "Checks certificates of misère quotients against the rules of their games";

const AFTER_HELP: &str = "Examples:
  misere-check kayles.json
  misere check kayles.json    (the same, where the solver is installed)
  misere-check kayles.json --statement

Exit codes:
  0  every certificate is valid
  1  one is well-formed and false, or has another fingerprint than the one expected
  2  bad usage, or an input is unreadable or past a limit (and none is false)";

/// How a file fared, from best to worst. The worst decides the exit code.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Valid,
    Unchecked,
    False,
}

struct Refusal {
    status: Status,
    reason: String,
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self { status: if error.is_false() { Status::False } else { Status::Unchecked }, reason: error.to_string() }
    }
}

impl From<io::Error> for Refusal {
    fn from(error: io::Error) -> Self {
        Self { status: Status::Unchecked, reason: format!("cannot be read: {error}") }
    }
}

impl Command {
    /// Checks the files, prints the verdicts and gives the exit code.
    pub fn run(&self) -> ExitCode {
        let limits = self.limits();
        let files: Vec<_> = self.files.iter().flat_map(|path| certificates_in(path)).collect();
        let named = files.len() > 1 || self.files.iter().any(|path| path.is_dir());
        let mut worst = Status::Valid;
        for (path, found) in files {
            let result = found.and_then(|()| check_file(&path, &limits, self.expect_sha256.as_deref()));
            worst = worst.max(result.as_ref().map_or_else(|refusal| refusal.status, |_| Status::Valid));
            let verdict = result.as_ref().map(|(verdict, _)| verdict);
            let mut printed = if self.json { print_json(&path, verdict) } else { print_text(&path, verdict, named) };
            if let (true, Ok((_, statement))) = (self.statement, &result) {
                printed = printed.and_then(|()| print_statement(statement, named));
            }
            // With nobody left to read the verdicts, the exit code must still speak for every file.
            if let Some(error) = printed.err().filter(|error| error.kind() != io::ErrorKind::BrokenPipe) {
                let _ = writeln!(io::stderr(), "cannot write the verdict: {error}");
                worst = worst.max(Status::Unchecked);
            }
        }
        ExitCode::from(match worst {
            Status::Valid => 0,
            Status::False => 1,
            Status::Unchecked => 2,
        })
    }

    fn limits(&self) -> Limits {
        let LimitArguments { max_bytes, max_order, max_heaps, max_records, max_code_length, effort } = self.limits;
        let limits =
            Limits { max_bytes, max_order, max_heaps, max_records, max_code_length, effort, ..Limits::default() };
        Limits { threads: self.threads.unwrap_or(limits.threads), ..limits }
    }
}

fn parse_fingerprint(text: &str) -> Result<String, &'static str> {
    let text = text.trim();
    let well_formed = text.len() == 64 && text.bytes().all(|byte| byte.is_ascii_hexdigit());
    well_formed.then(|| text.to_ascii_lowercase()).ok_or("a fingerprint is 64 hexadecimal digits")
}

fn parse_positive(text: &str) -> Result<usize, &'static str> {
    text.parse().ok().filter(|&number| number > 0).ok_or("expected a whole number, 1 or more")
}

fn check_file(
    path: &Path,
    limits: &Limits,
    expected: Option<&str>,
) -> Result<(Verdict, impl Display + use<>), Refusal> {
    let (verdict, statement) = crate::statement(&read(path, limits)?, limits)?;
    match expected {
        Some(expected) if expected != verdict.sha256 => {
            let reason = format!("its fingerprint is not the expected {expected}; it proves instead: {verdict}");
            Err(Refusal { status: Status::False, reason })
        }
        _ => Ok((verdict, statement)),
    }
}

//! The `misere-check` command: reads files, hands them to [`check`](crate::check) and prints the verdicts.

use std::fmt::Display;
use std::fs::{self, DirEntry, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;
use serde::Serialize;

use crate::{Error, Limits, Outcome, Verdict, Witness};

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
        let mut limits = Limits::default();
        limits.max_bytes = self.limits.max_bytes;
        limits.max_order = self.limits.max_order;
        limits.max_heaps = self.limits.max_heaps;
        limits.max_records = self.limits.max_records;
        limits.max_code_length = self.limits.max_code_length;
        limits.effort = self.limits.effort;
        limits.threads = self.threads.unwrap_or(limits.threads);
        limits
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

/// A file to check, or a folder with the reason why it yields none.
type Found = (PathBuf, Result<(), Refusal>);

/// The path itself or, for a folder, the certificates in and below it.
fn certificates_in(path: &Path) -> Vec<Found> {
    if path == Path::new("-") || !path.is_dir() {
        return vec![(path.into(), Ok(()))];
    }
    let mut found = Vec::new();
    search_folder(path, &mut found);
    if found.is_empty() {
        let reason = "the folder holds no .json or .json.gz file".into();
        found.push((path.into(), Err(Refusal { status: Status::Unchecked, reason })));
    }
    found
}

/// Finds `.json` and `.json.gz` files in order of name. It passes over hidden names and follows no link to a folder.
fn search_folder(folder: &Path, found: &mut Vec<Found>) {
    let mut entries: Vec<_> = match fs::read_dir(folder).and_then(Iterator::collect) {
        Ok(entries) => entries,
        Err(error) => return found.push((folder.into(), Err(error.into()))),
    };
    entries.sort_by_key(DirEntry::file_name);
    for entry in entries {
        let name = entry.file_name().to_string_lossy().to_lowercase();
        if name.starts_with('.') {
            continue;
        }
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            search_folder(&entry.path(), found);
        } else if name.ends_with(".json") || name.ends_with(".json.gz") {
            found.push((entry.path(), Ok(())));
        }
    }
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

/// Reads at most one byte more than the limit, so that an endless stream is refused too.
fn read(path: &Path, limits: &Limits) -> Result<Vec<u8>, Refusal> {
    let most = (limits.max_bytes as u64).saturating_add(1);
    let mut bytes = Vec::new();
    if path == Path::new("-") {
        io::stdin().take(most).read_to_end(&mut bytes)?;
    } else {
        let file = File::open(path)?;
        let size = file.metadata()?.len();
        limits.admit_size(size)?;
        bytes.try_reserve_exact(size as usize).map_err(io::Error::other)?;
        file.take(most).read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}

fn print_text(path: &Path, result: Result<&Verdict, &Refusal>, named: bool) -> io::Result<()> {
    let name = escape(&path.to_string_lossy(), |character| character.escape_unicode().to_string());
    match result {
        Ok(verdict) if named => writeln!(io::stdout(), "{name}: {verdict}"),
        Ok(verdict) => writeln!(io::stdout(), "{verdict}"),
        Err(Refusal { status: Status::False, reason }) => writeln!(io::stderr(), "{name}: REJECTED: {reason}"),
        Err(Refusal { reason, .. }) => writeln!(io::stderr(), "{name}: NOT CHECKED: {reason}"),
    }
}

/// A blank line comes before it and, if another file may follow, after it.
fn print_statement(statement: &impl Display, is_one_of_several: bool) -> io::Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    write!(out, "\n{statement}{}", if is_one_of_several { "\n" } else { "" })?;
    out.flush()
}

#[derive(Serialize)]
struct Line<'a> {
    file: &'a str,
    valid: bool,
    #[serde(flatten)]
    details: Details<'a>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Details<'a> {
    Valid {
        game: &'a str,
        #[serde(skip_serializing_if = "Option::is_none")]
        title: Option<&'a str>,
        order: Option<usize>,
        p_count: Option<usize>,
        scope: String,
        period: Option<usize>,
        period_start: Option<usize>,
        infinite: bool,
        infinite_at: Option<usize>,
        witness: Option<&'a Witness>,
        rule_up_to: Option<usize>,
        #[serde(skip_serializing_if = "Option::is_none")]
        position: Option<&'a [(u64, u64)]>,
        #[serde(skip_serializing_if = "Option::is_none")]
        outcome: Option<Outcome>,
        #[serde(skip_serializing_if = "Option::is_none")]
        misere_value: Option<u64>,
        #[serde(skip_serializing_if = "Option::is_none")]
        listing_is_partial: Option<bool>,
        sha256: &'a str,
    },
    Refused {
        reason: &'a str,
    },
}

fn print_json(path: &Path, result: Result<&Verdict, &Refusal>) -> io::Result<()> {
    let details = match result {
        Ok(verdict) => Details::Valid {
            game: &verdict.game,
            title: verdict.title.as_deref(),
            order: verdict.order,
            p_count: verdict.p_count,
            scope: verdict.scope_in_words.clone(),
            period: verdict.period,
            period_start: verdict.period_start,
            infinite: verdict.infinite,
            infinite_at: verdict.infinite_at,
            witness: verdict.witness.as_ref(),
            rule_up_to: verdict.rule_up_to,
            position: verdict.position.as_deref(),
            outcome: verdict.outcome,
            misere_value: verdict.misere_value,
            listing_is_partial: verdict.outcome.map(|_| verdict.listing_is_partial),
            sha256: &verdict.sha256,
        },
        Err(refusal) => Details::Refused { reason: &refusal.reason },
    };
    let line = serde_json::to_string(&Line { file: &path.to_string_lossy(), valid: result.is_ok(), details })?;
    writeln!(io::stdout(), "{}", escape(&line, |character| format!("\\u{:04x}", u32::from(character))))
}

/// Respells the characters that would control a terminal or reorder its text.
fn escape(text: &str, respell: fn(char) -> String) -> String {
    let is_active = |c: char| {
        c.is_control()
            || matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    text.chars().map(|character| if is_active(character) { respell(character) } else { character.into() }).collect()
}

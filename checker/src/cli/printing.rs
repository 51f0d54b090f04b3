//! Prints a verdict or a refusal, as text or as JSON.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use serde::Serialize;

use super::{Refusal, Status};
use crate::Verdict;

pub(super) fn print_text(path: &Path, result: Result<&Verdict, &Refusal>, named: bool) -> io::Result<()> {
    let name = escape(&path.to_string_lossy(), |character| character.escape_unicode().to_string());
    match result {
        Ok(verdict) if named => writeln!(io::stdout(), "{name}: {verdict}"),
        Ok(verdict) => writeln!(io::stdout(), "{verdict}"),
        Err(Refusal { status: Status::False, reason }) => writeln!(io::stderr(), "{name}: REJECTED: {reason}"),
        Err(Refusal { reason, .. }) => writeln!(io::stderr(), "{name}: NOT CHECKED: {reason}"),
    }
}

/// A blank line comes before it and, if another file may follow, after it.
pub(super) fn print_statement(statement: &impl Display, is_one_of_several: bool) -> io::Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    write!(out, "\n{statement}{}", if is_one_of_several { "\n" } else { "" })?;
    out.flush()
}

#[derive(Serialize)]
struct Line<'a> {
    file: &'a str,
    valid: bool,
    #[serde(flatten)]
    verdict: Option<&'a Verdict>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<&'a str>,
}

pub(super) fn print_json(path: &Path, result: Result<&Verdict, &Refusal>) -> io::Result<()> {
    let (verdict, reason) = (result.ok(), result.err().map(|refusal| refusal.reason.as_str()));
    let line = serde_json::to_string(&Line { file: &path.to_string_lossy(), valid: result.is_ok(), verdict, reason })?;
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

//! Tells `misere GAME`, which is short for `misere solve GAME`, from a command and from a mistyped one.

use std::ffi::OsString;
use std::path::Path;

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{Args, Parser, Subcommand};

use crate::Game;

/// The program's arguments, with `solve` before a game that stands first.
pub fn arguments<Command: Subcommand>(mut arguments: Vec<OsString>) -> Vec<OsString> {
    if implies_solve::<Command>(&words(&arguments)) {
        arguments.insert(1, "solve".into());
    }
    arguments
}

/// The arguments of `solve`, if that is the command and they are in order. This spares a short run the building of
/// the other commands' parsers.
pub fn parse_solve<Solve: Args>(arguments: &[OsString]) -> Option<Solve> {
    let words = arguments.get(1..).filter(|words| words.first().is_some_and(|first| first == "solve"))?;
    let matches = Solve::augment_args(clap::Command::new("solve")).try_get_matches_from(words).ok()?;
    Solve::from_arg_matches(&matches).ok()
}

/// Parses the arguments, or ends the process with its help or an error.
pub fn parse<Cli: Parser>(arguments: &[OsString]) -> Cli {
    let words = words(arguments);
    Cli::try_parse_from(arguments).unwrap_or_else(|mut error| {
        if error.kind() == ErrorKind::InvalidSubcommand && words.first().is_some_and(|word| word != "help") {
            let tips = tip(&words[0]).into_iter().map(Into::into).collect();
            error.insert(ContextKind::Suggested, ContextValue::StyledStrs(tips));
        }
        error.exit()
    })
}

fn words(arguments: &[OsString]) -> Vec<String> {
    arguments.iter().skip(1).map(|word| word.to_string_lossy().into_owned()).collect()
}

fn implies_solve<Command: Subcommand>(words: &[String]) -> bool {
    let is_command = |word: &String| word == "help" || Command::has_subcommand(word);
    let is_flag = |word: &String| word.starts_with('-') && word != "-";
    match words {
        [] => false,
        [first, ..] if is_command(first) || ["-h", "--help", "-V", "--version"].contains(&first.as_str()) => false,
        [first, ..] if is_flag(first) => !words.iter().all(is_flag) && !words.iter().any(is_command),
        // A word that might be a command must be a game's name, or begin one. A file of that name is not enough.
        [first, ..] if is_shaped_as_command(first) => {
            let phrase: Vec<&str> = words.iter().take_while(|word| !is_flag(word)).map(String::as_str).collect();
            first.parse::<Game>().is_ok() || phrase.join(" ").parse::<Game>().is_ok()
        }
        _ => true,
    }
}

fn is_shaped_as_command(word: &str) -> bool {
    word.starts_with(char::is_alphabetic) && word.chars().all(|c| c.is_alphanumeric() || c == '-' || c == '_')
}

/// What to say of a word that is no command, in case it was meant as a game.
fn tip(word: &str) -> Option<String> {
    if Path::new(word).is_file() {
        return Some(format!("to solve the game in that file, run `misere solve {word}`"));
    }
    let error = word.parse::<Game>().err()?.to_string();
    let cause = error.lines().next()?.trim_end_matches(" (character 1)");
    Some(format!("if you meant a game: {cause}"))
}

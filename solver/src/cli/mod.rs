//! The `misere` command: parses the command line, runs one subcommand and turns its result into an exit code.

mod audit;
mod compare;
mod completions;
mod convert;
mod first_word;
mod formula;
mod games;
mod genus;
mod goal;
mod interrupt;
mod many;
mod outcome;
mod output;
mod p_heaps;
mod pages;
mod patience;
mod persist;
mod positions;
mod progress;
mod quantity;
mod report;
mod saving;
mod show;
mod simplify;
mod solve;
mod source;
mod strategy;
mod survey;
mod survey_progress;
mod ulimit;
mod web;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::Error;

/// Solves impartial games in misère play and certifies the result.
#[derive(Parser)]
#[command(name = "misere", version, arg_required_else_help = true, override_usage = USAGE, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const USAGE: &str = "misere <COMMAND>
       misere <GAME> [OPTIONS]    the same as `misere solve`";

const EXAMPLES: &str = "Examples:
  misere kayles -o kayles.json       Solve a game, given by a name or by a code such as 0.77
  misere check kayles.json           Verify its certificate
  misere outcome kayles 5 8 100x7    Say who wins a position, and how
  misere outcome 'cram(2,1..20)'     Give a table of boards
  misere strategy kayles             Say how to win, as normal play with exceptions
  misere formula rules.txt           Prove which heaps of your own game are P, for all sizes
  misere 0.07                        Prove that a game has no finite quotient
  misere show 0.123 -o page.html     Write a web page on which to play it
  misere web -o misere.html          Write the whole solver as one page
  misere survey octal3 --out chart   Work through the chart of three-digit octal games

misere-check is the checker as a program of its own. It shares no code with the solver.
`misere help COMMAND` lists a command's flags.";

#[derive(Subcommand)]
enum Command {
    Solve(solve::Args),
    /// Verify certificates from the rules of their games, exactly as misere-check does
    Check(misere_check::Command),
    Show(show::Args),
    Outcome(outcome::Args),
    Formula(formula::Args),
    Strategy(strategy::Args),
    Compare(compare::Args),
    Simplify(simplify::Args),
    Genus(genus::Args),
    Audit(audit::Args),
    Convert(convert::Args),
    Web(web::Args),
    Completions(completions::Args),
    Survey(survey::Args),
    Report(report::Args),
}

/// How a command ended.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Exit {
    /// It did what was asked.
    Done = 0,
    /// The claim or certificate is false.
    False = 1,
    /// Some of the input was no good.
    BadInput = 2,
    /// A limit or Ctrl-C ended the search.
    Stopped = 3,
}

fn run(command: Command) -> Result<ExitCode, Error> {
    let exit = match command {
        Command::Solve(args) => solve::run(args),
        Command::Check(command) => return Ok(command.run()),
        Command::Show(args) => show::run(args),
        Command::Outcome(args) => outcome::run(args),
        Command::Formula(args) => formula::run(args),
        Command::Strategy(args) => strategy::run(args),
        Command::Compare(args) => compare::run(args),
        Command::Simplify(args) => simplify::run(args),
        Command::Genus(args) => genus::run(args),
        Command::Audit(args) => audit::run(args),
        Command::Convert(args) => convert::run(args),
        Command::Web(args) => web::run(args),
        Command::Completions(args) => completions::run(args),
        Command::Survey(args) => survey::run(args),
        Command::Report(args) => report::run(args),
    }?;
    Ok(ExitCode::from(exit as u8))
}

/// The program, given its name and its arguments.
pub fn main(arguments: Vec<std::ffi::OsString>) -> ExitCode {
    ulimit::prepare();
    let arguments = first_word::arguments::<Command>(arguments);
    let solve = first_word::parse_solve(&arguments).map(Command::Solve);
    match run(solve.unwrap_or_else(|| first_word::parse::<Cli>(&arguments).command)) {
        Ok(code) => code,
        Err(error) => {
            output::note(&format!("error: {error}"));
            ulimit::advice(&error).into_iter().for_each(output::note);
            ExitCode::from(match error {
                Error::False(_) => Exit::False,
                Error::Stopped(_) => Exit::Stopped,
                _ => Exit::BadInput,
            } as u8)
        }
    }
}

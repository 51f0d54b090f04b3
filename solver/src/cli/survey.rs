//! `misere survey`: solves every game of a family within a budget.

use std::io::{self, ErrorKind, Write};
use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::cli::goal::GoalArgs;
use crate::cli::survey_progress::SurveyProgress;
use crate::cli::{Exit, output, progress, quantity, report};
use crate::survey::{Allowance, Family, Report, ReportFormat, Shard, Survey, Tally};
use crate::{Error, Goal};

/// Solve every game of a family within a budget, saving a row and a certificate for each
#[derive(clap::Args)]
#[command(after_help = "Examples:
  misere survey octal3 --out octal3
  misere survey octal3 --out octal3 --max-order 3000 --max-steps 100000000
  misere survey day5 --sample 20000 --out sample
  misere survey day5 --census --out day5
  misere survey day5 --census --shard 7/64 --out day5

Run again, a survey goes on where it stopped. With a larger budget it also goes back to the games not yet solved.")]
pub struct Args {
    /// octal2, octal3, octal4, quaternary4, day4, day5, or a file with one game to a line
    family: PathBuf,
    /// The folder for the results
    #[arg(short, long, value_name = "DIR", required_unless_present = "list")]
    out: Option<PathBuf>,
    /// Do only the Kth of N equal shares, K from 1; shards may share a folder
    #[arg(long, value_name = "K/N")]
    shard: Option<Shard>,
    /// Survey a uniform sample of N games
    #[arg(long, value_name = "N")]
    sample: Option<u32>,
    /// Which sample to draw
    #[arg(long, value_name = "N", default_value_t = 0, requires = "sample")]
    seed: u64,
    /// How many games to search at once [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<u16>,
    /// Save large certificates as plain JSON too, not with gzip
    #[arg(long)]
    no_compress: bool,
    /// Print the family's games, one to a line, and solve nothing
    #[arg(long, conflicts_with_all = ["out", "shard"])]
    list: bool,
    #[command(flatten)]
    budget: BudgetArgs,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Budget for each game")]
struct BudgetArgs {
    /// The largest quotient to accept [default: 2500, or 100000 in a census]
    #[arg(long, value_name = "N")]
    max_order: Option<NonZero<usize>>,
    /// The most work, in steps that are the same on every machine [default: 5000000, or 2000000 in a census]
    #[arg(long, value_name = "N")]
    max_steps: Option<NonZero<u64>>,
    /// The most time, as a backstop; 0 means no limit [default: 60]
    #[arg(long, value_name = "SECONDS", value_parser = quantity::seconds)]
    timeout: Option<Duration>,
    /// The most memory, such as 500M or 2G [default: half of what is available, shared among the threads]
    #[arg(long, value_name = "SIZE", value_parser = quantity::bytes)]
    max_memory: Option<u64>,
    /// Go on where a quotient looks infinite
    #[arg(long)]
    press_on: bool,
    #[command(flatten)]
    goal: GoalArgs,
    /// Decide each game of day5 or day4, finite or infinite, with shared proofs, and keep only those
    #[arg(long, conflicts_with_all = ["timeout", "press_on", "algebraic", "finite"])]
    census: bool,
}

impl BudgetArgs {
    fn budget(&self) -> Allowance {
        let mut budget = if self.census { Allowance::for_census() } else { Allowance::default() };
        budget.max_order = self.max_order.map_or(budget.max_order, NonZero::get);
        budget.max_steps = self.max_steps.map_or(budget.max_steps, NonZero::get);
        budget.timeout = self.timeout.or(budget.timeout).filter(|timeout| !timeout.is_zero());
        budget.max_memory = self.max_memory;
        budget.press_on = self.press_on;
        budget.goal = self.goal.goal().unwrap_or(budget.goal);
        budget
    }
}

pub fn run(args: Args) -> Result<Exit, Error> {
    let mut family = Family::of_argument(&args.family)?;
    if let Some(size) = args.sample {
        family = family.sample(size, args.seed)?;
    }
    let Some(folder) = args.out else {
        return list(&family);
    };
    if folder == Path::new("-") {
        return Err(Error::Input("a survey is a folder, and cannot go to standard output".into()));
    }
    let shard = args.shard.unwrap_or_default();
    let survey = Survey::new(&family, &folder).shard(shard).compress(!args.no_compress);
    let mut control = progress::control(crate::Limits::default());
    control.limits.threads = args.threads.map_or(0, usize::from);
    let budget = args.budget.budget();
    let survey = if args.budget.census { survey.census(budget) } else { survey.allowance(budget) };
    if !args.budget.census && args.sample.is_none() && args.family.as_os_str().eq_ignore_ascii_case("day5") {
        output::note("This solves each game alone. With --census they share their proofs, in far less time and room.");
    }

    let mut bar = SurveyProgress::new("games");
    let result =
        survey.run(&control, |tally| bar.show(tally.games as usize, tally.done() as usize, tally.left() as usize));
    let elapsed = bar.finish();
    let tally = result.inspect_err(reassure)?;
    output::note(&account(tally, &elapsed));
    if tally.left() == 0 && shard == Shard::default() {
        report::print(&Report::read(&[folder])?, ReportFormat::Text)?;
    }
    if budget.goal < Goal::Infinite && tally.partial > 0 && tally.left() == 0 {
        output::note("With --infinite, the same command tries other kinds of proof on the partial games.");
    }
    Ok(if tally.left() + tally.failed == 0 { Exit::Done } else { Exit::Stopped })
}

fn list(family: &Family) -> Result<Exit, Error> {
    let mut stdout = io::BufWriter::new(io::stdout().lock());
    let written = family.games().try_for_each(|game| writeln!(stdout, "{game}")).and_then(|()| stdout.flush());
    output::printed(written).map(|()| Exit::Done)
}

fn reassure(error: &Error) {
    if matches!(error, Error::Io { source, .. } if matches!(source.kind(), ErrorKind::StorageFull | ErrorKind::QuotaExceeded))
    {
        output::note("The disk is full. The finished games are safe: make room, and run the same command again.");
    }
}

fn account(tally: Tally, elapsed: &str) -> String {
    let Tally { games, kept, solved, infinite, partial, failed, .. } = tally;
    let infinite = if infinite > 0 { format!(" {infinite} infinite,") } else { String::new() };
    let mut account = match tally.done() {
        0 if kept == games => format!("Nothing to do: all {games} games are finished at this budget."),
        done => format!("Surveyed {done} of {games} games in {elapsed}: {solved} solved,{infinite} {partial} partial."),
    };
    if 0 < kept && kept < games {
        account += &format!(" Earlier runs finished {kept}.");
    }
    if failed > 0 {
        account += &format!(" {failed} failed; their rows say why.");
    }
    if tally.left() > 0 {
        account += &format!(" Interrupted with {} left: run the same command to go on.", tally.left());
    }
    account
}

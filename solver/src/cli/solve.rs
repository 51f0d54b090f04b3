//! `misere solve`: searches for the strongest theorem about a game, prints it and saves its certificate.

use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::cli::goal::GoalArgs;
use crate::cli::persist::Persisted;
use crate::cli::progress::{self, StatusLine};
use crate::cli::saving::{self, ProofArgs};
use crate::cli::{Exit, games, output, quantity};
use crate::{
    Control, Disk, Error, Format, Game, Goal, Limits, Proof, ProofFormat, ProofOutput, Scope, Size, Solution, Solver,
    Stop,
};

/// Find a game's misère quotient, a rule for it or a proof that it is infinite, and certify that
#[derive(clap::Args, Default)]
#[command(after_help = "\
Examples:
  misere solve 0.77 -o kayles.json
  misere solve 0.07 --max-heap 33 --json
  misere solve 0.07 -o dawson.json
  misere solve --resume long.json --timeout 3600 -o long.json")]
pub struct Args {
    /// A code (0.77), a name (kayles), a file of rules or of options, or trees that make one game ('*2#320').
    /// Several codes are solved in turn
    #[arg(value_name = "GAME", required_unless_present = "resume")]
    games: Vec<String>,
    /// Give the quotient of the heaps up to this one [default: 5000000]
    #[arg(long, visible_alias = "maxheap", value_name = "N")]
    max_heap: Option<u64>,
    /// Stop before the quotient has more elements than this
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    max_order: Option<u64>,
    /// Stop after this long; 0 means never [default: 55, or never with --max-heap]
    #[arg(long, value_name = "SECONDS", value_parser = quantity::seconds)]
    timeout: Option<Duration>,
    /// Stop before using more memory than this, such as 500M or 4G [default: half of what is available]
    #[arg(long, value_name = "SIZE", value_parser = quantity::bytes)]
    max_memory: Option<u64>,
    /// Go on even when a heap's quotient looks infinite
    #[arg(long)]
    press_on: bool,
    /// How many cores to use [default: all]
    #[arg(long, value_name = "N")]
    threads: Option<u16>,
    #[command(flatten)]
    save: ProofArgs,
    /// Go on from this certificate, after checking it
    #[arg(long, value_name = "FILE")]
    resume: Option<PathBuf>,
    /// Go on from q-CODE.msv in the current folder, and keep it up to date, as MisereSolver does
    #[arg(short, long, conflicts_with = "resume")]
    persist: bool,
    #[command(flatten)]
    goal: GoalArgs,
    /// Also print the structure of the monoid
    #[arg(short, long, conflicts_with = "json")]
    analyze: bool,
    /// Print the result as one line of JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args) -> Result<Exit, Error> {
    // The certificate that is resumed may be replaced by one that goes further, so it does not count as an input.
    let resumed = args.resume.as_deref().map(|path| Proof::read(path, &Disk::default())).transpose()?;
    let (disk, mut control) = (Disk::default(), args.control());
    let games = match &resumed {
        Some(certificate) if args.games.is_empty() => vec![certificate.game().unlisted()?],
        _ => read_games(&args.games, &disk, &control)?,
    };
    if games.len() > 1 && (args.save.is_given() || resumed.is_some()) {
        return Err(Error::Input("a certificate is of one game, so -o and --resume cannot go with several".into()));
    }
    let mut to = args.open_output(&games[0], &disk)?;
    let mut exit = Exit::Done;
    for game in &games {
        let persisted = args.persist.then(|| Persisted::open(game)).transpose()?;
        if persisted.is_some() {
            control = control.afresh();
        }
        let start = resumed.as_ref().or_else(|| persisted.as_ref()?.found()).cloned();
        let solution = search(game, start, persisted.as_ref(), to.as_mut(), &args, &control)?;
        let kept = persisted.map(|persisted| persisted.save(&solution.finite)).transpose();
        if report(&solution, to.take(), &args)? == Exit::Stopped {
            exit = Exit::Stopped;
        }
        kept?;
        if solution.stop == Some(Stop::Interrupted) {
            break;
        }
        control = control.afresh();
    }
    Ok(exit)
}

/// The strongest result within the default limits, for a command that has no flags to change them.
pub fn best_result(game: &Game) -> Result<(Proof, Exit), Error> {
    let args = Args::default();
    let solution = search(game, None, None, None, &args, &args.control())?;
    let Some(stop) = &solution.stop else { return Ok((solution.proof, Exit::Done)) };
    let heap = solution.finite.game().heap_word(solution.last_heap());
    output::note(&format!("Stopped after heap {heap}: {stop}. `misere solve` has flags to go further."));
    Ok((solution.proof, Exit::Stopped))
}

/// The one game that the arguments make together or, if they make none, the game that each is.
fn read_games(arguments: &[String], disk: &Disk, control: &Control) -> Result<Vec<Game>, Error> {
    let is_number =
        |argument: &String| argument.parse::<u64>().is_ok_and(|number| number > 0) && !Path::new(argument).exists();
    let read = |arguments: &[String]| games::read(arguments, disk, control);
    match read(arguments) {
        Err(stopped @ Error::Stopped(_)) => Err(stopped),
        Err(_) if arguments.iter().skip(1).any(is_number) => {
            read(&arguments[..1])?;
            let advice = "`misere outcome GAME HEAP...` says who wins a position, and --max-heap ends a search";
            Err(Error::Input(format!("a number alone is no game; {advice}")))
        }
        Err(_) if arguments.len() > 1 => arguments.chunks(1).map(read).collect(),
        together => Ok(vec![together?]),
    }
}

impl Args {
    fn open_output(&self, game: &Game, inputs: &Disk) -> Result<Option<ProofOutput>, Error> {
        let Some(mut to) = self.save.open(inputs)? else { return Ok(None) };
        if to.format == ProofFormat::Msv && game.miseresolver_code().is_none() {
            return Err(Error::Input("an .msv file needs a take-and-break code that MisereSolver plays alike".into()));
        }
        to.options.analyze = self.analyze;
        Ok(Some(to))
    }

    /// All the limits but the last heap, which depends on the game.
    fn control(&self) -> Control {
        let mut limits = Limits::default();
        limits.max_order = self.max_order.map(|order| usize::try_from(order).unwrap_or(usize::MAX));
        limits.timeout =
            self.timeout.or(self.max_heap.is_none().then_some(Limits::PATIENCE)).filter(|time| !time.is_zero());
        limits.max_memory = self.max_memory;
        limits.threads = self.threads.map_or(0, usize::from);
        limits.press_on = self.press_on;
        progress::control(limits)
    }
}

fn search(
    game: &Game,
    resumed: Option<Proof>,
    persisted: Option<&Persisted>,
    mut to: Option<&mut ProofOutput>,
    args: &Args,
    control: &Control,
) -> Result<Solution, Error> {
    // MisereSolver's files hold nothing but finite quotients.
    let is_for_msv = to.as_ref().is_some_and(|to| to.format == ProofFormat::Msv);
    let goal = args.goal.goal().or(is_for_msv.then_some(Goal::Finite));
    let line = StatusLine::new();
    let mut control = line.showing(control);
    control.limits.max_heap = args.max_heap.map(|size| game.heap_up_to(Size(size))).transpose()?;
    let at_checkpoint = |proof: &Proof| {
        let saved = to.as_mut().map(|to| to.checkpoint(proof));
        let kept = persisted.map(|persisted| persisted.save(proof));
        for error in [saved, kept].into_iter().flatten().filter_map(Result::err) {
            line.note(&format!("warning: no checkpoint saved: {error}"));
        }
    };
    let solver = resumed.into_iter().fold(Solver::new(game).on_checkpoint(at_checkpoint), Solver::resume);
    goal.into_iter().fold(solver, Solver::goal).run(&control)
}

/// Saves the certificate and prints the result, even if saving fails.
fn report(solution: &Solution, to: Option<ProofOutput>, args: &Args) -> Result<Exit, Error> {
    let is_saved = to.as_ref().is_some_and(|to| to.format.is_certificate());
    let mut options = output::for_stdout();
    (options.analyze, options.is_saved) = (args.analyze, is_saved);
    let text = if args.json { solution.to_json() + "\n" } else { solution.proof.render(Format::Summary, &options)? };
    let saved = saving::conclude(to, Some(&solution.proof), &text);
    let Some(stop) = &solution.stop else { return saved.map(|()| Exit::Done) };
    let heap = solution.finite.game().heap_word(solution.last_heap());
    let advice = how_to_go_further(stop, args, is_saved && saved.is_ok());
    let subject = if solution.proof.scope() == Scope::SomePositions { "For sums of heaps, stopped" } else { "Stopped" };
    output::note(&format!("{subject} after heap {heap}: {stop}. {advice}"));
    saved?;
    let is_asked_for = *stop == Stop::MaxHeap && args.max_heap.is_some() && args.goal.goal() != Some(Goal::Infinite);
    Ok(if is_asked_for { Exit::Done } else { Exit::Stopped })
}

fn how_to_go_further(stop: &Stop, args: &Args, is_saved: bool) -> &'static str {
    match stop {
        Stop::MaxHeap => "A larger --max-heap goes further.",
        Stop::MaxOrder => "A larger --max-order goes further.",
        Stop::Timeout => "A longer --timeout goes further, and --resume starts from a saved certificate.",
        Stop::Memory => "A larger --max-memory goes further.",
        Stop::NoPattern => "--max-heap gives the quotient of the heaps up to a size, and --finite looks for longer.",
        Stop::LooksInfinite { .. } if args.goal.goal().is_none_or(|goal| goal == Goal::Infinite) => {
            "No proof of infinity was found, and --press-on looks for a finite quotient regardless."
        }
        Stop::LooksInfinite { .. } => {
            "--infinite tries to prove it, and --press-on looks for a finite quotient regardless."
        }
        _ if is_saved => "--resume goes on from the saved certificate.",
        _ => "--resume goes on from a certificate saved with -o.",
    }
}

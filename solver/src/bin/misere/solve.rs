//! `misere solve`: searches for a game's quotient, prints it and saves its certificate.

use std::path::{Path, PathBuf};
use std::time::Duration;

use misere::{Certificate, Effort, Error, Format, Game, Heap, Limits, Proof, Size, Solution, Solver, Stop};

use crate::format::ProofFormat;
use crate::persist::Persisted;
use crate::progress::ProgressLine;
use crate::saving::{self, ProofArgs, ProofOutput};
use crate::{Exit, games, interrupt, output, quantity};

const DEFAULT_TIMEOUT: Duration = Duration::from_secs(55);

/// Half of what the checker takes by default.
const DEFAULT_MAX_HEAP: Heap = Heap(5_000_000);

/// A rule shows within far fewer heaps. To look for one in longer checkpoints would only hold up the search.
const LAST_HEAP_FOR_SUGGESTION: Heap = Heap(5000);

const TRY_ALGEBRAIC: &str =
    "The quotients grow as those of 0.26 and 4.7 do: --algebraic may solve the game for all heaps.";

/// Compute a game's misère quotient, and certify it
#[derive(clap::Args, Default)]
#[command(after_help = "\
Examples:
  misere solve 0.77 -o kayles.json
  misere solve 0.07 --max-heap 33 --json
  misere solve 0.07 --infinite -o dawson.json
  misere solve --resume long.json --timeout 3600 -o long.json")]
pub struct Args {
    /// A code (0.77), a name (kayles), a file of options, or trees that make one game ('*2#320').
    /// Several codes are solved in turn
    #[arg(value_name = "GAME", required_unless_present = "resume")]
    games: Vec<String>,
    /// Stop after this heap [default: 5000000]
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
    /// Also look for a rule that gives every outcome though no finite quotient does, as in 0.26 and 4.7
    #[arg(long)]
    algebraic: bool,
    /// Try every kind of proof, and print and save the one found: a finite quotient, a rule or a proof of infinity
    #[arg(long)]
    infinite: bool,
    /// Also print the structure of the monoid
    #[arg(short, long, conflicts_with = "json")]
    analyze: bool,
    /// Print the result as one line of JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args) -> Result<Exit, Error> {
    let resumed = args.resume.as_deref().map(Certificate::read).transpose()?;
    let games = match &resumed {
        Some(certificate) if args.games.is_empty() => vec![certificate.game().clone()],
        _ => read_games(&args.games)?,
    };
    if games.len() > 1 && (args.save.is_given() || resumed.is_some()) {
        return Err(Error::Input("a certificate is of one game, so -o and --resume cannot go with several".into()));
    }
    let mut to = args.open_output(&games[0])?;
    let mut exit = Exit::Done;
    for game in &games {
        let persisted = args.persist.then(|| Persisted::open(game)).transpose()?;
        let start = resumed.as_ref().or_else(|| persisted.as_ref()?.found()).cloned();
        let solution = search(game, start, persisted.as_ref(), to.as_mut(), &args)?;
        let kept = persisted.map(|persisted| persisted.save(&solution.certificate)).transpose();
        if report(&solution, to.take(), &args)? == Exit::Stopped {
            exit = Exit::Stopped;
        }
        kept?;
        if solution.stop == Some(Stop::Interrupted) {
            break;
        }
    }
    Ok(exit)
}

/// The strongest result within the default limits, for a command that has no flags to change them.
pub fn best_result(game: &Game) -> Result<(Proof, Exit), Error> {
    let solution = search(game, None, None, None, &Args { infinite: true, ..Args::default() })?;
    let Some(stop) = &solution.stop else { return Ok((solution.proof(), Exit::Done)) };
    let heap = solution.certificate.game().heap_word(solution.certificate.last_heap());
    output::note(&format!("Stopped after heap {heap}: {stop}. `misere solve` has flags to go further."));
    Ok((solution.proof(), Exit::Stopped))
}

/// The one game that the arguments make together or, if they make none, the game that each is.
fn read_games(arguments: &[String]) -> Result<Vec<Game>, Error> {
    let is_number =
        |argument: &String| argument.parse::<u64>().is_ok_and(|number| number > 0) && !Path::new(argument).exists();
    match games::read(arguments) {
        Err(_) if arguments.iter().skip(1).any(is_number) => {
            games::read(&arguments[..1])?;
            let advice = "`misere outcome GAME HEAP...` says who wins a position, and --max-heap ends a search";
            Err(Error::Input(format!("a number alone is no game; {advice}")))
        }
        Err(_) if arguments.len() > 1 => arguments.chunks(1).map(games::read).collect(),
        together => Ok(vec![together?]),
    }
}

impl Args {
    fn open_output(&self, game: &Game) -> Result<Option<ProofOutput>, Error> {
        // The certificate that is resumed may be replaced by one that goes further, but no game's file may.
        let Some(mut to) = self.save.open(self.games.iter().map(Path::new))? else { return Ok(None) };
        if to.format == ProofFormat::Msv && game.miseresolver_code().is_none() {
            return Err(Error::Input("an .msv file needs a take-and-break code that MisereSolver plays alike".into()));
        }
        to.options.analyze = self.analyze;
        Ok(Some(to))
    }

    fn limits(&self, game: &Game) -> Result<Limits, Error> {
        let mut limits = Limits::default();
        limits.max_heap = Some(self.max_heap.map_or(Ok(DEFAULT_MAX_HEAP), |size| game.heap_up_to(Size(size)))?);
        limits.max_order = self.max_order.map(|order| usize::try_from(order).unwrap_or(usize::MAX));
        limits.timeout =
            self.timeout.or(self.max_heap.is_none().then_some(DEFAULT_TIMEOUT)).filter(|time| !time.is_zero());
        limits.max_memory = self.max_memory;
        limits.threads = self.threads.map_or(0, usize::from);
        limits.press_on = self.press_on;
        Ok(limits)
    }
}

fn search(
    game: &Game,
    resumed: Option<Certificate>,
    persisted: Option<&Persisted>,
    mut to: Option<&mut ProofOutput>,
    args: &Args,
) -> Result<Solution, Error> {
    let mut line = ProgressLine::new();
    let remarks = line.clone();
    let mut may_suggest = !args.algebraic && !args.infinite;
    let at_checkpoint = move |certificate: &Certificate| {
        let saved = to.as_mut().map(|to| to.checkpoint(&certificate.clone().into()));
        let kept = persisted.map(|persisted| persisted.save(certificate));
        for error in [saved, kept].into_iter().flatten().filter_map(Result::err) {
            remarks.note(&format!("warning: no checkpoint saved: {error}"));
        }
        if may_suggest && certificate.last_heap() <= LAST_HEAP_FOR_SUGGESTION && certificate.looks_algebraic() {
            may_suggest = false;
            remarks.note(&format!("{TRY_ALGEBRAIC} This search goes on without it."));
        }
    };
    let solver = Solver::new(game).limits(args.limits(game)?).interrupt(interrupt::flag());
    let solver = solver.on_progress(move |progress| line.draw(progress, game)).on_checkpoint(at_checkpoint);
    let solver = resumed.into_iter().fold(solver, Solver::resume);
    let solver = solver.infinity(if args.infinite { Effort::Thorough } else { Effort::Brief });
    // An algebraic rule is the proof of infinity for a game whose partial quotients are all finite.
    if args.algebraic || args.infinite { solver.run_algebraic() } else { solver.run() }
}

/// Saves the certificate and prints the result, even if saving fails.
fn report(solution: &Solution, to: Option<ProofOutput>, args: &Args) -> Result<Exit, Error> {
    let is_saved = to.as_ref().is_some_and(|to| to.format.is_certificate());
    let text = if args.json { format!("{}\n", solution.to_json()) } else { summary(solution, args, is_saved)? };
    let saved = saving::conclude(to, Some(&solution.proof()), &text);
    if let Some(stop) = &solution.stop {
        explain(stop, solution, args, is_saved && saved.is_ok());
    }
    saved?;
    let is_last_asked_for = |stop: &Stop| *stop == Stop::MaxHeap && args.max_heap.is_some() && !args.infinite;
    Ok(if solution.stop.as_ref().is_none_or(is_last_asked_for) { Exit::Done } else { Exit::Stopped })
}

/// The result for people, followed by a proof of infinity that was found beside it.
fn summary(solution: &Solution, args: &Args, is_saved: bool) -> Result<String, Error> {
    let mut options = output::for_stdout();
    options.analyze = args.analyze;
    options.is_saved = is_saved;
    let mut text = solution.proof().render(Format::Summary, &options)?;
    if let (Some(proof), Some(_)) = (&solution.infinite, &solution.stop)
        && let Some(heap) = proof.infinite_at()
    {
        text += &format!(
            "\nQ{} is infinite, so the game has no finite quotient.\n{}\n",
            proof.game().heap_word(heap),
            proof.verdict()
        );
    }
    Ok(text)
}

/// Says why the search stopped, and what would take it further.
fn explain(stop: &Stop, solution: &Solution, args: &Args, is_saved: bool) {
    let heap = solution.certificate.game().heap_word(solution.certificate.last_heap());
    if solution.infinite.is_some() {
        let saves = if args.save.is_given() { "saves it instead" } else { "with -o saves it" };
        output::note(&format!("Stopped after heap {heap}. --infinite shows the proof of infinity, and {saves}."));
        return;
    }
    output::note(&format!("Stopped after heap {heap}: {stop}. {}", how_to_go_further(stop, args, is_saved)));
    if args.infinite {
        output::note("No proof of infinity was found.");
    } else if args.algebraic {
        output::note("No algebraic rule was proved so far (only finite octal codes are tried).");
    } else if solution.certificate.looks_algebraic() {
        output::note(TRY_ALGEBRAIC);
    }
}

fn how_to_go_further(stop: &Stop, args: &Args, is_saved: bool) -> &'static str {
    match stop {
        Stop::MaxHeap => "A larger --max-heap goes further.",
        Stop::MaxOrder => "A larger --max-order goes further.",
        Stop::Timeout => "A longer --timeout goes further, and --resume starts from a saved certificate.",
        Stop::Memory => "A larger --max-memory goes further.",
        Stop::LooksInfinite { .. } if args.infinite => "--press-on looks for a finite quotient regardless.",
        Stop::LooksInfinite { .. } => {
            "--infinite tries harder to prove it, and --press-on looks for a finite quotient regardless."
        }
        _ if is_saved => "--resume goes on from the saved certificate.",
        _ => "--resume goes on from a certificate saved with -o.",
    }
}

//! `misere compare`: whether two positions can stand for each other, and what tells them apart.

use std::path::Path;

use crate::cli::patience::Patience;
use crate::cli::progress::StatusLine;
use crate::cli::source::{Likely, Source};
use crate::cli::{Exit, output};
use crate::{Comparer, Control, Disk, Error, Isomorphism, Likeness, Proof, Size, Solver, Stop};

/// Say whether two positions of a game are interchangeable, or two games equal, and if not, what tells them apart
#[derive(clap::Args)]
#[command(
    override_usage = "misere compare [OPTIONS] <GAME|FILE> <X> <Y>\n       misere compare [OPTIONS] <TREE> <TREE>\n       misere compare [OPTIONS] --quotients <GAME|FILE> <GAME|FILE>",
    after_help = "Examples:
  misere compare kayles 5 '4 + 1'
  misere compare kayles.json 1+1 0
  misere compare '*2 + *2' 0
  misere compare 'cram(2,4)' 'notakto(2)'
  misere compare --quotients 0.75 '*2#320'

Each position is one argument, and 0 is the empty one. The exit code is 0 on either answer, and 3 if there is none."
)]
pub struct Args {
    /// A game or a certificate, and two of its positions; or two trees or boards
    #[arg(value_name = "ARGUMENT", required = true, allow_negative_numbers = true)]
    arguments: Vec<String>,
    /// Say whether the quotients of two games are isomorphic, and by which map
    #[arg(long)]
    quotients: bool,
    /// Allow no larger heap in a context, and solve the game this far however long that takes
    #[arg(long, value_name = "N")]
    max_heap: Option<u64>,
    #[command(flatten)]
    patience: Patience,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args) -> Result<Exit, Error> {
    let (disk, control, line) = (Disk::default(), args.patience.control(), StatusLine::new());
    let read = |argument: &String| Source::read(Path::new(argument), Likely::Game, &disk, &control);
    if args.quotients {
        let [first, second] = &args.arguments[..] else {
            return Err(Error::Input("--quotients takes two games or certificates".into()));
        };
        let solved = |source| solved(source, args.max_heap, &line.showing(&control.afresh()));
        let isomorphism = Isomorphism::between(&solved(read(first)?)?, &solved(read(second)?)?)?;
        drop(line);
        return output::print(if args.json { isomorphism.to_json() } else { isomorphism.to_text() })
            .map(|()| Exit::Done);
    }
    let comparer = |max_heap| {
        let mut control = line.showing(&control);
        control.limits.max_heap = max_heap;
        Comparer::new(&control)
    };
    let comparison = match &args.arguments[..] {
        [game, x, y] => {
            let source = read(game)?;
            let (x, y) = (source.game().read_position(x)?, source.game().read_position(y)?);
            let comparer = comparer(args.max_heap.map(|size| source.game().heap_up_to(Size(size))).transpose()?);
            let comparer = if let Source::Proven(proof) = &source { comparer.knowing(proof) } else { comparer };
            comparer.within(source.game(), &x, &y)?
        }
        [x, y] => {
            let whole = |argument: &String| {
                let source = read(argument)?;
                let no_tree =
                    |_| Error::Input(format!("{argument:?} is no tree or board; give a game and two positions"));
                Ok::<_, Error>((source.position_or_start(&[], argument).map_err(no_tree)?, source))
            };
            let (x, y) = (whole(x)?, whole(y)?);
            comparer(None).in_all_sums((x.1.game(), &x.0), (y.1.game(), &y.0))?
        }
        _ => {
            let advice = "put a position of several heaps in quotes, or write it as 2+5";
            return Err(Error::Input(format!("expected a game and two positions, or two trees; {advice}")));
        }
    };
    drop(line);
    output::print(if args.json { comparison.to_json() } else { comparison.to_text() })?;
    Ok(if matches!(comparison.likeness, Likeness::Unknown(_)) { Exit::Stopped } else { Exit::Done })
}

/// A certificate as it is, or the theorem about all of a game or about the heaps that are asked for.
fn solved(source: Source, max_heap: Option<u64>, control: &Control) -> Result<Proof, Error> {
    let game = match source {
        Source::Proven(proof) => return Ok(proof),
        Source::Unsolved(game) => game,
    };
    let mut control = control.clone();
    control.limits.max_heap = max_heap.map(|size| game.heap_up_to(Size(size))).transpose()?;
    let solution = Solver::new(&game).run(&control)?;
    match solution.stop.filter(|stop| *stop != Stop::MaxHeap || max_heap.is_none()) {
        Some(stop) => Err(Error::Stopped(format!("the quotient of {} was not found: {stop}", game.title()))),
        None => Ok(solution.proof),
    }
}

//! `misere compare`: whether two positions can stand for each other, and what tells them apart.

use std::path::Path;

use crate::cli::patience::Patience;
use crate::cli::progress::StatusLine;
use crate::cli::source::{Likely, Source};
use crate::cli::{Exit, output};
use crate::{Comparer, Disk, Error, Likeness, Size};

/// Say whether two positions of a game are interchangeable, or two games equal, and if not, what tells them apart
#[derive(clap::Args)]
#[command(
    override_usage = "misere compare [OPTIONS] <GAME|FILE> <X> <Y>\n       misere compare [OPTIONS] <TREE> <TREE>",
    after_help = "Examples:
  misere compare kayles 5 '4 + 1'
  misere compare kayles.json 1+1 0
  misere compare '*2 + *2' 0
  misere compare 'cram(2,4)' 'notakto(2)'

Each position is one argument, and 0 is the empty one. The exit code is 0 on either answer, and 3 if there is none."
)]
pub struct Args {
    /// A game or a certificate, and two of its positions; or two trees or boards
    #[arg(value_name = "ARGUMENT", required = true, allow_negative_numbers = true)]
    arguments: Vec<String>,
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

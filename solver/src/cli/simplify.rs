//! `misere simplify`: Conway's simplest form of a position.

use std::path::Path;

use serde_json::json;

use crate::cli::source::{Likely, Source};
use crate::cli::{Exit, games, output, progress};
use crate::{Disk, Error, Limits, Simplest};

/// Print the simplest game that plays like a tree, a board or a sum in every misère sum
#[derive(clap::Args)]
#[command(after_help = "Examples:
  misere simplify '{0,*2}'
  misere simplify 'cram(3,4) + *1'
  misere simplify kayles 5")]
pub struct Args {
    /// Trees or boards, with + between them; or any game, with heaps after it
    #[arg(value_name = "GAME")]
    game: String,
    /// A position of that game [default: the trees or boards themselves]
    #[arg(value_name = "HEAP")]
    heaps: Vec<String>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

pub fn run(mut args: Args) -> Result<Exit, Error> {
    games::join_sum(&mut args.game, &mut args.heaps);
    let control = crate::control(Limits::default());
    let source = Source::read(Path::new(&args.game), Likely::Game, &Disk::default(), &control)?;
    let position = source.position_or_start(&args.heaps, &args.game)?;
    let form = progress::shown(&control, |control| Simplest::of(source.game(), &position, control))?;
    let subpositions = form.game().last_heap().map_or(0, |last| last.0) + 1;
    let object = json!({
        "form": form.to_string(),
        "nim_heap": form.nim_heap(),
        "outcome": form.outcome().to_string(),
        "subpositions": subpositions,
    });
    output::print(if args.json { format!("{object}\n") } else { format!("{form}\n") })?;
    Ok(Exit::Done)
}

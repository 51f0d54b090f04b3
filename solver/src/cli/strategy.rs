//! `misere strategy`: how to win, as normal play with exceptions.

use std::path::PathBuf;

use crate::cli::patience::Patience;
use crate::cli::saving::DocumentArgs;
use crate::cli::source::{Likely, Source};
use crate::cli::{Exit, output, progress, saving};
use crate::{Disk, Error, Size, Stop, Strategy};

/// Say how to win: the values in normal play, and the positions in which misère play is otherwise
#[derive(clap::Args)]
#[command(after_help = "Examples:
  misere strategy kayles
  misere strategy 0.07 --max-heap 20 --json
  misere strategy 'notakto(3)' -o notakto.tex")]
pub struct Args {
    /// A game, which is solved first, or a certificate, which is checked first
    #[arg(value_name = "GAME|FILE")]
    source: PathBuf,
    /// Only for the heaps up to this one
    #[arg(long, value_name = "N")]
    max_heap: Option<u64>,
    #[command(flatten)]
    patience: Patience,
    #[command(flatten)]
    save: DocumentArgs,
}

pub fn run(args: Args) -> Result<Exit, Error> {
    let (disk, mut control) = (Disk::default(), args.patience.control());
    let source = Source::read(&args.source, Likely::Game, &disk, &control)?;
    let to = args.save.open(&disk)?;
    control.limits.max_heap = args.max_heap.map(|size| source.game().heap_up_to(Size(size))).transpose()?;
    let strategy = progress::shown(&control, |control| match &source {
        Source::Proven(proof) if args.max_heap.is_none() => Strategy::of_proof(proof, control),
        _ => Strategy::of(source.game(), control),
    })?;
    saving::save_document(to, |format, options| strategy.render(format, options))?;
    match strategy.stop.filter(|stop| *stop != Stop::MaxHeap || args.max_heap.is_none()) {
        Some(stop) => {
            let cause = if stop == Stop::MaxHeap {
                "its heaps do not come in one sequence, and --max-heap lists more".into()
            } else {
                stop.to_string()
            };
            output::note(&format!("This is not the whole game: {cause}."));
            Ok(Exit::Stopped)
        }
        None => Ok(Exit::Done),
    }
}

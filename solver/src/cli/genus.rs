//! `misere genus`: the outcome, normal-play value and genus of each heap.

use crate::cli::patience::Patience;
use crate::cli::saving::DocumentArgs;
use crate::cli::{Exit, games, output, progress, saving};
use crate::{Disk, Error, GenusTable, Heap, Size, Stop};

/// Print the outcome, normal-play value and genus of each heap
#[derive(clap::Args)]
#[command(after_help = "Examples:
  misere genus kayles
  misere genus 0.137 --max-heap 60 --json
  misere genus '*2#320' -o genus.tex")]
pub struct Args {
    /// A code (0.77), a name (kayles), a file of rules or of options, or trees that make one game ('*2#320')
    #[arg(value_name = "GAME", required = true)]
    game: Vec<String>,
    /// The last heap [default: 30, or every heap of a tree or a file]
    #[arg(long, value_name = "N")]
    max_heap: Option<u64>,
    #[command(flatten)]
    patience: Patience,
    #[command(flatten)]
    save: DocumentArgs,
}

pub fn run(mut args: Args) -> Result<Exit, Error> {
    let (disk, mut control) = (Disk::default(), args.patience.control());
    let game = games::read(&args.game, &disk, &control)?;
    args.save.json |= args.save.path().extension().is_some_and(|ending| ending.eq_ignore_ascii_case("jsonl"));
    let to = args.save.open(&disk)?;
    control.limits.max_heap = args.max_heap.map(|size| game.heap_up_to(Size(size))).transpose()?;
    let table = progress::shown(&control, |control| GenusTable::compute(&game, control))?;

    saving::save_document(to, |format, options| table.render(format, options))?;
    let Some(stop) = table.stop else { return Ok(Exit::Done) };
    let cause = if stop == Stop::MaxHeap { "later heaps have too many options".into() } else { stop.to_string() };
    output::note(&format!("the table stops at heap {}: {cause}", table.game.heap_word(Heap(table.rows.len() as u64))));
    Ok(Exit::Stopped)
}

//! `misere genus`: the outcome, normal-play value and genus of each heap.

use std::path::{Path, PathBuf};

use clap::ValueEnum;

use crate::cli::patience::Patience;
use crate::cli::{Exit, games, output, progress, saving};
use crate::{Destination, Disk, Error, GenusTable, Heap, Size, Stop};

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
    /// What to write [default: by the ending of -o, else text]
    #[arg(short, long, ignore_case = true)]
    format: Option<Format>,
    /// The same as --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// A table for a terminal
    #[value(alias = "txt")]
    Text,
    /// One line for each heap
    #[value(alias = "jsonl")]
    Json,
    /// A document for pdflatex
    #[value(alias = "tex")]
    Latex,
    /// One page that needs no other file
    #[value(alias = "htm")]
    Html,
}

pub fn run(args: Args) -> Result<Exit, Error> {
    let (disk, mut control) = (Disk::default(), args.patience.control());
    let game = games::read(&args.game, &disk, &control)?;
    let path = args.output.as_deref().unwrap_or(Path::new("-"));
    let destination = Destination::new(path, &disk)?;
    let format = args.format_for(path)?;
    control.limits.max_heap = args.max_heap.map(|size| game.heap_up_to(Size(size))).transpose()?;
    let table = progress::shown(&control, |control| GenusTable::compute(&game, control))?;

    let text = table.render(format, &saving::options_for(&destination))?;
    saving::save(destination, text)?;
    let Some(stop) = table.stop else { return Ok(Exit::Done) };
    let cause = if stop == Stop::MaxHeap { "later heaps have too many options".into() } else { stop.to_string() };
    output::note(&format!("the table stops at heap {}: {cause}", table.game.heap_word(Heap(table.rows.len() as u64))));
    Ok(Exit::Stopped)
}

impl Args {
    fn format_for(&self, path: &Path) -> Result<crate::Format, Error> {
        let asked = self.format.or(self.json.then_some(Format::Json));
        Ok(match crate::saving::chosen(asked, path)?.unwrap_or(Format::Text) {
            Format::Text => crate::Format::Text,
            Format::Json => crate::Format::Json,
            Format::Latex => crate::Format::Latex,
            Format::Html => crate::Format::Html,
        })
    }
}

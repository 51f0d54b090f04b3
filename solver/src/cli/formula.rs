//! `misere formula`: which single heaps are P, for all sizes.

use std::path::Path;

use crate::cli::patience::Patience;
use crate::cli::saving::{self, ProofArgs};
use crate::cli::source::{Likely, Source};
use crate::cli::{Exit, output, progress};
use crate::{Disk, Error, Formula, Play, Standing, Stop};

/// Prove a formula for which single heaps are P, for all sizes, or test one of your own
#[derive(clap::Args)]
#[command(after_help = "Examples:
  misere formula wythoff.txt
  misere formula 'subtraction(1,3,4)' --normal
  misere formula rules.txt --test '(a - b) % 3 == 0'
  misere formula rules.txt -o theorem.tex

The exit code is 0 if it is proved, 1 if the formula that was tested is wrong, and 3 if neither is known.")]
pub struct Args {
    /// A file of rules, a code or a name
    #[arg(value_name = "GAME")]
    game: String,
    /// Prove this condition, or give the least heap that it gets wrong. With several kinds of heap, write 'KIND: CONDITION'
    #[arg(long, value_name = "CONDITION", allow_hyphen_values = true)]
    test: Vec<String>,
    /// Use normal play, in which the last to move wins
    #[arg(long)]
    normal: bool,
    #[command(flatten)]
    patience: Patience,
    #[command(flatten)]
    save: ProofArgs,
    /// Print the result as one line of JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args) -> Result<Exit, Error> {
    let (disk, control) = (Disk::default(), args.patience.control());
    let source = Source::read(Path::new(&args.game), Likely::Game, &disk, &control)?;
    let (to, play) = (args.save.open(&disk)?, if args.normal { Play::Normal } else { Play::Misere });
    let formula = progress::shown(&control, |control| match &args.test[..] {
        [] => Formula::find(source.game(), play, control),
        conditions => Formula::test(source.game(), play, &conditions.join(";"), control),
    })?;
    let text = if args.json { formula.to_json() } else { formula.to_text(&output::for_stdout()) };
    saving::conclude(to, formula.proof(), &text)?;
    Ok(match &formula.standing {
        Standing::Proved(_) => Exit::Done,
        Standing::Unproved(stop) => {
            let advice = if *stop == Stop::Timeout { " A longer --timeout goes further." } else { "" };
            output::note(&format!("Stopped with no proof: {stop}.{advice}"));
            Exit::Stopped
        }
        _ => Exit::False,
    })
}

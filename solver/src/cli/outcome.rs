//! `misere outcome`: who wins a position, and how.

use std::path::{Path, PathBuf};

use crate::cli::patience::Patience;
use crate::cli::positions::Positions;
use crate::cli::saving::{self, ProofArgs};
use crate::cli::source::{Likely, Source};
use crate::cli::{Exit, games, many, output, progress};
use crate::{Assurance, Control, Disk, Error, Play, ProofFormat, Question};

/// Say who wins a position, and list the winning moves
#[derive(clap::Args)]
#[command(after_help = "Examples:
  misere outcome 0.77 5 8 10^6
  misere outcome grundy 100 -o grundy-100.json
  misere outcome kayles 1..100
  misere outcome 'cram(2,1..20)'
  misere outcome wythoff.txt 'bar(0..40,0..40)' -o table.tex
  misere outcome kayles 5 8 --normal
  misere outcome kayles.json --from positions.txt --json
  misere outcome 'cram(5,5)' --value
  misere outcome 'notakto(3)' .x./.../... x../.../...
  misere outcome '*2#0' 4 4 1

P means that the player to move loses, and N that they win.
With a range, -o and --format write the table as text, csv, latex, fragment or html.")]
pub struct Args {
    /// A game, or a certificate, which is checked first
    #[arg(value_name = "GAME|FILE")]
    source: String,
    /// Heaps by size, name or picture, where 100x4 is a hundred heaps of 4. A range A..B may stand for any number
    #[arg(value_name = "HEAP", allow_negative_numbers = true)]
    heaps: Vec<String>,
    /// Answer the position on each line of this file; - is standard input
    #[arg(long, value_name = "FILE", conflicts_with = "heaps")]
    from: Option<PathBuf>,
    /// Give the misère Grundy value too: the size of the Nim heap beside which the position is P
    #[arg(long)]
    value: bool,
    /// Use normal play, in which the last to move wins. --value then gives the Grundy value
    #[arg(long)]
    normal: bool,
    /// List at most this many winning moves [default: 20, or 1000 with --json]
    #[arg(long, value_name = "N")]
    max_moves: Option<usize>,
    /// Search a large board for all its winning moves, however long that takes
    #[arg(long)]
    all_moves: bool,
    /// Do not have the answer checked, which can take longer than finding it
    #[arg(long)]
    unchecked: bool,
    #[command(flatten)]
    patience: Patience,
    /// Search with this many threads [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    #[command(flatten)]
    save: ProofArgs,
    /// Print one JSON object for each position
    #[arg(long)]
    json: bool,
}

pub fn run(mut args: Args) -> Result<Exit, Error> {
    let max_moves = args.max_moves.unwrap_or(if args.json { 1000 } else { 20 });
    if max_moves > Question::MOST_MOVES {
        return Err(Error::Input(format!("--max-moves is limited to {}", Question::MOST_MOVES)));
    }
    if args.source == "-" && args.from.as_deref() == Some(Path::new("-")) {
        return Err(Error::Input("standard input cannot hold both the game and the positions".into()));
    }
    games::join_sum(&mut args.source, &mut args.heaps);
    let (disk, mut control) = (Disk::default(), args.patience.control());
    control.limits.threads = args.threads.map_or(0, usize::from);
    let boards = Positions::of_boards(&args.source, &disk)?;
    let setup = match &boards {
        Some(_) if args.from.is_some() || !args.heaps.is_empty() => {
            return Err(Error::Input(
                "boards with a range in them are the positions, and no others can be given".into(),
            ));
        }
        Some(Positions::Boards(_, boards)) => boards.first().cloned(),
        _ => games::setup(&args.source, &disk)?,
    };
    let source =
        setup.is_none().then(|| Source::read(Path::new(&args.source), Likely::Game, &disk, &control)).transpose()?;
    let is_position = |text: &str| source.as_ref().is_some_and(|source| source.game().read_position(text).is_ok());
    let positions = match (boards, &args.from) {
        (Some(boards), _) => boards,
        (None, Some(path)) => Positions::of_file(path, &disk)?,
        (None, None) => Positions::of_words(&args.heaps, is_position)?,
    };

    let own = source.as_ref().and_then(Source::position);
    let text = match (&positions, &source) {
        (Positions::One(text), _) => Some(text.clone()),
        (_, Some(source)) if own.is_none() => Some(games::start(source.game(), &args.source)),
        _ => None,
    };
    let mut question = match (&setup, &source) {
        (_, Some(Source::Proven(proof))) => Question::from_proof(proof, own.unwrap_or_default()),
        (_, Some(Source::Unsolved(game))) => Question::new(game, own.unwrap_or_default()),
        (setup, None) => Question::of_setup(setup.as_ref().expect("the source is read if there is no setup")),
    };
    if args.all_moves {
        question = question.all_moves(true);
    }
    let assurance = if args.unchecked { Assurance::Unchecked } else { Assurance::Checked };
    let play = if args.normal { Play::Normal } else { Play::Misere };
    let question = question.max_moves(max_moves).assurance(assurance).value(args.value).play(play);
    if !matches!(positions, Positions::Implied | Positions::One(_)) {
        return answer_many(question, &positions, &args, &disk, &control);
    }
    if args.save.is_given() && (args.unchecked || args.normal) {
        let cause = if args.normal {
            "`misere formula --normal -o FILE` saves a theorem of normal play"
        } else {
            "a certificate is always checked"
        };
        return Err(Error::Input(format!(
            "-o cannot be used with {}: {cause}",
            if args.normal { "--normal" } else { "--unchecked" }
        )));
    }
    let mut to = args.save.open(&disk)?;
    let question = question.assurance(if to.is_some() { Assurance::Certified } else { assurance });
    let ask = |control: &Control| match text {
        Some(text) => question.answer_at(&text, control),
        None => question.answer(control),
    };
    let answer = match progress::shown(&control, ask)? {
        Ok(answer) => answer,
        Err(unanswered) => {
            output::note(&many::with_advice(&unanswered));
            return Ok(Exit::Stopped);
        }
    };
    let text = if args.json { answer.to_json() } else { answer.to_text() };
    to.iter_mut().for_each(|to| to.options.asked = answer.as_asked());
    saving::conclude(to, answer.certificate.as_ref(), &text)?;
    // The process is about to end, and freeing a large game piece by piece is a tenth of a short run.
    std::mem::forget(answer);
    Ok(Exit::Done)
}

fn answer_many(
    question: Question,
    positions: &Positions,
    args: &Args,
    disk: &Disk,
    control: &Control,
) -> Result<Exit, Error> {
    match positions.ranges() {
        Some(ranges) if !args.json && (args.save.is_given() || ranges.bare_start().is_none()) => {
            many::save_table(question, positions, ranges, args.save.open_document(ProofFormat::Csv, disk)?, control)
        }
        _ if args.save.is_given() => Err(Error::Input(
            "-o saves the certificate of one position, or the table of a range; send other answers to a file with >"
                .into(),
        )),
        _ => many::print_lines(
            if args.json { question } else { question.without_moves() },
            positions,
            args.json,
            control,
        ),
    }
}

//! `misere outcome`: who wins a position, and how.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use crate::cli::p_heaps::Sequence;
use crate::cli::patience::Patience;
use crate::cli::positions::Positions;
use crate::cli::progress::{self, StatusLine};
use crate::cli::saving::{self, ProofArgs};
use crate::cli::source::{Likely, Source};
use crate::cli::{Exit, games, output};
use crate::{Answer, Assurance, Control, Disk, Error, Question, Stop, Unanswered};

/// Say who wins a position, and list the winning moves
#[derive(clap::Args)]
#[command(after_help = "Examples:
  misere outcome 0.77 5 8 10^6
  misere outcome grundy 100 -o grundy-100.json
  misere outcome kayles 1..100
  misere outcome kayles.json --from positions.txt --json
  misere outcome 'cram(5,5)' --value
  misere outcome 'notakto(3)' .x./.../... x../.../...
  misere outcome '*2#0' 4 4 1

P means that the player to move loses, and N that they win.")]
pub struct Args {
    /// A game, or a certificate, which is checked first
    #[arg(value_name = "GAME|FILE")]
    source: String,
    /// Heaps by size, name or picture, where 100x4 is a hundred heaps of 4; or A..B for each single heap from A to B
    #[arg(value_name = "HEAP", allow_negative_numbers = true)]
    heaps: Vec<String>,
    /// Answer the position on each line of this file; - is standard input
    #[arg(long, value_name = "FILE", conflicts_with = "heaps")]
    from: Option<PathBuf>,
    /// Give the misère Grundy value too: the size of the Nim heap beside which the position is P
    #[arg(long)]
    value: bool,
    /// List at most this many winning moves [default: 20, or 1000 with --json]
    #[arg(long, value_name = "N")]
    max_moves: Option<usize>,
    /// Search a large board for all its winning moves, however long that takes
    #[arg(long)]
    all_moves: bool,
    /// Do not have the answer checked, which can take longer than finding it
    #[arg(long, conflicts_with = "output")]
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
    let setup = games::setup(&args.source, &disk)?;
    let source =
        setup.is_none().then(|| Source::read(Path::new(&args.source), Likely::Game, &disk, &control)).transpose()?;
    let is_name = |word: &str| source.as_ref().is_some_and(|source| source.game().read_position(word).is_ok());
    let positions = match &args.from {
        Some(path) => Positions::of_file(path, &disk)?,
        None => Positions::of_words(&args.heaps, is_name)?,
    };
    let to = args.save.open(&disk)?;
    let is_one = matches!(positions, Positions::Implied | Positions::One(_));
    if to.is_some() && !is_one {
        return Err(Error::Input(
            "-o saves the certificate of one position; send many answers to a file with >".into(),
        ));
    }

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
    let shows_moves = is_one || args.json;
    if args.all_moves || !shows_moves {
        question = question.all_moves(args.all_moves);
    }
    let assurance = match to {
        Some(_) => Assurance::Certified,
        None if args.unchecked => Assurance::Unchecked,
        None => Assurance::Checked,
    };
    let question = question.max_moves(if shows_moves { max_moves } else { 0 }).assurance(assurance).value(args.value);
    if !is_one {
        return print_many(question, &positions, &args, &control);
    }
    let ask = |control: &Control| match text {
        Some(text) => question.answer_at(&text, control),
        None => question.answer(control),
    };
    let answer = match progress::shown(&control, ask)? {
        Ok(answer) => answer,
        Err(unanswered) => {
            output::note(&with_advice(&unanswered));
            return Ok(Exit::Stopped);
        }
    };
    let text = if args.json { answer.to_json() } else { answer.to_text() };
    saving::conclude(to, answer.certificate.as_ref(), &text)?;
    // The process is about to end, and freeing a large game piece by piece is a tenth of a short run.
    std::mem::forget(answer);
    Ok(Exit::Done)
}

/// Prints a line for each answer as it comes, and a note for each position that has none.
fn print_many(question: Question, positions: &Positions, args: &Args, control: &Control) -> Result<Exit, Error> {
    let is_range = matches!(positions, Positions::Range(..));
    let (line, mut sequence) = (StatusLine::new(), Sequence::default());
    let (mut replied, mut answered, mut has_mistake, mut printed) = (0, 0, false, Ok(()));
    let print = |replies: Vec<Result<Result<Answer, Unanswered>, Error>>| {
        let (mut text, mut notes) = (String::new(), Vec::new());
        for reply in replies {
            let number = || {
                if let Positions::Lines(lines) = positions {
                    format!("line {}: ", lines[replied].0)
                } else {
                    String::new()
                }
            };
            let is_unbroken = answered == replied;
            has_mistake |= reply.is_err();
            match reply {
                Ok(Ok(answer)) => {
                    text += &if args.json { answer.to_json() } else { answer.to_line() };
                    answered += 1;
                    if is_unbroken {
                        sequence.push(&answer);
                    }
                }
                // One note serves for a range.
                _ if is_range && !is_unbroken => (),
                Ok(Err(unanswered)) => notes.push(format!("{}{}", number(), with_advice(&unanswered))),
                Err(error) => notes.push(format!("error: {}{error}", number())),
            }
            replied += 1;
        }
        printed = line.above(|| output::print(text));
        notes.iter().for_each(|note| line.note(note));
        // Where a search has stopped, the larger heaps of a range are past its reach too.
        let is_over = printed.is_err() || is_range && answered < replied && !has_mistake;
        if is_over { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    question.answer_each(positions.each(), &line.showing(control), print)?;
    drop(line);
    printed?;
    if let (&Positions::Range(first, _), false) = (positions, args.json) {
        output::print(sequence.summary(first))?;
    }
    let (count, noun) = (positions.count(), if is_range { "heaps" } else { "positions" });
    if replied < count || is_range && count - answered > 1 {
        let cause = control.stop().map(|stop| format!(" ({stop}{})", advice(&stop))).unwrap_or_default();
        output::note(&format!("{} of the {count} {noun} have no answer{cause}.", count - answered));
    }
    Ok(match count - answered {
        _ if has_mistake => Exit::BadInput,
        0 => Exit::Done,
        _ => Exit::Stopped,
    })
}

fn with_advice(unanswered: &Unanswered) -> String {
    let skip = if unanswered.unchecked.is_some() { ", and --unchecked skips the check" } else { "" };
    format!("{unanswered}{}{skip}", advice(&unanswered.stop))
}

fn advice(stop: &Stop) -> &'static str {
    match stop {
        Stop::Timeout => "; a longer --timeout goes further",
        Stop::Memory => "; a larger --max-memory goes further",
        _ => "",
    }
}

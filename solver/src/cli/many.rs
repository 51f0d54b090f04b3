//! `misere outcome` on many positions: a line for each, or a table.

use std::ops::ControlFlow;

use crate::cli::p_heaps::Sequence;
use crate::cli::positions::Positions;
use crate::cli::progress::{self, StatusLine};
use crate::cli::{Exit, output, saving};
use crate::{Answer, Control, DocumentOutput, Error, OutcomeTable, Question, Ranges, Stop, Unanswered};

pub fn save_table(
    question: Question,
    positions: &Positions,
    ranges: &Ranges,
    to: DocumentOutput,
    control: &Control,
) -> Result<Exit, Error> {
    let table = progress::shown(control, |control| OutcomeTable::compute(question, ranges, positions.each(), control))?;
    saving::save_document(to, |format, options| table.render(format, options))?;
    table.unanswered.iter().for_each(|unanswered| output::note(&with_advice(unanswered)));
    Ok(if table.unanswered.is_some() { Exit::Stopped } else { Exit::Done })
}

/// Prints a line for each answer as it comes, and a note for each position that has none.
pub fn print_lines(question: Question, positions: &Positions, is_json: bool, control: &Control) -> Result<Exit, Error> {
    let first = positions.ranges().and_then(Ranges::bare_start);
    let is_range = first.is_some();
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
            let is_absent = positions.ranges().is_some() && reply.as_ref().is_err_and(Error::is_absent_heap);
            has_mistake |= reply.is_err() && !is_absent;
            match reply {
                _ if is_absent => {
                    answered += 1;
                    sequence.skip();
                }
                Ok(Ok(answer)) => {
                    text += &if is_json { answer.to_json() } else { answer.to_line() };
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
    if let Some(first) = first.filter(|_| !is_json) {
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

pub fn with_advice(unanswered: &Unanswered) -> String {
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

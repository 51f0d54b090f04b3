//! Sets of heaps, in sentences.

use super::{View, automaton, formula, functions, heap};
use crate::control::Budget;
use crate::game::Play;
use crate::game::written::{Piece, Table};
use crate::logic::{Condition, Relation, Spelling, Term};
use crate::proof::rules::{Function, Functions};
use crate::search::rules::first_side;
use crate::search::rules::sets::members;
use crate::show::{Block, Prose};

/// A longer formula with several cases has a line for each.
const LONGEST_SENTENCE: usize = 70;

/// The most heaps that are listed, as exceptions or as the first members of a set.
const MOST_LISTED: usize = 16;

/// The work of finding the members of a set: a hundredth of a second or two.
const STEPS: u64 = 1_000_000;

/// Which single heaps are P.
pub(super) fn theorem(view: &View, play: Play, sets: &Functions) -> Vec<Block> {
    let opening = format!("In {play} play, with one heap");
    let mut blocks = statements(view, "a P-position", sets);
    match &mut blocks[..] {
        [Block::Paragraph(sentence), ..] if sets.len() == 1 => {
            blocks[0] = Block::Theorem(Prose::from(opening).then(", ").then(sentence.clone()))
        }
        _ => blocks.insert(0, Block::Theorem(Prose::from(opening).then(":"))),
    }
    blocks
}

/// For each kind, which heaps have a property.
pub(super) fn statements(view: &View, property: &str, sets: &Functions) -> Vec<Block> {
    let kinds = &view.certificate.rules.book.kinds;
    (0..kinds.len())
        .flat_map(|kind| statement(view, kind, heap(&kinds[kind]).then(" is"), property, &sets[kind]))
        .collect()
}

/// `subject` ends in its verb.
pub(super) fn statement(view: &View, place: usize, subject: Prose, property: &str, set: &Function) -> Vec<Block> {
    let kind = &view.certificate.rules.book.kinds[place];
    let sentence = |rest: Prose| Block::Paragraph(subject.clone().then(rest).then("."));
    let exactly = |rest: &str| Prose::from(format!(" {property} exactly when {rest}"));
    let sign = |relation| Function::Set(Term::Variable(0).is(relation, Term::Number(0)));
    match (set, formula(kind, set)) {
        _ if [Function::Set(Condition::NEVER), sign(Relation::Less)].contains(set) => {
            vec![sentence(format!(" never {property}").into())]
        }
        _ if [Function::Set(Condition::ALWAYS), sign(Relation::AtLeast)].contains(set) => {
            vec![sentence(format!(" always {property}").into())]
        }
        (Function::Set(Condition::Any(cases)), Some(whole)) if whole.plain().chars().count() > LONGEST_SENTENCE => {
            let case = |(case, number): (&Condition, usize)| {
                let end = if number == cases.len() { "." } else { ", or" };
                Prose::marked(&Spelling::of_print(&kind.parameters).condition(case)).then(end)
            };
            vec![Block::List {
                introduction: subject.then(exactly("").plain().trim_end()),
                items: cases.iter().zip(1..).map(case).collect(),
            }]
        }
        (_, Some(formula)) => vec![sentence(exactly("").then(formula))],
        (Function::Automaton(automaton), _) => {
            let mut blocks =
                vec![sentence(exactly("the automaton below accepts it").then(first_members(view, place, set)))];
            blocks.extend(automaton::blocks(view, kind, automaton, None));
            blocks
        }
        _ => [sentence(exactly("").then(Prose::math(format!("f({}) = 1", kind.parameters[0]))))]
            .into_iter()
            .chain(functions::of_kind(view, place, "f", set, None))
            .collect(),
    }
}

/// The heaps whose outcome is not that of normal play.
pub(super) fn exceptions(view: &View, misere: &Functions, differ: &Functions) -> Vec<Block> {
    let opening = "With one heap, the outcome in misère play is that of normal play, with these exceptions.";
    let (rules, digits) = (&view.certificate.rules, view.certificate.claims.digits);
    let all: Option<Vec<Vec<Piece>>> = differ
        .iter()
        .enumerate()
        .map(|(kind, set)| {
            members(rules, kind, set.condition(digits, &mut Budget::unwatched()).ok()?, digits, MOST_LISTED)
        })
        .collect();
    let Some(all) = all.map(|all| all.concat()) else {
        return [Block::Theorem(opening.into())].into_iter().chain(statements(view, "an exception", differ)).collect();
    };
    let (p_heaps, n_heaps): (Vec<Piece>, _) = all.into_iter().partition(|piece| has(view, &misere[piece.kind], piece));
    let line = |(play, heaps): (&str, Vec<Piece>)| {
        Block::Paragraph(
            format!(
                "P-positions in {play} play only: {}.",
                if heaps.is_empty() { "none".into() } else { names(view, &heaps) }
            )
            .into(),
        )
    };
    [Block::Theorem(opening.into())].into_iter().chain([("misère", p_heaps), ("normal", n_heaps)].map(line)).collect()
}

fn has(view: &View, set: &Function, piece: &Piece) -> bool {
    set.condition(view.certificate.claims.digits, &mut Budget::unwatched())
        .is_ok_and(|set| set.holds(&piece.variables()))
}

fn names(view: &View, pieces: &[Piece]) -> String {
    let name = |piece: &Piece| view.certificate.rules.book.spell(piece.kind, &piece.numbers).replace(' ', "\u{a0}");
    pieces.iter().map(name).collect::<Vec<_>>().join(", ")
}

/// A sentence with the least heaps of a set, without its full stop.
fn first_members(view: &View, kind: usize, set: &Function) -> String {
    let (rules, budget) = (&view.certificate.rules, &mut Budget::unwatched().share(STEPS));
    let heaps =
        first_side(rules, 1024, budget).and_then(|side| Table::<()>::new(rules, side, budget)).map(|table| table.heaps);
    let mut heaps: Vec<Piece> =
        heaps.into_iter().flatten().filter(|piece| piece.kind == kind && has(view, set, piece)).collect();
    heaps.sort_by_key(Piece::largest);
    heaps.truncate(MOST_LISTED);
    if heaps.is_empty() { String::new() } else { format!(". The first that it accepts are {}", names(view, &heaps)) }
}

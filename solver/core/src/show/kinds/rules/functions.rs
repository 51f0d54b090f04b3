//! A value for each heap: as a formula, as a table that repeats, by cases, or as an automaton.

use std::collections::BTreeSet;

use super::{View, automaton, formula, heap};
use crate::control::Budget;
use crate::game::written::{HeapKind, Piece};
use crate::logic::{Automaton, Condition};
use crate::proof::rules::{Function, Functions, Periodic};
use crate::search::rules::sets::formula_for;
use crate::show::table::Strips;
use crate::show::{Block, Prose};

/// The most values that each get a case, and the work for their formulas: a tenth of a second.
const MOST_CASES: usize = 12;
const STEPS: u64 = 3_000_000;

/// `words` has the word for each value, unless they are plain numbers.
pub(super) fn blocks(view: &View, symbol: &str, functions: &Functions, words: Option<&[String]>) -> Vec<Block> {
    functions.iter().enumerate().flat_map(|(kind, function)| of_kind(view, kind, symbol, function, words)).collect()
}

pub(super) fn of_kind(
    view: &View,
    place: usize,
    symbol: &str,
    function: &Function,
    words: Option<&[String]>,
) -> Vec<Block> {
    let kind = &view.certificate.rules.book.kinds[place];
    let word =
        |value: i64| words.and_then(|words| words.get(value as usize).cloned()).unwrap_or_else(|| value.to_string());
    let applied = Prose::math(format!("{symbol}(")).then(heap(kind)).then(Prose::math(")"));
    match function {
        Function::Periodic(table) => {
            let exists = |heap: usize| {
                Piece::new(place, &[heap as i128]).is_some_and(|piece| view.certificate.rules.book.has(&piece))
            };
            periodic(kind, symbol, table, exists, word)
        }
        Function::Automaton(automaton) => {
            by_cases(view, place, &applied, function, automaton, &word).unwrap_or_else(|| {
                let sentence = Block::Paragraph(applied.then(" is the output of the automaton below."));
                [sentence].into_iter().chain(automaton::blocks(view, kind, automaton, Some(&word))).collect()
            })
        }
        _ => formula(kind, function)
            .map(|term| Block::Paragraph(applied.then(Prose::math(" = ")).then(term).then(".")))
            .into_iter()
            .collect(),
    }
}

fn periodic(
    kind: &HeapKind,
    symbol: &str,
    table: &Periodic,
    exists: impl Fn(usize) -> bool,
    word: impl Fn(i64) -> String,
) -> Vec<Block> {
    let (name, Periodic { listed, period, step }) = (&kind.parameters[0], table);
    let heaps = || (0..listed.len()).filter(|&heap| exists(heap));
    let rows = vec![
        [name.clone()].into_iter().chain(heaps().map(|heap| heap.to_string())).collect(),
        [format!("{symbol}({name})")].into_iter().chain(heaps().map(|heap| word(listed[heap]))).collect(),
    ];
    let more = if *step == 0 { String::new() } else { format!(" + {step}") };
    let rule = format!(
        ", ${symbol}({name} + {period}) = {symbol}({name}){more}$ for all ${name} ≥ {}$, and the first values are:",
        table.start()
    );
    vec![
        Block::Paragraph(Prose::from("For ").then(heap(kind)).then(Prose::marked(&rule))),
        Block::Strips(Strips { rows }),
    ]
}

/// The heaps of each value, if each of those sets has a formula. The longest of these is left out.
fn by_cases(
    view: &View,
    place: usize,
    applied: &Prose,
    function: &Function,
    automaton: &Automaton,
    word: &dyn Fn(i64) -> String,
) -> Option<Vec<Block>> {
    let (rules, digits, budget) =
        (&view.certificate.rules, view.certificate.claims.digits, &mut Budget::unwatched().share(STEPS));
    let values = Some(automaton.outputs.iter().copied().collect::<BTreeSet<i64>>())
        .filter(|values| values.len() <= MOST_CASES)?;
    let term = function.term(digits, budget).ok()?;
    let kind = &rules.book.kinds[place];
    let case = |value: i64| {
        let found = formula_for(rules, place, term.clone().equals(value), digits, &mut budget.share(STEPS / 4)).ok();
        (value, found.map(Function::Set))
    };
    let mut cases: Vec<(i64, Option<Function>)> = values.into_iter().map(case).collect();
    cases.retain(|(_, set)| *set != Some(Function::Set(Condition::NEVER)));
    let mut cases: Vec<(i64, Option<Prose>)> =
        cases.into_iter().map(|(value, set)| (value, set.and_then(|set| formula(kind, &set)))).collect();
    let length = |place: &usize| cases[*place].1.as_ref().map_or(usize::MAX, |formula| formula.plain().len());
    let (last, _) = cases.remove((0..cases.len()).max_by_key(length)?);
    let item =
        |(value, formula): (i64, Option<Prose>)| Some(Prose::math(word(value)).then(" if ").then(formula?).then(","));
    let mut items: Vec<Prose> = cases.into_iter().map(item).collect::<Option<_>>()?;
    items.push(Prose::math(word(last)).then(if items.is_empty() { " always." } else { " otherwise." }));
    Some(vec![Block::List { introduction: applied.clone().then(" is"), items }])
}

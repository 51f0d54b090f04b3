//! The pretending function of a game that is given by its options: a line for each heap, or a gallery of its boards.

use super::View;
use super::abridge::Abridger;
use crate::algebra::presentation::Style;
use crate::game::{Heap, Leaving, Options, Outcome};
use crate::proof::Kind;
use crate::show::drawing::Drawing;
use crate::show::phrases::counted;
use crate::show::table::{Cell, Row};
use crate::show::{Block, Column, Content, Medium, Prose, Span, Table};

// What an abridged text shows at most.
const MAX_HEAPS: usize = 40;
const MAX_OPTIONS: usize = 20;

/// Names take more room, so of a game with more heaps than that it shows these many, with so many letters of options.
const MAX_NAMED_HEAPS: usize = 12;
const MAX_LETTERS: usize = 64;

/// The most letters of a heap's options in print, where a row must fit on a page.
const MAX_PRINTED_LETTERS: usize = 800;

/// Drawn heaps stand in a table if they are few enough for its reader, if each row fits on a page, and if all fit in
/// TeX's memory.
const MAX_DRAWN_ROWS: usize = 60;
const MAX_ROW_BULK: usize = 1000;
const MAX_BULK: usize = 12_000;

/// The most heaps that a gallery draws for each value.
const MAX_DRAWN: usize = 1000;

/// A longer name does not widen its column in plain text.
const WIDEST_NAME: usize = 40;

const ONE_FOR_ALL: &str = "Each drawing stands for all the positions that have the same game tree.";

pub(super) fn blocks(view: &View, medium: Medium, abridger: &Abridger) -> Vec<Block> {
    let options = view.certificate.game().listed_options().unwrap_or_default();
    let covered = &options[..options.len().min(view.quotient.pretending().len())];
    let fits_a_table = || {
        let bulk = |options: &Options| options.iter().flatten().map(|&part| view.names.bulk(part)).sum();
        let rows: Vec<usize> = covered.iter().map(bulk).collect();
        rows.iter().all(|&row| row <= MAX_ROW_BULK) && rows.iter().sum::<usize>() <= MAX_BULK
    };
    let mut blocks = Vec::from_iter(view.names.are_drawn().then(|| Block::Note(ONE_FOR_ALL.into())));
    if view.names.are_drawn() && (covered.len() > MAX_DRAWN_ROWS || !fits_a_table()) {
        blocks.extend(gallery(view));
    } else {
        blocks.push(Block::Table(table(view, options, medium, abridger)));
    }
    blocks
}

/// The heaps of each value.
fn gallery(view: &View) -> Vec<Block> {
    let mut heaps = vec![Vec::new(); view.quotient.order()];
    view.quotient.pretending().iter().zip(0..).for_each(|(x, heap)| heaps[x.index()].push(Heap(heap)));
    let mut blocks = Vec::new();
    for &x in view.presentation.elements().iter().filter(|x| !heaps[x.index()].is_empty()) {
        let (word, outcome) = (view.presentation.spell(x, Style::Unicode), Outcome::of(view.quotient.is_p(x)));
        let all = &heaps[x.index()];
        let cut =
            if all.len() > MAX_DRAWN { format!(", of which these are the first {MAX_DRAWN}") } else { String::new() };
        let caption = Prose::marked(&format!("$Φ = {word}$ (${outcome}$) for {}{cut}: ", counted(all.len(), "heap")));
        blocks.extend(view.names.gallery(caption, &all[..all.len().min(MAX_DRAWN)]));
    }
    blocks
}

fn table(view: &View, options: &[Options], medium: Medium, abridger: &Abridger) -> Table {
    let (game, names) = (view.certificate.game(), &view.names);
    let values = view.quotient.pretending();
    let words = view.heap_words(Style::Unicode);
    // A tree's heaps go by their numbers and by their own trees.
    let has_places = !game.has_own_names();
    let subject = |heap: Heap| match names.are_own() {
        true => names.heap(heap),
        false => Span::Heap { name: game.heap_name(heap), drawing: None },
    };
    let has_trees = has_places && medium != Medium::Text;
    let tree = |heap: Heap| {
        Drawing::of_tree(options, heap)
            .map(|tree| Span::Heap { name: game.heap_name(heap), drawing: Some(Box::new(tree)) })
    };
    let row = |heap: usize| {
        let value = values[heap];
        let drawn = has_trees.then(|| Cell::new(tree(Heap(heap as u64)).map(Prose::from).unwrap_or_default()));
        let cells = [
            Cell::new(subject(Heap(heap as u64))),
            Cell { prose: Prose::math(&words[value.index()]), shade: Some(value.index()) },
            Cell::new(Prose::math(Outcome::of(view.quotient.is_p(value)).to_string())),
            Cell::new(option_set(view, &options[heap], medium, abridger)),
        ];
        Row::Cells(has_places.then(|| Cell::new(heap.to_string())).into_iter().chain(drawn).chain(cells).collect())
    };
    let shown = abridger.shown(values.len(), if has_many_names(view) { MAX_NAMED_HEAPS } else { MAX_HEAPS });
    let mut rows: Vec<Row> = (0..shown - 1).map(row).collect();
    if shown < values.len() {
        rows.push(Row::Gap(counted(values.len() - shown, "more heap")));
    }
    rows.push(row(values.len() - 1));

    let widest = |texts: &[String], least| texts.iter().map(|text| text.chars().count()).fold(least, usize::max);
    let name_width = widest(&game.heap_names().unwrap_or_default()[..values.len()], "name".len()).min(WIDEST_NAME);
    let others = [
        Column::new(if has_places { "name" } else { "heap" }, Content::Subject).width(name_width),
        Column::new(Prose::math("Φ"), Content::Symbol).width(widest(&words, 1)),
        Column::new("outcome", Content::Symbol),
        Column::new("options", Content::Long),
    ];
    let columns = has_places.then(|| Column::new("heap", Content::Number)).into_iter();
    let columns = columns.chain(has_trees.then(|| Column::new("tree", Content::Symbol))).chain(others).collect();
    Table { caption: None, columns, rows, anchor: Some("pretending") }
}

fn has_many_names(view: &View) -> bool {
    view.names.are_own() && view.quotient.pretending().len() > MAX_HEAPS
}

/// A listed heap's options, such as `{0, 1, 2 + 2}`. Heap 0 never has a move, so it stands for the empty position.
fn option_set(view: &View, options: &[Leaving], medium: Medium, abridger: &Abridger) -> Prose {
    let sum = |option: &Leaving| view.names.joined(if option.is_empty() { &[Heap(0)] } else { option }, " + ");
    let sums: Vec<Prose> = options.iter().map(sum).collect();
    let fitting = |most: usize| {
        let mut letters = 0;
        let fits = |sum: &&Prose| {
            letters += sum.plain().chars().count() + ", ".len();
            letters <= most
        };
        sums.iter().take_while(fits).count()
    };
    let shown = match medium {
        Medium::Print => fitting(MAX_PRINTED_LETTERS),
        _ if has_many_names(view) => abridger.shown(sums.len(), fitting(MAX_LETTERS).max(1)),
        _ => abridger.shown(sums.len(), MAX_OPTIONS),
    };
    let more = if shown < sums.len() { format!(" and {} more", sums.len() - shown) } else { String::new() };
    Prose::from("{").then(Prose::joined(sums.into_iter().take(shown), ", ")).then("}").then(more)
}

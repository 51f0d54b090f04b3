//! The pretending function, as a grid of heaps if they go by numbers.

use std::cmp::Reverse;

use maud::html;

use super::abridge::Abridger;
use super::{View, heap_table};
use crate::algebra::Period;
use crate::algebra::presentation::Style;
use crate::algebra::quotient::period::seeming_period;
use crate::game::Heap;
use crate::proof::Kind;
use crate::show::document::Shade;
use crate::show::grid::HeapValues;
use crate::show::html::grid_columns;
use crate::show::{Block, Medium, Prose, Request};

/// A game that lists no more numbered heaps than this has a line for each, with its options.
const MOST_WITHOUT_GRID: usize = 12;

/// A page draws a longer function as a picture too.
const LONGEST_WITHOUT_OVERVIEW: Heap = Heap(2000);

pub(super) fn section(view: &View, request: Request, abridger: &Abridger) -> Vec<Block> {
    let game = view.certificate.game();
    if game.last_heap().is_some_and(|last| !game.is_numbered() || last.index() <= MOST_WITHOUT_GRID) {
        return heap_table::blocks(view, request.medium, abridger);
    }
    let (values, words) =
        (view.quotient.pretending().iter().map(|x| x.index()).collect(), view.heap_words(Style::Unicode));
    let (period, abridged) = (view.quotient.period(), request.abridged);
    let seeming = seeming_period(view.quotient.pretending()).filter(|_| !view.certificate.is_complete());
    let values =
        HeapValues { symbol: "Φ", values, words, period, seeming: seeming.map(|period| period.length), abridged };
    let overview = if request.medium == Medium::Page { overview(view, grid_columns(&values)) } else { Vec::new() };
    let remark = seeming.map(|Period { start, length }| {
        let rule = format!("So far $Φ(n + {length}) = Φ(n)$ for $n ≥ {}$. That it goes on so is not proved.", start.0);
        Block::Paragraph(Prose::marked(&rule))
    });
    [Block::HeapValues(values)].into_iter().chain(remark).chain(overview).collect()
}

/// The values that heaps take, commonest first.
pub(super) fn shades(view: &View) -> Vec<Shade> {
    let mut counts = vec![0; view.quotient.order()];
    view.quotient.pretending().iter().for_each(|x| counts[x.index()] += 1);
    let taken = view.quotient.monoid().elements().filter(|x| counts[x.index()] > 0);
    let mut shades: Vec<Shade> = taken.map(|x| Shade { value: x.index(), is_p: view.quotient.is_p(x) }).collect();
    shades.sort_by_key(|shade| Reverse(counts[shade.value]));
    shades
}

/// A picture of a function that is too long to take in as a grid, with one period to a row. A script draws it.
fn overview(view: &View, grid_columns: u64) -> Vec<Block> {
    let Some(period) = view.quotient.period() else { return Vec::new() };
    if period.length <= grid_columns && view.quotient.last_listed() <= LONGEST_WITHOUT_OVERVIEW {
        return Vec::new();
    }
    let note = format!("All of it, in rows of one period ({} heaps). The last row repeats for ever.", period.length);
    let canvas = html! { canvas #periods role="img" aria-label="The pretending function, a period to a row" {} };
    vec![Block::Note(note.into()), Block::on_page(canvas)]
}

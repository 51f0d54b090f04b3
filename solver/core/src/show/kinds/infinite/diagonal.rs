//! The picture of a witness: who wins its position for each i and j. The theorem covers the half where i ≥ j.

use maud::{Markup, html};

use super::wording;
use crate::game::{Heap, Outcome};
use crate::proof::infinite::rule::{Rule, Witness, tally};
use crate::show::table::Row;
use crate::show::{Column, Content, Names, Prose, Table};

/// The rows, and the columns, on a page and in text.
const SIDE: u64 = 12;
const TABLE_SIDE: u64 = 10;

// In the units of the drawing, which are pixels on a phone.
const CELL: u64 = 23;
const MARGIN: u64 = 46;
const GRID: u64 = SIDE * CELL;

pub(super) fn table(rule: &Rule) -> Table {
    let cell = |i: u64, j: u64| {
        let letter = rule.outcome_in_witness(i, j).map(|outcome| outcome.to_string()).unwrap_or_default();
        if i >= j { letter } else { letter.to_lowercase() }
    };
    let row = |i: u64| Row::of([i.to_string()].into_iter().chain((0..TABLE_SIDE).map(|j| cell(i, j))));
    let columns = (0..TABLE_SIDE).map(|j| Column::new(j.to_string(), Content::Symbol));
    Table {
        caption: Some(Prose::marked(
            "Their outcomes, with $i$ down and $j$ across. Capitals mark the half that the theorem covers",
        )),
        columns: [Column::new("", Content::Number)].into_iter().chain(columns).collect(),
        rows: (0..TABLE_SIDE).map(row).collect(),
        anchor: None,
    }
}

pub(super) fn figure(rule: &Rule, names: &Names) -> Markup {
    let Witness { base, step, against, outcome } = &rule.witness;
    let left = |i: u64| MARGIN + i * CELL;
    let top = |j: u64| GRID - (j + 1) * CELL;
    let cell = |i: u64, j: u64| {
        let position = rule.witness.position(i, j);
        let Some(outcome) = rule.outcome_in_witness(i, j) else { return Markup::default() };
        let heaps: Vec<Heap> =
            position.iter().flat_map(|(&heap, &copies)| (0..copies).map(move |_| Heap(heap))).collect();
        html! {
            rect.p[outcome == Outcome::P].n[outcome == Outcome::N].framed[i == j].uncovered[i < j]
                x=(left(i) + 1) y=(top(j) + 1) width=(CELL - 2) height=(CELL - 2) rx="3"
                data-position=(names.game.write_position(&heaps)) {
                title { (wording::position(names, &position).plain()) " is " (outcome) }
            }
        }
    };
    let formula = wording::formula(names, &[("", base), ("i", step), ("j", against)]);
    html! {
        figure.diagonal {
            svg #diagonal viewBox={ "0 -2 " (MARGIN + GRID + 2) " " (MARGIN + GRID) } role="img"
                aria-label="Who wins the theorem’s position for each i and j" {
                @for i in 0..SIDE {
                    @for j in 0..SIDE { (cell(i, j)) }
                    text x=(left(i) + CELL / 2) y=(GRID + 16) { (i) }
                    text.end x=(MARGIN - 6) y=(top(i) + 16) { (i) }
                }
                text x=(MARGIN + GRID / 2) y=(GRID + 38) {
                    "i, the copies of " (axis_label(names, step, "the first sum"))
                }
                text transform={ "translate(14 " (GRID / 2) ") rotate(-90)" } {
                    "j, the copies of " (axis_label(names, against, "the second sum"))
                }
            }
            figcaption {
                p { "Each square is the position " (formula) "." }
                p { span.swatch.p {} "P: the player to move loses." br; span.swatch.n {} "N: the player to move wins." }
                p {
                    "The theorem covers the large squares, where i ≥ j. "
                    "Along any row, the framed square is the last that is " (outcome) ". So that row tells its column "
                    "from every later one, and the diagonal goes on for ever."
                }
            }
        }
    }
}

/// A sum of heaps, or other words for it if it would not fit along an axis.
fn axis_label(names: &Names, heaps: &[u64], otherwise: &str) -> String {
    let sum = wording::position(names, &tally(heaps.iter().copied())).plain();
    if sum.chars().count() <= 20 && !names.are_drawn() { sum } else { otherwise.into() }
}

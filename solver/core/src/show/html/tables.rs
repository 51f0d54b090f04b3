//! Tables in HTML.

use maud::{Markup, html};

use crate::show::grid::{Grid, HeapValues};
use crate::show::phrases::counted;
use crate::show::prose::Prose;
use crate::show::table::{Column, Content, Row, Strips, Table};

/// The most rows of a grid that are drawn, which keeps the page quick for hundreds of thousands of heaps.
const MAX_ROWS: u64 = 400;

/// The width of a grid, in letters.
const LETTERS_ON_A_LINE: usize = 124;

/// The most columns in a grid, or in one piece of some strips.
const MOST_COLUMNS: usize = 26;

/// The same on a phone, for some strips.
const NARROW_COLUMNS: usize = 8;

/// On a phone, a table with more columns has a line for each cell.
const MOST_COLUMNS_ON_A_PHONE: usize = 5;

pub(super) fn table(table: &Table) -> Markup {
    let is_stacked = table.columns.len() > MOST_COLUMNS_ON_A_PHONE;
    let heading = |column: &Column| column.heading.capitalised().plain();
    html! {
        @if let Some(caption) = &table.caption { p { (caption) "." } }
        div class=(if table.anchor.is_some() { "scroll" } else { "pan" }) tabindex="0" {
            table.structure.math.stacked[is_stacked] id=[table.anchor] {
                @if table.has_headings() {
                    thead { tr { @for column in &table.columns { th { (heading(column)) } } } }
                }
                @for row in &table.rows {
                    @match row {
                        Row::Cells(cells) => tr {
                            @for (cell, column) in cells.iter().zip(&table.columns) {
                                td class=[cell.shade.map(shade)] data-heading=[is_stacked.then(|| heading(column))] {
                                    (cell.prose)
                                }
                            }
                        },
                        Row::Gap(remark) => (gap(remark, table.columns.len())),
                    }
                    "\n"
                }
            }
        }
    }
}

/// A table that `report.js` sorts and filters. A column with nothing in it is left out.
pub(super) fn sortable(table: &Table) -> Markup {
    let is_used = |&place: &usize| table.column(place).any(|cell| !cell.prose.is_empty());
    let used: Vec<usize> = (0..table.columns.len()).filter(is_used).collect();
    let class = |place: usize| match table.columns[place].content {
        Content::Number => Some("number"),
        Content::Game => Some("game"),
        _ => None,
    };
    html! {
        @if let Some(caption) = &table.caption { p { (caption) "." } }
        div id=[table.anchor] {
            label { "Filter" input type="search" autocomplete="off"; output {} }
            div.scroll { table.sortable {
                thead { tr {
                    @for &place in &used { th class=[class(place)] { button { (table.columns[place].heading) } } }
                } }
                tbody {
                    @for row in &table.rows {
                        @match row {
                            Row::Cells(cells) => tr {
                                @for &place in &used { td class=[class(place)] { (cells[place].prose) } }
                            },
                            Row::Gap(remark) => (gap(remark, used.len())),
                        }
                        "\n"
                    }
                }
            } }
        }
    }
}

/// The row that stands for those left out of a table with so many columns.
fn gap(remark: &str, columns: usize) -> Markup {
    html! { tr { th { "⋮" } td colspan=(columns.saturating_sub(1)) { (remark) } } }
}

fn shade(value: usize) -> String {
    format!("tinted v{value}")
}

pub(super) fn strips(strips: &Strips) -> Markup {
    html! {
        div.on-wide { (pieces(strips, MOST_COLUMNS)) }
        div.on-narrow { (pieces(strips, NARROW_COLUMNS)) }
    }
}

fn pieces(strips: &Strips, most_columns: usize) -> Markup {
    html! {
        @for rows in strips.pieces(most_columns) {
            div.pan { table.grid.math {
                tr { @for heading in &rows[0] { th { (heading) } } }
                @for row in &rows[1..] {
                    tr { th { (row[0]) } @for cell in &row[1..] { td { (cell) } } }
                }
            } }
        }
    }
}

/// How many heaps stand in a row of the page's grid.
pub(crate) fn grid_columns(values: &HeapValues) -> u64 {
    grid(values).columns
}

fn grid(values: &HeapValues) -> Grid {
    Grid::new(values, (LETTERS_ON_A_LINE / (values.longest_word() + 1)).min(MOST_COLUMNS))
}

pub(super) fn heap_values(values: &HeapValues) -> Markup {
    let grid = grid(values);
    let (first_period, is_pretending) = (values.first_period(), values.symbol == "Φ");
    let row = |row: u64| {
        html! {
            tr {
                th { (row * grid.columns) "+" }
                @for heap in grid.heaps(row) {
                    @let value = values.value(heap);
                    td class={ @if is_pretending { (shade(value)) } @if first_period.contains(&heap) { " period" } } title={ "heap " (heap) } {
                        (values.words[value])
                    }
                }
            }
            "\n"
        }
    };
    let skipped = if grid.rows() > MAX_ROWS { MAX_ROWS / 2..grid.rows() - MAX_ROWS / 2 } else { 0..0 };
    let remark = counted(skipped.clone().count(), "more row")
        + if is_pretending { "; the box above knows them all" } else { "" };
    html! {
        p.note {
            @if let Some(rule) = values.period_rule() {
                (Prose::marked(&rule).plain()) ": the framed heaps repeat for ever. "
            }
            "A heap is the sum of its row and its column."
            @if is_pretending { " Those that are P-positions are bold and underlined." }
        }
        div.scroll tabindex="0" { table id=(if is_pretending { "pretending" } else { "values" }) .grid.math {
            thead { tr { th { (values.symbol) } @for column in 1..=grid.columns { th { (column) } } } }
            @for number in 0..skipped.start { (row(number)) }
            @if !skipped.is_empty() { (gap(&remark, grid.columns as usize + 1)) }
            @for number in skipped.end..grid.rows() { (row(number)) }
        } }
    }
}

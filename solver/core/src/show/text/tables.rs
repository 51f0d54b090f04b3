//! Tables in plain text.

use std::ops::Range;

use super::lines::{Lines, plain};
use crate::show::grid::{Grid, HeapValues};
use crate::show::phrases::counted;
use crate::show::prose::Prose;
use crate::show::table::{Content, Row, Strips, Table};
use crate::show::wrap::width_of;

/// An abridged grid keeps so many rows at its start, and at most so many at its end.
const FIRST_ROWS: u64 = 10;
const MOST_LAST_ROWS: u64 = 40;

pub(super) fn table(table: &Table, lines: Lines) -> String {
    let widths: Vec<usize> = (0..table.columns.len()).map(|place| column_width(table, place)).collect();
    let padded = |place: usize, prose: &Prose| match table.columns[place].content {
        Content::Number => format!("{:>1$}", plain(prose), widths[place]),
        _ => format!("{:1$}", plain(prose), widths[place]),
    };
    let line = |cells: Vec<&Prose>| {
        let Some((last, others)) = cells.split_last() else { return String::new() };
        let head: String = others.iter().enumerate().map(|(place, prose)| padded(place, prose) + "  ").collect();
        match table.columns[others.len()].content {
            Content::Number => head + &padded(others.len(), last) + "\n",
            _ => lines.line_after(&head, last),
        }
    };
    let mut text = table.caption.as_ref().map(|caption| lines.line(caption)).unwrap_or_default();
    if table.has_headings() {
        text += &line(table.columns.iter().map(|column| &column.heading).collect());
    }
    for row in &table.rows {
        text += &match row {
            Row::Cells(cells) => line(cells.iter().map(|cell| &cell.prose).collect()),
            Row::Gap(remark) => format!("{}  {remark}\n", padded(0, &"⋮".into())),
        };
    }
    text
}

fn column_width(table: &Table, place: usize) -> usize {
    let column = &table.columns[place];
    let cells = table.column(place).map(|cell| &cell.prose).chain([&column.heading]);
    column.width.unwrap_or_else(|| cells.map(|prose| width_of(&plain(prose))).fold(0, usize::max))
}

pub(super) fn strips(strips: &Strips, lines: Lines) -> String {
    let label = strips.rows.iter().map(|row| width_of(&row[0])).fold(0, usize::max) + 2;
    let cell = strips.rows.iter().flat_map(|row| &row[1..]).map(|text| width_of(text)).fold(1, usize::max) + 1;
    let piece = |rows: Vec<Vec<&str>>| rows.iter().map(|row| ruled(row[0], label, &row[1..], cell)).collect();
    let room = lines.width().saturating_sub(label + 3) / cell;
    strips.pieces(room).into_iter().map(piece).collect::<Vec<String>>().join("\n")
}

/// A heading, a rule, and cells of one width.
fn ruled(heading: &str, heading_width: usize, cells: &[impl AsRef<str>], cell_width: usize) -> String {
    let cells: String = cells.iter().map(|text| format!("{:cell_width$}", text.as_ref())).collect();
    format!("{heading:>heading_width$} │ {}\n", cells.trim_end())
}

pub(super) fn heap_values(values: &HeapValues, lines: Lines) -> String {
    if values.last_listed() == 0 {
        return String::new();
    }
    let grid = grid(values, lines);
    let cell = values.longest_word() + 1;
    let label = ((grid.rows() - 1) * grid.columns).to_string().len() + 1;
    let numbers: Vec<String> = (1..=grid.columns).map(|column| column.to_string()).collect();
    let mut text = ruled(values.symbol, label, &numbers, cell);
    text += &format!("{}─┼{}\n", "─".repeat(label), "─".repeat(cell * numbers.len()));
    let skipped = skipped_rows(values, &grid);
    for row in (0..skipped.start).chain(skipped.end..grid.rows()) {
        if row == skipped.end && !skipped.is_empty() {
            text += &ruled("⋮", label, &[counted(skipped.clone().count(), "more row")], cell);
        }
        let cells: Vec<&String> = grid.heaps(row).map(|heap| &values.words[values.value(heap)]).collect();
        text += &ruled(&format!("{}+", row * grid.columns), label, &cells, cell);
    }
    text.extend(values.period_rule().map(|rule| lines.line(&Prose::marked(&rule))));
    text
}

/// Whether [`heap_values`] leaves something out.
pub(super) fn skips_rows(values: &HeapValues, lines: Lines) -> bool {
    !skipped_rows(values, &grid(values, lines)).is_empty()
}

fn grid(values: &HeapValues, lines: Lines) -> Grid {
    let room = (lines.width() - 10) / (values.longest_word() + 1);
    Grid::new(values, room.min(24))
}

/// The rows that an abridged text leaves out: it keeps the first few and, if that fits, a whole period.
fn skipped_rows(values: &HeapValues, grid: &Grid) -> Range<u64> {
    let rows = grid.rows();
    if !values.abridged || rows <= FIRST_ROWS + MOST_LAST_ROWS {
        return 0..0;
    }
    let periodic = values.period.map(|period| rows - grid.row_of(period.start));
    let last_rows = periodic.filter(|&periodic| periodic <= MOST_LAST_ROWS).unwrap_or(0).max(5);
    FIRST_ROWS..rows - last_rows
}

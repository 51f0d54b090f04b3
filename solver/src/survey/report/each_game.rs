//! A row for each game, in the report of a survey that has few.

use misere_core::show::table::Row as Cells;
use misere_core::show::{Block, Column, Content, Prose, Span, Table};

use super::abridged;
use super::merge::Merged;
use crate::Error;
use crate::survey::storage::row::{Row, Status};

/// The most games that each get a row.
const FEW: usize = 40;

pub(super) fn table(merged: &Merged, games: u32) -> Result<Option<Block>, Error> {
    if !(1..=FEW).contains(&(games as usize)) {
        return Ok(None);
    }
    let mut rows = Vec::new();
    merged.each_row(|row, _, _| {
        rows.push(cells(&row));
        Ok(())
    })?;
    let columns = vec![
        Column::new("result", Content::Words),
        Column::new("order", Content::Number),
        Column::new("name", Content::Words),
        Column::new("period", Content::Words),
        Column::new("game", Content::Game),
    ];
    Ok(Some(Block::Table(Table { caption: Some("The games".into()), columns, rows, anchor: None })))
}

fn cells(row: &Row) -> Cells {
    let heap = |place: Option<u64>| place.map(|place| row.heap_word(place)).unwrap_or_default();
    let result = match row.status {
        Status::Solved if row.order.is_none() => "solved by a rule".into(),
        Status::Partial => format!("to heap {}", heap(row.heap)),
        Status::Infinite => format!("infinite at {}", heap(row.infinite_at)),
        status => status.word().to_owned(),
    };
    let period = row.period.zip(row.period_start).map(|(length, start)| format!("{length} from {start}"));
    Cells::of([
        Prose::from(result),
        row.order.map(|order| order.to_string()).unwrap_or_default().into(),
        Span::QuotientName(row.name.clone().unwrap_or_default()).into(),
        period.unwrap_or_default().into(),
        abridged(&row.label()).into(),
    ])
}

//! Which periods the elements of a survey's finite quotients have: how often each occurs, and where first.

use std::collections::BTreeMap;

use misere_core::show::{Block, Column, Content, Table, table};
use serde::Serialize;

use super::{abridged, games, grouped};
use crate::survey::storage::row::Row;

/// The counts, under the keys that the summary has for them.
#[derive(Default, Serialize)]
pub(super) struct PeriodCounts {
    #[serde(rename = "element_periods", serialize_with = "as_list")]
    known: BTreeMap<u64, Occurrence>,
    /// The games with a finite quotient whose periods are not known, which are in no other count here.
    #[serde(rename = "element_periods_unknown")]
    unknown: u32,
}

/// The games whose quotients have an element of one period.
#[derive(Serialize)]
struct Occurrence {
    period: u64,
    games: u32,
    least_order: usize,
    /// The first game with that order.
    game: String,
    index: u32,
}

impl PeriodCounts {
    /// Counts a row. They come in the family's order.
    pub(super) fn count(&mut self, row: &Row) {
        self.unknown += u32::from(row.lacks_element_periods());
        let Some(order) = row.order.filter(|_| row.is_finite()) else { return };
        for &period in row.element_periods.iter().flatten() {
            let here = |games| Occurrence { period, games, least_order: order, game: row.label(), index: row.index };
            let occurrence = self.known.entry(period).or_insert_with(|| here(0));
            occurrence.games += 1;
            if order < occurrence.least_order {
                *occurrence = here(occurrence.games);
            }
        }
    }

    /// The counts as a table, with a word on the games that it leaves out.
    pub(super) fn blocks(&self) -> Vec<Block> {
        let columns = vec![
            Column::new("period", Content::Number).width(7),
            Column::new("games", Content::Number).width(8),
            Column::new("least order", Content::Number),
            Column::new("first game of that order", Content::Game),
        ];
        let row = |Occurrence { period, games, least_order, game, .. }: &Occurrence| {
            table::Row::of([grouped(period), grouped(games), grouped(least_order), abridged(game)])
        };
        let mut blocks = Vec::new();
        if !self.known.is_empty() {
            let caption = Some("Periods of elements, and the finite quotients that have each".into());
            let rows = self.known.values().map(row).collect();
            blocks.push(Block::Table(Table { caption, columns, rows, anchor: Some("periods") }));
        }
        if self.unknown > 0 {
            blocks.push(Block::Paragraph(
                format!("The periods of elements are unknown for {}.", older_games(self.unknown)).into(),
            ));
        }
        blocks
    }
}

/// Names the games whose periods are not known.
pub(super) fn older_games(count: u32) -> String {
    format!("{} with an older row and no certificate in the folder", games(count))
}

fn as_list<S: serde::Serializer>(known: &BTreeMap<u64, Occurrence>, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(known.values())
}

//! How the second player wins a P-position: a reply to each first move.

use std::ops::ControlFlow;

use crate::game::{Advice, Game, Heap, Move, Outcome};
use crate::show::table::Row;
use crate::show::{Block, Column, Content, Table};

/// The most first moves that are answered.
const MOST_MOVES: usize = 60;

/// The moves of a larger heap are not listed: under a repeating code, even its first may be far to seek.
const LARGEST_HEAP: Heap = Heap(100_000);

/// The replies for a position in increasing order, if it is P. `advise` gives a position's first winning move.
pub(super) fn table(game: &Game, position: &[Heap], advise: impl Fn(&[Heap]) -> Option<Advice>) -> Option<Block> {
    if advise(position)?.outcome == Outcome::N {
        return None;
    }
    let (moves, are_all) = first_moves(game, position);
    let written = |Move { heap, to }: &Move| format!("{} → {}", game.heap_name(*heap), game.write_position(to));
    let row = |first: &Move| {
        let advice = advise(&first.played_in(position))?;
        let reply = match advice.winning_moves.first() {
            Some(reply) => written(reply),
            None if advice.count_is_exact => "none is needed: that was the last move".into(),
            None => "too many options to try".into(),
        };
        Some(Row::of([written(first), reply]))
    };
    let mut rows: Vec<Row> = moves.iter().map(row).collect::<Option<_>>()?;
    if !are_all {
        rows.push(Row::Gap("misere outcome answers any other move".into()));
    }
    Some(Block::Table(Table {
        caption: Some("The player to move has no winning move. The opponent wins by replying so".into()),
        columns: vec![Column::new("first move", Content::Words), Column::new("winning reply", Content::Words)],
        rows,
        anchor: Some("replies"),
    }))
}

/// Some of a position's moves, and whether they are all.
fn first_moves(game: &Game, position: &[Heap]) -> (Vec<Move>, bool) {
    let mut moves = Vec::new();
    let listing = position.chunk_by(Heap::eq).map(|copies| copies[0]).try_for_each(|heap| {
        if heap > LARGEST_HEAP {
            return ControlFlow::Break(());
        }
        game.each_option(heap, &mut |parts| {
            if moves.len() == MOST_MOVES {
                return ControlFlow::Break(());
            }
            moves.push(Move { heap, to: parts.to_vec() });
            ControlFlow::Continue(())
        })
    });
    (moves, listing.is_continue())
}

//! The summary of a survey, as a document for a terminal.

use misere_core::show::document::Genre;
use misere_core::show::table::Row;
use misere_core::show::{Block, Column, Content, Document, Table};

use super::inheritance::InfiniteSet;
use super::summary::{Class, Summary};
use super::{abridged, grouped};

pub(super) fn document(summary: &Summary) -> Document {
    let mut blocks = Vec::from_iter((summary.games > 0).then(|| Block::Table(counts(summary))));
    if summary.infinite > 0 {
        blocks.push(Block::Line(format!("In all: {}", summary.verdicts()).into()));
    }
    if summary.sample.is_some() && summary.missing == 0 && summary.selection.is_none() {
        let (low, high) = wilson_interval(summary.solved, summary.games);
        let share = format!("{:.1}% to {:.1}%", 100.0 * low, 100.0 * high);
        let estimate = format!("Of the whole family, {share} would be solved within this budget (95% confidence).");
        blocks.push(Block::Line(estimate.into()));
    }
    if let Some(largest) = &summary.largest_partial {
        let (order, game, heap) = (grouped(largest.order), abridged(&largest.game), grouped(largest.heap));
        blocks.push(Block::Line(format!("Largest partial quotient: order {order}, for {game} to heap {heap}").into()));
    }
    blocks.extend((summary.is_census && !summary.classes.is_empty()).then(|| Block::Table(orders(summary))));
    blocks.extend(summary.periods.blocks());
    blocks.extend(classes(summary).map(Block::Table));
    blocks.extend(sets(summary).map(Block::Table));
    Document {
        genre: Genre::Report,
        title: format!("{} of {}", if summary.is_census { "Census" } else { "Survey" }, summary.subject),
        statement: summary.extent().into(),
        blocks,
        ..Document::default()
    }
}

fn counts(summary: &Summary) -> Table {
    let mut counts = vec![
        ("Solved".to_owned(), summary.solved),
        ("  tame".to_owned(), summary.solved_tame),
        ("  wild".to_owned(), summary.solved - summary.solved_tame),
        ("    by an algebraic rule".to_owned(), summary.solved_algebraic),
        ("Infinite from some heap".to_owned(), summary.infinite),
        ("  by a set of subpositions".to_owned(), summary.sets.iter().map(|set| set.games).sum()),
        ("Not solved within the budget".to_owned(), summary.partial),
        ("  wild".to_owned(), summary.partial_wild),
        ("  tame so far".to_owned(), summary.partial - summary.partial_wild),
    ];
    counts.extend(summary.stops.iter().map(|(stop, &count)| match stop.as_str() {
        "looks-infinite" => ("  stopped, looking infinite".to_owned(), count),
        limit => (format!("  stopped by --{limit}"), count),
    }));
    let others = [
        ("Periodic in normal play", summary.normal_periodic),
        ("Failed with an error", summary.failed),
        ("Missing", summary.missing),
        ("Doubled, counted once", summary.doubled),
    ];
    counts.extend(others.map(|(label, count)| (label.to_owned(), count)));
    counts.retain(|(label, count)| *count > 0 || label == "Solved");
    let row = |(label, count): (String, u32)| {
        let share = 100.0 * f64::from(count) / f64::from(summary.games);
        Row::of([label, grouped(count), format!("{share:.1}%")])
    };
    let columns = vec![
        Column::new("", Content::Words).width(28),
        Column::new("", Content::Number).width(grouped(summary.games).len()),
        Column::new("", Content::Number).width(6),
    ];
    Table { columns, rows: counts.into_iter().map(row).collect(), ..Table::default() }
}

/// How many games and classes have an order up to each power of two.
fn orders(summary: &Summary) -> Table {
    let bound = |class: &Class| class.order.next_power_of_two();
    let row = |classes: &[Class]| {
        let (most, games) = (bound(&classes[0]), classes.iter().map(|class| class.games).sum::<u32>());
        Row::of([grouped(most / 2 + 1), grouped(most), grouped(games), grouped(classes.len())])
    };
    Table {
        caption: Some("Orders of the finite quotients".into()),
        columns: ["from", "to", "games", "classes"]
            .map(|heading| Column::new(heading, Content::Number).width(8))
            .into(),
        rows: summary.classes.chunk_by(|a, b| bound(a) == bound(b)).map(row).collect(),
        anchor: None,
    }
}

fn sets(summary: &Summary) -> Option<Table> {
    let columns = vec![
        Column::new("games", Content::Number).width(9),
        Column::new("minimal", Content::Words),
        Column::new("greatest members", Content::Game),
    ];
    let row = |set: &InfiniteSet| Row::of([grouped(set.games), set.minimality().to_owned(), abridged(&set.set)]);
    let (all, minimal) = (summary.sets.len(), summary.sets.iter().filter(|set| set.minimal).count());
    let caption = format!(
        "Sets with an infinite quotient, and the games that inherit each proof: {}; the rows show {} to be minimal",
        grouped(all),
        grouped(minimal)
    );
    let rows = summary.sets.iter().map(row).collect();
    (all > 0).then(|| Table { caption: Some(caption.into()), columns, rows, anchor: None })
}

fn classes(summary: &Summary) -> Option<Table> {
    let shown = summary.notable_classes(15);
    let columns = vec![
        Column::new("order", Content::Number).width(7),
        Column::new("|P|", Content::Number).width(4),
        Column::new("name", Content::Words).width(4),
        Column::new("games", Content::Number).width(8),
        Column::new("first game", Content::Game),
    ];
    let row = |class: &&Class| {
        let name = class.name.clone().unwrap_or_default();
        Row::of([grouped(class.order), grouped(class.p_count), name, grouped(class.games), abridged(&class.first_game)])
    };
    let caption = Some(summary.class_caption(shown.len()).into());
    (!shown.is_empty()).then(|| Table { caption, columns, rows: shown.iter().map(row).collect(), anchor: None })
}

/// Wilson's 95% interval for a share.
fn wilson_interval(hits: u32, trials: u32) -> (f64, f64) {
    let (hits, trials, z) = (f64::from(hits), f64::from(trials), 1.96);
    let centre = (hits + z * z / 2.0) / (trials + z * z);
    let radius = z * (hits * (trials - hits) / trials + z * z / 4.0).sqrt() / (trials + z * z);
    ((centre - radius).max(0.0), (centre + radius).min(1.0))
}

#[cfg(test)]
mod tests {
    #[test]
    fn half_of_a_hundred_is_between_40_and_60_percent() {
        let (low, high) = super::wilson_interval(50, 100);
        assert_eq!(format!("{low:.4} {high:.4}"), "0.4038 0.5962");
    }
}

//! The summary of a survey, as text.

use super::summary::Summary;
use super::{abridged, games, grouped};

pub(super) fn render(summary: &Summary) -> String {
    let mut lines = vec![format!("Survey of {}: {}", summary.subject, games(summary.games)), String::new()];
    lines.extend(counts(summary));
    if summary.sample.is_some() && summary.missing == 0 {
        let (low, high) = wilson_interval(summary.solved, summary.games);
        let share = format!("{:.1}% to {:.1}%", 100.0 * low, 100.0 * high);
        lines.push(format!("\nOf the whole family, {share} would be solved within this budget (95% confidence)."));
    }
    if let Some(largest) = &summary.largest_partial {
        let (order, game, heap) = (grouped(largest.order), abridged(&largest.game), grouped(largest.heap));
        lines.push(format!("\nLargest partial quotient: order {order}, for {game} to heap {heap}"));
    }
    lines.extend(classes(summary));
    lines.join("\n") + "\n"
}

fn counts(summary: &Summary) -> Vec<String> {
    let mut counts = vec![
        ("Solved".to_owned(), summary.solved),
        ("  tame".to_owned(), summary.solved_tame),
        ("  wild".to_owned(), summary.solved - summary.solved_tame),
        ("    by an algebraic rule".to_owned(), summary.solved_algebraic),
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
    let width = grouped(summary.games).len();
    let line = |(label, count): (String, u32)| {
        let share = 100.0 * f64::from(count) / f64::from(summary.games);
        format!("{label:<30}{:>width$} {share:>6.1}%", grouped(count))
    };
    counts.into_iter().filter(|(label, count)| *count > 0 || label == "Solved").map(line).collect()
}

fn classes(summary: &Summary) -> Vec<String> {
    let shown = summary.notable_classes(15);
    if shown.is_empty() {
        return Vec::new();
    }
    let (count, selection) = (grouped(summary.classes.len()), summary.class_selection(shown.len()));
    let line = |[order, p_count, name, games, first]: [&str; 5]| {
        format!("{order:>7} {p_count:>5}  {name:<5}{games:>9}  {first}")
    };
    let title = format!("\nIsomorphism classes of the solved quotients: {count}{selection}");
    let mut lines = vec![title, line(["order", "|P|", "name", "games", "first game"])];
    lines.extend(shown.iter().map(|class| {
        let name = class.name.as_deref().unwrap_or_default();
        line([
            &grouped(class.order),
            &grouped(class.p_count),
            name,
            &grouped(class.games),
            &abridged(&class.first_game),
        ])
    }));
    lines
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

//! Which rows a report is about.

use std::fmt;
use std::ops::RangeInclusive;

use crate::survey::storage::row::{Row, Status};

/// The rows that meet every condition. A condition is met by any entry of its list, and an empty list sets none.
///
/// ```
/// use misere::survey::{Family, Report, ReportFormat, Selection, Survey};
///
/// let folder = tempfile::tempdir()?;
/// Survey::new(&Family::named("day4").unwrap(), folder.path()).run(&misere::control(Default::default()), |_| {})?;
/// let mut selection = Selection::default();
/// selection.orders = vec![12..=14];
/// let mut rows = Vec::new();
/// Report::read(&[folder.path()])?.select(selection)?.write(ReportFormat::JsonLines, &Default::default(), &mut rows)?;
/// assert_eq!(String::from_utf8(rows)?.lines().count(), 7);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Selection {
    /// What came of the game.
    pub statuses: Vec<RowStatus>,
    /// The order of its quotient. That of a partial row is only a lower bound, and counts only if `statuses` asks for
    /// partial rows.
    pub orders: Vec<RangeInclusive<u64>>,
    /// The period of its pretending function.
    pub periods: Vec<RangeInclusive<u64>>,
    /// The period of some element of its quotient.
    pub element_periods: Vec<RangeInclusive<u64>>,
}

/// What came of a game in a survey. Each row has one of these.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RowStatus {
    /// Solved by a finite quotient.
    Finite,
    /// Solved by an algebraic rule.
    Ruled,
    /// Some partial quotient is infinite.
    Infinite,
    /// Not solved within the budget.
    Partial,
    /// The solver met an error.
    Failed,
}

impl RowStatus {
    fn of(row: &Row) -> RowStatus {
        match row.status {
            Status::Solved if row.is_finite() => RowStatus::Finite,
            Status::Solved => RowStatus::Ruled,
            Status::Infinite => RowStatus::Infinite,
            Status::Partial => RowStatus::Partial,
            Status::Failed => RowStatus::Failed,
        }
    }

    fn word(self) -> &'static str {
        match self {
            RowStatus::Finite => "finite",
            RowStatus::Ruled => "ruled",
            RowStatus::Infinite => "infinite",
            RowStatus::Partial => "partial",
            RowStatus::Failed => "failed",
        }
    }
}

impl Selection {
    /// Whether there is any condition.
    pub(super) fn is_set(&self) -> bool {
        *self != Selection::default()
    }

    pub(super) fn takes(&self, row: &Row) -> bool {
        let periods = row.element_periods.iter().flatten().copied().filter(|_| row.is_finite());
        self.takes_but_for_element_periods(row) && is_met(&self.element_periods, periods)
    }

    /// Whether the row is left out only because the periods of its elements are not known.
    pub(super) fn cannot_judge(&self, row: &Row) -> bool {
        !self.element_periods.is_empty() && row.lacks_element_periods() && self.takes_but_for_element_periods(row)
    }

    fn takes_but_for_element_periods(&self, row: &Row) -> bool {
        let status = RowStatus::of(row);
        let is_asked_for = self.statuses.contains(&status);
        let order = row.order.filter(|_| status == RowStatus::Finite || is_asked_for);
        (self.statuses.is_empty() || is_asked_for)
            && is_met(&self.orders, order.map(|order| order as u64))
            && is_met(&self.periods, row.period)
    }
}

fn is_met(ranges: &[RangeInclusive<u64>], numbers: impl IntoIterator<Item = u64>) -> bool {
    ranges.is_empty() || numbers.into_iter().any(|number| ranges.iter().any(|range| range.contains(&number)))
}

/// "status finite or partial, order 100 to 200".
impl fmt::Display for Selection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let conditions: [(&str, Vec<String>); 4] = [
            ("status", self.statuses.iter().map(|status| status.word().to_owned()).collect()),
            ("order", self.orders.iter().map(in_words).collect()),
            ("period", self.periods.iter().map(in_words).collect()),
            ("an element of period", self.element_periods.iter().map(in_words).collect()),
        ];
        let set = conditions.iter().filter(|(_, choices)| !choices.is_empty());
        let phrases: Vec<String> = set.map(|(name, choices)| format!("{name} {}", choices.join(" or "))).collect();
        f.write_str(&phrases.join(", "))
    }
}

fn in_words(range: &RangeInclusive<u64>) -> String {
    match (*range.start(), *range.end()) {
        (least, most) if least == most => least.to_string(),
        (least, u64::MAX) => format!("at least {least}"),
        (0, most) => format!("at most {most}"),
        (least, most) => format!("{least} to {most}"),
    }
}

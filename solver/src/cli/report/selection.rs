//! The flags that select the rows of a report.

use std::ops::RangeInclusive;

use crate::survey::{RowStatus, Selection};

#[derive(clap::Args)]
#[command(
    next_help_heading = "Selecting rows (a RANGE is 12, 100..200 with both ends, 100.. or ..200; commas mean or)"
)]
pub struct SelectionArgs {
    /// Only the games with this result
    #[arg(long, value_delimiter = ',', ignore_case = true)]
    status: Vec<Status>,
    /// Only finite quotients of this order; with --status partial, the order reached
    #[arg(long, value_name = "RANGE", value_delimiter = ',', value_parser = range, allow_negative_numbers = true)]
    order: Vec<RangeInclusive<u64>>,
    /// Only finite quotients whose pretending function Φ has this period
    #[arg(long, value_name = "RANGE", value_delimiter = ',', value_parser = range, allow_negative_numbers = true)]
    period: Vec<RangeInclusive<u64>>,
    /// Only finite quotients with an element of this period
    #[arg(long, alias = "element-periods", value_name = "RANGE", value_delimiter = ',', value_parser = range)]
    #[arg(allow_negative_numbers = true)]
    element_period: Vec<RangeInclusive<u64>>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Status {
    /// Solved by a finite quotient
    Finite,
    /// Solved by an algebraic rule
    #[value(alias = "algebraic")]
    Ruled,
    /// Finite or ruled
    Solved,
    /// Proved infinite from some heap
    Infinite,
    /// Not solved within the budget
    Partial,
    /// The solver met an error
    Failed,
    /// Partial or failed
    Undecided,
}

impl SelectionArgs {
    pub fn selection(&self) -> Selection {
        Selection {
            statuses: self.status.iter().flat_map(|status| status.of_rows()).copied().collect(),
            orders: self.order.clone(),
            periods: self.period.clone(),
            element_periods: self.element_period.clone(),
        }
    }
}

impl Status {
    fn of_rows(self) -> &'static [RowStatus] {
        match self {
            Status::Finite => &[RowStatus::Finite],
            Status::Ruled => &[RowStatus::Ruled],
            Status::Solved => &[RowStatus::Finite, RowStatus::Ruled],
            Status::Infinite => &[RowStatus::Infinite],
            Status::Partial => &[RowStatus::Partial],
            Status::Failed => &[RowStatus::Failed],
            Status::Undecided => &[RowStatus::Partial, RowStatus::Failed],
        }
    }
}

/// A number, or a range that includes both its ends and may leave one out.
fn range(text: &str) -> Result<RangeInclusive<u64>, String> {
    let expected = || "expected a number or a range, such as 12, 100..200, 100.. or ..200".to_owned();
    let (least, most) = text.split_once("..=").or(text.split_once("..")).unwrap_or((text, text));
    let end = |text: &str| match text.trim() {
        "" => Ok(None),
        // In 1,000 the comma has already made two ranges.
        digits if digits.len() > 1 && digits.starts_with('0') => {
            Err("a number has no comma or leading 0; commas separate ranges".to_owned())
        }
        digits => digits.parse::<u64>().map(Some).map_err(|_| expected()),
    };
    match (end(least)?, end(most)?) {
        (None, None) => Err(expected()),
        (_, Some(0)) => Err("orders and periods are at least 1".into()),
        (Some(least), Some(most)) if least > most => Err(format!("the range is empty; write {most}..{least}")),
        (least, most) => Ok(least.unwrap_or(0)..=most.unwrap_or(u64::MAX)),
    }
}

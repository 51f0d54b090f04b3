//! The format's own limit on its numbers.

use crate::error::Error;

/// The most that a weight, a reach, a heap to test or the number of crowds may be. It keeps every sum within an `i64`.
const LARGEST: usize = 1 << 20;

/// Refuses a number past [`LARGEST`].
pub(super) fn admit(what: &str, number: i128) -> Result<usize, Error> {
    match usize::try_from(number) {
        Ok(number) if number <= LARGEST => Ok(number),
        _ => Err(Error::PastLimit(format!("{what} is {number}, past the format's limit of {LARGEST}"))),
    }
}

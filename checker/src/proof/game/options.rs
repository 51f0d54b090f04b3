//! The options of one heap, listed one by one (Lemma 14 of `docs/formats/soundness.md`).

use super::code::{Code, Digit, Pattern};
use super::rules::Rules;
use crate::error::{Error, require};
use crate::limits::Budget;

/// The steps and the bytes that an option takes, besides those for its parts.
const OVERHEAD: usize = 64;

impl Rules<'_> {
    /// Every option of `heap`, once, in lexicographic order. An option lists its heaps from the largest, without 0.
    ///
    /// # Errors
    /// A listed game has no such heap, or the list is past the budget.
    pub(crate) fn options(&self, heap: usize, budget: &Budget) -> Result<Vec<Vec<usize>>, Error> {
        let mut found = Found { options: Vec::new(), bytes: 0, budget };
        match self {
            Self::Code(code) => found.add_moves(code, heap)?,
            Self::Listed(listed) => {
                require!(heap < listed.listing.heaps(), Malformed, "the game has no heap {}", listed.names.of(heap));
                for parts in listed.listing.options(heap) {
                    found.add(parts.iter().rev().map(|&part| part as usize))?;
                }
            }
        }
        let mut options = found.options;
        options.sort_unstable();
        options.dedup();
        Ok(options)
    }
}

/// The options found so far, and the room they take.
struct Found<'a> {
    options: Vec<Vec<usize>>,
    bytes: usize,
    budget: &'a Budget<'a>,
}

impl Found<'_> {
    fn add(&mut self, parts: impl ExactSizeIterator<Item = usize>) -> Result<(), Error> {
        let size = parts.len().saturating_mul(size_of::<usize>()).saturating_add(OVERHEAD);
        self.bytes = self.bytes.saturating_add(size);
        self.budget.fit(self.bytes, 1)?;
        self.budget.spend(size)?;
        self.options.push(parts.collect());
        Ok(())
    }

    fn add_moves(&mut self, code: &Code, heap: usize) -> Result<(), Error> {
        let most_taken = if code.is_finite() { heap.min(code.head.len() - 1) } else { heap };
        for (taken, digit) in (0..=most_taken).zip(code.endless_digits()) {
            self.budget.spend(OVERHEAD)?;
            self.add_leavings(digit, heap - taken)?;
        }
        Ok(())
    }

    /// Adds the collections of `total` tokens that the digit allows.
    fn add_leavings(&mut self, digit: Digit, total: usize) -> Result<(), Error> {
        if total == 0 && digit.allows(0, Pattern::Equal) {
            self.add(std::iter::empty())?;
        }
        let most_parts = digit.most_parts().unwrap_or(total);
        for parts in 1..=most_parts.min(total) {
            self.budget.spend(OVERHEAD)?;
            if digit.allows(parts, Pattern::Distinct) || digit.allows(parts, Pattern::Mixed) {
                self.add_partitions(digit, &mut Vec::new(), total, parts)?;
            } else if digit.allows(parts, Pattern::Equal) && total.is_multiple_of(parts) {
                self.add(std::iter::repeat_n(total / parts, parts))?;
            }
        }
        Ok(())
    }

    /// Extends `chosen` in every way by `parts` parts that hold `total` tokens, none larger than the one before, and
    /// adds the results that the digit allows. There are at least as many tokens as parts.
    fn add_partitions(
        &mut self,
        digit: Digit,
        chosen: &mut Vec<usize>,
        total: usize,
        parts: usize,
    ) -> Result<(), Error> {
        self.budget.spend(OVERHEAD)?;
        if parts == 0 {
            if digit.allows(chosen.len(), Pattern::of(chosen)) {
                self.add(chosen.iter().copied())?;
            }
            return Ok(());
        }
        // The next part is the largest of those to come, and leaves a token for each of the others.
        let least = total.div_ceil(parts);
        let most = total - (parts - 1);
        let before = chosen.last().copied().unwrap_or(most);
        for part in least..=most.min(before) {
            chosen.push(part);
            self.add_partitions(digit, chosen, total - part, parts - 1)?;
            chosen.pop();
        }
        Ok(())
    }
}

//! Finds a record that subsumes a given pair of a value and a set of options.
//!
//! The answer is yes only after every option of some record has been tested. Signatures merely pass over records.

use crate::proof::finite::certificate::Record;
use crate::proof::marks::{MarkSet, Signature};
use crate::proof::monoid::Element;

/// The records, arranged for the search.
pub(super) struct Cover<'a> {
    /// For each value, the signature and the options of each record that has it.
    by_value: Vec<Vec<(Signature, &'a [Element])>>,
}

impl<'a> Cover<'a> {
    pub(super) fn new(records: &'a [Record], order: usize) -> Self {
        let mut by_value = vec![Vec::new(); order];
        for Record { value, options, .. } in records {
            by_value[*value as usize].push((Signature::of(options), options.as_slice()));
        }
        Self { by_value }
    }

    /// Whether some record has this value and only options in `options`. The work is added to `steps`.
    pub(super) fn covers(&self, value: Element, options: &MarkSet, steps: &mut usize) -> bool {
        self.search(value, options.signature(), |e| options.contains(e), steps)
    }

    /// The same for a set of options that is known only by a test.
    pub(super) fn covers_by_test(
        &self,
        value: Element,
        is_option: impl Fn(Element) -> bool,
        steps: &mut usize,
    ) -> bool {
        self.search(value, Signature::ANY, is_option, steps)
    }

    fn search(
        &self,
        value: Element,
        allowed: Signature,
        is_option: impl Fn(Element) -> bool,
        steps: &mut usize,
    ) -> bool {
        for &(signature, options) in &self.by_value[value as usize] {
            *steps += 1;
            if !signature.may_be_within(allowed) {
                continue;
            }
            let Some(stranger) = options.iter().position(|&e| !is_option(e)) else {
                *steps += options.len();
                return true;
            };
            *steps += stranger + 1;
        }
        false
    }
}

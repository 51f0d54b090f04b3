//! The evidence `search` as the file gives it.

use crate::proof::lists::Lists;

/// A game, by its place in `forms`.
pub(crate) type Form = u32;

#[derive(Default)]
pub(crate) struct Search {
    /// The options of each form.
    pub(crate) forms: Lists<Form>,
    /// Each says that a + b equals c.
    pub(crate) sums: Vec<[Form; 3]>,
    /// For each heap, the form that it is said to equal.
    pub(crate) equals: Vec<Option<Form>>,
    pub(crate) p_positions: Entries,
}

/// Positions as the file has them. Each has a list of heaps, and one of forms.
#[derive(Default)]
pub(crate) struct Entries {
    pub(crate) heaps: Lists<u32>,
    pub(crate) forms: Lists<Form>,
}

impl Entries {
    pub(crate) fn iter(&self) -> impl Iterator<Item = (&[u32], &[Form])> {
        self.heaps.iter().zip(self.forms.iter())
    }
}

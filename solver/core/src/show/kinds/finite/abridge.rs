//! Cutting long lists short, and remembering that it was done.

use std::cell::Cell;

use super::View;
use crate::algebra::Element;
use crate::algebra::presentation::Style;
use crate::show::Prose;
use crate::show::document::Set;

/// The most words of a set that an abridged text shows.
const MAX_WORDS: usize = 120;

pub(super) struct Abridger {
    is_on: bool,
    has_cut: Cell<bool>,
}

impl Abridger {
    pub(super) fn new(is_on: bool) -> Abridger {
        Abridger { is_on, has_cut: Cell::new(false) }
    }

    /// Whether anything has been left out.
    pub(super) fn has_cut(&self) -> bool {
        self.has_cut.get()
    }

    /// How many of `count` things to show, if an abridged text shows at most `limit`.
    pub(super) fn shown(&self, count: usize, limit: usize) -> usize {
        if !self.is_on || count <= limit {
            return count;
        }
        self.has_cut.set(true);
        limit
    }

    /// What stands for a list that is left out whole.
    pub(super) fn omission(&self) -> Vec<String> {
        self.has_cut.set(true);
        vec!["…".into()]
    }

    pub(super) fn set(&self, view: &View, label: impl Into<Prose>, elements: &[Element]) -> Set {
        let shown = self.shown(elements.len(), MAX_WORDS);
        let mut items = view.words(&elements[..shown], Style::Unicode);
        if shown < elements.len() {
            items.push(format!("… {} more", elements.len() - shown));
        }
        Set { label: label.into(), items }
    }
}

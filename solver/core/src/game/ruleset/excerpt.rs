//! Lists a chosen part of a game that may be far too large to explore.

use rustc_hash::FxHashSet;

use super::catalogue::{Id, Sums};
use super::explore::Origin;
use super::setup::Setup;
use super::walk::{Visitor, walk};
use crate::error::Error;
use crate::game::listed::Listed;
use crate::game::words::Words;
use crate::game::{Game, Heap, Options};

impl Setup {
    /// The game of its starts, of `roots`, and of all that is reached from them by the options that `choose` gives for
    /// a standard position. That also says whether those are all of its options. No trees are merged.
    pub(crate) fn excerpt<E: From<Error>>(
        &self,
        roots: &[Id],
        choose: impl FnMut(Id) -> Result<(Sums, bool), E>,
    ) -> Result<(Game, Origin), E> {
        let mut lister = Lister { choose, options: vec![Vec::new()], ids: Vec::new(), partial: FxHashSet::default() };
        let heaps = walk(self.catalogue(), &[roots, &self.starts].concat(), &mut lister)?;
        let mut partial: Vec<Heap> = lister.partial.iter().map(|id| heaps[id]).collect();
        partial.sort_unstable();
        let names = lister.ids.iter().map(|&id| vec![self.catalogue().name(id)]);
        let names = std::iter::once(Vec::new()).chain(names).collect();
        let game = Game::from(Listed::numbered(lister.options)?.in_part(partial));
        let words = Words::of_positions(&self.title, names, self.text.clone());
        Ok((game.with_words(words), Origin { setup: self.clone(), heaps }))
    }
}

struct Lister<F> {
    choose: F,
    options: Vec<Options>,
    /// For the heaps from 1 on.
    ids: Vec<Id>,
    partial: FxHashSet<Id>,
}

impl<E: From<Error>, F: FnMut(Id) -> Result<(Sums, bool), E>> Visitor for Lister<F> {
    type Error = E;

    fn enter(&mut self, id: Id, _: usize) -> Result<Sums, E> {
        let (options, are_all) = (self.choose)(id)?;
        self.partial.extend((!are_all).then_some(id));
        Ok(options)
    }

    fn leave(&mut self, id: Id, options: Options) -> Result<Heap, E> {
        self.options.push(options);
        self.ids.push(id);
        Ok(Heap(self.ids.len() as u64))
    }
}

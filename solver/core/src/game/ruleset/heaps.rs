//! A listed game as a catalogue, whose positions are its heaps under their own numbers.

use smallvec::SmallVec;

use super::catalogue::{Catalogue, Id, Sums};
use super::picture::Picture;
use super::setup::Setup;
use crate::error::Error;
use crate::game::{Game, Heap, Leaving};

impl Game {
    /// A listed game as a ruleset, with no position.
    pub(crate) fn as_setup(&self) -> Setup {
        Setup::of_catalogue("this game", Box::new(self.clone()), Vec::new())
    }
}

impl Catalogue for Game {
    fn options(&self, id: Id) -> Result<Sums, Error> {
        let options = &self.listed_options().unwrap_or_default()[id as usize];
        let mut sums = Sums::with_capacity(options.len());
        for option in options {
            sums.push(option.iter().map(|part| part.0 as Id));
        }
        Ok(sums)
    }

    fn standard_options(&self, id: Id) -> Result<Sums, Error> {
        self.options(id)
    }

    fn standard_options_unless(&self, id: Id, suffices: &mut dyn FnMut(&[Id]) -> bool) -> Result<Option<Sums>, Error> {
        let ids = |option: &Leaving| option.iter().map(|part| part.0 as Id).collect::<SmallVec<[Id; 4]>>();
        let mut options = self.listed_options().unwrap_or_default()[id as usize].iter();
        (!options.any(|option| suffices(&ids(option)))).then(|| self.options(id)).transpose()
    }

    fn standard(&self, id: Id) -> Id {
        id
    }

    fn name(&self, id: Id) -> String {
        self.heap_name(Heap(id.into()))
    }

    fn read(&self, text: &str) -> Option<Vec<Id>> {
        self.heap_named(text).map(|heap| vec![heap.0 as Id])
    }

    fn size(&self, id: Id) -> Option<usize> {
        Some(self.listed_options()?[id as usize].len())
    }

    fn picture(&self, _: Id) -> Option<Picture> {
        None
    }
}

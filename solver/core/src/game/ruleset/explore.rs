//! Lists all that can arise from a setup, with one heap for each size or else for each distinct game tree.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::catalogue::{Id, Sums};
use super::setup::Setup;
use super::walk::{Visitor, walk};
use crate::control::Control;
use crate::error::Error;
use crate::game::listed::{Forest, Listed};
use crate::game::words::Words;
use crate::game::{Game, Heap, Options, listed, numeral};

/// The most positions that are explored, and the most options and parts that are looked at, before trees are merged.
const MAX_POSITIONS: usize = 2_000_000;
const MAX_LOOKS: usize = 50_000_000;

/// So many positions are explored however few options they have.
const FEW_POSITIONS: usize = 100;

/// What a game was explored from, and the heap that each of its positions became.
#[derive(Debug)]
pub struct Origin {
    pub(crate) setup: Setup,
    /// For the standard positions.
    pub(super) heaps: FxHashMap<Id, Heap>,
}

impl Origin {
    /// The heap of a position, if it arises in the game or has no move.
    pub(crate) fn heap(&self, id: Id) -> Option<Heap> {
        let catalogue = self.setup.catalogue();
        let is_over = || catalogue.options(id).is_ok_and(|options| options.len() == 0);
        self.heaps.get(&catalogue.standard(id)).copied().or_else(|| is_over().then_some(Heap(0)))
    }

    /// The heaps of a sum of positions, in increasing order.
    pub(crate) fn position(&self, parts: &[Id]) -> Option<Vec<Heap>> {
        let mut heaps: Vec<Heap> = parts.iter().map(|&part| self.heap(part)).collect::<Option<_>>()?;
        heaps.sort_unstable();
        Some(heaps)
    }

    /// For each heap of an [excerpt](Setup::excerpt), its position. Heap 0 has none.
    pub(crate) fn ids(&self) -> Vec<Option<Id>> {
        let mut ids = vec![None; self.heaps.len() + 1];
        self.positions().for_each(|(id, heap)| ids[heap.index()] = Some(id));
        ids
    }

    /// Each standard position and its heap, in no order.
    pub(crate) fn positions(&self) -> impl Iterator<Item = (Id, Heap)> {
        self.heaps.iter().map(|(&id, &heap)| (id, heap))
    }

    /// The names of each heap's positions: first the starts, and then the shortest.
    fn names(&self, heaps: usize) -> Vec<Vec<String>> {
        let starts = self.setup.starts.iter().filter_map(|&start| Some((false, start, self.heap(start)?)));
        let mut named = vec![Vec::new(); heaps];
        for (is_later, id, heap) in starts.chain(self.positions().map(|(id, heap)| (true, id, heap))) {
            let name = self.setup.catalogue().name(id);
            let names: &mut Vec<_> = &mut named[heap.index()];
            names.push((is_later, name.len(), name));
            // Built-in boards have very many, and need only the first.
            if self.setup.text.is_some() {
                names.sort_unstable();
                names.truncate(1);
            }
        }
        let in_order = |mut names: Vec<(bool, usize, String)>| {
            names.sort_unstable();
            names.into_iter().map(|(.., name)| name).collect()
        };
        named.into_iter().map(in_order).collect()
    }
}

impl Setup {
    /// The game whose heaps are all the positions that can arise. If those are called by natural numbers, and each move
    /// leaves smaller ones, those are the heaps' [sizes](crate::game::Size). Otherwise positions with the same game tree
    /// become one heap. Either way, nothing depends on the order in which the ruleset lists its options.
    ///
    /// # Errors
    /// [`Error::Input`] if play can go round in a cycle, or the game is too large to list; [`Error::Stopped`] at a limit; and
    /// any of the ruleset's.
    pub fn explore(&self, control: &Control) -> Result<Game, Error> {
        let max_looks = control.limits.max_steps.map_or(MAX_LOOKS, |steps| MAX_LOOKS.min(steps as usize));
        self.try_to_explore(max_looks, 0, control).map_err(|end| end.into_error(self))
    }

    /// For each standard position that can arise, a number for its game tree. The tree with no move is heap 0.
    pub(super) fn trees(&self, control: &Control) -> Result<FxHashMap<Id, Heap>, Error> {
        let mut explorer = Explorer::new(self, MAX_LOOKS, 0, control);
        walk(self.catalogue(), &self.starts, &mut explorer).map_err(|end| end.into_error(self))
    }

    /// The same, if that takes no more than this many looks at an option or a part of one, and if it has few positions
    /// or `density` looks for each on average, as a game of heaps does.
    pub(crate) fn explore_within(
        &self,
        looks: usize,
        density: usize,
        control: &Control,
    ) -> Result<Option<Game>, Error> {
        match self.try_to_explore(looks, density, control) {
            Ok(game) => Ok(Some(game)),
            Err(End::Limit(_)) => Ok(None),
            Err(End::Error(error)) => Err(error),
        }
    }

    /// One position of a built-in board may take long, so those are not waited for. A caller's own rules are asked on the
    /// caller's thread.
    fn try_to_explore(&self, max_looks: usize, density: usize, control: &Control) -> Result<Game, End> {
        let (setup, control) = (self.clone(), control.watching_a_table());
        let list = move |control: &Control| setup.list(max_looks, density, control);
        if self.text.is_some() { control.run(move |control| Ok(list(control)))? } else { list(&control) }
    }

    fn list(&self, max_looks: usize, density: usize, control: &Control) -> Result<Game, End> {
        let mut explorer = Explorer::new(self, max_looks, density, control);
        let (ids, heaps): (Vec<Id>, Vec<Heap>) =
            walk(self.catalogue(), &self.starts, &mut explorer)?.into_iter().unzip();
        if let Some(game) = self.listed_by_size(&ids)? {
            return Ok(game);
        }
        // With no start at all there is still heap 0.
        let (options, heaps) = explorer.forest.into_list(&[&heaps[..], &[Heap(0)]].concat());
        let origin = Origin { setup: self.clone(), heaps: ids.into_iter().zip(heaps).collect() };
        let words = Words::of_positions(&self.title, origin.names(options.len()), self.text.clone());
        Ok(Game { origin: Some(Arc::new(origin)), ..Game::from(Listed::numbered(options)?).with_words(words) })
    }

    /// The game with a heap for each of these positions, if they are sizes and are few enough for that.
    fn listed_by_size(&self, ids: &[Id]) -> Result<Option<Game>, Error> {
        let catalogue = self.catalogue();
        let is_standard = |&start: &Id| catalogue.standard(start) == start;
        let sized = ids.iter().map(|&id| Some((numeral::<u64>(&catalogue.name(id))?, id)));
        let may_fit = ids.len() < listed::MAX_HEAPS && self.starts.iter().all(is_standard);
        let Some(mut sized) = may_fit.then(|| sized.collect::<Option<Vec<_>>>()).flatten() else { return Ok(None) };
        sized.sort_unstable();
        let mut sizes = vec![0];
        let (mut list, mut heaps) = (vec![Options::new()], FxHashMap::<Id, Heap>::default());
        for (size, id) in sized {
            let smaller = |option: &[Id]| option.iter().map(|part| heaps.get(part).copied()).collect();
            match catalogue.standard_options(id)?.iter().map(smaller).collect::<Option<Options>>() {
                Some(options) if size == 0 && options.is_empty() => {}
                Some(options) if sizes.last() < Some(&size) => {
                    sizes.push(size);
                    list.push(options);
                }
                _ => return Ok(None),
            }
            heaps.insert(id, Heap(list.len() as u64 - 1));
        }
        let listed = Listed::numbered(list)?;
        let words = Words::of_positions(&self.title, sizes.iter().map(|size| vec![size.to_string()]).collect(), None);
        let origin = Some(Arc::new(Origin { setup: self.clone(), heaps }));
        Ok(listed.check_size().ok().map(|()| Game { origin, ..Game::from(listed).with_words(words) }))
    }
}

/// Why exploring ends early.
enum End {
    Limit(String),
    Error(Error),
}

impl End {
    fn into_error(self, setup: &Setup) -> Error {
        match self {
            End::Error(error) => error,
            End::Limit(limit) => Error::Input(format!(
                "{setup} is too large to list, or never ends: {limit}; the outcome of a position can be searched \
                 without listing its game"
            )),
        }
    }
}

impl From<Error> for End {
    fn from(error: Error) -> End {
        End::Error(error)
    }
}

struct Explorer<'a> {
    setup: &'a Setup,
    forest: Forest,
    met: usize,
    looks: usize,
    max_looks: usize,
    density: usize,
    control: &'a Control,
}

impl<'a> Explorer<'a> {
    fn new(setup: &'a Setup, max_looks: usize, density: usize, control: &'a Control) -> Explorer<'a> {
        Explorer { setup, forest: Forest::new(), met: 0, looks: 0, max_looks, density, control }
    }
}

impl Visitor for Explorer<'_> {
    type Error = End;

    fn enter(&mut self, id: Id, depth: usize) -> Result<Sums, End> {
        self.control.pulse(|| format!("exploring: {} positions", self.met).into()).map_err(Error::from)?;
        self.met += 1;
        if depth == listed::MAX_HEAPS {
            return Err(End::Limit(format!("a play may last at most {depth} moves")));
        }
        if self.met > MAX_POSITIONS {
            return Err(End::Limit(format!("at most {MAX_POSITIONS} positions are explored")));
        }
        let options = self.setup.catalogue().standard_options(id)?;
        self.looks += options.len() + options.parts().len();
        if self.looks > self.max_looks || (self.met > FEW_POSITIONS && self.looks < self.met * self.density) {
            return Err(End::Limit(format!("at most {} options and parts of them are looked at", self.max_looks)));
        }
        Ok(options)
    }

    fn leave(&mut self, _: Id, options: Options) -> Result<Heap, End> {
        self.forest.heap(options).map_err(End::Limit)
    }
}

//! Which heaps are free, and which position of free heaps each of the others stands for.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::control::{Budget, Stop};
use crate::game::{Game, Heap};
use crate::proof::finite::option_values::each_within;

/// A position of free heaps, in increasing order.
pub(super) type Position = Vec<Heap>;

/// A *free* heap is played by its own rules. A *bound* heap is replaced by a position of smaller free heaps.
#[derive(Default)]
pub(super) struct Roles {
    /// For each heap, the place in `positions` of what it stands for, which for a free heap is itself.
    places: Vec<u32>,
    positions: Vec<Position>,
    place_of: FxHashMap<Position, u32>,
}

impl Roles {
    /// The number of heaps that have a role.
    pub(super) fn len(&self) -> usize {
        self.places.len()
    }

    /// Keeps the roles of the first so many heaps.
    pub(super) fn truncate(&mut self, heaps: usize) {
        self.places.truncate(heaps);
    }

    pub(super) fn position(&self, heap: Heap) -> &[Heap] {
        &self.positions[self.places[heap.index()] as usize]
    }

    pub(super) fn is_free(&self, heap: Heap) -> bool {
        self.position(heap) == [heap]
    }

    /// Gives a role to the next heap, or a new one to an earlier heap.
    pub(super) fn assign(&mut self, heap: Heap, position: &[Heap]) {
        let place = self.place_of.get(position).copied().unwrap_or_else(|| {
            self.place_of.insert(position.to_vec(), self.positions.len() as u32);
            self.positions.push(position.to_vec());
            self.positions.len() as u32 - 1
        });
        match self.places.get_mut(heap.index()) {
            Some(known) => *known = place,
            None => self.places.push(place),
        }
    }

    /// The options of a heap with every part replaced by what it stands for, in order and without repeats.
    pub(super) fn options(&self, game: &Game, heap: Heap, budget: &mut Budget) -> Result<Vec<Position>, Stop> {
        let mut options = FxHashSet::default();
        let (mut position, mut fits) = (Vec::new(), Ok(()));
        let room = budget.room();
        let add = |option: &[Heap]| {
            position.clear();
            option.iter().for_each(|&part| position.extend_from_slice(self.position(part)));
            position.sort_unstable();
            if options.len() * (64 + 16 * position.len()) > room {
                fits = Err(Stop::Memory);
            } else if !options.contains(&position) {
                options.insert(position.clone());
            }
        };
        each_within(budget, |visit| game.each_option(heap, visit), add).and(fits)?;
        let mut options: Vec<Position> = options.into_iter().collect();
        options.sort_unstable();
        Ok(options)
    }
}

//! The parts of a position as the search holds them: a simplest form if they are small, and otherwise as they are.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering};

use smallvec::SmallVec;

use super::halt::Halt;
use crate::control::{Budget, Stop};
use crate::game::ruleset::{Catalogue, Id, Setup, Sums};
use crate::game::simplest::{Form, Forms};
use crate::numbering::MAX_KEYS;
use crate::proof::position::key::{Key, Piece, join};

/// The most parts in a position.
pub(crate) const MAX_PIECES: usize = 256;

/// The deepest recursion in simplifying. A part with longer plays may stay as it is.
const MAX_DEPTH: usize = 200;

/// The most options that are looked at to add up the forms in one part's options. Past that, it stays as it is.
const LOOKS_FOR_SUMS: usize = 1000;

/// Decides once, for each standard position of a ruleset, which piece it is.
pub(super) struct Pieces {
    setup: Setup,
    pub(super) forms: Forms,
    /// A part is simplified if it has at most this many options.
    small: usize,
    /// For each id, in lists that double in length: 0 if it is undecided, its form plus 1, or `LARGE` and its size.
    notes: [OnceLock<Box<[AtomicU32]>>; 32],
}

impl Pieces {
    pub(super) fn new(setup: &Setup, small: usize) -> Pieces {
        Pieces { setup: setup.clone(), forms: Forms::new(), small, notes: Default::default() }
    }

    pub(super) fn setup(&self) -> &Setup {
        &self.setup
    }

    pub(super) fn catalogue(&self) -> &dyn Catalogue {
        self.setup.catalogue()
    }

    #[inline]
    fn note(&self, id: Id) -> &AtomicU32 {
        let place = id as usize + 256;
        let (list, length) = (place.ilog2() as usize, 1 << place.ilog2());
        &self.notes[list].get_or_init(|| (0..length).map(|_| AtomicU32::new(0)).collect())[place - length]
    }

    /// A part's piece, if that is decided.
    #[inline]
    pub(super) fn decided(&self, id: Id) -> Option<Piece> {
        match self.note(id).load(Ordering::Acquire) {
            0 => None,
            Piece::LARGE.. => Some(Piece::large(id)),
            note => Some(Piece(note - 1)),
        }
    }

    /// A position with some parts beside it, if their pieces are decided.
    #[inline]
    pub(super) fn beside(&self, position: &[Piece], parts: &[Id]) -> Option<Key> {
        let mut key = Key::from_slice(position);
        for &part in parts {
            join(&mut key, self.decided(part)?);
        }
        Some(key)
    }

    /// A guess at the work that a position takes: about how many options it has.
    #[inline]
    pub(super) fn cost(&self, position: &[Piece]) -> u32 {
        let size = |piece: &Piece| match piece.form() {
            Ok(form) => self.forms.options(form).len() as u32,
            Err(id) => self.note(id).load(Ordering::Relaxed) - Piece::LARGE,
        };
        position.iter().map(size).sum()
    }

    /// The piece of a part that a search starts from.
    pub(super) fn of(&self, id: Id, budget: &mut Budget) -> Result<Piece, Halt> {
        self.decide(id, MAX_PIECES, 0, budget)
    }

    /// The options of a large part.
    pub(super) fn options(&self, id: Id, budget: &mut Budget) -> Result<Sums<Piece>, Halt> {
        self.of_options(&self.catalogue().standard_options(id)?, 0, budget)
    }

    /// The same, unless `suffices` holds for one that is met on the way.
    pub(super) fn options_unless(
        &self,
        id: Id,
        mut suffices: impl FnMut(&[Id]) -> bool,
        budget: &mut Budget,
    ) -> Result<Option<Sums<Piece>>, Halt> {
        const USUAL_LOOKS: usize = 8;
        budget.look_at(USUAL_LOOKS)?;
        let options = self.catalogue().standard_options_unless(id, &mut suffices)?;
        options.map(|options| self.of_options(&options, 0, budget)).transpose()
    }

    fn of_options(&self, options: &Sums, depth: usize, budget: &mut Budget) -> Result<Sums<Piece>, Halt> {
        budget.look_at(options.len())?;
        options.try_map(|&part, parts| self.decide(part, options.len() / parts, depth, budget))
    }

    /// `guess` serves as the size if the ruleset gives none.
    #[inline]
    fn decide(&self, id: Id, guess: usize, depth: usize, budget: &mut Budget) -> Result<Piece, Halt> {
        self.decided(id).map_or_else(|| self.decide_anew(id, guess, depth, budget), Ok)
    }

    fn decide_anew(&self, id: Id, guess: usize, depth: usize, budget: &mut Budget) -> Result<Piece, Halt> {
        if id as usize >= MAX_KEYS {
            return Err(Stop::Memory.into());
        }
        let told = self.catalogue().size(id);
        let size = told.unwrap_or(guess);
        // What arises from a part that is taken for small is taken so too, unless the ruleset knows better.
        let is_small = depth < MAX_DEPTH && (size <= self.small || (depth > 0 && told.is_none()));
        let form = if is_small { self.simplest(id, depth, budget)? } else { None };
        let note = form.map_or(Piece::LARGE + size.min(1 << 20) as u32, |form| form.0 + 1);
        // Another thread may have decided first, and otherwise.
        let _ = self.note(id).compare_exchange(0, note, Ordering::Release, Ordering::Relaxed);
        Ok(self.decided(id).expect("one of them has"))
    }

    fn simplest(&self, id: Id, depth: usize, budget: &mut Budget) -> Result<Option<Form>, Halt> {
        let options = self.of_options(&self.catalogue().standard_options(id)?, depth + 1, budget)?;
        let mut looks = 0;
        let spend = &mut |more| {
            looks += more;
            looks <= LOOKS_FOR_SUMS
        };
        let mut form_of = |option: &[Piece]| match option {
            [piece] => piece.form().ok(),
            _ => terms(option)?.into_iter().try_fold(Form::ZERO, |sum, term| self.forms.sum(sum, term, spend)),
        };
        let forms: Option<Vec<Form>> = options.iter().map(&mut form_of).collect();
        budget.look_at(looks)?;
        Ok(forms.map(|forms| self.forms.with_options(forms)))
    }
}

/// The forms of an option in the order in which a certificate adds them, if all its pieces are forms.
pub(super) fn terms(option: &[Piece]) -> Option<SmallVec<[Form; 4]>> {
    let mut terms: SmallVec<[Form; 4]> = option.iter().map(|piece| piece.form().ok()).collect::<Option<_>>()?;
    terms.sort_unstable();
    Some(terms)
}

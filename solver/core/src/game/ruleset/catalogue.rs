//! A ruleset behind numbers, so that what explores or searches it need not know the type of its positions.

use std::ops::ControlFlow;

use smallvec::SmallVec;

use super::Ruleset;
use super::picture::Picture;
use crate::error::Error;
use crate::numbering::Numbering;

/// A position's number in a catalogue. It tells only when the position was first met.
pub(crate) type Id = u32;

/// A list of sums, kept in one piece.
#[derive(Clone, Debug)]
pub(crate) struct Sums<T = Id> {
    parts: Vec<T>,
    ends: Vec<u32>,
}

impl<T> Sums<T> {
    pub(crate) fn new() -> Sums<T> {
        Sums::with_capacity(0)
    }

    pub(super) fn with_capacity(sums: usize) -> Sums<T> {
        Sums { parts: Vec::with_capacity(2 * sums), ends: Vec::with_capacity(sums) }
    }

    pub(crate) fn push(&mut self, sum: impl IntoIterator<Item = T>) {
        self.parts.extend(sum);
        self.ends.push(self.parts.len() as u32);
    }

    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    /// The parts of all the sums.
    pub(crate) fn parts(&self) -> &[T] {
        &self.parts
    }

    pub(crate) fn get(&self, place: usize) -> &[T] {
        let start = place.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.parts[start as usize..self.ends[place] as usize]
    }

    /// The same sums of other parts. `change` is also told how many parts the sum has.
    #[inline]
    pub(crate) fn try_map<U, E>(&self, mut change: impl FnMut(&T, usize) -> Result<U, E>) -> Result<Sums<U>, E> {
        let mut parts = Vec::with_capacity(self.parts.len());
        for sum in self.iter() {
            for part in sum {
                parts.push(change(part, sum.len())?);
            }
        }
        Ok(Sums { parts, ends: self.ends.clone() })
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = &[T]> {
        (0..self.len()).map(|place| self.get(place))
    }
}

/// The positions of a ruleset that have been met so far. Its methods are those of [`Ruleset`].
pub(crate) trait Catalogue: Send + Sync {
    /// The options as the ruleset gives them.
    fn options(&self, id: Id) -> Result<Sums, Error>;

    /// The options, with each part made standard.
    fn standard_options(&self, id: Id) -> Result<Sums, Error>;

    /// The same, unless `suffices` holds for one of them. It need not be asked of all.
    fn standard_options_unless(&self, id: Id, suffices: &mut dyn FnMut(&[Id]) -> bool) -> Result<Option<Sums>, Error>;

    /// Whether `suffices` holds for one of the standard options whose parts have all been met. It is `None` if there is
    /// no option at all.
    fn any_known_option(&self, id: Id, suffices: &mut dyn FnMut(&[Id]) -> bool) -> Result<Option<bool>, Error> {
        let options = self.standard_options(id)?;
        Ok((options.len() > 0).then(|| options.iter().any(suffices)))
    }

    fn standard(&self, id: Id) -> Id;

    fn name(&self, id: Id) -> String;

    fn read(&self, text: &str) -> Option<Vec<Id>>;

    fn size(&self, id: Id) -> Option<usize>;

    fn picture(&self, id: Id) -> Option<Picture>;

    fn description(&self) -> Option<String> {
        None
    }
}

/// The catalogue of a ruleset, and the numbers of some positions in it.
pub(crate) fn catalogue<R: Ruleset>(
    ruleset: R,
    positions: impl IntoIterator<Item = R::Position>,
) -> (Box<dyn Catalogue>, Vec<Id>) {
    let numbered = Numbered { ruleset, positions: Numbering::new() };
    let ids = positions.into_iter().map(|position| numbered.enter(position)).collect();
    (Box::new(numbered), ids)
}

/// Room is made for this many options at first.
const USUAL_OPTIONS: usize = 32;

struct Numbered<R: Ruleset> {
    ruleset: R,
    positions: Numbering<R::Position>,
}

impl<R: Ruleset> Numbered<R> {
    fn enter(&self, position: R::Position) -> Id {
        self.positions.number(position, |_| ())
    }

    fn enter_all(&self, Sums { parts, ends }: Sums<R::Position>) -> Sums {
        self.positions.prefetch(&parts);
        Sums { parts: parts.into_iter().map(|part| self.enter(part)).collect(), ends }
    }

    fn options_with(&self, id: Id, each_part: impl Fn(&R::Position) -> R::Position) -> Result<Sums, Error> {
        let mut options = Sums::with_capacity(USUAL_OPTIONS);
        self.ruleset.each_option(self.positions.key(id), |option| {
            options.push(option.iter().map(&each_part));
            ControlFlow::Continue(())
        })?;
        Ok(self.enter_all(options))
    }
}

impl<R: Ruleset> Catalogue for Numbered<R> {
    fn options(&self, id: Id) -> Result<Sums, Error> {
        self.options_with(id, R::Position::clone)
    }

    fn standard_options(&self, id: Id) -> Result<Sums, Error> {
        self.options_with(id, |part| self.ruleset.standard(part))
    }

    /// The options are looked up a few at a time, and none is entered unless all are needed.
    fn standard_options_unless(&self, id: Id, suffices: &mut dyn FnMut(&[Id]) -> bool) -> Result<Option<Sums>, Error> {
        const AT_A_TIME: usize = 4;
        let (mut options, mut unseen, mut has_sufficed) = (Sums::with_capacity(USUAL_OPTIONS), 0, false);
        self.ruleset.each_option(self.positions.key(id), |option| {
            options.push(option.iter().map(|part| self.ruleset.standard(part)));
            if options.len().is_multiple_of(AT_A_TIME) {
                self.positions.prefetch(&options.parts[std::mem::replace(&mut unseen, options.parts.len())..]);
                has_sufficed = (options.len() - AT_A_TIME..options.len()).any(|place| {
                    let mut ids: SmallVec<[Id; 4]> = SmallVec::new();
                    let mut parts = options.get(place).iter();
                    parts.all(|part| self.positions.find(part).map(|id| ids.push(id)).is_some()) && suffices(&ids)
                });
            }
            if has_sufficed { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })?;
        Ok((!has_sufficed).then(|| self.enter_all(options)))
    }

    fn any_known_option(&self, id: Id, suffices: &mut dyn FnMut(&[Id]) -> bool) -> Result<Option<bool>, Error> {
        let (mut ids, mut has_sufficed) = (SmallVec::<[Id; 4]>::new(), None);
        self.ruleset.each_option(self.positions.key(id), |option| {
            ids.clear();
            ids.extend(option.iter().map_while(|part| self.positions.find(&self.ruleset.standard(part))));
            has_sufficed = Some(ids.len() == option.len() && suffices(&ids));
            if has_sufficed == Some(true) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })?;
        Ok(has_sufficed)
    }

    fn standard(&self, id: Id) -> Id {
        self.enter(self.ruleset.standard(self.positions.key(id)))
    }

    fn name(&self, id: Id) -> String {
        self.ruleset.name(self.positions.key(id))
    }

    fn read(&self, text: &str) -> Option<Vec<Id>> {
        Some(self.ruleset.read(text)?.into_iter().map(|position| self.enter(position)).collect())
    }

    fn size(&self, id: Id) -> Option<usize> {
        self.ruleset.size(self.positions.key(id))
    }

    fn picture(&self, id: Id) -> Option<Picture> {
        self.ruleset.picture(self.positions.key(id))
    }

    fn description(&self) -> Option<String> {
        self.ruleset.description()
    }
}

//! Many short lists, kept end to end in one allocation.

use std::ops::{Index, Range};

use crate::error::Error;

#[derive(Clone, PartialEq)]
pub(crate) struct Lists<T> {
    items: Vec<T>,
    /// Where each list starts, and where the last ends.
    bounds: Vec<u32>,
}

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Self { items: Vec::new(), bounds: vec![0] }
    }
}

impl<T: Copy> Lists<T> {
    pub(crate) fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    /// Adds a list at the end.
    #[inline]
    pub(crate) fn push(&mut self, list: impl IntoIterator<Item = T>) -> Result<(), Error> {
        self.items.extend(list);
        self.bounds.push(as_place(self.items.len())?);
        Ok(())
    }

    pub(crate) fn clear(&mut self) {
        self.items.clear();
        self.bounds.truncate(1);
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = &[T]> + Clone {
        self.range(0..self.len())
    }

    #[inline]
    pub(crate) fn range(&self, lists: Range<usize>) -> impl ExactSizeIterator<Item = &[T]> + Clone {
        self.bounds[lists.start..=lists.end].windows(2).map(|ends| &self.items[ends[0] as usize..ends[1] as usize])
    }
}

impl<T> Index<usize> for Lists<T> {
    type Output = [T];

    #[inline]
    fn index(&self, list: usize) -> &[T] {
        &self.items[self.bounds[list] as usize..self.bounds[list + 1] as usize]
    }
}

/// A place in a list, in the 32 bits that it is kept in.
#[inline]
pub(crate) fn as_place(place: usize) -> Result<u32, Error> {
    place.try_into().map_err(|_| Error::PastLimit("a list has 2³² entries or more, which no flag allows".into()))
}

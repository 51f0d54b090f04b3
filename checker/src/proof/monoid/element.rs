//! Elements, by their numbers in a file and in a fingerprint.

/// An element of a monoid, by its number in the file.
pub(crate) type Element = u32;

pub(crate) const IDENTITY: Element = 0;

/// Numbers for the elements that do not depend on the file's: the order of the lex-least position of each.
pub(crate) struct Numbering {
    elements: Vec<Element>,
    numbers: Vec<u32>,
}

impl Numbering {
    /// Numbers the elements in the order given, which holds each once.
    pub(super) fn new(elements: Vec<Element>) -> Self {
        let mut numbers = vec![0; elements.len()];
        for (number, &x) in (0..).zip(&elements) {
            numbers[x as usize] = number;
        }
        Self { elements, numbers }
    }

    /// The elements, in the order of their numbers.
    pub(crate) fn elements(&self) -> impl Iterator<Item = Element> {
        self.elements.iter().copied()
    }

    pub(crate) fn number(&self, x: Element) -> u32 {
        self.numbers[x as usize]
    }
}

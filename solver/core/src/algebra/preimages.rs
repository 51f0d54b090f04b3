//! Division by one element.

use super::monoid::Element;

/// A row read backwards: for each element, those that the row sends to it, in increasing order.
pub(crate) struct Preimages {
    starts: Vec<u32>,
    sources: Vec<Element>,
}

impl Preimages {
    pub(crate) fn new(row: &[Element]) -> Preimages {
        let mut starts = vec![0; row.len() + 1];
        row.iter().for_each(|y| starts[y.index()] += 1);
        (1..starts.len()).for_each(|y| starts[y] += starts[y - 1]);
        let mut sources = vec![Element::IDENTITY; row.len()];
        for (x, y) in row.iter().enumerate().rev() {
            starts[y.index()] -= 1;
            sources[starts[y.index()] as usize] = Element(x as u32);
        }
        Preimages { starts, sources }
    }

    pub(crate) fn of(&self, y: Element) -> &[Element] {
        &self.sources[self.starts[y.index()] as usize..self.starts[y.index() + 1] as usize]
    }
}

//! Merging the elements of a quotient that no position tells apart.

use super::{Growth, Quotient};
use crate::algebra::monoid::Element;
use crate::algebra::partition::Partition;

impl Quotient {
    /// The same statement with every two indistinguishable elements merged.
    pub(crate) fn reduced(&self) -> Quotient {
        let classes = self.indistinguishable();
        let mut members = Vec::new();
        for (x, class) in self.monoid.elements().zip(&classes) {
            if class.index() == members.len() {
                members.push(x);
            }
        }
        let in_p: Vec<bool> = members.iter().map(|&x| self.is_p(x)).collect();
        let pretending: Vec<Element> = self.pretending.iter().map(|x| classes[x.index()]).collect();
        Quotient::generated(&in_p, &pretending, self.period, |class| {
            let row = self.monoid.row(members[class.index()]);
            members.iter().map(|x| classes[row[x.index()].index()]).collect::<Vec<_>>()
        })
    }

    /// For each element, the number of its class of indistinguishable elements, in order of first appearance.
    pub(crate) fn indistinguishable(&self) -> Vec<Element> {
        let mut partition = Partition::new(&self.in_p);
        self.monoid.generator_rows().iter().for_each(|row| partition.refine(row));
        let mut numbers = vec![None; partition.block_count()];
        let mut fresh = (0..).map(Element);
        let mut number = |block: u32| *numbers[block as usize].get_or_insert_with(|| fresh.next().expect("unbounded"));
        partition.block_of().iter().map(|&block| number(block)).collect()
    }

    /// The size of the quotient at each heap where it grows.
    pub fn growth(&self) -> Vec<Growth> {
        let rows = self.monoid.generator_rows();
        let ends = (1..).map(|count| self.monoid.generated_by(count));
        let mut partition = Partition::new(&self.in_p);
        let mut growth: Vec<Growth> = Vec::new();
        for ((row, end), heap) in rows.iter().zip(ends).zip(self.generator_heaps()) {
            // The heaps so far generate the elements before `end`, and tell apart just what the partition does.
            partition.refine(row);
            let mut met = vec![false; partition.block_count()];
            let classes = (0..end).filter(|&x| !std::mem::replace(&mut met[partition.block_of()[x] as usize], true));
            let (order, p_count) = classes.fold((0, 0), |(order, p), x| (order + 1, p + usize::from(self.in_p[x])));
            if order > growth.last().map_or(1, |last| last.order) {
                growth.push(Growth { heap, order, p_count });
            }
        }
        growth
    }
}

//! Reduction of a bipartite monoid, by Hopcroft's partition refinement.
//!
//! The generators commute, so refining by one keeps the partition stable under the others, and each is needed once.

use crate::monoid::Element;
use crate::quotient::{Growth, Quotient};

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
        let mut numbers = vec![None; partition.blocks.len()];
        let mut fresh = (0..).map(Element);
        let mut number = |block: u32| *numbers[block as usize].get_or_insert_with(|| fresh.next().expect("unbounded"));
        partition.block_of.iter().map(|&block| number(block)).collect()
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
            let mut met = vec![false; partition.blocks.len()];
            let classes = (0..end).filter(|&x| !std::mem::replace(&mut met[partition.block_of[x] as usize], true));
            let (order, p_count) = classes.fold((0, 0), |(order, p), x| (order + 1, p + usize::from(self.in_p[x])));
            if order > growth.last().map_or(1, |last| last.order) {
                growth.push(Growth { heap, order, p_count });
            }
        }
        growth
    }
}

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

/// A range of [`Partition::members`], whose marked members stand first, before `marked`.
#[derive(Clone, Copy)]
struct Block {
    start: u32,
    marked: u32,
    end: u32,
}

struct Partition {
    members: Vec<u32>,
    place_of: Vec<u32>,
    block_of: Vec<u32>,
    blocks: Vec<Block>,
    /// The blocks that have a marked member.
    touched: Vec<u32>,
}

impl Partition {
    /// P and the rest.
    fn new(in_p: &[bool]) -> Partition {
        let members: Vec<u32> = (0..in_p.len() as u32).collect();
        let (block_of, blocks) = (vec![0; in_p.len()], vec![Block { start: 0, marked: 0, end: in_p.len() as u32 }]);
        let mut partition = Partition { place_of: members.clone(), members, block_of, blocks, touched: Vec::new() };
        (0..).zip(in_p).filter(|&(_, &is_p)| is_p).for_each(|(x, _)| partition.mark(x));
        partition.split();
        partition
    }

    /// Splits blocks until `row` sends each into one block.
    fn refine(&mut self, row: &[Element]) {
        let preimages = Preimages::new(row);
        let mut splitter = Vec::new();
        // A split makes the smaller half the new block, so it is enough to refine by each block once.
        let mut next = 1;
        while let Some(&Block { start, end, .. }) = self.blocks.get(next) {
            splitter.clear();
            splitter.extend_from_slice(&self.members[start as usize..end as usize]);
            splitter.iter().flat_map(|&y| preimages.of(Element(y))).for_each(|x| self.mark(x.0));
            self.split();
            next += 1;
        }
    }

    /// Marks a member that is not marked yet.
    fn mark(&mut self, x: u32) {
        let number = self.block_of[x as usize];
        let block = &mut self.blocks[number as usize];
        if block.end - block.start == 1 {
            return;
        }
        if block.marked == block.start {
            self.touched.push(number);
        }
        let place = self.place_of[x as usize];
        self.place_of[self.members[block.marked as usize] as usize] = place;
        self.place_of[x as usize] = block.marked;
        self.members.swap(place as usize, block.marked as usize);
        block.marked += 1;
    }

    /// Parts the marked members of each block from the others, and clears the marks.
    fn split(&mut self) {
        while let Some(number) = self.touched.pop() {
            let Block { start, marked, end } = self.blocks[number as usize];
            let (mut small, mut large) = (start..marked, marked..end);
            if small.len() > large.len() {
                std::mem::swap(&mut small, &mut large);
            }
            self.blocks[number as usize] = Block { start: large.start, marked: large.start, end: large.end };
            if !small.is_empty() {
                let new = self.blocks.len() as u32;
                self.blocks.push(Block { start: small.start, marked: small.start, end: small.end });
                small.for_each(|place| self.block_of[self.members[place as usize] as usize] = new);
            }
        }
    }
}

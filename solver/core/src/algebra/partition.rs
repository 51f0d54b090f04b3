//! Reduction of a bipartite monoid, by Hopcroft's partition refinement.
//!
//! The generators commute, so refining by one keeps the partition stable under the others, and each is needed once.

use super::monoid::Element;
use super::preimages::Preimages;

/// A range of [`Partition::members`], whose marked members stand first, before `marked`.
#[derive(Clone, Copy)]
struct Block {
    start: u32,
    marked: u32,
    end: u32,
}

/// The classes of elements that the rows given so far cannot tell apart.
pub(crate) struct Partition {
    members: Vec<u32>,
    place_of: Vec<u32>,
    block_of: Vec<u32>,
    blocks: Vec<Block>,
    /// The blocks that have a marked member.
    touched: Vec<u32>,
}

impl Partition {
    /// P and the rest.
    pub(crate) fn new(in_p: &[bool]) -> Partition {
        let members: Vec<u32> = (0..in_p.len() as u32).collect();
        let (block_of, blocks) = (vec![0; in_p.len()], vec![Block { start: 0, marked: 0, end: in_p.len() as u32 }]);
        let mut partition = Partition { place_of: members.clone(), members, block_of, blocks, touched: Vec::new() };
        (0..).zip(in_p).filter(|&(_, &is_p)| is_p).for_each(|(x, _)| partition.mark(x));
        partition.split();
        partition
    }

    /// Parts these elements, all different, from the others.
    pub(crate) fn set_apart(&mut self, elements: &[u32]) {
        elements.iter().for_each(|&x| self.mark(x));
        self.split();
    }

    /// The number of blocks.
    pub(crate) fn block_count(&self) -> usize {
        self.blocks.len()
    }

    /// For each element, the number of its block.
    pub(crate) fn block_of(&self) -> &[u32] {
        &self.block_of
    }

    /// Splits blocks until `row` sends each into one block.
    pub(crate) fn refine(&mut self, row: &[Element]) {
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

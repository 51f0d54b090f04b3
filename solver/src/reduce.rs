//! Reduction of a bipartite monoid, by Hopcroft's partition refinement over the generators.

use crate::monoid::Element;
use crate::quotient::Quotient;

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
        let partition = refine(self.monoid.generator_rows(), &self.in_p);
        let mut numbers = vec![None; partition.blocks.len()];
        let mut fresh = (0..).map(Element);
        let mut number = |block: u32| *numbers[block as usize].get_or_insert_with(|| fresh.next().expect("unbounded"));
        partition.block_of.iter().map(|&block| number(block)).collect()
    }

    /// The order and |P| of the reduction of what the first `generators` generators generate.
    pub(crate) fn reduced_size(&self, generators: usize) -> (usize, usize) {
        let rows = self.monoid.generator_rows();
        let prefix = rows.get(generators).map_or(self.order(), |row| row[0].index());
        let partition = refine(&rows[..generators], &self.in_p[..prefix]);
        let in_p = |block: &&Block| self.in_p[partition.members[block.start as usize] as usize];
        (partition.blocks.len(), partition.blocks.iter().filter(in_p).count())
    }
}

/// The coarsest partition of `0..in_p.len()` that keeps P apart from the rest and that every row respects.
fn refine(rows: &[Vec<Element>], in_p: &[bool]) -> Partition {
    let size = in_p.len();
    let preimages: Vec<Preimages> = rows.iter().map(|row| Preimages::new(&row[..size])).collect();
    let mut partition = Partition::new(size);
    (0..size as u32).filter(|&x| in_p[x as usize]).for_each(|x| partition.mark(x));
    partition.split();
    // A split always makes the smaller half the new block, so it is enough to refine by each new block once.
    let mut splitter = Vec::new();
    let mut pending: Vec<usize> = (1..partition.blocks.len()).collect();
    while let Some(block) = pending.pop() {
        let Block { start, end, .. } = partition.blocks[block];
        splitter.clear();
        splitter.extend_from_slice(&partition.members[start as usize..end as usize]);
        let known = partition.blocks.len();
        for preimage in &preimages {
            splitter.iter().flat_map(|&y| preimage.of(Element(y))).for_each(|x| partition.mark(x.0));
            partition.split();
        }
        pending.extend(known..partition.blocks.len());
    }
    partition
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
    fn new(size: usize) -> Partition {
        let members: Vec<u32> = (0..size as u32).collect();
        let blocks = vec![Block { start: 0, marked: 0, end: size as u32 }];
        Partition { place_of: members.clone(), members, block_of: vec![0; size], blocks, touched: Vec::new() }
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

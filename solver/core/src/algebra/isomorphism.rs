//! A canonical form for bipartite monoids, by individualisation and refinement with automorphism pruning.
//!
//! A sequence of generators numbers the elements by least words, and so gives one table. The search tries only
//! sequences that colours, which every isomorphism respects, single out, and keeps the least table. Two sequences
//! that give the same table show an automorphism, which spares all the sequences that it maps tried ones to.

use rustc_hash::FxHashSet;

use super::divisibility::Divisibility;
use super::monoid::{Element, Monoid};

/// The order, the P-set and the rows of some generators: equal for two bipartite monoids exactly when isomorphic.
pub(crate) fn canonical_table(monoid: &Monoid, in_p: &[bool]) -> Vec<u32> {
    canonical_form(monoid, in_p).0
}

/// That table, and the elements in its order. Those of two monoids with one table correspond place by place.
pub(crate) fn canonical_form(monoid: &Monoid, in_p: &[bool]) -> (Vec<u32>, Vec<Element>) {
    let divisibility = Divisibility::of(monoid);
    let class_of = |x: Element| divisibility.class_of[x.index()];
    let depths: Vec<usize> = monoid.elements().map(|x| divisibility.depths[class_of(x)]).collect();
    let colour = |x: Element| {
        let class_size = divisibility.classes[class_of(x)].len();
        mix(mix(depths[x.index()] as u64, class_size as u64), in_p[x.index()].into())
    };
    let colours = monoid.elements().map(colour).collect();
    let squares = monoid.elements().map(|x| monoid.product(x, x)).collect();
    let mut search = Matching {
        monoid,
        in_p,
        depths,
        squares,
        rows: Vec::new(),
        trace: Vec::new(),
        best: None,
        automorphisms: Vec::new(),
    };
    search.explore(colours);
    let Leaf { table, elements, .. } = search.best.expect("the first sequence tried is completed");
    (table, elements)
}

/// A sequence that generates the whole monoid. The one with the least trace and then the least table is canonical.
struct Leaf {
    generators: Vec<Element>,
    trace: Vec<u64>,
    table: Vec<u32>,
    /// The elements in the order of the table.
    elements: Vec<Element>,
}

struct Matching<'a> {
    monoid: &'a Monoid,
    in_p: &'a [bool],
    /// The depth of each element in the order of divisibility.
    depths: Vec<usize>,
    squares: Vec<Element>,
    /// The rows of the generators chosen so far.
    rows: Vec<Vec<Element>>,
    /// A summary of the colours after each choice.
    trace: Vec<u64>,
    best: Option<Leaf>,
    automorphisms: Vec<Vec<Element>>,
}

impl Matching<'_> {
    /// Tries the ways of extending the chosen generators. Returns how many of them the search should go back to.
    fn explore(&mut self, colours: Vec<u64>) -> usize {
        let level = self.rows.len();
        let (generated, elements) = Monoid::generate(self.monoid.order(), Element::IDENTITY, &self.rows);
        let colours = self.refine(colours, &elements);
        self.trace.truncate(level);
        self.trace.push(colours.iter().fold(0, |sum, &colour| sum.wrapping_add(colour)));
        if self.best.as_ref().is_some_and(|best| best.trace.iter().take(level + 1).lt(&self.trace)) {
            return level;
        }
        if elements.len() == self.monoid.order() {
            return self.compare(&generated, elements);
        }
        let mut tried = Vec::new();
        let mut spared = vec![false; self.monoid.order()];
        for x in self.choices(&colours, &elements) {
            if spared[x.index()] {
                continue;
            }
            self.rows.push(self.monoid.row(x));
            let back_to = self.explore(colours.clone());
            self.rows.pop();
            if back_to < level {
                return back_to;
            }
            tried.push(x);
            spared = self.orbits(&tried);
        }
        level
    }

    /// Gives each generated element a colour of its own, and spreads the differences along the known maps.
    fn refine(&self, mut colours: Vec<u64>, generated: &[Element]) -> Vec<u64> {
        for (place, x) in (0..).zip(generated) {
            colours[x.index()] = mix(colours[x.index()], place);
        }
        let mut count = 0;
        let (mut scratch, mut distinct) = (vec![0u64; colours.len()], FxHashSet::default());
        loop {
            for map in self.rows.iter().chain([&self.squares]) {
                scratch.fill(0);
                for (y, &colour) in map.iter().zip(&colours) {
                    scratch[y.index()] = scratch[y.index()].wrapping_add(colour);
                }
                // Each sum of incoming colours gives way to the element's new colour.
                for ((incoming, y), &own) in scratch.iter_mut().zip(map).zip(&colours) {
                    *incoming = mix(own, mix(colours[y.index()], *incoming));
                }
                std::mem::swap(&mut colours, &mut scratch);
            }
            distinct.clear();
            distinct.extend(colours.iter().copied());
            let finer = distinct.len();
            if std::mem::replace(&mut count, finer) >= finer {
                return colours;
            }
        }
    }

    /// The candidates for the next generator: the rarest colour among the shallowest elements not generated yet.
    fn choices(&self, colours: &[u64], generated: &[Element]) -> Vec<Element> {
        let mut outside = vec![true; colours.len()];
        generated.iter().for_each(|x| outside[x.index()] = false);
        let mut left: Vec<Element> = self.monoid.elements().filter(|x| outside[x.index()]).collect();
        let shallowest = left.iter().map(|x| self.depths[x.index()]).min();
        left.retain(|x| Some(self.depths[x.index()]) == shallowest);
        left.sort_by_key(|x| colours[x.index()]);
        let cells = left.chunk_by(|x, y| colours[x.index()] == colours[y.index()]);
        cells.min_by_key(|cell| cell.len()).unwrap_or_default().to_vec()
    }

    /// Sets a finished sequence against the best so far. Returns how many generators the search should go back to.
    fn compare(&mut self, generated: &Monoid, elements: Vec<Element>) -> usize {
        let mut table = vec![elements.len() as u32];
        table.extend(elements.iter().map(|x| u32::from(self.in_p[x.index()])));
        table.extend(generated.generator_rows().iter().flatten().map(|x| x.0));
        let generators = self.rows.iter().map(|row| row[0]).collect();
        let leaf = Leaf { generators, trace: self.trace.clone(), table, elements };
        match &self.best {
            Some(best) if best.table == leaf.table => {
                let mut automorphism = vec![Element::IDENTITY; leaf.elements.len()];
                best.elements.iter().zip(&leaf.elements).for_each(|(x, &y)| automorphism[x.index()] = y);
                self.automorphisms.push(automorphism);
                return best.generators.iter().zip(&leaf.generators).take_while(|(x, y)| x == y).count();
            }
            Some(best) if (&best.trace, &best.table) < (&leaf.trace, &leaf.table) => {}
            _ => self.best = Some(leaf),
        }
        self.rows.len()
    }

    /// Whether each element is the image of a tried one under known automorphisms that fix the chosen generators.
    fn orbits(&self, tried: &[Element]) -> Vec<bool> {
        let fixes_chosen = |map: &&Vec<Element>| self.rows.iter().all(|row| map[row[0].index()] == row[0]);
        let maps: Vec<&Vec<Element>> = self.automorphisms.iter().filter(fixes_chosen).collect();
        let mut reached = vec![false; self.monoid.order()];
        let mut pending = tried.to_vec();
        while let Some(x) = pending.pop() {
            if !std::mem::replace(&mut reached[x.index()], true) {
                pending.extend(maps.iter().map(|map| map[x.index()]));
            }
        }
        reached
    }
}

/// Hashes two colours to one, the same on every machine. A collision costs time, never correctness.
fn mix(first: u64, second: u64) -> u64 {
    let sum = (first.rotate_left(23) ^ 0x9e37_79b9_7f4a_7c15).wrapping_mul(0xbf58_476d_1ce4_e5b9).wrapping_add(second);
    let spread = (sum ^ sum >> 31).wrapping_mul(0x94d0_49bb_1331_11eb);
    spread ^ spread >> 29
}

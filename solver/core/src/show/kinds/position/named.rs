//! What an answer says of a position beside its heaps: its parts and moves as they lie, and its class.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::algebra::presentation::Style;
use crate::algebra::quotient::presentation::Presentation;
use crate::error::Error;
use crate::game::ruleset::{Id, Origin};
use crate::game::{Advice, Game, Heap};
use crate::proof::{Proof, Scope};

/// A ruleset's position and its winning moves, by name. Their heaps stand also for positions that only play alike.
#[derive(Clone, Debug)]
pub(crate) struct Named {
    /// Each part, with its number of copies.
    pub(super) parts: Vec<(String, usize)>,
    pub(super) moves: Vec<(String, Vec<String>)>,
    /// How many winning moves there are, listed or not.
    pub(crate) count: u128,
    /// Each part whose own moves are not known, with the position of the same game tree whose moves are given.
    pub(super) stand_ins: Vec<(String, String)>,
}

impl Named {
    /// `advice` is for the heaps of these parts, and lists all the winning moves that are known.
    pub(crate) fn new(origin: &Origin, parts: &[Id], advice: &Advice, max_moves: usize) -> Result<Named, Error> {
        let catalogue = origin.setup.catalogue();
        let live = |heaps: &[Heap]| heaps.iter().copied().filter(|heap| heap.0 > 0).collect::<Vec<_>>();
        let winning: FxHashSet<_> = advice.winning_moves.iter().map(|won| (won.heap, live(&won.to))).collect();
        let mut copies: FxHashMap<Id, usize> = FxHashMap::default();
        parts.iter().for_each(|&part| *copies.entry(part).or_default() += 1);
        let mut named = Named { parts: Vec::new(), moves: Vec::new(), count: 0, stand_ins: Vec::new() };
        for (part, copies) in parts.iter().filter_map(|part| copies.remove_entry(part)) {
            named.parts.push((catalogue.name(part), copies));
            let Some(heap) = origin.heap(part).filter(|_| !winning.is_empty()) else { continue };
            let mut met = FxHashSet::default();
            for option in catalogue.options(part)?.iter() {
                let mut sorted = option.to_vec();
                sorted.sort_unstable();
                let unlike = || format!("{} has other options than its standard position", catalogue.name(part));
                let to = origin.position(option).ok_or_else(|| Error::Input(unlike()))?;
                if winning.contains(&(heap, live(&to))) && met.insert(sorted) {
                    named.count += 1;
                    let names = || (catalogue.name(part), option.iter().map(|&left| catalogue.name(left)).collect());
                    named.moves.extend((named.moves.len() < max_moves).then(names));
                }
            }
        }
        Ok(named)
    }

    /// For parts of which a certificate knows only the names and the heaps.
    pub(crate) fn of_aliases(game: &Game, parts: &[(String, Heap)], advice: &Advice) -> Named {
        let runs = || parts.chunk_by(|a, b| a == b);
        let stand_in = |run: &[(String, Heap)]| {
            let (typed, own) = (&run[0].0, game.heap_name(run[0].1));
            (*typed != own && game.has_move(run[0].1)).then(|| (typed.clone(), own))
        };
        Named {
            parts: runs().map(|run| (run[0].0.clone(), run.len())).collect(),
            moves: advice.winning_moves.iter().map(|won| won.by_name(game)).collect(),
            count: advice.count,
            stand_ins: runs().filter_map(stand_in).collect(),
        }
    }
}

/// The element of a quotient that a position pretends to be.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Class {
    /// Its least word, as `ab²`, and as a claim has it.
    pub(crate) word: String,
    pub(crate) ascii: String,
    /// The last heap of the quotient, unless that is of all heaps.
    pub(crate) up_to: Option<Heap>,
}

/// Names the elements of one quotient.
pub(crate) struct Classes<'a> {
    proof: &'a Proof,
    presentation: Presentation,
    up_to: Option<Heap>,
}

impl<'a> Classes<'a> {
    /// Those of a certificate's quotient, if it has one.
    pub(crate) fn new(proof: &'a Proof) -> Option<Classes<'a>> {
        let up_to = if let Scope::UpToHeap(heap) = proof.scope() { Some(heap) } else { None };
        Some(Classes { proof, presentation: Presentation::of(proof.quotient()?), up_to })
    }

    pub(crate) fn of(&self, position: &[Heap]) -> Option<Class> {
        let element = self.proof.element(position)?;
        let [word, ascii] = [Style::Unicode, Style::Ascii].map(|style| self.presentation.spell(element, style));
        Some(Class { word, ascii, up_to: self.up_to })
    }
}

//! Picks out of a finished search the little that proves its answers.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::halt::Halt;
use super::pieces::terms;
use super::search::RootSearch;
use crate::control::Budget;
use crate::error::Error;
use crate::game::ruleset::{Id, Origin, Sums};
use crate::game::simplest::{Form, Forms};
use crate::game::{Game, Heap, Outcome};
use crate::proof::position::key::{Key, Piece, each_piece, joined};
use crate::proof::position::replies::{Listed, Replies};

/// Which of a large part's options the proof needs.
enum Needed {
    All,
    Some(Sums),
}

/// A proof in the making.
pub(crate) struct Extract<'a> {
    search: &'a RootSearch,
    budget: &'a mut Budget,
    /// Each after the replies to its options.
    p_positions: Vec<Key>,
    /// The positions, P or N, that are proved or are on the way to it.
    covered: FxHashSet<Key>,
    needed: FxHashMap<Id, Needed>,
    roots: Vec<Id>,
}

/// For a move that is made in a large part: that part, and what the move leaves there.
type InLarge<'a> = Option<(Id, &'a [Id])>;

impl<'a> Extract<'a> {
    pub(crate) fn new(search: &'a RootSearch, budget: &'a mut Budget) -> Extract<'a> {
        let (p_positions, covered, needed, roots) = Default::default();
        Extract { search, budget, p_positions, covered, needed, roots }
    }

    /// Has a part listed: with all its options, or with those that the proof needs.
    pub(crate) fn list(&mut self, part: Id, is_whole: bool) {
        let part = self.search.pieces.catalogue().standard(part);
        self.roots.push(part);
        self.needed.extend(is_whole.then_some((part, Needed::All)));
    }

    /// Adds the proof of a position that is settled.
    pub(crate) fn prove(&mut self, position: &Key) -> Result<(), Halt> {
        // Each position on the path, with those that it rests on and that are yet to be looked at.
        let mut path: Vec<(Option<Key>, Vec<Key>)> = vec![(None, vec![position.clone()])];
        while let Some((_, waiting)) = path.last_mut() {
            let Some(next) = waiting.pop() else {
                self.p_positions.extend(path.pop().and_then(|(p_position, _)| p_position));
                continue;
            };
            if !self.covered.insert(next.clone()) {
                continue;
            }
            if self.search.known(&next) == Some(Outcome::P) {
                let mut options = Vec::new();
                self.each_move(&next, |option, _| {
                    options.push(option);
                    false
                })?;
                next.iter()
                    .filter_map(|piece| piece.form().err())
                    .for_each(|id| _ = self.needed.insert(id, Needed::All));
                path.push((Some(next), options));
            } else {
                path.push((None, Vec::from_iter(self.reply(&next)?)));
            }
        }
        Ok(())
    }

    /// Shows the position after each move, until that `suffices`.
    fn each_move(&mut self, position: &Key, mut suffices: impl FnMut(Key, InLarge) -> bool) -> Result<(), Halt> {
        let pieces = &self.search.pieces;
        for (piece, rest) in each_piece(position) {
            let mut looks = 0;
            let has_sufficed = match piece.form() {
                Ok(form) => {
                    let mut options = pieces.forms.options(form).iter().inspect(|_| looks += 1);
                    options.any(|&option| suffices(joined(&rest, [Piece::small(option)]), None))
                }
                Err(id) => {
                    // The search may have won before it met all of this part's options, and the others are not needed.
                    let each = &mut |parts: &[Id]| {
                        looks += 1;
                        pieces.beside(&rest, parts).is_some_and(|option| suffices(option, Some((id, parts))))
                    };
                    let has_sufficed = pieces.catalogue().any_known_option(id, each)?;
                    self.needed.extend(has_sufficed.is_none().then_some((id, Needed::All)));
                    has_sufficed == Some(true)
                }
            };
            self.budget.look_at(looks)?;
            if has_sufficed {
                break;
            }
        }
        Ok(())
    }

    /// The winning move that adds least to the proof, unless there is no move at all.
    fn reply(&mut self, position: &Key) -> Result<Option<Key>, Halt> {
        let (search, covered) = (self.search, std::mem::take(&mut self.covered));
        let (mut has_move, mut least, mut best) = (false, u32::MAX, None);
        let mut is_best = |option: Key, in_large: InLarge| {
            has_move = true;
            if search.known(&option) == Some(Outcome::P) {
                let cost = if covered.contains(&option) { 0 } else { 1 + search.pieces.cost(&option) };
                if cost < least {
                    (least, best) = (cost, Some((option, in_large.map(|(id, parts)| (id, parts.to_vec())))));
                }
            }
            least == 0
        };
        let shown = match search.first_sights.find(position).map(|entry| search.first_sights.value(entry)) {
            Some((option, id, parts)) if covered.contains(option) && is_best(option.clone(), Some((*id, parts))) => {
                Ok(())
            }
            _ => self.each_move(position, is_best),
        };
        self.covered = covered;
        shown?;
        let Some((reply, in_large)) = best else {
            let lost = || Error::Input("the rules gave other options for a position the second time".into());
            return if has_move { Err(lost().into()) } else { Ok(None) };
        };
        if let Some((id, parts)) = in_large
            && let Needed::Some(options) = self.needed.entry(id).or_insert_with(|| Needed::Some(Sums::new()))
        {
            options.push(parts);
        }
        Ok(Some(reply))
    }

    /// The part of a ruleset's game that the proof touches.
    pub(crate) fn listing(&mut self) -> Result<(Game, Origin), Halt> {
        let pieces = &self.search.pieces;
        let mut roots: Vec<Id> = self.needed.keys().chain(&self.roots).copied().collect();
        roots.sort_unstable();
        let is_proof = !self.covered.is_empty();
        pieces.setup().excerpt(&roots, |id| {
            self.budget.look_at(1)?;
            let is_small = is_proof && pieces.decided(id).is_some_and(|piece| piece.form().is_ok());
            Ok(match self.needed.remove(&id) {
                Some(Needed::Some(options)) => (options, false),
                None if !is_small => (Sums::new(), false),
                _ => (pieces.catalogue().standard_options(id)?, true),
            })
        })
    }

    /// The evidence for a game whose heap n is the part `ids[n]`, and in which the Nim heaps up to this size follow.
    /// A listing's heap 0 is no part.
    pub(crate) fn into_replies(self, game: &Game, ids: &[Option<Id>], nim_heap: usize) -> Replies {
        let (pieces, forms) = (&self.search.pieces, &self.search.pieces.forms);
        let listed = game.listed_options().unwrap_or_default();
        let mut equals: Vec<Option<Form>> = Vec::with_capacity(ids.len() + nim_heap);
        let mut sums = SumTable { forms, entries: Vec::new(), entered: FxHashSet::default() };
        for ((id, options), heap) in ids.iter().zip(listed).zip(0..) {
            let form = id.and_then(|id| pieces.decided(id)?.form().ok());
            // A part that was taken for large may have turned out to have no move.
            let is_dead = options.is_empty() && !game.is_partial(Heap(heap));
            for option in options.iter().filter(|option| option.len() > 1 && form.is_some()) {
                let parts: Key = option.iter().filter_map(|part| equals[part.index()].map(Piece::small)).collect();
                terms(&parts).into_iter().flatten().fold(Form::ZERO, |sum, term| sums.enter(sum, term));
            }
            equals.push(form.or(is_dead.then_some(Form::ZERO)));
        }
        equals.extend((1..=nim_heap).map(|size| Some(forms.nim_heap(size))));

        let in_positions = self.p_positions.iter().flatten().filter_map(|piece| piece.form().ok());
        let in_tables = equals.iter().flatten().chain(sums.entries.iter().flatten()).copied();
        let closure = forms.closure(in_positions.chain(in_tables).chain([Form::ONE]));
        let number = |form: Form| closure.binary_search(&form).expect("it is in the closure") as u32;
        let heaps: FxHashMap<Id, u32> = ids.iter().zip(0..).filter_map(|(id, heap)| Some(((*id)?, heap))).collect();
        let listed = |position: &Key| -> Listed {
            let large = position.iter().filter_map(|piece| piece.form().err()).map(|id| heaps[&id]);
            let mut large: SmallVec<_> = large.filter(|&heap| equals[heap as usize].is_none()).collect();
            large.sort_unstable();
            (large, position.iter().filter_map(|piece| piece.form().ok()).map(number).collect())
        };
        let mut distinct = FxHashSet::default();
        Replies {
            forms: closure.iter().map(|&form| forms.options(form).iter().copied().map(number).collect()).collect(),
            sums: sums.entries.iter().map(|entry| entry.map(number)).collect(),
            p_positions: self.p_positions.iter().map(listed).filter(|entry| distinct.insert(entry.clone())).collect(),
            equals: equals.iter().map(|form| form.map(number)).collect(),
            ..Replies::default()
        }
    }
}

/// The sums that a certificate lists, each after those that it rests on.
struct SumTable<'a> {
    forms: &'a Forms,
    entries: Vec<[Form; 3]>,
    entered: FxHashSet<[Form; 2]>,
}

impl SumTable<'_> {
    fn enter(&mut self, g: Form, h: Form) -> Form {
        let (forms, g, h) = (self.forms, g.min(h), g.max(h));
        let sum = forms.known_sum(g, h).expect("the search added these");
        if g != Form::ZERO && self.entered.insert([g, h]) {
            forms.after_a_move(g, h).for_each(|[g, h]| _ = self.enter(g, h));
            self.entries.push([g, h, sum]);
        }
        sum
    }
}

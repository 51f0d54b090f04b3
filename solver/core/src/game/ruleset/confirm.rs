//! Whether a listed game, such as a certificate's, is the one that a ruleset defines.

use rustc_hash::{FxHashMap, FxHashSet};

use super::catalogue::Id;
use super::setup::Setup;
use crate::control::Control;
use crate::error::Error;
use crate::game::{Game, Heap, sum};

const INVENTED: &str = "is listed, but the rules do not allow it";

impl Setup {
    /// Confirms that each name and alias in a game is that of a position of these rules, with that position's options.
    /// Positions with the same game tree may stand for each other. Of a heap that a certificate lists in part, each
    /// option listed must be one of the position's.
    ///
    /// Returns the names of those starting positions that the game does not cover.
    ///
    /// # Errors
    /// [`Error::False`] shows the first heap that differs. [`Error::Input`] says that the game has no names, or that
    /// these rules cannot read one of them.
    pub fn confirm(&self, game: &Game, control: &Control) -> Result<Vec<String>, Error> {
        let names = game.own_names().ok_or_else(|| Error::Input("the game has no names for its heaps".into()))?;
        let catalogue = self.catalogue();
        let position = |name: &String| match catalogue.read(name).as_deref() {
            Some(&[id]) => Ok(id),
            _ => Err(Error::Input(format!("{name:?} is not a position of {self}"))),
        };
        if let Some((from, to)) = self.move_to_no_position(game, names) {
            return Err(self.mismatch(&format!("the move {from} → {to} {INVENTED}")));
        }
        let ids: Vec<Id> = names[1..].iter().map(position).collect::<Result<_, _>>()?;
        let mut others: Vec<(Id, usize)> = Vec::new();
        for (heap, aliases) in game.aliases().iter().enumerate() {
            aliases.iter().try_for_each(|alias| position(alias).map(|id| others.push((id, heap))))?;
        }
        others.extend(self.starts.iter().filter(|&&start| catalogue.name(start) == names[0]).map(|&start| (start, 0)));
        let all: Vec<Id> = ids.iter().copied().chain(others.iter().map(|&(id, _)| id)).collect();
        // What stands for a position: its tree if the whole game is listed, and otherwise the position itself.
        let explored = game.is_whole().then(|| self.with_starts(all.clone()).trees(control)).transpose()?;
        let class = |id: Id| match &explored {
            Some(trees) => trees.get(&catalogue.standard(id)).map(|tree| tree.0).filter(|&tree| tree > 0),
            None => Some(catalogue.standard(id).into()),
        };
        let mut shown: FxHashMap<u64, Id> = FxHashMap::default();
        let mut classes = |parts: &mut dyn Iterator<Item = Id>| {
            let mut sum: Vec<u64> =
                parts.filter_map(|id| class(id).inspect(|&class| _ = shown.insert(class, id))).collect();
            sum.sort_unstable();
            sum
        };
        for (options, (&id, heap)) in game.listed_options().unwrap_or_default()[1..].iter().zip(ids.iter().zip(1..)) {
            control.pulse(|| format!("comparing: {heap} of {} positions", ids.len()).into())?;
            let id_of = |part: &Heap| part.index().checked_sub(1).map(|place| ids[place]);
            let mut listed: Vec<_> =
                options.iter().map(|option| classes(&mut option.iter().filter_map(id_of))).collect();
            let mut real: Vec<_> = catalogue.options(id)?.iter().map(|sum| classes(&mut sum.iter().copied())).collect();
            listed.sort_unstable();
            real.sort_unstable();
            let invented = listed.iter().find(|option| real.binary_search(option).is_err());
            let omitted = real.iter().find(|option| listed.binary_search(option).is_err());
            let (option, cause) = match (invented, omitted) {
                (Some(option), _) => (option, INVENTED),
                (_, Some(option)) if !game.is_partial(Heap(heap)) => (option, "is allowed, but is not listed"),
                _ => continue,
            };
            let (from, to) = (&names[heap as usize], sum(option.iter().map(|class| catalogue.name(shown[class]))));
            return Err(self.mismatch(&format!("the move {from} → {to} {cause}")));
        }
        let is_over = |id: Id| catalogue.options(id).map(|options| options.len() == 0);
        for (id, heap) in others {
            let name = catalogue.name(id);
            match heap.checked_sub(1).map(|place| ids[place]) {
                None if !is_over(id)? => return Err(self.mismatch(&format!("{name} has a move, but none is listed"))),
                Some(own) if class(id) != class(own) => {
                    return Err(
                        self.mismatch(&format!("{name} is listed as playing like {}, but does not", names[heap]))
                    );
                }
                _ => (),
            }
        }
        let listed: FxHashSet<u64> = all.into_iter().filter_map(class).collect();
        let mut uncovered = Vec::new();
        for &start in self.starts.iter() {
            if !class(start).is_some_and(|class| listed.contains(&class)) && !is_over(start)? {
                uncovered.push(catalogue.name(start));
            }
        }
        Ok(uncovered)
    }

    pub(super) fn mismatch(&self, difference: &str) -> Error {
        Error::False(format!("the listed game does not match {self}: {difference}"))
    }

    /// In a game that is listed in part, a move from one of these rules' positions to a name that is none.
    fn move_to_no_position<'n>(&self, game: &Game, names: &'n [String]) -> Option<(&'n str, String)> {
        let heaps = game.listed_options().filter(|_| !game.is_whole())?;
        let is_known: Vec<bool> = names.iter().enumerate().map(|(heap, name)| heap == 0 || self.reads(name)).collect();
        (1..heaps.len()).filter(|&heap| is_known[heap]).find_map(|heap| {
            let option = heaps[heap].iter().find(|option| option.iter().any(|part| !is_known[part.index()]))?;
            Some((names[heap].as_str(), sum(option.iter().map(|part| &names[part.index()]))))
        })
    }
}

impl Game {
    /// The same game, once it is sure to come from the boards that it says. It is linked to them if it is their whole list.
    pub(in crate::game) fn traced_to(&self, setup: &Setup) -> Result<Game, Error> {
        let explored = self.is_whole().then(|| setup.explore(&Control::unwatched())).transpose()?;
        match explored.filter(|explored| explored == self) {
            Some(explored) => Ok(Game { words: self.words.clone(), labels: self.labels.clone(), ..explored }),
            None => setup.confirm(self, &Control::unwatched()).map(|_| self.clone()),
        }
    }
}

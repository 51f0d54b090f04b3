//! One game in simplest form, as a value of its own.

use std::fmt;
use std::hash::{Hash, Hasher};

use super::distinguish::Distinguisher;
use super::forms::{Form, Forms, Spend};
use super::heaps::HeapForms;
use crate::control::Control;
use crate::error::Error;
use crate::game::listed::{Forest, Listed, labels};
use crate::game::{Game, Heap, Options, Outcome};

/// The most options that are looked at in simplifying: several seconds' worth.
const MAX_LOOKS: usize = 300_000_000;

/// The longest form that is written as a tree, in which a subposition stands once for each way to it.
const LONGEST_TREE: usize = 2000;

/// The simplest game that has the same misère outcome as a given one in every sum.
///
/// Two are equal, and are displayed alike, exactly when their games are equal in that sense.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Simplest {
    /// Its subpositions, of which it is the last.
    game: Game,
    nim_heap: Option<u64>,
    outcome: Outcome,
}

impl Simplest {
    /// The simplest form of a sum of heaps.
    ///
    /// # Errors
    /// [`Error::Input`] if the game has no such heap, or the form is too large to find; [`Error::Stopped`] at a limit.
    pub fn of(game: &Game, position: &[Heap], control: &Control) -> Result<Simplest, Error> {
        game.require_heaps(position)?;
        let (listed, position) = game.listed_for(position).ok_or_else(too_large)?;
        listed.require_whole()?;
        let mut heaps = HeapForms::new();
        let form = within_limits(control, |spend| heaps.of(listed.listed_options()?, &position, spend))?;
        Simplest::of_form(&heaps.forms, form)
    }

    fn of_form(forms: &Forms, form: Form) -> Result<Simplest, Error> {
        let mut forest = Forest::new();
        let root = forms.plant(form, &mut forest).map_err(Error::Input)?;
        let game = Listed::numbered(forest.into_list(&[root]).0)?.into();
        let (nim_heap, outcome) = (forms.nim_size(form).map(|size| size as u64), Outcome::of(forms.is_p(form)));
        Ok(Simplest { game, nim_heap, outcome })
    }

    /// The simplest form of its sum with another. The rest is as for [`of`](Self::of).
    ///
    /// # Errors
    /// [`Error::Input`] if that is too large to find.
    pub fn plus(&self, other: &Simplest, control: &Control) -> Result<Simplest, Error> {
        let (game, roots) = side_by_side(&[(&self.game, &[self.root()]), (&other.game, &[other.root()])])?;
        Simplest::of(&game, &roots.concat(), control)
    }

    /// A game that makes a P-position with just one of these two, unless they are equal.
    pub(crate) fn context_against(&self, other: &Simplest, control: &Control) -> Result<Option<Simplest>, Error> {
        let (game, roots) = side_by_side(&[(&self.game, &[self.root()]), (&other.game, &[other.root()])])?;
        let mut heaps = HeapForms::new();
        let context = within_limits(control, |spend| {
            let listed = game.listed_options()?;
            let (g, h) = (heaps.of(listed, &roots[0], spend)?, heaps.of(listed, &roots[1], spend)?);
            if g == h { Some(None) } else { Distinguisher::new(&heaps.forms, spend).context(g, h).map(Some) }
        })?;
        context.map(|context| Simplest::of_form(&heaps.forms, context)).transpose()
    }

    /// The game whose heaps are its subpositions. It is the last of them.
    pub fn game(&self) -> &Game {
        &self.game
    }

    pub(crate) fn root(&self) -> Heap {
        self.game.last_heap().unwrap_or(Heap(0))
    }

    /// The size of the Nim heap that it is, if it is one.
    pub fn nim_heap(&self) -> Option<u64> {
        self.nim_heap
    }

    /// Who wins it by itself.
    pub fn outcome(&self) -> Outcome {
        self.outcome
    }
}

impl Hash for Simplest {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.game.listed_options().hash(state);
    }
}

/// A tree such as `*2#0` or, if that would be long, the lines of a file of options, joined as in `1: 0; 2: 0, 1`.
impl fmt::Display for Simplest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let heaps = self.game.listed_options().unwrap_or_default();
        if let Some(Some(tree)) = labels(heaps, LONGEST_TREE).pop() {
            return f.pad(&tree);
        }
        let line = |(heap, options): (usize, &Options)| {
            format!(
                "{heap}: {}",
                options.iter().flatten().map(|part| part.0.to_string()).collect::<Vec<_>>().join(", ")
            )
        };
        f.pad(&heaps.iter().enumerate().skip(1).map(line).collect::<Vec<_>>().join("; "))
    }
}

/// One game with the trees of several listed ones, and a position of each as a position of that.
pub(crate) fn side_by_side(positions: &[(&Game, &[Heap])]) -> Result<(Game, Vec<Vec<Heap>>), Error> {
    let (mut forest, mut roots) = (Forest::new(), Vec::new());
    for (game, position) in positions {
        let mut heaps: Vec<Heap> = Vec::new();
        for options in game.listed_options().unwrap_or_default() {
            let grafted =
                options.iter().map(|option| option.iter().map(|part| heaps[part.index()]).collect()).collect();
            heaps.push(forest.heap(grafted).map_err(Error::Input)?);
        }
        roots.extend(position.iter().map(|heap| heaps[heap.index()]));
    }
    roots.push(Heap(0));
    let (options, roots) = forest.into_list(&roots);
    let mut roots = roots.into_iter();
    let positions = positions.iter().map(|(_, position)| roots.by_ref().take(position.len()).collect()).collect();
    Ok((Listed::numbered(options)?.into(), positions))
}

fn within_limits<T>(control: &Control, work: impl FnOnce(Spend) -> Option<T>) -> Result<T, Error> {
    const LOOKS_BETWEEN_PULSES: usize = 1 << 14;
    let (control, mut looks, mut ended) = (control.watching_a_table(), 0, Ok(()));
    let max_looks = control.limits.max_steps.map_or(MAX_LOOKS, |steps| MAX_LOOKS.min(steps as usize));
    let result = work(&mut |more| {
        looks += more;
        if looks % LOOKS_BETWEEN_PULSES < more {
            ended = control.pulse(|| format!("simplifying: {looks} options").into());
        }
        ended.is_ok() && looks <= max_looks
    });
    ended?;
    result.ok_or_else(too_large)
}

fn too_large() -> Error {
    Error::Input("this game is too large to simplify".into())
}

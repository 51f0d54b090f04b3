//! The rules of a game: which options each heap has.

mod boards;
mod code;
mod cursor;
mod description;
mod listed;
mod nim_heaps;
mod notation;
mod numbers;
pub(crate) mod packed;
mod play;
pub(crate) mod position;
pub mod ruleset;
pub mod simplest;
#[cfg(test)]
mod tests;
mod words;
pub(crate) mod written;

use std::fmt;
use std::ops::ControlFlow;
use std::sync::{Arc, OnceLock};

pub(crate) use boards::read_picture;
use code::Code;
pub(crate) use code::digit::Parts;
pub(crate) use code::split::{Sizes, Split};
use listed::Listed;
pub(crate) use notation::{Stored, abridged};
use numbers::Numbers;
pub(crate) use numbers::name_json;
pub(crate) use play::sum;
pub use play::{Advice, Move, Outcome, Play};
use ruleset::Origin;
use rustc_hash::FxHashMap;
use words::Words;
pub(crate) use words::numeral;
use written::Written;

use crate::error::Error;
pub use crate::heap::{Heap, Size};

/// The heaps that a move leaves. They are mostly one or two, and a listed game has very many such.
pub(crate) type Leaving = smallvec::SmallVec<[Heap; 2]>;

/// A heap's options.
pub(crate) type Options = Vec<Leaving>;

/// An impartial game played on heaps: a take-and-break code, rules by formula, or finitely many heaps given by their
/// options.
///
/// It is parsed from a code, a name, a subtraction set, rules, game trees or boards, and displayed in one normal form.
///
/// ```
/// use misere_core::game::{Game, Heap};
///
/// assert_eq!("kayles".parse::<Game>()?.to_string(), "0.77");
/// assert_eq!("subtraction(1,3)".parse::<Game>()?.to_string(), "0.303");
/// let tree: Game = "{{*2},0}".parse()?;
/// assert_eq!((tree.to_string().as_str(), tree.last_heap()), ("*2#0", Some(Heap(4))));
/// # Ok::<(), misere_core::error::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Game {
    rules: Rules,
    words: Arc<Words>,
    labels: Arc<Labels>,
    /// The ruleset that it was explored from, if that is known.
    origin: Option<Arc<Origin>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Rules {
    Code(Code),
    Listed(Arc<Listed>),
    Written(Arc<Written>),
}

/// What is worked out about the heaps' names when it is first needed.
#[derive(Debug, Default)]
struct Labels {
    numbers: OnceLock<Numbers>,
    trees: OnceLock<Vec<String>>,
    /// The first heap with each name or alias.
    heaps: OnceLock<FxHashMap<String, Heap>>,
}

/// Titles and names are no part of the rules.
impl PartialEq for Game {
    fn eq(&self, other: &Game) -> bool {
        self.rules == other.rules
    }
}

impl Eq for Game {}

impl Game {
    fn new(rules: Rules) -> Game {
        Game { rules, words: Arc::default(), labels: Arc::default(), origin: None }
    }

    fn with_words(self, words: Words) -> Game {
        Game { words: Arc::new(words), labels: Arc::default(), ..self }
    }

    /// The game whose heap n has `options[n]`.
    pub(crate) fn of_options(options: Vec<Options>) -> Result<Game, Error> {
        Listed::numbered(options).map(Game::from)
    }

    fn of_code(text: &str) -> Option<Game> {
        notation::code::parse_stored(text).ok().map(Game::from)
    }

    fn code(&self) -> Option<&Code> {
        if let Rules::Code(code) = &self.rules { Some(code) } else { None }
    }

    fn listed(&self) -> Option<&Listed> {
        if let Rules::Listed(listed) = &self.rules { Some(listed) } else { None }
    }

    #[doc(hidden)]
    pub fn origin(&self) -> Option<&Origin> {
        self.origin.as_deref()
    }

    /// The last heap of a game given by its options. A code has none.
    pub fn last_heap(&self) -> Option<Heap> {
        self.listed_options().map(|options| Heap(options.len() as u64 - 1))
    }

    /// A short label for each heap of a game given by its options: its name, unless that is just its number; else its
    /// tree (`*2#`); else its number (`H17`). A code has none.
    pub fn heap_labels(&self) -> Option<Vec<String>> {
        self.names_unless_numbers().or_else(|| self.tree_labels()).map(<[String]>::to_vec)
    }

    /// What people call the game: its own title if it has one, and otherwise its normal form, abridged if that is long.
    pub fn title(&self) -> String {
        match (&self.words.title, self.listed()) {
            (Some(title), _) => title.clone(),
            (None, None) => notation::abridged(&self.to_string()),
            (None, Some(_)) => self.to_string(),
        }
    }

    /// The title that its author gave it.
    pub(crate) fn own_title(&self) -> Option<&str> {
        self.words.title.as_deref()
    }

    /// What people call a heap: its own name or number if it has one, and otherwise its label.
    pub fn heap_name(&self, heap: Heap) -> String {
        if let Some((rules, piece)) = self.written().and_then(|rules| Some((rules, rules.piece(heap)?))) {
            return rules.name(&piece);
        }
        self.heap_names().and_then(|names| names.get(heap.index())).map_or_else(|| heap.0.to_string(), String::clone)
    }

    /// That for each heap of a game given by its options.
    pub(crate) fn heap_names(&self) -> Option<&[String]> {
        self.own_names().or_else(|| self.tree_labels())
    }

    /// The names or numbers that the game's author gave its heaps.
    #[doc(hidden)]
    pub fn own_names(&self) -> Option<&[String]> {
        self.words.names.as_deref()
    }

    /// Those, unless they are just the heaps' numbers.
    pub(crate) fn names_unless_numbers(&self) -> Option<&[String]> {
        self.own_names().filter(|_| !self.goes_by_places())
    }

    /// Whether its author numbered the heaps, and gave them no other names.
    pub(crate) fn is_numbered(&self) -> bool {
        self.own_names().is_some() && self.goes_by_places()
    }

    fn tree_labels(&self) -> Option<&[String]> {
        self.listed().map(|listed| self.labels.trees.get_or_init(|| listed.tree_labels()).as_slice())
    }

    /// Whether its author has called the heaps anything, even numbers.
    pub fn has_own_names(&self) -> bool {
        self.own_names().is_some()
    }

    /// For each heap, the names of the other positions that have its game tree. It is empty if there are none.
    pub fn aliases(&self) -> &[Vec<String>] {
        &self.words.aliases
    }

    /// The first heap of a game given by its options that has this name, or stands for a position that has.
    pub fn heap_named(&self, name: &str) -> Option<Heap> {
        let heaps = self.labels.heaps.get_or_init(|| {
            let names = self.heap_names().unwrap_or_default().iter().enumerate();
            let aliases = self.aliases().iter().enumerate();
            let aliases = aliases.flat_map(|(heap, names)| names.iter().map(move |name| (heap, name)));
            names.chain(aliases).rev().map(|(heap, name)| (name.clone(), Heap(heap as u64))).collect()
        });
        heaps.get(name).copied()
    }

    /// The name of a well-known code.
    pub fn name(&self) -> Option<&'static str> {
        notation::name_of_code(self.code()?)
    }

    /// The code as MisereSolver spells it, in its files and their names.
    ///
    /// A game given by its options has none, and nor has a code such as `0.A?`, which MisereSolver plays differently
    /// however it is written.
    pub fn miseresolver_code(&self) -> Option<String> {
        self.code()?.miseresolver.code.clone()
    }

    /// Whether MisereSolver takes this code, as it was written, for another game.
    pub(crate) fn is_misplayed_by_miseresolver(&self) -> bool {
        self.code().is_some_and(|code| code.miseresolver.is_misplayed)
    }

    /// A code's leading digits, from the one before the point, and the block that then repeats for ever, each digit as
    /// the parts that it allows. Both are empty for a game given by its options.
    pub(crate) fn digits(&self) -> (Vec<Vec<Parts>>, Vec<Vec<Parts>>) {
        self.code().unwrap_or(Code::NO_MOVES).digits()
    }

    /// Each heap's options, for a game given by them. Heap 0 has none.
    pub(crate) fn listed_options(&self) -> Option<&[Options]> {
        self.listed().map(Listed::options)
    }

    /// The kinds of move that a code allows from `heap`, fewest tokens taken first. Each has at least one option.
    pub(crate) fn splits(&self, heap: Heap) -> impl Iterator<Item = Split> {
        self.code().unwrap_or(Code::NO_MOVES).splits(heap)
    }

    /// Visits each option of `heap`, its parts in increasing order.
    pub(crate) fn each_option(&self, heap: Heap, visit: &mut dyn FnMut(&[Heap]) -> ControlFlow<()>) -> ControlFlow<()> {
        match self.listed_options() {
            Some(options) => options.get(heap.index()).into_iter().flatten().try_for_each(|option| visit(option)),
            None => self.splits(heap).try_for_each(|split| split.each_option(visit)),
        }
    }

    /// Whether some option of `heap` passes a test.
    pub(crate) fn has_option(&self, heap: Heap, mut test: impl FnMut(&[Heap]) -> bool) -> bool {
        let visit =
            &mut |option: &[Heap]| if test(option) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
        self.each_option(heap, visit).is_break()
    }

    pub(crate) fn has_move(&self, heap: Heap) -> bool {
        self.has_option(heap, |_| true)
    }

    /// Whether all of every heap's options are known. The game in the certificate of a search may lack some.
    pub(crate) fn is_whole(&self) -> bool {
        self.listed().is_none_or(|listed| listed.partial().is_empty())
    }

    /// Whether a heap may have more options than are listed.
    pub(crate) fn is_partial(&self, heap: Heap) -> bool {
        self.listed().is_some_and(|listed| listed.partial().binary_search(&heap).is_ok())
    }

    /// Refuses a game that is neither a code nor a [whole](Self::is_whole) list, since to play it as one is to play another.
    pub(crate) fn require_whole(&self) -> Result<(), Error> {
        if self.is_written() {
            return Err(Error::Input(format!(
                "this needs a code or a list of moves, and {} is given by rules",
                self.title()
            )));
        }
        let refusal = || Error::Input(format!("this is only the part of {} that a certificate lists", self.title()));
        if self.is_whole() { Ok(()) } else { Err(refusal()) }
    }

    /// Refuses a position with a heap that the game does not have.
    pub(crate) fn require_heaps(&self, position: &[Heap]) -> Result<(), Error> {
        if let Some(heap) =
            self.written().and_then(|rules| position.iter().find(|&&heap| rules.pieces(&[heap]).is_none()))
        {
            return Err(Error::Input(format!("{} has no heap {}", self.title(), heap.0)));
        }
        match position.iter().max().zip(self.last_heap()) {
            Some((heap, last)) if *heap > last => {
                Err(Error::Input(format!("{} has no {heap:?}: its last is {last:?}", self.title())))
            }
            _ => Ok(()),
        }
    }

    /// The heap up to which a period must hold to hold for ever, or `None` if no theorem covers these rules.
    pub(crate) fn period_bound(&self, start: Heap, length: u64) -> Option<Heap> {
        self.code()?.period_bound(start, length)
    }
}

impl From<Code> for Game {
    fn from(code: Code) -> Game {
        Game::new(Rules::Code(code))
    }
}

impl From<Listed> for Game {
    fn from(listed: Listed) -> Game {
        Game::new(Rules::Listed(Arc::new(listed)))
    }
}

impl fmt::Display for Game {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.rules, &self.words.ruleset) {
            (Rules::Code(code), _) => f.pad(&code.to_string()),
            (Rules::Written(rules), _) => rules.fmt(f),
            (_, Some(boards)) => f.pad(boards),
            (Rules::Listed(listed), None) => f.pad(&listed.to_string()),
        }
    }
}

//! Games that are given by rules such as `row(n) -> row(n - 1)`, and so have heaps of every size.

mod book;
mod expressions;
mod lines;
mod listing;
mod moves;
mod names;
mod of_code;
mod ranks;
mod table;

use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;

pub(crate) use book::{HeapKind, MoveLine, Piece, Rulebook};
pub(crate) use lines::is_meant;
pub(crate) use listing::Listing;
pub(crate) use moves::legal_sets;
pub(crate) use table::{Summary, Table};

use super::ruleset::{Ruleset, Setup};
use super::words::Words;
use super::{Game, Rules};
use crate::control::{Budget, Stop};
use crate::error::Error;
use crate::logic::{Automaton, Compiler, Digits, Solutions, Term, first_tracks};

/// The work of reading rules: a second or two.
const READING_STEPS: u64 = 40_000_000;

/// The most options of one heap that a search is given.
const MAX_OPTIONS: usize = 1_000_000;

/// Reads the ranks that a certificate gives for some rules.
type StatedRanks<'a> = &'a dyn Fn(&Rulebook) -> Result<Vec<Vec<Term>>, Error>;

/// Rules under which every heap has finitely many moves, and every play ends.
#[derive(Debug)]
pub(crate) struct Written {
    pub(crate) book: Rulebook,
    /// For each kind, the heaps that exist, in binary.
    pub(crate) existing: Vec<Automaton>,
    /// For each line with an arrow, the values of its variables that make a move, in binary.
    pub(crate) legal: Vec<Automaton>,
    solutions: Vec<Solutions>,
    /// For each kind, terms that fall with every move.
    pub(crate) ranks: Vec<Vec<Term>>,
    /// Whether its heaps are plain numbers, as those of a code are: it has one kind with one number, and 0 has no move.
    pub(crate) is_numbered: bool,
}

impl Written {
    /// Reads rules. Their ranks are sought unless a certificate gives them.
    fn parse(text: &str, ranks: Option<StatedRanks>) -> Result<Written, Error> {
        Written::of(Rulebook::parse(text)?, ranks).map_err(|error| match error {
            Error::Stopped(_) => Error::Input(
                "these rules have numbers that are too large, or too many names in a line, for the automata that read \
                 them; give them as a move function, with Game.from_moves in Python"
                    .into(),
            ),
            other => other,
        })
    }

    fn of(book: Rulebook, ranks: Option<StatedRanks>) -> Result<Written, Error> {
        let budget = &mut Budget::unwatched().share(READING_STEPS);
        let legal = legal_sets(&book, Digits::Binary, budget)?;
        let lines = book.moves.iter().zip(&legal);
        let solutions = lines.map(|(line, set)| moves::listable(&book, line, set, budget)).collect::<Result<_, _>>()?;
        let ranks = ranks.map_or_else(|| ranks::find(&book, &legal, budget), |stated| stated(&book))?;
        let mut compiler = Compiler::new(Digits::Binary, budget);
        let existing = book.kinds.iter().map(|kind| {
            let set = compiler.set(&kind.exists)?;
            compiler.on(&set, first_tracks(kind.parameters.len()))
        });
        let existing = existing.collect::<Result<_, Stop>>()?;
        let mut rules = Written { book, existing, legal, solutions, ranks, is_numbered: false };
        let zero = Piece::new(0, &[0]).filter(|_| rules.book.kinds.len() == 1 && rules.book.arity(0) == 1);
        rules.is_numbered = zero.is_some_and(|zero| !rules.has_move(&zero));
        Ok(rules)
    }

    /// Shows a heap's options, some perhaps more than once, and says whether `visit` cut that short. It is `None` if an
    /// option has a number that is too large to hold.
    pub(crate) fn each_option(
        &self,
        piece: &Piece,
        mut visit: impl FnMut(&[Piece]) -> ControlFlow<()>,
    ) -> Option<bool> {
        let (given, lines) = (piece.variables(), self.book.moves.iter().zip(&self.solutions));
        let mut own = lines.filter(|(line, _)| line.kind == piece.kind);
        match own.try_for_each(|(line, solutions)| line.each_option(solutions, &given, 0, &mut visit)) {
            ControlFlow::Continue(()) => Some(false),
            ControlFlow::Break(was_asked) => was_asked.then_some(true),
        }
    }

    pub(crate) fn has_move(&self, piece: &Piece) -> bool {
        self.each_option(piece, |_| ControlFlow::Break(())) != Some(false)
    }

    /// Some heaps side by side, to be searched as any ruleset's are.
    pub(crate) fn setup(self: &Arc<Written>, title: &str, pieces: Vec<Piece>) -> Setup {
        Setup::new(title, Arc::clone(self), pieces)
    }
}

impl Ruleset for Arc<Written> {
    type Position = Piece;

    fn options(&self, piece: &Piece) -> Result<Vec<Vec<Piece>>, Error> {
        let mut options = Vec::new();
        let is_cut_short = Written::each_option(self, piece, |option| {
            options.push(option.to_vec());
            if options.len() > MAX_OPTIONS { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        let too_large = || Error::Stopped(format!("the heap {} is too large to search", self.name(piece)));
        (is_cut_short == Some(false)).then_some(options).ok_or_else(too_large)
    }

    fn name(&self, piece: &Piece) -> String {
        Written::name(self, piece)
    }

    fn read(&self, text: &str) -> Option<Vec<Piece>> {
        Some(vec![Written::read(self, text)?.ok()?])
    }

    fn size(&self, piece: &Piece) -> Option<usize> {
        Some(piece.largest().min(MAX_OPTIONS as u64) as usize)
    }
}

/// The lines that say something, on one line. That is read as the same rules.
impl fmt::Display for Written {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let tidy = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ");
        f.pad(&self.book.statements().map(tidy).collect::<Vec<_>>().join("; "))
    }
}

impl PartialEq for Written {
    fn eq(&self, other: &Written) -> bool {
        self.to_string().replace(' ', "") == other.to_string().replace(' ', "")
    }
}

impl Eq for Written {}

impl Game {
    /// Reads rules by formula, such as `row(n) -> row(n - k) if 1 <= k <= 3`. A comment at the top is their title.
    ///
    /// # Errors
    /// [`Error::Input`], which points at the mistake, or says that a heap has endlessly many moves or that a play need
    /// not end.
    pub fn from_rules(text: &str) -> Result<Game, Error> {
        let rules = Written::parse(text, None)?;
        let words = Words::new(rules.book.heading(), None, None);
        Ok(Game::new(Rules::Written(Arc::new(rules))).with_words(words))
    }

    /// The game of a certificate, and its rules. It is a code if the title is one, and the rules are just that code's.
    pub(crate) fn of_stated_rules(
        text: &str,
        title: Option<&str>,
        ranks: StatedRanks,
    ) -> Result<(Game, Arc<Written>), Error> {
        let rules = Arc::new(Written::parse(text, Some(ranks))?);
        let code = title.and_then(Game::of_code).filter(|code| of_code::rules(code).is_some_and(|own| own == text));
        let written = || Game::new(Rules::Written(Arc::clone(&rules))).with_words(Words::new(title, None, None));
        Ok((code.unwrap_or_else(written), rules))
    }

    /// The game itself or, if it lists some heaps of a game that is given by rules, that one.
    ///
    /// # Errors
    /// As for [`from_rules`](Self::from_rules).
    pub fn unlisted(&self) -> Result<Game, Error> {
        let Some(text) = self.rules_text().filter(|_| !self.is_written()) else { return Ok(self.clone()) };
        Ok(Game::from_rules(&text)?.with_words(Words::new(self.own_title(), None, None)))
    }

    /// Its rules, if it is given by them.
    pub(crate) fn written(&self) -> Option<&Arc<Written>> {
        if let Rules::Written(rules) = &self.rules { Some(rules) } else { None }
    }

    /// Whether it is given by rules by formula.
    pub fn is_written(&self) -> bool {
        self.written().is_some()
    }

    /// Its rules, or those of its code, unless it is listed or they cannot be written.
    pub(crate) fn as_written(&self) -> Option<Arc<Written>> {
        let of_code = || self.code().and_then(|_| Written::parse(&of_code::rules(self)?, None).ok()).map(Arc::new);
        self.written().cloned().or_else(of_code)
    }
}

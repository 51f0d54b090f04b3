//! A ruleset with some of its positions, none of whose moves has been looked at yet.

use std::fmt;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use super::Ruleset;
use super::catalogue::{Catalogue, Id, catalogue};

/// Some positions of a [`Ruleset`], played side by side. It is cheap to make and to clone, however large the game.
///
/// It is parsed from boards such as `cram(3,4) + cram(4,4)`. [`explore`](Self::explore) lists all that can arise from
/// it as a [`Game`](crate::game::Game), and a [`Question`](crate::run::answer::Question) asks who wins it without that.
pub struct Setup {
    /// A catalogue only ever gains whole entries, so a panic in a ruleset leaves it in order.
    catalogue: AssertUnwindSafe<Arc<dyn Catalogue>>,
    /// The positions that the game is explored from.
    pub(crate) starts: Arc<[Id]>,
    /// The position that is asked about, which at first is their sum.
    pub(crate) position: Vec<Id>,
    pub(crate) title: String,
    /// What it is parsed from again without a file, if its rules are built in.
    pub(crate) text: Option<String>,
}

impl Setup {
    /// These positions of a ruleset, under a title for the game.
    pub fn new<R: Ruleset>(title: &str, ruleset: R, positions: impl IntoIterator<Item = R::Position>) -> Setup {
        let (catalogue, starts) = catalogue(ruleset, positions);
        Setup::of_catalogue(title, catalogue, starts)
    }

    pub(crate) fn of_catalogue(title: &str, catalogue: Box<dyn Catalogue>, starts: Vec<Id>) -> Setup {
        Setup {
            catalogue: AssertUnwindSafe(catalogue.into()),
            starts: starts[..].into(),
            position: starts,
            title: title.to_owned(),
            text: None,
        }
    }

    /// The text that built-in boards are parsed from again, with no file named.
    pub fn in_full(&self) -> Option<&str> {
        self.text.as_deref()
    }

    /// The same under another title.
    #[must_use]
    pub fn with_title(self, title: &str) -> Setup {
        Setup { title: title.to_owned(), ..self }
    }

    /// The same rules and title, with other positions to start from.
    pub(crate) fn with_starts(&self, starts: Vec<Id>) -> Setup {
        Setup { starts: starts[..].into(), position: starts, text: None, ..self.clone() }
    }

    /// The same game, at another position.
    pub(crate) fn with_position(&self, position: Vec<Id>) -> Setup {
        let Setup { catalogue, starts, title, text, .. } = self;
        let catalogue = AssertUnwindSafe(Arc::clone(catalogue));
        Setup { catalogue, starts: Arc::clone(starts), position, title: title.clone(), text: text.clone() }
    }

    /// Whether the two number their positions alike.
    pub(crate) fn shares_rules_with(&self, other: &Setup) -> bool {
        Arc::ptr_eq(&self.catalogue, &other.catalogue)
    }

    /// The same game at several positions, which take so many of its starts each, in order.
    pub fn cut(&self, lengths: impl IntoIterator<Item = usize>) -> Vec<Setup> {
        let mut starts = self.starts.iter().copied();
        lengths.into_iter().map(|length| self.with_position(starts.by_ref().take(length).collect())).collect()
    }

    /// Whether its ruleset tells the sizes of positions.
    pub(crate) fn has_sizes(&self) -> bool {
        self.position.iter().chain(&*self.starts).next().is_none_or(|&part| self.catalogue.size(part).is_some())
    }

    /// Whether its ruleset draws one of its starts.
    pub(crate) fn is_drawn(&self) -> bool {
        self.starts.iter().any(|&start| self.catalogue.picture(start).is_some_and(|picture| picture.can_be_drawn()))
    }

    pub(crate) fn reads(&self, text: &str) -> bool {
        self.catalogue.read(text).is_some()
    }

    pub(crate) fn catalogue(&self) -> &dyn Catalogue {
        &**self.catalogue
    }

    /// The names of the parts of its position.
    pub fn names(&self) -> Vec<String> {
        self.position.iter().map(|&part| self.catalogue.name(part)).collect()
    }
}

impl Clone for Setup {
    fn clone(&self) -> Setup {
        self.with_position(self.position.clone())
    }
}

/// Its title.
impl fmt::Display for Setup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.title)
    }
}

impl fmt::Debug for Setup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Setup").field("title", &self.title).field("positions", &self.names()).finish()
    }
}

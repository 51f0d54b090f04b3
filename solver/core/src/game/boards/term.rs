//! What a built-in ruleset makes of the text in its brackets.

use crate::error::Error;
use crate::game::ruleset::{Catalogue, Id, Ruleset, catalogue};
use crate::text::Files;

/// The way to a file that a text names, if it may name one. A certificate's may not.
pub(crate) type Access<'a> = Option<&'a dyn Files>;

/// One term of a sum such as `cram(3,4) + cram(4,4)`.
pub(crate) struct Term {
    pub(crate) catalogue: Box<dyn Catalogue>,
    pub(crate) starts: Vec<Id>,
    /// The text in the brackets, in normal form.
    pub(crate) argument: String,
    /// If the rules depend on that text, as they do on a graph, all that it stands for, with no file named.
    pub(crate) rules: Option<String>,
}

impl Term {
    pub(super) fn new<R: Ruleset>(ruleset: R, starts: Vec<R::Position>, argument: String) -> Term {
        let (catalogue, starts) = catalogue(ruleset, starts);
        Term { catalogue, starts, argument, rules: None }
    }
}

/// The numbers in `3,4` or `3x4`, if the text is no more than that. None begins with a needless 0: `1,000` is not two.
pub(super) fn numbers(text: &str) -> Option<Vec<usize>> {
    let number = |word: &str| {
        let digits = Some(word.trim()).filter(|word| !word.is_empty() && word.bytes().all(|c| c.is_ascii_digit()))?;
        (digits == "0" || !digits.starts_with('0')).then(|| digits.parse().unwrap_or(usize::MAX))
    };
    text.split([',', 'x', 'X', '×']).map(number).collect()
}

/// Refuses a board with no cell, or with more than `most`.
pub(super) fn check_cells(rows: usize, columns: usize, most: usize) -> Result<(), Error> {
    match rows.saturating_mul(columns) {
        0 => Err(Error::Input("a board needs at least one row and one column".into())),
        cells if cells > most => Err(Error::Input(format!("this board may have at most {most} cells"))),
        _ => Ok(()),
    }
}

/// What is in the brackets, if the text is `word(…)`.
pub(super) fn argument_of<'a>(word: &str, text: &'a str) -> Option<&'a str> {
    text.strip_prefix(word)?.strip_prefix('(')?.strip_suffix(')')
}

//! A place in a line of notation, with errors that point at it.

use std::fmt::Display;
use std::ops::Range;

use crate::error::Error;
use crate::text::brackets;

/// How many characters an error shows on each side of the mistake.
const CONTEXT: usize = 36;

/// What may stand around a string, as typed or as a word processor has changed it.
pub(super) const QUOTES: &str = "\"'“”‘’";

/// A place in a text. It never rests on white space.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    text: &'a str,
    rest: &'a str,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str) -> Cursor<'a> {
        Cursor { text, rest: text.trim_start_matches(is_blank) }
    }

    /// The start of one part of a text, which ends with that part. Errors count lines from the start of the text.
    pub(super) fn within(text: &'a str, part: Range<usize>) -> Cursor<'a> {
        Cursor { text: &text[..part.end], rest: text[part].trim_start_matches(is_blank) }
    }

    /// The text from here on.
    pub(super) fn rest(self) -> &'a str {
        self.rest
    }

    pub(super) fn peek(self) -> Option<char> {
        self.rest.chars().next()
    }

    fn passed(self) -> &'a str {
        &self.text[..self.text.len() - self.rest.len()]
    }

    /// Whether white space that can be seen comes just before this place.
    pub(super) fn follows_space(self) -> bool {
        self.passed().chars().rev().take_while(|&c| is_blank(c)).any(char::is_whitespace)
    }

    fn advance(&mut self, bytes: usize) {
        self.rest = self.rest[bytes..].trim_start_matches(is_blank);
    }

    /// Passes the next character if `read` makes something of it.
    pub(super) fn take<T>(&mut self, read: impl FnOnce(char) -> Option<T>) -> Option<T> {
        let next = self.peek()?;
        read(next).inspect(|_| self.advance(next.len_utf8()))
    }

    /// Passes the next character if it is one of these.
    pub(super) fn eat(&mut self, any_of: &str) -> bool {
        self.take(|next| any_of.contains(next).then_some(())).is_some()
    }

    /// Passes the next character if it is one of these opening brackets, and gives the one that closes it.
    pub(super) fn opening(&mut self, any_of: &str) -> Option<char> {
        let pairs = [('(', ')'), ('[', ']'), ('{', '}')];
        let pair = self.take(|next| pairs.into_iter().find(|&(opening, _)| opening == next && any_of.contains(next)));
        pair.map(|(_, closing)| closing)
    }

    /// Passes `word` if it comes next.
    pub(super) fn eat_word(&mut self, word: &str) -> bool {
        let found = self.rest.starts_with(word);
        self.advance(if found { word.len() } else { 0 });
        found
    }

    /// Passes the longest run of characters that `belongs` accepts.
    pub(super) fn run(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        let run = &self.rest[..self.rest.find(|c| !belongs(c)).unwrap_or(self.rest.len())];
        self.advance(run.len());
        run
    }

    /// Passes all up to the first character outside brackets at which `ends` holds, or else to the end.
    pub(super) fn balanced(&mut self, opening: &str, closing: &str, ends: impl Fn(char) -> bool) -> &'a str {
        let end = self.rest.find(brackets::outside(opening, closing, ends));
        let passed = &self.rest[..end.unwrap_or(self.rest.len())];
        self.advance(passed.len());
        passed
    }

    /// Passes `symbol`, which must come next.
    pub(super) fn expect(&mut self, symbol: char) -> Result<(), Error> {
        self.take(|next| (next == symbol).then_some(())).ok_or_else(|| self.expected(format_args!("`{symbol}`")))
    }

    /// Reads a decimal number of at most `limit`. `what` says what it is.
    pub(super) fn number(&mut self, what: &str, limit: u64) -> Result<u64, Error> {
        let start = *self;
        match self.run(|c| c.is_ascii_digit()) {
            "" => Err(start.expected(what)),
            digits => (digits.parse().ok().filter(|&number| number <= limit))
                .ok_or_else(|| start.error(format_args!("{what} may be at most {limit}"))),
        }
    }

    /// Succeeds only at the end of the text. `what` says what else could have come here.
    pub(super) fn end(self, what: &str) -> Result<(), Error> {
        if self.rest.is_empty() { Ok(()) } else { Err(self.expected(what)) }
    }

    /// The error of finding something other than `what` here.
    pub(super) fn expected(self, what: impl Display) -> Error {
        match self.peek() {
            Some(found) if found == printable(found) => self.error(format_args!("expected {what}, found `{found}`")),
            Some(found) => self.error(format_args!("expected {what}, found U+{:04X}", u32::from(found))),
            None => self.error(format_args!("expected {what}, found the end")),
        }
    }

    /// An error that shows the line, with a caret under this place.
    pub(super) fn error(self, message: impl Display) -> Error {
        let before = self.passed().rsplit('\n').next().unwrap_or_default();
        let after = self.rest.lines().next().unwrap_or_default();
        let column = before.chars().count();
        let line = match self.passed().matches('\n').count() {
            0 if !self.rest.contains('\n') => String::new(),
            breaks => format!("line {}, ", breaks + 1),
        };
        let dots = |cut: bool| if cut { "…" } else { "" };
        let left: String = before.chars().skip(column.saturating_sub(CONTEXT)).map(printable).collect();
        let left = format!("{}{left}", dots(column > CONTEXT));
        let right: String = after.chars().take(CONTEXT).map(printable).collect();
        let right = format!("{right}{}", dots(after.chars().nth(CONTEXT).is_some()));
        let indent = " ".repeat(left.chars().count());
        // The message may quote the text.
        let message = message.to_string().replace(|c: char| c.is_control() && c != '\n', "\u{FFFD}");
        Error::Input(format!("{message} ({line}character {})\n  {left}{right}\n  {indent}^", column + 1))
    }
}

/// White space, with the invisible characters that come along when text is pasted.
pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200B}' | '\u{2060}' | '\u{FEFF}')
}

/// The character, or a stand-in for one that a terminal would not show as it is.
fn printable(c: char) -> char {
    match c {
        '\'' | '"' | '\\' => c,
        _ if is_blank(c) => ' ',
        _ if c.escape_debug().len() > 1 => char::REPLACEMENT_CHARACTER,
        _ => c,
    }
}

//! Cuts a line or a formula into tokens, and steps through them.

use std::collections::HashMap;

use crate::error::{Error, require};

const KEYWORDS: [&str; 10] = ["and", "or", "not", "in", "if", "where", "abs", "min", "max", "xor"];
/// Of two that begin alike, the longer comes first.
const SIGNS: [&str; 17] = ["->", "==", "!=", "<=", ">=", "//", "<", ">", "+", "-", "*", "%", "(", ")", "{", "}", ","];
const DEEPEST: usize = 100;

pub(super) fn tokens(mut text: &str) -> Result<Vec<&str>, Error> {
    let mut tokens = Vec::new();
    loop {
        text = text.trim_start_matches([' ', '\t']);
        let Some(first) = text.chars().next() else { return Ok(tokens) };
        let word = text.bytes().take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'_').count();
        let length = SIGNS.iter().find(|&sign| word == 0 && text.starts_with(sign)).map_or(word, |sign| sign.len());
        require!(length > 0, Malformed, "{first:?} is no part of the notation");
        tokens.push(&text[..length]);
        text = &text[length..];
    }
}

pub(super) fn is_name(token: &str) -> bool {
    token.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_') && !KEYWORDS.contains(&token)
}

/// The tokens that are left of a line or a formula, and what its names stand for.
pub(super) struct Parser<'a> {
    pub(super) rest: &'a [&'a str],
    /// The number of each kind.
    pub(super) kinds: &'a HashMap<String, usize>,
    /// The number of each variable so far.
    pub(super) variables: HashMap<&'a str, usize>,
    /// Whether a new name is a new variable.
    pub(super) has_unknowns: bool,
    depth: usize,
}

impl<'a> Parser<'a> {
    pub(super) fn new(rest: &'a [&'a str], kinds: &'a HashMap<String, usize>, variables: &'a [String]) -> Self {
        let variables = variables.iter().map(String::as_str).zip(0..).collect();
        Self { rest, kinds, variables, has_unknowns: false, depth: 0 }
    }

    /// The next token, which is empty at the end.
    pub(super) fn peek(&self) -> &'a str {
        self.rest.first().copied().unwrap_or_default()
    }

    pub(super) fn take(&mut self) -> &'a str {
        self.rest.split_off_first().copied().unwrap_or_default()
    }

    pub(super) fn accept(&mut self, token: &str) -> bool {
        self.peek() == token && self.take() == token
    }

    pub(super) fn expect(&mut self, token: &str) -> Result<(), Error> {
        if self.accept(token) { Ok(()) } else { Err(self.expected(&format!("{token:?}"))) }
    }

    pub(super) fn expect_end(&self) -> Result<(), Error> {
        if self.rest.is_empty() { Ok(()) } else { Err(self.expected("the end")) }
    }

    pub(super) fn expected(&self, what: &str) -> Error {
        let found = self.rest.first().map_or("the end".into(), |token| format!("{token:?}"));
        Error::Malformed(format!("expected {what}, and found {found}"))
    }

    pub(super) fn name(&mut self) -> Result<&'a str, Error> {
        if is_name(self.peek()) { Ok(self.take()) } else { Err(self.expected("a name")) }
    }

    /// Reads something one level deeper.
    pub(super) fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T, Error>) -> Result<T, Error> {
        require!(self.depth < DEEPEST, Malformed, "brackets, \"not\" and signs nest more than {DEEPEST} deep");
        self.depth += 1;
        let inside = read(self);
        self.depth -= 1;
        inside
    }

    pub(super) fn bracketed<T>(
        &mut self,
        [open, close]: [&str; 2],
        read: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        self.expect(open)?;
        let inside = self.nested(read)?;
        self.expect(close).map(|()| inside)
    }

    /// Reads one item or more, with a token between them.
    pub(super) fn separated<T>(
        &mut self,
        between: &str,
        mut read: impl FnMut(&mut Self) -> Result<T, Error>,
    ) -> Result<Vec<T>, Error> {
        let mut items = vec![read(self)?];
        while self.accept(between) {
            items.push(read(self)?);
        }
        Ok(items)
    }
}

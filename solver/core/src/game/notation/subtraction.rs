//! Codes given by a subtraction set, as people write it and as CGSuite's functions take it.

use super::code;
use crate::error::Error;
use crate::game::code::digit::Written;
use crate::game::code::split::Sizes;
use crate::game::code::{Code, MAX_DIGITS, digit};
use crate::game::cursor::{Cursor, QUOTES};

/// What a set stands for, unless further arguments say otherwise.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// A move takes a number of tokens in the set.
    Subtraction,
    /// A move takes any other number.
    AllBut,
    /// A move takes a number in the set, and may split the heap.
    Splittles,
    /// CGSuite's `FromSubtractionSet`, whose second argument is the digit for the numbers in the set.
    AnyDigit,
}

/// Whether the text is a set of positive numbers in braces, which no tree is.
pub(super) fn is_bare_set(text: &str) -> bool {
    let Some(inside) = text.strip_prefix('{').and_then(|text| text.strip_suffix('}')) else { return false };
    inside.split(',').map(str::trim).all(|item| {
        item.starts_with(|c| ('1'..='9').contains(&c)) && item.chars().all(|c| c.is_ascii_digit() || "-. ".contains(c))
    })
}

/// Reads a set such as `(1,3,5-8)` or `:1,3`, or CGSuite's arguments such as `([1,3], allbut => true)`.
pub(super) fn read(cursor: &mut Cursor, kind: Kind) -> Result<Code, Error> {
    let mut rules = Rules {
        in_set: vec![false],
        digit: digit::from_bits(if kind == Kind::Splittles { 7 } else { 3 }, Sizes::Any),
        all_but: kind == Kind::AllBut,
    };
    let has_colon = cursor.eat(":=");
    match cursor.opening("({[") {
        Some(closing) => {
            rules.arguments(cursor, kind)?;
            cursor.expect(closing)?;
        }
        None => rules.unbracketed(cursor, has_colon)?,
    }
    Ok(rules.code())
}

struct Rules {
    /// For each number of tokens from 0, whether the set has it.
    in_set: Vec<bool>,
    digit: Written,
    all_but: bool,
}

impl Rules {
    fn code(&self) -> Code {
        let digit = |allowed: bool| if allowed { self.digit.clone() } else { Written::new() };
        let leading = self.in_set.iter().enumerate().map(|(taken, &listed)| digit(taken > 0 && listed != self.all_but));
        Code::new(&leading.collect::<Vec<_>>(), &[digit(self.all_but)])
    }

    /// Reads the numbers, or else a collection of them and the arguments after it.
    fn arguments(&mut self, cursor: &mut Cursor, kind: Kind) -> Result<(), Error> {
        named_argument(cursor, "subtset")?;
        match cursor.opening("[{") {
            Some(closing) => {
                self.numbers(cursor)?;
                cursor.expect(closing)?;
            }
            None => self.numbers(cursor)?,
        }
        if kind == Kind::AllBut {
            return Ok(());
        }
        while cursor.eat(",") {
            let may_be_digit = kind == Kind::AnyDigit && !named_argument(cursor, "allbut")?;
            if may_be_digit && (named_argument(cursor, "codeDigit")? || cursor.peek() == Some('"')) {
                self.digit = quoted_digit(cursor)?;
            } else {
                named_argument(cursor, "allbut")?;
                self.all_but = boolean(cursor)?;
            }
        }
        Ok(())
    }

    /// Reads numbers and ranges, with commas or blanks between them.
    fn numbers(&mut self, cursor: &mut Cursor) -> Result<(), Error> {
        loop {
            self.range(cursor)?;
            let mut ahead = *cursor;
            let has_comma = ahead.eat(",");
            let is_argument = has_comma && ahead.peek().is_some_and(|next| next.is_alphabetic() || next == '"');
            if is_argument || !(has_comma || is_at_number(ahead)) {
                return Ok(());
            }
            *cursor = ahead;
        }
    }

    /// With no bracket to end the set, blanks part its numbers only if nothing else does: `subtract 1 3 4`.
    fn unbracketed(&mut self, cursor: &mut Cursor, has_colon: bool) -> Result<(), Error> {
        let has_punctuation = has_colon || cursor.rest().contains(',');
        loop {
            self.range(cursor)?;
            if has_punctuation && is_at_number(*cursor) {
                return Err(cursor.error("is this number in the set? Put a comma before it, or the set in brackets"));
            }
            if !cursor.eat(",") && !is_at_number(*cursor) {
                return Ok(());
            }
        }
    }

    /// Reads `5`, `5-8` or `5..8`.
    fn range(&mut self, cursor: &mut Cursor) -> Result<(), Error> {
        let place = *cursor;
        let least = tokens(cursor)?;
        let most = if cursor.eat("-–") || cursor.eat_word("..") { tokens(cursor)? } else { least };
        if most < least {
            return Err(place.error("a range goes from its smaller number to its larger"));
        }
        self.in_set.resize(self.in_set.len().max(most + 1), false);
        self.in_set[least..=most].fill(true);
        Ok(())
    }
}

fn is_at_number(cursor: Cursor) -> bool {
    cursor.peek().is_some_and(|next| next.is_ascii_digit())
}

fn tokens(cursor: &mut Cursor) -> Result<usize, Error> {
    let place = *cursor;
    match cursor.number("a number of tokens", MAX_DIGITS as u64 - 1)? {
        0 => Err(place.error("a move takes at least one token")),
        tokens => Ok(tokens as usize),
    }
}

/// Passes `name =>`, if that name comes next.
fn named_argument(cursor: &mut Cursor, name: &str) -> Result<bool, Error> {
    let is_named = cursor.eat_word(name);
    if is_named && !cursor.eat_word("=>") {
        return Err(cursor.expected("`=>`"));
    }
    Ok(is_named)
}

fn quoted_digit(cursor: &mut Cursor) -> Result<Written, Error> {
    let quote = |cursor: &mut Cursor| if cursor.eat(QUOTES) { Ok(()) } else { Err(cursor.expected("a quote")) };
    quote(cursor)?;
    let digit = code::digit(cursor)?;
    quote(cursor)?;
    Ok(digit)
}

fn boolean(cursor: &mut Cursor) -> Result<bool, Error> {
    let value = [true, false].into_iter().find(|value| cursor.eat_word(&value.to_string()));
    value.ok_or_else(|| cursor.expected("an argument such as `allbut => true`"))
}

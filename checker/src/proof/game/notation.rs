//! Reads a take-and-break code, as `docs/formats/quotient.md` spells it.

use std::str::FromStr;

use super::code::{Code, Digit, MANY, Pattern};
use crate::error::{Error, require};

const MODIFIERS: &str = "!?=";

impl FromStr for Code {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let mut reader = Reader { text, rest: text };
        let first = reader.digit()?;
        reader.expect(".", "'.' (a code that adds tokens is not supported)")?;
        let passes = first.allows(0, Pattern::Equal) || first.allows(1, Pattern::Equal);
        require!(!passes, Malformed, "the code allows a move that takes nothing and splits nothing");
        let mut head = vec![first];
        while !reader.rest.is_empty() && !reader.rest.starts_with('[') {
            head.push(reader.digit()?);
        }
        let cycle = reader.cycle()?;
        if !reader.rest.is_empty() {
            return Err(reader.expected("the end"));
        }
        Ok(Self::new(&head, &cycle))
    }
}

/// Numbers of parts, as a mask, with the modifier that is written beside them inside braces.
struct Entry {
    counts: u128,
    modifier: Option<char>,
}

/// The mask of all numbers of parts from `least` on.
fn counts_from(least: u64) -> u128 {
    (2 << MANY) - (1 << least)
}

struct Reader<'a> {
    text: &'a str,
    rest: &'a str,
}

impl Reader<'_> {
    /// The digits in square brackets, or a zero if there are no brackets.
    fn cycle(&mut self) -> Result<Vec<Digit>, Error> {
        if self.accept("[").is_none() {
            return Ok(vec![Digit::default()]);
        }
        let mut cycle = vec![self.digit()?];
        while self.accept("]").is_none() {
            cycle.push(self.digit()?);
        }
        Ok(cycle)
    }

    fn digit(&mut self) -> Result<Digit, Error> {
        let entries = match self.accept("{") {
            Some(_) => self.entries()?,
            None => vec![Entry { counts: self.mask()?, modifier: None }],
        };
        let outer = self.accept(MODIFIERS);
        let mut digit = Digit::default();
        for Entry { counts, modifier: inner } in entries {
            let once = inner.is_none() || outer.is_none();
            require!(once, Malformed, "a digit of the code has modifiers both inside and after its braces");
            digit = digit.union(Digit::new(counts, inner.or(outer)));
        }
        Ok(digit)
    }

    /// What follows an opening brace, with the closing one.
    fn entries(&mut self) -> Result<Vec<Entry>, Error> {
        let mut entries = Vec::new();
        while self.accept("}").is_none() {
            if !entries.is_empty() {
                self.expect(",", "',' or '}'")?;
            }
            entries.push(self.entry()?);
        }
        Ok(entries)
    }

    /// A number of parts, perhaps with a plus sign and a modifier in either order.
    fn entry(&mut self) -> Result<Entry, Error> {
        let count = self.number(MANY as u64 - 1)?;
        let mut modifier = self.accept(MODIFIERS);
        let or_more = self.accept("+").is_some();
        if modifier.is_none() {
            modifier = self.accept(MODIFIERS);
        }
        let counts = if or_more { counts_from(count) } else { 1 << count };
        Ok(Entry { counts, modifier })
    }

    /// A digit without braces: `&12;`, `*`, or one character in base 36.
    fn mask(&mut self) -> Result<u128, Error> {
        if self.accept("&").is_some() {
            let mask = self.number(u64::MAX)?;
            self.expect(";", "';'")?;
            return Ok(mask.into());
        }
        if self.accept("*").is_some() {
            return Ok(counts_from(0));
        }
        let next = self.rest.chars().next();
        let mask = next.and_then(|character| character.to_digit(36)).ok_or_else(|| self.expected("a digit"))?;
        self.rest = &self.rest[1..];
        Ok(mask.into())
    }

    fn number(&mut self, most: u64) -> Result<u64, Error> {
        let length = self.rest.bytes().take_while(u8::is_ascii_digit).count();
        let (digits, rest) = self.rest.split_at(length);
        match digits.parse() {
            Ok(number) if number <= most => {
                self.rest = rest;
                Ok(number)
            }
            _ => Err(self.expected(&format!("a number up to {most}"))),
        }
    }

    /// Consumes the next character if it is one of `choices`, which are ASCII.
    fn accept(&mut self, choices: &str) -> Option<char> {
        let next = self.rest.chars().next().filter(|&next| choices.contains(next))?;
        self.rest = &self.rest[1..];
        Some(next)
    }

    fn expect(&mut self, choices: &str, what: &str) -> Result<char, Error> {
        self.accept(choices).ok_or_else(|| self.expected(what))
    }

    fn expected(&self, what: &str) -> Error {
        let at = self.text.len() - self.rest.len() + 1;
        Error::Malformed(format!("expected {what} at character {at} of the code {:?}", self.text))
    }
}

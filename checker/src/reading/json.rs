//! A strict reader for the JSON that certificates use. It reads lists of numbers several times as fast as serde does.

use std::borrow::Cow;

use crate::error::Error;

/// The most bytes of a list of numbers that are read between two looks at its length.
const RUN: usize = 1 << 16;

pub(crate) struct Json<'a> {
    text: &'a [u8],
    rest: &'a [u8],
    /// Where a list of numbers grows, so that it is allocated once, at its final length.
    scratch: Vec<u32>,
}

impl<'a> Json<'a> {
    /// Reads one value, which must be all of `text`.
    pub(crate) fn whole<T>(text: &'a [u8], read: impl FnOnce(&mut Self) -> Result<T, Error>) -> Result<T, Error> {
        let mut json = Self { text, rest: text, scratch: Vec::new() };
        let value = read(&mut json)?;
        json.skip_spaces();
        if json.rest.is_empty() { Ok(value) } else { Err(json.fault("expected the end of the file")) }
    }

    /// Reads an object, calling `read` with each key. A key must be one of `keys` and not be repeated.
    /// Returns the first of `keys` that did not occur.
    pub(crate) fn some_of(
        &mut self,
        keys: &[&'static str],
        mut read: impl FnMut(&mut Self, &'static str) -> Result<(), Error>,
    ) -> Result<Option<&'static str>, Error> {
        let mut seen = 0u32;
        self.sequence(b'{', b'}', "expected an object", |json| {
            let index = json.key(keys, seen.trailing_ones() as usize)?;
            if seen >> index & 1 == 1 {
                return Err(json.fault(&format!("repeated key {:?}", keys[index])));
            }
            seen |= 1 << index;
            json.expect(b':', "expected ':'")?;
            read(json, keys[index])
        })?;
        Ok(keys.get(seen.trailing_ones() as usize).copied())
    }

    /// Reads a key, and returns its place in `keys`. Most files have them in order, so one place is `likely`.
    fn key(&mut self, keys: &[&str], likely: usize) -> Result<usize, Error> {
        let after = |key: &&str| self.rest.strip_prefix(b"\"")?.strip_prefix(key.as_bytes())?.strip_prefix(b"\"");
        if let Some(rest) = keys.get(likely).and_then(after) {
            self.rest = rest;
            return Ok(likely);
        }
        let key = self.string()?;
        keys.iter().position(|&known| known == key).ok_or_else(|| self.fault(&format!("unknown key {key:?}")))
    }

    /// Reads an object that has each of `keys` once, and no other.
    pub(crate) fn object(
        &mut self,
        keys: &[&'static str],
        read: impl FnMut(&mut Self, &'static str) -> Result<(), Error>,
    ) -> Result<(), Error> {
        self.some_of(keys, read)?.map_or(Ok(()), |key| Err(self.fault(&format!("missing key {key:?}"))))
    }

    /// Reads an object with any keys, calling `read` with each.
    pub(crate) fn entries(
        &mut self,
        mut read: impl FnMut(&mut Self, String) -> Result<(), Error>,
    ) -> Result<(), Error> {
        self.sequence(b'{', b'}', "expected an object", |json| {
            let key = json.string()?;
            json.expect(b':', "expected ':'")?;
            read(json, key.into())
        })
    }

    /// Reads a list. Before each item, `admit` may refuse the length that the list has then reached.
    pub(crate) fn list<T>(
        &mut self,
        admit: impl Fn(usize) -> Result<(), Error>,
        mut read: impl FnMut(&mut Self) -> Result<T, Error>,
    ) -> Result<Vec<T>, Error> {
        let mut items = Vec::new();
        self.each(|json| {
            admit(items.len() + 1)?;
            items.push(read(json)?);
            Ok(())
        })?;
        Ok(items)
    }

    /// Reads a list, calling `read` for each item.
    #[inline]
    pub(crate) fn each(&mut self, read: impl FnMut(&mut Self) -> Result<(), Error>) -> Result<(), Error> {
        self.sequence(b'[', b']', "expected a list", read)
    }

    /// Reads a list of numbers. Now and then, and at its end, `admit` may refuse the length that it has reached.
    pub(crate) fn numbers(&mut self, admit: impl Fn(usize) -> Result<(), Error>) -> Result<Vec<u32>, Error> {
        self.scratch.clear();
        self.each(|json| {
            json.read_plain_run();
            let number = json.number()?;
            json.scratch.push(number);
            admit(json.scratch.len())
        })?;
        Ok(self.scratch.clone())
    }

    /// Reads a list of numbers that only the size of the file limits.
    pub(crate) fn any_numbers(&mut self) -> Result<Vec<u32>, Error> {
        self.numbers(|_| Ok(()))
    }

    /// Reads a short list of numbers without allocating. The next list takes its place.
    #[inline]
    pub(crate) fn borrowed_numbers(&mut self) -> Result<&mut [u32], Error> {
        self.scratch.clear();
        self.each(|json| json.number().map(|number| json.scratch.push(number)))?;
        Ok(&mut self.scratch)
    }

    /// The bulk of a certificate: reads numbers of at most nine digits, each followed at once by a comma.
    fn read_plain_run(&mut self) {
        let run = &self.rest[..self.rest.len().min(RUN)];
        let mut unread = run;
        let mut numbers = std::mem::take(&mut self.scratch);
        while let Some((number, length)) = unread.first_chunk().and_then(number_and_comma) {
            numbers.push(number);
            unread = &unread[length..];
        }
        self.scratch = numbers;
        self.rest = &self.rest[run.len() - unread.len()..];
    }

    pub(crate) fn nullable<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T, Error>) -> Result<Option<T>, Error> {
        self.skip_spaces();
        let Some(rest) = self.rest.strip_prefix(b"null") else { return read(self).map(Some) };
        self.rest = rest;
        Ok(None)
    }

    /// Reads a whole number that is not negative and fits in `T`.
    pub(crate) fn number<T: TryFrom<u64>>(&mut self) -> Result<T, Error> {
        self.skip_spaces();
        let (mut value, mut rest) = (0u64, self.rest);
        while let [digit @ b'0'..=b'9', after @ ..] = rest {
            (value, rest) = (value.wrapping_mul(10).wrapping_add(u64::from(digit - b'0')), after);
        }
        let digits = &self.rest[..self.rest.len() - rest.len()];
        if matches!(digits, [] | [b'0', _, ..]) || matches!(rest, [b'.' | b'e' | b'E', ..]) {
            return Err(self.fault("expected a whole number, 0 or more"));
        }
        // Only a number of 20 digits or more can have wrapped around.
        let value =
            T::try_from(value).ok().filter(|_| digits.len() < 20).ok_or_else(|| self.fault("too large a number"))?;
        self.rest = rest;
        Ok(value)
    }

    /// Reads a whole number that may be negative and is below 2³² in size. There is no `-0`.
    pub(crate) fn signed_number(&mut self) -> Result<i64, Error> {
        self.skip_spaces();
        let is_negative = matches!(self.rest, [b'-', b'1'..=b'9', ..]);
        if is_negative {
            self.rest = &self.rest[1..];
        } else if !matches!(self.rest, [b'0'..=b'9', ..]) {
            return Err(self.fault("expected a whole number"));
        }
        let size = i64::from(self.number::<u32>()?);
        Ok(if is_negative { -size } else { size })
    }

    pub(crate) fn is_at_a_string(&mut self) -> bool {
        self.skip_spaces();
        self.rest.starts_with(b"\"")
    }

    /// Reads a string. One with escapes is left to serde.
    pub(crate) fn string(&mut self) -> Result<Cow<'a, str>, Error> {
        self.skip_spaces();
        let [b'"', inside @ ..] = self.rest else { return Err(self.fault("expected a string")) };
        let plain = inside.iter().take_while(|byte| !matches!(byte, b'"' | b'\\' | ..b' ')).count();
        if let ([b'"', rest @ ..], Ok(string)) = (&inside[plain..], str::from_utf8(&inside[..plain])) {
            self.rest = rest;
            return Ok(string.into());
        }
        let mut strings = serde_json::Deserializer::from_slice(self.rest).into_iter::<String>();
        let string = strings.next().and_then(Result::ok).ok_or_else(|| self.fault("a string is damaged"))?;
        self.rest = &self.rest[strings.byte_offset()..];
        Ok(string.into())
    }

    /// Passes over one value of any sort, and returns its text.
    pub(crate) fn unread_value(&mut self) -> Result<&'a [u8], Error> {
        let mut values = serde_json::Deserializer::from_slice(self.rest).into_iter::<serde::de::IgnoredAny>();
        values.next().and_then(Result::ok).ok_or_else(|| self.fault("a value is damaged"))?;
        let (value, rest) = self.rest.split_at(values.byte_offset());
        self.rest = rest;
        Ok(value)
    }

    /// An error that says where the reader stands.
    #[cold]
    pub(crate) fn fault(&self, what: &str) -> Error {
        let read = &self.text[..self.text.len() - self.rest.len()];
        let line = 1 + read.iter().filter(|&&byte| byte == b'\n').count();
        let column = 1 + read.iter().rev().take_while(|&&byte| byte != b'\n').count();
        Error::Malformed(format!("not a well-formed certificate, at line {line} column {column}: {what}"))
    }

    /// Reads items with commas between them, inside brackets.
    #[inline]
    fn sequence(
        &mut self,
        open: u8,
        close: u8,
        expected: &str,
        mut read: impl FnMut(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        self.expect(open, expected)?;
        if self.accept(close) {
            return Ok(());
        }
        loop {
            read(self)?;
            if !self.accept(b',') {
                return self.expect(close, "expected ',' or a closing bracket");
            }
        }
    }

    fn expect(&mut self, byte: u8, expected: &str) -> Result<(), Error> {
        if self.accept(byte) { Ok(()) } else { Err(self.fault(expected)) }
    }

    #[inline]
    fn accept(&mut self, byte: u8) -> bool {
        self.skip_spaces();
        self.rest.strip_prefix(&[byte]).map(|rest| self.rest = rest).is_some()
    }

    #[inline]
    fn skip_spaces(&mut self) {
        while let [b' ' | b'\n' | b'\r' | b'\t', rest @ ..] = self.rest {
            self.rest = rest;
        }
    }
}

/// The number that the text opens with, if a comma follows it at once, and the bytes that the two take.
#[inline]
fn number_and_comma(text: &[u8; 10]) -> Option<(u32, usize)> {
    let digit = |byte: u8| byte.is_ascii_digit().then(|| u32::from(byte - b'0'));
    let mut number = digit(text[0])?;
    if number == 0 {
        return (text[1] == b',').then_some((0, 2));
    }
    for (place, &byte) in text.iter().enumerate().skip(1) {
        if byte == b',' {
            return Some((number, place + 1));
        }
        // Only a tenth digit can wrap around, and then no comma follows within the text.
        number = number.wrapping_mul(10).wrapping_add(digit(byte)?);
    }
    None
}

//! Reading words and relations as people type and paste them: `ab2`, `ab^2`, `ab^{2}`, `ab²`, `a*b^2`, `c_0`.

use super::notation::{Name, SUBSCRIPTS, SUPERSCRIPTS, Style};
use super::word::{Relation, Word};

const MAX_EXPONENT: u32 = 1_000_000;

/// What may stand between factors and means nothing more than their product.
const FILLERS: [char; 5] = ['*', '·', '⋅', '×', '∗'];

/// What papers print for the identity, besides 1.
const IDENTITIES: [&str; 4] = ["e", "ε", "\\epsilon", "\\varepsilon"];

/// What is wrong with a text, and at which byte.
#[derive(Debug)]
pub(crate) struct Mistake {
    pub(crate) at: usize,
    pub(crate) message: String,
}

/// The generators that words may use.
#[derive(Default)]
pub(crate) struct Alphabet {
    pub(crate) names: Vec<Name>,
}

impl Alphabet {
    /// Adds a generator, such as `a`, `alpha`, `c_0`, `c_{0}`, `c₀` or `c0`.
    pub(crate) fn declare(&mut self, text: &str) -> Result<(), Mistake> {
        let mut cursor = Cursor { text, at: 0 };
        cursor.skip_fillers();
        let start = cursor.at;
        cursor.eat("\\");
        if cursor.take_while(|c| c.is_alphabetic()).is_empty() {
            return Err(cursor.mistake("a generator's name starts with a letter"));
        }
        cursor.take_while(|c| matches!(c, '\'' | '′'));
        let letters = text[start..cursor.at].to_owned();
        let subscript = match cursor.subscript()? {
            None => cursor.digits()?,
            subscript => subscript,
        };
        cursor.skip_fillers();
        if !cursor.rest().is_empty() {
            return Err(cursor.mistake("a generator's name is letters and perhaps a number, as in a or c_0"));
        }
        let name = Name { letters, subscript };
        if self.names.contains(&name) {
            return Err(Mistake { at: start, message: "this generator is listed twice".into() });
        }
        self.names.push(name);
        Ok(())
    }

    /// Whether the two have the same generators, in any order.
    pub(crate) fn has_the_names_of(&self, other: &Alphabet) -> bool {
        self.names.len() == other.names.len() && self.names.iter().all(|name| other.names.contains(name))
    }

    pub(crate) fn word(&self, text: &str) -> Result<Word, Mistake> {
        let mut cursor = Cursor { text, at: 0 };
        let word = self.product(&mut cursor, true)?;
        cursor.finish().map(|()| word)
    }

    /// Reads `u = v`, or a chain `u = v = w`.
    pub(crate) fn relations(&self, text: &str) -> Result<Vec<Relation>, Mistake> {
        let mut cursor = Cursor { text, at: 0 };
        let mut sides = vec![self.product(&mut cursor, true)?];
        while cursor.eat("=") {
            sides.push(self.product(&mut cursor, true)?);
        }
        cursor.finish()?;
        if sides.len() < 2 {
            return Err(cursor.mistake("a relation needs `=` and a second word"));
        }
        Ok(sides.windows(2).map(|pair| Relation { left: pair[0].clone(), right: pair[1].clone() }).collect())
    }

    /// Reads one or more factors, up to the end, an `=` or a closing bracket.
    fn product(&self, cursor: &mut Cursor, brackets_allowed: bool) -> Result<Word, Mistake> {
        let mut word = Word::one(self.names.len());
        cursor.skip_fillers();
        if brackets_allowed && self.is_at_identity(cursor) {
            cursor.take_while(|c| c != '=');
            return Ok(word);
        }
        loop {
            let start = cursor.at;
            let factor = self.factor(cursor, brackets_allowed)?;
            let exponent = cursor.exponent()?.unwrap_or(1);
            for (generator, inner) in factor {
                let sum = u64::from(word.0[generator]) + u64::from(inner) * u64::from(exponent);
                if sum > u64::from(MAX_EXPONENT) {
                    return Err(Mistake { at: start, message: format!("exponents are limited to {MAX_EXPONENT}") });
                }
                word.0[generator] = sum as u32;
            }
            cursor.skip_fillers();
            if cursor.rest().is_empty() || cursor.rest().starts_with(['=', ')']) {
                return Ok(word);
            }
        }
    }

    /// Whether the word here is `e` or the like, and no generator has that name. As a factor it is likelier a
    /// generator that was left out of the list.
    fn is_at_identity(&self, cursor: &Cursor) -> bool {
        let word = cursor.rest().split('=').next().unwrap_or_default().trim_end();
        IDENTITIES.contains(&word) && !self.names.iter().any(|name| name.letters == word && name.subscript.is_none())
    }

    /// Reads `1`, a generator or a bracketed word, and gives its generators and their exponents.
    fn factor(&self, cursor: &mut Cursor, brackets_allowed: bool) -> Result<Vec<(usize, u32)>, Mistake> {
        if brackets_allowed && cursor.eat("(") {
            let inner = self.product(cursor, false)?;
            cursor.expect(")")?;
            Ok(inner.factors().collect())
        } else if cursor.rest().strip_prefix('1').is_some_and(|rest| !rest.starts_with(|c: char| c.is_ascii_digit())) {
            cursor.eat("1");
            Ok(Vec::new())
        } else {
            Ok(vec![(self.generator(cursor)?, 1)])
        }
    }

    fn generator(&self, cursor: &mut Cursor) -> Result<usize, Mistake> {
        let start = cursor.at;
        let spellings = self.names.iter().map(|name| name.letters.as_str());
        let Some(letters) = spellings.filter(|letters| cursor.rest().starts_with(letters)).max_by_key(|l| l.len())
        else {
            return Err(match cursor.rest().chars().next() {
                Some(c) if c.is_alphabetic() => self.unknown(start, &c.to_string()),
                Some('\\') => cursor.mistake("this LaTeX command is no generator, and none that is known to be layout"),
                Some(c) => cursor.mistake(&format!("expected a generator or 1, not `{}`", c.escape_debug())),
                None => cursor.mistake("expected a generator or 1"),
            });
        };
        cursor.eat(letters);
        let find =
            |subscript| self.names.iter().position(|name| name.letters == letters && name.subscript == subscript);
        // Digits straight after the letters are an exponent, unless the letters alone name nothing.
        let subscript = match cursor.subscript()? {
            None if find(None).is_none() => cursor.digits()?,
            subscript => subscript,
        };
        find(subscript).ok_or_else(|| self.unknown(start, &cursor.text[start..cursor.at]))
    }

    fn unknown(&self, at: usize, name: &str) -> Mistake {
        let mut names: Vec<String> = self.names.iter().take(26).map(|name| Style::Ascii.name(name)).collect();
        if self.names.len() > names.len() {
            names.push("…".into());
        }
        Mistake { at, message: format!("`{name}` is not one of the generators ({})", names.join(", ")) }
    }
}

struct Cursor<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Cursor<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn mistake(&self, message: &str) -> Mistake {
        Mistake { at: self.at, message: message.into() }
    }

    fn eat(&mut self, token: &str) -> bool {
        let found = self.rest().starts_with(token);
        self.at += if found { token.len() } else { 0 };
        found
    }

    fn expect(&mut self, token: &str) -> Result<(), Mistake> {
        if self.eat(token) { Ok(()) } else { Err(self.mistake(&format!("expected `{token}`"))) }
    }

    fn finish(&self) -> Result<(), Mistake> {
        self.rest().chars().next().map_or(Ok(()), |c| Err(self.mistake(&format!("unexpected `{c}`"))))
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !wanted(c)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    fn skip_fillers(&mut self) {
        self.take_while(|c| c.is_whitespace() || FILLERS.contains(&c));
    }

    /// The number here, if there is one in digits that `value` knows.
    fn number(&mut self, value: impl Fn(char) -> Option<u32>) -> Result<Option<u32>, Mistake> {
        let too_large = self.at;
        let digits = self.take_while(|c| value(c).is_some());
        let number = digits.chars().filter_map(&value).try_fold(0u32, |sum, d| sum.checked_mul(10)?.checked_add(d));
        let number = number.ok_or_else(|| Mistake { at: too_large, message: "this number is too large".into() })?;
        Ok((!digits.is_empty()).then_some(number))
    }

    fn digits(&mut self) -> Result<Option<u32>, Mistake> {
        self.number(|c| c.to_digit(10))
    }

    fn small_digits(&mut self, digits: [char; 10]) -> Result<Option<u32>, Mistake> {
        self.number(|c| digits.iter().position(|&digit| digit == c).map(|value| value as u32))
    }

    /// The number after `^` or `_`, bare or in brackets.
    fn script(&mut self) -> Result<u32, Mistake> {
        self.take_while(char::is_whitespace);
        let closing = [("{", "}"), ("(", ")")].into_iter().find(|(opening, _)| self.eat(opening));
        self.take_while(char::is_whitespace);
        let number = self.digits()?.ok_or_else(|| self.mistake("expected a number, 0 or more"))?;
        if let Some((_, closing)) = closing {
            self.take_while(char::is_whitespace);
            self.expect(closing)?;
        }
        Ok(number)
    }

    fn subscript(&mut self) -> Result<Option<u32>, Mistake> {
        if self.eat("_") { self.script().map(Some) } else { self.small_digits(SUBSCRIPTS) }
    }

    fn exponent(&mut self) -> Result<Option<u32>, Mistake> {
        if let Some(exponent) = self.digits()? {
            return Ok(Some(exponent));
        }
        self.take_while(char::is_whitespace);
        if self.eat("^") || self.eat("**") { self.script().map(Some) } else { self.small_digits(SUPERSCRIPTS) }
    }
}

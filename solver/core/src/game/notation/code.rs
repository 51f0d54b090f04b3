//! Reads take-and-break codes, in CGSuite's notation and as people type them.

use crate::error::Error;
use crate::game::code::digit::{MAX_PARTS, MODIFIERS, Parts, Written};
use crate::game::code::split::Sizes;
use crate::game::code::{Code, MAX_DIGITS, digit};
use crate::game::cursor::{Cursor, QUOTES};

/// What people write for a code's point, the decimal comma aside.
pub(super) const POINTS: &str = ".·⋅∙•‧．";

/// The most characters in a code's normal form.
const MAX_LENGTH: usize = 100_000;

/// Where a code comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Source {
    /// A person, who may mean what CGSuite does by braces whose items overlap.
    Typed,
    /// A certificate, where braces allow what any of their items does.
    Stored,
}

/// Reads a text that is one code.
pub(super) fn parse(text: &str) -> Result<Code, Error> {
    // Tables of octal games print 4.0 without its point. Any other digit alone is likelier a heap than a code.
    let text = if text.trim() == "4" { "4.0" } else { text };
    whole_text(text, Source::Typed).or_else(|mistake| {
        // A normal form can be typed too, even if only a certificate could have led to it.
        let stored = parse_stored(text).ok();
        stored.filter(|code| text.len() <= MAX_DIGITS && code.to_string() == text).ok_or(mistake)
    })
}

/// Reads a certificate's code, which may be anything that the checker accepts.
pub(in crate::game) fn parse_stored(text: &str) -> Result<Code, Error> {
    whole_text(text, Source::Stored)
}

fn whole_text(text: &str, source: Source) -> Result<Code, Error> {
    let mut cursor = Cursor::new(text);
    let code = Reader { cursor: &mut cursor, source }.code()?;
    cursor.end("a digit or the end of the code")?;
    Ok(code)
}

/// Reads a typed code, up to a quote or a closing parenthesis.
pub(super) fn code(cursor: &mut Cursor) -> Result<Code, Error> {
    Reader { cursor, source: Source::Typed }.code()
}

/// Reads one typed digit with its modifier.
pub(super) fn digit(cursor: &mut Cursor) -> Result<Written, Error> {
    let place = *cursor;
    Reader { cursor, source: Source::Typed }.digit()?.ok_or_else(|| place.expected("a digit of a code"))
}

/// Refuses a blank outside brackets, since what follows it is likelier a heap, a name or a column than more digits.
fn check_blanks(mut cursor: Cursor) -> Result<(), Error> {
    // Beside the point one is harmless where neither side is a game of its own: `0. 77` and `4 . 7`, but not `4. 12`.
    let mut ahead = cursor;
    let whole = ahead.run(|c| c.is_ascii_digit());
    let has_blank_before = ahead.follows_space();
    if ahead.eat(POINTS) && (matches!(whole, "" | "0") || (has_blank_before && ahead.follows_space())) {
        cursor = ahead;
    }
    let mut depth = 0usize;
    while let Some(passed) = cursor.take(Some) {
        match passed {
            '[' | '(' | '{' => depth += 1,
            ']' | ')' | '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth == 0 && cursor.peek().is_none_or(|next| next == ')' || QUOTES.contains(next)) {
            break;
        }
        if depth == 0 && cursor.follows_space() {
            return Err(cursor.error("a code has no blank in it, and nothing may follow it"));
        }
    }
    Ok(())
}

struct Reader<'a, 'text> {
    cursor: &'a mut Cursor<'text>,
    source: Source,
}

impl Reader<'_, '_> {
    fn code(&mut self) -> Result<Code, Error> {
        check_blanks(*self.cursor)?;
        let whole = self.whole_digit()?;
        let after_point = *self.cursor;
        let (mut leading, repeating) = self.fraction()?;
        if self.cursor.rest().starts_with("..") || self.cursor.peek() == Some('…') {
            return Err(self.cursor.error("put the digits that repeat in brackets, as in 0.3[37]"));
        }
        if whole.is_none() && leading.is_empty() && repeating.is_empty() {
            return Err(after_point.expected("a digit"));
        }
        leading.insert(0, whole.unwrap_or_default());
        let code = Code::new(&leading, &repeating);
        if self.source == Source::Typed && code.to_string().len() > MAX_LENGTH {
            return Err(self.cursor.error(format_args!("a code may have at most {MAX_LENGTH} characters")));
        }
        Ok(code)
    }

    fn most_digits(&self) -> usize {
        if self.source == Source::Typed { MAX_DIGITS } else { MAX_LENGTH }
    }

    /// Reads the digit before the point, if there is one, and the point.
    fn whole_digit(&mut self) -> Result<Option<Written>, Error> {
        let mut whole: Option<(Cursor, Written)> = None;
        let mut adds_tokens = None;
        while let (place, Some(digit)) = (*self.cursor, self.digit()?) {
            let earlier = whole.replace((place, digit));
            adds_tokens = adds_tokens.or(earlier.filter(|(_, digit)| !digit.is_empty()));
        }
        if !self.cursor.eat(POINTS) && !self.cursor.eat(",") {
            return Err(self.cursor.expected("the point of a code such as 0.77"));
        }
        if let Some((place, _)) = adds_tokens {
            return Err(place.error(
                "a code that adds tokens is not supported, since play need not end: \
                 only one digit may precede the point",
            ));
        }
        match whole {
            Some((place, digit)) if digit.iter().any(|parts| parts.count < 2) => Err(place.error(
                "a move that takes no tokens must split the heap, or play need not end: \
                 the digit before the point may be 0, 4, 8, C, …",
            )),
            _ => Ok(whole.map(|(_, digit)| digit)),
        }
    }

    /// Reads what follows the point: the leading digits, and the block that repeats for ever.
    fn fraction(&mut self) -> Result<(Vec<Written>, Vec<Written>), Error> {
        let mut leading = Vec::new();
        loop {
            leading.extend(self.digits(self.most_digits() - leading.len())?);
            let room = self.most_digits() - leading.len();
            let Some(block) = self.block(room)? else { return Ok((leading, Vec::new())) };
            if self.cursor.eat("^") && !self.cursor.eat("∞") && !self.cursor.eat_word("inf") {
                let times = self.cursor.number("the number of repeats", (room / block.len()) as u64)?;
                leading.extend(block.iter().cycle().take(block.len() * times as usize).cloned());
            } else {
                self.cursor.eat("∞");
                if self.cursor.peek().is_some_and(|next| next != ')' && !QUOTES.contains(next)) {
                    return Err(self.cursor.error("nothing can follow the digits that repeat for ever"));
                }
                return Ok((leading, block));
            }
        }
    }

    /// Reads `[digits]` or `(digits)`, if that comes next.
    fn block(&mut self, room: usize) -> Result<Option<Vec<Written>>, Error> {
        let Some(closing) = self.cursor.opening("[(") else { return Ok(None) };
        let block = self.digits(room)?;
        if block.is_empty() {
            return Err(self.cursor.expected("a digit to repeat"));
        }
        self.cursor.expect(closing)?;
        Ok(Some(block))
    }

    fn digits(&mut self, room: usize) -> Result<Vec<Written>, Error> {
        let mut digits = Vec::new();
        while let (place, Some(digit)) = (*self.cursor, self.digit()?) {
            if digits.len() == room {
                return Err(place.error(format_args!("a code may have at most {} digits", self.most_digits())));
            }
            digits.push(digit);
        }
        Ok(digits)
    }

    /// Reads a digit with its modifier, if one comes next.
    fn digit(&mut self) -> Result<Option<Written>, Error> {
        let digit = if let Some(bits) = self.cursor.take(|c| c.to_digit(36)) {
            digit::from_bits(bits.into(), self.modifier()?)
        } else if self.cursor.eat("&") {
            let bits = self.cursor.number("a digit's value", u64::MAX)?;
            self.cursor.expect(';')?;
            digit::from_bits(bits, self.modifier()?)
        } else if self.cursor.eat("*") {
            vec![Parts { count: 0, or_more: true, sizes: self.modifier()? }]
        } else if self.cursor.eat("{") {
            self.braces()?
        } else {
            return Ok(None);
        };
        Ok(Some(digit))
    }

    fn modifier(&mut self) -> Result<Sizes, Error> {
        let read = |c| MODIFIERS.into_iter().find(|&(symbol, _)| symbol == c).map(|(_, sizes)| sizes);
        let sizes = self.cursor.take(read).unwrap_or(Sizes::Any);
        match self.cursor.peek().and_then(read) {
            Some(_) => Err(self.cursor.error("a digit takes only one modifier")),
            None => Ok(sizes),
        }
    }

    /// Reads the rest of a digit such as `{2,3}!` or `{0,2!,4+}`, after its opening brace.
    fn braces(&mut self) -> Result<Written, Error> {
        let mut items = Written::new();
        let mut more = self.cursor.peek() != Some('}');
        while more {
            let place = *self.cursor;
            let item = self.item()?;
            if !items.contains(&item) {
                if let Some(mistake) = overlap(&items, item).filter(|_| self.source == Source::Typed) {
                    return Err(place.error(mistake));
                }
                items.push(item);
            }
            more = self.cursor.eat(",");
        }
        self.cursor.expect('}')?;
        let place = *self.cursor;
        let shared = self.modifier()?;
        if shared != Sizes::Any {
            if items.iter().any(|parts| parts.sizes != Sizes::Any) {
                return Err(place.error("modifiers go inside the braces or after them, not both"));
            }
            items.iter_mut().for_each(|parts| parts.sizes = shared);
        }
        Ok(items)
    }

    /// Reads an item in braces: a number, and perhaps a modifier and a `+` in either order.
    fn item(&mut self) -> Result<Parts, Error> {
        let count = self.cursor.number("a number of parts", MAX_PARTS)?;
        let early = self.modifier()?;
        let or_more = self.cursor.eat("+");
        let sizes = if early == Sizes::Any { self.modifier()? } else { early };
        Ok(Parts { count, or_more, sizes })
    }
}

/// How an item overlaps those before it, if CGSuite and the certificate format then differ on what the digit means.
fn overlap(earlier: &[Parts], item: Parts) -> Option<String> {
    if earlier.iter().any(|other| other.count == item.count && other.sizes != item.sizes) {
        return Some(format!("{} is listed twice, with different modifiers", item.count));
    }
    let passes = |unbounded: &Parts, other: &Parts| unbounded.or_more && other.count > unbounded.count;
    let is_passed = earlier.iter().any(|other| passes(other, &item) || passes(&item, other));
    is_passed.then(|| "the number with `+` must be the largest".into())
}

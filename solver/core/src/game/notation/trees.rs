//! Reads game trees: braces (`{0,{*2}}`), Conway's notation (`*2#0`) and CGSuite's, both as it is typed (`*[[2],0]`)
//! and as it is printed (`*[2[2]321]`).

use smallvec::smallvec;

use crate::error::Error;
use crate::game::cursor::Cursor;
use crate::game::listed::{Forest, Listed, ZERO, is_conway_run};
use crate::game::simplest::{Differences, HeapForms};
use crate::game::{Heap, Leaving, Options};

/// The deepest that brackets may nest.
const MAX_DEPTH: usize = 200;

const MAX_COPIES: usize = 10_000;

/// The largest Nim heap that a tree may name.
const MAX_NIM_HEAP: u64 = 1024;

/// The most options that may be looked at in simplifying for CGSuite's subscripts: a second or so.
const MAX_STEPS: usize = 20_000_000;

/// What an item of Conway's notation begins with.
const ITEM_STARTS: &str = "0123456789(&";

/// Reads texts that each hold trees. Gives the game whose heaps are all their subpositions, and the trees themselves
/// as heaps of it.
pub(super) fn parse<'a>(texts: impl IntoIterator<Item = &'a str>) -> Result<(Listed, Vec<Heap>), Error> {
    let (mut forest, mut worked) = (Forest::new(), None);
    let mut roots = Vec::new();
    for text in texts {
        let mut reader = Reader { cursor: Cursor::new(text), forest: &mut forest, worked: &mut worked, depth: 0 };
        roots.extend(reader.trees()?);
    }
    let (options, roots) = forest.into_list(&roots);
    Ok((Listed::numbered(options)?, roots))
}

/// Passes the `3x` of `3x *2` or `3x cram(2,2)`, if that comes next.
pub(super) fn copies(cursor: &mut Cursor) -> usize {
    let mut ahead = *cursor;
    let digits = ahead.run(|c| c.is_ascii_digit());
    if digits.is_empty() || !ahead.eat("xX×") {
        return 1;
    }
    *cursor = ahead;
    digits.parse().unwrap_or(usize::MAX)
}

/// Whether a tree comes next, perhaps after its number of copies.
pub(super) fn is_next(mut cursor: Cursor) -> bool {
    copies(&mut cursor);
    cursor.rest().starts_with(['*', '∗', '{', '0'])
}

/// What a bare number means depends on the brackets around it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Within {
    Nothing,
    Braces,
    /// CGSuite's square brackets.
    List,
}

/// What has been worked out for subscripts.
struct Worked {
    heaps: HeapForms,
    differences: Differences,
    steps: usize,
}

struct Reader<'a> {
    cursor: Cursor<'a>,
    forest: &'a mut Forest,
    /// Made when a subscript first calls for it.
    worked: &'a mut Option<Worked>,
    depth: usize,
}

impl Reader<'_> {
    /// Reads to the end: trees with commas, spaces or plus signs between them.
    fn trees(&mut self) -> Result<Vec<Heap>, Error> {
        let mut trees = Vec::new();
        loop {
            trees.extend(self.sum(Within::Nothing)?);
            if !self.cursor.eat(",") && (self.cursor.peek().is_none() || !self.cursor.follows_space()) {
                self.cursor.end("a comma or the end of the game")?;
                return Ok(trees);
            }
        }
    }

    fn sum(&mut self, within: Within) -> Result<Leaving, Error> {
        let mut parts = Leaving::new();
        loop {
            let place = self.cursor;
            let is_first = parts.is_empty();
            let copies = if within == Within::Nothing { copies(&mut self.cursor) } else { 1 };
            if !(1..=MAX_COPIES).contains(&copies) {
                return Err(place.error(format_args!("there may be from 1 to {MAX_COPIES} copies of a tree")));
            }
            parts.extend(self.tree(within)?.repeat(copies));
            let goes_on = self.cursor.eat("+");
            let is_bare = !place.rest().starts_with(['*', '∗', '{']);
            if within == Within::List && is_bare && (goes_on || !is_first) {
                return Err(place.error("CGSuite adds bare numbers as numbers; write a sum of games as *[2]+*[2]"));
            }
            if !goes_on {
                return Ok(parts);
            }
        }
    }

    /// Reads one tree, as a sum of heaps.
    fn tree(&mut self, within: Within) -> Result<Leaving, Error> {
        let place = self.cursor;
        if self.cursor.eat("*∗") {
            return self.starred(within);
        }
        let options = match place.peek() {
            Some('{') => self.list('}', Within::Braces)?,
            Some('[') if within == Within::List => self.list(']', Within::List)?,
            Some(next) if within == Within::List && ITEM_STARTS.contains(next) => return self.list_item(),
            Some('0'..='9') if self.nim_number()? == ZERO => Vec::new(),
            Some('0'..='9') => return Err(place.error("a Nim heap is written with a star, as in *2")),
            _ => return Err(place.expected("a game such as 0, *2 or {0,*2}")),
        };
        Ok(smallvec![self.heap(options)?])
    }

    /// Reads what follows a star.
    fn starred(&mut self, within: Within) -> Result<Leaving, Error> {
        if self.cursor.peek() == Some('[') {
            return self.starred_list();
        }
        if !self.continues(ITEM_STARTS) {
            return Ok(smallvec![self.nim_heap(1)?]);
        }
        let (digits, after) = leading_digits(self.cursor.rest());
        if after.starts_with(['#', '/', '_', '(', '&']) || (within == Within::Nothing && is_conway_run(digits)) {
            return self.conway_run(within);
        }
        if is_conway_run(digits) {
            return Err(self.cursor.error(format_args!(
                "inside brackets, write *({digits}) for Conway's list of options or *0{digits} for the Nim heap"
            )));
        }
        Ok(smallvec![self.nim_number()?])
    }

    /// Reads CGSuite's list after its star. Several items are the options of a game; one alone is itself.
    fn starred_list(&mut self) -> Result<Leaving, Error> {
        let mut inside = self.cursor;
        inside.eat("[");
        let (digits, after) = leading_digits(inside.rest());
        if is_conway_run(digits) && after.trim_start().starts_with(']') {
            return Err(ambiguous(inside, digits));
        }
        let mut items = self.list(']', Within::List)?;
        if items.len() == 1 { Ok(items.remove(0)) } else { Ok(smallvec![self.heap(items)?]) }
    }

    /// Reads an item of CGSuite's list that is the size of a Nim heap, or a game as CGSuite prints it.
    fn list_item(&mut self) -> Result<Leaving, Error> {
        let rest = self.cursor.rest();
        let (digits, after) = leading_digits(rest.strip_prefix('(').unwrap_or(rest));
        if rest.starts_with('(') && digits.len() > 1 && (after.starts_with("),") || after.starts_with(")]")) {
            return Err(ambiguous(self.cursor, digits));
        }
        if rest.starts_with('(') || after.starts_with(['#', '/', '_', '(', '&', '[']) {
            return self.conway_run(Within::List);
        }
        Ok(smallvec![self.nim_number()?])
    }

    /// Whether one of these characters comes next, with no space before it.
    fn continues(&self, any_of: &str) -> bool {
        !self.cursor.follows_space() && self.cursor.peek().is_some_and(|next| any_of.contains(next))
    }

    /// Reads items side by side. Several are the options of a game; one alone is itself.
    fn conway_run(&mut self, within: Within) -> Result<Leaving, Error> {
        let mut items = vec![self.conway_item(within)?];
        while self.continues(ITEM_STARTS) {
            items.push(self.conway_item(within)?);
            self.check_size(2 * items.len())?;
        }
        if items.len() == 1 { Ok(items.remove(0)) } else { Ok(smallvec![self.heap(items)?]) }
    }

    /// Reads a digit or a run in parentheses, and its marks: `#` makes it a game's only option, `_n` adds `*n`.
    fn conway_item(&mut self, within: Within) -> Result<Leaving, Error> {
        let mut item = match self.cursor.peek() {
            Some('(') => self.nested(')', |reader| reader.conway_run(within))?,
            _ => smallvec![self.nim_digit()?],
        };
        loop {
            let subscript = self.cursor.eat("_");
            if self.cursor.eat("#/") {
                item = smallvec![self.heap(vec![item])?];
            } else if subscript {
                item.push(self.nim_digit()?);
            } else if within == Within::List && self.continues("[") {
                item = smallvec![self.nested(']', |reader| reader.printed_subscripts(&item))?];
            } else {
                return Ok(item);
            }
        }
    }

    /// Reads the subscripts that CGSuite prints in brackets: `#`, `n` to add `*n`, and `-n` to take `*n` away.
    ///
    /// The result is in simplest form, like every game that CGSuite prints.
    fn printed_subscripts(&mut self, item: &[Heap]) -> Result<Heap, Error> {
        let fresh = || Worked { heaps: HeapForms::new(), differences: Differences::default(), steps: 0 };
        let mut worked = self.worked.take().unwrap_or_else(fresh);
        let Worked { heaps, differences, steps } = &mut worked;
        let spend = &mut |looks| {
            *steps += looks;
            *steps <= MAX_STEPS
        };
        let too_large = |place: Cursor| {
            place.error("this subscript makes a game too large to simplify; write a sum with `+`, as in *[2]+*[[2]]")
        };
        let mut game = heaps.of(self.forest.options(), item, spend).ok_or_else(|| too_large(self.cursor))?;
        loop {
            let place = self.cursor;
            if self.cursor.eat("#") {
                game = heaps.forms.with_options(vec![game]);
            } else {
                let (is_taken_away, nim_heap) = (self.cursor.eat("-−"), self.nim_digit()?);
                let result = heaps.of(self.forest.options(), &[nim_heap], spend).and_then(|nim_heap| {
                    if is_taken_away {
                        differences.of(&heaps.forms, game, nim_heap, spend)
                    } else {
                        heaps.forms.sum(game, nim_heap, spend).map(Some)
                    }
                });
                game = (result.ok_or_else(|| too_large(self.cursor))?)
                    .ok_or_else(|| place.error("this Nim heap is no part of the game that it is taken from"))?;
            }
            if self.cursor.peek() == Some(']') {
                let planted = heaps.forms.plant(game, self.forest).map_err(|limit| self.cursor.error(limit));
                *self.worked = Some(worked);
                return planted;
            }
        }
    }

    /// Reads a list in brackets.
    fn list(&mut self, closing: char, within: Within) -> Result<Options, Error> {
        self.nested(closing, |reader| {
            let mut items = Vec::new();
            let mut more = reader.cursor.peek() != Some(closing);
            while more {
                items.push(reader.sum(within)?);
                reader.check_size(2 * items.len())?;
                more = reader.cursor.eat(",");
            }
            match reader.cursor.peek() {
                Some('|') => Err(reader.cursor.error("an impartial game has one list of options, with no bar")),
                Some(next) if next != closing => Err(reader.cursor.expected(format_args!("`,` or `{closing}`"))),
                _ => Ok(items),
            }
        })
    }

    /// Passes an opening bracket, reads what is inside and passes `closing`.
    fn nested<T>(&mut self, closing: char, inside: impl FnOnce(&mut Self) -> Result<T, Error>) -> Result<T, Error> {
        if self.depth == MAX_DEPTH {
            let advice = "list a deeper game's options in a file";
            return Err(self.cursor.error(format_args!("brackets may nest at most {MAX_DEPTH} deep; {advice}")));
        }
        self.cursor.take(Some);
        self.depth += 1;
        let read = inside(self)?;
        self.depth -= 1;
        self.cursor.expect(closing)?;
        Ok(read)
    }

    /// Reads a Nim heap's size as one digit or, as CGSuite prints a larger one, in the form `&12;`.
    fn nim_digit(&mut self) -> Result<Heap, Error> {
        if self.cursor.eat("&") {
            let heap = self.nim_number()?;
            self.cursor.expect(';')?;
            return Ok(heap);
        }
        let size = self.cursor.take(|c| c.to_digit(10)).ok_or_else(|| self.cursor.expected("a digit"))?;
        self.nim_heap(size as usize)
    }

    fn nim_number(&mut self) -> Result<Heap, Error> {
        let size = self.cursor.number("the size of a Nim heap", MAX_NIM_HEAP)?;
        self.nim_heap(size as usize)
    }

    fn nim_heap(&mut self, size: usize) -> Result<Heap, Error> {
        self.forest.nim_heap(size).map_err(|limit| self.cursor.error(limit))
    }

    fn heap(&mut self, options: Options) -> Result<Heap, Error> {
        self.forest.heap(options).map_err(|limit| self.cursor.error(limit))
    }

    fn check_size(&self, entries: usize) -> Result<(), Error> {
        self.forest.check_size(entries).map_err(|limit| self.cursor.error(limit))
    }
}

/// The digits that a text begins with, and the rest.
fn leading_digits(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()))
}

/// CGSuite prints the game with the options *4 and *2 as `*[42]`, and reads that as a Nim heap.
fn ambiguous(place: Cursor, digits: &str) -> Error {
    let digits = &digits[..digits.len().min(10)];
    let options: Vec<String> = digits.chars().map(String::from).collect();
    place.error(format_args!(
        "this is ambiguous, since CGSuite prints a list of options so and reads it as one Nim heap; write *[{}] for \
         the options or *0{digits} for the heap",
        options.join(",")
    ))
}

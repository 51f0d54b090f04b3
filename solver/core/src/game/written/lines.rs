//! Reads a file of rules, line by line.

use super::book::{HeapKind, MoveLine, Rulebook, without_comment};
use super::expressions::Reader;
use crate::error::Error;
use crate::game::cursor::{Cursor, is_blank};
use crate::logic::{Condition, Term};

const MAX_LINES: usize = 1000;
const MAX_LINE_BYTES: usize = 100_000;
const MAX_NUMBERS: usize = 8;

/// Signs as a word processor or a paper has them.
const RESPELLED: [(&str, &str); 8] = [
    ("→⟶", "->"),
    ("−–—‐‑", "-"),
    ("≤⩽", "<="),
    ("≥⩾", ">="),
    ("≠", "!="),
    ("×·⋅∗", "*"),
    ("∈", " in "),
    ("∉", " not in "),
];

/// The lines of a text, in ASCII but for their comments. A semicolon ends a line too.
fn plain_lines(text: &str) -> Vec<String> {
    let plain = |c: char| match RESPELLED.iter().find(|(signs, _)| signs.contains(c)) {
        Some((_, plain)) => (*plain).to_owned(),
        None if is_blank(c) => (if c.is_whitespace() { " " } else { "" }).to_owned(),
        None => c.to_string(),
    };
    let line = |line: &str| {
        let (rule, comment) = line.split_at(without_comment(line).len());
        let rule: String = rule.trim_end_matches(';').chars().map(plain).collect();
        let line = rule.replace("; ", ";").replace(';', "\n") + &comment.replace(char::is_control, " ");
        line.split('\n').map(|line| line.trim_end().to_owned()).collect::<Vec<_>>()
    };
    text.trim_end().lines().flat_map(|line| line.split('\r')).flat_map(line).collect()
}

/// Whether a text is meant as rules, well written or not: its first line has an arrow or a `where`, and no colon before.
pub(crate) fn is_meant(text: &str) -> bool {
    let is_comment = |line: &&str| without_comment(line).chars().all(is_blank);
    let first = text.split(['\n', '\r']).find(|line| !is_comment(line)).unwrap_or_default();
    let first = plain_lines(&first.chars().take(200).collect::<String>()).concat();
    let (before, mut cursor) = (first.split("->").next().unwrap_or_default(), Cursor::new(without_comment(&first)));
    let has_left = !cursor.run(|c| c.is_alphanumeric() || c == '_').is_empty() && cursor.eat("(") && {
        cursor.balanced("(", ")", |c| c == ')');
        cursor.eat(")") && (cursor.eat_word("->") || cursor.eat_word("where") || cursor.eat_word("=>"))
    };
    has_left || before.len() < without_comment(&first).len() && !before.contains([':', '(', '{', '['])
}

impl Rulebook {
    pub(super) fn parse(text: &str) -> Result<Rulebook, Error> {
        let lines = (text.len() <= 10 * MAX_LINE_BYTES).then(|| plain_lines(text));
        let fits =
            |lines: &Vec<String>| lines.len() <= MAX_LINES && lines.iter().all(|line| line.len() <= MAX_LINE_BYTES);
        let too_long =
            || Error::Input(format!("rules may have {MAX_LINES} lines of {MAX_LINE_BYTES} bytes, and 1 MB in all"));
        let lines = lines.filter(fits).ok_or_else(too_long)?;
        let (text, mut start, mut rests) = (lines.join("\n"), 0, Vec::new());
        let mut book = Rulebook::default();
        // A kind may be used before its own line, so all the left sides come first.
        for (line, number) in lines.iter().zip(1..) {
            let cursor = Cursor::within(&text, start..start + without_comment(line).len());
            if cursor.peek().is_some() {
                rests.push((number, book.left(cursor)?));
            }
            start += line.len() + 1;
        }
        for (number, (kind, reader)) in rests {
            book.rest(number, kind, reader)?;
        }
        if book.moves.is_empty() {
            return Err(Error::Input("these rules have no move; write one as in row(n) -> row(n - 1)".into()));
        }
        Ok(Rulebook { lines: lines.clone(), ..book })
    }

    /// Reads the heap that begins a line, and gives its kind and a reader of the rest.
    fn left<'a>(&mut self, cursor: Cursor<'a>) -> Result<(usize, Reader<'a>), Error> {
        let mut reader = Reader::new(cursor, Vec::new());
        let name = reader.name("a kind of heap, as in row(n) -> row(n - 1)")?;
        if !reader.cursor.eat("(") {
            return Err(reader.cursor.error("a heap is a kind with numbers in brackets, as in row(n) -> row(n - 1)"));
        }
        reader.list(")", |reader| {
            let (place, name) = (reader.cursor, reader.name("a name").ok());
            match name.filter(|name| !reader.names.iter().any(|other| other == name)) {
                Some(name)
                    if reader
                        .cursor
                        .peek()
                        .is_none_or(|next| !"+-*/%".contains(next) || reader.cursor.rest().starts_with("->")) =>
                {
                    reader.names.push(name.to_owned());
                    Ok(())
                }
                _ => Err(place.error(
                    "on the left each number has a name of its own; say the rest after `if`, as in `if n == 1`",
                )),
            }
        })?;
        if reader.names.len() > MAX_NUMBERS {
            return Err(cursor.error(format_args!("a heap may have at most {MAX_NUMBERS} numbers")));
        }
        if self.kind_named(name).is_none() {
            self.kinds.push(HeapKind {
                name: name.to_owned(),
                parameters: reader.names.clone(),
                exists: Condition::ALWAYS,
            });
        }
        Ok((self.kind_with(name, reader.names.len(), cursor)?, reader))
    }

    pub(crate) fn kind_named(&self, name: &str) -> Option<usize> {
        self.kinds.iter().position(|kind| kind.name == name)
    }

    /// The kind of a heap that is written with so many numbers.
    fn kind_with(&self, name: &str, numbers: usize, place: Cursor) -> Result<usize, Error> {
        match self.kind_named(name) {
            Some(kind) if self.arity(kind) == numbers => Ok(kind),
            Some(kind) => Err(place.error(format_args!("this kind of heap is written {}", self.spell(kind, &self.kinds[kind].parameters)))),
            None => Err(place.error(format_args!(
                "no line begins with `{name}`; if it is a kind with no move, give it a line such as `{name}(n) where n >= 0`"
            ))),
        }
    }

    fn rest(&mut self, number: usize, kind: usize, mut reader: Reader) -> Result<(), Error> {
        let place = reader.cursor;
        if reader.keyword("where") {
            if self.kinds[kind].exists != Condition::ALWAYS {
                return Err(place.error("a kind has at most one `where`; join the conditions with `and`"));
            }
            self.kinds[kind].exists = reader.condition()?;
            reader.end("the end of the line")?;
        } else if reader.cursor.eat_word("->") {
            reader.takes_unknowns = true;
            let parts = if reader.keyword("0") { Vec::new() } else { self.parts(&mut reader)? };
            let condition = if reader.keyword("if") { reader.condition()? } else { Condition::ALWAYS };
            reader.end(if condition == Condition::ALWAYS {
                "`if` or the end of the line"
            } else {
                "the end of the line"
            })?;
            self.moves.push(MoveLine { number, kind, names: reader.names.clone(), parts, condition });
        } else {
            return Err(reader.unexpected("`->` or `where`"));
        }
        self.largest_number = self.largest_number.max(reader.largest_number);
        self.has_xor |= reader.has_xor;
        match reader.names.iter().find(|name| self.kind_named(name).is_some()) {
            Some(name) => Err(place.error(format_args!("`{name}` is the name of both a kind of heap and a number"))),
            None => Ok(()),
        }
    }

    fn parts(&self, reader: &mut Reader) -> Result<Vec<(usize, Vec<Term>)>, Error> {
        let mut parts = Vec::new();
        while parts.is_empty() || reader.cursor.eat("+") {
            let (place, name) = (reader.cursor, reader.name("a heap such as row(n - 1), or 0 for nothing")?);
            reader.expect("(")?;
            let terms = reader.list(")", Reader::term)?;
            parts.push((self.kind_with(name, terms.len(), place)?, terms));
        }
        Ok(parts)
    }

    /// Reads a condition on the heaps of a kind.
    pub(crate) fn condition(&self, kind: usize, text: &str) -> Result<Condition, Error> {
        self.formula(kind, text, |reader| reader.condition())
    }

    /// Reads a term in the parameters of a kind.
    pub(crate) fn term(&self, kind: usize, text: &str) -> Result<Term, Error> {
        self.formula(kind, text, |reader| reader.term())
    }

    fn formula<T>(&self, kind: usize, text: &str, read: fn(&mut Reader) -> Result<T, Error>) -> Result<T, Error> {
        let text = plain_lines(text).iter().map(|line| without_comment(line)).collect::<Vec<_>>().join(" ");
        let mut reader = Reader::new(Cursor::new(&text), self.kinds[kind].parameters.clone());
        let formula = read(&mut reader)?;
        reader.end("the end of the formula").map(|()| formula)
    }
}

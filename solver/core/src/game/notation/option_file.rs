//! Reads a file that lists each heap's options, in JSON or as lines such as `4: 3, 1+2`.

use rustc_hash::FxHashMap;
use serde::Deserialize;
use serde_json::Value;

use super::stored::Stored;
use crate::error::Error;
use crate::game::cursor::{Cursor, is_blank};
use crate::game::listed::{Listed, MAX_HEAPS};
use crate::game::ruleset::Setup;
use crate::game::words::Words;
use crate::game::{Game, Heap, Options, listed, written};
use crate::text::json_error;

/// The most characters in a heap's name.
const MAX_NAME: usize = 60;

/// Reads the text of a file that holds a game: its options, or anything that can be typed as a game.
pub(super) fn parse(text: &str) -> Result<Game, Error> {
    let mut start = Cursor::new(text);
    if start.eat("[") || (start.eat("{") && start.eat("\"")) {
        if let Some(reason) = listed::too_large(0, text.bytes().filter(|byte| matches!(byte, b',' | b'[')).count() / 2)
        {
            return Err(Error::Input(reason));
        }
        return from_json(text);
    }
    if written::is_meant(text) {
        return Game::from_rules(text);
    }
    let rules = without_comments(text);
    match rules.parse() {
        Err(_) if rules.contains(':') && !is_boards(&rules) => {
            let (title, lines) = title_and_lines(text, &rules);
            from_lines(&lines, title)
        }
        typed => typed,
    }
}

/// Whether a text with a colon is meant as boards, as `node-kayles(g6:Bw)` is, and not as a heap with such a name.
fn is_boards(text: &str) -> bool {
    Setup::is_meant(text) && !is_at_line(Cursor::new(text))
}

/// Takes a list of options, an object with `options` or `code`, or one with a `game`, as certificates and claims have.
fn from_json(text: &str) -> Result<Game, Error> {
    let mut stored = Stored::default();
    if text.trim_start().starts_with('[') {
        stored.options = Some(serde_json::from_str(text).map_err(json_error)?);
    } else if let Some(game @ Value::Object(_)) = outer_game(text)? {
        return Game::from_unchecked_json(&game);
    } else {
        stored = serde_json::from_str(text).map_err(json_error)?;
        if stored.options.is_none()
            && let Some(Value::String(game)) = outer_game(text)?
        {
            return game.parse();
        }
    }
    let game = stored.into_unchecked_game()?;
    let numbers = game.last_heap().map(|last| (0..=last.0).map(|heap| heap.to_string()).collect());
    let names = game.words.names.clone().or(numbers);
    Ok(game.clone().with_words(Words { names, ..Words::clone(&game.words) }))
}

/// The value of an object's key `game`.
fn outer_game(text: &str) -> Result<Option<Value>, Error> {
    #[derive(Deserialize)]
    struct Outer {
        game: Option<Value>,
    }
    if !text.contains("\"game\"") {
        return Ok(None);
    }
    serde_json::from_str(text).map(|Outer { game }| game).map_err(json_error)
}

/// The file's title, and its rules without that. A title is a first line that is a comment or begins with `title:`.
fn title_and_lines<'a>(text: &'a str, rules: &str) -> (Option<&'a str>, String) {
    let first = text.trim_start().split(['\n', '\r']).next().unwrap_or_default();
    let after_word =
        |line: &'a str| line.get(..6).filter(|word| word.eq_ignore_ascii_case("title:")).map(|_| &line[6..]);
    match (first.strip_prefix('#').map(|comment| comment.trim_start_matches(['#', ' '])), after_word(first)) {
        (Some(comment), _) => (Some(after_word(comment).unwrap_or(comment)), rules.to_owned()),
        // It may also be the line of a heap that is called `title`.
        (_, Some(title)) if from_lines(rules, None).is_err() => {
            (Some(title), without_comments(&text.replacen(first, "", 1)))
        }
        _ => (None, rules.to_owned()),
    }
}

/// Drops each `#` that begins a line or follows a space, with the rest of its line. Any other is Conway's.
fn without_comments(text: &str) -> String {
    let mut kept = String::with_capacity(text.len());
    for line in text.lines().flat_map(|line| line.split('\r')) {
        let mut marks = line.match_indices('#').map(|(at, _)| &line[..at]);
        kept += marks.find(|before| before.is_empty() || before.ends_with([' ', '\t'])).unwrap_or(line);
        kept.push('\n');
    }
    kept
}

/// A heap's name, and where it stands.
#[derive(Clone, Copy)]
struct Mention<'a> {
    name: &'a str,
    place: Cursor<'a>,
}

/// One line: a heap and its options.
struct Line<'a> {
    heap: Mention<'a>,
    options: Vec<Vec<Mention<'a>>>,
}

fn from_lines(text: &str, title: Option<&str>) -> Result<Game, Error> {
    let mut cursor = Cursor::new(text);
    let mut lines = Vec::new();
    let mut entries = 0;
    while cursor.peek().is_some() {
        lines.push(line(&mut cursor, lines.len(), &mut entries)?);
    }
    let numbered = lines.iter().all(|line| line.heap.name.bytes().all(|byte| byte.is_ascii_digit()));
    if numbered {
        lines.sort_by_key(|line| (line.heap.name.len(), line.heap.name));
        check_numbering(&lines)?;
    }
    let (names, options) = resolve(&lines)?;
    let (listed, names) = if numbered { (Listed::numbered(options)?, names) } else { Listed::named(&options, &names)? };
    listed.check_size()?;
    Ok(Game::from(listed).with_words(Words::new(title, Some(names.into_iter().map(String::from).collect()), None)))
}

/// Reads a line, which ends where a heap's name and a colon come next.
fn line<'a>(cursor: &mut Cursor<'a>, earlier_heaps: usize, entries: &mut usize) -> Result<Line<'a>, Error> {
    let heap = mention(cursor)?;
    cursor.expect(':')?;
    let ends_here = |ahead: Cursor| ahead.peek().is_none() || is_at_line(ahead);
    let mut options: Vec<Vec<Mention>> = Vec::new();
    let mut in_sum = false;
    loop {
        if let Some(reason) = listed::too_large(earlier_heaps + 1, *entries) {
            return Err(cursor.error(reason));
        }
        if !in_sum && ends_here(*cursor) {
            return Ok(Line { heap, options });
        }
        let part = mention(cursor)?;
        match options.last_mut() {
            Some(option) if in_sum => option.push(part),
            _ => options.push(vec![part]),
        }
        *entries += if in_sum { 1 } else { 2 };
        in_sum = cursor.eat("+");
        if !in_sum && !cursor.eat(",;") && !ends_here(*cursor) {
            return Err(cursor.expected("`,` between options or `+` between the heaps of one"));
        }
    }
}

fn is_at_line(mut cursor: Cursor) -> bool {
    !name(&mut cursor).is_empty() && cursor.eat(":")
}

/// Passes a name. In brackets it may hold commas, blanks and plus signs, as `(2, 1)` does, but it ends with its line.
fn name<'a>(cursor: &mut Cursor<'a>) -> &'a str {
    let rest = cursor.rest();
    let line = rest.char_indices().take(2 * MAX_NAME).take_while(|&(_, c)| !"\n:".contains(c)).last();
    let ends = |c: char| ",;+)]}".contains(c) || is_blank(c) || c.is_control();
    let length = Cursor::new(&rest[..line.map_or(0, |(at, c)| at + c.len_utf8())]).balanced("([{", ")]}", ends).len();
    cursor.eat_word(&rest[..length]);
    &rest[..length]
}

fn mention<'a>(cursor: &mut Cursor<'a>) -> Result<Mention<'a>, Error> {
    let place = *cursor;
    match name(cursor) {
        "" => Err(place.expected("a heap's name or number")),
        name if name.matches(['(', '[', '{']).count() != name.matches([')', ']', '}']).count() => {
            Err(place.error("the brackets in a heap's name must be closed"))
        }
        name if name.chars().count() > MAX_NAME => {
            Err(place.error(format_args!("a heap's name may have at most {MAX_NAME} characters")))
        }
        name => Ok(Mention { name, place }),
    }
}

/// Heaps that all have numbers keep them, so none may be skipped but heap 0.
fn check_numbering(sorted: &[Line]) -> Result<(), Error> {
    let mut last = 0;
    for Line { heap, .. } in sorted {
        let number = { heap.place }.number("a heap's number", MAX_HEAPS as u64 - 1)?;
        if heap.name != number.to_string() {
            return Err(heap.place.error("a heap's number has no leading zero"));
        }
        if number > last + 1 {
            return Err(heap
                .place
                .error(format_args!("heap {} has no line; write `{0}:` if it has no options", last + 1)));
        }
        last = number;
    }
    Ok(())
}

/// Each heap's name and options, heap `0` first whether or not it has a line.
fn resolve<'a>(lines: &[Line<'a>]) -> Result<(Vec<&'a str>, Vec<Options>), Error> {
    let mut names = vec!["0"];
    let mut numbers = FxHashMap::default();
    for Line { heap, options } in lines {
        if heap.name != "0" {
            names.push(heap.name);
        } else if !options.is_empty() {
            return Err(heap.place.error("heap 0 is the empty heap, and has no options"));
        }
        let number = Heap(if heap.name == "0" { 0 } else { names.len() as u64 - 1 });
        if numbers.insert(heap.name, number).is_some() {
            return Err(heap.place.error(format_args!("{} already has a line", heap.name)));
        }
    }
    numbers.insert("0", Heap(0));
    let number = |part: &Mention| {
        let unlisted = || format!("{0} has no line; write `{0}:` if it has no options", part.name);
        numbers.get(part.name).copied().ok_or_else(|| part.place.error(unlisted()))
    };
    let mut heaps = vec![Vec::new()];
    for line in lines.iter().filter(|line| line.heap.name != "0") {
        heaps.push(line.options.iter().map(|option| option.iter().map(number).collect()).collect::<Result<_, _>>()?);
    }
    Ok((names, heaps))
}

//! Codes given by a name, or by a call of one of CGSuite's functions.

use super::subtraction::Kind;
use super::{code, subtraction};
use crate::error::Error;
use crate::game::boards::BOARDS;
use crate::game::code::Code;
use crate::game::cursor::{Cursor, QUOTES};

/// The games that have names: as typed, as a code, and as printed.
const NAMES: [(&str, &str, &str); 8] = [
    ("kayles", "0.77", "Kayles"),
    ("dawsons-kayles", "0.07", "Dawson’s Kayles"),
    ("dawsons-chess", "0.137", "Dawson’s Chess"),
    ("nim", "0.[3]", "Nim"),
    ("grundy", "4!.0", "Grundy’s Game"),
    ("guiles", "0.15", "Guiles"),
    ("treblecross", "0.007", "Treblecross in normal play"),
    ("officers", "0.6", "Officers"),
];

/// Why the rest of CGSuite's language is refused.
const SCRIPT: &str = "CGScript is not evaluated, and of CGSuite's library only the take-and-break games are known; \
                      list another game's options in a file";

/// A name without its case and punctuation.
pub(super) fn letters(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Reads a name, a word with a subtraction set, or CGSuite's `TakeAndBreak("…")`.
pub(super) fn parse(text: &str) -> Result<Code, Error> {
    let mut cursor = Cursor::new(text);
    let is_from_library = cursor.eat_word("game.heap.")
        || ["game.grid.", "game.strip.", "game.graph."].iter().any(|package| cursor.rest().starts_with(package));
    let start = cursor;
    let word = letters(cursor.run(|c| c.is_alphabetic() || " -_'’".contains(c)));
    let code = match word.as_str() {
        "s" | "sub" | "subtract" | "subtraction" => subtraction::read(&mut cursor, Kind::Subtraction)?,
        "allbut" => subtraction::read(&mut cursor, Kind::AllBut)?,
        "splittles" => subtraction::read(&mut cursor, Kind::Splittles)?,
        "takeandbreak" if cursor.eat_word(".FromSubtractionSet") => subtraction::read(&mut cursor, Kind::AnyDigit)?,
        "takeandbreak" => code_in_parentheses(&mut cursor)?,
        _ => match named(&word) {
            Some(code) => code::parse(code)?,
            None if text.contains(":=") || is_from_library => return Err(start.error(SCRIPT)),
            None => return Err(start.error(unknown(&word))),
        },
    };
    if cursor.peek() == Some('(') {
        return Err(cursor.error("name the game without a heap, and give that to `misere outcome` or to --max-heap"));
    }
    cursor.end("the end of the game")?;
    Ok(code)
}

/// What must be said of a name whose game is not its code in misère play. A move that sets up three in a row is never
/// made in normal play, so the code leaves it out.
pub(super) fn caveat(text: &str) -> Option<&'static str> {
    letters(text).contains("treblecross").then_some("the code, which is Treblecross in normal play only")
}

/// The printed name of a code, if it has one.
pub(in crate::game) fn of(code: &Code) -> Option<&'static str> {
    let is_this = |spelling: &str| code::parse(spelling).is_ok_and(|named| named == *code);
    NAMES.iter().find(|(_, spelling, _)| is_this(spelling)).map(|&(.., printed)| printed)
}

fn code_in_parentheses(cursor: &mut Cursor) -> Result<Code, Error> {
    cursor.expect('(')?;
    let is_quoted = cursor.eat(QUOTES);
    let code = code::code(cursor)?;
    if is_quoted && !cursor.eat(QUOTES) {
        return Err(cursor.expected("a digit or the closing quote"));
    }
    cursor.expect(')')?;
    Ok(code)
}

fn named(word: &str) -> Option<&'static str> {
    let word = word.strip_suffix("sgame").unwrap_or(word).replace("dawsons", "dawson");
    NAMES.iter().find(|(name, ..)| letters(name).replace("dawsons", "dawson") == word).map(|&(_, code, _)| code)
}

fn unknown(word: &str) -> String {
    let names: Vec<&str> =
        NAMES.iter().map(|(name, ..)| *name).chain(BOARDS.iter().map(|board| board.example)).collect();
    let word_of = |name: &str| letters(name.split('(').next().unwrap_or(name));
    let closest =
        names.iter().map(|name| (strsim::jaro(word, &word_of(name)), name)).max_by(|a, b| a.0.total_cmp(&b.0));
    match closest {
        Some((likeness, name)) if likeness > 0.8 => format!("no game or file has this name; did you mean {name}?"),
        _ => format!("no game or file has this name; give a code such as 0.77, or one of {}", names.join(", ")),
    }
}

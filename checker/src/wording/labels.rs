//! A file's own words within ours: the names of heaps, and other labels.

use std::fmt::Display;

use crate::proof::game::Names;

impl Names {
    /// A heap as a sentence gives it: its name in quotes, or its number if that is all that it is called.
    pub(crate) fn of(&self, heap: impl TryInto<usize> + Display + Copy) -> String {
        let Some(names) = self.listed().filter(|_| self.differ_from_places) else { return heap.to_string() };
        match heap.try_into() {
            Ok(place) if place < names.len() => quoted(&names[place]),
            Ok(place) if place - names.len() < self.nim_heaps => format!("*{}", place - names.len() + 1),
            _ => format!("at place {heap}"),
        }
    }

    /// What follows a range of heaps, to say which lie within it.
    pub(crate) fn order(&self) -> &'static str {
        if self.differ_from_places { " in the order listed" } else { "" }
    }
}

/// A label in quotes. It cannot seem to end early, reorder the text around it, or pass for a fingerprint.
pub(crate) fn quoted(label: impl AsRef<[u8]>) -> String {
    let mut text = String::from('"');
    for character in String::from_utf8_lossy(label.as_ref()).chars() {
        match character {
            '\'' => text.push(character),
            _ if is_like_a_quote(character) || is_right_to_left(character) => text.extend(character.escape_unicode()),
            // This escapes the quote, the backslash and whatever does not print as itself, such as a mark of direction.
            _ => text.extend(character.escape_debug()),
        }
    }
    text.replace("SHA-256", r"SHA\u{2d}256") + "\""
}

fn is_like_a_quote(character: char) -> bool {
    let accent = matches!(character, '\u{a8}' | '\u{2b9}'..='\u{2ff}' | '\u{1cd3}' | '\u{3003}' | '\u{309b}');
    let prime = matches!(character, '\u{2032}'..='\u{2037}' | '\u{2057}' | '\u{301d}'..='\u{301f}');
    let quote = matches!(character, '\u{2018}'..='\u{201f}' | '\u{2e42}' | '\u{ff02}' | '\u{ff07}');
    let ornament = matches!(character, '\u{275b}'..='\u{2760}' | '\u{1f676}'..='\u{1f678}');
    accent || prime || quote || ornament
}

/// A terminal may reverse the order of two such names, with all that stands between them.
fn is_right_to_left(character: char) -> bool {
    matches!(u32::from(character), 0x590..=0x8ff | 0xfb1d..=0xfdff | 0xfe70..=0xfeff | 0x10800..=0x10fff | 0x1e800..=0x1efff)
}

//! What the author of a listed game calls it and its heaps. These are labels: no condition rests on them.

use std::borrow::Cow;
use std::fmt::Display;
use std::hash::{BuildHasher, RandomState};
use std::sync::Arc;

use crate::error::{Error, require};
use crate::limits::Limits;
use crate::lists::Lists;
use crate::lookup::Lookup;
use crate::reading::Json;

/// The most bytes in a name.
const LONGEST_NAME: usize = 10_000;

/// What a game's heaps are called. A copy is cheap.
#[derive(Clone)]
pub(crate) struct Names {
    /// The names from heap 0, in UTF-8, if the file has any.
    listed: Option<Arc<Lists<u8>>>,
    /// Whether some name is not its heap's place in decimal. If so, a place must never be shown as a heap.
    pub(crate) differ_from_places: bool,
    /// How many Nim heaps the proof of a value has added after the named ones.
    pub(crate) nim_heaps: usize,
}

impl Names {
    /// Heaps go by their numbers.
    pub(crate) const NONE: &Self = &Self { listed: None, differ_from_places: false, nim_heaps: 0 };

    /// Reads a list of names, no two the same.
    pub(super) fn read(json: &mut Json, limits: &Limits) -> Result<Self, Error> {
        let mut names = Lists::default();
        let read_name = |json: &mut Json| {
            let name = read_label(json, "a name", LONGEST_NAME)?;
            require!(!name.is_empty(), Malformed, "the name at place {} is empty", names.len());
            names.push(name.bytes())
        };
        json.list(|heaps| limits.admit_heaps(heaps), read_name)?;
        let hasher = RandomState::new();
        Lookup::new(names.len(), |heap| hasher.hash_one(&names[heap]), |a, b| names[a] == names[b])
            .map_err(|heap| Error::Malformed(format!("the name at place {heap} is that of an earlier heap")))?;
        let differ_from_places = names.iter().enumerate().any(|(place, name)| name != place.to_string().as_bytes());
        Ok(Self { listed: Some(names.into()), differ_from_places, nim_heaps: 0 })
    }

    pub(crate) fn listed(&self) -> Option<&Lists<u8>> {
        self.listed.as_deref()
    }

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

/// Further names for a game's heaps.
pub(super) struct Aliases {
    all: Lists<u8>,
    /// Where each heap's aliases start, and where the last heap's end.
    bounds: Vec<usize>,
}

impl Aliases {
    /// Reads a list of names for each heap.
    pub(super) fn read(json: &mut Json, limits: &Limits) -> Result<Self, Error> {
        let mut all = Lists::default();
        let read_heap = |json: &mut Json| {
            json.each(|json| {
                limits.admit_count("the number of aliases", all.len() + 1)?;
                let alias = read_label(json, "an alias", LONGEST_NAME)?;
                require!(!alias.is_empty(), Malformed, "an alias is empty");
                all.push(alias.bytes())
            })?;
            Ok(all.len())
        };
        let bounds = [vec![0], json.list(|heaps| limits.admit_heaps(heaps), read_heap)?].concat();
        Ok(Self { all, bounds })
    }

    /// After this, each heap has its list, and no name or alias could stand for two heaps.
    pub(super) fn check_beside(&self, names: &Names) -> Result<(), Error> {
        let names = names.listed().filter(|names| names.len() + 1 == self.bounds.len());
        let names =
            names.ok_or_else(|| Error::Malformed("\"aliases\" must have one list for each of \"names\"".into()))?;
        let (all, hasher) = (&self.all, RandomState::new());
        let twice = |label| Error::Malformed(format!("{} is given twice as a name or an alias", quoted(label)));
        let aliases = Lookup::new(all.len(), |at| hasher.hash_one(&all[at]), |a, b| all[a] == all[b])
            .map_err(|at| twice(&all[at]))?;
        let is_an_alias = |&name: &&[u8]| aliases.any(hasher.hash_one(name), |at| all[at] == *name);
        names.iter().find(is_an_alias).map_or(Ok(()), |name| Err(twice(name)))
    }

    pub(super) fn of(&self, heap: usize) -> impl ExactSizeIterator<Item = &[u8]> {
        self.all.range(self.bounds[heap]..self.bounds[heap + 1])
    }
}

/// Reads a string of at most `longest` bytes that has no control character.
pub(super) fn read_label<'a>(json: &mut Json<'a>, what: &str, longest: usize) -> Result<Cow<'a, str>, Error> {
    let label = json.string()?;
    if label.len() > longest {
        return Err(json.fault(&format!("{what} has more than {longest} bytes")));
    }
    if label.contains(char::is_control) {
        return Err(json.fault(&format!("{what} holds a control character")));
    }
    Ok(label)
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

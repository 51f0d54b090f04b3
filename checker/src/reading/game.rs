//! The syntax of the key `game`: a code, or the options of each heap with any labels.

use std::borrow::Cow;
use std::hash::{BuildHasher, RandomState};

use super::json::Json;
use crate::error::{Error, require};
use crate::limits::Limits;
use crate::proof::game::{Aliases, Game, Listed, Listing, Names};
use crate::proof::lists::Lists;
use crate::proof::lookup::Lookup;

const KEYS: [&str; 7] = ["code", "options", "title", "names", "aliases", "ruleset", "partial"];

/// The most bytes in a title, in a name or an alias, and in a ruleset.
pub(super) const LONGEST_TITLE: usize = 1000;
const LONGEST_NAME: usize = 10_000;
const LONGEST_RULESET: usize = 1_000_000;

/// Reads an object with the key `code` alone, or with the key `options` and any labels.
pub(crate) fn read_game(json: &mut Json, limits: &Limits) -> Result<Game, Error> {
    let (mut code, mut listed, mut keys) = (None, Listed::unlabelled(Listing::new()), Vec::new());
    json.some_of(&KEYS, |json, key| {
        match key {
            "code" => limits.admit_code(code.insert(json.string()?).len())?,
            "options" => listed.listing = read_listing(json, limits)?,
            "title" => listed.title = Some(read_label(json, "the title", LONGEST_TITLE)?.into_owned()),
            "names" => listed.names = read_names(json, limits)?,
            "aliases" => listed.aliases = Some(read_aliases(json, limits)?.into()),
            "partial" => listed.partial = Some(json.numbers(|heaps| limits.admit_heaps(heaps))?),
            _ => drop(read_label(json, "the ruleset", LONGEST_RULESET)?),
        }
        keys.push(key);
        Ok(())
    })?;
    match (code, keys.contains(&"options"), keys.iter().find(|&&key| key != "code")) {
        (None, true, _) => Ok(Game::Listed(listed)),
        (Some(code), _, None) => Ok(Game::Code(code.into_owned())),
        (Some(_), false, Some(key)) => Err(json.fault(&format!("only a listed game has the key {key:?}"))),
        _ => Err(json.fault("a game has one of the keys \"code\" and \"options\"")),
    }
}

fn read_listing(json: &mut Json, limits: &Limits) -> Result<Listing, Error> {
    let mut listing = Listing::new();
    let read_heap = |json: &mut Json| {
        json.each(|json| listing.add_option(json.borrowed_numbers()?))?;
        listing.end_heap()
    };
    json.list(|heaps| limits.admit_heaps(heaps), read_heap)?;
    Ok(listing)
}

/// Reads a list of names, no two the same.
fn read_names(json: &mut Json, limits: &Limits) -> Result<Names, Error> {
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
    Ok(Names { listed: Some(names.into()), differ_from_places, nim_heaps: 0 })
}

/// Reads a list of names for each heap.
fn read_aliases(json: &mut Json, limits: &Limits) -> Result<Aliases, Error> {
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
    Ok(Aliases { all, bounds })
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

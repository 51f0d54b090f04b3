//! The syntax of a position's certificate.

use super::{Json, read_game};
use crate::error::{Error, require};
use crate::limits::Limits;
use crate::proof::game::Game;
use crate::proof::lists::Lists;
use crate::proof::position::certificate::{Claim, Evidence, FORMAT, check_position, check_value};
use crate::proof::position::search::evidence::{Entries, Form, Search};
use crate::verdict::Outcome;

/// The first five are required, and the next is optional. Of the others there is exactly one.
const KEYS: [&str; 10] =
    ["format", "version", "game", "position", "outcome", "value", "strategy", "theorem", "certificate", "search"];

pub(crate) fn read<'a>(text: &'a [u8], limits: &Limits) -> Result<(Claim, Evidence<'a>), Error> {
    let (mut game, mut position, mut outcome) = (Game::Code(String::new()), Vec::new(), Outcome::N);
    let (mut value, mut evidence) = (None, Vec::new());
    let read = |json: &mut Json<'a>, key| {
        match key {
            "format" if json.string()? == FORMAT => {}
            "version" if json.number::<u64>()? == 1 => {}
            "game" => game = read_game(json, limits)?,
            "position" => position = read_position(json)?,
            "outcome" => outcome = read_outcome(json)?,
            "value" => value = Some(read_value(json)?),
            "search" => evidence.push(Evidence::Search(read_search(json, limits)?.into())),
            "strategy" => evidence.push(Evidence::Strategy(json.list(|nodes| limits.admit_records(nodes), read_node)?)),
            "theorem" if json.string()? == "bouton" => evidence.push(Evidence::Bouton),
            "theorem" => return Err(json.fault("the only theorem is \"bouton\"")),
            "certificate" => evidence.push(Evidence::Certificate(json.unread_value()?)),
            _ => return Err(json.fault("another format or version")),
        }
        Ok(())
    };
    if let Some(key) = Json::whole(text, |json| json.some_of(&KEYS, read))? {
        require!(!KEYS[..5].contains(&key), Malformed, "the key {key:?} is missing");
    }
    let not_one =
        |_| Error::Malformed("there must be one of \"strategy\", \"theorem\", \"certificate\" and \"search\"".into());
    let [evidence] = evidence.try_into().map_err(not_one)?;
    check_value(value, outcome)?;
    Ok((Claim { game, position, outcome, value }, evidence))
}

fn read_position(json: &mut Json) -> Result<Vec<(u64, u64)>, Error> {
    let pairs = serde_json::from_slice(json.unread_value()?);
    let position: Vec<(u64, u64)> = pairs.map_err(|_| json.fault("expected a list of pairs: a heap and its copies"))?;
    check_position(&position)?;
    Ok(position)
}

/// Unlike the reader's own numbers, a value may have twenty digits.
fn read_value(json: &mut Json) -> Result<u64, Error> {
    serde_json::from_slice(json.unread_value()?).map_err(|_| json.fault("a value is a whole number from 0 to 2⁶⁴ − 1"))
}

pub(super) fn read_outcome(json: &mut Json) -> Result<Outcome, Error> {
    match &*json.string()? {
        "P" => Ok(Outcome::P),
        "N" => Ok(Outcome::N),
        _ => Err(json.fault("an outcome is \"P\" or \"N\"")),
    }
}

fn read_node(json: &mut Json) -> Result<[u32; 3], Error> {
    json.any_numbers()?.try_into().map_err(|_| json.fault("a node is a list of three numbers"))
}

fn read_search(json: &mut Json, limits: &Limits) -> Result<Search, Error> {
    let mut search = Search::default();
    let admit = |what| move |count| limits.admit_count(what, count);
    let read_equal = |json: &mut Json| json.nullable(Json::number);
    json.object(&["forms", "sums", "equals", "p_positions"], |json, key| {
        match key {
            "forms" => _ = json.list(admit("the number of forms"), |json| add_list(json, &mut search.forms))?,
            "sums" => search.sums = json.list(admit("the number of sums"), read_sum)?,
            "equals" => search.equals = json.list(|heaps| limits.admit_heaps(heaps), read_equal)?,
            _ => _ = json.list(admit("the number of P-positions"), |json| add_entry(json, &mut search.p_positions))?,
        }
        Ok(())
    })?;
    Ok(search)
}

fn add_entry(json: &mut Json, entries: &mut Entries) -> Result<(), Error> {
    let not_a_pair = |json: &Json| json.fault("a P-position is a pair of lists: its heaps and its forms");
    let mut lists = [&mut entries.heaps, &mut entries.forms].into_iter();
    json.each(|json| add_list(json, lists.next().ok_or_else(|| not_a_pair(json))?))?;
    lists.next().map_or(Ok(()), |_| Err(not_a_pair(json)))
}

fn add_list(json: &mut Json, lists: &mut Lists<u32>) -> Result<(), Error> {
    lists.push(json.borrowed_numbers()?.iter().copied())
}

fn read_sum(json: &mut Json) -> Result<[Form; 3], Error> {
    (*json.borrowed_numbers()?).try_into().map_err(|_| json.fault("a sum is a list of three forms"))
}

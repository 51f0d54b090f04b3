//! The syntax of a position's certificate, and the shape that its position must have.

use super::search::Search;
use crate::error::{Error, require};
use crate::game::Game;
use crate::limits::Limits;
use crate::reading::Json;
use crate::verdict::Outcome;

pub(crate) const FORMAT: &str = "misere-position";

/// The first five are required, and the next is optional. Of the others there is exactly one.
const KEYS: [&str; 10] =
    ["format", "version", "game", "position", "outcome", "value", "strategy", "theorem", "certificate", "search"];

/// The most heaps in a position, copies included.
const MOST_HEAPS: u64 = 10_000_000;

/// What a certificate states.
pub(crate) struct Claim {
    pub(super) game: Game,
    /// Each heap with its number of copies. The heaps increase from 1, and no number is 0.
    pub(super) position: Vec<(u64, u64)>,
    pub(super) outcome: Outcome,
    /// The position's misère Grundy value, which is 0 exactly when the outcome is P.
    pub(super) value: Option<u64>,
}

pub(crate) enum Evidence<'a> {
    /// The nodes of a diagram, from node 2.
    Strategy(Vec<[u32; 3]>),
    Bouton,
    /// The text of another certificate.
    Certificate(&'a [u8]),
    Search(Box<Search>),
}

pub(crate) fn read<'a>(text: &'a [u8], limits: &Limits) -> Result<(Claim, Evidence<'a>), Error> {
    let (mut game, mut position, mut outcome) = (Game::Code(String::new()), Vec::new(), Outcome::N);
    let (mut value, mut evidence) = (None, Vec::new());
    let read = |json: &mut Json<'a>, key| {
        match key {
            "format" if json.string()? == FORMAT => {}
            "version" if json.number::<u64>()? == 1 => {}
            "game" => game = Game::read(json, limits)?,
            "position" => position = read_position(json)?,
            "outcome" => outcome = read_outcome(json)?,
            "value" => value = Some(read_value(json)?),
            "search" => evidence.push(Evidence::Search(Search::read(json, limits)?.into())),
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
    let agree = value.is_none_or(|value| (value == 0) == (outcome == Outcome::P));
    require!(agree, Malformed, "\"outcome\" must be \"P\" exactly when \"value\" is 0");
    Ok((Claim { game, position, outcome, value }, evidence))
}

fn read_position(json: &mut Json) -> Result<Vec<(u64, u64)>, Error> {
    let pairs = serde_json::from_slice(json.unread_value()?);
    let position: Vec<(u64, u64)> = pairs.map_err(|_| json.fault("expected a list of pairs: a heap and its copies"))?;
    let mut before = 0;
    let mut heaps = 0u64;
    for &(heap, copies) in &position {
        require!(heap > before, Malformed, "the heaps of \"position\" must increase, from 1 or more");
        require!(copies > 0, Malformed, "\"position\" has no copies in the pair [{heap}, 0]; leave it out");
        before = heap;
        heaps = heaps.saturating_add(copies);
    }
    if heaps > MOST_HEAPS {
        return Err(Error::PastLimit(format!("the position has more heaps than the format's limit of {MOST_HEAPS}")));
    }
    Ok(position)
}

/// Unlike the reader's own numbers, a value may have twenty digits.
fn read_value(json: &mut Json) -> Result<u64, Error> {
    serde_json::from_slice(json.unread_value()?).map_err(|_| json.fault("a value is a whole number from 0 to 2⁶⁴ − 1"))
}

fn read_outcome(json: &mut Json) -> Result<Outcome, Error> {
    match &*json.string()? {
        "P" => Ok(Outcome::P),
        "N" => Ok(Outcome::N),
        _ => Err(json.fault("an outcome is \"P\" or \"N\"")),
    }
}

fn read_node(json: &mut Json) -> Result<[u32; 3], Error> {
    json.any_numbers()?.try_into().map_err(|_| json.fault("a node is a list of three numbers"))
}

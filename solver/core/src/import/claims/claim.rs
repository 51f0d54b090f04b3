//! A claim: a quotient's table as a paper prints it.

use std::path::Path;

use rustc_hash::FxHashMap;
use serde_json::Value;

use super::game::GameReader;
use super::keys::{Keys, pointed};
use super::latex::plain;
use super::lists::{Presentation, Unclear};
use super::named::Named;
use super::pretending::Pretending;
use super::{keys, lists, pretending};
use crate::algebra::presentation::{Alphabet, Mistake, Relation, Word};
use crate::algebra::{Period, Quotient};
use crate::error::Error;
use crate::game::{Game, Heap};
use crate::show::escape;
use crate::text::{self, Files};

const NO_WORD: &str = "expected a string, such as \"ab2\"";

const MAX_GENERATORS: usize = 1000;

/// The most exponents that the distinct words of a claim may take to hold.
const MAX_EXPONENTS: usize = 50_000_000;

/// Someone's statement that a presentation, a P-set and a pretending function are a game's misère quotient.
pub struct Claim {
    pub(super) game: Game,
    pub(super) alphabet: Alphabet,
    pub(super) relations: Vec<Relation>,
    pub(super) p_set: Words,
    /// From heap 1.
    pub(super) pretending: Words,
    /// How many of the last heaps' values repeat for ever.
    pub(super) period: Option<u64>,
    /// The heap from which the table says that they do.
    pub(super) period_start: Option<Heap>,
    pub(super) order: Option<u64>,
    pub(super) p_count: Option<u64>,
    /// As `Quotient::name` spells it, or `none`.
    pub(super) name: Option<String>,
    /// Whether it is the reduction of the table that is claimed to be the quotient.
    pub(super) reduce: bool,
    unaudited_keys: Vec<String>,
    remark: Option<String>,
}

/// A list of words, which may be long and have few that differ.
pub(super) struct Words {
    pub(super) distinct: Vec<Word>,
    /// For each entry of the list, its place in `distinct`.
    pub(super) entries: Vec<usize>,
}

impl Claim {
    /// Reads the contents of a file that holds one claim, in JSON or TOML, or a JSON array of them.
    ///
    /// It opens no other file, so each claim must spell its game out.
    ///
    /// # Errors
    /// [`Error::Input`], which points at the mistake.
    pub fn all_from_bytes(bytes: &[u8]) -> Result<Vec<Claim>, Error> {
        Claim::all(bytes, None, None)
    }

    /// The same. With a `game`, the tables are claimed of it, whichever they name, if any.
    ///
    /// # Errors
    /// As for [`all_from_bytes`](Self::all_from_bytes).
    pub fn all_for(bytes: &[u8], game: Option<&Game>) -> Result<Vec<Claim>, Error> {
        Claim::all(bytes, None, game)
    }

    /// Reads such a file, or standard input for `-`. A claim may name a file of options as its game.
    ///
    /// With a `game`, the tables are claimed of it, whichever they name, if any.
    ///
    /// # Errors
    /// As for [`all_from_bytes`](Self::all_from_bytes), and if a file cannot be read.
    pub fn read_all(path: &Path, game: Option<&Game>, files: &dyn Files) -> Result<Vec<Claim>, Error> {
        let folder = path.parent().map(|folder| (folder, files));
        Claim::all(&files.read(path)?, folder, game).map_err(|error| text::in_file(path, error))
    }

    /// The refusal of a claim where a certificate is wanted.
    pub fn is_no_certificate() -> Error {
        Error::Input("this is a claim, not a certificate; `misere audit FILE -o CERTIFICATE` makes one from it".into())
    }

    /// The game that it is about.
    pub fn game(&self) -> &Game {
        &self.game
    }

    /// The weaker claim that the quotient is what is left after reducing the part that the heaps generate.
    pub fn reduced(self) -> Claim {
        Claim { reduce: true, ..self }
    }

    /// The keys of the file that an audit takes no notice of.
    pub fn unaudited_keys(&self) -> &[String] {
        &self.unaudited_keys
    }

    /// What else of the file it takes no notice of, as a sentence.
    pub fn remark(&self) -> Option<&str> {
        self.remark.as_deref()
    }

    fn all(bytes: &[u8], folder: Option<(&Path, &dyn Files)>, game: Option<&Game>) -> Result<Vec<Claim>, Error> {
        let text = keys::text(bytes)?;
        let games = GameReader::new(&text, folder);
        let mut claims = Vec::new();
        for (keys, number) in keys::parse(&text)?.iter().zip(1..) {
            let numbered = |error| Error::Input(format!("claim {number}: {error}"));
            let claim = Claim::new(keys, &games, game);
            claims.push(if keys::is_array(&text) { claim.map_err(numbered)? } else { claim? });
        }
        Ok(claims)
    }

    fn new(keys: &Keys, games: &GameReader, game: Option<&Game>) -> Result<Claim, Error> {
        keys.check()?;
        let (game, remark) = match game {
            Some(game) => (game.clone(), None),
            None => games.read(&described_game(keys)?).map_err(|error| Error::Input(format!("game: {error}")))?,
        };
        let (alphabet, relations) = presentation(keys)?;
        let p_set = list(keys, "p_set", lists::set, |words| words)?;
        let table = table(keys, &game)?;
        check_heap_zero(&table, &alphabet)?;
        Ok(Claim {
            relations,
            p_set: words(&p_set, &alphabet, "p_set", |number| format!("entry {number}"))?,
            pretending: words(&table.words, &alphabet, "pretending", |heap| {
                format!("heap {}", game.heap_word(Heap(heap)))
            })?,
            period: period(keys, &table)?,
            period_start: table.period.map(|period| period.start),
            order: keys.number("order")?,
            p_count: keys.number("p_count")?,
            name: keys.get("quotient_name").map(quotient_name).transpose()?,
            game,
            alphabet,
            reduce: false,
            unaudited_keys: keys.unaudited(),
            remark,
        })
    }
}

/// The key `game`, with the `names`, `aliases` and `title` that `misere show --format json` sets beside a list of options.
fn described_game(keys: &Keys) -> Result<Value, Error> {
    let mut game = keys.required("game")?.clone();
    if let (Value::Object(game), Some(_)) = (&mut game, keys.get("names")) {
        for (key, value) in ["names", "aliases", "title"].into_iter().filter_map(|key| Some((key, keys.get(key)?))) {
            game.entry(key).or_insert_with(|| value.clone());
        }
    }
    Ok(game)
}

/// The key `pretending`, which is a list, a pasted table, or a word under each heap's name.
fn table(keys: &Keys, game: &Game) -> Result<Pretending, Error> {
    let Value::Object(by_name) = keys.required("pretending")? else {
        let of_words = |words| Pretending { words, ..Pretending::default() };
        let table = list(keys, "pretending", |text| pretending::read(text, game), of_words)?;
        let is_beside_names = keys.get("names").is_some_and(|names| *names == serde_json::json!(game.own_names()));
        if game.has_other_numbers() && !table.is_by_name && !is_beside_names {
            let cause = format!("the heaps of {} are not 1, 2, 3, … in turn", game.title());
            return Err(Error::Input(format!("pretending: {cause}, so give each word under its heap, as `show` does")));
        }
        return Ok(table);
    };
    let point = |unclear| pointed_at_piece("pretending", unclear);
    let mut named = Named::new(game);
    for (name, value) in by_name {
        let word = item(value).ok_or_else(|| point(Unclear::new(name, NO_WORD)))?;
        named.add(name, &word).map_err(point)?;
    }
    let (heap_zero, words) = named.into_words().map_err(point)?;
    Ok(Pretending { heap_zero, words, period: None, is_by_name: true })
}

/// An entry of a list, in plain text.
fn item(value: &Value) -> Option<String> {
    value.as_str().map(plain).or_else(|| (value.as_u64() == Some(1)).then(|| "1".into()))
}

fn pointed_at_piece(key: &str, Unclear { piece, message }: Unclear) -> Error {
    pointed(key, &piece, &Mistake { at: 0, message })
}

/// Reads a key whose value is one string for `cut` to cut, or an array of the items that `of_items` takes.
fn list<T>(
    keys: &Keys,
    key: &str,
    cut: impl Fn(&str) -> Result<T, Unclear>,
    of_items: fn(Vec<String>) -> T,
) -> Result<T, Error> {
    let item = |(value, number): (&Value, usize)| {
        item(value).ok_or_else(|| Error::Input(format!("{key}, entry {number}: {NO_WORD}")))
    };
    match keys.required(key)? {
        Value::String(text) => cut(text).map_err(|unclear| pointed_at_piece(key, unclear)),
        Value::Array(values) => values.iter().zip(1..).map(item).collect::<Result<_, _>>().map(of_items),
        _ => Err(Error::Input(format!("{key}: expected an array of strings, or one string"))),
    }
}

/// The generators and the relations. Either key may hold both, and the two must then agree.
fn presentation(keys: &Keys) -> Result<(Alphabet, Vec<Relation>), Error> {
    let stated =
        list(keys, "relations", lists::presentation, |relations| Presentation { generators: None, relations })?;
    let within = stated.generators.as_deref().map(|names| alphabet("relations", names)).transpose()?;
    let (alphabet, repeated) = match within {
        Some(within) if keys.get("generators").is_none() => (within, Vec::new()),
        _ => {
            let of_names = |names| Presentation { generators: Some(names), relations: Vec::new() };
            let listed = list(keys, "generators", lists::generators, of_names)?;
            let alphabet = alphabet("generators", &listed.generators.unwrap_or_default())?;
            if within.is_some_and(|within| !within.has_the_names_of(&alphabet)) {
                return Err(Error::Input("generators: these are not those before the bar in `relations`".into()));
            }
            (alphabet, listed.relations)
        }
    };
    if !repeated.is_empty() && repeated != stated.relations {
        return Err(Error::Input("generators: the relations after the bar are not those of `relations`".into()));
    }
    let relations = relations(&stated.relations, &alphabet)?;
    Ok((alphabet, relations))
}

fn alphabet(key: &str, names: &[String]) -> Result<Alphabet, Error> {
    if names.len() > MAX_GENERATORS {
        return Err(Error::Input(format!("{key}: a claim may have at most {MAX_GENERATORS} generators")));
    }
    let mut alphabet = Alphabet::default();
    for (name, number) in names.iter().zip(1..) {
        alphabet.declare(name).map_err(|mistake| pointed(&format!("{key}, entry {number}"), name, &mistake))?;
    }
    Ok(alphabet)
}

fn relations(texts: &[String], alphabet: &Alphabet) -> Result<Vec<Relation>, Error> {
    check_size("relations", 2 * texts.iter().map(|text| text.matches('=').count()).sum::<usize>(), alphabet)?;
    let mut relations = Vec::new();
    for (text, number) in texts.iter().zip(1..) {
        let point = |mistake| pointed(&format!("relations, entry {number}"), text, &mistake);
        relations.extend(alphabet.relations(text).map_err(point)?);
    }
    Ok(relations)
}

/// A list of words, whose entries a mistake calls what `entry` makes of their numbers from 1.
fn words(texts: &[String], alphabet: &Alphabet, key: &str, entry: impl Fn(u64) -> String) -> Result<Words, Error> {
    let mut places = FxHashMap::default();
    let mut words = Words { distinct: Vec::new(), entries: Vec::new() };
    for (text, number) in texts.iter().zip(1..) {
        let place = *places.entry(text).or_insert(words.distinct.len());
        if place == words.distinct.len() {
            check_size(key, place, alphabet)?;
            let point = |mistake| pointed(&format!("{key}, {}", escape::terminal(&entry(number))), text, &mistake);
            words.distinct.push(alphabet.word(text).map_err(point)?);
        }
        words.entries.push(place);
    }
    Ok(words)
}

fn check_size(key: &str, words: usize, alphabet: &Alphabet) -> Result<(), Error> {
    let most = MAX_EXPONENTS / alphabet.names.len().max(16);
    if words > most { Err(Error::Input(format!("{key}: more than the limit of {most} words"))) } else { Ok(()) }
}

fn check_heap_zero(table: &Pretending, alphabet: &Alphabet) -> Result<(), Error> {
    match &table.heap_zero {
        Some(text) if !alphabet.word(text).is_ok_and(|word| word.factors().next().is_none()) => {
            let message = "the empty heap pretends to be 1; are the heaps numbered as they should be?".into();
            Err(pointed("pretending, heap 0", text, &Mistake { at: 0, message }))
        }
        _ => Ok(()),
    }
}

/// The period's length, from its key or from a line of the table.
fn period(keys: &Keys, table: &Pretending) -> Result<Option<u64>, Error> {
    let listed = table.words.len() as u64;
    let mistake = match (keys.number("period")?, table.period) {
        (Some(period), Some(Period { length, .. })) if period != length => {
            format!("period: it is {period}, but `pretending` says {length}")
        }
        (_, Some(Period { start, length })) if length == 0 || start.0.max(1).saturating_add(length - 1) > listed => {
            format!(
                "pretending: it ends at heap {listed}, and so has no whole period of {length} from heap {}",
                start.0
            )
        }
        (Some(period), None) if period == 0 || period > listed => format!(
            "period: it counts the last entries of `pretending` that repeat, of which there are {listed}; it cannot \
             be {period} (leave it out for a claim that ends at the last heap listed)"
        ),
        (period, stated) => return Ok(period.or(stated.map(|stated| stated.length))),
    };
    Err(Error::Input(mistake))
}

/// Reads a name such as `S12'`, `S₁₂′` or `\mathcal{S}'_{12}`. One that is not known is an error, not a falsehood.
fn quotient_name(value: &Value) -> Result<String, Error> {
    let written = value.as_str().map_or_else(|| value.to_string(), String::from);
    let text = plain(&written);
    let full_size = |c: char| ('₀'..='₉').zip('0'..='9').find(|&(small, _)| small == c).map_or(c, |(_, digit)| digit);
    let kept = text.chars().filter(|&c| !c.is_whitespace() && !"_{}()'".contains(c));
    let primes = "'".repeat(text.matches('\'').count());
    let name = kept.map(full_size).collect::<String>().to_uppercase() + &primes;
    if name == "NONE" {
        return Ok("none".into());
    }
    if !Quotient::is_name(&name) {
        let message = "the names that can be audited are T0, T1, T2, …, R8, S12, S12' and R14".into();
        return Err(pointed("quotient_name", &written, &Mistake { at: 0, message }));
    }
    Ok(name)
}

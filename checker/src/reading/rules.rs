//! The syntax of a certificate for all sizes. Its rules and formulas are left as text.

use std::collections::BTreeMap;

use super::game::{LONGEST_TITLE, read_label};
use super::{Json, finite};
use crate::error::{Error, require};
use crate::limits::Limits;
use crate::proof::rules::automata::Digits;
use crate::proof::rules::certificate::{ByName, Claim, FORMAT, File, Function, Spelling};
use crate::proof::rules::model::Unchecked;

/// The first five are required.
const KEYS: [&str; 12] = [
    "format", "version", "rules", "digits", "ranks", "title", "quotient", "values", "firm", "misere", "normal",
    "differ",
];

/// Returns the title and the model beside the rest.
pub(crate) fn read(text: &[u8], limits: &Limits) -> Result<(File, Option<String>, Option<Unchecked>), Error> {
    let mut file = File { rules: Vec::new(), digits: Digits::Binary, ranks: ByName::new(), claims: BTreeMap::new() };
    let (mut title, mut model) = (None, None);
    let mut claim = |json: &mut Json, claim| {
        read_by_name(json, |json| read_function(json, limits)).map(|functions| _ = file.claims.insert(claim, functions))
    };
    let read = |json: &mut Json, key| {
        match key {
            "format" if json.string()? == FORMAT => {}
            "version" if json.number::<u64>()? == 1 => {}
            "rules" => file.rules = read_strings(json)?,
            "digits" => file.digits = read_digits(json)?,
            "ranks" => file.ranks = read_by_name(json, read_strings)?,
            "title" => title = Some(read_label(json, "the title", LONGEST_TITLE)?.into_owned()),
            "quotient" => json.object(&["pretending", "model"], |json, key| match key {
                "pretending" => claim(json, Claim::Quotient),
                _ => finite::read_certificate(json, limits).map(|certificate| model = Some(certificate)),
            })?,
            "values" => claim(json, Claim::Values)?,
            "firm" => claim(json, Claim::Firm)?,
            "misere" => claim(json, Claim::Misere)?,
            "normal" => claim(json, Claim::Normal)?,
            "differ" => claim(json, Claim::Differ)?,
            _ => return Err(json.fault("another format or version")),
        }
        Ok(())
    };
    if let Some(key) = Json::whole(text, |json| json.some_of(&KEYS, read))? {
        require!(!KEYS[..5].contains(&key), Malformed, "the key {key:?} is missing");
    }
    require!(title.as_deref() != Some(""), Malformed, "the title is empty");
    Ok((file, title, model))
}

fn read_strings(json: &mut Json) -> Result<Vec<String>, Error> {
    json.list(|_| Ok(()), |json| json.string().map(String::from))
}

fn read_digits(json: &mut Json) -> Result<Digits, Error> {
    let key = json.string()?;
    let digits = [Digits::Binary, Digits::Fibonacci].into_iter().find(|digits| digits.key() == key);
    digits.ok_or_else(|| json.fault("the digits are \"binary\" or \"fibonacci\""))
}

fn read_by_name<T>(json: &mut Json, read: impl Fn(&mut Json) -> Result<T, Error>) -> Result<ByName<T>, Error> {
    let mut object = ByName::new();
    json.entries(|json, name| {
        require!(!object.contains_key(&name), Malformed, "the key {name:?} is repeated");
        read(json).map(|entry| _ = object.insert(name, entry))
    })?;
    Ok(object)
}

fn read_function(json: &mut Json, limits: &Limits) -> Result<Spelling, Error> {
    if json.is_at_a_string() {
        return Ok(Spelling::Text(json.string()?.into()));
    }
    let (mut listed, mut period, mut step, mut next, mut output) = (None, None, None, None, None);
    let states = |count| limits.admit_order(count);
    json.some_of(&["listed", "period", "step", "next", "output"], |json, key| {
        match key {
            "listed" => listed = Some(json.numbers(|heaps| limits.admit_heaps(heaps))?),
            "period" => period = Some(json.number()?),
            "step" => step = Some(json.number()?),
            "next" => next = Some(json.list(states, Json::any_numbers)?),
            _ => output = Some(json.numbers(states)?),
        }
        Ok(())
    })?;
    Ok(Spelling::Numbers(match (listed, period, step, next, output) {
        (Some(listed), Some(period), Some(step), None, None) => Function::Table { listed, period, step },
        (None, None, None, Some(next), Some(output)) => Function::Automaton { next, output },
        _ => return Err(json.fault("a function has \"listed\", \"period\" and \"step\", or \"next\" and \"output\"")),
    }))
}

//! The syntax of a certificate: which keys it has and what each holds. Sizes are limited while the text is read.

use crate::json::Json;
use crate::proof::certificate::{Certificate, Game, Record};
use crate::proof::period::Period;
use crate::{Error, Limits};

const KEYS: [&str; 8] = ["format", "version", "game", "table", "p_set", "pretending", "period", "records"];

/// Reads a finite certificate of version 1.
pub(crate) fn parse(text: &[u8], limits: &Limits) -> Result<Certificate, Error> {
    let (mut game, mut period) = (Game::Code(String::new()), None);
    let (mut table, mut p_set, mut pretending, mut records) = Default::default();
    let order = |length| limits.admit_order(length);
    let read = |json: &mut Json, key| {
        match key {
            "format" if json.string()? == "misere-quotient" => {}
            "version" if json.number::<u64>()? == 1 => {}
            "game" => game = read_game(json, limits)?,
            "table" => table = json.list(order, |json| json.nullable(|json| json.numbers(order)))?,
            "p_set" => p_set = read_numbers(json)?,
            "pretending" => pretending = json.numbers(|length| limits.admit_heaps(length))?,
            "period" => period = json.nullable(read_period)?,
            "records" => records = json.list(|length| limits.admit_records(length), read_record)?,
            _ => return Err(json.fault("another format or version")),
        }
        Ok(())
    };
    Json::whole(text, |json| json.object(&KEYS, read))?;
    Ok(Certificate { game, table, p_set, pretending, period, records })
}

fn read_game(json: &mut Json, limits: &Limits) -> Result<Game, Error> {
    let mut games = Vec::new();
    json.some_of(&["code", "options"], |json, key| {
        if key == "code" {
            let code = json.string()?;
            limits.admit_code(code.len())?;
            games.push(Game::Code(code.into_owned()));
        } else {
            let options = |json: &mut Json| json.list(|_| Ok(()), read_numbers);
            games.push(Game::Options(json.list(|length| limits.admit_heaps(length), options)?));
        }
        Ok(())
    })?;
    let [game] = games.try_into().map_err(|_| json.fault("a game has one of the keys \"code\" and \"options\""))?;
    Ok(game)
}

fn read_period(json: &mut Json) -> Result<Period, Error> {
    let mut period = Period { start: 0, length: 0 };
    json.object(&["start", "length"], |json, key| {
        let field = if key == "start" { &mut period.start } else { &mut period.length };
        json.number().map(|number| *field = number)
    })?;
    Ok(period)
}

fn read_record(json: &mut Json) -> Result<Record, Error> {
    let mut record = Record { parent: None, heap: 0, value: 0, options: Vec::new() };
    json.object(&["parent", "heap", "value", "options"], |json, key| {
        match key {
            "parent" => record.parent = json.nullable(Json::number)?,
            "heap" => record.heap = json.number()?,
            "value" => record.value = json.number()?,
            _ => record.options = read_numbers(json)?,
        }
        Ok(())
    })?;
    Ok(record)
}

fn read_numbers(json: &mut Json) -> Result<Vec<u32>, Error> {
    json.numbers(|_| Ok(()))
}

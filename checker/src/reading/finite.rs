//! The syntax of a finite certificate: which keys it has and what each holds. Sizes are limited while the text is read.

use super::{Json, read_game};
use crate::error::Error;
use crate::limits::Limits;
use crate::proof::finite::certificate::{Certificate, FORMAT, Record};
use crate::proof::game::Game;
use crate::proof::period::Period;

const KEYS: [&str; 8] = ["format", "version", "game", "table", "p_set", "pretending", "period", "records"];

/// Reads a finite certificate of version 1.
pub(crate) fn read(text: &[u8], limits: &Limits) -> Result<Certificate, Error> {
    Json::whole(text, |json| read_certificate(json, limits))
}

pub(super) fn read_certificate(json: &mut Json, limits: &Limits) -> Result<Certificate, Error> {
    let (mut game, mut period) = (Game::Code(String::new()), None);
    let (mut table, mut p_set, mut pretending, mut records) = Default::default();
    let order = |length| limits.admit_order(length);
    let read = |json: &mut Json, key| {
        match key {
            "format" if json.string()? == FORMAT => {}
            "version" if json.number::<u64>()? == 1 => {}
            "game" => game = read_game(json, limits)?,
            "table" => table = json.list(order, |json| json.nullable(|json| json.numbers(order)))?,
            "p_set" => p_set = json.any_numbers()?,
            "pretending" => pretending = json.numbers(|length| limits.admit_heaps(length))?,
            "period" => period = json.nullable(read_period)?,
            "records" => records = json.list(|length| limits.admit_records(length), read_record)?,
            _ => return Err(json.fault("another format or version")),
        }
        Ok(())
    };
    json.object(&KEYS, read)?;
    Ok(Certificate { game, table, p_set, pretending, period, records })
}

fn read_period(json: &mut Json) -> Result<Period, Error> {
    let mut period = Period { start: 0, length: 0 };
    json.object(&["start", "length"], |json, key| {
        match key {
            "start" => period.start = json.number()?,
            _ => period.length = json.number()?,
        }
        Ok(())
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
            _ => record.options = json.any_numbers()?,
        }
        Ok(())
    })?;
    Ok(record)
}

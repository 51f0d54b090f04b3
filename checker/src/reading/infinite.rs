//! The syntax of a certificate of infinity: which keys it has and what each holds.

use super::position::read_outcome;
use super::{Json, read_game};
use crate::error::Error;
use crate::limits::Limits;
use crate::proof::game::Game;
use crate::proof::infinite::certificate::{Cancellations, Context, FORMAT, File, Repeatable, Window};
use crate::verdict::{Outcome, Witness};

/// Only the last may be left out.
const KEYS: [&str; 10] =
    ["format", "version", "game", "maps", "heaps", "contexts", "window", "outcomes", "witness", "cancellations"];

/// Reads a certificate of version 1.
pub(crate) fn read(text: &[u8], limits: &Limits) -> Result<File, Error> {
    let mut file = File {
        game: Game::Code(String::new()),
        maps: Vec::new(),
        heaps: Vec::new(),
        contexts: Vec::new(),
        window: Window::default(),
        outcomes: Vec::new(),
        witness: blank_witness(),
        cancellations: None,
    };
    let states = |length| limits.admit_order(length);
    let read = |json: &mut Json, key| {
        match key {
            "format" if json.string()? == FORMAT => {}
            "version" if json.number::<u64>()? == 1 => {}
            "game" => file.game = read_game(json, limits)?,
            "maps" => file.maps = json.list(|length| limits.admit_heaps(length), |json| json.numbers(states))?,
            "heaps" => file.heaps = json.list(|length| limits.admit_heaps(length), read_repeatable)?,
            "contexts" => {
                file.contexts =
                    json.list(|length| limits.admit_count("the number of contexts", length), read_context)?
            }
            "window" => file.window = read_window(json)?,
            "outcomes" => file.outcomes = json.list(states, read_outcomes)?,
            "witness" => file.witness = read_witness(json)?,
            "cancellations" => file.cancellations = Some(read_cancellations(json, limits)?),
            _ => return Err(json.fault("another format or version")),
        }
        Ok(())
    };
    Json::whole(text, |json| match json.some_of(&KEYS, read)? {
        None | Some("cancellations") => Ok(()),
        Some(key) => Err(json.fault(&format!("missing key {key:?}"))),
    })?;
    Ok(file)
}

fn read_cancellations(json: &mut Json, limits: &Limits) -> Result<Cancellations, Error> {
    let mut cancellations = Cancellations::default();
    json.object(&["top", "period", "from", "least", "gain", "sums"], |json, key| {
        match key {
            "top" => cancellations.top = json.number::<u32>()? as usize,
            "period" => cancellations.period = json.number::<u32>()? as usize,
            "from" => cancellations.from = json.number::<u32>()? as usize,
            "least" => cancellations.least = read_position(json)?,
            "gain" => cancellations.gain = json.number::<u32>()? as usize,
            _ => cancellations.sums = json.list(|length| limits.admit_heaps(length), read_position)?,
        }
        Ok(())
    })?;
    Ok(cancellations)
}

fn read_repeatable(json: &mut Json) -> Result<Repeatable, Error> {
    let mut repeatable = Repeatable::default();
    json.object(&["heap", "map", "weight"], |json, key| {
        match key {
            "heap" => repeatable.heap = json.number::<u32>()? as usize,
            "map" => repeatable.map = json.number::<u32>()? as usize,
            _ => repeatable.weight = json.signed_number()?,
        }
        Ok(())
    })?;
    Ok(repeatable)
}

fn read_context(json: &mut Json) -> Result<Context, Error> {
    let mut context = Context::default();
    json.object(&["heaps", "state"], |json, key| {
        match key {
            "heaps" => context.heaps = read_position(json)?,
            _ => context.state = json.number()?,
        }
        Ok(())
    })?;
    Ok(context)
}

fn read_window(json: &mut Json) -> Result<Window, Error> {
    let mut window = Window::default();
    json.object(&["low", "high"], |json, key| {
        match key {
            "low" => window.low = json.signed_number()?,
            _ => window.high = json.signed_number()?,
        }
        Ok(())
    })?;
    Ok(window)
}

fn read_outcomes(json: &mut Json) -> Result<Vec<bool>, Error> {
    let letters = json.string()?;
    if !letters.bytes().all(|letter| matches!(letter, b'P' | b'N')) {
        return Err(json.fault("outcomes are written with the letters P and N"));
    }
    Ok(letters.bytes().map(|letter| letter == b'P').collect())
}

fn read_witness(json: &mut Json) -> Result<Witness, Error> {
    let mut witness = blank_witness();
    json.object(&["base", "step", "against", "outcome"], |json, key| {
        match key {
            "base" => witness.base = read_position(json)?,
            "step" => witness.step = read_position(json)?,
            "against" => witness.against = read_position(json)?,
            _ => witness.outcome = read_outcome(json)?,
        }
        Ok(())
    })?;
    Ok(witness)
}

fn read_position(json: &mut Json) -> Result<Vec<usize>, Error> {
    Ok(json.any_numbers()?.into_iter().map(|heap| heap as usize).collect())
}

fn blank_witness() -> Witness {
    Witness { base: Vec::new(), step: Vec::new(), against: Vec::new(), outcome: Outcome::P }
}

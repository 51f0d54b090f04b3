//! The certificate as the file gives it, and the shape it must have before any condition makes sense.

use serde::de::{MapAccess, Visitor, value::MapAccessDeserializer};
use serde::{Deserialize, Deserializer};
use std::marker::PhantomData;

use super::Element;
use super::period::Period;
use crate::Error;
use crate::error::require;

/// Up to this order the format asks for the whole table.
const WHOLE_TABLE: usize = 1024;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Certificate {
    format: String,
    version: u64,
    pub(crate) game: Game,
    pub(crate) table: Vec<Option<Vec<Element>>>,
    pub(super) p_set: Vec<Element>,
    pub(crate) pretending: Vec<Element>,
    // Naming the deserializer makes the key compulsory, though its value may be null.
    #[serde(deserialize_with = "Option::deserialize")]
    pub(super) period: Option<Object<Period>>,
    pub(crate) records: Vec<Object<Record>>,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Game {
    Code(String),
    Options(Vec<Vec<Vec<u32>>>),
}

/// The value of a position and the values of its options. The position is that of `parent`, if any, plus `heap`.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Record {
    #[serde(deserialize_with = "Option::deserialize")]
    pub(super) parent: Option<u32>,
    pub(super) heap: u32,
    pub(super) value: Element,
    pub(super) options: Vec<Element>,
}

impl Certificate {
    pub(crate) fn parse(text: &[u8]) -> Result<Self, Error> {
        let malformed = |fault| Error::Malformed(format!("not a well-formed certificate: {fault}"));
        let Object::<Self>(this) = serde_json::from_slice(text).map_err(malformed)?;
        require!(this.format == "misere-quotient" && this.version == 1, Malformed, "another format or version");
        Ok(this)
    }

    /// After this, every element named is in the table, and every heap named in an option is smaller than its own.
    pub(super) fn check_shape(&self) -> Result<(), Error> {
        let (order, heaps) = (self.table.len(), self.pretending.len());
        let known = |list: &[Element]| list.iter().max().is_none_or(|&x| (x as usize) < order);
        require!(heaps > 0, Malformed, "\"pretending\" is empty; it starts at heap 0");
        require!(known(&self.pretending), Malformed, "\"pretending\" names an element past the table's {order}");
        require!(known(&self.p_set), Malformed, "\"p_set\" names an element past the table's {order}");
        for (x, row) in self.table.iter().enumerate() {
            require!(row.is_some() || order > WHOLE_TABLE, Malformed, "row {x} is null in a table of order {order}");
            let fits = row.as_ref().is_none_or(|row| row.len() == order && known(row));
            require!(fits, Malformed, "row {x} of the table is not a list of {order} elements, each below {order}");
        }
        for (heap, &x) in self.pretending.iter().enumerate() {
            require!(self.table[x as usize].is_some(), Malformed, "row {x} is null, but heap {heap} has that value");
        }
        for (index, Object(record)) in self.records.iter().enumerate() {
            let fits = known(&[record.value]) && known(&record.options);
            require!(fits, Malformed, "record {index} names an element past the table's {order}");
        }
        if let Game::Options(listed) = &self.game {
            require!(heaps <= listed.len(), Malformed, "\"pretending\" has more heaps than the game");
            require!(listed[0].is_empty(), Malformed, "heap 0 of the game has options");
            for (heap, options) in listed.iter().enumerate() {
                let smaller = options.iter().flatten().all(|&part| (part as usize) < heap);
                require!(smaller, Malformed, "an option of heap {heap} holds a heap that is not smaller");
            }
        }
        Ok(())
    }
}

/// A `T` written as a JSON object. Left alone, serde would also take a list of its fields.
#[derive(Clone, Copy)]
pub(crate) struct Object<T>(pub(super) T);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Object<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Object(PhantomData)).map(Object)
    }
}

impl<'de, T: Deserialize<'de>> Visitor<'de> for Object<PhantomData<T>> {
    type Value = T;

    fn expecting(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<T, A::Error> {
        T::deserialize(MapAccessDeserializer::new(map))
    }
}

//! Stricter parsing than serde's own, which would also take a list of a struct's fields for the struct.

use std::fmt;
use std::marker::PhantomData;

use serde::de::value::MapAccessDeserializer;
use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer};

use crate::error::Error;

/// Reads a text that is one object, which an error calls `what`.
pub(crate) fn read_object<'de, T: Deserialize<'de>>(text: &'de [u8], what: &str) -> Result<T, Error> {
    let malformed = |fault| Error::Malformed(format!("not a well-formed {what}: {fault}"));
    serde_json::from_slice(text).map(|Object(value)| value).map_err(malformed)
}

/// A `T` written as a JSON object.
pub(crate) struct Object<T>(pub(crate) T);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Object<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(ObjectVisitor(PhantomData)).map(Object)
    }
}

struct ObjectVisitor<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for ObjectVisitor<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<T, A::Error> {
        T::deserialize(MapAccessDeserializer::new(map))
    }
}

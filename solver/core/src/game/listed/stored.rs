//! Each heap's options in JSON, read and written without a tree of values in between, for there may be millions.

use std::fmt;

use serde::de::{self, Deserialize, Deserializer, SeqAccess, Visitor};
use smallvec::smallvec;

use super::Listed;
use crate::game::{Heap, Leaving, Options};

/// A list of each heap's options, an option being a heap's number or a list of them.
pub(in crate::game) struct StoredOptions(pub(in crate::game) Vec<Options>);

impl<'de> Deserialize<'de> for StoredOptions {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<StoredOptions, D::Error> {
        deserializer.deserialize_seq(Heaps)
    }
}

struct Heaps;

impl<'de> Visitor<'de> for Heaps {
    type Value = StoredOptions;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a list of each heap's options")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<StoredOptions, A::Error> {
        let mut heaps = Vec::new();
        loop {
            match list.next_element::<Vec<Sum>>() {
                Ok(Some(options)) => heaps.push(options.into_iter().map(|Sum(parts)| parts).collect()),
                Ok(None) => return Ok(StoredOptions(heaps)),
                // serde has no other way to tell a value of the wrong shape from text that is no JSON.
                Err(error) if error.to_string().starts_with("invalid ") => {
                    let heap = heaps.len();
                    let cause = format!("heap {heap} needs a list of options, each a heap's number or a list of them");
                    return Err(de::Error::custom(cause));
                }
                Err(error) => return Err(error),
            }
        }
    }
}

/// One option. It is its own visitor.
struct Sum(Leaving);

impl<'de> Deserialize<'de> for Sum {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Sum, D::Error> {
        deserializer.deserialize_any(Sum(Leaving::new()))
    }
}

impl<'de> Visitor<'de> for Sum {
    type Value = Sum;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an option")
    }

    fn visit_u64<E>(self, heap: u64) -> Result<Sum, E> {
        Ok(Sum(smallvec![Heap(heap)]))
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut list: A) -> Result<Sum, A::Error> {
        while let Some(heap) = list.next_element()? {
            self.0.push(Heap(heap));
        }
        Ok(self)
    }
}

impl Listed {
    pub(in crate::game) fn to_json(&self) -> String {
        let mut json = String::new();
        write_list(&mut json, self.options(), |json, options| {
            write_list(json, options, |json, option| {
                write_list(json, option, |json, part| *json += itoa::Buffer::new().format(part.0));
            });
        });
        json
    }
}

fn write_list<T>(json: &mut String, items: &[T], mut write: impl FnMut(&mut String, &T)) {
    json.push('[');
    for (place, item) in items.iter().enumerate() {
        json.extend((place > 0).then_some(','));
        write(json, item);
    }
    json.push(']');
}

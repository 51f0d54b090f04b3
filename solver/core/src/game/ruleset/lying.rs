//! A ruleset as a list of all its positions as they lie, for whoever does not have its code.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::{Id, Picture, Ruleset, Setup};
use crate::error::Error;
use crate::numbering::Numbering;

/// The most that a list holds, which takes some megabytes.
const MOST_POSITIONS: usize = 20_000;
const MOST_MOVES: usize = 200_000;

#[derive(Serialize, Deserialize)]
pub(crate) struct Lying {
    title: String,
    starts: Vec<Id>,
    positions: Vec<Entry>,
}

#[derive(Serialize, Deserialize)]
struct Entry {
    name: String,
    picture: Option<Picture>,
    options: Vec<Vec<Id>>,
}

struct Listed {
    positions: Vec<Entry>,
    named: FxHashMap<String, Id>,
}

impl Lying {
    /// All that arises from a setup, unless that is too much.
    pub(crate) fn of(setup: &Setup) -> Option<Lying> {
        let (catalogue, met) = (setup.catalogue(), Numbering::<Id>::new());
        let numbered = |parts: &[Id]| parts.iter().map(|&part| met.number(part, |_| ())).collect();
        let (starts, mut positions, mut moves) = (numbered(&setup.starts), Vec::new(), 0);
        while positions.len() < met.len() {
            let id = *met.key(positions.len() as Id);
            let options: Vec<Vec<Id>> = catalogue.options(id).ok()?.iter().map(numbered).collect();
            moves += options.len();
            positions.push(Entry { name: catalogue.name(id), picture: catalogue.picture(id), options });
            if met.len() > MOST_POSITIONS || moves > MOST_MOVES {
                return None;
            }
        }
        Some(Lying { title: setup.title.clone(), starts, positions })
    }

    pub(crate) fn into_setup(self) -> Setup {
        let Lying { title, starts, positions } = self;
        let named = positions.iter().enumerate().rev().map(|(id, entry)| (entry.name.clone(), id as Id)).collect();
        Setup::new(&title, Listed { positions, named }, starts)
    }
}

impl Ruleset for Listed {
    type Position = Id;

    fn options(&self, &id: &Id) -> Result<Vec<Vec<Id>>, Error> {
        Ok(self.positions[id as usize].options.clone())
    }

    fn name(&self, &id: &Id) -> String {
        self.positions[id as usize].name.clone()
    }

    fn read(&self, text: &str) -> Option<Vec<Id>> {
        Some(vec![*self.named.get(text)?])
    }

    fn picture(&self, &id: &Id) -> Option<Picture> {
        self.positions[id as usize].picture.clone()
    }
}

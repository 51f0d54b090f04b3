//! The parts of a position by name, each with its picture and its moves.

use std::ops::ControlFlow;

use serde_json::{Value, json};

use super::Sitting;
use crate::error::Error;
use crate::game::Heap;
use crate::game::position::Reader;
use crate::game::ruleset::Shape;
use crate::game::written::Piece;
use crate::show::drawing::{Frame, extent, rounded};

/// The most parts of a position that are named.
const MOST_PARTS: usize = 10_000;

/// The most moves that are listed for a part with no picture. Any other can be typed.
const MOST_LISTED: usize = 40;

/// The most options among which a typed move is looked for.
const MOST_TRIED: usize = 5_000_000;

impl Sitting {
    /// The names of the parts of a position that someone has typed.
    pub fn parts(&self, text: &str) -> Result<Vec<String>, Error> {
        let names: Vec<String> = match &self.setup {
            Some(setup) => setup.at(text)?.names(),
            None => self.names(self.listed()?.read_position(text)?.iter().take(MOST_PARTS + 1).copied()),
        };
        if names.len() > MOST_PARTS { Err(Error::Input("that is too many parts to play".into())) } else { Ok(names) }
    }

    fn names(&self, heaps: impl Iterator<Item = Heap>) -> Vec<String> {
        heaps.filter(|heap| heap.0 > 0).filter_map(|heap| Some(self.game.as_ref()?.heap_name(heap))).collect()
    }

    /// Shows the options of a heap of the game.
    fn each_option(&self, name: &str, visit: &mut dyn FnMut(&[Heap]) -> ControlFlow<()>) -> Result<(), Error> {
        let game = self.listed()?;
        let heap = *Reader::new(game).position(name)?.last().unwrap_or(&Heap(0));
        match game.written().and_then(|rules| Some((rules, rules.piece(heap)?))) {
            Some((rules, piece)) => {
                let heaps = |parts: &[Piece]| parts.iter().map(|part| rules.heap(part)).collect::<Vec<_>>();
                rules.each_option(&piece, |parts| visit(&heaps(parts)));
            }
            None => _ = game.each_option(heap, visit),
        }
        Ok(())
    }

    /// What a move in a part leaves, if the text is such a thing.
    pub fn typed_move(&self, name: &str, text: &str) -> Result<Vec<String>, Error> {
        let mut left = self.listed()?.read_position(text)?;
        left.retain(|heap| heap.0 > 0);
        let (mut tried, mut is_found) = (0, false);
        self.each_option(name, &mut |option| {
            let mut option: Vec<Heap> = option.iter().copied().filter(|heap| heap.0 > 0).collect();
            option.sort_unstable();
            (tried, is_found) = (tried + 1, option == left);
            if is_found || tried == MOST_TRIED { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })?;
        match (is_found, tried) {
            (true, _) => Ok(self.names(left.into_iter())),
            (false, MOST_TRIED) => Err(Error::Input(format!("{name} has too many moves to find that one among"))),
            (false, _) => Err(Error::Input(format!("no move in {name} leaves {}", text.trim()))),
        }
    }

    /// A part's picture, if it can be played on, and its moves: the cells to click, and the parts that are left.
    pub fn look(&mut self, name: &str) -> Result<Value, Error> {
        let Some(setup) = self.setup.clone() else { return self.look_at_heap(name) };
        let catalogue = setup.catalogue();
        let id = *setup.at(name)?.position.first().ok_or_else(|| Error::Input(format!("{name} is nothing")))?;
        let options = catalogue.options(id)?;
        let drawn = catalogue.picture(id).and_then(|picture| {
            Some((self.frames.number(&picture)?, picture.distinct_clicks(options.len())?, picture.is_free))
        });
        let moves = options.iter().enumerate().map(|(place, parts)| {
            let cells = drawn.as_ref().map_or(&[][..], |(_, clicks, _)| &clicks[place]);
            json!({ "cells": cells, "parts": parts.iter().map(|&part| catalogue.name(part)).collect::<Value>() })
        });
        Ok(json!({
            "moves": moves.collect::<Value>(),
            "frame": drawn.as_ref().map(|&(number, ..)| frame(&self.frames.all[number])),
            "isFree": drawn.as_ref().map_or(&[][..], |(.., is_free)| is_free),
        }))
    }

    fn look_at_heap(&self, name: &str) -> Result<Value, Error> {
        let mut options: Vec<Vec<String>> = Vec::new();
        self.each_option(name, &mut |option| {
            let mut names = self.names(option.iter().copied());
            names.sort_by_key(|name| (name.len(), name.clone()));
            options.extend((!options.contains(&names)).then_some(names));
            if options.len() > MOST_LISTED { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })?;
        let game = self.listed()?;
        let tokens = game.heap_named(name).is_none().then(|| name.parse::<u64>().ok()).flatten();
        let moves = options.iter().take(MOST_LISTED).map(|parts| json!({ "cells": [], "parts": parts }));
        Ok(
            json!({ "moves": moves.collect::<Value>(), "hasMore": options.len() > MOST_LISTED, "tokens": tokens, "isFree": [] }),
        )
    }
}

fn frame(Frame { shape, places }: &Frame) -> Value {
    let mut frame = match shape {
        Shape::Board { columns } => json!({ "columns": columns }),
        Shape::Graph { labels, edges } => json!({ "labels": labels, "edges": edges }),
    };
    frame["size"] = json!(extent(places).map(rounded));
    frame["places"] = places.iter().map(|place| json!(place.map(rounded))).collect();
    frame
}

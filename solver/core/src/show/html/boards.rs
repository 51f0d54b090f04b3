//! The boards on which a page lets one play: every position as it lies, with its picture and its moves.

use maud::{Markup, html};
use serde_json::{Value, json};

use crate::game::ruleset::{Id, Origin, Picture, Shape};
use crate::game::{Game, write_picture};
use crate::numbering::Numbering;
use crate::show::drawing::{Frame, Frames, extent, rounded};

/// The most that a page holds. Notakto on 4 × 4 fits, in under 3 MB.
const MOST_POSITIONS: usize = 100_000;
const MOST_MOVES: usize = 1_000_000;
const MOST_CELLS: usize = 10_000_000;

/// The digits of `positions.js`. The first 32 end a number, whose lowest digit comes first.
const DIGITS: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/// What `positions.js` reads, unless there is too much of it.
pub(super) struct Boards(Option<Value>);

impl Boards {
    /// `None` for a game that has nothing to draw.
    pub(super) fn of(game: &Game) -> Option<Boards> {
        game.origin().filter(|origin| origin.setup.is_drawn()).map(|origin| Boards(Listing::new().of(origin)))
    }

    pub(super) fn data(&self) -> Option<&Value> {
        self.0.as_ref()
    }

    pub(super) fn section(&self) -> Markup {
        if self.0.is_none() {
            return html! {
                p.note #unplayable {
                    "This game cannot be played here by clicking: a page holds at most " (MOST_POSITIONS) " positions "
                    "as they lie, with " (MOST_MOVES) " moves and " (MOST_CELLS) " cells in all. "
                    "Type a position instead."
                }
            };
        }
        html! {
            section #play aria-label="Play" {
                p { strong { "Play" } " by clicking the cells of a move. Tab, the arrow keys and Enter do the same." }
                div #boards {}
                output #standing aria-live="polite" {}
                div.controls {
                    button #reply { "Let the page move" }
                    button #undo { "Undo" }
                    button #restart { "Start again" }
                    span #additions {}
                    button #typed { "Set up the position typed below" }
                }
                div.controls {
                    label { input #hints type="checkbox"; " Show the winning moves" }
                    label { input #replies type="checkbox"; " The page replies" }
                }
            }
        }
    }
}

struct Listing {
    positions: Numbering<Id>,
    clicks: Numbering<Vec<usize>>,
    frames: Frames,
    /// The names that are not just a picture's rows, in order.
    names: Vec<String>,
    digits: String,
    moves: usize,
    cells: usize,
}

impl Listing {
    fn new() -> Listing {
        let (positions, clicks, frames) = (Numbering::new(), Numbering::new(), Frames::default());
        Listing { positions, clicks, frames, names: Vec::new(), digits: String::new(), moves: 0, cells: 0 }
    }

    fn of(mut self, origin: &Origin) -> Option<Value> {
        let starts: Vec<u32> = origin.setup.starts.iter().map(|&start| self.positions.number(start, |_| ())).collect();
        let mut done = 0;
        while done < self.positions.len() {
            self.add(origin, *self.positions.key(done as u32))?;
            done += 1;
            if self.positions.len() > MOST_POSITIONS || self.moves > MOST_MOVES || self.cells > MOST_CELLS {
                return None;
            }
        }
        let frames: Vec<Value> = self.frames.all.iter().map(|each| frame(each)).collect();
        let clicks: Vec<&Vec<usize>> = (0..self.clicks.len() as u32).map(|number| self.clicks.key(number)).collect();
        let (names, digits) = (&self.names, &self.digits);
        Some(json!({ "starts": starts, "frames": frames, "clicks": clicks, "names": names, "digits": digits }))
    }

    /// Writes a position as `positions.js` reads it.
    fn add(&mut self, origin: &Origin, id: Id) -> Option<()> {
        let catalogue = origin.setup.catalogue();
        let (options, name) = (catalogue.options(id).ok()?, catalogue.name(id));
        let drawn = catalogue.picture(id).and_then(|picture| {
            let clicks = picture.distinct_clicks(options.len())?;
            Some((self.frames.number(&picture)?, clicks, picture))
        });
        let is_named = drawn.as_ref().and_then(|(.., picture)| rows(picture)).as_ref() != Some(&name);
        self.names.extend(is_named.then_some(name));
        self.write(origin.heap(id)?.index());
        self.write(2 * drawn.as_ref().map_or(0, |(frame, ..)| frame + 1) + usize::from(is_named));
        for five in drawn.iter().flat_map(|(.., picture)| picture.is_free.chunks(5)) {
            self.write(five.iter().rev().fold(0, |bits, &is_free| 2 * bits + usize::from(is_free)));
            self.cells += five.len();
        }
        self.write(options.len());
        self.moves += options.len();
        for (place, parts) in options.iter().enumerate() {
            let clicks = drawn.as_ref().map_or(Vec::new(), |(_, clicks, _)| clicks[place].clone());
            self.write(self.clicks.number(clicks, |_| ()) as usize);
            self.write(parts.len());
            for &part in parts {
                self.write(self.positions.number(part, |_| ()) as usize);
            }
        }
        Some(())
    }

    fn write(&mut self, mut number: usize) {
        while number >= 32 {
            self.digits.push(DIGITS[32 + number % 32].into());
            number /= 32;
        }
        self.digits.push(DIGITS[number].into());
    }
}

/// A board as `x../.x./...`, which the page can spell for itself.
fn rows(picture: &Picture) -> Option<String> {
    let Shape::Board { columns } = picture.shape else { return None };
    Some(write_picture(columns, &picture.is_free))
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

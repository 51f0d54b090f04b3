//! The styles and the scripts of pages, and the engine: this very crate, built for a browser by `web/build.sh`.

use crate::show::document::Genre;

/// The engine holds none of these. It writes pages only for a page that has them already.
pub(super) const ARE_AT_HAND: bool = !cfg!(target_arch = "wasm32");

/// What the pages of an atlas call the file that holds their [`player_script`].
pub const SHARED_SCRIPT: &str = "engine.js";

/// The script that every page has.
pub const PANNING: &str = include_str!("panning.js");
pub(super) const REPORT: &str = include_str!("report.js");

/// The style sheet of a page.
pub fn style(genre: Genre) -> &'static str {
    match genre {
        Genre::Result => concat!(include_str!("base.css"), include_str!("result.css"), include_str!("boards.css")),
        Genre::Report => concat!(include_str!("base.css"), include_str!("report.css")),
    }
}

/// The engine, and the scripts that define `startPage`. None of them knows any game's rules or notation.
pub fn player_script() -> String {
    let engine = in_letters(include_bytes!("engine.wasm.gz"));
    let scripts = [
        include_str!("engine.js"),
        include_str!("match.js"),
        include_str!("boards.js"),
        include_str!("questions.js"),
        include_str!("pictures.js"),
        include_str!("page.js"),
    ];
    format!("\"use strict\";\n{}\nconst ENGINE = \"{engine}\";\n", scripts.join("\n"))
}

/// The number of some bytes, and five letters for each four of them, as `engine.js` reads them. Base 64 would take a
/// fifteenth more room. No letter means anything within a script's string.
fn in_letters(bytes: &[u8]) -> String {
    let letters: Vec<char> = ('('..='~').filter(|letter| !"<\\".contains(*letter)).collect();
    let mut text = format!("{} ", bytes.len());
    for four in bytes.chunks(4) {
        let number = four.iter().rev().fold(0, |number, &byte| number << 8 | u32::from(byte));
        text.extend((0..5).rev().map(|place| letters[(number / 85u32.pow(place) % 85) as usize]));
    }
    text
}

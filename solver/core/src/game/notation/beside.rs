//! A game that a claim or a list names by a file.

use std::path::Path;

use crate::error::Error;
use crate::game::Game;
use crate::text::Files;

impl Game {
    /// The game in the file that a text names, if it names one. It is looked for in `folder` and in the current one.
    ///
    /// `doubt` gives the refusal where the two differ.
    #[doc(hidden)]
    pub fn in_file_beside(
        text: &str,
        folder: &Path,
        files: &dyn Files,
        doubt: impl Fn(&str) -> String,
    ) -> Result<Option<Game>, Error> {
        let (beside, here) = (folder.join(text), Path::new(text));
        if !Game::names_a_file(text, &beside, files) && !Game::names_a_file(text, here, files) {
            return Ok(None);
        }
        let path = match (files.has(&beside), files.has(here)) {
            (true, true) if beside != here && Game::read(&beside, files)? != Game::read(here, files)? => {
                return Err(Error::Input(doubt(&text.escape_debug().to_string())));
            }
            (false, true) => here,
            _ if text == "-" => here,
            _ => &beside,
        };
        Game::read(path, files).map(Some)
    }
}

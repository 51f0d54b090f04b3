//! Any text as a typed game: no panic, no control character in an error, and the normal form reads back the same.
#![no_main]

use misere::Game;

libfuzzer_sys::fuzz_target!(|text: &str| {
    match text.parse::<Game>() {
        Err(error) => assert!(!error.to_string().contains(|c: char| c.is_control() && c != '\n')),
        Ok(game) => {
            let spellings = [Some(game.to_string()), game.miseresolver_code()];
            for spelling in spellings.into_iter().flatten().filter(|spelling| !spelling.starts_with("a ruleset")) {
                assert_eq!(spelling.parse::<Game>().ok().as_ref(), Some(&game), "{spelling}");
            }
        }
    }
});

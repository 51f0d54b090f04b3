//! Any bytes as a file of options: no panic, no control character, and a label for every heap.
#![no_main]

use misere::Game;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match Game::from_bytes(bytes) {
        Err(error) => assert!(!error.to_string().contains(|c: char| c.is_control() && c != '\n')),
        Ok(game) => {
            let labels = game.heap_labels().unwrap_or_default();
            assert_eq!(labels.len() as u64, game.last_heap().map_or(0, |last| last.0 + 1));
            assert!(!(labels.concat() + &game.to_string()).contains(char::is_control));
        }
    }
});
